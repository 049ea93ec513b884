//! `#[enclose]` on a function, an `impl` or a `mod`.
//!
//! What it adds may depend on `cfg` and on other modules, which a macro can learn only from the compiler. So it
//! expands to a `request` for the hidden macro `resume!`, again and again until nothing is missing.

mod additions;
mod links;
mod marks;
mod request;

use crate::items::{Options, cfg, keyword, opened};
use crate::parse::{MAX_NESTING, too_deep};
use crate::site::Site;
use crate::surroundings::{self, Position};
use crate::tokens::{depth, is_word, mentions};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use request::{Goal, Request};
use syn::Result;

const MISPLACED: &str =
    "`#[enclose]` goes on a function with a body, an `impl`, or a `mod` with its contents in braces";

/// The item, and what goes beside it.
pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let (tokens, error) = (opened(item.clone()), |error: syn::Error| error.into_compile_error());
    let has_body = matches!(tokens.last(), Some(TokenTree::Group(_)));
    let request = |goal| Request::new(goal, options.clone(), item.clone());
    let (kept, additions) = match keyword(&tokens).filter(|_| has_body) {
        _ if depth(item.clone()) > MAX_NESTING + 1 => (item.clone(), error(too_deep(Span::call_site(), MAX_NESTING))),
        Some("fn") => (item.clone(), goal_of_function(&tokens).map_or_else(error, |goal| advance(request(goal)))),
        Some("impl") => {
            (marks::removed(&tokens, &mut Vec::new(), &|_| TokenStream::new()), advance(request(Goal::Impl)))
        }
        Some("mod") => module(&tokens, Request::new(Goal::Export, options.clone(), marks::essentials(&tokens))),
        _ => (item.clone(), error(Site::whole_macro().error(MISPLACED))),
    };
    quote!(#kept #additions)
}

fn goal_of_function(function: &[TokenTree]) -> Result<Goal> {
    let Some(TokenTree::Ident(name)) = function.iter().skip_while(|token| !is_word(token, "fn")).nth(1) else {
        return Err(Site::whole_macro().error(MISPLACED));
    };
    let signature: TokenStream = function[..function.len() - 1].iter().cloned().collect();
    let has_receiver =
        syn::parse2::<syn::ItemFn>(quote!(#signature {})).is_ok_and(|item| item.sig.receiver().is_some());
    let has = |word| mentions(function.iter().cloned().collect(), word);
    // An `impl` inside the body has a `Self` of its own.
    let by_tokens = if has_receiver || mentions(signature, "Self") || (has("Self") && !has("impl")) {
        Position::InherentImpl
    } else {
        Position::Free
    };
    match surroundings::position(name).filter(|&position| position != Position::Free).unwrap_or(by_tokens) {
        Position::Free => Ok(Goal::Function),
        Position::InherentImpl => Ok(Goal::Method),
        Position::TraitImpl => {
            Err(Site::of(name)
                .error("an `impl` of a trait cannot get more methods; put `#[enclose]` on the `impl` too"))
        }
        Position::Trait => Err(Site::of(name)
            .error("a trait cannot get more methods; put `#[enclose]` on a `mod` that holds it and its `impl`s too")),
    }
}

/// Each module inside gets a request of its own, since a macro can add items only where it stands.
fn module(tokens: &[TokenTree], request: Request) -> (TokenStream, TokenStream) {
    let links = Options::of_attribute(request.options.clone()).map(|_| links::module_of_links(&request));
    let inside = |path: &[proc_macro2::Ident]| {
        let (links, request) = (links.as_ref().ok(), Request { goal: Goal::Module(path.to_vec()), ..request.clone() });
        let (own_links, resumption) = (links.filter(|_| path.is_empty()), links.map(|_| request.resumption()));
        quote!(#own_links #resumption)
    };
    let kept = marks::removed(tokens, &mut Vec::new(), &inside);
    (kept, links.map_or_else(syn::Error::into_compile_error, |_| advance(request)))
}

pub fn resume(input: TokenStream) -> TokenStream {
    syn::parse2(input).map_or_else(syn::Error::into_compile_error, advance)
}

/// Asks the compiler for the next thing that is missing, or else finishes.
fn advance(request: Request) -> TokenStream {
    if let Some(predicate) = cfg::undecided(&request.item) {
        let [if_true, if_false] = [true, false].map(|holds| {
            Request { item: cfg::decided(request.item.clone(), &predicate.to_string(), holds), ..request.clone() }
                .resumption()
        });
        return quote!(#[cfg(#predicate)] #if_true #[cfg(not(#predicate))] #if_false);
    }
    if request.goal == Goal::Export {
        return links::export(&request);
    }
    links::next(&request).unwrap_or_else(|| additions::all(&request))
}
