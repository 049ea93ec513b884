//! Takes the logarithm of a sum of exponentials from their exponents, where the sum overflows or underflows.

use crate::{Graph, Id, Kind, Node, PerNode};
use interval_core::plan::{Aspect, Auxiliary, Builtin, Op, Relation};

/// A logarithm of this size is that of a number near the end of the doubles.
const EDGE: i128 = 700;

/// Adds the same expressions, in which each such logarithm is intersected with that form.
pub fn without_overflow(graph: &mut Graph, roots: &[Id]) -> Vec<Id> {
    let source = graph.clone();
    // For each node that is positive wherever it is defined: whether an exponential is in it.
    let mut positive = PerNode::filled(None, source.len());
    let mut rebuilt = PerNode::filled(Id::from(0), source.len());
    source.rebuild(roots, |id, node| {
        let args = &source[id].args;
        positive[id] = match &node.kind {
            Kind::Number(number) => (!number.is_negative() && !number.is_zero()).then_some(false),
            Kind::Op(Op::Apply(Builtin::Exp | Builtin::Cosh)) => Some(true),
            Kind::Op(Op::Add | Op::Mul | Op::Div) => positive[args[0]].zip(positive[args[1]]).map(|(a, b)| a || b),
            _ => None,
        };
        let function = node.function().filter(|function| matches!(function, Builtin::Ln | Builtin::Ln1p));
        rebuilt[id] = graph.add(node);
        if function.is_some() && positive[args[0]] == Some(true) {
            let (size, edge) = (graph.op(Op::Apply(Builtin::Abs), &[rebuilt[id]]), graph.integer(EDGE));
            let is_needed = graph.op(Op::Where(Relation::AtLeast), &[size, edge]);
            let mut logarithms = Logarithms { graph, is_needed };
            let mut ln = logarithms.of(&source, args[0], &rebuilt);
            if function == Some(Builtin::Ln1p) {
                let zero = logarithms.graph.integer(0);
                ln = logarithms.of_sum(ln, zero);
            }
            rebuilt[id] = graph.op(Op::Within, &[ln, rebuilt[id]]);
        }
        rebuilt[id]
    })
}

struct Logarithms<'a> {
    graph: &'a mut Graph,
    /// Where this is empty the result is unknown, which costs next to nothing.
    is_needed: Id,
}

impl Logarithms<'_> {
    fn of(&mut self, source: &Graph, root: Id, rebuilt: &PerNode<Id>) -> Id {
        let mut logarithms = PerNode::filled(root, source.len());
        for id in source.reachable_until(&[root], |id| source[id].function().is_some()) {
            let args = &source[id].args;
            let of_arg = |position: usize| logarithms[args[position]];
            logarithms[id] = match source[id].kind {
                Kind::Op(Op::Add) => self.of_sum(of_arg(0), of_arg(1)),
                Kind::Op(Op::Mul) => self.graph.op(Op::Add, &[of_arg(0), of_arg(1)]),
                Kind::Op(Op::Div) => self.graph.op(Op::Sub, &[of_arg(0), of_arg(1)]),
                Kind::Op(Op::Apply(Builtin::Exp)) => rebuilt[args[0]],
                Kind::Op(Op::Apply(Builtin::Cosh)) => {
                    let (size, two) =
                        (self.graph.op(Op::Apply(Builtin::Abs), &[rebuilt[args[0]]]), self.graph.integer(2));
                    let (opposite, ln_2) =
                        (self.graph.op(Op::Neg, &[size]), self.graph.op(Op::Apply(Builtin::Ln), &[two]));
                    let of_twice = self.of_sum(size, opposite);
                    self.graph.op(Op::Sub, &[of_twice, ln_2])
                }
                _ => self.graph.add(Node::op(Op::Apply(Builtin::Ln), &[rebuilt[id]])),
            };
        }
        logarithms[root]
    }

    fn of_sum(&mut self, a: Id, b: Id) -> Id {
        let a = self.graph.op(Op::IfAny, &[a, self.is_needed]);
        self.graph.op(Op::Auxiliary(Auxiliary::LnOfSum, Aspect::Value), &[a, b])
    }
}
