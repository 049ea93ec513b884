//! All zeros of a function of one variable, by the extended interval Newton method.
//!
//! First every part that is proved free of zeros is removed. Then what is left is joined and each
//! piece is tested alone, so a zero on a cut is no special case.

use super::boxes::{centre, halves};
use super::{Root, Settings, Stop};
use crate::{Function, Interval};
use std::collections::VecDeque;

/// Encloses every zero of `function` in `domain`, in rising order, each to a width of the tolerance.
///
/// If the run stops early, the parts not yet examined are among the results, undecided.
///
/// ```
/// use tight_interval::{Interval, enclose, solve};
///
/// #[enclose]
/// fn f(x: f64) -> f64 { x * x - 2.0 }
///
/// let roots = solve::roots(f::FN, Interval::ENTIRE, 1e-12);
/// assert!(roots.len() == 2 && roots.iter().all(|root| root.is_unique()));
/// assert!(roots[1].enclosure().sqr().contains(2.0));
/// ```
#[must_use]
pub fn roots<'a>(function: Function<1, 1>, domain: Interval, settings: impl Into<Settings<'a>>) -> Vec<Root> {
    let (f, mut settings) = (Scalar(function), settings.into());
    // Breadth first, so that one troublesome place cannot take the whole budget.
    let (mut pending, mut pieces) = (VecDeque::from_iter(f.may_vanish(domain).then_some(domain)), Vec::new());
    while let Some(part) = pending.pop_front() {
        if let Err(stop) = settings.step(pending.len() + 1) {
            pieces.extend(pending.drain(..).chain([part]).map(|part| (part, Some(stop))));
            break;
        }
        match f.narrowed(part, settings.tolerance) {
            Some(parts) => pending.extend(parts.into_iter().filter(|&part| f.may_vanish(part))),
            None => pieces.push((part, None)),
        }
    }

    pieces.sort_by(|a, b| a.0.inf().total_cmp(&b.0.inf()));
    // Rounding can leave gaps around one simple zero.
    pieces.dedup_by(|next, piece| {
        let joins = next.0.inf() <= piece.0.sup() || f.is_one_to_one(piece.0.hull(next.0));
        if joins {
            *piece = (piece.0.hull(next.0), piece.1.or(next.1));
        }
        joins
    });
    let root = |index: usize| {
        let (piece, stop) = pieces[index];
        let start = index.checked_sub(1).map_or(domain.inf(), |before| pieces[before].0.sup().next_up());
        let end = pieces.get(index + 1).map_or(domain.sup(), |after| after.0.inf().next_down());
        let is_unique = f.has_one_zero(piece, Interval::new(start, end));
        let enclosure = if is_unique && stop.is_none() { f.polished(piece) } else { piece };
        Root { enclosure, is_unique, stop: stop.or((enclosure.wid() > settings.tolerance).then_some(Stop::Stalled)) }
    };
    (0..pieces.len()).map(root).collect()
}

struct Scalar(Function<1, 1>);

impl Scalar {
    fn value(&self, x: impl Into<Interval>) -> Interval {
        self.0.enclose([x.into()])[0]
    }

    fn may_vanish(&self, x: Interval) -> bool {
        !x.is_empty() && self.value(x).contains(0.0)
    }

    /// Holds every difference quotient on `x`; `None` unless the function is continuous there.
    fn slope(&self, x: Interval) -> Option<Interval> {
        self.0.decorated([x])[0].is_continuous().then(|| self.0.gradient([x])[0][0]).filter(|slope| !slope.is_empty())
    }

    fn is_one_to_one(&self, x: Interval) -> bool {
        self.slope(x).is_some_and(|slope| !slope.contains(0.0))
    }

    /// A zero `z` has `f(m) = s·(m - z)` for some slope `s`, so it lies in one of these pieces.
    fn newton(&self, x: Interval) -> Option<[Interval; 2]> {
        let (slope, middle) = (self.slope(x)?, centre(x));
        let (first, second) = self.value(middle).div_pieces(slope);
        Some([first, second].map(|step| (middle - step).intersection(x)))
    }

    /// Smaller parts that hold all zeros of `x`, or `None` if it is small enough.
    fn narrowed(&self, x: Interval, tolerance: f64) -> Option<[Interval; 2]> {
        let shrank = |parts: &[Interval; 2]| parts.iter().all(|part| part.is_empty() || part.wid() < 0.75 * x.wid());
        // Two that touch then stay within the tolerance when they are joined.
        let is_small = x.wid() <= tolerance / 2.0;
        if let Some(parts) =
            self.newton(x).filter(|parts| shrank(parts) && (!is_small || parts == &[Interval::EMPTY; 2]))
        {
            return Some(parts);
        }
        let noise = self.value(centre(x));
        let is_noise = noise.contains(0.0) && noise.is_common() && self.value(x).wid() <= 4.0 * noise.wid();
        halves(x).filter(|_| !is_small && !is_noise)
    }

    /// Whether `piece` has exactly one zero, given that the rest of `room` has none: the function
    /// is one-to-one and changes sign on some interval between the two.
    fn has_one_zero(&self, piece: Interval, room: Interval) -> bool {
        let (mut around, mut margin) = (piece, (piece.wid() + piece.mag() * f64::EPSILON).max(f64::MIN_POSITIVE));
        for _ in 0..12 {
            if !around.is_common() || !self.is_one_to_one(around) {
                return false;
            }
            let (first, last) = (self.value(around.inf()), self.value(around.sup()));
            let rises = |a: Interval, b: Interval| a.sup() <= 0.0 && b.inf() >= 0.0;
            if rises(first, last) || rises(last, first) || first == Interval::ZERO || last == Interval::ZERO {
                return true;
            }
            around = (piece + Interval::new(-1.0, 1.0) * margin).intersection(room);
            margin *= 4.0;
        }
        false
    }

    /// A few more Newton steps on a simple zero, which are nearly free.
    fn polished(&self, piece: Interval) -> Interval {
        (0..4).fold(piece, |x, _| self.newton(x).map_or(x, |[first, second]| first.hull(second)))
    }
}
