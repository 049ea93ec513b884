//! Runs a plan so as to explain it.

mod diagnosis;
mod flaws;
mod outline;
mod up_to;

pub use interval_optimizer::Limit;
pub use outline::{Assumptions, Name, Note, Outline};

use super::{Kernel, Machine, NoteKind, Plain, is_unknown};
use crate::Interval;
use crate::explanation::{Explanation, Row, Step};
use diagnosis::Findings;
use flaws::{Watched, Watching};
use interval_optimizer as planned;
use up_to::{Traced, UpTo};

/// A run up to this step leaves nothing out.
const LAST_STEP: Step = Step::TaylorModel;

/// The two programs that an explanation runs.
pub(crate) struct Programs<'a> {
    /// Gives the plan's results, and then the value of each note.
    pub explained: &'a dyn Fn(UpTo, &[Traced]) -> Vec<Traced>,
    pub as_written: &'a dyn Fn(Watching, &[Watched]) -> Vec<Watched>,
}

/// `E` gives the plan's `M` results and then the value of each note; `W` is the formula as written.
pub fn explain<E: Kernel<K, T>, W: Kernel<K, M>, const K: usize, const M: usize, const T: usize>(
    outlines: &[Outline; M],
    assumptions: &Assumptions<'_>,
    inputs: [Interval; K],
) -> [Explanation; M] {
    let programs = Programs {
        explained: &|machine, inputs| E::run(machine, std::array::from_fn(|index| inputs[index])).into(),
        as_written: &|machine, inputs| W::run(machine, std::array::from_fn(|index| inputs[index])).into(),
    };
    let names = outlines.first().map(Outline::planned_names).unwrap_or_default();
    let explanations = programs.explain(&outlines.each_ref().map(Outline::planned), &names, assumptions, &inputs);
    explanations.try_into().expect("each outline has an explanation")
}

impl Programs<'_> {
    pub(crate) fn explain(
        &self,
        outlines: &[planned::Outline],
        names: &[planned::Name],
        assumptions: &Assumptions<'_>,
        inputs: &[Interval],
    ) -> Vec<Explanation> {
        let run = |step: Step, inputs: &[Interval]| {
            (self.explained)(UpTo(step), &Vec::from_iter(inputs.iter().map(|&input| (input, None))))
        };
        // A bound is owed to the first step with which the plan reaches it.
        let runs = [Step::Rewriting, Step::TurningPoints, Step::Monotonicity, Step::MeanValue, Step::Cuts, LAST_STEP]
            .map(|step| (step, run(step, inputs)));
        let (_, full) = &runs[runs.len() - 1];
        let watched = inputs.iter().enumerate().map(|(index, &input)| Watched::input(input, index));
        let written = (self.as_written)(Watching, &Vec::from_iter(watched));
        let at_points: Vec<_> = sample_points(inputs).map(|point| run(LAST_STEP, &point)).collect();
        let mut noted = &full[outlines.len()..];
        let explanation = |(output, outline): (usize, &planned::Outline)| {
            let result = full[output].0;
            let values = noted.split_off(..outline.notes.len()).expect("each note has an output");
            let owed_to = |bound: fn(Interval) -> f64| {
                let later = runs.iter().map(|(step, run)| (*step, run[output].0));
                let mut stages = [(Step::AsWritten, values[0].0)].into_iter().chain(later);
                stages.find(|stage| bound(stage.1) == bound(result)).map_or(LAST_STEP, |stage| stage.0)
            };
            let findings = Findings {
                outline,
                assumptions,
                inputs,
                result,
                written: written[output],
                searches: values.iter().filter(|value| !value.0.is_empty()).filter_map(|value| value.1).collect(),
                rounds_little: at_points.iter().all(|at_point| is_slight(at_point[output].0, result)),
            };
            Explanation {
                rows: rows(&outline.notes, values),
                names: names.to_vec(),
                condition: outline.condition.clone(),
                result,
                lower_step: owed_to(Interval::inf),
                upper_step: owed_to(Interval::sup),
                is_exact: findings.is_exact(),
                remarks: findings.remarks(),
            }
        };
        outlines.iter().enumerate().map(explanation).collect()
    }
}

/// The centre of the box and its corners, or a scatter of them if there are many. The width of a result
/// at a point is all rounding.
fn sample_points(inputs: &[Interval]) -> impl Iterator<Item = Vec<Interval>> {
    const MAX_BITS: usize = 5;
    let corner = |pattern: usize| {
        let end = |(index, side): (usize, &Interval)| {
            let end = if pattern >> (index % MAX_BITS) & 1 == 1 { side.sup() } else { side.inf() };
            Interval::from(if end.is_finite() { end } else { side.mid() })
        };
        inputs.iter().enumerate().map(end).collect()
    };
    let centre = inputs.iter().map(|side| side.mid().into()).collect();
    (0..1 << inputs.len().min(MAX_BITS)).map(corner).chain([centre])
}

/// Whether the rounding at a point is small beside the width of the result, or else only in its last digits.
fn is_slight(at_point: Interval, result: Interval) -> bool {
    let last_digits = 256.0 * f64::EPSILON * result.mag() + f64::MIN_POSITIVE;
    at_point.is_empty() || at_point.wid() <= last_digits.max(result.wid() / 64.0)
}

fn rows(notes: &[planned::Note], values: &[Traced]) -> Vec<Row> {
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
        let (part, notation, uses) = (note.part.clone(), note.notation.clone(), note.uses.clone());
        rows.push(Row { step, part, notation, uses, is_search, enclosure });
    }
    rows
}
