//! Cutting, joining and ranking boxes.

use crate::Interval;
use interval_core::plan::inner_point;
use std::cmp::Ordering;
use std::collections::HashSet;

/// A box.
pub type Sides = Vec<Interval>;

pub fn is_empty(sides: &[Interval]) -> bool {
    sides.iter().any(|side| side.is_empty())
}

/// A member of a side that is not empty, of moderate size if the side is unbounded.
pub fn centre(side: Interval) -> f64 {
    inner_point(side.inf(), side.sup())
}

pub fn centres(sides: &[Interval]) -> Sides {
    sides.iter().map(|&side| centre(side).into()).collect()
}

/// A second point at which to measure rounding. A centre is often a round number, where a jump may
/// lie and pass for rounding.
pub fn off_centre(side: Interval) -> f64 {
    let point = side.inf() + side.wid() / std::f64::consts::E;
    if side.contains(point) { point } else { centre(side) }
}

pub fn off_centres(sides: &[Interval]) -> Sides {
    sides.iter().map(|&side| off_centre(side).into()).collect()
}

pub fn of_point(point: &[f64]) -> Sides {
    point.iter().map(|&coordinate| coordinate.into()).collect()
}

/// `None` if no double lies strictly inside.
pub fn halves(side: Interval) -> Option<[Interval; 2]> {
    let middle = centre(side);
    (side.inf() < middle && middle < side.sup())
        .then(|| [Interval::new(side.inf(), middle), Interval::new(middle, side.sup())])
}

/// Halves the side with the greatest `worth`, among those that can be halved and are worth anything.
pub fn bisect(sides: &[Interval], worth: impl Fn(usize) -> f64) -> Option<[Sides; 2]> {
    let candidates = (0..sides.len()).rev().filter_map(|index| Some((worth(index), index, halves(sides[index])?)));
    let (_, index, halves) = candidates.filter(|candidate| candidate.0 > 0.0).max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(halves.map(|half| {
        let mut part = sides.to_vec();
        part[index] = half;
        part
    }))
}

/// The width of a side as a share of the `whole`'s. Where that is unbounded, the side's own distance
/// from zero sets the scale.
pub fn share(side: Interval, whole: Interval) -> f64 {
    let scale = if whole.wid().is_finite() { whole.wid() } else { 1.0 + side.mig() };
    if side.is_singleton() { 0.0 } else { (side.wid() / scale).clamp(f64::MIN_POSITIVE, 1.0) }
}

pub fn hull(a: &[Interval], b: &[Interval]) -> Sides {
    a.iter().zip(b).map(|(a, &b)| a.hull(b)).collect()
}

#[cfg(feature = "systems")]
pub fn intersection(a: &[Interval], b: &[Interval]) -> Sides {
    a.iter().zip(b).map(|(a, &b)| a.intersection(b)).collect()
}

/// That of the widest side.
pub fn width(sides: &[Interval]) -> f64 {
    sides.iter().fold(0.0, |widest, side| side.wid().max(widest))
}

/// The finite member of a side that is nearest to a number.
pub fn nearest(number: f64, side: Interval) -> f64 {
    number.max(side.inf().max(f64::MIN)).min(side.sup().min(f64::MAX))
}

/// A length for first steps from a side, which is zero only if the `whole` is a point.
pub fn reach(side: Interval, whole: Interval) -> f64 {
    let length = |side: Interval| if side.wid().is_finite() { side.wid() } else { 1.0 + side.mig() };
    length(side).max(1e-6 * length(whole).min(1.0 + side.mig()))
}

pub fn touch(a: &[Interval], b: &[Interval]) -> bool {
    a.iter().zip(b).all(|(a, &b)| !a.is_disjoint(b))
}

/// Replaces boxes that touch by their hull, until none do, and sorts them.
pub fn merged(boxes: Vec<Sides>) -> Vec<Sides> {
    let count = boxes.first().map_or(0, Vec::len);
    merged_by_first_sides(boxes, count)
}

/// Joins the crumbs that rounding, or the hunt for a proof, makes of one multiple zero or minimizer: small boxes that
/// are no further apart than they are wide, and boxes that fit within the tolerance together.
pub fn crumbs_merged(mut boxes: Vec<Sides>, domain: &[Interval], tolerance: f64) -> Vec<Sides> {
    const LARGEST_CRUMB: f64 = 0.01;
    let with_surroundings = |sides: &Sides| {
        let size = sides.iter().zip(domain).map(|(&side, &whole)| share(side, whole)).fold(0.0, f64::max);
        let margin = if size <= LARGEST_CRUMB { Interval::new(-1.0, 1.0) } else { Interval::ZERO };
        sides.iter().map(|&side| side + margin * side.wid().min(f64::MAX)).chain(sides.iter().copied()).collect()
    };
    loop {
        let count = boxes.len();
        let groups = merged_by_first_sides(boxes.iter().map(with_surroundings).collect(), domain.len());
        boxes = groups.into_iter().map(|mut group| group.split_off(domain.len())).collect();
        boxes.dedup_by(|next, part| {
            let both = hull(part, next);
            let joins = width(&both) <= tolerance;
            if joins {
                *part = both;
            }
            joins
        });
        if boxes.len() == count {
            return boxes;
        }
    }
}

/// Like [`merged`], where only the first `count` sides need to touch.
fn merged_by_first_sides(mut boxes: Vec<Sides>, count: usize) -> Vec<Sides> {
    let in_order = |a: &Sides, b: &Sides| {
        a.iter().map(|side| side.inf()).partial_cmp(b.iter().map(|side| side.inf())).unwrap_or(Ordering::Equal)
    };
    let distinct_starts =
        |&axis: &usize| boxes.iter().map(|sides| sides[axis].inf().to_bits()).collect::<HashSet<_>>().len();
    let Some(axis) = (0..count).max_by_key(distinct_starts) else { return boxes };
    loop {
        boxes.sort_by(|a, b| a[axis].inf().total_cmp(&b[axis].inf()));
        let (before, mut open, mut closed) = (boxes.len(), Vec::<Sides>::new(), Vec::new());
        // A sweep along the most varied side, so that only boxes that reach this far are compared.
        for mut next in boxes {
            closed.extend(open.extract_if(.., |sides| sides[axis].sup() < next[axis].inf()));
            while let Some(touching) = open.iter().position(|sides| touch(&sides[..count], &next[..count])) {
                next = hull(&next, &open.swap_remove(touching));
            }
            open.push(next);
        }
        closed.append(&mut open);
        boxes = closed;
        if boxes.len() == before {
            boxes.sort_by(in_order);
            return boxes;
        }
    }
}

/// Orders items in a heap by their keys alone, greatest first.
pub struct Ranked<T> {
    pub key: (f64, f64),
    pub item: T,
}

impl<T> Ord for Ranked<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key.0.total_cmp(&other.key.0).then(self.key.1.total_cmp(&other.key.1))
    }
}

impl<T> PartialOrd for Ranked<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Ranked<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T> Eq for Ranked<T> {}
