//! The partial derivatives of an annotated function.
//!
//! The chain rule and the gradient's plan both bound difference quotients between points of the box.
//! Those show the derivative wherever the function is defined on a stretch of the side. Where it is
//! not, on a side that is a point or at an end where the domain begins, the stretch to the next double
//! outside the box is evaluated too.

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
        let mut include_slopes_along = |stretch: Interval, is_needed: [bool; M]| {
            if is_needed.contains(&true) {
                let along = with_side(stretch);
                for output in (0..M).filter(|&output| is_needed[output]) {
                    gradient[output][variable] = gradient[output][variable].hull(along[output].along_box[variable]);
                }
            }
        };
        let is_rough = |slopes: Slopes<N>| slopes.smoothness[variable] == Smoothness::Rough;
        let (lower, upper) = (side.inf(), side.sup());
        if side.is_singleton() {
            include_slopes_along(Interval::new(lower.next_down(), upper.next_up()), on_box.map(is_rough));
            continue;
        }
        // The domain may begin at an end and lie beyond it, as that of `√x` does for [-1, 0].
        let is_cut = on_box.map(|slopes| !slopes.is_defined && is_rough(slopes));
        let ends = [(lower, lower.next_up(), lower.next_down()), (upper, upper.next_down(), upper.next_up())];
        for (end, inside, outside) in ends.into_iter().filter(|(end, ..)| end.is_finite() && is_cut.contains(&true)) {
            // What is smooth at the end is defined around it.
            let at_end = with_side(end.into());
            let may_be_edge: [bool; M] = from_fn(|output| is_cut[output] && is_rough(at_end[output]));
            if may_be_edge.contains(&true) {
                let stretch_to = |neighbour: f64| Interval::new(end.min(neighbour), end.max(neighbour));
                let within = with_side(stretch_to(inside));
                let is_needed = from_fn(|output| may_be_edge[output] && !within[output].is_defined);
                include_slopes_along(stretch_to(outside), is_needed);
            }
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
