//! One compiled program.

use crate::tracked::Tracked;
use tight_interval::{Decorated, Interval};

/// Every program takes the reals `x` and `y` and the integers `n` and `m`.
type Program<Real, Output> = fn(Real, Real, i32, usize) -> Output;

/// A program as a macro compiled it, and as plain Rust.
pub struct Case {
    /// The seed that the program was drawn from.
    pub seed: u64,
    /// The oracle, which no macro of ours has seen.
    pub plain: Program<Tracked, Tracked>,
    /// What is tested.
    pub subject: Subject,
}

/// What a macro made of a program.
pub enum Subject {
    /// A call of `interval!`.
    Formula(Program<Interval, Interval>),
    /// A function with `#[enclose]`.
    Function(Annotated),
}

/// How a function's rounding errors compare with the oracle's.
#[derive(Clone, Copy)]
pub enum Rounding {
    /// The values agree bit for bit.
    Same,
    /// A library computes some of them in its own way.
    Reordered,
    /// Some are `f32`s, which may take other branches than the reals do.
    Single,
}

/// A function and the items that `#[enclose]` adds to it.
pub struct Annotated {
    /// The `f64` function itself.
    pub original: Program<f64, f64>,
    /// How closely it follows the oracle.
    pub rounding: Rounding,
    /// `f::enclose`.
    pub enclose: Program<Interval, Interval>,
    /// `f::as_written`.
    pub as_written: Program<Interval, Interval>,
    /// `f::decorated`.
    pub decorated: Program<Interval, Decorated>,
    /// `f::gradient`.
    pub gradient: Program<Interval, [Interval; 2]>,
}
