//! Checks that imports point down the table in `docs/contributing.md`.
#![cfg(test)]

mod imports;

use imports::{Module, imports};
use std::fs;
use std::path::{Path, PathBuf};

const SOURCES: [&str; 4] = ["src", "interval-macros/src", "interval-optimizer/src", "interval-core/src"];

fn workspace() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn read(file: &Path) -> String {
    fs::read_to_string(workspace().join(file)).unwrap()
}

/// The paths in the first column of the first table, from the top.
fn layers() -> Vec<PathBuf> {
    let map = read(Path::new("docs/contributing.md"));
    let rows = map.lines().skip_while(|line| !line.starts_with("| `")).take_while(|line| line.starts_with('|'));
    rows.map(|row| row.split('`').nth(1).unwrap().into()).collect()
}

fn row_of(layers: &[PathBuf], path: &Path) -> usize {
    // A module is named without the extension of its file.
    let holders = (0..layers.len()).filter(|&row| path.with_extension("").starts_with(layers[row].with_extension("")));
    holders.max_by_key(|&row| layers[row].components().count()).unwrap()
}

fn files(directory: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(workspace().join(directory)).unwrap().map(Result::unwrap);
    let contents = entries.map(|entry| (directory.join(entry.file_name()), entry.path().is_dir()));
    contents.flat_map(|(path, is_directory)| if is_directory { files(&path) } else { vec![path] }).collect()
}

fn module_of(source: &Path, file: &Path) -> Module {
    let path = file.strip_prefix(source).unwrap().with_extension("");
    let names = path.iter().map(|name| name.to_str().unwrap().to_owned());
    names.filter(|name| name != "mod" && name != "lib").collect()
}

/// The directory of the module that defines what `crate::name` is.
fn home(source: &Path, name: &str) -> PathBuf {
    let root = read(&source.join("lib.rs"));
    let reexports = root.split(';').filter_map(|item| item.split_once("pub use ")?.1.split_once("::"));
    let mut exporters = reexports.filter(|(_, names)| names.split(['{', '}', ',']).any(|each| each.trim() == name));
    match exporters.next() {
        Some((module, _)) => source.join(module),
        None if name == "__private" => source.join("runtime"),
        None => source.join(name),
    }
}

#[test]
fn each_row_exists() {
    let layers = layers();
    assert!(layers.len() > SOURCES.len());
    for layer in layers {
        assert!(workspace().join(&layer).exists(), "{} is missing", layer.display());
    }
}

/// Cargo keeps the crates themselves in order.
#[test]
fn imports_point_down() {
    let (layers, mut upward) = (layers(), Vec::new());
    for source in SOURCES.map(Path::new) {
        for file in files(source).into_iter().filter(|file| file.extension() == Some("rs".as_ref())) {
            let module = module_of(source, &file);
            for name in imports(&read(&file), &module) {
                // The root names every layer, and `src/` borrows `Interval` from a lower crate.
                let home = home(source, &name);
                let is_ours = [home.clone(), home.with_extension("rs")].iter().any(|it| workspace().join(it).exists());
                if !module.is_empty() && is_ours && row_of(&layers, &home) < row_of(&layers, &file) {
                    upward.push(format!("{} imports {name}", file.display()));
                }
            }
        }
    }
    assert!(upward.is_empty(), "{upward:#?}");
}
