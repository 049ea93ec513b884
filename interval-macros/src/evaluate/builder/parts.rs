//! Fields and elements, of the formula's own tuples and arrays, of Rust values, and of what calls return.

use super::Builder;
use super::arithmetic::Sited;
use crate::evaluate::value::{Declared, Exact, Integer, Opaque, Value};
use crate::limits::MAX_ELEMENTS;
use crate::parse::{Borrow, OuterKind, TypeId};
use crate::prelude::{Atom, Computation, IntegerType, Place, Projection, Selector};
use crate::site::Site;
use interval_core::plan::Op;
use interval_optimizer::{Call, Id, Kind, PerNode};
use proc_macro2::Span;
use syn::{Member, Result};

pub fn bounded(value: Value, site: Site) -> Result<Value> {
    if value.size() > MAX_ELEMENTS {
        return Err(site.error(format!("this has {MAX_ELEMENTS} elements or more; split the formula into several")));
    }
    Ok(value)
}

impl Opaque {
    pub fn new(place: impl Into<Place>, span: Span, kind: OuterKind) -> Self {
        Self { place: place.into(), span, kind, declared: Declared::Nothing, ty: None }
    }

    /// The same kind of value in another place.
    pub fn with_place(&self, place: Place) -> Value {
        Self { place, ..self.clone() }.into()
    }

    pub fn part(&self, projection: Projection, span: Span) -> Self {
        Self::new(self.place.clone().then(projection), span, self.kind)
    }
}

impl Builder {
    /// A value as the Rust value that it is computed as, if it may have parts.
    pub fn with_parts_in_rust(&self, value: &Value, span: Span) -> Option<Opaque> {
        let exact = match value {
            Value::Opaque(opaque) => return Some((**opaque).clone()),
            // Operators and methods may give structs.
            Value::Untyped(untyped) => &untyped.integer.value,
            Value::Integer(integer) => &integer.value,
            _ => return None,
        };
        let Exact::Rust(place) = exact else { return None };
        Some(Opaque::new((**place).clone(), span, self.kind_of_results))
    }

    pub fn member(&mut self, base: &Value, member: &Member) -> Result<Value> {
        let site = Site::of(member);
        let part = match (base, member) {
            (Value::Never | Value::Failed, _) => Some(base.clone()),
            (Value::Tuple(parts), Member::Unnamed(index)) => parts.get(index.index as usize).cloned(),
            (Value::Returned(first), Member::Unnamed(index)) => {
                self.result_of_call(*first, index.index as usize).map(Value::Real)
            }
            _ => self
                .with_parts_in_rust(base, site.span())
                .map(|base| base.part(Projection::Field(member.clone()), site.span()).into()),
        };
        part.ok_or_else(|| site.error("this value has no such field"))
    }

    pub fn element(&mut self, base: &Value, position: &Sited, brackets: Span) -> Result<Value> {
        let site = position.site;
        let cannot =
            || site.error("only an array can be indexed, and only by an integer that no condition on the box decides");
        let index = match &position.value {
            Value::Opaque(opaque) if self.is_in_function() => Atom::Place(opaque.place.without_final_borrows()),
            Value::Opaque(_) | Value::Text(_) | Value::Truth(_) => self.integer_atom(position).map_err(|_| cannot())?,
            other => self.integer(other).and_then(|integer| integer.atom_of_any_type()).ok_or_else(cannot)?,
        };
        match (base, index) {
            (Value::Never | Value::Failed, _) => Ok(base.clone()),
            (Value::Array(array), Atom::Integer(known, _)) => {
                let element = usize::try_from(known).ok().and_then(|known| array.elements.get(known)).cloned();
                let count = array.elements.len();
                element
                    .ok_or_else(|| site.error(format!("this index is out of bounds: the array has {count} elements")))
            }
            (Value::Array(array), index) if !array.elements.is_empty() => {
                self.chosen_element(&array.elements, index, site)
            }
            (Value::Returned(first), index) => {
                let output = if let Atom::Integer(known, _) = index { usize::try_from(known).ok() } else { None };
                let element = output.and_then(|output| self.result_of_call(*first, output));
                element.map(Value::Real).ok_or_else(|| site.error("the result of a call needs a literal index"))
            }
            (_, index) => Ok(self
                .with_parts_in_rust(base, brackets)
                .ok_or_else(cannot)?
                .part(Projection::Index(index, brackets), brackets)
                .into()),
        }
    }

    /// The element at an index that is known only at run time.
    fn chosen_element(&mut self, elements: &[Value], index: Atom, site: Site) -> Result<Value> {
        let checked = self.prelude.define(Computation::InBounds(index, elements.len()), site.span());
        let position = self.integer_node(&Integer { value: checked.into(), ty: IntegerType::Unstated }, site);
        let mut chosen = elements[0].clone();
        for (index, element) in elements.iter().enumerate().skip(1) {
            let index = self.graph.integer(index as i128);
            let is_this = self.graph.op(Op::Equal, &[position, index]);
            chosen = self.joined(is_this, element, &chosen, site)?;
        }
        Ok(chosen)
    }

    /// A part of a Rust value that no field or index leads to.
    pub fn selected(&mut self, whole: &Opaque, selector: Selector) -> Opaque {
        let reference =
            self.prelude.define(Computation::Part(whole.place.without_final_borrows(), selector), whole.span);
        Opaque::new(Place::from(reference).then(Projection::Deref), whole.span, whole.kind)
    }

    /// A call stands for its first result until it is taken apart. This gives another of them, also
    /// through any `if` that chooses between calls.
    pub fn result_of_call(&mut self, first: Id, output: usize) -> Option<Id> {
        self.with_calls(first, &mut |call| call.output = output)
    }

    /// The same call, or choice between calls, with each changed.
    pub fn with_calls(&mut self, first: Id, change: &mut dyn FnMut(&mut Call)) -> Option<Id> {
        let mut pending = vec![first];
        let mut parts: PerNode<Option<Id>> = PerNode::filled(None, self.graph.len());
        while let Some(&id) = pending.last() {
            let mut node = self.graph[id].clone();
            match &mut node.kind {
                Kind::Call(call) => change(call),
                Kind::Op(Op::Select) => {
                    if let Some(&branch) = node.args[1..].iter().find(|&&branch| parts[branch].is_none()) {
                        pending.push(branch);
                        continue;
                    }
                    node.args = vec![node.args[0], parts[node.args[1]]?, parts[node.args[2]]?];
                }
                _ => return None,
            }
            parts[id] = Some(self.graph.add(node));
            pending.pop();
        }
        parts[first]
    }

    /// Whether it is a `&mut` that the formula took of a Rust value.
    pub fn is_mutable_borrow(&self, value: &Value) -> bool {
        let Value::Opaque(opaque) = value else { return false };
        matches!(self.prelude.origin(&opaque.place).projections.last(), Some(Projection::Borrow(Borrow::Mutable)))
    }

    /// A reference with a declared type, to which Rust may coerce it through `Deref` or to a trait object.
    pub fn coerced(&mut self, reference: &Opaque, borrow: Borrow, ty: TypeId) -> Value {
        let Some(mut temporary) = reference.place.as_temporary() else { return reference.clone().into() };
        self.prelude.definition_mut(temporary).declared.get_or_insert(ty);
        if borrow == Borrow::Shared {
            // Its fields need not be those of what it was taken from.
            temporary = self.prelude.define(Computation::Coerced(temporary.into()), reference.span);
        }
        reference.with_place(temporary.into())
    }

    /// Moves or copies each Rust value in it, as a use by value does, so that later changes do not show.
    pub fn copied(&mut self, value: &Value) -> Result<Value> {
        let can_change = |leaf: &Value| matches!(leaf, Value::Opaque(opaque) if opaque.kind == OuterKind::Operand);
        if !value.any_leaf(&can_change) {
            return Ok(value.clone());
        }
        value.map_leaves(&mut |leaf| match leaf {
            Value::Opaque(opaque) if can_change(leaf) => {
                // If it turns out to be only an operand, this read serves, and a `Box` is not moved.
                let input = self.operand(opaque);
                self.graph.input(input);
                Ok(opaque.with_place(self.prelude.define(Computation::Copy(opaque.place.clone()), opaque.span).into()))
            }
            _ => Ok(leaf.clone()),
        })
    }
}
