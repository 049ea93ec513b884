//! Decides which of the user's names each node goes by, and spells no two of them alike.

use super::{Journal, values};
use crate::{Formula, Id, Kind};
use interval_core::plan::Op;
use std::collections::{BTreeMap, BTreeSet};

/// The most characters of a name, before its number. It has to leave room in a line.
const MAX_LENGTH: usize = 41;

pub struct Names {
    /// Each input's spelling.
    pub inputs: Vec<String>,
    /// The spelling of each labelled node of the formula that the text mentions.
    pub labels: BTreeMap<Id, String>,
    /// For other nodes, the labelled node that has the same value.
    pub originals: BTreeMap<Id, Id>,
    /// The nodes that the text shows, arguments first.
    pub shown: Vec<Id>,
}

impl Names {
    /// For a text that has the nodes `spelled_out`, and the nodes `mentioned` by name if they have one.
    pub fn choose(formula: &Formula, journal: &mut Journal, spelled_out: &[Id], mentioned: &[Id]) -> Self {
        let equals = labelled_equals(formula, journal);
        let (mut originals, mut labelled) = (BTreeMap::new(), BTreeSet::new());
        let (mut is_shown, mut is_mentioned) = (vec![false; journal.graph.len()], vec![false; journal.graph.len()]);
        spelled_out.iter().chain(mentioned).for_each(|&id| is_shown[usize::from(id)] = true);
        mentioned.iter().for_each(|&id| is_mentioned[usize::from(id)] = true);
        let mut shown = Vec::new();
        // Arguments and originals have smaller ids, so one pass finds them all.
        for id in journal.graph.ids().rev() {
            if !is_shown[usize::from(id)] {
                continue;
            }
            shown.push(id);
            if is_mentioned[usize::from(id)] {
                if let Some(&original) = equals.get(&id) {
                    originals.insert(id, original);
                    (is_shown[usize::from(original)], is_mentioned[usize::from(original)]) = (true, true);
                } else if formula.labels.contains_key(&id) && !journal.graph[id].args.is_empty() {
                    labelled.insert(id);
                }
            }
            for &arg in journal.shown_args(id) {
                is_shown[usize::from(arg)] = true;
                // An intersection takes the name, and its rewritten forms stand in its definition.
                is_mentioned[usize::from(arg)] |= !(journal.graph[id].is(Op::Meet) && journal.is_rewritten(arg));
            }
        }
        shown.reverse();

        let index_of = |id: &Id| if let Kind::Input(index) = journal.graph[*id].kind { Some(index) } else { None };
        let inputs = input_spellings(formula, &shown.iter().filter_map(index_of).collect());
        let labels = label_spellings(formula, &labelled);
        Self { inputs, labels, originals, shown }
    }
}

/// For each node that planning made, the first labelled node with its value. What the user wrote keeps
/// the names that it has there, so that the formula as written is shown as written.
fn labelled_equals(formula: &Formula, journal: &mut Journal) -> BTreeMap<Id, Id> {
    let source = &formula.program.graph;
    let made: Vec<_> =
        journal.graph.ids().skip(source.len()).filter(|&id| !journal.graph[id].args.is_empty()).collect();
    if formula.labels.is_empty() || made.is_empty() {
        return BTreeMap::new();
    }
    // Planning starts from the simplified formula, and not every simplification is a rational identity.
    let labelled: Vec<_> = formula.labels.keys().copied().filter(|&id| !source[id].args.is_empty()).collect();
    let simplified = source.rebuild(&labelled, |_, node| journal.graph.add_simplified(node));
    let values = values::fingerprints(journal);
    let by_value: BTreeMap<_, _> = simplified.into_iter().map(|id| values[id]).zip(labelled).rev().collect();
    made.into_iter().filter_map(|id| Some((id, *by_value.get(&values[id])?))).collect()
}

/// Inputs that are spelled alike, as two reads of one place are, get the numbers 1, 2 and so on.
fn input_spellings(formula: &Formula, shown: &BTreeSet<usize>) -> Vec<String> {
    let mut spellings: Vec<_> = formula.names.iter().map(|name| shortened(name)).collect();
    let mut alike = BTreeMap::<_, Vec<_>>::new();
    shown.iter().for_each(|&index| alike.entry(spellings[index].clone()).or_default().push(index));
    for indices in alike.values().filter(|indices| indices.len() > 1) {
        indices.iter().zip(1..).for_each(|(&index, number)| spellings[index] += &subscript(number));
    }
    spellings
}

/// A label that is spelled like another, or like an input, is numbered in the order of evaluation.
fn label_spellings(formula: &Formula, labelled: &BTreeSet<Id>) -> BTreeMap<Id, String> {
    let mut alike = BTreeMap::<_, Vec<_>>::new();
    labelled.iter().for_each(|id| alike.entry(shortened(&formula.labels[id])).or_default().push(*id));
    let mut inputs = BTreeMap::<_, usize>::new();
    formula.names.iter().for_each(|name| *inputs.entry(shortened(name)).or_default() += 1);

    let mut spellings = BTreeMap::new();
    for (name, ids) in alike {
        let first = match inputs.get(&name) {
            None if ids.len() == 1 => {
                spellings.insert(ids[0], name);
                continue;
            }
            None | Some(1) => 1,
            Some(numbered) => numbered + 1,
        };
        spellings.extend(ids.into_iter().zip(first..).map(|(id, number)| (id, format!("{name}{}", subscript(number)))));
    }
    spellings
}

fn shortened(name: &str) -> String {
    if name.chars().count() <= MAX_LENGTH {
        name.to_owned()
    } else {
        name.chars().take(MAX_LENGTH - 1).chain(['…']).collect()
    }
}

/// No identifier has these digits, so a numbered name is no other's spelling.
fn subscript(number: usize) -> String {
    number.to_string().bytes().filter_map(|digit| "₀₁₂₃₄₅₆₇₈₉".chars().nth(usize::from(digit - b'0'))).collect()
}
