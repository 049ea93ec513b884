//! Seeded arguments.

use interval_core::Interval;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

/// The number of random cases in a test. Set `ELEMENTARY_CASES` for a longer run.
pub fn cases() -> usize {
    std::env::var("ELEMENTARY_CASES").map_or(1000, |count| count.parse().expect("ELEMENTARY_CASES is a count"))
}

/// Exact cases, ends of domains and thresholds of overflow and underflow, with both signs and with
/// their neighbours.
pub fn edges() -> Vec<f64> {
    let small = [0.0, 1e-310, f64::MIN_POSITIVE, 1e-162, f64::EPSILON / 4.0, f64::EPSILON, 1e-8, 0.1, 0.5];
    let moderate = [1.0, SQRT_2, 1.5, FRAC_PI_2, 2.0, 3.0, PI, 8.0, 10.0, 19.0, 22.0, 23.0, 27.0, 37.5];
    let thresholds = [308.25471555991675, 323.5, 709.782712893384, 710.475860073944, 745.1332191019411];
    let large = [1000.0, 1023.0, 1024.0, 1074.0, 1075.0, 4294967296.0, 9007199254740992.0, 1e22, 1e23, 1e154, f64::MAX];
    [&small[..], &moderate, &thresholds, &large]
        .concat()
        .into_iter()
        .flat_map(|x| [x.next_down(), x, x.next_up()])
        .flat_map(|x| [x, -x])
        .filter(|x| x.is_finite())
        .collect()
}

pub struct Samples {
    rng: TestRng,
    edges: Vec<f64>,
}

impl Samples {
    pub fn new() -> Self {
        Self { rng: TestRng::deterministic_rng(RngAlgorithm::ChaCha), edges: edges() }
    }

    pub fn integer(&mut self, least: i64, greatest: i64) -> i64 {
        least + (self.rng.next_u64() % (greatest - least + 1) as u64) as i64
    }

    pub fn uniform(&mut self, radius: f64) -> f64 {
        (self.rng.next_u64() as i64) as f64 / i64::MAX as f64 * radius
    }

    /// A double of either sign whose exponent lies in the range; -1023 gives subnormals.
    pub fn scaled(&mut self, least: i64, greatest: i64) -> f64 {
        let exponent = (self.integer(least, greatest) + 1023) as u64;
        f64::from_bits(self.rng.next_u64() & !(0x7ff << 52) | exponent << 52)
    }

    /// A finite double, of one of the kinds on which functions go wrong.
    pub fn number(&mut self) -> f64 {
        match self.integer(0, 9) {
            0 => self.scaled(-1023, 1023),
            1 => self.scaled(-1023, -1023) / (1u64 << self.integer(0, 52)) as f64,
            2 | 3 => self.scaled(-60, 60),
            4 => self.uniform(1.0),
            5 => self.uniform(20.0),
            6 => self.uniform(1100.0),
            7 => (1.0 + self.scaled(-53, -1)).copysign(self.uniform(1.0)),
            8 => self.integer(-40, 40) as f64 / 4.0,
            _ => {
                let index = self.integer(0, self.edges.len() as i64 - 1);
                self.edges[index as usize]
            }
        }
    }

    /// A bounded interval: a point, narrow or wide.
    pub fn interval(&mut self) -> Interval {
        let first = self.number();
        let second = match self.integer(0, 3) {
            0 => first,
            1 => (first + self.scaled(-8, 2)).clamp(f64::MIN, f64::MAX),
            _ => self.number(),
        };
        Interval::new(first.min(second), first.max(second))
    }

    /// An interval that holds `inner`, often with a bound in common, and sometimes unbounded.
    pub fn around(&mut self, inner: Interval) -> Interval {
        let mut beyond = |end: f64| match self.integer(0, 6) {
            0..=2 => end,
            3 => end.next_up(),
            4 => end + self.scaled(-8, 3).abs(),
            5 => end.max(self.number()),
            _ => f64::INFINITY,
        };
        Interval::new(-beyond(-inner.inf()), beyond(inner.sup()))
    }
}

/// The bounds of `x` and those of `inner` that are members.
pub fn extreme_candidates(x: Interval, inner: &[f64]) -> Vec<f64> {
    [&[x.inf(), x.sup()], inner].concat().into_iter().filter(|&point| x.contains(point)).collect()
}
