//! The command line.

use std::ops::Range;
use std::path::{Path, PathBuf};

pub const USAGE: &str = "usage: cargo run -p programs -- SEED COUNT [--library DIRECTORY] [--work DIRECTORY]";

pub struct Options {
    pub seeds: Range<u64>,
    /// The checkout of tight-interval to test.
    pub library: PathBuf,
    /// Where the programs are written and built.
    pub work: PathBuf,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Option<Self> {
        let first: u64 = arguments.next()?.parse().ok()?;
        let count: u64 = arguments.next()?.parse().ok().filter(|&count| count > 0)?;
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let seeds = first..first.checked_add(count)?;
        let mut options = Self { seeds, work: checkout.join("target/programs"), library: checkout };
        while let Some(name) = arguments.next() {
            match name.as_str() {
                "--library" => options.library = arguments.next()?.into(),
                "--work" => options.work = arguments.next()?.into(),
                _ => return None,
            }
        }
        Some(options)
    }
}
