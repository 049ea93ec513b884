//! When two reads of Rust values are one quantity.
//!
//! The algebra cancels a quantity against itself, so calling two different values one loses points.
//! Calling one value two only widens the result.

use super::{
    Argument, Atom, Computation, EffectId, IntegerType, Place, Prelude, Projection, Reach, Root, Selector, Temporary,
};
use crate::known::Primitive;
use crate::parse::OuterId;
use quote::ToTokens;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use syn::Member;

/// Reads with equal identities give the same quantity.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Identity {
    pub family: Family,
    /// What may have changed the value since the family began.
    pub suspects: BTreeSet<Suspect>,
}

/// Reads that are one quantity if their suspects changed nothing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Family(usize);

/// An effect that may have changed a place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Suspect {
    pub effect: EffectId,
    /// Stands for the place, under the name that it had at the time.
    place: Family,
    /// Whether the place only chooses the value, as an index does.
    pub is_indirect: bool,
}

/// A span of time during which a value lay in one place.
pub struct Stay {
    pub place: Place,
    pub effects: Range<usize>,
}

/// How a value came about.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Derivation {
    Outer(OuterId),
    Temporary(Temporary),
    /// A variable as an effect left it.
    Changed(Family, EffectId),
    Field(Family, Field),
    Element(Family, Family),
    Target(Family),
    Integer(i128, IntegerType),
    Literal(String),
    /// These two have the operator as it is written.
    Unary(String, Family),
    Binary(String, Family, Family),
    Cast(Family, Primitive),
    InBounds(Family, usize),
    /// A part or a test, as it is written.
    Part(Family, String),
}

impl Derivation {
    fn of_root(root: &Root) -> Self {
        match root {
            Root::Outer(outer) => Self::Outer(outer.id),
            Root::Temporary(temporary) => Self::Temporary(*temporary),
        }
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Field {
    Named(String),
    Unnamed(u32),
}

#[derive(Default)]
pub struct Families {
    known: BTreeMap<Derivation, Family>,
    suspected_places: BTreeMap<Family, Place>,
    /// By the count of effects so far. A chain of lookups may use each index twice.
    of_temporaries: BTreeMap<(Temporary, usize), Identity>,
}

impl Families {
    fn of(&mut self, derivation: Derivation) -> Family {
        let next = Family(self.known.len());
        *self.known.entry(derivation).or_insert(next)
    }
}

impl Prelude {
    /// Where the value in a place has been, going back through the copies that brought it there.
    pub fn stays(&self, place: &Place, effects_before: usize) -> Vec<Stay> {
        let (mut stays, mut place, mut until) = (Vec::new(), place.clone(), effects_before);
        while let Root::Temporary(temporary) = place.root {
            let since = self[temporary].moment.effects_before;
            let earlier = match &self[temporary].computation {
                Computation::Copy(source) => Some(place.projections.iter().cloned().fold(source.clone(), Place::then)),
                _ => None,
            };
            stays.push(Stay { place, effects: since..until });
            let Some(earlier) = earlier else { return stays };
            (place, until) = (earlier, since);
        }
        stays.push(Stay { place, effects: 0..until });
        stays
    }

    /// The place that a value was first copied from.
    pub fn origin(&self, place: &Place) -> Place {
        self.stays(place, self.effects.len()).pop().expect("there is a first stay").place
    }

    pub(super) fn identity(&mut self, place: &Place) -> Identity {
        let (mut suspects, mut stays) = (Vec::new(), self.stays(place, self.effects.len()).into_iter().peekable());
        loop {
            let Stay { place, effects } = stays.next().expect("the last stay ends the loop");
            let mut change = None;
            for effect in effects.rev().map(EffectId) {
                match self[effect].reach(&place) {
                    Reach::Reads | Reach::Unnamed => {}
                    Reach::Copies | Reach::Unseen | Reach::IfBorrowedMutably => {
                        suspects.push(self.suspect(effect, &place))
                    }
                    Reach::Changes => {
                        change = Some(effect);
                        break;
                    }
                }
            }
            if change.is_some() || stays.peek().is_none() {
                let mut identity = self.identity_of_root(&place.root, change);
                identity.suspects.extend(suspects);
                return self.projected(identity, &place.projections);
            }
        }
    }

    fn suspect(&mut self, effect: EffectId, place: &Place) -> Suspect {
        let root = self.families.of(Derivation::of_root(&place.root));
        let family = self.projected(Identity { family: root, suspects: BTreeSet::new() }, &place.projections).family;
        self.families.suspected_places.entry(family).or_insert_with(|| place.clone());
        Suspect { effect, place: family, is_indirect: false }
    }

    pub fn suspected_place(&self, suspect: Suspect) -> &Place {
        &self.families.suspected_places[&suspect.place]
    }

    fn identity_of_root(&mut self, root: &Root, change: Option<EffectId>) -> Identity {
        if let (Root::Temporary(temporary), None) = (root, change)
            && let Some(identity) = &self[*temporary].identity
        {
            return identity.clone();
        }
        let family = self.families.of(Derivation::of_root(root));
        let family = change.map_or(family, |effect| self.families.of(Derivation::Changed(family, effect)));
        Identity { family, suspects: BTreeSet::new() }
    }

    /// A reference and its target are one quantity. Further in, a `*` may choose between two fields of one name.
    fn projected(&mut self, mut identity: Identity, projections: &[Projection]) -> Identity {
        let selects = |step: &Projection| matches!(step, Projection::Field(_) | Projection::Index(..));
        for projection in &projections[..projections.iter().rposition(selects).map_or(0, |last| last + 1)] {
            let derivation = match projection {
                Projection::Field(Member::Named(name)) => {
                    Derivation::Field(identity.family, Field::Named(name.to_string()))
                }
                Projection::Field(Member::Unnamed(index)) => {
                    Derivation::Field(identity.family, Field::Unnamed(index.index))
                }
                Projection::Index(index, _) => {
                    Derivation::Element(identity.family, self.operand(index, &mut identity.suspects))
                }
                Projection::Deref => Derivation::Target(identity.family),
                Projection::Borrow(_) => continue,
            };
            identity.family = self.families.of(derivation);
        }
        identity
    }

    /// The family of something that a value is computed from. Its suspects are the value's too.
    fn operand(&mut self, atom: &Atom, suspects: &mut BTreeSet<Suspect>) -> Family {
        let derivation = match atom {
            Atom::Integer(value, ty) => Derivation::Integer(*value, *ty),
            Atom::Bool(truth) => Derivation::Literal(truth.to_string()),
            Atom::Literal(literal) => Derivation::Literal(literal.to_token_stream().to_string()),
            Atom::Place(place) => {
                let key = place.as_temporary().map(|temporary| (temporary, self.effects.len()));
                let known = key.and_then(|key| self.families.of_temporaries.get(&key).cloned());
                let identity = known.unwrap_or_else(|| self.identity(place));
                self.families.of_temporaries.extend(key.map(|key| (key, identity.clone())));
                suspects.extend(identity.suspects.into_iter().map(|suspect| Suspect { is_indirect: true, ..suspect }));
                return identity.family;
            }
        };
        self.families.of(derivation)
    }

    /// `None` if computing it again may give another value.
    pub(super) fn identity_of_result(&mut self, computation: &Computation) -> Option<Identity> {
        // Its value may depend on its type, which only a later use settles.
        if self.leaves_type_open(computation) {
            return None;
        }
        let mut suspects = BTreeSet::new();
        let mut operand = |atom: &Atom| self.operand(atom, &mut suspects);
        let derivation = match computation {
            Computation::Unary(op, atom) => Derivation::Unary(op.to_token_stream().to_string(), operand(atom)),
            Computation::Binary(op, left, right) => {
                Derivation::Binary(op.to_token_stream().to_string(), operand(left), operand(right))
            }
            Computation::Cast(value, to) | Computation::Truncation { value, to, .. } => {
                Derivation::Cast(operand(value), *to)
            }
            Computation::Frozen(Argument::Atom(Atom::Integer(value, ty))) => Derivation::Integer(*value, *ty),
            Computation::InBounds(index, length) => Derivation::InBounds(operand(index), *length),
            Computation::Part(whole, selector) => {
                let selector = match selector {
                    Selector::Accessor(name) => name.to_string(),
                    Selector::Variant(variant, member) => {
                        format!("{}{} {}", variant.imports, variant.path, member.to_token_stream())
                    }
                    Selector::Success => "?".to_owned(),
                    Selector::Component(_, index) => index.to_string(),
                    Selector::Slice { .. } => return None,
                };
                Derivation::Part(operand(&Atom::Place(whole.clone())), selector)
            }
            Computation::Matches(value, pattern) => {
                let pattern =
                    pattern.as_ref().map_or_else(String::new, |pattern| format!("{}{}", pattern.imports, pattern.path));
                Derivation::Part(operand(&Atom::Place(value.clone())), format!("is {pattern}"))
            }
            Computation::Length(table) => Derivation::Part(operand(&Atom::Place(table.clone())), "len()".to_owned()),
            Computation::Typed(atom @ Atom::Place(_), _) => return Some(Identity { family: operand(atom), suspects }),
            _ => return None,
        };
        Some(Identity { family: self.families.of(derivation), suspects })
    }
}
