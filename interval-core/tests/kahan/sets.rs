//! Set operations and ends, against membership.

use crate::known_values::arc;
use crate::properties::all_arcs_between;
use interval_core::Kahan;
use std::ops::Bound::{Excluded, Included};

const INFINITY: f64 = f64::INFINITY;
const ENDS: [f64; 5] = [-2.0, 0.0, 1.0, 3.0, INFINITY];
/// Each end, and a point between each two, in order round the circle.
const PROBES: [f64; 10] = [-9.0, -2.0, -1.0, 0.0, 0.5, 1.0, 2.0, 3.0, 9.0, INFINITY];

fn is_one_arc(member: impl Fn(f64) -> bool) -> bool {
    (0..PROBES.len()).filter(|&i| member(PROBES[i]) != member(PROBES[(i + 1) % PROBES.len()])).count() <= 2
}

#[track_caller]
fn assert_covers(result: Kahan, member: impl Fn(f64) -> bool) {
    let exact = is_one_arc(&member);
    for x in PROBES {
        let may_be_filled = !exact && x.is_finite() && result.contains(x);
        assert!(result.contains(x) == member(x) || may_be_filled, "{result:?} at {x}");
    }
    assert!(exact || !result.is_omega());
}

#[test]
fn every_pair_of_small_arcs() {
    let arcs = all_arcs_between(&ENDS);
    for (left, right) in arcs.iter().flat_map(|a| arcs.iter().map(move |b| (a, b))) {
        let (a, b, in_a, in_b) = (left.kahan(), right.kahan(), left.cells(), right.cells());
        let both = |x| in_a.contains(x) && in_b.contains(x);
        assert_eq!(a.is_subset(b), in_a.is_within(&in_b, 0), "{a:?} in {b:?}");
        assert_eq!(b.is_superset(a), a.is_subset(b));
        assert_eq!(a.is_disjoint(b), !PROBES.into_iter().any(both), "{a:?} and {b:?}");
        assert_covers(a.intersection(b), both);
        assert_covers(a.union(b), |x| in_a.contains(x) || in_b.contains(x));
        assert!(a.intersection(b).is_subset(a) || a.intersection(b).is_subset(b));
        assert_eq!([a.union(b), a.intersection(b)], [b.union(a), b.intersection(a)]);
    }
}

#[test]
fn the_wider_gap_stays_open() {
    assert_eq!(arc("[1, -1]").intersection(arc("[30, 20]")), arc("[1, -1]"));
    assert_eq!(Kahan::INFINITY.union(arc("[1, 2]")), arc("[1, ∞]"));
    assert_eq!(Kahan::INFINITY.union(arc("[-2, -1]")), arc("[∞, -1]"));
}

#[test]
fn ends_make_the_same_set() {
    for kahan in all_arcs_between(&ENDS).into_iter().map(|written| written.kahan()) {
        assert_eq!(kahan.ends().map_or(Kahan::EMPTY, |(start, end)| Kahan::with_ends(start, end)), kahan);
    }
    assert_eq!(arc("]3, -1]").ends(), Some((Excluded(3.0), Included(-1.0))));
    assert_eq!(arc("[∞, 1[").ends(), Some((Included(-INFINITY), Excluded(1.0))));
    assert_eq!(Kahan::EMPTY.ends(), None);
}
