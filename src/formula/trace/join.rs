//! Makes one expression of the two sides of a fork.
//!
//! Both sides hold a copy of all that the closure did after its `if`. Where two nodes do the same operation, the
//! choice can move into their arguments: `if c { f(a) } else { f(b) }` is `f(if c { a } else { b })` at every point,
//! and is defined at the same points. That keeps the formula small, but a box that leaves `c` open then gives `f`
//! the whole gap between `a` and `b`. So the choice goes deeper than is harmless only where that pays.

use super::recorder::Recorder;
use super::tape::Tape;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::{Id, Kind, Node};
use std::collections::HashMap;

/// A node of the true side, and its counterpart on the false side.
type Pair = [Id; 2];

/// How far a choice moves into a pair that does one operation.
#[derive(Clone, Copy)]
enum Depth {
    /// Into one argument in which the operation is monotonic, so that the bounds stay the same.
    Harmless,
    /// Also through anything else, as long as it stays one choice.
    OneChoice,
    /// Also through all that holds later choices, which would otherwise double with each fork.
    SeveralChoices,
}

/// With equally many choices, a deeper join must save this many nodes.
const WORTHWHILE_SAVING: usize = 16;

/// `if condition { sides[0] } else { sides[1] }`.
pub fn join(recorder: &mut Recorder, condition: Id, sides: Pair) -> Id {
    if sides[0] == sides[1] {
        return sides[0];
    }
    let tape = &mut recorder.tape;
    let size = tape.reachable(&sides, |_| false).len();
    let matching = Matching::new(tape, condition, sides, 4 * size);
    let mut best = matching.opened(tape, Depth::Harmless);
    for depth in [Depth::OneChoice, Depth::SeveralChoices] {
        let deeper = matching.opened(tape, depth);
        if deeper != best {
            let (old, new) = (matching.measure(tape, &best), matching.measure(tape, &deeper));
            if new.choices < old.choices || new.nodes + WORTHWHILE_SAVING <= old.nodes {
                best = deeper;
            }
        }
    }
    let joined = matching.build(tape, &best);
    // Visiting a node takes a fraction of the time that recording it did.
    recorder.spend(matching.differences.len() + size / 4);
    joined
}

/// A pair of distinct nodes.
struct Difference {
    pair: Pair,
    /// If the two do one operation: for each argument, the position of its difference, unless it has none.
    args: Option<Vec<Option<usize>>>,
    /// The position of the deepest difference that accounts for all of this one.
    origin: usize,
}

impl Difference {
    fn inner(&self) -> impl Iterator<Item = usize> {
        self.args.iter().flatten().flatten().copied()
    }
}

struct Size {
    nodes: usize,
    choices: usize,
}

/// The two sides, laid over each other.
struct Matching {
    condition: Id,
    /// Those of the arguments come first, and that of the whole sides is last.
    differences: Vec<Difference>,
}

impl Matching {
    /// Unrelated sides can make a pair of any two nodes, so no more than `limit` pairs are looked into.
    fn new(tape: &Tape, condition: Id, sides: Pair, mut limit: usize) -> Self {
        enum Task {
            Enter(Pair),
            Leave(Pair, Option<Vec<Pair>>),
        }
        let mut matching = Self { condition, differences: Vec::new() };
        let (mut positions, mut tasks) = (HashMap::<Pair, usize>::new(), vec![Task::Enter(sides)]);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Enter(pair) if pair[0] == pair[1] || positions.contains_key(&pair) => {}
                Task::Enter(pair) => {
                    let args = matching.arguments(tape, pair).filter(|_| limit > 0);
                    limit = limit.saturating_sub(1);
                    tasks.push(Task::Leave(pair, args.clone()));
                    tasks.extend(args.into_iter().flatten().map(Task::Enter));
                }
                Task::Leave(pair, args) => {
                    let args = args.map(|args| args.iter().map(|arg| positions.get(arg).copied()).collect());
                    positions.insert(pair, matching.differences.len());
                    matching.push(pair, args);
                }
            }
        }
        matching
    }

    fn push(&mut self, pair: Pair, args: Option<Vec<Option<usize>>>) {
        let mut origins = args.iter().flatten().flatten().map(|&inner| self.differences[inner].origin);
        let shared = origins.next().filter(|&first| origins.all(|origin| origin == first));
        self.differences.push(Difference { pair, origin: shared.unwrap_or(self.differences.len()), args });
    }

    /// The pairs of arguments, if the choice can move into them.
    fn arguments(&self, tape: &Tape, pair: Pair) -> Option<Vec<Pair>> {
        let [then, otherwise] = pair.map(|id| &tape[id]);
        // Distinct leaves are of distinct kinds.
        (then.kind == otherwise.kind && self.extreme(tape, pair).is_none())
            .then(|| then.args.iter().zip(&otherwise.args).map(|(&a, &b)| [a, b]).collect())
    }

    /// `min(a, b)` or `max(a, b)`, if that is what the condition `a < b` picks from this pair.
    fn extreme(&self, tape: &Tape, pair: Pair) -> Option<Node> {
        let Node { kind: Kind::Op(Op::Less | Op::LessOrEqual), args } = &tape[self.condition] else { return None };
        let (a, b) = (args[0], args[1]);
        [(Builtin::Min, [a, b]), (Builtin::Max, [b, a])].into_iter().find_map(|(function, picks)| {
            // `partial_cmp` forks twice, and the join of the second fork has made the extreme already.
            let is_extreme =
                |id: Id| tape[id].function() == Some(function) && (tape[id].args == [a, b] || tape[id].args == [b, a]);
            let fits = pair.iter().zip(picks).all(|(&side, pick)| side == pick || is_extreme(side));
            fits.then(|| Node::op(Op::Apply(function), &[a, b]))
        })
    }

    /// For each difference: `None` if the join does not reach it, or else whether the choice moves into it.
    fn opened(&self, tape: &Tape, depth: Depth) -> Vec<Option<bool>> {
        let mut opened = vec![None; self.differences.len()];
        opened[self.differences.len() - 1] = Some(false);
        for (position, difference) in self.differences.iter().enumerate().rev() {
            let (Some(_), Some(args)) = (opened[position], &difference.args) else { continue };
            let is_one_choice = difference.origin != position;
            let opens = match depth {
                Depth::Harmless => is_harmless(&tape[difference.pair[0]], args),
                Depth::OneChoice => is_one_choice,
                Depth::SeveralChoices => is_one_choice || difference.pair.iter().any(|&side| tape.has_choice(side)),
            };
            if opens {
                opened[position] = Some(true);
                difference.inner().for_each(|inner| opened[inner] = Some(false));
            }
        }
        opened
    }

    fn build(&self, tape: &mut Tape, opened: &[Option<bool>]) -> Id {
        let mut joined: Vec<Id> = Vec::with_capacity(opened.len());
        for (Difference { pair, args, .. }, opened) in self.differences.iter().zip(opened) {
            joined.push(match (opened, args) {
                (None, _) => pair[0],
                (Some(true), Some(args)) => {
                    let mut node = tape[pair[0]].clone();
                    for (arg, inner) in node.args.iter_mut().zip(args) {
                        *arg = inner.map_or(*arg, |inner| joined[inner]);
                    }
                    tape.add(node)
                }
                _ => match self.extreme(tape, *pair) {
                    Some(extreme) => tape.add(extreme),
                    None => tape.op(Op::Select, &[self.condition, pair[0], pair[1]]),
                },
            });
        }
        joined[joined.len() - 1]
    }

    /// The size of a join, which is not kept.
    fn measure(&self, tape: &mut Tape, opened: &[Option<bool>]) -> Size {
        let len = tape.len();
        let root = self.build(tape, opened);
        let nodes = tape.reachable(&[root], |_| false);
        let choices = nodes.iter().filter(|&&id| tape[id].is(Op::Select)).count();
        tape.truncate(len);
        Size { nodes: nodes.len(), choices }
    }
}

fn is_harmless(node: &Node, args: &[Option<usize>]) -> bool {
    let is_monotonic = match node.kind {
        Kind::Op(Op::Add | Op::Sub | Op::Neg | Op::Mul | Op::Apply(Builtin::Min | Builtin::Max)) => true,
        Kind::Op(Op::Div) => args[1].is_none(),
        Kind::Op(Op::Select) => args[0].is_none(),
        _ => false,
    };
    is_monotonic && args.iter().flatten().count() == 1
}
