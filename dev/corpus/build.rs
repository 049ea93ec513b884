//! Writes each formula of the corpora as Rust, so that it goes through the real macro.

#[path = "src/respell.rs"]
mod respell;

use std::path::Path;
use std::{env, fs};

struct Row {
    name: String,
    family: String,
    /// The variables, with commas between them.
    sides: String,
    formula: String,
}

fn main() {
    let [first, hard] = ["data/formulas.tsv", "data/hard-formulas.tsv"].map(rows);
    write("formulas.rs", first.iter().map(Row::first_formula));
    write("hard_formulas.rs", hard.iter().map(Row::hard_formula));
    write("ranges.rs", first.iter().map(Row::range));
    write("singular_ranges.rs", hard.iter().filter(|row| row.family == "singular").map(Row::range));
    write("batches.rs", first.iter().map(|row| row.batch("#[enclose(effort = fast)]")));
    write("surfaces.rs", first.iter().filter(|row| row.family == "surface").map(Row::surface));
    write("tight_batches.rs", first.iter().map(|row| row.batch("#[enclose]")));
}

fn rows(file: &str) -> Vec<Row> {
    println!("cargo::rerun-if-changed={file}");
    let row = |line: &str| {
        let [name, family, _, variables, .., formula] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row: {line}")
        };
        let names: Vec<_> = variables.split(' ').filter_map(|variable| variable.split('=').next()).collect();
        Row { name: name.into(), family: family.into(), sides: names.join(", "), formula: formula.into() }
    };
    // A check that is not about the scores can do with every few rows, and builds sooner.
    println!("cargo::rerun-if-env-changed=SAMPLE_EVERY");
    let step = env::var("SAMPLE_EVERY").map_or(1, |step| step.parse().expect("SAMPLE_EVERY is a count"));
    fs::read_to_string(file).expect("the corpus is in the package").lines().skip(1).step_by(step).map(row).collect()
}

fn write(file: &str, items: impl Iterator<Item = String>) {
    let items: String = items.map(|item| item + ",\n").collect();
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(file), format!("&[\n{items}]")).unwrap();
}

impl Row {
    fn function(&self) -> String {
        format!("fn f({}: f64) -> f64 {{ {} }}", self.sides.replace(',', ": f64,"), self.formula)
    }

    fn first_formula(&self) -> String {
        let as_written =
            respell::with_constants(&self.formula, |decimal| format!("identity(const {{ interval!({decimal}) }})"));
        self.formula_with(&format!("interval!({}; effort = fast)", self.formula), &as_written)
    }

    /// The operators of `Interval` have no `if`, so the attribute evaluates these as written.
    fn hard_formula(&self) -> String {
        let [fast, as_written] = ["enclose", "as_written"].map(|method| format!("f::{method}({})", self.sides));
        format!("{{ #[enclose(effort = fast)] {} {} }}", self.function(), self.formula_with(&fast, &as_written))
    }

    fn formula_with(&self, fast: &str, as_written: &str) -> String {
        let Self { name, family, sides, formula } = self;
        let [tight, fast, as_written] = [&format!("interval!({formula})"), fast, as_written]
            .map(|body| format!("|sides| {{ let &[{sides}] = sides else {{ unreachable!() }}; {body} }}"));
        let is_rational = !formula.replace(".powi(", "").split('.').any(|rest| rest.starts_with(char::is_lowercase));
        let variables: Vec<_> = sides.split(", ").collect();
        format!(
            "Formula {{ name: {name:?}, family: {family:?}, is_rational: {is_rational}, \
             text: {formula:?}, variables: &{variables:?}, \
             tight: {tight}, fast: {fast}, as_written: {as_written} }}"
        )
    }

    fn range(&self) -> String {
        format!(
            "|sides, rewritten, tolerance| {{ #[enclose] {} \
             solve::range(if rewritten {{ f::FN }} else {{ f::FN.without_rewriting() }}, sides.try_into().unwrap(), tolerance) }}",
            self.function()
        )
    }

    fn surface(&self) -> String {
        let (name, function, sides) = (&self.name, self.function(), &self.sides);
        format!(
            "{{ #[enclose] {function} Surface {{ name: {name:?}, trees: [ \
             |whole| tree(whole, |[{sides}]| f::as_written({sides}).contains(0.0)), \
             |whole| tree(whole, |[{sides}]| f::enclose({sides}).contains(0.0)), \
             |whole| tree(whole, |[{sides}]| f::can_reach(0.0, {sides})), \
             |whole| tree_by_batches(whole, |boxes| f::can_reach_many(0.0, boxes)), \
             ] }} }}"
        )
    }

    fn batch(&self, attribute: &str) -> String {
        let (function, sides) = (self.function(), &self.sides);
        format!(
            "{{ {attribute} {function} Batch {{ \
             single: |sides, results| one_by_one(sides, results, |[{sides}]| f::enclose({sides})), \
             many: |sides, results| f::enclose_into(sides.as_chunks().0, results) }} }}"
        )
    }
}
