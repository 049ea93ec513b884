//! Looks into values that are passed through, once rustc has confirmed their kind.

#[diagnostic::on_unimplemented(
    message = "the macro takes this for an array, a slice or a `Vec`, but it is `{Self}`",
    label = "declare its type and methods in a `mod` with `#[enclose]`"
)]
pub trait Elements {
    fn count(&self) -> usize;
}

macro_rules! elements {
    ($([$($parameter:tt)*] $Table:ty,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($parameter)*> Elements for $Table {
            #[inline(always)]
            fn count(&self) -> usize {
                self.len()
            }
        }
    )*};
}

elements! {
    [T] [T],
    [T] Vec<T>,
    [T] Box<[T]>,
    [T, const N: usize] [T; N],
}

#[diagnostic::do_not_recommend]
impl<T: Elements + ?Sized> Elements for &T {
    #[inline(always)]
    fn count(&self) -> usize {
        (**self).count()
    }
}

#[inline(always)]
pub fn length(table: &(impl Elements + ?Sized)) -> usize {
    table.count()
}

#[diagnostic::on_unimplemented(
    message = "the macro takes this for an `Option` or a `Result`, but it is `{Self}`",
    label = "declare its type and methods in a `mod` with `#[enclose]`"
)]
pub trait Optional {
    type Success;

    fn success(&self) -> Option<&Self::Success>;
}

#[diagnostic::do_not_recommend]
impl<T> Optional for Option<T> {
    type Success = T;

    #[inline(always)]
    fn success(&self) -> Option<&T> {
        self.as_ref()
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> Optional for Result<T, E> {
    type Success = T;

    #[inline(always)]
    fn success(&self) -> Option<&T> {
        self.as_ref().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Optional> Optional for &T {
    type Success = T::Success;

    #[inline(always)]
    fn success(&self) -> Option<&T::Success> {
        (**self).success()
    }
}

#[inline(always)]
pub fn success<T: Optional>(value: &T) -> Option<&T::Success> {
    value.success()
}
