//! Where two branches meet.

use super::Builder;
use super::arithmetic::{Pair, Sited};
use crate::evaluate::classes::Class;
use crate::evaluate::value::{Array, Case, Composite, Either, Exact, Form, Integer, MadeOf, Untyped, Value};
use crate::prelude::{Place, Temporary};
use crate::site::Site;
use interval_optimizer::Id;
use std::rc::Rc;
use syn::Result;

const DIFFERENT_KINDS: &str = "the branches give different kinds of value; is an `else` missing?";

fn is_number(value: &Value) -> bool {
    matches!(value, Value::Real(_) | Value::Integer(_) | Value::Truth(_) | Value::Untyped(_) | Value::Returned(_))
}

fn is_flat(value: &Value) -> bool {
    !matches!(value, Value::Composite(_)) && value.parts().is_some_and(|parts| !parts.is_empty())
}

fn have_parts_alike(a: &Value, b: &Value) -> bool {
    let are_of_one_type = match (a, b) {
        (Value::Composite(a), Value::Composite(b)) => a.form.is_of_type_of(&b.form),
        _ => std::mem::discriminant(a) == std::mem::discriminant(b),
    };
    are_of_one_type && a.parts().zip(b.parts()).is_some_and(|(a, b)| a.len() == b.len())
}

impl Form {
    /// Two types can meet behind a `&dyn Trait`.
    fn is_of_type_of(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Struct(a), Self::Struct(b)) => a == b,
            (Self::Vector(a), Self::Vector(b)) => Class::of_vector(*a) == Class::of_vector(*b),
            (Self::Enum { item: a, .. }, Self::Enum { item: b, .. }) => a.map(|(id, _)| id) == b.map(|(id, _)| id),
            _ => false,
        }
    }
}

impl Value {
    /// Whether the two are sure to be the same without a look inside.
    pub fn is(&self, other: &Self) -> bool {
        let same_exact = |a: &Exact, b: &Exact| match (a, b) {
            (Exact::Known(a), Exact::Known(b)) => a == b,
            (Exact::Rust(a), Exact::Rust(b)) => Rc::ptr_eq(a, b),
            (Exact::Node(a), Exact::Node(b)) => a == b,
            _ => false,
        };
        match (self, other) {
            (Self::Real(a), Self::Real(b)) | (Self::Returned(a), Self::Returned(b)) => a == b,
            (Self::Integer(a), Self::Integer(b)) => same_exact(&a.value, &b.value),
            (Self::Truth(a), Self::Truth(b)) => same_exact(a, b),
            (Self::Untyped(a), Self::Untyped(b)) => Rc::ptr_eq(a, b),
            (Self::Opaque(a), Self::Opaque(b)) => Rc::ptr_eq(a, b),
            (Self::Text(a), Self::Text(b)) => Rc::ptr_eq(a, b),
            (Self::Tuple(a), Self::Tuple(b)) => Rc::ptr_eq(a, b),
            (Self::Array(a), Self::Array(b)) => Rc::ptr_eq(a, b),
            (Self::Borrowed(a), Self::Borrowed(b)) => a.variable == b.variable && a.path == b.path,
            (Self::Composite(a), Self::Composite(b)) => Rc::ptr_eq(a, b),
            (Self::Either(a), Self::Either(b)) => Rc::ptr_eq(a, b),
            (Self::Sequence(a), Self::Sequence(b)) => Rc::ptr_eq(a, b),
            (Self::Callable(a), Self::Callable(b)) => Rc::ptr_eq(a, b),
            (Self::Pending(a), Self::Pending(b)) => Rc::ptr_eq(a, b),
            (Self::Never, Self::Never) | (Self::Failed, Self::Failed) | (Self::Unusable(_), Self::Unusable(_)) => true,
            _ => false,
        }
    }

    /// Whether the two are the same in each part.
    pub fn equals(&self, other: &Self) -> bool {
        let cases = |value: &Self| {
            if let Self::Composite(composite) = value
                && let Form::Enum { cases, .. } = &composite.form
            {
                cases.clone()
            } else {
                Vec::new()
            }
        };
        let same_parts = |(a, b): (&[Self], &[Self])| a.iter().zip(b).all(|(a, b)| a.equals(b));
        self.is(other)
            || (have_parts_alike(self, other)
                && self.parts().zip(other.parts()).is_some_and(same_parts)
                && cases(self) == cases(other))
    }
}

impl Builder {
    /// Reads into the formula what lies in temporaries from `first` on, whose scope is about to end.
    pub fn detached(&mut self, value: &Value, first: Temporary, site: Site) -> Result<Value> {
        // A function's temporaries outlive their scopes, and have no value where those did not run.
        if self.is_in_function() {
            return Ok(value.clone());
        }
        // An index may be valid only under the scope's condition.
        let is_bound =
            |place: &Place| place.temporaries().iter().any(|&temporary| temporary >= first) || place.has_index();
        let is_bound_leaf = |leaf: &Value| match leaf {
            Value::Opaque(opaque) => is_bound(&opaque.place),
            Value::Untyped(untyped) => matches!(&untyped.integer.value, Exact::Rust(place) if is_bound(place)),
            Value::Integer(Integer { value: Exact::Rust(place), .. }) | Value::Truth(Exact::Rust(place)) => {
                is_bound(place)
            }
            _ => false,
        };
        if !value.any_leaf(&is_bound_leaf) {
            return Ok(value.clone());
        }
        value.map_leaves(&mut |leaf| if is_bound_leaf(leaf) { self.in_formula(leaf, site) } else { Ok(leaf.clone()) })
    }

    fn in_formula(&mut self, leaf: &Value, site: Site) -> Result<Value> {
        let in_formula = |this: &mut Self, integer: &Integer| Integer {
            value: Exact::Node(this.integer_node(integer, site)),
            ..*integer
        };
        Ok(match (leaf, self.untyped(leaf)) {
            (Value::Integer(integer), _) => Value::Integer(in_formula(self, integer)),
            (Value::Truth(_), _) => Value::Truth(Exact::Node(self.condition(leaf, site)?)),
            (_, Some(untyped)) => {
                Untyped { integer: in_formula(self, &untyped.integer), is_likely_real: true, ..(*untyped).clone() }
                    .into()
            }
            _ => Value::Real(self.real(leaf, site)?),
        })
    }

    /// `if condition { then } else { otherwise }` on values.
    pub fn joined(&mut self, condition: Id, then: &Value, otherwise: &Value, site: Site) -> Result<Value> {
        match (then, otherwise) {
            _ if then.is(otherwise) => Ok(then.clone()),
            (Value::Never, only) | (only, Value::Never) => Ok(only.clone()),
            (Value::Failed, _) | (_, Value::Failed) => Ok(Value::Failed),
            (Value::Unusable(error), _) | (_, Value::Unusable(error)) => Ok(Value::Unusable(error.clone())),
            (Value::Composite(a), Value::Composite(b)) if a.form.is_of_type_of(&b.form) => {
                self.composites_joined(condition, a, b, site)
            }
            _ if self.is_in_function()
                && [then, otherwise].iter().all(|side| !is_number(side))
                && !have_parts_alike(then, otherwise) =>
            {
                super::bounded(
                    Value::Either(Rc::new(Either { condition, then: then.clone(), otherwise: otherwise.clone() })),
                    site,
                )
            }
            (Value::Returned(a), Value::Returned(b)) => Ok(Value::Returned(self.select(condition, *a, *b))),
            (Value::Returned(call), other) if is_flat(other) => {
                let results = self.results_shaped_like(*call, other, site)?;
                self.joined(condition, &results, other, site)
            }
            (other, Value::Returned(call)) if is_flat(other) => {
                let results = self.results_shaped_like(*call, other, site)?;
                self.joined(condition, other, &results, site)
            }
            (Value::Tuple(a), Value::Tuple(b)) if a.len() == b.len() => {
                Ok(Value::tuple(self.each_joined(condition, a, b, site)?))
            }
            (Value::Array(a), Value::Array(b)) if a.elements.len() == b.elements.len() => {
                let elements = self.each_joined(condition, &a.elements, &b.elements, site)?;
                let constant =
                    a.constant.clone().zip(b.constant.clone()).map(|(a, b)| Ok(self.select(condition, a?, b?)));
                let joined = Array::new(elements);
                Ok(Array {
                    constant,
                    is_iterator: a.is_iterator,
                    integer_type: joined.integer_type.or(a.integer_type),
                    ..joined
                }
                .into())
            }
            _ => self.numbers_joined(condition, then, otherwise, site).map_err(|_| site.error(DIFFERENT_KINDS)),
        }
    }

    fn composites_joined(&mut self, condition: Id, a: &Composite, b: &Composite, site: Site) -> Result<Value> {
        let (Form::Enum { item, cases: of_a }, Form::Enum { cases: of_b, .. }) = (&a.form, &b.form) else {
            return Ok(Value::composite(a.form.clone(), self.each_joined(condition, &a.parts, &b.parts, site)?));
        };
        let (mut cases, mut parts) = (Vec::new(), Vec::new());
        for variant in of_a.iter().chain(of_b).map(|case| case.variant).collect::<std::collections::BTreeSet<_>>() {
            let [(in_a, from_a), (in_b, from_b)] = [(of_a, a), (of_b, b)].map(|(cases, whole)| {
                let index = cases.iter().position(|case| case.variant == variant);
                index.map_or((self.no, &Value::Never), |index| (cases[index].holds, &whole.parts[index]))
            });
            cases.push(Case { variant, holds: if in_a == in_b { in_a } else { self.select(condition, in_a, in_b) } });
            // The cause of a failure is seldom used.
            let unusable = |error: syn::Error| {
                if item.is_none() && variant == 1 {
                    Ok(Value::tuple(vec![Value::Unusable(error.into())]))
                } else {
                    Err(error)
                }
            };
            parts.push(self.joined(condition, from_a, from_b, site).or_else(unusable)?);
        }
        Ok(Value::composite(Form::Enum { item: *item, cases }, parts))
    }

    /// A choice as one number.
    pub fn collapsed(&mut self, either: &Either, site: Site) -> Result<Value> {
        self.numbers_joined(either.condition, &either.then, &either.otherwise, site)
    }

    fn each_joined(&mut self, condition: Id, a: &[Value], b: &[Value], site: Site) -> Result<Vec<Value>> {
        a.iter().zip(b).map(|(a, b)| self.joined(condition, a, b, site)).collect()
    }

    fn results_shaped_like(&mut self, call: Id, model: &Value, site: Site) -> Result<Value> {
        let count = model.parts().map_or(0, <[Value]>::len);
        let results = (0..count).map(|output| self.result_of_call(call, output).map(Value::Real));
        let results = results.collect::<Option<_>>().ok_or_else(|| site.error(DIFFERENT_KINDS))?;
        Ok(if matches!(model, Value::Tuple(_)) { Value::tuple(results) } else { Array::new(results).into() })
    }

    fn numbers_joined(&mut self, condition: Id, then: &Value, otherwise: &Value, site: Site) -> Result<Value> {
        if matches!(then, Value::Truth(_)) || matches!(otherwise, Value::Truth(_)) {
            let (a, b) = (self.condition(then, site)?, self.condition(otherwise, site)?);
            return Ok(Value::Truth(Exact::Node(self.select(condition, a, b))));
        }
        let choose = |this: &mut Self, a: Id, b: Id| if a == b { a } else { this.select(condition, a, b) };
        let choose_integer = |this: &mut Self, a: &Integer, b: &Integer| {
            let (a_node, b_node) = (this.integer_node(a, site), this.integer_node(b, site));
            let chosen = Integer { value: Exact::Node(choose(this, a_node, b_node)), ty: a.ty.or(b.ty) };
            this.settle(&chosen, chosen.ty);
            chosen
        };
        let [then, otherwise] = [then, otherwise].map(|value| Sited { value: value.clone(), site });
        Ok(match self.pair(&then, &otherwise) {
            Pair::Integers(a, b) => Value::Integer(choose_integer(self, &a, &b)),
            Pair::Untyped(a, b) => {
                let made_of = a.made_of_with(&b);
                Value::from(Untyped {
                    real: a.real.zip(b.real).map(|(a, b)| choose(self, a, b)),
                    refusal: a.refusal.clone().or_else(|| b.refusal.clone()),
                    integer: choose_integer(self, &a.integer, &b.integer),
                    readings_differ: a.readings_differ || b.readings_differ,
                    is_likely_real: !matches!(made_of, MadeOf::Numerals),
                    made_of,
                })
            }
            Pair::Reals => {
                let (a, b) = (self.real(&then.value, site)?, self.real(&otherwise.value, site)?);
                Value::Real(choose(self, a, b))
            }
        })
    }
}
