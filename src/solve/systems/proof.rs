//! Krawczyk's test, which proves that a box holds exactly one zero.

use crate::Interval;
use crate::solve::boxes::{self, Sides, centres, is_empty};
use crate::solve::circuit::{Circuit, SparseRow};
use crate::solve::interval_matrix::finite_inverse;
use crate::solve::subject::Subject;
use interval_core::plan::Regularity;
use nalgebra::DMatrix;

/// The most times that Krawczyk's operator narrows one box.
const CONTRACTIONS: usize = 60;
/// The most boxes, each around the last one's image, on which a proof is tried.
pub const INFLATIONS: usize = 12;
/// For a box that can still be cut if the proof fails.
pub const QUICK_INFLATIONS: usize = 3;

/// As many equations as unknowns. What is proved holds for each value of the parameters.
#[derive(Clone, Copy)]
pub struct System<'a> {
    /// Its variables are the unknowns, followed by the parameters.
    pub circuit: &'a Circuit,
    pub parameters: &'a [Interval],
    /// The same on the whole ranges of the parameters, with its rewritten forms.
    pub function: &'a dyn Subject,
    /// Whether the derivatives come from those forms. They take longer, but do not cancel where the circuit's do.
    pub has_rewritten_slopes: bool,
}

impl System<'_> {
    pub fn with_parameters(&self, unknowns: &[Interval]) -> Sides {
        [unknowns, self.parameters].concat()
    }

    pub fn as_written(&self, unknowns: &[Interval]) -> Vec<Interval> {
        self.circuit.results(&self.circuit.evaluate(&self.with_parameters(unknowns)))
    }

    pub fn enclose(&self, unknowns: &[Interval]) -> Vec<Interval> {
        let mut values = vec![Interval::EMPTY; unknowns.len()];
        self.function.enclose(unknowns, &mut values);
        boxes::intersection(&values, &self.as_written(unknowns))
    }

    /// Holds the difference quotients in the unknowns and the parameters. `None` unless it is continuous on the box.
    pub fn jacobian(&self, unknowns: &[Interval]) -> Option<Vec<SparseRow>> {
        let values = self.circuit.evaluate(&self.with_parameters(unknowns));
        if !self.has_rewritten_slopes && self.circuit.regularity(&values) == Regularity::Continuous {
            return Some(self.circuit.jacobian(&values));
        }
        // The function itself knows which branches are taken, and where they meet.
        if !self.function.decorated(unknowns).iter().all(|value| value.is_continuous()) {
            return None;
        }
        // Its gradient leaves out the parameters, so nothing is known of the slope in one that a result depends on.
        let joined = |(in_unknowns, of_circuit): (Vec<Interval>, SparseRow)| {
            let parameters =
                of_circuit.into_iter().map(|(column, _)| column).filter(|&column| column >= unknowns.len());
            in_unknowns.into_iter().enumerate().chain(parameters.map(|column| (column, Interval::ENTIRE))).collect()
        };
        Some(self.function.gradient(unknowns).into_iter().zip(self.circuit.jacobian(&values)).map(joined).collect())
    }

    /// `m - C·f(m) + (I - C·J)·(X - m)`. It holds every zero in the box, by the mean-value theorem;
    /// if it lies in the box's interior, there is exactly one.
    fn krawczyk(&self, unknowns: &[Interval]) -> Option<Sides> {
        if !unknowns.iter().all(|side| side.is_common()) {
            return None;
        }
        let (count, mut jacobian) = (unknowns.len(), self.jacobian(unknowns)?);
        let inverse = inverse_of_middle(&jacobian)?;
        let (sides, middle) = (self.with_parameters(unknowns), centres(&self.with_parameters(unknowns)));
        // Taking the parameters into the mean-value form lets their effects on the equations cancel.
        let residual = if !self.parameters.is_empty() && jacobian.iter().flatten().all(|entry| entry.1.is_common()) {
            self.circuit.results(&self.circuit.evaluate(&middle))
        } else {
            jacobian.iter_mut().for_each(|row| row.retain(|entry| entry.0 < count));
            self.enclose(&middle[..count])
        };
        let offsets: Sides = sides.iter().zip(&middle).map(|(&side, &middle)| side - middle).collect();
        let image = |row: usize| {
            let (mut defects, mut newton_step) = (vec![Interval::ZERO; sides.len()], Interval::ZERO);
            defects[row] = Interval::ONE;
            for (equation, slopes) in
                jacobian.iter().enumerate().filter(|&(equation, _)| inverse[(row, equation)] != 0.0)
            {
                let factor = Interval::from(inverse[(row, equation)]);
                slopes.iter().for_each(|&(column, slope)| defects[column] -= factor * slope);
                newton_step += factor * residual[equation];
            }
            let spread =
                defects.into_iter().zip(&offsets).fold(Interval::ZERO, |sum, (defect, &offset)| sum + defect * offset);
            middle[row] + (spread - newton_step)
        };
        Some((0..count).map(image).collect())
    }

    /// A smaller box with the same zeros.
    pub fn contracted(&self, mut sides: Sides) -> Sides {
        for _ in 0..CONTRACTIONS {
            let Some(image) = self.krawczyk(&sides) else { break };
            let before = sides;
            sides = boxes::intersection(&image, &before);
            if is_empty(&sides) || sides.iter().zip(before).all(|(side, before)| side.wid() >= 0.75 * before.wid()) {
                break;
            }
        }
        sides
    }

    /// Whether even a point's image is about as wide as `sides`.
    pub fn is_at_rounding_limit(&self, sides: &[Interval]) -> bool {
        self.krawczyk(&centres(sides)).is_some_and(|image| boxes::width(sides) <= 4.0 * boxes::width(&image))
    }

    /// For each unknown, a width below which cutting would only part the zeros for different parameters.
    pub fn blur(&self, sides: &[Interval]) -> Vec<f64> {
        let blur = || {
            // At one point the Jacobian may be nearly singular by chance.
            let (first, second) = (self.krawczyk(&centres(sides))?, self.krawczyk(&boxes::off_centres(sides))?);
            Some(first.iter().zip(second).map(|(a, b)| a.wid().min(b.wid()) / 2.0).collect())
        };
        (!self.parameters.is_empty()).then(blur).flatten().unwrap_or_else(|| vec![0.0; sides.len()])
    }

    /// Proves that a box around `piece` has exactly one zero, and encloses that zero tightly.
    pub fn proved_around(&self, piece: &[Interval], inflations: usize) -> Option<Sides> {
        let mut image = piece.to_vec();
        for attempt in 0..inflations {
            // Rounding can make the image jump to and fro by more than a small margin.
            let share = if attempt < INFLATIONS / 2 { 0.125 } else { 0.5 };
            let margin =
                |side: Interval| Interval::new(-1.0, 1.0) * (share * side.wid() + side.mag() * f64::EPSILON + 1e-300);
            let around: Sides = boxes::hull(&image, piece).into_iter().map(|side| side + margin(side)).collect();
            image = self.krawczyk(&around).filter(|image| !is_empty(image))?;
            if around.iter().zip(&image).all(|(around, image)| around.inf() < image.inf() && image.sup() < around.sup())
            {
                return Some(self.contracted(image));
            }
        }
        None
    }

    /// The last try at a proof, with the rewritten derivatives if those as written fail.
    pub fn proved_at_any_cost(&self, piece: &[Interval]) -> Option<Sides> {
        let rewritten = Self { has_rewritten_slopes: true, ..*self };
        self.proved_around(piece, INFLATIONS).or_else(|| rewritten.proved_around(piece, INFLATIONS))
    }

    /// Whether the simplest point of `sides` on the domain's boundary is an exact zero.
    pub fn vanishes_on_boundary(&self, sides: &[Interval], domain: &[Interval]) -> bool {
        let simplest = |(side, whole): (&Interval, &Interval)| {
            let simple = [whole.inf(), whole.sup(), 0.0, f64::from(side.mid() as f32)];
            Interval::from(simple.into_iter().find(|&value| side.contains(value)).unwrap_or(side.mid()))
        };
        let point: Sides = sides.iter().zip(domain).map(simplest).collect();
        self.function.decorated(&point).iter().all(|value| value.is_defined() && value.interval() == Interval::ZERO)
    }
}

/// Inverts the midpoints of the columns of the unknowns. Any matrix would be sound; a good one makes the test succeed.
pub fn inverse_of_middle(jacobian: &[SparseRow]) -> Option<DMatrix<f64>> {
    let mut middles = DMatrix::zeros(jacobian.len(), jacobian.len());
    for (row, slopes) in jacobian.iter().enumerate() {
        for &(column, slope) in slopes.iter().filter(|entry| entry.0 < jacobian.len()) {
            middles[(row, column)] = slope.is_common().then(|| slope.mid())?;
        }
    }
    finite_inverse(middles)
}
