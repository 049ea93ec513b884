//! Formulas with blanks, in the notation of [`Expr::read`].
//!
//! | blank      | stands for                                          |
//! |------------|-----------------------------------------------------|
//! | `a` to `d` | the expressions given                               |
//! | `K`, `T`   | a positive number; a threshold of either sign       |
//! | `N`, `P`   | a whole exponent; any exponent                      |
//! | `F`, `R`   | a smooth function; one that rounds to whole numbers |
//! | `~`        | mostly nothing, but at times a tiny term, which makes a near miss |

use crate::Expr;
use crate::trees::Trees;

const CHOICES: [(char, &[&str]); 6] = [
    ('K', &["(1)", "(2)", "(2)", "(3)", "(0.5)", "(0.1)", "(0.01)", "(2.5)"]),
    ('T', &["(0)", "(0)", "(1)", "(1)", "(-1)", "(2)", "(0.5)", "(0.1)", "(-0.3)", "(1 / 3)"]),
    ('N', &["2", "3", "5", "-1", "-2", "-3", "12", "-30"]),
    ('P', &["(0.5)", "(-0.5)", "(1.5)", "(0.1)", "(2.5)", "(-1.25)", "(3)", "(1 / 3)"]),
    ('F', &["exp", "ln", "sqrt", "cbrt", "sin", "cos", "tan", "atan", "asin", "tanh", "cosh", "erf", "ln_1p"]),
    ('R', &["floor", "floor", "ceil", "round", "round_ties_even", "trunc"]),
];

/// All but the last vanish beside 1 in doubles. That one makes a wrong bound show far from the singular point too.
const TINY_TERMS: &[&str] = &[" + 1e-20", " - 1e-20", " + 1e-20", " - 1e-20", " + 1e-300", " - 1e-9"];

impl Trees<'_> {
    /// The template with random choices in its blanks.
    pub fn fill(&mut self, template: &str, parts: &[Expr]) -> Expr {
        let mut text = template.to_owned();
        for (blank, choices) in CHOICES {
            text = text.replace(blank, self.random.pick(choices));
        }
        let places = Vec::from_iter(text.match_indices('~').map(|place| place.0));
        if !places.is_empty() && self.random.one_in(4) {
            text.insert_str(self.random.pick(&places), self.random.pick(TINY_TERMS));
        }
        Expr::read_with(&text.replace('~', ""), ["a", "b", "c", "d"].into_iter().zip(parts.iter().cloned()))
    }
}
