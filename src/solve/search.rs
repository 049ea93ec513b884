//! The search that all solvers on boxes share: take a box, examine it, and file what that shows.

use super::{Settings, Stop};
use crate::threads::in_pieces;

const LARGEST_ROUND: usize = 256;
/// A round takes one more box for so many steps taken, so that little of it is work that an earlier finding would spare.
const STEPS_PER_BOX_OF_A_ROUND: usize = 32;
/// So many boxes of a round are worth a thread.
const BOXES_IN_A_PIECE: usize = 4;
/// The most boxes in a line of cuts on which a method is skipped.
const LONGEST_PAUSE: u8 = 3;

/// What a solver looks for.
pub trait Task: Sync {
    /// A box, with what is known of it.
    type Cell: Sync;
    type Finding: Send;

    /// Whether some box is still worth examining.
    fn is_open(&self) -> bool;

    /// How many boxes wait.
    fn pending(&self) -> usize;

    /// The next box, given that it is open.
    fn take(&mut self) -> Self::Cell;

    /// Does the work. It changes nothing, so that threads can share a round.
    fn examine(&self, cell: &Self::Cell) -> Self::Finding;

    /// Takes in what examining a box has shown.
    fn file(&mut self, finding: Self::Finding);

    /// Whether the next box must wait for the findings about those already taken.
    fn goes_one_by_one(&self) -> bool {
        false
    }
}

/// Runs the tasks by turns, so that a budget that runs out leaves all of them advanced.
pub fn search(tasks: &mut [impl Task], settings: &mut Settings<'_>) -> Result<(), Stop> {
    settings.validate()?;
    let first_step = settings.steps;
    while tasks.iter().any(Task::is_open) {
        let size = 1 + (settings.steps - first_step) / (STEPS_PER_BOX_OF_A_ROUND * tasks.len());
        tasks.iter_mut().try_for_each(|task| round(task, size.min(LARGEST_ROUND), settings))?;
    }
    Ok(())
}

/// Neither the size of a round nor the order of its findings depends on threads, and so no result does.
fn round(task: &mut impl Task, size: usize, settings: &mut Settings<'_>) -> Result<(), Stop> {
    let size = if task.goes_one_by_one() { 1 } else { size };
    let (mut cells, mut outcome) = (Vec::new(), Ok(()));
    while cells.len() < size && task.is_open() {
        outcome = settings.step(task.pending() + cells.len());
        if outcome.is_err() {
            break;
        }
        cells.push(task.take());
    }
    // A box that was taken is examined and filed even after a stop, or its points would be lost.
    let mut findings: Vec<_> = cells.iter().map(|_| None).collect();
    in_pieces(&cells, &mut findings, BOXES_IN_A_PIECE, |cells, findings| {
        findings.iter_mut().zip(cells).for_each(|(finding, cell)| *finding = Some(task.examine(cell)));
    });
    findings.into_iter().flatten().for_each(|finding| task.file(finding));
    outcome
}

/// Skips a costly method on more and more of a box's descendants while it fails.
#[derive(Clone, Copy, Default)]
pub struct Backoff {
    pause: u8,
    left_of_pause: u8,
}

impl Backoff {
    /// To be asked once for each box.
    pub fn is_due(&mut self) -> bool {
        let is_due = self.left_of_pause == 0;
        self.left_of_pause = self.left_of_pause.saturating_sub(1);
        is_due
    }

    /// Tells it how the method has fared.
    pub fn note(&mut self, has_paid: bool) {
        self.pause = if has_paid { 0 } else { (self.pause + 1).min(LONGEST_PAUSE) };
        self.left_of_pause = self.pause;
    }
}
