//! The values of the variables of the body, and of the functions and closures that it is inside of.

use super::value::{Array, Composite, Slot, Value};
use crate::parse::{Binding, TypeId};
use std::rc::Rc;

/// A binding makes a new variable in each round of a loop, and in each call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct VariableId(pub usize);

#[derive(Clone)]
pub struct Variable {
    pub id: VariableId,
    /// `None` for one that the user cannot name, such as the running total of a `sum`.
    pub binding: Option<Binding>,
    pub value: Value,
    pub declared: Option<TypeId>,
    pub is_mutable: bool,
}

/// Innermost last.
#[derive(Clone, Default)]
pub struct Variables(pub Vec<Variable>);

impl Variables {
    pub fn get(&self, id: VariableId) -> Option<&Variable> {
        self.0.iter().rev().find(|variable| variable.id == id)
    }

    /// `None` if there is no such part.
    pub fn read(&self, slot: &Slot) -> Option<&Value> {
        slot.path.iter().try_fold(&self.get(slot.variable)?.value, |whole, &index| whole.parts()?.get(index))
    }

    /// `None` if there is no such part.
    pub fn write(&mut self, slot: &Slot, value: Value) -> Option<()> {
        let mut target = &mut self.0.iter_mut().rev().find(|variable| variable.id == slot.variable)?.value;
        for &index in &slot.path {
            target = match target {
                Value::Tuple(parts) => Rc::make_mut(parts).get_mut(index)?,
                Value::Array(array) => {
                    let Array { elements, constant, .. } = Rc::make_mut(array);
                    *constant = None;
                    elements.get_mut(index)?
                }
                Value::Composite(composite) => {
                    let Composite { parts, in_rust, .. } = Rc::make_mut(composite);
                    *in_rust = None;
                    parts.get_mut(index)?
                }
                _ => return None,
            };
        }
        *target = value;
        Some(())
    }
}

impl Slot {
    pub fn whole(variable: VariableId) -> Self {
        Self { variable, path: Vec::new() }
    }

    pub fn part(&self, index: usize) -> Self {
        Self { variable: self.variable, path: [&self.path[..], &[index]].concat() }
    }
}
