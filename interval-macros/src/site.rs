//! Where in the user's code an error points.

use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote};
use syn::Error;

/// A stretch of tokens. Stable Rust cannot join two spans, so it keeps both ends.
#[derive(Clone, Copy)]
pub struct Site {
    first: Span,
    last: Span,
}

impl Site {
    pub fn at(span: Span) -> Self {
        Self { first: span, last: span }
    }

    pub fn whole_macro() -> Self {
        Self::at(Span::call_site())
    }

    pub fn of(tokens: &impl ToTokens) -> Self {
        let mut spans = tokens.to_token_stream().into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self { first, last: spans.last().unwrap_or(first) }
    }

    /// From the start of this to the end of `other`.
    pub fn to(self, other: Self) -> Self {
        Self { first: self.first, last: other.last }
    }

    pub fn span(self) -> Span {
        self.first
    }

    pub fn error(self, message: impl std::fmt::Display) -> Error {
        let [first, last] = [self.first, self.last].map(|span| Ident::new("_", span));
        Error::new_spanned(quote!(#first #last), message)
    }

    /// Moves here those of the errors that point at the whole macro.
    pub fn adopt(self, errors: Error) -> Error {
        // Spans cannot be compared, but their descriptions can.
        let is_of_macro = |error: &Error| format!("{:?}", error.span()) == format!("{:?}", Span::call_site());
        let moved = errors.into_iter().map(|error| if is_of_macro(&error) { self.error(error) } else { error });
        let combined = moved.reduce(|mut all, next| {
            all.combine(next);
            all
        });
        combined.expect("an error has a message")
    }
}

/// A type error points at the user's tokens, but lints know that the code is ours.
pub fn ours_at(span: Span) -> Span {
    span.resolved_at(Span::mixed_site())
}
