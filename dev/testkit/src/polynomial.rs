//! Polynomials with integer coefficients, for handing formulas over multiplied out.

use crate::{Expr, NAMES, Random};
use std::collections::BTreeMap;
use std::ops::{Add, Mul};

/// The coefficient of each list of exponents.
#[derive(Clone)]
pub struct Polynomial(BTreeMap<[i32; NAMES.len()], i128>);

impl Polynomial {
    /// A number.
    pub fn constant(value: i32) -> Self {
        Self::collect([([0; NAMES.len()], value.into())])
    }

    /// `slope · variable + offset`.
    pub fn linear(slope: i32, variable: usize, offset: i32) -> Self {
        let exponents = std::array::from_fn(|index| i32::from(index == variable));
        &Self::collect([(exponents, slope.into())]) + &Self::constant(offset)
    }

    /// One of exactly this degree in one variable.
    pub fn random(random: &mut Random, variable: usize, degree: usize) -> Self {
        let x = Self::linear(1, variable, 0);
        (0..degree).fold(Self::constant(random.nonzero(9)), |sum, _| {
            &(&sum * &x) + &Self::constant(if random.one_in(4) { 0 } else { random.nonzero(9) })
        })
    }

    /// The number of its terms.
    pub fn term_count(&self) -> usize {
        self.0.len()
    }

    /// The sum of its terms, with `atoms` for its variables.
    pub fn expanded_in(&self, atoms: &[Expr]) -> Expr {
        let term = |(exponents, &coefficient): (&[i32; NAMES.len()], &i128)| {
            let powers = atoms.iter().zip(exponents).filter(|power| *power.1 > 0);
            powers.fold(Expr::decimal(coefficient, 0), |product, (atom, &exponent)| {
                product * if exponent == 1 { atom.clone() } else { atom.clone().powi(exponent) }
            })
        };
        let mut terms: Vec<_> = self.0.iter().rev().map(term).collect();
        // In pairs, so that the text of a long sum is not nested deeply.
        while terms.len() > 1 {
            terms = terms.chunks(2).filter_map(|pair| pair.iter().cloned().reduce(Add::add)).collect();
        }
        terms.pop().unwrap_or_else(|| 0.into())
    }

    /// The sum of its terms.
    pub fn expanded(&self) -> Expr {
        self.expanded_in(&std::array::from_fn::<_, { NAMES.len() }, _>(Expr::variable))
    }

    fn collect(terms: impl IntoIterator<Item = ([i32; NAMES.len()], i128)>) -> Self {
        let mut sums = BTreeMap::new();
        for (exponents, coefficient) in terms {
            *sums.entry(exponents).or_default() += coefficient;
        }
        sums.retain(|_, coefficient| *coefficient != 0);
        Self(sums)
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        Polynomial::collect(self.0.clone().into_iter().chain(other.0.clone()))
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)));
        Polynomial::collect(pairs.map(|(a, b)| (std::array::from_fn(|index| a.0[index] + b.0[index]), a.1 * b.1)))
    }
}
