//! The vectors of glam and nalgebra: their constructors, constants and operators.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::value::{Array, Form, Value};
use crate::known::{Library, VectorType, Width};
use crate::parse::vector_path;
use crate::prelude::Selector;
use crate::site::Site;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::Id;
use proc_macro2::Ident;
use syn::{BinOp, Result};

pub fn type_of(value: &Value) -> Option<VectorType> {
    let Value::Composite(composite) = value else { return None };
    if let Form::Vector(vector) = composite.form { Some(vector) } else { None }
}

/// glam's `Vec3A` and `Vec4`, some of whose operations differ between targets.
pub fn may_be_simd(vector: VectorType) -> bool {
    vector.library == Library::Glam && vector.width != Some(Width::F64) && (vector.is_variant || vector.dimension == 4)
}

impl Evaluator<'_> {
    pub fn vector(&mut self, vector: VectorType, components: Vec<Id>) -> Value {
        self.widths.extend(vector.width);
        Value::composite(
            Form::Vector(vector.with_dimension(components.len())),
            components.into_iter().map(Value::Real).collect(),
        )
    }

    pub fn new_vector(&mut self, vector: VectorType, components: &[Sited], site: Site) -> Result<Value> {
        if components.len() != vector.dimension
            || components.iter().any(|component| matches!(component.value, Value::Integer(_)))
        {
            return Err(site.error(format!("the macro knows this vector only with {} reals", vector.dimension)));
        }
        let components = components.iter().map(|component| self.real_of(component)).collect::<Result<_>>()?;
        Ok(self.vector(vector, components))
    }

    pub fn real_of(&mut self, number: &Sited) -> Result<Id> {
        let value = self.target_of(number.value.clone(), number.site)?;
        // No conversion of the user's can lead from a number to a float.
        if let Value::Pending(pending) = &value
            && let super::value::Pending::Into(inner @ (Value::Real(_) | Value::Integer(_))) = &**pending
        {
            return self.builder.real(inner, number.site);
        }
        self.builder.real(&value, number.site)
    }

    /// Those of a vector. A real stands for all, and a Rust value for whichever of the two it is.
    pub fn components(&mut self, value: &Sited, vector: VectorType) -> Result<Vec<Id>> {
        match &self.target_of(value.value.clone(), value.site)? {
            Value::Composite(own) if matches!(own.form, Form::Vector(_)) => {
                own.parts.iter().map(|part| self.builder.real(part, value.site)).collect()
            }
            Value::Opaque(opaque) if self.class_of(&value.value) != Class::Real => {
                let ty = vector_path(vector, &[])
                    .ok_or_else(|| value.site.error("the macro cannot see this type; bind it with its type first"))?;
                let component = |index| {
                    let component = self.builder.selected(opaque, Selector::Component(ty.clone(), index));
                    self.builder.real(&component.into(), value.site)
                };
                (0..vector.dimension).map(component).collect()
            }
            Value::Either(either) => {
                let joined =
                    self.on_either(either, value.site, &mut |this, side| this.as_vector(&value.with(side), vector))?;
                self.components(&value.with(&joined), vector)
            }
            _ => Ok(vec![self.real_of(value)?; vector.dimension]),
        }
    }

    pub fn as_vector(&mut self, value: &Sited, vector: VectorType) -> Result<Value> {
        let components = self.components(value, vector)?;
        Ok(self.vector(vector, components))
    }

    /// `None` if neither operand is a vector, or the other is a struct.
    pub fn on_vectors(&mut self, op: &BinOp, left: &Sited, right: &Sited) -> Result<Option<Value>> {
        let (a, b) = (type_of(&left.value), type_of(&right.value));
        let is_of_library = |side: &Sited| type_of(&side.value).is_some() || !self.is_structured(&side.value);
        let Some(mut vector) = a.or(b).filter(|_| is_of_library(left) && is_of_library(right)) else { return Ok(None) };
        let scales = matches!(op, BinOp::Mul(_) | BinOp::Div(_)) && vector.library == Library::Nalgebra;
        if !matches!(op, BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Div(_) | BinOp::Rem(_))
            || (scales && a.and(b).is_some())
        {
            return Ok(None);
        }
        // Beside a point, an operand of unknown type is another point in a difference, and else a vector.
        let other = VectorType {
            is_variant: vector.is_variant && (!vector.is_point() || matches!(op, BinOp::Sub(_))),
            ..vector
        };
        let mut components = |side: &Sited| match type_of(&side.value) {
            None if scales => Ok(vec![self.real_of(side)?; vector.dimension]),
            own => self.components(side, own.unwrap_or(other)),
        };
        let (first, second) = (components(left)?, components(right)?);
        vector.is_variant &= !(vector.is_point() && matches!(op, BinOp::Sub(_)) && b.is_none_or(VectorType::is_point));
        let results = first
            .into_iter()
            .zip(second)
            .map(|(a, b)| {
                let result = self.builder.on_reals(op, a, b).expect("this is arithmetic");
                // SSE2 and NEON round the quotient down.
                if matches!(op, BinOp::Rem(_)) && may_be_simd(vector) {
                    self.builder.either_remainder(result, b)
                } else {
                    result
                }
            })
            .collect();
        Ok(Some(self.vector(vector, results)))
    }

    fn axis_vector(&mut self, vector: VectorType, axis: &str, sign: i128) -> Option<Value> {
        let axis = vector.axis(axis.to_lowercase().parse().ok()?)?;
        let components = (0..vector.dimension)
            .map(|index| self.builder.graph.integer(if index == axis { sign } else { 0 }))
            .collect();
        Some(self.vector(vector, components))
    }

    pub fn splat(&mut self, vector: VectorType, value: i128) -> Value {
        let component = self.builder.graph.integer(value);
        self.vector(vector, vec![component; vector.dimension])
    }

    pub fn constant_of_vector(&mut self, vector: VectorType, name: &Ident) -> Option<Value> {
        let name = Some(name.to_string())
            .filter(|name| vector.library == Library::Glam && name.starts_with(char::is_uppercase))?;
        let (sign, name) = name.strip_prefix("NEG_").map_or((1, &*name), |name| (-1, name));
        match name {
            "ZERO" => Some(self.splat(vector, 0)),
            "ONE" => Some(self.splat(vector, sign)),
            "AXES" => Some(
                Array::new(["x", "y", "z", "w"].iter().filter_map(|axis| self.axis_vector(vector, axis, 1)).collect())
                    .into(),
            ),
            axis => self.axis_vector(vector, axis, sign),
        }
    }

    /// `Type::name(args)`.
    pub fn function_of_vector(&mut self, vector: VectorType, name: &Ident, args: &[Sited]) -> Result<Value> {
        let (site, is_glam) = (Site::of(name), vector.library == Library::Glam);
        let unknown = || site.error(format!("the macro does not know `{name}` of vectors; write it out in components"));
        match (&*name.to_string(), args, is_glam, vector.is_point()) {
            ("new", ..) => self.new_vector(vector, args, site),
            ("splat", [real], true, _) | ("repeat" | "from_element", [real], false, false) => {
                self.new_vector(vector, &vec![real.clone(); vector.dimension], site)
            }
            ("from_array", [array], true, _) => {
                let parts = (0..vector.dimension)
                    .map(|index| Ok(array.with(&self.part(&array.value, index, true, site)?)))
                    .collect::<Result<Vec<_>>>()?;
                self.new_vector(vector, &parts, site)
            }
            ("from_angle", [angle], true, _) if vector.dimension == 2 => {
                let angle = self.real_of(angle)?;
                let components =
                    [Builtin::Cos, Builtin::Sin].map(|function| self.builder.graph.op(Op::Apply(function), &[angle]));
                Ok(self.vector(vector, components.into()))
            }
            ("zeros", [], false, false) | ("origin", [], false, true) => Ok(self.splat(vector, 0)),
            (axis, [], false, false) => self.axis_vector(vector, axis, 1).ok_or_else(unknown),
            (_, [receiver, ..], ..) if type_of(&receiver.value).is_some() => {
                self.named_vector_method(name, args)?.ok_or_else(unknown)
            }
            _ => Err(unknown()),
        }
    }

    /// nalgebra's `distance`, `distance_squared` and `center`.
    pub fn function_of_points(&mut self, name: &Ident, args: &[Sited]) -> Result<Value> {
        let site = Site::of(name);
        let ([a, b], Some(point)) = (args, args.iter().find_map(|arg| type_of(&arg.value))) else {
            return Err(site.error("the macro cannot see the type of these points; bind one with its type first"));
        };
        let (a, b) = (self.components(a, point)?, self.components(b, point)?);
        Ok(match &*name.to_string() {
            "center" => {
                let centre = self.geometry().midpoint(&a, &b);
                self.vector(point, centre)
            }
            "distance" => Value::Real(self.geometry().distance(&a, &b)),
            _ => Value::Real(self.geometry().distance_squared(&a, &b)),
        })
    }
}
