//! Where an Ω came from.

use super::{Kahan, Shape};

/// The kind of operation that first produced an Ω. See [`Kahan::omega_cause`].
///
/// An operation gives Ω if its operands allow an indefinite form, or if its values, rounded outward,
/// go the whole way round the circle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OmegaCause {
    /// It was given: as [`Kahan::OMEGA`], or by its ends.
    Construction,
    /// A NaN was converted.
    Nan,
    /// A sum, such as `∞ + ∞`.
    Addition,
    /// A difference, such as `∞ - ∞`.
    Subtraction,
    /// A product, such as `0·∞`.
    Multiplication,
    /// A quotient, such as `0/0` or `∞/∞`.
    Division,
    /// A power.
    Power,
    /// An elementary function, such as `tan` over a whole period.
    Function,
    /// A union of arcs that cover the circle.
    Union,
}

/// The cause that an Ω carries. It is no part of the set, so all are equal.
#[derive(Clone, Copy)]
pub(super) struct Origin(OmegaCause);

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Kahan {
    /// The kind of operation that first produced this Ω; `None` for any other set.
    ///
    /// An Ω that comes from an Ω keeps its cause, the left one if there are two. A result that is
    /// not Ω, such as `Ω²`, has none to pass on. `==` ignores the cause.
    ///
    /// ```
    /// # use interval_core::{Kahan, OmegaCause};
    /// let x = Kahan::new(0.0, 1.0);
    /// let y = (x / x + 1.0) * x;
    /// assert_eq!(y.omega_cause(), Some(OmegaCause::Division));
    /// assert_eq!(y, Kahan::OMEGA);
    /// ```
    #[inline]
    #[must_use]
    pub const fn omega_cause(self) -> Option<OmegaCause> {
        match self.0 {
            Shape::Omega(Origin(cause)) => Some(cause),
            _ => None,
        }
    }

    pub(super) const fn omega(cause: OmegaCause) -> Self {
        Self(Shape::Omega(Origin(cause)))
    }

    /// The same set. If it is Ω, its cause is that of the first Ω among `operands`, or else `cause`.
    #[inline]
    pub(super) fn blame(self, cause: OmegaCause, operands: &[Self]) -> Self {
        if !self.is_omega() {
            return self;
        }
        Self::omega(operands.iter().find_map(|operand| operand.omega_cause()).unwrap_or(cause))
    }
}
