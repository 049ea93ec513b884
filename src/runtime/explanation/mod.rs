//! Runs a plan so as to explain it.

mod diagnosis;
mod flaws;
mod outline;
mod up_to;

pub use crate::explanation::Name;
pub use interval_optimizer::Limit;
pub use outline::{Assumptions, Note, Outline};

use super::{Kernel, Machine, NoteKind, Plain, is_unknown};
use crate::Interval;
use crate::explanation::{Explanation, Row, Step};
use diagnosis::Findings;
use flaws::{Watched, Watching};
use std::array::from_fn;
use up_to::{Traced, UpTo};

/// A run up to this step leaves nothing out.
const LAST_STEP: Step = Step::TaylorModel;

/// `E` gives the plan's `M` results and then the value of each note; `W` is the formula as written.
pub fn explain<E: Kernel<K, T>, W: Kernel<K, M>, const K: usize, const M: usize, const T: usize>(
    outlines: &[Outline; M],
    assumptions: &Assumptions,
    inputs: [Interval; K],
) -> [Explanation; M] {
    // A bound is owed to the first step with which the plan reaches it.
    let runs = [Step::Rewriting, Step::TurningPoints, Step::Monotonicity, Step::MeanValue, Step::Cuts, LAST_STEP]
        .map(|step| (step, E::run(UpTo(step), inputs.map(|input| (input, None)))));
    let (_, full) = &runs[runs.len() - 1];
    let written = W::run(Watching, from_fn(|index| Watched::input(inputs[index], index)));
    let at_points: Vec<[Traced; T]> =
        sample_points(inputs).map(|point| E::run(UpTo(LAST_STEP), point.map(|input| (input, None)))).collect();
    let mut noted = &full[M..];
    from_fn(|output| {
        let (outline, result) = (&outlines[output], full[output].0);
        let values = noted.split_off(..outline.notes.len()).expect("each note has an output");
        let stages = || {
            [(Step::AsWritten, values[0].0)].into_iter().chain(runs.iter().map(|(step, run)| (*step, run[output].0)))
        };
        let owed_to = |bound: fn(Interval) -> f64| {
            stages().find(|stage| bound(stage.1) == bound(result)).map_or(LAST_STEP, |stage| stage.0)
        };
        let findings = Findings {
            outline,
            assumptions,
            inputs: &inputs,
            result,
            written: written[output],
            searches: values.iter().filter(|value| !value.0.is_empty()).filter_map(|value| value.1).collect(),
            rounds_little: at_points.iter().all(|at_point| is_slight(at_point[output].0, result)),
        };
        Explanation {
            rows: rows(outline.notes, values),
            names: outline.names,
            condition: outline.condition,
            result,
            lower_step: owed_to(Interval::inf),
            upper_step: owed_to(Interval::sup),
            is_exact: findings.is_exact(),
            remarks: findings.remarks(),
        }
    })
}

/// The centre of the box and its corners, or a scatter of them if there are many. The width of a result
/// at a point is all rounding.
fn sample_points<const K: usize>(inputs: [Interval; K]) -> impl Iterator<Item = [Interval; K]> {
    const MAX_BITS: usize = 5;
    let corner = move |pattern: usize| {
        from_fn(|index| {
            let (side, is_upper) = (inputs[index], pattern >> (index % MAX_BITS) & 1 == 1);
            let end = if is_upper { side.sup() } else { side.inf() };
            Interval::from(if end.is_finite() { end } else { side.mid() })
        })
    };
    (0..1 << K.min(MAX_BITS)).map(corner).chain([inputs.map(|side| side.mid().into())])
}

/// Whether the rounding at a point is small beside the width of the result, or else only in its last digits.
fn is_slight(at_point: Interval, result: Interval) -> bool {
    let last_digits = 256.0 * f64::EPSILON * result.mag() + f64::MIN_POSITIVE;
    at_point.is_empty() || at_point.wid() <= last_digits.max(result.wid() / 64.0)
}

fn rows(notes: &[Note], values: &[Traced]) -> Vec<Row> {
    let mut rows = Vec::new();
    for (index, (note, &(value, searched))) in notes.iter().zip(values).enumerate() {
        let step = match (note.kind, searched) {
            (NoteKind::StandIn, _) if !is_unknown(values[index - 1].0) => continue,
            // Its part of the box is empty.
            (NoteKind::Search, _) if value.is_empty() => continue,
            (NoteKind::AsWritten, _) => Step::AsWritten,
            (NoteKind::TurningPoints, _) => Step::TurningPoints,
            (_, Some(searched)) => searched.step(),
            _ => Step::Rewriting,
        };
        let enclosure = if step == Step::AsWritten { value } else { Plain.or_entire(value) };
        let is_search = note.kind == NoteKind::Search;
        rows.push(Row { step, part: note.part, notation: note.notation, uses: note.uses, is_search, enclosure });
    }
    rows
}
