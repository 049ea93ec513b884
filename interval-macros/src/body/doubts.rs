//! Values that the prelude may get wrong for some points of the box.
//!
//! An effect under an undecided condition runs once, though at some points it should not. What it
//! changes is then in doubt, as is all that is computed from that. So is a cast whose operand has
//! been rounded. An input in doubt is widened.

use super::liveness::Live;
use super::{Doubt, Fallback, Flag, Safeguards};
use crate::parse::Manner;
use crate::prelude::{
    Access, AccessId, Computation, Conversion, EffectId, Guards, Load, Moment, Place, Prelude, Reach, Root, Source,
    Statement, Temporary,
};
use interval_core::plan::Op;
use interval_optimizer::{Graph, Id, Kind};
use std::collections::{BTreeMap, BTreeSet};

struct Analysis<'a> {
    safeguards: &'a mut Safeguards,
    prelude: &'a Prelude,
    graph: &'a Graph,
    live: &'a Live,
    of_temporary: BTreeMap<Temporary, Doubt>,
    doubtful_inputs: BTreeSet<usize>,
    /// For the indices that were looked at, since a chain of lookups may use each twice.
    of_index: BTreeMap<(Temporary, usize, Guards), Doubt>,
    /// The effects so far whose value nothing uses.
    for_their_effect: Vec<EffectId>,
    /// The conditions of open scopes that a box can leave undecided.
    undecidable: BTreeSet<Id>,
    /// The outer names that are read as operands, and so are sure to be values.
    operand_names: BTreeSet<&'a str>,
}

/// How the compiler can be made to confirm that an effect leaves a place alone.
#[derive(Clone, Copy)]
enum Confirmation {
    /// By borrowing the place.
    Borrow,
    /// The same, but only if the effect shows it to be a value. A word among a macro's tokens need not be.
    BorrowIfValue,
    /// By calling it through a shared reference.
    SharedCall,
    None,
}

pub fn add(safeguards: &mut Safeguards, prelude: &Prelude, graph: &Graph, live: &Live) {
    let operand_name = |&input: &usize| match &prelude.inputs[input].source {
        Source::Rust { origin: Place { root: Root::Outer(outer), .. }, .. } => outer.spelling.as_deref(),
        _ => None,
    };
    let operand_names = live.inputs.iter().filter_map(operand_name).collect();
    let mut analysis = Analysis {
        safeguards,
        prelude,
        graph,
        live,
        operand_names,
        of_temporary: BTreeMap::new(),
        doubtful_inputs: BTreeSet::new(),
        of_index: BTreeMap::new(),
        for_their_effect: Vec::new(),
        undecidable: BTreeSet::new(),
    };
    for (index, statement) in prelude.statements.iter().enumerate().filter(|&(index, _)| live.statements[index]) {
        match statement {
            Statement::Let(temporary) => analysis.define(*temporary),
            Statement::Load(load) => analysis.load(index, load),
            Statement::Open(condition) => analysis.open(*condition),
            Statement::Close => {}
        }
    }
}

impl Analysis<'_> {
    fn open(&mut self, condition: Id) {
        let is_decided = |id: Id| match self.graph[id].kind {
            Kind::Input(input) => {
                let source = &self.prelude.inputs[input].source;
                let is_bool = matches!(source, Source::Rust { reading, .. } if reading.conversion == Conversion::Truth);
                is_bool && !self.doubtful_inputs.contains(&input)
            }
            Kind::Number(_) | Kind::Op(Op::Select) => true,
            _ => false,
        };
        if !self.graph.reachable(&[condition]).into_iter().all(is_decided) {
            self.undecidable.insert(condition);
        }
    }

    fn define(&mut self, temporary: Temporary) {
        let definition = &self.prelude[temporary];
        let mut doubt = Doubt::new();
        match &definition.computation {
            // Its parts are followed back to where they came from when they are read.
            Computation::Copy(_) => {}
            Computation::Effect(effect) => {
                let is_used = self.live.temporaries.contains(&temporary);
                let taint = self.taint(*effect, is_used);
                if !is_used && !self.prelude[*effect].snippet.only_reports {
                    self.for_their_effect.push(*effect);
                }
                if !taint.is_empty() {
                    doubt.insert(vec![Flag::Tainted(*effect)]);
                }
                self.safeguards.watch(*effect).taint = taint;
            }
            computation => {
                for place in computation.places() {
                    doubt.extend(self.of_place(place, &definition.moment, Confirmation::Borrow));
                }
                if matches!(computation, Computation::Truncation { .. }) {
                    doubt.insert(vec![Flag::Rounded(temporary)]);
                }
            }
        }
        self.of_temporary.insert(temporary, doubt);
    }

    /// When an effect may read something other than it would at a point of the box.
    fn taint(&mut self, id: EffectId, is_used: bool) -> Doubt {
        let effect = &self.prelude[id];
        let (moment, mut taint) = (Moment { effects_before: id.0, guards: effect.guards.clone() }, Doubt::new());
        for access in &effect.accesses {
            // What an unused result was computed from matters only through the changes that it makes.
            let confirmation = if is_used { self.confirmation_for(access) } else { Confirmation::None };
            taint.extend(self.of_place(&access.place, &moment, confirmation));
        }
        for place in effect.places() {
            let is_accessed = effect.accesses.iter().any(|access| access.place.root.may_be(&place.root));
            for place in place.indices().chain((!is_accessed).then_some(place)) {
                taint.extend(self.of_place(place, &moment, Confirmation::None));
            }
        }
        // Code that runs only for its effect may change a `Cell` or a global, which any call may read.
        for &earlier in &self.for_their_effect {
            taint.extend(self.reasons(earlier, &moment).into_iter().map(|reason| vec![Flag::Ran(earlier), reason]));
        }
        taint
    }

    fn confirmation_for(&self, access: &Access) -> Confirmation {
        let name = match &access.place.root {
            Root::Outer(outer) if access.place.projections.is_empty() => outer.spelling.as_deref().unwrap_or_default(),
            _ if access.hole.is_none() => return Confirmation::Borrow,
            _ => "",
        };
        match access.manner {
            Manner::Callee => Confirmation::SharedCall,
            Manner::Receiver => Confirmation::Borrow,
            _ if self.operand_names.contains(name) => Confirmation::Borrow,
            // By convention this is no variable, so nothing changes it. `None` could not be borrowed.
            _ if name.starts_with(char::is_uppercase) => Confirmation::None,
            Manner::InMacro if access.is_whole => Confirmation::BorrowIfValue,
            _ => Confirmation::Borrow,
        }
    }

    fn load(&mut self, statement: usize, load: &Load) {
        let Some(place) = &load.place else { return };
        let doubt = self.of_place(place, &load.moment, Confirmation::Borrow);
        if !doubt.is_empty() {
            let fallback = self.fallback(load, place, &doubt);
            self.doubtful_inputs.insert(load.input);
            self.safeguards.doubtful_loads.insert(statement, (doubt, fallback));
        }
    }

    fn fallback(&mut self, load: &Load, place: &Place, doubt: &Doubt) -> Fallback {
        if doubt.iter().flatten().all(|flag| matches!(flag, Flag::Rounded(_))) {
            let unrounded = place.as_temporary().and_then(|temporary| self.prelude[temporary].unrounded);
            return unrounded.map_or(Fallback::Entire, Fallback::Unrounded);
        }
        // If the last change is the only doubtful one, each point has the value from before it or from after.
        let Some((effect, changed)) = self.last_change(place, &load.moment) else { return Fallback::Entire };
        let is_its_own = |term: &Vec<Flag>| match term[..] {
            [Flag::Ran(own) | Flag::RanMutably(AccessId { effect: own, .. }), Flag::Undecided(_)] => own == effect,
            _ => false,
        };
        let is_borrowed = self.prelude[effect]
            .accesses
            .iter()
            .any(|access| access.is_through_reference && access.place.root.may_be(&changed.root));
        match &self.prelude.inputs[load.input].source {
            Source::Rust { reading, .. } if doubt.iter().all(is_its_own) && !changed.has_index() && !is_borrowed => {
                let earlier_values = &mut self.safeguards.watch(effect).earlier_values;
                earlier_values.push((changed, reading.conversion));
                Fallback::Earlier(effect, earlier_values.len() - 1)
            }
            _ => Fallback::Entire,
        }
    }

    /// The last effect that may have changed a value, and where that lay then.
    fn last_change(&self, place: &Place, moment: &Moment) -> Option<(EffectId, Place)> {
        self.prelude.stays(place, moment.effects_before).into_iter().find_map(|stay| {
            let changes = |effect: &EffectId| {
                !matches!(self.prelude[*effect].reach_by_manner(&stay.place), Reach::Reads | Reach::Unnamed)
            };
            Some((stay.effects.clone().rev().map(EffectId).find(changes)?, stay.place))
        })
    }

    fn of_place(&mut self, place: &Place, moment: &Moment, confirmation: Confirmation) -> Doubt {
        let (stays, mut doubt) = (self.prelude.stays(place, moment.effects_before), Doubt::new());
        for stay in &stays {
            for effect in stay.effects.clone().map(EffectId) {
                let reasons = self.reasons(effect, moment);
                if reasons.is_empty() {
                    continue;
                }
                for change in self.changes(effect, &stay.place, &reasons, confirmation) {
                    doubt.extend(reasons.iter().map(|&reason| vec![change, reason]));
                }
            }
        }
        let origin = &stays[stays.len() - 1].place;
        for index in origin.indices() {
            doubt.extend(self.of_index(index, moment));
        }
        if let Root::Temporary(temporary) = origin.root {
            doubt.extend(self.of_temporary.get(&temporary).into_iter().flatten().cloned());
        }
        doubt
    }

    fn of_index(&mut self, index: &Place, moment: &Moment) -> Doubt {
        let key = index.as_temporary().map(|temporary| (temporary, moment.effects_before, moment.guards.clone()));
        if let Some(known) = key.as_ref().and_then(|key| self.of_index.get(key)) {
            return known.clone();
        }
        let doubt = self.of_place(index, moment, Confirmation::Borrow);
        self.of_index.extend(key.map(|key| (key, doubt.clone())));
        doubt
    }

    /// Why an effect may not have done what it does at the points that get to `moment`.
    fn reasons(&self, effect: EffectId, moment: &Moment) -> Vec<Flag> {
        let guards = self.prelude[effect].guards.iter().copied();
        let undecided = guards.filter(|guard| self.undecidable.contains(guard) && !moment.guards.contains(guard));
        let is_tainted = self.safeguards.watches.get(&effect).is_some_and(|watch| !watch.taint.is_empty());
        undecided.map(Flag::Undecided).chain(is_tainted.then_some(Flag::Tainted(effect))).collect()
    }

    /// The flags for an effect having changed a place. Where there is none, the compiler confirms it.
    fn changes(&mut self, id: EffectId, place: &Place, reasons: &[Flag], confirmation: Confirmation) -> Vec<Flag> {
        let effect = &self.prelude[id];
        let naming = || effect.accesses.iter().filter(|access| access.place.root.may_be(&place.root));
        let is_named = naming().next().is_some();
        let is_value = naming().any(|access| !matches!(access.manner, Manner::InMacro | Manner::Callee));
        match (effect.reach_by_manner(place), confirmation) {
            (Reach::Changes, _) => return vec![Flag::Ran(id)],
            (Reach::IfBorrowedMutably, _) => return Flag::of_mutable_borrows(self.prelude, id, place),
            (Reach::Copies, _) if effect.can_be_asked(place) => {
                return Flag::of_mutable_borrows(self.prelude, id, place);
            }
            (Reach::Unseen, _) if is_named && effect.is_for_its_effect() => return vec![Flag::Ran(id)],
            // It runs at every point, so a refusal would be out of proportion.
            (Reach::Unseen | Reach::Copies, _) if is_named && reasons == [Flag::Tainted(id)] => {
                return vec![Flag::Ran(id)];
            }
            (Reach::Reads, _) | (_, Confirmation::None) => {}
            (_, Confirmation::SharedCall) => {
                self.safeguards.watch(id).stateless_callees.extend(naming().filter_map(|access| access.hole));
            }
            (_, Confirmation::Borrow) if is_named || self.may_have_alias(place, id) => self.safeguards.hold(id, place),
            (_, Confirmation::BorrowIfValue) if is_value => self.safeguards.hold(id, place),
            (_, Confirmation::Borrow | Confirmation::BorrowIfValue) => {}
        }
        Vec::new()
    }

    /// A reference to a temporary can only come from plain Rust that has named it.
    fn may_have_alias(&self, place: &Place, at: EffectId) -> bool {
        let lends = |access: &Access| access.manner != Manner::Shared && access.place.root.may_be(&place.root);
        let mut earlier = self.prelude.effects[..at.0].iter().flat_map(|effect| &effect.accesses);
        matches!(place.root, Root::Outer(_)) || earlier.any(lends)
    }
}
