//! The functions that a plan can call. Their dependency takes another path where there is FMA.

use crate::inputs::{HARD_CASES, edge_intervals, intervals, points};
use crate::report::{hash, print};
use interval_core::Interval;
use interval_core::plan::Builtin;
use std::f64::consts::PI;

/// Arguments at and between the entries of the tables for the sine and the arctangent.
fn seams() -> impl Iterator<Item = f64> {
    let waves = (1..=512).flat_map(|step| [step, -85_000_000 - step]).map(|step| f64::from(step) * PI / 256.0);
    let arctangents = (0..=20).flat_map(|shift| (64..128).map(move |step| f64::from(step << shift) / 32768.0));
    waves.chain(arctangents)
}

pub fn report() {
    // An unoptimized build, as in CI, has time for fewer.
    let count = if cfg!(debug_assertions) { 3000 } else { 25_000 };
    let hard = HARD_CASES.into_iter().flat_map(|x| [x, -x]).chain(seams()).map(Interval::from).collect();
    let arguments = [hard, edge_intervals(), points(count), intervals(count / 10)].concat();
    for function in Builtin::ALL {
        print(function.name(), hash(arguments.windows(function.arity()).map(|args| function.apply(args))));
    }
    // Few of the points fall where `erfc` underflows.
    print("erfc_tail", hash((0..5000).map(|step| Interval::from(26.0 + f64::from(step) / 3700.0).erfc())));
    print("sin_cos", hash(arguments.iter().flat_map(|x| <[Interval; 2]>::from(x.sin_cos()))));
}
