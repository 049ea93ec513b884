//! Runs plain Rust, with the formula's values in the holes of its code.

use super::Builder;
use super::arithmetic::Sited;
use crate::evaluate::value::{Exact, Opaque, Value};
use crate::parse::{Borrow, Manner, Mention, Snippet};
use crate::prelude::{Access, Argument, Atom, Computation, Effect, EffectKind, Inquiry, Place, Projection, Root};
use crate::site::Site;
use std::collections::BTreeMap;
use std::rc::Rc;
use syn::Result;

/// What one mention in a snippet stands for.
pub enum Mentioned {
    Outer(Place),
    Variable { value: Value, is_constant: bool },
}

impl Builder {
    /// A value for plain Rust to use. A number of the formula becomes its enclosure as written.
    fn argument(&mut self, value: &Value, site: Site) -> Result<Argument> {
        let real = match value {
            Value::Array(array) if array.constant.is_some() => self.real(value, site)?,
            Value::Tuple(_) | Value::Array(_) => {
                let parts = value.parts().unwrap_or_default().iter().map(|part| self.argument(part, site));
                let parts = parts.collect::<Result<_>>()?;
                return Ok(if matches!(value, Value::Tuple(_)) {
                    Argument::Tuple(parts)
                } else {
                    Argument::Array(parts)
                });
            }
            Value::Untyped(untyped) if untyped.refusal.is_none() => match untyped.integer.value {
                Exact::Known(known) if !untyped.readings_differ => {
                    return Ok(Argument::Atom(Atom::Integer(known, untyped.integer.ty)));
                }
                _ => self.real(value, site)?,
            },
            Value::Real(_) | Value::Returned(_) | Value::Never => self.real(value, site)?,
            Value::Borrowed(_) => return Err(site.error(CANNOT_CHANGE)),
            _ => return self.integer_atom(&Sited { value: value.clone(), site }).map(Argument::Atom),
        };
        Ok(Argument::Atom(Atom::Place(self.prelude.define(Computation::Snapshot(real), site.span()).into())))
    }

    /// The same in a variable that cannot be changed, so that no change to a mere copy goes unnoticed.
    fn frozen(&mut self, value: &Value, argument: Argument, site: Site) -> Atom {
        match argument {
            Argument::Atom(atom @ Atom::Place(_)) if !is_exact(value) => atom,
            other => Atom::Place(self.prelude.define(Computation::Frozen(other), site.span()).into()),
        }
    }

    pub fn plain_expression(&mut self, snippet: &Rc<Snippet>, mentioned: Vec<Mentioned>) -> Result<Opaque> {
        self.run(EffectKind::Expression, Vec::new(), snippet, mentioned)
    }

    pub fn plain_slice(&mut self, base: &Place, range: &Rc<Snippet>, mentioned: Vec<Mentioned>) -> Result<Opaque> {
        self.run(EffectKind::Slice(base.clone()), vec![access(base, Manner::Shared)], range, mentioned)
    }

    pub fn plain_method(
        &mut self,
        receiver: &Sited,
        call: &crate::parse::MethodCall,
        args: &Rc<Snippet>,
        mentioned: Vec<Mentioned>,
    ) -> Result<Opaque> {
        let accesses = match &receiver.value {
            Value::Opaque(opaque) => {
                let inquiry = args.probe.clone().map(|probe| Inquiry::Method(opaque.place.clone(), probe));
                vec![Access { inquiry, ..access(&opaque.place, Manner::of_receiver(&call.name)) }]
            }
            other => accesses_to_parts(other),
        };
        let receiver = match self.argument(&receiver.value, receiver.site)? {
            Argument::Atom(atom @ Atom::Literal(_)) => atom,
            Argument::Atom(atom @ Atom::Place(_)) if !is_exact(&receiver.value) => atom,
            other => behind_shared_reference(self.frozen(&receiver.value, other, Site::at(call.name.span()))),
        };
        let kind = EffectKind::Method { receiver, name: call.name.clone(), turbofish: call.turbofish.clone() };
        self.run(kind, accesses, args, mentioned)
    }

    fn run(
        &mut self,
        kind: EffectKind,
        mut accesses: Vec<Access>,
        snippet: &Rc<Snippet>,
        mentioned: Vec<Mentioned>,
    ) -> Result<Opaque> {
        let (mut fillings, mut frozen) = (BTreeMap::new(), BTreeMap::new());
        for (hole, (mention, mentioned)) in snippet.mentions.iter().zip(mentioned).enumerate() {
            let (value, is_constant) = match mentioned {
                Mentioned::Variable { value: Value::Opaque(opaque), .. } if mention.manner != Manner::Pattern => {
                    accesses.push(access_by(snippet, hole, &opaque.place));
                    fillings.insert(hole, Argument::Atom(Atom::Place(opaque.place.clone())));
                    continue;
                }
                Mentioned::Variable { value, is_constant } => (value, is_constant),
                Mentioned::Outer(place) => {
                    accesses.push(access_by(snippet, hole, &place));
                    fillings.extend(
                        (mention.manner == Manner::Callee).then_some((hole, Argument::Atom(Atom::Place(place)))),
                    );
                    continue;
                }
            };
            accesses.extend(accesses_to_parts(&value));
            let filling = match frozen.get(&mention.variable()) {
                Some(same) if snippet.may_bind_in_place && mention.manner != Manner::Mutable => Argument::clone(same),
                _ => self.filling(&value, is_constant, mention, snippet)?,
            };
            frozen.insert(mention.variable(), filling.clone());
            fillings.insert(hole, filling);
        }
        accesses.extend(self.through_references(&accesses));
        let guards = self.prelude.now().guards;
        let result = self.prelude.run(Effect {
            kind,
            snippet: snippet.clone(),
            fillings,
            accesses,
            guards,
            is_statement: false,
        });
        Ok(Opaque::new(result, snippet.span, self.kind_of_results))
    }

    /// What stands for one of the formula's own values.
    fn filling(&mut self, value: &Value, is_constant: bool, mention: &Mention, snippet: &Snippet) -> Result<Argument> {
        let site = Site::at(mention.name.span());
        if mention.manner == Manner::Mutable {
            let holds_rust_values = value.any_leaf(&|leaf| matches!(leaf, Value::Opaque(_)));
            return Err(site.error(if holds_rust_values { CANNOT_CHANGE_PARTS } else { CANNOT_CHANGE }));
        }
        let argument = self.argument(value, site)?;
        let is_literal = matches!(argument, Argument::Atom(Atom::Integer(..) | Atom::Bool(_) | Atom::Literal(_)));
        if mention.manner == Manner::Pattern && !is_literal {
            return Err(site.error("plain Rust cannot match on this constant; declare it outside the formula"));
        }
        let is_only_read = !snippet.may_bind_in_place && mention.manner != Manner::Receiver;
        Ok(if is_literal && (is_constant || is_only_read) {
            argument
        } else {
            Argument::Atom(self.frozen(value, argument, site))
        })
    }

    /// Code that uses a `&mut` which the formula took may change what that refers to.
    fn through_references(&self, accesses: &[Access]) -> Vec<Access> {
        let is_mutable_borrow = |step: &Projection| matches!(step, Projection::Borrow(Borrow::Mutable));
        let mut targets = Vec::new();
        for Access { place, .. } in accesses.iter().filter(|access| access.manner != Manner::Shared) {
            for stay in self.prelude.stays(place, self.prelude.effects.len()) {
                let Root::Temporary(temporary) = stay.place.root else { continue };
                if let Computation::Copy(source) = &self.prelude[temporary].computation
                    && source.projections.iter().any(is_mutable_borrow)
                {
                    targets.push(Access { is_through_reference: true, ..access(source, Manner::Mutable) });
                }
            }
        }
        targets
    }
}

/// Such a value may share its place with others.
fn is_exact(value: &Value) -> bool {
    matches!(value, Value::Integer(_) | Value::Truth(_))
}

/// A `&mut self` method then gets an error that does not advise declaring our variable `mut`.
fn behind_shared_reference(mut atom: Atom) -> Atom {
    if let Atom::Place(place) = &mut atom {
        place.projections.extend([Projection::Borrow(Borrow::Shared), Projection::Deref]);
    }
    atom
}

const CANNOT_CHANGE: &str = "plain Rust cannot change a variable of the formula; assign to it with `=`";
const CANNOT_CHANGE_PARTS: &str = "plain Rust cannot change an array or tuple of the formula; \
    assign to it with `=`, or borrow one struct in it with `let part = &mut ..`";

fn access(place: &Place, manner: Manner) -> Access {
    let borrows_mutably = place.projections.iter().any(|step| matches!(step, Projection::Borrow(Borrow::Mutable)));
    let manner = if borrows_mutably { Manner::Mutable } else { manner };
    Access {
        place: place.before_indices(),
        is_whole: !place.has_index(),
        manner,
        inquiry: None,
        is_through_reference: false,
        hole: None,
    }
}

fn access_by(snippet: &Snippet, hole: usize, root: &Place) -> Access {
    let mention = &snippet.mentions[hole];
    let place = mention.fields.iter().cloned().map(Projection::Field).fold(root.clone(), Place::then);
    let access = access(&place, mention.manner);
    let is_whole = access.is_whole && mention.is_whole;
    let inquiry = match &mention.probe {
        Some(probe) => Some(Inquiry::Method(place, probe.clone())),
        None => (is_whole && access.manner == Manner::Value && !snippet.may_bind_in_place).then_some(Inquiry::Type),
    };
    Access { is_whole, inquiry, hole: (mention.manner == Manner::Callee).then_some(hole), ..access }
}

/// A tuple or an array reaches plain Rust with a copy of each Rust value in it.
fn accesses_to_parts(value: &Value) -> Vec<Access> {
    match value {
        Value::Opaque(opaque) => vec![access(&opaque.place, Manner::Value)],
        _ => value.parts().unwrap_or_default().iter().flat_map(accesses_to_parts).collect(),
    }
}
