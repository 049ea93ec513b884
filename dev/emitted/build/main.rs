//! Writes random formulas as calls of the real macro, and random plans as kernels.

#[path = "../src/families.rs"]
mod families;
mod kernels;
#[path = "../src/plans.rs"]
mod plans;

use std::path::PathBuf;
use std::{env, fs};
use testkit::NAMES;

/// Apart from the seeds that the optimizer's own tests draw.
const FIRST_SEED: u64 = 1_000_000;

fn main() {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-env-changed=SAMPLE_EVERY");
    // Lints can do with every few seeds.
    let step = env::var("SAMPLE_EVERY").map_or(1, |step| step.parse().expect("SAMPLE_EVERY is a count"));
    let directory = PathBuf::from(env::var("OUT_DIR").expect("Cargo sets it"));
    fs::write(directory.join("cases.rs"), macro_calls(step)).expect("the directory is ours");
    fs::write(directory.join("kernels.rs"), kernels::cases(step).to_string()).expect("the directory is ours");
}

fn macro_calls(step: usize) -> String {
    let case = |seed: u64| {
        let formula = families::formula(seed);
        let names = NAMES[..formula.variables].join(", ");
        let [fast, full] = ["fast", "full"].map(|effort| {
            let call = format!("interval!({formula}; effort = {effort})");
            format!("|sides| {{ let &[{names}] = sides else {{ unreachable!() }}; let _ = [{names}]; {call} }}")
        });
        format!("Case {{ seed: {seed}, efforts: [{fast}, {full}] }},\n")
    };
    format!("&[\n{}]", families::seeds(FIRST_SEED, [60, 14, 14]).step_by(step).map(case).collect::<String>())
}
