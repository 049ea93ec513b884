//! Asks the compiler whether a method call may take `&mut self`.
//!
//! The generated code makes the call, in a branch that is never taken, on a `&mut` to the receiver. It
//! also declares a method of that name for `&mut &mut T`. Rust tries a method that takes the `&mut`
//! as it is before that one, and all others after. So the result is [`NoSuchMethod`] unless the
//! receiver's type has a `&mut self` method of that name. The same is then asked of each type that
//! the receiver dereferences to.

use std::any::type_name;
use std::marker::PhantomData;
use std::ops::DerefMut;

#[derive(Clone, Copy, Debug)]
pub struct NoSuchMethod;

/// What a type without `DerefMut` leads to. It has no methods.
#[derive(Clone, Copy, Debug)]
pub struct Nothing;

/// A type that the compiler infers. Where methods share a name, an inherent one takes precedence.
#[derive(Debug)]
pub struct Level<T: ?Sized>(PhantomData<T>);

pub fn never() -> ! {
    unreachable!("a probe is only compiled")
}

impl<T: ?Sized> Level<T> {
    #[inline(always)]
    pub fn unknown() -> Self {
        Self(PhantomData)
    }

    #[inline(always)]
    pub fn of(_value: &T) -> Self {
        Self::unknown()
    }

    pub fn is_type_of(&self, _value: &T) {}

    #[inline(always)]
    pub fn comes_from_a_method(&self) -> bool {
        type_name::<T>() != type_name::<NoSuchMethod>()
    }

    #[inline(always)]
    pub fn is_past_the_last(&self) -> bool {
        type_name::<T>() == type_name::<Nothing>()
    }
}

impl<T: ?Sized> Level<&mut T> {
    /// The methods of a reference are those of its target, which is the next level.
    pub fn receiver(&self) -> &'static mut Nothing {
        never()
    }

    #[inline(always)]
    pub fn is_mutable_reference(&self) -> bool {
        true
    }
}

pub trait AnyLevel<T: ?Sized> {
    fn receiver<'a>(&self) -> &'a mut T {
        never()
    }

    #[inline(always)]
    fn is_mutable_reference(&self) -> bool {
        false
    }
}

impl<T: ?Sized> AnyLevel<T> for Level<T> {}

impl<T: DerefMut + ?Sized> Level<T> {
    #[inline(always)]
    pub fn inner(self) -> Level<T::Target> {
        Level::unknown()
    }
}

pub trait ArrayLevel<T>: Sized {
    #[inline(always)]
    fn inner(self) -> Level<[T]> {
        Level::unknown()
    }
}

impl<T, const N: usize> ArrayLevel<T> for Level<[T; N]> {}

/// It takes a reference, so the other two methods take precedence.
pub trait LastLevel {
    #[inline(always)]
    fn inner(&self) -> Level<Nothing> {
        Level::unknown()
    }
}

impl<T: ?Sized> LastLevel for Level<T> {}
