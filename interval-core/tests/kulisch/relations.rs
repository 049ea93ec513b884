//! The two lattices, and the Fortran proposal's relations, against their definitions by members.

use interval_core::Interval;

fn intervals() -> Vec<Interval> {
    let ends = [f64::NEG_INFINITY, -1.0, 0.0, 1.0, f64::INFINITY];
    let bounds = ends.into_iter().flat_map(|inf| ends.map(|sup| (inf, sup)));
    bounds.filter_map(|(inf, sup)| Interval::try_new(inf, sup).ok()).chain([Interval::EMPTY]).collect()
}

fn pairs() -> impl Iterator<Item = (Interval, Interval)> {
    intervals().into_iter().flat_map(|a| intervals().into_iter().map(move |b| (a, b)))
}

/// Enough members to tell all of the intervals apart.
fn members(x: Interval) -> Vec<f64> {
    (-4..=4).map(|half| f64::from(half) / 2.0).filter(|&point| x.contains(point)).collect()
}

#[test]
fn certainly_is_for_all_members_and_possibly_for_some() {
    type Relation = fn(Interval, Interval) -> bool;
    type Comparison = fn(&f64, &f64) -> bool;
    let comparisons: [(Comparison, Relation, Relation); 6] = [
        (f64::lt, Interval::certainly_lt, Interval::possibly_lt),
        (f64::le, Interval::certainly_le, Interval::possibly_le),
        (f64::gt, Interval::certainly_gt, Interval::possibly_gt),
        (f64::ge, Interval::certainly_ge, Interval::possibly_ge),
        (f64::eq, Interval::certainly_eq, Interval::possibly_eq),
        (f64::ne, Interval::certainly_ne, Interval::possibly_ne),
    ];
    for (a, b) in pairs() {
        let (xs, ys) = (members(a), members(b));
        for (holds, certainly, possibly) in comparisons {
            assert_eq!(certainly(a, b), xs.iter().all(|x| ys.iter().all(|y| holds(x, y))), "{a:?} {b:?}");
            assert_eq!(possibly(a, b), xs.iter().any(|x| ys.iter().any(|y| holds(x, y))), "{a:?} {b:?}");
        }
    }
}

#[test]
fn set_relations_follow_the_members() {
    for (a, b) in pairs() {
        let (xs, ys) = (members(a), members(b));
        let shared = xs.iter().filter(|x| ys.contains(x)).count();
        let (subset, superset) = (shared == xs.len(), shared == ys.len());
        assert_eq!([a.is_subset(b), a.is_superset(b), a == b], [subset, superset, subset && superset]);
        assert_eq!([a.is_proper_subset(b), a.is_proper_superset(b)], [subset && !superset, superset && !subset]);
        assert_eq!(a.is_disjoint(b), shared == 0);
    }
}

#[test]
fn intersection_and_hull_are_the_lattice_of_inclusion() {
    for (a, b) in pairs() {
        for c in intervals() {
            assert_eq!(c.is_subset(a.intersection(b)), c.is_subset(a) && c.is_subset(b));
            assert_eq!(a.hull(b).is_subset(c), a.is_subset(c) && b.is_subset(c));
        }
    }
}

#[test]
fn min_and_max_are_the_lattice_of_bounds() {
    for (a, b) in pairs() {
        if a.is_empty() || b.is_empty() {
            assert_eq!([a.min(b), a.max(b)], [Interval::EMPTY; 2]);
            assert_eq!(a.bounds_le(b), a == b);
            continue;
        }
        assert_eq!(a.bounds_le(b) && b.bounds_le(a), a == b);
        for c in intervals() {
            assert_eq!(c.bounds_le(a.min(b)), c.bounds_le(a) && c.bounds_le(b));
            assert_eq!(a.max(b).bounds_le(c), a.bounds_le(c) && b.bounds_le(c));
        }
    }
}
