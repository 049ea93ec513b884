//! The inputs of a formula, and the statements that read them from Rust values.

use super::{Guards, Identity, Moment, Place, Prelude, Statement};
use crate::known::Mathematical;
use crate::parse::TypeId;
use interval_core::Interval;
use interval_optimizer::Operand;
use proc_macro2::Span;
use std::collections::BTreeSet;

pub struct Input {
    pub operand: Operand,
    pub source: Source,
}

pub enum Source {
    /// A real parameter, as `explain` shows it.
    Parameter(String),
    Constant(Interval),
    /// A Rust value, with the place where it was first read.
    Rust {
        reading: Reading,
        place: Place,
        origin: Place,
        mathematical: Option<Mathematical>,
    },
    /// Whether all of these hold, so that a division is one of integers.
    AreIntegers(BTreeSet<Premise>),
}

/// Something that only the compiler knows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Premise {
    /// The operand in this input has an integer type.
    Operand(usize),
    /// This is an integer type.
    Type(TypeId),
}

/// Equal readings are one input.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reading {
    pub identity: Identity,
    pub conversion: Conversion,
    /// Set for an input that must stay unset unless these conditions may hold.
    pub only_under: Option<Guards>,
}

/// The types that an input may be read from. Each is a trait of the runtime, by which Rust confirms it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Conversion {
    /// An `Interval`, an `f64` or an integer.
    Operand,
    Real,
    Integer,
    /// Whatever can be cast to `f64`.
    Cast,
    Truth,
}

/// Sets an input.
pub struct Load {
    pub input: usize,
    /// `None` if the input is not read from a place.
    pub place: Option<Place>,
    pub span: Span,
    pub moment: Moment,
}

impl Prelude {
    /// An input that is no other's equal.
    pub fn new_input(&mut self, operand: Operand, source: Source) -> usize {
        self.inputs.push(Input { operand, source });
        self.inputs.len() - 1
    }

    /// The input that holds a place's present value, set here unless it already is.
    pub fn load(&mut self, place: &Place, conversion: Conversion, span: Span) -> usize {
        self.load_under(None, place, conversion, span)
    }

    /// Like [`load`](Self::load), but the input stays the entire line unless control may get here.
    pub fn load_if_reached(&mut self, place: &Place, conversion: Conversion, span: Span) -> usize {
        self.load_under(Some(self.guards.clone()), place, conversion, span)
    }

    fn load_under(&mut self, only_under: Option<Guards>, place: &Place, conversion: Conversion, span: Span) -> usize {
        let place = place.without_final_borrows();
        let reading = Reading { identity: self.identity(&place), conversion, only_under };
        let input = match self.input_of.get(&reading) {
            Some(&input) => input,
            None => self.new_reading(reading, &place),
        };
        if self.loaded.insert(input) {
            if let Some(added) = self.loaded_in_scope.last_mut() {
                added.push(input);
            }
            self.statements.push(Statement::Load(Load { input, place: Some(place), span, moment: self.now() }));
        }
        input
    }

    fn new_reading(&mut self, reading: Reading, place: &Place) -> usize {
        let origin = self.origin(place);
        let outer = origin.as_outer();
        let mathematical = outer.and_then(|outer| outer.mathematical);
        // A lone `E` is as likely to be a modulus or an energy with a tolerance.
        let is_constant = mathematical.is_some() && outer.is_some_and(|outer| outer.spelling.as_deref() != Some("E"));
        let operand = Operand { is_point: is_constant || reading.conversion != Conversion::Operand, hint: None };
        let source = Source::Rust { reading: reading.clone(), place: place.clone(), origin, mathematical };
        let input = self.new_input(operand, source);
        self.input_of.insert(reading, input);
        input
    }

    /// An input that is 1 if all premises hold, and otherwise 0.
    pub fn are_integers(&mut self, premises: BTreeSet<Premise>) -> usize {
        let input = self.new_input(Operand { is_point: true, hint: None }, Source::AreIntegers(premises));
        let load = Load { input, place: None, span: Span::call_site(), moment: self.now() };
        self.statements.push(Statement::Load(load));
        input
    }
}
