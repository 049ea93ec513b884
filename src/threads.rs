//! Spreads work over threads, with the feature `rayon`.

/// Calls `work` on matching pieces of two slices of one length. A piece has at least `grain` items,
/// which should take some tens of microseconds.
pub(crate) fn in_pieces<A: Sync, B: Send>(
    inputs: &[A],
    outputs: &mut [B],
    grain: usize,
    work: impl Fn(&[A], &mut [B]) + Sync,
) {
    in_pieces_of([1, 1], inputs, outputs, grain, work);
}

/// The same where each item is a run of inputs and a run of outputs, with these lengths.
pub(crate) fn in_pieces_of<A: Sync, B: Send>(
    widths: [usize; 2],
    inputs: &[A],
    outputs: &mut [B],
    grain: usize,
    work: impl Fn(&[A], &mut [B]) + Sync,
) {
    #[cfg(feature = "rayon")]
    if inputs.len() >= 2 * grain * widths[0] {
        use rayon::prelude::*;
        return inputs
            .par_chunks(grain * widths[0])
            .zip(outputs.par_chunks_mut(grain * widths[1]))
            .for_each(|(inputs, outputs)| work(inputs, outputs));
    }
    let _ = (widths, grain);
    work(inputs, outputs);
}
