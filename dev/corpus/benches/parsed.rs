//! `Formula::parse` beside `interval!` on both corpora: the bounds, the time to make a formula, and that of a call.
//!
//! The two take turns, and the fastest round of each counts, so that other load on the machine cancels.

use corpus::parsed::differing;
use corpus::{Case, by_formula, geometric_mean, groups};
use std::hint::black_box;
use std::time::Instant;
use tight_interval::Interval;

const ROUNDS_OF_PARSING: usize = 3;
const ROUNDS_OF_CALLS: usize = 9;
/// How often a round of calls goes over a formula's boxes.
const PASSES: usize = 20;

struct Row {
    name: &'static str,
    differing_boxes: usize,
    milliseconds_to_make: f64,
    /// The time of a call, in compiled calls.
    call: f64,
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn seconds_of_calls(own: &[Case], enclose: impl Fn(&[Interval]) -> Interval) -> f64 {
    seconds(|| {
        for case in own.iter().cycle().take(PASSES * own.len()) {
            let _ = black_box(enclose(black_box(&case.sides)));
        }
    })
}

fn measured(own: &[Case]) -> Row {
    let formula = own[0].formula;
    let to_make = (0..ROUNDS_OF_PARSING).map(|_| seconds(|| formula.parsed())).fold(f64::INFINITY, f64::min);
    let (parsed, mut compiled_time, mut parsed_time) = (formula.parsed(), f64::INFINITY, f64::INFINITY);
    for _ in 0..ROUNDS_OF_CALLS {
        compiled_time = compiled_time.min(seconds_of_calls(own, black_box(formula.tight)));
        parsed_time = parsed_time.min(seconds_of_calls(own, |sides| parsed.enclose(sides)));
    }
    let (differing_boxes, call) = (differing(own).len(), parsed_time / compiled_time);
    Row { name: formula.name, differing_boxes, milliseconds_to_make: 1e3 * to_make, call }
}

fn summary(rows: &[Row], figure: fn(&Row) -> f64) -> String {
    let worst = rows.iter().max_by(|a, b| figure(a).total_cmp(&figure(b))).expect("there are formulas");
    let mean = geometric_mean(rows.iter().map(figure));
    format!("geometric mean {mean:.2}, worst {:.2} ({})", figure(worst), worst.name)
}

fn main() {
    let cases: Vec<_> = groups().into_iter().flat_map(|(_, cases)| cases).collect();
    let mut rows = Vec::new();
    println!("{:24}{:>16}{:>14}{:>18}", "", "differing boxes", "to make, ms", "call / compiled");
    for row in by_formula(&cases).map(measured) {
        println!("{:24}{:16}{:14.2}{:18.2}", row.name, row.differing_boxes, row.milliseconds_to_make, row.call);
        rows.push(row);
    }
    let differing_boxes: usize = rows.iter().map(|row| row.differing_boxes).sum();
    println!("\nBoxes with differing bits: {differing_boxes} of {}", cases.len());
    println!("Milliseconds to make a formula: {}", summary(&rows, |row| row.milliseconds_to_make));
    println!("A call, in compiled calls: {}", summary(&rows, |row| row.call));
}
