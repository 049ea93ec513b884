//! Writes normal forms back into the graph that holds their atoms, and solves them for a variable.

use super::Budget;
use super::algebra::{Fraction, Polynomial, factor};
use super::egraph::normal_form;
use super::structure::variables_of;
use crate::{Graph, Id, Kind, Rational};
use interval_core::plan::Op;

/// A sum of terms.
pub fn polynomial(graph: &mut Graph, polynomial: &Polynomial, atoms: &[Id]) -> Id {
    let zero = graph.integer(0);
    polynomial.terms().iter().fold(zero, |sum, (monomial, coefficient)| {
        let size = graph.number(coefficient.abs());
        let term = monomial.powers().fold(size, |product, (slot, exponent)| {
            let power = graph.simplified(Op::Powi(exponent as i32), &[atoms[slot]]);
            graph.simplified(Op::Mul, &[product, power])
        });
        graph.simplified(if coefficient.is_negative() { Op::Sub } else { Op::Add }, &[sum, term])
    })
}

/// A quotient of products, whose divisor is zero only where the denominator is.
pub fn fraction(graph: &mut Graph, fraction: &Fraction, atoms: &[Id], budget: &Budget) -> Id {
    if fraction.numerator.is_zero() {
        return graph.integer(0);
    }
    let [(above, numerator), (below, denominator)] =
        [&fraction.numerator, &fraction.denominator].map(|part| factor(part, budget));
    let [numerator, denominator] =
        [(&above / &below, numerator), (Rational::ONE, denominator)].map(|(scale, factors)| {
            let scale = graph.number(scale);
            factors.iter().fold(scale, |product, (base, exponent)| {
                let base = polynomial(graph, base, atoms);
                let power = graph.simplified(Op::Powi(*exponent as i32), &[base]);
                graph.simplified(Op::Mul, &[product, power])
            })
        });
    graph.simplified(Op::Div, &[numerator, denominator])
}

/// The expression as its normal form, so that equal ones are one node. It is defined wherever the expression is.
pub fn normalized(graph: &mut Graph, id: Id, budget: &Budget) -> Id {
    normal_form(graph, id, budget).map_or(id, |(form, atoms)| fraction(graph, &form, &atoms, budget))
}

/// The same, for a short polynomial that is linear in each input. Others may be better as they are.
pub fn normalized_if_polynomial(graph: &mut Graph, id: Id, budget: &Budget) -> Id {
    const MAX_TERMS: usize = 4;
    let is_plain = |(form, atoms): &(Fraction, Vec<Id>)| {
        form.denominator.is_constant()
            && form.numerator.len() <= MAX_TERMS
            && form.numerator.highest_degree() <= 1
            && atoms.iter().all(|&atom| graph[atom].args.is_empty())
    };
    normal_form(graph, id, budget).filter(is_plain).map_or(id, |(form, atoms)| fraction(graph, &form, &atoms, budget))
}

/// The same, unless that is longer.
pub fn shortened(graph: &mut Graph, id: Id, budget: &Budget) -> Id {
    let normal = normalized(graph, id, budget);
    if graph.reachable(&[normal]).len() < graph.reachable(&[id]).len() { normal } else { id }
}

/// The value of the input `variable` at which `subject` equals `value`, if the subject is `(c·variable + a)/b` for a
/// number `c`. It is defined wherever those two are.
pub fn solved_for(graph: &mut Graph, subject: Id, value: Id, variable: usize, budget: &Budget) -> Option<Id> {
    let (Fraction { numerator, denominator }, atoms) = normal_form(graph, subject, budget)?;
    let mut holders = (0..atoms.len()).filter(|&slot| variables_of(graph, atoms[slot], 1 << variable) != 0);
    let slot = holders.next().filter(|&slot| graph[atoms[slot]].kind == Kind::Input(variable))?;
    let [rest, slope] = &numerator.coefficients(slot, budget)[..] else { return None };
    let slope = slope.as_constant().filter(|_| holders.next().is_none() && denominator.degree(slot) == 0)?;
    let [rest, denominator] =
        [rest, &denominator].map(|part| polynomial(graph, &part.scaled(&slope.recip(), budget), &atoms));
    let product = graph.simplified(Op::Mul, &[value, denominator]);
    Some(graph.simplified(Op::Sub, &[product, rest]))
}

/// The expression and the arguments of all its functions as their normal forms.
pub fn normalized_throughout(graph: &mut Graph, root: Id, budget: &Budget) -> Id {
    let root = graph.clone().rebuild(&[root], |_, node| {
        let node = if node.is_rational_op() { node } else { node.with_args(|arg| normalized(graph, arg, budget)) };
        graph.add_simplified(node)
    })[0];
    normalized(graph, root, budget)
}
