//! `Formula::parse` beside `interval!` on both corpora: the bounds, the time to make a formula, and that of a call.
//!
//! The two take turns, and the fastest round of each counts, so that other load on the machine cancels.

#[path = "../src/annotated/batches.rs"]
mod batches;
#[path = "../src/annotated/tight_batches.rs"]
mod tight_batches;

use corpus::parsed::differing;
use corpus::{Case, by_formula, geometric_mean, groups, peak_kilobytes, scattered, whole_boxes};
use std::hint::black_box;
use std::time::Instant;
use tight_batches::TIGHT_BATCHES;
use tight_interval::{Formula, Interval};

const ROUNDS_OF_PARSING: usize = 3;
const ROUNDS_OF_CALLS: usize = 9;
/// How often a round of calls goes over a formula's boxes.
const PASSES: usize = 20;
const BOXES_IN_A_BATCH: usize = 2000;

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

/// The time of a batch, in compiled batches.
fn batch_ratio(whole: &Case, parsed: &Formula, compiled: batches::Way) -> f64 {
    let (sides, mut results) = (scattered(whole, BOXES_IN_A_BATCH), vec![Interval::ZERO; BOXES_IN_A_BATCH]);
    let (mut compiled_time, mut parsed_time) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..ROUNDS_OF_CALLS {
        compiled_time = compiled_time.min(seconds(|| compiled(black_box(&sides), black_box(&mut results))));
        parsed_time = parsed_time.min(seconds(|| parsed.enclose_into(black_box(&sides), black_box(&mut results))));
    }
    parsed_time / compiled_time
}

fn print_batches() {
    let (mut tight_ratios, mut fast_ratios) = (Vec::new(), Vec::new());
    for ((whole, tight), fast) in whole_boxes().iter().zip(TIGHT_BATCHES).zip(batches::BATCHES) {
        let parsed = whole.formula.parsed();
        tight_ratios.push(batch_ratio(whole, &parsed, tight.many));
        fast_ratios.push(batch_ratio(whole, &parsed.fast(), fast.many));
    }
    for (effort, ratios) in [("the default effort", tight_ratios), ("effort = fast", fast_ratios)] {
        let (worst, mean) = (ratios.iter().copied().fold(0.0, f64::max), geometric_mean(ratios));
        println!(
            "A batch of the first corpus at {effort}, in compiled batches: geometric mean {mean:.2}, worst {worst:.2}"
        );
    }
}

/// Formulas of about 10,000 operations, in `x`, `y` and `z`.
fn long_formulas() -> [(&'static str, String); 5] {
    let repeated = |operations: usize, term: fn(f64, char) -> String, end: &str| {
        let terms = (0..10_000 / operations).map(|k| term(1.0 + k as f64 / 1000.0, ['x', 'y', 'z'][k % 3]));
        terms.chain([end.to_owned()]).collect::<String>()
    };
    [
        ("waves", repeated(4, |c, v| format!("sin({c:.3}*{v} + y) + "), "0")),
        ("holes", repeated(4, |c, v| format!("sin({c:.3}*{v})/({c:.3}*{v}) + "), "0")),
        ("cases", repeated(3, |c, v| format!("if {v} < {c:.3} then {c:.3}*y else "), "0")),
        ("distances", format!("min({}", repeated(3, |c, v| format!("hypot({v} - {c:.3}, y), "), "9)"))),
        ("recurrence", format!("a = x; {}", repeated(2, |c, v| format!("a = a*{v} + {c:.3}; "), "a"))),
    ]
}

fn print_long_formulas() {
    for (name, text) in long_formulas() {
        let time = seconds(|| Formula::parse(&text, &["x", "y", "z"]).expect("it is within the limits"));
        println!("10,000 operations as {name}: {time:.2} s");
    }
    println!("Peak memory in MB: {:?}", peak_kilobytes().map(|kilobytes| kilobytes / 1024));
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
    print_batches();
    let small_stack = std::thread::Builder::new().stack_size(2 << 20);
    small_stack.spawn(print_long_formulas).expect("a thread starts").join().expect("it does not panic");
}
