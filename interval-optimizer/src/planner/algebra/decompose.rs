//! Takes a fraction apart into pieces with no unknown in common, which is how single-use forms
//! are found.
//!
//! If `N/D` is a Möbius function of `A·B` or `A + B`, then some members `N - c·D` of its pencil are
//! products of polynomials in separate unknowns. On a 2×2 grid that crosses the divide their
//! values have determinant zero, a quadratic equation for `c`. Two roots mean a product, and a
//! double root a sum. Guesses come from points; each result is checked as an identity.

use super::residue::{self, Image, Point, Residue};
use super::{Fraction, Monomial, Polynomial, Slot, factor};
use crate::Rational;
use crate::planner::Budget;

/// How a fraction depends on an inner value `t`.
pub enum Outer {
    /// `offset + t`.
    Shift { offset: Rational },
    /// `offset + scale / (t + shift)`.
    Reciprocal { offset: Rational, scale: Rational, shift: Rational },
}

pub enum Decomposition {
    /// `t` is the sum of these.
    Sum(Outer, Vec<Fraction>),
    /// `t` is the product of these. A single one is a scaled square of a simpler fraction.
    Product(Outer, Vec<Fraction>),
}

/// The roots of a quadratic in `c`, with `None` for infinity.
enum Roots {
    Double(Option<Rational>),
    /// The second is infinite, or else the nearer to zero.
    Distinct(Rational, Option<Rational>),
}

/// Solves `square·c² - linear·c + constant = 0` in the rationals.
fn solve(square: &Rational, linear: &Rational, constant: &Rational) -> Option<Roots> {
    if square.is_zero() {
        return match (linear.is_zero(), constant.is_zero()) {
            (true, true) => None,
            (true, false) => Some(Roots::Double(None)),
            (false, _) => Some(Roots::Distinct(constant / linear, None)),
        };
    }
    let twice = square + square;
    let root = (&(linear * linear) - &(&twice * &(constant + constant))).sqrt()?;
    let root = if linear.is_negative() { -&root } else { root };
    let (far, near) = (&(linear + &root) / &twice, &(linear - &root) / &twice);
    Some(if root.is_zero() { Roots::Double(Some(near)) } else { Roots::Distinct(far, Some(near)) })
}

pub fn decompose(fraction: &Fraction, budget: &Budget) -> Option<Decomposition> {
    let slots = fraction.slots();
    let (&first, others) = slots.split_first()?;
    let mut tried = Vec::new();
    let split = others.iter().take_while(|_| !budget.is_spent()).find_map(|&second| {
        let (is_sum, outer, inner) = peel(fraction, grid_roots(fraction, &slots, first, second, budget)?, budget)?;
        if tried.contains(&(is_sum, inner.clone())) {
            return None;
        }
        tried.push((is_sum, inner.clone()));
        if is_sum {
            into_sum(outer, &inner, budget)
        } else {
            Some(Decomposition::Product(outer, into_factors(&inner, budget)?))
        }
    });
    split.or_else(|| square_of_fraction(fraction, &slots, budget))
}

/// Unrelated small values for the slots that are not `free`.
fn fixed_values(slots: &[Slot], free: &[Slot]) -> Vec<(Slot, i64)> {
    const SPREAD: [i64; Monomial::SLOTS] = [7, -11, 13, 17, -19, 23, 29, -31, 37, 41, -43, 47, 53, -59, 61, 67];
    let mut values = Vec::with_capacity(slots.len());
    for &slot in slots {
        if !free.contains(&slot) {
            values.push((slot, SPREAD[slot]));
        }
    }
    values
}

fn grid_roots(fraction: &Fraction, slots: &[Slot], first: Slot, second: Slot, budget: &Budget) -> Option<Roots> {
    let fixed = fixed_values(slots, &[first, second]);
    let [n, d] = [&fraction.numerator, &fraction.denominator].map(|part| {
        let part = part.substituted(&fixed, budget);
        [(2, 3), (2, 14), (9, 3), (9, 14)].map(|(x, y)| part.value_at(&[(first, x), (second, y)], budget))
    });
    let cross = |a: &[Rational; 4], b: &[Rational; 4]| &(&a[0] * &b[3]) - &(&a[1] * &b[2]);
    solve(&cross(&d, &d), &(&cross(&n, &d) + &cross(&d, &n)), &cross(&n, &n))
}

/// Whether the inner value should be a sum, the outer function, and the inner value.
fn peel(fraction: &Fraction, roots: Roots, budget: &Budget) -> Option<(bool, Outer, Fraction)> {
    Some(match roots {
        Roots::Double(None) => (true, Outer::Shift { offset: Rational::ZERO }, fraction.clone()),
        Roots::Double(Some(offset)) => {
            let inner = fraction.minus(&offset, budget).recip(budget)?;
            (true, Outer::Reciprocal { offset, scale: Rational::ONE, shift: Rational::ZERO }, inner)
        }
        Roots::Distinct(offset, None) => {
            (false, Outer::Shift { offset: offset.clone() }, fraction.minus(&offset, budget))
        }
        Roots::Distinct(far, Some(offset)) => {
            let scale = &far - &offset;
            let inner =
                fraction.minus(&offset, budget).recip(budget)?.scaled(&scale, budget).minus(&Rational::ONE, budget);
            (false, Outer::Reciprocal { offset, scale, shift: Rational::ONE }, inner)
        }
    })
}

/// A quadratic over a quadratic in some unknown: the members of its pencil with a double root take
/// the place of the products.
fn square_of_fraction(fraction: &Fraction, slots: &[Slot], budget: &Budget) -> Option<Decomposition> {
    let (slot, _) = fraction.degrees().powers().find(|power| power.1 == 2)?;
    if !fraction.degrees().is_square() || (slots.len() == 1 && fraction.denominator.is_constant()) {
        return None;
    }
    let [n, d] = [&fraction.numerator, &fraction.denominator].map(|part| {
        let part = part.substituted(&fixed_values(slots, &[slot]), budget);
        [0, 1, 2].map(|power| part.coefficient(Monomial::power(slot, power)))
    });
    let discriminant =
        |a: &[Rational; 3], b: &[Rational; 3]| &(&a[1] * &b[1]) - &(&Rational::integer(4) * &(&a[0] * &b[2]));
    let roots = solve(&discriminant(&d, &d), &(&discriminant(&n, &d) + &discriminant(&d, &n)), &discriminant(&n, &n))?;
    let (is_sum, outer, inner) = peel(fraction, roots, budget)?;
    let is_square = |part: &Polynomial| factor(part, budget).1.iter().all(|factor| factor.1 % 2 == 0);
    (!is_sum && is_square(&inner.numerator) && is_square(&inner.denominator))
        .then(|| Decomposition::Product(outer, vec![inner]))
}

/// The unknowns in groups, where two are `linked` judging by the values at a base point, with the
/// first moved, the second moved and both moved.
fn groups(fraction: &Fraction, budget: &Budget, linked: impl Fn([Residue; 4]) -> bool) -> Option<Vec<Vec<Slot>>> {
    let (numerator, denominator) = (Image::of(&fraction.numerator, budget)?, Image::of(&fraction.denominator, budget)?);
    let (base, moved) = (&residue::POINTS[1], &residue::POINTS[2]);
    let at = |slots: &[Slot]| {
        let mut point: Point = *base;
        for &slot in slots {
            point[slot] = moved[slot];
        }
        residue::div(numerator.at(&point, budget), denominator.at(&point, budget))
    };
    let (mut left, mut groups, origin) = (fraction.slots(), Vec::new(), at(&[])?);
    while let Some(seed) = left.pop() {
        let (mut group, mut next) = (vec![seed], 0);
        while let Some(&member) = group.get(next) {
            let alone = at(&[member])?;
            for other in std::mem::take(&mut left) {
                let values = [origin, alone, at(&[other])?, at(&[member, other])?];
                if linked(values) { &mut group } else { &mut left }.push(other);
            }
            next += 1;
        }
        groups.push(group);
    }
    (groups.len() > 1).then_some(groups)
}

/// The fraction as a function of each group alone, with the others fixed where it is not constant.
fn restrictions(fraction: &Fraction, groups: &[Vec<Slot>], budget: &Budget) -> Option<Vec<Fraction>> {
    let restrict = |group: &Vec<Slot>| {
        (0..5).find_map(|attempt| {
            let others = fraction.slots().into_iter().filter(|slot| !group.contains(slot));
            let values: Vec<_> = others.map(|slot| (slot, attempt * (1 + (attempt - 1) * slot as i64))).collect();
            fraction.substituted(&values, budget).filter(|part| part.degrees() != Monomial::ONE)
        })
    };
    groups.iter().map(restrict).collect()
}

fn into_sum(outer: Outer, inner: &Fraction, budget: &Budget) -> Option<Decomposition> {
    let groups = groups(inner, budget, |[base, a, b, both]| residue::add(base, both) != residue::add(a, b))?;
    // Constants left in the parts would cancel each other at run time, and lose digits.
    let without_constant = |part: Fraction| {
        let (monomial, leading) = &part.denominator.terms()[0];
        part.minus(&(&part.numerator.coefficient(*monomial) / leading), budget)
    };
    let parts: Vec<_> = restrictions(inner, &groups, budget)?.into_iter().map(without_constant).collect();
    let rest = parts.iter().try_fold(inner.clone(), |rest, part| rest.add(&part.negated(), budget))?;
    let constant = &rest.numerator.as_constant()? / &rest.denominator.as_constant()?;
    let outer = match outer {
        Outer::Shift { offset } => Outer::Shift { offset: &offset + &constant },
        Outer::Reciprocal { offset, scale, shift } => Outer::Reciprocal { offset, scale, shift: &shift + &constant },
    };
    Some(Decomposition::Sum(outer, parts))
}

fn into_factors(inner: &Fraction, budget: &Budget) -> Option<Vec<Fraction>> {
    let groups = groups(inner, budget, |[base, a, b, both]| residue::mul(base, both) != residue::mul(a, b))?;
    let unscaled = |part: Fraction| part.scaled(&part.numerator.primitive(budget).0.recip(), budget);
    let mut parts: Vec<_> = restrictions(inner, &groups, budget)?.into_iter().map(unscaled).collect();
    let rest = parts.iter().try_fold(inner.clone(), |rest, part| rest.mul(&part.recip(budget)?, budget))?;
    parts[0] = parts[0].scaled(&(&rest.numerator.as_constant()? / &rest.denominator.as_constant()?), budget);
    Some(parts)
}
