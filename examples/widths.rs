//! A dozen formulas as written, rewritten and true, as a table and a chart.

use plotters::prelude::*;
use std::error::Error;
use tight_interval::{Interval, enclose};

struct Row {
    name: &'static str,
    as_written: Interval,
    tight: Interval,
    /// The hull of the values on a fine grid: the true range, from inside.
    sampled: Interval,
}

macro_rules! row {
    ($name:literal, $x:ident in $xs:expr, $y:ident in $ys:expr, $body:expr) => {{
        #[enclose]
        fn f($x: f64, $y: f64) -> f64 {
            $body
        }
        let (x, y) = (Interval::new(*$xs.start(), *$xs.end()), Interval::new(*$ys.start(), *$ys.end()));
        let values = grid(x).flat_map(|x| grid(y).map(move |y| Interval::from(f(x, y))));
        Row { name: $name, as_written: f::as_written(x, y), tight: f::enclose(x, y), sampled: values.fold(Interval::EMPTY, Interval::hull) }
    }};
    ($name:literal, $x:ident in $xs:expr, $body:expr) => {
        row!($name, $x in $xs, _unused in 0.0..=0.0, $body)
    };
}

fn grid(side: Interval) -> impl Iterator<Item = f64> {
    (0..=600).map(move |step| side.inf() + side.wid() * f64::from(step) / 600.0)
}

fn main() -> Result<(), Box<dyn Error>> {
    let rows = [
        row!("(x² - 2x + 1)/(2 - x)", x in -1.0..=1.0, (x * x - 2.0 * x + 1.0) / (2.0 - x)),
        row!("x(1 - x)", x in 0.0..=1.0, x * (1.0 - x)),
        row!("x⁴ - 3x³ + 2x", x in -1.0..=2.0, x.powi(4) - 3.0 * x.powi(3) + 2.0 * x),
        row!("parallel resistors", a in 90.0..=110.0, b in 198.0..=242.0, a * b / (a + b)),
        row!("velocity addition", u in -0.9..=0.9, v in -0.9..=0.9, (u + v) / (1.0 + u * v)),
        row!("thin lens", f in 48.0..=52.0, d in 100.0..=500.0, f * d / (d - f)),
        row!("load power", s in 3.0..=5.0, l in 1.0..=16.0, l / (s + l).powi(2)),
        row!("Lennard-Jones", r in 1.0..=2.0, 4.0 * (r.powi(-12) - r.powi(-6))),
        row!("binary entropy", p in 0.05..=0.9, -p * p.ln() - (1.0 - p) * (1.0 - p).ln()),
        row!("√(x + 1) - √x", x in 1.0..=4.0, (x + 1.0).sqrt() - x.sqrt()),
        row!("x·exp(-x)", x in 0.0..=3.0, x * (-x).exp()),
        row!("x² - xy + sin y", x in -1.0..=2.0, y in 0.0..=3.0, x * x - x * y + y.sin()),
    ];
    println!("{:24}{:>24}{:>24}{:>24}", "", "as written", "rewritten", "true");
    for Row { name, as_written, tight, sampled } in &rows {
        println!("{name:24}{as_written:24.4}{tight:24.4}{sampled:24.4}");
    }
    let path = std::env::args().nth(1).unwrap_or_else(|| "widths.svg".to_owned());
    chart(&rows, &path)?;
    println!("\nWrote {path}");
    Ok(())
}

/// Each row is scaled so that the enclosure as written fills it.
fn chart(rows: &[Row], path: &str) -> Result<(), Box<dyn Error>> {
    const BARS: [(&str, RGBColor, i32); 3] =
        [("as written", RGBColor(244, 190, 150), 11), ("rewritten", RGBColor(70, 140, 210), 7), ("true", BLACK, 1)];
    let canvas = SVGBackend::new(path, (860, 60 + 32 * rows.len() as u32)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let text = |text: String, at| canvas.draw(&Text::new(text, at, ("sans-serif", 17)));
    for ((label, colour, height), x) in BARS.into_iter().zip([200, 370, 540]) {
        canvas.draw(&Rectangle::new([(x, 22 - height), (x + 30, 22 + height)], colour.filled()))?;
        text(label.to_owned(), (x + 38, 15))?;
    }
    for (row, y) in rows.iter().zip((66..).step_by(32)) {
        let pixel = |value: f64| 200 + (500.0 * (value - row.as_written.inf()) / row.as_written.wid()).round() as i32;
        for (bar, (_, colour, height)) in [row.as_written, row.tight, row.sampled].into_iter().zip(BARS) {
            canvas.draw(&Rectangle::new(
                [(pixel(bar.inf()), y - height), (pixel(bar.sup()), y + height)],
                colour.filled(),
            ))?;
        }
        text(row.name.to_owned(), (12, y - 7))?;
        text(format!("{:.1} times tighter", row.as_written.wid() / row.tight.wid()), (714, y - 7))?;
    }
    Ok(canvas.present()?)
}
