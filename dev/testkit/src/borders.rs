//! Boxes that end on or beside a formula's thresholds and singular points, with values from there.

use crate::boxes::{self, SPECIAL_POINTS};
use crate::expr::Node;
use crate::rough::Rough;
use crate::{Expr, Formula, Random, Trial};
use interval_core::Interval;
use interval_core::plan::{Builtin::*, Op};

/// How far a box reaches from a border.
const REACHES: &[f64] = &[1e-18, 1e-9, 1e-6, 1e-3, 1e-3, 0.1, 0.5, 1.0, 1.0, 3.0, 10.0, 1e6, f64::INFINITY];
/// How far a point lies from a border. A miss of 1e-20 dominates at the first ones.
const OFFSETS: &[f64] = &[1e-25, 1e-20, 1e-12, 1e-8, 1e-4];

/// Boxes around points where a condition changes, a divisor vanishes, or a function has a kink, a jump or an edge.
pub fn border_trials(formula: &Formula, seed: u64) -> Vec<Trial> {
    let mut random = Random::new(seed.rotate_left(32) ^ 1);
    let borders = Vec::from_iter(formula.expr.parts().iter().filter_map(|part| border_of(&part.0)));
    if borders.is_empty() {
        return Vec::new();
    }
    let attempt = |_| {
        let centre = zero_of(&random.pick(&borders), formula.variables, &mut random)?;
        let sides = Vec::from_iter(centre.iter().map(|&coordinate| side_at(coordinate, &mut random)));
        let points = points_near(&centre, &sides, &mut random);
        let mut trial = Trial::on(&formula.expr, sides, 20, &mut random);
        trial.add_values(&formula.expr, points);
        Some(trial)
    };
    (0..60).filter_map(attempt).take(16).collect()
}

/// An expression that is zero where this operation is not smooth.
fn border_of(expr: &Expr) -> Option<Expr> {
    let Node::Apply(op, args) = &*expr.0 else { return None };
    let (first, last) = (args[0].clone(), args[args.len() - 1].clone());
    Some(match op {
        Op::Less | Op::LessOrEqual | Op::Equal | Op::Apply(Min | Max) => first - last,
        Op::Div | Op::Apply(Copysign) => last,
        Op::Powi(..0) | Op::Apply(Abs | Signum | Sqrt | Cbrt | Hypot | Powf | Ln | Log2 | Log10 | Atan2) => first,
        Op::Apply(Ln1p) => first + 1,
        Op::Apply(Asin | Acos | Atanh | Acosh) => first.through(Abs) - 1,
        Op::Apply(Floor | Ceil | Trunc | Fract) => first.clone() - first.through(Round),
        Op::Apply(Round | RoundTiesEven) => first.through(Fract).through(Abs) - Expr::decimal(5, -1),
        _ => return None,
    })
}

/// A point where `border` vanishes or changes sign in plain doubles, found along one axis.
fn zero_of(border: &Expr, variables: usize, random: &mut Random) -> Option<Vec<f64>> {
    let (rough, axis, is_origin) = (Rough::of(border), random.below(variables), random.one_in(5));
    let mut point = Vec::from_iter((0..variables).map(|_| if is_origin { 0.0 } else { boxes::number(random) }));
    let mut grid = [SPECIAL_POINTS, &point, &[-1000.0, -7.0, 1e-3, 4.0, 7.0, 1000.0]].concat();
    grid.sort_by(f64::total_cmp);
    grid.dedup();
    let mut at = |coordinate: f64| {
        point[axis] = coordinate;
        rough.at(&point)
    };
    let mut zeros = Vec::from_iter(grid.iter().copied().filter(|&coordinate| at(coordinate) == 0.0));
    for pair in grid.windows(2) {
        if at(pair[0]) * at(pair[1]) < 0.0 {
            zeros.push(bisect(&mut at, pair[0], pair[1]));
        }
    }
    point[axis] = (!zeros.is_empty()).then(|| random.pick(&zeros))?;
    Some(point)
}

/// Where the sign changes between two numbers.
fn bisect(mut function: impl FnMut(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    let sign_at_low = function(low).signum();
    loop {
        let middle = (low + high) / 2.0;
        if middle == low || middle == high {
            return high;
        }
        if function(middle) * sign_at_low > 0.0 { low = middle } else { high = middle }
    }
}

/// A side that ends on `border`, ends a double or a little away from it, or has it inside.
fn side_at(border: f64, random: &mut Random) -> Interval {
    let direction = random.pick(&[-1.0, 1.0]);
    let start = match random.below(8) {
        0..3 => border,
        3 => border.next_down(),
        4 => border.next_up(),
        5 => border + direction * random.pick(OFFSETS),
        _ => border - direction * random.pick(REACHES),
    };
    boxes::spanning(start, border + direction * random.pick(REACHES))
}

/// The members of the box that are nearest to `centre`, to its neighbours on each axis and to a few points close by.
fn points_near(centre: &[f64], sides: &[Interval], random: &mut Random) -> Vec<Vec<f64>> {
    let mut points = vec![centre.to_vec()];
    for (axis, &coordinate) in centre.iter().enumerate() {
        for neighbour in [coordinate.next_down(), coordinate.next_up()] {
            let mut point = centre.to_vec();
            point[axis] = neighbour;
            points.push(point);
        }
    }
    for _ in 0..4 {
        let offset = random.pick(OFFSETS);
        points.push(centre.iter().map(|coordinate| coordinate + offset * f64::from(random.between(-2, 2))).collect());
    }
    let clamped =
        |point: Vec<f64>| point.iter().zip(sides).map(|(&value, &side)| boxes::clamped(value, side)).collect();
    points.into_iter().map(clamped).collect()
}
