//! Prints failures as they come, and totals at the end.

use crate::generator::{CONSTRUCTS, Program};
use programs::{Coverage, Failure, FailureKind, Verdict};
use std::collections::BTreeMap;
use std::time::Instant;

#[derive(Default)]
struct Tally {
    programs: usize,
    /// Traps that the macro refused, as it may.
    refusals: usize,
    failures: BTreeMap<FailureKind, usize>,
}

impl Tally {
    fn count(&mut self, verdict: &Verdict, is_refusal: bool) {
        self.programs += 1;
        if is_refusal {
            self.refusals += 1;
        } else if let Some(failure) = &verdict.failure {
            *self.failures.entry(failure.kind).or_default() += 1;
        }
    }

    fn summary(&self) -> String {
        let failed: usize = self.failures.values().sum();
        let kinds: String = self.failures.iter().map(|(kind, count)| format!(", {count} {kind:?}")).collect();
        let refusals = if self.refusals > 0 { format!("; {} traps refused", self.refusals) } else { String::new() };
        format!("{failed} of {} failed{kinds}{refusals}", self.programs)
    }
}

/// Whether it is a compile error other than a macro's panic.
fn is_refusal(failure: &Failure) -> bool {
    let has_panic = ["attribute panicked", "macro panicked"].iter().any(|words| failure.detail.contains(words));
    failure.kind == FailureKind::CompileError && !has_panic
}

pub struct Report {
    start: Instant,
    coverage: Coverage,
    all: Tally,
    /// The programs that have one construct only.
    by_construct: BTreeMap<&'static str, Tally>,
    mixed: Tally,
}

impl Report {
    pub fn start() -> Self {
        Self {
            start: Instant::now(),
            coverage: Coverage::default(),
            all: Tally::default(),
            by_construct: BTreeMap::new(),
            mixed: Tally::default(),
        }
    }

    pub fn record(&mut self, seed: u64, verdict: Verdict) {
        let program = Program::draw(seed);
        let is_refusal = program.is_trap && verdict.failure.as_ref().is_some_and(is_refusal);
        self.coverage.add(verdict.coverage);
        self.all.count(&verdict, is_refusal);
        match program.constructs[..] {
            [only] => self.by_construct.entry(only).or_default().count(&verdict, is_refusal),
            _ => self.mixed.count(&verdict, is_refusal),
        }
        if let Some(Failure { kind, detail }) = verdict.failure {
            if is_refusal {
                println!("refused seed {seed}: {}", detail.lines().next().unwrap_or_default());
                return;
            }
            println!("FAILED seed {seed} ({}): {kind:?}: {detail}\n{}", program.constructs.join(", "), program.source);
        }
    }

    pub fn print_progress(&self, count: usize) {
        eprintln!("{} s, {} to go: {}", self.start.elapsed().as_secs(), count - self.all.programs, self.all.summary());
    }

    pub fn print_totals(&self) {
        for construct in CONSTRUCTS {
            if let Some(tally) = self.by_construct.get(construct.name) {
                println!("{:30} {}", construct.name, tally.summary());
            }
        }
        println!("{:30} {}", "several constructs", self.mixed.summary());
        println!("{:30} {}", "all programs", self.all.summary());
        let Coverage { values, slopes, point_boxes, narrow_results } = self.coverage;
        println!(
            "Compared {values} values and {slopes} slopes. {narrow_results} of {point_boxes} point boxes were narrow."
        );
        if !self.coverage.is_mostly_narrow() {
            println!("FAILED: too few point boxes were narrow.");
        }
    }

    pub fn has_passed(&self) -> bool {
        self.all.failures.is_empty() && self.coverage.is_mostly_narrow()
    }
}
