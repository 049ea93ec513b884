//! From a plan to Rust. The code only names operations; all logic lives in the runtime.

mod explain;
mod function;
mod kernel;
mod prelude;

pub use function::{Plans, Subject};

use crate::syntax::{Body, Shape};
use interval_core::Interval;
use interval_core::plan::Plain;
use interval_optimizer::Plan;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// Like `quote!`, but no local name can clash with the user's.
macro_rules! hygienic {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}
use hygienic;

/// The expansion of `interval!`. `library` is the path of the `tight-interval` crate.
pub fn expression(library: &TokenStream, body: &Body, plan: &Plan) -> TokenStream {
    if let Some(inputs) = prelude::constant_inputs(body) {
        // A constant expression, so that it can initialize a `const`.
        let outputs = plan.program.run(Plain, &plan.tables, &inputs);
        return shaped(
            &body.shape,
            &mut outputs.into_iter().map(|output| interval(&quote!(#library::__private), output)),
        );
    }
    let (kernels, run) =
        (kernel::definitions(&[("__Plan", &plan.program)], &plan.tables), kernel::evaluation("__Plan", &plan.program));
    block(library, body, &kernels, &hygienic!(#run(__inputs)))
}

/// The expansion of `explain!`.
pub fn explanation(library: &TokenStream, body: &Body, plan: &Plan) -> TokenStream {
    let kernels = kernel::definitions(
        &[("__Explained", &plan.explained), ("__Written", &body.formula.program.folded())],
        &plan.tables,
    );
    let outlines = explain::outlines(plan);
    block(library, body, &hygienic!(#kernels #outlines), &explain::explanations(body, plan))
}

/// `outputs` is an array computed from `__inputs`.
fn block(library: &TokenStream, body: &Body, items: &TokenStream, outputs: &TokenStream) -> TokenStream {
    let (prelude, names) = (prelude::statements(body), numbered("__result").take(body.shape.count()));
    let result = shaped(&body.shape, &mut numbered("__result"));
    hygienic!({
        use #library::__private as __runtime;
        #items
        #prelude
        let [#(#names),*] = #outputs;
        #result
    })
}

fn numbered(prefix: &'static str) -> impl Iterator<Item = TokenStream> {
    (0..).map(move |index: usize| kernel::name(&format!("{prefix}{index}")).into_token_stream())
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
