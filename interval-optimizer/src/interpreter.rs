//! Runs programs without compiling them, to the same bits.

use crate::{Answer, Computation, Id, Instruction, Invocation, PerNode, Program, Request, Tables};
use interval_core::Projective;
use interval_core::plan::{Machine, Mark, Modelled, Modeller, Modelling, Plain, Search, UNKNOWN};
use interval_core::{Interval, Kahan};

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

struct Code {
    instructions: Vec<Instruction>,
    node_count: usize,
    outputs: Vec<Id>,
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

impl Code {
    fn of(program: &Program) -> Self {
        Self { instructions: program.instructions(), node_count: program.graph.len(), outputs: program.outputs.clone() }
    }
}

impl Interpreter {
    /// Prepares a program whose nodes refer to `tables`.
    pub fn new(program: &Program, tables: &Tables) -> Self {
        let searches = tables.searches.iter().map(|search| SearchCode {
            at: Code::of(&search.at),
            over: Code::of(&search.over),
            has_model: search.has_model,
            variable_count: search.variable_count,
            extreme_at_ends: search.extreme_at_ends,
        });
        Self {
            main: Code::of(program),
            marks: tables.marks.clone(),
            projective_forms: tables.projective_forms.iter().map(Code::of).collect(),
            searches: searches.collect(),
        }
    }

    /// The outputs that the compiled program gives on this machine.
    pub fn run<M: Machine>(&self, machine: M, callees: &impl Callees, inputs: &[M::Value]) -> Vec<M::Value> {
        self.execute(&self.main, machine, callees, inputs)
    }

    fn execute<M: Machine>(
        &self,
        code: &Code,
        machine: M,
        callees: &impl Callees,
        inputs: &[M::Value],
    ) -> Vec<M::Value> {
        let mut values = PerNode::filled(machine.lift(Interval::ENTIRE), code.node_count);
        for instruction in &code.instructions {
            match instruction {
                Instruction::Set(id, computation) => {
                    values[*id] = self.compute(computation, machine, callees, inputs, &values);
                }
                Instruction::SinCos { sine, cosine, angle } => {
                    (values[*sine], values[*cosine]) = machine.sin_cos(values[*angle]);
                }
                Instruction::Call(invocation, answers) => call(invocation, answers, machine, callees, &mut values),
            }
        }
        gather(&values, &code.outputs)
    }

    fn compute<M: Machine>(
        &self,
        computation: &Computation,
        machine: M,
        callees: &impl Callees,
        inputs: &[M::Value],
        values: &PerNode<M::Value>,
    ) -> M::Value {
        match *computation {
            Computation::Input(index) => inputs[index],
            Computation::Constant(value) => machine.lift(value),
            Computation::Apply(op, ref args) => match args[..] {
                [a] => machine.apply(op, &[values[a]]),
                [a, b] => machine.apply(op, &[values[a], values[b]]),
                _ => machine.apply(op, &gather(values, args)),
            },
            Computation::Scale { value, size, negate } => {
                let scaled = machine.scale(values[value], size.inf().to_bits(), size.sup().to_bits());
                if negate { machine.neg(scaled) } else { scaled }
            }
            Computation::Turning(marks, args) => machine.turning(&self.marks[marks], args.map(|arg| values[arg])),
            Computation::Projective { form, known, ref inputs } => {
                let form = |inputs: &[Interval], outputs: &mut [Interval]| {
                    let inputs: Vec<_> = inputs.iter().copied().map(Kahan::from).collect();
                    outputs[0] =
                        self.execute(&self.projective_forms[form], Projective, callees, &inputs)[0].to_interval();
                };
                machine.projective(values[known], &form, &gather(values, inputs))
            }
            Computation::Search(search, ref inputs) => {
                let SearchCode { ref at, ref over, has_model, variable_count, extreme_at_ends } = self.searches[search];
                let on_models =
                    |machine: Modelling<'_>, inputs: &[Modelled]| self.execute(at, machine, &NoCallees, inputs)[0];
                let model = has_model.then_some(&on_models as Modeller<'_>);
                let [at, over] = [at, over].map(|code| {
                    |inputs: &[Interval], outputs: &mut [Interval]| {
                        outputs.copy_from_slice(&self.execute(code, Plain, callees, inputs));
                    }
                });
                machine.search(
                    &Search { at: &at, over: &over, model, variable_count, extreme_at_ends },
                    &gather(values, inputs),
                )
            }
        }
    }
}

fn gather<V: Copy>(values: &PerNode<V>, ids: &[Id]) -> Vec<V> {
    ids.iter().map(|&id| values[id]).collect()
}

fn call<M: Machine>(
    invocation: &Invocation,
    answers: &[Answer],
    machine: M,
    callees: &impl Callees,
    values: &mut PerNode<M::Value>,
) {
    let args = gather(values, &invocation.args);
    let given = callees.call(machine, invocation.callee, invocation.request, &args);
    for &Answer { id, output, argument } in answers {
        values[id] = match &given {
            Some(given) => given[argument.map_or(output, |argument| output * args.len() + argument)],
            None if invocation.request == Request::Continuity => machine.lift(UNKNOWN),
            None => machine.anything(&args),
        };
    }
}
