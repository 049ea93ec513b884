//! The name of a node, and tables by that name.

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// A node's position in its graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u32);

impl From<usize> for Id {
    fn from(position: usize) -> Self {
        Self(position.try_into().expect("a graph has fewer than 2³² nodes"))
    }
}

impl From<Id> for usize {
    #[inline(always)]
    fn from(id: Id) -> Self {
        id.0 as Self
    }
}

impl fmt::Display for Id {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A value for each id of the type `K`, from the first up.
#[derive(Clone, Debug)]
pub struct IdMap<K, T>(Box<[T]>, PhantomData<K>);

/// A value for each node of a graph.
pub type PerNode<T> = IdMap<Id, T>;

impl<K, T> IdMap<K, T> {
    /// The same value for the first `count` ids.
    pub fn filled(value: T, count: usize) -> Self
    where
        T: Clone,
    {
        Self(vec![value; count].into_boxed_slice(), PhantomData)
    }

    /// The values, in the order of their ids.
    pub fn values(&self) -> &[T] {
        &self.0
    }
}

impl PerNode<bool> {
    /// The nodes for which it is true, in order.
    pub(super) fn marked(&self) -> Vec<Id> {
        let (mut marked, mut position) = (Vec::with_capacity(self.0.len()), 0);
        while position < self.0.len() {
            if self.0[position] {
                marked.push(Id(position as u32));
            }
            position += 1;
        }
        marked
    }
}

impl<K, T> FromIterator<T> for IdMap<K, T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self(Box::from_iter(values), PhantomData)
    }
}

impl<K: Into<usize>, T> Index<K> for IdMap<K, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: K) -> &T {
        &self.0[id.into()]
    }
}

impl<K: Into<usize>, T> IndexMut<K> for IdMap<K, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: K) -> &mut T {
        &mut self.0[id.into()]
    }
}
