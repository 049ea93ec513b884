//! Blocks, `let`, assignment, `if`, `for` and `return`.

use super::Site;
use super::lower::{Lowering, MAX_ELEMENTS, bounded};
use super::value::{Plain, Type, Value, identity};
use interval_optimizer::Id;
use quote::ToTokens;
use std::rc::Rc;
use syn::spanned::Spanned;
use syn::{
    Block, Expr, ExprAssign, ExprForLoop, ExprIf, ExprRange, ExprReturn, Local, Member, Pat, RangeLimits, Result, Stmt,
};

const DIFFERENT_KINDS: &str = "the branches give different kinds of value; is an `else` missing?";

/// Evaluates the side of a branch on which the condition has the given truth.
type Side<'a> = &'a mut dyn FnMut(&mut Lowering, bool) -> Result<Value>;

/// Whether a macro checks or prints, and so leaves the function's values alone.
pub fn only_reports(invocation: &syn::Macro) -> bool {
    let name = invocation.path.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default();
    ["assert", "debug_assert", "print", "eprint"]
        .iter()
        .any(|family| name.strip_prefix(family).is_some_and(|rest| matches!(rest, "" | "_eq" | "_ne" | "ln")))
}

impl Lowering {
    pub fn block(&mut self, block: &Block) -> Result<Value> {
        let scope = self.variables.len();
        self.block_depth += 1;
        self.items(block)?;
        let value = self.in_sequence(block.stmts.len(), block, &mut |this, index| this.statement(&block.stmts[index]));
        self.block_depth -= 1;
        self.variables.truncate(scope);
        value
    }

    /// Runs steps in turn and gives the last value. After a step that may return, the plain Rust of
    /// the rest runs only if it may be reached.
    fn in_sequence(
        &mut self,
        count: usize,
        site: &dyn Site,
        step: &mut dyn FnMut(&mut Self, usize) -> Result<Value>,
    ) -> Result<Value> {
        let (depth, mut value, mut before) = (self.prelude.depth(), Value::UNIT, None);
        for index in 0..count {
            let returns = self.returns.len();
            value = step(self, index)?;
            if matches!(value, Value::Never) {
                break;
            }
            if self.returns.len() > returns && index + 1 < count {
                before.get_or_insert_with(|| self.variables.clone());
                self.prelude.open(self.reached);
            }
        }
        if let Some(before) = before {
            value = self.leave_scope(&value, &before, site)?;
        }
        self.prelude.close_to(depth);
        Ok(value)
    }

    /// Reads the plain values that outlive a guarded scope while their temporaries still exist.
    fn leave_scope(&mut self, value: &Value, before: &[(String, Rc<Value>)], site: &dyn Site) -> Result<Value> {
        for (index, old) in before.iter().enumerate() {
            if !Rc::ptr_eq(&old.1, &self.variables[index].1) {
                self.variables[index].1 = Rc::new(self.in_formula(&self.variables[index].1.clone(), site)?);
            }
        }
        self.in_formula(value, site)
    }

    fn in_formula(&mut self, value: &Value, site: &dyn Site) -> Result<Value> {
        let mut each = |parts: &[Value]| parts.iter().map(|part| self.in_formula(part, site)).collect::<Result<_>>();
        Ok(match value {
            Value::Tuple(parts) => Value::Tuple(each(parts)?),
            Value::Array(parts, constant) => Value::Array(each(parts)?, constant.clone()),
            Value::Plain(plain) if plain.ty == Type::Bool => Value::Truth(self.truth(value, site)?),
            Value::Plain(plain) if plain.ty == Type::Integer => Value::Whole(self.real(value, site)?),
            Value::Plain(_) => Value::Real(self.real(value, site)?),
            _ => value.clone(),
        })
    }

    fn statement(&mut self, statement: &Stmt) -> Result<Value> {
        match statement {
            Stmt::Local(local) => self.local(local),
            Stmt::Item(_) => Ok(Value::UNIT),
            Stmt::Expr(expr, None) => self.expression(expr),
            Stmt::Expr(expr, Some(_)) => Ok(match self.expression(expr)? {
                Value::Never => Value::Never,
                Value::Plain(_) => {
                    self.note_changes(&expr.to_token_stream(), true)?;
                    Value::UNIT
                }
                _ => Value::UNIT,
            }),
            Stmt::Macro(invocation) if self.annotated && only_reports(&invocation.mac) => Ok(Value::UNIT),
            Stmt::Macro(invocation) => {
                let value = self.unknown(&Expr::Verbatim(invocation.mac.to_token_stream()))?;
                self.note_changes(&invocation.mac.tokens, !only_reports(&invocation.mac))?;
                Ok(if invocation.semi_token.is_some() { Value::UNIT } else { value })
            }
        }
    }

    fn local(&mut self, local: &Local) -> Result<Value> {
        let value = match (&local.init, &local.pat) {
            (Some(init), _) if init.diverge.is_some() => {
                return Err(local
                    .let_token
                    .error("`let` with `else` is not supported; bind the value outside the formula"));
            }
            (Some(init), Pat::Type(typed)) => self.typed(&init.expr, &typed.ty)?,
            (Some(init), _) => self.expression(&init.expr)?,
            // Rust makes sure that it is assigned before it is read.
            (None, _) => Value::Never,
        };
        let diverges = local.init.is_some() && matches!(value, Value::Never);
        let value = self.copied(value);
        self.bind(&local.pat, value)?;
        Ok(if diverges { Value::Never } else { Value::UNIT })
    }

    pub fn bind(&mut self, pattern: &Pat, value: Value) -> Result<()> {
        match pattern {
            Pat::Ident(binding) if binding.subpat.is_none() => {
                self.read_early(&value);
                self.variables.push((identity(&binding.ident), Rc::new(value)));
            }
            Pat::Wild(_) => {}
            Pat::Type(typed) => self.bind(&typed.pat, value)?,
            Pat::Paren(inner) => self.bind(&inner.pat, value)?,
            Pat::Reference(inner) => self.bind(&inner.pat, value)?,
            Pat::Tuple(syn::PatTuple { elems, .. }) | Pat::Slice(syn::PatSlice { elems, .. }) => {
                let rest = elems.iter().position(|element| matches!(element, Pat::Rest(_)));
                let length =
                    if let Value::Tuple(parts) | Value::Array(parts, _) = &value { Some(parts.len()) } else { None };
                if length
                    .is_some_and(|length| if rest.is_some() { length + 1 < elems.len() } else { length != elems.len() })
                {
                    return Err(pattern.error("this pattern has a different length from its value"));
                }
                for (position, element) in elems.iter().enumerate().filter(|element| Some(element.0) != rest) {
                    let index = match length {
                        _ if rest.is_none_or(|rest| position < rest) => position,
                        Some(length) => length + position - elems.len(),
                        None => {
                            return Err(
                                pattern.error("the macro cannot see this length; name each part before the `..`")
                            );
                        }
                    };
                    let part = self.part(&value, index, matches!(pattern, Pat::Slice(_)), element)?;
                    self.bind(element, part)?;
                }
            }
            Pat::Struct(fields) => {
                for field in &fields.fields {
                    let part = self.member(&value, &field.member)?;
                    self.bind(&field.pat, part)?;
                }
            }
            _ => return Err(pattern.error("this pattern is not supported; use a name, a tuple or an array")),
        }
        Ok(())
    }

    pub fn part(
        &mut self,
        whole: &Value,
        index: usize,
        of_array: bool,
        site: &(impl ToTokens + Spanned),
    ) -> Result<Value> {
        match whole {
            Value::Never => Ok(Value::Never),
            _ if of_array => self.element(whole, &Plain::integer(index as i128, site.span()).into(), site, site.span()),
            _ => self.member(whole, &Member::Unnamed(syn::Index { index: index as u32, span: site.span() })),
        }
    }

    pub fn assignment(&mut self, assign: &ExprAssign) -> Result<Value> {
        let value = match self.integer_variable(&assign.left) {
            Some(old) => {
                self.integer_expression(&assign.right).and_then(|new| self.replacing(&old, new, &assign.right))?
            }
            None => self.expression(&assign.right).map(|value| self.copied(value))?,
        };
        self.assign(&assign.left, value)
    }

    pub fn assign(&mut self, target: &Expr, value: Value) -> Result<Value> {
        const OUTER: &str = "only a variable declared inside the formula can be assigned; use `let mut`";
        self.read_early(&value);
        let (container, position) = match target {
            Expr::Paren(syn::ExprParen { expr, .. }) | Expr::Group(syn::ExprGroup { expr, .. }) => {
                return self.assign(expr, value);
            }
            Expr::Infer(_) => return Ok(Value::UNIT),
            Expr::Path(path) => {
                let variable =
                    path.path.get_ident().and_then(|name| self.variable(name)).ok_or_else(|| target.error(OUTER))?;
                self.variables[variable].1 = Rc::new(value);
                return Ok(Value::UNIT);
            }
            Expr::Tuple(syn::ExprTuple { elems, .. }) | Expr::Array(syn::ExprArray { elems, .. }) => {
                for (index, element) in elems.iter().enumerate() {
                    let part = self.part(&value, index, matches!(target, Expr::Array(_)), element)?;
                    self.assign(element, part)?;
                }
                return Ok(Value::UNIT);
            }
            Expr::Index(index) => (&index.expr, self.known_count(&index.index)?),
            Expr::Field(syn::ExprField { base, member: Member::Unnamed(index), .. }) => (base, index.index.into()),
            _ => return Err(target.error(OUTER)),
        };
        let mut whole = match self.expression(container)? {
            Value::Array(parts, _) => Value::Array(parts, None),
            other => other,
        };
        let (Value::Array(parts, _) | Value::Tuple(parts)) = &mut whole else { return Err(target.error(OUTER)) };
        let part = usize::try_from(position).ok().and_then(|position| parts.get_mut(position));
        *part.ok_or_else(|| target.error("this index is out of bounds"))? = value;
        self.assign(container, bounded(whole, target)?)
    }

    pub fn if_else(&mut self, branch: &ExprIf) -> Result<Value> {
        let condition =
            self.in_context(self.annotated, &branch.cond).and_then(|value| self.truth(&value, &branch.cond))?;
        self.branch(condition, &branch.if_token, &mut |this, holds| match (holds, &branch.else_branch) {
            (true, _) => this.block(&branch.then_branch),
            (false, Some((_, otherwise))) => this.expression(otherwise),
            (false, None) => Ok(Value::UNIT),
        })
    }

    /// Evaluates both sides, unless the condition is a constant, and joins their values and variables.
    pub fn branch(&mut self, condition: Id, site: &dyn Site, side: Side<'_>) -> Result<Value> {
        if let Some(known) = self.graph.as_number(condition) {
            return side(self, !known.is_zero());
        }
        let (before, reached, returns, depth) =
            (self.variables.clone(), self.reached, self.returns.len(), self.prelude.depth());
        let mut sides = Vec::new();
        for holds in [true, false] {
            let guard = if holds { condition } else { self.not(condition) };
            self.reached = self.and(reached, guard);
            self.prelude.open(guard);
            let value = side(self, holds).and_then(|value| self.leave_scope(&value, &before, site))?;
            self.prelude.close_to(depth);
            sides.push((value, std::mem::replace(&mut self.variables, before.clone()), self.reached));
        }
        let [(then, then_variables, then_reached), (otherwise, other_variables, other_reached)] = &sides[..] else {
            unreachable!()
        };
        let yes = self.graph.integer(1);
        self.reached =
            if self.returns.len() == returns { reached } else { self.select(*then_reached, yes, *other_reached) };
        for (index, (a, b)) in then_variables.iter().zip(other_variables).enumerate() {
            self.variables[index].1 = match (then, otherwise) {
                (Value::Never, _) => b.1.clone(),
                _ if matches!(otherwise, Value::Never) || Rc::ptr_eq(&a.1, &b.1) => a.1.clone(),
                _ => Rc::new(self.merged(condition, &a.1, &b.1, site)?),
            };
        }
        self.merged(condition, then, otherwise, site)
    }

    pub fn merged(&mut self, condition: Id, then: &Value, otherwise: &Value, site: &dyn Site) -> Result<Value> {
        let (then, otherwise) = (self.in_formula(then, site)?, self.in_formula(otherwise, site)?);
        let mut each = |a: &[Value], b: &[Value]| {
            a.iter().zip(b).map(|(a, b)| self.merged(condition, a, b, site)).collect::<Result<_>>()
        };
        Ok(match (&then, &otherwise) {
            (Value::Never, only) | (only, Value::Never) => only.clone(),
            (Value::Tuple(a), Value::Tuple(b)) if a.len() == b.len() => Value::Tuple(each(a, b)?),
            (Value::Array(a, a_constant), Value::Array(b, b_constant)) if a.len() == b.len() => {
                let parts = each(a, b)?;
                Value::Array(
                    parts,
                    a_constant.clone().zip(b_constant.clone()).map(|(a, b)| Ok(self.select(condition, a?, b?))),
                )
            }
            (Value::Tuple(parts) | Value::Array(parts, _), Value::Real(call))
            | (Value::Real(call), Value::Tuple(parts) | Value::Array(parts, _))
                if self.annotated && !parts.is_empty() =>
            {
                let results = (0..parts.len()).map(|output| self.result_of_call(*call, output).map(Value::Real));
                let results = results.collect::<Option<_>>().ok_or_else(|| site.error(DIFFERENT_KINDS))?;
                let is_tuple = matches!(then, Value::Tuple(_)) || matches!(otherwise, Value::Tuple(_));
                let results = if is_tuple { Value::Tuple(results) } else { Value::Array(results, None) };
                let sides = if matches!(then, Value::Real(_)) { [&results, &otherwise] } else { [&then, &results] };
                self.merged(condition, sides[0], sides[1], site)?
            }
            (Value::Truth(a), Value::Truth(b)) => Value::Truth(self.select(condition, *a, *b)),
            (Value::Whole(a), Value::Whole(b)) => Value::Whole(self.select(condition, *a, *b)),
            _ => {
                let differ = |_| site.error(DIFFERENT_KINDS);
                let (a, b) = (self.real(&then, site).map_err(differ)?, self.real(&otherwise, site).map_err(differ)?);
                Value::Real(if a == b { a } else { self.select(condition, a, b) })
            }
        })
    }

    pub fn early_return(&mut self, exit: &ExprReturn) -> Result<Value> {
        let expr = exit.expr.as_ref().ok_or_else(|| exit.error("a formula must return a value"))?;
        let value = self.expression(expr).and_then(|value| self.in_formula(&value, expr))?;
        self.returns.push((self.reached, value));
        self.reached = self.graph.integer(0);
        Ok(Value::Never)
    }

    /// The value of the body: that of the first `return` reached, or else `last`.
    pub fn with_returns(&mut self, last: Value, site: &dyn Site) -> Result<Value> {
        let returns = std::mem::take(&mut self.returns);
        returns.iter().rev().try_fold(last, |later, (reached, value)| self.merged(*reached, value, &later, site))
    }

    pub fn range(&mut self, range: &ExprRange) -> Result<Value> {
        let (Some(start), Some(end)) = (&range.start, &range.end) else {
            return Err(range.error("give both ends of this range"));
        };
        let ((first, start), (last, end)) = (self.known_integer(start)?, self.known_integer(end)?);
        let last = last.saturating_add(matches!(range.limits, RangeLimits::Closed(_)).into());
        let element = |index| Plain::integer_like(index, &[&start, &end], range.limits.span()).into();
        let elements = (first..last).take(MAX_ELEMENTS).map(element);
        bounded(Value::Array(elements.collect(), None), range)
    }

    pub fn elements(&mut self, expr: &Expr) -> Result<Vec<Value>> {
        match self.expression(expr)? {
            Value::Array(elements, _) => Ok(elements),
            _ => Err(expr.error("the macro cannot see this length; loop over a literal range such as `0..3`")),
        }
    }

    pub fn for_loop(&mut self, for_loop: &ExprForLoop) -> Result<Value> {
        let (elements, scope) = (self.elements(&for_loop.expr)?, self.variables.len());
        let last = self.in_sequence(elements.len(), &for_loop.for_token, &mut |this, index| {
            this.check_limits()?;
            this.bind(&for_loop.pat, elements[index].clone())?;
            let value = this.block(&for_loop.body);
            this.variables.truncate(scope);
            value
        })?;
        Ok(if matches!(last, Value::Never) { last } else { Value::UNIT })
    }
}
