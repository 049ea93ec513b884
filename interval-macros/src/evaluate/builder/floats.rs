//! Remainders, and what floats have beside reals: infinities and NaN.
//!
//! Where a value is undefined over the reals, Rust may have an infinity, a NaN or even a number. So there a
//! test such as `is_nan` may go either way, and both branches count.

use super::Builder;
use crate::evaluate::value::{Exact, Value};
use crate::known::KnownFunction;
use crate::prelude::{Atom, Computation, Source};
use crate::site::Site;
use interval_core::Interval;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::{Graph, Id, Kind, PerNode, Rational};
use proc_macro2::Ident;
use syn::BinOp;

impl Builder {
    /// An operator or a comparison of reals. `None` for one on bits.
    pub fn on_reals(&mut self, op: &BinOp, a: Id, b: Id) -> Option<Id> {
        if !matches!(op, BinOp::Rem(_)) {
            return self.on_nodes(op, a, b);
        }
        // This has `a` once, and so the right range across a jump.
        let ratio = self.graph.op(Op::Div, &[a, b]);
        let fraction = self.graph.op(Op::Apply(Builtin::Fract), &[ratio]);
        Some(self.graph.op(Op::Mul, &[b, fraction]))
    }

    /// The remainder of a quotient that is truncated on some targets, and rounded down on others.
    pub fn either_remainder(&mut self, truncated: Id, divisor: Id) -> Id {
        let (product, floored) =
            (self.graph.op(Op::Mul, &[truncated, divisor]), self.graph.op(Op::Add, &[truncated, divisor]));
        let (differs, either) = (self.graph.op(Op::Less, &[product, self.no]), self.one_of(truncated, floored));
        self.select(differs, either, truncated)
    }

    /// The nearest integer, with ties either away from zero or to even.
    pub fn either_rounding(&mut self, real: Id) -> Id {
        let [away, even] =
            [Builtin::Round, Builtin::RoundTiesEven].map(|round| self.graph.op(Op::Apply(round), &[real]));
        let (agree, either) = (self.graph.op(Op::Equal, &[away, even]), self.one_of(away, even));
        self.select(agree, away, either)
    }

    /// A condition that is defined, and that no box decides.
    pub fn undecided(&mut self) -> Id {
        let number = self.constant(Interval::new(-1.0, 1.0), true);
        self.graph.op(Op::Less, &[number, self.no])
    }

    fn one_of(&mut self, a: Id, b: Id) -> Id {
        let undecided = self.undecided();
        self.select(undecided, a, b)
    }

    /// The same value, of which no box proves that it is defined.
    pub fn perhaps_undefined(&mut self, value: Id) -> Id {
        let number = self.constant(Interval::new(-1.0, 1.0), true);
        self.graph.op(Op::IfOrdered, &[value, number, self.no])
    }

    /// `a` divided by the size of `b`, and that rounded down.
    fn periods(&mut self, a: Id, b: Id) -> [Id; 3] {
        let period = self.graph.simplified(Op::Apply(Builtin::Abs), &[b]);
        let ratio = self.graph.op(Op::Div, &[a, period]);
        [period, ratio, self.graph.op(Op::Apply(Builtin::Floor), &[ratio])]
    }

    pub fn rem_euclid(&mut self, a: Id, b: Id) -> Id {
        let [period, ratio, whole] = self.periods(a, b);
        let fraction = self.graph.op(Op::Sub, &[ratio, whole]);
        let fraction = self.graph.clamp(fraction, self.no, self.yes);
        self.graph.op(Op::Mul, &[period, fraction])
    }

    pub fn div_euclid(&mut self, a: Id, b: Id) -> Id {
        let ([.., whole], sign) = (self.periods(a, b), self.graph.op(Op::Apply(Builtin::Signum), &[b]));
        self.graph.op(Op::Mul, &[whole, sign])
    }

    /// An input that is one quantity wherever it is named.
    pub fn named_constant(&mut self, value: Interval) -> Id {
        if let Some(&(_, known)) = self.named_constants.iter().find(|(known, _)| *known == value) {
            return known;
        }
        let input = self.constant(value, true);
        self.named_constants.push((value, input));
        input
    }

    /// As a result it means that the function is undefined. Nothing is known of what is computed from it.
    pub fn nan(&mut self) -> Id {
        self.named_constant(Interval::ENTIRE)
    }

    fn named_nan(&self) -> Option<Id> {
        self.named_constants.iter().find(|(value, _)| *value == Interval::ENTIRE).map(|&(_, nan)| nan)
    }

    /// The condition that a node is computed from one of `sources`. With `through_conditions`, a choice is
    /// computed from its condition too.
    pub fn is_computed_from(&mut self, root: Id, sources: &[Id], through_conditions: bool) -> Id {
        let mut holds = PerNode::filled(self.no, self.graph.len());
        for id in self.graph.reachable(&[root]) {
            let node = self.graph[id].clone();
            let of_args: Vec<_> = node.args.iter().map(|&arg| holds[arg]).collect();
            holds[id] = match of_args[..] {
                _ if sources.contains(&id) => self.yes,
                [condition, a, b] if node.is(Op::Select) => {
                    let taken = if a == b { a } else { self.select(node.args[0], a, b) };
                    if through_conditions { self.or(condition, taken) } else { taken }
                }
                _ => self.any(&of_args),
            };
        }
        holds[root]
    }

    fn is_from_nan(&mut self, root: Id) -> Id {
        self.named_nan().map_or(self.no, |nan| self.is_computed_from(root, &[nan], false))
    }

    /// NaN obeys no law of the reals, not even `a == a`, so a comparison that it reaches may go either way.
    pub fn unknown_beside_nan(&mut self, truth: Id, sides: [Id; 2]) -> Id {
        let sides = sides.map(|side| self.is_from_nan(side));
        let has_nan = self.any(&sides);
        let unknown = if has_nan == self.no { truth } else { self.unknown_truth() };
        self.select(has_nan, unknown, truth)
    }

    /// A result without the branches that give NaN, and the condition that one of those is taken.
    pub fn without_nan(&mut self, result: Id) -> (Option<Id>, Id) {
        let Some(nan) = self.named_nan() else { return (Some(result), self.no) };
        let mut parts = PerNode::filled((None, self.no), self.graph.len());
        for id in self.graph.reachable_until(&[result], |id| !self.graph[id].is(Op::Select)) {
            parts[id] = match self.graph[id].args[..] {
                [condition, a, b] if self.graph[id].is(Op::Select) => {
                    let ((a, a_is_nan), (b, b_is_nan)) = (parts[a], parts[b]);
                    let value = a.zip(b).map(|(a, b)| self.select(condition, a, b)).or(a).or(b);
                    (value, if a_is_nan == b_is_nan { a_is_nan } else { self.select(condition, a_is_nan, b_is_nan) })
                }
                _ if id == nan => (None, self.yes),
                // It need not be NaN: `max` drops one, and a cast makes it zero.
                _ => {
                    let has_nan = self.is_from_nan(id);
                    let anything = if has_nan == self.no { id } else { self.anything() };
                    (Some(self.select(has_nan, anything, id)), self.no)
                }
            };
        }
        parts[result]
    }

    /// A value of which nothing is known: neither its slope in any parameter, nor that it is defined.
    pub fn anything(&mut self) -> Id {
        let [slope, dividend, divisor] = [(); 3].map(|()| self.constant(Interval::ENTIRE, true));
        let parameters =
            self.prelude.inputs.iter().take_while(|input| matches!(input.source, Source::Parameter(_))).count();
        // A quotient may be undefined. With a fixed dividend it could not be zero, and a solver would prove that.
        let first = self.graph.op(Op::Div, &[dividend, divisor]);
        (0..parameters).fold(first, |sum, parameter| {
            let parameter = self.graph.input(parameter);
            let term = self.graph.op(Op::Mul, &[slope, parameter]);
            self.graph.op(Op::Add, &[sum, term])
        })
    }

    pub fn unknown_truth(&mut self) -> Id {
        let anything = self.anything();
        self.graph.op(Op::Less, &[anything, self.no])
    }

    /// `truth` wherever `tested` is defined, and either truth elsewhere.
    pub fn unknown_where_undefined(&mut self, tested: Id, truth: Id) -> Id {
        let is_defined = self.is_defined(tested);
        let unknown = if is_defined == self.yes { truth } else { self.unknown_truth() };
        self.select(is_defined, truth, unknown)
    }

    /// `is_nan`, `is_finite` or `is_infinite`, of a float that overflows beyond `greatest`.
    pub fn classified(&mut self, test: KnownFunction, real: Id, greatest: f64, site: Site) -> Value {
        let if_finite = if test == KnownFunction::IsFinite { self.yes } else { self.no };
        match self.source_of(real) {
            Some(Source::Parameter(_)) if test == KnownFunction::IsNan => return Value::Truth(Exact::Node(if_finite)),
            Some(Source::Rust { place, reading, .. })
                if reading.conversion == crate::prelude::Conversion::Real && self.is_always_in_scope(place) =>
            {
                let name = match test {
                    KnownFunction::IsNan => "is_nan",
                    KnownFunction::IsFinite => "is_finite",
                    _ => "is_infinite",
                };
                let test = Computation::Method {
                    receiver: Atom::Place(place.clone()),
                    name: Ident::new(name, site.span()),
                    turbofish: None,
                    args: Vec::new(),
                };
                return Value::Truth(self.prelude.define(test, site.span()).into());
            }
            _ => {}
        }
        // An infinite operand lies beyond the greatest float, and so does a value that overflows.
        let (size, greatest) = (self.graph.op(Op::Apply(Builtin::Abs), &[real]), self.named_constant(greatest.into()));
        let (is_small, unknown) = (self.graph.op(Op::Less, &[size, greatest]), self.unknown_truth());
        let truth = self.select(is_small, if_finite, unknown);
        Value::Truth(Exact::Node(self.unknown_where_undefined(real, truth)))
    }

    /// Whether it is computed from a constant or a Rust value that may be infinite or NaN.
    pub fn may_hold_infinity(&self, root: Id) -> bool {
        self.graph.reachable(&[root]).into_iter().any(|id| match self.source_of(id) {
            Some(Source::Constant(value)) => !(value.inf().is_finite() && value.sup().is_finite()),
            source => matches!(source, Some(Source::Rust { .. })),
        })
    }

    pub fn depends_on_parameter(&self, root: Id) -> bool {
        self.graph.reachable(&[root]).into_iter().any(|id| self.is_parameter(id))
    }

    pub fn is_parameter(&self, id: Id) -> bool {
        matches!(self.source_of(id), Some(Source::Parameter(_)))
    }

    fn source_of(&self, id: Id) -> Option<&Source> {
        if let Kind::Input(input) = self.graph[id].kind { Some(&self.prelude.inputs[input].source) } else { None }
    }

    /// Whether a condition compares numbers that are the same on every box, and of which Rust has rounded one.
    pub fn compares_rounded_constants(&self, condition: Id, may_be_single: bool) -> bool {
        // The enclosure of a literal holds its double, but not its `f32`.
        let is_exact = |&id: &Id| match (&self.graph[id].kind, self.source_of(id)) {
            (_, Some(Source::Rust { .. })) => true,
            (Kind::Number(number), _) => {
                let enclosure = number.enclosure();
                !may_be_single || enclosure == Interval::from(f64::from(enclosure.inf() as f32))
            }
            (_, source) => source.is_some() && !may_be_single,
        };
        self.graph.reachable(&[condition]).into_iter().any(|id| {
            let node = &self.graph[id];
            matches!(node.kind, Kind::Op(Op::Less | Op::LessOrEqual | Op::Equal))
                && !node.args.iter().all(is_exact)
                && !self.depends_on_parameter(id)
        })
    }

    fn is_always_in_scope(&self, place: &crate::prelude::Place) -> bool {
        let is_unguarded = |temporary: crate::prelude::Temporary| self.prelude[temporary].moment.guards.is_empty();
        place.temporaries().into_iter().all(is_unguarded)
    }

    /// A condition that is itself defined everywhere, and holds only where the node is defined.
    fn is_defined(&mut self, root: Id) -> Id {
        let mut defined = PerNode::filled(self.yes, self.graph.len());
        for id in self.graph.reachable(&[root]) {
            let node = self.graph[id].clone();
            let of_args: Vec<_> = node.args.iter().map(|&arg| defined[arg]).collect();
            defined[id] = match node.kind {
                Kind::Op(Op::Select) => {
                    let taken = if of_args[1] == of_args[2] {
                        of_args[1]
                    } else {
                        self.select(node.args[0], of_args[1], of_args[2])
                    };
                    self.and(of_args[0], taken)
                }
                Kind::Op(op) => {
                    let own = self.is_in_domain(op, &node.args);
                    self.all(&[&of_args[..], &[own]].concat())
                }
                Kind::Call(_) => self.no,
                _ if Some(id) == self.named_nan() => self.no,
                _ => self.yes,
            };
        }
        defined[root]
    }

    fn is_in_domain(&mut self, op: Op, args: &[Id]) -> Id {
        use Builtin::*;
        let (x, y, zero, one) = (args[0], args[args.len() - 1], self.no, self.yes);
        let (size, minus_one) = (self.graph.op(Op::Apply(Abs), &[x]), self.graph.integer(-1));
        let conditions = match op {
            Op::Div => vec![(Op::Less, zero, self.graph.op(Op::Apply(Abs), &[y]))],
            Op::Powi(..0) | Op::PowiBy => vec![(Op::Less, zero, size)],
            Op::IfOrdered => vec![(Op::LessOrEqual, args[1], y)],
            Op::Apply(Sqrt) => vec![(Op::LessOrEqual, zero, x)],
            Op::Apply(Ln | Log2 | Log10 | Powf) => vec![(Op::Less, zero, x)],
            Op::Apply(Log) => {
                let ln = self.graph.op(Op::Apply(Ln), &[y]);
                vec![(Op::Less, zero, x), (Op::Less, zero, y), (Op::Less, zero, self.graph.op(Op::Apply(Abs), &[ln]))]
            }
            Op::Apply(Ln1p) => vec![(Op::Less, minus_one, x)],
            Op::Apply(Asin | Acos) => vec![(Op::LessOrEqual, size, one)],
            Op::Apply(Acosh) => vec![(Op::LessOrEqual, one, x)],
            Op::Apply(Atanh) => vec![(Op::Less, size, one)],
            Op::Apply(Atan2) => vec![(Op::Less, zero, self.graph.op(Op::Apply(Hypot), args))],
            Op::Apply(Tan) => {
                let cosine = self.graph.op(Op::Apply(Cos), args);
                vec![(Op::Less, zero, self.graph.op(Op::Apply(Abs), &[cosine]))]
            }
            Op::Add | Op::Sub | Op::Mul | Op::Neg | Op::Powi(0..) | Op::Less | Op::LessOrEqual | Op::Equal => {
                Vec::new()
            }
            Op::Apply(Abs | Min | Max | Signum | Copysign | Cbrt | Hypot | MulAdd | Exp | Exp2 | Exp10 | ExpM1)
            | Op::Apply(Sin | Cos | Atan | Sinh | Cosh | Tanh | Asinh | ToDegrees | ToRadians | Erf | Erfc)
            | Op::Apply(Floor | Ceil | Round | RoundTiesEven | Trunc | Fract) => Vec::new(),
            // The caller sees to a choice, and only the optimizer makes the rest.
            Op::Select
            | Op::Quot
            | Op::Meet
            | Op::Within
            | Op::Guard
            | Op::OrEntire
            | Op::LowerEnd
            | Op::UpperEnd
            | Op::Heaviside
            | Op::Slope(..)
            | Op::Continuous(_)
            | Op::Auxiliary(..)
            | Op::Where(_)
            | Op::Narrow(..)
            | Op::Intersection
            | Op::Hull
            | Op::IfAny => return self.no,
        };
        let conditions: Vec<_> = conditions.into_iter().map(|(op, a, b)| self.decided(op, a, b)).collect();
        self.all(&conditions)
    }

    /// A comparison, as a number if both sides are made of literals.
    pub fn decided(&mut self, op: Op, a: Id, b: Id) -> Id {
        let comparison = self.graph.op(op, &[a, b]);
        self.exact_value(comparison).map_or(comparison, |truth| self.graph.number(truth))
    }

    pub fn exact_value(&mut self, id: Id) -> Option<Rational> {
        for next in self.graph.ids().skip(self.exact_values.len()) {
            let node = &self.graph[next];
            let args: Option<Vec<_>> =
                node.args.iter().map(|&arg| self.exact_values[usize::from(arg)].clone()).collect();
            self.exact_values.push(match (&node.kind, args) {
                (Kind::Number(number), _) => Some(number.clone()),
                (Kind::Op(op), Some(args)) if *op != Op::IfOrdered => {
                    let mut exact = Graph::default();
                    let args: Vec<_> = args.into_iter().map(|arg| exact.number(arg)).collect();
                    let folded = exact.simplified(*op, &args);
                    exact.as_number(folded).cloned()
                }
                _ => None,
            });
        }
        self.exact_values[usize::from(id)].clone()
    }
}
