//! Bounds a quotient by a length or its square, such as `x²·y/(x² + y²)`, also where the length is zero.

use super::Rewriter;
use super::series::{Centre, Depth};
use crate::planner::algebra::{Monomial, Polynomial};
use crate::planner::egraph::normal_form_over;
use crate::planner::spelling;
use crate::{Id, Kind, Rational};
use interval_core::plan::{Auxiliary, Builtin, Op};

/// A term of a sum that is never negative: `weight·base²`, or `weight·base` if it is no square.
#[derive(Clone)]
pub(super) struct Term {
    weight: Rational,
    base: Id,
    is_square: bool,
    /// Whether the base is a variable, of which only the box can say that it is not negative.
    may_be_negative: bool,
}

const MAX_TERMS: usize = 8;

impl Rewriter<'_> {
    /// The same value, in which each division by the length has gone into a [direction](Auxiliary::Direction).
    pub(super) fn with_directions(&mut self, id: Id) -> Option<Id> {
        let factors = self.factors(id);
        factors.iter().filter(|(_, exponent)| *exponent < 0).find_map(|&(divisor, _)| {
            let (terms, is_root) = self.length(divisor)?;
            let exponent: i32 = factors.iter().filter(|own| own.0 == divisor).map(|own| own.1).sum();
            let rest = self.product(factors.iter().copied().filter(|own| own.0 != divisor));
            let count =
                u32::try_from(if is_root { -exponent } else { -2 * exponent }).ok().filter(|&count| count > 0)?;
            // Without a root, a mean needs no premise.
            (is_root || terms.iter().all(|term| !term.may_be_negative)).then_some(())?;
            let quotient = self.over_length(rest, &terms, count).or_else(|| {
                let expanded = self.with_zeros_shown(rest)?;
                self.over_length(expanded, &terms, count)
            })?;
            for term in terms.iter().filter(|term| term.may_be_negative) {
                let root = self.of(Builtin::Sqrt, term.base);
                self.premises.push(root);
            }
            Some(quotient)
        })
    }

    /// With the first term taken out of each function, so that `sin(x·y)` shows its components.
    fn with_zeros_shown(&mut self, id: Id) -> Option<Id> {
        let (earlier, functions) = (self.premises.len(), self.functions_in(id));
        let expansions: Vec<_> =
            functions.into_iter().map(|own| (own, self.expanded(own, Centre::Natural, Depth::of(1)))).collect();
        let expanded = self.graph.substitute_until(id, &expansions, |node| !node.is_rational_op());
        (self.premises.split_off(earlier).is_empty() && expanded != id).then_some(expanded)
    }

    /// The terms of a sum of squares, and whether the node is its root.
    pub(super) fn length(&self, id: Id) -> Option<(Vec<Term>, bool)> {
        let node = &self.graph[id];
        let (mut terms, is_root) = (Vec::new(), matches!(node.function(), Some(Builtin::Sqrt | Builtin::Hypot)));
        let mut pending = vec![(id, Rational::ONE, is_root)];
        while let Some((id, weight, is_squared)) = pending.pop().filter(|_| terms.len() < MAX_TERMS) {
            let args = &self.graph[id].args;
            let number = |position: usize| {
                self.graph.as_number(args[position]).filter(|number| !number.is_negative() && !number.is_zero())
            };
            match (&self.graph[id].kind, is_squared) {
                (Kind::Op(Op::Apply(Builtin::Hypot)), true) | (Kind::Op(Op::Add), false) => {
                    pending.extend(args.iter().map(|&arg| (arg, weight.clone(), is_squared)));
                }
                (Kind::Op(Op::Apply(Builtin::Sqrt)), true) => pending.push((args[0], weight, false)),
                (_, true) => terms.push(Term { weight, base: id, is_square: true, may_be_negative: false }),
                (Kind::Op(Op::Powi(2)), _) => pending.push((args[0], weight, true)),
                (Kind::Op(Op::Mul), _) if number(0).is_some() => pending.push((args[1], &weight * number(0)?, false)),
                (Kind::Op(Op::Mul), _) if number(1).is_some() => pending.push((args[0], &weight * number(1)?, false)),
                (Kind::Op(Op::Mul | Op::Div), _) => {
                    let term = self.scaled_square(id)?;
                    terms.push(Term { weight: &weight * &term.weight, ..term });
                }
                (Kind::Op(Op::Powi(exponent)), _) if exponent % 2 == 0 => {
                    terms.push(Term { weight, base: id, is_square: false, may_be_negative: false })
                }
                (Kind::Op(Op::Apply(Builtin::Abs)), _) => {
                    terms.push(Term { weight, base: id, is_square: false, may_be_negative: false })
                }
                // A square that occurs once is a quantity of its own.
                (Kind::Input(_), _) if self.varies(id) => {
                    terms.push(Term { weight, base: id, is_square: false, may_be_negative: true })
                }
                // With a constant term it is never zero, and needs no help.
                _ => return None,
            }
        }
        let can_vanish = terms.iter().all(|term| self.graph.as_number(term.base).is_none());
        ((2..MAX_TERMS).contains(&terms.len()) && can_vanish && terms.iter().any(|term| term.is_square))
            .then_some((terms, is_root))
    }

    /// A product such as `2·x·x` or `x·x/3`.
    fn scaled_square(&self, product: Id) -> Option<Term> {
        let (mut weight, mut square) = (Rational::ONE, None);
        for (base, exponent) in Self::merged(self.factors(product)) {
            match self.graph.as_number(base) {
                Some(number) => weight = &weight * &number.power(exponent)?,
                None if exponent == 2 && square.is_none() => square = Some(base),
                None => return None,
            }
        }
        (!weight.is_negative() && !weight.is_zero()).then_some(Term {
            weight,
            base: square?,
            is_square: true,
            may_be_negative: false,
        })
    }

    /// `value` over the `count`th power of the length. `None` unless each of its terms has that many components.
    fn over_length(&mut self, value: Id, terms: &[Term], count: u32) -> Option<Id> {
        let is_component = |id: Id| terms.iter().any(|term| term.is_square && term.base == id);
        let (fraction, atoms) = normal_form_over(&self.graph, value, &is_component, self.budget)?;
        let mut sum = self.graph.integer(0);
        for (monomial, coefficient) in fraction.numerator.terms() {
            // The highest powers go first, since a square has a sign.
            let mut powers = monomial.powers().collect::<Vec<_>>();
            powers.sort_by_key(|power| std::cmp::Reverse(power.1));
            let (mut rest, mut missing, mut factors) = (*monomial, count, Vec::new());
            for (slot, exponent) in powers.into_iter().filter(|power| is_component(atoms[power.0])) {
                let taken = exponent.min(missing);
                (rest, missing) = (rest.over(Monomial::power(slot, taken))?, missing - taken);
                factors.push((self.direction(atoms[slot], terms)?, taken as i32));
            }
            let rest = spelling::polynomial(&mut self.graph, &Polynomial::term(rest, coefficient.clone()), &atoms);
            let term = (missing == 0).then(|| self.product(factors.into_iter().chain([(rest, 1)])))?;
            sum = self.op(Op::Add, &[sum, term]);
        }
        let denominator = spelling::polynomial(&mut self.graph, &fraction.denominator, &atoms);
        Some(self.op(Op::Div, &[sum, denominator]))
    }

    /// `x/√(w·x² + s)` is the direction of `x` beside `s/w`, over `√w`.
    fn direction(&mut self, component: Id, terms: &[Term]) -> Option<Id> {
        let own = terms.iter().position(|term| term.is_square && term.base == component)?;
        let mut others = self.graph.integer(0);
        for (_, term) in terms.iter().enumerate().filter(|(index, _)| *index != own) {
            let weight = self.graph.number(&term.weight / &terms[own].weight);
            let term = self.product([(weight, 1), (term.base, if term.is_square { 2 } else { 1 })]);
            others = self.op(Op::Add, &[others, term]);
        }
        let (direction, weight) =
            (self.auxiliary(Auxiliary::Direction, &[component, others]), self.graph.number(terms[own].weight.clone()));
        let scale = self.op(Op::Apply(Builtin::Sqrt), &[weight]);
        Some(self.op(Op::Div, &[direction, scale]))
    }
}
