//! The options of the macros.

use crate::known::{KnownFunction, VectorType, Width};
use crate::site::Site;
use crate::tokens::is_punct;
use interval_core::Interval;
use interval_optimizer::Effort;
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, ExprLit, ExprRange, ExprUnary, Ident, Lit, Path, Result, Token, UnOp, parenthesized};

const EXPECTED: &str = "expected `effort = fast`, `effort = full` or a range hint such as `x in 0.0..=1.0`";
const EXPECTED_IN_ATTRIBUTE: &str = "expected `effort = fast`, `with(..)`, `alias(..)`, `rounds = 64`, \
    a length such as `N = 3` or `v.len() = 3`, or a range hint such as `x in 0.0..=1.0`";
const MAX_COUNT: usize = 1000;

#[derive(Clone, Default)]
pub struct Options {
    pub effort: Option<Effort>,
    pub hints: Vec<(Expr, Interval)>,
    /// The annotated modules to look into.
    pub with: Vec<Path>,
    pub aliases: Vec<Alias>,
    /// How often a loop is unrolled if the macro cannot tell when it ends.
    pub rounds: Option<usize>,
    /// The values of const generics, and the lengths of slices.
    pub lengths: Vec<Length>,
}

#[derive(Clone)]
pub struct Length {
    pub name: Ident,
    count: usize,
    /// Given on a `mod` or an `impl`, for those of its functions that have the name.
    pub is_inherited: bool,
}

/// The user's word that a function, a method or a type is one that the macro knows.
#[derive(Clone)]
pub struct Alias {
    pub foreign: Path,
    pub known: Path,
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

impl Options {
    pub fn of_expression(tokens: TokenStream) -> Result<Self> {
        syn::parse::Parser::parse2(|input: ParseStream<'_>| Self::parse(input, false), tokens)
    }

    pub fn of_attribute(tokens: TokenStream) -> Result<Self> {
        syn::parse::Parser::parse2(|input: ParseStream<'_>| Self::parse(input, true), tokens)
    }

    /// With what an item passes down to those inside it.
    pub fn within(mut self, outer: &Self) -> Self {
        self.aliases.extend(outer.aliases.iter().cloned());
        self.lengths.extend(outer.lengths.iter().map(|length| Length { is_inherited: true, ..length.clone() }));
        Self { effort: self.effort.or(outer.effort), rounds: self.rounds.or(outer.rounds), ..self }
    }

    pub fn length_of(&self, name: &str) -> Option<usize> {
        self.lengths.iter().find(|length| length.name == name).map(|length| length.count)
    }

    fn parse(input: ParseStream<'_>, is_attribute: bool) -> Result<Self> {
        let (mut options, expected) = (Self::default(), if is_attribute { EXPECTED_IN_ATTRIBUTE } else { EXPECTED });
        while !input.is_empty() {
            if !(is_attribute && options.parse_for_attribute(input)?) {
                options.parse_for_both(input, expected)?;
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(options)
    }

    fn parse_for_both(&mut self, input: ParseStream<'_>, expected: &str) -> Result<()> {
        let unexpected = |error: Error| Error::new(error.span(), expected);
        if !input.peek2(Token![=]) {
            let place: Expr = input.parse().map_err(unexpected)?;
            input.parse::<Token![in]>().map_err(|_| Site::of(&place).error(expected))?;
            self.hints.push((place, range(&input.parse()?)?));
            return Ok(());
        }
        let (name, _, value): (Ident, Token![=], Ident) =
            (input.parse().map_err(unexpected)?, input.parse()?, input.parse().map_err(unexpected)?);
        let chosen = match (&*name.to_string(), &*value.to_string()) {
            ("effort", "fast") => Effort::Fast,
            ("effort", "full") => Effort::Full,
            ("effort", _) => return Err(Site::of(&value).error("the efforts are `fast` and `full`")),
            _ => return Err(Site::of(&name).error(expected)),
        };
        match self.effort.replace(chosen) {
            Some(_) => Err(Site::of(&name).error("the effort is given twice; remove one")),
            None => Ok(()),
        }
    }

    /// Whether the next option was one that only the attribute has.
    fn parse_for_attribute(&mut self, input: ParseStream<'_>) -> Result<bool> {
        let ahead = input.fork();
        let Ok(name) = ahead.parse::<Ident>() else { return Ok(false) };
        if ahead.peek(syn::token::Paren) && (name == "with" || name == "alias") {
            input.parse::<Ident>()?;
            let list;
            parenthesized!(list in input);
            if name == "with" {
                self.with.extend(Punctuated::<_, Token![,]>::parse_terminated_with(&list, Path::parse_mod_style)?);
            } else {
                self.aliases.extend(Punctuated::<Alias, Token![,]>::parse_terminated(&list)?);
            }
            return Ok(true);
        }
        let is_slice = ahead.parse::<Token![.]>().is_ok();
        if is_slice
            && !(ahead.parse::<Ident>().is_ok_and(|method| method == "len") && ahead.parse::<TokenTree>().is_ok())
        {
            return Ok(false);
        }
        if name == "effort" || ahead.parse::<Token![=]>().is_err() || !ahead.peek(syn::LitInt) {
            return Ok(false);
        }
        let literal: syn::LitInt = ahead.parse()?;
        let count = literal.base10_parse().ok().filter(|&count| count <= MAX_COUNT);
        let count = count.ok_or_else(|| Site::of(&literal).error(format!("this can be at most {MAX_COUNT}")))?;
        if name == "rounds" && !is_slice {
            self.rounds = Some(count);
        } else {
            self.lengths.push(Length { name, count, is_inherited: false });
        }
        syn::parse::discouraged::Speculative::advance_to(input, &ahead);
        Ok(true)
    }
}

impl Parse for Alias {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let unexpected =
            |error: Error| Error::new(error.span(), "expected an alias such as `ops::sin = sin` or `Real = f64`");
        let (foreign, _, known): (_, Token![=], Path) = (
            Path::parse_mod_style(input).map_err(unexpected)?,
            input.parse().map_err(unexpected)?,
            input.parse().map_err(unexpected)?,
        );
        let name = known.segments[known.segments.len() - 1].ident.to_string();
        if KnownFunction::of_alias(&name).is_none()
            && Width::named(&name).is_none()
            && VectorType::named(&name).is_none()
        {
            return Err(Site::of(&known).error(format!(
                "the macro does not know `{name}`; name a function such as `sin`, a float, or a vector such as `glam::Vec3`"
            )));
        }
        Ok(Self { foreign, known })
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
