//! The third stage: the formula, and what the prelude must do for its inputs to be right.

mod doubts;
mod lifetimes;
mod liveness;
mod rereads;
mod safeguards;

pub use lifetimes::Lifetimes;
pub use liveness::Live;
pub use rereads::Rereads;
pub use safeguards::{Doubt, Fallback, Flag, Hold, Safeguards};

use crate::evaluate::{Callee, Evaluated, Shape, Used};
use crate::limits::{MAX_OPERANDS, MAX_OPERATIONS, too_many};
use crate::parse::{Parsed, Tree};
use crate::prelude::{Prelude, Source};
use interval_core::plan::Op;
use interval_optimizer::{Formula, Graph, Id, Kind, Program};
use std::collections::{BTreeMap, BTreeSet};
use syn::Result;

/// A formula and the plain Rust that supplies its inputs.
pub struct Body {
    /// Holds whatever the prelude finds.
    pub formula: Formula,
    /// A simpler one for the usual case: that no reread value has changed, and no division is one of
    /// integers. It has the same inputs.
    pub usual_formula: Option<Formula>,
    pub shape: Shape,
    pub callees: Vec<Callee>,
    pub tree: Tree,
    pub used: Used,
    pub prelude: Prelude,
    pub live: Live,
    pub lifetimes: Lifetimes,
    pub safeguards: Safeguards,
    /// The prelude's inputs on which the usual case has conditions.
    pub usual_zeros: BTreeSet<usize>,
    graph: Graph,
    /// The formula's input for each of the prelude's that is needed.
    slots: BTreeMap<usize, usize>,
}

/// What stands for one of the prelude's inputs in a program.
enum Substitute {
    Slot(usize),
    Zero,
}

/// Calls a field of `self` by its own name, unless that is taken.
fn drop_self(names: Vec<&mut String>) {
    let taken: BTreeSet<_> = names.iter().map(|name| name.to_string()).collect();
    for name in names {
        let is_clear = |field: &&str| field.starts_with(char::is_alphabetic) && !taken.contains(*field);
        if let Some(field) = name.strip_prefix("self.").filter(is_clear) {
            *name = field.to_owned();
        }
    }
}

impl Body {
    pub fn new(parsed: Parsed, evaluated: Evaluated) -> Result<Self> {
        let Evaluated { graph, prelude, outputs, shape, callees, labels, used } = evaluated;
        let live = Live::of(&prelude, &graph, &outputs);
        let in_formula = liveness::inputs_of(&graph, &outputs);
        let safeguards = Safeguards::of(&prelude, &graph, &live, &in_formula);
        let is_type_test = |input: &usize| matches!(prelude.inputs[*input].source, Source::AreIntegers(_));
        let usual_zeros: BTreeSet<_> = in_formula.iter().copied().filter(is_type_test).collect();

        let (slots, kept) = numbered_inputs(&live, &safeguards);
        let (mut names, mut labels) = (Vec::from_iter(kept.iter().map(|&input| prelude.spelling(input))), labels);
        labels.retain(|&id, _| !graph[id].args.is_empty());
        // `interval!` shows its operands as they are written.
        if !parsed.tree.functions.is_empty() {
            drop_self(names.iter_mut().chain(labels.values_mut()).collect());
        }
        let formula_with = |substitute: &dyn Fn(usize) -> Substitute| {
            let (program, new_ids) = program(&graph, &outputs, kept.len(), substitute);
            let label = |(id, name): (&Id, &String)| Some((*new_ids.get(id)?, name.clone()));
            Formula {
                labels: labels.iter().filter_map(label).filter(|(id, _)| !program.graph[*id].args.is_empty()).collect(),
                program,
                operands: kept.iter().map(|&input| prelude.inputs[input].operand).collect(),
                names: names.clone(),
                effort: parsed.options.effort.unwrap_or_default(),
            }
        };
        let first_reads: BTreeMap<_, _> = safeguards.rereads.iter().flat_map(Rereads::later_with_first).collect();
        let usual = |input: usize| {
            let first_read = first_reads.get(&input).unwrap_or(&input);
            if usual_zeros.contains(&input) { Substitute::Zero } else { Substitute::Slot(slots[first_read]) }
        };
        let formula = formula_with(&|input| Substitute::Slot(slots[&input]));
        let usual_formula = (!usual_zeros.is_empty() || !first_reads.is_empty()).then(|| formula_with(&usual));

        let smallest = &usual_formula.as_ref().unwrap_or(&formula).program;
        if smallest.graph.reachable(&smallest.outputs).len() > MAX_OPERATIONS {
            return Err(too_many(MAX_OPERATIONS, "operations"));
        }
        if kept.len() - usual_zeros.len() - first_reads.len() > MAX_OPERANDS {
            return Err(too_many(MAX_OPERANDS, "operands"));
        }
        let (tree, lifetimes) = (parsed.tree, Lifetimes::of(&prelude, &live));
        Ok(Self {
            formula,
            usual_formula,
            shape,
            callees,
            tree,
            used,
            prelude,
            live,
            lifetimes,
            safeguards,
            usual_zeros,
            graph,
            slots,
        })
    }

    pub fn slot(&self, input: usize) -> usize {
        self.slots[&input]
    }

    /// A node that the prelude needs, over the formula's inputs.
    pub fn program_of(&self, node: Id) -> Program {
        program(&self.graph, &[node], self.formula.operands.len(), &|input| Substitute::Slot(self.slot(input))).0
    }
}

/// The formula's input for each of the prelude's that is needed, and the reverse. Those that are proved
/// equal share one.
fn numbered_inputs(live: &Live, safeguards: &Safeguards) -> (BTreeMap<usize, usize>, Vec<usize>) {
    let mut slots = BTreeMap::new();
    let mut kept = Vec::new();
    for &input in &live.inputs {
        let slot = match safeguards.proved_equal.get(&input) {
            Some(first) => slots[first],
            None => {
                kept.push(input);
                kept.len() - 1
            }
        };
        slots.insert(input, slot);
    }
    (slots, kept)
}

/// The program, and its node for each of `source` that it has.
fn program(
    source: &Graph,
    outputs: &[Id],
    input_count: usize,
    substitute: &dyn Fn(usize) -> Substitute,
) -> (Program, BTreeMap<Id, Id>) {
    let (mut graph, mut substituted) = (Graph::default(), BTreeMap::new());
    let outputs = source.rebuild(outputs, |id, node| {
        let new = match node.kind {
            Kind::Input(input) => match substitute(input) {
                Substitute::Slot(slot) => graph.input(slot),
                Substitute::Zero => graph.integer(0),
            },
            Kind::Op(Op::Select) if graph.as_number(node.args[0]).is_some() => graph.add_simplified(node),
            _ => graph.add(node),
        };
        *substituted.entry(id).or_insert(new)
    });
    let (mut reachable, mut kept) = (Graph::default(), BTreeMap::new());
    let outputs = graph.rebuild(&outputs, |id, node| *kept.entry(id).or_insert(reachable.add(node)));
    let new_ids = substituted.into_iter().filter_map(|(old, new)| Some((old, *kept.get(&new)?))).collect();
    (Program { graph: reachable, input_count, outputs }, new_ids)
}
