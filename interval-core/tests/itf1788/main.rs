//! Runs every statement of ITF1788, the public test suite of IEEE 1788.
//!
//! The files are read from the directory in `ITF1788_DIR`, or else from `../shared/itf1788` beside the
//! repository. Those of the reverse operations are in `ITF1788_REVERSE_DIR` or `../shared/itf1788-reverse`.
//! Without its directory a test is ignored.

mod loose;
mod operations;
mod statement;
mod value;
mod verdict;

use libtest_mimic::{Arguments, Completion, Failed, Trial};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};
use verdict::Verdict;

/// A directory of `.itl` files.
#[derive(Clone, Copy)]
struct Suite {
    test: &'static str,
    variable: &'static str,
    folder: &'static str,
    statements: usize,
}

const SUITES: [Suite; 2] = [
    Suite { test: "every_statement", variable: "ITF1788_DIR", folder: "itf1788", statements: 5529 },
    Suite {
        test: "every_reverse_statement",
        variable: "ITF1788_REVERSE_DIR",
        folder: "itf1788-reverse",
        statements: 1608,
    },
];

fn main() -> ExitCode {
    libtest_mimic::run(&Arguments::from_args(), SUITES.map(trial).into()).exit_code()
}

fn trial(suite: Suite) -> Trial {
    Trial::ignorable_test(suite.test, move || {
        let directory = directory(suite);
        if !directory.is_dir() {
            let reason = format!("no directory {}; set {} to the .itl files", directory.display(), suite.variable);
            return Ok(Completion::ignored_with(reason));
        }
        run_files(suite, &directory).map(|()| Completion::Completed)
    })
}

fn directory(suite: Suite) -> PathBuf {
    let beside_repository = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared").join(suite.folder);
    env::var_os(suite.variable).map_or_else(beside_repository, PathBuf::from)
}

fn run_files(suite: Suite, directory: &Path) -> Result<(), Failed> {
    let mut paths = fs::read_dir(directory)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, Failed>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "itl"));
    paths.sort();
    let (mut equal, mut within_margin, mut failures) = (0, 0, Vec::new());
    for path in paths {
        for statement in statement::parse_file(&fs::read_to_string(&path)?) {
            let results = operations::run(&statement.operation, &statement.arguments);
            match verdict::judge(&statement, &results) {
                Verdict::Equal => equal += 1,
                Verdict::WithinMargin => within_margin += 1,
                Verdict::Wrong => failures.push(format!("{}: {} gave {results:?}", path.display(), statement.text)),
            }
        }
    }
    let (wrong, total) = (failures.len(), equal + within_margin + failures.len());
    println!("{}: {total} statements, {equal} equal, {within_margin} within the margin, {wrong} wrong", suite.folder);
    if total != suite.statements {
        failures.push(format!("found {total} statements, not {}", suite.statements));
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\n").into()) }
}
