use tight_interval::enclose;

#[enclose]
fn generic<const N: usize>(v: [f64; N]) -> f64 { v[0] }

#[enclose]
fn single(x: f32) -> f32 { x }

#[enclose]
fn slice(v: &[f64]) -> f64 { v[0] }

const N: usize = 2;
#[enclose]
fn named_length(v: [f64; N]) -> f64 { v[0] }

#[enclose]
fn long(v: [f64; 5000]) -> f64 { v[0] }

#[enclose]
fn optional(x: f64) -> Option<f64> { Some(x) }

#[enclose]
fn nothing(_: f64) {}

#[enclose]
async fn later(x: f64) -> f64 { x }

#[enclose]
fn flags(_: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: bool) -> f64 { 0.0 }

#[enclose]
struct Part(f64);

impl Part {
    #[enclose]
    fn value(&self) -> f64 { self.0 }
}

// The functions still compile, and their enclosures cause no further error.
fn main() {
    let _ = (generic([1.0]), single(1.0), slice(&[1.0]), Part(1.0).value());
    let _ = (single::enclose(1.0).sup(), generic::FN);
}
