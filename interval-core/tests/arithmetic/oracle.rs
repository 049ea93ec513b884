//! The tightest results, from exact values at the corners of the operands.

use crate::rational::{Exact, Operator};
use interval_core::Interval;
use std::collections::HashMap;

/// `(inf, sup)`, as `Interval` reports them.
pub type Bounds = (f64, f64);

pub const EMPTY: Bounds = (f64::INFINITY, f64::NEG_INFINITY);

/// Remembers corners, which a cross product of intervals meets many times.
#[derive(Default)]
pub struct Oracle(HashMap<(Operator, u64, u64), Bounds>);

impl Oracle {
    pub fn binary(&mut self, operator: Operator, a: Interval, b: Interval) -> Bounds {
        if a.is_empty() || b.is_empty() {
            return EMPTY;
        }
        let mut result = EMPTY;
        for y in if operator == Operator::Div { divisor_ends(b) } else { vec![b.inf(), b.sup()] } {
            for x in [a.inf(), a.sup()] {
                let known = self.0.entry((operator, x.to_bits(), y.to_bits()));
                let (below, above) = *known.or_insert_with(|| corner(operator, x, y));
                result = (result.0.min(below), result.1.max(above));
            }
        }
        result
    }
}

/// The ends of the negative and positive parts. A zero has the sign of the side it is neared from.
fn divisor_ends(divisor: Interval) -> Vec<f64> {
    let (inf, sup) = (divisor.inf(), divisor.sup());
    let negative = (inf < 0.0).then_some([inf, if sup < 0.0 { sup } else { -0.0 }]);
    let positive = (sup > 0.0).then_some([if inf > 0.0 { inf } else { 0.0 }, sup]);
    negative.into_iter().chain(positive).flatten().collect()
}

fn corner(operator: Operator, x: f64, y: f64) -> Bounds {
    if x.is_finite() && y.is_finite() && (operator != Operator::Div || y != 0.0) {
        return operator.apply(&Exact::of(x), &Exact::of(y)).neighbours();
    }
    let limit: f64 = operator.apply(x, y);
    if !limit.is_nan() {
        (limit, limit)
    } else if x == 0.0 || y == 0.0 {
        // The zero factor or dividend is a member, and the other operand only a limit.
        (0.0, 0.0)
    } else {
        // The corners next to `∞ - ∞` or `∞ / ∞` already span all that is near it.
        EMPTY
    }
}

pub fn abs(a: Interval) -> Bounds {
    if a.is_empty() {
        return EMPTY;
    }
    let (left, right) = (a.inf().abs(), a.sup().abs());
    (if a.inf() < 0.0 && 0.0 < a.sup() { 0.0 } else { left.min(right) }, left.max(right))
}

pub fn sqr(a: Interval) -> Bounds {
    let (least, greatest) = abs(a);
    if a.is_empty() {
        EMPTY
    } else {
        (corner(Operator::Mul, least, least).0, corner(Operator::Mul, greatest, greatest).1)
    }
}

pub fn sqrt(a: Interval) -> Bounds {
    if a.sup() < 0.0 { EMPTY } else { (root(a.inf().max(0.0)).0, root(a.sup()).1) }
}

/// IEEE 754 rounds a square root correctly, so the exact square tells which neighbour it is.
fn root(value: f64) -> Bounds {
    let near = value.sqrt();
    if value.is_infinite() {
        return (near, near);
    }
    let order = Exact::of(near).powi(2).cmp(&Exact::of(value));
    (if order.is_gt() { near.next_down() } else { near }, if order.is_lt() { near.next_up() } else { near })
}

/// `[wid, mid, rad]`, as IEEE 1788 defines them.
pub fn measures(a: Interval) -> [f64; 3] {
    match (a.inf(), a.sup()) {
        EMPTY => [f64::NAN; 3],
        (f64::NEG_INFINITY, f64::INFINITY) => [f64::INFINITY, 0.0, f64::INFINITY],
        (f64::NEG_INFINITY, _) => [f64::INFINITY, f64::MIN, f64::INFINITY],
        (_, f64::INFINITY) => [f64::INFINITY, f64::MAX, f64::INFINITY],
        (inf, sup) => {
            let mid = (&(&Exact::of(inf) + &Exact::of(sup)) / &Exact::of(2.0)).nearest();
            let distance = |from: f64, to: f64| corner(Operator::Sub, to, from).1;
            [distance(inf, sup), mid, distance(inf, mid).max(distance(mid, sup))]
        }
    }
}
