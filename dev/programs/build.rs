//! Writes the quick draw, which `tests/quick.rs` compiles.

// The totals by construct are for the command alone.
#[allow(dead_code)]
#[path = "src/generator/mod.rs"]
mod generator;

use generator::{CONSTRUCTS, Program, case_list, write_program};
use std::path::PathBuf;
use std::{env, fs, io};

const PROGRAMS_PER_CONSTRUCT: usize = 1;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    println!("cargo::rerun-if-env-changed=SAMPLE_EVERY");
    let step = env::var("SAMPLE_EVERY").map_or(1, |step| step.parse().expect("SAMPLE_EVERY is a count"));
    // The refusal of a trap would stop the build.
    let seeds = (0..).take(PROGRAMS_PER_CONSTRUCT * CONSTRUCTS.len()).step_by(step);
    let seeds: Vec<u64> = seeds.filter(|&seed| !Program::draw(seed).is_trap).collect();
    for &seed in &seeds {
        write_program(seed, &directory)?;
    }
    fs::write(directory.join("cases.rs"), case_list(&seeds, &directory))
}
