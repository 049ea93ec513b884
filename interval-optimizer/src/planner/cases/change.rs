//! Changes the variables of a piece to the subjects of its conditions.

use super::narrowing::Region;
use crate::planner::egraph::normal_form;
use crate::planner::structure::{bits, variables_of};
use crate::planner::{Planner, Quantity, spelling};
use crate::{Graph, Id};

/// Some variables as functions of the subjects of conditions, which take their places among the inputs.
pub struct Changed {
    pub substitution: Vec<(Id, Id)>,
    pub inputs: Vec<Quantity>,
}

impl Planner<'_> {
    /// A box cannot say that `x < y`, but it can say that `x - y < 0` if that is one of its variables.
    pub(super) fn with_subjects_as_variables(&self, graph: &mut Graph, piece: Id, region: &Region) -> Option<Changed> {
        let mut changed = Changed { substitution: Vec::new(), inputs: region.inputs.clone() };
        let varying = region.inputs.iter().enumerate().filter(|(_, input)| input.varies);
        let mut unchanged = varying.fold(0, |set, (index, _)| set | 1 << index);
        let has_two_variables = u64::count_ones(unchanged) == 2;
        for (written, quantity) in region.subjects.iter().rev() {
            let [subject, piece] = [*written, piece].map(|root| graph.substitute(root, &changed.substitution));
            let candidates = variables_of(graph, subject, unchanged);
            if candidates.count_ones() < 2 {
                continue;
            }
            let used = variables_of(graph, piece, candidates);
            let change = |variable: usize| {
                let input = graph.input(variable);
                let value = spelling::solved_for(graph, subject, input, variable, self.budget)?;
                let piece = graph.substitute(piece, &[(subject, input), (input, value)]);
                // A divisor that is a sum may make a weighted mean, which is bounded where a lone variable is zero.
                // With a third variable, the next change would undo that.
                let rank = normal_form(graph, piece, self.budget).map_or((true, usize::MAX), |(fraction, _)| {
                    let is_lone = fraction.denominator.len() == 1 && !fraction.denominator.is_constant();
                    (is_lone && has_two_variables, fraction.len())
                });
                Some((rank, variable, input, value))
            };
            let Some((_, variable, input, value)) = bits(used).filter_map(change).min() else { continue };
            let step = [(subject, input), (input, value)];
            changed.substitution.iter_mut().for_each(|(_, earlier)| *earlier = graph.substitute(*earlier, &step));
            changed.substitution.extend([(*written, input), (input, value)]);
            changed.inputs[variable] = quantity.clone();
            unchanged &= !(1 << variable);
        }
        (!changed.substitution.is_empty()).then_some(changed)
    }
}
