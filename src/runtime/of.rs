//! The methods of an annotated function.

use super::{Definition, Differentiating, Dual, Kernel, MAX_WORDS, OfWords, evaluate, evaluate_many};
use crate::function::Words;
use crate::threads::in_pieces;
use crate::transcript::Transcript;
use crate::{Captured, Decorated, Explanation, Function, Interval};
use interval_core::plan;
use std::array::from_fn;

#[inline(always)]
pub(crate) fn inputs<const N: usize, const K: usize>(
    mut operands: [Interval; K],
    reals: [Interval; N],
) -> [Interval; K] {
    operands[..N].copy_from_slice(&reals);
    operands
}

#[inline]
pub fn enclose<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    operands: [Interval; K],
    reals: [Interval; N],
) -> [Interval; M] {
    evaluate::<D::Plan, K, M>(inputs(operands, reals))
}

#[inline]
pub fn as_written<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    operands: [Interval; K],
    reals: [Interval; N],
) -> [Interval; M] {
    evaluate::<D::Written, K, M>(inputs(operands, reals))
}

#[inline]
pub fn decorated<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    operands: [Interval; K],
    reals: [Interval; N],
) -> [Decorated; M] {
    let inputs = inputs(operands, reals);
    let (tight, written) = (evaluate::<D::Plan, K, M>(inputs), differentiate::<D::Written, 0, K, M>(inputs));
    from_fn(|output| Decorated::with_decoration(tight[output], written[output].value.decoration()))
}

#[inline]
pub fn gradient<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    operands: [Interval; K],
    reals: [Interval; N],
) -> [[Interval; N]; M] {
    super::gradient::gradient::<D, N, K, M>(inputs(operands, reals))
}

#[inline]
pub fn explain<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    operands: [Interval; K],
    reals: [Interval; N],
) -> [Explanation; M] {
    D::explain(inputs(operands, reals))
}

#[inline]
pub fn can_reach<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    targets: [Interval; M],
    operands: [Interval; K],
    reals: [Interval; N],
) -> bool {
    plan::can_reach::<D::Written, D::Plan, N, K, M>(targets, inputs(operands, reals))
}

pub fn can_reach_many<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    targets: [Interval; M],
    operands: [Interval; K],
    boxes: &[[Interval; N]],
) -> Vec<bool> {
    let mut answers = vec![false; boxes.len()];
    in_pieces(boxes, &mut answers, grain(D::Plan::COST), |boxes, answers| {
        plan::can_reach_many::<D::Written, D::Plan, N, K, M>(targets, operands, boxes, answers);
    });
    answers
}

/// Enough boxes to be worth waking a thread, in whole vectors, for a plan of this cost.
pub(crate) fn grain(cost: usize) -> usize {
    (400_000 / (cost + 10)).max(16).next_multiple_of(8)
}

/// `shape` turns the outputs of one box into the function's kind of result.
#[track_caller]
pub fn enclose_into<D: Definition<N, K, M>, T: Send, const N: usize, const K: usize, const M: usize>(
    operands: [Interval; K],
    boxes: &[[Interval; N]],
    results: &mut [T],
    shape: impl Fn([Interval; M]) -> T + Sync,
) {
    assert_eq!(boxes.len(), results.len(), "each box needs one place for its result");
    in_pieces(boxes, results, grain(D::Plan::COST), |boxes, results| {
        evaluate_many::<D::Plan, T, N, K, M>(operands, boxes, results, &shape)
    });
}

/// What a [`Function`] keeps of the arguments that were passed through.
trait Fixed<D, const N: usize, const K: usize, const M: usize> {
    fn operands(&self) -> [Interval; K];
}

impl<D: OfWords<N, K, M>, const N: usize, const K: usize, const M: usize> Fixed<D, N, K, M> for Words {
    #[inline(always)]
    fn operands(&self) -> [Interval; K] {
        D::operands(&self.0)
    }
}

impl<D, const N: usize, const K: usize, const M: usize> Fixed<D, N, K, M> for Captured {
    #[inline(always)]
    fn operands(&self) -> [Interval; K] {
        *self.0.first_chunk().expect("they were captured for this function")
    }
}

/// The function as a value, for these integer and `bool` arguments.
pub const fn function<D: OfWords<N, K, M>, const N: usize, const K: usize, const M: usize>(
    words: &[i128],
) -> Function<N, M> {
    let mut padded = [0; MAX_WORDS];
    padded.split_at_mut(words.len()).0.copy_from_slice(words);
    with_fixed::<D, Words, N, K, M>(Words(padded))
}

/// The function as a value, for arguments of any type, of which only the operands are kept.
#[inline]
pub fn captured<D: Definition<N, K, M>, const N: usize, const K: usize, const M: usize>(
    operands: [Interval; K],
) -> Function<N, M, Captured> {
    with_fixed::<D, Captured, N, K, M>(Captured(operands.into()))
}

/// A method with its operands. Its definition has no name outside one generated body, so this carries it to the
/// two public methods, of which only the one that gives a [`Function`] allocates.
pub struct Specialized<const N: usize, const K: usize, const M: usize> {
    operands: [Interval; K],
    enclose: fn([Interval; K], [Interval; N]) -> [Interval; M],
    captured: fn([Interval; K]) -> Function<N, M, Captured>,
}

impl<const N: usize, const K: usize, const M: usize> Specialized<N, K, M> {
    #[inline(always)]
    pub fn new<D: Definition<N, K, M>>(operands: [Interval; K]) -> Self {
        Self { operands, enclose: enclose::<D, N, K, M>, captured: captured::<D, N, K, M> }
    }

    #[inline(always)]
    pub fn enclose(self, reals: [Interval; N]) -> [Interval; M] {
        (self.enclose)(self.operands, reals)
    }

    #[inline(always)]
    pub fn into_function(self) -> Function<N, M, Captured> {
        (self.captured)(self.operands)
    }
}

#[inline(always)]
const fn with_fixed<D: Definition<N, K, M>, F: Fixed<D, N, K, M>, const N: usize, const K: usize, const M: usize>(
    fixed: F,
) -> Function<N, M, F> {
    Function {
        fixed,
        enclose: |fixed, reals| enclose::<D, N, K, M>(fixed.operands(), reals),
        can_reach: Some(|fixed, targets, reals| can_reach::<D, N, K, M>(targets, fixed.operands(), reals)),
        as_written: |fixed, reals| as_written::<D, N, K, M>(fixed.operands(), reals),
        decorated: |fixed, reals| decorated::<D, N, K, M>(fixed.operands(), reals),
        gradient: |fixed, reals| gradient::<D, N, K, M>(fixed.operands(), reals),
        explain: |fixed, reals| explain::<D, N, K, M>(fixed.operands(), reals),
        transcript: |fixed| Transcript::of_kernel::<D::Written, K, M>(fixed.operands(), N),
    }
}

/// A kernel as written, with its derivatives in the first `N` inputs.
pub(crate) fn differentiate<W: Kernel<K, M>, const N: usize, const K: usize, const M: usize>(
    inputs: [Interval; K],
) -> [Dual<N>; M] {
    W::run(Differentiating::<N>, from_fn(|index| Dual::variable(inputs[index], index)))
}
