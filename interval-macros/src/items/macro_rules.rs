//! Expands the user's `macro_rules!`, where their definitions are in sight.
//!
//! Tokens cannot be given a new hygiene. So a name of the macro's own that could meet one of the
//! caller's is given a suffix, which [`without_suffix`] takes off again if it turns out to be no variable.

use crate::site::Site;
use crate::tokens::{is_punct, is_word, leaves, regrouped};
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::format_ident;
use std::collections::{BTreeMap, BTreeSet};
use syn::parse::{ParseStream, Parser};
use syn::{Pat, Result};

const SUFFIX: &str = "__macro";
const OPERATORS: &str = "<<= >>= ... ..= :: -> => == != <= >= && || += -= *= /= %= ^= &= |= << >> ..";

pub struct MacroRules {
    pub name: Ident,
    pub rules: TokenStream,
}

/// What a `$name` has matched.
#[derive(Clone)]
enum Capture {
    Once(TokenStream),
    Repeated(Vec<Captures>),
}

type Captures = BTreeMap<String, Capture>;

/// `$( body ) separator operator`.
struct Repetition<'a> {
    body: Vec<TokenTree>,
    separator: &'a [TokenTree],
    operator: char,
    rest: &'a [TokenTree],
}

/// The name as the macro spelled it, and the number of its expansion.
pub fn without_suffix(name: &Ident) -> Option<(Ident, usize)> {
    let text = name.to_string();
    let (spelled, expansion) = text.rsplit_once(SUFFIX)?;
    Some((format_ident!("{spelled}", span = name.span()), expansion.parse().ok()?))
}

pub fn original(name: &Ident) -> Ident {
    without_suffix(name).map_or_else(|| name.clone(), |(name, _)| original(&name))
}

fn list(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

impl MacroRules {
    /// `variables` are the names that the caller has in scope.
    pub fn expand(
        &self,
        invocation: &syn::Macro,
        expansion: usize,
        variables: &BTreeSet<String>,
    ) -> Result<TokenStream> {
        let (input, rules) = (list(invocation.tokens.clone()), list(self.rules.clone()));
        let cannot =
            || Site::of(invocation).error("`#[enclose]` cannot follow this macro; write out what it expands to");
        for rule in rules.split(|token| is_punct(token, ';')) {
            let [TokenTree::Group(matcher), _, _, TokenTree::Group(transcriber)] = rule else { continue };
            let mut captures = Captures::new();
            if matched(&list(matcher.stream()), &input, &mut captures).is_some_and(<[_]>::is_empty) {
                let given = leaves(invocation.tokens.clone()).into_iter().map(|token| token.to_string());
                // A name with a capital is an item's, unless it is seen to be a variable's.
                let (own, is_lowercase) =
                    (leaves(transcriber.stream()), |name: &String| !name.starts_with(char::is_uppercase));
                let mut clashing: BTreeSet<_> =
                    given.chain(declared_by_let(transcriber.stream())).filter(is_lowercase).collect();
                clashing.extend(variables.iter().cloned().chain(declared_alone(&own)));
                let renamer = Transcriber { clashing, labels: labels(&own), expansion };
                return renamer.transcribed(transcriber, &captures).ok_or_else(cannot);
            }
        }
        Err(cannot())
    }
}

/// The names that could outlive the macro's statements.
fn declared_by_let(transcriber: TokenStream) -> Vec<String> {
    let (mut is_in_pattern, mut names) = (false, Vec::new());
    for token in leaves(transcriber) {
        is_in_pattern = is_word(&token, "let") || (is_in_pattern && !is_punct(&token, '=') && !is_punct(&token, ';'));
        names.extend(is_in_pattern.then(|| token.to_string()));
    }
    names
}

/// The names that are a whole pattern of a `let` or a `for`.
fn declared_alone(tokens: &[TokenTree]) -> Vec<String> {
    let is_declaration = |window: &&[TokenTree]| {
        let is_path = is_punct(&window[2], ':') && is_punct(&window[3], ':');
        let ends = (!is_path && "=:;".chars().any(|end| is_punct(&window[2], end))) || is_word(&window[2], "in");
        (is_word(&window[0], "let") || is_word(&window[0], "for")) && ends
    };
    let tokens: Vec<_> = tokens.iter().filter(|token| !is_word(token, "mut")).cloned().collect();
    tokens.windows(4).filter(is_declaration).map(|window| window[1].to_string()).collect()
}

/// Those that the tokens declare or jump to. They have hygiene, which lifetimes lack.
fn labels(tokens: &[TokenTree]) -> BTreeSet<String> {
    let label = |window: &[TokenTree]| match window {
        [jump, tick, name] if is_punct(tick, '\'') && (is_word(jump, "break") || is_word(jump, "continue")) => {
            Some(name.to_string())
        }
        [tick, name, colon] if is_punct(tick, '\'') && is_punct(colon, ':') => Some(name.to_string()),
        _ => None,
    };
    tokens.windows(3).filter_map(label).collect()
}

fn repetition<'a>(body: &Group, after: &'a [TokenTree]) -> Option<Repetition<'a>> {
    let operator_at =
        |index: usize| "*+?".chars().find(|&operator| after.get(index).is_some_and(|token| is_punct(token, operator)));
    // An operator is never a separator, though `+=` is.
    let length = token_length(after);
    let index = if length == 1 && operator_at(0).is_some() { 0 } else { length };
    Some(Repetition {
        body: list(body.stream()),
        separator: &after[..index],
        operator: operator_at(index)?,
        rest: &after[index + 1..],
    })
}

/// What is left of the input after the pattern.
fn matched<'a>(
    mut pattern: &[TokenTree],
    mut input: &'a [TokenTree],
    captures: &mut Captures,
) -> Option<&'a [TokenTree]> {
    loop {
        match pattern {
            [] => return Some(input),
            [dollar, TokenTree::Group(body), after @ ..] if is_punct(dollar, '$') => {
                let repetition = repetition(body, after)?;
                (input, pattern) = (repeated(&repetition, input, captures)?, repetition.rest);
            }
            [dollar, TokenTree::Ident(name), _, TokenTree::Ident(kind), rest @ ..] if is_punct(dollar, '$') => {
                let (fragment, length) = fragment(&kind.to_string(), input)?;
                captures.insert(name.to_string(), Capture::Once(fragment));
                (input, pattern) = (&input[length..], rest);
            }
            [TokenTree::Group(expected), rest @ ..] => {
                let [TokenTree::Group(given), after @ ..] = input else { return None };
                let contents = list(given.stream());
                let left = matched(&list(expected.stream()), &contents, captures)?;
                (given.delimiter() == expected.delimiter() && left.is_empty()).then_some(())?;
                (input, pattern) = (after, rest);
            }
            _ => {
                let length = token_length(pattern);
                (token_length(input) == length && is_spelled_alike(&pattern[..length], input)).then_some(())?;
                (input, pattern) = (&input[length..], &pattern[length..]);
            }
        }
    }
}

fn repeated<'a>(
    repetition: &Repetition<'_>,
    mut input: &'a [TokenTree],
    captures: &mut Captures,
) -> Option<&'a [TokenTree]> {
    let mut rounds = Vec::new();
    while repetition.operator != '?' || rounds.is_empty() {
        let separator = if rounds.is_empty() { &[] } else { repetition.separator };
        let mut round = Captures::new();
        let start = is_spelled_alike(separator, input).then(|| &input[separator.len()..]);
        match start.and_then(|start| matched(&repetition.body, start, &mut round)) {
            Some(rest) if rest.len() < input.len() => input = rest,
            _ => break,
        }
        rounds.push(round);
    }
    for name in metavariables(repetition.body.iter().cloned().collect()) {
        let of_name = |round: &Captures| {
            round.get_key_value(&name).map(|(name, capture)| (name.clone(), capture.clone())).into_iter().collect()
        };
        captures.insert(name.clone(), Capture::Repeated(rounds.iter().map(of_name).collect()));
    }
    (repetition.operator != '+' || !rounds.is_empty()).then_some(input)
}

fn metavariables(stream: TokenStream) -> Vec<String> {
    let tokens = list(stream);
    let in_token = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => metavariables(group.stream()),
        TokenTree::Ident(name) if index > 0 && is_punct(&tokens[index - 1], '$') => vec![name.to_string()],
        _ => Vec::new(),
    };
    tokens.iter().enumerate().flat_map(in_token).collect()
}

/// Whether the input begins with these tokens.
fn is_spelled_alike(expected: &[TokenTree], input: &[TokenTree]) -> bool {
    let text = |token: &TokenTree| match token {
        TokenTree::Ident(name) => Some(original(name).to_string()),
        TokenTree::Group(_) => None,
        other => Some(other.to_string()),
    };
    input.len() >= expected.len() && expected.iter().zip(input).all(|(a, b)| text(a) == text(b))
}

/// To a macro, an operator or a lifetime is one token.
fn token_length(tokens: &[TokenTree]) -> usize {
    let mut joined = String::new();
    for token in tokens.iter().take(3) {
        let TokenTree::Punct(punct) = token else { break };
        joined.push(punct.as_char());
        if punct.spacing() == Spacing::Alone {
            break;
        }
    }
    let operator = OPERATORS.split(' ').find(|operator| joined.starts_with(operator));
    operator.map_or(if joined.starts_with('\'') { 2 } else { 1 }, str::len).min(tokens.len())
}

/// The fragment as it is transcribed, and how many tokens it took.
fn fragment(kind: &str, input: &[TokenTree]) -> Option<(TokenStream, usize)> {
    let length = match (kind, input.first()) {
        ("vis", _) => length_by_syn(kind, input)?,
        (_, None) => return None,
        ("ident", Some(TokenTree::Ident(name))) if name != "_" => 1,
        ("ident", _) => return None,
        ("tt", _) => token_length(input),
        _ => length_by_syn(kind, input)?,
    };
    let tokens = input[..length].iter().cloned().collect();
    if !matches!(kind, "expr" | "expr_2021" | "ty" | "literal") {
        return Some((tokens, length));
    }
    let mut group = Group::new(Delimiter::None, tokens);
    group.set_span(input[0].span());
    Some((TokenTree::from(group).into(), length))
}

fn length_by_syn(kind: &str, input: &[TokenTree]) -> Option<usize> {
    let skip = |stream: ParseStream<'_>| {
        match kind {
            "expr" | "expr_2021" if !stream.peek(syn::Token![_]) => stream.parse::<syn::Expr>().map(drop),
            "ty" => stream.parse::<syn::Type>().map(drop),
            "literal" => stream.parse::<syn::Lit>().map(drop),
            "path" => stream.parse::<syn::Path>().map(drop),
            "block" => stream.parse::<syn::Block>().map(drop),
            "item" => stream.parse::<syn::Item>().map(drop),
            "meta" => stream.parse::<syn::Meta>().map(drop),
            "vis" => stream.parse::<syn::Visibility>().map(drop),
            "lifetime" => stream.parse::<syn::Lifetime>().map(drop),
            "pat" => Pat::parse_multi_with_leading_vert(stream).map(drop),
            "pat_param" => Pat::parse_single(stream).map(drop),
            _ => Err(stream.error("no such fragment")),
        }?;
        Ok(stream.parse::<TokenStream>()?.into_iter().count())
    };
    if kind == "stmt" {
        return Some(
            input.iter().position(|token| is_punct(token, ';') || is_punct(token, ',')).unwrap_or(input.len()),
        );
    }
    input.len().checked_sub(skip.parse2(input.iter().cloned().collect()).ok()?)
}

struct Transcriber {
    clashing: BTreeSet<String>,
    labels: BTreeSet<String>,
    expansion: usize,
}

impl Transcriber {
    fn transcribed(&self, group: &Group, captures: &Captures) -> Option<TokenStream> {
        let (tokens, mut result) = (list(group.stream()), TokenStream::new());
        let mut rest = &tokens[..];
        loop {
            rest = match rest {
                [] => return Some(result),
                [dollar, TokenTree::Group(body), after @ ..] if is_punct(dollar, '$') => {
                    let repetition = repetition(body, after)?;
                    for (index, round) in rounds(body, captures)?.iter().enumerate() {
                        result.extend(repetition.separator.iter().filter(|_| index > 0).cloned());
                        result.extend(self.transcribed(body, round)?);
                    }
                    repetition.rest
                }
                [dollar, TokenTree::Ident(name), after @ ..] if is_punct(dollar, '$') => {
                    match captures.get(&name.to_string()) {
                        Some(Capture::Once(fragment)) => result.extend(fragment.clone()),
                        None if name == "crate" => result.extend([TokenTree::from(name.clone())]),
                        _ => return None,
                    }
                    after
                }
                [TokenTree::Group(inner), after @ ..] => {
                    result.extend([regrouped(inner, self.transcribed(inner, captures)?)]);
                    after
                }
                [token, after @ ..] => {
                    let before = &tokens[..tokens.len() - rest.len()];
                    let is_after_tick = before.last().is_some_and(|tick| is_punct(tick, '\''));
                    result.extend([match token {
                        TokenTree::Ident(name) if is_after_tick && self.labels.contains(&name.to_string()) => {
                            self.renamed(name)
                        }
                        _ => self.own(token, may_be_variable(group.delimiter(), before, after)),
                    }]);
                    after
                }
            }
        }
    }

    fn own(&self, token: &TokenTree, may_be_variable: bool) -> TokenTree {
        let TokenTree::Ident(name) = token else { return token.clone() };
        let is_keyword = syn::parse2::<Ident>(token.clone().into()).is_err();
        let is_type = ["f32", "f64", "bool"].iter().any(|ty| name == ty);
        if !may_be_variable || is_keyword || is_type || !self.clashing.contains(&name.to_string()) {
            return token.clone();
        }
        self.renamed(name)
    }

    fn renamed(&self, name: &Ident) -> TokenTree {
        format_ident!("{name}{SUFFIX}{}", self.expansion, span = name.span()).into()
    }
}

/// The captures of each round of a repetition.
fn rounds(body: &Group, captures: &Captures) -> Option<Vec<Captures>> {
    let names = metavariables(body.stream());
    let repeated =
        |name: &String| if let Capture::Repeated(rounds) = captures.get(name)? { Some(rounds) } else { None };
    let lists: Vec<_> = names.iter().filter_map(repeated).collect();
    let round = |index: usize| {
        let mut round: Captures =
            names.iter().filter_map(|name| Some((name.clone(), captures.get(name)?.clone()))).collect();
        round.extend(lists.iter().filter_map(|rounds| rounds.get(index)).flat_map(Captures::clone));
        round
    };
    Some((0..lists.first()?.len()).map(round).collect())
}

/// False for a member, a part of a path, a macro, a lifetime, a function's name and a field's label.
fn may_be_variable(delimiter: Delimiter, before: &[TokenTree], after: &[TokenTree]) -> bool {
    let ends_with = |text: &str| {
        text.len() <= before.len() && text.chars().rev().zip(before.iter().rev()).all(|(a, b)| is_punct(b, a))
    };
    let starts_with = |text: &str| text.len() <= after.len() && text.chars().zip(after).all(|(a, b)| is_punct(b, a));
    let is_in_closure = before.iter().filter(|token| is_punct(token, '|')).count() % 2 == 1;
    let begins_field = before.last().is_none_or(|token| is_punct(token, ',') || is_word(token, "pub"));
    let is_label = delimiter == Delimiter::Brace && starts_with(":") && begins_field && !is_in_closure;
    let is_member = (ends_with(".") && !ends_with("..")) || ends_with("::") || ends_with("'");
    let is_qualifier = starts_with("::") || (starts_with("!") && !starts_with("!="));
    !(is_label || is_member || is_qualifier || before.last().is_some_and(|token| is_word(token, "fn")))
}
