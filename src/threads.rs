//! Spreads work over threads, with the feature `rayon`.

/// Calls `work` on matching pieces of two slices of one length. A piece has at least `grain` items,
/// which should take some tens of microseconds.
pub(crate) fn in_pieces<A: Sync, B: Send>(
    inputs: &[A],
    outputs: &mut [B],
    grain: usize,
    work: impl Fn(&[A], &mut [B]) + Sync,
) {
    #[cfg(feature = "rayon")]
    if inputs.len() >= 2 * grain {
        use rayon::prelude::*;
        return inputs
            .par_chunks(grain)
            .zip(outputs.par_chunks_mut(grain))
            .for_each(|(inputs, outputs)| work(inputs, outputs));
    }
    let _ = grain;
    work(inputs, outputs);
}
