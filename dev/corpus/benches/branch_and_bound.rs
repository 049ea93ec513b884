//! The same branch and bound on `enclose` and on `as_written`, to 1e-6 of each whole box's true width.
//!
//! A run that uses up the default budget counts with what it used, which understates the gain.

#[path = "../src/annotated/ranges.rs"]
mod ranges;

use corpus::{Case, geometric_mean, whole_boxes};
use ranges::{RANGES, Ranger};
use std::time::{Duration, Instant};

/// Boxes, microseconds of the fastest run, and whether it converged.
fn measure(case: &Case, range: Ranger, rewritten: bool) -> (f64, f64, bool) {
    let (started, mut fastest) = (Instant::now(), Duration::MAX);
    loop {
        let start = Instant::now();
        let range = range(&case.sides, rewritten, 1e-6 * case.attained.wid());
        fastest = fastest.min(start.elapsed());
        if started.elapsed() > Duration::from_millis(50) {
            return ((range.steps() + 1) as f64, fastest.as_secs_f64() * 1e6, range.converged());
        }
    }
}

fn main() {
    let (mut gains, mut converged) = (Vec::new(), [0, 0]);
    println!(
        "{:22}{:>22}{:>24}\n{:22}{:>10}{:>12}{:>12}{:>12}",
        "", "enclose", "as_written", "", "boxes", "µs", "boxes", "µs"
    );
    for (case, &range) in whole_boxes().iter().zip(RANGES) {
        let (tight, written) = (measure(case, range, true), measure(case, range, false));
        converged = [converged[0] + u32::from(tight.2), converged[1] + u32::from(written.2)];
        if case.ratio(case.formula.as_written) > 1.0 + 1e-6 {
            gains.push((written.0 / tight.0, written.1 / tight.1));
        }
        let cells = [tight, written]
            .map(|(boxes, time, converged)| format!("{boxes:10}{time:12.1}{}", if converged { "  " } else { " *" }));
        println!("{:22}{}", case.formula.name, cells.concat());
    }
    println!("\n* not converged. Converged: {} with enclose, {} with as_written.", converged[0], converged[1]);
    let (boxes, time) =
        (geometric_mean(gains.iter().map(|gain| gain.0)), geometric_mean(gains.iter().map(|gain| gain.1)));
    println!(
        "On the {} formulas that are not exact as written: {boxes:.0} times fewer boxes, {time:.0} times less time.",
        gains.len()
    );
}
