//! `let`, with its patterns and types.

use super::Evaluator;
use super::value::{Array, Slot, Value};
use super::variables::Variable;
use crate::limits::MAX_ELEMENTS;
use crate::parse::{Borrow, ExprId, NO_F32, Pattern, PatternKind, TypeId, TypeKind};
use crate::prelude::{Computation, IntegerType, Projection};
use crate::site::Site;
use syn::Result;

/// What a pattern is matched against.
pub struct Scrutinee {
    pub value: Value,
    /// Where it lies, if that is in one of the formula's variables.
    slot: Option<Slot>,
    /// Whether it was reached through a `&mut`, which names bound to it inherit.
    is_borrowed: bool,
    /// Whether it is a place that goes on living, so that a name bound to it needs a copy.
    is_in_place: bool,
    declared: Option<TypeId>,
}

impl From<Value> for Scrutinee {
    fn from(value: Value) -> Self {
        Self { value, slot: None, is_borrowed: false, is_in_place: false, declared: None }
    }
}

impl Evaluator<'_> {
    pub fn declare(&mut self, pattern: &Pattern, declared: Option<TypeId>, initial: Option<ExprId>) -> Result<()> {
        // Rust makes sure that a variable is assigned before it is read.
        let mut scrutinee = Scrutinee { declared, ..Value::Never.into() };
        if let Some(initial) = initial {
            scrutinee.is_in_place = pattern.borrows() && self.is_place(initial);
            (scrutinee.value, scrutinee.slot) =
                if scrutinee.is_in_place { self.located(initial, true)? } else { (self.value(initial)?, None) };
        }
        if let Some(ty) = declared {
            scrutinee.value =
                self.with_type(scrutinee.value, ty, initial.map_or(pattern.site, |id| self.tree[id].site))?;
        }
        self.bind(pattern, scrutinee)
    }

    pub fn bind(&mut self, pattern: &Pattern, scrutinee: Scrutinee) -> Result<()> {
        match &pattern.kind {
            PatternKind::Bind { binding, borrow, is_mutable } => {
                let value = match (borrow, scrutinee.slot) {
                    (Some(borrow), slot) => self.borrowed(*borrow, scrutinee.value, slot, pattern.site)?,
                    (None, None) if scrutinee.is_borrowed && !is_mutable => {
                        self.borrowed(Borrow::Mutable, scrutinee.value, None, pattern.site)?
                    }
                    (None, Some(slot)) if scrutinee.is_borrowed && !is_mutable => Value::Borrowed(slot.into()),
                    // An iterator's elements, and the parts of a pattern, share the place that they came from.
                    (None, _) if scrutinee.is_in_place || *is_mutable => self.builder.copied(&scrutinee.value)?,
                    (None, _) => scrutinee.value,
                };
                self.label(&value, &self.tree.names.declaration(*binding).name.to_string());
                self.variables.0.push(Variable { binding: *binding, value, declared: scrutinee.declared });
            }
            PatternKind::Wild => {}
            PatternKind::Target(target) => {
                let value = match scrutinee.value {
                    Value::Opaque(opaque) => opaque.with_place(opaque.place.clone().then(Projection::Deref)),
                    other => self.target_of(other, pattern.site)?,
                };
                self.bind(target, Scrutinee { is_in_place: true, ..value.into() })?;
            }
            PatternKind::Sequence { is_array, before, after } => {
                self.bind_parts(pattern.site, *is_array, before, after.as_deref(), scrutinee)?;
            }
            PatternKind::Struct(fields) => {
                let is_borrowed = scrutinee.is_borrowed || self.builder.is_mutable_borrow(&scrutinee.value);
                for (member, field) in fields {
                    let value = self.builder.member(&scrutinee.value, member)?;
                    self.bind(field, Scrutinee { is_in_place: scrutinee.is_in_place, is_borrowed, ..value.into() })?;
                }
            }
            PatternKind::Unsupported(error) => return Err(error.clone()),
        }
        Ok(())
    }

    /// Lets `explain` call the reals in a value by the user's name.
    pub fn label(&mut self, value: &Value, name: &str) {
        let real = match value {
            Value::Real(id) | Value::Returned(id) => Some(*id),
            Value::Untyped(untyped) => untyped.real,
            _ => None,
        };
        if let Some(real) = real {
            self.labels.entry(real).or_insert_with(|| name.to_owned());
        }
        for (index, part) in value.parts().unwrap_or_default().iter().enumerate() {
            let is_tuple = matches!(value, Value::Tuple(_));
            self.label(part, &if is_tuple { format!("{name}.{index}") } else { format!("{name}[{index}]") });
        }
    }

    fn bind_parts(
        &mut self,
        site: Site,
        is_array: bool,
        before: &[Pattern],
        after: Option<&[Pattern]>,
        mut scrutinee: Scrutinee,
    ) -> Result<()> {
        if let Value::Borrowed(slot) = &scrutinee.value {
            let (slot, value) = (Some((**slot).clone()), self.target_of(scrutinee.value.clone(), site)?);
            scrutinee = Scrutinee { value, slot, is_borrowed: true, ..scrutinee };
        }
        scrutinee.is_borrowed |= self.builder.is_mutable_borrow(&scrutinee.value);
        let (length, named) =
            (scrutinee.value.parts().map(<[Value]>::len), before.len() + after.map_or(0, <[Pattern]>::len));
        if length.is_some_and(|length| if after.is_some() { length < named } else { length != named }) {
            return Err(site.error("this pattern has a different length from its value"));
        }
        if length.is_none() && named > before.len() {
            return Err(site.error("the macro cannot see this length; name each part before the `..`"));
        }
        let skipped = length.map_or(0, |length| length - named);
        for (position, part) in before.iter().chain(after.into_iter().flatten()).enumerate() {
            let index = if position < before.len() { position } else { position + skipped };
            let declared = scrutinee.declared.and_then(|ty| match &self.tree[ty].kind {
                TypeKind::Tuple(parts) => parts.get(index).copied(),
                TypeKind::Array { element, .. } => Some(*element),
                _ => None,
            });
            let mut value = self.builder.part(&scrutinee.value, index, is_array, part.site)?;
            if let Some(ty) = declared.filter(|_| length.is_none()) {
                value = self.with_type(value, ty, part.site)?;
            }
            let slot = scrutinee.slot.as_ref().map(|slot| slot.part(index));
            self.bind(part, Scrutinee { value, slot, declared, ..scrutinee })?;
        }
        Ok(())
    }

    /// A value as its declared type makes it.
    pub fn with_type(&mut self, value: Value, id: TypeId, site: Site) -> Result<Value> {
        self.guide_inference(&value, id);
        let ty = &self.tree[id];
        Ok(match (&ty.kind, &value) {
            (TypeKind::F32, _) => return Err(ty.site.error(NO_F32)),
            (_, Value::Never) => value,
            (TypeKind::F64 | TypeKind::Interval, _) => self.builder.as_real(&value),
            (TypeKind::Integer(primitive), _) => {
                let integer = self.builder.as_integer_of(&value, IntegerType::Primitive(*primitive), site);
                integer.ok_or_else(|| site.error("this is a real number, but it is declared as an integer"))?
            }
            (TypeKind::Bool, Value::Opaque(_)) => Value::Truth(self.builder.truth(&value, site)?),
            (TypeKind::Named, _) => self.builder.as_named(&value, id, site),
            (TypeKind::Reference(borrow, target), Value::Opaque(opaque)) => match self.tree[*target].kind {
                TypeKind::Named | TypeKind::Other => self.builder.coerced(opaque, *borrow, id),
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
            (TypeKind::Array { length, .. }, Value::Returned(call)) => {
                let length = self.known_integer(*length)?.0.clamp(0, MAX_ELEMENTS as i128) as usize;
                let results = (0..length).map(|output| self.builder.result_of_call(*call, output).map(Value::Real));
                results.collect::<Option<_>>().map_or(value, |results| Array::new(results).into())
            }
            (TypeKind::Array { element, .. }, Value::Array(array)) => {
                let elements = array.elements.iter().map(|part| self.with_type(part.clone(), *element, site));
                value.with_parts(elements.collect::<Result<_>>()?)
            }
            (TypeKind::Tuple(types), Value::Tuple(parts)) if types.len() == parts.len() => {
                let parts = parts.iter().zip(types).map(|(part, ty)| self.with_type(part.clone(), *ty, site));
                Value::tuple(parts.collect::<Result<_>>()?)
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
        let is_real = matches!(self.tree[ty].kind, TypeKind::F64) || matches!(value, Value::Untyped(_));
        if is_call && !is_real {
            definition.declared.get_or_insert(ty);
        }
    }
}
