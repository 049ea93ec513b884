//! Forms with new divisors, evaluated in Kahan's arithmetic.

use crate::plan::{Kernel, Machine, Op};
use crate::{Interval, Kahan};

/// Runs a rational form on the projective line.
///
/// Each operation there is continuous or gives Ω, so a form that equals the source as a rational
/// function holds the source's value even where one of its divisors is zero.
#[derive(Clone, Copy)]
pub struct Projective;

/// Encloses the real values of a form over a box.
#[cold]
pub fn evaluate_projective<K: Kernel<N, 1>, const N: usize>(inputs: &[Interval], outputs: &mut [Interval]) {
    outputs[0] = K::run(Projective, std::array::from_fn(|i| inputs[i].into()))[0].to_interval();
}

impl Machine for Projective {
    type Value = Kahan;

    fn lift(self, value: Interval) -> Kahan {
        value.into()
    }

    fn apply(self, op: Op, args: &[Kahan]) -> Kahan {
        match op {
            Op::Add => args[0] + args[1],
            Op::Sub => args[0] - args[1],
            Op::Mul => args[0] * args[1],
            Op::Div | Op::Quot => args[0] / args[1],
            Op::Neg => -args[0],
            Op::Powi(exponent) => args[0].powi(exponent),
            _ => Kahan::OMEGA,
        }
    }
}
