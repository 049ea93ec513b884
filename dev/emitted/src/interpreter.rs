//! The interpreter against compiled code, on the same plans.

use crate::{families, plans};
use interval_optimizer::{Callees, Computation, Instruction, Interpreter, Plan, Request};
use std::collections::BTreeSet;
use testkit::{border_trials, trials};
use tight_interval::__private::{self as __runtime, Backend, Kernel, Machine, Plain, call, evaluate_many};
use tight_interval::{Interval, enclose};

struct Compiled {
    seed: u64,
    run: fn(&[Interval], &mut [Interval]),
    batch: fn(&[Interval], &mut [Interval]),
}

fn batch<P: Kernel<N, 1>, const N: usize>(sides: &[Interval], results: &mut [Interval]) {
    evaluate_many::<P, _, N, N, 1>([Interval::ZERO; N], sides.as_chunks().0, results, |[result]| result);
}

const COMPILED: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/kernels.rs"));

/// Spelled so that its plan and its formula as written give different bounds.
#[enclose]
fn product_and_difference(a: f64, b: f64) -> (f64, f64) {
    (a * (b + 1.0) - a, a - b)
}

type __Callee0 = product_and_difference;

struct OneCallee;

impl Callees for OneCallee {
    fn call<M: Machine>(&self, machine: M, _: usize, request: Request, args: &[M::Value]) -> Option<Vec<M::Value>> {
        let args = [args[0], args[1]];
        Some(match request {
            Request::AsWritten => call::as_written::<__Callee0, _, _, _, _, _>(machine, args).to_vec(),
            Request::Tight => call::tight::<__Callee0, _, _, _, _, _>(machine, args).to_vec(),
            Request::Continuity => call::continuity::<__Callee0, _, _, _, _, _>(machine, args).to_vec(),
            Request::Slopes => call::slopes::<__Callee0, _, _, _, _, _>(machine, args).concat(),
        })
    }
}

/// The kinds of instruction in a plan and its searches.
fn kinds_of_instruction(plan: &Plan) -> impl Iterator<Item = &'static str> {
    let programs = plan.tables.searches.iter().map(|search| &search.over).chain([&plan.program]);
    programs.flat_map(|program| program.instructions()).map(|instruction| match instruction {
        Instruction::Set(_, Computation::Input(_)) => "input",
        Instruction::Set(_, Computation::Constant(_)) => "constant",
        Instruction::Set(_, Computation::Apply(..)) => "apply",
        Instruction::Set(_, Computation::Scale { .. }) => "scale",
        Instruction::Set(_, Computation::Turning(..)) => "turning",
        Instruction::Set(_, Computation::Projective { .. }) => "projective",
        Instruction::Set(_, Computation::Search(..)) => "search",
        Instruction::SinCos { .. } => "sin_cos",
        Instruction::Call(invocation, _) => match invocation.request {
            Request::AsWritten => "call as written",
            Request::Tight => "tight call",
            Request::Continuity => "continuity of a call",
            Request::Slopes => "slopes of a call",
        },
    })
}

fn bits(value: Interval) -> [u64; 2] {
    [value.inf(), value.sup()].map(f64::to_bits)
}

#[test]
fn the_interpreter_gives_the_bits_of_compiled_code_and_loses_no_point() {
    let mut kinds = BTreeSet::new();
    for &Compiled { seed, run, .. } in COMPILED {
        let (formula, plan) = (families::formula(seed), plans::random(seed));
        kinds.extend(kinds_of_instruction(&plan));
        let interpreter = Interpreter::new(&plan.program, &plan.tables);
        for trial in trials(&formula, seed).into_iter().chain(border_trials(&formula, seed)) {
            let interpreted = interpreter.run(Plain, &OneCallee, &trial.sides)[0];
            trial.check(interpreted).unwrap_or_else(|loss| panic!("{formula}: {loss}"));
            for backend in Backend::available() {
                let mut compiled = [Interval::ENTIRE];
                backend.force(|| run(&trial.sides, &mut compiled));
                assert_eq!(bits(interpreted), bits(compiled[0]), "{formula}: on {:?} with {backend:?}", trial.sides);
            }
        }
    }
    assert_eq!(kinds.len(), 12, "the plans have only {kinds:?}");
}

#[test]
fn a_batch_gives_the_bits_of_single_calls() {
    for &Compiled { seed, run, batch } in COMPILED {
        let formula = families::formula(seed);
        let boxes = Vec::from_iter(trials(&formula, seed).into_iter().chain(border_trials(&formula, seed)));
        let sides: Vec<_> = boxes.iter().flat_map(|trial| trial.sides.iter().copied()).collect();
        let mut expected = vec![Interval::ENTIRE; boxes.len()];
        boxes.iter().zip(expected.chunks_mut(1)).for_each(|(trial, result)| run(&trial.sides, result));
        for backend in Backend::available() {
            let mut results = vec![Interval::ZERO; boxes.len()];
            backend.force(|| batch(&sides, &mut results));
            assert_eq!(results, expected, "{formula} with {backend:?}");
        }
    }
}
