//! Runs a kernel on a slice of boxes.

use super::{Kernel, evaluate};
use crate::Interval;

/// Fills `results`, which is as long as `boxes`. Each box replaces the first `N` of `inputs`.
pub fn evaluate_many<P: Kernel<K, M>, T, const N: usize, const K: usize, const M: usize>(
    mut inputs: [Interval; K],
    boxes: &[[Interval; N]],
    results: &mut [T],
    shape: impl Fn([Interval; M]) -> T,
) {
    #[cfg(target_arch = "x86_64")]
    let done = on_lanes::<P, T, N, K, M>(inputs, boxes, results, &shape);
    #[cfg(not(target_arch = "x86_64"))]
    let done = 0;
    for (sides, result) in boxes[done..].iter().zip(&mut results[done..]) {
        inputs[..N].copy_from_slice(sides);
        *result = shape(evaluate::<P, K, M>(inputs));
    }
}

/// Fills the first results, and says how many.
#[cfg(target_arch = "x86_64")]
fn on_lanes<P: Kernel<K, M>, T, const N: usize, const K: usize, const M: usize>(
    inputs: [Interval; K],
    boxes: &[[Interval; N]],
    results: &mut [T],
    shape: impl Fn([Interval; M]) -> T,
) -> usize {
    use super::Machine;
    use super::wide::OnLanes;
    use crate::rounding::lanes::{Job, Lanes, MAX_LANES, prefetch_after, run_on_lanes};
    use std::marker::PhantomData;

    struct Batch<'a, P, T, S, const N: usize, const K: usize, const M: usize> {
        inputs: [Interval; K],
        boxes: &'a [[Interval; N]],
        results: &'a mut [T],
        shape: S,
        kernel: PhantomData<P>,
    }

    impl<P: Kernel<K, M>, T, S: Fn([Interval; M]) -> T, const N: usize, const K: usize, const M: usize> Job
        for Batch<'_, P, T, S, N, K, M>
    {
        // Loops do the work, since a closure would not inherit the CPU features.
        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> usize {
            let machine = OnLanes(lanes);
            let mut inputs = [machine.lift(Interval::EMPTY); K];
            for (wide, &input) in inputs.iter_mut().zip(&self.inputs) {
                *wide = machine.lift(input);
            }
            for (boxes, results) in self.boxes.chunks_exact(L::COUNT).zip(self.results.chunks_exact_mut(L::COUNT)) {
                prefetch_after(boxes);
                prefetch_after(results);
                for (index, wide) in inputs[..N].iter_mut().enumerate() {
                    *wide = lanes.pack(|lane| boxes[lane][index].0);
                }
                let mut outputs = [[Interval::EMPTY.0; MAX_LANES]; M];
                for (output, &wide) in outputs.iter_mut().zip(&P::run(machine, inputs)) {
                    *output = lanes.unpack(wide);
                }
                for (lane, result) in results.iter_mut().enumerate() {
                    *result = (self.shape)(std::array::from_fn(|index| Interval(outputs[index][lane])));
                }
            }
            self.boxes.len() / L::COUNT * L::COUNT
        }
    }

    if const { P::IS_LARGE || P::HAS_CALLS } {
        0
    } else {
        run_on_lanes(Batch::<P, T, _, N, K, M> { inputs, boxes, results, shape, kernel: PhantomData })
    }
}
