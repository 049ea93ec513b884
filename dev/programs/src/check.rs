//! Compares what a macro made of a program with the plain program.

use crate::boxes::{Input, Point};
use crate::case::{Annotated, Case, Rounding, Subject};
use crate::slopes;
use crate::tracked::{self, NoValue, Run, Tracked};
use crate::verdict::{Coverage, Failure, FailureKind, Verdict};
use std::panic::{AssertUnwindSafe, catch_unwind};
use tight_interval::Interval;

/// The greatest width of a narrow result, relative to `1 + |value|`.
const NARROW: f64 = 1e-5;

/// What another order of operations may change, relative to `1 + |value|`.
const REORDERING: f64 = 1e-9;

impl Case {
    /// Tries the program on every box, up to its first failure.
    pub fn check(&self) -> Verdict {
        let mut coverage = Coverage::default();
        let outcome =
            Input::all().into_iter().try_for_each(|input| Trial { case: self, input, coverage: &mut coverage }.run());
        Verdict { coverage, failure: outcome.err() }
    }
}

/// Whether an enclosure may hold the real number behind a tracked one.
fn holds(enclosure: Interval, number: Tracked) -> bool {
    let Tracked { value, error } = number;
    !enclosure.is_empty() && enclosure.inf() - value <= error && value - enclosure.sup() <= error
}

/// A point at which the plain program has a value.
struct Sample {
    point: Point,
    result: Tracked,
}

/// One program on one box.
struct Trial<'a> {
    case: &'a Case,
    input: Input,
    coverage: &'a mut Coverage,
}

impl Trial<'_> {
    fn run(&mut self) -> Result<(), Failure> {
        let sample = |point| self.plain(point).ok().map(|run| Sample { point, result: run.result });
        let samples: Vec<_> = self.input.points().into_iter().filter_map(sample).collect();
        if samples.is_empty() {
            return Ok(());
        }
        let enclosure = match &self.case.subject {
            Subject::Formula(formula) => self.enclosure("interval!", *formula, &samples)?,
            Subject::Function(function) => self.annotated(function, &samples)?,
        };
        let Tracked { value, error } = samples[0].result;
        let narrow = NARROW * (1.0 + value.abs());
        if self.input.is_point() && error < narrow / 1000.0 {
            self.coverage.point_boxes += 1;
            self.coverage.narrow_results += usize::from(enclosure.sup() - enclosure.inf() <= narrow);
        }
        Ok(())
    }

    /// Checks all that `#[enclose]` adds, and returns the tight enclosure.
    fn annotated(&mut self, function: &Annotated, samples: &[Sample]) -> Result<Interval, Failure> {
        for Sample { point, result } in samples {
            let tolerance = match function.rounding {
                Rounding::Same => 0.0,
                Rounding::Reordered => 4.0 * result.error + REORDERING * (1.0 + result.value.abs()),
                Rounding::Single => break,
            };
            let original = (function.original)(point[0], point[1], self.input.n, self.input.m);
            if original.is_nan() || (original - result.value).abs() > tolerance {
                let detail = format!("at {point:?} the function gives {original} and the oracle {result:?}");
                return Err(self.failure(FailureKind::SpellingsDiffer, &detail));
            }
        }
        let tight = self.enclosure("enclose", function.enclose, samples)?;
        let written = self.enclosure("as_written", function.as_written, samples)?;
        if tight.inf() < written.inf() || tight.sup() > written.sup() {
            return Err(self.failure(FailureKind::WorseThanWritten, &format!("{tight:?} is not inside {written:?}")));
        }
        let decorated = self.call("decorated", function.decorated)?;
        self.values("decorated", decorated.interval(), samples)?;
        for (axis, partial) in self.call("gradient", function.gradient)?.into_iter().enumerate() {
            self.partial_derivative(partial, axis, decorated.is_continuous(), samples)?;
        }
        Ok(tight)
    }

    fn enclosure(
        &mut self,
        name: &str,
        function: fn(Interval, Interval, i32, usize) -> Interval,
        samples: &[Sample],
    ) -> Result<Interval, Failure> {
        let enclosure = self.call(name, function)?;
        self.values(name, enclosure, samples)?;
        Ok(enclosure)
    }

    fn values(&mut self, name: &str, enclosure: Interval, samples: &[Sample]) -> Result<(), Failure> {
        for Sample { point, result } in samples {
            self.coverage.values += 1;
            if !holds(enclosure, *result) {
                let detail = format!("{name} gives {enclosure:?}, but at {point:?} the value is {}", result.value);
                return Err(self.failure(FailureKind::LostValue, &detail));
            }
        }
        Ok(())
    }

    fn partial_derivative(
        &mut self,
        partial: Interval,
        axis: usize,
        is_continuous: bool,
        samples: &[Sample],
    ) -> Result<(), Failure> {
        if partial.is_entire() {
            return Ok(());
        }
        for &Sample { point, .. } in samples {
            let oracle = |point| self.plain(point);
            let derivative = slopes::derivative(&oracle, point, axis);
            // The mean value theorem needs a function without gaps.
            let step = self.input.sides[axis].sup() - point[axis];
            let secant =
                if is_continuous && step > 0.0 { slopes::quotient(&oracle, point, axis, step).ok() } else { None };
            let secant = secant.map(|quotient| quotient.slope);
            for (name, slope) in [("derivative", derivative), ("slope to the box's upper end", secant)] {
                let Some(slope) = slope else { continue };
                self.coverage.slopes += 1;
                if !holds(partial, slope) {
                    let detail =
                        format!("gradient[{axis}] is {partial:?}, but at {point:?} the {name} is {}", slope.value);
                    return Err(self.failure(FailureKind::LostSlope, &detail));
                }
            }
        }
        Ok(())
    }

    /// Each call builds the program's state anew.
    fn plain(&self, [x, y]: Point) -> Result<Run, NoValue> {
        tracked::run(|| (self.case.plain)(Tracked::exact(x), Tracked::exact(y), self.input.n, self.input.m))
    }

    fn call<T>(&self, name: &str, function: fn(Interval, Interval, i32, usize) -> T) -> Result<T, Failure> {
        let Input { sides: [x, y], n, m } = self.input;
        catch_unwind(AssertUnwindSafe(|| function(x, y, n, m))).map_err(|payload| {
            let formatted = payload.downcast_ref::<String>().map(String::as_str);
            let message = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
            self.failure(FailureKind::Panic, &format!("{name} panics: {message}"))
        })
    }

    fn failure(&self, kind: FailureKind, detail: &str) -> Failure {
        let Input { sides: [x, y], n, m } = self.input;
        Failure { kind, detail: format!("x = {x:?}, y = {y:?}, n = {n}, m = {m}: {detail}") }
    }
}
