//! One run of the user's plain Rust, and the places that it may change.

use super::{Atom, Guards, Place, Root};
use crate::parse::{Manner, Probe, Snippet};
use proc_macro2::Ident;
use std::collections::BTreeMap;
use std::rc::Rc;
use syn::Member;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct EffectId(pub usize);

pub struct Effect {
    pub kind: EffectKind,
    pub snippet: Rc<Snippet>,
    /// What goes in each hole of the snippet.
    pub fillings: BTreeMap<usize, Argument>,
    pub accesses: Vec<Access>,
    pub guards: Guards,
    /// Whether its value is dropped, so that it runs only for what it changes.
    pub is_statement: bool,
}

pub enum EffectKind {
    /// The snippet is all of it.
    Expression,
    /// The snippet is the arguments.
    Method { receiver: Atom, name: Ident, turbofish: Option<syn::AngleBracketedGenericArguments> },
    /// The snippet is the range.
    Slice(Place),
}

/// A value of the formula as plain Rust gets it.
#[derive(Clone)]
pub enum Argument {
    Atom(Atom),
    Tuple(Vec<Argument>),
    Array(Vec<Argument>),
}

/// A place that plain Rust names.
pub struct Access {
    /// Up to any index.
    pub place: Place,
    /// Whether the place itself is used, rather than an element of it or what it points to.
    pub is_whole: bool,
    pub manner: Manner,
    /// How the compiler can be asked whether it borrows the place mutably.
    pub inquiry: Option<Inquiry>,
    /// Whether the code names only a `&mut` to it, which the formula took.
    pub is_through_reference: bool,
    /// The hole that it fills, if it is called.
    pub hole: Option<usize>,
}

pub enum Inquiry {
    /// Whether the method that is called on this receiver takes `&mut self`.
    Method(Place, Probe),
    /// Whether the place is a `&mut`. Any other value that is passed and used again has been copied.
    Type,
}

/// One of an effect's accesses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct AccessId {
    pub effect: EffectId,
    pub index: usize,
}

/// What an effect can do to a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// The tokens show that it only reads it.
    Reads,
    /// It does not name it, so only a reference that was taken before could change it.
    Unnamed,
    /// It takes the place's own value, or uses a field beside it. That seldom changes it.
    Copies,
    /// It may change it, in a way that the tokens do not show.
    Unseen,
    /// It changes it only through a mutable borrow, about which the compiler can be asked.
    IfBorrowedMutably,
    /// It is meant to change it.
    Changes,
}

impl Argument {
    pub fn places(&self) -> Vec<&Place> {
        match self {
            Self::Atom(atom) => Vec::from_iter(atom.place()),
            Self::Tuple(parts) | Self::Array(parts) => parts.iter().flat_map(Self::places).collect(),
        }
    }
}

impl Effect {
    /// Whether it is there only for what it changes.
    pub fn is_for_its_effect(&self) -> bool {
        self.is_statement && !self.snippet.only_reports
    }

    /// A statement is taken to change all that it names.
    pub fn reach(&self, place: &Place) -> Reach {
        let is_named = self.accesses.iter().any(|access| access.place.root.may_be(&place.root));
        if is_named && self.is_for_its_effect() { Reach::Changes } else { self.reach_by_manner(place) }
    }

    pub fn reach_by_manner(&self, place: &Place) -> Reach {
        let named: Vec<_> = self.accesses.iter().filter(|access| access.place.root.may_be(&place.root)).collect();
        if named.iter().any(|access| access.manner == Manner::Mutable) {
            return Reach::Changes;
        }
        let touching: Vec<_> = self.touching(place).map(|index| &self.accesses[index]).collect();
        let is_copied = |access: &&Access| {
            access.manner == Manner::Value
                && access.is_whole
                && !place.has_index()
                && access.place.fields() == place.fields()
        };
        let may_hide_it = self.snippet.has_macro && matches!(place.root, Root::Outer(_));
        if may_hide_it {
            Reach::Unseen
        } else if !touching.iter().all(is_copied) {
            if self.can_be_asked(place) { Reach::IfBorrowedMutably } else { Reach::Unseen }
        } else if named.iter().any(|access| access.manner != Manner::Shared) {
            // Fields of different names may still overlap, through `Deref`.
            Reach::Copies
        } else if named.is_empty() {
            Reach::Unnamed
        } else {
            Reach::Reads
        }
    }

    /// Whether it touches a place, and only in ways that the compiler can be asked about.
    pub fn can_be_asked(&self, place: &Place) -> bool {
        let mut touching = self.touching(place).peekable();
        touching.peek().is_some() && touching.all(|index| self.accesses[index].inquiry.is_some())
    }

    /// The indices of the accesses that may do more than read a place.
    pub fn touching(&self, place: &Place) -> impl Iterator<Item = usize> {
        let touches = |access: &Access| {
            access.place.root.may_be(&place.root)
                && access.manner != Manner::Shared
                && overlap(&access.place.fields(), &place.fields())
        };
        (0..self.accesses.len()).filter(move |&index| touches(&self.accesses[index]))
    }

    /// The places that its code names.
    pub fn places(&self) -> Vec<&Place> {
        let own = match &self.kind {
            EffectKind::Expression => None,
            EffectKind::Method { receiver, .. } => receiver.place(),
            EffectKind::Slice(base) => Some(base),
        };
        own.into_iter().chain(self.fillings.values().flat_map(Argument::places)).collect()
    }
}

/// Whether one path of fields lies within the other.
fn overlap(a: &[&Member], b: &[&Member]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b)
}
