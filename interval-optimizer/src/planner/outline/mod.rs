//! Describes a plan in the user's words, for `explain`.
//!
//! Planning only records expressions, in a [`Journal`]. They become text at the end, when it is known
//! which names they need. Nothing here spends from the budget or changes a plan.

mod journal;
mod names;
mod notation;
mod text;
mod values;

pub use journal::{Entry, Journal};

use crate::{Formula, Id, Kind, Name, Note, Outline};
use names::Names;
use std::collections::BTreeSet;
use text::Texts;

/// What planning recorded of one output.
#[derive(Default)]
pub struct Draft {
    /// The first is the formula as written.
    pub entries: Vec<Entry>,
    /// All but its text.
    pub outline: Outline,
}

/// The text of a plan.
pub struct Description {
    pub outlines: Vec<Outline>,
    pub inputs: Vec<String>,
    pub names: Vec<Name>,
}

pub fn describe(formula: &Formula, mut journal: Journal, drafts: Vec<Draft>) -> Description {
    let roots = &formula.program.outputs;
    let conditions: Vec<_> = roots.iter().map(|&root| journal.condition_of(root)).collect();
    let (mut spelled_out, mut mentioned) = (Vec::new(), Vec::from_iter(conditions.iter().flatten().copied()));
    for (draft, &root) in drafts.iter().zip(roots) {
        spelled_out.extend(draft.entries.iter().map(|entry| entry.form));
        mentioned.extend(draft.entries.iter().map(|entry| entry.part).filter(|&part| part != root));
    }
    let names = Names::choose(formula, &mut journal, &spelled_out, &mentioned);
    let texts = Texts::write(&journal, &names);

    let has_calls = formula.program.has_calls();
    let finish = |((draft, &root), condition): ((Draft, &Id), Option<Id>)| {
        let condition = condition.map(|condition| texts.mention(condition));
        Outline {
            notes: draft.entries.iter().map(|entry| note(entry, root, &texts)).collect(),
            condition: condition.map(|condition| (condition.text.clone(), condition.uses.iter().copied().collect())),
            callees: if has_calls { callees(formula, root) } else { BTreeSet::new() },
            ..draft.outline
        }
    };
    let outlines = drafts.into_iter().zip(roots).zip(conditions).map(finish).collect();
    Description { outlines, inputs: names.inputs, names: texts.names }
}

fn note(entry: &Entry, root: Id, texts: &Texts) -> Note {
    let part = if entry.part == root { texts.spelled_out(root) } else { texts.mention(entry.part) };
    // A form has the value of its part, so by name it would say nothing.
    let form = if entry.form == entry.part { part } else { texts.spelled_out(entry.form) };
    let uses = part.uses.union(&form.uses).copied().collect();
    Note { kind: entry.kind, part: part.text.clone(), notation: form.text.clone(), uses }
}

fn callees(formula: &Formula, root: Id) -> BTreeSet<String> {
    let graph = &formula.program.graph;
    let callee = |id: Id| if let Kind::Call(call) = &graph[id].kind { Some(call.name.to_string()) } else { None };
    graph.reachable(&[root]).into_iter().filter_map(callee).collect()
}
