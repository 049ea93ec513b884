//! `let`, with its patterns and types.

use super::Evaluator;
use super::classes::Class;
use super::value::{NEEDS_LENGTH, Pending, Slot, Value};
use crate::items::original;
use crate::parse::{Binding, Borrow, ExprId, Pattern, PatternKind, TypeId, TypeKind};
use crate::prelude::Projection;
use crate::site::Site;
use quote::ToTokens;
use syn::Result;

/// What a pattern is matched against.
#[derive(Clone)]
pub struct Scrutinee {
    pub value: Value,
    /// Where it lies, if that is in one of the formula's variables.
    slot: Option<Slot>,
    /// Whether it was reached through a `&mut`, which names bound to it inherit.
    is_borrowed: bool,
    /// Likewise for a `&` to a Rust value.
    is_shared: bool,
    /// Whether it is a place that goes on living, so that a name bound to it needs a copy.
    is_in_place: bool,
    declared: Option<TypeId>,
}

impl From<Value> for Scrutinee {
    fn from(value: Value) -> Self {
        Self { value, slot: None, is_borrowed: false, is_shared: false, is_in_place: false, declared: None }
    }
}

impl Scrutinee {
    pub fn declared(value: Value, declared: Option<TypeId>) -> Self {
        Self { declared, ..value.into() }
    }
}

impl Evaluator<'_> {
    pub fn scrutinee(&mut self, id: ExprId, borrows: bool) -> Result<Scrutinee> {
        let is_in_place = borrows && self.is_place(id);
        let (value, slot) = if is_in_place { self.located(id, true)? } else { (self.value(id)?, None) };
        Ok(Scrutinee { slot, is_in_place, ..value.into() })
    }

    pub fn name_of(&self, binding: Binding) -> String {
        original(&self.tree.names.declaration(binding).name).to_string()
    }

    pub fn declare(&mut self, pattern: &Pattern, declared: Option<TypeId>, initial: Option<ExprId>) -> Result<()> {
        // Rust makes sure that a variable is assigned before it is read.
        let scrutinee =
            initial.map_or(Ok(Value::Never.into()), |initial| self.scrutinee(initial, pattern.borrows()))?;
        let mut scrutinee = Scrutinee { declared, ..scrutinee };
        if let (Some(initial), None) = (initial, declared) {
            self.note_initial(pattern, initial, &scrutinee.value);
        }
        if let Some(ty) = declared {
            scrutinee.value =
                self.with_type(scrutinee.value, ty, initial.map_or(pattern.site, |id| self.tree[id].site))?;
        }
        let is_overdue =
            |leaf: &Value| matches!(leaf, Value::Pending(pending) if matches!(**pending, Pending::FromFn(_, Some(_))));
        if scrutinee.value.any_leaf(&is_overdue) {
            return Err(pattern.site.error(NEEDS_LENGTH));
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
                    (None, _) if scrutinee.is_shared && !is_mutable && matches!(scrutinee.value, Value::Opaque(_)) => {
                        self.borrowed(Borrow::Shared, scrutinee.value, None, pattern.site)?
                    }
                    // An iterator's elements, and the parts of a pattern, share the place that they came from.
                    (None, _) if scrutinee.is_in_place || *is_mutable => self.builder.copied(&scrutinee.value)?,
                    (None, _) => scrutinee.value,
                };
                self.label(&value, &self.name_of(*binding));
                let variable = self.add_variable(Some(*binding), value);
                (variable.declared, variable.is_mutable) = (scrutinee.declared, *is_mutable);
            }
            PatternKind::Wild | PatternKind::Equal(_) | PatternKind::Range(_) => {}
            PatternKind::Both(both) => both.iter().try_for_each(|pattern| self.bind(pattern, scrutinee.clone()))?,
            PatternKind::Or(alternatives) => self.bind_alternatives(pattern, alternatives, &scrutinee)?,
            PatternKind::Variant { variant, fields, .. } => {
                if scrutinee.is_borrowed || pattern.borrows() || matches!(scrutinee.value, Value::Borrowed(_)) {
                    return Err(pattern.site.error("the macro cannot follow a reference into a variant; match a copy"));
                }
                for (member, field) in fields.iter().flatten() {
                    let value = self.payload(&scrutinee.value, variant, member, field.site)?;
                    self.bind(field, value.into())?;
                }
            }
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
                let scrutinee = self.looked_into(scrutinee, pattern.site)?;
                for (member, field) in fields {
                    let (value, index) =
                        (self.member(&scrutinee.value, member)?, self.index_of_member(&scrutinee.value, member));
                    let slot = scrutinee.slot.as_ref().zip(index).map(|(slot, index)| slot.part(index));
                    self.bind(field, Scrutinee { value, slot, declared: None, ..scrutinee })?;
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
            let suffix = match self.class_of(value) {
                Class::Array => format!("[{index}]"),
                Class::Vector(_) => format!(".{}", &"xyzw"[index..=index]),
                Class::Item(id) if self.tree.items[id].variants().is_empty() => {
                    format!(".{}", self.tree.items[id].fields(0).members().nth(index).to_token_stream())
                }
                _ => format!(".{index}"),
            };
            self.label(part, &format!("{name}{suffix}"));
        }
    }

    /// Each name gets its value from the first alternative that fits.
    fn bind_alternatives(&mut self, whole: &Pattern, alternatives: &[Pattern], scrutinee: &Scrutinee) -> Result<()> {
        let (scope, mut chosen) = (self.variables.0.len(), Vec::<super::variables::Variable>::new());
        for alternative in alternatives.iter().rev().filter(|_| !whole.bindings().is_empty()) {
            let fits = self.test(alternative, &scrutinee.value)?;
            self.bind(alternative, scrutinee.clone())?;
            let mut own = self.variables.0.split_off(scope);
            for variable in &mut own {
                if let Some(later) = chosen.iter().find(|later| later.binding == variable.binding) {
                    variable.value = self.builder.joined(fits, &variable.value, &later.value, whole.site)?;
                }
            }
            chosen = own;
        }
        self.variables.0.extend(chosen);
        Ok(())
    }

    /// A pattern with parts looks through a `&mut`, and binds a `&mut` to each.
    fn looked_into(&self, mut scrutinee: Scrutinee, site: Site) -> Result<Scrutinee> {
        if let Value::Borrowed(slot) = &scrutinee.value {
            let (slot, value) =
                (Some(self.through_borrows((**slot).clone())), self.target_of(scrutinee.value.clone(), site)?);
            scrutinee = Scrutinee { value, slot, is_borrowed: true, ..scrutinee };
        }
        scrutinee.is_borrowed |= self.builder.is_mutable_borrow(&scrutinee.value);
        if let Value::Opaque(opaque) = &scrutinee.value {
            scrutinee.is_shared |= matches!(opaque.place.projections.last(), Some(Projection::Borrow(Borrow::Shared)))
                || opaque.ty.is_some_and(|ty| matches!(self.tree[ty].kind, TypeKind::Reference(Borrow::Shared, _)));
        }
        Ok(scrutinee)
    }

    fn bind_parts(
        &mut self,
        site: Site,
        is_array: bool,
        before: &[Pattern],
        after: Option<&[Pattern]>,
        scrutinee: Scrutinee,
    ) -> Result<()> {
        let scrutinee = self.looked_into(scrutinee, site)?;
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
            let mut value = self.part(&scrutinee.value, index, is_array, part.site)?;
            if let Some(ty) = declared.filter(|_| length.is_none()) {
                value = self.with_type(value, ty, part.site)?;
            }
            let slot = scrutinee.slot.as_ref().map(|slot| slot.part(index));
            self.bind(part, Scrutinee { value, slot, declared, ..scrutinee })?;
        }
        Ok(())
    }
}
