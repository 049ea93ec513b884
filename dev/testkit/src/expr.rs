//! Expressions with shared parts, their text and their true values.

use crate::Real;
use interval_core::plan::{Builtin, Op};
use std::collections::HashMap;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;

/// The name of each variable.
pub const NAMES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

/// An expression. Its clones are one subexpression, which a `let` can name.
#[derive(Clone)]
pub struct Expr(pub(crate) Rc<Node>);

pub(crate) type Node = Part<Expr>;

/// One step of an expression, with a `T` for each argument.
pub enum Part<T> {
    /// The variable with this index in [`NAMES`].
    Variable(usize),
    /// Digits and a power of ten.
    Decimal(i128, i32),
    /// An operation.
    Apply(Op, Vec<T>),
}

impl Expr {
    /// The variable with this index in [`NAMES`].
    pub fn variable(index: usize) -> Self {
        Self(Rc::new(Node::Variable(index)))
    }

    /// `digits · 10^exponent`.
    pub fn decimal(digits: impl Into<i128>, exponent: i32) -> Self {
        Self(Rc::new(Node::Decimal(digits.into(), exponent)))
    }

    /// An operation that a formula can spell.
    pub fn apply(op: Op, args: impl Into<Vec<Self>>) -> Self {
        Self(Rc::new(Node::Apply(op, args.into())))
    }

    /// A function of one argument.
    pub fn through(self, function: Builtin) -> Self {
        Self::apply(Op::Apply(function), [self])
    }

    /// A fixed power.
    pub fn powi(self, exponent: i32) -> Self {
        Self::apply(Op::Powi(exponent), [self])
    }

    /// `None` where it is undefined, or the oracle cannot tell. A branch not taken need not be defined.
    pub fn value(&self, point: &[Real]) -> Option<Real> {
        self.remembered_value(point, &mut HashMap::new())
    }

    fn remembered_value(&self, point: &[Real], known: &mut HashMap<*const Node, Real>) -> Option<Real> {
        if let Some(value) = known.get(&self.identity()) {
            return Some(value.clone());
        }
        let mut value_of = |arg: &Self| arg.remembered_value(point, known);
        let value = match &*self.0 {
            Node::Variable(index) => point[*index].clone(),
            Node::Decimal(digits, exponent) => {
                let zeros = |count: i32| "0".repeat(count.max(0) as usize);
                Real::ratio(format!("{digits}{}", zeros(*exponent)), format!("1{}", zeros(-exponent)))
            }
            Node::Apply(Op::Select, args) => {
                let holds = value_of(&args[0])?.sign()?.is_gt();
                value_of(&args[if holds { 1 } else { 2 }])?
            }
            Node::Apply(op, args) => Real::apply(*op, &args.iter().map(value_of).collect::<Option<Vec<_>>>()?)?,
        };
        known.insert(self.identity(), value.clone());
        Some(value)
    }

    /// Translates each distinct subexpression once, arguments first, and gives the last translation.
    pub fn translate<T: Copy>(&self, mut translate: impl FnMut(Part<T>) -> T) -> T {
        let mut known = HashMap::new();
        for (expr, _) in self.parts() {
            let part = match &*expr.0 {
                Part::Variable(index) => Part::Variable(*index),
                Part::Decimal(digits, exponent) => Part::Decimal(*digits, *exponent),
                Part::Apply(op, args) => Part::Apply(*op, args.iter().map(|arg| known[&arg.identity()]).collect()),
            };
            known.insert(expr.identity(), translate(part));
        }
        known[&self.identity()]
    }

    pub(crate) fn identity(&self) -> *const Node {
        Rc::as_ptr(&self.0)
    }

    pub(crate) fn args(&self) -> &[Self] {
        if let Node::Apply(_, args) = &*self.0 { args } else { &[] }
    }

    /// Each distinct subexpression with its number of uses, arguments first.
    pub(crate) fn parts(&self) -> Vec<(Self, usize)> {
        fn visit(expr: &Expr, parts: &mut Vec<(Expr, usize)>) {
            if let Some(seen) = parts.iter_mut().find(|part| part.0.identity() == expr.identity()) {
                seen.1 += 1;
            } else {
                expr.args().iter().for_each(|arg| visit(arg, parts));
                parts.push((expr.clone(), 1));
            }
        }
        let mut parts = Vec::new();
        visit(self, &mut parts);
        parts
    }

    /// Rust, in which the `named` parts are `t0`, `t1` and so on.
    pub(crate) fn text(&self, named: &[Self]) -> String {
        if let Some(index) = named.iter().position(|part| part.identity() == self.identity()) {
            return format!("t{index}");
        }
        let args: Vec<_> = self.args().iter().map(|arg| arg.text(named)).collect();
        let infix = |symbol: &str| format!("({} {symbol} {})", args[0], args[1]);
        match *self.0 {
            Node::Variable(index) => NAMES[index].to_owned(),
            Node::Decimal(digits, 0) => format!("({digits}.0)"),
            Node::Decimal(digits, exponent) => format!("({digits}e{exponent})"),
            Node::Apply(op, _) => match op {
                Op::Add => infix("+"),
                Op::Sub => infix("-"),
                Op::Mul => infix("*"),
                Op::Div => infix("/"),
                Op::Less => infix("<"),
                Op::LessOrEqual => infix("<="),
                Op::Equal => infix("=="),
                Op::Neg => format!("(-{})", args[0]),
                Op::Powi(exponent) => format!("{}.powi({exponent})", args[0]),
                Op::Apply(function) => format!("{}.{}({})", args[0], function.name(), args[1..].join(", ")),
                Op::Select => {
                    format!("(if {} {{ {} }} else {{ {} }})", self.args()[0].condition_text(named), args[1], args[2])
                }
                _ => panic!("{op:?} has no spelling"),
            },
        }
    }

    /// The text of a truth value. The macros read `!`, `&&` and `||` as an `if` with 0 or 1 for a branch.
    fn condition_text(&self, named: &[Self]) -> String {
        let Node::Apply(Op::Select, args) = &*self.0 else { return self.text(named) };
        let text = |index: usize| args[index].condition_text(named);
        match (&*args[1].0, &*args[2].0) {
            (Node::Decimal(0, _), Node::Decimal(1, 0)) => format!("(!{})", text(0)),
            (_, Node::Decimal(0, _)) => format!("({} && {})", text(0), text(1)),
            (Node::Decimal(1, 0), _) => format!("({} || {})", text(0), text(2)),
            _ => self.text(named),
        }
    }
}

impl From<i32> for Expr {
    fn from(integer: i32) -> Self {
        Self::decimal(integer, 0)
    }
}

macro_rules! operators {
    ($($Operator:ident $method:ident),*) => {$(
        impl<T: Into<Expr>> $Operator<T> for Expr {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                Self::apply(Op::$Operator, [self, other.into()])
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Expr {
    type Output = Self;

    fn neg(self) -> Self {
        Self::apply(Op::Neg, [self])
    }
}
