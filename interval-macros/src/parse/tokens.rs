//! What must happen before `syn` sees the tokens: Fortran's constants, `**`, and deep nesting.

use super::pieces::{PIECE_PREFIX, Pieces};
use super::plain::HOLE_PREFIX;
use crate::tokens::is_punct;
use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Expr, Result};

/// The deepest nesting of brackets, and of operations in one expression.
pub const MAX_NESTING: usize = 1500;
/// The deepest nesting that cannot be set aside: blocks, arrays and prefix operators.
const MAX_DIRECT_NESTING: usize = 100;
/// What is nested this deep inside parentheses becomes a piece.
const PIECE_HEIGHT: usize = 16;
/// If parsing fails, `syn` drops what it has by recursing along a chain of operators.
const MAX_TOKENS_IN_A_ROW: usize = 10_000;
/// A run of punctuation as long as `<<= -` is no nesting.
const LONGEST_OPERATOR: usize = 4;
const RESERVED_PREFIXES: [&str; 2] = [PIECE_PREFIX, HOLE_PREFIX];
const NO_CFG: &str = "the macro cannot evaluate this `cfg`; put it on a constant, or use `#[enclose]`";

#[derive(Clone)]
struct Nested {
    token: TokenTree,
    /// The depth of nesting that `syn` will meet inside it.
    height: usize,
}

pub fn prepare(input: TokenStream, pieces: &mut Pieces) -> Result<TokenStream> {
    let tokens = prepare_each(input, 0, pieces)?;
    match fortran_bounds(&tokens) {
        Some(bounds) => join(&bounds, Span::call_site(), None).map(|(bounds, _)| quote!([#bounds])),
        None => Ok(join(&tokens, Span::call_site(), None)?.0),
    }
}

pub fn too_deep(span: Span, limit: usize) -> Error {
    Error::new(span, format!("this is nested more than {limit} levels deep; name inner parts with `let`"))
}

fn prepare_each(stream: TokenStream, depth: usize, pieces: &mut Pieces) -> Result<Vec<Nested>> {
    let mut tokens = Vec::new();
    for token in with_declarations_opened(stream) {
        tokens.push(match &token {
            TokenTree::Group(group) if depth == MAX_NESTING => return Err(too_deep(group.span_open(), MAX_NESTING)),
            TokenTree::Group(group) => assemble(group, &prepare_each(group.stream(), depth + 1, pieces)?, pieces)?,
            TokenTree::Ident(name) if RESERVED_PREFIXES.iter().any(|prefix| name.to_string().starts_with(prefix)) => {
                return Err(Error::new(name.span(), "the macro needs this name for itself; choose another"));
            }
            _ => Nested { token, height: 0 },
        });
    }
    Ok(tokens)
}

/// `syn` takes a `$statement` that holds a `let` for an expression, until its invisible brackets are gone.
#[inline(never)]
fn with_declarations_opened(stream: TokenStream) -> Vec<TokenTree> {
    let (mut tokens, mut opened) = (stream.into_iter().peekable(), Vec::new());
    while let Some(token) = tokens.next() {
        let Some(declaration) = declaration_in(&token) else {
            opened.push(token);
            continue;
        };
        let is_ended = declaration.last().into_iter().chain(tokens.peek()).any(|token| is_punct(token, ';'));
        opened.extend(declaration);
        opened.extend((!is_ended).then(|| Punct::new(';', Spacing::Alone).into()));
    }
    opened
}

fn declaration_in(token: &TokenTree) -> Option<Vec<TokenTree>> {
    let TokenTree::Group(group) = token else { return None };
    let contents: Vec<_> = (group.delimiter() == Delimiter::None).then(|| group.stream())?.into_iter().collect();
    let is_in_attribute = |token: &&TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Bracket,
        other => is_punct(other, '#'),
    };
    match contents.iter().find(|token| !is_in_attribute(token))? {
        TokenTree::Ident(word) if word == "let" => Some(contents),
        inner if contents.len() == 1 => declaration_in(inner),
        _ => None,
    }
}

#[inline(never)]
fn assemble(original: &Group, tokens: &[Nested], pieces: &mut Pieces) -> Result<Nested> {
    let bounds = if original.delimiter() == Delimiter::Parenthesis { fortran_bounds(tokens) } else { None };
    let (delimiter, tokens) = match &bounds {
        Some(bounds) => (Delimiter::Bracket, bounds.as_slice()),
        None => (original.delimiter(), tokens),
    };
    let (stream, height) = join(tokens, original.span_open(), can_set_aside(delimiter, tokens).then_some(pieces))?;
    let mut group = Group::new(delimiter, stream);
    group.set_span(original.span());
    Ok(Nested { token: group.into(), height: height + 1 })
}

/// Both bounds of `<a, b>` or `<a>`, with a comma between them.
fn fortran_bounds(tokens: &[Nested]) -> Option<Vec<Nested>> {
    let [first, inner @ .., last] = tokens else { return None };
    if !(is_punct(&first.token, '<') && is_punct(&last.token, '>')) {
        return None;
    }
    let comma = Nested { token: Punct::new(',', Spacing::Alone).into(), height: 0 };
    Some(if has_punct(inner, ',') { inner.to_vec() } else { [inner, &[comma], inner].concat() })
}

fn has_punct(tokens: &[Nested], character: char) -> bool {
    tokens.iter().any(|nested| is_punct(&nested.token, character))
}

fn height_of(tokens: &[Nested]) -> usize {
    tokens.iter().map(|nested| nested.height).max().unwrap_or(0)
}

fn stream_of(tokens: &[Nested]) -> TokenStream {
    tokens.iter().map(|nested| nested.token.clone()).collect()
}

/// Whether a name can stand for each item between the commas of a group.
fn can_set_aside(delimiter: Delimiter, tokens: &[Nested]) -> bool {
    // Commas inside generic arguments or closure parameters do not end an item.
    if has_punct(tokens, ',') && (has_punct(tokens, '<') || has_punct(tokens, '|')) {
        return false;
    }
    match delimiter {
        Delimiter::Parenthesis => true,
        // A fragment of `macro_rules!` may be a block or a statement, in a place where a name is not allowed.
        Delimiter::None if height_of(tokens) >= PIECE_HEIGHT && tokens.len() > 1 => {
            let is_short = |depth: usize| depth < MAX_DIRECT_NESTING && tokens.len() < MAX_TOKENS_IN_A_ROW;
            check_row(tokens).is_ok_and(is_short)
                && syn::parse2(stream_of(tokens)).is_ok_and(|expr| !ends_a_statement(&expr))
        }
        _ => false,
    }
}

/// Whether it needs no semicolon after it, as a name would.
fn ends_a_statement(expr: &Expr) -> bool {
    use Expr::*;
    matches!(expr, Let(_) | Block(_) | If(_) | ForLoop(_) | While(_) | Loop(_) | Match(_) | Unsafe(_) | Macro(_))
}

/// The contents of a group and their height. With `pieces`, tall items are set aside there.
fn join(tokens: &[Nested], opening: Span, mut pieces: Option<&mut Pieces>) -> Result<(TokenStream, usize)> {
    let unbracketed = check_row(tokens)?.saturating_sub(LONGEST_OPERATOR);
    let (mut stream, mut height) = (TokenStream::new(), 0);
    for item in tokens.split_inclusive(|nested| is_punct(&nested.token, ',')) {
        let (item, comma) = item.split_at(item.len() - usize::from(is_punct(&item[item.len() - 1].token, ',')));
        let own_height = height_of(item) + unbracketed;
        match &mut pieces {
            Some(pieces) if height_of(item) >= PIECE_HEIGHT && unbracketed < MAX_DIRECT_NESTING => {
                stream.extend([TokenTree::from(pieces.add(stream_of(item), opening))]);
            }
            _ => {
                height = height.max(own_height);
                stream.extend(stream_of(item));
            }
        }
        stream.extend(stream_of(comma));
    }
    if height >= MAX_DIRECT_NESTING {
        return Err(too_deep(opening, MAX_DIRECT_NESTING));
    }
    Ok((stream, height))
}

/// Rust reads `x ** y` as `x * *y`.
fn check_power(tokens: &[Nested], index: usize) -> Result<()> {
    let ([.., before], [first, second, ..]) = tokens.split_at(index) else { return Ok(()) };
    let ends_an_operand = match &before.token {
        TokenTree::Ident(word) => !(word == "if" || word == "return" || word == "in"),
        other => !matches!(other, TokenTree::Punct(_)),
    };
    let is_joined = matches!(&first.token, TokenTree::Punct(star) if star.spacing() == Spacing::Joint);
    if ends_an_operand && is_joined && is_punct(&first.token, '*') && is_punct(&second.token, '*') {
        let message = "`**` is not a power in Rust; write `x.powi(2)` or `x.powf(y)`";
        return Err(Error::new_spanned(stream_of(&tokens[index..index + 2]), message));
    }
    Ok(())
}

fn check_attribute(tokens: &[Nested]) -> Result<()> {
    let [hash, rest @ ..] = tokens else { return Ok(()) };
    if is_punct(&hash.token, '#')
        && let Some(Nested { token: TokenTree::Group(attribute), .. }) =
            rest.iter().find(|next| !is_punct(&next.token, '!'))
        && is_conditional(attribute.stream())
    {
        return Err(Error::new(attribute.span(), NO_CFG));
    }
    Ok(())
}

/// Whether the contents of an attribute's brackets may remove what it stands on.
fn is_conditional(attribute: TokenStream) -> bool {
    let tokens: Vec<_> = attribute.into_iter().collect();
    match &tokens[..] {
        [TokenTree::Group(fragment)] => is_conditional(fragment.stream()),
        [TokenTree::Ident(name), TokenTree::Group(list)] if name == "cfg_attr" => {
            let list: Vec<_> = list.stream().into_iter().collect();
            list.split(|token| is_punct(token, ','))
                .skip(1)
                .any(|inner| is_conditional(inner.iter().cloned().collect()))
        }
        [TokenTree::Ident(name), ..] => name == "cfg",
        _ => false,
    }
}

/// Rejects what must not stand in a row of tokens. Gives the deepest nesting without brackets: a run
/// of punctuation, or a chain in one statement.
fn check_row(tokens: &[Nested]) -> Result<usize> {
    let (mut since_semicolon, mut run, mut chained, mut longest_run) = (0, 0, 0, 0);
    for (index, Nested { token, .. }) in tokens.iter().enumerate() {
        check_power(tokens, index)?;
        check_attribute(&tokens[index..])?;
        since_semicolon = if is_punct(token, ';') { 0 } else { since_semicolon + 1 };
        run = if matches!(token, TokenTree::Punct(_)) { run + 1 } else { 0 };
        let previous = index.checked_sub(1).map(|previous| &tokens[previous].token);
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
    let follows = |characters: &str, spacing| match previous {
        Some(TokenTree::Punct(punct)) => characters.contains(punct.as_char()) && punct.spacing() == spacing,
        _ => false,
    };
    match token {
        TokenTree::Ident(word) => word == "return" || word == "break" || word == "move",
        TokenTree::Punct(punct) if punct.as_char() == '=' => {
            punct.spacing() == Spacing::Alone && !follows("<>=!.", Spacing::Joint)
        }
        _ => is_punct(token, '|') && follows("|", Spacing::Alone),
    }
}
