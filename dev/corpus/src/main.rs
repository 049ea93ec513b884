//! Prints the scores of both corpora, and the formulas that remain widest.

use corpus::{Case, Encloser, Formula, SCALES, by_formula, geometric_mean, groups, score};
use std::process::ExitCode;

type Way = fn(&Formula) -> Encloser;

const WAYS: [(&str, Way); 3] =
    [("as written", |f| f.as_written), ("effort = fast", |f| f.fast), ("interval!", |f| f.tight)];
const WIDEST_SHOWN: usize = 12;

fn main() -> ExitCode {
    let groups = groups();
    println!("Mean of enclosure width over true width, and share of boxes within 1%");
    for (group, cases) in &groups {
        println!("\n{group:22}{:>14}{:>14}{:>14}", "whole box", "1/4", "1/32");
        for (name, way) in WAYS {
            let cells = SCALES
                .map(|scale| score(cases, scale, way))
                .map(|(mean, close)| format!("{mean:9.3} {:3.0}%", 100.0 * close));
            println!("  {name:20}{}", cells.concat());
        }
    }

    let cases: Vec<_> = groups.into_iter().flat_map(|(_, cases)| cases).collect();
    let ratios_of = |own: &[Case]| (own[0].formula.name, SCALES.map(|scale| score(own, scale, |f| f.tight).0));
    let mut widest: Vec<_> = by_formula(&cases).map(ratios_of).collect();
    widest.sort_by(|a, b| geometric_mean(b.1).total_cmp(&geometric_mean(a.1)));
    println!("\nWidest");
    for (name, ratios) in
        &widest[..if std::env::args().any(|arg| arg == "--all") { widest.len() } else { WIDEST_SHOWN }]
    {
        println!("  {name:20}{}", ratios.map(|ratio| format!("{ratio:9.3}     ")).concat().trim_end());
    }

    let faults: Vec<_> = cases.iter().filter_map(Case::fault).collect();
    faults.iter().for_each(|fault| eprintln!("{fault}"));
    println!("\n{} boxes, {} with a lost point or wider than as written", cases.len(), faults.len());
    if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
