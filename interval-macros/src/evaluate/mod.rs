//! The second stage: runs the tree on typed values and places.
//!
//! Real arithmetic becomes nodes of a graph. All else that must happen at run time becomes the prelude.

mod assignments;
mod associated;
mod borrows;
mod builder;
mod calls;
mod classes;
mod closeness;
mod control;
mod decisions;
mod discriminants;
mod dispatch;
mod errors;
mod exits;
mod expressions;
mod frames;
mod function;
mod generics;
mod heads;
mod hints;
mod iterators;
mod matching;
mod methods;
mod neighbours;
mod operators;
mod optionals;
mod overloads;
mod patterns;
mod references;
mod sequences;
mod shapes;
mod signature;
mod structs;
mod tables;
mod typing;
mod untyped;
mod value;
mod variables;
mod vector_methods;
mod vectors;

pub use function::{Receiver, function, signature_of};
pub use shapes::{Shape, shape_of_struct, twin_name};
pub use signature::{Role, Signature};
pub use typing::accessor;

use crate::items::{ConstantId, FunctionId, Options, Spelled};
use crate::known::Width;
use crate::parse::{Assumption, ExprId, Expression, Hint, OuterId, OuterKind, Parsed, Tree};
use crate::prelude::Prelude;
use crate::site::Site;
use crate::surroundings::Guess;
use builder::Builder;
use errors::Errors;
use exits::Target;
use frames::Frame;
use interval_optimizer::{Graph, Id};
use std::collections::{BTreeMap, BTreeSet};
use syn::Result;
use value::{Slot, Value};
use variables::{VariableId, Variables};

/// The outcome of running a body. The graph also has nodes that nothing needs.
pub struct Evaluated {
    pub graph: Graph,
    pub prelude: Prelude,
    pub outputs: Vec<Id>,
    pub shape: Shape,
    pub callees: Vec<Callee>,
    /// The first variable that held each real.
    pub labels: BTreeMap<Id, String>,
    pub used: Used,
}

/// The definitions that went into a formula, and what their evaluation assumed.
#[derive(Default)]
pub struct Used {
    pub functions: BTreeSet<FunctionId>,
    pub constants: BTreeSet<ConstantId>,
    pub assumptions: Vec<Assumption>,
    /// Whether the result may depend on an argument's being NaN, which a caller's intervals cannot say.
    pub tests_for_nan: bool,
}

/// An annotated function that the body calls without seeing it.
#[derive(Clone)]
pub struct Callee {
    pub spelled: Spelled,
    pub name: String,
    /// The positions of the arguments that are all of another call's result.
    pub whole_arguments: Vec<usize>,
    /// Whether the caller takes its result for an `Option` or a `Result`.
    pub is_optional: bool,
    /// The condition under which the caller fails if the callee does.
    unwrapped_if: Option<Id>,
}

/// Walks the tree, and leaves operations on values to the builder.
struct Evaluator<'a> {
    tree: &'a Tree,
    options: &'a Options,
    hints: &'a [Hint],
    builder: Builder,
    errors: Errors,
    variables: Variables,
    variable_count: usize,
    /// The copies that closures have made, which must not change.
    frozen: Vec<VariableId>,
    /// The first is that of the body itself.
    frames: Vec<Frame>,
    targets: Vec<Target>,
    /// The target of each exit that is not joined in yet.
    pending_exits: Vec<usize>,
    /// For each open guard, the target of the exits that it follows, if it has no other cause.
    guards_of_exits: Vec<Option<usize>>,
    /// The conditions under which the function panics, and those under which a loop outruns its rounds.
    panics: Vec<Id>,
    unfinished: Vec<Id>,
    callees: Vec<Callee>,
    labels: BTreeMap<Id, String>,
    used: Used,
    constants: BTreeMap<ConstantId, Option<Value>>,
    guesses: BTreeMap<OuterId, Guess>,
    /// Those of the floats met so far.
    widths: BTreeSet<Width>,
    /// The receiver of the method at hand and its target, if it is a `&mut`.
    last_lent: Option<(ExprId, Slot)>,
    /// The types that have become an `impl Trait` or a `dyn Trait` so far.
    erased: Vec<dispatch::Erasure>,
    has_run_unseen_method: bool,
    unerased: references::Unerased,
    is_in_assertion: bool,
    steps: usize,
    /// How many expressions and calls enclose the one at hand.
    depth: usize,
    /// How many there have been, which shows whether an expression has one.
    assignments: usize,
}

pub fn expression(expression: &Expression, parsed: &Parsed) -> Result<Evaluated> {
    let (mut evaluator, site) = (Evaluator::new(parsed, OuterKind::Operand), parsed.tree[expression.body].site);
    let (value, mut outputs) = (evaluator.body(expression.body, site)?, Vec::new());
    let shape = evaluator.flatten(&value, site, &mut outputs)?;
    evaluator.apply_hints(&parsed.hints)?;
    Ok(evaluator.finish(outputs, shape))
}

impl<'a> Evaluator<'a> {
    fn new(parsed: &'a Parsed, outer_kind: OuterKind) -> Self {
        Self {
            tree: &parsed.tree,
            options: &parsed.options,
            hints: &parsed.hints,
            builder: Builder::new(outer_kind),
            errors: Errors::default(),
            variables: Variables::default(),
            variable_count: 0,
            frozen: Vec::new(),
            frames: vec![Frame::default()],
            targets: Vec::new(),
            pending_exits: Vec::new(),
            guards_of_exits: Vec::new(),
            panics: Vec::new(),
            unfinished: Vec::new(),
            callees: Vec::new(),
            labels: BTreeMap::new(),
            used: Used::default(),
            constants: BTreeMap::new(),
            guesses: BTreeMap::new(),
            widths: BTreeSet::new(),
            last_lent: None,
            erased: Vec::new(),
            has_run_unseen_method: false,
            unerased: references::Unerased::default(),
            is_in_assertion: false,
            steps: 0,
            depth: 0,
            assignments: 0,
        }
    }

    /// Whether it serves `#[enclose]`.
    fn is_in_function(&self) -> bool {
        self.builder.is_in_function()
    }

    /// Whether the floats at hand may be `f32`s.
    fn may_be_single(&self) -> bool {
        let is_generic = self.frames[0].function.is_some_and(|root| !self.tree.functions[&root].generics.is_empty());
        is_generic || self.widths.contains(&Width::F32) || !self.widths.contains(&Width::F64)
    }

    /// Whether rustc infers the types of the literals at hand, and checks the assertions.
    fn has_replica(&self) -> bool {
        self.frames.len() == 1 && !self.is_in_assertion && self.definition().is_some_and(|own| own.has_replica)
    }

    fn flatten(&mut self, value: &Value, site: Site, outputs: &mut Vec<Id>) -> Result<Shape> {
        let mut each =
            |parts: &[Value]| parts.iter().map(|part| self.flatten(part, site, outputs)).collect::<Result<_>>();
        Ok(match value {
            Value::Tuple(parts) if !parts.is_empty() => Shape::Tuple(each(parts)?),
            Value::Array(array) if array.constant.is_none() && !array.elements.is_empty() => {
                Shape::Array(each(&array.elements)?)
            }
            _ => {
                outputs.push(self.builder.real(value, site)?);
                Shape::Scalar
            }
        })
    }

    fn finish(mut self, outputs: Vec<Id>, shape: Shape) -> Evaluated {
        self.builder.prelude.close_to(0);
        let Self { builder: Builder { graph, prelude, .. }, callees, labels, used, .. } = self;
        Evaluated { graph, prelude, outputs, shape, callees, labels, used }
    }
}
