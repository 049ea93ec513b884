//! Kahan's equation y' = -16ty, whose solutions fan out and close up again, and Shayer's y' = t + y.

use plotters::prelude::*;
use std::error::Error;
use tight_interval::{Interval, enclose, interval, solve};

#[enclose]
fn kahan(t: f64, y: f64) -> f64 {
    -16.0 * t * y
}

#[enclose]
fn shayer(t: f64, y: f64) -> f64 {
    t + y
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("y' = t + y from y(0) = 0: y(0.5) in {}\n", solve::initial_value(shayer::FN, 0.0, 0.0, 0.5, 1e-14).end());

    let trajectory = solve::initial_value(kahan::FN, -0.75, interval!([0.8, 1.2]), 0.75, 1e-9);
    let at = |time: Interval| trajectory.at(time).ok_or("the solver stopped early");
    println!("y' = -16ty, in {} steps:", trajectory.steps());
    for time in [-0.75, -0.375, 0.0, 0.375, 0.75] {
        println!("  y({time:6}) in {:.8}", at(time.into())?);
    }

    let path = std::env::args().nth(1).unwrap_or_else(|| "ode.svg".to_owned());
    let canvas = SVGBackend::new(&path, (800, 480)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&canvas)
        .caption("All solutions of y' = -16ty from y(-0.75) in [0.8, 1.2]", ("sans-serif", 22))
        .margin(12)
        .x_label_area_size(40)
        .y_label_area_size(50)
        .build_cartesian_2d(-0.75..0.75, 0.0..115.0)?;
    // The middle tick falls a rounding error below zero, and would be printed as -0.0.
    let tick = |t: &f64| format!("{:.1}", (t * 10.0).round() / 10.0 + 0.0);
    chart
        .configure_mesh()
        .x_label_formatter(&tick)
        .max_light_lines(0)
        .x_desc("t")
        .y_desc("y")
        .label_style(("sans-serif", 16))
        .draw()?;
    for slice in -96..96 {
        let times = Interval::new(f64::from(slice) / 128.0, f64::from(slice + 1) / 128.0);
        let y = at(times)?;
        chart.draw_series([Rectangle::new(
            [(times.inf(), y.inf()), (times.sup(), y.sup())],
            RGBColor(70, 140, 210).filled(),
        )])?;
    }
    canvas.present()?;
    println!("Wrote {path}");
    Ok(())
}
