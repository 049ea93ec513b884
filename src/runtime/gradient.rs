//! The partial derivatives of an annotated function.
//!
//! The chain rule and the gradient's plan both bound difference quotients between points of the box.
//! Those show the derivative wherever the function is defined on a stretch of the side. Where it is
//! not, as on a side that is a point, the side is stretched by one double each way and evaluated again.

use super::of::differentiate;
use super::{Definition, Smoothness, UNKNOWN};
use crate::Interval;
use std::array::from_fn;

/// What one evaluation shows of one result.
#[derive(Clone, Copy)]
struct Slopes<const N: usize> {
    along_box: [Interval; N],
    smoothness: [Smoothness; N],
    is_defined: bool,
}

/// Evaluates every result on a box.
type Evaluate<const N: usize, const K: usize, const M: usize> = fn([Interval; K]) -> [Slopes<N>; M];

/// For each result, encloses each partial derivative at all points of the box where it exists. At the
/// edge of the domain, that is the derivative from one side.
pub(super) fn gradient<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    inputs: [Interval; K],
) -> [[Interval; N]; M] {
    gradient_by(slopes::<D, N, K, M>, inputs)
}

fn gradient_by<const N: usize, const K: usize, const M: usize>(
    evaluate: Evaluate<N, K, M>,
    inputs: [Interval; K],
) -> [[Interval; N]; M] {
    let on_box = evaluate(inputs);
    let mut gradient = on_box.map(|slopes| slopes.along_box);
    for (variable, side) in inputs.into_iter().enumerate().take(N) {
        let with_side =
            |side: Interval| evaluate(from_fn(|index| if index == variable { side } else { inputs[index] }));
        let mut include_slopes_around = |point: f64, is_needed: [bool; M]| {
            if is_needed.contains(&true) {
                let around = with_side(Interval::new(point.next_down(), point.next_up()));
                for output in (0..M).filter(|&output| is_needed[output]) {
                    gradient[output][variable] = gradient[output][variable].hull(around[output].along_box[variable]);
                }
            }
        };
        if side.is_singleton() {
            include_slopes_around(side.inf(), on_box.map(|slopes| slopes.smoothness[variable] >= Smoothness::Rough));
            continue;
        }
        // The domain may reach the side only at an end, as that of `√x` reaches [-1, 0].
        let is_at_edge = |slopes: Slopes<N>| slopes.smoothness[variable] == Smoothness::AtEdgeOfDomain;
        let is_cut = on_box.map(|slopes| !slopes.is_defined && is_at_edge(slopes));
        for end in [side.inf(), side.sup()].into_iter().filter(|end| end.is_finite() && is_cut.contains(&true)) {
            let at_end = with_side(end.into());
            include_slopes_around(end, from_fn(|output| is_cut[output] && is_at_edge(at_end[output])));
        }
    }
    gradient
}

fn slopes<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    inputs: [Interval; K],
) -> [Slopes<N>; M] {
    let (written, mut by_plan) = (differentiate::<D::Written, N, K, M>(inputs), [[UNKNOWN; N]; M]);
    D::slopes(inputs, by_plan.as_flattened_mut());
    from_fn(|output| {
        let dual = written[output];
        if dual.value.interval().is_empty() {
            return Slopes {
                along_box: [Interval::EMPTY; N],
                smoothness: [Smoothness::Constant; N],
                is_defined: false,
            };
        }
        let narrowed = |i: usize| {
            // The plan ignores jumps. On a side that is a point, the two may take different sides of a kink.
            let both = dual.slopes[i].intersection(by_plan[output][i]);
            if dual.value.is_continuous() && !both.is_empty() { both } else { dual.slopes[i] }
        };
        Slopes { along_box: from_fn(narrowed), smoothness: dual.smoothness, is_defined: dual.value.is_defined() }
    })
}
