//! An angle as whole steps around the circle, and a small rest.

use super::double_double::{DoubleDouble, Split};
use super::power_of_two;
use crate::exact::decompose;
use std::f64::consts::TAU;

const STEP_BITS: u32 = 8;
pub(super) const STEPS_PER_TURN: usize = 1 << STEP_BITS;

/// One step, π/128, as a sum. The first two parts have 26 bits.
const STEP: [f64; 3] = [52707179.0 * power_of_two(-31), -31320436.0 * power_of_two(-57), 9.567553118338697e-19];

/// The bits of 1/(2π), from 128 places before the point.
const TURNS_PER_RADIAN: [u64; 22] = [
    0,
    0,
    0x28be_60db_9391_054a,
    0x7f09_d5f4_7d4d_3770,
    0x36d8_a566_4f10_e410,
    0x7f94_58ea_f7ae_f158,
    0x6dc9_1b8e_9093_74b8,
    0x0192_4bba_8274_6487,
    0x3f87_7ac7_2c4a_69cf,
    0xba20_8d7d_4bae_d121,
    0x3a67_1c09_ad17_df90,
    0x4e64_758e_60d4_ce7d,
    0x2721_17e2_ef7e_4a0e,
    0xc7fe_25ff_f781_6603,
    0xfbcb_c462_d682_9b47,
    0xdb4d_9fb3_c9f2_c26d,
    0xd3d1_8fd9_a797_fa8b,
    0x5d49_eeb1_faf9_7c5e,
    0xcf41_ce7d_e294_a4ba,
    0x9afe_d7ec_47e3_5742,
    0x1580_cc11_bf1e_daea,
    0xfc33_ef08_26bd_0d87,
];

/// The angle `steps · π/128 + rest`, less whole turns. The rest is hardly more than half a step.
pub(super) struct Angle<Rest> {
    pub steps: usize,
    pub rest: Rest,
}

/// The rest to 79 bits, and the bound on a further error that is not relative to it.
#[inline(always)]
pub(super) fn reduce_quickly(x: f64) -> (Angle<Split>, f64) {
    // Below this the count of steps has 26 bits.
    const MODERATE: f64 = power_of_two(20);
    // Adding this rounds to an integer, which lands in the last bits.
    const ROUNDER: f64 = 1.5 * power_of_two(52);
    if x.abs() >= MODERATE {
        let Angle { steps, rest } = reduce(x);
        return (Angle { steps, rest: rest.split() }, 0.0);
    }
    let shifted = x * (STEPS_PER_TURN as f64 / TAU) + ROUNDER;
    let count = shifted - ROUNDER;
    // Both products are exact. So are the differences, which are small and end at or before 2^-59.
    let Split { head, tail } = Split::of(x - count * STEP[0] - count * STEP[1]);
    let rest = Split { head, tail: tail - count * STEP[2] };
    (Angle { steps: shifted.to_bits() as usize % STEPS_PER_TURN, rest }, x.abs() * power_of_two(-100))
}

/// For a finite `x` of magnitude 2^-27 or more.
///
/// The fraction of a turn errs by less than 2^-190. No double is within 2^-62 of a multiple of π/2
/// other than zero, so a sine or cosine near zero keeps its relative precision.
pub(super) fn reduce(x: f64) -> Angle<DoubleDouble> {
    let (leading, trailing) = fraction_of_a_turn(x.abs());
    let steps = (leading.wrapping_add(1 << (127 - STEP_BITS)) >> (128 - STEP_BITS)) as usize;
    // What is left of the leading bits is negative just where the steps were rounded up.
    let turns = signed_fraction(leading.cast_signed() << STEP_BITS >> STEP_BITS, trailing);
    let rest = turns * DoubleDouble::TAU;
    if x > 0.0 { Angle { steps, rest } } else { Angle { steps: steps.wrapping_neg() % STEPS_PER_TURN, rest: -rest } }
}

/// `leading · 2^-128 + trailing · 2^-192`, for a `leading` that is neither 0 nor -1.
fn signed_fraction(leading: i128, trailing: u64) -> DoubleDouble {
    let spare_bits = (if leading < 0 { !leading } else { leading }).leading_zeros() - 1;
    let bits = leading << spare_bits | (u128::from(trailing) << 64).unbounded_shr(128 - spare_bits).cast_signed();
    let unit = power_of_two(-128 - spare_bits.cast_signed());
    // The first 53 bits and the next 63.
    let (high, low) = ((bits >> 75) as i64, (bits >> 12) as i64 & i64::MAX);
    DoubleDouble::ordered_sum(high as f64 * (unit * power_of_two(75)), low as f64 * (unit * power_of_two(12)))
}

/// The first 128 bits after the point of `x / (2π)`, and the next 64.
fn fraction_of_a_turn(x: f64) -> (u128, u64) {
    let (mantissa, exponent) = decompose(x);
    // Earlier bits of the constant only add whole turns.
    let first_bit = (exponent + 128).unsigned_abs() as usize;
    let (mut product, mut carry) = ([0; 4], 0);
    for index in (0..product.len()).rev() {
        let word = first_bit / 64 + index;
        let two_words = u128::from(TURNS_PER_RADIAN[word]) << 64 | u128::from(TURNS_PER_RADIAN[word + 1]);
        let sum = (two_words << (first_bit % 64) >> 64) * u128::from(mantissa.unsigned_abs()) + carry;
        (product[index], carry) = (sum as u64, sum >> 64);
    }
    (u128::from(product[0]) << 64 | u128::from(product[1]), product[2])
}
