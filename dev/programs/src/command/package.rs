//! The scratch package in which programs are compiled, a batch to each binary.

use super::process;
use crate::generator::{case_list, module_name, write_program};
use programs::{FailureKind, Verdict};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io, thread};

/// Large enough to hide the cost of starting rustc and linking, and small enough to compile again after an error.
const BATCH_SIZE: usize = 25;

const BATCHES_PER_CORE: usize = 4;

pub struct Package {
    directory: PathBuf,
}

impl Package {
    /// Writes the manifest, and builds the library under test.
    pub fn create(directory: &Path, library: &Path) -> io::Result<Self> {
        let library =
            library.canonicalize().map_err(|error| io::Error::other(format!("{}: {error}", library.display())))?;
        fs::create_dir_all(directory.join("seeds"))?;
        let package = Self { directory: directory.canonicalize()? };
        let checks = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lib.rs");
        let manifest = format!(
            r#"[package]
name = "programs"
edition = "2024"

[workspace]

[lib]
path = {checks:?}

[dependencies]
glam = {{ version = "0.34", default-features = false, features = ["std", "f64"] }}
libm = {{ version = "0.2", default-features = false }}
nalgebra = {{ version = "0.35", default-features = false, features = ["alloc", "libm"] }}
num-traits = "0.2"
tight-interval = {{ path = {library:?}, default-features = false }}

[profile.dev]
debug = false
incremental = false

[profile.dev.package."*"]
opt-level = 1

[profile.dev.package]
glam.opt-level = 0
nalgebra.opt-level = 0
"#
        );
        fs::write(package.directory.join("Cargo.toml"), manifest)?;
        fs::write(package.directory.join("Cargo.lock"), fs::read(library.join("Cargo.lock"))?)?;
        if !package.cargo_build().arg("--lib").status()?.success() {
            return Err(io::Error::other("the library under test does not build"));
        }
        Ok(package)
    }

    /// How many programs at a time keep every core busy.
    pub fn capacity() -> usize {
        BATCH_SIZE * BATCHES_PER_CORE * thread::available_parallelism().map_or(1, usize::from)
    }

    /// Compiles and runs the programs. A batch that fails is compiled again without those that the errors name, or in
    /// halves if they name none.
    pub fn verdicts(&self, seeds: &[u64]) -> io::Result<BTreeMap<u64, Verdict>> {
        for &seed in seeds {
            write_program(seed, &self.directory.join("seeds"))?;
        }
        let mut verdicts = BTreeMap::new();
        let mut batches: Vec<Vec<u64>> = seeds.chunks(BATCH_SIZE).map(<[u64]>::to_vec).collect();
        while !batches.is_empty() {
            let messages = self.build(&batches)?;
            for (index, batch) in std::mem::take(&mut batches).into_iter().enumerate() {
                if self.binary(index).exists() {
                    for seed in batch {
                        verdicts.insert(seed, process::verdict(&self.binary(index), seed)?);
                    }
                    continue;
                }
                let mut unblamed = Vec::new();
                for &seed in &batch {
                    let only_suspect = (batch.len() == 1).then(|| messages.clone());
                    if let Some(errors) = errors_of(seed, &messages).or(only_suspect) {
                        verdicts.insert(seed, Verdict::failed(FailureKind::CompileError, errors));
                    } else {
                        unblamed.push(seed);
                    }
                }
                let size = if unblamed.len() == batch.len() { batch.len().div_ceil(2) } else { batch.len() };
                batches.extend(unblamed.chunks(size).map(<[u64]>::to_vec));
            }
        }
        Ok(verdicts)
    }

    /// Leaves a binary for each batch that compiles, and returns the compiler's messages.
    fn build(&self, batches: &[Vec<u64>]) -> io::Result<String> {
        let sources = self.directory.join("src/bin");
        fs::create_dir_all(&sources)?;
        let mut cargo = self.cargo_build();
        for (index, batch) in batches.iter().enumerate() {
            let cases = case_list(batch, &self.directory.join("seeds"));
            fs::write(sources.join(format!("batch_{index}.rs")), cases + "fn main() { programs::serve(CASES) }\n")?;
            if self.binary(index).exists() {
                fs::remove_file(self.binary(index))?;
            }
            cargo.args(["--bin", &format!("batch_{index}")]);
        }
        let output = cargo.args(["--quiet", "--keep-going", "--color=never"]).output()?;
        Ok(String::from_utf8_lossy(&output.stderr).into_owned())
    }

    fn cargo_build(&self) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.current_dir(&self.directory).args(["build", "--offline", "--target-dir", "target"]);
        cargo
    }

    fn binary(&self, index: usize) -> PathBuf {
        self.directory.join(format!("target/debug/batch_{index}{}", env::consts::EXE_SUFFIX))
    }
}

/// The errors that point into a program's file. One that arises in the library names the file in a note after it.
/// Only the first program named is to blame, since rustc's suggestions point into the others.
fn errors_of(seed: u64, messages: &str) -> Option<String> {
    let file = format!("{}/program.rs:", module_name(seed));
    let messages = format!("\n{messages}");
    let is_own = |error: &&str| error.split_once("seeds/").is_some_and(|(_, rest)| rest.starts_with(&file));
    let errors = messages.split("\nerror").skip(1).filter(is_own);
    let errors: Vec<_> = errors.map(|error| format!("error{error}")).collect();
    (!errors.is_empty()).then(|| errors.join("\n"))
}
