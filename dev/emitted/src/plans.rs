//! Random plans. The build script compiles them, and the test makes them again to interpret them.

use interval_core::plan::Op;
use interval_optimizer::{Call, CallMode, Effort, Formula, Graph, Kind, Node, Operand, Plan, Program, Rational};
use testkit::{NAMES, Part};

/// The plan of the formula of this seed. In one of three, products and differences are the two results of a call.
pub fn random(seed: u64) -> Plan {
    let (source, mut graph) = (crate::families::formula(seed), Graph::default());
    let root = source.expr.translate(|part| match part {
        Part::Variable(index) => graph.input(index),
        Part::Decimal(digits, exponent) => {
            let scale = Rational::integer(10).power(exponent).expect("the exponents are those of doubles");
            graph.number(&Rational::integer(digits) * &scale)
        }
        Part::Apply(op @ (Op::Mul | Op::Sub), args) if seed.is_multiple_of(3) => {
            let output = usize::from(op == Op::Sub);
            let call = Call { callee: 0, name: "f".into(), output, mode: CallMode::AsWritten, site: None };
            graph.add(Node { kind: Kind::Call(call), args })
        }
        Part::Apply(op, args) => graph.op(op, &args),
    });
    interval_optimizer::optimize(&Formula {
        labels: Default::default(),
        program: Program { graph, input_count: source.variables, outputs: vec![root] },
        operands: vec![Operand::default(); source.variables],
        names: NAMES[..source.variables].iter().map(|&name| name.to_owned()).collect(),
        effort: Effort::Full,
    })
}
