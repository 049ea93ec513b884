//! Prints a hash of each function's bounds on fixed arguments. `.ci/same-bounds` compares builds and CPUs by it.

use interval_core::Interval;
use interval_core::plan::Builtin;
use std::hash::{DefaultHasher, Hash, Hasher};

/// At each, a sine, cosine, arctangent, cube root, `erf` or `erfc` lies almost halfway between two doubles.
const HARD_CASES: [f64; 12] = [
    1.6392954786457148,
    6.531417795099968,
    172.89075266533808,
    0.665430554703239,
    0.27772473379937157,
    0.9618751345390268,
    1.0536712127723507e-8,
    0.008233142193297766,
    1.3538603431225864e-8,
    2.825452684614103e-15,
    5.906537299585213e-13,
    4.919547688402071e-17,
];

/// Doubles of both signs, spread evenly over the bit patterns from `2^-spread` to `2^spread`.
fn spread_over(spread: u64) -> impl Iterator<Item = f64> {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    (0..5000_u64).map(move |index| {
        let offset = index.wrapping_mul(GOLDEN_RATIO) % (spread << 53);
        f64::from_bits(index << 63 | (((1023 - spread) << 52) + offset))
    })
}

fn print_hash(name: &str, results: impl Iterator<Item = Interval>) {
    let mut hasher = DefaultHasher::new();
    results.for_each(|result| [result.inf(), result.sup()].map(f64::to_bits).hash(&mut hasher));
    println!("{name} {:016x}", hasher.finish());
}

fn main() {
    let spread = [2, 10, 60, 1023].into_iter().flat_map(spread_over);
    let points: Vec<Interval> = HARD_CASES.into_iter().chain(spread).map(Interval::from).collect();
    for function in Builtin::ALL {
        print_hash(function.name(), points.windows(function.arity()).map(|args| function.apply(args)));
    }
    // Few of the points fall where `erfc` underflows.
    print_hash("erfc_tail", (0..5000).map(|step| Interval::from(26.0 + f64::from(step) / 3700.0).erfc()));
    print_hash("sin_cos", points.iter().flat_map(|x| <[Interval; 2]>::from(x.sin_cos())));
}
