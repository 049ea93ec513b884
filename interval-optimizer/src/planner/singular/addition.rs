//! Takes a series away from the function's origin, by its addition theorem.

use super::Rewriter;
use super::series::Centre;
use crate::planner::spelling;
use crate::planner::structure::variables_of;
use crate::{Id, Kind, Rational};
use interval_core::plan::{Aspect, Auxiliary, Builtin, Builtin::*, Op};

/// The argument of a function, and its value at the centre.
#[derive(Clone, Copy)]
struct Shift {
    argument: Id,
    start: Id,
}

impl Rewriter<'_> {
    /// The function as its value at the centre and a series in the step from there. `None` if it has no addition
    /// theorem, or the centre is its origin.
    pub(super) fn about(&mut self, function: Id, centre: Centre) -> Option<Id> {
        let (Centre::At(variable, place), node) = (centre, self.graph[function].clone()) else { return None };
        let moves = |arg: &&Id| variables_of(&self.graph, **arg, 1 << variable) != 0;
        let [&argument] = node.args.iter().filter(moves).collect::<Vec<_>>()[..] else { return None };
        self.is_polynomial_in(argument, variable).then_some(())?;
        let input = self.graph.input(variable);
        let start = self.graph.substitute(argument, &[(input, place)]);
        let start = spelling::normalized(&mut self.graph, start, self.budget);
        let at_start = self.graph.add_simplified(node.with_args(|arg| if arg == argument { start } else { arg }));
        let (shift, one) = (Shift { argument, start }, self.graph.integer(1));

        let is_power = self.power_series(function).is_some();
        let name = match node.kind {
            _ if is_power => {
                let ratio = self.ratio(shift)?;
                let of_ratio = self.graph.add(node.with_args(|arg| if arg == argument { ratio } else { arg }));
                let of_ratio = self.about_its_origin(of_ratio)?;
                return Some(self.op(Op::Mul, &[at_start, of_ratio]));
            }
            Kind::Op(Op::Auxiliary(Auxiliary::TimesLn | Auxiliary::TimesLnAbs, Aspect::Value)) => {
                // `u·ln u = (u/s)·(s·ln s) + u·ln(u/s)`. The function may be defined where `ln u` is not.
                let (ratio, ln) = (self.ratio(shift)?, self.of(Ln, argument));
                self.premises.push(ln);
                let of_ratio = self.series_of(Ln, ratio)?;
                let terms = [[ratio, at_start], [argument, of_ratio]].map(|factors| self.op(Op::Mul, &factors));
                return Some(self.op(Op::Add, &terms));
            }
            _ => node.function()?,
        };
        match name {
            Ln | Log2 | Log10 => {
                let ratio = self.ratio(shift)?;
                let of_ratio = self.series_of(name, ratio)?;
                Some(self.op(Op::Add, &[at_start, of_ratio]))
            }
            Ln1p => {
                let [argument, start] = [argument, start].map(|z| self.op(Op::Add, &[z, one]));
                let ratio = self.ratio(Shift { argument, start })?;
                let of_ratio = self.series_of(Ln, ratio)?;
                Some(self.op(Op::Add, &[at_start, of_ratio]))
            }
            Powf if argument == node.args[0] => {
                // The exponent does not move, since it is not the argument too.
                let ratio = self.ratio(shift)?;
                let of_ratio = self.graph.op(Op::Apply(Powf), &[ratio, node.args[1]]);
                let of_ratio = self.about_its_origin(of_ratio)?;
                Some(self.op(Op::Mul, &[at_start, of_ratio]))
            }
            Powf => {
                let step = self.step(shift)?;
                let of_step = self.graph.op(Op::Apply(Powf), &[node.args[0], step]);
                let of_step = self.about_its_origin(of_step)?;
                Some(self.op(Op::Mul, &[at_start, of_step]))
            }
            Exp | Exp2 | Exp10 => {
                let step = self.step(shift)?;
                let of_step = self.series_of(name, step)?;
                Some(self.op(Op::Mul, &[at_start, of_step]))
            }
            ExpM1 => {
                let step = self.step(shift)?;
                let (of_step, scale) = (self.series_of(ExpM1, step)?, self.op(Op::Add, &[at_start, one]));
                let change = self.op(Op::Mul, &[scale, of_step]);
                Some(self.op(Op::Add, &[at_start, change]))
            }
            Sin | Cos | Sinh | Cosh => self.about_for_wave(name, shift, at_start),
            Atan | Atanh => {
                // `atan u - atan s = atan((u - s)/(1 + u·s))` while that divisor is positive. For `atanh` it is `1 - u·s`.
                let (step, product) = (self.step(shift)?, self.op(Op::Mul, &[argument, start]));
                let divisor = self.op(if name == Atan { Op::Add } else { Op::Sub }, &[one, product]);
                let (is_positive, tangent) = (self.of(Ln, divisor), self.op(Op::Div, &[step, divisor]));
                self.premises.extend([is_positive, at_start]);
                let change = self.series_of(name, tangent)?;
                Some(self.op(Op::Add, &[at_start, change]))
            }
            _ => None,
        }
    }

    /// `sin(s + h) = sin s·cos h + cos s·sin h`, and its kin.
    fn about_for_wave(&mut self, wave: Builtin, shift: Shift, at_start: Id) -> Option<Id> {
        let (even, odd, partner, join) = match wave {
            Sin => (Cos, Sin, Cos, Op::Add),
            Cos => (Cos, Sin, Sin, Op::Sub),
            Sinh => (Cosh, Sinh, Cosh, Op::Add),
            _ => (Cosh, Sinh, Sinh, Op::Add),
        };
        let step = self.step(shift)?;
        let (even, odd, partner) =
            (self.series_of(even, step)?, self.series_of(odd, step)?, self.of(partner, shift.start));
        let terms = [[at_start, even], [partner, odd]].map(|factors| self.op(Op::Mul, &factors));
        Some(self.op(join, &terms))
    }

    /// The argument less its start. `None` if that is the argument.
    fn step(&mut self, Shift { argument, start }: Shift) -> Option<Id> {
        if self.graph.as_number(start).is_some_and(Rational::is_zero) {
            return None;
        }
        let step = self.op(Op::Sub, &[argument, start]);
        Some(spelling::normalized(&mut self.graph, step, self.budget))
    }

    /// The argument over its start, with the premise that the start is positive. `None` if that is the argument.
    fn ratio(&mut self, Shift { argument, start }: Shift) -> Option<Id> {
        if self.graph.as_number(start).is_some_and(|start| start.is_one() || start.is_zero() || start.is_negative()) {
            return None;
        }
        let (is_positive, ratio) = (self.of(Ln, start), self.op(Op::Div, &[argument, start]));
        self.premises.push(is_positive);
        Some(spelling::normalized(&mut self.graph, ratio, self.budget))
    }

    fn series_of(&mut self, function: Builtin, argument: Id) -> Option<Id> {
        let value = self.graph.op(Op::Apply(function), &[argument]);
        self.about_its_origin(value)
    }

    /// If so, it has a value wherever the variable is moved.
    fn is_polynomial_in(&self, root: Id, variable: usize) -> bool {
        let depends = |id: Id| variables_of(&self.graph, id, 1 << variable) != 0;
        self.graph.reachable(&[root]).into_iter().filter(|&id| depends(id)).all(|id| match self.graph[id].kind {
            Kind::Input(_) | Kind::Op(Op::Add | Op::Sub | Op::Mul | Op::Neg | Op::Powi(0..)) => true,
            Kind::Op(Op::Div) => !depends(self.graph[id].args[1]),
            _ => false,
        })
    }
}
