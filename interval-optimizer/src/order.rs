//! An order of a program's instructions that keeps the CPU busy.
//!
//! An interval product is some twenty machine instructions, so a CPU sees only a few steps ahead. A chain of steps that
//! wait for each other then runs alone, unless the steps of other chains are written between them.

use crate::{Instruction, PerNode, Program};

/// The most work that a step moves ahead of, in additions. Each step that does so needs a register.
const LOOKAHEAD: f64 = 32.0;

impl Program {
    /// Its [instructions](Self::instructions), each about when its arguments are ready. That changes no value.
    pub fn interleaved_instructions(&self) -> Vec<Instruction> {
        let (mut instructions, starts) = (self.instructions(), self.starts());
        // The sort is stable, and no node starts before its arguments.
        instructions.sort_by_cached_key(|instruction| match instruction {
            Instruction::Set(id, _) => starts[*id],
            Instruction::SinCos { sine, cosine, .. } => starts[*sine.min(cosine)],
            Instruction::Call(_, answers) => starts[answers[0].id],
        });
        instructions
    }

    /// When each node could start, in additions.
    fn starts(&self) -> PerNode<u64> {
        let (mut starts, mut ends) = (PerNode::filled(0, self.graph.len()), PerNode::filled(0.0, self.graph.len()));
        let mut work_before = 0.0;
        for id in self.graph.ids() {
            let (node, mut start) = (&self.graph[id], f64::max(0.0, work_before - LOOKAHEAD));
            for &arg in &node.args {
                start = start.max(ends[arg]);
            }
            let cost = node.cost();
            // A result is ready some time after the CPU is free for the next step.
            let latency = if cost < 1.0 { cost } else { 2.0 * cost + 2.0 };
            (starts[id], ends[id], work_before) = (start as u64, start + latency, work_before + cost);
        }
        starts
    }
}
