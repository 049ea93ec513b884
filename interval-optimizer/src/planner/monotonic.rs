//! Finds the blocks that repeat a variable at no loss, since all its uses pull the same way.

use super::block::Block;
use crate::{Kind, PerNode};
use interval_core::Interval;
use interval_core::plan::{Builtin, Op, Regularity};

/// The variables with which some use makes a node rise, and those with which one makes it fall.
#[derive(Clone, Copy, Default)]
struct Trend {
    rises: u64,
    falls: u64,
}

/// Whether each operation is monotonic on all that its arguments can ever be, and the uses of each variable agree.
/// Each bound as written then comes from one corner of the box, so it is a value of the block.
pub fn is_exact_as_written(block: &Block) -> bool {
    let graph = &block.graph;
    let mut ranges = PerNode::filled(Interval::ENTIRE, graph.len());
    let mut trends = PerNode::filled(Trend::default(), graph.len());
    for id in graph.reachable(&[block.root]) {
        match &graph[id].kind {
            Kind::Input(index) if block.inputs[*index].varies => trends[id].rises = 1 << index,
            Kind::Input(_) => {}
            Kind::Number(number) => ranges[id] = number.enclosure(),
            Kind::Op(op) => {
                let args: Vec<_> = graph[id].args.iter().map(|&arg| ranges[arg]).collect();
                if op.regularity(&args) != Regularity::Continuous {
                    return false;
                }
                ranges[id] = op.apply(&args);
                for (position, &arg) in graph[id].args.iter().enumerate() {
                    let (slope, Trend { rises, falls }) = (sign_of_slope(*op, position, &args), trends[arg]);
                    let (keeps, turns) = (slope.sup() > 0.0, slope.inf() < 0.0);
                    trends[id].rises |= if keeps { rises } else { 0 } | if turns { falls } else { 0 };
                    trends[id].falls |= if keeps { falls } else { 0 } | if turns { rises } else { 0 };
                }
            }
            _ => return false,
        }
    }
    trends[block.root].rises & trends[block.root].falls == 0
}

/// An interval with each sign that the slope in one argument can have.
fn sign_of_slope(op: Op, position: usize, args: &[Interval]) -> Interval {
    match (op, position) {
        (Op::Add | Op::Apply(Builtin::Min | Builtin::Max), _) | (Op::Sub, 0) => Interval::ONE,
        (Op::Sub | Op::Neg, _) => -Interval::ONE,
        (Op::Mul, _) | (Op::Div, 0) => args[1 - position],
        (Op::Div, _) => -args[0],
        (Op::Powi(exponent), _) => exponent * if exponent % 2 == 0 { args[0] } else { Interval::ONE },
        (Op::Apply(Builtin::Hypot), _) => args[position],
        (Op::Apply(function), _) => Op::Slope(function, position as u8).apply(args),
        _ => Interval::ENTIRE,
    }
}
