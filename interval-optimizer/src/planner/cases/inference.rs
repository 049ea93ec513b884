//! Decides a condition from several others, as `a < c` from `a < b` and `b < c`, so that no piece is made for nothing.

use super::condition::Condition;
use crate::planner::Budget;
use crate::planner::algebra::{Monomial, Polynomial};
use crate::planner::egraph::normal_forms;
use crate::{Graph, Rational};
use interval_core::plan::Relation;

/// Past this many inequalities, the elimination gives up.
const MAX_INEQUALITIES: usize = 48;

/// `excess > 0`, or `excess >= 0` if it is not strict.
#[derive(Clone)]
struct Inequality {
    excess: Polynomial,
    is_strict: bool,
}

/// Whether `claim` holds wherever the known conditions do and its subject is defined.
pub fn follows(graph: &Graph, claim: &Condition, known: &[Condition], budget: &Budget) -> bool {
    let subjects: Vec<_> = known.iter().chain([claim]).map(|condition| condition.subject).collect();
    let Some((fractions, _)) = normal_forms(graph, &subjects, budget) else { return false };
    let inequalities = |index: usize, threshold: &Rational, relation: Relation| {
        // A subject with a divisor is left out, which only weakens what is known.
        let Some(divisor) = fractions[index].denominator.as_constant() else { return Vec::new() };
        let subject = fractions[index].numerator.scaled(&divisor.recip(), budget);
        Inequality::all_of(subject.sub(&Polynomial::constant(threshold.clone()), budget), relation)
    };
    let of_known = |(index, known): (usize, &Condition)| inequalities(index, &known.threshold, known.relation);
    let facts: Vec<_> = known.iter().enumerate().flat_map(of_known).collect();
    let denials = match claim.relation {
        Relation::Equal => vec![Relation::Below, Relation::Above],
        relation => vec![relation.opposite()],
    };
    denials.into_iter().all(|denial| {
        is_contradictory([facts.clone(), inequalities(known.len(), &claim.threshold, denial)].concat(), budget)
    })
}

impl Inequality {
    /// Those that hold if `excess` stands so to zero.
    fn all_of(excess: Polynomial, relation: Relation) -> Vec<Self> {
        let is_strict = matches!(relation, Relation::Below | Relation::Above);
        let [below, above] = [excess.negated(), excess].map(|excess| Self { excess, is_strict });
        match relation {
            Relation::Below | Relation::AtMost => vec![below],
            Relation::Above | Relation::AtLeast => vec![above],
            Relation::Equal => vec![below, above],
            Relation::Unequal => Vec::new(),
        }
    }

    fn is_false(&self) -> bool {
        self.excess.as_constant().is_some_and(|excess| excess.is_negative() || (self.is_strict && excess.is_zero()))
    }
}

/// Fourier-Motzkin elimination, with each monomial as an unknown. It only adds positive multiples of true
/// inequalities, so a false one proves that no point meets them all.
fn is_contradictory(mut system: Vec<Inequality>, budget: &Budget) -> bool {
    while !system.iter().any(Inequality::is_false) {
        let monomials = system.iter().flat_map(|own| own.excess.terms()).map(|term| term.0);
        let unknown = monomials.filter(|&monomial| monomial != Monomial::ONE).max();
        let Some(unknown) = unknown.filter(|_| system.len() <= MAX_INEQUALITIES && !budget.is_spent()) else {
            return false;
        };
        let weight = |own: &Inequality| own.excess.coefficient(unknown);
        let (mut rest, bounds): (Vec<_>, Vec<_>) = system.into_iter().partition(|own| weight(own).is_zero());
        let (upper, lower): (Vec<_>, Vec<_>) = bounds.into_iter().partition(|own| weight(own).is_negative());
        for (a, b) in upper.iter().flat_map(|a| lower.iter().map(move |b| (a, b))) {
            let excess = a.excess.add(&b.excess.scaled(&(&weight(a) / &weight(b)).abs(), budget), budget);
            rest.push(Inequality { excess, is_strict: a.is_strict || b.is_strict });
        }
        system = rest;
    }
    true
}
