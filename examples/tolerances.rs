//! Worst-case analysis of a 5 V sensor signal, divided down for a 3.3 V converter input.
//!
//! ```text
//! 5 V ± 1% ──[ 2.7 kΩ ± 5% ]──┬────────────────────┬── out
//!                       [ 4.7 kΩ ± 5% ]    [ 100 kΩ ± 20% ] the input's own resistance
//! ```

use circuit::{Divider, DividerBounds};
use tight_interval::{Interval, enclose, interval};

#[enclose]
mod circuit {
    /// In volts and ohms. The attribute adds a twin, `DividerBounds`, with an `Interval` for each field.
    pub struct Divider {
        pub supply: f64,
        pub top: f64,
        pub bottom: f64,
        pub load: f64,
    }

    impl Divider {
        /// The bottom resistor in parallel with the load.
        fn lower(&self) -> f64 {
            self.bottom * self.load / (self.bottom + self.load)
        }

        #[enclose]
        pub fn output(&self) -> f64 {
            let lower = self.lower();
            self.supply * lower / (self.top + lower)
        }
    }
}

fn within(nominal: f64, percent: f64) -> Interval {
    interval!(nominal * (1 + [-1, 1] * percent / 100))
}

fn main() {
    let nominal = Divider { supply: 5.0, top: 2700.0, bottom: 4700.0, load: 100e3 };
    let parts = DividerBounds {
        supply: within(nominal.supply, 1.0),
        top: within(nominal.top, 5.0),
        bottom: within(nominal.bottom, 5.0),
        load: within(nominal.load, 20.0),
    };
    // Rounded inward, since the result must lie inside it.
    let specification = Interval::new(interval!(2.9).sup(), interval!(3.3).inf());
    let verdict = |volts: Interval| if volts.is_subset(specification) { "proved" } else { "cannot be shown" };

    let tight = parts.enclose_output();
    // The method as a function of the fields, which also evaluates as written and explains.
    let output = DividerBounds::output_fn();
    let ([as_written], [explanation]) = (output.as_written(parts.to_array()), output.explain(parts.to_array()));
    println!("nominal        {:.3} V", nominal.output());
    println!("specification  {specification:.3} V");
    println!("as written     {as_written:.3} V: {}", verdict(as_written));
    println!("tight          {tight:.3} V: {}\n", verdict(tight));
    println!("{explanation}");
}
