//! `exp`, `ln`, `sin` and `cos` of four intervals at once, to the same bits as one at a time.
//!
//! Each end gets an estimate with a bounded error. Where that proves which double is nearest, the method of
//! [`Interval`] has found the same one. Any other lane, and any with an extreme end, is left to that method.

mod exponential;
mod logarithm;
mod sine;

pub use exponential::exp;
pub use logarithm::ln;
pub use sine::{cos, sin, sin_cos, sin_cos_of_one};

use super::double_double::DoubleDouble;
use super::power_of_two;
use crate::Interval;
use crate::rounding::Pair;
use crate::rounding::lanes::{Four, Quad, Truths, Wide};

/// An interval in each of four lanes.
pub type Intervals = Wide<[f64; 4]>;

/// Adding this rounds a number below 2^51 to an integer, which lands in the last bits.
const ROUNDER: f64 = 1.5 * power_of_two(52);

const LN_2: DoubleDouble = DoubleDouble { high: std::f64::consts::LN_2, low: 2.319_046_813_846_299_6e-17 };

/// The doubles nearest to four values, in the lanes where it `is_sure`.
#[derive(Clone, Copy)]
struct Nearest {
    value: Quad,
    is_sure: Truths,
}

impl Nearest {
    /// For values within `error` of `high + low`, in the lanes where that `holds`.
    #[inline(always)]
    fn to(high: Quad, low: Quad, error: Quad, holds: Truths) -> Self {
        let (least, greatest) = (high + (low - error), high + (low + error));
        Self { value: least, is_sure: least.equal(greatest) & holds }
    }
}

/// The polynomial with these coefficients, lowest first, at `x`.
#[inline(always)]
fn polynomial<const N: usize>(x: Quad, coefficients: [f64; N]) -> Quad {
    let mut sum = x.mul_add(coefficients[N - 1], coefficients[N - 2]);
    for index in (0..N - 2).rev() {
        sum = sum.mul_add(x, coefficients[index]);
    }
    sum
}

/// The lower ends and the upper ends.
#[inline(always)]
fn ends(four: Four, x: &Intervals) -> (Quad, Quad) {
    (-four.quad(x.negated_inf), four.quad(x.sup))
}

/// The range of an increasing function from its values at the ends, which are not zero.
#[inline(always)]
fn increasing(x: &Intervals, least: Nearest, greatest: Nearest, function: fn(Interval) -> Interval) -> Intervals {
    let range = Wide { negated_inf: (-least.value).next_up(), sup: greatest.value.next_up() };
    completed(range, least.is_sure & greatest.is_sure, x, function)
}

/// `range` in the lanes where it `is_sure`, and `function` of `x` in the others.
#[inline(always)]
fn completed(range: Wide<Quad>, is_sure: Truths, x: &Intervals, function: fn(Interval) -> Interval) -> Intervals {
    #[cold]
    fn mended(mut range: Intervals, sure_lanes: u32, x: &Intervals, function: fn(Interval) -> Interval) -> Intervals {
        for lane in (0..4).filter(|lane| sure_lanes >> lane & 1 == 0) {
            let argument = Interval(Pair::new(x.negated_inf[lane], x.sup[lane]));
            [range.negated_inf[lane], range.sup[lane]] = function(argument).0.lanes();
        }
        range
    }
    let range = Wide { negated_inf: range.negated_inf.numbers(), sup: range.sup.numbers() };
    if is_sure.bits() == 0b1111 { range } else { mended(range, is_sure.bits(), x, function) }
}
