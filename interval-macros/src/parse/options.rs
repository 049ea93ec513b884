//! `effort = fast` and range hints.

use super::tokens::is_punct;
use crate::site::Site;
use interval_core::Interval;
use interval_optimizer::Effort;
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, ExprLit, ExprRange, ExprUnary, Ident, Lit, Result, Token, UnOp};

const EXPECTED: &str = "expected `effort = fast`, `effort = full` or a range hint such as `x in 0.0..=1.0`";

#[derive(Default)]
pub struct Options {
    pub effort: Effort,
    pub hints: Vec<(Expr, Interval)>,
}

/// The tokens before and after the first semicolon.
pub fn split(input: TokenStream) -> Result<(TokenStream, TokenStream)> {
    let mut tokens = input.into_iter().peekable();
    if let Some(TokenTree::Ident(word)) = tokens.peek()
        && word == "let"
    {
        return Err(Site::of(&word).error("put statements in a block: `{ let t = x * x; t - x }`"));
    }
    Ok((tokens.by_ref().take_while(|token| !is_punct(token, ';')).collect(), tokens.collect()))
}

impl Parse for Options {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (mut effort, mut hints) = (None, Vec::new());
        let unexpected = |error: Error| Error::new(error.span(), EXPECTED);
        while !input.is_empty() {
            if input.peek2(Token![=]) {
                let (name, _, value): (Ident, Token![=], Ident) =
                    (input.parse().map_err(unexpected)?, input.parse()?, input.parse().map_err(unexpected)?);
                let chosen = match (&*name.to_string(), &*value.to_string()) {
                    ("effort", "fast") => Effort::Fast,
                    ("effort", "full") => Effort::Full,
                    ("effort", _) => return Err(Site::of(&value).error("the efforts are `fast` and `full`")),
                    _ => return Err(Site::of(&name).error(EXPECTED)),
                };
                if effort.replace(chosen).is_some() {
                    return Err(Site::of(&name).error("the effort is given twice; remove one"));
                }
            } else {
                let place: Expr = input.parse().map_err(unexpected)?;
                input.parse::<Token![in]>().map_err(|_| Site::of(&place).error(EXPECTED))?;
                hints.push((place, range(&input.parse()?)?));
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(Self { effort: effort.unwrap_or_default(), hints })
    }
}

fn range(expr: &Expr) -> Result<Interval> {
    let ends = match expr {
        Expr::Group(group) => return range(&group.expr),
        Expr::Range(ExprRange { start: Some(start), end: Some(end), .. }) => number(start).zip(number(end)),
        _ => None,
    };
    let (inf, sup) = ends.ok_or_else(|| Site::of(expr).error("a range hint takes two literals, as in `0.0..=1.0`"))?;
    Interval::try_new(inf, sup).map_err(|_| Site::of(expr).error("this range is empty; put its lower end first"))
}

fn number(expr: &Expr) -> Option<f64> {
    match expr {
        Expr::Group(group) => number(&group.expr),
        Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => number(expr).map(|value| -value),
        Expr::Lit(ExprLit { lit: Lit::Float(literal), .. }) => literal.base10_parse().ok(),
        Expr::Lit(ExprLit { lit: Lit::Int(literal), .. }) => literal.base10_parse().ok(),
        _ => None,
    }
}
