//! Writes random formulas as calls of the real macro, and random plans as kernels.

mod kernels;
#[path = "../src/plans.rs"]
mod plans;

use std::path::PathBuf;
use std::{env, fs};
use testkit::{Formula, NAMES};

/// Apart from the seeds that the optimizer's own tests draw.
const SEEDS: std::ops::Range<u64> = 1_000_000..1_000_060;

fn main() {
    println!("cargo::rerun-if-changed=build");
    let directory = PathBuf::from(env::var("OUT_DIR").expect("Cargo sets it"));
    fs::write(directory.join("cases.rs"), macro_calls()).expect("the directory is ours");
    fs::write(directory.join("kernels.rs"), kernels::cases().to_string()).expect("the directory is ours");
}

fn macro_calls() -> String {
    let case = |seed: u64| {
        let formula = Formula::random(seed);
        let names = NAMES[..formula.variables].join(", ");
        let [fast, full] = ["fast", "full"].map(|effort| {
            let call = format!("interval!({formula}; effort = {effort})");
            format!("|sides| {{ let &[{names}] = sides else {{ unreachable!() }}; let _ = [{names}]; {call} }}")
        });
        format!("Case {{ seed: {seed}, efforts: [{fast}, {full}] }},\n")
    };
    format!("&[\n{}]", SEEDS.map(case).collect::<String>())
}
