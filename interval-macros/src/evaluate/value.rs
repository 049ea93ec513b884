//! What an expression stands for at compile time.

use super::frames::Frame;
use super::sequences::Sequence;
use super::variables::{Variable, VariableId};
use crate::items::TypeItemId;
use crate::known::VectorType;
use crate::parse::{ExprId, OuterKind, TypeId};
use crate::prelude::{IntegerType, Place};
use interval_optimizer::Id;
use proc_macro2::Span;
use std::rc::Rc;
use syn::{Lit, Result};

pub use super::untyped::{MadeOf, Untyped};

pub const NEEDS_TYPE: &str =
    "the macro cannot infer the type of this; bind it with its type first, as in `let p: Point = q.into();`";

pub const NEEDS_LENGTH: &str = "this closure may assign, so the macro needs the array's length at once; \
    bind it with its type, as in `let a: [f64; 3] = from_fn(..);`";

#[derive(Clone)]
pub enum Value {
    /// A real number of the formula.
    Real(Id),
    Integer(Integer),
    Truth(Exact),
    /// Arithmetic whose spelling does not show if it is on reals or on integers.
    Untyped(Rc<Untyped>),
    /// A Rust value, whose type a macro cannot see.
    Opaque(Rc<Opaque>),
    /// A character or a string.
    Text(Rc<Lit>),
    /// What an annotated function returns: a real, or a tuple or array of which this is the first.
    Returned(Id),
    Tuple(Rc<Vec<Value>>),
    Array(Rc<Array>),
    /// A `&mut` to one of the formula's own variables.
    Borrowed(Rc<Slot>),
    /// No value: control has left, or a variable is not assigned yet.
    Never,
    /// A struct, an enum or a vector. Only annotated functions have this and the rest.
    Composite(Rc<Composite>),
    /// A choice between values that cannot be joined part by part.
    Either(Rc<Either>),
    /// An iterator that has closures or conditions.
    Sequence(Rc<Sequence>),
    Callable(Rc<Callable>),
    /// It needs a declared type before it can be computed.
    Pending(Rc<Pending>),
    /// An error has been reported for it.
    Failed,
    /// Using it is this error.
    Unusable(Rc<syn::Error>),
}

#[derive(Clone)]
pub struct Composite {
    pub form: Form,
    /// Its fields or components. Those of an enum are a tuple for each case.
    pub parts: Vec<Value>,
    /// The Rust value that it was read from, if it is unchanged.
    pub in_rust: Option<Opaque>,
}

#[derive(Clone)]
pub enum Form {
    Struct(TypeItemId),
    Vector(VectorType),
    /// An enum in sight, or else an `Option` or a `Result`.
    Enum {
        item: Option<(TypeItemId, TypeId)>,
        cases: Vec<Case>,
    },
}

/// A variant that an enum may be.
#[derive(Clone, Copy, PartialEq)]
pub struct Case {
    pub variant: usize,
    pub holds: Id,
}

pub struct Either {
    pub condition: Id,
    pub then: Value,
    pub otherwise: Value,
}

/// A closure, or a function as a value.
pub struct Callable {
    pub expr: ExprId,
    pub frame: Frame,
    pub captured: Vec<Variable>,
}

pub enum Pending {
    Into(Value),
    Default,
    /// If the function may assign, with the step at which it must run.
    FromFn(Value, Option<usize>),
    Collected(Value),
}

/// An integer or a truth value, which is never rounded.
#[derive(Clone)]
pub enum Exact {
    Known(i128),
    /// Computed by the prelude.
    Rust(Rc<Place>),
    /// It depends on the box, and so lives in the formula.
    Node(Id),
}

#[derive(Clone)]
pub struct Integer {
    pub value: Exact,
    pub ty: IntegerType,
}

#[derive(Clone)]
pub struct Opaque {
    pub place: Place,
    /// Where an error in its type points.
    pub span: Span,
    pub kind: OuterKind,
    pub declared: Declared,
    /// Its type, if an annotated function can see that.
    pub ty: Option<TypeId>,
}

/// What a `let` has said of a Rust value's type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Declared {
    Nothing,
    Real,
    /// A name that may stand for an integer type.
    Named,
}

/// An array, or an iterator over one or over a range.
#[derive(Clone)]
pub struct Array {
    pub elements: Vec<Value>,
    /// Its reading as an interval constant, if it is two numbers.
    pub constant: Option<Result<Id>>,
    pub is_iterator: bool,
    /// The type of its elements if they are integers. It matters when none is left.
    pub integer_type: Option<IntegerType>,
}

/// One of the formula's variables, or a part of it.
#[derive(Clone)]
pub struct Slot {
    pub variable: VariableId,
    pub path: Vec<usize>,
}

impl Exact {
    pub fn known(&self) -> Option<i128> {
        if let Self::Known(value) = self { Some(*value) } else { None }
    }
}

impl<P: Into<Place>> From<P> for Exact {
    fn from(place: P) -> Self {
        Self::Rust(Rc::new(place.into()))
    }
}

impl Integer {
    pub fn known(value: i128, ty: IntegerType) -> Self {
        Self { value: Exact::Known(value), ty }
    }
}

impl Array {
    pub fn new(elements: Vec<Value>) -> Self {
        let integer_type = if let Some(Value::Integer(first)) = elements.first() { Some(first.ty) } else { None };
        Self { elements, constant: None, is_iterator: false, integer_type }
    }
}

impl From<Untyped> for Value {
    fn from(untyped: Untyped) -> Self {
        Self::Untyped(Rc::new(untyped))
    }
}

impl From<Opaque> for Value {
    fn from(opaque: Opaque) -> Self {
        Self::Opaque(Rc::new(opaque))
    }
}

impl From<Array> for Value {
    fn from(array: Array) -> Self {
        Self::Array(Rc::new(array))
    }
}

impl Value {
    pub fn unit() -> Self {
        Self::tuple(Vec::new())
    }

    pub fn composite(form: Form, parts: Vec<Self>) -> Self {
        Self::Composite(Rc::new(Composite { form, parts, in_rust: None }))
    }

    pub fn tuple(parts: Vec<Self>) -> Self {
        Self::Tuple(Rc::new(parts))
    }

    /// The parts of a tuple, an array or a composite.
    pub fn parts(&self) -> Option<&[Self]> {
        match self {
            Self::Tuple(parts) => Some(parts),
            Self::Array(array) => Some(&array.elements),
            Self::Composite(composite) => Some(&composite.parts),
            _ => None,
        }
    }

    /// A value like this one, with other parts.
    pub fn with_parts(&self, parts: Vec<Self>) -> Self {
        match self {
            Self::Array(array) => {
                let Array { is_iterator, integer_type, .. } = **array;
                let new = Array::new(parts);
                Array {
                    constant: array.constant.clone(),
                    is_iterator,
                    integer_type: new.integer_type.or(integer_type),
                    ..new
                }
                .into()
            }
            Self::Composite(composite) => Value::composite(composite.form.clone(), parts),
            _ => Self::tuple(parts),
        }
    }

    /// Applies `change` to everything in it that has no parts.
    pub fn map_leaves(&self, change: &mut impl FnMut(&Self) -> Result<Self>) -> Result<Self> {
        if let Self::Either(either) = self {
            let (then, otherwise) = (either.then.map_leaves(change)?, either.otherwise.map_leaves(change)?);
            return Ok(Self::Either(Rc::new(Either { condition: either.condition, then, otherwise })));
        }
        match self.parts() {
            Some(parts) => {
                Ok(self.with_parts(parts.iter().map(|part| part.map_leaves(change)).collect::<Result<_>>()?))
            }
            None => change(self),
        }
    }

    pub fn for_each_leaf(&self, visit: &mut impl FnMut(&Self)) {
        match self.parts() {
            Some(parts) => parts.iter().for_each(|part| part.for_each_leaf(visit)),
            None => visit(self),
        }
    }

    pub fn any_leaf(&self, holds: &impl Fn(&Self) -> bool) -> bool {
        match self {
            Self::Either(either) => either.then.any_leaf(holds) || either.otherwise.any_leaf(holds),
            _ => self.parts().map_or_else(|| holds(self), |parts| parts.iter().any(|part| part.any_leaf(holds))),
        }
    }

    /// How many values it is made of, itself included.
    pub fn size(&self) -> usize {
        if let Self::Either(either) = self {
            return either.then.size() + either.otherwise.size();
        }
        1 + self.parts().unwrap_or_default().iter().map(Self::size).sum::<usize>()
    }
}
