//! The partial derivatives of an annotated function.
//!
//! The chain rule and the gradient's plan both bound difference quotients between points of the box.
//! Those show the derivative wherever the function is defined on a stretch of the side. Where it is
//! not, on a side that is a point or at an end where the domain begins, the stretch to the next double
//! outside the box is evaluated too.

use super::of::differentiate;
use super::{Definition, Dual, Smoothness, UNKNOWN};
use crate::Interval;
use std::array::from_fn;

/// What one evaluation shows of one result in one variable.
#[derive(Clone, Copy)]
pub(crate) struct Slope {
    along_box: Interval,
    is_rough: bool,
    is_defined: bool,
}

impl Slope {
    /// From the chain rule, and from the gradient's plan, which may be unknown.
    pub(crate) fn of<const N: usize>(dual: &Dual<N>, variable: usize, by_plan: Interval) -> Self {
        if dual.value.interval().is_empty() {
            return Self { along_box: Interval::EMPTY, is_rough: false, is_defined: false };
        }
        // The plan ignores jumps. On a side that is a point, the two may take different sides of a kink.
        let both = dual.slopes[variable].intersection(by_plan);
        Self {
            along_box: if dual.value.is_continuous() && !both.is_empty() { both } else { dual.slopes[variable] },
            is_rough: dual.smoothness[variable] == Smoothness::Rough,
            is_defined: dual.value.is_defined(),
        }
    }

    /// Encloses the partial derivative at all points of the box where it exists. At the edge of the domain, that is
    /// the derivative from one side. `with_side` evaluates the box with another side for the variable.
    #[inline]
    pub(crate) fn derivative(self, side: Interval, with_side: &mut dyn FnMut(Interval) -> Self) -> Interval {
        let needs_more = self.is_rough && (side.is_singleton() || !self.is_defined);
        if needs_more { self.along_box.hull(beyond_ends(side, with_side)) } else { self.along_box }
    }
}

/// The slopes on the stretches beyond a side that its own slopes say nothing about.
fn beyond_ends(side: Interval, with_side: &mut dyn FnMut(Interval) -> Slope) -> Interval {
    let (lower, upper) = (side.inf(), side.sup());
    if side.is_singleton() {
        return with_side(Interval::new(lower.next_down(), upper.next_up())).along_box;
    }
    // The domain may begin at an end and lie beyond it, as that of `√x` does for [-1, 0].
    let ends = [(lower, lower.next_up(), lower.next_down()), (upper, upper.next_down(), upper.next_up())];
    let mut slopes = Interval::EMPTY;
    for (end, inside, outside) in ends.into_iter().filter(|(end, ..)| end.is_finite()) {
        let stretch_to = |neighbour: f64| Interval::new(end.min(neighbour), end.max(neighbour));
        // What is smooth at the end is defined around it.
        if with_side(end.into()).is_rough && !with_side(stretch_to(inside)).is_defined {
            slopes = slopes.hull(with_side(stretch_to(outside)).along_box);
        }
    }
    slopes
}

/// For each result, encloses each partial derivative.
pub(super) fn gradient<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    inputs: [Interval; K],
) -> [[Interval; N]; M] {
    gradient_by(slopes::<D, N, K, M>, inputs)
}

fn gradient_by<const N: usize, const K: usize, const M: usize>(
    evaluate: fn([Interval; K]) -> [[Slope; N]; M],
    inputs: [Interval; K],
) -> [[Interval; N]; M] {
    let (on_box, mut gradient) = (evaluate(inputs), [[Interval::EMPTY; N]; M]);
    for (variable, &side) in inputs.iter().enumerate().take(N) {
        let mut remembered = Remembered::default();
        for output in 0..M {
            gradient[output][variable] = on_box[output][variable].derivative(side, &mut |stretch| {
                remembered.on(stretch, || {
                    let moved = from_fn(|index| if index == variable { stretch } else { inputs[index] });
                    evaluate(moved).map(|slopes| slopes[variable]).into()
                })[output]
            });
        }
    }
    gradient
}

/// The slopes of all results in one variable, on each stretch so far. Several results often need the same.
#[derive(Default)]
pub(crate) struct Remembered(Vec<(Interval, Vec<Slope>)>);

impl Remembered {
    pub(crate) fn on(&mut self, stretch: Interval, evaluate: impl FnOnce() -> Vec<Slope>) -> &[Slope] {
        let index = self.0.iter().position(|known| known.0 == stretch).unwrap_or_else(|| {
            self.0.push((stretch, evaluate()));
            self.0.len() - 1
        });
        &self.0[index].1
    }
}

fn slopes<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    inputs: [Interval; K],
) -> [[Slope; N]; M] {
    let (written, mut by_plan) = (differentiate::<D::Written, N, K, M>(inputs), [[UNKNOWN; N]; M]);
    D::slopes(inputs, by_plan.as_flattened_mut());
    from_fn(|output| from_fn(|variable| Slope::of(&written[output], variable, by_plan[output][variable])))
}
