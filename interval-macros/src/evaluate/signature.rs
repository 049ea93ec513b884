//! The parameters and result of an annotated function.

use super::Evaluator;
use super::value::{Array, Integer, Value};
use crate::parse::{Borrow, Header, NO_F32, Pattern, PatternKind, RESULTS, TypeId, TypeKind};
use crate::prelude::{Computation, IntegerType, Source};
use crate::site::Site;
use interval_optimizer::{Id, Operand};
use proc_macro2::{Ident, Span};
use quote::format_ident;
use syn::Result;

/// `FN` stores them inline.
const MAX_PASSED_THROUGH: usize = 8;
const MAX_LENGTH: usize = 1000;
const PARAMETERS: &str = "a parameter must be `f64`, an array or tuple of `f64`, an integer or `bool`";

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

impl Signature {
    /// The number of reals among the parameters.
    pub fn real_count(&self) -> usize {
        let count = |parameter: &Parameter| if let Role::Real(shape) = &parameter.role { shape.count() } else { 0 };
        self.parameters.iter().map(count).sum()
    }

    /// The name and type of each parameter that is passed through.
    pub fn passed_through(&self) -> impl Iterator<Item = (&Ident, &Ident)> {
        self.parameters.iter().filter_map(|parameter| match &parameter.role {
            Role::PassedThrough(ty) => Some((&parameter.name, ty)),
            Role::Real(_) => None,
        })
    }
}

impl Evaluator<'_> {
    pub fn signature(&mut self, header: &Header) -> Result<Signature> {
        let mut parameters: Vec<Parameter> = Vec::new();
        for (position, (pattern, ty)) in header.parameters.iter().enumerate() {
            let role = match &self.tree[*ty].kind {
                TypeKind::Bool => Role::PassedThrough(Ident::new("bool", Span::mixed_site())),
                TypeKind::Integer(primitive) => {
                    Role::PassedThrough(Ident::new(&primitive.to_string(), Span::mixed_site()))
                }
                _ => Role::Real(self.shape(*ty, PARAMETERS)?),
            };
            let mut name = self.parameter_name(pattern, position);
            // Hygiene may have told two parameters of one name apart.
            if parameters.iter().any(|earlier| earlier.name == name) {
                name = format_ident!("{name}_{position}", span = name.span());
            }
            parameters.push(Parameter { name, role });
        }
        let result = self.shape(header.result, RESULTS)?;
        if result.parts().iter().any(|part| !matches!(part, Shape::Scalar)) || result.count() == 0 {
            return Err(self.tree[header.result].site.error(RESULTS));
        }
        let signature = Signature { parameters, result };
        if signature.passed_through().count() > MAX_PASSED_THROUGH {
            let message = format!("at most {MAX_PASSED_THROUGH} integer and `bool` parameters are supported");
            return Err(Site::at(header.name.span()).error(message));
        }
        Ok(signature)
    }

    /// The user's name, unless the generated functions use it themselves.
    fn parameter_name(&self, pattern: &Pattern, position: usize) -> Ident {
        let is_free = |name: &&Ident| !name.to_string().starts_with("__") && *name != "boxes" && *name != "results";
        let name = if let PatternKind::Bind { binding, .. } = pattern.kind {
            Some(&self.tree.names.declaration(binding).name)
        } else {
            None
        };
        let mut name = name.filter(is_free).cloned().unwrap_or_else(|| format_ident!("argument_{position}"));
        name.set_span(name.span().resolved_at(Span::mixed_site()));
        name
    }

    fn shape(&mut self, ty: TypeId, expected: &str) -> Result<Shape> {
        let ty = &self.tree[ty];
        let shape = match &ty.kind {
            TypeKind::Reference(Borrow::Shared, target) => self.shape(*target, expected)?,
            TypeKind::F64 => Shape::Scalar,
            TypeKind::F32 => return Err(ty.site.error(NO_F32)),
            TypeKind::Tuple(parts) => {
                Shape::Tuple(parts.iter().map(|&part| self.shape(part, expected)).collect::<Result<_>>()?)
            }
            TypeKind::Array { element, length } => {
                let length = self.known_integer(*length)?.0.clamp(0, MAX_LENGTH as i128 + 1);
                Shape::Array(vec![self.shape(*element, expected)?; length as usize])
            }
            _ => return Err(ty.site.error(expected)),
        };
        if shape.count() > MAX_LENGTH {
            return Err(ty
                .site
                .error(format!("this has more than {MAX_LENGTH} numbers; split the function into several")));
        }
        Ok(shape)
    }

    /// Makes the real parameters the first inputs, in order.
    pub fn bind_parameters(&mut self, header: &Header, signature: &Signature) -> Result<()> {
        let (mut values, mut slots) = (Vec::new(), 0..);
        for (Parameter { name, role }, (_, ty)) in signature.parameters.iter().zip(&header.parameters) {
            if let Role::Real(shape) = role {
                values.push(self.new_inputs(shape, &name.to_string()));
                continue;
            }
            let parameter =
                Computation::Parameter { slot: slots.next().expect("it has no end"), name: name.clone(), ty: *ty };
            let value = self.builder.prelude.define(parameter, name.span()).into();
            values.push(match self.tree[*ty].kind {
                TypeKind::Integer(primitive) => {
                    Value::Integer(Integer { value, ty: IntegerType::Primitive(primitive) })
                }
                _ => Value::Truth(value),
            });
        }
        header.parameters.iter().zip(values).try_for_each(|((pattern, _), value)| self.bind(pattern, value.into()))
    }

    fn new_inputs(&mut self, shape: &Shape, name: &str) -> Value {
        let mut each = |name_of: &dyn Fn(usize) -> String| {
            shape.parts().iter().enumerate().map(|(index, part)| self.new_inputs(part, &name_of(index))).collect()
        };
        match shape {
            Shape::Tuple(_) => Value::tuple(each(&|index| format!("{name}.{index}"))),
            Shape::Array(_) => Array::new(each(&|index| format!("{name}[{index}]"))).into(),
            Shape::Scalar => {
                let input = self.builder.prelude.new_input(Operand::default(), Source::Parameter(name.to_owned()));
                Value::Real(self.builder.graph.input(input))
            }
        }
    }

    /// The reals of a value that has the declared shape.
    pub fn results(&mut self, value: &Value, shape: &Shape, site: Site) -> Result<Vec<Id>> {
        if matches!(shape, Shape::Scalar) {
            return Ok(vec![self.builder.real(value, site)?]);
        }
        let result = |index| {
            let part = self.builder.part(value, index, matches!(shape, Shape::Array(_)), site)?;
            self.builder.real(&part, site)
        };
        (0..shape.count()).map(result).collect()
    }
}
