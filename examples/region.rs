//! Draws the places that a two-link arm can reach with its elbow clear of a post, as inner and boundary boxes.

use plotters::prelude::*;
use std::error::Error;
use tight_interval::{Interval, enclose, solve};

const SIDE: Interval = Interval::new(-3.2, 3.2);
const PIXELS: u32 = 640;

/// For a hand at (x, y), with links of lengths 2 and 1: the cosine of the elbow's bend, and the elbow's squared distance
/// from a post at (1.5, 1).
#[enclose]
fn arm(x: f64, y: f64) -> [f64; 2] {
    let reach = x * x + y * y;
    let along = (reach + 3.0) / (2.0 * reach);
    let across = (4.0 / reach - along * along).sqrt();
    let elbow = [along * x - across * y, along * y + across * x];
    [(reach - 5.0) / 4.0, (elbow[0] - 1.5).powi(2) + (elbow[1] - 1.0).powi(2)]
}

fn main() -> Result<(), Box<dyn Error>> {
    let targets = [Interval::new(-0.9, 0.9), Interval::new(0.25, f64::INFINITY)];
    let region = solve::region(arm::FN, targets, [SIDE; 2], 0.03);
    let area = |boxes: &[[Interval; 2]]| -> Interval {
        boxes.iter().map(|sides| sides.map(length).into_iter().product::<Interval>()).sum()
    };
    let (inner, boundary) = (area(region.inner()), area(region.boundary()));
    println!("The area is in {:.3}, after {} steps", inner.hull(inner + boundary), region.steps());

    let path = std::env::args().nth(1).unwrap_or_else(|| "region.svg".to_owned());
    let canvas = SVGBackend::new(&path, (PIXELS, PIXELS)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let pixel = |value: f64| (f64::from(PIXELS) * (value - SIDE.inf()) / SIDE.wid()).round() as i32;
    for (boxes, colour) in [(region.inner(), RGBColor(120, 170, 220)), (region.boundary(), RGBColor(220, 120, 40))] {
        for [x, y] in boxes {
            let corners = [(pixel(x.inf()), pixel(-y.sup())), (pixel(x.sup()), pixel(-y.inf()))];
            canvas.draw(&Rectangle::new(corners, colour.mix(0.7).filled()))?;
            canvas.draw(&Rectangle::new(corners, colour))?;
        }
    }
    canvas.present()?;
    println!("Wrote {path}");
    Ok(())
}

fn length(side: Interval) -> Interval {
    Interval::from(side.sup()) - side.inf()
}
