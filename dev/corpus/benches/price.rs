//! The time of a call in as-written evaluations, as a geometric mean over the corpus.
//!
//! A formula's time is that of one pass over its nine boxes. The three ways take turns, and the
//! fastest round of each counts, so that other load on the machine cancels.

use corpus::{FORMULAS, cases, geometric_mean, nanoseconds_per_call};

fn main() {
    let (cases, mut rows) = (cases(), Vec::new());
    println!("{:22}{:>14}{:>10}{:>10}", "", "as written, ns", "fast", "default");
    for formula in FORMULAS {
        let boxes: Vec<_> =
            cases.iter().filter(|case| case.formula.name == formula.name).map(|case| &case.sides[..]).collect();
        let [as_written, fast, tight] = nanoseconds_per_call([formula.as_written, formula.fast, formula.tight], &boxes);
        rows.push([as_written, fast / as_written, tight / as_written]);
        println!("{:22}{as_written:14.1}{:10.1}{:10.1}", formula.name, fast / as_written, tight / as_written);
    }
    let [as_written, fast, tight] = [0, 1, 2].map(|column| geometric_mean(rows.iter().map(|row| row[column])));
    println!("{:22}{as_written:14.1}{fast:10.2}{tight:10.2}", "geometric mean");
}
