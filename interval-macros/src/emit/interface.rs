//! The public items that `#[enclose]` adds beside a free function.

use super::parameters::{Passed, passed_name};
use super::{Annotated, hygienic, kernel, library, own_visibility};
use crate::evaluate::Role;
use crate::tokens::mentions;
use interval_core::plan::MAX_WORDS;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{Error, Visibility};

/// An error as the definition of the function's namespace, which silences every use of that.
pub fn error_as_namespace(visibility: &Visibility, name: &Ident, error: &Error) -> TokenStream {
    let mut errors = error.clone().into_iter().map(Error::into_compile_error);
    let first = errors.next();
    hygienic! {
        #[allow(dead_code, non_camel_case_types)]
        #visibility type #name = [(); #first];
        #(#errors)*
    }
}

/// The same, from the function's tokens.
pub fn error_of_function(function: TokenStream, error: &Error) -> TokenStream {
    let mut header: Vec<_> = function.into_iter().collect();
    header.pop();
    match syn::parse2::<syn::ItemFn>(hygienic!(#(#header)* {})) {
        Ok(function) => error_as_namespace(&function.vis, &function.sig.ident, error),
        Err(_) => error.to_compile_error(),
    }
}

impl Annotated {
    pub fn as_function(&self) -> TokenStream {
        let (library, name, visibility) = (library(), &self.function.signature.ident, self.visibility());
        let (value, methods, batches, tests) = (self.value(), self.methods(), self.batches(), self.reach_tests());
        let (doc, inputs) =
            (format!("Guaranteed bounds on the function `{name}`."), self.body.formula.program.input_count);
        let passed = self.passed().into_iter().map(|Passed { position, ty, .. }| {
            let name = passed_name(position);
            hygienic!(#name: #ty)
        });
        let (operands, callable, identity) =
            (self.operands(), self.is_callable().then(|| self.callable()), self.identity());
        let of_words = self.has_only_words().then(|| self.of_words());
        let definition = self.definition(&hygienic! {
            #[allow(clippy::too_many_arguments, clippy::fn_params_excessive_bools, clippy::needless_pass_by_value, clippy::ptr_arg)]
            impl __Subject {
                #[inline]
                fn __operands(#(#passed),*) -> [__runtime::Interval; #inputs] {
                    #operands
                }
            }
            #of_words
            #callable
        });
        let instance = self.instance();
        hygienic! {
            // A braced struct is only a type, so it can share the function's name.
            #[doc = #doc]
            #[allow(dead_code, non_camel_case_types)]
            #[derive(Clone, Copy, Debug)]
            #visibility struct #name {}

            #[allow(dead_code, non_snake_case, unused_variables)]
            const _: () = {
                use #library::__private as __runtime;
                type __Subject = #name;
                #identity
                // These judge the function's own signature, where the user decides on them.
                #[allow(clippy::too_many_arguments, clippy::fn_params_excessive_bools, clippy::type_complexity, clippy::ptr_arg)]
                impl #name {
                    #value
                    #methods
                    #batches
                    #tests
                }
                { #instance #definition }
            };
        }
    }

    pub fn visibility(&self) -> TokenStream {
        own_visibility(&self.function.visibility)
    }

    fn has_only_words(&self) -> bool {
        self.signature.parameters.iter().all(|parameter| !matches!(parameter.role, Role::Passed))
            && self.passed().len() <= MAX_WORDS
    }

    /// Whether a function that cannot see it can call it.
    fn is_callable(&self) -> bool {
        let signature = &self.function.signature;
        let converts = mentions(signature.to_token_stream(), "impl")
            || self.body.tree.functions[&self.id].generics.iter().any(|own| own.into.is_some());
        self.has_only_words()
            && self.signature.result.is_flat()
            && !converts
            && !self.has_chosen_lengths
            && !self.body.used.tests_for_nan
    }

    /// A caller passes the function that its own name leads to. The bound lets rustc infer its generics.
    fn identity(&self) -> TokenStream {
        let (name, signature) = (&self.function.signature.ident, &self.function.signature);
        if !self.is_callable() {
            let uses = self.signature.instance.is_empty() && !mentions(signature.to_token_stream(), "impl");
            return if uses { hygienic!(fn __use_subject() { let _ = &#name; }) } else { TokenStream::new() };
        }
        let types = signature.inputs.iter().filter_map(|input| {
            if let syn::FnArg::Typed(typed) = input {
                Some(self.instantiated(typed.ty.to_token_stream()))
            } else {
                None
            }
        });
        let result = self.instantiated(signature.output.to_token_stream());
        let bound = (!self.signature.instance.is_empty()).then(|| hygienic!(+ ::core::ops::Fn(#(#types),*) #result));
        let (visibility, floats) =
            (self.visibility(), self.signature.instance.iter().map(|_| hygienic!(::core::primitive::f64)));
        let turbofish = bound.is_some().then(|| hygienic!(::<#(#floats),*>));
        hygienic! {
            impl #name {
                #[doc(hidden)]
                #[inline(always)]
                #visibility fn __is<__F: ::core::any::Any #bound>(function: &__F) -> bool {
                    __runtime::confirm::type_of(function) == __runtime::confirm::type_of(&#name #turbofish)
                }
            }
        }
    }

    fn of_words(&self) -> TokenStream {
        let (dimensions, inputs, words) =
            (self.dimensions(), self.body.formula.program.input_count, 0..self.passed().len());
        hygienic! {
            impl __runtime::OfWords<#dimensions> for __Subject {
                #[inline]
                fn operands(__words: &[::core::primitive::i128]) -> [__runtime::Interval; #inputs] {
                    Self::__operands(#(__runtime::Passed::from_word(__words[#words])),*)
                }
            }
        }
    }

    fn callable(&self) -> TokenStream {
        let (dimensions, is_optional) = (self.dimensions(), self.signature.is_optional);
        let is_passed = self.signature.parameters.iter().flat_map(|parameter| match &parameter.role {
            Role::Real(shape) => vec![false; shape.count()],
            _ => vec![true],
        });
        let aliases = (0..self.body.callees.len()).map(kernel::callee);
        hygienic! {
            impl __runtime::Callable<#dimensions> for __Subject {
                const IS_PASSED: &'static [bool] = &[#(#is_passed),*];
                const IS_OPTIONAL: bool = #is_optional;
                const RECURSION_IS_NOT_SUPPORTED: bool =
                    true #(& <#aliases as __runtime::Callable<_, _, _>>::RECURSION_IS_NOT_SUPPORTED)*;
            }
            // Mutual recursion makes this a cycle, which the compiler reports.
            const _: bool = <__Subject as __runtime::Callable<#dimensions>>::RECURSION_IS_NOT_SUPPORTED;
        }
    }

    fn value(&self) -> TokenStream {
        let (library, visibility, dimensions, (parameters, names)) =
            (library(), self.visibility(), self.dimensions(), self.passed_parameters());
        let (reals, outputs) = (self.signature.real_count(), self.signature.result.count());
        let (doc, ty) = ("The function as a value, for the solvers.", hygienic!(#library::Function<#reals, #outputs>));
        let function =
            hygienic!(__runtime::of::function::<Self, #dimensions>(&[#(__runtime::Passed::to_word(#names)),*]));
        let (types, doc_of_call) = (
            self.passed().into_iter().map(|passed| passed.ty),
            "Fixes what is passed through, and gives the function as a value, for the solvers.",
        );
        if parameters.is_empty() {
            hygienic!(#[doc = #doc] #visibility const FN: #ty = #function;)
        } else if self.has_only_words() {
            hygienic!(#[doc = #doc_of_call] #visibility const FN: fn(#(#types),*) -> #ty = |#(#parameters),*| #function;)
        } else {
            let ty = self.captured_type();
            hygienic! {
                #[doc = #doc_of_call]
                #visibility fn FN(#(#parameters),*) -> #ty {
                    __runtime::of::captured::<Self, #dimensions>(Self::__operands(#(#names),*))
                }
            }
        }
    }

    fn methods(&self) -> TokenStream {
        let (library, reals) = (library(), self.signature.real_count());
        let methods = [
            ("enclose", None, "Encloses the function's range over a box, tightly."),
            ("as_written", None, "Encloses the range by evaluating the body as it is written."),
            (
                "decorated",
                Some(hygienic!(#library::Decorated)),
                "The tight enclosure, with whether the function is defined and continuous on the whole box.",
            ),
            (
                "gradient",
                Some(hygienic!([#library::Interval; #reals])),
                "Encloses each partial derivative, with the parameters flattened. \
                 Where the function may jump, it is the entire line.",
            ),
            (
                "explain",
                Some(hygienic!(#library::Explanation)),
                "Reports how [`enclose`](Self::enclose) gets its bounds on this box.",
            ),
        ];
        methods.iter().map(|(name, scalar, doc)| self.method(name, scalar.as_ref(), doc)).collect()
    }

    /// A method that takes the function's own parameters, and gives a `scalar`, or else an interval, for each result.
    fn method(&self, name: &str, scalar: Option<&TokenStream>, doc: &str) -> TokenStream {
        let (shape, (parameters, unpacking), (_, passed)) =
            (&self.signature.result, self.all_parameters(), self.passed_parameters());
        let ty = scalar
            .map_or_else(|| self.shapes().bounds_type(shape), |scalar| self.shapes().flattened_type(shape, scalar));
        let (name, visibility, dimensions, (results, result)) =
            (kernel::name(name), self.visibility(), self.dimensions(), self.reshaping(scalar.is_none()));
        hygienic! {
            #[doc = #doc]
            #[inline]
            #visibility fn #name(#(#parameters),*) -> #ty {
                #unpacking
                let #results = __runtime::of::#name::<Self, #dimensions>(Self::__operands(#(#passed),*), __reals);
                #result
            }
        }
    }

    fn reach_tests(&self) -> TokenStream {
        let (library, visibility, dimensions) = (library(), self.visibility(), self.dimensions());
        let ((parameters, unpacking), (passed, names)) = (self.all_parameters(), self.passed_parameters());
        let (reals, target) = (self.signature.real_count(), hygienic!(impl ::core::convert::Into<#library::Interval>));
        let (target, targets) = match self.signature.result.count() {
            1 => (target, hygienic!([::core::convert::Into::into(__target)])),
            count => (hygienic!([#target; #count]), hygienic!(__target.map(::core::convert::Into::into))),
        };
        hygienic! {
            /// False only if it is proved that no value on the box is in the target, or for several results that no
            /// point has each in its own. It stops as soon as it knows what [`enclose`](Self::enclose) would say.
            #[inline]
            #[must_use]
            #visibility fn can_reach(__target: #target #(, #parameters)*) -> ::core::primitive::bool {
                #unpacking
                __runtime::of::can_reach::<Self, #dimensions>(#targets, Self::__operands(#(#names),*), __reals)
            }

            /// [`can_reach`](Self::can_reach) on each box, whose sides are the real parameters, flattened.
            #[inline]
            #[must_use]
            #visibility fn can_reach_many(__target: #target, boxes: &[[#library::Interval; #reals]] #(, #passed)*) -> __runtime::Vec<::core::primitive::bool> {
                __runtime::of::can_reach_many::<Self, #dimensions>(#targets, Self::__operands(#(#names),*), boxes)
            }
        }
    }

    fn batches(&self) -> TokenStream {
        let (library, visibility, shape, reals) =
            (library(), self.visibility(), &self.signature.result, self.signature.real_count());
        let (ty, blank) = (
            self.shapes().bounds_type(shape),
            self.shapes().value(shape, true, &mut std::iter::repeat(hygienic!(#library::Interval::EMPTY))),
        );
        let (dimensions, (parameters, names), (results, result)) =
            (self.dimensions(), self.passed_parameters(), self.reshaping(true));
        hygienic! {
            /// Encloses the range over each box, whose sides are the real parameters, flattened. The
            /// results equal those of single calls, but several boxes are evaluated at once.
            #[inline]
            #[must_use]
            #visibility fn enclose_many(boxes: &[[#library::Interval; #reals]] #(, #parameters)*) -> __runtime::Vec<#ty> {
                let mut results = __runtime::vec![#blank; boxes.len()];
                Self::enclose_into(boxes, &mut results #(, #names)*);
                results
            }

            /// Like [`enclose_many`](Self::enclose_many), but writes to a slice that you provide.
            ///
            /// # Panics
            /// If the slices differ in length.
            #[inline]
            #[track_caller]
            #visibility fn enclose_into(boxes: &[[#library::Interval; #reals]], results: &mut [#ty] #(, #parameters)*) {
                __runtime::of::enclose_into::<Self, _, #dimensions>(Self::__operands(#(#names),*), boxes, results, |#results| #result);
            }
        }
    }
}
