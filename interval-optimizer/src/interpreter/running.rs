//! Takes the steps of one program.

use super::code::{Action, Code, Step};
use super::{Callees, Interpreter, SearchCode};
use crate::{Answer, Computation, Id, Instruction, Invocation, Request};
use interval_core::plan::{Machine, Modelled, Modeller, Modelling, Routine, Search, UNKNOWN, evaluate_routine};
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
    fn run<M: Machine>(&self, m: M, registers: &mut [M::Value]) {
        for (register, &constant) in registers[self.code.input_count..].iter_mut().zip(&self.code.constants) {
            *register = m.lift(constant);
        }
        for &Step { ref action, to, a, b: second } in &self.code.steps {
            let (a, b) = (registers[a as usize], registers[second as usize]);
            registers[to as usize] = match *action {
                Action::Add => m.add(a, b),
                Action::Sub => m.sub(a, b),
                Action::Mul => m.mul(a, b),
                Action::Div => m.div(a, b),
                Action::Neg => m.neg(a),
                Action::Quot => m.quot(a, b),
                Action::Meet => m.meet(a, b),
                Action::Within => m.within(a, b),
                Action::Guard => m.guard(a, b),
                Action::OrEntire => m.or_entire(a),
                Action::LowerEnd => m.lower_end(a),
                Action::UpperEnd => m.upper_end(a),
                Action::Abs => m.abs(a),
                Action::Min => m.min(a, b),
                Action::Max => m.max(a, b),
                Action::Sqrt => m.sqrt(a),
                Action::Sqr => m.sqr(a),
                Action::Powi(exponent) => m.powi(a, exponent),
                Action::Scale { inf, sup } => m.scale(a, inf, sup),
                Action::SinCos => {
                    let (sine, cosine) = m.sin_cos(a);
                    registers[second as usize] = cosine;
                    sine
                }
                Action::Unary(op) => m.apply(op, &[a]),
                Action::Binary(op) => m.apply(op, &[a, b]),
                Action::Long(index) => {
                    self.run_long(&self.code.long_instructions[index], m, registers);
                    continue;
                }
            };
        }
    }
}

impl<'a, C: Callees> Running<'a, C> {
    pub fn results<M: Machine>(&self, machine: M, inputs: &[M::Value]) -> Vec<M::Value> {
        let mut registers = vec![machine.lift(Interval::ENTIRE); self.code.register_count];
        registers[..self.code.input_count].copy_from_slice(&inputs[..self.code.input_count]);
        self.run(machine, &mut registers);
        self.code.outputs.iter().map(|&register| registers[register as usize]).collect()
    }

    fn with(&self, code: &'a Code) -> Self {
        Self { code, ..*self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_long<M: Machine>(&self, instruction: &Instruction, machine: M, registers: &mut [M::Value]) {
        let (to, computation) = match instruction {
            Instruction::Set(to, computation) => (*to, computation),
            Instruction::Call(invocation, answers) => return self.call(invocation, answers, machine, registers),
            Instruction::SinCos { .. } => unreachable!("it is a step"),
        };
        let (mut few, mut many) = ([registers[0]; FEW], Vec::new());
        registers[usize::from(to)] = match *computation {
            Computation::Apply(op, ref args) => machine.apply(op, gather(registers, args, &mut few, &mut many)),
            Computation::Turning(marks, args) => {
                machine.turning(&self.interpreter.marks[marks], args.map(|arg| registers[usize::from(arg)]))
            }
            Computation::Projective { form, known, ref inputs } => {
                let form = |inputs: &[Interval], outputs: &mut [Interval]| outputs[0] = self.projective(form, inputs);
                machine.projective(registers[usize::from(known)], &form, gather(registers, inputs, &mut few, &mut many))
            }
            Computation::Search(search, ref inputs) => {
                self.search(&self.interpreter.searches[search], machine, gather(registers, inputs, &mut few, &mut many))
            }
            _ => unreachable!("the others are steps or registers"),
        };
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
        machine.search(&search, inputs)
    }

    fn call<M: Machine>(&self, invocation: &Invocation, answers: &[Answer], machine: M, registers: &mut [M::Value]) {
        let args: Vec<_> = invocation.args.iter().map(|&arg| registers[usize::from(arg)]).collect();
        let given = self.callees.call(machine, invocation.callee, invocation.request, &args);
        for &Answer { id, output, argument } in answers {
            registers[usize::from(id)] = match &given {
                Some(given) => given[argument.map_or(output, |argument| output * args.len() + argument)],
                None if invocation.request == Request::Continuity => machine.lift(UNKNOWN),
                None => machine.anything(&args),
            };
        }
    }
}

/// So many arguments need no allocation.
const FEW: usize = 6;

#[inline(always)]
fn gather<'a, V: Copy>(registers: &[V], ids: &[Id], few: &'a mut [V; FEW], many: &'a mut Vec<V>) -> &'a [V] {
    let values = ids.iter().map(|&id| registers[usize::from(id)]);
    if ids.len() > FEW {
        many.extend(values);
        return many;
    }
    few.iter_mut().zip(values).for_each(|(place, value)| *place = value);
    &few[..ids.len()]
}
