//! The state of one trace, and what each operation of a number does to it.

use super::constant::{Constant, Identity};
use super::doubt::{Doubt, Unknowns};
use super::facts::{Facts, Known};
use super::number::Value;
use super::session::TraceId;
use super::tape::Tape;
use super::{TraceError, Traced, limits};
use crate::Interval;
use interval_core::plan::Op;
use interval_optimizer::{Id, Kind, Rational};
use std::collections::{HashMap, HashSet};

/// A condition that a path could not decide, and the answer that it was given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fork {
    pub condition: Id,
    pub answer: bool,
}

pub struct Recorder {
    pub trace: TraceId,
    pub tape: Tape,
    /// The node of each constant that is not a plain fraction, and the way back for those computed here. Through
    /// these, every run gets the same constant from the same computation.
    node_of_constant: HashMap<Identity, Id>,
    constant_of_node: HashMap<Id, Constant>,
    unknowns: Unknowns,
    /// The forks that this run must repeat, and then those that it has added.
    path: Vec<Fork>,
    forks_passed: usize,
    facts: Facts,
    /// The conditions of this run's forks that may be undefined, until the facts are next relied on.
    doubtful_forks: Vec<Id>,
    /// The doubtful forks of all runs on which a later answer may rest. Only ever looked up.
    premises: HashSet<Id>,
    work: usize,
    /// The first mistake.
    error: Option<TraceError>,
    /// Once a limit is met, nothing is recorded, and this counts the operations since.
    overtime: Option<usize>,
}

impl Recorder {
    pub fn new(trace: TraceId, variable_count: usize) -> Self {
        Self {
            trace,
            tape: Tape::new(variable_count),
            node_of_constant: HashMap::new(),
            constant_of_node: HashMap::new(),
            unknowns: Unknowns::default(),
            path: Vec::new(),
            forks_passed: 0,
            facts: Facts::default(),
            doubtful_forks: Vec::new(),
            premises: HashSet::new(),
            work: 0,
            error: None,
            overtime: None,
        }
    }

    pub fn status(&self) -> Result<(), TraceError> {
        self.error.clone().map_or(Ok(()), Err)
    }

    pub fn fail(&mut self, error: TraceError) {
        self.error.get_or_insert(error);
    }

    fn give_up(&mut self, error: TraceError) {
        self.fail(error);
        self.overtime.get_or_insert(0);
    }

    pub fn is_out_of_grace(&self) -> bool {
        self.overtime.is_some_and(|overtime| overtime > limits::GRACE)
    }

    pub fn spend(&mut self, work: usize) {
        self.work = self.work.saturating_add(work);
        if let Some(overtime) = &mut self.overtime {
            *overtime = overtime.saturating_add(1);
        } else if self.work > limits::WORK || self.tape.len() > limits::TAPE {
            self.give_up(TraceError::TooManyOperations);
        }
    }

    /// Counts an operation on these numbers, and tells whether it can be recorded.
    pub fn admits(&mut self, args: &[Traced]) -> bool {
        self.spend(1);
        let has_foreign = args.iter().any(|arg| arg.trace().is_some_and(|trace| trace != self.trace));
        if has_foreign {
            self.fail(TraceError::ForeignNumber);
        }
        !has_foreign && self.overtime.is_none()
    }

    /// Prepares a run that begins with these forks, and gives its variables.
    pub fn begin_run(&mut self, path: Vec<Fork>) -> Vec<Traced> {
        (self.path, self.forks_passed, self.facts) = (path, 0, Facts::default());
        self.doubtful_forks.clear();
        let nodes = self.tape.variables();
        let variable = |node| {
            self.spend(1);
            self.facts.learn(node, Known { range: Interval::ENTIRE, is_defined: true });
            Traced(Value::Varying { trace: self.trace, node })
        };
        nodes.map(variable).collect()
    }

    /// The path that the run took.
    pub fn end_run(&mut self) -> Vec<Fork> {
        if self.forks_passed < self.path.len() {
            self.fail(TraceError::NotRepeatable);
        }
        std::mem::take(&mut self.path)
    }

    /// The node of a number that is admitted, and is not an infinity or NaN.
    pub fn node(&mut self, number: Traced) -> Id {
        match number.0 {
            Value::Varying { node, .. } => node,
            Value::Constant(constant) => {
                let node = self.constant_node(&constant);
                self.facts.learn(node, Known { range: constant.bounds, is_defined: constant.is_defined });
                node
            }
        }
    }

    fn constant_node(&mut self, constant: &Constant) -> Id {
        if let Some(number) = constant.as_rational() {
            return self.tape.number(number);
        }
        if let Some(&node) = self.node_of_constant.get(&constant.identity) {
            return node;
        }
        let node = match constant.identity {
            // So that `-0.1` is the same number as `0.1` negated.
            Identity::RoundedDouble(_) if constant.double < 0.0 => {
                let size = self.constant_node(&Constant::meant_by(-constant.double));
                self.tape.op(Op::Neg, &[size])
            }
            Identity::Named(name) => self.tape.parameter(name.to_owned(), constant.bounds),
            _ if constant.is_defined => self.tape.parameter(format!("{:?}", constant.double), constant.bounds),
            _ => {
                let value = self.tape.parameter(format!("{:?}", constant.double), constant.bounds);
                let (sign, zero) = (self.tape.parameter("unknown".to_owned(), Interval::ENTIRE), self.tape.integer(0));
                self.tape.op(Op::IfOrdered, &[value, sign, zero])
            }
        };
        self.node_of_constant.insert(constant.identity, node);
        node
    }

    fn exact_value(&self, constant: &Constant) -> Option<Rational> {
        constant.as_rational().or_else(|| match &self.tape[*self.node_of_constant.get(&constant.identity)?].kind {
            Kind::Number(number) => Some(number.clone()),
            _ => None,
        })
    }

    fn operation(&mut self, op: Op, args: &[Traced]) -> Id {
        let args: Vec<_> = args.iter().map(|&arg| self.node(arg)).collect();
        let node = self.tape.op(op, &args);
        self.facts.derive(node, op, &args);
        node
    }

    pub fn apply(&mut self, op: Op, args: &[Traced]) -> Traced {
        let Some(constants) = args.iter().map(|arg| arg.as_constant()).collect::<Option<Vec<_>>>() else {
            return Traced(Value::Varying { trace: self.trace, node: self.operation(op, args) });
        };
        let (result, exact) = Constant::apply(op, &constants, |arg| self.exact_value(arg));
        let is_an_argument = constants.iter().any(|arg| arg.identity == result.identity);
        if is_an_argument || !matches!(result.identity, Identity::Computed(_)) {
            return Traced::constant(result);
        }
        let node = match exact {
            Some(number) => {
                // A long fraction takes far more time than a node.
                self.spend(number.bits() as usize / 16);
                self.tape.number(number)
            }
            None => self.operation(op, args),
        };
        let result = *self.constant_of_node.entry(node).or_insert(result);
        self.node_of_constant.insert(result.identity, node);
        Traced::constant(result)
    }

    pub fn compare(&mut self, op: Op, sides: [Traced; 2]) -> bool {
        if let [Some(a), Some(b)] = sides.map(Traced::as_constant)
            && let Some(truth) = Constant::apply(op, &[a, b], |side| self.exact_value(side)).0.as_double()
        {
            return truth == 1.0;
        }
        let nodes = sides.map(|side| self.node(side));
        if nodes[0] == nodes[1] {
            // `x != x` is a test for NaN.
            return op != Op::Less && !self.is_exception(sides[0], Doubt::UNEQUAL_TO_ITSELF);
        }
        self.decide(op, sides).unwrap_or_else(|| {
            let condition = self.tape.op(op, &nodes);
            if nodes.iter().any(|&node| !self.facts.of(node).is_defined) {
                self.doubtful_forks.push(condition);
            }
            let answer = self.fork(condition);
            self.facts.assume(op, nodes, answer);
            answer
        })
    }

    /// The answer to a comparison, if it needs no fork.
    pub fn decide(&mut self, op: Op, sides: [Traced; 2]) -> Option<bool> {
        let nodes = sides.map(|side| self.node(side));
        self.facts.decide(op, nodes).inspect(|_| self.rely_on_facts())
    }

    fn rely_on_facts(&mut self) {
        self.premises.extend(self.doubtful_forks.drain(..));
    }

    /// Conditions that may hold wherever a side of a fork is undefined and the `joined` value does not show it. A
    /// join drops the fork where its branches agree, but floats may go on there along a path that was not followed.
    pub fn lost_premises(&mut self, fork: Id, joined: Id) -> Vec<Id> {
        if !self.premises.contains(&fork) {
            return Vec::new();
        }
        let mut sides = self.tape[fork].args.to_vec();
        sides.retain(|&side| !self.tape[side].args.is_empty() && !self.tape.needs(joined, side));
        let doubt = |side| self.unknowns.exception(&mut self.tape, &Facts::default(), side, Doubt::UNEQUAL_TO_ITSELF);
        sides.into_iter().filter_map(doubt).collect()
    }

    pub fn is_exception(&mut self, number: Traced, doubt: Doubt) -> bool {
        self.rely_on_facts();
        let node = self.node(number);
        if let Some(&answer) = self.facts.exceptions.get(&(node, doubt)) {
            return answer;
        }
        let condition = self.unknowns.exception(&mut self.tape, &self.facts, node, doubt);
        let answer = condition.is_some_and(|condition| self.fork(condition));
        self.facts.exceptions.insert((node, doubt), answer);
        answer
    }

    /// The answer that the path prescribes, or true at a new fork.
    fn fork(&mut self, condition: Id) -> bool {
        if self.forks_passed == self.path.len() {
            self.path.push(Fork { condition, answer: true });
        }
        let fork = self.path[self.forks_passed];
        self.forks_passed += 1;
        if fork.condition != condition {
            self.fail(TraceError::NotRepeatable);
        }
        if self.forks_passed > limits::FORKS {
            self.give_up(TraceError::EndlessLoop);
        }
        fork.answer
    }
}
