use tight_interval::{Interval, ParseError, enclose};

/// A sensor's signal, divided down by two resistors for a converter with its own input resistance.
#[enclose]
fn output(supply: f64, top: f64, bottom: f64, load: f64) -> f64 {
    let lower = bottom * load / (bottom + load);
    supply * lower / (top + lower)
}

fn main() -> Result<(), ParseError> {
    let supply: Interval = "5 ± 1%".parse()?;
    let top: Interval = "2700 ± 5%".parse()?;
    let bottom: Interval = "4700 ± 5%".parse()?;
    let load: Interval = "100000 ± 20%".parse()?;

    println!("nominal            {:.3} V", output(5.0, 2700.0, 4700.0, 100000.0));
    println!("plain intervals    {:.3} V", output::as_written(supply, top, bottom, load));
    println!("tight-interval     {:.3} V", output::enclose(supply, top, bottom, load));
    Ok(())
}
