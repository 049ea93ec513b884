//! The walk over expressions, and the readings of a value as a number or a condition.

use super::Site;
use super::control::only_reports;
use super::literal::Decimal;
use super::prelude::Prelude;
use super::tokens::{self, Deferred, MAX_NESTING};
use super::value::{Plain, Type, Value, identity, item_identity};
use interval_core::Interval;
use interval_core::plan::Op;
use interval_optimizer::{Graph, Id, Kind, Rational};
use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote};
use std::collections::BTreeMap;
use std::rc::Rc;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprArray, ExprPath, ExprRepeat, Lit, Result};

const MAX_NODES: usize = 10_000;
const MAX_OPERANDS: usize = 1000;
/// Bounds the work of unrolling, which may add no node at all.
const MAX_STEPS: usize = 200_000;
pub const MAX_ELEMENTS: usize = 10_000;
pub const NO_F32: &str = "`f32` is not supported; use `f64`";

pub struct Lowering {
    pub graph: Graph,
    pub prelude: Prelude,
    pub deferred: Deferred,
    /// The formula's own variables by [`identity`], innermost last.
    pub variables: Vec<(String, Rc<Value>)>,
    /// How often plain Rust may have changed each variable so far.
    pub generations: BTreeMap<String, usize>,
    /// The truth of "control gets here".
    pub reached: Id,
    /// Each `return` so far, with the truth of reaching it.
    pub returns: Vec<(Id, Value)>,
    /// Whether integer literals are integers here, as in a cast, rather than reals.
    pub integer_context: bool,
    /// Whether this is the body of an `f64` function. Then Rust's types hold, and nothing that
    /// rounds may run as plain Rust.
    pub annotated: bool,
    pub own_name: Option<Ident>,
    pub callees: Vec<syn::Path>,
    pub block_depth: usize,
    depth: usize,
    steps: usize,
}

impl Lowering {
    pub fn new(deferred: Deferred, annotated: bool) -> Self {
        let mut graph = Graph::default();
        Self {
            reached: graph.integer(1),
            graph,
            prelude: Prelude::default(),
            deferred,
            variables: Vec::new(),
            generations: BTreeMap::new(),
            returns: Vec::new(),
            integer_context: annotated,
            annotated,
            own_name: None,
            callees: Vec::new(),
            block_depth: 0,
            depth: 0,
            steps: 0,
        }
    }

    /// This recurses, so it keeps a small frame and leaves all work to others.
    pub fn expression(&mut self, expr: &Expr) -> Result<Value> {
        let expr = ungrouped(expr);
        self.depth += 1;
        let value = match (self.check_limits(), expr) {
            (Err(error), _) => Err(error),
            (_, Expr::Binary(binary)) => self.binary(binary),
            (_, Expr::Unary(unary)) => self.unary(unary),
            (_, Expr::MethodCall(call)) => self.method_call(call),
            (_, Expr::Call(call)) => self.call(call),
            (_, Expr::Path(path)) => self.path(path),
            (_, Expr::If(branch)) => self.if_else(branch),
            _ => self.rarely_nested(expr),
        };
        self.depth -= 1;
        value
    }

    #[inline(never)]
    fn rarely_nested(&mut self, expr: &Expr) -> Result<Value> {
        match expr {
            Expr::Lit(literal) => self.literal(&literal.lit),
            Expr::Cast(cast) => self.cast(cast),
            Expr::Field(field) => self.field(field),
            Expr::Index(index) => self.index(index),
            Expr::Reference(reference) if reference.mutability.is_none() => self.reference(&reference.expr),
            Expr::Macro(invocation) if self.annotated && only_reports(&invocation.mac) => Ok(Value::UNIT),
            Expr::Tuple(tuple) => bounded(Value::Tuple(self.each(&tuple.elems)?), tuple),
            Expr::Array(array) => self.array(array),
            Expr::Repeat(repeat) => self.repeat(repeat),
            Expr::Range(range) => self.range(range),
            Expr::Block(block) if block.label.is_none() => self.block(&block.block),
            Expr::Assign(assign) => self.assignment(assign),
            Expr::ForLoop(for_loop) => self.for_loop(for_loop),
            Expr::Return(exit) => self.early_return(exit),
            Expr::While(looped) => {
                Err(looped.while_token.error("`while` is not supported; use `for` over a literal range"))
            }
            Expr::Loop(looped) => {
                Err(looped.loop_token.error("`loop` is not supported; use `for` over a literal range"))
            }
            Expr::Match(choice) => Err(choice.match_token.error("`match` is not supported; use `if` and `else`")),
            Expr::Let(_) => Err(expr.error("`if let` is not supported; bind the value outside the formula")),
            Expr::Break(_) | Expr::Continue(_) => {
                Err(expr.error("a loop cannot be left early; put the rest of its body under an `if`"))
            }
            _ => self.unknown(expr),
        }
    }

    pub fn check_limits(&mut self) -> Result<()> {
        self.steps += 1;
        let too_many = |limit: usize, what: &str| {
            Err(super::whole_macro_error(&format!("this formula has more than {limit} {what}; split it into several")))
        };
        if self.depth > MAX_NESTING + 200 {
            Err(tokens::too_deep(Span::call_site(), MAX_NESTING))
        } else if self.graph.len() > MAX_NODES {
            too_many(MAX_NODES, "operations")
        } else if self.prelude.operands.len() > MAX_OPERANDS {
            too_many(MAX_OPERANDS, "operands")
        } else if self.steps > MAX_STEPS {
            too_many(MAX_STEPS, "steps once its loops are unrolled")
        } else {
            Ok(())
        }
    }

    pub fn each<'a>(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        for expr in exprs {
            values.push(self.expression(expr)?);
        }
        Ok(values)
    }

    /// Evaluates with integer literals read as integers.
    pub fn integer_expression(&mut self, expr: &Expr) -> Result<Value> {
        self.in_context(true, expr)
    }

    pub fn in_context(&mut self, integer_context: bool, expr: &Expr) -> Result<Value> {
        let outer = std::mem::replace(&mut self.integer_context, integer_context);
        let value = self.expression(expr);
        self.integer_context = outer;
        value
    }

    pub fn known_count(&mut self, expr: &Expr) -> Result<i128> {
        Ok(self.known_integer(expr)?.0)
    }

    pub fn known_integer(&mut self, expr: &Expr) -> Result<(i128, Plain)> {
        let known = match self.integer_expression(expr)? {
            Value::Plain(plain) => plain.known.zip(Some(*plain)),
            _ => None,
        };
        known.ok_or_else(|| expr.error("the macro must know this number; write it as a literal"))
    }

    pub fn variable(&self, name: &Ident) -> Option<usize> {
        let names = [identity(name), item_identity(name)];
        self.variables.iter().rposition(|variable| names.contains(&variable.0))
    }

    fn path(&mut self, path: &ExprPath) -> Result<Value> {
        let Some(name) = path.path.get_ident() else { return Ok(self.outer_place(path).into()) };
        if let Some(piece) = self.deferred.get(name) {
            let piece = Box::new(tokens::parse_expression(piece, &mut self.deferred)?);
            return self.expression(&piece);
        }
        Ok(self.variable(name).map_or_else(|| self.outer_place(path).into(), |index| self.current_value(index)))
    }

    fn literal(&mut self, literal: &Lit) -> Result<Value> {
        let span = literal.span();
        let (digits, is_integer) = match literal {
            Lit::Bool(truth) => return Ok(Plain::bool(truth.value, span).into()),
            Lit::Int(integer) => (integer.base10_digits(), integer.suffix() != "f64"),
            Lit::Float(float) => (float.base10_digits(), false),
            _ => {
                return Ok(
                    Plain { real: Some(Err(literal.error("expected a number"))), ..self.spelled(literal) }.into()
                );
            }
        };
        match literal.suffix() {
            "" | "f64" => {}
            "f32" => return Err(literal.error(NO_F32)),
            suffix if is_integer && super::arithmetic::is_integer_type(suffix) => {}
            _ => return Err(literal.error("unknown suffix; write a product as `2.0 * x` and an exponent as `1e-3`")),
        }
        let real = match Decimal::parse(digits) {
            Decimal::Exact(number) => self.graph.number(number),
            Decimal::Enclosed(interval) => self.graph.input(self.prelude.constant(interval, true)),
        };
        let ty = match is_integer {
            true if self.integer_context || !literal.suffix().is_empty() => Type::Integer,
            true => Type::Literal,
            false => return Ok(Value::Real(real)),
        };
        Ok(Plain { ty, known: digits.parse().ok(), real: Some(Ok(real)), ..self.spelled(literal) }.into())
    }

    fn spelled(&self, literal: &Lit) -> Plain {
        Plain::new(quote!((#literal)), literal.span(), Type::Unknown, literal.to_token_stream().to_string())
    }

    fn array(&mut self, array: &ExprArray) -> Result<Value> {
        let elements = self.each(&array.elems)?;
        let constant = match &elements[..] {
            [inf, sup] => self.constant_of(inf).zip(self.constant_of(sup)).map(|(inf, sup)| {
                let exactly_reversed = inf.1.zip(sup.1).is_some_and(|(inf, sup)| (&sup - &inf).is_negative());
                let bounds = Interval::try_new(inf.0.inf(), sup.0.sup()).ok().filter(|_| !exactly_reversed);
                let reversed = || array.error("the bounds of this interval are reversed; put the lower one first");
                Ok(self.graph.input(self.prelude.constant(bounds.ok_or_else(reversed)?, false)))
            }),
            _ => None,
        };
        bounded(Value::Array(elements, constant), array)
    }

    /// The enclosure of a value made of literals, and the value itself if it is rational.
    fn constant_of(&self, value: &Value) -> Option<(Interval, Option<Rational>)> {
        let root = match value {
            Value::Real(id) => *id,
            Value::Plain(plain) => plain.real.clone()?.ok()?,
            _ => return None,
        };
        let mut values = BTreeMap::<Id, (Interval, Option<Rational>)>::new();
        let mut exact = Graph::default();
        for id in self.graph.reachable(&[root]) {
            let args = || self.graph[id].args.iter().map(|arg| &values[arg]);
            let value = match &self.graph[id].kind {
                Kind::Number(number) => (number.enclosure(), Some(number.clone())),
                Kind::Input(index) => {
                    Some(self.prelude.operands[*index]).filter(|operand| operand.is_point)?.hint.zip(Some(None))?
                }
                Kind::Op(op) => {
                    let numbers: Option<Vec<_>> = args().map(|arg| Some(exact.number(arg.1.clone()?))).collect();
                    let folded = numbers.map(|numbers| exact.simplified(*op, &numbers));
                    let number = folded.and_then(|folded| exact.as_number(folded)).cloned();
                    let rough = || op.apply(&args().map(|arg| arg.0).collect::<Vec<_>>());
                    (number.as_ref().map_or_else(rough, Rational::enclosure), number)
                }
                _ => return None,
            };
            values.insert(id, value);
        }
        values.remove(&root).filter(|value| !value.0.is_empty())
    }

    fn repeat(&mut self, repeat: &ExprRepeat) -> Result<Value> {
        let (element, count) = (self.expression(&repeat.expr)?, self.known_count(&repeat.len)?);
        let count = count.clamp(0, (MAX_ELEMENTS / size(&element) + 1) as i128);
        bounded(Value::Array(vec![element; count as usize], None), repeat)
    }

    /// A value as a real number of the formula.
    pub fn real(&mut self, value: &Value, site: &dyn Site) -> Result<Id> {
        match value {
            Value::Real(id) | Value::Whole(id) => Ok(*id),
            Value::Plain(plain) if plain.ty != Type::Bool => self.plain_real(plain),
            Value::Array(_, Some(constant)) => constant.clone(),
            Value::Array(..) => {
                Err(site.error("an interval constant takes two literals; for other bounds use `Interval::new(a, b)`"))
            }
            Value::Truth(_) | Value::Plain(_) => {
                Err(site.error("expected a number, but this is a condition; use it in an `if`"))
            }
            Value::Tuple(parts) if parts.is_empty() => Err(site.error("expected a number, but this has no value")),
            Value::Tuple(_) => {
                Err(site.error("expected a number, but this is a tuple; an interval constant is written `[a, b]`"))
            }
            // Nothing that follows a `return` is used.
            Value::Never => Ok(self.graph.integer(0)),
        }
    }

    fn plain_real(&mut self, plain: &Plain) -> Result<Id> {
        let (conversion, is_point) = match (&plain.real, plain.known, plain.ty) {
            (Some(real), ..) => return real.clone(),
            (_, Some(known), _) => return Ok(self.graph.integer(known)),
            (.., Type::Integer) => ("Integer", true),
            _ if self.annotated => ("Real", true),
            _ => ("Operand", false),
        };
        Ok(self.graph.input(self.prelude.load(plain, conversion, is_point)))
    }

    /// A value as a condition.
    pub fn truth(&mut self, value: &Value, site: &dyn Site) -> Result<Id> {
        match value {
            Value::Truth(id) => Ok(*id),
            Value::Plain(plain) if plain.ty == Type::Bool || (plain.ty == Type::Unknown && plain.real.is_none()) => {
                Ok(match plain.known {
                    Some(known) => self.graph.integer(known),
                    None => self.graph.input(self.prelude.load(plain, "Truth", true)),
                })
            }
            Value::Never => Ok(self.graph.integer(0)),
            _ => Err(site.error("expected a condition, such as `x > 0.0`")),
        }
    }

    /// `if condition { then } else { otherwise }` on nodes.
    pub fn select(&mut self, condition: Id, then: Id, otherwise: Id) -> Id {
        if self.graph.as_number(condition).is_some() {
            self.graph.simplified(Op::Select, &[condition, then, otherwise])
        } else if [then, otherwise] == [1, 0].map(|truth| self.graph.integer(truth)) {
            condition
        } else {
            self.graph.op(Op::Select, &[condition, then, otherwise])
        }
    }

    pub fn not(&mut self, condition: Id) -> Id {
        let (no, yes) = (self.graph.integer(0), self.graph.integer(1));
        self.select(condition, no, yes)
    }

    /// `b` counts only where `a` holds, as with `&&`.
    pub fn and(&mut self, a: Id, b: Id) -> Id {
        let no = self.graph.integer(0);
        if b == no { no } else { self.select(a, b, no) }
    }

    pub fn hint(&mut self, place: &Expr, range: Interval) -> Result<()> {
        let (steps, operands) = (self.prelude.steps.len(), self.prelude.operands.len());
        let value = self.expression(place)?;
        let inputs = self.inputs_of(&value);
        if inputs.is_empty() || self.prelude.operands.len() > operands {
            return Err(Error::new(place.span(), "the formula has no such variable; check the name of this hint"));
        }
        inputs.into_iter().for_each(|index| self.prelude.operands[index].hint = Some(range));
        self.prelude.steps.truncate(steps);
        Ok(())
    }

    /// The inputs that a variable holds: itself, or its fields and elements.
    fn inputs_of(&self, value: &Value) -> Vec<usize> {
        match value {
            Value::Real(id) => {
                if let Kind::Input(index) = self.graph[*id].kind {
                    vec![index]
                } else {
                    Vec::new()
                }
            }
            Value::Array(parts, _) | Value::Tuple(parts) => {
                parts.iter().flat_map(|part| self.inputs_of(part)).collect()
            }
            Value::Plain(plain) => self
                .prelude
                .inputs
                .iter()
                .filter(|input| input.0.starts_with(&plain.key))
                .map(|input| *input.1)
                .collect(),
            _ => Vec::new(),
        }
    }
}

pub fn ungrouped(mut expr: &Expr) -> &Expr {
    while let Expr::Paren(syn::ExprParen { expr: inner, .. }) | Expr::Group(syn::ExprGroup { expr: inner, .. }) = expr {
        expr = inner;
    }
    expr
}

pub fn bounded(value: Value, site: &dyn Site) -> Result<Value> {
    if size(&value) > MAX_ELEMENTS {
        return Err(site.error(&format!("this has {MAX_ELEMENTS} elements or more; split the formula into several")));
    }
    Ok(value)
}

fn size(value: &Value) -> usize {
    match value {
        Value::Array(parts, _) | Value::Tuple(parts) => parts.iter().map(size).sum::<usize>() + 1,
        _ => 1,
    }
}
