//! The methods of arrays and iterators.

use super::Evaluator;
use super::builder::{Sited, bounded};
use super::sequences::{Element, Sequence, usize_value};
use super::value::{Array, Exact, Integer, Pending, Value};
use crate::known::Primitive;
use crate::parse::{Constructor, ExprKind, MethodCall, TypeKind};
use crate::prelude::IntegerType;
use crate::site::Site;
use interval_core::plan::Op;
use std::rc::Rc;
use syn::{BinOp, Result, Token};

/// Each `push` under a condition may double them.
const MAX_VERSIONS_OF_VEC: usize = 32;
const UNKNOWN_LENGTH: &str =
    "the length of this `Vec` depends on a condition, so its elements cannot be changed in place; use `iter().map(..)`";

/// How many values a choice is between.
fn versions(value: &Value) -> usize {
    if let Value::Either(either) = value { versions(&either.then) + versions(&either.otherwise) } else { 1 }
}

/// Makes the next total from the last one and an element.
type Step<'a, 'tree> = &'a mut dyn FnMut(&mut Evaluator<'tree>, Value, Value) -> Result<Value>;

impl<'tree> Evaluator<'tree> {
    /// `None` for a method that the macro does not know. The receiver is the first argument.
    pub fn array_method(&mut self, call: &MethodCall, args: &[Sited]) -> Result<Option<Value>> {
        let (Value::Array(array), site) = (&args[0].value, Site::of(&call.name)) else { return Ok(None) };
        let elements = &array.elements;
        Ok(Some(match (&*call.name.to_string(), &args[1..]) {
            // Through a `&mut`, it gets here only as one side of a choice.
            ("into_iter", []) if self.last_lent.as_ref().is_some_and(|(lender, _)| *lender == call.receiver) => {
                return Err(site.error(UNKNOWN_LENGTH));
            }
            ("iter" | "into_iter" | "len", []) => return self.iterator_method(call, args),
            ("is_empty", []) => Value::Truth(Exact::Known(elements.is_empty().into())),
            ("to_vec" | "as_slice" | "each_ref", []) => args[0].value.clone(),
            ("map", [function]) => {
                let mapped =
                    elements.iter().map(|element| self.call_value(&function.value, &[args[0].with(element)], site));
                bounded(Array::new(mapped.collect::<Result<_>>()?).into(), site)?
            }
            ("first", []) => self.optional(elements.first().cloned(), site)?,
            ("last", []) => self.optional(elements.last().cloned(), site)?,
            ("get", [index]) => {
                let is_inside =
                    self.compared(BinOp::Lt(Token![<](site.span())), index, &index.with(&usize_value(elements.len())))?;
                self.some_if(is_inside, site, &mut |this| this.element_of(&args[0].value, index, site.span()))?
            }
            (name @ ("windows" | "chunks_exact"), [size]) => {
                let (size, step) = self.count(size, 1).map(|size| (size, if name == "windows" { 1 } else { size }))?;
                let parts = elements.windows(size).step_by(step).map(|part| Array::new(part.to_vec()).into());
                self.iterator(self.ready(parts.collect()), site)?
            }
            ("iter_mut", []) => self.with_mutable(call.receiver, &args[0], &mut |this, slot| {
                let elements = this.borrowed_elements(slot).ok_or_else(|| site.error(UNKNOWN_LENGTH))?;
                this.iterator(this.ready(elements), site)
            })?,
            ("push", [last]) => self.pushed(call, &args[0], elements, last)?,
            _ => return Ok(None),
        }))
    }

    /// The variable may hold a choice, of which `old` is the side at hand.
    fn pushed(&mut self, call: &MethodCall, receiver: &Sited, old: &[Value], last: &Sited) -> Result<Value> {
        let lent = self.last_lent.clone();
        let unit = self.with_mutable(call.receiver, receiver, &mut |this, slot| {
            if this.variables.read(slot).is_some_and(|whole| versions(whole) > MAX_VERSIONS_OF_VEC) {
                return Err(Site::of(&call.name).error(
                    "the length of this `Vec` depends on too many conditions; keep a running total, or use `map` and `filter`",
                ));
            }
            let longer = Array::new([old, std::slice::from_ref(&last.value)].concat());
            this.store(slot, last.with(&longer.into())).map(|()| Value::unit())
        });
        // The other side needs it too.
        self.last_lent = lent;
        unit
    }

    fn optional(&mut self, value: Option<Value>, site: Site) -> Result<Value> {
        let constructor = if value.is_some() { Constructor::Some } else { Constructor::None };
        self.construct(constructor, &Vec::from_iter(value.map(|value| Sited { value, site })), site)
    }

    /// One whose elements are all ready is an array, which branches can join.
    fn iterator(&self, sequence: Sequence, site: Site) -> Result<Value> {
        let ready = sequence
            .elements
            .iter()
            .map(|element| if let Element::Ready(value) = element { Some(value.clone()) } else { None });
        match ready.collect::<Option<_>>().filter(|_| sequence.goes_on == self.builder.no) {
            Some(elements) => bounded(
                Array { elements, constant: None, is_iterator: true, integer_type: sequence.integer_type }.into(),
                site,
            ),
            None => Ok(Value::Sequence(Rc::new(sequence))),
        }
    }

    #[inline(never)]
    pub fn iterator_method(&mut self, call: &MethodCall, args: &[Sited]) -> Result<Option<Value>> {
        let (mut sequence, name) = (self.sequence(&args[0])?, call.name.to_string());
        let site = Site::of(&call.name);
        let counts_positions = matches!(&*name, "enumerate" | "zip" | "step_by" | "skip" | "take");
        if name == "enumerate"
            && args.len() == 1
            && sequence.has_gaps
            && let Some(elements) = self.counted(&sequence.elements)
        {
            return self.iterator(Sequence { elements, integer_type: None, ..sequence }, site).map(Some);
        }
        if counts_positions && (sequence.has_gaps || (sequence.has_effects && name != "enumerate")) {
            return Err(site.error(format!(
                "the macro cannot tell which elements get to `{name}`; put it first, or write a `for` loop"
            )));
        }
        let elements = std::mem::take(&mut sequence.elements).into_iter();
        sequence.elements = match (&*name, &args[1..]) {
            ("iter", []) => elements.collect(),
            ("into_iter" | "copied" | "cloned", []) => {
                let copy = |element| {
                    if let Element::Ready(value) = &element {
                        self.builder.copied(value).map(Element::Ready)
                    } else {
                        Ok(element)
                    }
                };
                elements.map(copy).collect::<Result<_>>()?
            }
            ("rev", []) => {
                let elements: Vec<_> = elements.rev().collect();
                sequence.has_gaps |= !elements.iter().all(Element::is_certain);
                self.unfinished_if(std::mem::replace(&mut sequence.goes_on, self.builder.no));
                elements
            }
            ("enumerate", []) => (0..)
                .map(|index| Element::Ready(usize_value(index)))
                .zip(elements)
                .map(|(a, b)| Element::pair(a, b))
                .collect(),
            ("zip", [other]) => self.zipped(&mut sequence, elements.collect(), other)?,
            ("chain", [other]) => {
                let (other, elements) = (self.sequence(other)?, Vec::from_iter(elements));
                sequence.has_gaps |= other.has_gaps || !elements.iter().all(Element::is_certain);
                sequence.has_effects |= other.has_effects;
                self.unfinished_if(std::mem::replace(&mut sequence.goes_on, other.goes_on));
                [elements, other.elements].concat()
            }
            ("step_by", [step]) => elements.step_by(self.count(step, 1)?).collect(),
            ("skip", [count]) => elements.skip(self.count(count, 0)?).collect(),
            ("take", [count]) => self.taken(&mut sequence, elements.collect(), count)?,
            ("map" | "filter", [function]) => {
                sequence.has_gaps |= name == "filter";
                sequence.has_effects |=
                    self.may_assign(&function.value) || elements.as_slice().iter().any(Element::lends);
                let adapter = if name == "map" { Element::Mapped } else { Element::Filtered };
                elements.map(|element| adapter(element.into(), function.value.clone())).collect()
            }
            (_, []) if counts_positions => return Err(site.error("this takes one argument")),
            _ => return self.consumed(Sequence { elements: elements.collect(), ..sequence }, call, &args[1..]),
        };
        sequence.integer_type = sequence.integer_type.filter(|_| !matches!(&*name, "enumerate" | "zip" | "map"));
        self.iterator(sequence, args[0].site.to(site)).map(Some)
    }

    /// Each with the number of those before it that exist. `None` if only a `filter` can tell.
    fn counted(&mut self, elements: &[Element]) -> Option<Vec<Element>> {
        let (mut count, ty) = (self.builder.no, IntegerType::Primitive(Primitive::USIZE));
        let with_position = |element: &Element| {
            let (position, exists) =
                (Integer { value: Exact::Node(count), ty }, self.builder.all(&element.conditions()?));
            count = self.builder.graph.op(Op::Add, &[count, exists]);
            Some(Element::pair(Element::Ready(Value::Integer(position)), element.clone()))
        };
        elements.iter().map(with_position).collect()
    }

    pub fn may_assign(&self, function: &Value) -> bool {
        let Value::Callable(callable) = function else { return !matches!(function, Value::Opaque(_)) };
        let leads_elsewhere = |leaf: &Value| {
            matches!(leaf, Value::Borrowed(_)) || (matches!(leaf, Value::Callable(_)) && self.may_assign(leaf))
        };
        let assigns = matches!(&self.tree[callable.expr].kind, ExprKind::Closure(closure) if closure.may_assign);
        callable
            .captured
            .iter()
            .any(|captured| (assigns && captured.is_mutable) || captured.value.any_leaf(&leads_elsewhere))
    }

    fn zipped(&mut self, own: &mut Sequence, elements: Vec<Element>, other: &Sited) -> Result<Vec<Element>> {
        let second = self.sequence(other)?;
        if second.has_gaps || second.has_effects {
            return Err(other.site.error("the macro cannot tell which elements this has; write a `for` loop"));
        }
        let count = elements.len().min(second.elements.len());
        let [first_goes_on, second_goes_on] = [(elements.len(), own.goes_on), (second.elements.len(), second.goes_on)]
            .map(|(length, goes_on)| if length > count { self.builder.yes } else { goes_on });
        own.goes_on = self.builder.and(first_goes_on, second_goes_on);
        Ok(elements.into_iter().zip(second.elements).map(|(a, b)| Element::pair(a, b)).collect())
    }

    fn taken(&mut self, own: &mut Sequence, mut elements: Vec<Element>, count: &Sited) -> Result<Vec<Element>> {
        if !self.is_in_function() || self.as_known_integer(count).is_ok() {
            let count = self.count(count, 0)?;
            own.goes_on = if count <= elements.len() { self.builder.no } else { own.goes_on };
            elements.truncate(count);
            return Ok(elements);
        }
        let less = BinOp::Lt(Token![<](count.site.span()));
        let wants_more = self.compared(less, &count.with(&usize_value(elements.len())), count)?;
        own.goes_on = self.builder.and(own.goes_on, wants_more);
        let element = |(index, element): (usize, Element)| {
            Ok(Element::If(self.compared(less, &count.with(&usize_value(index)), count)?, element.into()))
        };
        elements.into_iter().enumerate().map(element).collect()
    }

    fn count(&mut self, count: &Sited, least: usize) -> Result<usize> {
        let known = usize::try_from(self.as_known_integer(count)?.0).ok().filter(|&known| known >= least);
        known.ok_or_else(|| count.site.error("this count is too small"))
    }

    fn consumed(&mut self, sequence: Sequence, call: &MethodCall, args: &[Sited]) -> Result<Option<Value>> {
        let (site, name) = (Site::of(&call.name), call.name.to_string());
        let sited = |value: Value| Sited { value, site };
        let value = match (&*name, args) {
            ("len", []) if sequence.elements.iter().all(Element::is_certain) && sequence.goes_on == self.builder.no => {
                usize_value(sequence.elements.len())
            }
            ("sum", []) => self.total(BinOp::Add(Token![+](site.span())), 0, &sequence, call)?,
            ("product", []) => self.total(BinOp::Mul(Token![*](site.span())), 1, &sequence, call)?,
            ("count", []) => self.folded(&sequence, usize_value(0), site, &mut |this, count, _| {
                this.builder.arithmetic(&BinOp::Add(Token![+](site.span())), &sited(count), &sited(usize_value(1)))
            })?,
            ("fold", [initial, function]) => {
                self.folded(&sequence, initial.value.clone(), site, &mut |this, total, element| {
                    this.call_value(&function.value, &[sited(total), sited(element)], site)
                })?
            }
            ("for_each", [function]) => self.folded(&sequence, Value::unit(), site, &mut |this, _, element| {
                this.call_value(&function.value, &[sited(element)], site)
            })?,
            // These leave the rest of an iterator in its variable.
            ("any" | "all", [function]) if !self.is_place(call.receiver) => {
                self.searched(&sequence, &function.value, name == "any", site)?
            }
            ("reduce", [function]) if !sequence.has_effects => {
                let elements = self.collected(&sequence, site)?;
                let step =
                    |total, next: &Value| self.call_value(&function.value, &[sited(total), sited(next.clone())], site);
                let total = elements
                    .split_first()
                    .map(|(first, rest)| rest.iter().try_fold(first.clone(), step))
                    .transpose()?;
                self.optional(total, site)?
            }
            ("collect", []) => {
                Value::Pending(Rc::new(Pending::Collected(Array::new(self.collected(&sequence, site)?).into())))
            }
            _ => return Ok(None),
        };
        call.result_type.map_or(Ok(value.clone()), |ty| self.with_type(value, ty, site)).map(Some)
    }

    fn collected(&mut self, sequence: &Sequence, site: Site) -> Result<Vec<Value>> {
        if !sequence.elements.iter().all(Element::is_certain) {
            return Err(site.error("the macro cannot tell how many elements this has; use `fold` or a `for` loop"));
        }
        let mut elements = Vec::new();
        self.for_each(sequence, site, &mut |_, element| {
            elements.push(element);
            Ok(())
        })?;
        Ok(elements)
    }

    /// The total lies in a variable, which joins the rounds that may not run.
    fn folded(&mut self, sequence: &Sequence, initial: Value, site: Site, step: Step<'_, 'tree>) -> Result<Value> {
        self.with_variable(initial, |this, slot| {
            this.for_each(sequence, site, &mut |this, element| {
                let total = this.variables.read(slot).cloned().unwrap_or(Value::Never);
                let total = step(this, total, element)?;
                this.variables.write(slot, total);
                Ok(())
            })
        })
    }

    fn total(&mut self, op: BinOp, neutral: i128, terms: &Sequence, call: &MethodCall) -> Result<Value> {
        let site = Site::of(&call.name);
        let mut step = |this: &mut Self, total: Value, term: Value| {
            let term = this.target_of(term, site).and_then(|term| this.builder.copied(&term))?;
            match total {
                Value::Never => Ok(term),
                _ if matches!(this.class_of(&term), super::classes::Class::Item(_)) => {
                    Err(site.error("the macro does not follow this type's `Sum`; use `fold`"))
                }
                total => this.operate(&op, &Sited { value: total, site }, &Sited { value: term, site }, false),
            }
        };
        let result_type = call.result_type.map(|ty| &self.tree[ty].kind);
        let initial = match (terms.elements.first(), result_type, terms.integer_type) {
            (Some(first), ..) if first.is_certain() => Value::Never,
            (_, Some(TypeKind::Vector(vector)), _) => self.splat(*vector, neutral),
            (.., Some(ty)) => Value::Integer(Integer::known(neutral, ty)),
            _ => self.builder.whole_number(neutral),
        };
        self.folded(terms, initial, site, &mut step)
    }
}
