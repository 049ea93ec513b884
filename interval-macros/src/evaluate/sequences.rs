//! Arrays, ranges and their iterators, all of a length that the macro knows.

use super::Evaluator;
use super::builder::{Sited, bounded};
use super::value::{Array, Integer, MadeOf, Slot, Value};
use crate::limits::MAX_ELEMENTS;
use crate::parse::{ExprId, MethodCall, Primitive, SequenceMethod};
use crate::prelude::IntegerType;
use crate::site::Site;
use syn::{BinOp, Result, Token};

fn usize_value(value: usize) -> Value {
    Value::Integer(Integer::known(value as i128, IntegerType::Primitive(Primitive::USIZE)))
}

impl Evaluator<'_> {
    pub fn array(&mut self, elements: &[ExprId], site: Site) -> Result<Value> {
        let elements = self.each(elements)?;
        let constant = self.builder.interval_constant(&elements, site);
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

    pub fn range(&mut self, start: ExprId, end: ExprId, is_inclusive: bool, site: Site) -> Result<Value> {
        let ((first, first_type), (last, last_type)) = (self.known_integer(start)?, self.known_integer(end)?);
        let (ty, end) = (first_type.or(last_type), last.saturating_add(is_inclusive.into()));
        let elements = (first..end).take(MAX_ELEMENTS).map(|index| Value::Integer(Integer::known(index, ty))).collect();
        bounded(Array { elements, constant: None, is_iterator: true, integer_type: Some(ty) }.into(), site)
    }

    pub fn elements(&mut self, sequence: ExprId) -> Result<Vec<Value>> {
        match self.value(sequence)? {
            Value::Array(array) => Ok(array.elements.clone()),
            Value::Borrowed(slot) if let Some(elements) = self.borrowed_elements(&slot) => Ok(elements),
            Value::Never => Ok(Vec::new()),
            _ => Err(self.tree[sequence]
                .site
                .error("the macro cannot see this length; loop over a literal range such as `0..3`")),
        }
    }

    /// A `&mut` to each element, if an array lies in the slot.
    pub fn borrowed_elements(&self, slot: &Slot) -> Option<Vec<Value>> {
        let Value::Array(array) = self.variables.read(slot)? else { return None };
        Some((0..array.elements.len()).map(|index| Value::Borrowed(slot.part(index).into())).collect())
    }

    #[inline(never)]
    pub fn sequence_method(&mut self, method: SequenceMethod, receiver: &Array, call: &MethodCall) -> Result<Value> {
        let (site, mut elements) = (Site::at(call.name.span()), receiver.elements.clone());
        let mut integer_type = receiver.integer_type;
        let pair = |(a, b): (Value, Value)| Value::tuple(vec![a, b]);
        match (method, call.args.first()) {
            (SequenceMethod::Len, _) => return Ok(usize_value(elements.len())),
            (SequenceMethod::Sum, _) => return self.total(BinOp::Add(Token![+](site.span())), 0, receiver, call),
            (SequenceMethod::Product, _) => return self.total(BinOp::Mul(Token![*](site.span())), 1, receiver, call),
            (SequenceMethod::Iter, _) => {}
            (SequenceMethod::IntoIter | SequenceMethod::Copied, _) => {
                elements = elements.iter().map(|element| self.builder.copied(element)).collect::<Result<_>>()?;
            }
            (SequenceMethod::Rev, _) => elements.reverse(),
            (SequenceMethod::Enumerate, _) => {
                (elements, integer_type) = ((0..).map(usize_value).zip(elements).map(pair).collect(), None);
            }
            (SequenceMethod::Zip, Some(&other)) => {
                (elements, integer_type) = (elements.into_iter().zip(self.elements(other)?).map(pair).collect(), None);
            }
            (SequenceMethod::StepBy, Some(&step)) => {
                elements = elements.into_iter().step_by(self.count(step, 1)?).collect()
            }
            (SequenceMethod::Skip, Some(&count)) => {
                elements = elements.into_iter().skip(self.count(count, 0)?).collect()
            }
            (SequenceMethod::Take, Some(&count)) => elements.truncate(self.count(count, 0)?),
            (_, None) => return Err(site.error("this takes one argument")),
        }
        let site = self.tree[call.receiver].site.to(site);
        bounded(Array { elements, constant: None, is_iterator: true, integer_type }.into(), site)
    }

    fn count(&mut self, count: ExprId, least: usize) -> Result<usize> {
        let known = usize::try_from(self.known_integer(count)?.0).ok().filter(|&known| known >= least);
        known.ok_or_else(|| self.tree[count].site.error("this count is too small"))
    }

    fn total(&mut self, op: BinOp, neutral: i128, terms: &Array, call: &MethodCall) -> Result<Value> {
        let site = Site::at(call.name.span());
        let mut total = match (terms.elements.first(), terms.integer_type) {
            (Some(first), _) => self.builder.copied(first)?,
            (None, Some(ty)) => Value::Integer(Integer::known(neutral, ty)),
            (None, None) => self.builder.whole_number(neutral),
        };
        for term in terms.elements.iter().skip(1) {
            let [left, right] = [total, self.builder.copied(term)?].map(|value| Sited { value, site });
            total = self.builder.arithmetic(&op, &left, &right)?;
        }
        match call.result_type {
            Some(ty) => self.with_type(total, ty, site),
            None => Ok(total),
        }
    }
}
