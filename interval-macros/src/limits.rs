//! How large a formula may be. `docs/formulas.md` lists these limits.

use crate::site::Site;

pub const MAX_OPERATIONS: usize = 10_000;
pub const MAX_OPERANDS: usize = 1000;
pub const MAX_ELEMENTS: usize = 10_000;
/// Bounds the work of unrolling, which may add no operation at all.
pub const MAX_STEPS: usize = 200_000;
/// Of `macro_rules!`, among the items and in the bodies together.
pub const MAX_EXPANSIONS: usize = 10_000;
/// How many macros deep an item or an expression may lie.
pub const MAX_EXPANSION_DEPTH: usize = 64;

pub fn too_many(limit: usize, what: &str) -> syn::Error {
    Site::whole_macro().error(format!("this formula has more than {limit} {what}; split it into several"))
}
