//! The types in the head of an `impl`, as generated code can write them.

use super::Evaluator;
use crate::parse::{Borrow, Owner, TypeId, TypeKind, vector_path};
use crate::tokens::mentions;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

#[derive(Clone)]
pub enum Type {
    /// A type parameter.
    Any,
    Named(TokenStream),
    Reference(Borrow, Box<Self>),
    Tuple(Vec<Self>),
    Container(Container, Box<Self>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Container {
    /// Its length, if that is a literal.
    Array(Option<usize>),
    Slice,
    Vec,
    Option,
    /// With any error.
    Result,
}

impl Type {
    pub fn primitive(name: &str) -> Self {
        let name = Ident::new(name, Span::call_site());
        Self::Named(quote!(::core::primitive::#name))
    }

    pub fn behind(self, borrow: Borrow) -> Self {
        Self::Reference(borrow, Box::new(self))
    }

    pub fn is_slice(&self) -> bool {
        matches!(self, Self::Container(Container::Slice, _))
    }

    pub fn has_parameter(&self) -> bool {
        self.contains(|ty| matches!(ty, Self::Any))
    }

    pub fn has_result(&self) -> bool {
        self.contains(|ty| matches!(ty, Self::Container(Container::Result, _)))
    }

    /// Whether it or any type in it is such.
    pub fn contains(&self, is_such: fn(&Self) -> bool) -> bool {
        is_such(self)
            || match self {
                Self::Any | Self::Named(_) => false,
                Self::Reference(_, inner) | Self::Container(_, inner) => inner.contains(is_such),
                Self::Tuple(parts) => parts.iter().any(|part| part.contains(is_such)),
            }
    }

    /// `None` if it has an open length. A parameter is written as the float that it mostly is, and an error as `_`.
    pub fn tokens(&self) -> Option<TokenStream> {
        self.tokens_with_error(&quote!(_))
    }

    pub fn tokens_with_error(&self, error: &TokenStream) -> Option<TokenStream> {
        Some(match self {
            Self::Any => return Self::primitive("f64").tokens(),
            Self::Named(tokens) => tokens.clone(),
            Self::Reference(borrow, target) => {
                let (target, mutable) =
                    (target.tokens_with_error(error)?, (*borrow == Borrow::Mutable).then(|| quote!(mut)));
                quote!(&'static #mutable #target)
            }
            Self::Tuple(parts) => {
                let parts = parts.iter().map(|part| part.tokens_with_error(error)).collect::<Option<Vec<_>>>()?;
                quote!((#(#parts,)*))
            }
            Self::Container(container, element) => {
                let element = element.tokens_with_error(error)?;
                match container {
                    Container::Array(length) => length.map(|length| quote!([#element; #length]))?,
                    Container::Slice => quote!([#element]),
                    Container::Vec => quote!(__runtime::Vec<#element>),
                    Container::Option => quote!(::core::option::Option<#element>),
                    Container::Result => quote!(::core::result::Result<#element, #error>),
                }
            }
        })
    }

    /// Whether an `impl` for this is one for the other, but for the errors of `Result`s.
    pub fn covers(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Any, _) => true,
            (Self::Named(_), Self::Any) => self.covers(&Self::primitive("f64")),
            (Self::Named(a), Self::Named(b)) => a.to_string() == b.to_string(),
            (Self::Reference(own, a), Self::Reference(other, b)) => own == other && a.covers(b),
            (Self::Tuple(a), Self::Tuple(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.covers(b)),
            (Self::Container(own, a), Self::Container(other, b)) => {
                (own == other || matches!((own, other), (Container::Array(None), Container::Array(_)))) && a.covers(b)
            }
            _ => false,
        }
    }

    /// The same with `_` for each part of its tuples, and for each length.
    pub fn with_holes(&self) -> Self {
        match self {
            Self::Any | Self::Named(_) => self.clone(),
            Self::Reference(borrow, target) => target.with_holes().behind(*borrow),
            Self::Tuple(parts) => Self::Tuple(vec![Self::Named(quote!(_)); parts.len()]),
            Self::Container(container, element) => {
                let element = element.with_holes();
                match (container, element.tokens()) {
                    (Container::Array(_), Some(element)) => Self::Named(quote!([#element; _])),
                    _ => Self::Container(*container, Box::new(element)),
                }
            }
        }
    }
}

impl Evaluator<'_> {
    /// The type that a trait is implemented for, then the trait's arguments.
    pub fn types_of_head(&self, owner: &Owner) -> Option<Vec<Type>> {
        let head = owner.head.as_ref()?;
        let types = std::iter::once(&owner.self_type).chain(&head.arguments);
        types.map(|&ty| self.type_in_head(ty, !head.is_generic)).collect()
    }

    /// `None` if generated code cannot write it. A name out of sight may hold a generic, unless `is_concrete`.
    pub fn type_in_head(&self, ty: TypeId, is_concrete: bool) -> Option<Type> {
        let inner = |ty| self.type_in_head(ty, is_concrete);
        let holding = |container, element| Some(Type::Container(container, Box::new(inner(element)?)));
        let tokens = &self.tree[ty].tokens;
        Some(match &self.tree[ty].kind {
            &TypeKind::Reference(borrow, target) => inner(target)?.behind(borrow),
            TypeKind::Generic(_) => Type::Any,
            TypeKind::Float(Some(width)) => Type::primitive(width.name()),
            TypeKind::Integer(integer) => Type::primitive(&integer.to_string()),
            TypeKind::Item { id, .. } => Type::Named(self.tree.items.instance(*id)?),
            TypeKind::Vector(vector) => Type::Named(vector_path(*vector, &[]).filter(|_| vector.width.is_some())?),
            TypeKind::Float(None) | TypeKind::Bool | TypeKind::Named if is_concrete => Type::Named(tokens.clone()),
            &TypeKind::Slice(element) if tokens.to_string().starts_with('[') => holding(Container::Slice, element)?,
            &TypeKind::Slice(element) => holding(Container::Vec, element)?,
            &TypeKind::Array { element, length } => {
                let length = self.literal_length(length).and_then(|length| length.try_into().ok());
                holding(Container::Array(length), element)?
            }
            &TypeKind::Optional(payload) if mentions(tokens.clone(), "Result") => holding(Container::Result, payload)?,
            &TypeKind::Optional(payload) => holding(Container::Option, payload)?,
            TypeKind::Tuple(parts) => Type::Tuple(parts.iter().map(|&part| inner(part)).collect::<Option<_>>()?),
            _ => return None,
        })
    }
}
