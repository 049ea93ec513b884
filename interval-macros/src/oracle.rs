//! The independent oracle, in the terms of a formula.
