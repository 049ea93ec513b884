//! The walk over expressions.

use super::Evaluator;
use super::builder::{Sited, bounded};
use super::frames::Argument;
use super::value::{Exact, Integer, Opaque, Slot, Value};
use crate::known::Width;
use crate::limits::{MAX_OPERATIONS, MAX_STEPS, too_many};
use crate::parse::{Binary, ExprId, ExprKind, MAX_NESTING, TypeId, TypeKind, method_of_operator, too_deep};
use crate::prelude::{IntegerType, Place, Projection, Root};
use crate::site::Site;
use proc_macro2::Span;
use std::rc::Rc;
use syn::{BinOp, Result, UnOp};

/// The parser allows each function this much, but inlining adds up.
const MAX_DEPTH: usize = MAX_NESTING + 300;
const ASSIGNS_IN_INDEX: &str = "this index assigns to a variable; do that in a statement before it";

impl Evaluator<'_> {
    /// An expression that is used by value. This recurses, so it keeps a small frame.
    pub fn value(&mut self, id: ExprId) -> Result<Value> {
        self.count_step()?;
        let checkpoint = self.checkpoint();
        self.depth += 1;
        let value = match &self.tree[id].kind {
            ExprKind::Binary(binary) => self.chain(binary),
            ExprKind::Unary(op @ (UnOp::Neg(_) | UnOp::Not(_)), operand) => self.unary(*op, *operand),
            ExprKind::Method(call) => self.method_call(call),
            ExprKind::Call(call) => self.call(call),
            ExprKind::If { .. } => self.if_else(id),
            _ => self.rarely_nested(id),
        };
        self.depth -= 1;
        self.errors.failures += usize::from(matches!(value, Ok(Value::Failed)));
        value.or_else(|error| self.recover(error, checkpoint))
    }

    /// For a recursion that does not go through [`value`](Self::value).
    pub fn deeper<T>(&mut self, site: Site, run: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth > MAX_DEPTH {
            return Err(self.abort(too_deep(site.span(), MAX_NESTING)));
        }
        self.depth += 2;
        let result = run(self);
        self.depth -= 2;
        result
    }

    pub fn sited(&mut self, id: ExprId) -> Result<Sited> {
        Ok(Sited { value: self.value(id)?, site: self.tree[id].site })
    }

    pub fn operands(&mut self, ids: &[ExprId]) -> Result<Vec<Sited>> {
        let mut operands = Vec::new();
        for &id in ids {
            operands.push(self.operand(id)?);
        }
        Ok(operands)
    }

    /// An operand of an operator or a function, which looks through references.
    pub fn operand(&mut self, id: ExprId) -> Result<Sited> {
        let value = self.value(id)?;
        self.as_operand(value, id)
    }

    #[inline(never)]
    fn as_operand(&mut self, value: Value, id: ExprId) -> Result<Sited> {
        self.dereferenced(&Sited { value, site: self.tree[id].site })
    }

    pub fn dereferenced(&mut self, operand: &Sited) -> Result<Sited> {
        if matches!(operand.value, Value::Borrowed(_)) {
            let target = self.target_of(operand.value.clone(), operand.site)?;
            return Ok(operand.with(&self.builder.copied(&target)?));
        }
        // Operands enter the graph in source order, which `explain` then shows.
        self.builder.untyped(&operand.value);
        Ok(operand.clone())
    }

    pub fn count_step(&mut self) -> Result<()> {
        self.steps += 1;
        if self.steps > MAX_STEPS {
            return Err(self.abort(too_many(MAX_STEPS, "steps once its loops are unrolled")));
        }
        // Much of this is dropped later, so the true limit is checked then.
        if self.builder.graph.len() > 10 * MAX_OPERATIONS || self.builder.prelude.statements.len() > 10 * MAX_STEPS {
            return Err(self.abort(too_many(MAX_OPERATIONS, "operations")));
        }
        if self.depth > MAX_DEPTH {
            return Err(self.abort(too_deep(Span::call_site(), MAX_NESTING)));
        }
        Ok(())
    }

    /// Walks down the left of a chain in a loop, so that its length costs no stack.
    fn chain(&mut self, last: &Binary) -> Result<Value> {
        let mut links = vec![last];
        while let ExprKind::Binary(left) = &self.tree[links[links.len() - 1].left].kind {
            links.push(left);
        }
        let mut value = self.value(links[links.len() - 1].left);
        for link in links.into_iter().rev() {
            value = self.link(value?, link);
        }
        value
    }

    fn link(&mut self, left: Value, link: &Binary) -> Result<Value> {
        if matches!(link.op, BinOp::And(_) | BinOp::Or(_)) {
            return self.short_circuit(&left, link);
        }
        let (left, right) = (self.as_operand(left, link.left)?, self.operand(link.right)?);
        let (method, sides) = (method_of_operator(&link.op), [left.clone(), right.clone()]);
        if let Some(result) = self.operator_as_spelled(method, &[link.left, link.right], &sides, Site::of(&link.op))? {
            return Ok(result);
        }
        let result = self.operate(&link.op, &left, &right, link.is_in_integer)?;
        if matches!(link.op, BinOp::Shl(_))
            && !(link.is_in_integer && matches!(self.tree[link.left].kind, ExprKind::Integer(..)))
        {
            self.note_open_type(&result);
        }
        Ok(result)
    }

    /// Without a replica, the type that rustc would infer for such a value is out of sight.
    #[inline(never)]
    fn note_open_type(&mut self, value: &Value) {
        if let (Value::Integer(Integer { value: Exact::Rust(place), .. }), true) = (value, self.is_in_function()) {
            self.builder
                .open_types
                .extend(place.as_temporary().filter(|&temporary| self.builder.prelude[temporary].has_open_type));
        }
    }

    fn unary(&mut self, op: UnOp, id: ExprId) -> Result<Value> {
        let operand = self.operand(id)?;
        let method = matches!(op, UnOp::Neg(_)).then_some("neg");
        if let Some(result) = self.operator_as_spelled(method, &[id], std::slice::from_ref(&operand), Site::of(&op))? {
            return Ok(result);
        }
        match op {
            _ if matches!(operand.value, Value::Failed) => Ok(Value::Failed),
            UnOp::Neg(_) => self.negated(op, &operand),
            _ => self.builder.inverted(op, &operand).inspect(|result| self.note_open_type(result)),
        }
    }

    #[inline(never)]
    fn rarely_nested(&mut self, id: ExprId) -> Result<Value> {
        let site = self.tree[id].site;
        match &self.tree[id].kind {
            ExprKind::Cast(operand, ty) => self.cast(*operand, *ty, site),
            ExprKind::Borrow(borrow, target) => self.borrow(*borrow, *target),
            ExprKind::Tuple(parts) => bounded(Value::tuple(self.each(parts)?), site),
            ExprKind::Array(elements) => self.array(elements, site),
            ExprKind::Repeat { element, length } => self.repeat(*element, *length, site),
            ExprKind::Range { start, end, is_inclusive } => self.range(*start, *end, *is_inclusive, site),
            ExprKind::Block(block) => self.block(block),
            ExprKind::For { pattern, sequence, body } => self.for_loop(pattern, *sequence, *body),
            ExprKind::Return(value) => self.early_return(*value),
            ExprKind::Assign { target, value } => self.assignment(*target, *value),
            ExprKind::Update { op, target, value, .. } => self.update(op, *target, *value),
            ExprKind::Snippet(snippet) => self.plain_expression(snippet),
            ExprKind::Slice { base, range } => self.slice(*base, range),
            _ if self.is_place(id) => self.in_place(id).and_then(|value| self.builder.copied(&value)),
            _ => self.only_in_functions(id),
        }
    }

    #[inline(never)]
    fn only_in_functions(&mut self, id: ExprId) -> Result<Value> {
        let site = self.tree[id].site;
        match &self.tree[id].kind {
            ExprKind::Same(inner) => self.value(*inner),
            ExprKind::Match { scrutinee, arms } => self.choice(*scrutinee, arms),
            ExprKind::Loop(body) => {
                let first = self.builder.prelude.next_temporary();
                self.endless_loop(*body).inspect(|_| self.check_dropped(*body, first))
            }
            ExprKind::Break { depth, value } => self.leave_loop(*depth, *value),
            ExprKind::Continue { depth } => self.next_round(*depth, site),
            ExprKind::Try(value) => self.attempt(*value),
            ExprKind::Panic(aside) if aside.has_statements => self.check_aside(aside).map(|()| Value::Never),
            ExprKind::Panic(_) => Ok(self.panic()),
            ExprKind::Closeness(closeness) => self.closeness(closeness),
            ExprKind::Report(report) => self.report(report),
            ExprKind::Dispensable(value, aside) => self.dispensable(*value, aside),
            ExprKind::Construct { constructor, fields, rest } => self.literal(*constructor, fields, *rest, site),
            ExprKind::Closure(_) | ExprKind::Function(_) => Ok(self.callable(id)),
            ExprKind::Member(member) => self.member_value(id, member),
            ExprKind::Constant { id, in_rust, is_certain } => self.named_constant(*id, *in_rust, *is_certain),
            _ => self.leaf(id),
        }
    }

    /// Rust reads one whose value the macro cannot follow, or that it cannot be sure of.
    fn named_constant(&mut self, id: crate::items::ConstantId, in_rust: ExprId, is_certain: bool) -> Result<Value> {
        if let Some(value) = is_certain.then(|| self.constant(id)).transpose()?.flatten() {
            return Ok(value);
        }
        let (value, ty) = (self.value(in_rust)?, self.tree.constants[&id].ty);
        let can_be_confirmed = matches!(self.tree[ty].kind, TypeKind::Item { .. } | TypeKind::Vector(_));
        if is_certain || can_be_confirmed { self.with_type(value, ty, self.tree[in_rust].site) } else { Ok(value) }
    }

    #[inline(never)]
    fn leaf(&mut self, id: ExprId) -> Result<Value> {
        Ok(match &self.tree[id].kind {
            ExprKind::Real(decimal, token) => {
                self.widths.extend(Width::named(token.suffix()));
                Value::Real(self.builder.decimal(decimal))
            }
            ExprKind::Numeral(decimal, value, token) => self.builder.numeral(decimal, *value, token),
            ExprKind::Integer(value, suffix, token) => {
                let inferred = if self.has_replica() { IntegerType::OfLiteral(id) } else { IntegerType::Unstated };
                let ty = suffix.map_or(inferred, IntegerType::Primitive);
                Value::Integer(self.builder.integer_literal(*value, ty, token))
            }
            ExprKind::Bool(truth) => Value::Truth(Exact::Known((*truth).into())),
            ExprKind::Text(text) => Value::Text(Rc::new(text.clone())),
            ExprKind::Nan(_) => Value::Real(self.builder.nan()),
            ExprKind::ConstParameter(name) => match self.frame().generics.get(name) {
                Some(&Argument::Const(value)) => Value::Integer(Integer::known(value, IntegerType::Unstated)),
                _ => {
                    return Err(self.tree[id]
                        .site
                        .error("the macro cannot infer this const generic; give it in the call, as in `f::<3>(..)`"));
                }
            },
            ExprKind::Unsupported(error, _) => return Err(error.clone()),
            _ => return Err(self.tree[id].site.error("`_` can only be assigned to")),
        })
    }

    pub fn each(&mut self, ids: &[ExprId]) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        for &id in ids {
            values.push(self.value(id)?);
        }
        Ok(values)
    }

    pub fn is_place(&self, id: ExprId) -> bool {
        use ExprKind::*;
        matches!(self.tree[id].kind, Variable(..) | Outer(_) | Field(..) | Index(..) | Unary(UnOp::Deref(_), _))
            || self.place_in_macro(id).is_some()
    }

    /// An expression that is borrowed or looked into. Nothing is copied.
    pub fn in_place(&mut self, id: ExprId) -> Result<Value> {
        let site = self.tree[id].site;
        match &self.tree[id].kind {
            ExprKind::Variable(binding, _) => {
                match self.variable(*binding).map(|variable| variable.value.clone()) {
                    Some(Value::Unusable(error)) => Err((*error).clone()),
                    Some(value) => {
                        self.errors.failures += usize::from(matches!(value, Value::Failed));
                        Ok(value)
                    }
                    None if self.frame().is_closure => Err(site
                        .error("this closure outlives a variable that it changes; give it the value as an argument")),
                    None => Err(site.error("this constant depends on itself")),
                }
            }
            ExprKind::Outer(outer) => {
                let place = Place { root: Root::Outer(outer.clone()), projections: Vec::new() };
                Ok(Opaque::new(place, site.span(), outer.kind).into())
            }
            ExprKind::Field(base, member) => self.base(*base).and_then(|base| self.member(&base, member)),
            ExprKind::Index(base, position, brackets) => self.element(*base, *position, *brackets),
            ExprKind::Unary(UnOp::Deref(_), pointer) => {
                let value = self.in_place(*pointer)?;
                if !self.is_reference(*pointer) {
                    self.check_no_deref(&value, site)?;
                }
                match value {
                    Value::Opaque(opaque) => Ok(opaque.with_place(opaque.place.clone().then(Projection::Deref))),
                    other => self.target_of(other, site),
                }
            }
            ExprKind::Same(_) => match self.place_in_macro(id) {
                Some(place) => self.in_place(place),
                None => self.value(id),
            },
            _ => self.value(id),
        }
    }

    fn element(&mut self, base: ExprId, position: ExprId, brackets: Span) -> Result<Value> {
        let (mut whole, assignments) = (self.base(base)?, self.assignments);
        if matches!(self.tree[position].kind, ExprKind::Range { .. }) {
            return self.subslice(&whole, position);
        }
        let position = self.operand(position)?;
        // Rust reads the element after the index has run, which may have assigned to the array.
        if self.assignments != assignments && whole.parts().is_some() && self.is_place(base) {
            if !matches!(self.tree[base].kind, ExprKind::Variable(..)) {
                return Err(position.site.error(ASSIGNS_IN_INDEX));
            }
            whole = self.base(base)?;
        }
        self.element_of(&whole, &position, brackets)
    }

    /// A place's value, and with `needs_slot`, where in the formula's variables it lies.
    pub fn located(&mut self, place: ExprId, needs_slot: bool) -> Result<(Value, Option<Slot>)> {
        let assignments = self.assignments;
        let value = self.in_place(place)?;
        if !needs_slot || !self.is_place(place) || (matches!(value, Value::Opaque(_)) && !self.is_in_function()) {
            return Ok((value, None));
        }
        // Finding the slot evaluates each index again.
        if self.assignments != assignments {
            return Err(self.tree[place].site.error(ASSIGNS_IN_INDEX));
        }
        Ok((value, self.slot(place)?))
    }

    /// What a field, an index or a method applies to.
    pub fn base(&mut self, id: ExprId) -> Result<Value> {
        let value = self.in_place(id)?;
        self.target_of(value, self.tree[id].site)
    }

    /// A shared reference to one of the formula's values is that value, since nothing can change it meanwhile.
    pub fn target_of(&self, mut value: Value, site: Site) -> Result<Value> {
        while let Value::Borrowed(slot) = &value {
            let target = self.variables.read(slot).filter(|target| !target.is(&value));
            value = target.ok_or_else(|| site.error("this refers to a variable that is out of scope"))?.clone();
        }
        Ok(value)
    }

    fn cast(&mut self, operand: ExprId, ty: TypeId, site: Site) -> Result<Value> {
        let (operand, ty) = (self.sited(operand)?, &self.tree[ty]);
        match ty.kind {
            _ if matches!(operand.value, Value::Failed) => Ok(Value::Failed),
            TypeKind::Float(width) => {
                self.widths.extend(width);
                self.builder.widened(&operand).map(Value::Real)
            }
            TypeKind::Integer(to) => self.cast_to_integer(&operand.value, to, site),
            _ => Err(ty.site.error("only casts to floats and to integer types are supported; name the type itself")),
        }
    }

    /// An integer that the macro needs in order to go on.
    pub fn known_integer(&mut self, id: ExprId) -> Result<(i128, IntegerType)> {
        let value = self.sited(id)?;
        self.as_known_integer(&value)
    }

    pub fn as_known_integer(&mut self, Sited { value, site }: &Sited) -> Result<(i128, IntegerType)> {
        match self.builder.integer(value).map(|integer| self.guessed_integer(integer)) {
            Some(Integer { value: Exact::Known(known), ty }) => Ok((known, ty)),
            _ => {
                Err(site
                    .error("the macro must know this number; write it as a literal, or as a constant made of literals"))
            }
        }
    }
}
