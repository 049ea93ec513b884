//! The traits that follow from a type's own operators and conversions, alike for every kind of interval.

/// Given `Neg`, `+ - * /` with anything that converts, `ZERO` and `ONE`: the same operators on
/// references, with assignment and with a number or a listed type on the left; conversion from
/// references; and `Default`, `Sum` and `Product`.
macro_rules! derive_arithmetic {
    ($Type:ident $(, mixing with $Other:ident)?) => {
        $crate::derived::derive_arithmetic!(
            @all $Type [$($Other)? f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize]
        );
    };
    (@all $Type:ident $sources:tt) => {
        $crate::derived::derive_arithmetic!(@operator $Type, Add add, AddAssign add_assign, $sources);
        $crate::derived::derive_arithmetic!(@operator $Type, Sub sub, SubAssign sub_assign, $sources);
        $crate::derived::derive_arithmetic!(@operator $Type, Mul mul, MulAssign mul_assign, $sources);
        $crate::derived::derive_arithmetic!(@operator $Type, Div div, DivAssign div_assign, $sources);
        $crate::derived::derive_arithmetic!(@references $Type [$Type]);
        $crate::derived::derive_arithmetic!(@references $Type $sources);

        impl std::ops::Neg for &$Type {
            type Output = $Type;

            #[inline]
            fn neg(self) -> $Type {
                -*self
            }
        }

        /// [`ZERO`](Self::ZERO).
        impl Default for $Type {
            fn default() -> Self {
                Self::ZERO
            }
        }

        /// Adds from left to right, rounding at each step; 0 if there are no terms.
        impl<T: Into<$Type>> std::iter::Sum<T> for $Type {
            fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
                terms.fold(Self::ZERO, |sum, term| sum + term)
            }
        }

        /// Multiplies from left to right, rounding at each step; 1 if there are no factors.
        impl<T: Into<$Type>> std::iter::Product<T> for $Type {
            fn product<I: Iterator<Item = T>>(factors: I) -> Self {
                factors.fold(Self::ONE, |product, factor| product * factor)
            }
        }
    };
    (@references $Type:ident [$($Source:ident)*]) => {$(
        impl From<&$Source> for $Type {
            #[inline]
            fn from(value: &$Source) -> Self {
                Self::from(*value)
            }
        }
    )*};
    (@operator $Type:ident, $Operator:ident $method:ident, $Assign:ident $assign:ident, [$($Left:ident)*]) => {
        impl<T: Into<$Type>> std::ops::$Operator<T> for &$Type {
            type Output = $Type;

            #[inline]
            fn $method(self, other: T) -> $Type {
                std::ops::$Operator::$method(*self, other)
            }
        }

        impl<T: Into<$Type>> std::ops::$Assign<T> for $Type {
            #[inline]
            fn $assign(&mut self, other: T) {
                *self = std::ops::$Operator::$method(*self, other);
            }
        }

        $(
            impl std::ops::$Operator<$Type> for $Left {
                type Output = $Type;

                #[inline]
                fn $method(self, other: $Type) -> $Type {
                    std::ops::$Operator::$method($Type::from(self), other)
                }
            }

            impl std::ops::$Operator<&$Type> for $Left {
                type Output = $Type;

                #[inline]
                fn $method(self, other: &$Type) -> $Type {
                    std::ops::$Operator::$method($Type::from(self), other)
                }
            }
        )*
    };
}

pub(crate) use derive_arithmetic;
