//! The monomials of a model, and how they multiply.

use std::collections::BTreeMap;
use std::ops::Range;

pub const MAX_DEGREE: usize = 6;
/// The degree is the highest at which a product of two models takes no more multiplications than this.
const MAX_PRODUCTS: usize = 500;

/// The monomials of degree 1 and up, by rising degree. The first are the variables, in order.
#[derive(Clone, Debug)]
pub struct Basis {
    pub variables: usize,
    pub degree: usize,
    pub monomials: Vec<Monomial>,
    /// For each degree from 0, the count of monomials up to it.
    counts: Vec<usize>,
    positions: BTreeMap<Vec<usize>, usize>,
}

#[derive(Clone, Debug)]
pub struct Monomial {
    pub exponents: Vec<usize>,
    pub degree: usize,
    pub is_square: bool,
    /// The position of its product with each monomial, as long as that is in the basis.
    pub products: Vec<usize>,
}

impl Basis {
    pub fn new(variables: usize) -> Self {
        // A pair of monomials is one monomial in twice the variables.
        let pairs = |degree: usize| (1..=degree).fold(1, |count, k| count * (2 * variables + k) / k);
        let degree = (2..=MAX_DEGREE).take_while(|&degree| pairs(degree) <= MAX_PRODUCTS).last().unwrap_or(1);
        let (mut all, mut counts, mut level) = (Vec::new(), vec![0], vec![vec![0; variables]]);
        for _ in 0..degree {
            level = level.iter().flat_map(|exponents| successors(exponents)).collect();
            all.extend_from_slice(&level);
            counts.push(all.len());
        }
        let positions: BTreeMap<_, _> = all.iter().cloned().zip(0..).collect();
        let monomial = |exponents: &Vec<usize>| {
            let own_degree: usize = exponents.iter().sum();
            let product = |other: &Vec<usize>| exponents.iter().zip(other).map(|(a, b)| a + b).collect::<Vec<_>>();
            Monomial {
                exponents: exponents.clone(),
                degree: own_degree,
                is_square: exponents.iter().all(|exponent| exponent.is_multiple_of(2)),
                products: all[..counts[degree - own_degree]].iter().map(|other| positions[&product(other)]).collect(),
            }
        };
        Self { variables, degree, monomials: all.iter().map(monomial).collect(), counts, positions }
    }

    /// The count of monomials up to a degree.
    pub fn count(&self, degree: usize) -> usize {
        self.counts[degree.min(self.degree)]
    }

    pub fn of_degree(&self, degree: usize) -> Range<usize> {
        self.counts[degree - 1]..self.counts[degree]
    }

    /// `None` for the constant.
    pub fn position(&self, exponents: &[usize]) -> Option<usize> {
        self.positions.get(exponents).copied()
    }
}

/// The products with each variable from the last that occurs. Each monomial is the successor of just one.
fn successors(exponents: &[usize]) -> impl Iterator<Item = Vec<usize>> {
    let last = exponents.iter().rposition(|&exponent| exponent > 0).unwrap_or(0);
    (last..exponents.len()).map(|variable| {
        let mut product = exponents.to_vec();
        product[variable] += 1;
        product
    })
}
