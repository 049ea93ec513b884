//! How much a trace may take. `docs/tracing.md` states these.

/// Runs of the closure.
pub const PATHS: usize = 4096;
/// Forks in one run. Recursion that never ends must meet this before the end of the stack.
pub const FORKS: usize = 512;
/// Operations of all runs together, and the nodes that joining them visits.
pub const WORK: usize = 5_000_000;
/// Distinct operations of all runs together, which bounds the memory.
pub const TAPE: usize = 1_000_000;
/// Variables, and nodes of the finished formula.
pub const FORMULA: usize = 100_000;
/// Operations that a closure gets to return in after a limit is met. Without unwinding, what follows is an abort.
pub const GRACE: usize = if cfg!(panic = "unwind") { 20_000 } else { 100_000_000 };
