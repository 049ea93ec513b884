//! Casts of enums without fields.

use super::Evaluator;
use super::classes::Class;
use super::value::{Form, Integer, Value};
use crate::items::{Entry, Spelled, TypeItemId};
use crate::known::Primitive;
use crate::parse::{Assumption, Constructor, Variant};
use crate::prelude::IntegerType;
use crate::site::Site;
use quote::quote;
use syn::{BinOp, Expr, Lit, Result, UnOp};

const UNKNOWN: &str = "the macro cannot tell this enum's discriminants; write them as literals, or use `match`";

/// A number made of literals.
fn literal(expr: &Expr) -> Option<i128> {
    match expr {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(integer), .. }) => integer.base10_parse().ok(),
        Expr::Lit(syn::ExprLit { lit: Lit::Byte(byte), .. }) => Some(byte.value().into()),
        Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => literal(expr)?.checked_neg(),
        Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) => literal(expr),
        Expr::Binary(syn::ExprBinary { left, op, right, .. }) => {
            let (a, b) = (literal(left)?, literal(right)?);
            match op {
                BinOp::Add(_) => a.checked_add(b),
                BinOp::Sub(_) => a.checked_sub(b),
                BinOp::Mul(_) => a.checked_mul(b),
                BinOp::BitOr(_) => Some(a | b),
                BinOp::Shl(_) => a.checked_shl(b.try_into().ok()?),
                _ => None,
            }
        }
        _ => None,
    }
}

impl Evaluator<'_> {
    /// `value as to`, where `site` is the whole cast.
    pub fn cast_to_integer(&mut self, value: &Value, to: Primitive, site: Site) -> Result<Value> {
        if let Value::Either(either) = value {
            return self.on_either(either, site, &mut |this, side| this.cast_to_integer(side, to, site));
        }
        let Class::Item(id) = self.class_of(value) else { return self.builder.narrowed(value, to, site) };
        let ty = match value {
            Value::Composite(composite) => match composite.form {
                Form::Enum { item: Some((_, ty)), .. } => Some(ty),
                _ => None,
            },
            // Rust can cast only what it can move, and this is borrowed.
            Value::Opaque(opaque) => opaque.ty.filter(|_| !self.tree.items[id].derives("Copy")),
            _ => None,
        };
        let Some(ty) = ty else { return self.builder.narrowed(value, to, site) };
        let Some(discriminants) = self.discriminants(id) else {
            return self.builder.narrowed(value, to, site).map_err(|_| site.error(UNKNOWN));
        };
        let mut result = None;
        for (variant, discriminant) in discriminants.into_iter().enumerate().rev() {
            let holds = self.is_variant(value, &Variant::Seen(Constructor::Item { ty, id, variant }), true, site)?;
            if holds == self.builder.no {
                continue;
            }
            let exact = Value::Integer(Integer::known(discriminant, IntegerType::Primitive(Primitive::I128)));
            let own = self.builder.narrowed(&exact, to, site)?;
            result = Some(match result {
                Some(later) => self.builder.joined(holds, &own, &later, site)?,
                None => own,
            });
        }
        Ok(result.unwrap_or(Value::Never))
    }

    /// rustc confirms each, since another attribute may rewrite the enum.
    fn discriminants(&mut self, id: TypeItemId) -> Option<Vec<i128>> {
        let (variants, home) = (self.tree.items[id].variants(), self.tree.items.home(Entry::Type(id))?);
        let mut values: Vec<i128> = Vec::new();
        for variant in variants {
            values.push(match &variant.discriminant {
                _ if !matches!(variant.fields, syn::Fields::Unit) => return None,
                Some((_, written)) => literal(written)?,
                None => values.last().map_or(Some(0), |previous| previous.checked_add(1))?,
            });
        }
        for (syn::Variant { ident, .. }, value) in variants.iter().zip(&values) {
            let (written, test) = (Spelled::plain(quote!(#home::#ident)), quote!(as ::core::primitive::i128 == #value));
            self.used.assumptions.push(Assumption::Constant { written, test });
        }
        Some(values)
    }
}
