//! Definite integrals, by Taylor series on parts that are halved where the error is largest.

use super::boxes::{Ranked, centre, halves};
use super::settings::{Settings, Stop, outcome_methods};
use crate::series::{Expansion, Recording, is_defined_almost_everywhere};
use crate::{Decorated, Interval, RealFunction};
use std::collections::BinaryHeap;

const ORDER: usize = 14;

/// An enclosure of a definite integral.
#[derive(Clone, Debug)]
#[must_use]
pub struct Integral {
    enclosure: Interval,
    stop: Option<Stop>,
    steps: usize,
}

impl Integral {
    /// Holds the integral. It is the entire line unless the function is proved defined throughout, but for
    /// isolated points around which it is bounded.
    pub fn enclosure(&self) -> Interval {
        self.enclosure
    }

    outcome_methods!();
}

/// Encloses the integral of `function` between two finite limits, which may be uncertain, to a
/// width of the tolerance. Kinks and jumps only cost more steps, and so do isolated points at which
/// a bounded function is undefined, as `sin(x)/x` is at 0.
///
/// ```
/// use tight_interval::{Interval, enclose, solve};
///
/// #[enclose]
/// fn sine(x: f64) -> f64 { x.sin() }
///
/// let area = solve::integral(sine::FN, 0.0, Interval::PI, 1e-12);
/// assert!(area.converged() && area.enclosure().contains(2.0));
/// ```
pub fn integral<'a>(
    function: impl RealFunction<1, 1>,
    from: impl Into<Interval>,
    to: impl Into<Interval>,
    settings: impl Into<Settings<'a>>,
) -> Integral {
    let (from, to, mut settings) = (from.into(), to.into(), settings.into());
    if from.is_empty() || to.is_empty() {
        return Integral { enclosure: Interval::EMPTY, stop: settings.validate().err(), steps: 0 };
    }
    // An infinite `f64` is a ray, which is unbounded too.
    if !from.is_common() || !to.is_common() {
        return Integral { enclosure: Interval::ENTIRE, stop: Some(Stop::InvalidInput), steps: 0 };
    }
    let integrand = Integrand { recording: Recording::of(&function.transcript()), function: &function };
    let (start, end) = (from.mid(), to.mid());
    let beyond = |limit: Interval| {
        // An exact limit belongs to the stretch between the two, which sees to whether it is a hole.
        if limit.is_singleton() {
            return Interval::ZERO;
        }
        let [value] = function.decorated([limit]);
        integrand.mean(limit, value).map_or(Interval::ENTIRE, |mean| mean * (limit - limit.mid()))
    };
    let fringes = beyond(to) - beyond(from);

    // If the limits alone use up the tolerance, it is enough to add little to their share.
    let left_over = settings.tolerance - fringes.wid();
    let aim = if left_over < 0.0 { fringes.wid() / 1024.0 } else { left_over };
    let (between, stop) = integrand.adaptively(Interval::from(start).hull(end.into()), aim, &mut settings);
    let enclosure = fringes + if start <= end { between } else { -between };
    let is_close = enclosure.wid() <= settings.tolerance;
    let stop = (!is_close).then(|| stop.unwrap_or(Stop::Stalled));
    Integral { enclosure, stop, steps: settings.steps }
}

struct Integrand<'a> {
    function: &'a dyn RealFunction<1, 1>,
    recording: Recording,
}

#[derive(Clone, Copy)]
struct Part {
    x: Interval,
    integral: Interval,
    /// Whether its width is mostly rounding, which halving does not reduce.
    is_final: bool,
}

impl Integrand<'_> {
    /// Holds the function's mean over any part of `x`, given its `value` there. `None` if it may have no integral.
    fn mean(&self, x: Interval, value: Decorated) -> Option<Interval> {
        // Holes have no length, so they change no mean. But one beside which the function is unbounded may be a pole.
        let has_only_holes = || value.is_common() && is_defined_almost_everywhere(&self.recording, x);
        (value.is_defined() || has_only_holes()).then_some(value.interval())
    }

    fn part(&self, x: Interval) -> Part {
        let (length, [value]) = (Interval::from(x.sup()) - x.inf(), self.function.decorated([x]));
        let mean = self.mean(x, value);
        let mut part = Part {
            x,
            // A length of zero does not make up for a function that may be undefined.
            integral: mean.map_or(Interval::ENTIRE, |mean| mean * length),
            is_final: mean.is_some_and(Interval::is_singleton),
        };
        if !value.is_continuous() {
            return part;
        }
        let (middle, unit) = (centre(x), Expansion::unit_for(x.rad()));
        let expand = |recording: &Recording, about: Interval| Expansion::of_one_variable(recording, about, unit, ORDER);
        let mut over_x = expand(&self.recording, x);
        let simpler = if over_x[ORDER].is_common() { None } else { Expansion::without_overflow(&self.recording, x) };
        if let Some(recording) = &simpler {
            over_x = expand(recording, x);
        }
        let at_middle = expand(simpler.as_ref().unwrap_or(&self.recording), middle.into());
        let (before, after) = ((Interval::from(x.inf()) - middle) / unit, (Interval::from(x.sup()) - middle) / unit);
        let (mut polynomial, mut powers) = (Interval::ZERO, (before, after));
        for power in (0..=ORDER).take_while(|&power| over_x[power].is_common()) {
            let moment = (powers.1 - powers.0) / (power + 1) * unit;
            // An even power keeps its sign, so the remainder's coefficient can leave the integral.
            if power % 2 == 0 {
                let remainder = over_x[power] * moment;
                part.integral = part.integral.intersection(polynomial + remainder);
                part.is_final |= polynomial.is_common() && remainder.wid() <= polynomial.wid() / 4.0;
            }
            // The coefficients of a simpler recording vary along `x`, so the halves of an odd power do not cancel.
            polynomial += match simpler {
                Some(_) => (at_middle[power] * powers.1 - at_middle[power] * powers.0) / (power + 1) * unit,
                None => at_middle[power] * moment,
            };
            powers = (powers.0 * before, powers.1 * after);
        }
        part
    }

    fn adaptively(&self, whole: Interval, tolerance: f64, settings: &mut Settings<'_>) -> (Interval, Option<Stop>) {
        // Of unbounded parts the shortest comes first, so a pole is reached and given up quickly.
        let ranked = |part: Part| Ranked { key: (part.integral.wid(), -part.x.wid()), item: part };
        let (mut open, mut finished) = (BinaryHeap::from([ranked(self.part(whole))]), Vec::new());
        let total = |open: &BinaryHeap<Ranked<Part>>, finished: &[Interval]| {
            Interval::exact_sum(open.iter().map(|part| part.item.integral).chain(finished.iter().copied()))
        };
        let (mut stop, mut next_look) = (settings.validate().err(), 0);
        while stop.is_none()
            && let Some(&Ranked { item: part, .. }) = open.peek()
        {
            // Summing at growing intervals keeps the run linear.
            if settings.steps >= next_look {
                let width = total(&open, &finished).wid();
                let left_to_gain = part.integral.wid() * open.len() as f64;
                if width <= tolerance || left_to_gain < width / 1024.0 {
                    break;
                }
                next_look = settings.steps + settings.steps / 8;
            }
            match halves(part.x).filter(|_| !part.is_final) {
                Some(halves) => {
                    stop = (0..2).find_map(|_| settings.step(open.len()).err());
                    if stop.is_none() {
                        open.pop();
                        open.extend(halves.map(|half| ranked(self.part(half))));
                    }
                }
                None if part.integral.is_common() => finished.extend(open.pop().map(|part| part.item.integral)),
                None => break,
            }
        }
        (total(&open, &finished), stop)
    }
}
