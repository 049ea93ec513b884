//! The time of a call in as-written evaluations, as a geometric mean over the first corpus and each hard family.
//!
//! A formula's time is that of one pass over its nine boxes. The three ways take turns, and the
//! fastest round of each counts, so that other load on the machine cancels.

use corpus::{by_formula, geometric_mean, groups, nanoseconds_per_call};

fn main() {
    for (group, cases) in groups() {
        let mut rows = Vec::new();
        println!("{group:22}{:>14}{:>10}{:>10}", "as written, ns", "fast", "default");
        for own in by_formula(&cases) {
            let (formula, boxes): (_, Vec<_>) = (own[0].formula, own.iter().map(|case| &case.sides[..]).collect());
            let [as_written, fast, tight] =
                nanoseconds_per_call([formula.as_written, formula.fast, formula.tight], &boxes);
            rows.push([as_written, fast / as_written, tight / as_written]);
            println!("{:22}{as_written:14.1}{:10.1}{:10.1}", formula.name, fast / as_written, tight / as_written);
        }
        let [as_written, fast, tight] = [0, 1, 2].map(|column| geometric_mean(rows.iter().map(|row| row[column])));
        println!("{:22}{as_written:14.1}{fast:10.2}{tight:10.2}\n", "geometric mean");
    }
}
