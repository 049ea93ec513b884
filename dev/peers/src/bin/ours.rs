//! Our side, built with default flags.

use tight_interval::__private::Backend;
use tight_interval::Interval;

fn main() {
    peers::report_kernel("f64", |inf, _| inf);
    for backend in Backend::available() {
        backend.force(|| peers::report_kernel(&format!("{backend:?}"), Interval::new));
    }
    peers::report_functions("ours", Interval::new, [Interval::exp, Interval::ln, Interval::sin, Interval::atan]);
    for formula in corpus::FORMULAS {
        peers::report_formula(
            if formula.is_rational { "ours\trational" } else { "ours\tother" },
            formula.name,
            Interval::new,
            formula.tight,
        );
    }
}
