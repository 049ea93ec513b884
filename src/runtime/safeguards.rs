//! What keeps a plan's inputs right when plain Rust changes things, rounds or panics.

use super::Cast;
use crate::Interval;
use std::panic::{AssertUnwindSafe, catch_unwind};

#[inline(always)]
pub fn any(conditions: &[bool]) -> bool {
    conditions.contains(&true)
}

/// Whether several reads of one place, each an input and whether it was set, gave one quantity. If so,
/// the first input holds it.
#[inline]
pub fn are_one_quantity(inputs: &mut [Interval], reads: &[(usize, bool)], may_have_changed: bool) -> bool {
    let mut values = reads.iter().filter(|(_, is_set)| *is_set).map(|&(input, _)| inputs[input]);
    let Some(first) = values.next() else { return true };
    // Equal bounds do not make one quantity of `x` and `-x`, unless they are one number.
    let are_one = values.all(|value| value == first && (value.is_singleton() || !may_have_changed));
    if are_one {
        inputs[reads[0].0] = first;
    }
    are_one
}

/// Sets an input. With a `fallback`, some points of the box have a value in that instead. An input
/// that was once widened so stays wide, since an earlier use still needs it.
#[inline]
pub fn set_in_doubt(input: &mut Interval, is_widened: &mut bool, value: Interval, fallback: Option<Interval>) {
    let kept = if *is_widened { *input } else { Interval::EMPTY };
    *input = value.hull(kept).hull(fallback.unwrap_or(Interval::EMPTY));
    *is_widened |= fallback.is_some();
}

/// Whether a cast to an integer may differ from that of the real number, which `real` encloses.
#[inline(always)]
pub fn may_truncate_wrongly<T: Cast>(value: &T, real: impl FnOnce() -> Interval) -> bool {
    T::IS_ROUNDED && real().trunc() != value.enclosure().trunc()
}

/// The borrows in `held` last until this call.
#[inline(always)]
pub fn plain_rust_must_not_change_this_unseen<T>(_held: T) {}

/// Stands for a variable of the formula where a macro names it in a way that cannot be served.
#[derive(Clone, Copy, Debug)]
pub struct VariableOfTheFormula;

/// `None` if `work` panics. It only computes with constants and integers, so it leaves nothing broken.
#[inline(always)]
pub fn attempt<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok().flatten()
}

/// Panics if the type cannot hold the value, as the arithmetic that gave it would have.
#[inline(always)]
#[track_caller]
pub fn of_same_type<T: TryFrom<i128>>(_model: T, value: i128) -> T {
    T::try_from(value).ok().expect("attempt to subtract with overflow")
}

#[inline(always)]
pub fn nonzero(divisor: &impl Cast) -> Option<()> {
    (divisor.enclosure() != Interval::ZERO).then_some(())
}

#[inline(always)]
pub fn below(index: &impl Cast, length: usize) -> Option<()> {
    (index.enclosure().inf() < Interval::from(length).sup()).then_some(())
}

/// Something that is indexed. Its own `length` takes precedence over that of [`AnyTable`].
#[derive(Debug)]
pub struct Table<'a, T: ?Sized>(pub &'a T);

macro_rules! tables {
    ($([$($parameter:tt)*] $Table:ty,)*) => {$(
        impl<$($parameter)*> Table<'_, $Table> {
            #[inline(always)]
            pub fn length(self) -> usize {
                self.0.len()
            }
        }
    )*};
}

tables! {
    [T] [T],
    [T] &[T],
    [T] Vec<T>,
    [T] &Vec<T>,
    [T] Box<[T]>,
    [T, const N: usize] [T; N],
    [T, const N: usize] &[T; N],
}

/// Any other type checks its own indices.
pub trait AnyTable: Sized {
    #[inline(always)]
    fn length(self) -> usize {
        usize::MAX
    }
}

impl<T: ?Sized> AnyTable for Table<'_, T> {}
