use tight_interval::{Interval, interval};

fn main() {
    let x = Interval::ONE;
    let _ = interval!(x; effort = most);
    let _ = interval!(x; speed = fast);
    let _ = interval!(x; effort = fast, effort = full);
    let _ = interval!(x; y in 0.0..=1.0);
    let _ = interval!(x; x in 1.0..=0.0);
    let _ = interval!(x; x in 0.0..=x);
    let _ = interval!(let t = x; t);
}
