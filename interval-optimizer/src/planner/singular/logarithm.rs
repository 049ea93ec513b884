//! Joins a logarithm with a factor that vanishes where its argument does, as `x·ln x`.

use super::Rewriter;
use super::series::{Centre, Depth};
use crate::planner::algebra::{Polynomial, factor};
use crate::planner::egraph::normal_form;
use crate::planner::spelling;
use crate::{Id, Rational};
use interval_core::plan::{Auxiliary, Builtin, Op};

impl Rewriter<'_> {
    /// The same value, which is also defined where a product is `0·∞`.
    pub(super) fn with_logarithm_joined(&mut self, id: Id) -> Option<Id> {
        if self.graph[id].function() == Some(Builtin::Powf) {
            // At a zero base the exponent is zero too, and both are one.
            return self.in_exponent(id, Self::with_logarithm_joined, Builtin::Sqrt);
        }
        let mut joined = id;
        let is_product = self.graph[id].is(Op::Mul) || self.graph[id].is(Op::Div);
        for ln in self.functions_in(id).into_iter().filter(|_| is_product) {
            if matches!(self.graph[ln].function(), Some(Builtin::Ln | Builtin::Log2 | Builtin::Log10))
                && self.varies(ln)
            {
                joined = self
                    .joined(joined, ln)
                    .or_else(|| self.joined_with_power(joined, ln))
                    .or_else(|| self.joined_after_expansion(joined, ln))
                    .unwrap_or(joined);
            }
        }
        (joined != id).then_some(joined)
    }

    /// The same value for a product with the logarithm of a sum, as `x·ln(x² + y²)` or `p·ln(p + q)`. The logarithm is
    /// `(v·ln v)/v` for that sum or its root, and the other factors over `v` are a direction or a mean.
    pub(super) fn with_logarithm_bounded(&mut self, id: Id) -> Option<Id> {
        let factors = Self::merged(self.factors(id));
        factors.iter().filter(|factor| factor.1 == 1).find_map(|&(ln, _)| {
            let base = self.ln_of_base(ln)?;
            let powers = Vec::from_iter(self.powers(self.graph[ln].args[0]));
            let [(sum, exponent)] = &powers[..] else { return None };
            let others = self.product(factors.iter().copied().filter(|other| other.0 != ln));
            let root = self.of(Builtin::Sqrt, *sum);
            let [over_root, over_sum] = [root, *sum].map(|v| self.op(Op::Div, &[others, v]));
            let (v, count, quotient) = match self.length(root).and_then(|_| self.with_directions(over_root)) {
                Some(quotient) => {
                    self.premises.push(root);
                    (root, 2, quotient)
                }
                None => (*sum, 1, self.with_directions(over_sum).or_else(|| self.with_mean_bounded(over_sum))?),
            };
            let weight = self.graph.number(exponent * &Rational::integer(count));
            let times_ln = self.auxiliary(Auxiliary::TimesLnAbs, &[v]);
            Some(self.product([(weight, 1), (times_ln, 1), (quotient, 1), (base, -1)]))
        })
    }

    /// The natural logarithm of its base, if the node is a logarithm.
    fn ln_of_base(&mut self, ln: Id) -> Option<Id> {
        match self.graph[ln].function()? {
            Builtin::Ln => Some(self.graph.integer(1)),
            Builtin::Log2 => Some(self.ln_of(2)),
            Builtin::Log10 => Some(self.ln_of(10)),
            _ => None,
        }
    }

    /// `uᵃ·ln u` is `(v·ln v)/a` for `v = uᵃ`, also for an exponent that is no number.
    fn joined_with_power(&mut self, product: Id, ln: Id) -> Option<Id> {
        let (mut factors, argument) = (Self::merged(self.factors(product)), self.graph[ln].args[0]);
        let is_power = |&(power, count): &(Id, i32)| {
            count == 1 && self.graph[power].function() == Some(Builtin::Powf) && self.graph[power].args[0] == argument
        };
        let (power, _) = factors.iter().copied().find(is_power).filter(|_| factors.contains(&(ln, 1)))?;
        factors.retain(|factor| factor.0 != power && factor.0 != ln);
        let (reciprocal, scale) = (self.op(Op::Powi(-1), &[self.graph[power].args[1]]), self.ln_of_base(ln)?);
        self.premises.push(reciprocal);
        factors.extend([(self.auxiliary(Auxiliary::TimesLn, &[power]), 1), (reciprocal, 1), (scale, -1)]);
        Some(self.product(factors))
    }

    /// Another function may hold the factor, as in `sin x·ln x` or `x·ln(sin x)`.
    fn joined_after_expansion(&mut self, product: Id, ln: Id) -> Option<Id> {
        let others = self.functions_in(product).into_iter().filter(|&other| other != ln);
        let inner = self.functions_in(self.graph[ln].args[0]);
        others.chain(inner).collect::<Vec<_>>().into_iter().find_map(|other| {
            let (earlier, is_function) = (self.premises.len(), self.graph[other].function().is_some());
            let expanded = is_function.then(|| self.expanded(other, Centre::Natural, Depth::of(1)))?;
            let needs_premise = !self.premises.split_off(earlier).is_empty();
            let [product, ln] = [product, ln].map(|root| self.graph.substitute(root, &[(other, expanded)]));
            (expanded != other && !needs_premise).then(|| self.joined(product, ln))?
        })
    }

    /// Puts each quotient for the logarithm in turn, until its divisor cancels.
    fn joined(&mut self, product: Id, ln: Id) -> Option<Id> {
        let divisors = |this: &Self, id: Id| {
            let (fraction, atoms) = normal_form(&this.graph, id, this.budget)?;
            let powers = fraction.denominator.degrees().powers();
            Some(powers.filter(|power| this.varies(atoms[power.0])).map(|power| power.1).sum::<u32>())
        };
        let (before, scale) = (divisors(self, product)?, self.ln_of_base(ln)?);
        self.quotients_for(product, ln).into_iter().find_map(|(quotient, mut substitution)| {
            self.serves_hole(quotient).then_some(())?;
            substitution.push((ln, self.op(Op::Div, &[quotient, scale])));
            let joined = self.graph.substitute_until(product, &substitution, |node| !node.is_rational_op());
            (divisors(self, joined)? <= before).then(|| spelling::normalized(&mut self.graph, joined, self.budget))
        })
    }

    /// Expressions that equal the natural logarithm wherever it is defined, each with what else to replace.
    fn quotients_for(&mut self, product: Id, ln: Id) -> Vec<(Id, Vec<(Id, Id)>)> {
        let argument = self.graph[ln].args[0];
        let mut quotients: Vec<_> =
            self.by_factors(argument).into_iter().map(|quotient| (quotient, Vec::new())).collect();
        let exponent: i32 = self.factors(product).iter().filter(|own| own.0 == argument).map(|own| own.1).sum();
        if exponent > 1 {
            let power = self.op(Op::Powi(exponent), &[argument]);
            quotients.insert(0, (self.by_power(power, Rational::integer(exponent.into())), Vec::new()));
        }
        for function in self.functions_in(product) {
            if let Some(exponent) = self.exponent_of(function, argument) {
                quotients.push((self.by_power(function, exponent), Vec::new()));
            }
        }
        // `x·ln² x` needs half of its factor for each logarithm.
        let root = self.op(Op::Apply(Builtin::Sqrt), &[argument]);
        let square = self.graph.op(Op::Powi(2), &[root]);
        quotients.push((self.by_power(root, Rational::Small(1, 2)), vec![(argument, square)]));
        quotients
    }

    /// The positive `p` if the function is `base^p`.
    fn exponent_of(&self, function: Id, base: Id) -> Option<Rational> {
        let node = &self.graph[function];
        let exponent = match node.function().filter(|_| node.args[0] == base)? {
            Builtin::Sqrt => Rational::Small(1, 2),
            Builtin::Cbrt => Rational::Small(1, 3),
            Builtin::Powf => self.graph.as_number(node.args[1])?.clone(),
            _ => return None,
        };
        (!exponent.is_negative() && !exponent.is_zero()).then_some(exponent)
    }

    /// `ln u` is `(v·ln v)/(p·v)` for `v = uᵖ`.
    fn by_power(&mut self, power: Id, exponent: Rational) -> Id {
        let (times_ln, exponent) = (self.auxiliary(Auxiliary::TimesLn, &[power]), self.graph.number(exponent));
        let divisor = self.op(Op::Mul, &[exponent, power]);
        self.op(Op::Div, &[times_ln, divisor])
    }

    /// `ln(vⁿ·w)` is `n·(v·ln |v|)/v + ln |w|`, and no factor is zero where it is defined. One for each `v` that varies.
    fn by_factors(&mut self, argument: Id) -> Vec<Id> {
        if let Some(function @ (Builtin::Sqrt | Builtin::Abs)) = self.graph[argument].function() {
            // The logarithm is half that of the square.
            let (inner, two) = (self.graph[argument].args[0], self.graph.integer(2));
            let square = self.op(Op::Powi(if function == Builtin::Abs { 2 } else { 1 }), &[inner]);
            return self.by_factors(square).into_iter().map(|twice| self.op(Op::Div, &[twice, two])).collect();
        }
        let Some((fraction, atoms)) =
            normal_form(&self.graph, argument, self.budget).filter(|form| !form.0.numerator.is_zero())
        else {
            return Vec::new();
        };
        let [above, below] = [&fraction.numerator, &fraction.denominator].map(|side| factor(side, self.budget));
        let signed = |factors: Vec<(Polynomial, u32)>, sign: i32| {
            factors.into_iter().map(move |(base, power)| (base, sign * power as i32))
        };
        let written = |(base, power): (Polynomial, i32)| (spelling::polynomial(&mut self.graph, &base, &atoms), power);
        let factors: Vec<_> = signed(above.1, 1).chain(signed(below.1, -1)).map(written).collect();
        if let [(_, 1)] = factors[..] {
            return vec![self.by_power(argument, Rational::ONE)];
        }
        let scale = self.graph.number((&above.0 / &below.0).abs());
        let of_scale = self.op(Op::Apply(Builtin::Ln), &[scale]);
        let varying: Vec<_> = factors.iter().map(|factor| factor.0).filter(|&base| self.varies(base)).collect();
        let with_joined = |joined: Id| {
            factors.iter().fold(of_scale, |sum, &(base, power)| {
                let (ln, weight) = if base == joined {
                    let times_ln = self.auxiliary(Auxiliary::TimesLnAbs, &[base]);
                    (self.op(Op::Div, &[times_ln, base]), Rational::Small(power.into(), 1))
                } else {
                    let square = self.op(Op::Powi(2), &[base]);
                    (
                        self.op(Op::Apply(Builtin::Ln), &[square]),
                        &Rational::Small(power.into(), 1) / &Rational::integer(2),
                    )
                };
                let weight = self.graph.number(weight);
                let term = self.op(Op::Mul, &[weight, ln]);
                self.op(Op::Add, &[sum, term])
            })
        };
        varying.into_iter().map(with_joined).collect()
    }
}
