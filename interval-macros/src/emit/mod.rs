//! From plans and a prelude to Rust. The code names operations, and the runtime computes them.

mod confirmations;
mod definition;
mod explain;
mod expression;
mod interface;
mod kernel;
mod prelude;
mod replica;
mod whole_results;

pub use definition::{Annotated, FunctionPlans};
pub use expression::{Plans, explanation, expression};
pub use interface::Subject;

use crate::evaluate::Shape;
use interval_core::Interval;
use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

/// Like `quote!`, but no local name can clash with the user's.
macro_rules! hygienic {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}
use hygienic;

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
