//! Seeded random texts. `FUZZ_SEEDS=5000` makes a longer run.

use interval_core::plan::Op;
use std::ops::Range;
use testkit::{NAMES, Part, Random, border_trials, trials};
use tight_interval::{Formula, Interval};

pub fn seeds(usual_count: u64) -> Range<u64> {
    0..std::env::var("FUZZ_SEEDS").map_or(usual_count, |count| count.parse().expect("a count"))
}

pub fn drawn(seed: u64) -> testkit::Formula {
    [testkit::Formula::random, testkit::Formula::singular, testkit::Formula::piecewise][seed as usize % 3](seed)
}

/// How tightly a text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Comparison,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

/// Writes formulas as people do: with few parentheses, and in any of the spellings.
struct Printer {
    random: Random,
    texts: Vec<(String, Binding)>,
    definitions: String,
}

impl Printer {
    fn print(formula: &testkit::Formula, seed: u64) -> String {
        let mut printer = Self { random: Random::new(seed), texts: Vec::new(), definitions: String::new() };
        let root = formula.expr.translate(|part| printer.add(part));
        printer.definitions + &printer.texts[root].0
    }

    fn add(&mut self, part: Part<usize>) -> usize {
        let (index, mut text) = (self.texts.len(), self.spelled(part));
        if text.0.len() > 60 || self.random.one_in(12) {
            self.definitions += &format!("{}t{index} = {};\n", self.random.pick(&["", "let "]), text.0);
            text = (format!("t{index}"), Binding::Atom);
        }
        self.texts.push(text);
        index
    }

    fn operand(&self, index: usize, least: Binding) -> String {
        let (text, binding) = &self.texts[index];
        if *binding >= least { text.clone() } else { format!("({text})") }
    }

    /// The oracle's truths are the numbers 0 and 1.
    fn condition(&self, index: usize) -> String {
        let (text, _) = &self.texts[index];
        let comparison = text.strip_suffix(" ? 1 : 0").filter(|comparison| !comparison.contains(['?', 'f']));
        comparison.map_or_else(|| format!("{} > 0", self.operand(index, Binding::Sum)), str::to_owned)
    }

    fn spelled(&mut self, part: Part<usize>) -> (String, Binding) {
        use Binding::*;
        let (op, args) = match part {
            Part::Variable(index) => return (NAMES[index].to_owned(), Atom),
            Part::Decimal(digits, exponent) => {
                let text = if exponent == 0 { digits.to_string() } else { format!("{digits}e{exponent}") };
                return (text, if digits < 0 { Sign } else { Atom });
            }
            Part::Apply(op, args) => (op, args),
        };
        let choice = self.random.below(12);
        let infix = |left, signs: &[&str], right| {
            format!("{}{}{}", self.operand(args[0], left), signs[choice % signs.len()], self.operand(args[1], right))
        };
        let truth = |signs| (infix(Sum, signs, Sum) + " ? 1 : 0", Choice);
        let list = |from: usize| Vec::from_iter(args[from..].iter().map(|&arg| self.operand(arg, Choice))).join(", ");
        match op {
            Op::Add => (infix(Sum, &[" + ", "+"], Product), Sum),
            Op::Sub => (infix(Sum, &[" - ", "-", " − "], Product), Sum),
            Op::Mul
                if self.texts[args[0]].0.parse::<u32>().is_ok() && self.texts[args[1]].0.starts_with(['x', '(']) =>
            {
                (infix(Atom, &["", " "], Power), Product)
            }
            Op::Mul => (infix(Product, &["*", " × ", "·"], Power), Product),
            Op::Div => (infix(Product, &["/", " ÷ "], Sign), Product),
            Op::Neg => (format!("-{}", self.operand(args[0], Sign)), Sign),
            Op::Powi(2) if choice < 6 => (format!("{}²", self.operand(args[0], Atom)), Power),
            Op::Powi(power) => (format!("{}{}{power}", self.operand(args[0], Atom), ["^", "**"][choice % 2]), Power),
            Op::Apply(function) if function.name() == "abs" => (format!("| {} |", list(0)), Atom),
            Op::Apply(function) if choice < 9 => (format!("{}({})", function.name(), list(0)), Atom),
            Op::Apply(function) => (format!("{}.{}({})", self.operand(args[0], Atom), function.name(), list(1)), Atom),
            Op::Less => truth(&[" < "]),
            Op::LessOrEqual => truth(&[" <= ", " ≤ "]),
            Op::Equal => truth(&[" == "]),
            Op::Select => {
                let (condition, [a, b]) =
                    (self.condition(args[0]), [1, 2].map(|at| self.operand(args[at], Comparison)));
                match choice % 4 {
                    0 => (format!("if {condition} then {a} else {b}"), Choice),
                    1 => (format!("if {condition} {{ {a} }} else {{ {b} }}"), Choice),
                    2 => (format!("if({condition}, {a}, {b})"), Atom),
                    _ => (format!("{condition} ? {a} : {b}"), Choice),
                }
            }
            _ => panic!("{op:?} has no spelling"),
        }
    }
}

#[test]
fn a_printed_formula_holds_the_values_of_the_oracle() {
    for seed in seeds(20) {
        let source = drawn(seed);
        let trials: Vec<_> = trials(&source, seed).into_iter().chain(border_trials(&source, seed)).step_by(3).collect();
        for text in [source.to_string(), Printer::print(&source, seed)] {
            let formula = Formula::parse(&text, &NAMES[..source.variables]);
            let formula = formula.unwrap_or_else(|error| panic!("seed {seed}, {text}: {error}"));
            for trial in &trials {
                trial.check(formula.enclose(&trial.sides)).unwrap_or_else(|lost| panic!("seed {seed}, {text}: {lost}"));
                // On a single point, even a slight misreading loses the value.
                for (point, value) in &trial.values {
                    let enclosure = formula.as_written(&Vec::from_iter(point.iter().map(|&at| Interval::from(at))));
                    assert!(!value.is_outside(enclosure), "seed {seed}, {text} at {point:?}");
                }
            }
        }
    }
}

const PIECES: &str = "( ) [ ] { } (< >) | || && , ; \n . .. = == < ! ? : + - * / % ^ ** // # _ ² ⁻ √ ° π ± ∞ （ ， \u{feff} \0 \
    é 𝜋 0 1 9 .5 e e9 1e999999999 1e-400 2147483647 ^2147483647 ^-2147483648 ^9^9 [1,2] [0,inf] [0,1e400] x y t0 if then \
    else let and not pi sin log( max( sin_cos( clamp( .powi( f64:: f64";

fn mutated(text: &str, random: &mut Random) -> String {
    let (mut characters, pieces): (Vec<_>, Vec<_>) = (text.chars().collect(), PIECES.split(' ').collect());
    for _ in 0..=random.below(3) {
        let start = random.below(characters.len() + 1);
        let end = characters.len().min(start + random.pick(&[0, 0, 0, 1, 1, 2, 8]));
        let replacement = match random.below(5) {
            0 => Vec::new(),
            1 => characters[start..end].repeat(2),
            _ => random.pick(&pieces).chars().collect(),
        };
        characters.splice(start..end, replacement);
    }
    characters.into_iter().collect()
}

#[test]
fn a_damaged_text_is_a_formula_or_an_error_with_a_place() {
    let sides = [Interval::new(-1.0, 2.0); NAMES.len()];
    for seed in seeds(15) {
        let (text, mut random) = (Printer::print(&drawn(seed), seed), Random::new(seed));
        for text in (0..20).map(|_| mutated(&text, &mut random)) {
            let is_in_order = std::panic::catch_unwind(|| match Formula::parse(&text, &NAMES) {
                Ok(formula) => formula.enclose_all(&sides)[0].is_subset(formula.as_written_all(&sides)[0]),
                Err(error) => text.get(error.span()).is_some() && !error.to_string().contains(char::is_control),
            });
            assert!(is_in_order.unwrap_or(false), "seed {seed}: {text:?}");
        }
    }
}
