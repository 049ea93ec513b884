//! The names that programs use. Each spelling of a program imports all of its own module here.

use std::ops::Add;

const TABLE_ENTRIES: [f64; 4] = [0.5, -2.0, 3.0, 1.25];

/// Something for effects to change. Its `f64` arithmetic is exact, since it only adds small dyadic numbers.
#[derive(Clone, Copy)]
pub struct State<T> {
    /// Changed by every effect.
    pub x: T,
    /// Changed by [`step`](Self::step) alone.
    pub y: T,
}

impl<T: Copy + Add<Output = T> + From<f64>> State<T> {
    /// An effect without a value.
    pub fn step(&mut self) {
        self.x = self.x + T::from(1.0);
        self.y = self.y + T::from(0.25);
    }

    /// An effect with a value.
    pub fn advance(&mut self) -> T {
        self.x = self.x + T::from(0.5);
        self.x
    }

    /// A value without an effect.
    pub fn peek(&self) -> T {
        self.x + self.y
    }
}

/// An effect through an argument, with a value.
pub fn bump<T: Copy + Add<Output = T> + From<f64>>(state: &mut State<T>) -> T {
    state.x = state.x + T::from(2.0);
    state.y
}

/// An effect that only a macro's expansion shows.
#[macro_export]
macro_rules! advanced {
    ($state:expr) => {
        $state.advance()
    };
}

/// Passes an integer through plain Rust.
pub fn same(integer: i32) -> i32 {
    integer
}

/// For the spelling that the macros read.
pub mod formula {
    pub use super::{State, bump, same};
    pub use crate::advanced;
    pub use std::f64::consts::PI;
    pub use tight_interval::{Interval, enclose, interval};

    /// A table outside the formula.
    pub const TABLE: [f64; 4] = super::TABLE_ENTRIES;

    /// Passes a real through plain Rust, whether it arrives as an `f64` or as an `Interval`.
    pub fn lift(number: impl Into<Interval>) -> Interval {
        number.into()
    }
}

/// For the oracle's spelling.
pub mod plain {
    pub use super::{State, bump, same};
    pub use crate::advanced;
    use crate::tracked::Tracked;
    pub use crate::vector::Vector;

    /// Hides the primitive type, so that declarations are spelled alike.
    #[allow(non_camel_case_types)]
    pub type f64 = Tracked;

    /// An `f32` is a real too.
    #[allow(non_camel_case_types)]
    pub type f32 = Tracked;

    /// The real constant.
    pub const PI: Tracked = Tracked::rounded(std::f64::consts::PI);

    /// A table outside the formula.
    pub const TABLE: [Tracked; 4] = {
        let [a, b, c, d] = super::TABLE_ENTRIES;
        [Tracked::exact(a), Tracked::exact(b), Tracked::exact(c), Tracked::exact(d)]
    };

    /// A double as a real, or a copy of a real.
    pub fn lift(number: impl Into<Tracked>) -> Tracked {
        number.into()
    }

    /// A dyadic literal, in a constant too.
    pub const fn exact(literal: std::primitive::f64) -> Tracked {
        Tracked::exact(literal)
    }

    /// `whole as usize`, for a real that is a whole number.
    pub fn index(whole: Tracked) -> usize {
        whole.value as usize
    }

    /// A decimal literal that no double equals.
    pub fn decimal(nearest: std::primitive::f64) -> Tracked {
        Tracked::rounded(nearest)
    }

    /// `integer as f64`.
    pub fn whole(integer: impl TryInto<i32>) -> Tracked {
        Tracked::exact(integer.try_into().ok().expect("the generator reduces large integers").into())
    }

    /// The integer part of the real quotient of two positive doubles.
    pub fn whole_quotient(dividend: std::primitive::f64, divisor: std::primitive::f64) -> i32 {
        let rounded = (dividend / divisor).trunc();
        let was_rounded_up = rounded.mul_add(divisor, -dividend) > 0.0;
        rounded as i32 - i32::from(was_rounded_up)
    }
}
