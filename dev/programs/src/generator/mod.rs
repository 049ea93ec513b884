//! Draws a program from a seed, and writes it as a Rust module.

mod arithmetic;
mod code;
mod constructs;
mod integer;
mod items;
mod module;
mod scope;
mod signature;
mod template;
mod writer;

pub use constructs::CONSTRUCTS;
use constructs::Construct;
use scope::Scope;
use signature::Signature;
use testkit::Random;
use writer::{Rounding, Writer};

/// The compound pieces of a body, apart from one use of each of its constructs.
const FUEL: std::ops::RangeInclusive<i32> = 1..=16;

/// The macro that reads a program.
#[derive(Clone, Copy, PartialEq)]
pub enum Macro {
    Interval,
    Enclose,
}

pub struct Program {
    /// The names of the constructs that it was drawn with.
    pub constructs: Vec<&'static str>,
    /// Whether a compile error is a right answer to it.
    pub is_trap: bool,
    /// A module that defines `CASE`.
    pub source: String,
}

impl Program {
    /// Seeds take the constructs in turn, so any run of as many seeds has them all. Half of the programs have only that
    /// one, which points at the cause of a failure. The others mix it with up to three more. A trap stands
    /// alone, since its refusal would hide the rest.
    pub fn draw(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let first = &CONSTRUCTS[(seed % CONSTRUCTS.len() as u64) as usize];
        let target = random.pick(first.macros);
        let mut constructs = vec![first];
        if !first.is_trap && random.one_in(2) {
            let candidates: Vec<&Construct> =
                CONSTRUCTS.iter().filter(|other| !other.is_trap && other.macros.contains(&target)).collect();
            for other in [(); 3].map(|()| random.pick(&candidates)) {
                if constructs.iter().all(|construct| construct.name != other.name) {
                    constructs.push(other);
                }
            }
        }
        let mut writer = Writer {
            target,
            constructs: constructs.clone(),
            scope: Scope::parameters(),
            fuel: if first.is_trap { 0 } else { random.between(*FUEL.start(), *FUEL.end()) as usize },
            is_conditional: false,
            has_interval_state: random.one_in(3),
            items: Vec::new(),
            fragments: Vec::new(),
            is_detached: false,
            signature: Signature::default(),
            rounding: Rounding::Same,
            module_name: module_name(seed),
            names: 0,
            random,
        };
        let body = writer.body(|writer| {
            let mut statements = Vec::new();
            for construct in &constructs {
                if writer.random.one_in(2) {
                    statements.push(writer.statement());
                }
                statements.push(writer.statement_with(construct));
            }
            statements.push(writer.statement());
            statements
        });
        let constructs: Vec<_> = constructs.iter().map(|construct| construct.name).collect();
        let source = format!("// Seed {seed}: {}.\n{}", constructs.join(", "), writer.module(seed, &body));
        Self { constructs, is_trap: first.is_trap, source }
    }
}

/// The name of a program's module, and of its file without the extension.
pub fn module_name(seed: u64) -> String {
    format!("seed_{seed}")
}

/// A program's file. It is alone in its directory, since the macros take the files beside it for its crate, and a
/// trap that defines its own `todo!` would make them refuse that name in other programs.
fn file_of(seed: u64, directory: &std::path::Path) -> std::path::PathBuf {
    directory.join(module_name(seed)).join("program.rs")
}

/// Writes a program where [`case_list`] expects it.
pub fn write_program(seed: u64, directory: &std::path::Path) -> std::io::Result<()> {
    std::fs::create_dir_all(directory.join(module_name(seed)))?;
    std::fs::write(file_of(seed, directory), Program::draw(seed).source)
}

/// Declares the modules of these seeds, whose files are under `directory`, and `CASES`, which lists them.
pub fn case_list(seeds: &[u64], directory: &std::path::Path) -> String {
    let (mut modules, mut cases) = (String::new(), String::new());
    for &seed in seeds {
        let name = module_name(seed);
        let path = file_of(seed, directory);
        modules += &format!("#[allow(warnings, clippy::all, unconditional_panic)]\n#[path = {path:?}]\nmod {name};\n");
        cases += &format!("{name}::CASE, ");
    }
    format!("{modules}const CASES: &[programs::Case] = &[{cases}];\n")
}
