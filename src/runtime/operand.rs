//! Rust values as inputs of a plan. Each use has a trait of its own, for the sake of its error.

use crate::Interval;

/// What `interval!` reads as a real.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an operand of a formula",
    label = "expected an `Interval`, an `f64` or an integer"
)]
pub trait Operand {
    const IS_INTEGER: bool;
    /// A borrow of an interval. A number needs none, since comparing it shows any change.
    type Held<'a>
    where
        Self: 'a;

    fn enclosure(&self) -> Interval;

    fn hold(&self) -> Self::Held<'_>;

    #[inline(always)]
    fn is_integer(&self) -> bool {
        Self::IS_INTEGER
    }
}

#[diagnostic::on_unimplemented(
    message = "expected an integer, found `{Self}`",
    label = "use `powf` for a real exponent, and no cast on real arithmetic",
    note = "a method that gives a real must lie in the same `mod` or `impl` with `#[enclose]`"
)]
pub trait Integer {
    /// The least and the greatest value, as far as they fit.
    const LIMITS: [i128; 2];

    fn enclosure(&self) -> Interval;
}

#[inline(always)]
pub fn limit<T: Integer + ?Sized>(_sample: &T, is_greatest: bool) -> i128 {
    T::LIMITS[usize::from(is_greatest)]
}

/// What an annotated function reads as a real.
#[diagnostic::on_unimplemented(
    message = "expected an `f64` or an `f32`, found `{Self}`",
    label = "the macro cannot see this type, and takes it for a real",
    note = "bind an integer with its type first, as in `let n: usize = N;`",
    note = "declare a struct and its operators in a `mod` with `#[enclose]`"
)]
pub trait Real {
    fn enclosure(&self) -> Interval;
}

/// What Rust can cast to `f64`.
#[diagnostic::on_unimplemented(
    message = "expected a number, found `{Self}`",
    label = "an `Interval` needs no cast, and an array is passed as `[a[0], a[1]]`"
)]
pub trait Cast {
    const IS_ROUNDED: bool = false;

    fn enclosure(&self) -> Interval;
}

#[diagnostic::on_unimplemented(message = "expected a condition, found `{Self}`", label = "compare it, as in `x > 0.0`")]
pub trait Truth {
    fn enclosure(&self) -> Interval;
}

#[diagnostic::do_not_recommend]
impl Operand for Interval {
    const IS_INTEGER: bool = false;
    type Held<'a> = &'a Self;

    #[inline(always)]
    fn enclosure(&self) -> Interval {
        *self
    }

    #[inline(always)]
    fn hold(&self) -> &Self {
        self
    }
}

/// Implements a trait for types whose values convert exactly, after the items given.
macro_rules! convert {
    ($Trait:ident for $Type:ty $(as $Wide:ty)?, { $($item:item)* }) => {
        #[diagnostic::do_not_recommend]
        impl $Trait for $Type {
            $($item)*

            #[inline(always)]
            fn enclosure(&self) -> Interval {
                Interval::from($(<$Wide>::from)?(*self))
            }
        }
    };
}

macro_rules! numbers {
    (is_integer = $is_integer:literal: $($Number:ty)*) => {$(
        convert!(Operand for $Number, {
            const IS_INTEGER: bool = $is_integer;
            type Held<'a> = ();
            #[inline(always)]
            fn hold(&self) {}
        });
        convert!(Cast for $Number, { const IS_ROUNDED: bool = !$is_integer; });
    )*};
}

macro_rules! integers {
    ($($Integer:ty)*) => {
        numbers!(is_integer = true: $($Integer)*);
        $(convert!(Integer for $Integer, {
            const LIMITS: [i128; 2] = [<$Integer>::MIN as i128, (<$Integer>::MAX as u128 & i128::MAX as u128) as i128];
        });)*
    };
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
numbers!(is_integer = false: f64);
convert!(Real for f64, {});
convert!(Real for f32 as f64, {});
// As an operand it would keep rustc from inferring `f64` for `let k = 2.0`.
convert!(Cast for f32 as f64, { const IS_ROUNDED: bool = true; });
convert!(Cast for bool as u8, {});
convert!(Truth for bool as u8, {});

/// Implements a trait for the pointers to what has it, after the items given.
macro_rules! through_pointers {
    ($Trait:ident $items:tt) => {
        through_pointers!($Trait for &T, $items);
        through_pointers!($Trait for &mut T, $items);
        through_pointers!($Trait for Box<T>, $items);
    };
    ($Trait:ident for $Pointer:ty, { $($item:item)* }) => {
        #[diagnostic::do_not_recommend]
        impl<T: $Trait + ?Sized> $Trait for $Pointer {
            $($item)*

            #[inline(always)]
            fn enclosure(&self) -> Interval {
                (**self).enclosure()
            }
        }
    };
}

through_pointers!(Operand {
    const IS_INTEGER: bool = T::IS_INTEGER;
    type Held<'a> = T::Held<'a> where Self: 'a;
    #[inline(always)]
    fn hold(&self) -> T::Held<'_> { (**self).hold() }
});
through_pointers!(Cast { const IS_ROUNDED: bool = T::IS_ROUNDED; });
through_pointers!(Integer { const LIMITS: [i128; 2] = T::LIMITS; });
through_pointers!(Real {});
through_pointers!(Truth {});

/// For a name such as `PI`, given its nearest `f64` and `f32`. The result holds both the float and the
/// real constant, so it is right whichever the user meant.
#[inline(always)]
pub fn widened_if_equal(value: Interval, nearest: [Interval; 2], real: Interval) -> Interval {
    if nearest.contains(&value) { real.hull(value) } else { value }
}
