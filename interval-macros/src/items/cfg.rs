//! `cfg`, which only the compiler can evaluate.
//!
//! The attribute expands to itself twice, once under a predicate and once under its negation, with that
//! predicate decided in the tokens. This repeats until none is left.

use crate::site::Site;
use crate::tokens::{is_punct, is_word, leaves, regrouped};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr};

/// The attribute on what the compiler leaves out.
const ABSENT: &str = "__absent";

/// A use of a predicate: `#[cfg(..)]`, `#[cfg_attr(.., ..)]` or `cfg!(..)`.
struct Use {
    predicate: TokenStream,
    /// How many tokens it is.
    length: usize,
    if_true: TokenStream,
    if_false: TokenStream,
}

fn use_at(tokens: &[TokenTree]) -> Option<Use> {
    let found = match tokens {
        [name, bang, TokenTree::Group(list), ..] if is_punct(bang, '!') && is_word(name, "cfg") => {
            let [if_true, if_false] = [true, false].map(|truth| quote_spanned!(name.span()=> #truth));
            Use { predicate: list.stream(), length: 3, if_true, if_false }
        }
        [hash, TokenTree::Group(brackets), ..] if is_punct(hash, '#') => attribute(brackets.stream())?,
        _ => return None,
    };
    // In the definition of a macro, it may not be whole yet.
    (!leaves(found.predicate.clone()).iter().any(|token| is_punct(token, '$'))).then_some(found)
}

fn attribute(contents: TokenStream) -> Option<Use> {
    match &contents.into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(fragment)] if fragment.delimiter() == Delimiter::None => attribute(fragment.stream()),
        [name, TokenTree::Group(list)] if is_word(name, "cfg") => {
            let absent = proc_macro2::Ident::new(ABSENT, name.span());
            Some(Use { predicate: list.stream(), length: 2, if_true: quote!(), if_false: quote!(#[#absent]) })
        }
        [name, TokenTree::Group(list)] if is_word(name, "cfg_attr") => {
            let list: Vec<_> = list.stream().into_iter().collect();
            let mut parts = list.split(|token| is_punct(token, ',')).filter(|part| !part.is_empty());
            let predicate = parts.next()?.iter().cloned().collect();
            let matters = |part: &&[TokenTree]| {
                let is_read =
                    |token: &TokenTree| ["cfg", "cfg_attr", "enclose", "repr"].iter().any(|word| is_word(token, word));
                part.iter().any(is_read)
            };
            let attributes: Vec<_> = parts.filter(matters).map(|part| quote!(#[#(#part)*])).collect();
            (!attributes.is_empty()).then(|| Use {
                predicate,
                length: 2,
                if_true: quote!(#(#attributes)*),
                if_false: quote!(),
            })
        }
        _ => None,
    }
}

/// The first predicate that is not decided yet.
pub fn undecided(stream: &TokenStream) -> Option<TokenStream> {
    let mut pending = vec![stream.clone()];
    while let Some(stream) = pending.pop() {
        let tokens: Vec<_> = stream.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            if let Some(found) = use_at(&tokens[index..]) {
                return Some(found.predicate);
            }
            if let TokenTree::Group(group) = token {
                pending.push(group.stream());
            }
        }
    }
    None
}

pub fn decided(stream: TokenStream, predicate: &str, holds: bool) -> TokenStream {
    let (tokens, mut result): (Vec<_>, _) = (stream.into_iter().collect(), TokenStream::new());
    let mut rest = &tokens[..];
    while let [token, ..] = rest {
        let found = use_at(rest).filter(|found| found.predicate.to_string() == predicate);
        rest = &rest[found.as_ref().map_or(1, |found| found.length)..];
        match (found, token) {
            (Some(found), _) => result.extend(if holds { found.if_true } else { found.if_false }),
            (None, TokenTree::Group(group)) => {
                result.extend([regrouped(group, decided(group.stream(), predicate, holds))])
            }
            (None, _) => result.extend([token.clone()]),
        }
    }
    result
}

/// Whether the compiler leaves this out, by its leading attributes.
pub fn is_absent(code: &impl ToTokens) -> bool {
    let mut tokens = code.to_token_stream().into_iter();
    while let (Some(hash), Some(TokenTree::Group(attribute))) = (tokens.next(), tokens.next())
        && is_punct(&hash, '#')
    {
        if attribute.stream().to_string() == ABSENT {
            return true;
        }
    }
    false
}

pub fn has_absent(tokens: &TokenStream) -> bool {
    crate::tokens::mentions(tokens.clone(), ABSENT)
}

/// Removes all that is absent from a syntax tree.
#[derive(Default)]
pub struct Remover {
    /// Set if something absent stands where this does not look.
    pub error: Option<syn::Error>,
}

pub fn keep_present<T: ToTokens, P: Default>(list: &mut Punctuated<T, P>) {
    if list.iter().any(is_absent) {
        *list = std::mem::take(list).into_iter().filter(|part| !is_absent(part)).collect();
    }
}

impl VisitMut for Remover {
    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        block.stmts.retain(|statement| !is_absent(statement));
        visit_mut::visit_block_mut(self, block);
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Match(choice) => choice.arms.retain(|arm| !is_absent(arm)),
            Expr::Struct(literal) => keep_present(&mut literal.fields),
            Expr::Array(array) => keep_present(&mut array.elems),
            Expr::Tuple(tuple) => keep_present(&mut tuple.elems),
            Expr::Call(call) => keep_present(&mut call.args),
            Expr::MethodCall(call) => keep_present(&mut call.args),
            _ => {}
        }
        visit_mut::visit_expr_mut(self, expr);
    }

    /// Items are filtered where they are collected.
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_attribute_mut(&mut self, attribute: &mut Attribute) {
        if attribute.path().is_ident(ABSENT) {
            self.error = Some(Site::of(attribute).error("the macro cannot follow a `cfg` here; put it on a statement"));
        }
    }
}
