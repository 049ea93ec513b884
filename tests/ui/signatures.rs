use tight_interval::enclose;

#[enclose]
fn generic<const N: usize>(v: [f64; N]) -> f64 { v[0] }

#[enclose]
fn slice(v: &[f64]) -> f64 { v[0] }

const N: usize = size_of::<u16>();
#[enclose]
fn named_length(v: [f64; N]) -> f64 { v[0] }

#[enclose]
fn long(v: [f64; 5000]) -> f64 { v[0] }

#[enclose]
fn nothing(_: f64) {}

#[enclose]
async fn later(x: f64) -> f64 { x }

#[enclose]
struct Part(f64);

trait Value {
    fn value(&self) -> f64;
}

impl Value for Part {
    #[enclose]
    fn value(&self) -> f64 { self.0 }
}

#[enclose]
impl Part {
    fn unmarked(&self) -> f64 { self.0 }
}

#[enclose(round = 64)]
fn misspelt(x: f64) -> f64 { x }

#[enclose(alias(wave = sine))]
fn unknown_alias(x: f64) -> f64 { x }

#[enclose]
fn higher(f: impl Fn(f64) -> f64, x: f64) -> f64 { f(x) }

// The functions still compile, and their enclosures cause no further error.
fn main() {
    let _ = (generic([1.0]), slice(&[1.0]), Part(1.0).value(), Part(1.0).unmarked());
    let _ = (misspelt::enclose(1.0).sup(), generic::FN);
}
