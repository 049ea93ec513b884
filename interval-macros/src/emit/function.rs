//! What `#[enclose]` adds beside a function.

use super::{explain, hygienic, kernel, numbered, prelude, shaped};
use crate::syntax::{Body, Role, Shape, Signature, Step, passed_through_name};
use interval_optimizer::Plan;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Visibility;

/// The function that is annotated.
pub struct Subject<'a> {
    /// The path of the `tight-interval` crate.
    pub library: &'a TokenStream,
    pub visibility: &'a Visibility,
    pub name: &'a Ident,
}

/// The plans of a function's value and, if it is small enough, of its derivatives.
pub struct Plans {
    pub value: Plan,
    pub gradient: Option<Plan>,
}

/// The type of a value of this shape whose reals are `scalar`s.
fn shaped_type(shape: &Shape, scalar: &TokenStream) -> TokenStream {
    match shape {
        Shape::Scalar => scalar.clone(),
        Shape::Tuple(parts) => {
            let parts = parts.iter().map(|part| shaped_type(part, scalar));
            hygienic!((#(#parts,)*))
        }
        Shape::Array(parts) => {
            let (element, length) = (shaped_type(parts.first().unwrap_or(&Shape::Scalar), scalar), parts.len());
            hygienic!([#element; #length])
        }
    }
}

impl Subject<'_> {
    pub fn expansion(&self, signature: &Signature, body: &Body, plans: &Plans) -> TokenStream {
        let (name, Plan { program: plan, explained, tables, .. }) = (self.name, &plans.value);
        let written = body.formula.program.folded();
        let kernels =
            kernel::definitions(&[("__Plan", plan), ("__Written", &written), ("__Explained", explained)], tables);
        let (reals, inputs, outputs) = (signature.real_count(), plan.input_count, plan.outputs.len());

        // In a scope of its own, since its tables are numbered afresh.
        let slopes = plans.gradient.as_ref().map(|gradient| {
            let kernels = kernel::definitions(&[("__Gradient", &gradient.program)], &gradient.tables);
            let count = reals * outputs;
            hygienic! {
                #[inline]
                fn slopes(__inputs: [__runtime::Interval; #inputs], __slopes: &mut [__runtime::Interval]) {
                    #kernels
                    __runtime::evaluate_slices::<__Gradient, #inputs, #count>(&__inputs, __slopes);
                }
            }
        });
        let callees = body.callees.iter().enumerate().map(|(index, path)| {
            let alias = kernel::callee(index);
            hygienic!(type #alias = #path;)
        });
        let imports =
            body.prelude.iter().filter_map(|step| if let Step::Import(item) = step { Some(item) } else { None });
        let acyclic = (0..body.callees.len())
            .map(kernel::callee)
            .map(|alias| hygienic!(& <#alias as __runtime::Definition<_, _, _>>::RECURSION_IS_NOT_SUPPORTED));

        let passed: Vec<_> = (signature.parameters.iter().enumerate())
            .filter_map(
                |(position, parameter)| {
                    if let Role::PassedThrough(ty) = &parameter.role { Some((position, ty)) } else { None }
                },
            )
            .collect();
        let decoded = passed.iter().enumerate().map(|(slot, (position, ty))| {
            let name = passed_through_name(*position);
            hygienic!(let #name: #ty = __runtime::Passed::from_word(__passed[#slot]);)
        });
        let is_passed = signature.parameters.iter().flat_map(|parameter| match &parameter.role {
            Role::Real(shape) => vec![false; shape.count()],
            Role::PassedThrough(_) => vec![true],
        });
        let (prelude, outlines, explanations) =
            (prelude::statements(body), explain::outlines(&plans.value), explain::explanations(body, &plans.value));
        self.wrapped(
            signature,
            // The body's imports may name its callees, and may shadow the function's own name.
            &hygienic! {
                type __Subject = #name;
                {
                    #(#imports)*
                    #(#callees)*
                    #kernels
                    #outlines
                    impl __runtime::Definition<#reals, #inputs, #outputs> for __Subject {
                        type Plan = __Plan;
                        type Written = __Written;
                        const IS_PASSED: &'static [bool] = &[#(#is_passed),*];
                        const RECURSION_IS_NOT_SUPPORTED: bool = true #(#acyclic)*;

                        #[inline]
                        fn operands(__passed: &[i128]) -> [__runtime::Interval; #inputs] {
                            #(#decoded)*
                            #prelude
                            __inputs
                        }

                        #[inline]
                        fn explain(__inputs: [__runtime::Interval; #inputs]) -> [__runtime::Explanation; #outputs] {
                            #explanations
                        }

                        #slopes
                    }
                    // Mutual recursion makes this a cycle, which the compiler reports.
                    const _: bool = <__Subject as __runtime::Definition<#reals, #inputs, #outputs>>::RECURSION_IS_NOT_SUPPORTED;
                }
            },
        )
    }

    /// The public items, around the items that define the function.
    fn wrapped(&self, signature: &Signature, definition: &TokenStream) -> TokenStream {
        let (library, visibility, name) = (self.library, self.own_visibility(), self.name);
        let (reals, outputs) = (signature.real_count(), signature.result.count());
        let interval = hygienic!(#library::Interval);
        let (mut parameters, mut unpacking, mut passed, mut passed_parameters) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut passed_names = Vec::new();
        let mut real_names = numbered("__real");
        for parameter in &signature.parameters {
            let name = &parameter.name;
            match &parameter.role {
                Role::Real(shape) => {
                    let (ty, pattern) = (
                        shaped_type(shape, &hygienic!(impl ::core::convert::Into<#interval>)),
                        shaped(shape, &mut real_names),
                    );
                    parameters.push(hygienic!(#name: #ty));
                    unpacking.push(hygienic!(let #pattern = #name;));
                }
                Role::PassedThrough(ty) => {
                    parameters.push(hygienic!(#name: #ty));
                    passed_parameters.push((hygienic!(#name: #ty), ty));
                    passed_names.push(name);
                    passed.push(hygienic!(__runtime::Passed::to_word(#name)));
                }
            }
        }
        let real_names: Vec<_> = numbered("__real").take(reals).collect();
        let method = |method: &str, scalar: TokenStream, doc: &str| {
            let (method, ty) = (kernel::name(method), shaped_type(&signature.result, &scalar));
            let (results, result) =
                (numbered("__result").take(outputs), shaped(&signature.result, &mut numbered("__result")));
            hygienic! {
                #[doc = #doc]
                #[inline]
                #visibility fn #method(#(#parameters),*) -> #ty {
                    #(#unpacking)*
                    let [#(#results),*] = __runtime::of::#method::<Self, #reals, _, #outputs>(&[#(#passed),*], [#(::core::convert::Into::into(#real_names)),*]);
                    #result
                }
            }
        };
        let methods = [
            method("enclose", interval.clone(), "Encloses the function's range over a box, tightly."),
            method("as_written", interval.clone(), "Encloses the range by evaluating the body as it is written."),
            method(
                "decorated",
                hygienic!(#library::Decorated),
                "The tight enclosure, with whether the function is defined and continuous on the whole box.",
            ),
            method(
                "gradient",
                hygienic!([#interval; #reals]),
                "Encloses each partial derivative, with array parameters flattened. Where the function may jump, it is the entire line.",
            ),
            method(
                "explain",
                hygienic!(#library::Explanation),
                "Reports how [`enclose`](Self::enclose) gets its bounds on this box.",
            ),
        ];

        let (function, function_type) = (
            hygienic!(__runtime::of::function::<Self, #reals, _, #outputs>(&[#(#passed),*])),
            hygienic!(#library::Function<#reals, #outputs>),
        );
        let (passed_parameters, passed_types): (Vec<_>, Vec<_>) = passed_parameters.into_iter().unzip();
        let value = if passed.is_empty() {
            hygienic! {
                /// The function as a value, for the solvers.
                #visibility const FN: #function_type = #function;
            }
        } else {
            hygienic! {
                /// Fixes the integer and `bool` parameters, and gives the function as a value, for the solvers.
                #visibility const FN: fn(#(#passed_types),*) -> #function_type = |#(#passed_parameters),*| #function;
            }
        };
        let (results, result) =
            (numbered("__result").take(outputs), shaped(&signature.result, &mut numbered("__result")));
        let result_type = shaped_type(&signature.result, &interval);
        let (blank, passed_names) =
            (shaped(&signature.result, &mut std::iter::repeat(hygienic!(#interval::EMPTY))), passed_names.iter());
        let many = hygienic! {
            /// Encloses the range over each box, whose sides are the real parameters, flattened. The
            /// results equal those of single calls, but several boxes are evaluated at once.
            #[inline]
            #[must_use]
            #visibility fn enclose_many(boxes: &[[#interval; #reals]] #(, #passed_parameters)*) -> __runtime::Vec<#result_type> {
                let mut results = __runtime::vec![#blank; boxes.len()];
                Self::enclose_into(boxes, &mut results #(, #passed_names)*);
                results
            }

            /// Like [`enclose_many`](Self::enclose_many), but writes to a slice that you provide.
            ///
            /// # Panics
            /// If the slices differ in length.
            #[inline]
            #[track_caller]
            #visibility fn enclose_into(boxes: &[[#interval; #reals]], results: &mut [#result_type] #(, #passed_parameters)*) {
                __runtime::of::enclose_into::<Self, _, #reals, _, #outputs>(&[#(#passed),*], boxes, results, |[#(#results),*]| #result);
            }
        };
        let namespace = self.namespace();
        hygienic! {
            #namespace
            #[allow(dead_code, non_snake_case, unused_variables)]
            const _: () = {
                use #library::__private as __runtime;
                // The function is in use even if only its enclosure is.
                let _ = #name;
                #definition
                // These judge the function's own signature, where the user decides on them.
                #[allow(clippy::too_many_arguments, clippy::fn_params_excessive_bools, clippy::type_complexity)]
                impl #name {
                    #value
                    #(#methods)*
                    #many
                }
            };
        }
    }

    /// Lints judge an item by its first token, and must see these items as generated.
    fn own_visibility(&self) -> TokenStream {
        let respanned = |mut token: TokenTree| {
            token.set_span(Span::mixed_site());
            token
        };
        self.visibility.to_token_stream().into_iter().map(respanned).collect()
    }

    /// A braced struct is only a type, so it can share the function's name.
    fn namespace(&self) -> TokenStream {
        let (visibility, doc) = (self.own_visibility(), format!("Guaranteed bounds on the function `{}`.", self.name));
        let name = self.name;
        hygienic! {
            #[doc = #doc]
            #[allow(dead_code, non_camel_case_types)]
            #[derive(Clone, Copy, Debug)]
            #visibility struct #name {}
        }
    }

    /// An error as the definition of the function's namespace, which silences every use of that.
    pub fn error_as_namespace(&self, error: &syn::Error) -> TokenStream {
        let (visibility, name) = (self.visibility, self.name);
        let error = error.to_compile_error();
        hygienic! {
            #[allow(dead_code, non_camel_case_types)]
            #visibility type #name = [(); #error];
        }
    }
}
