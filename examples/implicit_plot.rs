//! Draws a curve by quadtree, as written and tightly. A cell is split while it may hold a zero.

use plotters::prelude::*;
use std::error::Error;
use tight_interval::{Interval, enclose};

const DEPTH: u32 = 7;
const SIDE: Interval = Interval::new(-1.2, 1.2);

/// The three-leaved clover.
#[enclose]
fn clover(x: f64, y: f64) -> f64 {
    x.powi(4) + 2.0 * x.powi(2) * y.powi(2) + y.powi(4) - x.powi(3) + 3.0 * x * y.powi(2)
}

/// Whether the curve may cross a cell.
type Test = fn(Interval, Interval) -> bool;

/// Adds each leaf of the tree, with whether the curve may cross it.
fn subdivide(test: Test, x: Interval, y: Interval, depth: u32, leaves: &mut Vec<(Interval, Interval, bool)>) {
    let may_cross = test(x, y);
    if !may_cross || depth == DEPTH {
        return leaves.push((x, y, may_cross));
    }
    let halves = |side: Interval| [Interval::new(side.inf(), side.mid()), Interval::new(side.mid(), side.sup())];
    for x in halves(x) {
        halves(y).into_iter().for_each(|y| subdivide(test, x, y, depth + 1, leaves));
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).unwrap_or_else(|| "implicit_plot.svg".to_owned());
    let canvas = SVGBackend::new(&path, (1064, 566)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let ways: [(&str, Test); 2] =
        [("as written", |x, y| clover::as_written(x, y).contains(0.0)), ("tight", |x, y| clover::can_reach(0.0, x, y))];
    for (panel, (name, test)) in canvas.split_evenly((1, 2)).iter().zip(ways) {
        let mut leaves = Vec::new();
        subdivide(test, SIDE, SIDE, 0, &mut leaves);
        let caption =
            format!("{name}: {} cells, {} on the curve", leaves.len(), leaves.iter().filter(|leaf| leaf.2).count());
        println!("{caption}");
        panel.draw(&Text::new(caption, (10, 14), ("sans-serif", 22)))?;
        let pixel = |value: f64| (512.0 * (value - SIDE.inf()) / SIDE.wid()).round() as i32;
        for (x, y, may_cross) in leaves {
            let style =
                if may_cross { RGBColor(30, 90, 170).filled() } else { RGBColor(205, 205, 205).stroke_width(1) };
            panel.draw(&Rectangle::new(
                [(10 + pixel(x.inf()), 556 - pixel(y.sup())), (10 + pixel(x.sup()), 556 - pixel(y.inf()))],
                style,
            ))?;
        }
    }
    canvas.present()?;
    println!("Wrote {path}");
    Ok(())
}
