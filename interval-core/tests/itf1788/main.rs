//! Runs every statement of ITF1788, the public test suite of IEEE 1788.
//!
//! The files are read from the directory in `ITF1788_DIR`, or else from `../shared/itf1788` beside the
//! repository. Without that directory the test is ignored.

mod operations;
mod statement;
mod value;
mod verdict;

use libtest_mimic::{Arguments, Completion, Failed, Trial};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};
use verdict::Verdict;

const STATEMENTS: usize = 5529;

fn main() -> ExitCode {
    let trial = Trial::ignorable_test("every_statement", || {
        let directory = directory();
        if !directory.is_dir() {
            let reason = format!("no directory {}; set ITF1788_DIR to the .itl files", directory.display());
            return Ok(Completion::ignored_with(reason));
        }
        run_files(&directory).map(|()| Completion::Completed)
    });
    libtest_mimic::run(&Arguments::from_args(), vec![trial]).exit_code()
}

fn directory() -> PathBuf {
    let beside_repository = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/itf1788");
    env::var_os("ITF1788_DIR").map_or_else(beside_repository, PathBuf::from)
}

fn run_files(directory: &Path) -> Result<(), Failed> {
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
    println!("ITF1788: {total} statements, {equal} equal, {within_margin} within the margin, {wrong} wrong");
    if total != STATEMENTS {
        failures.push(format!("found {total} statements, not {STATEMENTS}"));
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\n").into()) }
}
