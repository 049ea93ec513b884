//! Hashes results and prints a line for each name.

use interval_core::{Backend, Interval};

/// Spreads each bit over all. The hashers of `std` vary with its version and with the size of `usize`.
pub fn mix(bits: u64) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    (0..3).fold(bits, |bits, _| (bits ^ bits >> 32).wrapping_mul(GOLDEN_RATIO))
}

/// A hash of the bounds, bit for bit.
pub fn hash(results: impl IntoIterator<Item = Interval>) -> u64 {
    results.into_iter().fold(1, |hash, result| mix(mix(hash ^ result.inf().to_bits()) ^ result.sup().to_bits()))
}

pub fn print(name: &str, hash: u64) {
    print_line(&format!("{name} {hash:016x}"));
}

/// Prints the hash that all back ends of this CPU agree on, or else panics.
pub fn print_for_all_backends(name: &str, hash: impl Fn() -> u64) {
    let hashes: Vec<_> = Backend::available().map(|backend| (backend, backend.force(&hash))).collect();
    assert!(hashes.iter().all(|(_, hash)| *hash == hashes[0].1), "the back ends differ on {name}: {hashes:x?}");
    print(name, hashes[0].1);
}

#[cfg(not(target_arch = "wasm32"))]
fn print_line(line: &str) {
    println!("{line}");
}

/// This target has no standard output.
#[cfg(target_arch = "wasm32")]
#[allow(unsafe_code)]
fn print_line(line: &str) {
    // SAFETY: `run.mjs` supplies this function, which only stores its argument.
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn put_byte(byte: u8);
    }
    line.bytes().chain([b'\n']).for_each(|byte| put_byte(byte));
}
