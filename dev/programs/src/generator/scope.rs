//! The variables that the code being written may use.

use super::integer::{IntegerType, Range};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Real,
    MutableReal,
    /// An integer that no condition on the box decides.
    Integer(IntegerType, Range),
    /// A mutable `State`.
    State,
}

#[derive(Clone)]
pub struct Variable {
    pub name: &'static str,
    pub kind: Kind,
}

#[derive(Clone)]
pub struct Scope(Vec<Variable>);

impl Scope {
    /// The real parameters. `n`, `m`, `s` and `total` are used by name, and never change their kind.
    pub fn parameters() -> Self {
        Self(vec![Variable { name: "x", kind: Kind::Real }, Variable { name: "y", kind: Kind::Real }])
    }

    /// Adds a variable, which shadows any other of its name.
    pub fn declare(&mut self, name: &'static str, kind: Kind) {
        self.0.retain(|variable| variable.name != name);
        self.0.push(Variable { name, kind });
    }

    pub fn variables(&self) -> &[Variable] {
        &self.0
    }

    pub fn names(&self, kinds: &[Kind]) -> Vec<&'static str> {
        self.0.iter().filter(|variable| kinds.contains(&variable.kind)).map(|variable| variable.name).collect()
    }
}
