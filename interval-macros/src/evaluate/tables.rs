//! Indexing, and what the source around a function tells of the constants outside it.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::value::{Array, Exact, Form, Integer, Opaque, Value};
use crate::items::Spelled;
use crate::parse::{Assumption, ExprId, ExprKind, TypeId, TypeKind};
use crate::prelude::{Atom, Computation, IntegerType, Place, Projection, Root, Selector};
use crate::surroundings::{self, Guess};
use interval_core::plan::Op;
use interval_optimizer::{Id, Rational};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Result;

impl Evaluator<'_> {
    pub fn element_of(&mut self, base: &Value, position: &Sited, brackets: Span) -> Result<Value> {
        let site = position.site;
        if !self.is_in_function() {
            return self.builder.element(base, position, brackets);
        }
        let index = if matches!(position.value, Value::Integer(_) | Value::Either(_)) {
            self.builder.integer(&position.value)
        } else {
            None
        };
        match (base, index.map(|index| index.value)) {
            _ if matches!(position.value, Value::Failed) => Ok(Value::Failed),
            (Value::Either(either), _) => self.on_either(either, site, &mut |this, base| this.element_of(base, position, brackets)),
            (Value::Composite(vector), _) if matches!(vector.form, Form::Vector(_)) => self.element_of(&Array::new(vector.parts.clone()).into(), position, brackets),
            _ if matches!(self.class_of(base), Class::Item(_)) => self.seen_index(&position.with(base), position),
            // An unrolled loop may have rounds that never run.
            (Value::Array(array), Some(Exact::Known(index))) if !(0..array.elements.len() as i128).contains(&index) && !self.builder.prelude.guards().is_empty() => {
                Ok(self.panic())
            }
            (Value::Array(array), Some(Exact::Node(index))) => self.looked_up(&array.elements, index, position),
            (Value::Opaque(table), Some(Exact::Node(index))) => match self.guessed_table(table)? {
                Some(elements) => self.looked_up(&elements, index, position),
                None => Err(site.error("this index depends on the box, so the macro must see the table's length; declare it as an array in the `mod`")),
            },
            (Value::Opaque(table), _) => match (self.builder.element(base, position, brackets)?, self.element_type(table)) {
                (Value::Opaque(element), Some(ty)) => self.typed((*element).clone(), ty),
                (element, _) => Ok(element),
            },
            _ => self.builder.element(base, position, brackets),
        }
    }

    pub fn element_type(&self, table: &Opaque) -> Option<TypeId> {
        match self.tree[table.ty?].kind {
            TypeKind::Array { element, .. } | TypeKind::Slice(element) => Some(element),
            _ => None,
        }
    }

    /// The element at an index that depends on the box.
    fn looked_up(&mut self, elements: &[Value], index: Id, position: &Sited) -> Result<Value> {
        let length = self.builder.graph.integer(elements.len() as i128);
        let (is_beyond, is_negative) = (
            self.builder.graph.op(Op::LessOrEqual, &[length, index]),
            self.builder.graph.op(Op::Less, &[index, self.builder.no]),
        );
        let is_outside = self.builder.or(is_beyond, is_negative);
        self.panic_if(is_outside);
        self.among(elements, 0, index, position)
    }

    /// By halves, which keeps the conditions shallow.
    fn among(&mut self, elements: &[Value], first: usize, index: Id, position: &Sited) -> Result<Value> {
        if elements.len() < 2 {
            return Ok(elements.first().cloned().unwrap_or(Value::Never));
        }
        let (lower, upper) = elements.split_at(elements.len() / 2);
        let middle = self.builder.graph.integer((first + lower.len()) as i128);
        let is_lower = self.builder.graph.op(Op::Less, &[index, middle]);
        let (then, otherwise) =
            (self.among(lower, first, index, position)?, self.among(upper, first + lower.len(), index, position)?);
        self.builder.joined(is_lower, &then, &otherwise, position.site)
    }

    /// `base[range]`.
    pub fn subslice(&mut self, base: &Value, range: ExprId) -> Result<Value> {
        let (ExprKind::Range { start, end, is_inclusive }, site) = (&self.tree[range].kind, self.tree[range].site)
        else {
            unreachable!("the caller checked")
        };
        let elements = match base {
            Value::Failed | Value::Never => return Ok(base.clone()),
            Value::Array(array) => Some(array.elements.clone()),
            Value::Opaque(table) if !self.has_replica() => self.guessed_table(table)?,
            _ => None,
        };
        if let Some(elements) = elements {
            let start = start.map_or(Ok(0), |start| self.known_integer(start).map(|(known, _)| known))?;
            let end = end.map_or(Ok(elements.len() as i128), |end| {
                self.known_integer(end).map(|(known, _)| known + i128::from(*is_inclusive))
            })?;
            let part = usize::try_from(start)
                .ok()
                .zip(usize::try_from(end).ok())
                .and_then(|(start, end)| elements.get(start..end));
            return Ok(part.map_or_else(|| self.panic(), |part| Array::new(part.to_vec()).into()));
        }
        let Value::Opaque(table) = base else { return Err(site.error("only an array or a slice can be sliced")) };
        let mut limit = |limit: &Option<ExprId>| {
            limit.map(|limit| self.operand(limit).and_then(|limit| self.builder.integer_atom(&limit))).transpose()
        };
        let selector = Selector::Slice { start: limit(start)?, end: limit(end)?, is_inclusive: *is_inclusive };
        let ty = table.ty.filter(|&ty| matches!(self.tree[ty].kind, TypeKind::Slice(_)));
        Ok(Opaque { ty, ..self.builder.selected(table, selector) }.into())
    }

    /// What the source says of a place, and that place for a constant expression.
    fn guess(&mut self, place: &Place) -> Option<(Guess, Spelled)> {
        let Root::Outer(outer) = &place.root else { return None };
        let mut guess =
            self.guesses.entry(outer.id).or_insert_with(|| surroundings::constant(&outer.path.path)).clone();
        let mut path = outer.spelled.path.clone();
        for projection in &place.projections {
            let (index, step) = match projection {
                Projection::Index(Atom::Integer(index, _), _) => {
                    (usize::try_from(*index).ok()?, step_into(true, *index as usize))
                }
                Projection::Field(syn::Member::Unnamed(index)) => (index.index as usize, quote!(.#index)),
                Projection::Borrow(_) | Projection::Deref => continue,
                _ => return None,
            };
            let (Guess::Array(parts) | Guess::Tuple(parts)) = guess else { return None };
            guess = parts.into_iter().nth(index)?;
            path.extend(step);
        }
        Some((guess, Spelled { imports: outer.spelled.imports.clone(), path }))
    }

    /// The elements of a constant table. Literals among them become numbers of the formula.
    pub fn guessed_table(&mut self, table: &Opaque) -> Result<Option<Vec<Value>>> {
        match self.guess(&table.place) {
            Some((guess @ Guess::Array(_), written)) => {
                Ok(self.guessed(table.clone(), &guess, written)?.parts().map(<[Value]>::to_vec))
            }
            _ => Ok(None),
        }
    }

    fn guessed(&mut self, opaque: Opaque, guess: &Guess, written: Spelled) -> Result<Value> {
        self.count_step()?;
        let (parts, is_array) = match guess {
            Guess::Array(parts) => (parts, true),
            Guess::Tuple(parts) => (parts, false),
            Guess::Float(value) if value.is_finite() => {
                let bits = Literal::u64_unsuffixed(value.to_bits());
                self.used.assumptions.push(Assumption::Constant {
                    written,
                    test: quote!(as ::core::primitive::f64 == ::core::primitive::f64::from_bits(#bits)),
                });
                return Ok(Value::Real(self.builder.graph.number(Rational::from_double(*value))));
            }
            _ => return self.typed_reference(opaque, None),
        };
        let (count, span) = (Literal::usize_unsuffixed(parts.len()), opaque.span);
        self.used.assumptions.extend(
            is_array.then(|| Assumption::Constant { written: written.clone(), test: quote!(.len() == #count) }),
        );
        let part = |(index, guess): (usize, &Guess)| {
            let projection = if is_array {
                Projection::Index(Atom::Integer(index as i128, IntegerType::Unstated), span)
            } else {
                Projection::Field(index.into())
            };
            let (path, step) = (&written.path, step_into(is_array, index));
            self.guessed(
                opaque.part(projection, span),
                guess,
                Spelled { imports: written.imports.clone(), path: quote!(#path #step) },
            )
        };
        let parts = parts.iter().enumerate().map(part).collect::<Result<_>>()?;
        Ok(if is_array { Array::new(parts).into() } else { Value::tuple(parts) })
    }

    /// The same integer as a known number, if the constants that it is made of can be guessed.
    pub fn guessed_integer(&mut self, integer: Integer) -> Integer {
        let assumptions = self.used.assumptions.len();
        let known = integer.atom().filter(|_| self.is_in_function()).and_then(|atom| self.guessed_atom(&atom));
        if known.is_none() {
            self.used.assumptions.truncate(assumptions);
        }
        Integer { value: known.map_or(integer.value, Exact::Known), ty: integer.ty }
    }

    fn guessed_atom(&mut self, atom: &Atom) -> Option<i128> {
        self.count_step().ok()?;
        let place = match atom {
            Atom::Integer(value, _) => return Some(*value),
            other => other.place()?,
        };
        let (value, written, property) = match place
            .as_temporary()
            .map(|temporary| &self.builder.prelude[temporary].computation)
        {
            Some(Computation::Typed(inner, _)) => return self.guessed_atom(&inner.clone()),
            Some(&Computation::Cast(ref inner, to)) => {
                return self.guessed_atom(&inner.clone()).filter(|value| to.sure_range().contains(value));
            }
            Some(Computation::Binary(op, left, right)) => {
                let (op, left, right) = (*op, left.clone(), right.clone());
                return super::builder::fold(&op, self.guessed_atom(&left)?, self.guessed_atom(&right)?);
            }
            Some(Computation::Method { receiver: Atom::Place(table), name, .. }) if name == "len" => {
                match self.guess(&table.clone())? {
                    (Guess::Array(elements), written) => (elements.len() as i128, written, quote!(.len())),
                    _ => return None,
                }
            }
            Some(_) => return None,
            None => self.guess(place).and_then(|(guess, written)| Some((guess.as_integer()?, written, quote!())))?,
        };
        let literal = Literal::i128_unsuffixed(value);
        self.used.assumptions.push(Assumption::Constant { written, test: quote!(#property == #literal) });
        Some(value)
    }
}

fn step_into(is_array: bool, index: usize) -> TokenStream {
    let index = Literal::usize_unsuffixed(index);
    if is_array { quote!([#index]) } else { quote!(.#index) }
}
