//! The values of one box, or of one vector of boxes, in registers that hold several.

use crate::Id;
use std::ops::Deref;

/// So many arguments need no allocation.
const FEW: usize = 6;

/// The same place of each register.
pub struct Place<'a, V, const DEPTH: usize> {
    pub registers: &'a mut [[V; DEPTH]],
    pub place: usize,
}

impl<V: Copy, const DEPTH: usize> Place<'_, V, DEPTH> {
    #[inline(always)]
    pub fn get(&self, register: Id) -> V {
        self.registers[usize::from(register)][self.place]
    }

    #[inline(always)]
    pub fn set(&mut self, register: Id, value: V) {
        self.registers[usize::from(register)][self.place] = value;
    }

    #[inline(always)]
    pub fn gather(&self, registers: &[Id]) -> Arguments<V> {
        self.gather_each(registers.iter().copied())
    }

    #[inline(always)]
    pub fn gather_each(&self, registers: impl ExactSizeIterator<Item = Id>) -> Arguments<V> {
        let count = registers.len();
        if count > FEW {
            return Arguments::Many(registers.map(|register| self.get(register)).collect());
        }
        let mut values = [self.registers[0][self.place]; FEW];
        for (value, register) in values.iter_mut().zip(registers) {
            *value = self.get(register);
        }
        Arguments::Few { values, count }
    }
}

/// The values of some registers, side by side.
pub enum Arguments<V> {
    Few { values: [V; FEW], count: usize },
    Many(Vec<V>),
}

impl<V> Deref for Arguments<V> {
    type Target = [V];

    #[inline(always)]
    fn deref(&self) -> &[V] {
        match self {
            Self::Few { values, count } => &values[..*count],
            Self::Many(values) => values,
        }
    }
}

impl<V> AsRef<[V]> for Arguments<V> {
    #[inline(always)]
    fn as_ref(&self) -> &[V] {
        self
    }
}
