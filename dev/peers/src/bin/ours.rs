//! Our side, built with default flags.

use tight_interval::__private::Backend;
use tight_interval::{Interval, interval};

/// The same ten multiplications and five additions. Each use of an argument has a name of its own, so that the macro
/// finds nothing to rewrite.
#[inline(never)]
fn in_macro(&[a, b, c, d, x, y]: &[Interval; 6]) -> Interval {
    let ([a2, b2, c2, d2], [x2, x3, x4], [y2, y3, y4]) = ([a, b, c, d], [x; 3], [y; 3]);
    interval!((((a * x + b) * x2 + c) * x3 + d) * y + (a2 * y2 * y3 + b2 * x4 * y4) * c2 * d2)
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
