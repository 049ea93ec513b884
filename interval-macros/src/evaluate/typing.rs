//! What a declared type makes of a value. A Rust value whose type is in sight is taken apart.

use super::Evaluator;
use super::classes::Class;
use super::value::{Array, Composite, Declared, Form, Integer, Opaque, Value};
use crate::items::TypeItemId;
use crate::limits::{MAX_ELEMENTS, MAX_OPERANDS};
use crate::parse::{Borrow, TypeId, TypeKind};
use crate::prelude::{Atom, Computation, IntegerType, Projection, Selector};
use crate::site::Site;
use quote::format_ident;
use std::rc::Rc;
use syn::{Member, Result};

/// The hidden method by which other modules read a private field.
pub fn accessor(member: &Member) -> proc_macro2::Ident {
    format_ident!("__field_{}", member)
}

impl Evaluator<'_> {
    pub fn with_type(&mut self, value: Value, id: TypeId, site: Site) -> Result<Value> {
        if self.frames.len() == 1
            && (!self.is_in_function() || self.has_replica() || matches!(self.tree[id].kind, TypeKind::Integer(_)))
        {
            self.guide_inference(&value, id);
        }
        self.note_erasure(&value, id);
        let ty = &self.tree[id];
        if let TypeKind::Float(Some(width)) = ty.kind {
            self.widths.insert(width);
        }
        Ok(match (&ty.kind, &value) {
            (_, Value::Never | Value::Failed | Value::Unusable(_)) => value,
            (_, Value::Pending(pending)) => self.resolved(pending, id, site)?,
            (TypeKind::Into(target), _) => self.converted(&super::builder::Sited { value, site }, *target)?,
            (TypeKind::Float(_) | TypeKind::Interval, _) => self.builder.as_real(&value),
            (TypeKind::Integer(primitive), _) => {
                let integer = self.builder.as_integer_of(&value, IntegerType::Primitive(*primitive), site);
                integer.ok_or_else(|| site.error("this is a real number, but it is declared as an integer"))?
            }
            (TypeKind::Bool, Value::Opaque(_) | Value::Either(_)) => Value::Truth(self.builder.truth(&value, site)?),
            (TypeKind::Bool, Value::Integer(_)) => match self.builder.unseen_result(&value) {
                Some(result) => Value::Truth(result),
                None => self.parts_with_types(value, id, site)?,
            },
            (_, Value::Either(either)) => {
                self.on_either(either, site, &mut |this, value| this.with_type(value.clone(), id, site))?
            }
            (_, Value::Opaque(opaque)) if self.is_in_function() => self.typed_by_declaration(opaque, id)?,
            (TypeKind::Named | TypeKind::Item { .. }, Value::Composite(_))
                if self.class_of(&value) != self.class_of_type(id) =>
            {
                return Err(site.error(
                    "the macro cannot see how this becomes its declared type; name the type as its declaration does",
                ));
            }
            (TypeKind::Named, _) => self.builder.as_named(&value, id, site),
            (TypeKind::Reference(borrow, target), Value::Opaque(opaque)) => match self.tree[*target].kind {
                TypeKind::Named | TypeKind::Unnameable | TypeKind::Other => self.builder.coerced(opaque, *borrow, id),
                _ => value,
            },
            (TypeKind::Reference(Borrow::Mutable, target), Value::Borrowed(slot)) => match self.variables.read(slot) {
                // A `&mut &mut T` becomes a `&mut T`.
                Some(inner @ Value::Borrowed(_)) if !matches!(self.tree[*target].kind, TypeKind::Reference(..)) => {
                    self.with_type(inner.clone(), id, site)?
                }
                _ => value,
            },
            (TypeKind::Reference(_, target), _) => self.with_type(self.target_of(value, site)?, *target, site)?,
            _ => self.parts_with_types(value, id, site)?,
        })
    }

    fn parts_with_types(&mut self, value: Value, id: TypeId, site: Site) -> Result<Value> {
        Ok(match (&self.tree[id].kind, &value) {
            (TypeKind::Array { length, .. }, Value::Returned(call)) => {
                let length = self.known_integer(*length)?.0.clamp(0, MAX_ELEMENTS as i128) as usize;
                let results = (0..length).map(|output| self.builder.result_of_call(*call, output).map(Value::Real));
                results.collect::<Option<_>>().map_or(value, |results| Array::new(results).into())
            }
            (TypeKind::Array { element, .. } | TypeKind::Slice(element), Value::Array(array)) => {
                let elements = array.elements.iter().map(|part| self.with_type(part.clone(), *element, site));
                value.with_parts(elements.collect::<Result<_>>()?)
            }
            (TypeKind::Tuple(types), Value::Tuple(parts)) if types.len() == parts.len() => {
                let parts = parts.iter().zip(types).map(|(part, ty)| self.with_type(part.clone(), *ty, site));
                Value::tuple(parts.collect::<Result<_>>()?)
            }
            (TypeKind::Optional(inner), Value::Composite(_)) => {
                self.with_success(&value, &mut |this, success| this.with_type(success, *inner, site))?
            }
            _ => value,
        })
    }

    /// Rust may have to infer a call's result type from the declared one.
    fn guide_inference(&mut self, value: &Value, ty: TypeId) {
        let result = self
            .builder
            .with_parts_in_rust(value, self.tree[ty].site.span())
            .and_then(|rust| rust.place.as_temporary());
        let Some(definition) = result.map(|result| self.builder.prelude.definition_mut(result)) else { return };
        let is_call = matches!(
            definition.computation,
            Computation::Effect(_) | Computation::Method { .. } | Computation::Call { .. }
        );
        // Where the formula says `f64`, plain Rust may well give an `Interval`.
        let is_real = matches!(self.tree[ty].kind, TypeKind::Float(_)) || matches!(value, Value::Untyped(_));
        if is_call && !is_real {
            definition.declared.get_or_insert(ty);
        }
    }

    /// The declaration may be that of an overload which was guessed, or the value may get there through `Deref`.
    fn typed_by_declaration(&mut self, opaque: &Rc<Opaque>, id: TypeId) -> Result<Value> {
        let (ty, is_untyped) = (
            &self.tree[id],
            opaque.ty.is_none() || self.class_of(&Value::Opaque(opaque.clone())) != self.class_of_type(id),
        );
        match ty.kind {
            TypeKind::Reference(_, target) => return self.typed_by_declaration(opaque, target),
            TypeKind::Generic(_) if self.class_of_type(id) != Class::Real => return Ok(Value::Opaque(opaque.clone())),
            TypeKind::Named => {
                return Ok(Opaque { declared: Declared::Named, ty: Some(id), ..(**opaque).clone() }.into());
            }
            TypeKind::Item { .. } | TypeKind::Vector(crate::known::VectorType { width: Some(_), .. }) if is_untyped => {
                self.builder
                    .prelude
                    .define(Computation::Confirmation(opaque.place.clone(), ty.tokens.clone()), opaque.span);
            }
            _ if !is_untyped && !matches!(ty.kind, TypeKind::Array { .. }) => return Ok(Value::Opaque(opaque.clone())),
            _ => {}
        }
        self.typed((**opaque).clone(), id)
    }

    /// A part of a Rust value as a pattern or an iterator gives it. If its type is unknown, it may or may not be a reference.
    pub fn typed_reference(&mut self, part: Opaque, ty: Option<TypeId>) -> Result<Value> {
        Ok(match ty.map_or(Ok(part.clone().into()), |ty| self.typed(part, ty))? {
            Value::Opaque(opaque) => opaque.with_place(opaque.place.clone().then(Projection::Borrow(Borrow::Shared))),
            other => other,
        })
    }

    /// A Rust value that is known to have this type.
    pub fn typed(&mut self, opaque: Opaque, id: TypeId) -> Result<Value> {
        self.count_step()?;
        let (ty, place, span) = (&self.tree[id], opaque.place.without_final_borrows(), opaque.span);
        let at = |index: usize| {
            opaque.part(Projection::Index(Atom::Integer(index as i128, IntegerType::Unstated), span), span)
        };
        Ok(match &ty.kind {
            TypeKind::Reference(_, target)
                if matches!(self.tree[*target].kind, TypeKind::Integer(_) | TypeKind::Bool) =>
            {
                self.typed(Opaque { place: opaque.place.clone().then(Projection::Deref), ..opaque }, *target)?
            }
            TypeKind::Reference(_, target) => self.typed(opaque, *target)?,
            _ if self.class_of_type(id) == Class::Real => {
                self.widths.extend(if let TypeKind::Float(width) = ty.kind { width } else { None });
                Value::Real(self.builder.real(&opaque.into(), ty.site)?)
            }
            TypeKind::Integer(primitive) => {
                Value::Integer(Integer { value: place.into(), ty: IntegerType::Primitive(*primitive) })
            }
            TypeKind::Bool => Value::Truth(place.into()),
            TypeKind::Tuple(types) => {
                let part =
                    |(index, &ty): (usize, _)| self.typed(opaque.part(Projection::Field(index.into()), span), ty);
                Value::tuple(types.iter().enumerate().map(part).collect::<Result<_>>()?)
            }
            TypeKind::Array { element, length } => match self.length_of_type(*length)? {
                Some(length) if length <= MAX_OPERANDS => {
                    Array::new((0..length).map(|index| self.typed(at(index), *element)).collect::<Result<_>>()?).into()
                }
                _ => Opaque { ty: Some(id), ..opaque }.into(),
            },
            TypeKind::Vector(vector) => {
                let components = (0..vector.dimension)
                    .map(|index| self.builder.real(&at(index).into(), ty.site))
                    .collect::<Result<_>>()?;
                self.vector(*vector, components)
            }
            TypeKind::Item { id: item, fields } if self.is_struct_in_reach(*item) => {
                let members =
                    self.tree.items[*item].fields(0).members().zip(self.tree.items[*item].fields(0)).zip(&fields[0]);
                let part = |((member, field), &ty): ((Member, &syn::Field), _)| {
                    let is_visible = matches!(field.vis, syn::Visibility::Public(_))
                        || self.tree.items.is_within(self.tree.items[*item].scope);
                    let part = if is_visible {
                        opaque.part(Projection::Field(member), span)
                    } else {
                        self.builder.selected(&opaque, Selector::Accessor(accessor(&member)))
                    };
                    self.typed(part, ty)
                };
                let parts = members.map(part).collect::<Result<_>>()?;
                Value::Composite(Rc::new(Composite {
                    form: Form::Struct(*item),
                    parts,
                    in_rust: Some(Opaque { ty: Some(id), ..opaque }),
                }))
            }
            TypeKind::Generic(_) | TypeKind::Unnameable | TypeKind::Other => Opaque { ty: None, ..opaque }.into(),
            _ => Opaque { ty: Some(id), ..opaque }.into(),
        })
    }

    /// The fields of a packed struct cannot be borrowed.
    fn is_struct_in_reach(&self, id: TypeItemId) -> bool {
        matches!(self.tree.items[id].kind, crate::items::TypeItemKind::Struct(_)) && !self.tree.items[id].is_packed
    }

    fn length_of_type(&mut self, length: crate::parse::ExprId) -> Result<Option<usize>> {
        let known = self.tentatively(&mut |this| {
            Ok(Value::Integer(Integer::known(this.known_integer(length)?.0, IntegerType::Unstated)))
        })?;
        Ok(known.ok().and_then(|known| self.builder.integer(&known)?.value.known()?.try_into().ok()))
    }
}
