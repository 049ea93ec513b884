//! Taylor series with an interval remainder.

use super::Stop;
use super::boxes::halves;
use crate::function::Shared;
use crate::series::{Expansion, Recording, horner};
use crate::{Interval, RealFunction};

/// The work grows with the square of the order, and doubles underflow long before this.
const MAX_ORDER: usize = 4096;
/// How often an argument is halved in search of parts on which the polynomial is monotonic.
const HALVINGS: u32 = 8;

/// A Taylor polynomial, which can bound its own remainder.
#[derive(Clone, Debug)]
#[must_use]
pub struct Taylor {
    function: Shared<1, 1>,
    recording: Recording,
    centre: Interval,
    coefficients: Vec<Interval>,
    stop: Option<Stop>,
}

/// Expands `function` about `centre`, which may be uncertain, up to the power `order`.
///
/// ```
/// use tight_interval::{Interval, enclose, interval, solve};
///
/// #[enclose]
/// fn sine(x: f64) -> f64 { x.sin() }
///
/// let series = solve::taylor(sine::FN, 0.0, 11);
/// assert_eq!(series.coefficients()[3], interval!(-1 / 6));
/// let x = interval!([0.99, 1.01]);
/// assert!(series.at(x).is_subset(interval!([0.836025, 0.846832])));
/// ```
pub fn taylor(function: impl RealFunction<1, 1>, centre: impl Into<Interval>, order: usize) -> Taylor {
    let (recording, centre, stop) =
        (Recording::of(&function.transcript()), centre.into(), (order > MAX_ORDER).then_some(Stop::Budget));
    let coefficients = coefficients(&function, &recording, centre, order.min(MAX_ORDER));
    Taylor { function: function.shared(), recording, centre, coefficients, stop }
}

fn coefficients(function: &dyn RealFunction<1, 1>, recording: &Recording, x: Interval, order: usize) -> Vec<Interval> {
    if x.is_empty() {
        return vec![x; order + 1];
    }
    let is_continuous = |x: Interval| function.decorated([x])[0].is_continuous();
    // A branch that holds at one point only, as under `x == 0.0`, says nothing about derivatives.
    let has_a_side =
        || [x.inf().next_down(), x.sup().next_up()].into_iter().any(|next| is_continuous(x.hull(next.into())));
    let mut coefficients = if is_continuous(x) {
        Expansion::of_one_variable(recording, x, 1.0, if !x.is_singleton() || has_a_side() { order } else { 0 })
    } else {
        Vec::new()
    };
    coefficients.resize(order + 1, Interval::ENTIRE);
    coefficients
}

impl Taylor {
    /// The derivatives at the centre over the factorials, from the zeroth up. At a kink one
    /// holds the derivatives from both sides. Any other that may not exist is unbounded, as are all
    /// after it. Where a branch ends they are those from that branch's side.
    pub fn coefficients(&self) -> &[Interval] {
        &self.coefficients
    }

    /// Encloses the function's values on `x`: the range of the polynomial plus the remainder.
    pub fn at(&self, x: impl Into<Interval>) -> Interval {
        let x = x.into();
        let slopes: Vec<_> =
            self.coefficients.iter().zip(0_usize..).skip(1).map(|(coefficient, power)| coefficient * power).collect();
        polynomial_range(&self.coefficients, &slopes, x - self.centre, HALVINGS) + self.remainder(x)
    }

    /// Encloses the function minus the polynomial on `x`, in Lagrange's form. It is the entire line
    /// unless the function is known to be smooth from the centre to `x`.
    pub fn remainder(&self, x: impl Into<Interval>) -> Interval {
        let (x, power) = (x.into(), self.coefficients.len());
        let next = coefficients(&*self.function, &self.recording, self.centre.hull(x), power)[power];
        let offset = (x - self.centre).powi(power as i32);
        if next.is_common() || offset.is_empty() { next * offset } else { Interval::ENTIRE }
    }

    /// [`Stop::Budget`] if the order was cut to 4,096.
    #[must_use]
    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }
}

/// Where the slope keeps its sign, each polynomial with these coefficients is extreme at the ends.
fn polynomial_range(coefficients: &[Interval], slopes: &[Interval], x: Interval, halvings: u32) -> Interval {
    let (plain, slope) = (horner(coefficients, x), horner(slopes, x));
    if !x.is_common() || !slope.is_common() {
        return plain;
    }
    let at = |point: f64| horner(coefficients, point.into());
    plain.intersection(match halves(x) {
        _ if slope.inf() >= 0.0 || slope.sup() <= 0.0 => at(x.inf()).hull(at(x.sup())),
        Some(parts) if halvings > 0 => {
            let [first, second] = parts.map(|part| polynomial_range(coefficients, slopes, part, halvings - 1));
            first.hull(second)
        }
        _ => at(x.mid()) + slope * (x - x.mid()),
    })
}
