//! The kinds of formula whose enclosure is the range, up to rounding, on bounded boxes without a pole.

use super::random::seeds;
use super::{EFFORTS, Planned};
use crate::Effort;
use interval_core::Interval;
use testkit::{Expr, Formula, NAMES, Polynomial, Random, Real, Trial, bounded_side, multilinear, single_use};

const BOXES: usize = 8;
/// The share of the range's magnitude, or of one, that rounding may add.
const ROUNDING: f64 = 1e-7;

/// A formula, and boxes with the least and the greatest value on each.
struct Case {
    expr: Expr,
    ranges: Vec<(Vec<Interval>, [f64; 2])>,
}

fn assert_exact(default_count: u64, efforts: &[Effort], draw: impl Fn(&mut Random) -> Case) {
    let mut failures = Vec::new();
    for seed in seeds(default_count) {
        let Case { expr, ranges } = draw(&mut Random::new(seed));
        let formula = Formula { expr, variables: NAMES.len(), uses_let: false };
        for &effort in efforts {
            let text = format!("{formula}; effort = {effort:?}");
            let planned = Planned::new(&formula.expr, effort);
            failures.extend(ranges.iter().find_map(|(sides, range @ [least, most])| {
                let result = planned.enclose(&Vec::from_iter(NAMES.into_iter().zip(sides.iter().copied())));
                let slack = ROUNDING * least.abs().max(most.abs()).max(1.0);
                let is_exact = (result.inf() - least).abs() <= slack && (result.sup() - most).abs() <= slack;
                (!is_exact).then(|| format!("seed {seed}: {text}\n    on {sides:?}, {result:?} is not {range:?}"))
            }));
        }
    }
    assert!(failures.is_empty(), "{} plans are not exact:\n{}", failures.len(), failures.join("\n"));
}

/// Boxes on which `range` knows the range.
fn ranges(
    random: &mut Random,
    variables: usize,
    range: impl Fn(&[Interval], &mut Random) -> Option<[f64; 2]>,
) -> Vec<(Vec<Interval>, [f64; 2])> {
    let attempt = |_| {
        let sides: Vec<_> = (0..variables).map(|_| bounded_side(random)).collect();
        // Beside a pole, rounding alone costs more than the tests allow.
        let range = range(&sides, random).filter(|range| range.iter().all(|bound| bound.abs() < 1e12))?;
        Some((sides, range))
    };
    (0..20 * BOXES).filter_map(attempt).take(BOXES).collect()
}

fn extremes<'a>(values: impl IntoIterator<Item = &'a Real>) -> [f64; 2] {
    let doubles = values.into_iter().flat_map(Real::nearest_doubles);
    doubles.fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], value| [least.min(value), most.max(value)])
}

/// A quotient of polynomials in one variable, and its real poles.
struct Curve {
    expr: Expr,
    variable: usize,
    poles: Vec<f64>,
}

impl Curve {
    fn random(random: &mut Random, variable: usize, max_degree: usize) -> Self {
        let (mut below, mut poles) = (Polynomial::constant(1), Vec::new());
        for _ in 0..random.below(max_degree / 2 + 1) {
            let root = random.between(-6, 6);
            let line = Polynomial::linear(2, variable, -root);
            below = if random.one_in(3) {
                poles.push(f64::from(root) / 2.0);
                &below * &line
            } else {
                &below * &(&(&line * &line) + &Polynomial::constant(random.between(1, 4)))
            };
        }
        let degree = 1 + random.below(max_degree);
        Self { expr: Polynomial::random(random, variable, degree).expanded() / below.expanded(), variable, poles }
    }

    /// By a dense search, whose values the oracle confirms.
    fn range(&self, sides: &[Interval], random: &mut Random) -> Option<[f64; 2]> {
        let side = sides[self.variable];
        if self.poles.iter().any(|pole| side.inf() - 0.01 < *pole && *pole < side.sup() + 0.01) {
            return None;
        }
        let mut only_side = vec![Interval::ZERO; sides.len()];
        only_side[self.variable] = side;
        Some(extremes(Trial::on(&self.expr, only_side, 3000, random).values.iter().map(|value| &value.1)))
    }
}

#[test]
fn formulas_with_a_single_use_form() {
    assert_exact(40, &EFFORTS, |random| {
        let variables = 1 + random.below(5);
        let (hidden, [above, below]) = single_use(random, &Vec::from_iter(0..variables));
        // Exact interval arithmetic gives the range of a form that uses each variable once.
        let range = |sides: &[Interval], _: &mut Random| {
            let widened = sides.iter().map(|side| Interval::new(side.inf() - 1e-3, side.sup() + 1e-3));
            hidden.value(&Vec::from_iter(widened.map(Real::anywhere_in)))?;
            Some(hidden.value(&Vec::from_iter(sides.iter().copied().map(Real::anywhere_in)))?.nearest_doubles())
        };
        Case { expr: above.expanded() / below.expanded(), ranges: ranges(random, variables, range) }
    });
}

#[test]
fn rational_functions_of_one_variable() {
    assert_exact(20, &EFFORTS, |random| {
        let curve = Curve::random(random, 0, 12);
        Case { ranges: ranges(random, 1, |sides, random| curve.range(sides, random)), expr: curve.expr }
    });
}

#[test]
fn sums_of_rational_functions_in_separate_variables() {
    assert_exact(8, &EFFORTS, |random| {
        let curves: Vec<_> = (0..2 + random.below(3)).map(|variable| Curve::random(random, variable, 12)).collect();
        let range = |sides: &[Interval], random: &mut Random| {
            curves.iter().try_fold([0.0; 2], |sum, curve| {
                curve.range(sides, random).map(|range| [sum[0] + range[0], sum[1] + range[1]])
            })
        };
        let expr = curves.iter().map(|curve| curve.expr.clone()).reduce(|sum, term| sum + term).unwrap();
        Case { expr, ranges: ranges(random, curves.len(), range) }
    });
}

#[test]
fn multilinear_formulas() {
    assert_exact(15, &[Effort::Full], |random| {
        let variables = 2 + random.below(5);
        let expr = multilinear(random, variables).expanded();
        // A function that is linear in each variable has its extremes at corners.
        let range = |sides: &[Interval], _: &mut Random| {
            let at_corner = |corner: usize| {
                let end = |(axis, side): (usize, &Interval)| [side.inf(), side.sup()][corner >> axis & 1].into();
                expr.value(&Vec::from_iter(sides.iter().enumerate().map(end)))
            };
            Some(extremes(&(0..1 << variables).map(at_corner).collect::<Option<Vec<_>>>()?))
        };
        Case { ranges: ranges(random, variables, range), expr }
    });
}
