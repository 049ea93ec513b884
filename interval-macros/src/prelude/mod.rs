//! The plain Rust that runs before a plan, in source order, and fills in its inputs.
//!
//! It is data: `evaluate` adds to it, `body` decides what of it is needed, and `emit` writes it.

mod effect;
mod identity;
mod place;
mod spelling;

pub use effect::{Access, AccessId, Argument, Effect, EffectId, EffectKind, Inquiry, Reach};
pub use identity::{Family, Identity, Suspect};
pub use place::{Atom, IntegerType, Place, Projection, Root};

use crate::parse::{Mathematical, Primitive, TypeId, is_comparison};
use identity::Families;
use interval_core::Interval;
use interval_optimizer::{Id, Operand};
use proc_macro2::{Ident, Span};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Index, Range};
use std::rc::Rc;
use syn::{BinOp, UnOp};

#[derive(Default)]
pub struct Prelude {
    pub statements: Vec<Statement>,
    pub inputs: Vec<Input>,
    pub effects: Vec<Effect>,
    /// Those that hold an effect, in the order in which they end.
    pub extents: Vec<Extent>,
    temporaries: Vec<TemporaryDefinition>,
    has_open_types: bool,
    families: Families,
    input_of: BTreeMap<Reading, usize>,
    /// The inputs that are sure to be set by now, and those that each open scope has added.
    loaded: BTreeSet<usize>,
    loaded_in_scope: Vec<Vec<usize>>,
    guards: Guards,
}

/// The conditions that hold wherever a statement is reached, outermost first.
pub type Guards = Rc<Vec<Id>>;

pub enum Statement {
    Let(Temporary),
    Load(Load),
    /// The statements up to the matching `Close` run only if this condition may hold on the box.
    Open(Id),
    Close,
}

/// One of the user's statements, blocks or conditions, at whose end Rust drops values.
#[derive(Clone)]
pub struct Extent {
    pub statements: Range<usize>,
    /// How many extents end before it.
    pub rank: usize,
}

/// Where an extent begins.
pub struct ExtentStart {
    statement: usize,
    moment: Moment,
}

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
    identity: Option<Identity>,
}

/// A point in the run of the prelude.
#[derive(Clone)]
pub struct Moment {
    pub effects_before: usize,
    pub guards: Guards,
}

pub enum Computation {
    /// An integer or `bool` parameter, by its position among those.
    Parameter {
        slot: usize,
        name: Ident,
        ty: TypeId,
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
}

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

impl Index<Temporary> for Prelude {
    type Output = TemporaryDefinition;

    fn index(&self, temporary: Temporary) -> &TemporaryDefinition {
        &self.temporaries[temporary.0]
    }
}

impl Index<EffectId> for Prelude {
    type Output = Effect;

    fn index(&self, effect: EffectId) -> &Effect {
        &self.effects[effect.0]
    }
}

impl Prelude {
    pub fn now(&self) -> Moment {
        Moment { effects_before: self.effects.len(), guards: self.guards.clone() }
    }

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

    fn leaves_type_open(&self, computation: &Computation) -> bool {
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

    pub fn begin_extent(&self) -> ExtentStart {
        ExtentStart { statement: self.statements.len(), moment: self.now() }
    }

    /// An extent with a `return` in it leaves a scope open. Its values then last until an outer one ends.
    pub fn end_extent(&mut self, ExtentStart { statement, moment }: ExtentStart) {
        if self.effects.len() > moment.effects_before && self.guards.len() == moment.guards.len() {
            self.extents.push(Extent { statements: statement..self.statements.len(), rank: self.extents.len() });
        }
    }

    /// Notes that a variable holds a place, which therefore outlives the extents that have ended.
    pub fn keep(&mut self, place: &Place) {
        for temporary in place.temporaries() {
            self.temporaries[temporary.0].held_past = self.extents.len();
        }
    }

    pub fn definition_mut(&mut self, temporary: Temporary) -> &mut TemporaryDefinition {
        &mut self.temporaries[temporary.0]
    }

    /// Runs plain Rust, and gives the temporary with its value.
    pub fn run(&mut self, effect: Effect) -> Temporary {
        let span = effect.snippet.span;
        self.effects.push(effect);
        self.define(Computation::Effect(EffectId(self.effects.len() - 1)), span)
    }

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
            self.loaded_in_scope.last_mut().into_iter().for_each(|added| added.push(input));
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

    pub fn guards(&self) -> &[Id] {
        &self.guards
    }

    pub fn open(&mut self, condition: Id) {
        Rc::make_mut(&mut self.guards).push(condition);
        self.loaded_in_scope.push(Vec::new());
        self.statements.push(Statement::Open(condition));
    }

    /// Closes scopes until `depth` are left, and gives their conditions, outermost first.
    pub fn close_to(&mut self, depth: usize) -> Vec<Id> {
        for added in self.loaded_in_scope.split_off(depth) {
            self.loaded.retain(|input| !added.contains(input));
            self.statements.push(Statement::Close);
        }
        Rc::make_mut(&mut self.guards).split_off(depth)
    }
}

impl Computation {
    /// The places that it reads, unless it is an effect.
    pub fn places(&self) -> Vec<&Place> {
        match self {
            Self::Copy(place) | Self::Coerced(place) => vec![place],
            Self::Frozen(argument) => argument.places(),
            Self::Unary(_, atom)
            | Self::Cast(atom, _)
            | Self::Truncation { value: atom, .. }
            | Self::Typed(atom, _)
            | Self::InBounds(atom, _) => Vec::from_iter(atom.place()),
            Self::Binary(_, left, right) => left.place().into_iter().chain(right.place()).collect(),
            Self::Method { receiver, args, .. } => {
                receiver.place().into_iter().chain(args.iter().flat_map(Argument::places)).collect()
            }
            Self::Call { args, .. } => args.iter().flat_map(Argument::places).collect(),
            Self::Parameter { .. } | Self::Snapshot(_) | Self::Effect(_) => Vec::new(),
        }
    }
}
