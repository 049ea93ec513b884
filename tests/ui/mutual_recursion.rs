use tight_interval::enclose;

#[enclose]
fn even(x: f64) -> f64 { if x > 0.0 { odd(x - 1.0) } else { 1.0 } }

#[enclose]
fn odd(x: f64) -> f64 { if x > 0.0 { even(x - 1.0) } else { 0.0 } }

fn main() {}
