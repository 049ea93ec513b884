//! Our side, built with default flags.

use tight_interval::__private::Backend;
use tight_interval::{Interval, enclose};

/// The same ten multiplications and five additions.
#[enclose]
fn formula(a: f64, b: f64, c: f64, d: f64, x: f64, y: f64) -> f64 {
    (((a * x + b) * x + c) * x + d) * y + (a * y * y + b * x * y) * c * d
}

#[inline(never)]
fn in_macro(&[a, b, c, d, x, y]: &[Interval; 6]) -> Interval {
    formula::as_written(a, b, c, d, x, y)
}

fn main() {
    peers::report_kernel("f64", |inf, _| inf);
    for backend in Backend::available() {
        backend.force(|| peers::report_kernel(&format!("{backend:?}"), Interval::new));
        backend.force(|| peers::report_calls(&format!("macro calls\t{backend:?}"), Interval::new, in_macro));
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
