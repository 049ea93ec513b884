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

/// A function and the items that `#[enclose]` adds to it.
pub struct Annotated {
    /// The `f64` function itself.
    pub original: Program<f64, f64>,
    /// `f::enclose`.
    pub enclose: Program<Interval, Interval>,
    /// `f::as_written`.
    pub as_written: Program<Interval, Interval>,
    /// `f::decorated`.
    pub decorated: Program<Interval, Decorated>,
    /// `f::gradient`.
    pub gradient: Program<Interval, [Interval; 2]>,
}
