//! Seeded sample boxes, on which forms are compared. They guide choices and prove nothing.

use super::Random;
use crate::planner::Budget;
use crate::{Formula, Graph, Id, Interpreter, Kind, NoCallees, Operand, PerNode, Tables};
use interval_core::Interval;
use interval_core::plan::{Op, Plain};

pub const COUNT: usize = 24;

/// A value on each sample box.
pub type Samples = Vec<Interval>;

/// The samples of each input. Boxes on which the formula is bounded are preferred, since the
/// others are seldom where it is used.
pub fn draw(formula: &Formula) -> Vec<Samples> {
    let (mut random, program) = (Random::new(1788), formula.program.folded());
    let interpreter = Interpreter::new(&program, &Tables::default());
    let attempts = (2000 / program.graph.len()).clamp(1, 10);
    let mut samples = vec![Vec::new(); formula.operands.len()];
    for index in 0..COUNT {
        let mut best = (0, Vec::new());
        for _ in 0..attempts {
            let side = |operand: &Operand| draw_side(&mut random, index, operand);
            let candidate: Vec<_> = formula.operands.iter().map(side).collect();
            let values = interpreter.run(Plain, &NoCallees, &candidate);
            let worth = values.iter().map(|value| 1 + u8::from(!value.is_empty()) + u8::from(value.is_common())).min();
            if worth > Some(best.0) {
                best = (worth.unwrap_or(0), candidate);
            }
            if best.0 == 3 {
                break;
            }
        }
        samples.iter_mut().zip(best.1).for_each(|(samples, side)| samples.push(side));
    }
    samples
}

/// Boxes are wide, middling and narrow in turn, and every other one is positive, as most physical
/// quantities are.
fn draw_side(random: &mut Random, index: usize, operand: &Operand) -> Interval {
    let share = if operand.is_point { 0.0 } else { [1.0, 0.4, 0.1][index % 3] * (0.5 + 0.5 * random.fraction()) };
    let (inf, sup) = match operand.hint.filter(|hint| hint.wid().is_finite()) {
        Some(hint) => (hint.inf(), hint.sup()),
        None => {
            let size = [1.0, 2.0, 5.0, 1.0, 3.0, 20.0, 0.5][index % 7] * (0.5 + random.fraction());
            if index.is_multiple_of(2) { (0.1 * size, size) } else { (-size, size) }
        }
    };
    let start = inf + (sup - inf) * (1.0 - share) * random.fraction();
    Interval::new(start, start + (sup - inf) * share)
}

/// A number or an operation on every sample.
pub fn evaluate(kind: &Kind, args: &[&Samples], budget: &Budget) -> Samples {
    let op = match kind {
        Kind::Op(op) => *op,
        Kind::Number(number) => return vec![number.enclosure(); COUNT],
        // Nothing is known of a callee, so its arguments stand in for it.
        _ => return (0..COUNT).map(|index| args.iter().fold(Interval::ONE, |sum, arg| sum + arg[index])).collect(),
    };
    budget.spend(if matches!(op, Op::Apply(_)) { 2 * COUNT } else { COUNT / 3 });
    let (mut values, mut index) = ([Interval::ZERO; COUNT], 0);
    let (a, b, c) = (args[0].as_slice(), args[1 % args.len()].as_slice(), args[args.len() - 1].as_slice());
    while index < COUNT {
        values[index] = match args.len() {
            1 => op.apply(&[a[index]]),
            2 => op.apply(&[a[index], b[index]]),
            _ => op.apply(&[a[index], b[index], c[index]]),
        };
        index += 1;
    }
    values.to_vec()
}

/// The samples of every node that the roots need.
pub fn of_graph(graph: &Graph, roots: &[Id], inputs: &[Samples], budget: &Budget) -> PerNode<Samples> {
    let mut values = PerNode::filled(Vec::new(), graph.len());
    for id in graph.reachable(roots) {
        values[id] = match &graph[id].kind {
            Kind::Input(index) => inputs[*index].clone(),
            kind => evaluate(kind, &graph[id].args.iter().map(|&arg| &values[arg]).collect::<Vec<_>>(), budget),
        };
    }
    values
}
