//! Calls such as `h(g(x))`, where the macro cannot see whether `g` gives a real, a tuple or an array.
//!
//! The plan takes `g(x)` for a real. If it is not, the compiler chooses kernels that pass on all of its
//! results: the function as written, and the same with each callee's own plan.

use super::{Definition, Kernel, Machine, Note, Op, Outline, evaluate};
use crate::Interval;
use crate::explanation::{Explanation, Remark, Row, Step};
use std::array::from_fn;

pub const fn is_one_real<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>() -> bool {
    M == 1
}

#[derive(Clone, Copy, Debug)]
pub struct If<const CONDITION: bool>;

pub trait Choice<Then, Otherwise> {
    type Chosen;
}

impl<Then, Otherwise> Choice<Then, Otherwise> for If<true> {
    type Chosen = Then;
}

impl<Then, Otherwise> Choice<Then, Otherwise> for If<false> {
    type Chosen = Otherwise;
}

/// An `if` between the results of two calls.
#[inline]
pub fn select<E: Machine, const M: usize>(
    machine: E,
    condition: E::Value,
    then: [E::Value; M],
    otherwise: [E::Value; M],
) -> [E::Value; M] {
    from_fn(|output| machine.apply(Op::Select, &[condition, then[output], otherwise[output]]))
}

pub fn explain<Tight: Kernel<K, M>, Written: Kernel<K, M>, const K: usize, const M: usize>(
    outlines: &[Outline; M],
    inputs: [Interval; K],
) -> [Explanation; M] {
    let (tight, written) = (evaluate::<Tight, K, M>(inputs), evaluate::<Written, K, M>(inputs));
    from_fn(|output| {
        let (result, outline) = (tight[output], &outlines[output]);
        let Note { part, uses, .. } = outline.notes[0];
        let row = |step: Step, enclosure: Interval| Row {
            step,
            part: part.into(),
            notation: part.into(),
            uses: uses.into(),
            is_search: false,
            enclosure,
        };
        let owed_to = |bound: fn(Interval) -> f64| {
            if bound(result) == bound(written[output]) { Step::AsWritten } else { Step::Rewriting }
        };
        Explanation {
            rows: vec![row(Step::AsWritten, written[output]), row(Step::Rewriting, result)],
            names: outline.planned_names(),
            condition: outline.planned().condition,
            result,
            lower_step: owed_to(Interval::inf),
            upper_step: owed_to(Interval::sup),
            is_exact: false,
            remarks: vec![Remark::WholeResults],
        }
    })
}
