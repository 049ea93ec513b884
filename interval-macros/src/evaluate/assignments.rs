//! Assignments to the formula's own variables.

use super::Evaluator;
use super::builder::{Sited, bounded};
use super::classes::Class;
use super::value::{Integer, NEEDS_TYPE, Pending, Slot, Value};
use super::vectors::type_of;
use crate::known::VectorType;
use crate::parse::{ExprId, ExprKind, TypeId, TypeKind};
use crate::prelude::IntegerType;
use crate::site::Site;
use syn::{BinOp, Member, Result, UnOp};

const NOT_OURS: &str = "only a variable declared inside the formula can be assigned; use `let mut`";

/// A place in one of the formula's variables.
enum Location {
    Slot(Slot),
    /// The `coords` of the point in this slot, which are the same reals as another type.
    Coordinates(Slot),
}

impl Evaluator<'_> {
    /// Where a place lies, if that is in one of the formula's variables.
    pub fn slot(&mut self, place: ExprId) -> Result<Option<Slot>> {
        match self.location(place)? {
            Some(Location::Slot(slot)) => Ok(Some(slot)),
            Some(Location::Coordinates(_)) => {
                Err(self.tree[place].site.error("the macro cannot follow a `&mut` to `coords`; assign to it with `=`"))
            }
            None => Ok(None),
        }
    }

    fn location(&mut self, place: ExprId) -> Result<Option<Location>> {
        let (base, index) = match &self.tree[place].kind {
            ExprKind::Variable(binding, _) => {
                return Ok(self.variable(*binding).map(|variable| Location::Slot(Slot::whole(variable.id))));
            }
            ExprKind::Same(inner) => return self.location(self.place_in_macro(place).unwrap_or(*inner)),
            ExprKind::Unary(UnOp::Deref(_), pointer) => {
                return Ok(if let Value::Borrowed(slot) = self.in_place(*pointer)? {
                    Some(Location::Slot((*slot).clone()))
                } else {
                    None
                });
            }
            ExprKind::Field(base, _) => (*base, 0),
            ExprKind::Index(base, position, _) => (*base, self.known_integer(*position)?.0),
            _ => return Ok(None),
        };
        let Some(Location::Slot(whole) | Location::Coordinates(whole)) = self.location(base)? else { return Ok(None) };
        let whole = self.through_borrows(whole);
        let Some((value, parts)) = self.variables.read(&whole).and_then(|value| Some((value, value.parts()?))) else {
            return Ok(None);
        };
        let index = match (&self.tree[place].kind, self.class_of(value)) {
            (ExprKind::Field(_, Member::Named(name)), _)
                if name == "coords" && type_of(value).is_some_and(VectorType::is_point) =>
            {
                return Ok(Some(Location::Coordinates(whole)));
            }
            (ExprKind::Field(_, member), _) => self.index_of_member(value, member),
            // Its `IndexMut` is not followed.
            (_, Class::Item(_)) => return Ok(None),
            _ => usize::try_from(index).ok(),
        };
        match index {
            Some(index) if index < parts.len() => Ok(Some(Location::Slot(whole.part(index)))),
            _ => Err(self.tree[place].site.error("this index is out of bounds")),
        }
    }

    pub fn assignment(&mut self, target: ExprId, value: ExprId) -> Result<Value> {
        let value = self.sited(value)?;
        self.assign(target, value).map(|()| Value::unit())
    }

    /// `std::mem::swap`.
    pub fn swap(&mut self, a: &Sited, b: &Sited) -> Result<()> {
        let of_b = b.with(&self.target_of(b.value.clone(), b.site)?);
        let of_a = self.replace(a, of_b)?;
        self.replace(b, a.with(&of_a)).map(drop)
    }

    /// `std::mem::replace`.
    pub fn replace(&mut self, place: &Sited, new: Sited) -> Result<Value> {
        let refusal = || place.site.error("the macro cannot tell which value this changes; write assignments");
        let Value::Borrowed(slot) = &place.value else { return Err(refusal()) };
        let old = self.variables.read(slot).filter(|old| !old.any_leaf(&|leaf| matches!(leaf, Value::Borrowed(_))));
        let old = old.ok_or_else(refusal)?.clone();
        self.store(slot, new).map(|()| old)
    }

    pub fn update(&mut self, op: &BinOp, target: ExprId, value: ExprId) -> Result<Value> {
        let (right, site) = (self.operand(value)?, self.tree[target].site);
        let slot = match self.location(target)?.ok_or_else(|| site.error(NOT_OURS))? {
            Location::Slot(slot) => self.through_borrows(slot),
            Location::Coordinates(point) => return self.update_coordinates(op, &point, &right, site),
        };
        let old = self.variables.read(&slot).ok_or_else(|| site.error(NOT_OURS))?.clone();
        let left = Sited { value: self.builder.copied(&old)?, site };
        if let Some(unit) = self.seen_update(op, &slot, &left, &right)? {
            return Ok(unit);
        }
        let value = self.operate(op, &left, &right, false)?;
        self.store(&slot, Sited { value, site: site.to(right.site) }).map(|()| Value::unit())
    }

    fn assign(&mut self, target: ExprId, new: Sited) -> Result<()> {
        let (kind, site) = (&self.tree[target].kind, self.tree[target].site);
        match kind {
            ExprKind::Discard => Ok(()),
            ExprKind::Tuple(parts) | ExprKind::Array(parts) => {
                parts.iter().enumerate().try_for_each(|(index, &part)| {
                    if let ExprKind::Unsupported(error, _) = &self.tree[part].kind {
                        return Err(error.clone());
                    }
                    let value =
                        self.part(&new.value, index, matches!(kind, ExprKind::Array(_)), self.tree[part].site)?;
                    self.assign(part, Sited { value, site: new.site })
                })
            }
            _ => match self.location(target)?.ok_or_else(|| site.error(NOT_OURS))? {
                Location::Slot(slot) => self.store(&slot, new),
                Location::Coordinates(point) => self.store_coordinates(&point, &new),
            },
        }
    }

    /// The point in a slot, and the type of its `coords`.
    fn point_in(&self, slot: &Slot) -> (Value, VectorType) {
        let point = self.variables.read(slot).expect("it was just located");
        (point.clone(), VectorType { is_variant: false, ..type_of(point).expect("it is a point") })
    }

    fn update_coordinates(&mut self, op: &BinOp, slot: &Slot, right: &Sited, site: Site) -> Result<Value> {
        let (point, vector) = self.point_in(slot);
        let left = Sited { value: self.as_vector(&Sited { value: point, site }, vector)?, site };
        let refusal = || site.error("the macro does not know this operator of `coords`; assign to it with `=`");
        let value = self.on_vectors(op, &left, right)?.ok_or_else(refusal)?;
        self.store_coordinates(slot, &left.with(&value)).map(|()| Value::unit())
    }

    fn store_coordinates(&mut self, slot: &Slot, new: &Sited) -> Result<()> {
        let (point, vector) = self.point_in(slot);
        if matches!(new.value, Value::Pending(_)) {
            return Err(new.site.error(NEEDS_TYPE));
        }
        let components = self.components(new, vector)?;
        self.store(slot, new.with(&point.with_parts(components.into_iter().map(Value::Real).collect())))
    }

    /// Where the `&mut` in a slot leads, or the slot itself.
    pub fn through_borrows(&self, mut slot: Slot) -> Slot {
        while let Some(Value::Borrowed(target)) = self.variables.read(&slot) {
            slot = (**target).clone();
        }
        slot
    }

    pub fn store(&mut self, slot: &Slot, Sited { mut value, site }: Sited) -> Result<()> {
        self.check_assignable(slot, site)?;
        let old = self.variables.read(slot).ok_or_else(|| site.error(NOT_OURS))?.clone();
        // A caller's declaration may have generics that mean something else here.
        let own = &self.variables.0[self.frame().first_variable..];
        let declared =
            own.iter().rev().find(|variable| variable.id == slot.variable).and_then(|variable| variable.declared);
        let declared = declared.filter(|_| slot.path.is_empty());
        if declared.is_none() || !matches!(value, Value::Pending(_)) {
            value = self.in_place_of(&old, &value, site)?;
        }
        if let Some(ty) = declared {
            value = self.with_type(value, ty, site)?;
        }
        if matches!(value, Value::Pending(_)) {
            return Err(site.error(NEEDS_TYPE));
        }
        if value.any_leaf(&|leaf| matches!(leaf, Value::Borrowed(target) if target.variable == slot.variable)) {
            return Err(site.error("a variable cannot refer to itself"));
        }
        if let Some(binding) =
            self.variables.get(slot.variable).and_then(|variable| variable.binding).filter(|_| slot.path.is_empty())
        {
            self.label(&value, &self.name_of(binding));
        }
        let has_parts = value.parts().is_some();
        self.variables.write(slot, value);
        self.assignments += 1;
        // Parts of parts can make a value grow without end.
        let whole = self.variables.get(slot.variable).filter(|_| has_parts);
        whole.map_or(Ok(()), |variable| bounded(variable.value.clone(), site).map(drop))
    }

    /// `new` with the type of the value that it replaces.
    fn in_place_of(&mut self, old: &Value, new: &Value, site: Site) -> Result<Value> {
        if let Value::Pending(pending) = new {
            return self.resolved_like(old, pending, site);
        }
        match (old, old.parts().zip(new.parts())) {
            _ if matches!(new, Value::Failed | Value::Composite(_)) => Ok(new.clone()),
            (Value::Integer(old), _) => self.builder.as_integer_of(new, old.ty, site).ok_or_else(|| {
                site.error("this variable is an integer; declare it `as f64`, or give each operand an integer type")
            }),
            (Value::Real(_), _) => Ok(self.builder.as_real(new)),
            (Value::Truth(_), _) if matches!(new, Value::Opaque(_)) => self.builder.truth(new, site).map(Value::Truth),
            (_, Some((old_parts, new_parts))) if old_parts.len() == new_parts.len() => {
                let parts = old_parts.iter().zip(new_parts).map(|(old, new)| self.in_place_of(old, new, site));
                Ok(new.with_parts(parts.collect::<Result<_>>()?))
            }
            _ => Ok(new.clone()),
        }
    }

    /// Finishes a value that was waiting for its type, if the value that it replaces shows all of that type.
    fn resolved_like(&mut self, old: &Value, pending: &Pending, site: Site) -> Result<Value> {
        let class = self.class_of(old);
        let is_its_type = |&ty: &TypeId| match &self.tree[ty].kind {
            TypeKind::Item { id, .. } => class == Class::Item(*id) && !self.tree.items.is_generic(*id),
            TypeKind::Vector(vector) => type_of(old) == Some(*vector),
            _ => false,
        };
        match (old, pending) {
            // No conversion of the user's can lead from one number to another.
            (Value::Real(_), Pending::Into(number @ (Value::Real(_) | Value::Integer(_)))) => {
                self.builder.real(number, site).map(Value::Real)
            }
            (
                &Value::Integer(Integer { ty: IntegerType::Primitive(to), .. }),
                Pending::Into(number @ (Value::Integer(_) | Value::Truth(_))),
            ) => self.builder.narrowed(number, to, site),
            _ => {
                let ty = self.tree.type_ids().find(is_its_type).ok_or_else(|| site.error(NEEDS_TYPE))?;
                self.resolved(pending, ty, site)
            }
        }
    }
}
