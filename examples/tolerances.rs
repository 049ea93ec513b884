//! Worst-case analysis of a 5 V sensor signal, divided down for a 3.3 V converter input.
//!
//! ```text
//! 5 V ± 1% ──[ 2.7 kΩ ± 5% ]──┬────────────────────┬── out
//!                       [ 4.7 kΩ ± 5% ]    [ 100 kΩ ± 20% ] the input's own resistance
//! ```

use tight_interval::{Interval, enclose, interval};

#[enclose]
fn output(supply: f64, top: f64, bottom: f64, load: f64) -> f64 {
    let lower = bottom * load / (bottom + load);
    supply * lower / (top + lower)
}

fn within(nominal: f64, percent: f64) -> Interval {
    interval!(nominal * (1 + [-1, 1] * percent / 100))
}

fn main() {
    let (supply, top, bottom, load) = (within(5.0, 1.0), within(2700.0, 5.0), within(4700.0, 5.0), within(100e3, 20.0));
    // Rounded inward, since the result must lie inside it.
    let specification = Interval::new(interval!(2.9).sup(), interval!(3.3).inf());
    let verdict = |volts: Interval| if volts.is_subset(specification) { "proved" } else { "cannot be shown" };

    let (as_written, tight) =
        (output::as_written(supply, top, bottom, load), output::enclose(supply, top, bottom, load));
    println!("nominal        {:.3} V", output(5.0, 2700.0, 4700.0, 100e3));
    println!("specification  {specification:.3} V");
    println!("as written     {as_written:.3} V: {}", verdict(as_written));
    println!("tight          {tight:.3} V: {}\n", verdict(tight));
    println!("{}", output::explain(supply, top, bottom, load));
}
