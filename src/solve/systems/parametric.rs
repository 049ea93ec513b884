//! The zeros of a system whose parameters range over intervals.
//!
//! The parameters' box is cut until each piece has its zeros proved. Then each bound of each box of zeros is an
//! extreme value of one unknown under the equations, which branch and bound finds.

use super::proof::System;
use super::zeros::zeros;
use crate::Interval;
use crate::solve::boxes::{self, Sides};
use crate::solve::extremes::{Minimizer, Problem};
use crate::solve::search::search;
use crate::solve::{Root, Settings, Stop};
use crate::transcript::Transcript;
use interval_core::plan::Machine;
use std::collections::VecDeque;

/// Where zeros meet, as at a fold, no piece is small enough for a proof.
const MOST_PIECES: usize = 1024;
const MOST_CUTS_FOR_EACH_PARAMETER: usize = 24;
/// Tightening one bound gets one step in so many of the budget, and of a small one this many.
const SHARE_FOR_A_BOUND: usize = 100;
const FEWEST_STEPS_FOR_A_BOUND: usize = 16;

/// A part of the parameters' box, with all the zeros for it.
struct Piece {
    parameters: Sides,
    roots: Vec<Root<Sides>>,
    cuts: usize,
}

/// A system with its parameters as further variables.
pub struct Family<'a> {
    pub system: System<'a>,
    pub transcript: &'a Transcript,
}

impl Family<'_> {
    /// Boxes that hold every zero. A proved one has exactly one zero for each value of the parameters.
    pub fn zeros(&self, domain: &[Interval], settings: &mut Settings<'_>) -> Vec<Root<Sides>> {
        if self.system.parameters.is_empty() {
            return zeros(self.system, vec![domain.to_vec()], domain, settings);
        }
        let pieces = self.pieces(domain, settings);
        let enclosures = pieces.iter().flat_map(|piece| &piece.roots).map(Root::enclosure);
        let root = |hull: Sides| {
            // The hulls do not touch, so the zeros in one are those of the roots that it was made from.
            let has_one_zero = |piece: &Piece| {
                let mut inside = piece.roots.iter().filter(|root| boxes::touch(&root.enclosure, &hull));
                inside.next().is_some_and(Root::is_unique) && inside.next().is_none()
            };
            self.tightened(hull.clone(), pieces.iter().all(has_one_zero), settings)
        };
        let mut roots: Vec<_> = boxes::merged(enclosures.collect()).into_iter().filter_map(root).collect();
        roots.sort_by_key(|root| !root.is_unique);
        roots
    }

    fn pieces(&self, domain: &[Interval], settings: &mut Settings<'_>) -> Vec<Piece> {
        let whole = self.system.parameters;
        let solve = |parameters: Sides, parts: Vec<Sides>, cuts: usize, settings: &mut Settings<'_>| {
            let roots = zeros(System { parameters: &parameters, ..self.system }, parts, domain, settings);
            Piece { parameters, roots, cuts }
        };
        let mut open = VecDeque::from([solve(whole.to_vec(), vec![domain.to_vec()], 0, settings)]);
        let mut done = Vec::new();
        while let Some(piece) = open.pop_front() {
            let is_worth_cutting = piece.roots.iter().any(|root| !root.is_unique)
                && piece.cuts < MOST_CUTS_FOR_EACH_PARAMETER * whole.len()
                && open.len() + done.len() < MOST_PIECES
                && settings.step(open.len()).is_ok();
            match boxes::bisect(&piece.parameters, |i| boxes::share(piece.parameters[i], whole[i]))
                .filter(|_| is_worth_cutting)
            {
                Some(halves) => {
                    let parts: Vec<_> = piece.roots.iter().map(Root::enclosure).collect();
                    open.extend(halves.map(|half| solve(half, parts.clone(), piece.cuts + 1, settings)));
                }
                None => done.push(piece),
            }
        }
        done
    }

    /// The result for a box that is proved to hold one zero.
    pub fn proved_root(&self, enclosure: Sides, settings: &mut Settings<'_>) -> Root<Sides> {
        let width = boxes::width(&enclosure);
        let tightened = (!self.system.parameters.is_empty()).then(|| self.tightened(enclosure.clone(), true, settings));
        tightened.flatten().unwrap_or_else(|| Root::new(enclosure, true, width, settings.tolerance, Stop::Stalled))
    }

    /// Moves each bound in to the furthest zero. `None` if there turns out to be no zero.
    fn tightened(&self, mut hull: Sides, is_unique: bool, settings: &mut Settings<'_>) -> Option<Root<Sides>> {
        let (targets, mut stop) = (vec![Interval::ZERO; hull.len()], None);
        for unknown in 0..hull.len() {
            for sign in [1.0, -1.0] {
                let transcript = Transcript::written(self.transcript.variable_count, |scribe, variables| {
                    let objective = scribe.mul(scribe.constant(sign, sign), variables[unknown]);
                    [vec![objective], self.transcript.replay(scribe, variables)].concat()
                });
                let domain = self.system.with_parameters(&hull);
                let mut problem = Problem::as_written(transcript, &targets, &domain);
                problem.takes_rough_points = true;
                let mut minimizer = [Minimizer::new(problem, settings.tolerance / 2.0)];
                let steps = FEWEST_STEPS_FOR_A_BOUND.max(settings.budget / SHARE_FOR_A_BOUND);
                let outcome = settings.for_at_most(steps, |settings| search(&mut minimizer, settings));
                stop = stop.or(outcome.err()).or((!minimizer[0].has_converged()).then_some(Stop::Stalled));
                let beyond = Interval::try_new(minimizer[0].bound(), f64::INFINITY).ok()?;
                hull[unknown] = hull[unknown].intersection(beyond * sign);
            }
        }
        Some(Root { enclosure: hull, is_unique, stop })
    }
}
