//! Makes structs, enums and vectors, takes them apart, and converts between types.

use super::Evaluator;
use super::builder::{Sited, bounded};
use super::classes::Class;
use super::dispatch::Among;
use super::frames::Instance;
use super::value::{Array, Case, Form, Integer, Pending, Value};
use crate::items::TypeItemId;
use crate::known::Primitive;
use crate::parse::{Constructor, ExprId, TypeId, TypeKind};
use crate::prelude::IntegerType;
use crate::site::Site;
use syn::{Member, Result};

impl Evaluator<'_> {
    pub fn field_index(&self, id: TypeItemId, variant: usize, member: &Member) -> Option<usize> {
        self.tree.items[id].fields(variant).members().position(|own| own == *member)
    }

    /// The index of a field among a value's parts.
    pub fn index_of_member(&self, whole: &Value, member: &Member) -> Option<usize> {
        match (whole, member) {
            (Value::Tuple(_), Member::Unnamed(index)) => Some(index.index as usize),
            (Value::Composite(composite), _) => match (&composite.form, member) {
                (Form::Struct(id), _) => self.field_index(*id, 0, member),
                (Form::Vector(vector), Member::Named(name)) => vector.axis(name.to_string().parse().ok()?),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn member(&mut self, base: &Value, member: &Member) -> Result<Value> {
        let site = Site::of(member);
        match base {
            Value::Either(either) => self.on_either(either, site, &mut |this, base| this.member(base, member)),
            Value::Composite(composite) => match (&composite.form, self.index_of_member(base, member)) {
                (_, Some(index)) => Ok(composite.parts[index].clone()),
                (&Form::Vector(point), _)
                    if point.is_point() && matches!(member, Member::Named(name) if name == "coords") =>
                {
                    Ok(Value::composite(
                        Form::Vector(crate::known::VectorType { is_variant: false, ..point }),
                        composite.parts.clone(),
                    ))
                }
                _ => Err(site.error("the macro sees no such field; if it comes through `Deref`, name the inner value")),
            },
            _ => self.builder.member(base, member),
        }
    }

    /// The part at a position of a tuple or array pattern.
    pub fn part(&mut self, whole: &Value, index: usize, of_array: bool, site: Site) -> Result<Value> {
        if of_array {
            let position = Value::Integer(Integer::known(index as i128, IntegerType::Unstated));
            self.element_of(whole, &Sited { value: position, site }, site.span())
        } else {
            self.member(whole, &Member::Unnamed(syn::Index { index: index as u32, span: site.span() }))
        }
    }

    pub fn literal(
        &mut self,
        constructor: Constructor,
        fields: &[(Member, ExprId)],
        rest: Option<ExprId>,
        site: Site,
    ) -> Result<Value> {
        let given =
            fields.iter().map(|(member, value)| Ok((member, self.sited(*value)?))).collect::<Result<Vec<_>>>()?;
        let (members, ty): (Vec<Member>, _) = match constructor {
            Constructor::Item { id, variant, ty } => {
                (self.tree.items[id].fields(variant).members().collect(), Some(ty))
            }
            Constructor::Vector(vector) => (
                ["x", "y", "z", "w"][..vector.dimension]
                    .iter()
                    .map(|axis| syn::Ident::new(axis, site.span()).into())
                    .collect(),
                None,
            ),
            _ => (Vec::new(), None),
        };
        let rest = rest.map(|rest| self.value(rest)).transpose()?;
        let rest = rest.map(|rest| ty.map_or(Ok(rest.clone()), |ty| self.with_type(rest, ty, site))).transpose()?;
        let field = |member: &Member| match (given.iter().find(|(own, _)| *own == member), &rest) {
            (Some((_, value)), _) => Ok(value.clone()),
            (None, Some(rest)) => Ok(Sited { value: self.member(rest, member)?, site }),
            (None, None) => Err(site.error("a field is missing")),
        };
        let args = members.iter().map(field).collect::<Result<Vec<_>>>()?;
        self.construct(constructor, &args, site)
    }

    /// With the fields in the order of their declaration.
    pub fn construct(&mut self, constructor: Constructor, args: &[Sited], site: Site) -> Result<Value> {
        let values = || args.iter().map(|arg| arg.value.clone()).collect::<Vec<_>>();
        let (item, parts) = match constructor {
            Constructor::Vector(vector) => return self.new_vector(vector, args, site),
            Constructor::Item { ty, id, variant } => {
                let TypeKind::Item { fields, .. } = &self.tree[ty].kind else {
                    return Err(site.error("this type is nested too deeply"));
                };
                let typed =
                    fields[variant].iter().zip(args).map(|(&ty, arg)| self.with_type(arg.value.clone(), ty, arg.site));
                let parts = typed.collect::<Result<Vec<_>>>()?;
                self.check_no_drop(id, variant, &parts, site)?;
                if self.tree.items[id].variants().is_empty() {
                    return bounded(Value::composite(Form::Struct(id), parts), site);
                }
                (Some((id, ty)), parts)
            }
            _ => (None, values()),
        };
        let cases = vec![Case { variant: super::matching::index_of(constructor), holds: self.builder.yes }];
        bounded(Value::composite(Form::Enum { item, cases }, vec![Value::tuple(parts)]), site)
    }

    /// Finishes a value that was waiting for its type.
    pub fn resolved(&mut self, pending: &Pending, ty: TypeId, site: Site) -> Result<Value> {
        match (pending, &self.tree[ty].kind) {
            (_, TypeKind::Reference(_, target)) => self.resolved(pending, *target, site),
            (Pending::Into(value), _) => self.converted(&Sited { value: value.clone(), site }, ty),
            (Pending::Default, _) => self.default_of(ty, site),
            (Pending::Collected(array), TypeKind::Slice(_)) => self.with_type(array.clone(), ty, site),
            (Pending::FromFn(_, Some(due)), _) if *due != self.steps => Err(site.error(super::value::NEEDS_LENGTH)),
            (Pending::FromFn(function, _), TypeKind::Array { length, .. }) => {
                let indices = 0..self.known_integer(*length)?.0.min(crate::limits::MAX_ELEMENTS as i128);
                let index = |index| Sited {
                    value: Value::Integer(Integer::known(index, IntegerType::Primitive(Primitive::USIZE))),
                    site,
                };
                let elements =
                    indices.map(|each| self.call_value(function, &[index(each)], site)).collect::<Result<_>>()?;
                self.with_type(bounded(Array::new(elements).into(), site)?, ty, site)
            }
            _ => Err(site.error(super::value::NEEDS_TYPE)),
        }
    }

    pub fn default_of(&mut self, ty: TypeId, site: Site) -> Result<Value> {
        let class = self.class_of_type(ty);
        let own = self.candidates("default", &class, Among::Standard, &[]);
        match &self.tree[ty].kind {
            _ if class == Class::Real => Ok(Value::Real(self.builder.no)),
            TypeKind::Integer(primitive) => Ok(Value::Integer(Integer::known(0, IntegerType::Primitive(*primitive)))),
            TypeKind::Bool => Ok(Value::Truth(super::value::Exact::Known(0))),
            TypeKind::Vector(vector) => Ok(self.vector(*vector, vec![self.builder.no; vector.dimension])),
            TypeKind::Array { element, length } => {
                let (element, length) = (self.default_of(*element, site)?, self.known_integer(*length)?.0.clamp(0, 32));
                Ok(Array::new(vec![element; length as usize]).into())
            }
            TypeKind::Item { id, fields }
                if self.tree.items[*id].derives("Default") && self.tree.items[*id].variants().is_empty() =>
            {
                Ok(Value::composite(
                    Form::Struct(*id),
                    fields[0].iter().map(|&field| self.default_of(field, site)).collect::<Result<_>>()?,
                ))
            }
            _ if class != Class::Unknown && !own.is_empty() => self.inline_any(&own, Instance::default(), &[], site),
            _ => Err(site.error("the macro cannot see this default; write out its value")),
        }
    }

    /// `Into::into`.
    pub fn converted(&mut self, source: &Sited, ty: TypeId) -> Result<Value> {
        let (site, from, to) = (source.site, self.class_of(&source.value), self.class_of_type(ty));
        let (args, parts) = (std::slice::from_ref(source), source.value.parts());
        let value = match (&from, &to, &self.tree[ty].kind) {
            _ if matches!(source.value, Value::Failed | Value::Never | Value::Pending(_)) => source.value.clone(),
            (_, _, TypeKind::Into(target)) => return self.converted(source, *target),
            (Class::Integer | Class::Truth | Class::Unknown, Class::Real, _) => {
                Value::Real(self.builder.widened(source)?)
            }
            (Class::Integer | Class::Truth, _, TypeKind::Integer(primitive)) => {
                self.builder.narrowed(&source.value, *primitive, site)?
            }
            (Class::Tuple | Class::Array | Class::Vector(_), _, TypeKind::Vector(vector))
                if self.are_reals(&source.value, vector.dimension) =>
            {
                let parts: Vec<_> = parts.unwrap_or_default().iter().map(|part| source.with(part)).collect();
                self.new_vector(*vector, &parts, site)?
            }
            (Class::Vector(_) | Class::Tuple, Class::Array, _) if parts.is_some() => {
                Array::new(parts.unwrap_or_default().to_vec()).into()
            }
            (Class::Vector(_) | Class::Array, Class::Tuple, _) if parts.is_some() => {
                Value::tuple(parts.unwrap_or_default().to_vec())
            }
            (_, Class::Unknown, _) | (Class::Unknown, ..) => return Err(site.error(super::value::NEEDS_TYPE)),
            (&Class::Item(id), ..) if from == to && self.tree.items.is_generic(id) => {
                return Err(site.error(
                    "the macro cannot tell the instances of a generic type apart; convert with a function of its own name",
                ));
            }
            _ if from == to && self.candidates("from", &to, Among::Standard, args).is_empty() => source.value.clone(),
            _ => {
                let gives_it =
                    |id: &_| self.tree.functions[id].result.is_some_and(|result| self.class_of_declared(result) == to);
                let mut candidates = self.candidates("from", &to, Among::Standard, args);
                candidates.extend(self.candidates("into", &from, Among::Standard, args).into_iter().filter(gives_it));
                if candidates.is_empty() || from == to {
                    return Err(site.error(
                        "the macro cannot see which conversion this is; put its `impl` in the `mod` with `#[enclose]`",
                    ));
                }
                self.inline_any(&candidates, Instance::default(), args, site)?
            }
        };
        self.with_type(value, ty, site)
    }

    /// A clone is taken for a copy. That is wrong if a part has a `clone` of its own that does something else.
    pub fn check_clone_is_copy(&mut self, value: &Sited) -> Result<()> {
        let class = self.class_of(&value.value);
        let parts = match (&value.value, &class) {
            (Value::Either(either), _) => vec![either.then.clone(), either.otherwise.clone()],
            (Value::Composite(_) | Value::Opaque(_), &Class::Item(id)) if !self.tree.items[id].derives("Clone") => {
                let args = std::slice::from_ref(value);
                let own = self.candidates("clone", &class, Among::Trait("Clone"), args);
                // The part may be a reference, which is copied. So the two meanings must agree.
                let is_copy = if own.is_empty() {
                    self.tree.items[id].derives("Copy")
                } else {
                    self.inline_any(&own, Instance::default(), args, value.site)?.equals(&value.value)
                };
                let name = &self.tree.items[id].name;
                let message = format!(
                    "a part of this has the type `{name}`, whose `clone` may be no plain copy; derive `Clone` for it, or clone each part by itself"
                );
                return if is_copy { Ok(()) } else { Err(value.site.error(message)) };
            }
            (other, _) => other.parts().unwrap_or_default().to_vec(),
        };
        parts.iter().try_for_each(|part| self.check_clone_is_copy(&value.with(part)))
    }

    fn are_reals(&self, value: &Value, count: usize) -> bool {
        let is_real = |part: &Value| matches!(self.class_of(part), Class::Real | Class::Unknown);
        value.parts().is_some_and(|parts| parts.len() == count && parts.iter().all(is_real))
    }
}
