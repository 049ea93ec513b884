//! A program's instructions, on a few registers in place of a value for each node.

use crate::{Computation, Id, Instruction, PerNode, Program};
use interval_core::Interval;
use interval_core::plan::{Builtin, Op};

/// The inputs are in the first registers.
pub struct Code {
    /// The values of the registers after the inputs. No step writes to either.
    pub constants: Vec<Interval>,
    pub input_count: usize,
    pub register_count: usize,
    pub steps: Vec<Step>,
    /// What no step can say by itself. The ids in them are registers.
    pub long_instructions: Vec<Instruction>,
    pub outputs: Vec<u32>,
}

/// Sets the register `to` from the registers `a` and, if it has two arguments, `b`.
#[derive(Clone, Copy)]
pub struct Step {
    pub action: Action,
    pub to: u32,
    pub a: u32,
    pub b: u32,
}

/// The operations that take no longer than finding out which one is meant have a variant of their own.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Action {
    Add,
    Sub,
    Mul,
    Div,
    Neg,
    Quot,
    Meet,
    Within,
    Guard,
    OrEntire,
    LowerEnd,
    UpperEnd,
    Abs,
    Min,
    Max,
    Sqrt,
    Sqr,
    Powi(i32),
    /// By the constant with these bits of its bounds.
    Scale {
        inf: u64,
        sup: u64,
    },
    /// With the cosine in `b`.
    SinCos,
    Unary(Op),
    Binary(Op),
    /// The long instruction with this index.
    Long(usize),
}

impl Code {
    /// With `fixed` in place of the last inputs.
    pub fn of(program: &Program, fixed: &[Interval]) -> Self {
        let mut instructions = program.instructions();
        let mut reads_left = PerNode::filled(0, program.graph.len());
        instructions.iter_mut().flat_map(arguments).for_each(|id| reads_left[*id] += 1);
        program.outputs.iter().for_each(|&id| reads_left[id] += 1);

        let (input_count, mut constants) = (program.input_count - fixed.len(), fixed.to_vec());
        let mut register_of = PerNode::filled(Id::from(0), program.graph.len());
        instructions.retain(|instruction| {
            match *instruction {
                Instruction::Set(id, Computation::Input(index)) => register_of[id] = index.into(),
                Instruction::Set(id, Computation::Constant(_)) if reads_left[id] == 0 => {}
                Instruction::Set(id, Computation::Constant(value)) => {
                    register_of[id] = (input_count + constants.len()).into();
                    constants.push(value);
                }
                _ => return true,
            }
            false
        });

        let (first_temporary, mut spare) = (input_count + constants.len(), Vec::new());
        let (steps, long_instructions, outputs) = Default::default();
        let mut code =
            Self { constants, input_count, register_count: first_temporary, steps, long_instructions, outputs };
        for mut instruction in instructions {
            // An instruction reads all its arguments before it writes, so it may write over one.
            for id in arguments(&mut instruction) {
                reads_left[*id] -= 1;
                if reads_left[*id] == 0 && usize::from(register_of[*id]) >= first_temporary {
                    spare.push(register_of[*id]);
                }
                *id = register_of[*id];
            }
            for id in targets(&mut instruction) {
                register_of[*id] = spare.pop().unwrap_or_else(|| code.new_register());
                *id = register_of[*id];
            }
            code.push(instruction);
        }
        code.outputs = program.outputs.iter().map(|&id| number(register_of[id])).collect();
        code
    }

    fn new_register(&mut self) -> Id {
        self.register_count += 1;
        (self.register_count - 1).into()
    }

    fn push(&mut self, instruction: Instruction) {
        let mut step = |action, to, a, b| self.steps.push(Step { action, to: number(to), a: number(a), b: number(b) });
        match instruction {
            Instruction::Set(to, Computation::Apply(op, ref args)) if args.len() <= 2 => {
                step(action(op, args.len()), to, args[0], args[args.len() - 1]);
            }
            Instruction::Set(to, Computation::Scale { value, size, negate }) => {
                step(Action::Scale { inf: size.inf().to_bits(), sup: size.sup().to_bits() }, to, value, value);
                if negate {
                    step(Action::Neg, to, to, to);
                }
            }
            Instruction::SinCos { sine, cosine, angle } => step(Action::SinCos, sine, angle, cosine),
            _ => {
                step(Action::Long(self.long_instructions.len()), 0.into(), 0.into(), 0.into());
                self.long_instructions.push(instruction);
            }
        }
    }
}

fn number(register: Id) -> u32 {
    usize::from(register) as u32
}

fn action(op: Op, argument_count: usize) -> Action {
    match op {
        Op::Add => Action::Add,
        Op::Sub => Action::Sub,
        Op::Mul => Action::Mul,
        Op::Div => Action::Div,
        Op::Neg => Action::Neg,
        Op::Quot => Action::Quot,
        Op::Meet => Action::Meet,
        Op::Within => Action::Within,
        Op::Guard => Action::Guard,
        Op::OrEntire => Action::OrEntire,
        Op::LowerEnd => Action::LowerEnd,
        Op::UpperEnd => Action::UpperEnd,
        Op::Apply(Builtin::Abs) => Action::Abs,
        Op::Apply(Builtin::Min) => Action::Min,
        Op::Apply(Builtin::Max) => Action::Max,
        Op::Apply(Builtin::Sqrt) => Action::Sqrt,
        Op::Powi(2) => Action::Sqr,
        Op::Powi(exponent) => Action::Powi(exponent),
        _ if argument_count == 1 => Action::Unary(op),
        _ => Action::Binary(op),
    }
}

fn arguments(instruction: &mut Instruction) -> Vec<&mut Id> {
    match instruction {
        Instruction::Set(_, Computation::Input(_) | Computation::Constant(_)) => Vec::new(),
        Instruction::Set(_, Computation::Apply(_, args) | Computation::Search(_, args)) => args.iter_mut().collect(),
        Instruction::Set(_, Computation::Scale { value, .. }) | Instruction::SinCos { angle: value, .. } => vec![value],
        Instruction::Set(_, Computation::Turning(_, args)) => args.iter_mut().collect(),
        Instruction::Set(_, Computation::Projective { known, inputs, .. }) => {
            inputs.iter_mut().chain([known]).collect()
        }
        Instruction::Call(invocation, _) => invocation.args.iter_mut().collect(),
    }
}

fn targets(instruction: &mut Instruction) -> Vec<&mut Id> {
    match instruction {
        Instruction::Set(id, _) => vec![id],
        Instruction::SinCos { sine, cosine, .. } => vec![sine, cosine],
        Instruction::Call(_, answers) => answers.iter_mut().map(|answer| &mut answer.id).collect(),
    }
}
