//! How large a text may be. `docs/formula-text.md` lists these limits.

pub const MAX_BYTES: usize = 1_000_000;
/// The parser recurses once for each level, and must fit in a small part of a 2 MB stack in a debug build.
pub const MAX_NESTING: usize = 128;
/// Equal subexpressions count once.
pub const MAX_OPERATIONS: usize = 20_000;
/// Of variables and of constants that are not exact fractions, together.
pub const MAX_OPERANDS: usize = 1000;
pub const MAX_RESULTS: usize = 1000;
