//! Sums and dot products against exact rationals.

use crate::rational::Exact;
use crate::rational::samples::{TINY, edge_intervals, finite_double, seeded};
use interval_core::{Interval, exact_dot, exact_sum, exact_sum_abs, exact_sum_sqr};
use proptest::collection::vec;
use proptest::prelude::*;

fn total(terms: impl Iterator<Item = Exact>) -> Exact {
    terms.fold(Exact::of(0.0), |sum, term| &sum + &term)
}

fn product(a: f64, b: f64) -> Exact {
    &Exact::of(a) * &Exact::of(b)
}

fn bounded() -> impl Strategy<Value = Interval> {
    (finite_double(), finite_double()).prop_map(|(a, b)| Interval::new(a.min(b), a.max(b)))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn sums_round_once(terms in vec(finite_double(), 0..6)) {
        let sum = total(terms.iter().map(|&term| Exact::of(term)));
        let enclosure = Interval::exact_sum(&terms);
        prop_assert_eq!(exact_sum(&terms), sum.nearest());
        prop_assert_eq!((enclosure.inf(), enclosure.sup()), sum.neighbours());
        prop_assert!(enclosure.is_subset(terms.iter().sum()));
        prop_assert_eq!(exact_sum_abs(&terms), total(terms.iter().map(|term| Exact::of(term.abs()))).nearest());
        prop_assert_eq!(exact_sum_sqr(&terms), total(terms.iter().map(|&term| product(term, term))).nearest());
    }

    #[test]
    fn dot_products_round_once_however_much_cancels(
        kept in vec((finite_double(), finite_double()), 0..4),
        cancelled in vec((finite_double(), finite_double()), 0..4),
    ) {
        let dot = total(kept.iter().map(|&(a, b)| product(a, b)));
        let undone = cancelled.iter().map(|&(a, b)| (b, -a));
        let (a, b): (Vec<f64>, Vec<f64>) = cancelled.iter().chain(&kept).copied().chain(undone).unzip();
        let enclosure = Interval::exact_dot(&a, &b);
        prop_assert_eq!(exact_dot(&a, &b), dot.nearest());
        prop_assert_eq!((enclosure.inf(), enclosure.sup()), dot.neighbours());
    }

    #[test]
    fn interval_dot_products_are_tightest(pairs in vec((bounded(), bounded()), 0..4)) {
        let corners = |&(a, b): &(Interval, Interval)| {
            [a.inf(), a.sup()].into_iter().flat_map(move |x| [b.inf(), b.sup()].map(|y| product(x, y)))
        };
        let least = total(pairs.iter().filter_map(|pair| corners(pair).min()));
        let greatest = total(pairs.iter().filter_map(|pair| corners(pair).max()));
        let dot = Interval::exact_dot(pairs.iter().map(|pair| pair.0), pairs.iter().map(|pair| pair.1));
        prop_assert_eq!(dot, Interval::new(least.neighbours().0, greatest.neighbours().1));
    }
}

#[test]
fn ties_go_to_even_and_the_least_excess_breaks_them() {
    let (half_ulp, odd) = (f64::EPSILON / 2.0, 1.0 + f64::EPSILON);
    assert_eq!(exact_sum([1.0, half_ulp]), 1.0);
    assert_eq!(exact_sum([odd, half_ulp]), odd + f64::EPSILON);
    assert_eq!(exact_dot([1.0, half_ulp, TINY], [1.0, 1.0, TINY]), odd);
    assert_eq!([0.5, 0.75, 1.5].map(|factor| exact_dot([TINY], [factor])), [0.0, TINY, 2.0 * TINY]);
    let half_last_ulp = (f64::MAX - f64::MAX.next_down()) / 2.0;
    assert_eq!(exact_sum([f64::MAX, half_last_ulp]), f64::INFINITY);
    assert_eq!(exact_sum([f64::MAX, half_last_ulp, -TINY]), f64::MAX);
}

#[test]
fn corners_that_round_alike_are_told_apart() {
    // (1 + ε)² exceeds 1 + 2ε by ε².
    let (near, far) = (1.0 + f64::EPSILON, 1.0 + 2.0 * f64::EPSILON);
    let (a, b) = (Interval::new(-near, far), Interval::new(-near, 1.0));
    for (a, b) in [(a, b), (-a, -b)] {
        assert_eq!(Interval::exact_dot([a, Interval::ONE], [b, (-far).into()]).sup(), f64::EPSILON * f64::EPSILON);
    }
}

#[test]
fn one_operation_agrees_with_its_operator_at_the_edges() {
    let edges = edge_intervals();
    for &a in &edges {
        for &b in edges.iter().step_by(13).chain(&[Interval::EMPTY, Interval::ENTIRE, Interval::ZERO]) {
            assert_eq!(Interval::exact_dot([a], [b]), a * b, "{a:?} * {b:?}");
            assert_eq!(Interval::exact_sum([a, b]), a + b, "{a:?} + {b:?}");
        }
    }
}

#[test]
fn carries_pass_the_largest_product() {
    let (large, signs) = ([f64::MAX; 4096], [f64::MAX, f64::MIN].map(|value| [value; 2048]));
    assert_eq!(exact_dot(large, signs.as_flattened()), 0.0);
    assert_eq!(Interval::exact_dot(large, large), Interval::new(f64::MAX, f64::INFINITY));
}

#[test]
#[should_panic(expected = "differ in length")]
fn unequal_lengths_are_refused() {
    let _ = exact_dot([1.0, 2.0], [1.0]);
}

#[test]
fn iterators_of_values_and_references_fold() {
    let values = [Interval::new(1.0, 2.0), Interval::new(-3.0, 4.0), Interval::new(0.5, 1.0)];
    assert_eq!([values.iter().sum::<Interval>(), values.into_iter().sum()], [Interval::new(-1.5, 7.0); 2]);
    assert_eq!([values.iter().product::<Interval>(), values.into_iter().product()], [Interval::new(-6.0, 8.0); 2]);
    assert_eq!(Interval::min_of(values), Some(Interval::new(-3.0, 1.0)));
    assert_eq!(Interval::max_of(values), Some(Interval::new(1.0, 4.0)));
    let none = &values[..0];
    assert_eq!([none.iter().sum::<Interval>(), none.iter().product()], [Interval::ZERO, Interval::ONE]);
    assert_eq!([Interval::min_of(none), Interval::max_of(none)], [None; 2]);
}
