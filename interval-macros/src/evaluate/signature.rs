//! The parameters and result of an annotated function.

use super::Evaluator;
use super::classes::Class;
use super::frames::{Argument, Generics};
use super::function::Receiver;
use super::patterns::Scrutinee;
use super::shapes::{Shape, repeated};
use super::value::{Integer, Opaque, Value};
use crate::parse::{Borrow, Definition, GenericParameter, OuterKind, Pattern, PatternKind, TypeId, TypeKind};
use crate::prelude::{Computation, IntegerType, Place, Projection, Temporary};
use crate::site::Site;
use crate::tokens::mentions;
use proc_macro2::{Ident, Span};
use quote::format_ident;
use syn::Result;

const RESULTS: &str = "the result must be made of floats: one, or a tuple, array, vector or struct of them, or an `Option` or `Result` of that";

pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Shape,
    /// Whether the result is an `Option` or a `Result`.
    pub is_optional: bool,
    /// What stands for each of the function's own generics: a number, or else `f64`.
    pub instance: Vec<(Ident, Option<usize>)>,
    /// The generics of its `impl` that are taken for floats.
    pub floats_of_impl: Vec<Ident>,
}

pub struct Parameter {
    /// For the generated functions.
    pub name: Ident,
    pub role: Role,
}

pub enum Role {
    Real(Shape),
    /// An integer or `bool` of this type.
    Word(Ident),
    /// Any other value, which is passed through as it is.
    Passed,
    /// `self`, passed through.
    Receiver,
}

impl Signature {
    /// The number of reals among the parameters.
    pub fn real_count(&self) -> usize {
        let count = |parameter: &Parameter| if let Role::Real(shape) = &parameter.role { shape.count() } else { 0 };
        self.parameters.iter().map(count).sum()
    }
}

/// For a length that is reported as missing, so that each use of it is no error too.
const STAND_IN_LENGTH: i128 = 16;

impl<'tree> Evaluator<'tree> {
    /// A function's own type parameters are floats. Those of its `impl` are if they look it.
    pub fn generics_of_root(&mut self, definition: &Definition) -> Generics {
        let (of_impl, own) = definition.generics.split_at(definition.generics.len() - definition.own_generics);
        let is_result = |parameter: &GenericParameter| {
            definition.result.is_some_and(|result| self.has_generic(result, &parameter.name))
        };
        let floats = of_impl.iter().filter(|parameter| {
            !parameter.is_const && (super::generics::looks_like_float(parameter) || is_result(parameter))
        });
        let mut generics: Generics =
            floats.map(|parameter| (parameter.name.to_string(), Argument::Type(Class::Real))).collect();
        for parameter in own {
            let (name, site) = (&parameter.name, Site::of(&parameter.name));
            let argument = match self.options.length_of(&name.to_string()) {
                Some(length) if parameter.is_const => Ok(Argument::Const(length as i128)),
                _ if parameter.is_const => Err(format!("a plan is made for one value of `{name}`; give it, as in `#[enclose({name} = 3)]`")),
                _ if ["Fn", "FnMut", "FnOnce"].iter().any(|bound| parameter.has_bound(bound)) => {
                    Err("the macro cannot see the body of a function that is passed in; annotate a function that calls this one with it".to_owned())
                }
                _ => Ok(Argument::Type(Class::Real)),
            };
            match argument {
                Ok(argument) => drop(generics.insert(name.to_string(), argument)),
                Err(message) => {
                    self.failed(site.error(message));
                    generics.extend(parameter.is_const.then(|| (name.to_string(), Argument::Const(STAND_IN_LENGTH))));
                }
            }
            if !parameter.is_const && parameter.into.is_none() {
                self.assume_bounds(parameter, None);
            }
        }
        generics
    }

    fn has_generic(&self, ty: TypeId, name: &Ident) -> bool {
        match &self.tree[ty].kind {
            TypeKind::Generic(own) => name == own,
            TypeKind::Array { element: inner, .. } | TypeKind::Optional(inner) => self.has_generic(*inner, name),
            TypeKind::Tuple(parts) => parts.iter().any(|&part| self.has_generic(part, name)),
            TypeKind::Item { fields, .. } => fields.concat().into_iter().any(|field| self.has_generic(field, name)),
            TypeKind::Vector(_) => mentions(self.tree[ty].tokens.clone(), &name.to_string()),
            _ => false,
        }
    }

    pub fn signature(&mut self, definition: &Definition, receiver: Receiver) -> Signature {
        let mut parameters: Vec<Parameter> = Vec::new();
        for (position, (pattern, ty)) in definition.parameters.iter().enumerate() {
            let is_passed_receiver = position == 0 && definition.has_receiver && receiver == Receiver::Exact;
            let role = if is_passed_receiver { Ok(Role::Receiver) } else { self.role(pattern, *ty) };
            let mut name = self.parameter_name(pattern, position);
            // Hygiene may have told two parameters of one name apart.
            if parameters.iter().any(|earlier| earlier.name == name) {
                name = format_ident!("{name}_{position}", span = name.span());
            }
            parameters.push(Parameter { name, role: role.unwrap_or_else(|error| self.failed_as(error, Role::Passed)) });
        }
        let (result, is_optional) = match definition.result.map(|ty| &self.tree[ty].kind) {
            Some(TypeKind::Optional(success)) => (Some(*success), true),
            _ => (definition.result, false),
        };
        let result =
            self.shape_of_result(result, &definition.name).unwrap_or_else(|error| self.failed_as(error, Shape::Scalar));
        let (of_impl, own) = definition.generics.split_at(definition.generics.len() - definition.own_generics);
        let is_float = |parameter: &&GenericParameter| self.frame().generics.contains_key(&parameter.name.to_string());
        let value_of = |parameter: &GenericParameter| {
            self.options.length_of(&parameter.name.to_string()).filter(|_| parameter.is_const)
        };
        Signature {
            parameters,
            result,
            is_optional,
            instance: own.iter().map(|parameter| (parameter.name.clone(), value_of(parameter))).collect(),
            floats_of_impl: of_impl.iter().filter(is_float).map(|parameter| parameter.name.clone()).collect(),
        }
    }

    fn failed_as<T>(&mut self, error: syn::Error, stand_in: T) -> T {
        self.failed(error);
        stand_in
    }

    fn shape_of_result(&mut self, ty: Option<TypeId>, function: &Ident) -> Result<Shape> {
        let ty = ty.ok_or_else(|| Site::of(function).error(RESULTS))?;
        let is_unseen = matches!(self.tree[ty].kind, TypeKind::Named);
        let remedy =
            if is_unseen { "; the macro must see a struct's declaration, in a `mod` with `#[enclose]`" } else { "" };
        self.shape(ty)?
            .filter(|shape| shape.count() > 0)
            .ok_or_else(|| self.tree[ty].site.error(format!("{RESULTS}{remedy}")))
    }

    fn role(&mut self, pattern: &Pattern, ty: TypeId) -> Result<Role> {
        let primitive = |name: &str| Role::Word(Ident::new(name, Span::mixed_site()));
        let length = self.own_name(pattern).and_then(|name| self.options.length_of(&name.to_string()));
        Ok(match &self.tree[ty].kind {
            TypeKind::Bool => primitive("bool"),
            TypeKind::Integer(integer) => primitive(&integer.to_string()),
            TypeKind::Generic(name) if name.starts_with("impl") && name.contains("Fn") => {
                return Err(self.tree[ty].site.error("the macro cannot see the body of a function that is passed in; annotate a function that calls this one with it"));
            }
            _ => match length.zip(self.element_of_slice(ty)) {
                Some((length, element)) => {
                    let element = self
                        .shape(element)?
                        .ok_or_else(|| self.tree[ty].site.error("only a slice of reals takes a length"))?;
                    Role::Real(repeated(element, length as i128))
                }
                None => self.shape(ty)?.map_or(Role::Passed, Role::Real),
            },
        })
    }

    pub fn element_of_slice(&self, ty: TypeId) -> Option<TypeId> {
        match self.tree[ty].kind {
            TypeKind::Reference(Borrow::Shared, target) => self.element_of_slice(target),
            TypeKind::Slice(element) => Some(element),
            _ => None,
        }
    }

    pub fn own_name(&self, pattern: &Pattern) -> Option<&'tree Ident> {
        if let PatternKind::Bind { binding, .. } = pattern.kind {
            Some(&self.tree.names.declaration(binding).name)
        } else {
            None
        }
    }

    /// The user's name, unless the generated functions use it themselves.
    fn parameter_name(&self, pattern: &Pattern, position: usize) -> Ident {
        let is_free = |name: &&Ident| !name.to_string().starts_with("__") && *name != "boxes" && *name != "results";
        let mut name =
            self.own_name(pattern).filter(is_free).cloned().unwrap_or_else(|| format_ident!("argument_{position}"));
        name.set_span(name.span().resolved_at(Span::mixed_site()));
        name
    }

    /// Makes the real parameters the first inputs, in order. Gives the temporary of each that is passed through.
    pub fn bind_parameters(
        &mut self,
        definition: &Definition,
        signature: &Signature,
    ) -> Result<Vec<(Temporary, TypeId)>> {
        let mut real = |Parameter { name, role }: &Parameter| {
            if let Role::Real(shape) = role { Some(self.new_inputs(shape, &name.to_string())) } else { None }
        };
        let (reals, mut passed): (Vec<_>, _) = (signature.parameters.iter().map(&mut real).collect(), Vec::new());
        for (position, ((parameter, (pattern, ty)), real)) in
            signature.parameters.iter().zip(&definition.parameters).zip(reals).enumerate()
        {
            let mut value = match real {
                Some(real) => real,
                None => {
                    let is_borrowed = matches!(parameter.role, Role::Passed);
                    let temporary = self.builder.prelude.define(
                        Computation::Parameter { position, name: parameter.name.clone(), is_borrowed },
                        parameter.name.span(),
                    );
                    passed.push((temporary, *ty));
                    self.passed_through(temporary, parameter, *ty)?
                }
            };
            if matches!(self.tree[*ty].kind, TypeKind::Reference(Borrow::Mutable, _)) && value.parts().is_some() {
                value = Value::Borrowed(super::value::Slot::whole(self.add_variable(None, value).id).into());
            }
            self.bind(pattern, Scrutinee::declared(value, Some(*ty)))?;
        }
        Ok(passed)
    }

    fn passed_through(&mut self, temporary: Temporary, parameter: &Parameter, ty: TypeId) -> Result<Value> {
        let place = match (&parameter.role, &self.tree[ty].kind) {
            (Role::Word(_), &TypeKind::Integer(primitive)) => {
                return Ok(Value::Integer(Integer { value: temporary.into(), ty: IntegerType::Primitive(primitive) }));
            }
            (Role::Word(_), _) => return Ok(Value::Truth(temporary.into())),
            (Role::Receiver, TypeKind::Reference(..)) => Place::from(temporary),
            _ => Place::from(temporary).then(Projection::Deref),
        };
        let value = self.typed(Opaque::new(place, parameter.name.span(), OuterKind::Constant), ty)?;
        Ok(match (&value, &self.tree[ty].kind) {
            // A pattern must know that it looks through a reference.
            (Value::Opaque(opaque), TypeKind::Reference(Borrow::Shared, _)) => {
                opaque.with_place(opaque.place.clone().then(Projection::Deref).then(Projection::Borrow(Borrow::Shared)))
            }
            _ => value,
        })
    }
}
