//! The values of the body's own variables.

use super::value::{Array, Slot, Value};
use crate::parse::{Binding, TypeId};
use std::rc::Rc;

#[derive(Clone)]
pub struct Variable {
    pub binding: Binding,
    pub value: Value,
    pub declared: Option<TypeId>,
}

/// Innermost last.
#[derive(Clone, Default)]
pub struct Variables(pub Vec<Variable>);

impl Variables {
    pub fn get(&self, binding: Binding) -> Option<&Variable> {
        self.0.iter().rev().find(|variable| variable.binding == binding)
    }

    /// `None` if there is no such part.
    pub fn read(&self, slot: &Slot) -> Option<&Value> {
        slot.path.iter().try_fold(&self.get(slot.variable)?.value, |whole, &index| whole.parts()?.get(index))
    }

    /// `None` if there is no such part.
    pub fn write(&mut self, slot: &Slot, value: Value) -> Option<()> {
        let mut target = &mut self.0.iter_mut().rev().find(|variable| variable.binding == slot.variable)?.value;
        for &index in &slot.path {
            target = match target {
                Value::Tuple(parts) => Rc::make_mut(parts).get_mut(index)?,
                Value::Array(array) => {
                    let Array { elements, constant, .. } = Rc::make_mut(array);
                    *constant = None;
                    elements.get_mut(index)?
                }
                _ => return None,
            };
        }
        *target = value;
        Some(())
    }
}

impl Slot {
    pub fn part(&self, index: usize) -> Self {
        Self { variable: self.variable, path: [&self.path[..], &[index]].concat() }
    }
}
