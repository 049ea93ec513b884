//! The fixed arguments. They are made from bits and by basic arithmetic, which every machine does alike.

use interval_core::Interval;

/// At each, a sine, cosine, arctangent, cube root, `erf` or `erfc` lies almost halfway between two doubles.
pub const HARD_CASES: [f64; 16] = [
    1.6392954786457148,
    6.531417795099968,
    3.2146036897957497,
    1.0_f64.next_down(),
    8.0_f64.next_up(),
    172.89075266533808,
    0.665430554703239,
    0.27772473379937157,
    0.9618751345390268,
    1.0536712127723507e-8,
    0.008233142193297766,
    0.0010320536330942925,
    1.3538603431225864e-8,
    2.825452684614103e-15,
    5.906537299585213e-13,
    4.919547688402071e-17,
];

/// Their sums, products and quotients are exact, inexact, subnormal, too small, too large and undefined.
const EDGES: [f64; 11] = [
    0.0,
    f64::from_bits(1),
    f64::MIN_POSITIVE.next_down(),
    1.5e-162,
    0.1,
    1.0,
    1.0_f64.next_up(),
    3.0,
    1.4e154,
    f64::MAX,
    f64::INFINITY,
];

/// Doubles of both signs, scattered over the bit patterns from `2^-spread` to `2^spread`.
pub fn spread_over(spread: u64) -> impl Iterator<Item = f64> {
    (1..).map(move |index| {
        let bits = crate::report::mix(index);
        f64::from_bits(bits & 1 << 63 | (((1023 - spread) << 52) + (bits << 1 >> 1) % (spread << 53)))
    })
}

/// `count` points at each of four scales.
pub fn points(count: usize) -> Vec<Interval> {
    [2, 10, 60, 1023].into_iter().flat_map(|spread| spread_over(spread).take(count)).map(Interval::from).collect()
}

/// `count` intervals at each of four scales.
pub fn intervals(count: usize) -> Vec<Interval> {
    points(2 * count).chunks(2).map(|ends| ends[0].hull(ends[1])).collect()
}

/// The empty set, and each interval whose ends are edges of either sign.
pub fn edge_intervals() -> Vec<Interval> {
    let ends = || EDGES.into_iter().flat_map(|end| [end, -end]);
    let pairs = ends().flat_map(|inf| ends().map(move |sup| (inf, sup)));
    let valid = pairs.filter(|&(inf, sup)| inf <= sup && inf < f64::INFINITY && sup > f64::NEG_INFINITY);
    valid.map(|(inf, sup)| Interval::new(inf, sup)).chain([Interval::EMPTY]).collect()
}
