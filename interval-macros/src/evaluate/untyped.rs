//! Arithmetic that may be on reals or on integers, since a macro cannot see its operands' types.
//!
//! It is computed both ways, and each use takes one reading. With outer `a` and `b`, and a loop index `i`:
//!
//! | written          | made of    | as an operand                         | in a cast, an index or an exponent |
//! |------------------|------------|---------------------------------------|------------------------------------|
//! | `7 / 2`          | `Numerals` | 3.5                                   | 3                                  |
//! | `a * b + 1`      | `Operands` | over the reals                        | as in Rust                         |
//! | `a / 2`, `a / b` | `Fraction` | over the reals                        | as in Rust                         |
//! | `a / i`          | `Operands` | truncated if `a` has an integer type  | as in Rust                         |
//! | `a % 2`, `a & b` | `Operands` | refused                               | as in Rust                         |
//!
//! A comparison takes the real reading, unless it is beside a typed integer or inside an integer.

use super::value::Integer;
use crate::prelude::Premise;
use interval_optimizer::Id;
use std::collections::BTreeSet;
use syn::Error;

/// It has a reading over the reals and one over the integers, and its use chooses.
#[derive(Clone)]
pub struct Untyped {
    /// `None` after an operator on bits.
    pub real: Option<Id>,
    /// Why it cannot be used as a real, if it cannot.
    pub refusal: Option<Error>,
    pub integer: Integer,
    /// Whether the two readings may differ even on integers, as after a division.
    pub readings_differ: bool,
    /// Whether it came through an `if` or a method, which are as common on reals as on integers.
    pub is_likely_real: bool,
    pub made_of: MadeOf,
}

#[derive(Clone)]
pub enum MadeOf {
    /// Integer literals of `interval!`.
    Numerals,
    /// An annotated function's outer constants, which Rust combines only with their own type.
    Constants,
    /// Operands of `interval!`. The real reading is an integer if all premises hold.
    Operands { premises: BTreeSet<Premise>, has_typed_integer: bool },
    /// Operands that were divided as reals.
    Fraction,
}

impl MadeOf {
    /// What arithmetic on both is made of, if it divides nothing.
    pub fn with(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Numerals, other) | (other, Self::Numerals) => other.clone(),
            (Self::Constants, _) | (_, Self::Constants) => Self::Constants,
            (Self::Fraction, _) | (_, Self::Fraction) => Self::Fraction,
            (
                Self::Operands { premises: a, has_typed_integer: in_a },
                Self::Operands { premises: b, has_typed_integer: in_b },
            ) => Self::Operands { premises: a | b, has_typed_integer: *in_a || *in_b },
        }
    }
}

impl Untyped {
    /// Whether it is an integer wherever it meets one.
    pub fn joins_integers(&self) -> bool {
        matches!(self.made_of, MadeOf::Numerals | MadeOf::Constants) || self.refusal.is_some()
    }

    /// What arithmetic on both is made of. `1 / 2` is a fraction as soon as it meets an operand.
    pub fn made_of_with(&self, other: &Self) -> MadeOf {
        let is_fraction = |untyped: &Self| matches!(untyped.made_of, MadeOf::Numerals) && untyped.readings_differ;
        match self.made_of.with(&other.made_of) {
            MadeOf::Operands { .. } if is_fraction(self) || is_fraction(other) => MadeOf::Fraction,
            made_of => made_of,
        }
    }

    /// Whether a cast or a comparison of integers takes the integer reading. Otherwise the real one,
    /// which is the same number, admits more types.
    pub fn prefers_integer(&self) -> bool {
        self.readings_differ || !self.is_likely_real
    }

    /// Whether it can only be meant as an integer, if it is compared with one.
    pub fn is_integral(&self) -> bool {
        let is_typed = matches!(&self.made_of, MadeOf::Operands { premises, .. } if premises.is_empty());
        is_typed || matches!(self.made_of, MadeOf::Numerals)
    }

    pub fn is_literal_fraction(&self) -> bool {
        matches!(self.made_of, MadeOf::Numerals) && self.readings_differ && self.refusal.is_none()
    }

    /// Whether Rust computes it in doubles, should its operands be doubles.
    pub fn may_have_rounded(&self) -> bool {
        self.real.is_some() && !matches!(self.made_of, MadeOf::Numerals)
    }
}
