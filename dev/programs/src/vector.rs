//! The oracle's vector, which stands for those of glam and nalgebra.

use crate::tracked::Tracked;
use std::array;
use std::ops::{Add, AddAssign, Div, Index, IndexMut, Mul, MulAssign, Neg, Sub};

/// A vector of tracked numbers.
#[derive(Clone, Copy)]
pub struct Vector<const N: usize>(pub [Tracked; N]);

impl<const N: usize> Vector<N> {
    /// Every component alike.
    pub fn splat(component: Tracked) -> Self {
        Self([component; N])
    }

    /// Applies a function to each component.
    pub fn map(self, function: impl Fn(Tracked) -> Tracked) -> Self {
        Self(self.0.map(function))
    }

    /// Combines the components of two vectors in pairs.
    pub fn zip(self, other: Self, function: impl Fn(Tracked, Tracked) -> Tracked) -> Self {
        Self(array::from_fn(|axis| function(self[axis], other[axis])))
    }

    /// Combines the components, from the first to the last.
    pub fn reduce(self, function: impl Fn(Tracked, Tracked) -> Tracked) -> Tracked {
        self.0[1..].iter().copied().fold(self[0], function)
    }

    /// The components on these axes.
    pub fn swizzle<const M: usize>(self, axes: [usize; M]) -> Vector<M> {
        Vector(axes.map(|axis| self[axis]))
    }

    /// The inner product.
    pub fn dot(self, other: Self) -> Tracked {
        self.zip(other, Mul::mul).reduce(Add::add)
    }

    /// The Euclidean norm.
    pub fn length(self) -> Tracked {
        self.dot(self).sqrt()
    }

    /// Undefined for the zero vector.
    pub fn normalize(self) -> Self {
        self / self.length()
    }
}

impl Vector<3> {
    /// The cross product.
    pub fn cross(self, other: Self) -> Self {
        Self([(1, 2), (2, 0), (0, 1)].map(|(i, j)| self[i] * other[j] - self[j] * other[i]))
    }
}

impl<const N: usize> Index<usize> for Vector<N> {
    type Output = Tracked;

    fn index(&self, axis: usize) -> &Tracked {
        &self.0[axis]
    }
}

impl<const N: usize> IndexMut<usize> for Vector<N> {
    fn index_mut(&mut self, axis: usize) -> &mut Tracked {
        &mut self.0[axis]
    }
}

impl<const N: usize> Neg for Vector<N> {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(Neg::neg)
    }
}

impl<const N: usize> Add for Vector<N> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.zip(other, Add::add)
    }
}

impl<const N: usize> Sub for Vector<N> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.zip(other, Sub::sub)
    }
}

impl<const N: usize> Mul<Tracked> for Vector<N> {
    type Output = Self;

    fn mul(self, factor: Tracked) -> Self {
        self.map(|component| component * factor)
    }
}

impl<const N: usize> Div<Tracked> for Vector<N> {
    type Output = Self;

    fn div(self, divisor: Tracked) -> Self {
        self.map(|component| component / divisor)
    }
}

impl<const N: usize> AddAssign for Vector<N> {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<const N: usize> MulAssign<Tracked> for Vector<N> {
    fn mul_assign(&mut self, factor: Tracked) {
        *self = *self * factor;
    }
}
