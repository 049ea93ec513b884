//! Writes each node of the journal once, and defines the names that the texts use.
//!
//! Written out, a graph can be exponentially long. So a long value that the user did not name gets a
//! number, as in `#1`, and no text is much longer than a line.

use super::notation::{self, Notation};
use super::{Journal, Names};
use crate::{Id, Kind, Name, PerNode};
use std::collections::{BTreeMap, BTreeSet};

/// An expression with more characters has its longest arguments numbered.
const MAX_LENGTH: usize = 90;
/// A value with no more characters is written out wherever it is used.
const SHORT: usize = 32;
/// What tells the rewritten forms of a named value from it. Further ones go without the name.
const PRIMES: [char; 3] = ['′', '″', '‴'];

pub struct Texts {
    /// A definition uses only those before it.
    pub names: Vec<Name>,
    spelled_out: BTreeMap<Id, Notation>,
    by_name: BTreeMap<Id, Notation>,
    /// How many values have a number.
    numbered: usize,
}

impl Texts {
    pub fn write(journal: &Journal, names: &Names) -> Self {
        let mut texts = Self { names: Vec::new(), spelled_out: BTreeMap::new(), by_name: BTreeMap::new(), numbered: 0 };
        let (uses, mut primes) = (use_counts(journal, &names.shown), BTreeMap::new());
        for &id in &names.shown {
            let notation = match journal.graph[id].kind {
                Kind::Input(index) => Notation::name(&names.inputs[index]),
                _ => texts.within_length(journal, id),
            };
            texts.spelled_out.insert(id, notation);
            match (names.labels.get(&id), names.originals.get(&id)) {
                (Some(label), _) => texts.define(id, label.clone()),
                (_, Some(original)) if !journal.is_rewritten(id) => {
                    texts.by_name.insert(id, texts.by_name[original].clone());
                }
                (_, Some(original)) => {
                    if let Some(prime) = primes.entry(original).or_insert(PRIMES.iter()).next() {
                        texts.define(id, format!("{}{prime}", names.labels[original]));
                    }
                }
                (None, None) => {}
            }
            if uses[id] > 1 && texts.is_worth_a_number(journal, id) {
                texts.number(id);
            }
        }
        texts
    }

    /// The node in terms of its arguments.
    pub fn spelled_out(&self, id: Id) -> &Notation {
        &self.spelled_out[&id]
    }

    /// The node's name, if it has one.
    pub fn mention(&self, id: Id) -> &Notation {
        self.by_name.get(&id).unwrap_or_else(|| self.spelled_out(id))
    }

    fn within_length(&mut self, journal: &Journal, id: Id) -> Notation {
        loop {
            let args: Vec<_> = journal.shown_args(id).iter().map(|&arg| self.mention(arg)).collect();
            let notation = notation::of(journal, id, &args);
            if notation.length() <= MAX_LENGTH {
                return notation;
            }
            let long_args = journal.shown_args(id).iter().copied().filter(|&arg| self.is_worth_a_number(journal, arg));
            let Some(longest) = long_args.max_by_key(|&arg| self.mention(arg).length()) else { return notation };
            self.number(longest);
        }
    }

    fn is_worth_a_number(&self, journal: &Journal, id: Id) -> bool {
        !self.by_name.contains_key(&id) && !journal.graph[id].args.is_empty() && self.spelled_out(id).length() > SHORT
    }

    fn number(&mut self, id: Id) {
        self.numbered += 1;
        self.define(id, format!("#{}", self.numbered));
    }

    fn define(&mut self, id: Id, spelling: String) {
        let mut mention = Notation::name(&spelling);
        mention.uses = BTreeSet::from([self.names.len()]);
        self.by_name.insert(id, mention);
        let Notation { text, uses, .. } = &self.spelled_out[&id];
        self.names.push(Name { spelling, definition: text.clone(), uses: uses.iter().copied().collect() });
    }
}

/// How often each node is repeated. Forms do not count against the formula, which reads best whole.
fn use_counts(journal: &Journal, shown: &[Id]) -> PerNode<usize> {
    let mut uses = PerNode::filled(0, journal.graph.len());
    for &id in shown {
        for &arg in journal.shown_args(id) {
            uses[arg] += match journal.graph[id].kind {
                // Each term of a curve has the argument.
                Kind::Curve(_) => 2,
                _ => usize::from(journal.is_source(id) == journal.is_source(arg)),
            };
        }
    }
    uses
}
