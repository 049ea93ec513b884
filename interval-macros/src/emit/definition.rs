//! An annotated function's implementation of the runtime's `Definition`.

use super::prelude::{self, Panics};
use super::whole_results::{self, Calls};
use super::{confirmations, explain, hygienic, kernel, library, replica};
use crate::body::Body;
use crate::evaluate::Signature;
use crate::items::{Function, FunctionId};
use crate::parse::Assumption;
use interval_optimizer::Plan;
use proc_macro2::TokenStream;
use std::rc::Rc;

/// The plans of a function's value and, if it is small enough, of its derivatives.
pub struct FunctionPlans {
    pub value: Plan,
    pub gradient: Option<Plan>,
}

/// All that the stages have made of a function.
pub struct Annotated {
    pub id: FunctionId,
    pub function: Rc<Function>,
    /// Whether an option has chosen a const generic or the length of a slice.
    pub has_chosen_lengths: bool,
    pub signature: Signature,
    pub body: Body,
    pub plans: FunctionPlans,
}

/// The items that compute, and the parts of the implementation that name them.
struct Kernels {
    items: TokenStream,
    plan: TokenStream,
    written: TokenStream,
    explanations: TokenStream,
    slopes: Option<TokenStream>,
}

impl Annotated {
    /// The numbers of its reals, inputs and results.
    pub fn dimensions(&self) -> TokenStream {
        let program = &self.body.formula.program;
        let (reals, inputs, outputs) = (self.signature.real_count(), program.input_count, program.outputs.len());
        hygienic!(#reals, #inputs, #outputs)
    }

    /// The type of the function as a value that keeps its operands.
    pub fn captured_type(&self) -> TokenStream {
        let (library, program, reals) = (library(), &self.body.formula.program, self.signature.real_count());
        let outputs = program.outputs.len();
        hygienic!(#library::Function<#reals, #outputs, #library::Captured>)
    }

    /// A block that implements the trait for `__Subject`, and ends with `rest`, which can name the callees.
    pub fn definition(&self, rest: &TokenStream) -> TokenStream {
        let (program, dimensions, callees) = (&self.body.formula.program, self.dimensions(), &self.body.callees);
        let (inputs, outputs, imports) =
            (program.input_count, program.outputs.len(), callees.first().map(|callee| &callee.spelled.imports));
        let (aliases, paths) =
            ((0..callees.len()).map(kernel::callee), callees.iter().map(|callee| &callee.spelled.path));
        let Kernels { items, plan, written, explanations, slopes } = self.kernels();
        hygienic!({
            #imports
            #(type #aliases = #paths;)*
            #items
            impl __runtime::Definition<#dimensions> for __Subject {
                type Plan = #plan;
                type Written = #written;

                #[inline]
                fn explain(__inputs: [__runtime::Interval; #inputs]) -> [__runtime::Explanation; #outputs] {
                    #explanations
                }

                #[inline]
                fn slopes(__inputs: [__runtime::Interval; #inputs], __slopes: &mut [__runtime::Interval]) {
                    #slopes
                }
            }
            #rest
        })
    }

    fn kernels(&self) -> Kernels {
        let (plan, written, callees) = (&self.plans.value, self.body.formula.program.folded(), &self.body.callees);
        let programs = [("__Plan", &plan.program), ("__Written", &written), ("__Explained", &plan.explained)];
        let (kernels, outlines) = (kernel::definitions(&programs, &plan.tables), explain::outlines(plan));
        let (explanations, slopes) = (explain::explanations(&self.body.formula, plan), self.slopes());
        let Some(are_reals) = whole_results::are_reals(&written, callees) else {
            let (plan, written) = (hygienic!(__Plan), hygienic!(__Written));
            return Kernels { items: hygienic!(#kernels #outlines), plan, written, explanations, slopes };
        };
        let whole_tight = whole_results::kernel("__WholeTight", &written, callees, Calls::Tight);
        let whole_written = whole_results::kernel("__WholeWritten", &written, callees, Calls::AsWritten);
        let chosen = |usual: TokenStream, whole: TokenStream| {
            let module = hygienic!(__runtime::whole_results);
            hygienic!(<#module::If<__ARE_REALS> as #module::Choice<#usual, #whole>>::Chosen)
        };
        Kernels {
            items: hygienic!(const __ARE_REALS: bool = #are_reals; #kernels #outlines #whole_tight #whole_written),
            plan: chosen(hygienic!(__Plan), hygienic!(__WholeTight)),
            written: chosen(hygienic!(__Written), hygienic!(__WholeWritten)),
            explanations: hygienic! {
                if __ARE_REALS {
                    #explanations
                } else {
                    __runtime::whole_results::explain::<__WholeTight, __WholeWritten, _, _>(&__OUTLINES, __inputs)
                }
            },
            slopes: slopes.map(|slopes| hygienic!(if __ARE_REALS { #slopes })),
        }
    }

    /// Statements that end in the operands.
    pub fn operands(&self) -> TokenStream {
        let (tree, used, prelude) =
            (&self.body.tree, &self.body.used, prelude::write(&self.body, Panics::MeanUndefined));
        let (definition, statements) = (&tree.functions[&self.id], prelude.statements);
        let (replica, confirmations) = (
            replica::statements(tree, definition, &self.function.signature, &prelude.typed_literals),
            confirmations::of_function(&self.body),
        );
        let callees = self.body.callees.iter().enumerate().map(|(index, callee)| {
            let (alias, path, name) = (kernel::callee(index), &callee.spelled.path, &callee.name);
            hygienic!(__runtime::confirm::callee::<#alias, _, _, _>(#alias::__is(&#path), #name);)
        });
        let assumptions =
            used.functions.iter().flat_map(|id| &tree.functions[id].context.assumptions).chain(&used.assumptions);
        let tried: std::collections::BTreeSet<_> = assumptions
            .filter_map(|assumption| if let Assumption::Extension(name) = assumption { Some(name) } else { None })
            .collect();
        let extensions = tried.into_iter().map(|name| {
            let confirmation = kernel::name(&name.to_string());
            hygienic!(__runtime::confirm::#confirmation(|__x| __x.#name());)
        });
        // They bring in the traits of its own methods, but would hide names from what it has inlined.
        let is_alone = used.functions.len() == 1 && used.constants.is_empty();
        let imports = definition.context.imports.iter().filter(|_| is_alone);
        hygienic!(#(#callees)* #confirmations { #(#[allow(unused_imports)] #imports)* #replica #(#extensions)* #statements __inputs })
    }

    fn slopes(&self) -> Option<TokenStream> {
        let gradient = self.plans.gradient.as_ref()?;
        let (inputs, count) = (gradient.program.input_count, gradient.program.outputs.len());
        // In a scope of their own, since their tables are numbered afresh.
        let kernels = kernel::definitions(&[("__Gradient", &gradient.program)], &gradient.tables);
        Some(hygienic!(#kernels __runtime::evaluate_slices::<__Gradient, #inputs, #count>(&__inputs, __slopes);))
    }
}
