//! Arrays and ranges, and the sequences that loops and iterators run through.
//!
//! One whose length is known only at run time has a fixed number of elements, each under a condition.

use super::Evaluator;
use super::builder::{Sited, bounded};
use super::value::{Array, Exact, Form, Integer, MadeOf, Opaque, Slot, Value};
use crate::known::Primitive;
use crate::limits::{MAX_ELEMENTS, MAX_OPERANDS};
use crate::parse::ExprId;
use crate::prelude::{Atom, Computation, IntegerType, Projection};
use crate::site::Site;
use interval_optimizer::Id;
use std::rc::Rc;
use syn::{BinOp, Result, Token};

#[derive(Clone)]
pub struct Sequence {
    pub elements: Vec<Element>,
    /// The condition that there are more.
    pub goes_on: Id,
    /// Whether an element may be missing before others, so that positions are unknown.
    pub has_gaps: bool,
    /// Whether a closure in it may assign, so that it matters which elements are computed.
    pub has_effects: bool,
    /// The type of its elements if they are integers. It matters when none is left.
    pub integer_type: Option<IntegerType>,
}

/// It is computed when it is consumed, as in Rust.
#[derive(Clone)]
pub enum Element {
    Ready(Value),
    /// It exists only under this condition.
    If(Id, Rc<Element>),
    Pair(Rc<[Element; 2]>),
    Mapped(Rc<Element>, Value),
    Filtered(Rc<Element>, Value),
}

pub type Consumer<'a, 'tree> = &'a mut dyn FnMut(&mut Evaluator<'tree>, Value) -> Result<()>;

pub fn usize_value(value: usize) -> Value {
    Value::Integer(Integer::known(value as i128, IntegerType::Primitive(Primitive::USIZE)))
}

impl Element {
    pub fn pair(first: Self, second: Self) -> Self {
        match (first, second) {
            (Self::Ready(first), Self::Ready(second)) => Self::Ready(Value::tuple(vec![first, second])),
            (first, second) => Self::Pair(Rc::new([first, second])),
        }
    }

    pub fn is_certain(&self) -> bool {
        match self {
            Self::Ready(_) => true,
            Self::If(..) | Self::Filtered(..) => false,
            Self::Pair(both) => both.iter().all(Self::is_certain),
            Self::Mapped(inner, _) => inner.is_certain(),
        }
    }

    /// Those under which it exists, outermost first. `None` if a closure decides.
    pub fn conditions(&self) -> Option<Vec<Id>> {
        match self {
            Self::Ready(_) => Some(Vec::new()),
            Self::If(exists, inner) => Some([vec![*exists], inner.conditions()?].concat()),
            Self::Pair(both) => Some([both[0].conditions()?, both[1].conditions()?].concat()),
            Self::Mapped(inner, _) => inner.conditions(),
            Self::Filtered(..) => None,
        }
    }

    /// Whether it comes from a `&mut`, through which any function that gets it may assign.
    pub fn lends(&self) -> bool {
        match self {
            Self::Ready(value) => value.any_leaf(&|leaf| matches!(leaf, Value::Borrowed(_))),
            Self::Pair(both) => both.iter().any(Self::lends),
            Self::If(_, inner) | Self::Mapped(inner, _) | Self::Filtered(inner, _) => inner.lends(),
        }
    }

    fn runs_code(&self) -> bool {
        match self {
            Self::Ready(_) => false,
            Self::If(_, inner) => inner.runs_code(),
            Self::Pair(both) => both.iter().any(Self::runs_code),
            Self::Mapped(..) | Self::Filtered(..) => true,
        }
    }
}

impl<'tree> Evaluator<'tree> {
    pub fn array(&mut self, elements: &[ExprId], site: Site) -> Result<Value> {
        let elements = self.each(elements)?;
        let constant = if self.is_in_function() { None } else { self.builder.interval_constant(&elements, site) };
        bounded(Array { constant, ..Array::new(self.of_one_type(elements, site)) }.into(), site)
    }

    /// In `[200_u8, 100]`, both have that type.
    fn of_one_type(&mut self, mut elements: Vec<Value>, site: Site) -> Vec<Value> {
        let stated = elements.iter().find_map(|element| match element {
            Value::Integer(Integer { ty: ty @ IntegerType::Primitive(_), .. }) => Some(*ty),
            _ => None,
        });
        for element in &mut elements {
            if let (Some(ty), Value::Untyped(untyped)) = (stated, &*element)
                && matches!(untyped.made_of, MadeOf::Numerals)
                && !untyped.is_literal_fraction()
            {
                *element = self.builder.as_integer_of(element, ty, site).expect("numerals can be integers");
            }
        }
        elements
    }

    pub fn repeat(&mut self, element: ExprId, length: ExprId, site: Site) -> Result<Value> {
        let (element, (length, _)) = (self.value(element)?, self.known_integer(length)?);
        let length = length.clamp(0, (MAX_ELEMENTS / element.size() + 1) as i128);
        let elements = (0..length).map(|_| self.builder.copied(&element)).collect::<Result<_>>()?;
        bounded(Array { elements, ..Array::new(vec![element]) }.into(), site)
    }

    pub fn range(
        &mut self,
        start: Option<ExprId>,
        end: Option<ExprId>,
        is_inclusive: bool,
        site: Site,
    ) -> Result<Value> {
        let start = self.limit_of_range(start.ok_or_else(|| site.error("give the start of this range"))?)?;
        let end = end.map(|end| self.limit_of_range(end)).transpose()?;
        let ty = end.as_ref().map_or(start.ty, |end| start.ty.or(end.ty));
        if let (Some(first), Some(Some(last))) = (start.value.known(), end.as_ref().map(|end| end.value.known())) {
            let indices = (first..last.saturating_add(is_inclusive.into())).take(MAX_ELEMENTS);
            let elements = indices.map(|index| Value::Integer(Integer::known(index, ty))).collect();
            return bounded(Array { elements, constant: None, is_iterator: true, integer_type: Some(ty) }.into(), site);
        }
        let count = if end.is_none() && start.value.known().is_some() { MAX_OPERANDS } else { self.rounds() };
        let start = Integer { ty, ..start };
        let sequence = self.unrolled(count, |this, offset| {
            let (exists, index) = match &end {
                Some(end) => this.builder.member_of_range(&start, offset, end, is_inclusive, site),
                None => (Exact::Known(1), this.builder.member_of_endless_range(&start, offset, site)),
            };
            Ok((this.builder.condition(&Value::Truth(exists), site)?, Value::Integer(index)))
        })?;
        Ok(Value::Sequence(Rc::new(Sequence { integer_type: Some(ty), ..sequence })))
    }

    fn limit_of_range(&mut self, id: ExprId) -> Result<Integer> {
        if !self.is_in_function() {
            return self.known_integer(id).map(|(known, ty)| Integer::known(known, ty));
        }
        let Sited { value, site } = self.operand(id)?;
        let integer = self
            .builder
            .integer(&value)
            .ok_or_else(|| site.error("a range of reals can only be asked `contains`, where it is written"))?;
        Ok(self.guessed_integer(integer))
    }

    /// `at` gives the condition that an element exists, and that element.
    fn unrolled(
        &mut self,
        count: usize,
        mut at: impl FnMut(&mut Self, usize) -> Result<(Id, Value)>,
    ) -> Result<Sequence> {
        let element = |index| {
            let (exists, value) = at(self, index)?;
            Ok(if exists == self.builder.yes {
                Element::Ready(value)
            } else {
                Element::If(exists, Element::Ready(value).into())
            })
        };
        let elements = (0..count).map(element).collect::<Result<_>>()?;
        Ok(Sequence { elements, goes_on: at(self, count)?.0, has_gaps: false, has_effects: false, integer_type: None })
    }

    pub fn ready(&self, elements: Vec<Value>) -> Sequence {
        let integer_type = if let Some(Value::Integer(first)) = elements.first() { Some(first.ty) } else { None };
        Sequence {
            elements: elements.into_iter().map(Element::Ready).collect(),
            goes_on: self.builder.no,
            has_gaps: false,
            has_effects: false,
            integer_type,
        }
    }

    /// `IntoIterator::into_iter`.
    pub fn sequence(&mut self, Sited { value, site }: &Sited) -> Result<Sequence> {
        let unseen = || site.error("the macro cannot see this length; loop over a literal range such as `0..3`");
        Ok(match value {
            Value::Sequence(sequence) => (**sequence).clone(),
            Value::Array(array) => Sequence { integer_type: array.integer_type, ..self.ready(array.elements.clone()) },
            Value::Borrowed(slot) => self.ready(self.borrowed_elements(slot).ok_or_else(unseen)?),
            Value::Composite(vector) if matches!(vector.form, Form::Vector(_)) => self.ready(vector.parts.clone()),
            Value::Never => self.ready(Vec::new()),
            Value::Failed => self.ready(vec![Value::Failed]),
            Value::Opaque(table) if self.is_in_function() => self.of_table(table, *site)?,
            Value::Either(either) => {
                let otherwise = self.builder.not(either.condition);
                let [a, b] = [&either.then, &either.otherwise]
                    .map(|value| self.sequence(&Sited { value: value.clone(), site: *site }));
                self.either_sequence([(either.condition, a?), (otherwise, b?)], *site)?
            }
            _ => return Err(unseen()),
        })
    }

    /// Where both have an element, it is a choice between the two.
    fn either_sequence(
        &mut self,
        [(condition, a), (otherwise, b)]: [(Id, Sequence); 2],
        site: Site,
    ) -> Result<Sequence> {
        let element = |index: usize| match (a.elements.get(index), b.elements.get(index)) {
            (Some(Element::Ready(a)), Some(Element::Ready(b))) => {
                self.builder.joined(condition, a, b, site).map(Element::Ready)
            }
            (Some(only), None) => Ok(Element::If(condition, only.clone().into())),
            (None, Some(only)) => Ok(Element::If(otherwise, only.clone().into())),
            _ => Err(site.error("the macro cannot see these lengths; loop in each branch")),
        };
        let elements = (0..a.elements.len().max(b.elements.len())).map(element).collect::<Result<_>>()?;
        let goes_on = self.builder.select(condition, a.goes_on, b.goes_on);
        Ok(Sequence {
            elements,
            goes_on,
            has_gaps: a.has_gaps || b.has_gaps,
            has_effects: a.has_effects || b.has_effects,
            ..a
        })
    }

    fn of_table(&mut self, table: &Opaque, site: Site) -> Result<Sequence> {
        if let Some(elements) = self.guessed_table(table)? {
            return Ok(self.ready(elements));
        }
        let length = self.builder.prelude.define(Computation::Length(table.place.clone()), table.span);
        let (length, ty) = (
            Sited { value: Value::Integer(Integer { value: length.into(), ty: IntegerType::Unstated }), site },
            self.element_type(table),
        );
        self.unrolled(self.rounds(), |this, index| {
            let exists =
                this.compared(BinOp::Lt(Token![<](site.span())), &length.with(&usize_value(index)), &length)?;
            let position = Atom::Integer(index as i128, IntegerType::Unstated);
            Ok((exists, this.typed_reference(table.part(Projection::Index(position, table.span), table.span), ty)?))
        })
    }

    /// A `&mut` to each element, if an array lies in the slot.
    pub fn borrowed_elements(&self, slot: &Slot) -> Option<Vec<Value>> {
        let Value::Array(array) = self.variables.read(slot)? else { return None };
        Some((0..array.elements.len()).map(|index| Value::Borrowed(slot.part(index).into())).collect())
    }

    pub fn for_each(&mut self, sequence: &Sequence, site: Site, consume: Consumer<'_, 'tree>) -> Result<()> {
        let (is_endless, mut uncertain_rounds) = (sequence.goes_on == self.builder.yes, 0);
        for element in &sequence.elements {
            if self.has_left() || (is_endless && uncertain_rounds > self.rounds()) {
                break;
            }
            self.count_step()?;
            let guards = self.builder.prelude.guards().len();
            self.visit(element, site, consume)?;
            uncertain_rounds += usize::from(self.builder.prelude.guards().len() > guards);
        }
        self.unfinished_if(sequence.goes_on);
        Ok(())
    }

    /// `any`, or else `all`. No element is computed after the verdict, so its panics and effects do not count.
    pub fn searched(&mut self, sequence: &Sequence, test: &Value, is_any: bool, site: Site) -> Result<Value> {
        let is_open = |this: &mut Self, slot: &Slot| {
            let verdict = this.variables.read(slot).cloned().unwrap_or(Value::Never);
            this.builder.condition(&verdict, site).map(|holds| if is_any { this.builder.not(holds) } else { holds })
        };
        self.with_variable(Value::Truth(Exact::Known((!is_any).into())), |this, slot| {
            let (is_endless, mut uncertain_rounds) = (sequence.goes_on == this.builder.yes, 0);
            for element in &sequence.elements {
                let goes_on = is_open(this, slot)?;
                uncertain_rounds += usize::from(goes_on != this.builder.yes);
                if this.has_left() || goes_on == this.builder.no || (is_endless && uncertain_rounds > this.rounds()) {
                    break;
                }
                this.count_step()?;
                this.when(goes_on, site, &mut |this| {
                    this.visit(element, site, &mut |this, value| {
                        let verdict = this.call_value(test, &[Sited { value, site }], site)?;
                        let verdict = this.builder.truth(&verdict, site)?;
                        this.variables.write(slot, Value::Truth(verdict));
                        Ok(())
                    })
                })?;
            }
            let goes_on = is_open(this, slot)?;
            let is_unfinished = this.builder.and(goes_on, sequence.goes_on);
            this.unfinished_if(is_unfinished);
            Ok(())
        })
    }

    fn visit(&mut self, element: &Element, site: Site, consume: Consumer<'_, 'tree>) -> Result<()> {
        match element {
            Element::Ready(value) => consume(self, value.clone()),
            Element::If(exists, inner) => self.when(*exists, site, &mut |this| this.visit(inner, site, consume)),
            Element::Pair(both) => {
                // The first's closures must not panic past the end of the second.
                let conditions = both[1].conditions().filter(|_| both[0].runs_code()).unwrap_or_default();
                let has_second = self.builder.all(&conditions);
                self.when(has_second, site, &mut |this| {
                    this.visit(&both[0], site, &mut |this, first| {
                        this.visit(&both[1], site, &mut |this, second| {
                            consume(this, Value::tuple(vec![first.clone(), second]))
                        })
                    })
                })
            }
            Element::Mapped(inner, function) => self.visit(inner, site, &mut |this, value| {
                let mapped = this.call_value(function, &[Sited { value, site }], site)?;
                consume(this, mapped)
            }),
            Element::Filtered(inner, function) => self.visit(inner, site, &mut |this, value| {
                let verdict = this.call_value(function, &[Sited { value: value.clone(), site }], site)?;
                let is_kept = this.builder.condition(&verdict, site)?;
                this.when(is_kept, site, &mut |this| consume(this, value.clone()))
            }),
        }
    }

    pub fn when(&mut self, condition: Id, site: Site, run: &mut dyn FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.deeper(site, |this| {
            this.branch(condition, site, &mut |this, holds| {
                if holds { run(this) } else { Ok(()) }.map(|()| Value::unit())
            })
        })
        .map(drop)
    }
}
