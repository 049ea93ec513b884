//! A thread for the optimizer.

use proc_macro2::Span;
use syn::{Error, Result};

/// The algebra recurses further than the compiler's own stack is sure to allow.
const OPTIMIZER_STACK_BYTES: usize = 256 << 20;

pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> Result<T> {
    let failed = |_| Error::new(Span::call_site(), "the optimizer failed on this formula; please report it as a bug");
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(OPTIMIZER_STACK_BYTES).spawn_scoped(scope, &work);
        thread.map_or_else(|_| Ok(work()), |thread| thread.join().map_err(failed))
    })
}
