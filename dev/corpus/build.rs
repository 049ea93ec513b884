//! Writes each formula of the corpus as Rust, so that it goes through the real macro.

#[path = "src/respell.rs"]
mod respell;

use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=data/formulas.tsv");
    let [mut formulas, mut ranges, mut batches] = [(); 3].map(|()| String::new());
    for line in fs::read_to_string("data/formulas.tsv").expect("the corpus is in the package").lines().skip(1) {
        let [name, _, _, variables, formula] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row: {line}")
        };
        let names: Vec<_> = variables.split(' ').filter_map(|variable| variable.split('=').next()).collect();
        let (sides, function) =
            (names.join(", "), format!("fn f({}: f64) -> f64 {{ {formula} }}", names.join(": f64, ")));
        let bodies = [
            format!("interval!({formula})"),
            format!("interval!({formula}; effort = fast)"),
            respell::with_constants(formula, |decimal| format!("identity(const {{ interval!({decimal}) }})")),
        ];
        let [tight, fast, as_written] =
            bodies.map(|body| format!("|sides| {{ let &[{sides}] = sides else {{ unreachable!() }}; {body} }}"));
        let is_rational = !formula.replace(".powi(", "").split('.').any(|rest| rest.starts_with(char::is_lowercase));

        formulas += &format!(
            "Formula {{ name: {name:?}, is_rational: {is_rational}, tight: {tight}, fast: {fast}, as_written: {as_written} }},\n"
        );
        ranges += &format!(
            "|sides, rewritten, tolerance| {{ #[enclose] {function} \
             solve::range(if rewritten {{ f::FN }} else {{ f::FN.without_rewriting() }}, sides.try_into().unwrap(), tolerance) }},\n"
        );
        batches += &format!(
            "{{ #[enclose(effort = fast)] {function} Batch {{ \
             single: |sides, results| one_by_one(sides, results, |[{sides}]| f::enclose({sides})), \
             many: |sides, results| f::enclose_into(sides.as_chunks().0, results) }} }},\n"
        );
    }
    for (file, items) in [("formulas.rs", formulas), ("ranges.rs", ranges), ("batches.rs", batches)] {
        fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(file), format!("&[\n{items}]")).unwrap();
    }
}
