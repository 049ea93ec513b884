use tight_interval::{Interval, interval};

fn negate(value: &mut [Interval; 1]) -> f64 { value[0] = -value[0]; 0.0 }

fn main() {
    let (x, mut v, mut count) = (Interval::new(-1.0, 1.0), [Interval::ONE], 0.0);
    let r = &mut v;
    let _ = interval!(r[0] + negate(r) - r[0]);
    let mut next = || { count += 1.0; count };
    let _ = interval!(if x > 0.0 { next() } else { next() });
}
