//! Follows each `&mut` to a slot, and refuses what could change a value behind the macro's back.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::value::{Exact, Integer, Slot, Value};
use crate::items::{Spelled, TypeItemId};
use crate::parse::{Assumption, Block, Borrow, CallKind, ExprId, ExprKind, MethodCall, TypeKind};
use crate::prelude::{Computation, Projection};
use crate::site::Site;
use quote::{ToTokens, quote};
use std::rc::Rc;
use syn::{Result, UnOp};

const CANNOT_FOLLOW: &str = "the macro cannot follow a change to this; copy it into a variable first";
const HAS_DEREF: &str = "this `*` may call the type's own `Deref`, which the macro does not follow; name the inner value, or declare the reference's type";
const HAS_DROP: &str = "this type's `Drop` may change what it borrows, which the macro does not follow; make the change in a method, and call that";

fn is_iterator(value: &Value) -> bool {
    match value {
        Value::Array(array) => array.is_iterator,
        Value::Either(either) => is_iterator(&either.then) || is_iterator(&either.otherwise),
        other => matches!(other, Value::Sequence(_)),
    }
}

/// Code that is out of sight would get a copy.
pub fn check_none_borrowed(args: &[Sited]) -> Result<()> {
    let message = "the macro cannot see what this call does through a `&mut`; assign its result with `=`, or put what it calls in the `mod` with `#[enclose]`";
    let borrowed = args.iter().find(|arg| arg.value.any_leaf(&|leaf| matches!(leaf, Value::Borrowed(_))));
    borrowed.map_or(Ok(()), |arg| Err(arg.site.error(message)))
}

impl Evaluator<'_> {
    /// The place that a macro expands to, if it is nothing else.
    pub fn place_in_macro(&self, id: ExprId) -> Option<ExprId> {
        let ExprKind::Same(inner) = self.tree[id].kind else { return None };
        let ExprKind::Block(Block { constants, statements, tail, .. }) = &self.tree[inner].kind else { return None };
        tail.filter(|&tail| constants.is_empty() && statements.is_empty() && self.is_place(tail))
    }

    pub fn borrow(&mut self, borrow: Borrow, target: ExprId) -> Result<Value> {
        let (value, mut slot) = self.located(target, borrow == Borrow::Mutable)?;
        let is_temporary = !self.is_place(target) || matches!(self.tree[target].kind, ExprKind::Outer(_));
        if borrow == Borrow::Mutable && is_temporary && self.is_in_function() && !matches!(value, Value::Failed) {
            // It lasts to the end of the block, as the temporary of a `let` does.
            slot = Some(Slot::whole(self.add_variable(None, value.clone()).id));
        }
        self.borrowed(borrow, value, slot, self.tree[target].site)
    }

    /// A reference to a value, which lies in `slot` if it is one of the formula's variables.
    pub fn borrowed(&mut self, borrow: Borrow, value: Value, slot: Option<Slot>, site: Site) -> Result<Value> {
        let is_mutable = borrow == Borrow::Mutable;
        match (&value, slot) {
            (Value::Opaque(opaque), _) if !(is_mutable && self.is_in_function()) => {
                self.builder.copied(&opaque.with_place(opaque.place.clone().then(Projection::Borrow(borrow))))
            }
            _ if is_mutable && is_iterator(&value) => {
                Err(site.error("an iterator cannot be used in parts; make a new one, with `skip` and `take`"))
            }
            (_, Some(slot)) if is_mutable => Ok(Value::Borrowed(Rc::new(slot))),
            (Value::Failed | Value::Never, _) => Ok(value),
            // A copy would lose what is written through the reference.
            _ if is_mutable && self.is_in_function() => Err(site.error(CANNOT_FOLLOW)),
            _ => Ok(value),
        }
    }

    /// Runs code on the slot of a receiver. One that lies in no variable gets its own.
    pub fn with_mutable(
        &mut self,
        receiver: ExprId,
        value: &Sited,
        run: &mut dyn FnMut(&mut Self, &Slot) -> Result<Value>,
    ) -> Result<Value> {
        let slot = match (&value.value, self.last_lent.take()) {
            // This is one side of a choice between references.
            (Value::Borrowed(slot), _) => Some(self.through_borrows((**slot).clone())),
            (_, Some((lender, slot))) if lender == receiver => Some(slot),
            _ if self.is_place(receiver) => Some(self.slot_to_change(receiver)?),
            _ => None,
        };
        if let Some(slot) = slot {
            return run(self, &slot);
        }
        let mut result = Value::Never;
        self.with_variable(value.value.clone(), |this, slot| run(this, slot).map(|value| result = value))?;
        Ok(result)
    }

    fn slot_to_change(&mut self, place: ExprId) -> Result<Slot> {
        self.located(place, true)?.1.ok_or_else(|| self.tree[place].site.error(CANNOT_FOLLOW))
    }

    /// The slot of an indexed receiver that the method may change. Rust finds it before the arguments run.
    pub fn changed_element(&mut self, call: &MethodCall, receiver: &Value) -> Result<Option<Slot>> {
        let is_indexed = self.steps_of(call.receiver).any(|step| matches!(self.tree[step].kind, ExprKind::Index(..)));
        if !is_indexed || call.args.is_empty() || matches!(receiver, Value::Borrowed(_)) {
            return Ok(None);
        }
        let class = self.class_of(receiver);
        let may_change = self.tree.functions.values().any(|own| {
            let owner = own.owner.as_ref().map(|owner| self.class_of_declared(owner.self_type));
            own.name == call.name
                && own.has_receiver
                && matches!(self.tree[own.parameters[0].1].kind, TypeKind::Reference(Borrow::Mutable, _))
                && owner.is_some_and(|owner| owner == class || owner == Class::Unknown)
        });
        let is_push = call.name == "push" && class == Class::Array;
        (may_change || is_push).then(|| self.slot_to_change(call.receiver)).transpose()
    }

    /// A place, then each that it is a part of.
    fn steps_of(&self, place: ExprId) -> impl Iterator<Item = ExprId> {
        std::iter::successors(Some(place), |&place| match self.tree[place].kind {
            ExprKind::Field(base, _) | ExprKind::Index(base, ..) | ExprKind::Unary(UnOp::Deref(_), base) => Some(base),
            _ => self.place_in_macro(place),
        })
    }

    /// Rust runs a method that is out of sight on a copy, and only if its result is needed. So it must change nothing.
    pub fn confirm_unchanged(&mut self, receiver: ExprId, result: &Value) {
        let root = self.steps_of(receiver).last().unwrap_or(receiver);
        let is_borrowed = |leaf: &Value| matches!(leaf, Value::Borrowed(_));
        let can_change = match self.tree[root].kind {
            _ if matches!(self.declared_type(root), Some(TypeKind::Reference(Borrow::Mutable, _))) => true,
            ExprKind::Variable(binding, _) => self
                .variable(binding)
                .is_some_and(|variable| variable.is_mutable || variable.value.any_leaf(&is_borrowed)),
            ExprKind::Outer(_) | ExprKind::Constant { .. } | ExprKind::Member(_) => false,
            _ => root != receiver || self.last_lent.as_ref().is_some_and(|(lender, _)| *lender == receiver),
        };
        if let Value::Integer(Integer { value: Exact::Rust(place), .. }) | Value::Truth(Exact::Rust(place)) = result
            && let Some(call) = place.as_temporary().filter(|_| can_change)
            && let Computation::Method { receiver, name, turbofish, args } = &self.builder.prelude[call].computation
        {
            let span = name.span();
            let (receiver, name, turbofish, args) = (receiver.clone(), name.clone(), turbofish.clone(), args.clone());
            self.builder.prelude.define(Computation::SharedCall { receiver, name, turbofish, args }, span);
        }
    }

    /// Calls out of sight are merged, dropped and run on both sides of a branch. So an earlier one must be
    /// unable to change what a later one reads.
    pub fn confirm_no_cells(&mut self, args: &[Sited], site: Site) {
        let is_first = !self.has_run_unseen_method;
        for arg in args {
            let Value::Opaque(opaque) = &arg.value else { continue };
            self.has_run_unseen_method = true;
            if !is_first {
                self.builder.prelude.define(Computation::WithoutCells(opaque.place.clone()), site.span());
            }
        }
    }

    fn declared_type(&self, id: ExprId) -> Option<&TypeKind> {
        let ExprKind::Variable(binding, _) = self.tree[id].kind else { return None };
        Some(&self.tree[self.variable(binding)?.declared?].kind)
    }

    /// Whether its spelling or its declaration shows it to be a reference.
    pub fn is_reference(&self, id: ExprId) -> bool {
        matches!(self.tree[id].kind, ExprKind::Borrow(..))
            || matches!(self.declared_type(id), Some(TypeKind::Reference(..)))
    }

    /// How many references its spelling and its declaration show, which the value does not have.
    pub fn erased_references(&self, id: ExprId, value: &Value) -> usize {
        match (&self.tree[id].kind, self.declared_type(id)) {
            _ if matches!(value, Value::Opaque(_)) => 0,
            (&ExprKind::Borrow(Borrow::Shared, target), _) => 1 + self.erased_references(target, value),
            (_, Some(&TypeKind::Reference(Borrow::Shared, target))) => {
                matches!(self.tree[target].kind, TypeKind::Integer(_) | TypeKind::Bool).into()
            }
            _ => 0,
        }
    }

    /// Whether its spelling or its declaration shows it to be no reference.
    pub fn is_no_reference(&self, id: ExprId) -> bool {
        match &self.tree[id].kind {
            ExprKind::Unary(UnOp::Deref(_), pointer) => matches!(self.declared_type(*pointer),
                Some(TypeKind::Reference(_, target)) if matches!(self.tree[*target].kind, TypeKind::Item { .. })),
            ExprKind::Call(call) => matches!(call.kind, CallKind::Construct(_)),
            other => matches!(other, ExprKind::Construct { .. }),
        }
    }

    /// Shared references are erased, so `*` does nothing. That is right only for a type without `Deref`.
    pub fn check_no_deref(&mut self, value: &Value, site: Site) -> Result<()> {
        match (value, self.class_of(value)) {
            (Value::Borrowed(_), _) => Ok(()),
            (_, Class::Item(id)) => self.check_lacks(id, "Deref", HAS_DEREF, site),
            _ => Ok(()),
        }
    }

    /// No `Drop` is run, which is right as long as it can reach none of the formula's variables.
    pub fn check_no_drop(&mut self, id: TypeItemId, variant: usize, parts: &[Value], site: Site) -> Result<()> {
        let leads_elsewhere = |leaf: &Value| matches!(leaf, Value::Borrowed(_) | Value::Callable(_));
        let may_borrow = parts.iter().any(|part| part.any_leaf(&leads_elsewhere))
            || crate::tokens::mentions(self.tree.items[id].fields(variant).to_token_stream(), "mut");
        if may_borrow { self.check_lacks(id, "Drop", HAS_DROP, site) } else { Ok(()) }
    }

    /// `name` is a trait of `core::ops`. An `impl` out of sight is left to rustc.
    fn check_lacks(&mut self, id: TypeItemId, name: &str, message: &'static str, site: Site) -> Result<()> {
        if self.tree.items.implements(id, name) || self.tree.items[id].derives(name) {
            return Err(site.error(message));
        }
        let Some(owner) = self.tree.items.instance(id) else { return self.check_is_closed(id, site) };
        let (name, span) = (syn::Ident::new(name, proc_macro2::Span::call_site()), site.span());
        let bound = Spelled::plain(quote!(::core::ops::#name));
        self.used.assumptions.push(Assumption::NotImplemented { owner, bound, message, span });
        Ok(())
    }
}
