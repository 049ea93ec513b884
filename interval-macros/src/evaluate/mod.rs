//! The second stage: runs the tree on typed values and places.
//!
//! Real arithmetic becomes nodes of a graph. All else that must happen at run time becomes the prelude.

mod assignments;
mod builder;
mod calls;
mod control;
mod expressions;
mod hints;
mod patterns;
mod sequences;
mod signature;
mod untyped;
mod value;
mod variables;

pub use signature::{Role, Shape, Signature};

use crate::parse::{Header, OuterKind, Parsed, Tree};
use crate::prelude::Prelude;
use crate::site::Site;
use builder::Builder;
use interval_optimizer::{Graph, Id};
use std::collections::BTreeMap;
use syn::Result;
use value::Value;
use variables::Variables;

/// The outcome of running a body. The graph also has nodes that nothing needs.
pub struct Evaluated {
    pub graph: Graph,
    pub prelude: Prelude,
    pub outputs: Vec<Id>,
    pub shape: Shape,
    pub callees: Vec<Callee>,
    /// The first variable that held each real.
    pub labels: BTreeMap<Id, String>,
}

/// An annotated function that the body calls.
pub struct Callee {
    pub path: syn::Path,
    pub name: String,
    /// The positions of the arguments that are all of another call's result.
    pub whole_arguments: Vec<usize>,
}

/// Walks the tree, and leaves operations on values to the builder.
struct Evaluator<'a> {
    tree: &'a Tree,
    builder: Builder,
    variables: Variables,
    /// Each `return` so far, with the truth of reaching it.
    returns: Vec<(Id, Value)>,
    callees: Vec<Callee>,
    labels: BTreeMap<Id, String>,
    steps: usize,
    /// How many there have been, which shows whether an expression has one.
    assignments: usize,
}

pub fn expression(parsed: &Parsed) -> Result<Evaluated> {
    let (mut evaluator, site) = (Evaluator::new(&parsed.tree, OuterKind::Operand), parsed.tree[parsed.body].site);
    let (value, mut outputs) = (evaluator.body(parsed.body, site)?, Vec::new());
    let shape = evaluator.flatten(&value, site, &mut outputs)?;
    evaluator.apply_hints(&parsed.hints)?;
    Ok(evaluator.finish(outputs, shape))
}

pub fn function(header: &Header, parsed: &Parsed) -> Result<(Signature, Evaluated)> {
    let (mut evaluator, site) = (Evaluator::new(&parsed.tree, OuterKind::Constant), parsed.tree[header.result].site);
    let signature = evaluator.signature(header)?;
    evaluator.bind_parameters(header, &signature)?;
    evaluator.apply_hints(&parsed.hints)?;
    let value = evaluator.body(parsed.body, site)?;
    let outputs = evaluator.results(&value, &signature.result, site)?;
    let evaluated = evaluator.finish(outputs, signature.result.clone());
    Ok((signature, evaluated))
}

impl<'a> Evaluator<'a> {
    fn new(tree: &'a Tree, outer_kind: OuterKind) -> Self {
        let (builder, variables) = (Builder::new(outer_kind), Variables::default());
        Self {
            tree,
            builder,
            variables,
            returns: Vec::new(),
            callees: Vec::new(),
            labels: BTreeMap::new(),
            steps: 0,
            assignments: 0,
        }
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
        Evaluated {
            graph: self.builder.graph,
            prelude: self.builder.prelude,
            outputs,
            shape,
            callees: self.callees,
            labels: self.labels,
        }
    }
}
