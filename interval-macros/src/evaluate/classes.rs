//! As much of a value's type as a macro can tell, which is enough to choose between `impl`s.

use super::Evaluator;
use super::frames::{Argument, Generics};
use super::overloads::Verdict;
use super::value::{Declared, Form, Value};
use crate::items::TypeItemId;
use crate::known::{Library, VectorType};
use crate::parse::{ExprId, ExprKind, TypeId, TypeKind};

/// References are left out.
#[derive(Clone, PartialEq)]
pub enum Class {
    Real,
    Integer,
    Truth,
    Tuple,
    Array,
    Item(TypeItemId),
    Vector(VectorType),
    Optional,
    /// A type that is out of sight, by its spelling.
    Named(String),
    Other,
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    Maybe,
    /// An operand whose type is unknown is most often a real.
    Likely,
    Yes,
}

impl Class {
    pub fn of_vector(vector: VectorType) -> Self {
        Self::Vector(if vector.library == Library::Nalgebra { VectorType { width: None, ..vector } } else { vector })
    }
}

impl Evaluator<'_> {
    pub fn class_of(&self, value: &Value) -> Class {
        match value {
            Value::Real(_) | Value::Returned(_) => Class::Real,
            Value::Integer(_) => Class::Integer,
            Value::Truth(_) => Class::Truth,
            Value::Tuple(_) => Class::Tuple,
            Value::Array(_) => Class::Array,
            Value::Composite(composite) => match composite.form {
                Form::Struct(id) | Form::Enum { item: Some((id, _)), .. } => Class::Item(id),
                Form::Enum { item: None, .. } => Class::Optional,
                Form::Vector(vector) => Class::of_vector(vector),
            },
            Value::Opaque(opaque) if opaque.declared == Declared::Real => Class::Real,
            Value::Opaque(opaque) => opaque.ty.map_or(Class::Unknown, |ty| self.class_of_type(ty)),
            Value::Borrowed(slot) => self.variables.read(slot).map_or(Class::Unknown, |target| self.class_of(target)),
            Value::Either(either) => match self.class_of(&either.then) {
                Class::Unknown => self.class_of(&either.otherwise),
                known => known,
            },
            Value::Callable(_) | Value::Sequence(_) | Value::Text(_) => Class::Other,
            Value::Untyped(_) | Value::Pending(_) | Value::Never | Value::Failed | Value::Unusable(_) => Class::Unknown,
        }
    }

    /// With the generics of the frame at hand.
    pub fn class_of_type(&self, ty: TypeId) -> Class {
        match &self.tree[ty].kind {
            TypeKind::Generic(name) => match self.frame().generics.get(name) {
                Some(Argument::Type(class)) => class.clone(),
                _ => Class::Unknown,
            },
            TypeKind::Reference(_, target) | TypeKind::Into(target) => self.class_of_type(*target),
            _ => self.class_of_declared(ty),
        }
    }

    /// For a type in another function's signature.
    pub fn class_of_declared(&self, ty: TypeId) -> Class {
        match &self.tree[ty].kind {
            TypeKind::Float(_) => Class::Real,
            TypeKind::Integer(_) => Class::Integer,
            TypeKind::Bool => Class::Truth,
            TypeKind::Tuple(_) => Class::Tuple,
            TypeKind::Array { .. } | TypeKind::Slice(_) => Class::Array,
            TypeKind::Reference(_, target) => self.class_of_declared(*target),
            TypeKind::Item { id, .. } => Class::Item(*id),
            TypeKind::Vector(vector) => Class::of_vector(*vector),
            TypeKind::Optional(_) => Class::Optional,
            TypeKind::Named | TypeKind::Unnameable => Class::Named(self.tree[ty].tokens.to_string()),
            TypeKind::Generic(_) | TypeKind::Into(_) => Class::Unknown,
            TypeKind::Interval | TypeKind::Other => Class::Other,
        }
    }

    /// Whether an argument can be one for a parameter of another function.
    pub fn fit(&self, parameter: TypeId, argument: &Value) -> Fit {
        if let (TypeKind::Tuple(types), Value::Tuple(parts)) = (&self.tree[parameter].kind, argument) {
            let fits = types.iter().zip(parts.iter()).map(|(&ty, part)| self.fit(ty, part));
            return fits.min().filter(|_| types.len() == parts.len()).unwrap_or(Fit::No);
        }
        match (self.class_of_declared(parameter), self.class_of(argument)) {
            (Class::Real, Class::Unknown | Class::Named(_)) => Fit::Likely,
            (expected, given) if expected == given && self.has_type(argument, parameter) == Verdict::No => Fit::No,
            (Class::Unknown, _) | (_, Class::Unknown) => Fit::Maybe,
            (expected, given) if expected == given => Fit::Yes,
            _ => Fit::No,
        }
    }

    /// Reads off a callee's generic arguments from one of its arguments.
    pub fn infer_generics(&self, ty: TypeId, value: &Value, generics: &mut Generics) {
        let Ok(value) = &self.target_of(value.clone(), self.tree[ty].site) else { return };
        let types = match &self.tree[ty].kind {
            TypeKind::Generic(name) => {
                let class = Some(self.class_of(value)).filter(|class| *class != Class::Unknown);
                return generics.extend(
                    class.filter(|_| !generics.contains_key(name)).map(|class| (name.clone(), Argument::Type(class))),
                );
            }
            TypeKind::Reference(_, target) => return self.infer_generics(*target, value, generics),
            TypeKind::Array { element, length } => {
                let count = value.parts().map(|parts| Argument::Const(parts.len() as i128));
                generics.extend(self.const_parameter(*length).zip(count));
                vec![*element]
            }
            TypeKind::Slice(element) => vec![*element],
            TypeKind::Tuple(parts) => parts.clone(),
            TypeKind::Item { id, fields } if self.tree.items[*id].variants().is_empty() => fields.concat(),
            _ => return,
        };
        for (ty, part) in types.into_iter().zip(value.parts().unwrap_or_default()) {
            self.infer_generics(ty, part, generics);
        }
    }

    fn const_parameter(&self, length: ExprId) -> Option<String> {
        match &self.tree[length].kind {
            ExprKind::Same(inner) => self.const_parameter(*inner),
            ExprKind::ConstParameter(name) => Some(name.clone()),
            _ => None,
        }
    }
}
