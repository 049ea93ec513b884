//! Finds the paths in a file that start at the root of its crate.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeSet;

/// The path of a module from the root of its crate.
pub type Module = Vec<String>;

/// Each name that the code looks up in the root, through `crate::` or enough of `super::`.
pub fn imports(code: &str, module: &Module) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    scan(code.parse().unwrap(), module.len(), &mut names);
    names
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn scan(code: TokenStream, depth: usize, names: &mut BTreeSet<String>) {
    let tokens: Vec<_> = code.into_iter().filter(|token| !is_mark(token, ':')).collect();
    for (index, token) in tokens.iter().enumerate() {
        let before = &tokens[..index];
        let supers = before.iter().rev().take_while(|token| is_word(token, "super")).count();
        let is_in_root = before.last().is_some_and(|last| is_word(last, "crate")) || (supers > 0 && supers == depth);
        match token {
            TokenTree::Ident(name) if is_in_root => names.extend([name.to_string()]),
            TokenTree::Group(list) if is_in_root && list.delimiter() == Delimiter::Brace => {
                let list: Vec<_> = list.stream().into_iter().collect();
                let paths = list.split(|token| is_mark(token, ','));
                names.extend(paths.filter_map(<[_]>::first).map(TokenTree::to_string));
            }
            TokenTree::Group(group) => {
                let is_module = index >= 2 && is_word(&tokens[index - 2], "mod");
                scan(group.stream(), depth + usize::from(is_module), names);
            }
            _ => {}
        }
    }
}

#[test]
fn finds_each_spelling() {
    let code = "use crate::{a::{x, y}, B}; use super::sibling; pub(crate) fn f() { super::super::c::g() }
                mod tests { use super::super::sibling; }";
    let module = vec!["outer".to_owned(), "inner".to_owned()];
    assert_eq!(imports(code, &module), ["a", "B", "c"].map(str::to_owned).into());
}
