//! The procedural macros behind `tight-interval`. Depend on that crate, which documents them.
//!
//! They are a pipeline. `parse` reads tokens into a tree with resolved names. `evaluate` runs that on
//! typed values and places, which gives a graph and a `prelude` of plain Rust. `body` makes a formula
//! of those, `interval-optimizer` plans it, and `emit` writes it all as Rust.

mod body;
mod emit;
mod evaluate;
mod limits;
mod parse;
mod prelude;
mod site;

use body::Body;
use emit::{Annotated, FunctionPlans, Plans, Subject};
use interval_optimizer::{optimize, plan_gradient};
use proc_macro_crate::FoundCrate;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

/// The algebra recurses further than the compiler's own stack is sure to allow.
const OPTIMIZER_STACK_BYTES: usize = 256 << 20;

type Emitter = fn(&TokenStream, &Body, &Plans) -> TokenStream;

/// `interval!`, after the path of the library.
#[doc(hidden)]
#[proc_macro]
pub fn interval(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), emit::expression).into()
}

/// `explain!`, after the path of the library.
#[doc(hidden)]
#[proc_macro]
pub fn explain(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), emit::explanation).into()
}

#[allow(missing_docs)]
#[proc_macro_attribute]
pub fn enclose(options: proc_macro::TokenStream, function: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let additions = additions(options.into(), function.clone().into());
    function.into_iter().chain(proc_macro::TokenStream::from(additions)).collect()
}

fn expand(input: TokenStream, emit: Emitter) -> TokenStream {
    let mut tokens = input.into_iter();
    let library = tokens.next().into_iter().collect();
    planned(tokens.collect()).map_or_else(Error::into_compile_error, |(body, plans)| emit(&library, &body, &plans))
}

fn planned(input: TokenStream) -> Result<(Body, Plans)> {
    let parsed = parse::expression(input)?;
    let evaluated = evaluate::expression(&parsed)?;
    let body = Body::new(parsed, evaluated)?;
    let (general, usual) = (&body.formula, body.usual_formula.as_ref());
    let plans = on_large_stack(|| Plans { general: optimize(general), usual: usual.map(optimize) })?;
    Ok((body, plans))
}

/// What `#[enclose]` puts beside the function.
fn additions(options: TokenStream, function: TokenStream) -> TokenStream {
    let (header, block) = match split_function(function) {
        Ok(parts) => parts,
        Err(error) => return error.into_compile_error(),
    };
    let subject = Subject { library: &library(), visibility: &header.vis, name: &header.sig.ident };
    match annotated(&header.sig, block, options) {
        Ok(function) => subject.expansion(&function),
        // A method is in an `impl`, where no type can be declared.
        Err(error) if header.sig.receiver().is_some() => error.into_compile_error(),
        Err(error) => subject.error_as_namespace(&error),
    }
}

fn annotated(signature: &syn::Signature, block: TokenStream, options: TokenStream) -> Result<Annotated> {
    let (header, parsed) = parse::function(signature, block, options)?;
    let (block, (signature, evaluated)) = (parsed.body, evaluate::function(&header, &parsed)?);
    let body = Body::new(parsed, evaluated)?;
    let (formula, reals) = (&body.formula, signature.real_count());
    let plans = on_large_stack(|| FunctionPlans { value: optimize(formula), gradient: plan_gradient(formula, reals) })?;
    Ok(Annotated { header, block, signature, body, plans })
}

/// The function with an empty body, and its body, which needs care before it is parsed.
fn split_function(function: TokenStream) -> Result<(syn::ItemFn, TokenStream)> {
    let mut header: Vec<_> = function.into_iter().collect();
    let block = header
        .pop()
        .filter(|last| matches!(last, TokenTree::Group(group) if group.delimiter() != Delimiter::Parenthesis));
    let not_a_function = || Error::new(Span::call_site(), "`#[enclose]` goes on a free function with a body");
    let header = syn::parse2(quote!(#(#header)* {})).map_err(|_| not_a_function())?;
    Ok((header, block.ok_or_else(not_a_function)?.into()))
}

/// The path of `tight-interval`, under whatever name the user depends on it.
fn library() -> TokenStream {
    let name = match proc_macro_crate::crate_name("tight-interval") {
        Ok(FoundCrate::Name(name)) => name,
        _ => "tight_interval".to_owned(),
    };
    let name = Ident::new(&name, Span::call_site());
    quote!(::#name)
}

fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> Result<T> {
    let failed = |_| Error::new(Span::call_site(), "the optimizer failed on this formula; please report it as a bug");
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(OPTIMIZER_STACK_BYTES).spawn_scoped(scope, &work);
        thread.map_or_else(|_| Ok(work()), |thread| thread.join().map_err(failed))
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
            let expand = || expand(format!("library {formula}").parse().unwrap(), emit::expression).to_string();
            assert!(expand().contains("search"));
            assert_eq!(expand(), expand());
        }
    }
}
