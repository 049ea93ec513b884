//! Takes terms out of series until a quotient's common factor shows, or the terms of a sum have cancelled.

use super::Rewriter;
use super::quotient::Quotient;
use super::series::{Centre, Depth};
use crate::planner::algebra::{Fraction, Monomial, Polynomial, cancel};
use crate::planner::egraph::{normal_form, normal_forms};
use crate::planner::spelling;
use crate::planner::structure::{bits, variables_of};
use crate::{Id, Kind};
use interval_core::plan::{Builtin, Op};

/// A factor that has not begun to cancel after this many terms is taken not to. `ln(cos x)` needs two.
const DEPTH_TO_BEGIN: usize = 2;
const MAX_DEPTH: usize = 7;
const MAX_CENTRES: usize = 3;

/// A quotient with terms taken out of each of its functions.
struct Expansion {
    sides: [Id; 2],
    /// The degree of the common factor, or for a sum, that of the power which divides it.
    gain: u32,
    term_count: usize,
    premises: Vec<Id>,
}

fn degree(polynomial: &Polynomial, counts: impl Fn(usize) -> bool) -> u32 {
    polynomial.terms().iter().map(|term| degree_of_term(term.0, &counts)).max().unwrap_or(0)
}

fn degree_of_term(monomial: Monomial, counts: impl Fn(usize) -> bool) -> u32 {
    monomial.powers().filter(|power| counts(power.0)).map(|power| power.1).sum()
}

impl Rewriter<'_> {
    /// The same value, with less of a hole or of a cancellation.
    pub(super) fn with_factor_cancelled(&mut self, id: Id) -> Option<Id> {
        if self.graph[id].function() == Some(Builtin::Powf) {
            return self.in_exponent(id, Self::with_factor_cancelled, Builtin::Ln);
        }
        let cancelled = self.by_common_factor(id);
        self.kept_roots.clear();
        let cancelled = cancelled.or_else(|| self.with_divisor_cancelled(id))?;
        Some(self.with_smooth_tails(cancelled))
    }

    /// A product such as `n·ln(1 + r/n)`, in which a variable cancels against the divisor of an argument.
    fn with_divisor_cancelled(&mut self, id: Id) -> Option<Id> {
        let factors = Self::merged(self.factors(id));
        let is_variable =
            |&(base, power): &(Id, i32)| power > 0 && self.graph[base].args.is_empty() && self.varies(base);
        let variables: Vec<_> = factors.into_iter().filter(is_variable).map(|factor| factor.0).collect();
        let function = self.functions_in(id).into_iter().find(|&function| {
            let region = self.graph.reachable(&[function]).into_iter().filter(|&inner| self.graph[inner].is(Op::Div));
            region.map(|inner| self.graph[inner].args[1]).any(|divisor| variables.contains(&divisor))
        })?;
        let earlier = self.premises.len();
        let expanded = self.expanded(function, Centre::Natural, Depth::of(1));
        let premises = self.premises.split_off(earlier);
        let product = self.graph.substitute_until(id, &[(function, expanded)], |node| !node.is_rational_op());
        let (fraction, atoms) = normal_form(&self.graph, product, self.budget)?;
        let left: Vec<_> = fraction.degrees().powers().map(|power| atoms[power.0]).collect();
        variables.iter().any(|variable| !left.contains(variable)).then_some(())?;
        self.premises.extend(premises);
        Some(spelling::fraction(&mut self.graph, &fraction, &atoms, self.budget))
    }

    fn by_common_factor(&mut self, id: Id) -> Option<Id> {
        let earlier = self.premises.len();
        let quotient = self.quotient(id);
        let premises = self.premises.split_off(earlier);
        let (quotient, factors) = quotient?;
        let mut best = self.expansion(&quotient, Centre::Natural, &vec![Depth::of(0); quotient.functions.len()])?;
        let unexpanded = (best.gain, best.term_count);
        let centres = match self.hole {
            Some(hole) => vec![Centre::At(hole.variable, hole.place)],
            None => [vec![Centre::Natural], self.centres(&factors)].concat(),
        };
        for centre in centres {
            if let Some(expansion) = self.least_expansion(&quotient, centre, best.gain) {
                best = expansion;
                break;
            }
        }
        let pays = if quotient.is_sum {
            best.gain >= 2 && best.gain > unexpanded.0 + u32::from(best.term_count >= unexpanded.1)
        } else {
            best.gain > 0
        };
        self.premises.extend(pays.then_some([premises, best.premises].concat())?);
        let quotient = self.op(Op::Div, &best.sides);
        Some(spelling::normalized(&mut self.graph, quotient, self.budget))
    }

    /// `a^b` as the exponential of a rewritten `b·ln a`, where `premise` of `a` is defined.
    pub(super) fn in_exponent(
        &mut self,
        power: Id,
        rewrite: fn(&mut Self, Id) -> Option<Id>,
        premise: Builtin,
    ) -> Option<Id> {
        let [base, exponent] = self.graph[power].args[..] else { return None };
        let ln = self.op(Op::Apply(Builtin::Ln), &[base]);
        let product = self.op(Op::Mul, &[exponent, ln]);
        let (product, premise) = (rewrite(self, product)?, self.op(Op::Apply(premise), &[base]));
        self.premises.extend([premise, product]);
        Some(self.op(Op::Apply(Builtin::Exp), &[product]))
    }

    /// The zeros of the factors that can be solved for a variable, or else those of the variables.
    fn centres(&mut self, factors: &[Id]) -> Vec<Centre> {
        let (zero, mut centres) = (self.graph.integer(0), Vec::new());
        for &factor in factors {
            let solved = bits(variables_of(&self.graph, factor, self.variables)).find_map(|variable| {
                Some(Centre::At(variable, spelling::solved_for(&mut self.graph, factor, zero, variable, self.budget)?))
            });
            centres.extend(solved.filter(|centre| !centres.contains(centre)));
        }
        let variables = factors.iter().fold(0, |set, &factor| set | variables_of(&self.graph, factor, self.variables));
        if centres.is_empty() {
            centres.extend(bits(variables).map(|variable| Centre::At(variable, zero)));
        }
        centres.truncate(MAX_CENTRES);
        centres
    }

    /// The most that cancels, by the fewest terms. `None` unless that is more than `to_beat`.
    fn least_expansion(&mut self, quotient: &Quotient, centre: Centre, to_beat: u32) -> Option<Expansion> {
        let (count, mut best) = (quotient.functions.len(), None::<(usize, Expansion)>);
        for depth in 1..=MAX_DEPTH {
            let (last_depth, last_gain) = best.as_ref().map_or((0, to_beat), |(depth, best)| (*depth, best.gain));
            let patience = if quotient.is_sum || best.is_none() { DEPTH_TO_BEGIN } else { 1 };
            let Some(next) = (depth <= last_depth + patience)
                .then(|| self.expansion(quotient, centre, &vec![Depth::of(depth); count]))
                .flatten()
            else {
                break;
            };
            if next.gain > last_gain {
                best = Some((depth, next));
            }
        }
        let (depth, mut best) = best?;
        let mut depths = vec![Depth::of(depth); count];
        // Takes the first of the trials that cancels as much.
        let mut lower = |this: &mut Self, depths: &mut Vec<Depth>, index: usize, trials: Vec<Depth>| {
            for lower in trials {
                let mut trial = depths.clone();
                trial[index] = lower;
                if let Some(shorter) =
                    this.expansion(quotient, centre, &trial).filter(|shorter| shorter.gain >= best.gain)
                {
                    (best, *depths) = (shorter, trial);
                    break;
                }
            }
        };
        for index in 0..count {
            lower(self, &mut depths, index, (0..depth).map(Depth::of).collect());
            let (Depth { all, .. }, (_, function)) = (depths[index], quotient.functions[index]);
            // `ln(cos x)` needs terms of the cosine, and only one of the logarithm.
            if !self.functions_in(self.graph[function].args[0]).is_empty() {
                lower(self, &mut depths, index, (1..all).map(|own| Depth { own, all }).collect());
            }
        }
        Some(best)
    }

    fn expansion(&mut self, quotient: &Quotient, centre: Centre, depths: &[Depth]) -> Option<Expansion> {
        let (earlier, budget) = (self.premises.len(), self.budget);
        let sides = [0, 1].map(|side| {
            let functions = quotient.functions.iter().zip(depths).filter(|((own, _), _)| *own == side);
            let expansions: Vec<_> =
                functions.map(|(&(_, function), &depth)| (function, self.expanded(function, centre, depth))).collect();
            [&expansions, &quotient.squares].into_iter().fold(quotient.sides[side], |side, replacements| {
                self.graph.substitute_until(side, replacements, |node| !node.is_rational_op())
            })
        });
        let premises = self.premises.split_off(earlier);
        let written = self.graph.reachable(&quotient.sides);
        let sides = sides.map(|side| self.without_squared_roots(side, &written));
        let (fractions, atoms) = normal_forms(&self.graph, &sides, budget)?;
        let [Fraction { numerator: above, .. }, Fraction { numerator: below, .. }] = &fractions[..] else {
            return None;
        };
        if above.is_zero() || below.is_zero() {
            return None;
        }
        let gain = if quotient.is_sum {
            let is_variable =
                |slot: usize| matches!(self.graph[atoms[slot]].kind, Kind::Input(_)) && self.varies(atoms[slot]);
            degree_of_term(above.common_monomial(), is_variable)
        } else {
            degree(&cancel(above, below, budget).0, |slot| self.varies(atoms[slot]))
        };
        Some(Expansion { sides, gain, term_count: above.len(), premises })
    }
}
