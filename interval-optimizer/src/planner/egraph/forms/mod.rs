//! Writes the useful spellings of a normal form into the e-graph. Each piece becomes a class with
//! spellings of its own, so `k` choices in `n` places stand for `kⁿ` forms.

mod fractions;
mod polynomials;

use super::language::{self, ClassId, EGraph, ENode};
use super::normalize::SineCosinePair;
use crate::planner::Budget;
use crate::planner::algebra::{Curve, Fraction, Joint, Memo, Polynomial, find_joint};
use crate::table::Table;
use crate::{Kind, Rational};
use interval_core::plan::Op;

pub struct Forms<'a> {
    budget: &'a Budget,
    memo: &'a Memo,
    egraph: &'a mut EGraph,
    curves: &'a mut Vec<Curve>,
    /// The class in each slot.
    atoms: &'a [ClassId],
    sine_cosine_pairs: &'a [SineCosinePair],
    /// Not zero wherever the source is defined, and so neither are its divisors.
    nonzero: Polynomial,
    known: Table<Fraction, ClassId>,
    /// How many pieces enclose the one at hand. Inner ones get fewer spellings.
    depth: usize,
    /// Whether the piece at hand is in a part of a decomposition, which may fall apart at any depth.
    is_in_part: bool,
}

/// A class, and whether it is subtracted.
#[derive(Clone, Copy)]
struct Signed(bool, ClassId);

impl<'a> Forms<'a> {
    pub fn new(
        egraph: &'a mut EGraph,
        curves: &'a mut Vec<Curve>,
        atoms: &'a [ClassId],
        sine_cosine_pairs: &'a [SineCosinePair],
        whole: &Fraction,
        memo: &'a Memo,
        budget: &'a Budget,
    ) -> Self {
        Self {
            budget,
            memo,
            egraph,
            curves,
            atoms,
            sine_cosine_pairs,
            nonzero: whole.denominator.clone(),
            known: Table::default(),
            depth: 0,
            is_in_part: false,
        }
    }

    /// The class of a fraction.
    pub fn of(&mut self, fraction: &Fraction) -> ClassId {
        let signed = self.signed(fraction);
        self.sum(&[signed])
    }

    fn of_polynomial(&mut self, polynomial: &Polynomial) -> ClassId {
        self.of(&polynomial.clone().into())
    }

    /// A piece and its negation share their forms.
    fn signed(&mut self, fraction: &Fraction) -> Signed {
        if fraction.numerator.leading_coefficient().is_negative() {
            return Signed(true, self.signed(&fraction.negated()).1);
        }
        if let Some(&class) = self.known.get(fraction) {
            return Signed(false, class);
        }
        self.budget.spend(5 + fraction.len());
        let is_polynomial = fraction.denominator.is_constant();
        self.depth += 1;
        let class =
            if is_polynomial { self.plain_polynomial(&fraction.numerator) } else { self.plain_fraction(fraction) };
        // Known before its other spellings, since those may lead back to it.
        self.known.push(fraction.clone(), class);
        if fraction.len() > 2 && self.depth < 12 && self.has_values(class) && !self.budget.is_spent() {
            let general = [self.curve(fraction), self.decomposed(fraction), self.with_joint(fraction)];
            let special = if is_polynomial { self.polynomial(&fraction.numerator) } else { self.fraction(fraction) };
            let mut spellings = Vec::new();
            for &spelling in general.iter().chain(&special) {
                if let Some(spelling) = spelling
                    && self.has_values(spelling)
                {
                    spellings.push(spelling);
                }
            }
            for &spelling in &spellings {
                language::union(self.egraph, class, spelling);
            }
        }
        self.depth -= 1;
        Signed(false, class)
    }

    /// Atoms may be related so that a new divisor is always zero. Forms with one must join no class:
    /// `x²/z` and `(x² + x·z)/z` become one node once `z = 0` is known, yet they differ by `x`.
    fn has_values(&self, class: ClassId) -> bool {
        self.egraph[class].data.fingerprint.is_some()
    }

    fn curve(&mut self, fraction: &Fraction) -> Option<ClassId> {
        let mut powers = fraction.degrees().powers();
        let (Some((slot, degree)), None) = (powers.next(), powers.next()) else { return None };
        // Lower degrees have single-use forms.
        let least_degree = if fraction.denominator.is_constant() { 3 } else { 2 };
        if !(least_degree..=Curve::MAX_DEGREE).contains(&degree) {
            return None;
        }
        let curve = Curve::new(fraction, slot);
        let index = self.curves.iter().position(|known| *known == curve).unwrap_or_else(|| {
            self.curves.push(curve);
            self.curves.len() - 1
        });
        Some(self.add(ENode::new(Kind::Curve(index), &[self.atoms[slot]])))
    }

    /// With `x + k·y`, `x·y` or `x/y` as one quantity, where the fraction depends on no more.
    fn with_joint(&mut self, fraction: &Fraction) -> Option<ClassId> {
        if fraction.len() <= 3 {
            return None;
        }
        let (x, y, joint, reduced) = find_joint(fraction, self.budget)?;
        let mut atoms = self.atoms.to_vec();
        atoms[x] = match &joint {
            Joint::Sum(ratio) => {
                let scaled_y = Polynomial::unknown(y, 1).scaled(ratio, self.budget);
                self.of_polynomial(&Polynomial::unknown(x, 1).add(&scaled_y, self.budget))
            }
            Joint::Product => self.op(Op::Mul, &[atoms[x], atoms[y]]),
            Joint::Ratio => self.divide(atoms[x], &Polynomial::unknown(y, 1)),
        };
        let keeps_denominator = !matches!(joint, Joint::Ratio) && self.is_nonzero(&fraction.denominator);
        let nonzero = if keeps_denominator { reduced.denominator.clone() } else { Polynomial::one() };
        let Self { budget, memo, depth, is_in_part, .. } = *self;
        let (egraph, curves, known) = (&mut *self.egraph, &mut *self.curves, Table::default());
        Some(
            Forms {
                budget,
                memo,
                egraph,
                curves,
                atoms: &atoms,
                sine_cosine_pairs: &[],
                nonzero,
                known,
                depth,
                is_in_part,
            }
            .of(&reduced),
        )
    }

    fn is_nonzero(&self, polynomial: &Polynomial) -> bool {
        self.nonzero.exact_quotient(polynomial, self.budget).is_some()
    }

    fn divide(&mut self, dividend: ClassId, divisor: &Polynomial) -> ClassId {
        let (op, divisor) = (if self.is_nonzero(divisor) { Op::Div } else { Op::Quot }, self.of_polynomial(divisor));
        self.op(op, &[dividend, divisor])
    }

    fn add(&mut self, node: ENode) -> ClassId {
        language::add(self.egraph, node, self.budget)
    }

    fn op(&mut self, op: Op, args: &[ClassId]) -> ClassId {
        self.add(ENode::new(Kind::Op(op), args))
    }

    fn number(&mut self, value: &Rational) -> ClassId {
        self.add(ENode::new(Kind::Number(value.clone()), &[]))
    }

    fn power(&mut self, base: ClassId, exponent: u32) -> ClassId {
        if exponent == 1 { base } else { self.op(Op::Powi(exponent as i32), &[base]) }
    }

    fn product(&mut self, scale: &Rational, factors: &[ClassId]) -> Signed {
        let magnitude = scale.abs();
        let [first, others @ ..] = factors else { return Signed(scale.is_negative(), self.number(&magnitude)) };
        let mut product = *first;
        for &factor in others {
            product = self.op(Op::Mul, &[product, factor]);
        }
        if !magnitude.is_one() {
            let magnitude = self.number(&magnitude);
            product = self.op(Op::Mul, &[magnitude, product]);
        }
        Signed(scale.is_negative(), product)
    }

    /// `piece · class`, with no multiplication by one.
    fn times(&mut self, piece: &Fraction, class: ClassId) -> Signed {
        if piece.degrees().is_one() {
            return self.product(&piece.numerator.leading_coefficient(), &[class]);
        }
        let Signed(negative, piece) = self.signed(piece);
        Signed(negative, self.op(Op::Mul, &[piece, class]))
    }

    fn sum(&mut self, terms: &[Signed]) -> ClassId {
        let [first, others @ ..] = terms else { return self.number(&Rational::ZERO) };
        let mut total = *first;
        for &term in others {
            total = match (total, term) {
                (Signed(true, a), Signed(false, b)) | (Signed(false, b), Signed(true, a)) => {
                    Signed(false, self.op(Op::Sub, &[b, a]))
                }
                (Signed(negative, a), Signed(_, b)) => Signed(negative, self.op(Op::Add, &[a, b])),
            };
        }
        let Signed(negative, class) = total;
        if negative { self.op(Op::Neg, &[class]) } else { class }
    }

    /// `term + rest`, with no addition of zero.
    fn plus(&mut self, term: Signed, rest: &Fraction) -> ClassId {
        if rest.numerator.is_zero() {
            return self.sum(&[term]);
        }
        let rest = self.signed(rest);
        self.sum(&[term, rest])
    }
}
