//! The methods of an annotated function.

use super::{Definition, Differentiating, Dual, Kernel, evaluate, evaluate_many};
use crate::function::MAX_PASSED;
use crate::series::Recording;
use crate::threads::in_pieces;
use crate::{Decorated, Explanation, Function, Interval};
use std::array::from_fn;

#[inline(always)]
pub(crate) fn inputs<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    passed: &[i128],
    reals: [Interval; N],
) -> [Interval; K] {
    let mut inputs = D::operands(passed);
    inputs[..N].copy_from_slice(&reals);
    inputs
}

#[inline]
pub fn enclose<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    passed: &[i128],
    reals: [Interval; N],
) -> [Interval; M] {
    evaluate::<D::Plan, K, M>(inputs::<D, N, K, M>(passed, reals))
}

#[inline]
pub fn as_written<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    passed: &[i128],
    reals: [Interval; N],
) -> [Interval; M] {
    evaluate::<D::Written, K, M>(inputs::<D, N, K, M>(passed, reals))
}

#[inline]
pub fn decorated<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    passed: &[i128],
    reals: [Interval; N],
) -> [Decorated; M] {
    let inputs = inputs::<D, N, K, M>(passed, reals);
    let (tight, written) = (evaluate::<D::Plan, K, M>(inputs), differentiate::<D::Written, 0, K, M>(inputs));
    from_fn(|output| Decorated::with_decoration(tight[output], written[output].value.decoration()))
}

#[inline]
pub fn gradient<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    passed: &[i128],
    reals: [Interval; N],
) -> [[Interval; N]; M] {
    super::gradient::gradient::<D, N, K, M>(inputs::<D, N, K, M>(passed, reals))
}

#[inline]
pub fn explain<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    passed: &[i128],
    reals: [Interval; N],
) -> [Explanation; M] {
    D::explain(inputs::<D, N, K, M>(passed, reals))
}

/// `shape` turns the outputs of one box into the function's kind of result.
#[track_caller]
pub fn enclose_into<D: Definition<N, K, M>, T: Send, const N: usize, const K: usize, const M: usize>(
    passed: &[i128],
    boxes: &[[Interval; N]],
    results: &mut [T],
    shape: impl Fn([Interval; M]) -> T + Sync,
) {
    // Enough work to be worth waking a thread, in whole vectors.
    let grain = (400_000 / (D::Plan::COST + 10)).max(16).next_multiple_of(8);
    assert_eq!(boxes.len(), results.len(), "each box needs one place for its result");
    let operands = D::operands(passed);
    in_pieces(boxes, results, grain, |boxes, results| {
        evaluate_many::<D::Plan, T, N, K, M>(operands, boxes, results, &shape)
    });
}

pub const fn function<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    passed: &[i128],
) -> Function<N, M> {
    let mut padded = [0; MAX_PASSED];
    padded.split_at_mut(passed.len()).0.copy_from_slice(passed);
    Function {
        passed: padded,
        enclose: enclose::<D, N, K, M>,
        as_written: as_written::<D, N, K, M>,
        decorated: decorated::<D, N, K, M>,
        gradient: gradient::<D, N, K, M>,
        recording: |passed| Recording::of::<D::Written, K, M>(D::operands(passed), N),
    }
}

/// A kernel as written, with its derivatives in the first `N` inputs.
pub(crate) fn differentiate<W: Kernel<K, M>, const N: usize, const K: usize, const M: usize>(
    inputs: [Interval; K],
) -> [Dual<N>; M] {
    W::run(Differentiating::<N>, from_fn(|index| Dual::variable(inputs[index], index)))
}
