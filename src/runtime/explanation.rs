//! Runs a plan so as to explain it.

use super::{Evaluator, Kernel, Machine, Mark, Method, NoteKind, Op, Outcome, Plain, Search, is_unknown, of};
use crate::Interval;
use crate::explanation::{Explanation, Row, Step};

/// What one further output of the explained kernel is.
pub struct Note {
    pub kind: NoteKind,
    pub part: &'static str,
    pub notation: &'static str,
}

/// The notes on one result. The first is the formula as written.
pub struct Outline {
    /// Whether the result is the range, if the formula is continuous and each search ends exactly.
    pub exact: bool,
    pub notes: &'static [Note],
}

/// Interval arithmetic that leaves out the steps after this one.
#[derive(Clone, Copy)]
struct UpTo(Step);

/// With the outcome, if it comes straight from a search.
type Traced = (Interval, Option<Outcome>);

fn step_of(method: Method) -> Step {
    match method {
        Method::Forms => Step::Rewriting,
        Method::Monotonicity => Step::Monotonicity,
        Method::MeanValue => Step::MeanValue,
        Method::Cuts => Step::Cuts,
    }
}

fn intervals(values: &[Traced]) -> Vec<Interval> {
    values.iter().map(|value| value.0).collect()
}

impl Machine for UpTo {
    type Value = Traced;

    fn lift(self, value: Interval) -> Traced {
        (value, None)
    }

    fn enclosure(self, value: Traced) -> Interval {
        value.0
    }

    fn apply(self, op: Op, args: &[Traced]) -> Traced {
        self.lift(op.apply(&intervals(args)))
    }

    fn turning(self, marks: &[Mark], values: [Traced; 3]) -> Traced {
        let range = Plain.turning(marks, values.map(|value| value.0));
        self.lift(if self.0 >= Step::TurningPoints || is_unknown(range) { range } else { Interval::ENTIRE })
    }

    fn projective(self, known: Traced, form: Evaluator<'_>, inputs: &[Traced]) -> Traced {
        self.lift(Plain.projective(known.0, form, &intervals(inputs)))
    }

    fn search(self, search: &Search<'_>, inputs: &[Traced]) -> Traced {
        let inputs = intervals(inputs);
        let (forms, outcome) = (Plain.or_entire(search.by_forms(&inputs)), search.run(&inputs));
        let mut allowed = outcome;
        for (bound, by_forms) in [(&mut allowed.lower, forms.inf()), (&mut allowed.upper, forms.sup())] {
            if step_of(bound.method) > self.0 {
                bound.value = by_forms;
            }
        }
        (allowed.range(), Some(outcome))
    }
}

/// `E` gives the plan's `M` results and then the value of each note; `W` is the formula as written.
/// The plan took the inputs at `points` for single numbers.
pub fn explain<E: Kernel<K, T>, W: Kernel<K, M>, const K: usize, const M: usize, const T: usize>(
    outlines: &[Outline; M],
    points: &[usize],
    inputs: [Interval; K],
) -> [Explanation; M] {
    // A bound is owed to the first step with which the plan reaches it.
    let runs = [Step::Rewriting, Step::TurningPoints, Step::Monotonicity, Step::MeanValue, Step::Cuts]
        .map(|step| (step, E::run(UpTo(step), inputs.map(|input| (input, None)))));
    let (written, (_, full)) = (of::differentiate::<W, 0, K, M>(inputs), &runs[runs.len() - 1]);
    // An input that nothing needs is the entire line.
    let is_point = |input: Interval| input == Interval::ENTIRE || input.sup() <= input.inf().next_up();
    let are_points = points.iter().all(|&index| is_point(inputs[index]));
    let at_points: Vec<[Traced; T]> =
        sample_points(inputs).map(|point| E::run(UpTo(Step::Cuts), point.map(|input| (input, None)))).collect();
    let mut noted = &full[M..];
    std::array::from_fn(|output| {
        let (outline, result) = (&outlines[output], full[output].0);
        let values = noted.split_off(..outline.notes.len()).expect("each note has an output");
        let stages = || {
            [(Step::AsWritten, values[0].0)].into_iter().chain(runs.iter().map(|(step, run)| (*step, run[output].0)))
        };
        let owed_to = |bound: fn(Interval) -> f64| {
            stages().find(|stage| bound(stage.1) == bound(result)).map_or(Step::Cuts, |stage| stage.0)
        };
        let attained =
            values.iter().filter_map(|value| value.1).all(|outcome| outcome.lower.attained && outcome.upper.attained);
        Explanation {
            rows: rows(outline.notes, values),
            result,
            lower_step: owed_to(Interval::inf),
            upper_step: owed_to(Interval::sup),
            is_exact: outline.exact
                && are_points
                && attained
                && written[output].value.is_continuous()
                && result.is_common()
                && at_points.iter().all(|at_point| is_slight(at_point[output].0, result)),
        }
    })
}

/// The centre of the box and its corners, or a scatter of them if there are many. The width of a result
/// at a point is all rounding.
fn sample_points<const K: usize>(inputs: [Interval; K]) -> impl Iterator<Item = [Interval; K]> {
    const MAX_BITS: usize = 5;
    let corner = move |pattern: usize| {
        std::array::from_fn(|index| {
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
    for (index, (note, &(value, outcome))) in notes.iter().zip(values).enumerate() {
        let step = match (note.kind, outcome) {
            (NoteKind::StandIn, _) if !is_unknown(values[index - 1].0) => continue,
            (NoteKind::AsWritten, _) => Step::AsWritten,
            (NoteKind::TurningPoints, _) => Step::TurningPoints,
            (_, Some(outcome)) => step_of(outcome.lower.method.max(outcome.upper.method)),
            _ => Step::Rewriting,
        };
        let enclosure = if step == Step::AsWritten { value } else { Plain.or_entire(value) };
        let notation = if note.kind == NoteKind::Search { note.part } else { note.notation };
        rows.push(Row { step, part: note.part, notation, enclosure });
    }
    rows
}
