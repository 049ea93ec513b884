//! Writes each formula of the corpus as Rust, so that it goes through the real macro.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=data/formulas.tsv");
    let mut code = String::from("&[\n");
    for line in fs::read_to_string("data/formulas.tsv").expect("the corpus is in the package").lines().skip(1) {
        let [name, family, _, variables, formula] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row: {line}")
        };
        let names: Vec<_> = variables.split(' ').filter_map(|variable| variable.split('=').next()).collect();
        let function = |body: String| {
            format!("|sides| {{ let &[{}] = sides else {{ unreachable!() }}; {body} }}", names.join(", "))
        };
        let (tight, fast) =
            (function(format!("interval!({formula})")), function(format!("interval!({formula}; effort = fast)")));
        let as_written = function(with_operators(formula));
        let parameters = names.join(": f64, ");
        let batch = format!(
            "|| {{ #[enclose(effort = fast)] fn f({parameters}: f64) -> f64 {{ {formula} }} \
             Batch {{ single: |sides, results| one_by_one(sides, results, |[{0}]| f::enclose({0})), \
             many: |sides, results| f::enclose_into(sides.as_chunks().0, results) }} }}",
            names.join(", ")
        );
        let is_rational = !formula.replace(".powi(", "").split('.').any(|rest| rest.starts_with(char::is_lowercase));
        let range = format!(
            "|sides, rewritten, tolerance| {{ #[enclose] fn f({parameters}: f64) -> f64 {{ {formula} }} \
             solve::range(if rewritten {{ f::FN }} else {{ f::FN.without_rewriting() }}, sides.try_into().unwrap(), tolerance) }}"
        );
        writeln!(
            code,
            "Formula {{ name: {name:?}, family: {family:?}, tight: {tight}, fast: {fast}, as_written: {as_written}, range: {range}, batch: {batch}, is_rational: {is_rational} }},"
        )
        .unwrap();
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("formulas.rs"), code + "]").unwrap();
}

/// The formula for the plain operators, with each decimal and π enclosed at compile time.
fn with_operators(formula: &str) -> String {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let (mut result, mut rest) = (String::new(), formula);
    while let Some(first) = rest.chars().next() {
        let continues = |character: char| {
            if first.is_ascii_digit() {
                character.is_ascii_digit() || character == '.'
            } else {
                is_word(first) && is_word(character)
            }
        };
        let (token, after) =
            rest.split_at(rest[1..].find(|character| !continues(character)).map_or(rest.len(), |end| end + 1));
        match token {
            "PI" => result += "Interval::PI",
            _ if first.is_ascii_digit() && token.contains('.') => {
                write!(result, "identity(const {{ interval!({token}) }})").unwrap()
            }
            _ => result += token,
        }
        rest = after;
    }
    result
}
