//! Threads for the optimizer.

use proc_macro2::Span;
use std::thread::{self, Scope};
use syn::{Error, Result};

/// The algebra recurses further than the compiler's own stack is sure to allow.
const OPTIMIZER_STACK_BYTES: usize = 256 << 20;

/// Makes two plans at the same time, each on a large stack. Neither depends on the other, so neither on the timing.
pub fn side_by_side<A: Send, B: Send>(first: impl Fn() -> A + Sync, second: impl Fn() -> B + Sync) -> Result<(A, B)> {
    thread::scope(|scope| {
        let (finish_first, finish_second) = (start(scope, &first), start(scope, &second));
        // A thread that has panicked must be joined, whatever the other does.
        finish_first().zip(finish_second())
    })
    .ok_or_else(|| Error::new(Span::call_site(), "the optimizer failed on this formula; please report it as a bug"))
}

/// Gives what waits for the result, or works it out if there is no thread to be had.
fn start<'a, T: Send + 'a>(scope: &'a Scope<'a, '_>, work: &'a (impl Fn() -> T + Sync)) -> impl FnOnce() -> Option<T> {
    let thread = thread::Builder::new().stack_size(OPTIMIZER_STACK_BYTES).spawn_scoped(scope, work);
    move || thread.map_or_else(|_| Some(work()), |thread| thread.join().ok())
}
