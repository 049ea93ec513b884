//! What the optimizer hands to the emitter, and its meaning.

use crate::{Graph, Id, Kind, Node, PerNode};
use interval_core::plan::{Machine, Mark, NoteKind, Plain, Projective, Search};
use interval_core::{Interval, Kahan};

/// Straight-line code.
#[derive(Clone)]
pub struct Program {
    /// Its steps.
    pub graph: Graph,
    /// How many inputs it is given, used or not.
    pub input_count: usize,
    /// The nodes that it gives back.
    pub outputs: Vec<Id>,
}

/// A [`Search`] with programs in place of compiled code.
pub struct SearchPlan {
    /// See [`Search::at`].
    pub at: Program,
    /// See [`Search::over`].
    pub over: Program,
    /// See [`Search::variables`].
    pub variables: u64,
    /// See [`Search::extreme_at_ends`].
    pub extreme_at_ends: [u64; 2],
}

/// What the nodes of a plan refer to by index.
#[derive(Default)]
pub struct Tables {
    /// For each [`Kind::Turning`]: where its curve turns.
    pub marks: Vec<Vec<Mark>>,
    /// For each [`Kind::Projective`]: a rational form to run in Kahan's arithmetic.
    pub projective_forms: Vec<Program>,
    /// For each [`Kind::Search`].
    pub searches: Vec<SearchPlan>,
}

/// What a node of a plan computes.
pub struct Note {
    /// The step that it belongs to.
    pub kind: NoteKind,
    /// The subexpression that it encloses.
    pub part: String,
    /// The form that it evaluates.
    pub notation: String,
    pub(crate) id: Id,
}

/// How the plan of one output works.
#[derive(Default)]
pub struct Outline {
    /// The first is the formula as written.
    pub notes: Vec<Note>,
    /// Whether the result is the range, if the formula is continuous and each search ends exactly.
    pub exact: bool,
}

/// Code that encloses the range of a formula.
pub struct Plan {
    /// It has the inputs and outputs of the formula.
    pub program: Program,
    /// The same graph with more outputs: after the plan's own, one for each note.
    pub explained: Program,
    /// One for each output.
    pub outlines: Vec<Outline>,
    /// What both programs refer to.
    pub tables: Tables,
    /// How many rewrites failed verification and were left out. Any is a bug in the optimizer.
    pub dropped: usize,
}

impl Program {
    /// Computes what the emitted code would.
    pub fn run<M: Machine>(&self, machine: M, tables: &Tables, inputs: &[M::Value]) -> Vec<M::Value> {
        let mut values = PerNode::filled(machine.lift(Interval::EMPTY), self.graph.len());
        let mut args = Vec::new();
        for id in self.graph.ids() {
            args.clear();
            args.extend(self.graph[id].args.iter().map(|&arg| values[arg]));
            values[id] = match &self.graph[id].kind {
                Kind::Input(index) => inputs[*index],
                kind => tables.step(machine, kind, &args),
            };
        }
        self.outputs.iter().map(|&output| values[output]).collect()
    }

    /// Without dead nodes, and with constants computed by the arithmetic that run time would use.
    pub fn folded(&self) -> Self {
        let mut graph = Graph::default();
        let outputs = self.graph.rebuild(&self.outputs, |_, node| {
            let constant =
                |arg: &Id| if let Kind::Bounds(bounds) = graph[*arg].kind { Some(bounds.into()) } else { None };
            let value = match (&node.kind, node.args.iter().map(constant).collect::<Option<Vec<_>>>()) {
                (Kind::Number(number), _) => number.enclosure(),
                (Kind::Op(op), Some(args)) => op.apply(&args),
                _ => return graph.add(node),
            };
            graph.add(Node::leaf(Kind::Bounds(value.into())))
        });
        let mut live = Graph::default();
        let outputs = graph.rebuild(&outputs, |_, node| live.add(node));
        Self { graph: live, input_count: self.input_count, outputs }
    }
}

impl Tables {
    fn step<M: Machine>(&self, machine: M, kind: &Kind, args: &[M::Value]) -> M::Value {
        match kind {
            Kind::Number(number) => machine.lift(number.enclosure()),
            Kind::Bounds(bounds) => machine.lift((*bounds).into()),
            Kind::Op(op) => machine.apply(*op, args),
            // Only the emitted code can reach a callee.
            Kind::Call(_) => machine.lift(Interval::ENTIRE),
            Kind::Turning(index) => machine.turning(&self.marks[*index], [args[0], args[1], args[2]]),
            Kind::Projective(index) => {
                let form = |inputs: &[Interval], outputs: &mut [Interval]| {
                    let inputs: Vec<Kahan> = inputs.iter().map(|&input| input.into()).collect();
                    outputs[0] = self.projective_forms[*index].run(Projective, self, &inputs)[0].to_interval();
                };
                machine.projective(args[0], &form, &args[1..])
            }
            Kind::Search(index) => {
                let SearchPlan { ref at, ref over, variables, extreme_at_ends } = self.searches[*index];
                let [at, over] = [at, over].map(|program| {
                    |inputs: &[Interval], outputs: &mut [Interval]| {
                        outputs.copy_from_slice(&program.run(Plain, self, inputs))
                    }
                });
                machine.search(&Search { at: &at, over: &over, variables, extreme_at_ends }, args)
            }
            Kind::Input(_) | Kind::Curve(_) => unreachable!("inputs are read by the caller, and curves are lowered"),
        }
    }
}
