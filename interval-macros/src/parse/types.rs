//! The types that the user wrote, sorted by what a formula can do with them.

use super::resolver::Resolver;
use super::tree::{Assumption, Borrow, ExprId, TypeId};
use crate::site::Site;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use std::fmt;
use std::ops::RangeInclusive;

pub const NO_F32: &str = "`f32` is not supported; use `f64`";

pub struct Type {
    pub kind: TypeKind,
    pub site: Site,
    pub tokens: TokenStream,
}

pub enum TypeKind {
    F64,
    F32,
    Interval,
    Integer(Primitive),
    Bool,
    Tuple(Vec<TypeId>),
    Array {
        element: TypeId,
        length: ExprId,
    },
    Reference(Borrow, TypeId),
    /// A path that may be an alias of any type.
    Named,
    /// Any other, which is no number.
    Other,
}

/// A primitive integer type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Primitive {
    pub is_signed: bool,
    /// `None` for `isize` and `usize`.
    pub bits: Option<u32>,
}

impl Primitive {
    pub const USIZE: Self = Self { is_signed: false, bits: None };
    pub const I128: Self = Self { is_signed: true, bits: Some(128) };

    pub fn named(name: &str) -> Option<Self> {
        let bits = match name.strip_prefix(['i', 'u'])? {
            "size" => None,
            size @ ("8" | "16" | "32" | "64" | "128") => size.parse().ok(),
            _ => return None,
        };
        Some(Self { is_signed: name.starts_with('i'), bits })
    }

    /// Whether a cast keeps every value, on targets of 32 and 64 bits.
    pub fn fits_in(self, other: Self) -> bool {
        let magnitude = |ty: Self, pointer: u32| ty.bits.unwrap_or(pointer) - u32::from(ty.is_signed);
        (other.is_signed || !self.is_signed)
            && [32, 64].iter().all(|&pointer| magnitude(self, pointer) <= magnitude(other, pointer))
    }

    /// Values that it holds on targets of 32 bits or more.
    pub fn sure_range(self) -> RangeInclusive<i128> {
        let bits = self.bits.unwrap_or(32).min(126);
        let least = if self.is_signed { -1 << (bits - 1) } else { 0 };
        least..=least + (1 << bits) - 1
    }
}

impl fmt::Display for Primitive {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_signed { 'i' } else { 'u' };
        match self.bits {
            Some(bits) => write!(formatter, "{sign}{bits}"),
            None => write!(formatter, "{sign}size"),
        }
    }
}

impl Resolver {
    pub fn ty(&mut self, ty: &syn::Type) -> TypeId {
        let kind = match ty {
            syn::Type::Group(syn::TypeGroup { elem, .. }) | syn::Type::Paren(syn::TypeParen { elem, .. }) => {
                return self.ty(elem);
            }
            syn::Type::Path(syn::TypePath { qself: None, path, .. }) => match self.pieces.named_by(path) {
                Some(piece) => return self.ty(&syn::parse2(piece.clone()).unwrap_or(syn::Type::Verbatim(piece))),
                None => self.named_type(path),
            },
            syn::Type::Path(_) | syn::Type::Macro(_) => TypeKind::Named,
            syn::Type::Tuple(tuple) => TypeKind::Tuple(tuple.elems.iter().map(|part| self.ty(part)).collect()),
            syn::Type::Array(array) => {
                TypeKind::Array { element: self.ty(&array.elem), length: self.integer_expr(&array.len) }
            }
            syn::Type::Reference(reference) => {
                let borrow = if reference.mutability.is_some() { Borrow::Mutable } else { Borrow::Shared };
                TypeKind::Reference(borrow, self.ty(&reference.elem))
            }
            _ => TypeKind::Other,
        };
        self.tree.types.push(Type { kind, site: Site::of(ty), tokens: self.pieces.restored(ty.to_token_stream()) });
        TypeId(self.tree.types.len() - 1)
    }

    fn named_type(&mut self, path: &syn::Path) -> TypeKind {
        if path.segments.last().is_some_and(|last| last.ident == "Interval" && last.arguments.is_none()) {
            self.tree.assumptions.push(Assumption::IntervalType(path.clone()));
            return TypeKind::Interval;
        }
        let Some(name) = path.get_ident() else { return TypeKind::Named };
        let kind = match &*name.to_string() {
            "f64" => TypeKind::F64,
            "f32" => TypeKind::F32,
            "bool" => TypeKind::Bool,
            other => match Primitive::named(other) {
                Some(primitive) => TypeKind::Integer(primitive),
                None => return TypeKind::Named,
            },
        };
        self.assume_primitive(name);
        kind
    }

    pub fn assume_primitive(&mut self, name: &Ident) {
        let is_known = |known: &Assumption| matches!(known, Assumption::PrimitiveType(known) if known == name);
        if !self.tree.assumptions.iter().any(is_known) {
            self.tree.assumptions.push(Assumption::PrimitiveType(name.clone()));
        }
    }

    pub fn mentions_integer(&self, ty: TypeId) -> bool {
        match &self.tree[ty].kind {
            TypeKind::Integer(_) => true,
            TypeKind::Tuple(parts) => parts.iter().any(|&part| self.mentions_integer(part)),
            TypeKind::Array { element, .. } => self.mentions_integer(*element),
            _ => false,
        }
    }
}
