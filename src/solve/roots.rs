//! All zeros of a function of one variable, by the extended interval Newton method.
//!
//! First every part that is proved free of zeros is removed. Then what is left is joined and each
//! piece is tested alone, so a zero on a cut is no special case.

use super::agenda::Agenda;
use super::boxes::{centre, halves, off_centre};
use super::{Root, Settings, Stop};
#[cfg(feature = "systems")]
use super::{subject::OnArrays, systems::solutions_with};
use crate::{Interval, RealFunction};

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
pub fn roots<'a>(function: impl RealFunction<1, 1>, domain: Interval, settings: impl Into<Settings<'a>>) -> Vec<Root> {
    #[cfg(feature = "systems")]
    let transcript = function.transcript();
    #[cfg(feature = "systems")]
    if !transcript.parameters().is_empty() {
        let mut roots = solutions_with(transcript, &OnArrays(&function), &[domain], settings.into());
        roots.sort_by(|a, b| a.enclosure[0].inf().total_cmp(&b.enclosure[0].inf()));
        return roots.into_iter().map(|root| root.map(|sides| sides[0])).collect();
    }
    let (f, mut settings) = (Scalar(&function), settings.into());
    let (mut agenda, mut pieces) = (Agenda::new(f.may_vanish(domain).then_some(domain), &settings), Vec::new());
    let tolerance = settings.tolerance;
    let mut stop = Stop::Budget;
    while agenda.is_open() && settings.step(agenda.len()).map_err(|cause| stop = cause).is_ok() {
        let part = agenda.take();
        let Some(parts) = f.narrowed(part) else {
            pieces.push((part, None));
            continue;
        };
        for part in parts.into_iter().filter(|&part| f.may_vanish(part)) {
            // Two that touch then stay within the tolerance when they are joined.
            agenda.push(part, part.wid() <= tolerance / 2.0 && part.is_common());
        }
    }
    pieces.extend(agenda.unexamined().into_iter().map(|part| (part, Some(stop))));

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
        let enclosure = if is_unique && stop != Some(Stop::InvalidInput) { f.polished(piece) } else { piece };
        Root::new(enclosure, is_unique, enclosure.wid(), tolerance, stop.unwrap_or(Stop::Stalled))
    };
    let mut roots: Vec<_> = (0..pieces.len()).map(root).collect();
    // Rounding, or the hunt for a proof, may have cut one multiple zero into crumbs.
    roots.dedup_by(|next, root| {
        let (both, gap) =
            (root.enclosure.hull(next.enclosure), Interval::new(root.enclosure.sup(), next.enclosure.inf()));
        let joins = !root.is_unique && !next.is_unique && (both.wid() <= tolerance || f.is_nearly_zero(gap));
        if joins {
            *root = Root::new(both, false, both.wid(), tolerance, root.stop.or(next.stop).unwrap_or(Stop::Stalled));
        }
        joins
    });
    roots
}

struct Scalar<'a>(&'a dyn RealFunction<1, 1>);

impl Scalar<'_> {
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

    /// Smaller parts that hold all zeros of `x`, or `None` if rounding allows none.
    fn narrowed(&self, x: Interval) -> Option<[Interval; 2]> {
        let shrank = |parts: &[Interval; 2]| parts.iter().all(|part| part.is_empty() || part.wid() < 0.75 * x.wid());
        self.newton(x).filter(shrank).or_else(|| halves(x).filter(|_| !self.is_noise(x)))
    }

    /// Whether only rounding or overflow keeps `x` from being excluded.
    fn is_noise(&self, x: Interval) -> bool {
        // An overflow at two points says nothing of a part that spans many magnitudes.
        let explains = |noise: Interval| match noise.is_common() {
            true => self.value(x).wid() <= 4.0 * noise.wid(),
            false => noise.contains(0.0) && x.wid() <= x.mig(),
        };
        let at_centre = self.value(centre(x));
        at_centre.contains(0.0) && explains(at_centre) && explains(self.value(off_centre(x)))
    }

    /// Whether the function seems to keep within a few rounding errors of zero.
    fn is_nearly_zero(&self, x: Interval) -> bool {
        let is_small = |value: Interval| value.is_common() && value.mig() <= 4.0 * value.wid();
        is_small(self.value(centre(x))) && is_small(self.value(off_centre(x)))
    }

    /// Whether `piece` has exactly one zero, given that the rest of `room` has none: the function
    /// is one-to-one and changes sign on some interval between the two.
    fn has_one_zero(&self, piece: Interval, room: Interval) -> bool {
        let (mut around, mut margin) = (piece, (piece.wid() + piece.mag() * f64::EPSILON).max(f64::MIN_POSITIVE));
        for _ in 0..12 {
            // At a single point the slope may be unknown, as for a cube root, though beside it the sign is not.
            let is_one_to_one = around.is_common() && self.is_one_to_one(around);
            if !is_one_to_one && !around.is_singleton() {
                return false;
            }
            let (first, last) = (self.value(around.inf()), self.value(around.sup()));
            let rises = |a: Interval, b: Interval| a.sup() <= 0.0 && b.inf() >= 0.0;
            let vanishes =
                rises(first, last) || rises(last, first) || first == Interval::ZERO || last == Interval::ZERO;
            if is_one_to_one && vanishes {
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
