//! A block with several holes in one variable, such as `ln x·ln(1 - x)`. An extension often removes only one, so the
//! side is cut between them and each part gets its own.

use super::Rewriter;
use super::plan::{Extension, REWRITING_BUDGET};
use crate::planner::algebra::factor;
use crate::planner::block::Block;
use crate::planner::egraph::normal_form;
use crate::planner::structure::{bits, variables_of};
use crate::planner::{Planner, samples, spelling};
use crate::{Graph, Id, Kind, Rational};
use interval_core::Interval;
use interval_core::plan::{Auxiliary, Builtin, Op};

const MAX_HOLES: usize = 4;

/// Where a variable equals an expression in the others, and a divisor or the argument of a logarithm is zero.
#[derive(Clone, Copy, PartialEq)]
pub struct Hole {
    pub variable: usize,
    pub place: Id,
}

/// A number between two holes, with the extensions for a variable's values below it and above it.
pub struct Divide {
    pub variable: usize,
    pub at: Rational,
    pub extensions: [Extension; 2],
}

impl Rewriter<'_> {
    /// The zeros and poles of each divisor and each logarithm's argument that can be solved for a variable.
    fn holes(&mut self, root: Id) -> Vec<Hole> {
        let (zero, mut holes) = (self.graph.integer(0), Vec::new());
        for id in self.graph.reachable(&[root]) {
            let (
                Kind::Op(Op::Div | Op::Powi(..0) | Op::Apply(Builtin::Ln | Builtin::Log2 | Builtin::Log10)),
                [.., last],
            ) = (&self.graph[id].kind, &self.graph[id].args[..])
            else {
                continue;
            };
            let vanishing = self.as_power(*last).map_or(*last, |power| power.0);
            let Some((fraction, atoms)) = normal_form(&self.graph, vanishing, self.budget) else { continue };
            let sides = [&fraction.numerator, &fraction.denominator].into_iter().filter(|side| !side.is_zero());
            for (factor, _) in sides.flat_map(|side| factor(side, self.budget).1) {
                let factor = spelling::polynomial(&mut self.graph, &factor, &atoms);
                let hole = bits(variables_of(&self.graph, factor, self.variables)).find_map(|variable| {
                    Some(Hole {
                        variable,
                        place: spelling::solved_for(&mut self.graph, factor, zero, variable, self.budget)?,
                    })
                });
                holes.extend(hole.filter(|hole| !holes.contains(hole)));
            }
        }
        holes.truncate(MAX_HOLES);
        holes
    }

    fn at_hole(&mut self, id: Id, hole: Hole) -> Id {
        let variable = self.graph.input(hole.variable);
        self.graph.substitute(id, &[(variable, hole.place)])
    }

    /// Whether the `v` of an expression's `v·ln v` is zero at the hole that is to be removed, if there is one.
    pub(super) fn serves_hole(&mut self, id: Id) -> bool {
        let Some(hole) = self.hole else { return true };
        self.graph.reachable(&[id]).into_iter().any(|id| {
            matches!(self.graph[id].kind, Kind::Op(Op::Auxiliary(Auxiliary::TimesLn | Auxiliary::TimesLnAbs, _))) && {
                let v = self.at_hole(self.graph[id].args[0], hole);
                let v = spelling::normalized_throughout(&mut self.graph, v, self.budget);
                self.graph.as_number(v).is_some_and(Rational::is_zero)
            }
        })
    }
}

impl Planner<'_> {
    /// `None` unless there are two holes that can be removed, and the block's extension keeps one of them.
    pub(in crate::planner) fn divide(&mut self, block: &Block, extension: &Extension) -> Option<Divide> {
        let mut finder = Rewriter::new(block, self.budget);
        let holes = self.budget.at_most(REWRITING_BUDGET, || finder.holes(block.root));
        let pairs = holes.iter().enumerate().flat_map(|(index, &b)| holes[..index].iter().map(move |&a| [a, b]));
        for [a, b] in pairs.filter(|[a, b]| a.variable == b.variable).collect::<Vec<_>>() {
            let sum = finder.op(Op::Add, &[a.place, b.place]);
            let sum = spelling::normalized(&mut finder.graph, sum, self.budget);
            let Some(sum) = finder.graph.as_number(sum).cloned() else { continue };
            let removes = |extension: &Extension, hole| self.is_defined_at(extension, hole, &finder.graph, block);
            if removes(extension, a) && removes(extension, b) {
                continue;
            }
            let for_hole = |hole: Hole| {
                let of = |rewrite| self.rewritten_by(Rewriter { hole: Some(hole), ..finder.clone() }, block, rewrite);
                let found = |found: Option<Extension>| found.filter(|extension| removes(extension, hole));
                found(Some(extension.clone()))
                    .or_else(|| found(of(Rewriter::with_logarithm_joined)))
                    .or_else(|| found(of(Rewriter::extended)))
            };
            let Some(mut extensions) = for_hole(a).and_then(|first| Some([first, for_hole(b)?])) else { continue };
            // Places such as `-y` and `y` change their order with `y`. Most quantities are positive.
            let [first, second] = [a, b].map(|hole| {
                let ones = vec![vec![Interval::ONE; samples::COUNT]; block.inputs.len()];
                samples::of_graph(&finder.graph, &[hole.place], &ones, self.budget)[hole.place][0].mid()
            });
            if first > second {
                extensions.reverse();
            }
            let [below, above] = extensions.map(|extension| self.checked(Some(extension), block));
            return Some(Divide {
                variable: a.variable,
                at: &sum / &Rational::integer(2),
                extensions: [below?, above?],
            });
        }
        None
    }

    /// Whether it has a value at the hole, for some sample of the other inputs. `places` holds the hole's place.
    fn is_defined_at(&self, extension: &Extension, hole: Hole, places: &Graph, block: &Block) -> bool {
        let centre = |side: &Interval| if side.is_common() { side.mid().into() } else { Interval::ONE };
        let mut points: Vec<Vec<_>> = block.samples().iter().map(|sides| sides.iter().map(centre).collect()).collect();
        points[hole.variable] = samples::of_graph(places, &[hole.place], &points, self.budget)[hole.place].clone();
        let values = samples::of_graph(&extension.graph, &[extension.root], &points, self.budget);
        values[extension.root].iter().any(|value| value.is_common())
    }
}
