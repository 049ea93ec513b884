//! The comparisons of the crate `approx`.

use super::assumption::Assumption;
use super::resolver::Resolver;
use super::tree::{ExprId, ExprKind};
use crate::site::Site;
use crate::surroundings;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Result, Token};

/// `abs_diff_eq!` or one of its kin.
pub struct Closeness {
    pub sides: [ExprId; 2],
    pub epsilon: Option<ExprId>,
    pub tolerance: Tolerance,
    pub is_negated: bool,
    /// The options are evaluated as they are written.
    pub is_epsilon_last: bool,
}

/// What is allowed beyond `epsilon`. `None` stands for the default.
#[derive(Clone, Copy)]
pub enum Tolerance {
    Absolute,
    Relative(Option<ExprId>),
    Ulps(Option<ExprId>),
}

impl Resolver {
    /// Any macro that gives a value.
    pub fn macro_value(&mut self, invocation: &syn::Macro) -> ExprId {
        match self.closeness(invocation) {
            Some(Ok(closeness)) => self.add(ExprKind::Closeness(Box::new(closeness)), Site::of(invocation)),
            Some(Err(error)) => self.unsupported(invocation, error),
            None => self.macro_call(invocation),
        }
    }

    /// `None` for another macro.
    #[inline(never)]
    fn closeness(&mut self, invocation: &syn::Macro) -> Option<Result<Closeness>> {
        let (path, name) = (&invocation.path, &invocation.path.segments.last()?.ident);
        let spelling = name.to_string();
        let (tolerance, is_negated) = match spelling.rsplit_once('_').filter(|(_, end)| ["eq", "ne"].contains(end))? {
            ("abs_diff", end) => (Tolerance::Absolute, end == "ne"),
            ("relative", end) => (Tolerance::Relative(None), end == "ne"),
            ("ulps", end) => (Tolerance::Ulps(None), end == "ne"),
            _ => return None,
        };
        let is_of_approx = || match path.get_ident() {
            Some(name) => self.own_macro(invocation).is_none() && !surroundings::has_own_macro(name, &["approx"]),
            None => path.segments[0].ident == "approx",
        };
        let approx = (self.is_annotated() && is_of_approx()).then(|| surroundings::dependency("approx"))??;
        let name = Ident::new(&spelling, name.span());
        self.assume(Assumption::SameItem { written: self.spell(path), expected: quote!(#approx::#name) });
        Some(self.arguments_of_closeness(self.pieces.restored(invocation.tokens.clone()), tolerance, is_negated))
    }

    fn arguments_of_closeness(
        &mut self,
        tokens: TokenStream,
        tolerance: Tolerance,
        is_negated: bool,
    ) -> Result<Closeness> {
        let site = Site::of(&tokens);
        let refusal =
            || site.error("expected two reals, then each of `epsilon`, `max_relative` and `max_ulps` at most once");
        let tokens = super::tokens::prepare(tokens, &mut self.pieces)?;
        let arguments = Vec::from_iter(Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens)?);
        let [left, right, options @ ..] = &arguments[..] else { return Err(refusal()) };
        let sides = [left, right].map(|side| self.expr_in(false, side));
        let mut closeness = Closeness { sides, epsilon: None, tolerance, is_negated, is_epsilon_last: false };
        for option in options {
            let Expr::Assign(syn::ExprAssign { left, right, .. }) = option else { return Err(refusal()) };
            let (name, value) = (quote!(#left).to_string(), Some(self.expr_in(false, right)));
            closeness.is_epsilon_last = name == "epsilon";
            match (&*name, closeness.tolerance) {
                ("epsilon", _) if closeness.epsilon.is_none() => closeness.epsilon = value,
                ("max_relative", Tolerance::Relative(None)) => closeness.tolerance = Tolerance::Relative(value),
                ("max_ulps", Tolerance::Ulps(None)) => closeness.tolerance = Tolerance::Ulps(value),
                _ => return Err(refusal()),
            }
        }
        Ok(closeness)
    }
}
