//! Blocks, `if` and `for`.
//!
//! The prelude's open scopes are the conditions under which control gets to the code at hand.

use super::Evaluator;
use super::value::{Either, Exact, Value};
use super::variables::Variables;
use crate::parse::{Binary, Block, Constant, ExprId, ExprKind, Pattern, PatternKind, Statement};
use crate::prelude::{Computation, Temporary};
use crate::site::Site;
use interval_optimizer::Id;
use proc_macro2::Ident;
use std::rc::Rc;
use syn::{BinOp, Result};

const UNSEEN_EFFECT: &str =
    "this runs for an effect that the macro cannot see; put what it calls in the `mod` with `#[enclose]`";

/// Evaluates the side of a branch on which the condition has the given truth.
type Sides<'a, 'tree> = &'a mut dyn FnMut(&mut Evaluator<'tree>, bool) -> Result<Value>;

/// How one side of a branch ended.
struct Ending {
    value: Value,
    variables: Variables,
    /// The conditions for control to get to its end: the side's own, then one for each possible exit.
    conditions: Vec<Id>,
    has_left: bool,
    has_exits: bool,
}

impl<'tree> Evaluator<'tree> {
    /// The value of a whole body: that of the first `return` reached, or else its last.
    pub fn body(&mut self, body: ExprId, site: Site) -> Result<Value> {
        self.catching_all(site, &mut |this| {
            let last = this.operand(body)?;
            if this.has_left() { Ok(Value::Never) } else { this.as_result(last) }
        })
    }

    /// The parameters lie below the target, but nothing reads them after it.
    fn catching_all(&mut self, site: Site, run: &mut dyn FnMut(&mut Self) -> Result<Value>) -> Result<Value> {
        let mut parameters = Some(std::mem::take(&mut self.variables));
        self.catching(site, &mut |this| {
            this.variables = parameters.take().unwrap_or_default();
            run(this)
        })
    }

    pub fn block(&mut self, block: &Block) -> Result<Value> {
        let (scope, extent) = (self.variables.0.len(), self.builder.prelude.begin_extent());
        for constant in &block.constants {
            self.own_constant(constant)?;
        }
        for statement in &block.statements {
            if !self.has_left() {
                let (declared, extent) = (self.variables.0.len(), self.builder.prelude.begin_extent());
                self.statement(statement)?;
                self.builder.prelude.end_extent(extent);
                self.keep_variables_from(declared);
            }
        }
        let value = match block.tail {
            _ if self.has_left() => Value::Never,
            Some(tail) => self.value(tail)?,
            None => Value::unit(),
        };
        self.keep_variables_from(scope);
        self.variables.0.truncate(scope);
        self.builder.prelude.end_extent(extent);
        Ok(value)
    }

    #[inline(never)]
    fn own_constant(&mut self, constant: &Constant) -> Result<()> {
        let mut evaluate = |this: &mut Self| {
            let value = this.value(constant.value)?;
            this.with_type(value, constant.ty, this.tree[constant.value].site)
        };
        let value = if self.is_in_function() {
            self.tentatively(&mut evaluate)?.unwrap_or_else(|error| Value::Unusable(Rc::new(error)))
        } else {
            evaluate(self)?
        };
        self.add_variable(Some(constant.binding), value);
        Ok(())
    }

    fn keep_variables_from(&mut self, first: usize) {
        for variable in &self.variables.0[first..] {
            variable.value.for_each_leaf(&mut |leaf| {
                if let Value::Opaque(opaque) = leaf {
                    self.builder.prelude.keep(&opaque.place);
                }
            });
        }
    }

    fn statement(&mut self, statement: &Statement) -> Result<()> {
        let checkpoint = self.checkpoint();
        let (pattern, outcome) = match statement {
            Statement::Let { pattern, ty, value: Some(value) } if self.is_in_function() && self.discards(pattern) => {
                let first = self.builder.prelude.next_temporary();
                let outcome = self.declare(pattern, *ty, Some(*value));
                self.check_dropped(*value, first);
                (pattern, outcome)
            }
            Statement::Let { pattern, ty, value } => (pattern, self.declare(pattern, *ty, *value)),
            Statement::LetElse { pattern, value, otherwise } => (pattern, self.let_else(pattern, *value, *otherwise)),
            Statement::Expr(expr) => return self.expression_statement(*expr),
        };
        outcome.or_else(|error| self.recover(error, checkpoint).map(|_| self.bind_failed(pattern)))
    }

    fn expression_statement(&mut self, expr: ExprId) -> Result<()> {
        let (first, calls) = (self.builder.prelude.effects.len(), self.callees.len());
        let is_call = matches!(self.tree[expr].kind, ExprKind::Snippet(_) | ExprKind::Method(_) | ExprKind::Call(_));
        let first_temporary = self.builder.prelude.next_temporary();
        let value = self.value(expr)?;
        if matches!(value, Value::Opaque(_)) && is_call {
            self.builder.prelude.effects[first..].iter_mut().for_each(|effect| effect.is_statement = true);
        }
        let is_annotated = matches!(value, Value::Returned(_)) && self.callees.len() > calls && !self.has_replica();
        if self.is_in_function() && is_call && (is_annotated || self.builder.unseen_call(&value).is_some()) {
            self.failed(self.tree[expr].site.error(UNSEEN_EFFECT));
        } else {
            self.check_dropped(expr, first_temporary);
        }
        Ok(())
    }

    /// Whether it is `_`, or a name such as `_done` that nothing uses.
    fn discards(&self, pattern: &Pattern) -> bool {
        match pattern.kind {
            PatternKind::Bind { binding, .. } => {
                self.name_of(binding).starts_with('_') && self.tree.names.declaration(binding).uses.is_empty()
            }
            ref other => matches!(other, PatternKind::Wild),
        }
    }

    /// A call out of sight whose result is dropped can only be there for its effect, perhaps on a `Cell`.
    /// `first` is the first temporary that the expression may have defined.
    pub fn check_dropped(&mut self, expr: ExprId, first: Temporary) {
        match &self.tree[expr].kind {
            _ if !self.is_in_function() => {}
            ExprKind::Block(Block { tail: Some(inner), .. }) | ExprKind::Same(inner) => {
                self.check_dropped(*inner, first)
            }
            ExprKind::Assign { target, value } if matches!(self.tree[*target].kind, ExprKind::Discard) => {
                self.check_dropped(*value, first);
            }
            ExprKind::If { then, otherwise, .. } => {
                otherwise.iter().chain([then]).for_each(|&side| self.check_dropped(side, first));
            }
            ExprKind::Match { arms, .. } => arms.iter().for_each(|arm| self.check_dropped(arm.body, first)),
            ExprKind::Method(call) => self.check_not_in_rust(&call.name, expr, first),
            ExprKind::Call(call) => {
                self.check_not_in_rust(&call.path.segments[call.path.segments.len() - 1].ident, expr, first);
            }
            _ => {}
        }
    }

    fn check_not_in_rust(&mut self, name: &Ident, call: ExprId, first: Temporary) {
        let prelude = &self.builder.prelude;
        let is_the_call = |index: usize| match &prelude[Temporary(index)].computation {
            Computation::Method { name: own, .. } => own == name,
            Computation::Call { path, .. } => path.segments.last().is_some_and(|own| own.ident == *name),
            _ => false,
        };
        if (first.0..prelude.next_temporary().0).any(is_the_call) {
            self.failed(self.tree[call].site.error(UNSEEN_EFFECT));
        }
    }

    pub fn condition_of(&mut self, id: ExprId) -> Result<Id> {
        self.operand(id).and_then(|side| self.builder.condition(&side.value, side.site))
    }

    pub fn if_else(&mut self, id: ExprId) -> Result<Value> {
        let ExprKind::If { keyword, condition, then, otherwise } = self.tree[id].kind else {
            unreachable!("the caller checked")
        };
        let extent = self.builder.prelude.begin_extent();
        let condition = self.condition_of(condition)?;
        self.builder.prelude.end_extent(extent);
        self.branch(condition, keyword, &mut |this, holds| match if holds { Some(then) } else { otherwise } {
            Some(side) => this.value(side),
            None => Ok(Value::unit()),
        })
    }

    #[inline(never)]
    pub fn short_circuit(&mut self, left: &Value, link: &Binary) -> Result<Value> {
        let (condition, is_or) =
            (self.builder.condition(left, self.tree[link.left].site)?, matches!(link.op, BinOp::Or(_)));
        self.branch(condition, Site::of(&link.op), &mut |this, holds| {
            if holds == is_or {
                return Ok(Value::Truth(Exact::Known(holds.into())));
            }
            let right = this.operand(link.right)?;
            this.builder.truth(&right.value, right.site).map(Value::Truth)
        })
    }

    /// Does the same with both values of a choice.
    pub fn on_either(
        &mut self,
        either: &Either,
        site: Site,
        run: &mut dyn FnMut(&mut Self, &Value) -> Result<Value>,
    ) -> Result<Value> {
        self.branch(either.condition, site, &mut |this, holds| {
            run(this, if holds { &either.then } else { &either.otherwise })
        })
    }

    /// Evaluates both sides, unless the condition is a constant, and joins their values and variables.
    pub fn branch(&mut self, condition: Id, site: Site, sides: Sides<'_, 'tree>) -> Result<Value> {
        if let Some(known) = self.builder.graph.as_number(condition) {
            return sides(self, !known.is_zero());
        }
        let pending = self.pending_exits.len();
        let then = self.side_of_branch(condition, site, &mut |this| sides(this, true))?;
        let negation = self.builder.not(condition);
        let otherwise = self.side_of_branch(negation, site, &mut |this| sides(this, false))?;
        self.join(condition, [then, otherwise], self.only_target_since(pending), site)
    }

    fn side_of_branch(
        &mut self,
        guard: Id,
        site: Site,
        run: &mut dyn FnMut(&mut Self) -> Result<Value>,
    ) -> Result<Ending> {
        let (before, depth) = (self.variables.clone(), self.builder.prelude.guards().len());
        let (first, pending) = (self.builder.prelude.next_temporary(), self.pending_exits.len());
        self.open(guard, None);
        let (mut value, has_left) = (run(self)?, self.has_left());
        let mut variables = std::mem::replace(&mut self.variables, before);
        variables.0.truncate(self.variables.0.len());
        if !has_left {
            value = self.builder.detached(&value, first, site)?;
            for (variable, old) in variables.0.iter_mut().zip(&self.variables.0) {
                if !variable.value.is(&old.value) {
                    variable.value = self.builder.detached(&variable.value, first, site)?;
                }
            }
        }
        let has_exits = self.pending_exits.len() > pending;
        Ok(Ending { value, variables, conditions: self.builder.prelude.close_to(depth), has_left, has_exits })
    }

    #[inline(never)]
    fn join(
        &mut self,
        condition: Id,
        [then, otherwise]: [Ending; 2],
        only_target: Option<usize>,
        site: Site,
    ) -> Result<Value> {
        if then.has_left || otherwise.has_left {
            let (left, Ending { value, variables, conditions, .. }) =
                if then.has_left { (then, otherwise) } else { (otherwise, then) };
            // Without an exit, that side has panicked. What follows does not count there, and needs no guard.
            for condition in conditions.into_iter().skip(usize::from(!left.has_exits)) {
                self.open(condition, only_target);
            }
            self.variables = variables;
            return Ok(value);
        }
        for (index, (a, b)) in then.variables.0.iter().zip(&otherwise.variables.0).enumerate() {
            self.variables.0[index].value = self.builder.joined(condition, &a.value, &b.value, site)?;
        }
        let [then_goes_on, otherwise_goes_on] = [&then, &otherwise].map(|side| self.builder.all(&side.conditions[1..]));
        if [then_goes_on, otherwise_goes_on] != [self.builder.yes; 2] {
            let goes_on = self.builder.select(condition, then_goes_on, otherwise_goes_on);
            self.open(goes_on, only_target);
        }
        self.builder.joined(condition, &then.value, &otherwise.value, site)
    }

    pub fn for_loop(&mut self, pattern: &Pattern, sequence: ExprId, body: ExprId) -> Result<Value> {
        self.note_items(pattern, sequence);
        let (sequence, site) = (self.sited(sequence)?, self.tree[body].site);
        let sequence = self.sequence(&sequence)?;
        self.catching(site, &mut |this| {
            this.for_each(&sequence, site, &mut |this, element| {
                let scope = this.variables.0.len();
                this.catching(site, &mut |this| {
                    this.bind(pattern, element.clone().into())?;
                    this.round(body)?;
                    this.variables.0.truncate(scope);
                    Ok(Value::unit())
                })
                .map(drop)
            })?;
            Ok(if this.has_left() { Value::Never } else { Value::unit() })
        })
    }

    fn round(&mut self, body: ExprId) -> Result<Value> {
        let first = self.builder.prelude.next_temporary();
        // Any other body is unsupported, and evaluating it reports why.
        let value =
            if let ExprKind::Block(block) = &self.tree[body].kind { self.block(block) } else { self.value(body) };
        self.check_dropped(body, first);
        value
    }
}
