//! Batches of the first corpus against single calls.

#[path = "../src/annotated/batches.rs"]
mod batches;
#[path = "../src/annotated/tight_batches.rs"]
mod tight_batches;

use batches::{BATCHES, Batch, Way};
use corpus::{Case, Formula, geometric_mean, peak_kilobytes, scattered, whole_boxes};
use std::hint::black_box;
use std::time::Instant;
use tight_batches::TIGHT_BATCHES;
use tight_interval::__private::Backend;
use tight_interval::Interval;

/// For each box, in the fastest of some rounds.
fn nanoseconds(way: Way, whole: &Case, count: usize, rounds: usize) -> f64 {
    let (sides, mut results) = (scattered(whole, count), vec![Interval::ZERO; count]);
    let mut round = || {
        let start = Instant::now();
        way(black_box(&sides), black_box(&mut results));
        start.elapsed().as_secs_f64() * 1e9 / count as f64
    };
    (0..rounds).map(|_| round()).fold(f64::INFINITY, f64::min)
}

/// Single calls and the batch take turns, so that other load on the machine cancels.
fn compare(title: &str, formulas: &[(&Case, &Batch)]) {
    println!("{title}: ns a box, geometric mean over {} formulas", formulas.len());
    for backend in Backend::available() {
        let times = |&(whole, batch): &(&Case, &Batch)| {
            let turn = |_| [batch.single, batch.many].map(|way| nanoseconds(way, whole, 2000, 2));
            (0..3).map(turn).fold([f64::INFINITY; 2], |a, b| [a[0].min(b[0]), a[1].min(b[1])])
        };
        let times: Vec<_> = backend.force(|| formulas.iter().map(times).collect());
        let [single, many] = [0, 1].map(|way| geometric_mean(times.iter().map(|both| both[way])));
        let gains = times.iter().map(|[single, many]| single / many);
        let (least, doubled) = (gains.clone().fold(f64::INFINITY, f64::min), gains.filter(|&gain| gain >= 2.0).count());
        println!(
            "  {:10} single {single:7.2}   batch {many:7.2}   gain {:.2}, least {least:.2}, two or more on {doubled}",
            format!("{backend:?}"),
            single / many
        );
    }
}

/// Whether it calls any function that needs more than arithmetic and a square root.
fn is_elementary(formula: &Formula) -> bool {
    let mut methods = formula.text.split('.').skip(1).filter(|rest| rest.starts_with(char::is_lowercase));
    methods.any(|rest| !["powi(", "sqrt(", "abs(", "min(", "max("].iter().any(|name| rest.starts_with(name)))
}

fn main() {
    let wholes = whole_boxes();
    let those = |batches: &'static [Batch], is_wanted: fn(&Formula) -> bool| {
        Vec::from_iter(wholes.iter().zip(batches).filter(|(whole, _)| is_wanted(whole.formula)))
    };
    let rational = those(BATCHES, |formula| formula.is_rational);
    let (sides, mut results) = (scattered(rational[0].0, 1_000_000), vec![Interval::ONE; 1_000_000]);
    let before = peak_kilobytes();
    (rational[0].1.many)(&sides, &mut results);
    if let Some((before, after)) = before.zip(peak_kilobytes()) {
        println!("A million boxes raise the peak memory by {} kB beyond the results.", after - before);
    }
    compare("effort = fast, rational", &rational);
    compare("effort = fast, with elementary functions", &those(BATCHES, is_elementary));
    compare("default effort, all", &those(TIGHT_BATCHES, |_| true));
    compare("default effort, with elementary functions", &those(TIGHT_BATCHES, is_elementary));
    for count in [10_000, 100_000, 1_000_000] {
        let times = rational.iter().map(|(whole, batch)| nanoseconds(batch.many, whole, count, 5));
        println!("effort = fast, rational, {count:9} boxes {:6.3}", geometric_mean(times));
    }
}
