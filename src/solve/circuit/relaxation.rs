//! Encloses each gate between two parallel planes in its operands.

use super::{Circuit, Operation, chosen_branch};
use crate::Interval;
use crate::transcript::partial;
use interval_core::plan::{Builtin, Op, Plain, Regularity};

/// Each gate is the sum of its operands times their slopes, plus some member of its offset. That holds at each point
/// where the gate is defined, and where it and its operands lie in the values that the relaxation was made from.
pub struct Relaxation {
    /// One for each wire.
    pub slopes: Vec<Interval>,
    /// One for each gate. That of a variable is its side.
    pub offsets: Vec<Interval>,
}

struct Planes {
    slopes: [Interval; 3],
    offset: Interval,
}

impl Relaxation {
    pub fn new(circuit: &Circuit, values: &[Interval]) -> Self {
        let (mut slopes, mut offsets) = (circuit.weights.clone(), values.to_vec());
        for (gate, offset) in circuit.gates.iter().zip(&mut offsets) {
            match gate.operation {
                Operation::Variable | Operation::Constant(_) => {}
                Operation::Sum(constant) => *offset = constant,
                Operation::Other(op) => {
                    // The gate's own value is a pair of level planes, which serve unless others are closer.
                    let level = Planes { slopes: [Interval::ZERO; 3], offset: *offset };
                    let is_closer = |planes: &Planes| planes.offset.wid() < level.offset.wid();
                    let planes =
                        planes(op, &circuit.arguments(gate, values), *offset).filter(is_closer).unwrap_or(level);
                    slopes[gate.wires.clone()].copy_from_slice(&planes.slopes[..gate.wires.len()]);
                    *offset = planes.offset;
                }
            }
        }
        Self { slopes, offsets }
    }
}

fn planes(op: Op, args: &[Interval], value: Interval) -> Option<Planes> {
    let passing_on = |position: usize| Planes {
        slopes: std::array::from_fn(|index| u8::from(index == position).into()),
        offset: Interval::ZERO,
    };
    match op {
        Op::Select => chosen_branch(args[0]).map(passing_on),
        Op::IfOrdered => Some(passing_on(0)),
        _ if !value.is_common() || !args.iter().all(|arg| arg.is_common()) => None,
        Op::Mul => Some(of_product(args[0], args[1])),
        Op::Div if !args[1].contains(0.0) => Some(of_quotient(args[1], value)),
        Op::Powi(_) | Op::Apply(_) if op.regularity(args) == Regularity::Continuous => {
            if is_convex_or_concave(op, args) { of_arc(op, args) } else { of_mean_value(op, args) }
        }
        _ => None,
    }
}

/// `a·b = n·a + m·b - m·n + (a - m)(b - n)` for any `m` and `n`.
fn of_product(a: Interval, b: Interval) -> Planes {
    let (m, n) = (Interval::from(a.mid()), Interval::from(b.mid()));
    Planes { slopes: [n, m, Interval::ZERO], offset: (a - m) * (b - n) - m * n }
}

/// The dividend is the product of the other two, and that relation is solved for the quotient.
fn of_quotient(divisor: Interval, quotient: Interval) -> Planes {
    let Planes { slopes: [of_quotient, of_divisor, _], offset } = of_product(quotient, divisor);
    Planes { slopes: [of_quotient.recip(), -of_divisor / of_quotient, Interval::ZERO], offset: -offset / of_quotient }
}

/// Whether it bends one way only in its first argument, and has no other that varies.
fn is_convex_or_concave(op: Op, args: &[Interval]) -> bool {
    use Builtin::*;
    let has_one_sign = |x: Interval| x.inf() >= 0.0 || x.sup() <= 0.0;
    match op {
        Op::Powi(exponent) => exponent % 2 == 0 || has_one_sign(args[0]),
        Op::Apply(Abs | Sqrt | Exp | Exp2 | Exp10 | ExpM1 | Ln | Log2 | Log10 | Ln1p | Cosh | Acosh) => true,
        Op::Apply(Cbrt | Asin | Acos | Atan | Sinh | Tanh | Asinh | Atanh | Erf | Erfc) => has_one_sign(args[0]),
        Op::Apply(Sin | Cos | Tan) => has_one_sign(op.apply(args)),
        Op::Apply(Powf) => args[0].inf() >= 0.0 && args[1].is_singleton(),
        _ => false,
    }
}

/// An arc that bends one way lies between its chord and any tangent. So its distance from a line is extreme at an end
/// of one of the two.
fn of_arc(op: Op, args: &[Interval]) -> Option<Planes> {
    let (x, second) = (args[0], args[args.len() - 1]);
    let at = |point: Interval| op.apply(&[point, second][..args.len()]);
    let [left, middle, right] = [x.inf(), x.mid(), x.sup()].map(Interval::from);
    let (at_left, at_middle, at_right) = (at(left), at(middle), at(right));
    let tangent = partial(Plain, op, 0, &[middle, second][..args.len()], at_middle);
    let chord = (at_right.mid() - at_left.mid()) / x.wid();
    if !tangent.is_common() || !chord.is_finite() {
        return None;
    }
    // Where rounding drowns the chord's slope, the tangent's is better.
    let is_rounding = (at_left.wid() + at_right.wid()) >= (chord - tangent.mid()).abs() * x.wid();
    let slope = Interval::from(if is_rounding { tangent.mid() } else { chord });
    let along_tangent = (at_middle - slope * middle) + (tangent - slope) * (x - middle);
    let offset = (at_left - slope * left).hull(at_right - slope * right).hull(along_tangent);
    Some(Planes { slopes: [slope, Interval::ZERO, Interval::ZERO], offset })
}

/// By the mean-value theorem about the middle of the arguments.
fn of_mean_value(op: Op, args: &[Interval]) -> Option<Planes> {
    let middles: [Interval; 3] = std::array::from_fn(|position| args[position.min(args.len() - 1)].mid().into());
    let range = op.apply(args);
    let mut planes = Planes { slopes: [Interval::ZERO; 3], offset: op.apply(&middles[..args.len()]) };
    for (position, (&arg, middle)) in args.iter().zip(middles).enumerate().filter(|(_, (arg, _))| !arg.is_singleton()) {
        let slopes = Some(partial(Plain, op, position, args, range)).filter(|slopes| slopes.is_common())?;
        let slope = Interval::from(slopes.mid());
        planes.slopes[position] = slope;
        planes.offset += (slopes - slope) * (arg - middle) - slope * middle;
    }
    Some(planes)
}
