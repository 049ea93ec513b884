//! From a plan to Rust. The code only names operations; all logic lives in the runtime.

mod kernel;
mod prelude;

use crate::formula::Plan;
use crate::syntax::{Body, Shape};
use interval_core::Interval;
use interval_core::plan::Plain;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

/// Like `quote!`, but no local name can clash with the user's.
macro_rules! hygienic {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}
use hygienic;

/// The expansion of `interval!`. `library` is the path of the `tight-interval` crate.
pub fn expression(library: &TokenStream, body: &Body, plan: &Plan) -> TokenStream {
    if let Some(inputs) = prelude::constant_inputs(body) {
        // A constant expression, so that it can initialize a `const`.
        let outputs = plan.kernel.run(Plain, &plan.tables, &inputs);
        return shaped(
            &body.shape,
            &mut outputs.into_iter().map(|output| interval(&quote!(#library::__private), output)),
        );
    }
    let (kernels, prelude, run) =
        (kernel::of_plan(plan), prelude::statements(body), kernel::evaluation("__Plan", &plan.kernel));
    let result = shaped(&body.shape, &mut (0..).map(|index: usize| hygienic!(__outputs[#index])));
    hygienic!({
        use #library::__private as __runtime;
        #kernels
        #prelude
        let __outputs = #run(__inputs);
        #result
    })
}

/// Stands in for a formula that has an error, so that no second error follows.
pub fn stub(library: &TokenStream, error: &syn::Error) -> TokenStream {
    let error = error.to_compile_error();
    quote_spanned!(Span::mixed_site()=> { #error; #library::__private::stub() })
}

fn shaped(shape: &Shape, scalars: &mut dyn Iterator<Item = TokenStream>) -> TokenStream {
    let mut each = |parts: &[Shape]| parts.iter().map(|part| shaped(part, scalars)).collect::<Vec<_>>();
    match shape {
        Shape::Tuple(parts) => {
            let parts = each(parts);
            hygienic!((#(#parts,)*))
        }
        Shape::Array(parts) => {
            let parts = each(parts);
            hygienic!([#(#parts),*])
        }
        Shape::Scalar => scalars.next().unwrap_or_default(),
    }
}

/// As bits, which lints on float literals leave alone.
fn bits(value: f64) -> Literal {
    Literal::u64_unsuffixed(value.to_bits())
}

fn interval(runtime: &TokenStream, value: Interval) -> TokenStream {
    let (inf, sup) = (bits(value.inf()), bits(value.sup()));
    hygienic!(#runtime::bounds(#inf, #sup))
}
