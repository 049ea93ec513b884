use tight_interval::enclose;

fn plain(x: f64) -> f64 { x }

#[enclose]
fn calls_plain(x: f64) -> f64 { plain(x) + plain(2.0 * x) }

#[enclose]
fn recursive(x: f64, n: u32) -> f64 { if n == 0 { x } else { recursive(x, n - 1) } }

#[enclose]
fn indirect(x: f64) -> f64 { (plain)(x) }

#[enclose]
fn pair(x: f64) -> [f64; 2] { [x, -x] }

#[enclose]
fn chosen(x: f64, k: usize) -> f64 { pair(x)[k] }

const N: usize = 7;
const M: usize = 2;
#[enclose]
fn untyped(x: f64) -> f64 { if N / M > M { x } else { -x } }

#[enclose]
fn every_obstacle(x: f64, n: u32) -> f64 { x.next_up() + plain(x) + f64::from(n).total_cmp(&x) as i32 as f64 }

#[enclose(y in 0.0..=1.0)]
fn hinted(x: f64) -> f64 { x }

fn main() {
    let _ = (recursive(3.0, 1), recursive::enclose(3.0, 1).inf(), calls_plain::enclose(1.0).inf());
}
