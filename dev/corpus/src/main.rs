//! Prints the corpus score and the formulas that remain widest.

use corpus::{Encloser, FORMULAS, Formula, SCALES, cases, geometric_mean, score};
use std::process::ExitCode;

type Way = fn(&Formula) -> Encloser;

const WAYS: [(&str, Way); 3] =
    [("as written", |f| f.as_written), ("effort = fast", |f| f.fast), ("interval!", |f| f.tight)];
const WIDEST_SHOWN: usize = 12;

fn main() -> ExitCode {
    let cases = cases();
    println!("Mean of enclosure width over true width, and share of boxes within 1%\n");
    println!("{:22}{:>14}{:>14}{:>14}", "", "whole box", "1/4", "1/32");
    for (name, way) in WAYS {
        let cells = SCALES
            .map(|scale| score(&cases, scale, way))
            .map(|(mean, close)| format!("{mean:9.3} {:3.0}%", 100.0 * close));
        println!("{name:22}{}", cells.concat());
    }

    let ratios_of = |formula: &Formula| {
        let own = |scale| cases.iter().filter(move |case| case.formula.name == formula.name && case.scale == scale);
        SCALES.map(|scale| geometric_mean(own(scale).map(|case| case.ratio(formula.tight))))
    };
    let mut widest: Vec<_> = FORMULAS.iter().map(|formula| (formula.name, ratios_of(formula))).collect();
    widest.sort_by(|a, b| geometric_mean(b.1).total_cmp(&geometric_mean(a.1)));
    println!("\nWidest");
    for (name, ratios) in
        &widest[..if std::env::args().any(|arg| arg == "--all") { widest.len() } else { WIDEST_SHOWN }]
    {
        println!("{name:22}{}", ratios.map(|ratio| format!("{ratio:9.3}     ")).concat().trim_end());
    }

    let faults: Vec<_> = cases.iter().filter_map(corpus::Case::fault).collect();
    faults.iter().for_each(|fault| eprintln!("{fault}"));
    println!("\n{} boxes, {} with a lost point or wider than as written", cases.len(), faults.len());
    if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
