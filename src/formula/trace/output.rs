//! What a traced closure may return.

use super::Traced;

/// What the closure of [`Formula::trace`](crate::Formula::trace) may return: a [`Traced`], or an array, `Vec`,
/// tuple, `Option` or `Result` of such values. The formula's results are the numbers, in order. Implement it to
/// return a type of your own.
#[diagnostic::on_unimplemented(
    message = "a traced closure cannot return `{Self}`",
    note = "return a `Traced`, or an array, `Vec`, tuple, `Option` or `Result` of those"
)]
pub trait TraceOutput {
    /// Appends the numbers. `None` means that the function is undefined here.
    fn append_to(self, numbers: &mut Vec<Traced>) -> Option<()>;
}

pub(super) fn flattened(output: impl TraceOutput) -> Option<Vec<Traced>> {
    let mut numbers = Vec::new();
    output.append_to(&mut numbers).map(|()| numbers)
}

impl TraceOutput for Traced {
    fn append_to(self, numbers: &mut Vec<Traced>) -> Option<()> {
        numbers.push(self);
        Some(())
    }
}

impl<T: TraceOutput, const N: usize> TraceOutput for [T; N] {
    fn append_to(self, numbers: &mut Vec<Traced>) -> Option<()> {
        self.into_iter().try_for_each(|part| part.append_to(numbers))
    }
}

impl<T: TraceOutput> TraceOutput for Vec<T> {
    fn append_to(self, numbers: &mut Vec<Traced>) -> Option<()> {
        self.into_iter().try_for_each(|part| part.append_to(numbers))
    }
}

impl<T: TraceOutput> TraceOutput for Option<T> {
    fn append_to(self, numbers: &mut Vec<Traced>) -> Option<()> {
        self?.append_to(numbers)
    }
}

impl<T: TraceOutput, E> TraceOutput for Result<T, E> {
    fn append_to(self, numbers: &mut Vec<Traced>) -> Option<()> {
        self.ok().append_to(numbers)
    }
}

macro_rules! tuples {
    ($(($($Part:ident $index:tt),+))*) => {$(
        impl<$($Part: TraceOutput),+> TraceOutput for ($($Part,)+) {
            fn append_to(self, numbers: &mut Vec<Traced>) -> Option<()> {
                $(self.$index.append_to(numbers)?;)+
                Some(())
            }
        }
    )*};
}

tuples! {
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7)
}
