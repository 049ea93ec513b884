//! The README shows this program, and what it prints.

#[test]
fn the_readme_has_the_source_and_the_output() {
    let readme = include_str!("../../../README.md");
    let run = std::process::Command::new(env!("CARGO_BIN_EXE_demo")).output().unwrap();
    let output = String::from_utf8(run.stdout).unwrap();
    assert!(readme.contains(include_str!("../src/main.rs")));
    assert!(readme.contains(&format!("```text\n{output}```")), "{output}");
}
