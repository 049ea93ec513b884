//! The coefficients of every node of a recording, one order at a time.

use super::recording::{Partial, Recording};
use crate::Interval;
use interval_core::plan::{Builtin, Machine, Op, Plain, Regularity};
use interval_optimizer::{Id, Kind, Node, PerNode};

/// Each coefficient holds the true one at every point of the variables' zeroth coefficients, if
/// the formula is continuous there. Where it may lack a derivative, that order is unbounded.
pub struct Expansion<'a> {
    recording: &'a Recording,
    coefficients: PerNode<Vec<Interval>>,
    /// For each node, whether it is constant near every point, however rough its arguments or its function.
    is_flat: PerNode<bool>,
    /// Whether some order so far was unbounded, so that no higher one can be trusted.
    is_rough: bool,
}

impl<'a> Expansion<'a> {
    pub fn new(recording: &'a Recording) -> Self {
        let count = recording.graph.len();
        Self {
            recording,
            coefficients: PerNode::filled(Vec::new(), count),
            is_flat: PerNode::filled(false, count),
            is_rough: false,
        }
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

    /// Takes the next coefficient of each variable, and gives that of the first output.
    pub fn next(&mut self, variables: &[Interval]) -> Interval {
        if self.is_rough {
            return Interval::ENTIRE;
        }
        self.advance(variables);
        let output = &self.coefficients[self.recording.outputs[0]];
        self.is_rough = !output[output.len() - 1].is_common();
        Plain.or_entire(output[output.len() - 1])
    }

    /// Gives each node its next coefficient.
    fn advance(&mut self, variables: &[Interval]) {
        for id in self.recording.graph.ids() {
            let (node, order) = (&self.recording.graph[id], self.coefficients[id].len());
            let coefficient = match node.kind {
                Kind::Input(variable) => variables[variable],
                _ if order > 0 && self.is_flat[id] => Interval::ZERO,
                Kind::Bounds(bounds) => bounds.into(),
                Kind::Op(op) if order == 0 => self.value(op, &node.args),
                Kind::Op(op) => Plain.or_entire(self.coefficient(id, op, &node.args, order)),
                _ => unreachable!("a recording has only inputs, constants and operations"),
            };
            self.coefficients[id].push(coefficient);
            if order == 0 {
                self.is_flat[id] = self.is_locally_constant(node, coefficient);
            }
        }
    }

    fn values(&self, args: &[Id]) -> [Interval; 3] {
        std::array::from_fn(|position| self.coefficients[args[position.min(args.len() - 1)]][0])
    }

    fn value(&self, op: Op, args: &[Id]) -> Interval {
        let values = self.values(args);
        // A series at a kink must serve both sides of it.
        if op == Op::Heaviside && values[0].contains(0.0) {
            Interval::new(0.0, 1.0)
        } else {
            op.apply(&values[..args.len()])
        }
    }

    /// The argument that a choice passes on, if it is the same one at every point.
    fn chosen(&self, op: Op, args: &[Id]) -> Option<Id> {
        let [a, b, _] = self.values(args);
        match op {
            Op::IfOrdered => Some(args[0]),
            Op::Select if a.is_singleton() => Some(args[if a == Interval::ZERO { 2 } else { 1 }]),
            Op::Apply(function @ (Builtin::Max | Builtin::Min)) if a.sup() < b.inf() || b.sup() < a.inf() => {
                Some(args[usize::from((a.sup() < b.inf()) == (function == Builtin::Max))])
            }
            _ => None,
        }
    }

    fn is_locally_constant(&self, node: &Node, value: Interval) -> bool {
        let Node { kind: Kind::Op(op), args } = node else { return matches!(node.kind, Kind::Bounds(_)) };
        let is_zero = |&arg: &Id| self.is_flat[arg] && self.coefficients[arg][0] == Interval::ZERO;
        match (op, self.chosen(*op, args)) {
            (_, Some(arg)) => self.is_flat[arg],
            (Op::Heaviside | Op::Less | Op::LessOrEqual | Op::Equal, _) if value.is_singleton() => true,
            (Op::Mul, _) if args.iter().any(is_zero) => true,
            _ => args.iter().all(|&arg| self.is_flat[arg]),
        }
    }

    fn coefficient(&self, id: Id, op: Op, args: &[Id], k: usize) -> Interval {
        if let Some(arg) = self.chosen(op, args) {
            return self.coefficients[arg][k];
        }
        let (own, partials) = (&self.coefficients[id], &self.recording.partials[id]);
        // A missing derivative is no number, so a zero factor must not cancel it: √x·√x has slope 1 at 0.
        let lacks = |step: Id, order: usize| !self.coefficients[step][order].is_common();
        if (k > 1 && lacks(id, k - 1))
            || args.iter().any(|&arg| lacks(arg, k))
            || partials.iter().any(|partial| lacks(partial.derivative, k - 1))
        {
            return Interval::ENTIRE;
        }
        let (a, b) = (&self.coefficients[args[0]], &self.coefficients[args[1 % args.len()]]);
        let sum = |terms: std::ops::Range<usize>, term: &dyn Fn(usize) -> Interval| {
            terms.fold(Interval::ZERO, |sum, j| sum + term(j))
        };
        match op {
            Op::Add => a[k] + b[k],
            Op::Sub => a[k] - b[k],
            Op::Neg => -a[k],
            Op::Mul => sum(0..k + 1, &|j| a[j] * b[k - j]),
            Op::Powi(_) => {
                2 * sum(0..k.div_ceil(2), &|j| a[j] * a[k - j])
                    + if k.is_multiple_of(2) { a[k / 2].sqr() } else { Interval::ZERO }
            }
            Op::Div if !b[0].contains(0.0) => (a[k] - sum(0..k, &|j| own[j] * b[k - j])) / b[0],
            // The chain rule `w' = Σ ∂w/∂u · u'`, coefficient by coefficient.
            Op::Apply(_) if op.regularity(&self.values(args)[..args.len()]) == Regularity::Continuous => {
                let through = |&Partial { argument, derivative }: &Partial| {
                    sum(1..k + 1, &|j| j * self.coefficients[argument][j] * self.coefficients[derivative][k - j])
                };
                partials.iter().map(through).fold(Interval::ZERO, |sum, next| sum + next) / k
            }
            _ => Interval::ENTIRE,
        }
    }
}

pub fn horner(coefficients: &[Interval], x: Interval) -> Interval {
    coefficients.iter().rev().fold(Interval::ZERO, |sum, coefficient| sum * x + coefficient)
}
