//! The number that generic code runs on.

use super::constant::Constant;
use super::doubt::Doubt;
use super::session::{self, TraceId};
use super::{TraceError, non_finite};
use interval_core::plan::Op;
use interval_optimizer::Id;
use std::fmt;

/// A real number that records what is done to it, for [`Formula::trace`](crate::Formula::trace).
///
/// It has the operators and methods of `f64`, num-traits' `Float` and its companions, and nalgebra's `RealField`.
/// One that depends on the variables belongs to its trace and its thread. A constant can be made and kept anywhere.
///
/// # Panics
///
/// Outside a trace no error can be returned, so a comparison panics there if it has no sure answer: one of
/// constants that lie within rounding of each other, or of a number whose trace has finished.
#[derive(Clone, Copy)]
pub struct Traced(pub(super) Value);

#[derive(Clone, Copy)]
pub(super) enum Value {
    Constant(Constant),
    Varying { trace: TraceId, node: Id },
}

impl Traced {
    /// Exactly this double. `Traced::from(0.1)` also allows for the decimal that the double was rounded from.
    pub const fn exact(value: f64) -> Self {
        Self::constant(Constant::exact(value))
    }

    pub(super) const fn constant(constant: Constant) -> Self {
        Self(Value::Constant(constant))
    }

    pub(super) fn as_constant(self) -> Option<Constant> {
        if let Value::Constant(constant) = self.0 { Some(constant) } else { None }
    }

    pub(super) fn as_double(self) -> Option<f64> {
        self.as_constant()?.as_double()
    }

    pub(super) fn non_finite(self) -> Option<f64> {
        self.as_double().filter(|double| !double.is_finite())
    }

    pub(super) fn trace(self) -> Option<TraceId> {
        if let Value::Varying { trace, .. } = self.0 { Some(trace) } else { None }
    }

    pub(super) fn apply(op: Op, args: &[Self]) -> Self {
        if args.iter().any(|arg| arg.non_finite().is_some()) {
            return non_finite::apply(op, args);
        }
        session::record(args, |recorder| recorder.apply(op, args)).unwrap_or_else(|_| Self::unrecorded(op, args))
    }

    /// Where nothing records, a varying argument stands in for the result: it is as unusable as that should be.
    fn unrecorded(op: Op, args: &[Self]) -> Self {
        args.iter().copied().find(|arg| arg.trace().is_some()).unwrap_or_else(|| {
            let constants: Vec<_> = args.iter().filter_map(|arg| arg.as_constant()).collect();
            Self::constant(Constant::apply(op, &constants, Constant::as_rational).0)
        })
    }

    /// The answer to `<`, `<=` or `==` on this path.
    pub(super) fn compare(op: Op, a: Self, b: Self) -> bool {
        let sides = [a, b];
        if sides.iter().any(|side| side.non_finite().is_some()) {
            return non_finite::compare(op, sides);
        }
        session::record(&sides, |recorder| recorder.compare(op, sides)).unwrap_or_else(|unrecorded| {
            let truth = Self::unrecorded(op, &sides).as_double();
            truth.map_or_else(|| unrecorded.answer(&sides), |truth| truth == 1.0)
        })
    }

    /// Whether, on this path, a float departs from the real number in the way that is in doubt.
    pub(super) fn is_exception(self, doubt: Doubt) -> bool {
        if self.as_constant().is_some_and(|constant| doubt.spares(&constant)) {
            return false;
        }
        session::record(&[self], |recorder| recorder.is_exception(self, doubt))
            .unwrap_or_else(|unrecorded| unrecorded.answer(&[self]))
    }
}

impl Default for Traced {
    fn default() -> Self {
        Self::exact(0.0)
    }
}

/// A constant prints as a double. Any other number prints as a label, such as `<traced 12>`.
impl fmt::Debug for Traced {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Value::Constant(constant) => fmt::Debug::fmt(&constant.double, formatter),
            Value::Varying { node, .. } => write!(formatter, "<traced {node}>"),
        }
    }
}

/// For a number that depends on the variables this is a conversion, and so an error, except in a panic's message.
impl fmt::Display for Traced {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Value::Constant(constant) = self.0 {
            return fmt::Display::fmt(&constant.double, formatter);
        }
        if !std::thread::panicking() {
            session::fail(*self, TraceError::Converted { method: "Display::fmt", location: None });
        }
        fmt::Debug::fmt(self, formatter)
    }
}
