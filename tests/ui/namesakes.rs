//! A familiar name for something else is an error, never the familiar meaning.

use tight_interval::enclose;

mod own_vector {
    #[derive(Clone, Copy)]
    pub struct DVec2 { pub x: f64, pub y: f64 }

    impl DVec2 {
        pub fn length(self) -> f64 { self.x.abs() + self.y.abs() }
    }

    #[tight_interval::enclose]
    pub fn size(v: DVec2, x: f64) -> f64 { DVec2 { x, y: v.y }.length() }
}

mod own_root {
    fn sqrt(x: f64) -> f64 { x / 2.0 }

    #[tight_interval::enclose]
    pub fn half(x: f64) -> f64 { sqrt(x) }
}

macro_rules! todo { () => { 7.0 } }
macro_rules! error { ($value:expr) => { return $value } }

#[enclose]
fn pending(x: f64) -> f64 { if x > 0.5 { x } else { todo!() } }

struct Gauge;

impl Gauge {
    #[enclose]
    fn reading(&self, x: f64) -> f64 { if x < 0.0 { error!(-1.0); } x * x }
}

trait Backwards {
    fn is_none(self) -> bool;
}

impl Backwards for Option<f64> {
    fn is_none(self) -> bool { self.is_some() }
}

#[enclose]
fn missing(x: f64) -> f64 { if Some(x).is_none() { x } else { 0.0 } }

fn main() {
    let v = own_vector::DVec2 { x: 1.0, y: 2.0 };
    let _ = (own_vector::size(v, v.x), own_root::half(1.0), pending(0.0), missing(1.0), Gauge.reading(1.0));
}
