//! Operators on values with parts. Those on numbers are the builder's.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::dispatch::Among;
use super::frames::Instance;
use super::value::{Exact, Form, Slot, Value};
use crate::items::FunctionId;
use crate::parse::{ExprId, TypeKind, method_of_operator};
use crate::site::Site;
use interval_optimizer::Id;
use syn::{BinOp, Result, UnOp};

impl Evaluator<'_> {
    /// Whether the builder cannot take it for a number.
    pub fn is_structured(&self, value: &Value) -> bool {
        let has_parts = matches!(
            self.class_of(value),
            Class::Item(_) | Class::Vector(_) | Class::Optional | Class::Tuple | Class::Array
        );
        self.is_in_function() && has_parts
    }

    /// Any binary operator but `&&` and `||`.
    pub fn operate(&mut self, op: &BinOp, left: &Sited, right: &Sited, is_in_integer: bool) -> Result<Value> {
        let (sides, site) = ([left.clone(), right.clone()], Site::of(op));
        if sides.iter().any(|side| matches!(side.value, Value::Failed)) {
            return Ok(Value::Failed);
        }
        if !sides.iter().any(|side| self.is_structured(&side.value)) {
            let has_impl = matches!(self.class_of(&left.value), Class::Named(_));
            let seen = if has_impl {
                self.seen_operator(method_of_operator(op).filter(|&name| name != "eq"), &sides, site)?
            } else {
                None
            };
            return seen.map_or_else(|| self.builder.operate(op, left, right, is_in_integer), Ok);
        }
        match (&left.value, &right.value) {
            (Value::Either(either), _) => {
                self.on_either(either, site, &mut |this, value| this.operate(op, &left.with(value), right, false))
            }
            (_, Value::Either(either)) if self.is_structured(&right.value) => {
                self.on_either(either, site, &mut |this, value| this.operate(op, left, &right.with(value), false))
            }
            _ if matches!(op, BinOp::Eq(_) | BinOp::Ne(_)) => {
                let equal = self.are_equal(left, right)?;
                Ok(Value::Truth(Exact::Node(if matches!(op, BinOp::Eq(_)) { equal } else { self.builder.not(equal) })))
            }
            _ => match self.seen_operator(method_of_operator(op), &sides, site)? {
                Some(value) => Ok(value),
                None => self.on_vectors(op, left, right)?.ok_or_else(|| unseen_operator(site)),
            },
        }
    }

    fn seen_operator(&mut self, method: Option<&str>, operands: &[Sited], site: Site) -> Result<Option<Value>> {
        let class = self.class_of(&operands[0].value);
        let candidates =
            method.map(|method| self.candidates(method, &class, Among::Standard, operands)).unwrap_or_default();
        let is_of_library = operands
            .iter()
            .all(|operand| matches!(self.class_of(&operand.value), Class::Vector(_) | Class::Real | Class::Unknown));
        let is_possible = !candidates.is_empty() && !is_of_library;
        is_possible.then(|| self.inline_any(&candidates, Instance::default(), operands, site)).transpose()
    }

    /// An operator takes its operands as they are, so their spelling may rule out the `impl` for `V` or that for `&V`.
    /// `None` if that is left to `operate`.
    #[inline(never)]
    pub fn operator_as_spelled(
        &mut self,
        method: Option<&str>,
        written: &[ExprId],
        operands: &[Sited],
        site: Site,
    ) -> Result<Option<Value>> {
        let has_struct = operands.iter().any(|operand| matches!(self.class_of(&operand.value), Class::Item(_)));
        let has_choice = operands.iter().any(|operand| matches!(operand.value, Value::Either(_) | Value::Failed));
        let Some(method) = method.filter(|&method| has_struct && method != "eq") else { return Ok(None) };
        let candidates = self.candidates(method, &self.class_of(&operands[0].value), Among::Standard, operands);
        let takes_them = |id: &FunctionId| {
            self.tree.functions[id].parameters.iter().zip(written).all(|((_, ty), &operand)| {
                match self.tree[*ty].kind {
                    TypeKind::Generic(_) => true,
                    TypeKind::Reference(..) => !self.is_no_reference(operand),
                    _ => !self.is_reference(operand),
                }
            })
        };
        match &candidates.iter().copied().filter(takes_them).collect::<Vec<_>>()[..] {
            [] if candidates.is_empty() => Ok(None),
            [] => Err(unseen_operator(site)),
            _ if has_choice => Ok(None),
            left => self.inline_any(left, Instance { written, ..Instance::default() }, operands, site).map(Some),
        }
    }

    pub fn negated(&mut self, op: UnOp, operand: &Sited) -> Result<Value> {
        let site = Site::of(&op);
        match &operand.value {
            Value::Either(either) if self.is_structured(&operand.value) => {
                self.on_either(either, site, &mut |this, value| this.negated(op, &operand.with(value)))
            }
            Value::Composite(vector) if matches!(vector.form, Form::Vector(_)) => {
                operand.value.map_leaves(&mut |part| self.builder.negated(op, &operand.with(part)))
            }
            value if self.is_structured(value) => self
                .seen_operator(Some("neg"), std::slice::from_ref(operand), site)?
                .ok_or_else(|| unseen_operator(site)),
            _ => self.builder.negated(op, operand),
        }
    }

    /// `+=` and the like, with a struct on either side. `None` if the plain operator gives the new value.
    pub fn seen_update(&mut self, op: &BinOp, slot: &Slot, left: &Sited, right: &Sited) -> Result<Option<Value>> {
        let (class, sides) = (self.class_of(&left.value), [left.clone(), right.clone()]);
        let has_own_operator = matches!(class, Class::Named(_))
            && method_of_operator(op)
                .is_some_and(|name| !self.candidates(name, &class, Among::Standard, &sides).is_empty());
        // The user's `+=` need not agree with their `+`.
        if !has_own_operator && !sides.iter().any(|side| matches!(self.class_of(&side.value), Class::Item(_))) {
            return Ok(None);
        }
        let (method, operands) = (
            method_of_operator(op).map(|method| format!("{method}_assign")),
            [left.with(&Value::Borrowed(slot.clone().into())), right.clone()],
        );
        self.seen_operator(method.as_deref(), &operands, Site::of(op))?
            .ok_or_else(|| unseen_operator(Site::of(op)))
            .map(Some)
    }

    pub fn seen_index(&mut self, base: &Sited, position: &Sited) -> Result<Value> {
        self.seen_operator(Some("index"), &[base.clone(), position.clone()], position.site)?
            .ok_or_else(|| unseen_operator(position.site))
    }

    fn are_equal(&mut self, left: &Sited, right: &Sited) -> Result<Id> {
        let site = left.site.to(right.site);
        if let Some(verdict) = self.seen_operator(Some("eq"), &[left.clone(), right.clone()], site)? {
            return self.builder.condition(&verdict, site);
        }
        let item = [left, right].into_iter().find_map(|side| {
            if let Class::Item(id) = self.class_of(&side.value) { Some(&self.tree.items[id]) } else { None }
        });
        if item.is_some_and(|item| !item.derives("PartialEq")) {
            return Err(unseen_operator(site));
        }
        let has_no_fields = item.is_some_and(|item| item.variants().iter().all(|variant| variant.fields.is_empty()));
        let form = |side: &Sited| {
            if let Value::Composite(composite) = &side.value { Some(composite.form.clone()) } else { None }
        };
        match (form(left).or(form(right)), left.value.parts(), right.value.parts()) {
            (Some(Form::Enum { item: Some((_, ty)), .. }), ..) if has_no_fields => {
                self.same_variant(&left.value, &right.value, ty, site)
            }
            (Some(Form::Enum { .. }), ..) => Err(site.error("the macro cannot compare these; use `match`")),
            (_, Some(a), Some(b)) if a.len() != b.len() => Ok(self.builder.no),
            (_, Some(a), Some(b)) => a.iter().zip(b).try_fold(self.builder.yes, |all, (a, b)| {
                let equal = self.compared(BinOp::Eq(syn::Token![==](site.span())), &left.with(a), &right.with(b))?;
                Ok(self.builder.and(all, equal))
            }),
            _ => {
                let verdict = self.builder.operate(&BinOp::Eq(syn::Token![==](site.span())), left, right, false)?;
                self.builder.condition(&verdict, site)
            }
        }
    }
}

fn unseen_operator(site: Site) -> syn::Error {
    site.error("the macro cannot see the `impl` of this operator; put it in the `mod` with `#[enclose]`, or name its module in `with(..)`")
}
