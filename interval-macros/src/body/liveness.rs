//! What of the prelude is needed: all effects, and whatever they or the formula read.
//!
//! Evaluation records every reading of a value that a later use might choose, so most of it is not.

use crate::prelude::{Computation, Load, Place, Prelude, Premise, Projection, Source, Statement, Temporary};
use interval_optimizer::{Graph, Id, Kind};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Live {
    /// For each statement, whether it runs. For the two ends of a scope, whether its condition is tested.
    pub statements: Vec<bool>,
    pub inputs: BTreeSet<usize>,
    /// The temporaries that something reads.
    pub temporaries: BTreeSet<Temporary>,
}

pub fn inputs_of(graph: &Graph, roots: &[Id]) -> BTreeSet<usize> {
    let input = |id: Id| if let Kind::Input(input) = graph[id].kind { Some(input) } else { None };
    graph.reachable(roots).into_iter().filter_map(input).collect()
}

/// A scope that the backward walk is inside of.
struct Scope {
    end: usize,
    /// Whether running it could panic or have an effect, so that its condition must be tested.
    needs_guard: bool,
}

impl Live {
    pub fn of(prelude: &Prelude, graph: &Graph, outputs: &[Id]) -> Self {
        let mut live = Self { statements: vec![false; prelude.statements.len()], ..Self::default() };
        let parameters = prelude.inputs.iter().take_while(|input| matches!(input.source, Source::Parameter(_)));
        live.inputs.extend((0..parameters.count()).chain(inputs_of(graph, outputs)));
        let mut scopes = Vec::new();
        for (index, statement) in prelude.statements.iter().enumerate().rev() {
            let needs_guard = match statement {
                Statement::Let(temporary) if live.is_needed(prelude, *temporary) => {
                    live.add_definition(prelude, graph, *temporary);
                    live.statements[index] = true;
                    true
                }
                Statement::Load(load) if live.inputs.contains(&load.input) => {
                    live.add_load(prelude, graph, load);
                    live.statements[index] = true;
                    needs_guard(prelude, load)
                }
                Statement::Close => {
                    scopes.push(Scope { end: index, needs_guard: false });
                    continue;
                }
                Statement::Open(condition) => {
                    let Scope { end, needs_guard } = scopes.pop().expect("scopes are balanced");
                    if needs_guard {
                        live.inputs.extend(inputs_of(graph, &[*condition]));
                        (live.statements[index], live.statements[end]) = (true, true);
                    }
                    needs_guard
                }
                _ => continue,
            };
            if let Some(scope) = scopes.last_mut() {
                scope.needs_guard |= needs_guard;
            }
        }
        live
    }

    fn is_needed(&self, prelude: &Prelude, temporary: Temporary) -> bool {
        self.temporaries.contains(&temporary)
            || matches!(
                prelude[temporary].computation,
                Computation::Effect(_)
                    | Computation::Confirmation(..)
                    | Computation::WithoutCells(_)
                    | Computation::SharedCall { .. }
                    | Computation::OpenCall { .. }
            )
    }

    fn add_definition(&mut self, prelude: &Prelude, graph: &Graph, temporary: Temporary) {
        let computation = &prelude[temporary].computation;
        self.temporaries.extend(prelude.places_read_by(temporary).into_iter().flat_map(Place::temporaries));
        if let Computation::Snapshot(node) | Computation::Truncation { real: node, .. } = computation {
            self.inputs.extend(inputs_of(graph, &[*node]));
        }
    }

    fn add_load(&mut self, prelude: &Prelude, graph: &Graph, load: &Load) {
        if let Source::AreIntegers(premises) = &prelude.inputs[load.input].source {
            let operand = |premise: &Premise| if let Premise::Operand(input) = premise { Some(*input) } else { None };
            self.inputs.extend(premises.iter().filter_map(operand));
        }
        let Some(place) = &load.place else { return };
        self.temporaries.extend(place.temporaries());
        if let Some(unrounded) = place.as_temporary().and_then(|temporary| prelude[temporary].unrounded) {
            self.inputs.extend(inputs_of(graph, &[unrounded]));
        }
    }
}

fn needs_guard(prelude: &Prelude, load: &Load) -> bool {
    let may_panic = |step: &Projection| matches!(step, Projection::Index(..) | Projection::Deref);
    match (&prelude.inputs[load.input].source, &load.place) {
        (Source::Rust { reading, .. }, Some(place)) => {
            reading.only_under.is_some() || place.projections.iter().any(may_panic)
        }
        _ => false,
    }
}
