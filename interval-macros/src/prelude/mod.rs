//! The plain Rust that runs before a plan, in source order, and fills in its inputs.
//!
//! It is data: `evaluate` adds to it, `body` decides what of it is needed, and `emit` writes it.

mod effect;
mod identity;
mod input;
mod place;
mod spelling;
mod temporary;

pub use effect::{Access, AccessId, Argument, Effect, EffectId, EffectKind, Inquiry, Reach};
pub use identity::{Family, Identity, Suspect};
pub use input::{Conversion, Input, Load, Premise, Reading, Source};
pub use place::{Atom, IntegerType, Place, Projection, Root};
pub use temporary::{Computation, Selector, Temporary, TemporaryDefinition};

use identity::Families;
use interval_optimizer::Id;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Index, Range};
use std::rc::Rc;

#[derive(Default)]
pub struct Prelude {
    pub statements: Vec<Statement>,
    pub inputs: Vec<Input>,
    pub effects: Vec<Effect>,
    /// Those that hold an effect, in the order in which they end.
    pub extents: Vec<Extent>,
    temporaries: Vec<TemporaryDefinition>,
    has_open_types: bool,
    has_scopes: bool,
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

/// A point in the run of the prelude.
#[derive(Clone)]
pub struct Moment {
    pub effects_before: usize,
    pub guards: Guards,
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

    /// Runs plain Rust, and gives the temporary with its value.
    pub fn run(&mut self, effect: Effect) -> Temporary {
        let span = effect.snippet.span;
        self.effects.push(effect);
        self.define(Computation::Effect(EffectId(self.effects.len() - 1)), span)
    }

    pub fn guards(&self) -> &[Id] {
        &self.guards
    }

    pub fn has_scopes(&self) -> bool {
        self.has_scopes
    }

    pub fn open(&mut self, condition: Id) {
        self.has_scopes = true;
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
