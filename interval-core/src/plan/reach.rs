//! Whether a function can reach a target on a box, by the cheapest step that tells.

use super::plane::{OnPlanes, Plane};
use super::{Kernel, evaluate, evaluate_many};
use crate::Interval;
use crate::rounding::on_wide_vectors;

/// A plan that costs at most this many evaluations as written is run at once. Planes take two or three.
const CHEAP_PLAN: usize = 3;

/// Whether the cheaper steps are worth trying before a plan, by the two [costs](Kernel::COST).
pub const fn is_worth_staging(plan_cost: usize, written_cost: usize) -> bool {
    plan_cost > CHEAP_PLAN * written_cost
}

/// Whether each enclosure meets its target.
#[inline(always)]
pub fn meet_targets(results: &[Interval], targets: &[Interval]) -> bool {
    // The bounds of an empty set fail both comparisons.
    let meet = |(a, b): (&Interval, &Interval)| (a.bounds().0 <= b.bounds().1) & (b.bounds().0 <= a.bounds().1);
    results.iter().zip(targets).all(meet)
}

/// Whether one result can reach its target, if its planes over the box tell. Where they show a value on just one side,
/// `at_corner` looks for one on the other: it gives the result at the highest corner for true, else at the lowest.
#[inline(always)]
fn verdict<const S: usize>(
    plane: &Plane<S>,
    target: Interval,
    at_corner: impl FnOnce(bool) -> Interval,
) -> Option<bool> {
    let ((inf, sup), extremes) = (target.bounds(), plane.extremes());
    // Only this answer can lose a point. A NaN, from an unknown plane or an empty target, fails both comparisons.
    if extremes.least.inf > sup || extremes.greatest.sup < inf {
        return Some(false);
    }
    // With values on both sides of the target, no enclosure can miss it.
    let is_reached = match (extremes.least.sup <= sup, extremes.greatest.inf >= inf) {
        (true, true) => true,
        (true, false) => at_corner(true).bounds().0 >= inf,
        (false, true) => at_corner(false).bounds().1 <= sup,
        (false, false) => false,
    };
    is_reached.then_some(true)
}

/// Whether all results can reach their targets, if their planes tell. One miss decides it, even if another is open.
/// `at_corner` gives all results at the highest corner of one plane, or at its lowest.
#[inline(always)]
pub fn joint_verdict<const S: usize, R: AsRef<[Interval]>>(
    targets: &[Interval],
    over_box: &[Plane<S>],
    at_corner: impl Fn(&Plane<S>, bool) -> R,
) -> Option<bool> {
    let mut answer = Some(true);
    for (result, (plane, &target)) in over_box.iter().zip(targets).enumerate() {
        match verdict(plane, target, |is_highest| at_corner(plane, is_highest).as_ref()[result]) {
            Some(false) => return Some(false),
            Some(true) => {}
            None => answer = None,
        }
    }
    answer
}

/// False only if the formula `W` or its plan `P` proves that some result misses its target. The first `N` inputs vary.
#[inline(always)]
pub fn can_reach<W: Kernel<K, M>, P: Kernel<K, M>, const N: usize, const K: usize, const M: usize>(
    targets: [Interval; M],
    inputs: [Interval; K],
) -> bool {
    let by_plan = || meet_targets(&evaluate::<P, K, M>(inputs), &targets);
    if const { !is_worth_staging(P::COST, W::COST) } {
        return by_plan();
    }
    by_planes::<W, N, K, M>(&targets, &inputs)
        .unwrap_or_else(|| meet_targets(&evaluate::<W, K, M>(inputs), &targets) && by_plan())
}

/// [`can_reach`] with each box for the first `N` inputs.
pub fn can_reach_many<W: Kernel<K, M>, P: Kernel<K, M>, const N: usize, const K: usize, const M: usize>(
    targets: [Interval; M],
    mut inputs: [Interval; K],
    boxes: &[[Interval; N]],
    answers: &mut [bool],
) {
    if const { !is_worth_staging(P::COST, W::COST) } {
        return evaluate_many::<P, _, N, K, M>(inputs, boxes, answers, |results| meet_targets(&results, &targets));
    }
    for (answer, sides) in answers.iter_mut().zip(boxes) {
        inputs[..N].copy_from_slice(sides);
        *answer = can_reach::<W, P, N, K, M>(targets, inputs);
    }
}

/// The [`joint_verdict`], with four or eight slopes.
#[inline(always)]
fn by_planes<W: Kernel<K, M>, const N: usize, const K: usize, const M: usize>(
    targets: &[Interval; M],
    inputs: &[Interval; K],
) -> Option<bool> {
    if const { W::IS_LARGE } {
        None
    } else if const { N <= 4 } {
        by_planes_with::<W, 4, N, K, M>(targets, inputs)
    } else {
        by_planes_with::<W, 8, N, K, M>(targets, inputs)
    }
}

#[inline(always)]
fn by_planes_with<W: Kernel<K, M>, const S: usize, const N: usize, const K: usize, const M: usize>(
    targets: &[Interval; M],
    inputs: &[Interval; K],
) -> Option<bool> {
    joint_verdict(targets, &planes::<W, S, N, K, M>(inputs), |plane, is_highest| {
        let corner = |index| if index < N { plane.corner(index, inputs[index], is_highest) } else { inputs[index] };
        evaluate::<W, K, M>(std::array::from_fn(corner))
    })
}

/// Runs the formula on planes. The inputs after the first `N` get no slope.
#[inline(always)]
fn planes<W: Kernel<K, M>, const S: usize, const N: usize, const K: usize, const M: usize>(
    inputs: &[Interval; K],
) -> [Plane<S>; M] {
    on_wide_vectors(
        #[inline(always)]
        || {
            let mut planes = [Plane::level(Interval::ZERO); K];
            for (index, (plane, &input)) in planes.iter_mut().zip(inputs).enumerate() {
                *plane = if index < N { Plane::variable(index, input) } else { Plane::level(input) };
            }
            W::run(OnPlanes, planes)
        },
    )
}
