//! The items of a block, and values with a declared type.

use super::Site;
use super::arithmetic::is_integer_type;
use super::lower::{Lowering, MAX_ELEMENTS, NO_F32};
use super::prelude::Step;
use super::value::{Plain, Type, Value, item_identity};
use quote::{ToTokens, quote};
use std::collections::BTreeSet;
use std::rc::Rc;
use syn::{Block, Expr, Item, Result, Stmt};

impl Lowering {
    /// Items hold in the whole block, so a constant may name a later one.
    pub fn items(&mut self, block: &Block) -> Result<()> {
        let mut constants = Vec::new();
        for statement in &block.stmts {
            match statement {
                Stmt::Item(Item::Const(constant)) => constants.push((constant, self.names_in(&constant.expr))),
                Stmt::Item(import @ Item::Use(_)) if self.block_depth == 1 => {
                    self.prelude.steps.push(Step::Import(quote!(#[allow(unused_imports)] #import)));
                }
                Stmt::Item(item) => {
                    return Err(item.error("this item is not supported here; move it out of the formula"));
                }
                _ => {}
            }
        }
        let mut waiting: BTreeSet<_> = constants.iter().map(|constant| item_identity(&constant.0.ident)).collect();
        while !constants.is_empty() {
            let ready = constants.iter().position(|constant| constant.1.is_disjoint(&waiting));
            let (constant, _) = constants.remove(ready.unwrap_or(0));
            let (name, value) = (item_identity(&constant.ident), self.typed(&constant.expr, &constant.ty)?);
            waiting.remove(&name);
            self.variables.push((name, Rc::new(value)));
        }
        Ok(())
    }

    fn names_in(&self, expr: &Expr) -> BTreeSet<String> {
        self.mentions(&expr.to_token_stream()).iter().map(|mention| item_identity(&mention.name)).collect()
    }

    pub fn typed(&mut self, expr: &Expr, ty: &syn::Type) -> Result<Value> {
        let name = ty.to_token_stream().to_string();
        let mut words = name.split(|character: char| !character.is_alphanumeric());
        if words.clone().any(|word| word == "f32") {
            return Err(ty.error(NO_F32));
        }
        let value = self.in_context(self.integer_context || words.any(is_integer_type), expr)?;
        self.with_type(value, ty, expr)
    }

    fn with_type(&mut self, value: Value, ty: &syn::Type, site: &Expr) -> Result<Value> {
        let name = ty.to_token_stream().to_string();
        Ok(match (value, ty) {
            (Value::Real(call), syn::Type::Array(array)) if self.annotated => {
                let outputs = (0..self.known_count(&array.len)?.clamp(0, MAX_ELEMENTS as i128) as usize)
                    .map(|output| self.result_of_call(call, output).map(Value::Real));
                outputs.collect::<Option<_>>().map_or(Value::Real(call), |parts| Value::Array(parts, None))
            }
            (Value::Array(parts, constant), syn::Type::Array(array)) => {
                let parts = parts.into_iter().map(|part| self.with_type(part, &array.elem, site));
                Value::Array(parts.collect::<Result<_>>()?, constant)
            }
            (Value::Tuple(parts), syn::Type::Tuple(tuple)) if parts.len() == tuple.elems.len() => {
                let parts = parts.into_iter().zip(&tuple.elems).map(|(part, ty)| self.with_type(part, ty, site));
                Value::Tuple(parts.collect::<Result<_>>()?)
            }
            (Value::Real(id), _) if is_integer_type(&name) => Value::Whole(self.without_real_division(id, site)?),
            (Value::Plain(plain), _) if is_integer_type(&name) => {
                self.guide_inference(&plain, ty);
                let tokens = &plain.tokens;
                let typed = quote!(::core::convert::identity::<#ty>(#tokens));
                let typed = self.prelude.alias(typed, &plain);
                Plain { ty: Type::Integer, real: None, ..typed }.into()
            }
            (Value::Plain(plain), _) if plain.real.is_none() && name != "f64" => {
                self.guide_inference(&plain, ty);
                Plain { ty: if name == "bool" { Type::Bool } else { plain.ty }, ..*plain }.into()
            }
            (other, _) => other,
        })
    }

    /// A call's result type may be inferred from the declared one.
    fn guide_inference(&mut self, plain: &Plain, ty: &syn::Type) {
        if let Some(Step::Let { name, ty: slot @ None, .. }) = self.prelude.steps.last_mut()
            && *name == plain.tokens.to_string()
        {
            *slot = Some(ty.to_token_stream());
        }
    }
}
