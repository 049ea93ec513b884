//! Kahan's four forms of one function, beside what `interval!` makes of the first.

use tight_interval::{Interval, Kahan, interval};

type Form = fn(Interval) -> Interval;

const FORMS: [(&str, Form); 5] = [
    ("g1 = (x² - 2x + 1)/(2 - x)", |x| (x.sqr() - 2.0 * x + 1.0) / (2.0 - x)),
    ("g2 = (x(x - 2) + 1)/(2 - x)", |x| (x * (x - 2.0) + 1.0) / (2.0 - x)),
    ("g3 = (x - 1)²/(2 - x)", |x| (x - 1.0).sqr() / (2.0 - x)),
    // This one divides by zero at x = 1, which only Kahan's arithmetic survives.
    ("g4 = 1/((1/(x - 1) - 1/2)² - 1/4)", |x| {
        ((Kahan::from(x - 1.0).recip() - 0.5).sqr() - 0.25).recip().to_interval()
    }),
    ("interval!(g1)", |x| interval!((x.powi(2) - 2.0 * x + 1.0) / (2.0 - x))),
];

fn main() {
    let (first, second) = (Interval::new(-1.0, 1.0), Interval::new(0.5, 1.5));
    println!("{:36}{first:<28}{second}\n", "x in");
    for (name, form) in FORMS {
        println!("{name:36}{:<28}{}", form(first), form(second));
    }
}
