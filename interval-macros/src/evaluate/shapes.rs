//! How reals make up the parameters and results of an annotated function.

use super::Evaluator;
use super::classes::Class;
use super::value::{Array, Form, Value};
use crate::items::{Items, Namespace, ScopeKind, TypeItemId, TypeItemKind};
use crate::known::VectorType;
use crate::limits::MAX_OPERANDS;
use crate::parse::{Borrow, OuterKind, Parsed, TypeId, TypeKind};
use crate::prelude::Source;
use crate::site::Site;
use interval_optimizer::{Id, Operand};
use proc_macro2::Ident;
use quote::{ToTokens, format_ident};
use syn::Result;

#[derive(Clone)]
pub enum Shape {
    Scalar,
    Tuple(Vec<Shape>),
    Array(Vec<Shape>),
    /// Its bounds are an array.
    Vector(VectorType, Vec<Shape>),
    /// Its bounds are its twin.
    Struct(TypeItemId, Vec<Shape>),
}

impl Shape {
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Scalar => &[],
            Self::Tuple(parts) | Self::Array(parts) | Self::Vector(_, parts) | Self::Struct(_, parts) => parts,
        }
    }

    pub fn count(&self) -> usize {
        if matches!(self, Self::Scalar) { 1 } else { self.parts().iter().map(Self::count).sum() }
    }

    /// Whether a caller that cannot see it can take it apart.
    pub fn is_flat(&self) -> bool {
        !matches!(self, Self::Vector(..) | Self::Struct(..))
            && self.parts().iter().all(|part| matches!(part, Self::Scalar))
    }
}

/// The name of the struct with intervals for fields. `None` if there can be none.
pub fn twin_name(items: &Items, id: TypeItemId) -> Option<Ident> {
    let (item, name) = (&items[id], format_ident!("{}Bounds", items[id].name));
    let is_free = items[item.scope].entry(Namespace::Types, &name.to_string()).is_none();
    let has_plain_generics = item.generics.params.len() == item.generics.type_params().count();
    let is_in_module = matches!(items[item.scope].kind, ScopeKind::Module(_));
    (matches!(item.kind, TypeItemKind::Struct(_)) && !item.is_packed && is_free && has_plain_generics && is_in_module)
        .then_some(name)
}

/// `None` unless it is made of reals.
pub fn shape_of_struct(parsed: &Parsed, ty: TypeId) -> Option<Shape> {
    Evaluator::new(parsed, OuterKind::Constant).shape(ty).ok().flatten()
}

impl Evaluator<'_> {
    /// `None` unless it is made of reals.
    pub fn shape(&mut self, id: TypeId) -> Result<Option<Shape>> {
        let ty = &self.tree[id];
        let shape = match &ty.kind {
            TypeKind::Reference(Borrow::Shared, target) | TypeKind::Into(target) => return self.shape(*target),
            // A struct by itself has its type parameters as reals, but not their associated types.
            TypeKind::Generic(name) if self.frame().function.is_none() => {
                (!name.contains("::")).then_some(Shape::Scalar)
            }
            TypeKind::Generic(name) => match self.target_of_bound(name) {
                Some(target) => return self.shape(target),
                None => (self.class_of_type(id) == Class::Real).then_some(Shape::Scalar),
            },
            TypeKind::Float(width) => {
                self.widths.extend(*width);
                Some(Shape::Scalar)
            }
            TypeKind::Tuple(parts) => self.shapes(parts)?.map(Shape::Tuple),
            TypeKind::Array { element, length } => match self.shape(*element)? {
                Some(element) => Some(repeated(element, self.known_integer(*length)?.0)),
                None => None,
            },
            TypeKind::Vector(vector) => Some(Shape::Vector(*vector, vec![Shape::Scalar; vector.dimension])),
            TypeKind::Item { id, fields } if twin_name(&self.tree.items, *id).is_some() => {
                let is_reference = |ty: &TypeId| self.tree[*ty].tokens.to_string().contains('&');
                let parts =
                    if fields[0].iter().any(is_reference) { None } else { self.shapes(&fields[0]).ok().flatten() };
                parts.map(|parts| Shape::Struct(*id, parts)).filter(|shape| shape.count() > 0)
            }
            _ => None,
        };
        if shape.as_ref().is_some_and(|shape| shape.count() > MAX_OPERANDS) {
            return Err(ty
                .site
                .error(format!("this has more than {MAX_OPERANDS} numbers; split the function into several")));
        }
        Ok(shape)
    }

    /// The `X` of a generic `T: Into<X>` that is not a float itself.
    pub fn target_of_bound(&self, name: &str) -> Option<TypeId> {
        let parameter = self.definition()?.generics.iter().find(|parameter| parameter.name == name)?;
        parameter.into.filter(|_| !super::generics::looks_like_float(parameter))
    }

    fn shapes(&mut self, types: &[TypeId]) -> Result<Option<Vec<Shape>>> {
        types.iter().map(|&ty| self.shape(ty)).collect()
    }

    pub fn new_inputs(&mut self, shape: &Shape, name: &str) -> Value {
        let name_of = |index: usize| match shape {
            Shape::Array(_) => format!("{name}[{index}]"),
            Shape::Vector(..) => format!("{name}.{}", &"xyzw"[index..=index]),
            Shape::Struct(id, _) => {
                format!("{name}.{}", self.tree.items[*id].fields(0).members().nth(index).to_token_stream())
            }
            _ => format!("{name}.{index}"),
        };
        let names: Vec<_> = (0..shape.parts().len()).map(name_of).collect();
        let parts = shape.parts().iter().zip(names).map(|(part, name)| self.new_inputs(part, &name)).collect();
        match shape {
            Shape::Tuple(_) => Value::tuple(parts),
            Shape::Array(_) => Array::new(parts).into(),
            Shape::Vector(vector, _) => {
                self.widths.extend(vector.width);
                Value::composite(Form::Vector(*vector), parts)
            }
            Shape::Struct(id, _) => Value::composite(Form::Struct(*id), parts),
            Shape::Scalar => {
                let input = self.builder.prelude.new_input(Operand::default(), Source::Parameter(name.to_owned()));
                Value::Real(self.builder.graph.input(input))
            }
        }
    }

    /// The reals of a value that has the declared shape.
    pub fn reals_of(&mut self, value: &Value, shape: &Shape, site: Site) -> Result<Vec<Id>> {
        let members: Vec<_> = match shape {
            Shape::Scalar => return Ok(vec![self.builder.real(value, site)?]),
            _ if matches!(value, Value::Returned(_)) && !shape.is_flat() => {
                return Err(site.error(
                    "the macro cannot see what this call gives; put both functions in one `mod` with `#[enclose]`",
                ));
            }
            Shape::Struct(id, _) => self.tree.items[*id].fields(0).members().collect(),
            _ => Vec::new(),
        };
        let is_tuple = matches!(shape, Shape::Tuple(_));
        let reals = |(index, shape): (usize, &Shape)| {
            let part = match members.get(index) {
                Some(member) => self.member(value, member)?,
                None => self.part(value, index, !is_tuple, site)?,
            };
            self.reals_of(&part, shape, site)
        };
        Ok(shape.parts().iter().enumerate().map(reals).collect::<Result<Vec<_>>>()?.concat())
    }
}

pub fn repeated(element: Shape, length: i128) -> Shape {
    Shape::Array(vec![element; length.clamp(0, MAX_OPERANDS as i128 + 1) as usize])
}
