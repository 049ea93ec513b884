//! Runs code whose sizes are known only at run time, on the same machines as a kernel.

use super::native::OnBackend;
use super::{Machine, Plain};
use crate::Interval;
use crate::rounding::Fma;

/// What a [`Kernel`](super::Kernel) is to compiled code, this is to interpreted code.
pub trait Routine {
    /// How many values it needs room for.
    fn register_count(&self) -> usize;

    /// The register that holds each output after a run.
    fn outputs(&self) -> &[u32];

    /// Writes its constants, which a run leaves alone, into each place of their registers.
    fn load_constants<A: Machine, const DEPTH: usize>(&self, machine: A, registers: &mut [[A::Value; DEPTH]]);

    /// Runs it on each of the first `used` places of the registers, one step at a time. The first registers hold the
    /// inputs. An implementation of either method must be `#[inline(always)]`, since vector instructions inline only
    /// into the function that enables them.
    fn run<A: Machine, const DEPTH: usize>(&self, machine: A, registers: &mut [[A::Value; DEPTH]], used: usize);
}

/// Gives `work` at least `count` registers, which are on the stack unless they are many.
#[inline(always)]
pub fn with_registers<V: Copy, T>(count: usize, blank: V, work: impl FnOnce(&mut [[V; 1]]) -> T) -> T {
    // Clearing more room than is needed would take longer than a short routine does.
    let (mut few, mut more, mut many);
    let registers: &mut [[V; 1]] = match count {
        0..=16 => {
            few = [[blank]; 16];
            &mut few
        }
        17..=64 => {
            more = [[blank]; 64];
            &mut more
        }
        _ => {
            many = vec![[blank]; count];
            &mut many
        }
    };
    work(registers)
}

/// Runs a routine on the active back end, which is looked up once.
pub fn evaluate_routine(routine: &impl Routine, inputs: &[Interval], outputs: &mut [Interval]) {
    with_registers(routine.register_count(), Interval::ZERO, |registers| {
        registers[..inputs.len()].copy_from_slice(inputs.as_chunks().0);
        routine.load_constants(Plain, registers);
        on_active_backend(routine, registers);
        for (output, &register) in outputs.iter_mut().zip(routine.outputs()) {
            [*output] = registers[register as usize];
        }
    });
}

#[inline(always)]
fn on_active_backend(routine: &impl Routine, registers: &mut [[Interval; 1]]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = crate::rounding::Avx512::if_active() {
        return routine.run(OnBackend(avx512), registers, 1);
    }
    match Fma::if_active() {
        Some(fma) => fma.run(
            #[inline(always)]
            |rounding| routine.run(OnBackend(rounding), registers, 1),
        ),
        None => routine.run(Plain, registers, 1),
    }
}

/// Runs a routine on each `width` inputs of `boxes` in turn. `results` has room for the outputs of each.
pub fn evaluate_routine_many(routine: &impl Routine, width: usize, boxes: &[Interval], results: &mut [Interval]) {
    #[cfg(target_arch = "x86_64")]
    let done = crate::rounding::lanes::run_on_lanes(on_lanes::Batch { routine, width, boxes, results });
    #[cfg(not(target_arch = "x86_64"))]
    let done = 0;
    for (index, outputs) in results.chunks_exact_mut(routine.outputs().len()).enumerate().skip(done) {
        evaluate_routine(routine, &boxes[index * width..][..width], outputs);
    }
}

#[cfg(target_arch = "x86_64")]
mod on_lanes {
    use super::{Interval, Machine, Routine};
    use crate::plan::wide::OnLanes;
    use crate::rounding::lanes::{Job, Lanes};

    /// The vectors that share the cost of finding out what a step does. More would not fit the fastest cache.
    const DEPTH: usize = 8;

    pub struct Batch<'a, R> {
        pub routine: &'a R,
        pub width: usize,
        pub boxes: &'a [Interval],
        pub results: &'a mut [Interval],
    }

    impl<R: Routine> Job for Batch<'_, R> {
        // Loops do the work, since a closure would not inherit the CPU features.
        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> usize {
            let (machine, width, outputs) = (OnLanes(lanes), self.width, self.routine.outputs());
            let vector_count = self.results.len() / outputs.len() / L::COUNT;
            if vector_count == 0 {
                return 0;
            }
            let mut registers = vec![[machine.lift(Interval::ZERO); DEPTH]; self.routine.register_count()];
            self.routine.load_constants(machine, &mut registers);
            for first in (0..vector_count).step_by(DEPTH) {
                let used = DEPTH.min(vector_count - first);
                for place in 0..used {
                    let boxes = &self.boxes[(first + place) * L::COUNT * width..][..L::COUNT * width];
                    for (input, register) in registers[..width].iter_mut().enumerate() {
                        register[place] = lanes.pack(|lane| boxes[lane * width + input].0);
                    }
                }
                self.routine.run(machine, &mut registers, used);
                for (output, &register) in outputs.iter().enumerate() {
                    for (place, &wide) in registers[register as usize][..used].iter().enumerate() {
                        for (lane, &value) in lanes.unpack(wide)[..L::COUNT].iter().enumerate() {
                            let index = (first + place) * L::COUNT + lane;
                            self.results[index * outputs.len() + output] = Interval(value);
                        }
                    }
                }
            }
            vector_count * L::COUNT
        }
    }
}
