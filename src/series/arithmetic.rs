//! What the recurrences for series ask of their coefficients.

use crate::Interval;
use interval_core::plan::Op;

/// An arithmetic of enclosures: each result holds the true one for all values that its operands hold.
pub trait Arithmetic: Copy {
    type Number: Clone + From<Interval>;

    /// Holds all its values.
    fn range(number: &Self::Number) -> Interval;

    fn operation(self, op: Op, args: &[&Self::Number]) -> Self::Number;

    /// The sum of `weight · a · b`.
    fn sum_of_products<'n>(self, terms: impl Iterator<Item = Product<'n, Self::Number>>) -> Self::Number
    where
        Self::Number: 'n;

    /// The coefficient of order `k` of a square.
    fn of_square(self, a: &[Self::Number], k: usize) -> Self::Number {
        self.sum_of_products((0..=k / 2).map(|j| (if 2 * j == k { 1 } else { 2 }, &a[j], &a[k - j])))
    }
}

/// A weight and two factors.
pub type Product<'n, Number> = (usize, &'n Number, &'n Number);

/// The one to three arguments of an operation, padded so that they need no allocation. They come first, in order.
#[inline]
pub fn first_middle_last<T: Copy>(args: &[T]) -> [T; 3] {
    [args[0], args[args.len() / 2], args[args.len() - 1]]
}

/// Plain interval arithmetic.
#[derive(Clone, Copy)]
pub struct Intervals;

impl Arithmetic for Intervals {
    type Number = Interval;

    fn range(number: &Interval) -> Interval {
        *number
    }

    #[inline]
    fn operation(self, op: Op, args: &[&Interval]) -> Interval {
        op.apply(&first_middle_last(args).map(|&arg| arg)[..args.len()])
    }

    fn sum_of_products<'n>(self, terms: impl Iterator<Item = Product<'n, Interval>>) -> Interval {
        terms.fold(Interval::ZERO, |sum, (weight, &a, &b)| sum + if weight == 1 { a * b } else { weight * a * b })
    }

    fn of_square(self, a: &[Interval], k: usize) -> Interval {
        let mixed = self.sum_of_products((0..k.div_ceil(2)).map(|j| (1, &a[j], &a[k - j])));
        2 * mixed + if k.is_multiple_of(2) { a[k / 2].sqr() } else { Interval::ZERO }
    }
}
