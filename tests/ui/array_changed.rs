use tight_interval::{Interval, interval};

fn main() {
    let x = Interval::ONE;
    let _ = interval!({ let mut v = [x, -x, x]; v.swap(0, 1); v[0] });
}
