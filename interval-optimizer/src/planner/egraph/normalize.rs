//! From a rational region of a graph to a fraction over its atoms: the inputs and whatever is not
//! rational or too large to multiply out.

use super::ClassId;
use crate::planner::Budget;
use crate::planner::algebra::{Fraction, Monomial, Polynomial, Slot};
use crate::{Graph, Id, Kind, Limit};
use interval_core::plan::{Builtin, Op};
use std::collections::BTreeMap;

/// The highest power of anything but an input that is multiplied out.
const MAX_EXPANDED_POWER: u32 = 12;

pub struct Normalizer<'a> {
    graph: &'a Graph,
    /// Nodes of one class are one atom.
    class_of: &'a dyn Fn(Id) -> ClassId,
    keep_whole: &'a dyn Fn(Id) -> bool,
    pub budget: &'a Budget,
    atoms: Vec<Id>,
    known: BTreeMap<Id, Fraction>,
}

/// The slots of the sine and the cosine of one angle, and the angle's class.
pub struct SineCosinePair {
    pub sine: Slot,
    pub cosine: Slot,
    pub angle: ClassId,
}

impl<'a> Normalizer<'a> {
    pub fn new(
        graph: &'a Graph,
        class_of: &'a dyn Fn(Id) -> ClassId,
        keep_whole: &'a dyn Fn(Id) -> bool,
        budget: &'a Budget,
    ) -> Self {
        Self { graph, class_of, keep_whole, budget, atoms: Vec::new(), known: BTreeMap::new() }
    }

    /// For a graph that is in no e-graph: each node is a class of its own.
    pub fn without_classes(graph: &'a Graph, budget: &'a Budget) -> Self {
        Self::new(graph, &|id| usize::from(id).into(), &|_| false, budget)
    }

    /// The node in each slot.
    pub fn atoms(&self) -> &[Id] {
        &self.atoms
    }

    fn is_atom(&self, id: Id) -> bool {
        let node = &self.graph[id];
        match node.kind {
            Kind::Number(_) => false,
            Kind::Op(Op::Powi(exponent)) => {
                let of_input = self.graph[node.args[0]].args.is_empty();
                exponent.unsigned_abs() > if of_input { Polynomial::MAX_DEGREE / 2 } else { MAX_EXPANDED_POWER }
            }
            _ => !node.is_rational_op() || (self.keep_whole)(id),
        }
    }

    /// `None` if the region is too large, or divides by what is identically zero.
    pub fn region(&mut self, root: Id) -> Option<Fraction> {
        let ids = self.graph.reachable_until(&[root], |id| self.is_atom(id));
        self.budget.spend(3 * ids.len());
        // Slots in the order of their classes give equal regions equal forms.
        let mut atoms: Vec<_> = ids.iter().copied().filter(|&id| self.is_atom(id)).collect();
        atoms.sort_by_key(|&atom| (self.class_of)(atom));
        for atom in atoms {
            let fraction = self.atom(atom)?;
            self.known.insert(atom, fraction);
        }
        for id in ids {
            if !self.known.contains_key(&id) {
                let fraction = self.operation(id).or_else(|| match self.graph[id].kind {
                    Kind::Op(Op::Powi(_)) => self.atom(id),
                    _ => None,
                })?;
                self.known.insert(id, fraction);
            }
        }
        self.known.get(&root).cloned()
    }

    fn atom(&mut self, id: Id) -> Option<Fraction> {
        let slot = self.atoms.iter().position(|&atom| (self.class_of)(atom) == (self.class_of)(id));
        let slot = slot.unwrap_or(self.atoms.len());
        if !self.budget.allows(Limit::NormalFormSize, slot < Monomial::SLOTS) {
            return None;
        }
        if slot == self.atoms.len() {
            self.atoms.push(id);
        }
        Some(Polynomial::unknown(slot, 1).into())
    }

    fn operation(&self, id: Id) -> Option<Fraction> {
        let budget = self.budget;
        let node = &self.graph[id];
        let arg = |index: usize| &self.known[&node.args[index]];
        match &node.kind {
            Kind::Number(number) => Some(Polynomial::constant(number.clone()).into()),
            Kind::Op(Op::Add) => arg(0).add(arg(1), budget),
            Kind::Op(Op::Sub) => arg(0).add(&arg(1).negated(), budget),
            Kind::Op(Op::Mul) => arg(0).mul(arg(1), budget),
            Kind::Op(Op::Div) => arg(0).mul(&arg(1).recip(budget)?, budget),
            Kind::Op(Op::Neg) => Some(arg(0).negated()),
            Kind::Op(Op::Powi(exponent)) => arg(0).powi(*exponent, budget),
            _ => None,
        }
    }

    fn slot_of(&self, function: Builtin, argument: Id) -> Option<Slot> {
        self.atoms.iter().position(|&atom| {
            let node = &self.graph[atom];
            node.function() == Some(function) && (self.class_of)(node.args[0]) == (self.class_of)(argument)
        })
    }

    pub fn sine_cosine_pairs(&self) -> Vec<SineCosinePair> {
        let pair = |(sine, &atom): (Slot, &Id)| {
            let angle = (self.graph[atom].function() == Some(Builtin::Sin)).then(|| self.graph[atom].args[0])?;
            Some(SineCosinePair { sine, cosine: self.slot_of(Builtin::Cos, angle)?, angle: (self.class_of)(angle) })
        };
        self.atoms.iter().enumerate().filter_map(pair).collect()
    }

    /// The square of an atom, in terms of the others.
    pub fn square_of(&mut self, slot: Slot) -> Option<Polynomial> {
        let budget = self.budget;
        let node = self.graph[self.atoms[slot]].clone();
        let function = node.function()?;
        let partner = |function| Some(Polynomial::unknown(self.slot_of(function, node.args[0])?, 2));
        let square = match function {
            Builtin::Sin => return Some(Polynomial::one().sub(&partner(Builtin::Cos)?, budget)),
            Builtin::Cos => return Some(Polynomial::one().sub(&partner(Builtin::Sin)?, budget)),
            Builtin::Cosh => return Some(Polynomial::one().add(&partner(Builtin::Sinh)?, budget)),
            Builtin::Sqrt => self.region(node.args[0])?,
            Builtin::Abs => self.region(node.args[0])?.powi(2, budget)?,
            Builtin::Hypot => {
                self.region(node.args[0])?.powi(2, budget)?.add(&self.region(node.args[1])?.powi(2, budget)?, budget)?
            }
            _ => return None,
        };
        (square.denominator.is_constant() && square.numerator.degree(slot) == 0).then_some(square.numerator)
    }

    /// The fraction, and what `sqrt(u)² = u`, `sin² + cos² = 1` and their like make of it, if that
    /// has no more terms. Each keeps the value of the numerator and of the denominator at every point.
    pub fn with_relations(&mut self, fraction: Fraction) -> Vec<Fraction> {
        let mut reduced = fraction.clone();
        for slot in fraction.slots().into_iter().filter(|&slot| fraction.degrees().exponent(slot) >= 2) {
            let Some(square) = self.square_of(slot) else { continue };
            let [numerator, denominator] = [&reduced.numerator, &reduced.denominator].map(|part| {
                part.with_square_replaced(slot, &square, self.budget)
                    .filter(|new| new.len() <= part.len())
                    .unwrap_or_else(|| part.clone())
            });
            reduced = Fraction::new(&numerator, &denominator, self.budget).unwrap_or(reduced);
        }
        if reduced == fraction { vec![fraction] } else { vec![reduced, fraction] }
    }
}
