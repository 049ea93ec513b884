//! Doubles and intervals that favour the places where rounding goes wrong.

use interval_core::Interval;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// The least positive double.
pub const TINY: f64 = f64::from_bits(1);

/// A fixed seed, and `cases` cases unless `PROPTEST_CASES` says otherwise.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1968), failure_persistence: None, ..ProptestConfig::default() }
}

/// Both signs of each, zero and infinity included.
pub fn edge_values() -> Vec<f64> {
    let magnitudes = [
        0.0,
        TINY,
        3.0 * TINY,
        f64::MIN_POSITIVE.next_down(),
        f64::MIN_POSITIVE,
        f64::MIN_POSITIVE.sqrt().next_up(),
        0.1,
        1.0_f64.next_down(),
        1.0,
        1.0_f64.next_up(),
        3.0,
        f64::MAX.sqrt().next_up(),
        f64::MAX / 2.0,
        f64::MAX,
        f64::INFINITY,
    ];
    magnitudes.into_iter().flat_map(|magnitude| [-magnitude, magnitude]).collect()
}

/// Every interval between two edge values, and the empty one.
pub fn edge_intervals() -> Vec<Interval> {
    let values = edge_values();
    let pairs = values.iter().flat_map(|&inf| values.iter().map(move |&sup| (inf, sup)));
    pairs.filter_map(|(inf, sup)| Interval::try_new(inf, sup).ok()).chain([Interval::EMPTY]).collect()
}

/// Any double but NaN.
pub fn double() -> impl Strategy<Value = f64> {
    const FRACTION: u64 = (1 << 52) - 1;
    // Near 1; near the ends of the range; and where a product of two reaches those ends.
    let biased_exponent = prop_oneof![
        3 => 1020..1027_u64, 2 => 960..1090_u64, 2 => 0..2047_u64,
        1 => 0..3_u64, 1 => 0..60_u64, 1 => 2043..2047_u64, 1 => 480..515_u64, 1 => 1532..1538_u64,
    ];
    // Runs of zeros or ones give exact results, ties and carries.
    let fraction = (any::<u64>(), 0..53_u32, 0..5_u8).prop_map(|(bits, run, pattern)| match pattern {
        0 => bits << run,
        1 => (bits & FRACTION) >> run,
        2 => !((bits & FRACTION) >> run),
        _ => bits,
    });
    let assembled = (any::<bool>(), biased_exponent, fraction).prop_map(|(negative, exponent, fraction)| {
        f64::from_bits(u64::from(negative) << 63 | exponent << 52 | fraction & FRACTION)
    });
    prop_oneof![6 => assembled, 1 => select(edge_values()), 1 => (-8..=8).prop_map(|half| f64::from(half) / 2.0)]
}

pub fn finite_double() -> impl Strategy<Value = f64> {
    double().prop_map(|value| value.clamp(f64::MIN, f64::MAX))
}

pub fn interval() -> impl Strategy<Value = Interval> {
    let between = |a: f64, b: f64| Interval::try_new(a, b).or(Interval::try_new(b, a)).unwrap_or(Interval::EMPTY);
    prop_oneof![
        20 => (double(), double()).prop_map(move |(a, b)| between(a, b)),
        6 => double().prop_map(move |a| between(a, a)),
        3 => double().prop_map(move |a| between(a, a.next_up())),
        1 => Just(Interval::EMPTY),
    ]
}
