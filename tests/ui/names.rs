use tight_interval::{Interval, enclose, interval};

#[enclose]
fn imported(x: f64) -> f64 { use std::f64::consts::E as x; x }

#[enclose]
fn asserting(mut x: f64) -> f64 { assert!({ x += 1.0; true }); x }

mod aliased {
    #[allow(non_camel_case_types)]
    type u8 = f64;

    #[tight_interval::enclose]
    fn halved(x: f64) -> f64 { (7 as u8 / 2 as u8) * x }
}

mod own {
    pub struct Interval;

    impl Interval {
        pub fn sin(degrees: f64) -> f64 { degrees.to_radians().sin() }
    }
}

fn main() {
    let (x, y) = (Interval::ONE, 90.0);
    let _ = interval!(own::Interval::sin(y));
    for _ in 0..2 {
        let _ = interval!({ for i in 0..2 { drop(if i > 0 { break }); } x });
    }
}
