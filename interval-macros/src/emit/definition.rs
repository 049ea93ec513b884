//! An annotated function's implementation of the runtime's `Definition`.

use super::prelude::{self, Panics};
use super::whole_results::{self, Calls};
use super::{confirmations, explain, hygienic, kernel, replica};
use crate::body::Body;
use crate::evaluate::{Role, Signature};
use crate::parse::{Assumption, ExprId, Header};
use interval_optimizer::Plan;
use proc_macro2::TokenStream;

/// The plans of a function's value and, if it is small enough, of its derivatives.
pub struct FunctionPlans {
    pub value: Plan,
    pub gradient: Option<Plan>,
}

/// All that the stages have made of a function.
pub struct Annotated {
    pub header: Header,
    pub block: ExprId,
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
    pub fn definition(&self) -> TokenStream {
        let (name, program) = (&self.header.name, &self.body.formula.program);
        let (reals, inputs, outputs) = (self.signature.real_count(), program.input_count, program.outputs.len());
        let (imports, confirmations) = (&self.body.tree.imports, confirmations::item(&self.body.tree));
        let (aliases, paths): (Vec<_>, Vec<_>) =
            self.body.callees.iter().enumerate().map(|(index, callee)| (kernel::callee(index), &callee.path)).unzip();
        let is_passed = self.signature.parameters.iter().flat_map(|parameter| match &parameter.role {
            Role::Real(shape) => vec![false; shape.count()],
            Role::PassedThrough(_) => vec![true],
        });
        let (operands, Kernels { items, plan, written, explanations, slopes }) = (self.operands(), self.kernels());
        hygienic! {
            type __Subject = #name;
            // The function is in use even if only its enclosure is.
            fn __type_of_subject() -> ::core::any::TypeId {
                __runtime::confirm::type_of(&#name)
            }
            // The body's imports may name its callees, and may shadow the function's own name.
            {
                #(#[allow(unused_imports)] #imports)*
                #(type #aliases = #paths;)*
                #confirmations
                #items
                impl __runtime::Definition<#reals, #inputs, #outputs> for __Subject {
                    type Plan = #plan;
                    type Written = #written;
                    const IS_PASSED: &'static [bool] = &[#(#is_passed),*];
                    const RECURSION_IS_NOT_SUPPORTED: bool =
                        true #(& <#aliases as __runtime::Definition<_, _, _>>::RECURSION_IS_NOT_SUPPORTED)*;

                    #[inline]
                    fn type_of_function() -> ::core::any::TypeId {
                        __type_of_subject()
                    }

                    #[inline]
                    fn operands(__passed: &[::core::primitive::i128]) -> [__runtime::Interval; #inputs] {
                        #operands
                    }

                    #[inline]
                    fn explain(__inputs: [__runtime::Interval; #inputs]) -> [__runtime::Explanation; #outputs] {
                        #explanations
                    }

                    #[inline]
                    fn slopes(__inputs: [__runtime::Interval; #inputs], __slopes: &mut [__runtime::Interval]) {
                        #slopes
                    }
                }
                // Mutual recursion makes this a cycle, which the compiler reports.
                const _: bool =
                    <__Subject as __runtime::Definition<#reals, #inputs, #outputs>>::RECURSION_IS_NOT_SUPPORTED;
            }
        }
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

    fn operands(&self) -> TokenStream {
        let (tree, prelude) = (&self.body.tree, prelude::write(&self.body, Panics::MeanUndefined));
        let (replica, statements) =
            (replica::statements(tree, &self.header, self.block, &prelude.typed_literals), prelude.statements);
        let callees = self.body.callees.iter().enumerate().map(|(index, callee)| {
            let (alias, path, name) = (kernel::callee(index), &callee.path, &callee.name);
            let annotated = hygienic!(<#alias as __runtime::Definition<_, _, _>>::type_of_function());
            hygienic!(__runtime::confirm::callee(#annotated, &#path, #name);)
        });
        let extensions = tree.assumptions.iter().filter_map(|assumption| {
            let Assumption::Extension(name) = assumption else { return None };
            let confirmation = kernel::name(&name.to_string());
            Some(hygienic!(__runtime::confirm::#confirmation(|__x| __x.#name());))
        });
        hygienic!(#(#callees)* #(#extensions)* #replica #statements __inputs)
    }

    fn slopes(&self) -> Option<TokenStream> {
        let gradient = self.plans.gradient.as_ref()?;
        let (inputs, count) = (gradient.program.input_count, gradient.program.outputs.len());
        // In a scope of their own, since their tables are numbered afresh.
        let kernels = kernel::definitions(&[("__Gradient", &gradient.program)], &gradient.tables);
        Some(hygienic!(#kernels __runtime::evaluate_slices::<__Gradient, #inputs, #count>(&__inputs, __slopes);))
    }
}
