//! Code by which rustc confirms what the macro took each name to mean. None of it runs.

use super::hygienic;
use crate::parse::{Assumption, Binding, BindingKind, Declaration, Names, Tree};
use crate::site::ours_at;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;
use std::collections::BTreeMap;

/// An item, or nothing if nothing was assumed.
pub fn item(tree: &Tree) -> Option<TokenStream> {
    let assumptions = tree.assumptions.iter().filter_map(assumption);
    let checks: TokenStream = assumptions.chain(outer_names(&tree.names)).chain(own_names(tree)).collect();
    (!checks.is_empty()).then(|| {
        hygienic! {
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            fn __confirm_names() { #checks }
        }
    })
}

fn assumption(assumption: &Assumption) -> Option<TokenStream> {
    let primitive = |name: &Ident| Ident::new(&name.to_string(), Span::mixed_site());
    Some(match assumption {
        Assumption::PrimitiveType(name) => {
            let primitive = primitive(name);
            hygienic!(__runtime::confirm::same_type::<#name, ::core::primitive::#primitive>();)
        }
        Assumption::IntervalType(path) => {
            let excuse = excuse_for_path(path);
            hygienic!(#excuse __runtime::confirm::same_type::<#path, __runtime::Interval>();)
        }
        Assumption::FunctionOfF64(path) => {
            let name = primitive(&path.segments[path.segments.len() - 1].ident);
            let ours = if name == "from" {
                hygienic!(<::core::primitive::f64 as ::core::convert::From<::core::primitive::u8>>::from)
            } else {
                hygienic!(<::core::primitive::f64>::#name)
            };
            let excuse = excuse_for_path(path);
            hygienic!(#excuse __runtime::confirm::same_function(#ours, #path);)
        }
        // Only running it can tell.
        Assumption::Extension(_) => return None,
    })
}

/// A lint is allowed only where it could fire, since allowing one that the user forbids is an error.
fn excuse_for_path(path: &syn::Path) -> Option<TokenStream> {
    (path.segments.len() > 1).then(|| hygienic!(#[allow(unused_qualifications)]))
}

/// Names that are taken for one outer variable are one name: a new variable declared as the first
/// is what all the others find.
fn outer_names(names: &Names) -> impl Iterator<Item = TokenStream> {
    names.outer_uses().filter(|uses| uses.len() > 1).map(|uses| {
        let (first, checks) = (&uses[0], uses[1..].iter().map(|name| check(name, Some(0))));
        shielded(first, &hygienic!(let #first = __runtime::confirm::Declared::<0>; let _ = #first; #(#checks)*))
    })
}

/// Each declaration again, with a type of its own, and each use where it sees the same declarations.
fn own_names(tree: &Tree) -> Vec<TokenStream> {
    // What lies in the scope of each declaration, last first.
    let mut scopes: BTreeMap<Binding, Vec<TokenStream>> = BTreeMap::new();
    let mut outermost = Vec::new();
    for binding in tree.names.bindings().rev() {
        let (declaration, inner) = (tree.names.declaration(binding), scopes.remove(&binding).unwrap_or_default());
        if declaration.uses.is_empty() && inner.is_empty() {
            continue;
        }
        let scope = redeclared(tree, binding, declaration, inner);
        match declaration.shadowed {
            Some(shadowed) => scopes.entry(shadowed).or_default().push(scope),
            None => outermost.push(shielded(&declaration.name, &hygienic!({ #scope }))),
        }
    }
    outermost
}

fn redeclared(tree: &Tree, binding: Binding, declaration: &Declaration, inner: Vec<TokenStream>) -> TokenStream {
    let (name, index) = (&declaration.name, binding.index());
    let checks = declaration.uses.iter().map(|own| check(&own.name, own.meaning.map(Binding::index)));
    // The last needs no braces, so a long run of `let`s does not nest.
    let mut inner = inner.into_iter();
    let (last, earlier) = (inner.next(), inner.rev());
    let contents = hygienic!(let _ = &#name; #(#checks)* #({ #earlier })* #last);
    let marker = hygienic!(__runtime::confirm::Declared::<#index>);
    match declaration.kind {
        BindingKind::Constant => {
            let excuse =
                name.to_string().contains(char::is_lowercase).then(|| hygienic!(#[allow(non_upper_case_globals)]));
            hygienic!({ #excuse const #name: #marker = #marker; #contents })
        }
        // An import would hide a parameter.
        BindingKind::Parameter => {
            let imports = &tree.imports;
            hygienic!(let #name = #marker; let _ = &#name; { #(#[allow(unused_imports)] #imports)* #contents })
        }
        BindingKind::Variable | BindingKind::InSnippet => hygienic!(let #name = #marker; #contents),
    }
}

/// The function hides any outer constant, which would make a pattern of the name. It is also what
/// a name finds that sees no declaration here. This takes each name in a pattern for a new variable,
/// which holds only while all patterns are irrefutable.
fn shielded(name: &Ident, code: &TokenStream) -> TokenStream {
    let spelling = name.to_string();
    let is_snake_case = !spelling.contains(char::is_uppercase) && !spelling.contains("__");
    let excuse = (!is_snake_case).then(|| hygienic!(#[allow(non_snake_case)]));
    hygienic!(#excuse { fn #name() {} let _ = #name; #code };)
}

fn check(name: &Ident, declaration: Option<usize>) -> TokenStream {
    let span = ours_at(name.span());
    match declaration {
        Some(index) => quote_spanned!(span=> __runtime::confirm::declared_as::<#index, _>(#name);),
        None => quote_spanned!(span=> __runtime::confirm::undeclared(#name);),
    }
}
