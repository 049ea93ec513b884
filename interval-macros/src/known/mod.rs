//! The numbers, functions and types that the macros know by name.

mod constants;
mod functions;
mod integers;
mod vectors;

pub use constants::Mathematical;
pub use functions::{KnownFunction, is_in_libm};
pub use integers::Primitive;
pub use interval_optimizer::Decimal;
pub use vectors::{Library, VectorType};

/// The width of a float. Both are reals to a formula, but a trait may treat them differently.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    F32,
    F64,
}

impl Width {
    pub fn named(name: &str) -> Option<Self> {
        [Self::F32, Self::F64].into_iter().find(|width| width.name() == name)
    }

    pub fn name(self) -> &'static str {
        if self == Self::F32 { "f32" } else { "f64" }
    }
}
