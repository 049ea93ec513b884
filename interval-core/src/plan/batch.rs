//! Runs a kernel on a slice of boxes.

use super::{Kernel, evaluate};
use crate::Interval;

/// Fills `results`, which is as long as `boxes`. Each box replaces the first `N` of `inputs`.
pub fn evaluate_many<P: Kernel<K, M>, const N: usize, const K: usize, const M: usize>(
    inputs: [Interval; K],
    boxes: &[[Interval; N]],
    results: &mut [[Interval; M]],
) {
    let mut batch = Batch::<P, N, K, M> { inputs, boxes, results, done: 0, kernel: std::marker::PhantomData };
    #[cfg(target_arch = "x86_64")]
    if const { !P::IS_LARGE && !P::HAS_CALLS } {
        crate::rounding::lanes::run_on_lanes(&mut batch);
    }
    batch.finish_one_by_one();
}

struct Batch<'a, P, const N: usize, const K: usize, const M: usize> {
    inputs: [Interval; K],
    boxes: &'a [[Interval; N]],
    results: &'a mut [[Interval; M]],
    done: usize,
    kernel: std::marker::PhantomData<P>,
}

impl<P: Kernel<K, M>, const N: usize, const K: usize, const M: usize> Batch<'_, P, N, K, M> {
    fn finish_one_by_one(&mut self) {
        for (sides, result) in self.boxes[self.done..].iter().zip(&mut self.results[self.done..]) {
            self.inputs[..N].copy_from_slice(sides);
            *result = evaluate::<P, K, M>(self.inputs);
        }
    }
}

#[cfg(target_arch = "x86_64")]
impl<P: Kernel<K, M>, const N: usize, const K: usize, const M: usize> crate::rounding::lanes::Job
    for Batch<'_, P, N, K, M>
{
    #[inline(always)]
    fn run<L: crate::rounding::lanes::Lanes>(&mut self, lanes: L) {
        use super::Machine;
        let machine = super::wide::OnLanes(lanes);
        // Loops, since a closure would not inherit the CPU features.
        let mut inputs = [machine.lift(Interval::EMPTY); K];
        for (wide, &input) in inputs.iter_mut().zip(&self.inputs) {
            *wide = machine.lift(input);
        }
        for (boxes, results) in self.boxes.chunks_exact(L::COUNT).zip(self.results.chunks_exact_mut(L::COUNT)) {
            for (index, wide) in inputs[..N].iter_mut().enumerate() {
                *wide = lanes.pack(|lane| boxes[lane][index]);
            }
            for (index, &output) in P::run(machine, inputs).iter().enumerate() {
                for (result, lane) in results.iter_mut().zip(lanes.unpack(output)) {
                    result[index] = lane;
                }
            }
        }
        self.done = self.boxes.len() / L::COUNT * L::COUNT;
    }
}
