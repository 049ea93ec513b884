//! From tokens to a formula, by running the user's code on symbolic values.

mod arithmetic;
mod calls;
mod constants;
mod control;
mod literal;
mod lower;
mod options;
mod plain;
mod prelude;
mod tokens;
mod value;

pub use prelude::{Source, Step};

use crate::formula::{Formula, Id, Kernel};
use lower::Lowering;
use options::Options;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{Error, Expr, Result};
use value::Value;

/// A formula and the plain Rust that supplies its inputs.
pub struct Body {
    /// Its graph also has the nodes that `prelude` names.
    pub formula: Formula,
    pub prelude: Vec<Step>,
    pub shape: Shape,
}

/// How the outputs make up the result.
pub enum Shape {
    Scalar,
    Tuple(Vec<Shape>),
    Array(Vec<Shape>),
}

/// Reads `formula` or `formula; options`.
pub fn expression(input: TokenStream) -> Result<Body> {
    let (formula, options) = options::split(input)?;
    let (formula, deferred) = tokens::prepare(formula)?;
    let (expr, options) = (tokens::parse_expression(formula)?, syn::parse2::<Options>(options)?);
    let mut lowering = Lowering::new(deferred);
    let value = lowering.expression(&expr)?;
    let value = lowering.with_returns(value, &expr)?;
    let mut outputs = Vec::new();
    let shape = lowering.flatten(&value, &expr, &mut outputs)?;
    lowering.finish(outputs, shape, &options)
}

impl Lowering {
    fn flatten(&mut self, value: &Value, site: &Expr, outputs: &mut Vec<Id>) -> Result<Shape> {
        let mut each =
            |parts: &[Value]| parts.iter().map(|part| self.flatten(part, site, outputs)).collect::<Result<_>>();
        Ok(match value {
            Value::Tuple(parts) if !parts.is_empty() => Shape::Tuple(each(parts)?),
            Value::Array(parts, None) if !parts.is_empty() => Shape::Array(each(parts)?),
            _ => {
                outputs.push(self.real(value, site)?);
                Shape::Scalar
            }
        })
    }

    fn finish(mut self, outputs: Vec<Id>, shape: Shape, options: &Options) -> Result<Body> {
        for (place, range) in &options.hints {
            self.hint(place, *range)?;
        }
        let kernel = Kernel { graph: self.graph, input_count: self.prelude.operands.len(), outputs };
        let formula = Formula { kernel, operands: self.prelude.operands, effort: options.effort };
        Ok(Body { formula, prelude: self.prelude.steps, shape })
    }
}

/// Something that an error can point at.
trait Site {
    fn error(&self, message: &str) -> Error;
}

impl<T: ToTokens> Site for T {
    fn error(&self, message: &str) -> Error {
        Error::new_spanned(self, message)
    }
}

fn whole_macro_error(message: &str) -> Error {
    Error::new(Span::call_site(), message)
}
