//! From plans and a prelude to Rust. The code names operations, and the runtime computes them.

mod assumptions;
mod confirmations;
mod definition;
mod explain;
mod expression;
mod interface;
mod kernel;
mod methods;
mod modules;
mod parameters;
mod prelude;
mod replica;
mod shapes;
mod stubs;
mod whole_results;

pub use definition::{Annotated, FunctionPlans};
pub use expression::{Plans, explanation, expression};
pub use interface::{error_as_namespace, error_of_function};
pub use modules::{accessors, anchored, hidden_module, mirror};
pub use shapes::twin;
pub use stubs::stubs_of_method;

use interval_core::Interval;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// Like `quote!`, but no local name can clash with the user's.
macro_rules! hygienic {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}
use hygienic;

fn numbered(prefix: &'static str) -> impl Iterator<Item = TokenStream> {
    (0..).map(move |index: usize| kernel::name(&format!("{prefix}{index}")).into_token_stream())
}

/// The path of `tight-interval`, under whatever name the user depends on it.
pub fn library() -> TokenStream {
    crate::surroundings::dependency("tight-interval").unwrap_or_else(|| quote::quote!(::tight_interval))
}

/// Lints judge an item by its first token, and must see these items as generated.
fn own_visibility(visibility: &syn::Visibility) -> TokenStream {
    let respanned = |mut token: TokenTree| {
        token.set_span(Span::mixed_site());
        token
    };
    visibility.to_token_stream().into_iter().map(respanned).collect()
}

/// As bits, which lints on float literals leave alone.
fn bits(value: f64) -> Literal {
    Literal::u64_unsuffixed(value.to_bits())
}

fn interval(runtime: &TokenStream, value: Interval) -> TokenStream {
    let (inf, sup) = (bits(value.inf()), bits(value.sup()));
    hygienic!(#runtime::bounds(#inf, #sup))
}
