//! What plain Rust may change while a formula runs, and so must be read again.

use super::Site;
use super::lower::Lowering;
use super::plain::is_member_or_label;
use super::tokens::is_punct;
use super::value::{Plain, Value, identity};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::{Expr, Result};

/// A name that may be a variable's or a constant's.
pub struct Mention {
    pub name: Ident,
    is_borrowed_mutably: bool,
}

impl Lowering {
    pub fn mentions(&self, tokens: &TokenStream) -> Vec<Mention> {
        let (mut pending, mut mentions) = (vec![(tokens.clone(), false)], Vec::new());
        while let Some((stream, mut after_mut)) = pending.pop() {
            let tokens: Vec<_> = stream.into_iter().collect();
            for (index, token) in tokens.iter().enumerate() {
                match token {
                    TokenTree::Group(group) => pending.push((group.stream(), after_mut)),
                    TokenTree::Ident(name) if !is_member_or_label(&tokens, index) => match self.deferred.get(name) {
                        Some(piece) => pending.push((piece, after_mut)),
                        None => mentions.push(Mention { name: name.clone(), is_borrowed_mutably: after_mut }),
                    },
                    _ => {}
                }
                let is_mut = matches!(token, TokenTree::Ident(word) if word == "mut");
                after_mut =
                    (is_mut && index > 0 && is_punct(&tokens[index - 1], '&')) || (after_mut && is_punct(token, '*'));
            }
        }
        mentions
    }

    /// After `&mut v`, or a statement that names `v`, the places in `v` are new quantities.
    pub fn note_changes(&mut self, tokens: &TokenStream, all: bool) -> Result<()> {
        for Mention { name, is_borrowed_mutably } in self.mentions(tokens) {
            let lives_in_formula =
                |index: usize| !matches!(&*self.variables[index].1, Value::Plain(plain) if plain.is_opaque());
            if is_borrowed_mutably && self.variable(&name).is_some_and(lives_in_formula) {
                return Err(name.error("plain Rust cannot change a variable of the formula; assign to it with `=`"));
            }
            if all || is_borrowed_mutably {
                *self.generations.entry(identity(&name)).or_default() += 1;
            }
        }
        Ok(())
    }

    /// The value of one of the formula's variables, as a new quantity if plain Rust may have changed it.
    pub fn current_value(&self, variable: usize) -> Value {
        let (name, value) = &self.variables[variable];
        match (&**value, self.generations.get(name)) {
            (Value::Plain(plain), Some(generation)) if plain.is_opaque() => {
                Plain { key: format!("{}{name}{generation};", plain.key), ..(**plain).clone() }.into()
            }
            _ => (**value).clone(),
        }
    }

    /// Moves or copies each place, as `let` does, so that later changes to it do not show.
    pub fn copied(&mut self, value: Value) -> Value {
        // Before the copy hides a name such as `PI`.
        self.read_early(&value);
        let mut each = |parts: Vec<Value>| parts.into_iter().map(|part| self.copied(part)).collect();
        match value {
            Value::Tuple(parts) => Value::Tuple(each(parts)),
            Value::Array(parts, constant) => Value::Array(each(parts), constant),
            Value::Plain(plain) if plain.is_opaque() && !self.annotated => {
                self.prelude.alias(plain.tokens.clone(), &plain).into()
            }
            other => other,
        }
    }

    /// A reference and its target are one quantity.
    pub fn reference(&mut self, target: &Expr) -> Result<Value> {
        let value = self.expression(target)?;
        self.read_early(&value);
        Ok(match value {
            Value::Plain(plain) if plain.is_opaque() && !self.annotated => {
                let tokens = &plain.tokens;
                Plain { tokens: quote_spanned!(Span::mixed_site()=> (&#tokens)), ..*plain }.into()
            }
            other => other,
        })
    }
}
