//! From tokens to a formula, by running the user's code on symbolic values.

mod arithmetic;
mod callees;
mod calls;
mod chains;
mod changes;
mod constants;
mod control;
mod declarations;
mod integers;
mod literal;
mod lower;
mod options;
mod plain;
mod prelude;
mod signature;
mod tokens;
mod value;

pub use prelude::{Source, Step};
pub use signature::{Role, Signature, passed_through_name};

use interval_optimizer::{Formula, Id, Program};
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
    /// The annotated functions that it calls.
    pub callees: Vec<syn::Path>,
}

/// How reals make up a value.
#[derive(Clone)]
pub enum Shape {
    Scalar,
    Tuple(Vec<Shape>),
    Array(Vec<Shape>),
}

impl Shape {
    pub fn parts(&self) -> &[Self] {
        if let Self::Tuple(parts) | Self::Array(parts) = self { parts } else { &[] }
    }

    pub fn count(&self) -> usize {
        if matches!(self, Self::Scalar) { 1 } else { self.parts().iter().map(Self::count).sum() }
    }
}

/// Reads the body of an annotated function, and the attribute's options.
pub fn function(
    header: &syn::Signature,
    signature: &Signature,
    block: TokenStream,
    options: TokenStream,
) -> Result<Body> {
    let (block, mut deferred) = tokens::prepare(block)?;
    let (mut block, options) = (syn::parse2::<syn::Block>(block)?, syn::parse2::<Options>(options)?);
    deferred.shorten_block(&mut block);
    let mut lowering = Lowering::new(deferred, true);
    lowering.own_name = Some(header.ident.clone());
    lowering.bind_parameters(signature, header.inputs.iter().cloned())?;
    lowering.apply_hints(&options)?;
    let syn::ReturnType::Type(_, result) = &header.output else { unreachable!("the signature has a result") };
    let value = lowering.block(&block).and_then(|value| lowering.with_returns(value, result))?;
    let outputs = lowering.results(&value, &signature.result, result)?;
    Ok(lowering.finish(outputs, signature.result.clone(), &options))
}

/// Reads `formula` or `formula; options`.
pub fn expression(input: TokenStream) -> Result<Body> {
    let (formula, options) = options::split(input)?;
    let (formula, mut deferred) = tokens::prepare(formula)?;
    let (expr, options) = (tokens::parse_expression(formula, &mut deferred)?, syn::parse2::<Options>(options)?);
    let mut lowering = Lowering::new(deferred, false);
    // An import holds in the whole expansion, so only a block that is the whole formula may have one.
    lowering.block_depth = usize::from(!matches!(lower::ungrouped(&expr), Expr::Block(_)));
    let value = lowering.expression(&expr)?;
    let value = lowering.with_returns(value, &expr)?;
    let mut outputs = Vec::new();
    let shape = lowering.flatten(&value, &expr, &mut outputs)?;
    lowering.apply_hints(&options)?;
    Ok(lowering.finish(outputs, shape, &options))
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

    fn apply_hints(&mut self, options: &Options) -> Result<()> {
        options.hints.iter().try_for_each(|(place, range)| self.hint(place, *range))
    }

    fn finish(self, outputs: Vec<Id>, shape: Shape, options: &Options) -> Body {
        let prelude::Prelude { steps, operands, shown, .. } = self.prelude;
        let program = Program { graph: self.graph, input_count: operands.len(), outputs };
        let formula = Formula { program, operands, names: shown, effort: options.effort };
        Body { formula, prelude: steps, shape, callees: self.callees }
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
