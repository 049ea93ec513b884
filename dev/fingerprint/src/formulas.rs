//! Plans, with their search, batches and a solver.

use crate::inputs::{edge_intervals, intervals, spread_over};
use crate::report::{hash, print_for_all_backends};
use tight_interval::{Interval, enclose, solve};

/// Has no calls, so a batch runs on vector lanes where there are any.
#[enclose]
fn power(source: f64, load: f64) -> f64 {
    source * source * load / ((load + 0.1) * (load + 0.1))
}

#[enclose]
fn camel(x: f64, y: f64) -> f64 {
    (4.0 - 2.1 * x * x + x.powi(4) / 3.0) * x * x + x * y + (4.0 * y * y - 4.0) * y * y
}

/// Has a branch, and 0/0 at `x = 0`.
#[enclose]
fn damped(x: f64, y: f64) -> f64 {
    if y < 1.0 { (x.exp() - 1.0) / x * y } else { y.sin() * x.hypot(y).ln() }
}

/// Narrow boxes, wide ones and extreme ones.
fn boxes() -> Vec<[Interval; 2]> {
    let narrow = spread_over(2).take(400).map(|x| Interval::new(x, x + 0.125)).collect();
    [narrow, intervals(100), edge_intervals()].concat().windows(2).map(|sides| [sides[0], sides[1]]).collect()
}

pub fn report() {
    let boxes = boxes();
    macro_rules! report {
        ($($function:ident),*) => {$(
            let name = stringify!($function);
            print_for_all_backends(name, || hash(boxes.iter().map(|&[x, y]| $function::enclose(x, y))));
            print_for_all_backends(&format!("{name}_many"), || hash($function::enclose_many(&boxes)));
            print_for_all_backends(&format!("{name}_can_reach"), || {
                hash(boxes.iter().map(|&[x, y]| Interval::from(f64::from($function::can_reach(0.5, x, y)))))
            });
        )*};
    }
    report!(power, camel, damped);
    print_for_all_backends("solve_range", || {
        let range = solve::range(camel::FN, [Interval::new(-2.0, 2.0); 2], 1e-9);
        hash([range.outer(), range.inner()])
    });
}
