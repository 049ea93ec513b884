//! Draws a solid by marching rays with interval bounds. A ray takes a step only when the bounds prove the whole step
//! empty, so it misses no surface. Sphere tracing can promise that only of a field that never exceeds the distance.

use glam::DVec3;
use std::error::Error;
use std::fmt::Write;
use tight_interval::{Interval, enclose};

/// The picture's width and height.
const PIXELS: u32 = 128;
const SHADES: usize = 32;
/// The view is the cube that reaches this far from the origin along each axis.
const REACH: f64 = 1.5;
const SHORTEST_STEP: f64 = 0.01;
const INSIDE: Interval = Interval::new(f64::NEG_INFINITY, 0.0);

#[enclose]
mod scene {
    use glam::{DVec3, Vec3Swizzles, dvec2};

    fn torus(p: DVec3, radius: f64, thickness: f64) -> f64 {
        dvec2(p.xz().length() - radius, p.y).length() - thickness
    }

    fn rounded_box(p: DVec3, half_size: DVec3, rounding: f64) -> f64 {
        let q = p.abs() - half_size + rounding;
        q.max(DVec3::ZERO).length() + q.max_element().min(0.0) - rounding
    }

    fn smooth_union(a: f64, b: f64, blend: f64) -> f64 {
        let overlap = (blend - (a - b).abs()).max(0.0);
        a.min(b) - overlap * overlap / (4.0 * blend)
    }

    /// Negative inside the solid. The viewer looks down the z axis, with y up.
    #[enclose(effort = fast)] // Short steps make the bounds tight, so cheap calls pay better than refined ones.
    pub fn field(p: DVec3) -> f64 {
        let p = p.rotate_x(-0.6).rotate_y(0.5);
        smooth_union(torus(p, 1.1, 0.2), rounded_box(p, DVec3::new(0.9, 0.7, 0.4), 0.15), 0.25)
    }
}

/// The depth at which the ray through `(x, y)` may first meet the solid, or `None` if it is proved to miss.
fn march(x: f64, y: f64) -> Option<f64> {
    let (mut z, mut step) = (REACH, REACH);
    while z > -REACH {
        if !scene::field::can_reach(INSIDE, [x.into(), y.into(), Interval::new(z - step, z)]) {
            z -= step;
            step *= 1.5;
        } else if step > SHORTEST_STEP {
            step /= 2.0;
        } else {
            return Some(z);
        }
    }
    None
}

/// From 0 to 1, by how squarely the surface faces the light. Its normal is the field's gradient.
fn brightness(p: DVec3) -> f64 {
    let normal = DVec3::from(scene::field::gradient(p.to_array()).map(Interval::mid)).normalize_or_zero();
    normal.dot(DVec3::new(-0.5, 0.7, 0.6).normalize()).max(0.0)
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).unwrap_or_else(|| "ray_march.svg".to_owned());
    let centre = |pixel: u32| REACH * (f64::from(2 * pixel + 1) / f64::from(PIXELS) - 1.0);
    // One SVG path for each shade is far smaller than a rectangle for each pixel.
    let mut strokes = vec![String::new(); SHADES];
    for row in 0..PIXELS {
        for column in 0..PIXELS {
            let (x, y) = (centre(column), -centre(row));
            if let Some(z) = march(x, y) {
                let shade = brightness(DVec3::new(x, y, z)) * (SHADES - 1) as f64;
                write!(strokes[shade.round() as usize], "M{column} {row}.5h1")?;
            }
        }
    }

    let mut svg = String::from(r#"<svg xmlns="http://www.w3.org/2000/svg" width="512" height="512" "#);
    writeln!(svg, r#"viewBox="0 0 {PIXELS} {PIXELS}" shape-rendering="crispEdges">"#)?;
    writeln!(svg, r#"<rect width="{PIXELS}" height="{PIXELS}" fill="white"/>"#)?;
    for (shade, stroke) in strokes.iter().enumerate() {
        let [red, green, blue] = [15, 40, 80].map(|darkest| darkest + 170 * shade / SHADES);
        writeln!(svg, r#"<path stroke="rgb({red},{green},{blue})" d="{stroke}"/>"#)?;
    }
    std::fs::write(&path, svg + "</svg>\n")?;
    println!("Wrote {path}");
    Ok(())
}
