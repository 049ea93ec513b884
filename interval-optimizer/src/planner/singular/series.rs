//! Writes a function as the first term of its series plus a [tail](Auxiliary::Tail).

use super::Rewriter;
use crate::planner::egraph::normal_form;
use crate::planner::spelling;
use crate::planner::structure::variables_of;
use crate::{Id, Kind, Node, Rational};
use interval_core::plan::{Aspect, Auxiliary, Builtin, Op, Series};

/// Where a series is taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Centre {
    /// Where each function's own argument is zero, or one for a logarithm or a power.
    Natural,
    /// Where this variable equals this expression in the others.
    At(usize, Id),
}

/// How many terms to take out of a function.
#[derive(Clone, Copy)]
pub struct Depth {
    /// Out of its own series. It is at most `all`.
    pub own: usize,
    /// Out of it and of the functions in its argument, one inside the other.
    pub all: usize,
}

impl Depth {
    pub const fn of(terms: usize) -> Self {
        Self { own: terms, all: terms }
    }
}

/// Whether a normal form may take it for an atom.
pub fn is_high_power(node: &Node) -> bool {
    matches!(node.kind, Kind::Op(Op::Powi(exponent)) if exponent.unsigned_abs() > 12)
}

/// The coefficient of `z^order`.
fn coefficient(series: Series, order: u8) -> Rational {
    let (k, number) = (i128::from(order), Rational::integer);
    let factorial = |n: i128| number((1..=n).product());
    let binomial =
        |p: &Rational| &(0..k).fold(Rational::ONE, |product, i| &product * &(p - &number(i))) / &factorial(k);
    let sign = number(if k % 2 == 0 { 1 } else { -1 });
    match series {
        Series::Exp => factorial(k).recip(),
        Series::Ln1p if k == 0 => Rational::ZERO,
        Series::Ln1p => &sign / &number(-k),
        Series::Power(numerator, denominator) => binomial(&(&number(numerator.into()) / &number(denominator.into()))),
        Series::Cos => &sign / &factorial(2 * k),
        Series::Sin => &sign / &factorial(2 * k + 1),
        Series::Atan => &sign / &number(2 * k + 1),
        Series::Asin => &(&sign * &binomial(&Rational::Small(-1, 2))) / &number(2 * k + 1),
        Series::Erf => &sign / &(&factorial(k) * &number(2 * k + 1)),
    }
}

impl Rewriter<'_> {
    /// The same value, with terms taken out of this function and of those that then appear.
    pub(super) fn expanded(&mut self, function: Id, centre: Centre, depth: Depth) -> Id {
        let variables = if let Centre::At(variable, _) = centre { 1 << variable } else { self.variables };
        if depth.own == 0
            || self.kept_roots.contains(&function)
            || self.budget.is_spent()
            || variables_of(&self.graph, function, variables) == 0
        {
            return function;
        }
        let Some(once) = self.about(function, centre).or_else(|| self.about_its_origin(function)) else {
            return function;
        };
        let (of_argument, inner) = (self.graph.reachable(&[function]), self.functions_in(once));
        let expand = |inner: Id| {
            let own = if of_argument.contains(&inner) { depth.all } else { depth.own } - 1;
            (inner, self.expanded(inner, centre, Depth { own, all: depth.all - 1 }))
        };
        let inner: Vec<_> = inner.into_iter().map(expand).collect();
        self.graph.substitute_until(once, &inner, |node| !node.is_rational_op())
    }

    /// `aₖ + z·Tₖ₊₁(z)`, which is `Tₖ(z)`.
    fn with_next_tail(&mut self, series: Series, order: u8, z: Id) -> Id {
        let (first, tail) =
            (self.graph.number(coefficient(series, order)), self.auxiliary(Auxiliary::Tail(series, order + 1), &[z]));
        let rest = self.op(Op::Mul, &[z, tail]);
        self.op(Op::Add, &[first, rest])
    }

    /// `u` times a series in `±u²`.
    fn odd(&mut self, series: Series, u: Id, is_hyperbolic: bool) -> Id {
        let z = self.square(u, is_hyperbolic);
        let tail = self.auxiliary(Auxiliary::Tail(series, 0), &[z]);
        self.op(Op::Mul, &[u, tail])
    }

    fn square(&mut self, u: Id, is_negated: bool) -> Id {
        let square = self.op(Op::Powi(2), &[u]);
        if is_negated { self.op(Op::Neg, &[square]) } else { square }
    }

    /// `u - 1`.
    fn less_one(&mut self, u: Id) -> Id {
        let one = self.graph.integer(1);
        let difference = self.op(Op::Sub, &[u, one]);
        spelling::shortened(&mut self.graph, difference, self.budget)
    }

    pub(super) fn ln_of(&mut self, number: i128) -> Id {
        let number = self.graph.integer(number);
        self.of(Builtin::Ln, number)
    }

    /// `ln u` about `u = 1`.
    fn series_of_ln(&mut self, u: Id) -> Id {
        let [one, two] = [1, 2].map(|number| self.graph.integer(number));
        if self.graph[u].function() == Some(Builtin::Abs) {
            let inner = self.graph[u].args[0];
            let ln = self.of(Builtin::Ln, inner);
            self.premises.push(ln);
            return self.series_of_ln(inner);
        }
        // `ln((1 + w)/(1 - w))` is `2·atanh w`, on the same domain. Its series has half as many terms.
        let sides = [Op::Sub, Op::Add].map(|op| self.op(op, &[u, one]));
        let w = self.op(Op::Div, &sides);
        if normal_form(&self.graph, w, self.budget).is_some_and(|(w, _)| w.denominator.is_constant()) {
            let w = spelling::normalized(&mut self.graph, w, self.budget);
            let atanh = self.odd(Series::Atan, w, true);
            return self.op(Op::Mul, &[two, atanh]);
        }
        let z = self.less_one(u);
        self.with_next_tail(Series::Ln1p, 0, z)
    }

    /// The block's own `√v` for which `u² + v` or `u² - v` is one, if it has one.
    fn pythagorean_root(&mut self, u: Id, join: Op) -> Option<Id> {
        let square = self.square(u, false);
        let roots: Vec<_> = self.graph.ids().filter(|&id| self.graph[id].function() == Some(Builtin::Sqrt)).collect();
        roots.into_iter().find(|&root| {
            let sum = self.op(join, &[square, self.graph[root].args[0]]);
            let sum = spelling::normalized(&mut self.graph, sum, self.budget);
            self.graph.as_number(sum).is_some_and(Rational::is_one)
        })
    }

    /// `acos u` or `acosh u` about `u = 1`, by way of an inverse sine.
    fn inverse_cosine(&mut self, u: Id, is_hyperbolic: bool) -> Id {
        if let Some(sine) = self.pythagorean_root(u, if is_hyperbolic { Op::Sub } else { Op::Add }) {
            if !is_hyperbolic {
                // An obtuse angle has the sine of an acute one.
                let is_acute = self.of(Builtin::Sqrt, u);
                self.premises.extend([sine, is_acute]);
            }
            return self.odd(Series::Asin, sine, is_hyperbolic);
        }
        // `acos u = 2·asin √((1 - u)/2)` and `acosh u = 2·asinh √((u - 1)/2)`.
        let [one, two] = [1, 2].map(|number| self.graph.integer(number));
        let below_one = self.op(Op::Sub, &[one, u]);
        let distance = if is_hyperbolic { self.op(Op::Sub, &[u, one]) } else { below_one };
        let z = self.op(Op::Div, &[below_one, two]);
        let tail = self.auxiliary(Auxiliary::Tail(Series::Asin, 0), &[z]);
        let roots = [two, distance].map(|square| self.of(Builtin::Sqrt, square));
        self.product([(roots[0], 1), (roots[1], 1), (tail, 1)])
    }

    /// The series of a power with a fixed exponent.
    pub(super) fn power_series(&self, function: Id) -> Option<Series> {
        let node = &self.graph[function];
        let (numerator, denominator) = match node.kind {
            Kind::Op(Op::Powi(exponent)) => return Some(Series::Power(exponent, 1)),
            Kind::Op(Op::Apply(Builtin::Sqrt)) => return Some(Series::Power(1, 2)),
            Kind::Op(Op::Apply(Builtin::Cbrt)) => return Some(Series::Power(1, 3)),
            Kind::Op(Op::Apply(Builtin::Powf)) => self.graph.as_number(node.args[1])?.parts(),
            _ => return None,
        };
        Some(Series::Power(numerator.try_into().ok()?, denominator.try_into().ok()?))
    }

    /// Each has the domain of the function, or adds a premise.
    pub(super) fn about_its_origin(&mut self, function: Id) -> Option<Id> {
        use Builtin::*;
        let (node, one) = (self.graph[function].clone(), self.graph.integer(1));
        let (Kind::Op(op), u) = (&node.kind, node.args[0]) else { return None };
        if let Some(series) = self.power_series(function) {
            if node.function() == Some(Cbrt) {
                let root = self.of(Sqrt, u);
                self.premises.push(root);
            }
            let z = self.less_one(u);
            return Some(self.with_next_tail(series, 0, z));
        }
        let function = match *op {
            Op::Auxiliary(Auxiliary::Tail(series, order), Aspect::Value) if order < Series::MAX_ORDER => {
                return Some(self.with_next_tail(series, order, u));
            }
            Op::Auxiliary(Auxiliary::TimesLn | Auxiliary::TimesLnAbs, Aspect::Value) => {
                let (ln, series) = (self.of(Ln, u), self.series_of_ln(u));
                self.premises.push(ln);
                return Some(self.op(Op::Mul, &[u, series]));
            }
            Op::PowiBy => Powf,
            Op::Apply(function) => function,
            _ => return None,
        };
        Some(match function {
            Exp => self.with_next_tail(Series::Exp, 0, u),
            ExpM1 => {
                let exp = self.with_next_tail(Series::Exp, 0, u);
                self.op(Op::Sub, &[exp, one])
            }
            Exp2 | Exp10 => {
                let ln = self.ln_of(if function == Exp2 { 2 } else { 10 });
                let z = self.op(Op::Mul, &[u, ln]);
                self.with_next_tail(Series::Exp, 0, z)
            }
            Powf => {
                let ln = self.of(Ln, u);
                self.premises.push(ln);
                let z = self.op(Op::Mul, &[node.args[1], ln]);
                self.with_next_tail(Series::Exp, 0, z)
            }
            Ln1p => self.with_next_tail(Series::Ln1p, 0, u),
            Ln | Log2 | Log10 => {
                let ln = self.series_of_ln(u);
                let scale = if function == Ln { one } else { self.ln_of(if function == Log2 { 2 } else { 10 }) };
                self.op(Op::Div, &[ln, scale])
            }
            Cos | Cosh => {
                let z = self.square(u, function == Cosh);
                self.with_next_tail(Series::Cos, 0, z)
            }
            Sin | Sinh => self.odd(Series::Sin, u, function == Sinh),
            Tan | Tanh => {
                let (sine, cosine) =
                    (self.odd(Series::Sin, u, function == Tanh), self.of(if function == Tan { Cos } else { Cosh }, u));
                self.op(Op::Div, &[sine, cosine])
            }
            Atan | Atanh => self.odd(Series::Atan, u, function == Atanh),
            Asin | Asinh => self.odd(Series::Asin, u, function == Asinh),
            Acos | Acosh => self.inverse_cosine(u, function == Acosh),
            Atan2 => {
                let (slope, is_acute) = (self.op(Op::Div, &node.args), self.of(Ln, node.args[1]));
                self.premises.push(is_acute);
                self.odd(Series::Atan, slope, false)
            }
            Erf | Erfc => {
                // `√π/2` is `√(atan 1)`.
                let (odd, quarter) = (self.odd(Series::Erf, u, false), self.of(Atan, one));
                let scale = self.of(Sqrt, quarter);
                let erf = self.op(Op::Div, &[odd, scale]);
                if function == Erf { erf } else { self.op(Op::Sub, &[one, erf]) }
            }
            ToRadians | ToDegrees => {
                let scale = self.of(function, one);
                self.op(Op::Mul, &[u, scale])
            }
            _ => return None,
        })
    }
}
