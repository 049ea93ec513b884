//! What an expression stands for at compile time.

use interval_optimizer::Id;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;

#[derive(Clone)]
pub enum Value {
    /// A real number of the formula.
    Real(Id),
    /// An integer that depends on a condition, and so lives in the formula.
    Whole(Id),
    /// A condition that the box may leave undecided.
    Truth(Id),
    /// A value of plain Rust, whose type a macro cannot see.
    Plain(Box<Plain>),
    Tuple(Vec<Value>),
    /// With its reading as an interval constant, if it is two numbers.
    Array(Vec<Value>, Option<Result<Id>>),
    /// Control has left by `return`.
    Never,
}

/// What the spelling of a plain value tells of its type.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Unknown,
    /// Made of unsuffixed integer literals: a real in the formula, an integer in a cast or an index.
    Literal,
    Integer,
    Bool,
}

#[derive(Clone)]
pub struct Plain {
    /// A place, a temporary or a literal, so reading it twice is harmless.
    pub tokens: TokenStream,
    pub span: Span,
    pub ty: Type,
    /// Equal keys are one quantity.
    pub key: String,
    /// Its value as an integer or a `bool`.
    pub known: Option<i128>,
    /// Its reading over the reals, where that is not the value of `tokens`.
    pub real: Option<Result<Id>>,
}

impl Plain {
    pub fn new(tokens: TokenStream, span: Span, ty: Type, key: String) -> Self {
        Self { tokens, span, ty, key, known: None, real: None }
    }

    pub fn integer(value: i128, span: Span) -> Self {
        let literal = Literal::u128_unsuffixed(value.unsigned_abs());
        let tokens = if value < 0 { quote!((-#literal)) } else { quote!(#literal) };
        Self { known: Some(value), ..Self::new(tokens, span, Type::Integer, value.to_string()) }
    }

    /// A known integer of the same type as the `others`, on which `!` and `<<` depend.
    pub fn integer_like(value: i128, others: &[&Self], span: Span) -> Self {
        let (plain, count) = (Self::integer(value, span), others.len());
        if others.iter().all(|other| other.is_untyped_literal()) {
            return plain;
        }
        let (own, others) = (&plain.tokens, others.iter().map(|other| &other.tokens));
        Self { tokens: quote_spanned!(Span::mixed_site()=> [#(#others,)* #own][#count]), ..plain }
    }

    pub fn usize(value: usize, span: Span) -> Self {
        Self { tokens: quote!(#value), ..Self::integer(value as i128, span) }
    }

    fn is_untyped_literal(&self) -> bool {
        !self.tokens.to_string().contains(char::is_alphabetic)
    }

    /// Whether this is a place or a temporary of unknown type, rather than the result of an operator.
    pub fn is_opaque(&self) -> bool {
        self.ty == Type::Unknown && self.real.is_none()
    }

    pub fn bool(value: bool, span: Span) -> Self {
        Self { known: Some(value.into()), ..Self::new(quote!(#value), span, Type::Bool, value.to_string()) }
    }
}

impl From<Plain> for Value {
    fn from(plain: Plain) -> Self {
        Self::Plain(Box::new(plain))
    }
}

impl Value {
    pub const UNIT: Self = Self::Tuple(Vec::new());

    pub fn is_integer(&self) -> bool {
        matches!(self, Self::Whole(_)) || matches!(self, Self::Plain(plain) if plain.ty == Type::Integer)
    }

    pub fn known(&self) -> Option<i128> {
        if let Self::Plain(plain) = self { plain.known } else { None }
    }
}

/// A name together with its macro hygiene, since a `macro_rules!` body and its caller may each have
/// an `x`. Stable Rust shows hygiene only in a span's debug text, as a leading `#n`.
pub fn identity(name: &proc_macro2::Ident) -> String {
    let span = format!("{:?}", name.span());
    let context = span.split(' ').next().filter(|context| context.starts_with('#')).unwrap_or("#");
    format!("{}{context};", item_identity(name))
}

/// Hygiene does not apply to items.
pub fn item_identity(name: &proc_macro2::Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}
