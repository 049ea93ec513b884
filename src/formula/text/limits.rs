//! How large a text may be. `docs/formula-text.md` lists these limits.

pub const MAX_BYTES: usize = 1_000_000;
/// The parser recurses once for each level, and a level takes up to 12 KB of stack in a debug build.
pub const MAX_NESTING: usize = 100;
/// Repeated ones count again, so that this bounds the work of reading too.
pub const MAX_OPERATIONS: usize = 20_000;
/// Of variables and of constants that are not exact fractions, together.
pub const MAX_OPERANDS: usize = 1000;
pub const MAX_RESULTS: usize = 1000;
