//! Takes an expression apart into pieces, one for each way in which its choices can go.

use super::condition::{Choice, Condition, Manner};
use super::inference;
use crate::planner::structure::variables_of;
use crate::planner::{Budget, spelling};
use crate::{Graph, Id, Kind, Rational};
use interval_core::plan::{Builtin, Op, Relation};
use std::collections::BTreeSet;

/// The nodes that all pieces may have together.
const MAX_SIZE: usize = 1200;

pub enum Cases {
    /// Equal to the whole wherever the conditions above hold and that is defined.
    Piece(Id),
    Split(Box<Split>),
}

pub struct Split {
    pub conditions: [Condition; 2],
    pub sides: [Cases; 2],
    /// Whether it and all choices below it are kinks, so that nothing can jump.
    pub is_seamless: bool,
}

/// Which choices to split on.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// Also flags, limits by a number, and the kinks that narrowing or a change of variable can use.
    All,
    Comparisons,
    /// Those that cut the box in one variable.
    Thresholds,
}

pub struct Tree {
    pub graph: Graph,
    pub cases: Cases,
    pub pieces: Vec<Id>,
    /// Whether no choice in its scope is left.
    pub is_complete: bool,
    /// Whether each piece holds on a box.
    pub has_only_thresholds: bool,
}

struct Splitter<'a> {
    tree: Tree,
    scope: Scope,
    variables: u64,
    budget: &'a Budget,
    splits_left: usize,
    size: usize,
    /// How many choices so far were no kinks.
    jumps: usize,
    path: Vec<Condition>,
}

impl Tree {
    /// `None` if there is nothing to split on.
    pub fn of(
        graph: &Graph,
        root: Id,
        variables: u64,
        scope: Scope,
        max_pieces: usize,
        budget: &Budget,
    ) -> Option<Self> {
        let (graph, cases) = (graph.clone(), Cases::Piece(root));
        let tree = Self { graph, cases, pieces: Vec::new(), is_complete: true, has_only_thresholds: true };
        let splits_left = max_pieces.checked_sub(1)?;
        let mut splitter =
            Splitter { tree, scope, variables, budget, splits_left, size: 0, jumps: 0, path: Vec::new() };
        let cases = splitter.cases(root);
        matches!(cases, Cases::Split(_)).then_some(Self { cases, ..splitter.tree })
    }

    pub fn is_seamless(&self) -> bool {
        matches!(&self.cases, Cases::Split(split) if split.is_seamless)
    }
}

impl Cases {
    /// Adds the pieces as one chain of `if`s.
    pub fn joined(&self, graph: &mut Graph) -> Id {
        match self {
            Self::Piece(root) => *root,
            Self::Split(split) => {
                let [then, otherwise] = split.sides.each_ref().map(|side| side.joined(graph));
                let truth = split.conditions[0].truth(graph);
                graph.op(Op::Select, &[truth, then, otherwise])
            }
        }
    }
}

impl Splitter<'_> {
    fn cases(&mut self, mut root: Id) -> Cases {
        while let Some((id, choice)) = self.next_choice(root) {
            let jumps_before = self.jumps;
            self.jumps += usize::from(choice.manner != Manner::Kink);
            if let Some(value) =
                choice.decided_by(&self.path).or_else(|| self.inferred(&choice)).or_else(|| self.by_signs(&choice))
            {
                root = self.replaced(root, id, value);
                continue;
            }
            if self.splits_left == 0 || self.size > MAX_SIZE {
                self.tree.is_complete = false;
                break;
            }
            self.splits_left -= 1;
            self.tree.has_only_thresholds &= self.is_threshold(choice.conditions[0].subject);
            let sides = [0, 1].map(|side| {
                let root = self.replaced(root, id, choice.values[side]);
                self.path.push(choice.conditions[side].clone());
                let cases = self.cases(root);
                self.path.pop();
                cases
            });
            let is_seamless = self.jumps == jumps_before;
            return Cases::Split(Box::new(Split { conditions: choice.conditions, sides, is_seamless }));
        }
        self.size += self.tree.graph.reachable(&[root]).len();
        self.tree.pieces.push(root);
        Cases::Piece(root)
    }

    /// The value of a choice that several conditions decide together. Thresholds on a variable need no algebra.
    fn inferred(&self, choice: &Choice) -> Option<Id> {
        let graph = &self.tree.graph;
        let is_plain = self.path.iter().chain(&choice.conditions).all(|own| graph[own.subject].args.is_empty());
        // A split on two bare variables lets their difference stand as a variable, which bounds `(a - b)/a` at zero.
        let subject = &graph[choice.conditions[0].subject];
        let is_extreme = choice.manner == Manner::Kink
            && choice.values.iter().all(|&value| matches!(graph[value].kind, Kind::Input(_)))
            && subject.is(Op::Sub);
        choice.value_if(|claim| !is_plain && !is_extreme && inference::follows(graph, claim, &self.path, self.budget))
    }

    /// A comparison of `a·b` with zero as `if`s on the signs of `a` and `b`, if these are thresholds.
    fn by_signs(&mut self, choice: &Choice) -> Option<Id> {
        let condition = &choice.conditions[0];
        let product = &self.tree.graph[condition.subject];
        let &[a, b] = &product.args[..] else { return None };
        let is_fit =
            |factor: Id| variables_of(&self.tree.graph, factor, self.variables) != 0 && self.is_threshold(factor);
        if !(choice.manner == Manner::Comparison
            && condition.threshold.is_zero()
            && product.is(Op::Mul)
            && is_fit(a)
            && is_fit(b))
        {
            return None;
        }
        let graph = &mut self.tree.graph;
        let mut truth = |subject, relation| Condition { subject, relation, threshold: Rational::ZERO }.truth(graph);
        let [is_positive, is_negative] = [Relation::Above, Relation::Below].map(|relation| truth(a, relation));
        let [if_positive, if_negative] =
            [condition.relation, condition.relation.mirrored()].map(|relation| truth(b, relation));
        let if_zero = choice.values[usize::from(matches!(condition.relation, Relation::Below | Relation::Above))];
        let otherwise = graph.op(Op::Select, &[is_negative, if_negative, if_zero]);
        Some(graph.op(Op::Select, &[is_positive, if_positive, otherwise]))
    }

    fn replaced(&mut self, root: Id, id: Id, value: Id) -> Id {
        self.budget.spend(self.tree.graph.len());
        self.tree.graph.substitute(root, &[(id, value)])
    }

    /// The innermost of those that the root always needs. One inside a branch may be undefined where the root is not.
    fn next_choice(&mut self, root: Id) -> Option<(Id, Choice)> {
        if self.budget.is_spent() {
            self.tree.is_complete = false;
            return None;
        }
        let (mut needed, mut pending) = (BTreeSet::new(), vec![root]);
        while let Some(id) = pending.pop() {
            let node = &self.tree.graph[id];
            match node.kind {
                _ if !needed.insert(id) => {}
                Kind::Op(Op::Select) => pending.push(node.args[0]),
                Kind::Call(_) => {}
                _ => pending.extend(&node.args),
            }
        }
        self.budget.spend(needed.len());
        needed.into_iter().find_map(|id| {
            let choice = Choice::of(&mut self.tree.graph, id)?;
            (choice.decided_by(&self.path).is_some() || self.is_in_scope(&choice)).then_some((id, choice))
        })
    }

    fn is_in_scope(&mut self, choice: &Choice) -> bool {
        let subject = choice.conditions[0].subject;
        let varies = variables_of(&self.tree.graph, subject, self.variables) != 0;
        match (self.scope, choice.manner) {
            (Scope::All, Manner::Kink) => {
                let is_limit = choice.values.iter().any(|&value| self.tree.graph.as_number(value).is_some());
                varies && (is_limit || self.is_threshold(subject) || self.is_solvable(subject))
            }
            (Scope::All, _) => true,
            (Scope::Comparisons, Manner::Comparison) => varies,
            (Scope::Thresholds, Manner::Comparison) => varies && self.is_threshold(subject),
            _ => false,
        }
    }

    /// Whether the subject is a function of at most one variable, which it names once, and monotonic between its poles.
    fn is_threshold(&self, mut subject: Id) -> bool {
        use Builtin::*;
        let graph = &self.tree.graph;
        loop {
            let node = &graph[subject];
            let varying: Vec<_> =
                node.args.iter().filter(|&&arg| variables_of(graph, arg, self.variables) != 0).collect();
            let is_monotonic = match node.kind {
                Kind::Op(Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Neg) => true,
                Kind::Op(Op::Powi(exponent)) => exponent % 2 != 0,
                Kind::Op(Op::Apply(function)) => matches!(
                    function,
                    Sqrt | Cbrt
                        | Exp
                        | Exp2
                        | Exp10
                        | ExpM1
                        | Ln
                        | Log2
                        | Log10
                        | Ln1p
                        | Atan
                        | Sinh
                        | Tanh
                        | Min
                        | Max
                        | Floor
                        | Ceil
                        | Round
                        | Trunc
                        | ToDegrees
                        | ToRadians
                ),
                _ => false,
            };
            match varying[..] {
                [] => return true,
                [&only] if is_monotonic => subject = only,
                _ => return false,
            }
        }
    }

    fn is_solvable(&mut self, subject: Id) -> bool {
        let (graph, budget) = (&mut self.tree.graph, self.budget);
        let (variables, zero) = (variables_of(graph, subject, self.variables), graph.integer(0));
        crate::planner::structure::bits(variables)
            .any(|variable| spelling::solved_for(graph, subject, zero, variable, budget).is_some())
    }
}
