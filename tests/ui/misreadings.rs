use tight_interval::{Interval, interval};

fn bump(n: &mut i32) -> i32 { *n += 1; *n }

/// Doubles the tokens once for each dot.
macro_rules! doubled {
    ([$($formula:tt)*]) => { interval!($($formula)* 1.0 > 0.0) };
    ([$($formula:tt)*] . $($dots:tt)*) => { doubled!([$($formula)* $($formula)*] $($dots)*) };
}

fn main() {
    let x = Interval::ONE;
    let _ = interval!({ let mut k: i32 = 0; bump(&mut k); x.powi(k) });
    let _ = interval!({ let mut k: i32 = 0; k += 0.5; k / 2 });
    let _ = interval!({ use std::f64::consts::E; E } + x);
    let _ = doubled!([1.0 +] . . . . . . . . . . . .);
}
