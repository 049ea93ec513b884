//! Numbers that do not depend on the variables. Each is complete by itself, so it may outlive a trace.

use super::non_finite::on_doubles;
use crate::Interval;
use interval_core::plan::{Builtin, Op, Regularity};
use interval_optimizer::{Graph, Rational};
use std::sync::atomic::{AtomicU64, Ordering};

/// Which number a constant is. Equal bounds do not make two constants equal, but equal identities do.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Identity {
    /// Exactly [`Constant::double`], which may be an infinity or NaN.
    Double,
    /// A numerator and a denominator in lowest terms.
    Ratio(i64, i64),
    /// What was meant by the double with these bits.
    RoundedDouble(u64),
    /// What was meant by the `f32` with these bits.
    RoundedSingle(u32),
    /// π, or one of the limits of a float.
    Named(&'static str),
    /// The result with this serial number. Only the trace that computed it knows more than its bounds.
    Computed(u64),
}

#[derive(Clone, Copy)]
pub struct Constant {
    pub identity: Identity,
    /// Holds the real number, if there is one.
    pub bounds: Interval,
    /// Whether there surely is one. The root of `sin π` is in doubt, for example.
    pub is_defined: bool,
    /// What it prints as and converts to.
    pub double: f64,
}

impl Constant {
    pub const PI: Self = Self::named("π", Interval::PI, std::f64::consts::PI);

    pub const fn exact(double: f64) -> Self {
        let bounds = if double.is_finite() { Interval::new(double, double) } else { Interval::EMPTY };
        Self { identity: Identity::Double, bounds, is_defined: double.is_finite(), double }
    }

    pub const fn named(name: &'static str, bounds: Interval, double: f64) -> Self {
        Self { identity: Identity::Named(name), bounds, is_defined: true, double }
    }

    /// A constant that equals no earlier one.
    pub fn computed(bounds: Interval, is_defined: bool, double: f64) -> Self {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let double = if bounds.is_empty() { double } else { double.max(bounds.inf()).min(bounds.sup()) };
        Self { identity: Identity::Computed(COUNT.fetch_add(1, Ordering::Relaxed)), bounds, is_defined, double }
    }

    /// The number that was meant by a double: itself, or the decimal that was written for it.
    pub fn meant_by(double: f64) -> Self {
        const LAST_CONSECUTIVE_INTEGER: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
        if !double.is_finite() || (double.fract() == 0.0 && double.abs() <= LAST_CONSECUTIVE_INTEGER) {
            return Self::exact(double);
        }
        let shortest = format!("{double:e}");
        // The decimal rounds to the double, so that is one end of its enclosure.
        let decimal = enclose_decimal(&shortest).expect("Rust prints a decimal");
        if decimal.is_singleton() {
            return Self::exact(double);
        }
        // So many digits come from rounding something else, such as π or a third, which may lie on either side.
        let digit_count = shortest.chars().take_while(|&letter| letter != 'e').filter(char::is_ascii_digit).count();
        let is_long = digit_count > f64::DIGITS as usize;
        let bounds = if is_long { Interval::new(double.next_down(), double.next_up()) } else { decimal };
        Self { identity: Identity::RoundedDouble(double.to_bits()), bounds, is_defined: true, double }
    }

    /// The same for an `f32`.
    pub fn meant_by_single(single: f32) -> Self {
        let itself = Self::exact(single.into());
        match single.is_finite().then(|| enclose_decimal(&format!("{single:e}"))).flatten() {
            Some(decimal) if decimal != itself.bounds => Self {
                identity: Identity::RoundedSingle(single.to_bits()),
                bounds: decimal.hull(itself.bounds),
                ..itself
            },
            _ => itself,
        }
    }

    /// `double` is a float near the number.
    pub fn rational(number: &Rational, double: f64) -> Self {
        let bounds = number.enclosure();
        match *number {
            _ if bounds.is_singleton() => Self::only_member(bounds, double),
            Rational::Small(numerator, denominator) => Self {
                identity: Identity::Ratio(numerator, denominator),
                bounds,
                is_defined: true,
                double: (numerator as f64 / denominator as f64).clamp(bounds.inf(), bounds.sup()),
            },
            Rational::Big(_) => Self::computed(bounds, true, double),
        }
    }

    /// A zero takes the sign that floats give it.
    fn only_member(singleton: Interval, on_floats: f64) -> Self {
        Self::exact(if singleton.contains(on_floats) { on_floats } else { singleton.sup() + 0.0 })
    }

    pub fn as_double(&self) -> Option<f64> {
        (self.identity == Identity::Double).then_some(self.double)
    }

    pub fn as_rational(&self) -> Option<Rational> {
        match self.identity {
            Identity::Double if self.is_defined => Some(Rational::from_double(self.double)),
            Identity::Ratio(numerator, denominator) => Some(Rational::Small(numerator, denominator)),
            _ => None,
        }
    }

    /// An operation over the reals, on finite constants, and its exact value if the result cannot hold that.
    ///
    /// `exact_value` gives an argument as a fraction, if it is known to be one.
    pub fn apply(op: Op, args: &[Self], exact_value: impl Fn(&Self) -> Option<Rational>) -> (Self, Option<Rational>) {
        let ranges: Vec<_> = args.iter().map(|arg| arg.bounds).collect();
        let double = on_doubles(op, &args.iter().map(|arg| arg.double).collect::<Vec<_>>());
        let bounds = op.apply(&ranges);
        let is_defined = args.iter().all(|arg| arg.is_defined) && op.regularity(&ranges) != Regularity::Partial;
        if is_defined && bounds.is_singleton() {
            return (Self::only_member(bounds, double), None);
        }
        // The reals have no such number, so nothing is lost by going on as floats do after `1 / 0` or `ln 0`.
        if bounds.is_empty() && !double.is_finite() {
            return (Self::exact(double), None);
        }
        if is_defined && let Some(result) = Self::without_arithmetic(op, args) {
            return (result, None);
        }
        match args.iter().map(exact_value).collect::<Option<Vec<_>>>().and_then(|numbers| fold(op, numbers)) {
            Some(number) => (Self::rational(&number, double), Some(number)),
            None => (Self::computed(bounds, is_defined, double), None),
        }
    }

    /// A result that follows from which constants the arguments are.
    fn without_arithmetic(op: Op, args: &[Self]) -> Option<Self> {
        let (a, b) = (args[0], args[args.len() - 1]);
        let are_same = a.identity == b.identity && a.bounds == b.bounds;
        let (is_below, is_above) = (a.bounds.sup() <= b.bounds.inf(), b.bounds.sup() <= a.bounds.inf());
        match op {
            Op::Sub | Op::Less if are_same => Some(Self::exact(0.0)),
            Op::Div | Op::LessOrEqual | Op::Equal if are_same => Some(Self::exact(1.0)),
            Op::Apply(Builtin::Abs) if a.bounds.inf() >= 0.0 => Some(a),
            Op::Apply(Builtin::Min) if are_same || is_below || is_above => Some(if is_below { a } else { b }),
            Op::Apply(Builtin::Max) if are_same || is_below || is_above => Some(if is_below { b } else { a }),
            _ => None,
        }
    }
}

/// The tightest interval around a decimal such as `-1.5e3`.
pub fn enclose_decimal(text: &str) -> Option<Interval> {
    format!("[{text}]").parse().ok()
}

/// The exact result, if it is a fraction of moderate size.
fn fold(op: Op, numbers: Vec<Rational>) -> Option<Rational> {
    // Simplifying drops this operation without looking at its condition.
    if op == Op::IfOrdered {
        return None;
    }
    let mut graph = Graph::default();
    let args: Vec<_> = numbers.into_iter().map(|number| graph.number(number)).collect();
    let result = graph.simplified(op, &args);
    graph.as_number(result).cloned()
}
