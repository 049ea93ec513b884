//! The values that the prelude computes once and keeps.

use super::{Argument, Atom, EffectId, Identity, IntegerType, Moment, Place, Prelude, Statement};
use crate::items::Spelled;
use crate::known::Primitive;
use crate::parse::{TypeId, is_comparison};
use interval_optimizer::Id;
use proc_macro2::{Ident, Span, TokenStream};
use syn::{BinOp, UnOp};

/// A variable of the generated code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Temporary(pub usize);

pub struct TemporaryDefinition {
    pub computation: Computation,
    pub span: Span,
    pub moment: Moment,
    /// The type that the user declared, from which Rust may have to infer a call's.
    pub declared: Option<TypeId>,
    /// A node that encloses the true value, if that of Rust may be off through rounding.
    pub unrounded: Option<Id>,
    /// One of the user's variables held it when this many extents had ended.
    pub held_past: usize,
    /// Whether it is an integer whose type Rust infers from its uses, as with `1 << n`.
    pub has_open_type: bool,
    /// The type that a use in the formula gives it then.
    pub settled_type: IntegerType,
    pub(super) identity: Option<Identity>,
}

pub enum Computation {
    /// A parameter that is passed through, or a reference to it.
    Parameter {
        position: usize,
        name: Ident,
        is_borrowed: bool,
    },
    /// Moves or copies, as `let` does. Plain Rust may change the copy.
    Copy(Place),
    /// A shared reference as its declared type makes it, which may lead somewhere else.
    Coerced(Place),
    /// One of the formula's values, which plain Rust must not change.
    Frozen(Argument),
    /// A node as written, over the inputs that are set by now.
    Snapshot(Id),
    Unary(UnOp, Atom),
    Binary(BinOp, Atom, Atom),
    Cast(Atom, Primitive),
    /// A cast of arithmetic that may have been on doubles. `real` is that arithmetic without rounding.
    Truncation {
        value: Atom,
        to: Primitive,
        real: Id,
    },
    /// The same value, of which Rust confirms the type.
    Typed(Atom, IntegerType),
    /// The least or the greatest value of an integer's type.
    Limit {
        of: Atom,
        is_greatest: bool,
    },
    /// The same value, which panics unless it is below the length.
    InBounds(Atom, usize),
    Method {
        receiver: Atom,
        name: Ident,
        turbofish: Option<syn::AngleBracketedGenericArguments>,
        args: Vec<Argument>,
    },
    Call {
        path: syn::Path,
        args: Vec<Argument>,
    },
    Effect(EffectId),
    /// A reference to a part of a value. Only annotated functions have this and the rest.
    Part(Place, Selector),
    /// Whether a value fits a pattern, or without one, is a `Some` or an `Ok`.
    Matches(Place, Option<Spelled>),
    /// That of an array, a slice or a `Vec`.
    Length(Place),
    /// Has rustc confirm a type.
    Confirmation(Place, TokenStream),
    /// Has rustc confirm that a value holds no `Cell`.
    WithoutCells(Place),
    /// Has rustc confirm that a method needs no `&mut` to its receiver. It does not run.
    SharedCall {
        receiver: Atom,
        name: Ident,
        turbofish: Option<syn::AngleBracketedGenericArguments>,
        args: Vec<Argument>,
    },
    /// Has rustc confirm that a method takes only one type for each argument that is left out. It does not run.
    OpenCall {
        receiver: Atom,
        name: Ident,
        turbofish: Option<syn::AngleBracketedGenericArguments>,
        args: Vec<Option<Argument>>,
    },
}

pub enum Selector {
    /// A private field of another module, by its hidden method.
    Accessor(Ident),
    Variant(Spelled, syn::Member),
    /// What a `Some` or an `Ok` holds.
    Success,
    /// One of a vector of this type, or a float itself.
    Component(TokenStream, usize),
    Slice {
        start: Option<Atom>,
        end: Option<Atom>,
        is_inclusive: bool,
    },
}

impl Prelude {
    /// The temporary that is defined next.
    pub fn next_temporary(&self) -> Temporary {
        Temporary(self.temporaries.len())
    }

    pub fn define(&mut self, computation: Computation, span: Span) -> Temporary {
        let (temporary, identity) = (self.next_temporary(), self.identity_of_result(&computation));
        let (moment, has_open_type) = (self.now(), self.leaves_type_open(&computation));
        self.has_open_types |= has_open_type;
        self.temporaries.push(TemporaryDefinition {
            computation,
            span,
            moment,
            declared: None,
            unrounded: None,
            held_past: 0,
            has_open_type,
            settled_type: IntegerType::Unstated,
            identity,
        });
        self.statements.push(Statement::Let(temporary));
        temporary
    }

    pub fn has_open_types(&self) -> bool {
        self.has_open_types
    }

    pub(super) fn leaves_type_open(&self, computation: &Computation) -> bool {
        let is_open = |atom: &Atom| match atom {
            Atom::Integer(_, ty) => *ty == IntegerType::Unstated,
            Atom::Place(place) => place.as_temporary().is_some_and(|temporary| self[temporary].has_open_type),
            Atom::Bool(_) | Atom::Literal(_) => false,
        };
        match computation {
            Computation::Unary(_, operand) | Computation::Binary(BinOp::Shl(_) | BinOp::Shr(_), operand, _) => {
                is_open(operand)
            }
            Computation::Binary(op, left, right) => !is_comparison(op) && is_open(left) && is_open(right),
            _ => false,
        }
    }

    /// The places that a temporary is computed from.
    pub fn places_read_by(&self, temporary: Temporary) -> Vec<&Place> {
        match &self[temporary].computation {
            Computation::Effect(effect) => self[*effect].places(),
            other => other.places(),
        }
    }

    /// Where code out of sight computes a place from something that is passed through, if it does.
    pub fn unseen_code_behind(&self, place: &Place) -> Option<Span> {
        let (mut pending, mut unseen, mut seen) = (vec![place], None, std::collections::BTreeSet::new());
        while let Some(place) = pending.pop() {
            let (super::Root::Temporary(temporary), is_behind) = (&place.root, unseen.is_some()) else { continue };
            match &self[*temporary].computation {
                _ if !seen.insert(*temporary) => {}
                Computation::Parameter { .. } if is_behind => return unseen,
                Computation::Part(whole, _) if !is_behind => pending.push(whole),
                computation => {
                    unseen.get_or_insert(self[*temporary].span);
                    pending.extend(computation.places().into_iter().flat_map(|place| place.indices().chain([place])));
                }
            }
        }
        None
    }

    pub fn definition_mut(&mut self, temporary: Temporary) -> &mut TemporaryDefinition {
        &mut self.temporaries[temporary.0]
    }
}

impl Computation {
    /// The places that it reads, unless it is an effect.
    pub fn places(&self) -> Vec<&Place> {
        match self {
            Self::Part(place, Selector::Slice { start, end, .. }) => {
                start.iter().chain(end).filter_map(Atom::place).chain([place]).collect()
            }
            Self::Copy(place)
            | Self::Coerced(place)
            | Self::Part(place, _)
            | Self::Matches(place, _)
            | Self::Length(place)
            | Self::WithoutCells(place)
            | Self::Confirmation(place, _) => vec![place],
            Self::Frozen(argument) => argument.places(),
            Self::Unary(_, atom)
            | Self::Cast(atom, _)
            | Self::Truncation { value: atom, .. }
            | Self::Typed(atom, _)
            | Self::Limit { of: atom, .. }
            | Self::InBounds(atom, _) => Vec::from_iter(atom.place()),
            Self::Binary(_, left, right) => left.place().into_iter().chain(right.place()).collect(),
            Self::Method { receiver, args, .. } | Self::SharedCall { receiver, args, .. } => {
                receiver.place().into_iter().chain(args.iter().flat_map(Argument::places)).collect()
            }
            Self::OpenCall { receiver, args, .. } => {
                receiver.place().into_iter().chain(args.iter().flatten().flat_map(Argument::places)).collect()
            }
            Self::Call { args, .. } => args.iter().flat_map(Argument::places).collect(),
            Self::Parameter { .. } | Self::Snapshot(_) | Self::Effect(_) => Vec::new(),
        }
    }
}
