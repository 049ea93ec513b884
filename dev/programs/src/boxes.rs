//! The boxes on which every program is tried, and the points sampled in them.

use tight_interval::Interval;

/// The generator's literals are mostly these, so conditions often hold with equality.
const THRESHOLDS: [f64; 5] = [-1.0, 0.0, 0.5, 1.0, 2.0];

const POINTS_OFF_THRESHOLDS: [[f64; 2]; 4] = [[-1.625, 0.375], [0.25, -0.75], [1.375, 1.875], [0.8125, 0.1875]];

const SIDES: [(f64, f64); 7] =
    [(-1.0, 1.0), (0.0, 1.0), (-2.0, 0.0), (0.5, 2.0), (0.125, 0.375), (-0.875, -0.625), (1.25, 1.3125)];

/// The values of `x` and `y`.
pub type Point = [f64; 2];

/// A box, with the integer arguments that go with it.
#[derive(Clone, Copy, Debug)]
pub struct Input {
    pub sides: [Interval; 2],
    /// In `1..=7`, which the generator relies on to rule out overflow and division by zero.
    pub n: i32,
    /// In `0..=7`: a valid shift of any type, and past the end of the table half of the time.
    pub m: usize,
}

impl Input {
    /// Point boxes come first, since their failures are the easiest to read.
    pub fn all() -> Vec<Self> {
        let point = |value: f64| Interval::new(value, value);
        let sides = SIDES.map(|(inf, sup)| Interval::new(inf, sup));
        let mut boxes = Vec::new();
        for x in THRESHOLDS {
            boxes.extend(THRESHOLDS.map(|y| [point(x), point(y)]));
        }
        boxes.extend(POINTS_OFF_THRESHOLDS.map(|values| values.map(point)));
        for side in sides {
            for threshold in THRESHOLDS.map(point) {
                boxes.extend([[side, threshold], [threshold, side]]);
            }
            boxes.extend(sides.map(|other| [side, other]));
        }
        // The periods 7 and 8 are coprime, so every pair of integers occurs.
        let integers = (1..=7).cycle().zip((0..=7).cycle());
        boxes.into_iter().zip(integers).map(|(sides, (n, m))| Self { sides, n, m }).collect()
    }

    pub fn is_point(&self) -> bool {
        self.sides.iter().all(|side| side.is_singleton())
    }

    /// A grid with the corners. Its coordinates are dyadic, so most arithmetic on them is exact.
    pub fn points(&self) -> Vec<Point> {
        let [xs, ys] = self.sides.map(|side| {
            let fractions: &[f64] = if side.is_singleton() { &[0.0] } else { &[0.0, 0.25, 0.5, 0.75, 1.0] };
            fractions.iter().map(|fraction| side.inf() + fraction * (side.sup() - side.inf())).collect::<Vec<_>>()
        });
        xs.iter().flat_map(|&x| ys.iter().map(move |&y| [x, y])).collect()
    }
}
