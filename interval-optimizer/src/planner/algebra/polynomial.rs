//! Sparse polynomials with rational coefficients, and how their terms are stored.

use super::Monomial;
use crate::Rational;
use crate::table::{Digest, mixed};
use std::cmp::Ordering;
use std::rc::Rc;

pub type Term = (Monomial, Rational);

/// Terms in falling order of their monomials, none zero.
#[derive(Debug)]
pub struct Polynomial {
    terms: Terms,
    degrees: Monomial,
}

/// Most polynomials have one term or are copies, and neither needs an allocation.
#[derive(Debug)]
enum Terms {
    None,
    One([Term; 1]),
    Many(Rc<Vec<Term>>),
}

/// The derived one would copy the array through an iterator.
impl Clone for Polynomial {
    fn clone(&self) -> Self {
        let terms = match &self.terms {
            Terms::None => Terms::None,
            Terms::One([(monomial, coefficient)]) => Terms::One([(*monomial, coefficient.clone())]),
            Terms::Many(terms) => Terms::Many(terms.clone()),
        };
        Self { terms, degrees: self.degrees }
    }
}

impl Default for Polynomial {
    fn default() -> Self {
        Self { terms: Terms::None, degrees: Monomial::ONE }
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Polynomial {}

impl Digest for Polynomial {
    fn digest(&self) -> u64 {
        let mut digest = 0;
        for (monomial, coefficient) in self.terms() {
            digest = mixed(mixed(mixed(digest, (monomial.0 >> 64) as u64), monomial.0 as u64), coefficient.digest());
        }
        digest
    }
}

impl PartialOrd for Polynomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Polynomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut rest = (self.terms(), other.terms());
        while let ([(own, a), after_a @ ..], [(others, b), after_b @ ..]) = rest {
            if own.0 != others.0 {
                return own.cmp(others);
            }
            if a != b {
                return a.cmp(b);
            }
            rest = (after_a, after_b);
        }
        rest.0.len().cmp(&rest.1.len())
    }
}

impl Polynomial {
    pub fn term(monomial: Monomial, coefficient: Rational) -> Self {
        if coefficient.is_zero() {
            return Self::default();
        }
        Self { terms: Terms::One([(monomial, coefficient)]), degrees: monomial }
    }

    #[inline(always)]
    pub fn terms(&self) -> &[Term] {
        match &self.terms {
            Terms::None => &[],
            Terms::One(term) => term,
            Terms::Many(terms) => terms.as_slice(),
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.terms().len()
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        matches!(self.terms, Terms::None)
    }

    /// The highest exponent of each unknown.
    #[inline(always)]
    pub fn degrees(&self) -> Monomial {
        self.degrees
    }
}

/// Collects the terms of a polynomial, which must come in falling order.
pub(super) struct Collector {
    /// The first term. Once there is a second, `several` has them all.
    first: Option<Term>,
    several: Option<Vec<Term>>,
    capacity: usize,
    degrees: Monomial,
}

impl Collector {
    #[inline(always)]
    pub fn with_capacity(capacity: usize) -> Self {
        Self { first: None, several: None, capacity, degrees: Monomial::ONE }
    }

    /// Leaves out a term that is zero.
    pub fn push(&mut self, monomial: Monomial, coefficient: Rational) {
        if coefficient.is_zero() {
            return;
        }
        self.degrees = self.degrees.lcm(monomial);
        match (&mut self.several, &self.first) {
            (Some(terms), _) => terms.push((monomial, coefficient)),
            (None, None) => self.first = Some((monomial, coefficient)),
            (None, Some(first)) => {
                let mut terms = Vec::with_capacity(self.capacity);
                terms.push((first.0, first.1.clone()));
                terms.push((monomial, coefficient));
                self.several = Some(terms);
            }
        }
    }

    pub fn finish(self) -> Polynomial {
        let terms = match (self.several, self.first) {
            (Some(terms), _) => Terms::Many(Rc::new(terms)),
            (None, Some(term)) => Terms::One([term]),
            (None, None) => Terms::None,
        };
        Polynomial { terms, degrees: self.degrees }
    }
}
