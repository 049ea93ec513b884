use tight_interval::{Interval, interval};

/// Doubles the tokens once for each dot.
macro_rules! doubled {
    ([$($formula:tt)*]) => { interval!($($formula)* 1) };
    ([$($formula:tt)*] . $($dots:tt)*) => { doubled!([$($formula)* $($formula)*] $($dots)*) };
}

fn main() {
    let (x, v) = (Interval::ONE, [1.0; 2000]);
    let _ = interval!({ let mut t = x; for _ in 0..9000 { t = t.sin() * x; } t });
    let _ = interval!({ let mut t = x; for i in 0..2000 { t += v[i]; } t });
    let _ = interval!({ for _ in 0..9000 { for _ in 0..9000 {} } x });
    let _ = interval!({ for _ in 0..1_000_000_000 {} x });
    let _ = doubled!([-] . . . . . . . .);
    let _ = doubled!([return] . . . . . . . . . . . .);
    let _ = doubled!([|t|] . . . . . . . . . . .);
    let _ = doubled!([t =] . . . . . . . . . . . .);
    let _ = doubled!([1 +] . . . . . . . . . . . . . .);
}
