//! Writes each corpus formula for inari, as written, with its decimals enclosed at compile time.

#[path = "../corpus/src/respell.rs"]
mod respell;

use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=../corpus/data/formulas.tsv");
    let constant = |decimal: &str| {
        let value: interval_core::Interval = decimal.parse().expect("this is a decimal");
        format!("inari::const_interval!({:?}, {:?})", value.inf(), value.sup())
    };
    let mut items = String::new();
    for line in fs::read_to_string("../corpus/data/formulas.tsv").unwrap().lines().skip(1) {
        let [name, _, _, variables, formula] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row: {line}")
        };
        let sides: Vec<_> = variables.split(' ').filter_map(|variable| variable.split('=').next()).collect();
        // inari's `powi` goes through MPFR, so small powers get its fast operations instead.
        let mut body =
            respell::with_constants(formula, constant).replace(".powf(", ".pow(").replace(".powi(2)", ".sqr()");
        for (power, fast) in [(3, ".cube()"), (4, ".sqr().sqr()"), (5, ".fifth()"), (6, ".cube().sqr()")] {
            body = body.replace(&format!(".powi({power})"), fast);
        }
        items += &format!(
            "({name:?}, |sides| {{ let &[{}] = sides else {{ unreachable!() }}; {body} }}),\n",
            sides.join(", ")
        );
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("formulas.rs"), format!("&[\n{items}]")).unwrap();
}
