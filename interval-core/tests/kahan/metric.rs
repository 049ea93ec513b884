//! The chordal metric, width and Hausdorff distance.

use crate::known_values::arc;
use crate::precise::{Big, PRECISE, Truth, assert_encloses, repr};
use crate::properties::all_arcs_between;
use crate::rational::Exact;
use crate::rational::samples::{finite_double, seeded};
use interval_core::{Interval, Kahan};
use proptest::prelude::*;
use std::f64::consts::{FRAC_PI_2, PI};

const ULPS: u32 = 32;

#[test]
fn known_widths() {
    assert_eq!(Kahan::OMEGA.chordal_width(), Interval::PI);
    for (text, quarters) in [("[0, 1]", 1), ("]1, ∞[", 1), ("[-1, 1]", 2), ("[1, -1]", 2), ("[1, 0]", 3), ("[2, 2[", 4)]
    {
        assert_encloses(arc(text).chordal_width(), Interval::PI * quarters / 4, ULPS, text);
    }
    assert_eq!([arc("[∞, ∞]").chordal_width(), arc("[3, 3]").chordal_width()], [Interval::ZERO; 2]);
    assert!(Kahan::EMPTY.chordal_width().is_empty() && Kahan::EMPTY.hausdorff_distance(Kahan::OMEGA).is_empty());
}

#[test]
fn distances_at_infinity() {
    assert_eq!(Kahan::chordal_distance(f64::INFINITY, f64::NEG_INFINITY), Interval::ZERO);
    assert_eq!(Kahan::chordal_distance(0.0, f64::INFINITY), Interval::ONE);
    assert_eq!(Kahan::chordal_distance(0.0, f64::NAN), Interval::new(0.0, 1.0));
}

/// The ends lie at multiples of π/4, so the farthest member lies at a multiple of π/8.
#[test]
fn hausdorff_distance_by_search() {
    let closed: Vec<_> =
        all_arcs_between(&[-1.0, 0.0, 1.0, f64::INFINITY]).into_iter().filter(|a| a.0.1 && a.1.1).collect();
    let arcs: Vec<_> = closed.iter().map(|a| a.kahan()).chain([Kahan::OMEGA]).collect();
    let points = [0.0, 0.4, 1.0, 2.4, f64::INFINITY, -2.4, -1.0, -0.4];
    let members = |a: Kahan| (0..8_usize).filter(move |&i| a.contains(points[i]));
    let steps = |i: usize, j| i.abs_diff(j).min(8 - i.abs_diff(j));
    let reach = |a, b| members(a).map(|i| members(b).map(|j| steps(i, j)).min().unwrap()).max().unwrap();
    for (&a, &b) in arcs.iter().flat_map(|a| arcs.iter().map(move |b| (a, b))) {
        let angle = PRECISE.mul(Big::pi(160).repr(), &repr(reach(a, b).max(reach(b, a)) as f64 / 8.0)).unwrap().value();
        assert_encloses(a.hausdorff_distance(b), Truth::of(PRECISE.sin(angle.repr(), None)).tightest, ULPS, (a, b));
    }
    assert_eq!(arc("[∞, ∞[").hausdorff_distance(Kahan::OMEGA), Interval::ZERO);
    assert_eq!(arc("]1, ∞[").hausdorff_distance(arc("[1, ∞]")), Interval::ZERO);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn chordal_distance(x in finite_double(), y in finite_double()) {
        let (distance, one) = (Kahan::chordal_distance(x, y), Exact::of(1.0));
        let [norm_x, norm_y] = [x, y].map(|x| &one + &Exact::of(x).powi(2));
        let square = &(&Exact::of(x) - &Exact::of(y)).powi(2) / &(&norm_x * &norm_y);
        assert!(Exact::of(distance.inf()).powi(2) <= square && square <= Exact::of(distance.sup()).powi(2));
        assert_encloses(distance, distance.mid().into(), ULPS, (x, y));
        assert!(!Kahan::from(x).hausdorff_distance(y.into()).intersection(distance).is_empty());
    }

    #[test]
    fn chordal_width(start in -1e3..1e3_f64, scale in -30..10, backward: bool) {
        let end = start + 2.0_f64.powi(scale);
        let (start, end) = if backward { (end, start) } else { (start, end) };
        let [first, last] = [start, end].map(|x| PRECISE.atan(&repr(x), None).unwrap().value());
        let last = if backward { last + Big::pi(160) } else { last };
        let truth = Truth::of(PRECISE.sub(last.repr(), first.repr())).tightest;
        assert_encloses(Kahan::new(start, end).chordal_width(), truth, ULPS, (start, end));
    }

    #[test]
    fn hausdorff_distance_by_sampling(angles in proptest::array::uniform4(-FRAC_PI_2..FRAC_PI_2)) {
        const STEPS: u16 = 2000;
        let length = |start: f64, end: f64| (end - start).rem_euclid(PI);
        let reach = |from: &[f64], to: &[f64]| {
            let members = (0..=STEPS).map(|i| from[0] + length(from[0], from[1]) * f64::from(i) / f64::from(STEPS));
            let outside = members.filter(|&x| length(to[0], x) > length(to[0], to[1]));
            outside.map(|x| length(to[1], x).min(length(x, to[0]))).fold(0.0, f64::max)
        };
        let (a, b) = angles.split_at(2);
        let distance = Kahan::new(a[0].tan(), a[1].tan()).hausdorff_distance(Kahan::new(b[0].tan(), b[1].tan()));
        assert!((distance - reach(a, b).max(reach(b, a)).sin()).mag() < PI / f64::from(STEPS));
    }
}
