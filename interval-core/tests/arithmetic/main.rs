//! The basic operations give the tightest bounds, on every back end.

mod batches;
mod conversions;
mod known_values;
mod operations;
mod oracle;
#[path = "../rational/mod.rs"]
mod rational;

use interval_core::Backend;

fn on_every_backend(check: impl Fn(Backend)) {
    for backend in Backend::available() {
        backend.force(|| check(backend));
    }
}
