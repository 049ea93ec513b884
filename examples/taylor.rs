//! Shayer's sine of an uncertain argument by Taylor series, and an integral with no closed form.

use tight_interval::{enclose, interval, solve};

#[enclose]
fn sine(x: f64) -> f64 {
    x.sin()
}

#[enclose]
fn bell(x: f64) -> f64 {
    (-x * x).exp()
}

fn main() {
    let x = interval!([0.99, 1.01]);
    println!("sin(1 ± 0.01), expanded about 0\n\norder  {:32}remainder", "enclosure");
    for order in (1..=13).step_by(2) {
        let series = solve::taylor(sine::FN, 0.0, order);
        println!("{order:5}  {:<32.10}{:.1e}", series.at(x), series.remainder(x));
    }
    println!("range  {:.10}", x.sin());

    let area = solve::integral(bell::FN, 0.0, 3.0, 1e-14);
    println!("\nThe integral of exp(-x²) from 0 to 3 is in {}, after {} steps.", area.enclosure(), area.steps());
}
