//! The parts into which a search cuts the box.

use super::Method;
use crate::Interval;
use crate::rounding::Pair;

/// A part of the box that may hold an extreme. The upper bound is found as the lower bound of `-f`.
#[derive(Clone, Copy)]
pub struct Cell {
    pub negated: bool,
    pub bound: f64,
    pub method: Method,
}

impl Cell {
    /// Takes the bound that an enclosure of `f` gives, if it is better. The NaN of an unknown value is not.
    #[inline(always)]
    pub fn raise_to(&mut self, enclosure: Interval, method: Method) {
        self.raise(self.oriented(enclosure).bounds().0, method);
    }

    #[inline(always)]
    pub fn raise(&mut self, bound: f64, method: Method) {
        if bound > self.bound {
            (self.bound, self.method) = (bound, method);
        }
    }

    #[inline(always)]
    pub fn oriented(self, value: Interval) -> Interval {
        if self.negated { -value } else { value }
    }

    /// Its index in what a search has one of for each bound.
    #[inline(always)]
    pub fn goal(self) -> usize {
        usize::from(self.negated)
    }
}

/// How to cut a cell in two.
#[derive(Clone, Copy)]
pub struct Cut {
    pub variable: usize,
    /// `None` if the variable's two ends will do.
    pub place: Option<f64>,
}

impl Cut {
    #[inline(always)]
    pub fn halves(self, side: Interval) -> [Interval; 2] {
        let Some(place) = self.place else { return [end(side, false), end(side, true)] };
        let ((inf, sup), place) = (side.bounds(), place.clamp(f64::MIN, f64::MAX));
        [Interval::from_bounds(inf, place), Interval::from_bounds(place, sup)]
    }
}

/// A cell that may yet be cut.
#[derive(Clone, Copy)]
pub struct Open {
    pub cell: Cell,
    pub cut: Cut,
    /// Where its sides begin among those of all cells. Cells with equal sides have the same place.
    pub start: usize,
    /// Whether a Taylor model has had its say.
    pub is_modelled: bool,
}

impl Open {
    /// Its own `count` sides, out of those of all cells.
    #[inline(always)]
    pub fn sides_in<'a>(&self, all: &'a [Interval], count: usize) -> &'a [Interval] {
        &all[self.start..][..count]
    }
}

/// An infinite end becomes the ray beyond the doubles, which holds the limit.
#[inline(always)]
pub fn end(side: Interval, upper: bool) -> Interval {
    let side = if upper { side } else { -side };
    let upper_end = Interval(finite_bounds(side).negate().seconds(side.0));
    if upper { upper_end } else { -upper_end }
}

/// Whether a side is more than one [`end`].
#[inline(always)]
pub fn is_free(side: Interval) -> bool {
    let [negated_inf, sup] = finite_bounds(side).lanes();
    -negated_inf < sup
}

#[inline(always)]
fn finite_bounds(side: Interval) -> Pair {
    side.0.min(Pair::splat(f64::MAX))
}

/// The variables whose sides are free.
#[inline(always)]
pub fn free(sides: &[Interval]) -> impl Iterator<Item = usize> {
    (0..sides.len()).filter(|&i| is_free(sides[i]))
}
