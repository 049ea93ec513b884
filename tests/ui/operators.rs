use tight_interval::{Interval, interval};

fn main() {
    let x = Interval::ONE;
    let _ = interval!(x ^ 2);
    let _ = interval!(x ** 2);
    let _ = interval!(x << 1);
    let _ = interval!(x + (1u8 / 0));
    let _ = interval!(x.log());
    let _ = interval!(hypot(x));
    let _ = interval!(x.powi(0.5));
    let _ = interval!(x.powi(10_000_000_000));
    let _ = interval!(x as char);
    let _ = interval!((x + 0.5) as i32);
}
