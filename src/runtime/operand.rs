//! Rust values as inputs of a plan.

use crate::Interval;

macro_rules! conversions {
    ($($(#[$attribute:meta])* $Trait:ident for $($Type:ty)*, by $function:ident;)*) => {$(
        $(#[$attribute])*
        pub trait $Trait {
            fn enclosure(&self) -> Interval;
        }

        #[inline(always)]
        pub fn $function<T: $Trait + ?Sized>(value: &T) -> Interval {
            value.enclosure()
        }

        $(#[diagnostic::do_not_recommend]
        impl $Trait for $Type {
            #[inline(always)]
            fn enclosure(&self) -> Interval {
                Widen::widen(*self)
            }
        })*

        #[diagnostic::do_not_recommend]
        impl<T: $Trait + ?Sized> $Trait for &T {
            #[inline(always)]
            fn enclosure(&self) -> Interval {
                (**self).enclosure()
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: $Trait + ?Sized> $Trait for &mut T {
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
    Operand for Interval f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize, by operand;

    #[diagnostic::on_unimplemented(
        message = "expected an integer, found `{Self}`",
        label = "use `powf` for a real exponent, and no cast on real arithmetic"
    )]
    Integer for i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize, by integer;

    #[diagnostic::on_unimplemented(message = "`{Self}` cannot be cast to `f64`", label = "remove the cast")]
    Cast for bool f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize, by cast;

    #[diagnostic::on_unimplemented(message = "expected a condition, found `{Self}`", label = "compare it, as in `x > 0.0`")]
    Truth for bool, by truth;
}

trait Widen {
    fn widen(self) -> Interval;
}

macro_rules! widen {
    ($($($Type:ty)* => $Wide:ty;)*) => {$($(
        impl Widen for $Type {
            #[inline(always)]
            fn widen(self) -> Interval {
                <$Wide>::from(self).into()
            }
        }
    )*)*};
}

widen! {
    Interval f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize => Interval;
    bool f32 => f64;
}

/// The nearest double to a constant such as π is within one step of it, so this holds both.
#[inline(always)]
pub fn widened_if_equal(value: Interval, constant: f64) -> Interval {
    if value == constant.into() { Interval::new(constant.next_down(), constant.next_up()) } else { value }
}
