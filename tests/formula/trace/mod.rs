//! `Formula::trace`.

mod branches;
mod constants;
mod errors;
mod matrices;
mod random;
mod undefined;

use tight_interval::{Formula, Interval, Traced};

fn of_one(function: impl Fn(Traced) -> Traced) -> Formula {
    Formula::trace(1, |v| function(v[0])).unwrap()
}

fn over(formula: &Formula, inf: f64, sup: f64) -> Interval {
    formula.enclose(&[Interval::new(inf, sup)])
}

fn at(formula: &Formula, point: &[f64]) -> Interval {
    formula.enclose(&point.iter().map(|&x| Interval::from(x)).collect::<Vec<_>>())
}

/// A closure with forks is run once more than it has paths.
fn path_count(count: usize, function: impl Fn(&[Traced]) -> Traced) -> usize {
    let mut runs = 0usize;
    let counted = |v: &[Traced]| {
        runs += 1;
        function(v)
    };
    let _ = Formula::trace(count, counted).unwrap();
    (runs - 1).max(1)
}

/// Whether bounds hold a value that floats have computed, but for its rounding.
fn nearly_contains(bounds: Interval, value: f64) -> bool {
    let slack = 1e-9 * (1.0 + value.abs());
    bounds.inf() - slack <= value && value <= bounds.sup() + slack
}

/// A fixed sequence of numbers without a pattern.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % limit
    }

    /// A multiple of a quarter, so that ties are common.
    fn quarter(&mut self) -> f64 {
        self.below(17) as f64 / 4.0 - 2.0
    }
}
