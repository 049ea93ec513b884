//! Draws a function inside its bounds on strips of the first variable. A second variable is cut into slices, each
//! with a panel of its own.

use plotters::coord::Shift;
use plotters::prelude::*;
use std::error::Error;
use tight_interval::{Formula, Interval};

const STRIPS: usize = 24;
const POINTS: usize = 480;
/// The rows and columns of panels for two variables.
const GRID: (usize, usize) = (2, 3);
const CURVES_PER_SLICE: usize = 5;

const AS_WRITTEN: RGBColor = RGBColor(228, 228, 228);
const TIGHT: RGBColor = RGBColor(150, 190, 235);
const CURVE: RGBColor = RGBColor(15, 45, 95);

pub fn draw(formula: &Formula, text: &str, sides: &[Interval], file: &str) -> Result<(), Box<dyn Error>> {
    let is_bounded = sides.iter().all(|side| side.wid().is_finite());
    let slices = match sides {
        _ if formula.result_count() > 1 => return Err("the formula must have one result".into()),
        [x, ..] if !is_bounded || x.is_singleton() => {
            return Err("the ranges must be bounded, and the first more than one number".into());
        }
        [_] => vec![None],
        [_, y] => parts(*y, GRID.0 * GRID.1).map(Some).collect(),
        _ => return Err("the formula must have one or two variables".into()),
    };
    let panels: Vec<_> = slices.into_iter().map(|slice| Panel::new(formula, sides[0], slice)).collect();
    let heights = heights(&panels).ok_or("the function has no values here, or they are too large")?;

    let canvas = SVGBackend::new(file, (1100, 720)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let title: String = text.replace(char::is_control, " ").chars().take(90).collect();
    let area = canvas.titled(&title, ("sans-serif", 24))?;
    let area =
        area.titled("The line is the function, blue its bounds, and grey the bounds as written.", ("sans-serif", 16))?;
    for (panel, area) in panels.iter().zip(area.split_evenly(if panels.len() == 1 { (1, 1) } else { GRID })) {
        panel.draw(&area, formula.variables(), heights)?;
    }
    Ok(canvas.present()?)
}

/// The ends of `count` equal parts.
fn cuts(side: Interval, count: usize) -> impl Iterator<Item = f64> {
    (0..=count).map(move |index| (side.inf() + side.wid() * (index as f64 / count as f64)).min(side.sup()))
}

fn parts(side: Interval, count: usize) -> impl Iterator<Item = Interval> {
    cuts(side, count).zip(cuts(side, count).skip(1)).map(|(start, end)| Interval::new(start, end))
}

/// The range of all the curves, with room for the bounds around them.
fn heights(panels: &[Panel]) -> Option<Interval> {
    let points = panels.iter().flat_map(|panel| &panel.curves).flatten().filter(|point| point.1.is_finite());
    let range = points.fold(Interval::EMPTY, |range, point| range.hull(point.1.into()));
    let room = if range.wid() > 1e-9 * range.mag() { 0.2 * range.wid() } else { range.mag().max(1.0) };
    Interval::try_new(range.inf() - room, range.sup() + room).ok().filter(|heights| heights.wid().is_finite())
}

struct Strip {
    x: Interval,
    as_written: Interval,
    tight: Interval,
}

struct Panel {
    x: Interval,
    /// The part of the second variable, if there is one.
    slice: Option<Interval>,
    strips: Vec<Strip>,
    /// The function at some values in the slice. A height is NaN where it has no value.
    curves: Vec<Vec<(f64, f64)>>,
}

impl Panel {
    fn new(formula: &Formula, x: Interval, slice: Option<Interval>) -> Self {
        let sides = |x: Interval, y: Option<Interval>| Vec::from_iter([x].into_iter().chain(y));
        let strip =
            |x| Strip { x, as_written: formula.as_written(&sides(x, slice)), tight: formula.enclose(&sides(x, slice)) };
        let height = |x: f64, y| {
            let value = formula.enclose(&sides(x.into(), y));
            if value.is_common() { value.mid() } else { f64::NAN }
        };
        let curve = |y| cuts(x, POINTS).map(|x| (x, height(x, y))).collect();
        let curves = match slice {
            Some(slice) => cuts(slice, CURVES_PER_SLICE - 1).map(|y| curve(Some(y.into()))).collect(),
            None => vec![curve(None)],
        };
        Self { x, slice, strips: parts(x, STRIPS).map(strip).collect(), curves }
    }

    fn draw(
        &self,
        area: &DrawingArea<SVGBackend, Shift>,
        names: &[String],
        heights: Interval,
    ) -> Result<(), Box<dyn Error>> {
        let caption = self.slice.map_or(String::new(), |slice| format!("{} in {slice:.3}", names[1]));
        let mut chart = ChartBuilder::on(area)
            .caption(caption, ("sans-serif", 16))
            .margin(12)
            .x_label_area_size(36)
            .y_label_area_size(50)
            .build_cartesian_2d(self.x.inf()..self.x.sup(), heights.inf()..heights.sup())?;
        for strip in &self.strips {
            for (bounds, colour) in [(strip.as_written, AS_WRITTEN), (strip.tight, TIGHT)] {
                let shown = bounds.intersection(heights);
                let corners = [(strip.x.inf(), shown.inf()), (strip.x.sup(), shown.sup())];
                chart.draw_series((!shown.is_empty()).then(|| Rectangle::new(corners, colour.filled())))?;
            }
        }
        for stretch in self.curves.iter().flat_map(|curve| curve.split(|point| point.1.is_nan())) {
            chart.draw_series(LineSeries::new(stretch.iter().copied(), CURVE))?;
        }
        Ok(chart.configure_mesh().disable_mesh().x_labels(7).y_labels(7).x_desc(&names[0]).draw()?)
    }
}
