use tight_interval::enclose;

fn plain(x: f64) -> f64 { x }

#[enclose]
fn calls_plain(x: f64) -> f64 { plain(x) + plain(2.0 * x) }

#[enclose]
fn recursive(x: f64, n: u32) -> f64 { if n == 0 { x } else { recursive(x, n - 1) } }

#[enclose]
fn looping(mut x: f64) -> f64 { while x > 1.0 { x /= 2.0; } x }

#[enclose]
fn method(x: f64) -> f64 { x.rem_euclid(2.0) }

#[enclose]
fn associated(x: f64) -> f64 { f64::rem_euclid(x, 2.0) }

#[enclose]
fn closure(x: f64) -> f64 { let square = |t: f64| t * t; square(x) }

#[enclose]
fn indirect(x: f64) -> f64 { (plain)(x) }

#[enclose]
fn narrowed(x: f64) -> f64 { x as f32 as f64 }

#[enclose]
fn counted(x: f64) -> f64 { i32::from(x > 0.0) as f64 }

#[enclose]
fn pair(x: f64) -> [f64; 2] { [x, -x] }

#[enclose]
fn chosen(x: f64, k: usize) -> f64 { pair(x)[k] }

const N: usize = 7;
const M: usize = 2;
#[enclose]
fn untyped(x: f64) -> f64 { if N / M > M { x } else { -x } }

#[enclose(y in 0.0..=1.0)]
fn hinted(x: f64) -> f64 { x }

fn main() {
    let _ = (looping(3.0), looping::enclose(3.0).inf(), calls_plain::enclose(1.0).inf());
}
