//! Operations on values. Each adds nodes to the formula, or statements to its prelude.

mod arithmetic;
mod casts;
mod comparisons;
mod constants;
mod floats;
mod functions;
mod geometry;
mod integers;
mod joins;
mod overflow;
mod parts;
mod plain;

pub use arithmetic::Sited;
pub use functions::result_of_integer_method;
pub use geometry::Geometry;
pub use integers::fold;
pub use parts::bounded;
pub use plain::Mentioned;

use super::value::{Declared, Exact, Integer, MadeOf, Opaque, Untyped, Value};
use crate::parse::OuterKind;
use crate::prelude::{Computation, Conversion, IntegerType, Place, Prelude, Premise, Temporary};
use crate::site::Site;
use interval_core::Interval;
use interval_core::plan::Op;
use interval_optimizer::{Graph, Id, Rational};
use proc_macro2::Span;
use std::rc::Rc;
use syn::Result;

pub const WOULD_ROUND: &str = "the macro cannot see inside this, and Rust would round the real that it gives; \
    put `#[enclose]` on an `impl` or a `mod` that holds it and this function";

pub struct Builder {
    pub graph: Graph,
    pub prelude: Prelude,
    /// How the results of plain Rust are read: like the names from outside that they come from.
    pub kind_of_results: OuterKind,
    pub no: Id,
    pub yes: Id,
    /// How often values of unknown type have been compared as reals.
    pub guesses_of_reals: usize,
    /// The shifts and complements whose type only a later use can give.
    pub open_types: Vec<Temporary>,
    named_constants: Vec<(Interval, Id)>,
    /// For the first nodes: their values, if they are made of literals.
    exact_values: Vec<Option<Rational>>,
    /// For the first nodes: what they can be on any box.
    extents: Vec<Interval>,
}

impl Builder {
    pub fn new(kind_of_results: OuterKind) -> Self {
        let mut graph = Graph::default();
        Self {
            yes: graph.integer(1),
            no: graph.integer(0),
            graph,
            prelude: Prelude::default(),
            kind_of_results,
            guesses_of_reals: 0,
            open_types: Vec::new(),
            named_constants: Vec::new(),
            exact_values: Vec::new(),
            extents: Vec::new(),
        }
    }

    pub fn is_in_function(&self) -> bool {
        self.kind_of_results == OuterKind::Constant
    }

    /// The result of a method that is out of sight. It is taken for an integer until its use shows otherwise.
    pub fn unseen_result(&self, value: &Value) -> Option<Exact> {
        let Value::Integer(Integer { value: result @ Exact::Rust(place), ty: IntegerType::Unstated }) = value else {
            return None;
        };
        let is_of_method = match &self.prelude[place.as_temporary()?].computation {
            Computation::Unary(syn::UnOp::Not(_), crate::prelude::Atom::Place(inner)) => self
                .unseen_result(&Value::Integer(Integer { value: inner.clone().into(), ty: IntegerType::Unstated }))
                .is_some(),
            other => matches!(other, Computation::Method { .. }),
        };
        (is_of_method && self.is_in_function()).then(|| result.clone())
    }

    /// Where such a method is called.
    pub fn unseen_call(&self, value: &Value) -> Option<Site> {
        let Exact::Rust(place) = self.unseen_result(value)? else { return None };
        Some(Site::at(self.prelude[place.as_temporary()?].span))
    }

    pub fn load(&mut self, place: &Place, conversion: Conversion, span: Span) -> Id {
        self.graph.input(self.prelude.load(place, conversion, span))
    }

    fn node_of(&mut self, exact: &Exact, conversion: Conversion, site: Site) -> Id {
        match exact {
            Exact::Known(value) => self.graph.integer(*value),
            Exact::Rust(place) => self.load(place, conversion, site.span()),
            Exact::Node(id) => *id,
        }
    }

    pub fn integer_node(&mut self, integer: &Integer, site: Site) -> Id {
        self.node_of(&integer.value, Conversion::Integer, site)
    }

    /// A value as a real number of the formula.
    pub fn real(&mut self, value: &Value, site: Site) -> Result<Id> {
        if let Some(call) = self.unseen_call(value) {
            return Err(call.error(WOULD_ROUND));
        }
        let message = match value {
            Value::Real(id) | Value::Returned(id) => return Ok(*id),
            Value::Either(either) => return self.collapsed(either, site).and_then(|number| self.real(&number, site)),
            Value::Unusable(error) => return Err((**error).clone()),
            Value::Integer(integer) => return Ok(self.integer_node(integer, site)),
            Value::Opaque(opaque) => {
                let input = self.operand(opaque);
                return Ok(self.graph.input(input));
            }
            Value::Untyped(untyped) => match (&untyped.refusal, untyped.real) {
                (Some(refusal), _) => return Err(refusal.clone()),
                (None, real) => return Ok(real.expect("without a real reading there is a refusal")),
            },
            // Nothing that follows a `return` is used.
            Value::Never | Value::Failed => return Ok(self.no),
            Value::Array(array) => match &array.constant {
                Some(constant) => return constant.clone(),
                None => "an interval constant takes two literals; for other bounds use `Interval::new(a, b)`",
            },
            Value::Text(_) | Value::Composite(_) | Value::Sequence(_) | Value::Callable(_) => "expected a number",
            Value::Pending(_) => super::value::NEEDS_TYPE,
            Value::Truth(_) => "expected a number, but this is a condition; use it in an `if`",
            Value::Tuple(parts) if parts.is_empty() => "expected a number, but this has no value",
            Value::Tuple(_) => "expected a number, but this is a tuple; an interval constant is written `[a, b]`",
            Value::Borrowed(_) => "expected a number, but this is a `&mut`; put `*` before it",
        };
        Err(site.error(message))
    }

    /// The input that holds a Rust value as a real.
    pub fn operand(&mut self, opaque: &Opaque) -> usize {
        let conversion = match opaque.kind {
            OuterKind::Operand => Conversion::Operand,
            OuterKind::Constant => Conversion::Real,
        };
        self.prelude.load(&opaque.place, conversion, opaque.span)
    }

    /// Both readings of a value whose type is unknown. `None` for any other.
    pub fn untyped(&mut self, value: &Value) -> Option<Rc<Untyped>> {
        let opaque = match value {
            Value::Untyped(untyped) => return Some(untyped.clone()),
            Value::Opaque(opaque) if opaque.declared != Declared::Real => opaque,
            Value::Either(either) => {
                return self.collapsed(either, Site::whole_macro()).ok().and_then(|number| self.untyped(&number));
            }
            _ => return None,
        };
        let input = self.operand(opaque);
        let made_of = match opaque.kind {
            OuterKind::Constant => MadeOf::Constants,
            OuterKind::Operand => MadeOf::Operands {
                premises: [Premise::Operand(input)].into(),
                has_typed_integer: opaque.declared == Declared::Named,
            },
        };
        Some(Rc::new(Untyped {
            real: Some(self.graph.input(input)),
            refusal: None,
            integer: Integer { value: opaque.place.without_final_borrows().into(), ty: IntegerType::Unstated },
            readings_differ: false,
            is_likely_real: false,
            made_of,
        }))
    }

    /// A value where only an integer can stand. Rust confirms it of what is not known to be one.
    pub fn integer(&mut self, value: &Value) -> Option<Integer> {
        match value {
            Value::Integer(integer) => Some(integer.clone()),
            Value::Never | Value::Failed => Some(Integer::known(0, IntegerType::Unstated)),
            _ => self.untyped(value).map(|untyped| untyped.integer.clone()),
        }
    }

    /// A value where only a condition can stand.
    pub fn truth(&mut self, value: &Value, site: Site) -> Result<Exact> {
        if let Some(result) = self.unseen_result(value) {
            return Ok(result);
        }
        match value {
            Value::Truth(truth) => Ok(truth.clone()),
            Value::Opaque(opaque) => Ok(opaque.place.without_final_borrows().into()),
            Value::Either(either) => {
                let (then, otherwise) = (self.condition(&either.then, site)?, self.condition(&either.otherwise, site)?);
                Ok(Exact::Node(self.select(either.condition, then, otherwise)))
            }
            Value::Failed => Ok(Exact::Node(self.unknown_truth())),
            // As in `a & b`.
            Value::Untyped(untyped) if untyped.real.is_none() && matches!(untyped.integer.value, Exact::Rust(_)) => {
                Ok(untyped.integer.value.clone())
            }
            Value::Never => Ok(Exact::Known(0)),
            _ => Err(site.error("expected a condition, such as `x > 0.0`")),
        }
    }

    pub fn condition(&mut self, value: &Value, site: Site) -> Result<Id> {
        let site = if let Value::Opaque(opaque) = value { Site::at(opaque.span) } else { site };
        let truth = self.truth(value, site)?;
        Ok(self.node_of(&truth, Conversion::Truth, site))
    }

    /// `if condition { then } else { otherwise }` on nodes.
    pub fn select(&mut self, condition: Id, then: Id, otherwise: Id) -> Id {
        match self.graph.as_number(condition) {
            Some(known) if known.is_zero() => otherwise,
            Some(_) => then,
            None if [then, otherwise] == [self.yes, self.no] => condition,
            None => self.graph.op(Op::Select, &[condition, then, otherwise]),
        }
    }

    pub fn not(&mut self, condition: Id) -> Id {
        self.select(condition, self.no, self.yes)
    }

    /// `b` counts only where `a` holds, as with `&&`.
    pub fn and(&mut self, a: Id, b: Id) -> Id {
        if b == self.no { self.no } else { self.select(a, b, self.no) }
    }

    /// `b` counts only where `a` fails, as with `||`.
    pub fn or(&mut self, a: Id, b: Id) -> Id {
        if b == self.yes { self.yes } else { self.select(a, self.yes, b) }
    }

    pub fn any(&mut self, conditions: &[Id]) -> Id {
        conditions.iter().fold(self.no, |any, &next| self.or(any, next))
    }

    pub fn all(&mut self, conditions: &[Id]) -> Id {
        conditions.iter().fold(self.yes, |all, &next| self.and(all, next))
    }
}
