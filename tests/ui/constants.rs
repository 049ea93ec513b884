use tight_interval::{Interval, interval};

fn main() {
    let x = Interval::ONE;
    let _ = interval!();
    let _ = interval!([0.3, 0.1]);
    let _ = interval!(x + (<0.10000000000000000001, 0.1>));
    let _ = interval!(x + [x, 2.0]);
    let _ = interval!(x + (1.0, 2.0));
    let _ = interval!(2x);
    let _ = interval!(x * "2");
}
