//! Writes random formulas as calls of the real macro.

use std::path::Path;
use std::{env, fs};
use testkit::{Formula, NAMES};

/// Apart from the seeds that the optimizer's own tests draw.
const SEEDS: std::ops::Range<u64> = 1_000_000..1_000_060;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let case = |seed: u64| {
        let formula = Formula::random(seed);
        let names = NAMES[..formula.variables].join(", ");
        let [fast, full] = ["fast", "full"].map(|effort| {
            let call = format!("interval!({formula}; effort = {effort})");
            format!("|sides| {{ let &[{names}] = sides else {{ unreachable!() }}; let _ = [{names}]; {call} }}")
        });
        format!("Case {{ seed: {seed}, efforts: [{fast}, {full}] }},\n")
    };
    let path = Path::new(&env::var("OUT_DIR").expect("Cargo sets it")).join("cases.rs");
    fs::write(path, format!("&[\n{}]", SEEDS.map(case).collect::<String>())).expect("the directory is ours");
}
