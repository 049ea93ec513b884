//! The names among a macro's tokens, whose grammar is unknown.
//!
//! Each name of a variable of the formula becomes the same new name, also where the macro declares it
//! afresh. So whatever hid the variable before still hides it.

use super::Manner;
use super::scanner::{Scanner, Usage, has_outer_operator};
use crate::parse::names::BindingKind;
use crate::site::ours_at;
use crate::tokens::{is_punct, regrouped};
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

impl Scanner<'_> {
    pub fn macro_tokens(&mut self, stream: TokenStream) -> TokenStream {
        let (tokens, mut scanned): (Vec<_>, _) = (stream.into_iter().collect(), TokenStream::new());
        for (index, token) in tokens.iter().enumerate() {
            scanned.extend(match token {
                TokenTree::Group(group) => self.group_in_macro(group),
                TokenTree::Ident(name) => match self.resolver.pieces.named(name) {
                    Some(piece) => self.macro_tokens(piece),
                    None => self.name_in_macro(name, Neighbours { tokens: &tokens, index }).into_token_stream(),
                },
                TokenTree::Literal(literal) => {
                    self.format_string(literal);
                    token.to_token_stream()
                }
                TokenTree::Punct(_) => token.to_token_stream(),
            });
        }
        scanned
    }

    /// Records each variable of the formula that a format string may name.
    #[inline(never)]
    fn format_string(&mut self, literal: &Literal) {
        let syn::Lit::Str(text) = syn::Lit::new(literal.clone()) else { return };
        let text = text.value().replace("{{", "");
        let fields = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
        let words = fields.flat_map(|field| {
            let (argument, options) = field.split_once(':').unwrap_or((field, ""));
            let counts = options.split_inclusive('$').filter_map(|count| count.strip_suffix('$'));
            counts.filter_map(|count| count.rsplit(['.', '<', '>', '^', '+', '#']).next()).chain([argument])
        });
        for mut name in words.filter_map(|word| syn::parse_str::<Ident>(word).ok()) {
            name.set_span(literal.span());
            let names = &self.resolver.tree.names;
            if names.find(&name).is_some_and(|binding| names.declaration(binding).kind == BindingKind::Variable) {
                self.snippet.captures.push(self.snippet.mentions.len());
                self.mention(&name, Manner::Shared.into());
            }
        }
    }

    fn group_in_macro(&mut self, group: &Group) -> TokenStream {
        let is_piece = |expr: &syn::Expr| match expr {
            syn::Expr::Path(path) => self.resolver.pieces.named_by(&path.path).is_some(),
            _ => false,
        };
        let needs_parentheses = group.delimiter() == Delimiter::None
            && syn::parse2(group.stream()).is_ok_and(|expr| has_outer_operator(&expr) || is_piece(&expr));
        let inner = self.macro_tokens(group.stream());
        if needs_parentheses {
            quote_spanned!(ours_at(group.span())=> (#inner))
        } else {
            regrouped(group, inner).into()
        }
    }

    #[inline(never)]
    fn name_in_macro(&mut self, name: &Ident, neighbours: Neighbours<'_>) -> Ident {
        if neighbours.make_it_a_member() {
            return name.clone();
        }
        if neighbours.make_it_a_label() {
            let names = &self.resolver.tree.names;
            if names.find(name).is_some_and(|binding| names.declaration(binding).kind == BindingKind::Variable) {
                self.snippet.unreachable_names.push(name.clone());
            }
            return name.clone();
        }
        let manner = if neighbours.borrow_it_mutably() { Manner::Mutable } else { Manner::InMacro };
        let is_partial = neighbours.is(1, '.') && !neighbours.is(2, '.');
        self.mention(name, Usage { is_partial, ..manner.into() }).unwrap_or_else(|| name.clone())
    }
}

/// The tokens around the one at `index`.
#[derive(Clone, Copy)]
struct Neighbours<'a> {
    tokens: &'a [TokenTree],
    index: usize,
}

impl Neighbours<'_> {
    fn at(&self, offset: isize) -> Option<&TokenTree> {
        self.tokens.get(self.index.checked_add_signed(offset)?)
    }

    fn is(self, offset: isize, character: char) -> bool {
        self.at(offset).is_some_and(|token| is_punct(token, character))
    }

    /// A field, a method, a part of a path, a macro or a lifetime.
    fn make_it_a_member(self) -> bool {
        (self.is(-1, '.') && !self.is(-2, '.'))
            || (self.is(-1, ':') && self.is(-2, ':'))
            || (self.is(1, ':') && self.is(2, ':'))
            || (self.is(1, '!') && !self.is(2, '='))
            || self.is(-1, '\'')
    }

    /// As in `Point { x: 1.0 }`, and unlike a closure's parameter.
    fn make_it_a_label(self) -> bool {
        let bars_before = || self.tokens[..self.index].iter().filter(|token| is_punct(token, '|')).count();
        self.is(1, ':') && (self.index == 0 || self.is(-1, ',')) && bars_before().is_multiple_of(2)
    }

    fn borrow_it_mutably(self) -> bool {
        self.is(-2, '&') && matches!(self.at(-1), Some(TokenTree::Ident(word)) if word == "mut")
    }
}
