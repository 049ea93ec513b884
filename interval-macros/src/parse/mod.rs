//! The first stage: from tokens to a tree in which every name is resolved.
//!
//! The two macros read some spellings differently. Most of that is settled here; `docs/front-end.md` lists the rest.

mod calls;
mod constants;
mod literal;
mod names;
mod options;
mod pieces;
mod plain;
mod resolver;
mod statements;
mod tokens;
mod tree;
mod types;

pub use calls::NO_ENCLOSURE;
pub use constants::Mathematical;
pub use literal::Decimal;
pub use names::{Binding, BindingKind, Declaration, Names, Outer, OuterId, OuterKind};
pub use pieces::regrouped;
pub use plain::{Manner, Mention, MentionRoot, Probe, Snippet};
pub use tree::*;
pub use types::{NO_F32, Primitive, TypeKind};

use crate::site::Site;
use interval_core::Interval;
use interval_optimizer::Effort;
use options::Options;
use pieces::Pieces;
use proc_macro2::TokenStream;
use quote::ToTokens;
use resolver::{Macro, Resolver};
use syn::{FnArg, Result, ReturnType};

pub const RESULTS: &str = "the result must be `f64`, or a tuple or array of `f64`";

/// What either macro was given.
pub struct Parsed {
    pub tree: Tree,
    pub body: ExprId,
    pub effort: Effort,
    pub hints: Vec<Hint>,
}

/// `place in range`.
pub struct Hint {
    pub place: ExprId,
    pub range: Interval,
}

/// The signature of an annotated function.
pub struct Header {
    pub name: proc_macro2::Ident,
    pub parameters: Vec<(Pattern, TypeId)>,
    pub result: TypeId,
}

/// Reads `formula` or `formula; options`.
pub fn expression(input: TokenStream) -> Result<Parsed> {
    let (formula, options) = options::split(input)?;
    if formula.is_empty() {
        return Err(Site::whole_macro().error("expected a formula, such as `x * (1.0 - x)`"));
    }
    let mut pieces = Pieces::default();
    let formula = tokens::prepare(formula, &mut pieces)?;
    let (formula, options) = (pieces.parse_expr(formula)?, syn::parse2::<Options>(options)?);
    let mut resolver = Resolver::new(pieces, Macro::Interval);
    let body = resolver.whole_formula(&formula);
    let hints = hints(&mut resolver, &options);
    Ok(Parsed { tree: resolver.tree, body, effort: options.effort, hints })
}

/// Reads an annotated function, and the attribute's options.
pub fn function(signature: &syn::Signature, block: TokenStream, options: TokenStream) -> Result<(Header, Parsed)> {
    let (parameters, result) = parameters_and_result(signature)?;
    let mut pieces = Pieces::default();
    let block = tokens::prepare(block, &mut pieces)?;
    let (block, options) = (pieces.parse_block(block)?, syn::parse2::<Options>(options)?);
    let mut resolver = Resolver::new(pieces, Macro::Enclose { own_name: signature.ident.clone() });
    let types: Vec<_> = parameters.iter().map(|parameter| resolver.ty(&parameter.ty)).collect();
    let result = resolver.ty(result);
    let patterns = parameters.iter().map(|parameter| resolver.pattern(&parameter.pat, BindingKind::Parameter));
    let header = Header { name: signature.ident.clone(), parameters: patterns.zip(types).collect(), result };
    let hints = hints(&mut resolver, &options);
    let body = resolver.outermost_block(&block);
    Ok((header, Parsed { tree: resolver.tree, body, effort: options.effort, hints }))
}

fn hints(resolver: &mut Resolver, options: &Options) -> Vec<Hint> {
    options.hints.iter().map(|(place, range)| Hint { place: resolver.expr(place), range: *range }).collect()
}

fn parameters_and_result(signature: &syn::Signature) -> Result<(Vec<&syn::PatType>, &syn::Type)> {
    if !signature.generics.params.is_empty() {
        let message = "generics are not supported; annotate a function of `f64` with fixed array lengths";
        return Err(Site::of(&signature.generics).error(message));
    }
    if let Some(keyword) = &signature.asyncness {
        return Err(
            Site::of(keyword).error("an `async` function cannot be enclosed; move the formula into a plain one")
        );
    }
    let parameters = signature.inputs.iter().map(parameter).collect::<Result<_>>()?;
    match &signature.output {
        ReturnType::Type(_, result) => Ok((parameters, result)),
        ReturnType::Default => Err(Site::of(&signature.ident).error(RESULTS)),
    }
}

fn parameter(input: &FnArg) -> Result<&syn::PatType> {
    let FnArg::Typed(typed) = input else {
        let message = "methods are not supported; annotate a free function that takes the fields as parameters";
        return Err(Site::of(input).error(message));
    };
    match typed.attrs.iter().find(|attribute| tokens::is_conditional(attribute.meta.to_token_stream())) {
        Some(attribute) => Err(Site::of(attribute).error(tokens::NO_CFG)),
        None => Ok(typed),
    }
}
