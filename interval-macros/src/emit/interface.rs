//! The public items that `#[enclose]` adds beside a function.

use super::{Annotated, hygienic, kernel, numbered, shaped};
use crate::evaluate::{Role, Shape, Signature};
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

/// Writes the items of the function's namespace.
struct Interface<'a> {
    library: &'a TokenStream,
    visibility: &'a TokenStream,
    signature: &'a Signature,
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
    pub fn expansion(&self, function: &Annotated) -> TokenStream {
        let (library, name, visibility) = (self.library, self.name, self.own_visibility());
        let interface = Interface { library, visibility: &visibility, signature: &function.signature };
        let (value, methods, batches) = (interface.value(), interface.methods(), interface.batches());
        let (doc, definition) = (format!("Guaranteed bounds on the function `{name}`."), function.definition());
        hygienic! {
            // A braced struct is only a type, so it can share the function's name.
            #[doc = #doc]
            #[allow(dead_code, non_camel_case_types)]
            #[derive(Clone, Copy, Debug)]
            #visibility struct #name {}

            #[allow(dead_code, non_snake_case, unused_variables)]
            const _: () = {
                use #library::__private as __runtime;
                #definition
                // These judge the function's own signature, where the user decides on them.
                #[allow(clippy::too_many_arguments, clippy::fn_params_excessive_bools, clippy::type_complexity)]
                impl #name {
                    #value
                    #methods
                    #batches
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

    /// An error as the definition of the function's namespace, which silences every use of that.
    pub fn error_as_namespace(&self, error: &syn::Error) -> TokenStream {
        let (visibility, name, error) = (self.visibility, self.name, error.to_compile_error());
        hygienic! {
            #[allow(dead_code, non_camel_case_types)]
            #visibility type #name = [(); #error];
        }
    }
}

impl Interface<'_> {
    fn interval(&self) -> TokenStream {
        let library = self.library;
        hygienic!(#library::Interval)
    }

    /// The parameters that are passed through, as they are declared.
    fn passed_parameters(&self) -> Vec<TokenStream> {
        self.signature.passed_through().map(|(name, ty)| hygienic!(#name: #ty)).collect()
    }

    /// Those parameters as the runtime takes them.
    fn passed_words(&self) -> TokenStream {
        let names = self.signature.passed_through().map(|(name, _)| name);
        hygienic!(&[#(__runtime::Passed::to_word(#names)),*])
    }

    /// A pattern for the runtime's array of results, and the same results in the function's shape.
    fn reshaping(&self) -> (TokenStream, TokenStream) {
        let names = numbered("__result").take(self.signature.result.count());
        (hygienic!([#(#names),*]), shaped(&self.signature.result, &mut numbered("__result")))
    }

    fn value(&self) -> TokenStream {
        let (library, visibility, words) = (self.library, self.visibility, self.passed_words());
        let (reals, outputs) = (self.signature.real_count(), self.signature.result.count());
        let function = hygienic!(__runtime::of::function::<Self, #reals, _, #outputs>(#words));
        let (ty, parameters) = (hygienic!(#library::Function<#reals, #outputs>), self.passed_parameters());
        if parameters.is_empty() {
            return hygienic! {
                /// The function as a value, for the solvers.
                #visibility const FN: #ty = #function;
            };
        }
        let types = self.signature.passed_through().map(|(_, ty)| ty);
        hygienic! {
            /// Fixes the integer and `bool` parameters, and gives the function as a value, for the solvers.
            #visibility const FN: fn(#(#types),*) -> #ty = |#(#parameters),*| #function;
        }
    }

    fn methods(&self) -> TokenStream {
        let (library, interval, reals) = (self.library, self.interval(), self.signature.real_count());
        let methods = [
            ("enclose", interval.clone(), "Encloses the function's range over a box, tightly."),
            ("as_written", interval.clone(), "Encloses the range by evaluating the body as it is written."),
            (
                "decorated",
                hygienic!(#library::Decorated),
                "The tight enclosure, with whether the function is defined and continuous on the whole box.",
            ),
            (
                "gradient",
                hygienic!([#interval; #reals]),
                "Encloses each partial derivative, with array parameters flattened. \
                 Where the function may jump, it is the entire line.",
            ),
            (
                "explain",
                hygienic!(#library::Explanation),
                "Reports how [`enclose`](Self::enclose) gets its bounds on this box.",
            ),
        ];
        methods.iter().map(|(name, scalar, doc)| self.method(name, scalar, doc)).collect()
    }

    /// A method that takes the function's own parameters, and gives a `scalar` for each result.
    fn method(&self, name: &str, scalar: &TokenStream, doc: &str) -> TokenStream {
        let (interval, mut real_names) = (self.interval(), numbered("__real"));
        let (mut parameters, mut unpacking) = (Vec::new(), Vec::new());
        for parameter in &self.signature.parameters {
            let name = &parameter.name;
            match &parameter.role {
                Role::Real(shape) => {
                    let ty = shaped_type(shape, &hygienic!(impl ::core::convert::Into<#interval>));
                    let pattern = shaped(shape, &mut real_names);
                    parameters.push(hygienic!(#name: #ty));
                    unpacking.push(hygienic!(let #pattern = #name;));
                }
                Role::PassedThrough(ty) => parameters.push(hygienic!(#name: #ty)),
            }
        }
        let (reals, outputs) = (self.signature.real_count(), self.signature.result.count());
        let (name, ty, visibility) = (kernel::name(name), shaped_type(&self.signature.result, scalar), self.visibility);
        let (words, real_names, (results, result)) =
            (self.passed_words(), numbered("__real").take(reals), self.reshaping());
        hygienic! {
            #[doc = #doc]
            #[inline]
            #visibility fn #name(#(#parameters),*) -> #ty {
                #(#unpacking)*
                let __reals = [#(::core::convert::Into::into(#real_names)),*];
                let #results = __runtime::of::#name::<Self, #reals, _, #outputs>(#words, __reals);
                #result
            }
        }
    }

    fn batches(&self) -> TokenStream {
        let (visibility, interval, shape) = (self.visibility, self.interval(), &self.signature.result);
        let (reals, outputs, ty) = (self.signature.real_count(), shape.count(), shaped_type(shape, &interval));
        let blank = shaped(shape, &mut std::iter::repeat(hygienic!(#interval::EMPTY)));
        let (parameters, names) = (self.passed_parameters(), self.signature.passed_through().map(|(name, _)| name));
        let (words, (results, result)) = (self.passed_words(), self.reshaping());
        hygienic! {
            /// Encloses the range over each box, whose sides are the real parameters, flattened. The
            /// results equal those of single calls, but several boxes are evaluated at once.
            #[inline]
            #[must_use]
            #visibility fn enclose_many(boxes: &[[#interval; #reals]] #(, #parameters)*) -> __runtime::Vec<#ty> {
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
            #visibility fn enclose_into(boxes: &[[#interval; #reals]], results: &mut [#ty] #(, #parameters)*) {
                __runtime::of::enclose_into::<Self, _, #reals, _, #outputs>(#words, boxes, results, |#results| #result);
            }
        }
    }
}
