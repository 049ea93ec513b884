//! Takes the steps of one program.

use super::code::{Action, Code, Step};
use super::place::Place;
use super::{Callees, Interpreter, SearchCode};
use crate::{Answer, Computation, Id, Instruction, Invocation, Request};
use interval_core::plan::{
    Machine, Modelled, Modeller, Modelling, Routine, Search, SearchPrograms, UNKNOWN, evaluate_routine, with_registers,
};
use interval_core::{Interval, Kahan, Projective};

/// One of an interpreter's programs, with the functions that it may call.
pub struct Running<'a, C> {
    pub interpreter: &'a Interpreter,
    pub code: &'a Code,
    pub callees: &'a C,
}

impl<C: Callees> Routine for Running<'_, C> {
    fn register_count(&self) -> usize {
        self.code.register_count
    }

    fn outputs(&self) -> &[u32] {
        &self.code.outputs
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_constants<M: Machine, const DEPTH: usize>(&self, machine: M, registers: &mut [[M::Value; DEPTH]]) {
        for (register, &constant) in registers[self.code.input_count..].iter_mut().zip(&self.code.constants) {
            *register = [machine.lift(constant); DEPTH];
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<M: Machine, const DEPTH: usize>(&self, m: M, registers: &mut [[M::Value; DEPTH]], used: usize) {
        let places = 0..used.min(DEPTH);
        for &Step { ref action, to, a, b } in &self.code.steps {
            let (to, first, second) = (to as usize, a as usize, b as usize);
            assert!(to < registers.len() && first < registers.len() && second < registers.len());
            // A macro, since a closure would not inherit the CPU features.
            macro_rules! set {
                (|$a:ident $(, $b:ident)?| $value:expr) => {
                    for place in places.clone() {
                        let $a = registers[first][place];
                        $(let $b = registers[second][place];)?
                        registers[to][place] = $value;
                    }
                };
            }
            match *action {
                Action::Add => set!(|a, b| m.add(a, b)),
                Action::Sub => set!(|a, b| m.sub(a, b)),
                Action::Mul => set!(|a, b| m.mul(a, b)),
                Action::Div => set!(|a, b| m.div(a, b)),
                Action::Neg => set!(|a| m.neg(a)),
                Action::Quot => set!(|a, b| m.quot(a, b)),
                Action::Meet => set!(|a, b| m.meet(a, b)),
                Action::Within => set!(|a, b| m.within(a, b)),
                Action::Guard => set!(|a, b| m.guard(a, b)),
                Action::OrEntire => set!(|a| m.or_entire(a)),
                Action::LowerEnd => set!(|a| m.lower_end(a)),
                Action::UpperEnd => set!(|a| m.upper_end(a)),
                Action::Abs => set!(|a| m.abs(a)),
                Action::Min => set!(|a, b| m.min(a, b)),
                Action::Max => set!(|a, b| m.max(a, b)),
                Action::Sqrt => set!(|a| m.sqrt(a)),
                Action::Sqr => set!(|a| m.sqr(a)),
                Action::Powi(exponent) => set!(|a| m.powi(a, exponent)),
                Action::Scale { inf, sup } => set!(|a| m.scale(a, inf, sup)),
                Action::Unary(op) => set!(|a| m.apply(op, &[a])),
                Action::Binary(op) => set!(|a, b| m.apply(op, &[a, b])),
                Action::SinCos => {
                    for place in places.clone() {
                        (registers[to][place], registers[second][place]) = m.sin_cos(registers[first][place]);
                    }
                }
                Action::Long(index) => {
                    for place in places.clone() {
                        self.run_long(&self.code.long_instructions[index], m, Place { registers, place });
                    }
                }
            }
        }
    }
}

/// The two programs of a search.
struct Interpreted<'a, C> {
    at: &'a Running<'a, C>,
    over: &'a Running<'a, C>,
}

impl<C: Callees> SearchPrograms for &Interpreted<'_, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at<M: Machine>(self, machine: M, input: impl Fn(usize) -> M::Value) -> M::Value {
        self.at.run_once(machine, input, |registers| registers[self.at.code.outputs[0] as usize][0])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn over<M: Machine>(self, machine: M, inputs: &[M::Value]) -> impl AsRef<[M::Value]> {
        let outputs = self.over.code.outputs.iter().map(|&register| Id::from(register as usize));
        self.over.run_once(
            machine,
            |index| inputs[index],
            |registers| Place { registers, place: 0 }.gather_each(outputs),
        )
    }
}

impl<'a, C: Callees> Running<'a, C> {
    pub fn results<M: Machine>(&self, machine: M, inputs: &[M::Value]) -> Vec<M::Value> {
        let mut registers = vec![[machine.lift(Interval::ENTIRE)]; self.code.register_count];
        registers[..self.code.input_count].copy_from_slice(inputs[..self.code.input_count].as_chunks().0);
        self.load_constants(machine, &mut registers);
        self.run(machine, &mut registers, 1);
        self.code.outputs.iter().map(|&register| registers[register as usize][0]).collect()
    }

    /// Runs it without allocating, given the input of each index, and lets `read` take the outputs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_once<M: Machine, T>(
        &self,
        machine: M,
        input: impl Fn(usize) -> M::Value,
        read: impl FnOnce(&mut [[M::Value; 1]]) -> T,
    ) -> T {
        with_registers(
            self.code.register_count,
            machine.lift(Interval::ZERO),
            #[inline(always)]
            |registers| {
                for (index, register) in registers[..self.code.input_count].iter_mut().enumerate() {
                    *register = [input(index)];
                }
                self.load_constants(machine, registers);
                self.run(machine, registers, 1);
                read(registers)
            },
        )
    }

    fn with(&self, code: &'a Code) -> Self {
        Self { code, ..*self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_long<M: Machine, const DEPTH: usize>(
        &self,
        instruction: &Instruction,
        machine: M,
        mut values: Place<'_, M::Value, DEPTH>,
    ) {
        let (to, computation) = match instruction {
            Instruction::Set(to, computation) => (*to, computation),
            Instruction::Call(invocation, answers) => return self.call(invocation, answers, machine, values),
            Instruction::SinCos { .. } => unreachable!("it is a step"),
        };
        let value = match *computation {
            Computation::Apply(op, ref args) => machine.apply(op, &values.gather(args)),
            Computation::Turning(marks, [x, lower, upper]) => {
                machine.turning(&self.interpreter.marks[marks], [values.get(x), values.get(lower), values.get(upper)])
            }
            Computation::Projective { form, known, ref inputs } => {
                let form = |inputs: &[Interval], outputs: &mut [Interval]| outputs[0] = self.projective(form, inputs);
                machine.projective(values.get(known), &form, &values.gather(inputs))
            }
            Computation::Search(search, ref inputs) => {
                self.search(&self.interpreter.searches[search], machine, &values.gather(inputs))
            }
            _ => unreachable!("the others are steps or registers"),
        };
        values.set(to, value);
    }

    fn projective(&self, form: usize, inputs: &[Interval]) -> Interval {
        let inputs: Vec<_> = inputs.iter().copied().map(Kahan::from).collect();
        self.with(&self.interpreter.projective_forms[form]).results(Projective, &inputs)[0].to_interval()
    }

    fn search<M: Machine>(&self, search: &'a SearchCode, machine: M, inputs: &[M::Value]) -> M::Value {
        let (at, over) = (self.with(&search.at), self.with(&search.over));
        let on_models = |machine: Modelling<'_>, inputs: &[Modelled]| at.results(machine, inputs)[0];
        let search = Search {
            at: &|inputs, outputs| evaluate_routine(&at, inputs, outputs),
            over: &|inputs, outputs| evaluate_routine(&over, inputs, outputs),
            model: search.has_model.then_some(&on_models as Modeller<'_>),
            variable_count: search.variable_count,
            extreme_at_ends: search.extreme_at_ends,
        };
        machine.search(&search, &Interpreted { at: &at, over: &over }, inputs)
    }

    fn call<M: Machine, const DEPTH: usize>(
        &self,
        invocation: &Invocation,
        answers: &[Answer],
        machine: M,
        mut values: Place<'_, M::Value, DEPTH>,
    ) {
        let args = values.gather(&invocation.args);
        let given = self.callees.call(machine, invocation.callee, invocation.request, &args);
        for &Answer { id, output, argument } in answers {
            let value = match &given {
                Some(given) => given[argument.map_or(output, |argument| output * args.len() + argument)],
                None if invocation.request == Request::Continuity => machine.lift(UNKNOWN),
                None => machine.anything(&args),
            };
            values.set(id, value);
        }
    }
}
