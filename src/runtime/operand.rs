//! Rust values as inputs of a plan. Each use has a trait of its own, for the sake of its error.

use crate::Interval;

macro_rules! conversions {
    ($($(#[$attribute:meta])* $Trait:ident for $($Type:ty $(as $Wide:ty)?),*;)*) => {$(
        $(#[$attribute])*
        pub trait $Trait {
            fn enclosure(&self) -> Interval;
        }

        $(#[diagnostic::do_not_recommend]
        impl $Trait for $Type {
            #[inline(always)]
            fn enclosure(&self) -> Interval {
                Interval::from($(<$Wide>::from)?(*self))
            }
        })*

        conversions!($Trait through &T, &mut T, Box<T>);
    )*};
    ($Trait:ident through $($Pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: $Trait + ?Sized> $Trait for $Pointer {
            #[inline(always)]
            fn enclosure(&self) -> Interval {
                (**self).enclosure()
            }
        }
    )*};
}

conversions! {
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be an operand of a formula",
        label = "expected an `Interval`, an `f64` or an integer"
    )]
    Operand for Interval, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize;

    #[diagnostic::on_unimplemented(
        message = "expected an integer, found `{Self}`",
        label = "use `powf` for a real exponent, and no cast on real arithmetic"
    )]
    Integer for i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize;

    #[diagnostic::on_unimplemented(
        message = "expected a constant of type `f64`, found `{Self}`",
        label = "bind an integer with its type first, as in `let n: usize = N;`"
    )]
    Real for f64;

    #[diagnostic::on_unimplemented(message = "expected a number, found `{Self}`", label = "an `Interval` needs no cast, and an array is passed as `[a[0], a[1]]`")]
    Cast for bool as u8, f32 as f64, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize;

    #[diagnostic::on_unimplemented(
        message = "expected a condition, found `{Self}`",
        label = "compare it, as in `x > 0.0`"
    )]
    Truth for bool as u8;
}

/// For a name such as `PI`. The real constant's enclosure holds its nearest double too, so the
/// result is right whichever the user meant.
#[inline(always)]
pub fn widened_if_equal(value: Interval, nearest: Interval, real: Interval) -> Interval {
    if value == nearest { real } else { value }
}
