//! Code by which rustc confirms what the macro took each name to mean. None of it runs.

use super::{assumptions, hygienic};
use crate::body::Body;
use crate::parse::{Binding, BindingKind, Confirmable, Declaration, Names, Tree};
use crate::site::ours_at;
use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;
use std::collections::{BTreeMap, BTreeSet};

/// An item for `interval!`, or nothing if nothing was assumed.
pub fn of_formula(tree: &Tree, context: &Confirmable) -> Option<TokenStream> {
    let assumptions =
        context.assumptions.iter().filter_map(|assumption| assumptions::statement(&tree.items, assumption));
    item(&assumptions.chain(outer_names(&tree.names)).chain(own_names(tree, context, &context.imports)).collect())
}

fn item(checks: &TokenStream) -> Option<TokenStream> {
    (!checks.is_empty()).then(|| {
        hygienic! {
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            fn __confirm_names() { #checks }
        }
    })
}

/// Statements for an annotated function and all that it has inlined. They may name its `Self`.
pub fn of_function(body: &Body) -> TokenStream {
    let (tree, used, mut written) = (&body.tree, &body.used, BTreeSet::new());
    let functions = used.functions.iter().map(|id| &tree.functions[id].context);
    let (mut names, mut checks) = (TokenStream::new(), TokenStream::new());
    let mut distinct = |assumptions: &[_], imports: &[syn::ItemUse]| {
        let statements = assumptions.iter().filter_map(|assumption| assumptions::statement(&tree.items, assumption));
        let statements: TokenStream =
            statements.filter(|statement| !imports.is_empty() || written.insert(statement.to_string())).collect();
        (!statements.is_empty()).then(|| hygienic!({ #(#[allow(unused_imports)] #imports)* #statements }))
    };
    for context in functions.chain(used.constants.iter().map(|id| &tree.constants[id].context)) {
        let imports = if tree.items.module_of(context.scope) == tree.items.here { &context.imports[..] } else { &[] };
        names.extend(own_names(tree, context, imports));
        checks.extend(distinct(&context.assumptions, imports));
    }
    checks.extend(distinct(&used.assumptions, &[]));
    let names = item(&names);
    hygienic!(#names #[allow(clippy::all, clippy::pedantic, clippy::nursery)] if false { #checks };)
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
fn own_names(tree: &Tree, context: &Confirmable, imports: &[syn::ItemUse]) -> Vec<TokenStream> {
    // What lies in the scope of each declaration, last first.
    let mut scopes: BTreeMap<Binding, Vec<TokenStream>> = BTreeMap::new();
    let mut outermost = Vec::new();
    for binding in tree.names.bindings().take(context.bindings.end).skip(context.bindings.start).rev() {
        let (declaration, inner) = (tree.names.declaration(binding), scopes.remove(&binding).unwrap_or_default());
        if (declaration.uses.is_empty() && inner.is_empty()) || declaration.kind == BindingKind::Receiver {
            continue;
        }
        let scope = redeclared(imports, binding, declaration, inner);
        match declaration.shadowed {
            Some(shadowed) => scopes.entry(shadowed).or_default().push(scope),
            None => outermost.push(shielded(&declaration.name, &hygienic!({ #scope }))),
        }
    }
    outermost
}

fn redeclared(
    imports: &[syn::ItemUse],
    binding: Binding,
    declaration: &Declaration,
    inner: Vec<TokenStream>,
) -> TokenStream {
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
            hygienic!(let #name = #marker; let _ = &#name; { #(#[allow(unused_imports)] #imports)* #contents })
        }
        BindingKind::Variable | BindingKind::InSnippet | BindingKind::Receiver => {
            hygienic!(let #name = #marker; #contents)
        }
    }
}

/// The function hides any outer constant, which would make a pattern of the name. It is also what
/// a name finds that sees no declaration here.
fn shielded(name: &Ident, code: &TokenStream) -> TokenStream {
    let excuse = excuse_for_variable(name);
    hygienic!(#excuse { fn #name() {} let _ = #name; #code };)
}

pub fn excuse_for_variable(name: &Ident) -> Option<TokenStream> {
    let spelling = name.to_string();
    let is_snake_case = !spelling.contains(char::is_uppercase) && !spelling.contains("__");
    (!is_snake_case).then(|| hygienic!(#[allow(non_snake_case)]))
}

fn check(name: &Ident, declaration: Option<usize>) -> TokenStream {
    let span = ours_at(name.span());
    match declaration {
        Some(index) => quote_spanned!(span=> __runtime::confirm::declared_as::<#index, _>(#name);),
        None => quote_spanned!(span=> __runtime::confirm::undeclared(#name);),
    }
}
