//! `Option` and `Result`, which to a formula are one enum: a success, or a failure.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::value::{Exact, Form, Value};
use crate::parse::{CallKind, Constructor, ExprId, ExprKind, MethodCall, TypeKind};
use crate::prelude::{Computation, Selector};
use crate::site::Site;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::{Id, Kind};
use std::rc::Rc;
use syn::Result;

/// The methods by which a value of unknown type is taken for one of the two, as rustc then confirms.
const TELLING: &str =
    "unwrap expect unwrap_or unwrap_or_else map_or map_or_else and_then ok ok_or ok_or_else map_err is_some_and";

/// One of the two, taken apart.
struct Outcome {
    succeeds: Id,
    success: Value,
    failure: Value,
}

pub fn is_failure(value: &Value) -> bool {
    let Value::Composite(composite) = value else { return false };
    matches!(&composite.form, Form::Enum { item: None, cases } if cases.iter().all(|case| case.variant == 1))
}

impl Evaluator<'_> {
    fn outcome(&mut self, value: &Value, site: Site) -> Result<Outcome> {
        let unseen = || Value::Unusable(Rc::new(site.error("the macro cannot see what this error holds; use `match`")));
        if let Value::Composite(composite) = value
            && let Form::Enum { item: None, cases } = &composite.form
        {
            let case = |variant: usize| cases.iter().position(|case| case.variant == variant);
            let payload = |variant: usize| {
                case(variant).and_then(|case| composite.parts[case].parts()?.first().cloned()).unwrap_or(Value::Never)
            };
            return Ok(Outcome {
                succeeds: case(0).map_or(self.builder.no, |case| cases[case].holds),
                success: payload(0),
                failure: payload(1),
            });
        }
        match value {
            Value::Either(either) => {
                let joined = self.on_either(either, site, &mut |this, value| {
                    this.outcome(value, site).and_then(|outcome| this.rebuilt(outcome, site))
                })?;
                self.outcome(&joined, site)
            }
            Value::Never | Value::Failed => Ok(Outcome {
                succeeds: self.builder.condition(value, site)?,
                success: value.clone(),
                failure: value.clone(),
            }),
            _ => {
                let unseen_call = || {
                    site.error("the macro cannot see where this call fails; use `unwrap`, or put both functions in one `mod` with `#[enclose]`")
                };
                let opaque = self.builder.with_parts_in_rust(value, site.span()).ok_or_else(unseen_call)?;
                let succeeds = Value::Truth(
                    self.builder.prelude.define(Computation::Matches(opaque.place.clone(), None), site.span()).into(),
                );
                let ty = opaque
                    .ty
                    .and_then(|ty| if let TypeKind::Optional(inner) = self.tree[ty].kind { Some(inner) } else { None });
                let success = self.builder.selected(&opaque, Selector::Success);
                Ok(Outcome {
                    succeeds: self.builder.condition(&succeeds, site)?,
                    success: self.typed_reference(success, ty)?,
                    failure: unseen(),
                })
            }
        }
    }

    fn rebuilt(&mut self, Outcome { succeeds, success, failure }: Outcome, site: Site) -> Result<Value> {
        self.branch(succeeds, site, &mut |this, holds| {
            let (constructor, value) =
                if holds { (Constructor::Ok, success.clone()) } else { (Constructor::Err, failure.clone()) };
            this.construct(constructor, &[Sited { value, site }], site)
        })
    }

    pub fn some_if(
        &mut self,
        condition: Id,
        site: Site,
        value: &mut dyn FnMut(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        self.branch(condition, site, &mut |this, holds| {
            let args = if holds { vec![Sited { value: value(this)?, site }] } else { Vec::new() };
            this.construct(if holds { Constructor::Some } else { Constructor::None }, &args, site)
        })
    }

    /// The same with its success changed, by something that has no effect.
    pub fn with_success(
        &mut self,
        value: &Value,
        change: &mut dyn FnMut(&mut Self, Value) -> Result<Value>,
    ) -> Result<Value> {
        let Value::Composite(composite) = value else { return Ok(value.clone()) };
        let Form::Enum { item: None, cases } = &composite.form else { return Ok(value.clone()) };
        let part = |(case, payload): (&super::value::Case, &Value)| match payload.parts() {
            Some([success]) if case.variant == 0 => Ok(Value::tuple(vec![change(self, success.clone())?])),
            _ => Ok(payload.clone()),
        };
        Ok(Value::composite(
            composite.form.clone(),
            cases.iter().zip(&composite.parts).map(part).collect::<Result<_>>()?,
        ))
    }

    /// The success. The function is undefined wherever there is none.
    pub fn unwrapped(&mut self, value: &Value, site: Site) -> Result<Value> {
        if let Value::Returned(call) = value {
            let (first, reached) = (self.callees.len(), self.reached(self.builder.yes));
            let call = self.as_optional_call(*call);
            self.callees[first..].iter_mut().for_each(|callee| callee.unwrapped_if = Some(reached));
            return Ok(Value::Returned(call));
        }
        let outcome = self.outcome(value, site)?;
        let fails = self.builder.not(outcome.succeeds);
        self.panic_if(fails);
        Ok(outcome.success)
    }

    /// A call out of sight fails by being undefined, which an output shows only where it is computed from the
    /// call. This condition never holds, but elsewhere it is defined only if the calls are.
    pub fn unused_failures(&mut self, output: Id) -> Id {
        let mut failures = Vec::new();
        for index in 0..self.callees.len() {
            let Some(reached) = self.callees[index].unwrapped_if else { continue };
            let builder = &mut self.builder;
            let is_result = |id: &Id| matches!(&builder.graph[*id].kind, Kind::Call(call) if call.callee == index);
            let results: Vec<_> = builder.graph.ids().filter(is_result).collect();
            let is_used = builder.is_computed_from(output, &results, true);
            if let (Some(&result), true) = (results.first(), is_used != builder.yes) {
                let (size, minus_one) =
                    (builder.graph.op(Op::Apply(Builtin::Abs), &[result]), builder.graph.integer(-1));
                let never = builder.graph.op(Op::Less, &[size, minus_one]);
                // An undefined result may also be a NaN in a success, so it must remove no point.
                let conditions = [reached, builder.not(is_used), builder.undecided(), never];
                failures.push(builder.all(&conditions));
            }
        }
        self.builder.any(&failures)
    }

    /// `value?`.
    pub fn attempt(&mut self, id: ExprId) -> Result<Value> {
        let Sited { value, site } = self.sited(id)?;
        if self.frames.len() == 1 {
            return self.unwrapped(&value, site);
        }
        let Outcome { succeeds, success, .. } = self.outcome(&value, site)?;
        self.branch(succeeds, site, &mut |this, holds| {
            if holds {
                return Ok(success.clone());
            }
            let value = Value::Unusable(Rc::new(
                site.error("`?` may convert this error, so the macro cannot see what it holds"),
            ));
            let value = this.construct(Constructor::Err, &[Sited { value, site }], site)?;
            this.return_value(Sited { value, site })
        })
    }

    pub fn is_optional(&self, receiver: &Value, call: &MethodCall) -> bool {
        let is_unknown = matches!(receiver, Value::Opaque(_) | Value::Returned(_) | Value::Either(_))
            && !matches!(self.class_of(receiver), Class::Item(_));
        let takes_closure =
            call.args.iter().any(|&arg| matches!(self.tree[arg].kind, ExprKind::Closure(_) | ExprKind::Real(..)));
        let is_of_integers = self.builder.unseen_call(receiver).is_some() && takes_closure;
        let is_constant = matches!(receiver, Value::Opaque(opaque) if opaque.place.as_outer().is_some())
            && self.has_replica()
            && !takes_closure;
        let is_telling = TELLING.split(' ').any(|name| call.name == name) || (is_of_integers && call.name == "map");
        self.class_of(receiver) == Class::Optional || (is_telling && (is_of_integers || (is_unknown && !is_constant)))
    }

    /// `None` for a method that the macro does not know. The receiver is the first argument.
    pub fn optional_method(&mut self, call: &MethodCall, args: &[Sited]) -> Result<Option<Value>> {
        let (receiver, site, name) = (&args[0].value, Site::of(&call.name), call.name.to_string());
        // The cause of a failure is made only for the sake of its effects.
        let has_effects = matches!(args, [_, Sited { value: function @ (Value::Callable(_) | Value::Either(_)), .. }]
            if function.any_leaf(&|leaf| self.may_assign(leaf)));
        match &*name {
            "unwrap" | "expect" => return self.unwrapped(receiver, site).map(Some),
            "as_ref" => return Ok(Some(receiver.clone())),
            "copied" | "cloned" => {
                let mut copy = |this: &mut Self, success: Value| {
                    success.map_leaves(&mut |leaf| this.target_of(leaf.clone(), site))
                };
                return self.with_success(receiver, &mut copy).map(Some);
            }
            // The failure changes, which is all the same to a call that is out of sight.
            "ok" | "ok_or" | "ok_or_else" | "map_err" if matches!(receiver, Value::Returned(_)) && !has_effects => {
                return Ok(Some(receiver.clone()));
            }
            _ => {}
        }
        let Outcome { succeeds, success, failure } = self.outcome(receiver, site)?;
        let (success, failure) = (Sited { value: success, site }, Sited { value: failure, site });
        let apply = |this: &mut Self, function: &Sited, arg: &Sited| {
            this.call_value(&function.value, std::slice::from_ref(arg), site)
        };
        let wrapped =
            |this: &mut Self, constructor, value: Value| this.construct(constructor, &[Sited { value, site }], site);
        let lends = name == "map_err" && failure.value.any_leaf(&|leaf| matches!(leaf, Value::Borrowed(_)));
        let mut is_known = true;
        let value = self.branch(succeeds, site, &mut |this, holds| match (&*name, &args[1..], holds) {
            ("is_some" | "is_ok", [], _) | ("is_some_and", [_], false) => Ok(Value::Truth(Exact::Known(holds.into()))),
            ("is_none" | "is_err", [], _) => Ok(Value::Truth(Exact::Known((!holds).into()))),
            ("unwrap_or" | "unwrap_or_else", [_], true) => Ok(success.value.clone()),
            ("unwrap_or" | "or", [other], false) | ("map_or", [other, _], false) => Ok(other.value.clone()),
            ("unwrap_or_else" | "or_else", [function], false) | ("map_or_else", [function, _], false) => {
                this.on_failure(function, &failure)
            }
            ("and_then" | "is_some_and", [function], true) | ("map_or" | "map_or_else", [_, function], true) => {
                apply(this, function, &success)
            }
            ("map", [function], true) => {
                apply(this, function, &success).and_then(|value| wrapped(this, Constructor::Some, value))
            }
            ("filter", [function], true) => {
                let is_kept =
                    apply(this, function, &success).and_then(|verdict| this.builder.condition(&verdict, site))?;
                this.some_if(is_kept, site, &mut |_| Ok(success.value.clone()))
            }
            ("ok" | "ok_or" | "ok_or_else" | "map_err" | "or" | "or_else", _, true) => {
                wrapped(this, Constructor::Some, success.value.clone())
            }
            ("ok_or", [error], false) => wrapped(this, Constructor::Err, error.value.clone()),
            ("ok_or_else" | "map_err", [function], false) if has_effects || lends => {
                this.on_failure(function, &failure).and_then(|error| wrapped(this, Constructor::Err, error))
            }
            ("ok_or_else" | "map_err", [_], false) => wrapped(
                this,
                Constructor::Err,
                Value::Unusable(Rc::new(site.error("the macro does not follow how this error is made; use `match`"))),
            ),
            ("map" | "and_then" | "filter" | "ok", _, false) => wrapped(this, Constructor::Err, failure.value.clone()),
            _ => {
                is_known = false;
                Ok(Value::Never)
            }
        })?;
        Ok(is_known.then_some(value))
    }

    /// The function gets the cause of an `Err`, and nothing for a `None`. Its parameters tell which this is.
    fn on_failure(&mut self, function: &Sited, failure: &Sited) -> Result<Value> {
        let kind =
            if let Value::Callable(callable) = &function.value { Some(&self.tree[callable.expr].kind) } else { None };
        let lacks_error = matches!(failure.value, Value::Never | Value::Unusable(_));
        let takes_nothing = match kind {
            Some(ExprKind::Function(call)) => match &call.kind {
                CallKind::Inlined(id, _) => self.tree.functions[id].parameters.is_empty(),
                _ => lacks_error,
            },
            Some(ExprKind::Member(_)) => lacks_error,
            _ => false,
        };
        self.call_value(&function.value, if takes_nothing { &[] } else { std::slice::from_ref(failure) }, failure.site)
    }

    pub fn truth_method(&mut self, call: &MethodCall, args: &[Sited]) -> Result<Option<Value>> {
        let ([condition, value], site) = (args, Site::of(&call.name)) else { return Ok(None) };
        if call.name != "then" && call.name != "then_some" {
            return Ok(None);
        }
        let condition = self.builder.condition(&condition.value, condition.site)?;
        let mut success = |this: &mut Self| {
            if call.name == "then" { this.call_value(&value.value, &[], site) } else { Ok(value.value.clone()) }
        };
        self.some_if(condition, site, &mut success).map(Some)
    }
}
