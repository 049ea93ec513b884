//! A namesake of a standard macro that no search of the source finds.

#[macro_use]
#[path = "hidden_macros.in"]
mod hidden;

#[tight_interval::enclose]
fn unfinished(x: f64) -> f64 {
    if x > 0.0 { x } else { unimplemented!() }
}

fn main() {}
