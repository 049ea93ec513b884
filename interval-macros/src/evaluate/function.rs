//! Runs an annotated function, and makes its panics and failures part of the formula.

use super::frames::Frame;
use super::signature::{Role, Signature};
use super::value::Value;
use super::{Evaluated, Evaluator};
use crate::items::FunctionId;
use crate::parse::{self, Assumption, Definition, OuterKind, Parsed, Root, TypeId, TypeKind};
use crate::prelude::{Conversion, Projection, Source, Temporary};
use crate::site::Site;
use interval_core::plan::Op;
use interval_optimizer::{Id, Kind, Rational};
use std::collections::BTreeSet;
use std::rc::Rc;
use syn::Result;

/// What a method's `self` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Receiver {
    Exact,
    /// The twin, whose fields are intervals.
    Bounds,
}

/// A type that is out of sight may be an alias of a float. If the body uses it so, it is read again as one.
pub fn function(root: &Root<'_>, receiver: Receiver) -> Result<(Parsed, Signature, Evaluated)> {
    let mut real_names = BTreeSet::new();
    loop {
        let parsed = parse::function(root, &real_names);
        let mut evaluator = Evaluator::new(&parsed, OuterKind::Constant);
        let mut found = evaluator.unseen_results(root.id);
        let outcome = found.is_subset(&real_names).then(|| evaluator.root(root.id, receiver, &mut found));
        if let Some(outcome) = outcome.filter(|_| found.is_subset(&real_names)) {
            let (signature, outputs) = match evaluator.errors.combined(outcome.as_ref().err().cloned()) {
                Some(error) => return Err(error),
                None => outcome?,
            };
            let evaluated = evaluator.finish(outputs, signature.result.clone());
            return Ok((parsed, signature, evaluated));
        }
        real_names.extend(found);
    }
}

/// As much of the signature as can be told without the body. Errors are left out.
pub fn signature_of(root: &Root<'_>, receiver: Receiver) -> (Parsed, Signature) {
    let first = parse::function(root, &BTreeSet::new());
    let parsed = parse::function(root, &Evaluator::new(&first, OuterKind::Constant).unseen_results(root.id));
    let signature = Evaluator::new(&parsed, OuterKind::Constant).enter_root(root.id, receiver);
    (parsed, signature)
}

impl Evaluator<'_> {
    /// The spelling of a type out of sight that may be a float, or an array of one.
    fn unseen_name(&self, ty: TypeId) -> Option<String> {
        match &self.tree[ty].kind {
            TypeKind::Reference(_, inner) | TypeKind::Array { element: inner, .. } | TypeKind::Optional(inner) => {
                self.unseen_name(*inner)
            }
            TypeKind::Named => {
                let path: syn::Path = syn::parse2(self.tree[ty].tokens.clone()).ok()?;
                let last = path.segments.last().filter(|last| last.arguments.is_none() && last.ident != "Self")?;
                let is_struct = ["struct", "enum"]
                    .iter()
                    .any(|keyword| crate::surroundings::is_declared_in_crate(&last.ident, keyword));
                (!is_struct).then(|| self.tree[ty].tokens.to_string())
            }
            _ => None,
        }
    }

    fn unseen_results(&self, id: FunctionId) -> BTreeSet<String> {
        let Some(result) = self.tree.functions[&id].result else { return BTreeSet::new() };
        let parts = if let TypeKind::Tuple(parts) = &self.tree[result].kind { parts.clone() } else { vec![result] };
        parts.into_iter().filter_map(|part| self.unseen_name(part)).collect()
    }

    fn enter_root(&mut self, id: FunctionId, receiver: Receiver) -> Signature {
        let definition = &self.tree.functions[&id];
        self.frames[0] = Frame { function: Some(id), scope: definition.context.scope, ..Frame::default() };
        self.frames[0].generics = Rc::new(self.generics_of_root(definition));
        self.signature(definition, receiver)
    }

    fn root(
        &mut self,
        id: FunctionId,
        receiver: Receiver,
        real_names: &mut BTreeSet<String>,
    ) -> Result<(Signature, Vec<Id>)> {
        let definition = &self.tree.functions[&id];
        self.used.functions.insert(id);
        let signature = self.enter_root(id, receiver);
        let passed = self.bind_parameters(definition, &signature)?;
        self.check_slices(definition, &signature);
        if let Err(error) = self.apply_hints(self.hints) {
            self.failed(error);
        }
        let site = definition.result.map_or(Site::of(&definition.name), |result| self.tree[result].site);
        let value = self.body(definition.body, site)?;
        if self.errors.has_any() {
            return Ok((signature, Vec::new()));
        }
        let outputs = self.outputs(value, &signature, site)?;
        real_names.extend(
            passed
                .into_iter()
                .filter(|&(temporary, _)| self.is_read_as_real(temporary, &outputs))
                .filter_map(|(_, ty)| self.unseen_name(ty)),
        );
        self.check_inputs(&outputs);
        Ok((signature, outputs))
    }

    /// A slice is passed through, which is of no use if there is no other real.
    fn check_slices(&mut self, definition: &Definition, signature: &Signature) {
        for (parameter, (_, ty)) in signature.parameters.iter().zip(&definition.parameters) {
            let is_of_reals = self
                .element_of_slice(*ty)
                .is_some_and(|element| self.shape(element).is_ok_and(|shape| shape.is_some()));
            if is_of_reals && matches!(parameter.role, Role::Passed) && signature.real_count() == 0 {
                let message = format!(
                    "a plan is made for one length of this slice; give it, as in `#[enclose({}.len() = 3)]`",
                    parameter.name
                );
                self.failed(self.tree[*ty].site.error(message));
            }
        }
    }

    fn outputs(&mut self, mut value: Value, signature: &Signature, site: Site) -> Result<Vec<Id>> {
        self.builder.prelude.close_to(0);
        if signature.is_optional {
            value = self.unwrapped(&value, site)?;
        }
        let reals = self.reals_of(&value, &signature.result, site)?;
        let (panics, is_unfinished) = (self.builder.any(&self.panics), self.builder.any(&self.unfinished));
        self.labels.insert(is_unfinished, "needs_more_rounds".to_owned());
        let half = self.builder.graph.number(&Rational::integer(1) / &Rational::integer(2));
        let output = |real: Id| {
            let may_fail = self.unused_failures(real);
            let panics = self.builder.or(panics, may_fail);
            let (real, is_nan) = self.builder.without_nan(real);
            let fails = self.builder.or(panics, is_nan);
            let (mut real, holds) = (real.unwrap_or(self.builder.no), self.builder.not(fails));
            if holds != self.builder.yes {
                real = self.builder.graph.op(Op::IfOrdered, &[real, half, holds]);
            }
            // What was computed after too few rounds says nothing, not even of a panic.
            let anything = if is_unfinished == self.builder.no { real } else { self.builder.anything() };
            self.builder.select(is_unfinished, anything, real)
        };
        let outputs = reals.into_iter().map(output).collect();
        Ok(self.deciding_once(outputs))
    }

    fn live_inputs(&self, outputs: &[Id]) -> Vec<usize> {
        let input = |id: Id| if let Kind::Input(input) = self.builder.graph[id].kind { Some(input) } else { None };
        self.builder.graph.reachable(outputs).into_iter().filter_map(input).collect()
    }

    fn is_read_as_real(&self, parameter: Temporary, outputs: &[Id]) -> bool {
        self.live_inputs(outputs).into_iter().any(|input| match &self.builder.prelude.inputs[input].source {
            Source::Rust { reading, place, .. } => {
                let is_whole = !place.projections.iter().any(|step| matches!(step, Projection::Field(_)));
                reading.conversion == Conversion::Real && is_whole && place.temporaries().first() == Some(&parameter)
            }
            _ => false,
        })
    }

    /// Refuses what Rust would get wrong for the formula, and says what must hold of each call.
    fn check_inputs(&mut self, outputs: &[Id]) {
        let prelude = &self.builder.prelude;
        let (mut errors, mut pending, mut seen) = (Vec::new(), Vec::new(), BTreeSet::new());
        for input in self.live_inputs(outputs) {
            let Source::Rust { reading, place, .. } = &prelude.inputs[input].source else { continue };
            let rounded = prelude.unseen_code_behind(place).filter(|_| reading.conversion == Conversion::Real);
            errors.extend(rounded.map(|span| Site::at(span).error(super::builder::WOULD_ROUND)));
            pending.extend(place.temporaries());
        }
        while let Some(temporary) = pending.pop() {
            if seen.insert(temporary) {
                let is_open = self.builder.open_types.contains(&temporary)
                    && prelude[temporary].settled_type == crate::prelude::IntegerType::Unstated;
                errors.extend(is_open.then(|| {
                    Site::at(prelude[temporary].span).error(
                        "the macro cannot see the type of this integer; give its literal a suffix, as in `1_u32`",
                    )
                }));
                pending
                    .extend(prelude.places_read_by(temporary).into_iter().flat_map(crate::prelude::Place::temporaries));
            }
        }
        errors.into_iter().for_each(|error| drop(self.failed(error)));
        let callee =
            |id: Id| if let Kind::Call(call) = &self.builder.graph[id].kind { Some(call.callee) } else { None };
        let called: BTreeSet<_> = self.builder.graph.reachable(outputs).into_iter().filter_map(callee).collect();
        self.used.assumptions.extend(
            called.into_iter().map(|callee| Assumption::Optional { callee, holds: self.callees[callee].is_optional }),
        );
    }
}
