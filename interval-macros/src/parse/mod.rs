//! The first stage: from tokens to a tree in which every name is resolved.
//!
//! The two macros read some spellings differently. Most of that is settled here; `docs/front-end.md` lists the rest.

mod aggregates;
mod assumption;
mod branches;
mod calls;
mod closeness;
mod definitions;
mod macros;
mod names;
mod paths;
mod patterns;
mod pieces;
mod plain;
mod resolver;
mod statements;
mod tokens;
mod tree;
mod types;
mod vectors;

pub use assumption::{Assumption, Implied};
pub use calls::{is_method_of_sequences, no_enclosure};
pub use closeness::{Closeness, Tolerance};
pub use definitions::{Confirmable, Definition, GenericParameter, Head, Owner};
pub use names::{Binding, BindingKind, Declaration, Names, Outer, OuterId, OuterKind};
pub use paths::unseen_struct;
pub use plain::{Manner, Mention, MentionRoot, Probe, Snippet};
pub use resolver::{GenericArgument, method_of_operator};
pub use tokens::{MAX_NESTING, too_deep};
pub use tree::*;
pub use types::TypeKind;
pub use vectors::{library_path, vector_path};

use crate::items::{self, FunctionId, Items, Options, TypeItemId};
use crate::site::Site;
use interval_core::Interval;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use resolver::{Context, Resolver};
use std::collections::BTreeSet;
use syn::Result;

/// What either macro was given.
pub struct Parsed {
    pub tree: Tree,
    pub options: Options,
    pub hints: Vec<Hint>,
}

/// `place in range`.
pub struct Hint {
    pub place: ExprId,
    pub range: Interval,
}

/// The formula of `interval!`.
pub struct Expression {
    pub body: ExprId,
    pub context: Confirmable,
}

/// The function that is to get bounds.
pub struct Root<'a> {
    pub items: &'a Items,
    pub id: FunctionId,
    pub options: &'a Options,
    /// Whether it stands in an `impl`.
    pub is_member: bool,
}

/// Reads `formula` or `formula; options`.
pub fn expression(input: TokenStream) -> Result<(Expression, Parsed)> {
    let (formula, options) = items::split(input)?;
    if formula.is_empty() {
        return Err(Site::whole_macro().error("expected a formula, such as `x * (1.0 - x)`"));
    }
    let mut resolver = Resolver::default();
    let formula = tokens::prepare(formula, &mut resolver.pieces)?;
    let (formula, options) = (resolver.pieces.parse_expr(formula)?, Options::of_expression(options)?);
    let body = resolver.whole_formula(&formula);
    let hints = hints(&mut resolver, &options);
    Ok((Expression { body, context: resolver.confirmable(0) }, Parsed { tree: resolver.tree, options, hints }))
}

/// `real_names` are the types out of sight that are to be taken for floats.
pub fn function(root: &Root<'_>, real_names: &BTreeSet<String>) -> Parsed {
    let mut resolver = Resolver::default();
    (resolver.tree.items, resolver.options, resolver.real_names) =
        (root.items.clone(), root.options.clone(), real_names.clone());
    (resolver.root, resolver.root_is_member) = (Some(root.id), root.is_member);
    let mut own_hints = Vec::new();
    resolver.function(root.id, |resolver| own_hints = hints(resolver, root.options));
    resolver.parse_wanted();
    Parsed { tree: resolver.tree, options: resolver.options, hints: own_hints }
}

/// Reads the type of a struct.
pub fn type_item(items: &Items, id: TypeItemId) -> (TypeId, Parsed) {
    let mut resolver = Resolver::default();
    (resolver.tree.items, resolver.context) = (items.clone(), Context::new(items[id].scope));
    let ty = resolver.type_at(&items[id].name.clone().into());
    resolver.parse_wanted();
    (ty, Parsed { tree: resolver.tree, options: Options::default(), hints: Vec::new() })
}

fn hints(resolver: &mut Resolver, options: &Options) -> Vec<Hint> {
    let hint = |(place, range): &(syn::Expr, Interval)| {
        let field = as_field_of_self(resolver, place);
        Hint { place: resolver.expr(field.as_ref().unwrap_or(place)), range: *range }
    };
    options.hints.iter().map(hint).collect()
}

/// A hint may leave out `self.`, as the explanation that suggests it does.
fn as_field_of_self(resolver: &Resolver, place: &syn::Expr) -> Option<syn::Expr> {
    let receiver = resolver.tree.items[resolver.root?].signature.receiver()?.self_token;
    let first = place.to_token_stream().into_iter().next()?;
    let is_field = matches!(&first, TokenTree::Ident(name)
        if name != "self" && name.to_string().starts_with(char::is_lowercase) && resolver.tree.names.find(name).is_none());
    let receiver = Ident::new("self", receiver.span.located_at(first.span()));
    is_field.then(|| syn::parse2(quote!(#receiver.#place)).ok())?
}
