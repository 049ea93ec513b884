//! The command line.

use crate::generator::{CONSTRUCTS, Program};
use std::path::{Path, PathBuf};

pub const USAGE: &str =
    "usage: cargo run -p programs -- SEED COUNT [--library DIRECTORY] [--work DIRECTORY] [--only CONSTRUCT]...";

pub struct Options {
    first_seed: u64,
    count: usize,
    /// The constructs that programs may have. Empty allows all.
    only: Vec<&'static str>,
    /// The checkout of tight-interval to test.
    pub library: PathBuf,
    /// Where the programs are written and built.
    pub work: PathBuf,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Option<Self> {
        let first_seed = arguments.next()?.parse().ok()?;
        let count = arguments.next()?.parse().ok().filter(|&count| count > 0)?;
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let work = checkout.join("target/programs");
        let mut options = Self { first_seed, count, only: Vec::new(), library: checkout, work };
        while let Some(name) = arguments.next() {
            let value = arguments.next()?;
            match name.as_str() {
                "--library" => options.library = value.into(),
                "--work" => options.work = value.into(),
                "--only" => options.only.push(CONSTRUCTS.iter().find(|construct| construct.name == value)?.name),
                _ => return None,
            }
        }
        Some(options)
    }

    pub fn seeds(&self) -> Vec<u64> {
        let is_wanted = |seed: &u64| {
            self.only.is_empty() || Program::draw(*seed).constructs.iter().all(|name| self.only.contains(name))
        };
        (self.first_seed..=u64::MAX).filter(is_wanted).take(self.count).collect()
    }
}
