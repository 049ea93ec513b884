//! The range of a model, from its coefficients in the Bernstein basis.
//!
//! A polynomial lies between the least and the greatest of those, and takes the ones at the corners. Halving the box
//! averages them, which brings them closer to the values.

use super::basis::{Basis, MAX_DEGREE, MAX_VARIABLES};
use super::polynomial::Model;
use crate::Interval;

const MAX_HALVINGS: usize = 24;
/// Each coefficient comes from under 1,000 rounds of averaging, each of which errs by under 2⁻⁵⁰ of the model's size.
const ROUNDING: f64 = 1.0 / (1_u64 << 40) as f64;

/// A point, by the share of each side that lies below it.
pub type Place = [f64; MAX_VARIABLES];

/// How the coefficients along one variable lie in a patch.
#[derive(Clone, Copy)]
struct Axis {
    degree: usize,
    stride: usize,
}

/// A part of the box.
#[derive(Clone, Copy)]
struct Patch {
    /// The least coefficient of the polynomial, and that of its negative.
    least: [f64; 2],
    start: Place,
    extent: Place,
}

struct Patches {
    axes: [Axis; MAX_VARIABLES],
    /// The coefficients of each patch in turn, `len` for each.
    coefficients: Vec<f64>,
    len: usize,
    patches: Vec<Patch>,
    /// The least value at a corner so far, of the polynomial and of its negative.
    least_seen: [(f64, Place); 2],
}

/// Encloses a model's values, and gives places near the least and the greatest. It stops within this share of the
/// width, or where the model's own error is greater.
pub fn range(model: &Model, basis: &Basis, tolerance: f64) -> (Interval, [Place; 2]) {
    let mut all = Patches::of(model, basis);
    for _ in 0..MAX_HALVINGS {
        let gap = |patch: &Patch| (all.least_seen[0].0 - patch.least[0]).max(all.least_seen[1].0 - patch.least[1]);
        let width_seen = -(all.least_seen[0].0 + all.least_seen[1].0);
        let worst = all.patches.iter().map(gap).enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        match worst {
            Some((index, gap)) if gap > (tolerance * width_seen).max(model.error / 4.0) => all.halve(index),
            _ => break,
        }
    }
    let [least, negated_greatest] = [0, 1].map(|side| least_of(all.patches.iter().map(|patch| patch.least[side])));
    let error = Interval::from(model.size) * ROUNDING + model.error + f64::MIN_POSITIVE;
    (Interval::new(least, -negated_greatest) + error.hull(-error), all.least_seen.map(|seen| seen.1))
}

fn least_of(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::INFINITY, |least, value| if value < least { value } else { least })
}

impl Axis {
    /// The position of the first coefficient of each line along this axis.
    fn lines(self, len: usize) -> impl Iterator<Item = usize> {
        (0..len).step_by(self.stride * (self.degree + 1)).flat_map(move |block| block..block + self.stride)
    }

    /// Rewrites powers of `t` in [-1, 1] by Horner's scheme. Multiplying by `t` raises the degree by one.
    fn convert(self, coefficients: &mut [f64]) {
        for first in self.lines(coefficients.len()) {
            let mut line = [0.0; MAX_DEGREE + 1];
            for degree in 0..=self.degree {
                let (constant, step) =
                    (coefficients[first + (self.degree - degree) * self.stride], 1.0 / degree.max(1) as f64);
                let mut before = 0.0;
                for (j, entry) in line[..=degree].iter_mut().enumerate() {
                    let product = j as f64 * step * before - (degree - j) as f64 * step * *entry;
                    before = std::mem::replace(entry, constant + product);
                }
            }
            (0..=self.degree).for_each(|j| coefficients[first + j * self.stride] = line[j]);
        }
    }

    /// How far the coefficients are from lying on straight lines, which is what makes them differ from the values.
    fn bend(self, coefficients: &[f64]) -> f64 {
        let at = |first: usize| {
            let inner = (1..self.degree).map(move |j| first + j * self.stride);
            inner.map(|i| (coefficients[i - self.stride] - 2.0 * coefficients[i] + coefficients[i + self.stride]).abs())
        };
        self.degree as f64 * self.lines(coefficients.len()).flat_map(at).fold(0.0, f64::max)
    }

    /// De Casteljau's algorithm. `lower` has the coefficients of the whole at first.
    fn halve(self, lower: &mut [f64], upper: &mut [f64]) {
        for first in self.lines(lower.len()) {
            let at = |j: usize| first + j * self.stride;
            upper[at(self.degree)] = lower[at(self.degree)];
            for round in 1..=self.degree {
                for j in (round..=self.degree).rev() {
                    lower[at(j)] = 0.5 * (lower[at(j - 1)] + lower[at(j)]);
                }
                upper[at(self.degree - round)] = lower[at(self.degree)];
            }
        }
    }
}

impl Patches {
    fn of(model: &Model, basis: &Basis) -> Self {
        let terms = || basis.exponents.iter().zip(model.coefficients).filter(|term| term.1 != 0.0);
        let mut len = 1;
        let axes = std::array::from_fn(|variable| {
            let degree = terms().map(|term| usize::from(term.0[variable])).max().unwrap_or(0);
            let axis = Axis { degree, stride: len };
            len *= degree + 1;
            axis
        });
        let mut coefficients = vec![0.0; len];
        for (exponents, coefficient) in terms() {
            let position = exponents.iter().zip(&axes).map(|(&exponent, axis)| usize::from(exponent) * axis.stride);
            coefficients[position.sum::<usize>()] = coefficient;
        }
        axes.iter().filter(|axis| axis.degree > 0).for_each(|axis| axis.convert(&mut coefficients));
        let (start, least_seen) = ([0.0; MAX_VARIABLES], [(f64::INFINITY, [0.0; MAX_VARIABLES]); 2]);
        let mut all = Self { axes, coefficients, len, patches: Vec::new(), least_seen };
        let whole = all.examined(0, start, [1.0; MAX_VARIABLES]);
        all.patches.push(whole);
        all
    }

    /// Looks at the coefficients of the patch with this index.
    fn examined(&mut self, index: usize, start: Place, extent: Place) -> Patch {
        let coefficients = &self.coefficients[index * self.len..][..self.len];
        for corner in 0..1_usize << MAX_VARIABLES {
            let is_upper = |variable: usize| corner >> variable & 1;
            let position = self.axes.iter().enumerate().map(|(i, axis)| is_upper(i) * axis.degree * axis.stride);
            let value = coefficients[position.sum::<usize>()];
            for (seen, value) in self.least_seen.iter_mut().zip([value, -value]).filter(|(seen, value)| *value < seen.0)
            {
                *seen = (value, std::array::from_fn(|i| start[i] + is_upper(i) as f64 * extent[i]));
            }
        }
        Patch { least: [1.0, -1.0].map(|sign| least_of(coefficients.iter().map(|value| sign * value))), start, extent }
    }

    fn halve(&mut self, index: usize) {
        let (len, new) = (self.len, self.patches.len());
        self.coefficients.resize((new + 1) * len, 0.0);
        let (old, upper) = self.coefficients.split_at_mut(new * len);
        let lower = &mut old[index * len..][..len];
        let bends = self.axes.map(|axis| if axis.degree > 1 { axis.bend(lower) } else { 0.0 });
        let variable = (0..MAX_VARIABLES).fold(0, |most, next| if bends[next] > bends[most] { next } else { most });
        self.axes[variable].halve(lower, upper);

        let Patch { mut start, mut extent, .. } = self.patches[index];
        extent[variable] /= 2.0;
        self.patches[index] = self.examined(index, start, extent);
        start[variable] += extent[variable];
        let upper = self.examined(new, start, extent);
        self.patches.push(upper);
    }
}
