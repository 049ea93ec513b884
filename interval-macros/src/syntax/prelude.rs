//! The plain Rust that runs before a plan, in source order, and fills in its inputs.

use super::constants::Mathematical;
use super::value::{Plain, Type};
use interval_core::Interval;
use interval_optimizer::{Id, Operand};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::BTreeMap;

pub enum Step {
    /// `let name = value;`, left out if it has no `effects` and nothing needs it.
    Let {
        name: Ident,
        ty: Option<TokenStream>,
        value: TokenStream,
        effects: bool,
    },
    /// A `use` item, which holds in the whole formula.
    Import(TokenStream),
    /// `let name = ` a node of the formula as written.
    Snapshot {
        name: Ident,
        node: Id,
    },
    /// Sets an input.
    Load {
        index: usize,
        source: Source,
    },
    /// The steps up to the matching `Close` run only if this truth value may hold.
    Open(Id),
    Close,
}

pub enum Source {
    Constant(Interval),
    /// A Rust value, and the trait of the runtime that encloses it.
    Rust {
        value: TokenStream,
        span: Span,
        conversion: &'static str,
        mathematical_constant: Option<Mathematical>,
    },
}

#[derive(Default)]
pub struct Prelude {
    pub steps: Vec<Step>,
    pub operands: Vec<Operand>,
    /// Each operand as `explain` shows it.
    pub shown: Vec<String>,
    /// The input of each key.
    pub inputs: BTreeMap<String, usize>,
    /// How each temporary was written.
    spellings: BTreeMap<String, String>,
    /// The inputs that are set by now, and how many were at each open scope.
    loaded: Vec<usize>,
    scopes: Vec<usize>,
    names: usize,
}

impl Prelude {
    pub fn fresh_name(&mut self, span: Span) -> Ident {
        self.names += 1;
        format_ident!("__value{}", self.names, span = span.resolved_at(Span::mixed_site()))
    }

    pub fn temporary(&mut self, value: TokenStream, span: Span, ty: Type, effects: bool) -> Plain {
        let name = self.fresh_name(span);
        let plain = Plain::new(quote!(#name), span, ty, format!("{name};"));
        let spelling = self.spelling(&value);
        self.spell(&name, &if has_operator(&value) { format!("({spelling})") } else { spelling });
        self.steps.push(Step::Let { name, ty: None, value, effects });
        plain
    }

    /// A temporary whose `value` equals that of `plain`.
    pub fn alias(&mut self, value: TokenStream, plain: &Plain) -> Plain {
        let name = self.fresh_name(plain.span);
        self.spell(&name, &self.spelling(&plain.tokens));
        let tokens = quote!(#name);
        self.steps.push(Step::Let { name, ty: None, value, effects: false });
        Plain { tokens, ..plain.clone() }
    }

    pub fn spell(&mut self, name: &Ident, spelling: &str) {
        self.spellings.insert(name.to_string(), spelling.to_owned());
    }

    /// Tokens in the user's terms, shortened.
    fn spelling(&self, tokens: &TokenStream) -> String {
        const MAX_CHARACTERS: usize = 40;
        let text = without_literal_parentheses(tokens).to_string();
        let pieces = text
            .split_inclusive(|character: char| !character.is_alphanumeric() && character != '_')
            .take(4 * MAX_CHARACTERS);
        let spelled: String = pieces
            .map(|piece| {
                let word = piece.trim_end_matches(|character: char| !character.is_alphanumeric());
                let unknown = if word.starts_with("__") { "…" } else { word };
                let unknown = if word == "as" { " as " } else { unknown };
                self.spellings.get(word).map_or(unknown, String::as_str).to_owned() + piece[word.len()..].trim()
            })
            .collect();
        let mut characters = spelled.chars();
        characters.by_ref().take(MAX_CHARACTERS).collect::<String>()
            + if characters.next().is_some() { "…" } else { "" }
    }

    pub fn new_input(&mut self, operand: Operand, shown: &str) -> usize {
        self.shown.push(shown.to_owned());
        self.operands.push(operand);
        self.operands.len() - 1
    }

    /// An input that is no other's equal.
    pub fn constant(&mut self, value: Interval, is_point: bool) -> usize {
        let index = self.new_input(Operand { is_point, hint: Some(value) }, &format!("{value:?}"));
        self.steps.push(Step::Load { index, source: Source::Constant(value) });
        index
    }

    /// The input for a plain value, set here unless it already is.
    pub fn load(&mut self, plain: &Plain, conversion: &'static str, is_point: bool) -> usize {
        let tokens: Vec<_> = plain.tokens.clone().into_iter().collect();
        let mathematical_constant = match &tokens[..] {
            [.., dot, _] if super::tokens::is_punct(dot, '.') => None,
            [.., TokenTree::Ident(name)] => Mathematical::named(&name.to_string()),
            _ => None,
        };
        // A lone `E` is as likely to be a modulus or an energy with a tolerance.
        let is_point = is_point || (mathematical_constant.is_some() && plain.tokens.to_string() != "E");
        let key = format!("{} {conversion}", plain.key);
        let index = self
            .inputs
            .get(&key)
            .copied()
            .unwrap_or_else(|| self.new_input(Operand { is_point, hint: None }, &self.spelling(&plain.tokens)));
        self.inputs.insert(key, index);
        if !self.loaded.contains(&index) {
            self.loaded.push(index);
            let source =
                Source::Rust { value: plain.tokens.clone(), span: plain.span, conversion, mathematical_constant };
            self.steps.push(Step::Load { index, source });
        }
        index
    }

    pub fn depth(&self) -> usize {
        self.scopes.len()
    }

    pub fn open(&mut self, condition: Id) {
        self.scopes.push(self.loaded.len());
        self.steps.push(Step::Open(condition));
    }

    pub fn close_to(&mut self, depth: usize) {
        for loaded in self.scopes.split_off(depth).into_iter().rev() {
            self.loaded.truncate(loaded);
            self.steps.push(Step::Close);
        }
    }
}

/// Whether an expression needs parentheses to be read as one operand.
fn has_operator(tokens: &TokenStream) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Punct(punct) => !matches!(punct.as_char(), '.' | ':' | '!'),
        TokenTree::Ident(word) => word == "as",
        _ => false,
    })
}

/// Undoes the parentheses that the macro puts around a literal.
fn without_literal_parentheses(tokens: &TokenStream) -> TokenStream {
    let mut follows_operand = false;
    let unwrapped = |token: TokenTree| {
        let is_call = std::mem::replace(&mut follows_operand, !matches!(token, TokenTree::Punct(_)));
        let TokenTree::Group(group) = &token else { return token };
        match &group.stream().into_iter().take(2).collect::<Vec<_>>()[..] {
            [literal @ TokenTree::Literal(_)] if !is_call && group.delimiter() == Delimiter::Parenthesis => {
                literal.clone()
            }
            _ => token,
        }
    };
    tokens.clone().into_iter().map(unwrapped).collect()
}
