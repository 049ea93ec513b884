//! Inputs in the user's words, for `explain`.

use super::{Argument, Atom, Computation, Effect, EffectKind, Place, Prelude, Projection, Root, Selector, Source};
use crate::parse::Snippet;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;

const MAX_CHARACTERS: usize = 40;

impl Prelude {
    pub fn spelling(&self, input: usize) -> String {
        let place = match &self.inputs[input].source {
            Source::Parameter(name) => return name.clone(),
            Source::Constant(value) => return format!("{value:?}"),
            Source::AreIntegers(_) => return "integers".to_owned(),
            Source::Rust { place, .. } => place,
        };
        let mut speller = Speller { prelude: self, text: String::new(), visits: 0 };
        speller.place(place);
        let mut characters = speller.text.chars();
        let shown: String = characters.by_ref().take(MAX_CHARACTERS).collect();
        if characters.next().is_some() { shown + "…" } else { shown }
    }
}

struct Speller<'a> {
    prelude: &'a Prelude,
    text: String,
    /// Written out, a chain of temporaries can be exponentially long.
    visits: usize,
}

impl Speller<'_> {
    fn push(&mut self, text: impl ToString) {
        self.text += &text.to_string();
    }

    fn tokens(&mut self, tokens: &impl ToTokens) {
        self.push(tokens.to_token_stream().to_string().replace(' ', ""));
    }

    fn place(&mut self, place: &Place) {
        self.visits += 1;
        if self.visits > MAX_CHARACTERS {
            return self.push("…");
        }
        let origin = self.prelude.origin(place);
        match &origin.root {
            Root::Outer(outer) => self.tokens(&outer.path),
            Root::Temporary(temporary) => self.computation(&self.prelude[*temporary].computation),
        }
        for projection in &origin.projections {
            match projection {
                Projection::Field(member) => self.push(format!(".{}", member.to_token_stream())),
                Projection::Index(index, _) => self.between("[", "]", |this| this.atom(index)),
                Projection::Deref | Projection::Borrow(_) => {}
            }
        }
    }

    fn between(&mut self, opening: &str, closing: &str, inner: impl FnOnce(&mut Self)) {
        self.push(opening);
        inner(self);
        self.push(closing);
    }

    fn atom(&mut self, atom: &Atom) {
        match atom {
            Atom::Integer(value, _) => self.push(value),
            Atom::Bool(truth) => self.push(truth),
            Atom::Literal(literal) => self.push(literal.to_token_stream()),
            Atom::Place(place) => self.place(place),
        }
    }

    fn list(&mut self, opening: &str, closing: &str, arguments: &[Argument]) {
        self.push(opening);
        for (index, argument) in arguments.iter().enumerate().take(MAX_CHARACTERS) {
            self.push(if index > 0 { "," } else { "" });
            self.argument(argument);
        }
        self.push(closing);
    }

    fn argument(&mut self, argument: &Argument) {
        match argument {
            Argument::Atom(atom) => self.atom(atom),
            Argument::Tuple(parts) => self.list("(", ")", parts),
            Argument::Array(parts) => self.list("[", "]", parts),
        }
    }

    fn computation(&mut self, computation: &Computation) {
        match computation {
            Computation::Parameter { name, .. } => self.push(name),
            Computation::Copy(place)
            | Computation::Coerced(place)
            | Computation::Confirmation(place, _)
            | Computation::WithoutCells(place) => self.place(place),
            Computation::Limit { is_greatest, .. } => self.push(if *is_greatest { "MAX" } else { "MIN" }),
            Computation::SharedCall { name, .. } | Computation::OpenCall { name, .. } => self.push(name),
            Computation::Part(whole, selector) => {
                self.place(whole);
                self.push(match selector {
                    Selector::Accessor(name) => name.to_string().replace("__field_", "."),
                    Selector::Variant(_, member) => format!(".{}", member.to_token_stream()),
                    Selector::Success => "?".to_owned(),
                    Selector::Component(_, index) => format!("[{index}]"),
                    Selector::Slice { .. } => "[..]".to_owned(),
                });
            }
            Computation::Matches(value, pattern) => {
                let mut words = pattern.iter().flat_map(|pattern| crate::tokens::leaves(pattern.path.clone()));
                let variant = words
                    .rfind(|token| matches!(token, TokenTree::Ident(_)))
                    .map_or_else(|| "Some".to_owned(), |name| name.to_string());
                self.between("(", &format!(" is {variant})"), |this| this.place(value));
            }
            Computation::Length(table) => self.between("", ".len()", |this| this.place(table)),
            Computation::Frozen(argument) => self.argument(argument),
            Computation::Snapshot(_) => self.push("…"),
            Computation::Unary(op, operand) => self.between("(", ")", |this| {
                this.tokens(op);
                this.atom(operand);
            }),
            Computation::Binary(op, left, right) => self.between("(", ")", |this| {
                this.atom(left);
                this.tokens(op);
                this.atom(right);
            }),
            Computation::Cast(value, to) | Computation::Truncation { value, to, .. } => {
                self.between("(", &format!(" as {to})"), |this| this.atom(value));
            }
            Computation::Typed(value, _) | Computation::InBounds(value, _) => self.atom(value),
            Computation::Method { receiver, name, args, .. } => {
                self.atom(receiver);
                self.list(&format!(".{name}("), ")", args);
            }
            Computation::Call { path, args } => {
                self.tokens(path);
                self.list("(", ")", args);
            }
            Computation::Effect(effect) => self.effect(&self.prelude[*effect]),
        }
    }

    fn effect(&mut self, effect: &Effect) {
        let snippet = |this: &mut Self| this.snippet(effect.snippet.tokens.clone(), effect);
        match &effect.kind {
            EffectKind::Expression => snippet(self),
            EffectKind::Method { receiver, name, .. } => {
                self.atom(receiver);
                self.between(&format!(".{name}("), ")", snippet);
            }
            EffectKind::Slice(base) => {
                self.place(base);
                self.between("[", "]", snippet);
            }
        }
    }

    fn snippet(&mut self, tokens: TokenStream, effect: &Effect) {
        for token in tokens {
            match &token {
                _ if self.text.len() > 4 * MAX_CHARACTERS => return,
                TokenTree::Group(group) => {
                    let (opening, closing) = match group.delimiter() {
                        Delimiter::Parenthesis => ("(", ")"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::None => ("", ""),
                    };
                    self.between(opening, closing, |this| this.snippet(group.stream(), effect));
                }
                TokenTree::Ident(name) => {
                    self.push(if self.text.ends_with(char::is_alphanumeric) { " " } else { "" });
                    match Snippet::hole(name) {
                        Some(hole) => match effect.fillings.get(&hole) {
                            Some(Argument::Atom(Atom::Integer(value, _))) => self.push(value),
                            _ => self.push(&effect.snippet.mentions[hole].name),
                        },
                        None => self.push(if name == "as" { "as ".to_owned() } else { name.to_string() }),
                    }
                }
                _ => self.push(token),
            }
        }
    }
}
