//! The parameters and result of an annotated function.

use super::arithmetic::is_integer_type;
use super::lower::{Lowering, NO_F32};
use super::value::{Plain, Type, Value};
use super::{Shape, Site};
use interval_optimizer::{Id, Operand};
use proc_macro2::{Ident, Span};
use quote::{ToTokens, format_ident};
use syn::{FnArg, Pat, Result, ReturnType};

/// `FN` stores them inline.
const MAX_PASSED_THROUGH: usize = 8;
const MAX_LENGTH: i128 = 1000;

pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Shape,
}

pub struct Parameter {
    /// For the generated functions.
    pub name: Ident,
    pub role: Role,
}

pub enum Role {
    Real(Shape),
    /// An integer or `bool` of this type.
    PassedThrough(Ident),
}

impl Signature {
    pub fn read(signature: &syn::Signature) -> Result<Self> {
        if !signature.generics.params.is_empty() {
            return Err(signature
                .generics
                .error("generics are not supported; annotate a function of `f64` with fixed array lengths"));
        }
        if let Some(keyword) = &signature.asyncness {
            return Err(keyword.error("an `async` function cannot be enclosed; move the formula into a plain one"));
        }
        let mut parameters: Vec<_> = signature.inputs.iter().enumerate().map(parameter).collect::<Result<_>>()?;
        // Hygiene may have told two parameters of one name apart.
        for position in 0..parameters.len() {
            if parameters[..position].iter().any(|earlier| earlier.name == parameters[position].name) {
                parameters[position].name = format_ident!("{}_{position}", parameters[position].name);
            }
        }
        if parameters.iter().filter(|parameter| matches!(parameter.role, Role::PassedThrough(_))).count()
            > MAX_PASSED_THROUGH
        {
            return Err(signature
                .ident
                .error(&format!("at most {MAX_PASSED_THROUGH} integer and `bool` parameters are supported")));
        }
        const RESULTS: &str = "the result must be `f64`, or a tuple or array of `f64`";
        let ReturnType::Type(_, ty) = &signature.output else { return Err(signature.ident.error(RESULTS)) };
        let result = shape(ty, RESULTS)?;
        if result.parts().iter().any(|part| !matches!(part, Shape::Scalar)) || result.count() == 0 {
            return Err(ty.error(RESULTS));
        }
        Ok(Self { parameters, result })
    }

    /// The number of reals among the parameters.
    pub fn real_count(&self) -> usize {
        self.parameters
            .iter()
            .map(|parameter| if let Role::Real(shape) = &parameter.role { shape.count() } else { 0 })
            .sum()
    }
}

fn parameter((position, input): (usize, &FnArg)) -> Result<Parameter> {
    let FnArg::Typed(typed) = input else {
        return Err(
            input.error("methods are not supported; annotate a free function that takes the fields as parameters")
        );
    };
    if let Some(attribute) = typed.attrs.iter().find(|attribute| attribute.path().is_ident("cfg")) {
        return Err(attribute.error(super::tokens::NO_CFG));
    }
    let name = match &*typed.pat {
        Pat::Ident(binding)
            if !binding.ident.to_string().starts_with("__")
                && binding.ident != "boxes"
                && binding.ident != "results" =>
        {
            let mut name = binding.ident.clone();
            name.set_span(name.span().resolved_at(Span::mixed_site()));
            name
        }
        _ => format_ident!("argument_{position}", span = Span::mixed_site()),
    };
    let ty = typed.ty.to_token_stream().to_string();
    let role = if ty == "bool" || is_integer_type(&ty) {
        Role::PassedThrough(Ident::new(&ty, Span::mixed_site()))
    } else {
        Role::Real(shape(&typed.ty, "a parameter must be `f64`, an array or tuple of `f64`, an integer or `bool`")?)
    };
    Ok(Parameter { name, role })
}

fn shape(ty: &syn::Type, expected: &str) -> Result<Shape> {
    let shape = match ty {
        syn::Type::Group(syn::TypeGroup { elem, .. }) | syn::Type::Paren(syn::TypeParen { elem, .. }) => {
            shape(elem, expected)?
        }
        syn::Type::Reference(reference) if reference.mutability.is_none() => shape(&reference.elem, expected)?,
        syn::Type::Path(path) if path.path.is_ident("f64") => Shape::Scalar,
        syn::Type::Path(path) if path.path.is_ident("f32") => return Err(ty.error(NO_F32)),
        syn::Type::Tuple(tuple) => {
            Shape::Tuple(tuple.elems.iter().map(|part| shape(part, expected)).collect::<Result<_>>()?)
        }
        syn::Type::Array(array) => {
            let length = Lowering::new(Default::default(), true).known_count(&array.len)?;
            Shape::Array(vec![shape(&array.elem, expected)?; length.clamp(0, MAX_LENGTH + 1) as usize])
        }
        _ => return Err(ty.error(expected)),
    };
    if shape.count() as i128 > MAX_LENGTH {
        return Err(ty.error(&format!("this has more than {MAX_LENGTH} numbers; split the function into several")));
    }
    Ok(shape)
}

/// The name under which the prelude sees a parameter that is passed through.
pub fn passed_through_name(position: usize) -> Ident {
    format_ident!("__passed{position}", span = Span::mixed_site())
}

impl Lowering {
    /// Makes the real parameters the first inputs, in order.
    pub fn bind_parameters(&mut self, signature: &Signature, inputs: impl Iterator<Item = FnArg>) -> Result<()> {
        let values: Vec<_> = signature
            .parameters
            .iter()
            .enumerate()
            .map(|(position, parameter)| match &parameter.role {
                Role::Real(shape) => self.new_inputs(shape, &parameter.name.to_string()),
                Role::PassedThrough(ty) => {
                    let (name, ty) =
                        (passed_through_name(position), if ty == "bool" { Type::Bool } else { Type::Integer });
                    self.prelude.spell(&name, &parameter.name.to_string());
                    Plain::new(name.to_token_stream(), parameter.name.span(), ty, format!("{name};")).into()
                }
            })
            .collect();
        for (input, value) in inputs.zip(values) {
            if let FnArg::Typed(typed) = input {
                self.bind(&typed.pat, value)?;
            }
        }
        Ok(())
    }

    fn new_inputs(&mut self, shape: &Shape, name: &str) -> Value {
        let mut each = |name: &dyn Fn(usize) -> String| {
            shape.parts().iter().enumerate().map(|(index, part)| self.new_inputs(part, &name(index))).collect()
        };
        match shape {
            Shape::Tuple(_) => Value::Tuple(each(&|index| format!("{name}.{index}"))),
            Shape::Array(_) => Value::Array(each(&|index| format!("{name}[{index}]")), None),
            Shape::Scalar => Value::Real(self.graph.input(self.prelude.new_input(Operand::default(), name))),
        }
    }

    /// The reals of a value that has the declared shape.
    pub fn results(&mut self, value: &Value, shape: &Shape, site: &syn::Type) -> Result<Vec<Id>> {
        if matches!(shape, Shape::Scalar) {
            return Ok(vec![self.real(value, site)?]);
        }
        let mut result = |index| {
            self.part(value, index, matches!(shape, Shape::Array(_)), site).and_then(|part| self.real(&part, site))
        };
        (0..shape.count()).map(&mut result).collect()
    }
}
