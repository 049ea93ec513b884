//! Turns forms into plan nodes: curves into turning points, new divisors into Kahan's arithmetic.

use super::Planner;
use super::algebra::Curve;
use super::egraph::Form;
use crate::{Graph, Id, Kind, Node, PerNode, Program, Rational};
use interval_core::plan::{Op, UNKNOWN};

impl Planner<'_> {
    /// Copies a form to `out`. A root is unknown where a new divisor or a pole may be met.
    pub fn lower(&mut self, form: &Form, curves: &[Curve], inputs: &[Id], out: &mut Graph) -> Vec<Id> {
        form.graph.rebuild(&form.roots, |_, node| self.lower_node(node, curves, inputs, out))
    }

    /// Like [`lower`](Self::lower), but where a new divisor holds zero, Kahan's arithmetic takes over.
    pub fn lower_projective(&mut self, form: &Form, curves: &[Curve], inputs: &[Id], out: &mut Graph) -> Id {
        let (graph, root) = (&form.graph, form.roots[0]);
        let projective = may_be_infinite(graph);
        let mut closes_region = PerNode::filled(false, graph.len());
        closes_region[root] = true;
        for id in graph.ids().filter(|&id| !projective[id]) {
            graph[id].args.iter().for_each(|&arg| closes_region[arg] = true);
        }
        let mut lowered = PerNode::filled(root, graph.len());
        graph.rebuild(&[root], |id, node| {
            lowered[id] = self.lower_node(node, curves, inputs, out);
            if projective[id] && closes_region[id] {
                let (region, top, leaves) = graph.cut_out(id, |id| !projective[id] && graph.as_number(id).is_none());
                self.tables
                    .projective_forms
                    .push(Program { graph: region, input_count: leaves.len(), outputs: vec![top] }.folded());
                let args = [id].iter().chain(&leaves).map(|&id| lowered[id]).collect();
                lowered[id] = out.add(Node { kind: Kind::Projective(self.tables.projective_forms.len() - 1), args });
            }
            lowered[id]
        })[0]
    }

    fn lower_node(&mut self, node: Node, curves: &[Curve], inputs: &[Id], out: &mut Graph) -> Id {
        match node.kind {
            Kind::Input(index) => inputs[index],
            Kind::Curve(index) => {
                self.turning(&curves[index], node.args[0], out, |out, x| horner_quotient(out, &curves[index], x))
            }
            _ => out.add(node),
        }
    }

    /// The range of `curve` over `x`, where `at` writes its value at a point.
    pub fn turning(&mut self, curve: &Curve, x: Id, out: &mut Graph, at: impl Fn(&mut Graph, Id) -> Id) -> Id {
        let Some(marks) = curve.marks(self.budget) else { return out.add(Node::leaf(Kind::Bounds(UNKNOWN.into()))) };
        let [lower, upper] = [Op::LowerEnd, Op::UpperEnd].map(|end| {
            let end = out.op(end, &[x]);
            at(out, end)
        });
        let index = self.tables.marks.iter().position(|known| known == marks).unwrap_or_else(|| {
            self.tables.marks.push(marks.to_vec());
            self.tables.marks.len() - 1
        });
        out.add(Node { kind: Kind::Turning(index), args: vec![x, lower, upper] })
    }
}

/// The rational nodes above a new division.
pub fn may_be_infinite(graph: &Graph) -> PerNode<bool> {
    let mut infinite = PerNode::filled(false, graph.len());
    for id in graph.ids().filter(|&id| graph[id].is_rational_op()) {
        infinite[id] = graph[id].is(Op::Quot) || graph[id].args.iter().any(|&arg| infinite[arg]);
    }
    infinite
}

/// The value of a curve at a point that is no pole.
pub fn horner_quotient(out: &mut Graph, curve: &Curve, x: Id) -> Id {
    let [numerator, denominator] =
        [&curve.numerator, &curve.denominator].map(|coefficients| horner(out, coefficients, x));
    out.simplified(Op::Div, &[numerator, denominator])
}

fn horner(out: &mut Graph, coefficients: &[Rational], x: Id) -> Id {
    let zero = out.integer(0);
    coefficients.iter().rev().fold(zero, |sum, coefficient| {
        let (product, coefficient) = (out.simplified(Op::Mul, &[sum, x]), out.number(coefficient.clone()));
        out.simplified(Op::Add, &[product, coefficient])
    })
}
