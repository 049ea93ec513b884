//! Runs programs without compiling them, to the same bits.

mod code;
mod place;
mod running;

use crate::{Program, Request, Tables};
use code::Code;
use interval_core::Interval;
use interval_core::plan::{Machine, Mark, evaluate_routine, evaluate_routine_many};
use running::Running;

/// The functions that a program calls.
pub trait Callees {
    /// The answer about each result of a callee, or `None` if it is out of reach. For
    /// [`Request::Slopes`] they are the slopes of the first result, then those of the second, and so on.
    fn call<M: Machine>(&self, machine: M, callee: usize, request: Request, args: &[M::Value])
    -> Option<Vec<M::Value>>;
}

/// Reaches no callee, so that a call may have any value.
pub struct NoCallees;

impl Callees for NoCallees {
    fn call<M: Machine>(&self, _: M, _: usize, _: Request, _: &[M::Value]) -> Option<Vec<M::Value>> {
        None
    }
}

/// A program and all that it refers to, ready to run many times.
pub struct Interpreter {
    main: Code,
    marks: Vec<Vec<Mark>>,
    projective_forms: Vec<Code>,
    searches: Vec<SearchCode>,
}

struct SearchCode {
    at: Code,
    over: Code,
    has_model: bool,
    variable_count: usize,
    extreme_at_ends: [u64; 2],
}

impl Program {
    /// Interprets it once. Its callees are out of reach, so a call may have any value.
    pub fn run<M: Machine>(&self, machine: M, tables: &Tables, inputs: &[M::Value]) -> Vec<M::Value> {
        Interpreter::new(self, tables).run(machine, &NoCallees, inputs)
    }
}

impl Interpreter {
    /// Prepares a program whose nodes refer to `tables`.
    pub fn new(program: &Program, tables: &Tables) -> Self {
        Self::with_fixed_inputs(program, tables, &[])
    }

    /// The same, with `fixed` for the last inputs once and for all.
    pub fn with_fixed_inputs(program: &Program, tables: &Tables, fixed: &[Interval]) -> Self {
        let code = |program| Code::of(program, &[]);
        let searches = tables.searches.iter().map(|search| SearchCode {
            at: code(&search.at),
            over: code(&search.over),
            has_model: search.has_model,
            variable_count: search.variable_count,
            extreme_at_ends: search.extreme_at_ends,
        });
        Self {
            main: Code::of(program, fixed),
            marks: tables.marks.clone(),
            projective_forms: tables.projective_forms.iter().map(code).collect(),
            searches: searches.collect(),
        }
    }

    /// The outputs that the compiled program gives on this machine.
    pub fn run<M: Machine>(&self, machine: M, callees: &impl Callees, inputs: &[M::Value]) -> Vec<M::Value> {
        self.running(callees).results(machine, inputs)
    }

    /// Runs a program without calls on intervals, as fast as it can.
    pub fn evaluate(&self, inputs: &[Interval], outputs: &mut [Interval]) {
        evaluate_routine(&self.running(&NoCallees), inputs, outputs);
    }

    /// The same for the inputs of one box after another. `results` has room for the outputs of each.
    pub fn evaluate_many(&self, boxes: &[Interval], results: &mut [Interval]) {
        evaluate_routine_many(&self.running(&NoCallees), self.main.input_count, boxes, results);
    }

    fn running<'a, C>(&'a self, callees: &'a C) -> Running<'a, C> {
        Running { interpreter: self, code: &self.main, callees }
    }
}
