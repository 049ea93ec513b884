//! Reads Rust values that meet a vector of glam or nalgebra. This needs neither crate.

use std::ops::Index;

/// These keep the implementations apart, and the compiler infers which applies.
#[derive(Clone, Copy, Debug)]
pub struct Whole;

#[derive(Clone, Copy, Debug)]
pub struct Broadcast;

#[diagnostic::on_unimplemented(
    message = "the macro cannot see this type, and expected a float or `{Vector}`, but it is `{Self}`",
    label = "bind it with its type first, or declare that in a `mod` with `#[enclose]`"
)]
pub trait Components<Vector: Index<usize>, Manner> {
    fn at(&self, index: usize) -> &Vector::Output;
}

#[diagnostic::do_not_recommend]
impl<Vector: Index<usize>> Components<Vector, Whole> for Vector {
    #[inline(always)]
    fn at(&self, index: usize) -> &Vector::Output {
        &self[index]
    }
}

macro_rules! broadcast {
    ($($Float:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Vector: Index<usize, Output = Self>> Components<Vector, Broadcast> for $Float {
            #[inline(always)]
            fn at(&self, _index: usize) -> &Self {
                self
            }
        }
    )*};
}

broadcast!(f32 f64);

#[diagnostic::do_not_recommend]
impl<Vector: Index<usize>, Manner, T: Components<Vector, Manner>> Components<Vector, (Manner,)> for &T {
    #[inline(always)]
    fn at(&self, index: usize) -> &Vector::Output {
        (**self).at(index)
    }
}

/// One component of a vector, or a float itself.
#[inline(always)]
pub fn component<Vector: Index<usize>, Manner>(
    value: &impl Components<Vector, Manner>,
    index: usize,
) -> &Vector::Output {
    value.at(index)
}
