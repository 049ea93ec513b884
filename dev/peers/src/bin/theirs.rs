//! The peers' side, built with the flag that inari needs.

use inari::Interval;

/// What the corpus needs and inari lacks, or has only through MPFR.
trait Powers {
    fn cube(self) -> Self;
    fn fifth(self) -> Self;
    fn cbrt(self) -> Self;
}

impl Powers for Interval {
    fn cube(self) -> Self {
        self.sqr() * self
    }

    fn fifth(self) -> Self {
        self.sqr().sqr() * self
    }

    /// For positive arguments, which is all that the corpus has.
    fn cbrt(self) -> Self {
        self.pow(inari::const_interval!(0.3333333333333333, 0.33333333333333337))
    }
}

type Encloser = fn(&[Interval]) -> Interval;

const FORMULAS: &[(&str, Encloser)] = include!(concat!(env!("OUT_DIR"), "/formulas.rs"));

fn main() {
    let new = |inf, sup| Interval::try_from((inf, sup)).unwrap();
    let maryada_new = <maryada::Interval as maryada::IntervalOps>::new;
    peers::report_kernel("inari", new);
    peers::report_kernel("maryada", maryada_new);
    peers::report_functions("inari", new, [Interval::exp, Interval::ln, Interval::sin, Interval::atan]);
    peers::report_functions("maryada", maryada_new, [maryada::exp, maryada::log, maryada::sin, maryada::atan]);
    for &(name, enclose) in FORMULAS {
        peers::report_formula("inari", name, new, enclose);
    }
}
