//! The procedural macros behind `tight-interval`. Depend on that crate, which documents them.
//!
//! They are a pipeline: `syntax` reads tokens into a `formula`, `optimize` turns that into a plan,
//! and `emit` writes the plan as Rust.

mod emit;
mod formula;
mod optimize;
#[cfg(test)]
mod oracle;
mod syntax;

use formula::{Formula, Plan};
use proc_macro2::TokenStream;

/// The algebra recurses further than the compiler's own stack is sure to allow.
const OPTIMIZER_STACK_BYTES: usize = 256 << 20;

/// `interval!`, after the path of the library.
#[doc(hidden)]
#[proc_macro]
pub fn interval(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut tokens = TokenStream::from(input).into_iter();
    let library = tokens.next().into_iter().collect();
    expand_interval(&library, tokens.collect()).into()
}

fn expand_interval(library: &TokenStream, input: TokenStream) -> TokenStream {
    match syntax::expression(input).and_then(|body| Ok((plan(&body.formula)?, body))) {
        Ok((plan, body)) => emit::expression(library, &body, &plan),
        Err(error) => emit::stub(library, &error),
    }
}

fn plan(formula: &Formula) -> syn::Result<Plan> {
    std::thread::scope(|scope| {
        match std::thread::Builder::new()
            .stack_size(OPTIMIZER_STACK_BYTES)
            .spawn_scoped(scope, || optimize::optimize(formula))
        {
            Ok(thread) => thread.join().map_err(|_| {
                syn::Error::new(
                    proc_macro2::Span::call_site(),
                    "the optimizer failed on this formula; please report it as a bug",
                )
            }),
            Err(_) => Ok(optimize::optimize(formula)),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn expanding_twice_gives_identical_code() {
        for formula in [
            "{ let d = x * x + 1; let s = (3 * x * x + 2 * y - x) / d; 2 * x * s * (s - 3) + x * x * (4 * s - 6) * d }",
            "x.sin() * y.cos() + y.sin() * z.cos() + z.sin() * x.cos()",
            "if x > y { (x * x - y).sqrt() - x } else { x * y / (x + y) }",
        ] {
            let expand = || expand_interval(&quote::quote!(library), formula.parse().unwrap()).to_string();
            assert!(expand().contains("search"));
            assert_eq!(expand(), expand());
        }
    }
}
