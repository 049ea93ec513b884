//! The spellings of a polynomial: factored, collected, nested, and with squares completed.

use super::{ClassId, Forms};
use crate::Rational;
use crate::planner::Budget;
use crate::planner::algebra::{Monomial, Polynomial, Slot, square_part};
use interval_core::plan::{Builtin, Op};

/// The unknowns, the one in the most terms first.
fn by_frequency(polynomial: &Polynomial) -> Vec<Slot> {
    let (mut slots, counts) = (polynomial.slots(), term_counts(polynomial));
    slots.sort_by(|&a, &b| counts[b].cmp(&counts[a]));
    slots
}

/// In how many terms each unknown is.
fn term_counts(polynomial: &Polynomial) -> [usize; Monomial::SLOTS] {
    let mut counts = [0; Monomial::SLOTS];
    for (monomial, _) in polynomial.terms() {
        for (slot, _) in monomial.powers() {
            counts[slot] += 1;
        }
    }
    counts
}

/// The terms in groups with no unknown in common.
fn separate(polynomial: &Polynomial, budget: &Budget) -> Vec<Polynomial> {
    let mut groups: Vec<Polynomial> = Vec::new();
    for (monomial, coefficient) in polynomial.terms() {
        let (mut joined, mut position) = (Polynomial::term(*monomial, coefficient.clone()), 0);
        while position < groups.len() {
            if groups[position].degrees().gcd(*monomial).is_one() {
                position += 1;
            } else {
                joined = joined.add(&groups.remove(position), budget);
            }
        }
        groups.push(joined);
    }
    groups
}

impl Forms<'_> {
    /// One spelling, made of strictly smaller pieces.
    pub(super) fn plain_polynomial(&mut self, polynomial: &Polynomial) -> ClassId {
        if let [(monomial, coefficient)] = polynomial.terms() {
            let mut powers = Vec::new();
            for (slot, exponent) in monomial.powers() {
                powers.push(self.power(self.atoms[slot], exponent));
            }
            let product = self.product(coefficient, &powers);
            return self.sum(&[product]);
        }
        let groups = separate(polynomial, self.budget);
        if groups.len() == 1 {
            return self.nested(polynomial, by_frequency(polynomial)[0]);
        }
        let mut terms = Vec::new();
        for group in &groups {
            terms.push(self.signed(&group.clone().into()));
        }
        self.sum(&terms)
    }

    pub(super) fn polynomial(&mut self, polynomial: &Polynomial) -> Vec<Option<ClassId>> {
        let mut spellings = vec![self.factored(polynomial), self.shifted_sine(polynomial)];
        let groups = separate(polynomial, self.budget).len();
        let has_constant = polynomial.terms().last().is_some_and(|term| term.0 == Monomial::ONE);
        if groups - usize::from(has_constant) > 1 {
            return spellings;
        }
        let breadth = if self.depth <= 2 { 4 } else { 1 };
        for (rank, slot) in by_frequency(polynomial).into_iter().enumerate() {
            if self.budget.is_spent() {
                break;
            }
            if rank < breadth + 1 {
                spellings.push(self.completed_square(polynomial, slot));
            }
            // With a constant term, these are the spellings of the rest.
            if rank < breadth && !has_constant {
                spellings.push(Some(self.nested(polynomial, slot)));
                spellings.push(Some(self.collected(polynomial, slot)));
            }
        }
        if !has_constant && self.depth <= 2 {
            spellings.push(self.by_own_terms(polynomial));
        }
        spellings
    }

    fn factored(&mut self, polynomial: &Polynomial) -> Option<ClassId> {
        let (scale, factors) = &*self.memo.factor(polynomial, self.budget);
        if matches!(factors[..], [(_, 1)]) {
            return None;
        }
        let powers = self.powers(factors);
        let product = self.product(scale, &powers);
        Some(self.sum(&[product]))
    }

    pub(super) fn powers(&mut self, factors: &[(Polynomial, u32)]) -> Vec<ClassId> {
        let power = |(base, exponent): &(Polynomial, u32)| {
            let base = self.of_polynomial(base);
            self.power(base, *exponent)
        };
        factors.iter().map(power).collect()
    }

    /// One step of Horner's scheme.
    fn nested(&mut self, polynomial: &Polynomial, slot: Slot) -> ClassId {
        let rest = polynomial.coefficient_of(slot, 0, self.budget);
        let multiple = polynomial.sub(&rest, self.budget);
        let exponent = multiple.common_monomial().exponent(slot);
        let inner = multiple
            .exact_quotient(&Polynomial::unknown(slot, exponent), self.budget)
            .expect("every term has this power");
        let power = self.power(self.atoms[slot], exponent);
        let term = self.times(&inner.into(), power);
        self.plus(term, &rest.into())
    }

    /// A sum of powers, which keeps the even ones positive.
    fn collected(&mut self, polynomial: &Polynomial, slot: Slot) -> ClassId {
        let coefficients = polynomial.coefficients(slot, self.budget).into_iter().map(Into::into).collect();
        self.sum_of_powers(coefficients, slot)
    }

    /// The terms in one unknown alone as exact pieces, and the mixed terms as another.
    fn by_own_terms(&mut self, polynomial: &Polynomial) -> Option<ClassId> {
        let (own, mixed): (Vec<_>, Vec<_>) =
            polynomial.terms().iter().cloned().partition(|term| term.0.slot_count() == 1);
        if own.len() < 2 || mixed.is_empty() {
            return None;
        }
        let own = self.signed(&Polynomial::from_terms(own, self.budget).into());
        Some(self.plus(own, &Polynomial::from_terms(mixed, self.budget).into()))
    }

    fn completed_square(&mut self, polynomial: &Polynomial, slot: Slot) -> Option<ClassId> {
        let (leading, base, rest) = square_part(polynomial, slot, self.budget)?;
        if base.len() == 1 || rest.len() > polynomial.len() + 4 {
            return None;
        }
        let base = self.of_polynomial(&base);
        let square = self.power(base, 2);
        let term = self.times(&leading.into(), square);
        Some(self.plus(term, &rest.into()))
    }

    /// `a·sin u + b·cos u = hypot(a, b)·sin(u + atan2(b, a))`, for numbers `a` and `b`.
    fn shifted_sine(&mut self, polynomial: &Polynomial) -> Option<ClassId> {
        self.sine_cosine_pairs.iter().find_map(|pair| {
            let terms = [pair.sine, pair.cosine].map(|slot| Monomial::power(slot, 1));
            let [a, b] = terms.map(|monomial| polynomial.coefficient(monomial));
            if a.is_zero() || b.is_zero() {
                return None;
            }
            let others = polynomial.terms().iter().filter(|term| !terms.contains(&term.0)).cloned().collect();
            let (a, b) = (self.number(&a), self.number(&b));
            let amplitude = self.op(Op::Apply(Builtin::Hypot), &[a, b]);
            let phase = self.op(Op::Apply(Builtin::Atan2), &[b, a]);
            let angle = self.op(Op::Add, &[pair.angle, phase]);
            let sine = self.op(Op::Apply(Builtin::Sin), &[angle]);
            let term = self.product(&Rational::ONE, &[amplitude, sine]);
            Some(self.plus(term, &Polynomial::from_terms(others, self.budget).into()))
        })
    }
}
