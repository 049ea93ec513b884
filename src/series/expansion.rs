//! The coefficients of every node of a recording, one order at a time.

use super::arithmetic::{Arithmetic, Intervals, first_middle_last};
use super::recording::{Partial, Recording};
use crate::Interval;
use interval_core::plan::{Builtin, Op, Regularity};
use interval_optimizer::{Id, Kind, Node, PerNode};

/// Room for this many coefficients spares most series a second allocation.
const USUAL_LENGTH: usize = 16;

/// Each coefficient holds the true one at every point of the variables' zeroth coefficients, if
/// the formula is continuous there. Where it may lack a derivative, that order is unbounded.
pub struct Expansion<'a, A: Arithmetic = Intervals> {
    pub(super) arithmetic: A,
    pub(super) recording: &'a Recording,
    coefficients: PerNode<Vec<A::Number>>,
    /// For each node, whether it is constant near every point, however rough its arguments or its function.
    is_flat: PerNode<bool>,
    /// Whether some order so far was unbounded, so that no higher one can be trusted.
    is_rough: bool,
}

impl<'a> Expansion<'a> {
    pub fn new(recording: &'a Recording) -> Self {
        Self::in_arithmetic(Intervals, recording)
    }

    /// The coefficients of a function of one variable up to `order`, about each point of `x`, in
    /// powers of the distance over `unit`.
    pub fn of_one_variable(recording: &Recording, x: Interval, unit: f64, order: usize) -> Vec<Interval> {
        let mut expansion = Expansion::new(recording);
        (0..=order).map(|order| expansion.next(&[Self::of_variable(x, unit, order)])).collect()
    }

    /// The coefficients of each node up to `order`, about each point of `x`. Those of a node hold if that node is
    /// continuous on `x`, whatever the others do, and up to its first unbounded one.
    pub fn of_every_node(recording: &Recording, x: Interval, order: usize) -> PerNode<Vec<Interval>> {
        let mut expansion = Expansion::new(recording);
        (0..=order).for_each(|order| expansion.advance(&[Self::of_variable(x, 1.0, order)]));
        expansion.coefficients
    }

    /// The recording with a constant in place of each node that is next to nothing on `x` because its argument
    /// is huge, as in `1 / (1 + exp(1000))`. The series of such a node overflows. At each point of `x`
    /// the function equals the new one for some value of those constants.
    pub fn without_overflow(recording: &Recording, x: Interval) -> Option<Recording> {
        const HUGE: f64 = 1e250;
        let mut expansion = Expansion::new(recording);
        let _ = expansion.next(&[x]);
        let (graph, value) = (&recording.graph, |id: Id| expansion.coefficients[id][0]);
        let is_negligible =
            |id: Id| value(id).mag() < HUGE.recip() && graph[id].args.iter().any(|&arg| value(arg).mig() > HUGE);
        let has_any = graph.reachable(&recording.outputs[..1]).into_iter().any(is_negligible);
        has_any.then(|| recording.with_constants(|id| is_negligible(id).then(|| value(id))))
    }

    pub fn of_variable(x: Interval, unit: f64, order: usize) -> Interval {
        match order {
            0 => x,
            1 => unit.into(),
            _ => Interval::ZERO,
        }
    }

    /// A power of two near `length`. In that unit coefficients neither overflow nor vanish needlessly.
    pub fn unit_for(length: f64) -> f64 {
        const EXPONENT_BITS: u64 = 0x7ff << 52;
        f64::from_bits(length.abs().clamp(f64::MIN_POSITIVE, f64::MAX).to_bits() & EXPONENT_BITS)
    }
}

impl<'a, A: Arithmetic> Expansion<'a, A> {
    pub fn in_arithmetic(arithmetic: A, recording: &'a Recording) -> Self {
        let count = recording.graph.len();
        Self {
            arithmetic,
            recording,
            coefficients: (0..count).map(|_| Vec::with_capacity(USUAL_LENGTH)).collect(),
            is_flat: PerNode::filled(false, count),
            is_rough: false,
        }
    }

    /// Takes the next coefficient of each variable, and gives that of the first output.
    pub fn next(&mut self, variables: &[A::Number]) -> A::Number {
        if self.is_rough {
            return Interval::ENTIRE.into();
        }
        self.advance(variables);
        let output = self.latest(0);
        let (is_rough, output) = (!A::range(output).is_common(), Self::or_entire(output.clone()));
        self.is_rough = is_rough;
        output
    }

    /// Gives each node its next coefficient.
    pub fn advance(&mut self, variables: &[A::Number]) {
        for id in self.recording.graph.ids() {
            let (node, order) = (&self.recording.graph[id], self.coefficients[id].len());
            let coefficient = match node.kind {
                Kind::Input(variable) => variables[variable].clone(),
                _ if order > 0 && self.is_flat[id] => Interval::ZERO.into(),
                Kind::Bounds(bounds) => Interval::from(bounds).into(),
                Kind::Op(op) if order == 0 => self.value(op, &node.args),
                Kind::Op(op) => Self::or_entire(self.coefficient(id, op, &node.args, order)),
                _ => unreachable!("a recording has only inputs, constants and operations"),
            };
            if order == 0 {
                self.is_flat[id] = self.is_locally_constant(node, A::range(&coefficient));
            }
            self.coefficients[id].push(coefficient);
        }
    }

    /// The highest coefficient so far of an output. It means nothing if a lower one is unbounded or empty.
    pub fn latest(&self, output: usize) -> &A::Number {
        self.coefficients[self.recording.outputs[output]].last().expect("the expansion has advanced")
    }

    /// Whether every output is defined and continuous on the variables' zeroth coefficients, which have been given.
    #[cfg(feature = "systems")]
    pub fn is_continuous(&self) -> bool {
        let graph = &self.recording.graph;
        let mut is_continuous = PerNode::filled(false, graph.len());
        for id in graph.ids() {
            let Node { kind: Kind::Op(op), args } = &graph[id] else {
                is_continuous[id] = !self.range(id, 0).is_empty();
                continue;
            };
            // A branch that is not taken does not count.
            let counted = match (op, self.chosen(*op, args)) {
                (Op::Select, Some(branch)) => &[args[0], branch],
                _ => &args[..],
            };
            is_continuous[id] = counted.iter().all(|&arg| is_continuous[arg])
                && op.regularity(&self.values(args)[..args.len()]) == Regularity::Continuous;
        }
        self.recording.outputs.iter().all(|&output| is_continuous[output])
    }

    fn or_entire(number: A::Number) -> A::Number {
        if A::range(&number).is_empty() { Interval::ENTIRE.into() } else { number }
    }

    fn range(&self, id: Id, order: usize) -> Interval {
        A::range(&self.coefficients[id][order])
    }

    fn values(&self, args: &[Id]) -> [Interval; 3] {
        first_middle_last(args).map(|arg| self.range(arg, 0))
    }

    fn value(&self, op: Op, args: &[Id]) -> A::Number {
        // A series at a kink must serve both sides of it.
        if op == Op::Heaviside && self.range(args[0], 0).contains(0.0) {
            return Interval::new(0.0, 1.0).into();
        }
        let values = first_middle_last(args).map(|arg| &self.coefficients[arg][0]);
        self.arithmetic.operation(op, &values[..args.len()])
    }

    /// The argument that a choice passes on, if it is the same one at every point.
    fn chosen(&self, op: Op, args: &[Id]) -> Option<Id> {
        let (a, b) = (self.range(args[0], 0), self.range(args[args.len() / 2], 0));
        match op {
            Op::IfOrdered | Op::OrEntire => Some(args[0]),
            Op::Select if a.is_singleton() => Some(args[if a == Interval::ZERO { 2 } else { 1 }]),
            Op::Apply(function @ (Builtin::Max | Builtin::Min)) if a.sup() < b.inf() || b.sup() < a.inf() => {
                Some(args[usize::from((a.sup() < b.inf()) == (function == Builtin::Max))])
            }
            _ => None,
        }
    }

    fn is_locally_constant(&self, node: &Node, value: Interval) -> bool {
        let Node { kind: Kind::Op(op), args } = node else { return matches!(node.kind, Kind::Bounds(_)) };
        let is_zero = |&arg: &Id| self.is_flat[arg] && self.range(arg, 0) == Interval::ZERO;
        match (op, self.chosen(*op, args)) {
            (_, Some(arg)) => self.is_flat[arg],
            (Op::Heaviside | Op::Less | Op::LessOrEqual | Op::Equal, _) if value.is_singleton() => true,
            (Op::Mul, _) if args.iter().any(is_zero) => true,
            _ => args.iter().all(|&arg| self.is_flat[arg]),
        }
    }

    fn coefficient(&self, id: Id, op: Op, args: &[Id], k: usize) -> A::Number {
        if let Some(arg) = self.chosen(op, args) {
            return self.coefficients[arg][k].clone();
        }
        let (own, partials) = (&self.coefficients[id], &self.recording.partials[id]);
        // A missing derivative is no number, so a zero factor must not cancel it: √x·√x has slope 1 at 0.
        let lacks = |step: Id, order: usize| !self.range(step, order).is_common();
        if (k > 1 && lacks(id, k - 1))
            || args.iter().any(|&arg| lacks(arg, k))
            || partials.iter().any(|partial| lacks(partial.derivative, k - 1))
        {
            return Interval::ENTIRE.into();
        }
        let (first, last, arithmetic) = (args[0], args[args.len() - 1], self.arithmetic);
        let (a, b) = (&self.coefficients[first], &self.coefficients[last]);
        match op {
            Op::Add | Op::Sub => arithmetic.operation(op, &[&a[k], &b[k]]),
            Op::Neg => arithmetic.operation(op, &[&a[k]]),
            Op::Mul if self.is_flat[first] => arithmetic.operation(op, &[&a[0], &b[k]]),
            Op::Mul if self.is_flat[last] => arithmetic.operation(op, &[&a[k], &b[0]]),
            Op::Mul => arithmetic.sum_of_products((0..=k).map(|j| (1, &a[j], &b[k - j]))),
            Op::Powi(_) => arithmetic.of_square(a, k),
            Op::Div if !A::range(&b[0]).contains(0.0) => {
                let known = arithmetic.sum_of_products((0..k).map(|j| (1, &own[j], &b[k - j])));
                arithmetic.operation(op, &[&arithmetic.operation(Op::Sub, &[&a[k], &known]), &b[0]])
            }
            // The chain rule `w' = Σ ∂w/∂u · u'`, coefficient by coefficient.
            Op::Apply(_) if op.regularity(&self.values(args)[..args.len()]) == Regularity::Continuous => {
                let through = |&Partial { argument, derivative }: &Partial| {
                    (1..=k).map(move |j| (j, &self.coefficients[argument][j], &self.coefficients[derivative][k - j]))
                };
                let sum = arithmetic.sum_of_products(partials.iter().flat_map(through));
                arithmetic.operation(Op::Div, &[&sum, &Interval::from(k).into()])
            }
            _ => Interval::ENTIRE.into(),
        }
    }
}

pub fn horner(coefficients: &[Interval], x: Interval) -> Interval {
    coefficients.iter().rev().fold(Interval::ZERO, |sum, coefficient| sum * x + coefficient)
}
