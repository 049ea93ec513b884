//! Records a compiled function as a graph, with the derivatives that its series need.

use crate::Interval;
use crate::transcript::Transcript;
use interval_core::plan::{Builtin, Machine, Op, Regularity, derivative};
use interval_optimizer::{Graph, Id, Kind, Node, PerNode};
use std::cell::RefCell;

/// A function as written, with its callees inlined and its constants folded. The only power is the square.
///
/// It keeps the function's domain: no step that may be undefined is folded away, unless its branch is not taken.
#[derive(Clone, Debug)]
pub struct Recording {
    pub graph: Graph,
    /// For each named function in the graph, its derivative in each argument that varies.
    pub partials: PerNode<Vec<Partial>>,
    pub outputs: Vec<Id>,
}

/// The derivative may be a later node than its function, since each coefficient of a function
/// needs only lower ones of its derivative.
#[derive(Clone, Copy, Debug)]
pub struct Partial {
    pub argument: Id,
    pub derivative: Id,
}

/// A machine whose values are the nodes of a graph. As in a transcript, each stands for one number at each point.
#[derive(Clone, Copy)]
pub(super) struct Recorder<'a>(&'a RefCell<Graph>);

impl Recording {
    pub fn of(function: &Transcript) -> Self {
        Self::made_by(|recorder| {
            function.replay(recorder, &Vec::from_iter((0..function.variable_count).map(|index| recorder.input(index))))
        })
    }

    /// The first output, with constants in place of some nodes. The derivatives are recorded afresh,
    /// since one may share a node with the formula.
    pub fn with_constants(&self, constant_for: impl Fn(Id) -> Option<Interval>) -> Self {
        Self::made_by(|recorder| {
            self.graph.rebuild(&self.outputs[..1], |id, node| match constant_for(id) {
                Some(value) => recorder.lift(value),
                None => recorder.record(node),
            })
        })
    }

    pub(super) fn made_by(record_outputs: impl FnOnce(Recorder<'_>) -> Vec<Id>) -> Self {
        let graph = RefCell::default();
        let outputs = record_outputs(Recorder(&graph));
        let mut partials = Vec::new();
        // Each round may add nodes. It ends because the derivatives of derivatives repeat.
        while partials.len() < graph.borrow().len() {
            partials.push(Recorder(&graph).partials(partials.len().into()));
        }
        Self { graph: graph.into_inner(), partials: partials.into_iter().collect(), outputs }
    }
}

impl Recorder<'_> {
    pub(super) fn record(self, node: Node) -> Id {
        match node.kind {
            // What told it from other constants holds only in the graph that it came from.
            Kind::Bounds(bounds) => self.lift(bounds.into()),
            _ => self.0.borrow_mut().add(node),
        }
    }

    pub(super) fn input(self, index: usize) -> Id {
        self.record(Node::leaf(Kind::Input(index)))
    }

    fn constant_value(self, id: Id) -> Option<Interval> {
        if let Kind::Bounds(bounds) = self.0.borrow()[id].kind { Some(bounds.into()) } else { None }
    }

    fn partials(self, result: Id) -> Vec<Partial> {
        let node = self.0.borrow()[result].clone();
        let Some(function) = node.function() else { return Vec::new() };
        let partial = |(position, &argument): (usize, &Id)| {
            let derivative = match (function, position) {
                // The table's `y·xʸ⁻¹` would bring in a new power each time.
                (Builtin::Powf, 0) => self.div(self.mul(node.args[1], result), argument),
                _ => derivative(self, function, position, &node.args, result),
            };
            Partial { argument, derivative }
        };
        node.args.iter().enumerate().filter(|&(_, &arg)| self.constant_value(arg).is_none()).map(partial).collect()
    }

    fn power(self, base: Id, exponent: u32) -> Id {
        match exponent {
            // It is undefined where the base is.
            0 => self.add(self.constant(1.0, 1.0), self.mul(self.constant(0.0, 0.0), base)),
            1 => base,
            _ if exponent.is_multiple_of(2) => self.record(Node::op(Op::Powi(2), &[self.power(base, exponent / 2)])),
            _ => self.mul(self.power(base, exponent - 1), base),
        }
    }
}

impl Machine for Recorder<'_> {
    type Value = Id;

    fn lift(self, value: Interval) -> Id {
        self.0.borrow_mut().constant(value)
    }

    fn enclosure(self, value: Id) -> Interval {
        self.constant_value(value).unwrap_or(Interval::ENTIRE)
    }

    fn apply(self, op: Op, args: &[Id]) -> Id {
        if let Some(constants) = args.iter().map(|&arg| self.constant_value(arg)).collect::<Option<Vec<_>>>()
            && op.regularity(&constants) == Regularity::Continuous
        {
            return self.lift(op.apply(&constants));
        }
        match op {
            Op::Powi(exponent) if exponent >= 0 => self.power(args[0], exponent.unsigned_abs()),
            Op::Powi(exponent) => self.power(self.div(self.constant(1.0, 1.0), args[0]), exponent.unsigned_abs()),
            Op::PowiBy | Op::Apply(Builtin::Powf) => {
                let exponent = self.enclosure(args[1]);
                match exponent.inf() as i32 {
                    integer if exponent == integer.into() => self.powi(args[0], integer),
                    _ => self.record(Node::op(Op::Apply(Builtin::Powf), args)),
                }
            }
            Op::Mul if args[0] == args[1] => self.power(args[0], 2),
            Op::Select if self.enclosure(args[0]).is_singleton() => {
                args[if self.enclosure(args[0]) == Interval::ZERO { 2 } else { 1 }]
            }
            _ => self.record(Node::op(op, args)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::series::Expansion;
    use interval_core::plan::Kernel;

    /// `erf x - 2·erfc x`, which is `3·erf x - 2`.
    struct ErrorFunctions;

    impl Kernel<1, 1> for ErrorFunctions {
        const COST: usize = 1;

        fn run<A: Machine>(m: A, x: [A::Value; 1]) -> [A::Value; 1] {
            let [erf, erfc] = [Builtin::Erf, Builtin::Erfc].map(|function| m.apply(Op::Apply(function), &x));
            [m.sub(erf, m.add(erfc, erfc))]
        }
    }

    #[test]
    fn the_error_functions_have_maclaurins_series() {
        let recording = Recording::of(&Transcript::of_kernel::<ErrorFunctions, 1, 1>([Interval::ZERO], 1));
        let coefficients = Expansion::of_one_variable(&recording, Interval::ZERO, 1.0, 7);
        let [a1, a3, a5, a7] = [1, -3, 10, -42].map(|divisor| 6 / Interval::PI.sqrt() / divisor);
        let zero = Interval::ZERO;
        for (found, expected) in coefficients.into_iter().zip([zero - 2, a1, zero, a3, zero, a5, zero, a7]) {
            assert!(!found.is_disjoint(expected) && found.wid() < 1e-14, "{found:?} is not {expected:?}");
        }
    }
}
