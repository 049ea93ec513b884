//! What must happen before `syn` sees the tokens: Fortran's constants, `**`, and deep nesting.
//!
//! `syn` recurses with large frames, on a stack that we cannot grow. So deeply nested parentheses
//! are replaced by names, and parsed one piece at a time when they are reached.

use super::whole_macro_error;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Error, Expr, Result};

/// The deepest nesting of brackets, and of operations in one expression.
pub const MAX_NESTING: usize = 1500;
/// The deepest nesting that cannot be deferred: blocks, arrays and prefix operators.
const MAX_DIRECT_NESTING: usize = 100;
const DEFERRED_AT: usize = 16;
/// If parsing fails, `syn` drops what it has by recursing along a chain of operators.
const MAX_TOKENS_IN_A_ROW: usize = 10_000;
pub const NO_CFG: &str = "a macro cannot evaluate `cfg`; put it on a constant or on the whole function";
const DEFERRED_PREFIX: &str = "__deferred";

/// The pieces that names stand for.
#[derive(Default)]
pub struct Deferred(Vec<TokenStream>);

impl Deferred {
    pub fn get(&self, name: &Ident) -> Option<TokenStream> {
        self.0.get(name.to_string().strip_prefix(DEFERRED_PREFIX)?.parse::<usize>().ok()?).cloned()
    }

    /// Gives the piece's place and its name.
    pub fn add(&mut self, piece: TokenStream, span: Span) -> (usize, Ident) {
        self.0.push(piece);
        (self.0.len() - 1, format_ident!("{DEFERRED_PREFIX}{}", self.0.len() - 1, span = span))
    }

    pub fn set(&mut self, place: usize, piece: TokenStream) {
        self.0[place] = piece;
    }
}

pub fn prepare(input: TokenStream) -> Result<(TokenStream, Deferred)> {
    let mut deferred = Deferred::default();
    let wrapped = Group::new(Delimiter::Parenthesis, input);
    let (group, _) = prepare_group(&wrapped, 0, &mut deferred)?;
    Ok((if group.delimiter() == Delimiter::Bracket { quote!(#group) } else { group.stream() }, deferred))
}

pub fn parse_expression(tokens: TokenStream, deferred: &mut Deferred) -> Result<Expr> {
    if tokens.is_empty() {
        return Err(whole_macro_error("expected a formula, such as `x * (1.0 - x)`"));
    }
    let mut expr = syn::parse2(tokens)?;
    deferred.shorten_expression(&mut expr);
    Ok(expr)
}

pub fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

pub fn too_deep(span: Span, limit: usize) -> Error {
    Error::new(span, format!("this is nested more than {limit} levels deep; name inner parts with `let`"))
}

/// Also gives the depth of nesting that `syn` will meet.
fn prepare_group(group: &Group, depth: usize, deferred: &mut Deferred) -> Result<(Group, usize)> {
    if depth > MAX_NESTING {
        return Err(too_deep(group.span_open(), MAX_NESTING));
    }
    let mut tokens = Vec::new();
    for token in group.stream() {
        tokens.push(match token {
            TokenTree::Group(inner) => {
                prepare_group(&inner, depth + 1, deferred).map(|(inner, height)| (inner.into(), height))?
            }
            other => (other, 0),
        });
    }
    assemble(group, tokens, deferred)
}

#[inline(never)]
fn assemble(original: &Group, mut tokens: Vec<(TokenTree, usize)>, deferred: &mut Deferred) -> Result<(Group, usize)> {
    let mut delimiter = original.delimiter();
    if let (Delimiter::Parenthesis, [first, inner @ .., last]) = (delimiter, &tokens[..])
        && is_punct(&first.0, '<')
        && is_punct(&last.0, '>')
    {
        let (inner, comma) = (inner.to_vec(), quote!(,).into_iter().map(|comma| (comma, 0)).collect());
        let is_single = !inner.iter().any(|token| is_punct(&token.0, ','));
        (delimiter, tokens) =
            (Delimiter::Bracket, if is_single { [inner.clone(), comma, inner].concat() } else { inner });
    }
    let prefix_run = check_row(&tokens)?;

    let height_of = |tokens: &[(TokenTree, usize)]| tokens.iter().map(|token| token.1).max().unwrap_or(0);
    // Commas inside generic arguments or closure parameters do not end an expression.
    let has = |character| tokens.iter().any(|token| is_punct(&token.0, character));
    let can_defer =
        matches!(delimiter, Delimiter::Parenthesis | Delimiter::None) && !(has(',') && (has('<') || has('|')));
    let (mut stream, mut height) = (TokenStream::new(), 0);
    for item in tokens.split_inclusive(|token| is_punct(&token.0, ',')) {
        let (expression, comma) = item.split_at(item.len() - usize::from(is_punct(&item[item.len() - 1].0, ',')));
        let piece: TokenStream = expression.iter().map(|token| token.0.clone()).collect();
        if can_defer && height_of(item) >= DEFERRED_AT {
            stream.extend([TokenTree::from(deferred.add(piece, original.span()).1)]);
        } else {
            height = height.max(height_of(item) + prefix_run.saturating_sub(4));
            stream.extend(piece);
        }
        stream.extend(comma.iter().map(|token| token.0.clone()));
    }
    if height >= MAX_DIRECT_NESTING {
        return Err(too_deep(original.span_open(), MAX_DIRECT_NESTING));
    }
    let mut group = Group::new(delimiter, stream);
    group.set_span(original.span());
    Ok((group, height + 1))
}

/// Rejects `x ** y`, which Rust reads as `x * *y`, `#[cfg]` and overlong rows. Gives the deepest
/// nesting without brackets: a run of punctuation, or a chain in one statement.
fn check_row(tokens: &[(TokenTree, usize)]) -> Result<usize> {
    let (mut since_semicolon, mut run, mut chained, mut longest_run) = (0, 0, 0, 0);
    for (index, (token, _)) in tokens.iter().enumerate() {
        if let (TokenTree::Punct(star), Some((next, _))) = (token, tokens.get(index + 1))
            && (star.as_char(), star.spacing()) == ('*', Spacing::Joint)
            && is_punct(next, '*')
            && index > 0
            && run == 0
            && !matches!(&tokens[index - 1].0, TokenTree::Ident(word) if matches!(&*word.to_string(), "if" | "return" | "in"))
        {
            return Err(Error::new_spanned(
                quote!(#star #next),
                "`**` is not a power in Rust; write `x.powi(2)` or `x.powf(y)`",
            ));
        }
        if let Some((TokenTree::Group(attribute), _)) = tokens.get(index + 1).filter(|_| is_punct(token, '#'))
            && matches!(attribute.stream().into_iter().next(), Some(TokenTree::Ident(name)) if name == "cfg")
        {
            return Err(Error::new(attribute.span(), NO_CFG));
        }
        since_semicolon = if is_punct(token, ';') { 0 } else { since_semicolon + 1 };
        run = if matches!(token, TokenTree::Punct(_)) { run + 1 } else { 0 };
        let previous = index.checked_sub(1).map(|previous| &tokens[previous].0);
        chained = if is_punct(token, ';') || is_punct(token, ',') {
            0
        } else {
            chained + usize::from(takes_the_rest(previous, token))
        };
        longest_run = longest_run.max(run).max(chained);
        if since_semicolon > MAX_TOKENS_IN_A_ROW {
            let message =
                format!("this expression has more than {MAX_TOKENS_IN_A_ROW} tokens; split it into several formulas");
            return Err(Error::new(token.span(), message));
        }
    }
    Ok(longest_run)
}

/// Whether a token makes all that follows its operand: `return`, an assignment, or a closure that is
/// the body of another.
fn takes_the_rest(previous: Option<&TokenTree>, token: &TokenTree) -> bool {
    let follows = |characters: &str, spacing| matches!(previous, Some(TokenTree::Punct(punct)) if characters.contains(punct.as_char()) && punct.spacing() == spacing);
    match token {
        TokenTree::Ident(word) => word == "return" || word == "break" || word == "move",
        TokenTree::Punct(punct) if punct.as_char() == '=' => {
            punct.spacing() == Spacing::Alone && !follows("<>=!.", Spacing::Joint)
        }
        _ => is_punct(token, '|') && follows("|", Spacing::Alone),
    }
}
