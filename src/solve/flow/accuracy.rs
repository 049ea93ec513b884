//! How accurate a step must be. Truncation is cured by a shorter step, and the errors of a wide set by a cut.
//!
//! Powers and logarithms are the library's, which are the same on every CPU.

use super::set::Image;
use crate::Interval;
use crate::solve::boxes::width;
use std::ops::RangeInclusive;

/// The orders to ask for. A step has a lower one where the field lacks derivatives.
pub const ORDERS: RangeInclusive<usize> = 8..=20;

// These are shares of the set's width. They trade time for tightness, and any values would be sound.
/// The most that one step's truncation may be.
const TRUNCATION_SHARE: f64 = 1e-3;
/// The most truncation that a loose tolerance can excuse in a wide set.
const HARMLESS_SHARE: f64 = 1e-8;
/// The most that one step's models may miss without a cut, with the growth that is foreseen for it.
const SMOOTH_SHARE: f64 = 2e-4;
/// The same at a kink, where a cut gains only a factor of two.
const ROUGH_SHARE: f64 = 4e-3;
/// The most that the old errors may be foreseen to gain. The forecast is gloomy, since later cuts slow the growth.
const GROWTH_SHARE: f64 = 0.1;
/// The part of a step's error that does not count against the tolerance.
const FREE_SHARE: f64 = 0.01;

/// The forecast of growth ends at `e` to this power.
const HORIZON: f64 = 8.0;
/// An error of up to so many roundings may be nothing else, and no cut would lessen it.
const NOISE: f64 = 1000.0;

/// What is known before a step. Each number is a width, in the widest unknown.
pub struct Accuracy {
    /// The step's part of the tolerance.
    pub by_tolerance: f64,
    /// One rounding of the largest unknown.
    pub rounding: f64,
    /// Of the set from the whole initial box, without its errors.
    pub width: f64,
    /// Of the errors of all earlier steps.
    pub old_errors: f64,
    /// Whether the step may meet a kink.
    pub is_rough: bool,
}

/// The errors of a step that has been made.
#[derive(Clone, Copy)]
pub struct Measured {
    /// All that the step itself adds.
    pub error: f64,
    /// The part of that which is not truncation: what the polynomials in the initial value miss.
    of_models: f64,
    /// What the old errors gain.
    spread: f64,
    /// The same as a share of them.
    rate: f64,
}

impl Measured {
    pub fn of(image: &Image, truncation: f64, old_errors: f64) -> Self {
        let error = image.models.iter().map(|model| model.error()).fold(0.0, f64::max);
        let spread = width(&image.spread);
        let rate = if old_errors > 0.0 { spread / old_errors } else { image.variation };
        Self { error, of_models: (error - truncation).max(0.0), spread, rate }
    }
}

impl Accuracy {
    /// A truncation that is always good enough. A loose tolerance does not raise it in a wide set, where the errors would
    /// grow and call for cuts, which cost more than the longer steps save.
    fn harmless_truncation(&self) -> f64 {
        let is_wide = self.width > NOISE * self.rounding && !self.is_rough;
        self.by_tolerance.min(if is_wide { HARMLESS_SHARE * self.width } else { f64::INFINITY }).max(self.rounding)
    }

    /// A step with more is refused before its models are made.
    pub fn most_truncation(&self) -> f64 {
        self.harmless_truncation().max(TRUNCATION_SHARE * (self.width + self.old_errors))
    }

    /// There is no use in a truncation far below the other errors. At a kink it falls too slowly to follow them.
    pub fn aim_for_truncation(&self, measured: Measured) -> f64 {
        let beside_others = 0.1 * (measured.of_models + 0.1 * measured.spread);
        let aim = if self.is_rough { self.most_truncation() } else { self.most_truncation().min(beside_others) };
        aim.max(self.harmless_truncation())
    }

    /// Missing the aim by a little is not worth a second try, unless the tolerance sets it.
    pub fn accepts(&self, truncation: f64, measured: Measured) -> bool {
        let aim = self.aim_for_truncation(measured);
        truncation <= if aim > self.harmless_truncation() { self.most_truncation().min(4.0 * aim) } else { aim }
    }

    /// Errors grow exponentially, at a rate in proportion to the piece's width. A cut slows that but undoes nothing, so
    /// it must come while they are small.
    pub fn calls_for_cut(&self, measured: Measured, steps_ahead: f64) -> bool {
        let noise = NOISE * self.rounding;
        if self.is_rough {
            // The rate at a kink says nothing of the time after it.
            return measured.of_models > (ROUGH_SHARE * self.width).max(noise);
        }
        let growth = Interval::from((measured.rate * steps_ahead).min(HORIZON)).exp().inf();
        measured.of_models > (SMOOTH_SHARE * self.width / growth).max(noise)
            || self.old_errors * (growth - 1.0) > (GROWTH_SHARE * self.width).max(noise * steps_ahead)
    }

    /// The part of a step's error that counts against the tolerance.
    pub fn counted(&self, error: f64) -> f64 {
        (error - FREE_SHARE * self.width).max(0.0)
    }
}

/// The factor that should bring a step's truncation somewhat below the aim. It is below 1 if the aim was missed.
pub fn change_of_length(truncation: f64, aim: f64, order: usize) -> f64 {
    let ideal = Interval::from(aim / truncation).powf(Interval::from(order).recip()).inf();
    (0.9 * ideal).clamp(0.25, 1.5)
}

/// The work for a given time is least with an order of about half the natural logarithm of the accuracy.
pub fn order_for(relative_error: f64) -> usize {
    let order = 2.0 - 0.5 * Interval::from(relative_error).ln().sup();
    (order as usize).clamp(*ORDERS.start(), *ORDERS.end())
}
