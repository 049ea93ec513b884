//! The solvers on problems from IBEX's benchmarks, beside its answers and times.
//!
//! The table is not ours to publish, so it is read from `PROBLEMS`, or from `../shared/problems/problems.tsv`.
//! Arguments choose problems by a part of their names.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};
use tight_interval::solve::{Settings, dynamic};
use tight_interval::{Formula, Interval};

const TOLERANCE: f64 = 1e-6;
const TIME_LIMIT: Duration = Duration::from_secs(10);
/// Shorter times count as this, for both solvers.
const SHORTEST_SECONDS: f64 = 1e-3;
/// IBEX's enclosures are printed to 12 digits.
const PRINTING_ERROR: f64 = 1e-11;

struct Problem<'a> {
    name: &'a str,
    domain: Vec<Interval>,
    objective: Option<Formula>,
    constraints: Option<Formula>,
    targets: Vec<Interval>,
    answer: &'a str,
    ibex_seconds: f64,
}

struct Run {
    agrees: bool,
    answer: String,
    steps: usize,
    seconds: f64,
}

impl<'a> Problem<'a> {
    fn from_row(row: &'a str) -> Self {
        let fields: Vec<_> = row.split('\t').collect();
        let [name, _kind, variables, objective, constraints, answer, seconds] = fields[..] else {
            panic!("a row has seven fields")
        };
        let number = |text: &str| text.parse::<f64>().expect("it is a number");
        let variable = |text: &'a str| {
            let (name, range) = text.split_once('=')?;
            range.split_once("..").map(|(inf, sup)| (name, Interval::new(number(inf), number(sup))))
        };
        let (names, domain): (Vec<_>, _) = variables.split(' ').map(|text| variable(text).expect("it is x=a..b")).unzip();
        let (results, targets): (Vec<_>, _) = constraints.split_terminator("; ").map(constraint).unzip();
        let formula = |text: &str| Formula::parse(text, &names).unwrap_or_else(|error| panic!("{name}: {error}"));
        Self {
            name,
            domain,
            objective: (!objective.is_empty()).then(|| formula(objective)),
            constraints: (!results.is_empty()).then(|| formula(&format!("({})", results.join(", ")))),
            targets,
            answer,
            ibex_seconds: number(seconds),
        }
    }

    fn run(&self) -> Run {
        let (start, mut steps) = (Instant::now(), 0);
        let settings = Settings::new(TOLERANCE).on_progress(|_| {
            steps += 1;
            if start.elapsed() < TIME_LIMIT { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        let (agrees, answer) = match (&self.objective, &self.constraints) {
            (None, Some(system)) => {
                let roots = dynamic::solutions(system, &self.domain, settings);
                let proved = roots.iter().filter(|root| root.is_unique() && root.stop().is_none()).count();
                (proved == roots.len() && proved.to_string() == self.answer, format!("{proved} of {} proved", roots.len()))
            }
            (Some(objective), None) => self.judged(&dynamic::minimum(objective, &self.domain, settings)),
            (Some(objective), Some(constraints)) => {
                self.judged(&dynamic::minimum_where(objective, constraints, &self.targets, &self.domain, settings))
            }
            (None, None) => panic!("{} has no formula", self.name),
        };
        Run { agrees, answer, steps, seconds: start.elapsed().as_secs_f64() }
    }

    fn judged(&self, minimum: &dynamic::Minimum) -> (bool, String) {
        let expected: Interval = self.answer.parse().expect("the answer is an interval");
        let expected = expected * Interval::new(1.0 - PRINTING_ERROR, 1.0 + PRINTING_ERROR);
        (minimum.converged() && !minimum.value().is_disjoint(expected), format!("{:.8}", minimum.value()))
    }
}

fn constraint(text: &str) -> (&str, Interval) {
    let targets = [(" == 0.0", 0.0, 0.0), (" <= 0.0", f64::NEG_INFINITY, 0.0), (" >= 0.0", 0.0, f64::INFINITY)];
    let split = |(relation, inf, sup)| Some((text.strip_suffix(relation)?, Interval::new(inf, sup)));
    targets.into_iter().find_map(split).expect("a constraint compares with zero")
}

fn main() {
    let beside_checkout = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/problems/problems.tsv");
    let path = std::env::var("PROBLEMS").unwrap_or_else(|_| beside_checkout.to_owned());
    let Ok(table) = std::fs::read_to_string(&path) else {
        return println!("There is no {path}. Set PROBLEMS to the table's path.");
    };
    let wanted: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let is_wanted = |row: &&str| wanted.is_empty() || wanted.iter().any(|name| row.split('\t').take(2).any(|field| field.contains(name)));
    let (mut speedups, mut solved) = (Vec::new(), 0);
    println!("{:24}{:>8}{:>10}{:>10}{:>9}  answer", "", "steps", "seconds", "IBEX", "speedup");
    for problem in table.lines().skip(1).filter(is_wanted).map(Problem::from_row) {
        let Run { agrees, answer, steps, seconds } = problem.run();
        let speedup = problem.ibex_seconds.max(SHORTEST_SECONDS) / seconds.max(SHORTEST_SECONDS);
        let verdict = if agrees { "" } else { "  NOT SOLVED" };
        println!("{:24}{steps:8}{seconds:10.4}{:10.3}{speedup:9.1}  {answer}{verdict}", problem.name, problem.ibex_seconds);
        speedups.push(speedup);
        solved += usize::from(agrees);
    }
    let count = speedups.len();
    println!("\nSolved {solved} of {count}, at {:.1} times IBEX's speed (geometric mean)", corpus::geometric_mean(speedups.into_iter()));
}
