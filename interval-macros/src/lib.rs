//! The procedural macros behind `tight-interval`. Depend on that crate, which documents them.
//!
//! They are a pipeline. For `#[enclose]`, `attribute` asks the compiler for `cfg` and other modules, and `items` lists
//! what is then in sight. `parse` reads tokens into a tree with resolved names. `evaluate` runs that on typed values
//! and places, which gives a graph and a `prelude` of plain Rust. `body` makes a formula of those, `interval-optimizer`
//! plans it, and `emit` writes it all as Rust, with code by which rustc confirms what the stages assumed.

mod attribute;
mod body;
mod emit;
mod evaluate;
mod items;
mod known;
mod limits;
mod parse;
mod prelude;
mod site;
mod stack;
mod surroundings;
mod tokens;

use body::Body;
use emit::Plans;
use interval_optimizer::optimize;
use parse::Confirmable;
use proc_macro2::TokenStream;
use stack::side_by_side;
use surroundings::as_one_expansion;
use syn::{Error, Result};

type Emitter = fn(&TokenStream, &Confirmable, &Body, &Plans) -> TokenStream;

/// `interval!`, after the path of the library.
#[doc(hidden)]
#[proc_macro]
pub fn interval(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    as_one_expansion(|| expand(input.into(), emit::expression)).into()
}

/// `explain!`, after the path of the library.
#[doc(hidden)]
#[proc_macro]
pub fn explain(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    as_one_expansion(|| expand(input.into(), emit::explanation)).into()
}

#[allow(missing_docs)]
#[proc_macro_attribute]
pub fn enclose(options: proc_macro::TokenStream, item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    as_one_expansion(|| attribute::expand(options.into(), item.into())).into()
}

/// What `#[enclose]` expands to while it asks the compiler for more.
#[doc(hidden)]
#[proc_macro]
pub fn resume(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    as_one_expansion(|| attribute::resume(input.into())).into()
}

fn expand(input: TokenStream, emit: Emitter) -> TokenStream {
    let mut tokens = input.into_iter();
    let library = tokens.next().into_iter().collect();
    planned(tokens.collect())
        .map_or_else(Error::into_compile_error, |(context, body, plans)| emit(&library, &context, &body, &plans))
}

fn planned(input: TokenStream) -> Result<(Confirmable, Body, Plans)> {
    let (expression, parsed) = parse::expression(input)?;
    let evaluated = evaluate::expression(&expression, &parsed)?;
    let body = Body::new(parsed, evaluated)?;
    let (general, usual) = (&body.formula, body.usual_formula.as_ref());
    let (general, usual) = side_by_side(|| optimize(general), || usual.map(optimize))?;
    let plans = Plans { general, usual };
    Ok((expression.context, body, plans))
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
            let expand = || expand(format!("library {formula}").parse().unwrap(), emit::expression).to_string();
            assert!(expand().contains("search"));
            assert_eq!(expand(), expand());
        }
    }
}
