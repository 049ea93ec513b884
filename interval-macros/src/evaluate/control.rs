//! Blocks, `if`, `for` and `return`.
//!
//! The prelude's open scopes are the conditions under which control gets to the code at hand.

use super::Evaluator;
use super::value::{Exact, Value};
use super::variables::{Variable, Variables};
use crate::parse::{Binary, Block, ExprId, ExprKind, Pattern, Statement};
use crate::site::Site;
use interval_optimizer::Id;
use syn::{BinOp, Result};

/// Evaluates the side of a branch on which the condition has the given truth.
type Sides<'a, 'tree> = &'a mut dyn FnMut(&mut Evaluator<'tree>, bool) -> Result<Value>;

/// How one side of a branch ended.
struct Ending {
    value: Value,
    variables: Variables,
    /// The conditions for control to get to its end: the side's own, then one for each possible `return`.
    conditions: Vec<Id>,
    has_left: bool,
}

impl<'tree> Evaluator<'tree> {
    /// The value of a whole body: that of the first `return` reached, or else its last.
    pub fn body(&mut self, body: ExprId, site: Site) -> Result<Value> {
        let first = self.builder.prelude.next_temporary();
        let last = self.operand(body)?.value;
        let mut value = if self.has_left() { Value::Never } else { last };
        if !self.returns.is_empty() {
            value = self.builder.detached(&value, first, site)?;
            self.builder.prelude.close_to(0);
        }
        for (reached, returned) in std::mem::take(&mut self.returns).iter().rev() {
            value = self.builder.joined(*reached, returned, &value, site)?;
        }
        Ok(value)
    }

    fn has_left(&self) -> bool {
        self.builder.prelude.guards().contains(&self.builder.no)
    }

    pub fn early_return(&mut self, expr: ExprId) -> Result<Value> {
        let value = self.operand(expr)?;
        if !self.has_left() {
            let returned = self.builder.detached(&value.value, crate::prelude::Temporary(0), value.site)?;
            let guards = self.builder.prelude.guards().to_vec();
            self.returns.push((self.builder.all(&guards), returned));
            self.builder.prelude.open(self.builder.no);
        }
        Ok(Value::Never)
    }

    pub fn block(&mut self, block: &Block) -> Result<Value> {
        let (scope, extent) = (self.variables.0.len(), self.builder.prelude.begin_extent());
        for constant in &block.constants {
            let value = self.value(constant.value)?;
            let value = self.with_type(value, constant.ty, self.tree[constant.value].site)?;
            self.variables.0.push(Variable { binding: constant.binding, value, declared: None });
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
        match statement {
            Statement::Let { pattern, ty, value } => self.declare(pattern, *ty, *value),
            Statement::Expr(expr) => {
                let first = self.builder.prelude.effects.len();
                let is_call = matches!(self.tree[*expr].kind, ExprKind::Snippet(_) | ExprKind::Method(_));
                if matches!(self.value(*expr)?, Value::Opaque(_)) && is_call {
                    self.builder.prelude.effects[first..].iter_mut().for_each(|effect| effect.is_statement = true);
                }
                Ok(())
            }
        }
    }

    pub fn if_else(&mut self, id: ExprId) -> Result<Value> {
        let ExprKind::If { keyword, condition, then, otherwise } = self.tree[id].kind else {
            unreachable!("the caller checked")
        };
        let extent = self.builder.prelude.begin_extent();
        let condition = self.operand(condition).and_then(|side| self.builder.condition(&side.value, side.site))?;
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

    /// Evaluates both sides, unless the condition is a constant, and joins their values and variables.
    fn branch(&mut self, condition: Id, site: Site, sides: Sides<'_, 'tree>) -> Result<Value> {
        if let Some(known) = self.builder.graph.as_number(condition) {
            return sides(self, !known.is_zero());
        }
        let then = self.side_of_branch(condition, site, &mut |this| sides(this, true))?;
        let negation = self.builder.not(condition);
        let otherwise = self.side_of_branch(negation, site, &mut |this| sides(this, false))?;
        self.join(condition, then, otherwise, site)
    }

    fn side_of_branch(
        &mut self,
        guard: Id,
        site: Site,
        run: &mut dyn FnMut(&mut Self) -> Result<Value>,
    ) -> Result<Ending> {
        let (before, depth) = (self.variables.clone(), self.builder.prelude.guards().len());
        let first = self.builder.prelude.next_temporary();
        self.builder.prelude.open(guard);
        let (mut value, has_left) = (run(self)?, self.has_left());
        let mut variables = std::mem::replace(&mut self.variables, before);
        if !has_left {
            value = self.builder.detached(&value, first, site)?;
            for (variable, old) in variables.0.iter_mut().zip(&self.variables.0) {
                if !variable.value.is(&old.value) {
                    variable.value = self.builder.detached(&variable.value, first, site)?;
                }
            }
        }
        Ok(Ending { value, variables, conditions: self.builder.prelude.close_to(depth), has_left })
    }

    #[inline(never)]
    fn join(&mut self, condition: Id, then: Ending, otherwise: Ending, site: Site) -> Result<Value> {
        if then.has_left || otherwise.has_left {
            let Ending { value, variables, conditions, .. } = if then.has_left { otherwise } else { then };
            conditions.into_iter().for_each(|condition| self.builder.prelude.open(condition));
            self.variables = variables;
            return Ok(value);
        }
        for (index, (a, b)) in then.variables.0.iter().zip(&otherwise.variables.0).enumerate() {
            self.variables.0[index].value = self.builder.joined(condition, &a.value, &b.value, site)?;
        }
        let [then_goes_on, otherwise_goes_on] = [&then, &otherwise].map(|side| self.builder.all(&side.conditions[1..]));
        if [then_goes_on, otherwise_goes_on] != [self.builder.yes; 2] {
            let goes_on = self.builder.select(condition, then_goes_on, otherwise_goes_on);
            self.builder.prelude.open(goes_on);
        }
        self.builder.joined(condition, &then.value, &otherwise.value, site)
    }

    pub fn for_loop(&mut self, pattern: &Pattern, sequence: ExprId, body: ExprId) -> Result<Value> {
        let scope = self.variables.0.len();
        for element in self.elements(sequence)? {
            if self.has_left() {
                break;
            }
            self.count_step()?;
            self.bind(pattern, element.into())?;
            // Any other body is unsupported, and evaluating it reports why.
            let ExprKind::Block(block) = &self.tree[body].kind else { return self.value(body) };
            self.block(block)?;
            self.variables.0.truncate(scope);
        }
        Ok(if self.has_left() { Value::Never } else { Value::unit() })
    }
}
