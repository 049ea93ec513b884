//! The `#[enclose]`s inside an annotated `mod` or `impl`, which only mark what gets bounds.

use crate::items::cfg::conditional;
use crate::items::{items_in, keyword, opened};
use crate::tokens::{is_punct, is_word, leaves, mentions, regrouped};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

/// The options of a mark, if the contents of an attribute are one.
fn options_of(attribute: &[TokenTree]) -> Option<TokenStream> {
    match attribute {
        [.., name] if is_word(name, "enclose") && !attribute.iter().any(|token| is_punct(token, '=')) => {
            Some(TokenStream::new())
        }
        [.., name, TokenTree::Group(options)] if is_word(name, "enclose") => Some(options.stream()),
        _ => None,
    }
}

/// Calls `visit` on the contents of each outer attribute of an item, and gives the rest of the item.
fn after_attributes<'a>(
    mut item: &'a [TokenTree],
    visit: &mut dyn FnMut(&[TokenTree], &[TokenTree]),
) -> &'a [TokenTree] {
    loop {
        let length = match item {
            [hash, TokenTree::Group(_), ..] if is_punct(hash, '#') => 2,
            [hash, bang, TokenTree::Group(_), ..] if is_punct(hash, '#') && is_punct(bang, '!') => 3,
            _ => return item,
        };
        if let TokenTree::Group(contents) = &item[length - 1] {
            visit(&item[..length], &contents.stream().into_iter().collect::<Vec<_>>());
        }
        item = &item[length..];
    }
}

fn contents(item: &[TokenTree]) -> Option<&proc_macro2::Group> {
    match (keyword(item), item.last()) {
        (Some("mod" | "impl" | "trait"), Some(TokenTree::Group(contents))) => Some(contents),
        _ => None,
    }
}

/// Those of all marks, under whatever `cfg`.
pub fn options_inside(item: TokenStream) -> Vec<TokenStream> {
    let mut options = Vec::new();
    for inner in contents(&opened(item)).map(|contents| items_in(contents.stream())).unwrap_or_default() {
        after_attributes(&inner, &mut |_, attribute| {
            options.extend(
                conditional(attribute)
                    .unwrap_or_else(|| vec![attribute.to_vec()])
                    .iter()
                    .filter_map(|part| options_of(part)),
            );
        });
        options.extend(options_inside(inner.into_iter().collect()));
    }
    options
}

/// Whether this is a module of tests that has no mark and lends no macro.
fn is_only_tests(item: &[TokenTree]) -> bool {
    let (mut is_for_tests, mut lends_macros) = (false, false);
    let rest = after_attributes(item, &mut |_, attribute| match attribute {
        [name, TokenTree::Group(predicate)] if is_word(name, "cfg") => {
            is_for_tests |= mentions(predicate.stream(), "test") && !mentions(predicate.stream(), "not");
        }
        _ => lends_macros |= attribute.iter().any(|token| is_word(token, "macro_use")),
    });
    let is_module = keyword(rest) == Some("mod") && contents(rest).is_some();
    is_for_tests && is_module && !lends_macros && !mentions(item.iter().cloned().collect(), "enclose")
}

/// The item without its docs and its tests, which are most of a module and would be copied with each request.
pub fn essentials(item: &[TokenTree]) -> TokenStream {
    let mut kept = TokenStream::new();
    let rest = after_attributes(item, &mut |whole, attribute| match attribute {
        [name, equals, ..] if is_word(name, "doc") && is_punct(equals, '=') => {}
        _ => kept.extend(whole.iter().cloned()),
    });
    let Some(contents) = contents(rest) else { return quote!(#kept #(#rest)*) };
    let header = &rest[..rest.len() - 1];
    if is_only_tests(item) {
        return quote!(#kept #(#header)*;);
    }
    let contents = regrouped(contents, items_in(contents.stream()).iter().map(|inner| essentials(inner)).collect());
    quote!(#kept #(#header)* #contents)
}

/// The item without marks. `appended` gives what goes at the end of the module at each path inside it.
pub fn removed(
    item: &[TokenTree],
    modules: &mut Vec<Ident>,
    appended: &dyn Fn(&[Ident]) -> TokenStream,
) -> TokenStream {
    if is_only_tests(item) {
        return item.iter().cloned().collect();
    }
    let mut kept = TokenStream::new();
    let rest = after_attributes(item, &mut |whole, attribute| match conditional(attribute) {
        Some(parts) if parts.iter().any(|part| options_of(part).is_some()) => {
            let parts = parts.iter().filter(|part| options_of(part).is_none()).map(|part| quote!(#(#part)*));
            kept.extend(quote!(#[cfg_attr(#(#parts,)* allow(unused_attributes))]));
        }
        _ if options_of(attribute).is_some() => {}
        _ => kept.extend(whole.iter().cloned()),
    });
    let Some(contents) = contents(rest) else {
        // An import may be there only for the marks.
        let may_import_mark = || {
            leaves(rest.iter().cloned().collect()).iter().any(|token| is_word(token, "enclose") || is_punct(token, '*'))
        };
        let excuse = (keyword(rest) == Some("use") && may_import_mark()).then(|| quote!(#[allow(unused_imports)]));
        return quote!(#kept #excuse #(#rest)*);
    };
    let (header, name) = (&rest[..rest.len() - 1], rest.get(rest.len() - 2).filter(|_| keyword(rest) == Some("mod")));
    let name = if let Some(TokenTree::Ident(name)) = name { Some(name) } else { None };
    modules.extend(name.cloned());
    let mut inside: TokenStream =
        items_in(contents.stream()).iter().map(|inner| removed(inner, modules, appended)).collect();
    if name.is_some() {
        inside.extend(appended(&modules[1..]));
        modules.pop();
    }
    let contents = regrouped(contents, inside);
    quote!(#kept #(#header)* #contents)
}
