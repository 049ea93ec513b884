//! Draws programs, compiles them in batches, runs them and reports. The README describes the command.

mod command;
mod generator;

use command::{Options, Package, Report, USAGE};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(options) = Options::parse(std::env::args().skip(1)) else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    match run(&options) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

/// Returns whether the draw passed.
fn run(options: &Options) -> std::io::Result<bool> {
    let package = Package::create(&options.work, &options.library)?;
    let mut report = Report::start();
    let seeds = options.seeds();
    for wave in seeds.chunks(Package::capacity()) {
        for (seed, verdict) in package.verdicts(wave)? {
            report.record(seed, verdict);
        }
        report.print_progress(seeds.len());
    }
    report.print_totals();
    Ok(report.has_passed())
}
