use tight_interval::{Interval, interval};

fn main() {
    let (x, text, single, real) = (Interval::ONE, "2", 2.0_f32, 2.0_f64);
    let _ = interval!(x * text);
    let _ = interval!(x * single);
    let _ = interval!(x.powi(real));
    let _ = interval!(x as f64);
    let _ = interval!(if real { x } else { 1 });
    let _ = interval!(x * missing);
}
