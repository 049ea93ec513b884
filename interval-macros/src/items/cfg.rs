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

/// A use of a predicate: `#[cfg(..)]` or `#[cfg_attr(.., ..)]`, outer or inner, or `cfg!(..)`.
struct Use {
    predicate: TokenStream,
    /// How many tokens it is.
    length: usize,
    if_true: TokenStream,
    if_false: TokenStream,
}

fn use_at(tokens: &[TokenTree]) -> Option<Use> {
    let length = length_of_std(tokens);
    let found = match tokens {
        _ if length > 0 => {
            let found = use_at(&tokens[length..]).filter(|_| is_word(&tokens[length], "cfg"))?;
            Use { length: length + found.length, ..found }
        }
        [hash, bang, TokenTree::Group(brackets), ..] if is_punct(hash, '#') && is_punct(bang, '!') => {
            let found = attribute(brackets.stream())?;
            Use { length: 3, if_true: as_inner(found.if_true), if_false: as_inner(found.if_false), ..found }
        }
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

/// That of a leading `std::` or `::core::`, or zero.
fn length_of_std(tokens: &[TokenTree]) -> usize {
    let has_colons =
        |index: usize| tokens.get(index..index + 2).is_some_and(|two| two.iter().all(|one| is_punct(one, ':')));
    let start = if has_colons(0) { 2 } else { 0 };
    let is_std = tokens.get(start).is_some_and(|name| is_word(name, "std") || is_word(name, "core"));
    if is_std && has_colons(start + 1) { start + 3 } else { 0 }
}

fn as_inner(attributes: TokenStream) -> TokenStream {
    let brackets = attributes.into_iter().filter(|token| !is_punct(token, '#'));
    quote!(#(#! #brackets)*)
}

/// Whether these contents of braces say that their owner is left out.
fn has_inner_absent(contents: TokenStream) -> bool {
    let tokens: Vec<_> = contents.into_iter().collect();
    let mut attributes =
        tokens.chunks_exact(3).take_while(|three| is_punct(&three[0], '#') && is_punct(&three[1], '!'));
    attributes.any(|three| matches!(&three[2], TokenTree::Group(brackets) if brackets.stream().to_string() == ABSENT))
}

/// Where the item or statement begins that these tokens end in.
fn start_of_last(tokens: &[TokenTree]) -> usize {
    let is_boundary = |&length: &usize| match &tokens[..length] {
        [.., hash, bang, _] if is_punct(hash, '#') && is_punct(bang, '!') => true,
        [.., TokenTree::Group(group)] => group.delimiter() == Delimiter::Brace,
        [.., last] => is_punct(last, ';'),
        [] => true,
    };
    (0..=tokens.len()).rfind(is_boundary).unwrap_or(0)
}

/// The predicate and then the attributes, if the contents of an attribute are a `cfg_attr`.
pub fn conditional(attribute: &[TokenTree]) -> Option<Vec<Vec<TokenTree>>> {
    let [name, TokenTree::Group(list)] = attribute else { return None };
    let list: Vec<_> = list.stream().into_iter().collect();
    let parts = list.split(|token| is_punct(token, ',')).filter(|part| !part.is_empty());
    is_word(name, "cfg_attr").then(|| parts.map(<[_]>::to_vec).collect())
}

fn attribute(contents: TokenStream) -> Option<Use> {
    match &contents.into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(fragment)] if fragment.delimiter() == Delimiter::None => attribute(fragment.stream()),
        [name, TokenTree::Group(list)] if is_word(name, "cfg") => {
            let absent = proc_macro2::Ident::new(ABSENT, name.span());
            Some(Use { predicate: list.stream(), length: 2, if_true: quote!(), if_false: quote!(#[#absent]) })
        }
        other => {
            let mut parts = conditional(other)?.into_iter();
            let predicate = parts.next()?.into_iter().collect();
            let matters = |part: &Vec<TokenTree>| {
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
    let (tokens, mut result): (Vec<_>, _) = (stream.into_iter().collect(), Vec::new());
    let mut rest = &tokens[..];
    while let [token, ..] = rest {
        let found = use_at(rest).filter(|found| found.predicate.to_string() == predicate);
        rest = &rest[found.as_ref().map_or(1, |found| found.length)..];
        match (found, token) {
            (Some(found), _) => result.extend(if holds { found.if_true } else { found.if_false }),
            (None, TokenTree::Group(group)) => {
                let mut contents = decided(group.stream(), predicate, holds);
                // The mark moves to the front of its owner, where all else looks for it.
                if has_inner_absent(contents.clone()) {
                    let (start, absent) = (start_of_last(&result), proc_macro2::Ident::new(ABSENT, group.span()));
                    result.splice(start..start, quote!(#[#absent]));
                    contents = TokenStream::new();
                }
                result.push(regrouped(group, contents));
            }
            (None, _) => result.extend([token.clone()]),
        }
    }
    result.into_iter().collect()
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
