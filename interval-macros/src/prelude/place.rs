//! Where a Rust value lies, and the values that need no place.

use super::Temporary;
use crate::known::Primitive;
use crate::parse::{Borrow, ExprId, Outer, TypeId};
use proc_macro2::Span;
use std::rc::Rc;
use syn::{Lit, Member};

/// A variable, or a part of one. Reading it has no effect.
#[derive(Clone)]
pub struct Place {
    pub root: Root,
    pub projections: Vec<Projection>,
}

#[derive(Clone)]
pub enum Root {
    Outer(Rc<Outer>),
    Temporary(Temporary),
}

#[derive(Clone)]
pub enum Projection {
    Field(Member),
    Index(Atom, Span),
    Deref,
    /// A reference to the place so far.
    Borrow(Borrow),
}

/// An operand of plain Rust.
#[derive(Clone)]
pub enum Atom {
    Integer(i128, IntegerType),
    Bool(bool),
    Literal(Lit),
    Place(Place),
}

/// What is known of an integer's type, on which `!`, `<<` and its methods depend.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum IntegerType {
    /// Whatever Rust infers where it is used.
    Unstated,
    /// Whatever Rust infers for this literal in the annotated function.
    OfLiteral(ExprId),
    Named(TypeId),
    Primitive(Primitive),
}

impl IntegerType {
    /// The type of two integers that have the same, by the one of which more is known.
    pub fn or(self, other: Self) -> Self {
        let rank = |ty: Self| match ty {
            Self::Unstated => 0,
            Self::OfLiteral(_) => 1,
            Self::Named(_) | Self::Primitive(_) => 2,
        };
        if rank(other) > rank(self) { other } else { self }
    }
}

impl From<Temporary> for Place {
    fn from(temporary: Temporary) -> Self {
        Self { root: Root::Temporary(temporary), projections: Vec::new() }
    }
}

impl Root {
    /// Whether the two may be one variable.
    pub fn may_be(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Outer(a), Self::Outer(b)) => a.spelling.is_some() && a.spelling == b.spelling,
            (Self::Temporary(a), Self::Temporary(b)) => a == b,
            _ => false,
        }
    }
}

impl Place {
    pub fn then(mut self, projection: Projection) -> Self {
        if matches!((self.projections.last(), &projection), (Some(Projection::Borrow(_)), Projection::Deref)) {
            self.projections.pop();
        } else {
            self.projections.push(projection);
        }
        self
    }

    pub fn without_final_borrows(&self) -> Self {
        let mut place = self.clone();
        while matches!(place.projections.last(), Some(Projection::Borrow(_))) {
            place.projections.pop();
        }
        place
    }

    /// The same place, named so that naming it borrows nothing.
    pub fn without_borrows(&self) -> Self {
        let mut place = self.clone();
        place.projections.retain(|step| !matches!(step, Projection::Borrow(_)));
        place
    }

    pub fn as_temporary(&self) -> Option<Temporary> {
        match self.root {
            Root::Temporary(temporary) if self.projections.is_empty() => Some(temporary),
            _ => None,
        }
    }

    /// What it is, if it is no more than a name outside the body, or a reference to that.
    pub fn as_outer(&self) -> Option<&Outer> {
        let is_whole = self.projections.iter().all(|step| matches!(step, Projection::Deref | Projection::Borrow(_)));
        match &self.root {
            Root::Outer(outer) if is_whole => Some(outer),
            _ => None,
        }
    }

    /// The fields that it selects, up to any index.
    pub fn fields(&self) -> Vec<&Member> {
        let mut fields = Vec::new();
        for projection in &self.projections {
            match projection {
                Projection::Field(member) => fields.push(member),
                Projection::Index(..) => break,
                Projection::Deref | Projection::Borrow(_) => {}
            }
        }
        fields
    }

    /// The part before any index. It can be named at any time, and naming it cannot panic.
    pub fn before_indices(&self) -> Self {
        let projections = self.projections.iter().take_while(|step| !matches!(step, Projection::Index(..)));
        Self { root: self.root.clone(), projections: projections.cloned().collect() }.without_final_borrows()
    }

    /// Whether the two are written alike, given that neither has an index.
    pub fn is_spelled_like(&self, other: &Self) -> bool {
        let same_root = match (&self.root, &other.root) {
            (Root::Outer(a), Root::Outer(b)) => a.id == b.id,
            (a, b) => a.may_be(b),
        };
        same_root && self.projections.len() == other.projections.len() && self.fields() == other.fields()
    }

    pub fn has_index(&self) -> bool {
        self.projections.iter().any(|step| matches!(step, Projection::Index(..)))
    }

    /// The indices that are read from places.
    pub fn indices(&self) -> impl Iterator<Item = &Self> {
        self.projections
            .iter()
            .filter_map(|step| if let Projection::Index(atom, _) = step { atom.place() } else { None })
    }

    /// The temporaries that it names.
    pub fn temporaries(&self) -> Vec<Temporary> {
        let own = if let Root::Temporary(temporary) = self.root { Some(temporary) } else { None };
        own.into_iter().chain(self.indices().flat_map(Self::temporaries)).collect()
    }
}

impl Atom {
    pub fn place(&self) -> Option<&Place> {
        if let Self::Place(place) = self { Some(place) } else { None }
    }
}
