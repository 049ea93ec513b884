//! Chooses the steps and the cuts. No choice here can lose a solution.

use super::accuracy::{Accuracy, Measured, ORDERS, change_of_length, order_for};
use super::history::History;
use super::piece::Piece;
use super::set::Set;
use super::step::{Outline, Span};
use crate::Interval;
use crate::solve::boxes::{Ranked, width};
use crate::solve::stepping::{allowance, rounding, step_end};
use crate::solve::{Settings, Stop};
use std::collections::BinaryHeap;

/// The steps for which the growth of errors is forecast at the start.
const FORESIGHT: usize = 100;

pub struct Run<'a> {
    history: &'a mut History,
    whole: Span,
    /// The earliest comes first, so that a run that stops has carried them all about as far. Of equals it is the newest,
    /// so that a singularity is traced to its end at once.
    pieces: BinaryHeap<Ranked<Piece>>,
    /// The largest magnitude of any state so far.
    magnitude: f64,
    lacks_budget_for_cuts: bool,
}

/// Of one try at a step.
enum Outcome {
    Advanced(Piece),
    /// With the length times this factor, which is below 1.
    Retry {
        factor: f64,
    },
    Cut {
        variable: usize,
    },
    Stalled,
}

impl<'a> Run<'a> {
    pub fn new(history: &'a mut History, set: Set, whole: Span) -> Self {
        let halvings = vec![0; history.stepper.models.variables()];
        let (time, length) = (whole.from, whole.length());
        let mut run = Self { history, whole, pieces: BinaryHeap::new(), magnitude: 0.0, lacks_budget_for_cuts: false };
        run.push(Piece { set, time, length, order: *ORDERS.end(), age: 0, error: Interval::ZERO, halvings }, 0);
        run
    }

    /// The time that all pieces have reached, and why that is not a full success.
    pub fn finish(mut self, settings: &mut Settings<'_>) -> (f64, Option<Stop>) {
        let mut worst_error = 0.0_f64;
        while let Some(Ranked { item: piece, .. }) = self.pieces.pop() {
            if piece.time == self.whole.to {
                worst_error = worst_error.max(piece.error.sup());
                continue;
            }
            if let Err(stop) = settings.step(self.pieces.len()) {
                return (piece.time, Some(stop));
            }
            let span = Span { from: piece.time, to: step_end(piece.time, piece.length, self.whole.to) };
            match self.attempt(&piece, span, settings) {
                Outcome::Advanced(next) => self.push(next, settings.steps),
                Outcome::Retry { factor } => {
                    // Rounding may have lengthened the step, and the end shortened it.
                    let length = factor * piece.length.abs().min(span.length().abs()).copysign(piece.length);
                    self.push(Piece { length, ..piece }, settings.steps);
                }
                Outcome::Cut { variable } => {
                    let halves = piece.halves(&self.history.stepper.models, variable);
                    halves.into_iter().for_each(|half| self.push(half, settings.steps));
                }
                Outcome::Stalled => return (piece.time, Some(Stop::Stalled)),
            }
        }
        let stop = if self.lacks_budget_for_cuts { Some(Stop::Budget) } else { None };
        (self.whole.to, stop.or((worst_error > settings.tolerance).then_some(Stop::Stalled)))
    }

    fn push(&mut self, piece: Piece, steps: usize) {
        let earliness = if self.whole.from < self.whole.to { -piece.time } else { piece.time };
        self.pieces.push(Ranked { key: (earliness, steps as f64), item: piece });
    }

    fn attempt(&mut self, piece: &Piece, span: Span, settings: &Settings<'_>) -> Outcome {
        let stepper = &self.history.stepper;
        if span.to == span.from {
            return Outcome::Stalled;
        }
        match stepper.outline(&piece.set, span, piece.order) {
            Some(outline) => self.complete(piece, outline, settings),
            None if stepper.can_start(&piece.set.sides(), piece.time) => Outcome::Retry { factor: 0.5 },
            None => piece.cut_to_start(stepper).map_or(Outcome::Stalled, |variable| Outcome::Cut { variable }),
        }
    }

    /// Takes a step that is proved possible, if it is accurate enough.
    fn complete(&mut self, piece: &Piece, outline: Outline, settings: &Settings<'_>) -> Outcome {
        let (stepper, span, magnitude) = (&self.history.stepper, outline.span, outline.magnitude());
        let accuracy = self.accuracy_for(piece, &outline, settings.tolerance);
        if outline.truncation > accuracy.most_truncation() {
            let factor = change_of_length(outline.truncation, accuracy.most_truncation(), outline.order);
            return Outcome::Retry { factor };
        }

        let (step, polynomial) = stepper.completed(&piece.set, outline);
        let image = stepper.image(&piece.set, &step, &polynomial, span.to.into());
        let truncation = step.truncation();
        let measured = Measured::of(&image, truncation, accuracy.old_errors);
        // A forecast far beyond the steps seen so far is worth little: the set may well have shrunk by then.
        let steps_ahead = ((self.whole.to - span.from) / span.length()).min((FORESIGHT + 2 * piece.age) as f64);
        if accuracy.calls_for_cut(measured, steps_ahead)
            && let Some(variable) = piece.best_cut(&stepper.models, &image.models)
        {
            if self.can_afford_another(piece, span, settings) {
                return Outcome::Cut { variable };
            }
            self.lacks_budget_for_cuts = true;
        }

        let aim = accuracy.aim_for_truncation(measured);
        let factor = change_of_length(truncation, aim, step.order);
        if !accuracy.accepts(truncation, measured) {
            return Outcome::Retry { factor };
        }
        let Some(set) = image.into_set(&stepper.models, piece.set.parameters()) else {
            return Outcome::Retry { factor: 0.5 };
        };
        self.magnitude = self.magnitude.max(magnitude);
        // The end deserves the errors in full. For the other steps they would take most of the memory.
        let kept = if span.to == self.whole.to { piece.set.clone() } else { piece.set.with_errors_boxed() };
        self.history.steps.push((kept, step));
        Outcome::Advanced(Piece {
            set,
            time: span.to,
            length: factor * span.length(),
            order: order_for(aim / magnitude),
            age: piece.age + 1,
            error: piece.error + accuracy.counted(measured.error),
            halvings: piece.halvings.clone(),
        })
    }

    fn accuracy_for(&self, piece: &Piece, outline: &Outline, tolerance: f64) -> Accuracy {
        let (share, magnitude) = (outline.span.length() / self.whole.length(), outline.magnitude());
        Accuracy {
            by_tolerance: allowance(tolerance, share, piece.age),
            rounding: rounding(magnitude),
            // A flow that folds the set does not make it wider than the states are large.
            width: piece.width_of_whole(&self.history.stepper.models).min(2.0 * self.magnitude.max(magnitude)),
            old_errors: width(&piece.set.error_box),
            is_rough: outline.is_rough,
        }
    }

    /// Whether the budget would carry one more piece to the end at this one's pace, with a margin for harder times.
    fn can_afford_another(&self, piece: &Piece, span: Span, settings: &Settings<'_>) -> bool {
        const MARGIN: f64 = 3.0;
        let pace = ((span.to - self.whole.from) / (piece.age + 1) as f64).abs().max(span.length().abs());
        let steps_left = (settings.budget - settings.steps) as f64;
        // A slow pace may be due to the very width that a cut would cure, so it does not forbid the first few.
        let steps_each = ((self.whole.to - span.from).abs() / pace).min(steps_left.sqrt());
        MARGIN * (self.pieces.len() + 2) as f64 * steps_each <= steps_left
    }
}
