use tight_interval::{Interval, interval};

fn main() {
    let (x, __hole7) = (Interval::ONE, 1.0);
    let _ = interval!({ let mut rounds = 0..3; let mut t = x; for _ in &mut rounds { t += x; } t });
    let _ = interval!({ let mut a = [1.0, 2.0, 3.0]; let mut k = 0; let r = &mut a[{ k += 1; k }]; *r });
    let _ = interval!({ #[cfg_attr(all(), cfg(any()))] let x = x + 1.0; x });
    let _ = interval!({ let mut t = x; { #![cfg(any())] t += x; } t });
    let _ = interval!({ let k: i32 = if x > 0.0 { -1 } else { 2 }; k as u8 });
    let _ = interval!(drop(__hole7));
}
