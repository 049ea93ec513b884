//! Small things that every stage does with tokens.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;

pub fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}

pub fn spelling(name: &Ident) -> String {
    name.unraw().to_string()
}

/// A group like `original`, with other contents.
pub fn regrouped(original: &Group, contents: TokenStream) -> TokenTree {
    let mut group = Group::new(original.delimiter(), contents);
    group.set_span(original.span());
    group.into()
}

/// Every token that is no group, at any depth, in order.
pub fn leaves(stream: TokenStream) -> Vec<TokenTree> {
    let (mut pending, mut leaves) = (vec![stream.into_iter()], Vec::new());
    while let Some(tokens) = pending.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) => pending.push(group.stream().into_iter()),
            Some(leaf) => leaves.push(leaf),
            None => drop(pending.pop()),
        }
    }
    leaves
}

pub fn mentions(stream: TokenStream, word: &str) -> bool {
    leaves(stream).iter().any(|token| is_word(token, word))
}

/// Replaces the tokens that are no groups, at any depth.
pub fn map_leaves(stream: TokenStream, change: &mut dyn FnMut(TokenTree) -> TokenStream) -> TokenStream {
    let mut changed = TokenStream::new();
    for token in stream {
        match token {
            TokenTree::Group(group) => changed.extend([regrouped(&group, map_leaves(group.stream(), change))]),
            leaf => changed.extend(change(leaf)),
        }
    }
    changed
}

/// How deeply brackets nest.
pub fn depth(stream: TokenStream) -> usize {
    let (mut pending, mut deepest) = (vec![stream.into_iter()], 0);
    while let Some(tokens) = pending.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) => pending.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(pending.pop()),
        }
        deepest = deepest.max(pending.len());
    }
    deepest - 1
}
