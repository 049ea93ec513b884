//! Makes sure that a method out of sight cannot tell an integer from a reference to it, where the macro cannot.
//!
//! Shared references are erased. The source shows them again for most expressions, and rustc is asked about the rest.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::value::{Integer, Value};
use crate::known::Primitive;
use crate::parse::{
    Assumption, Binding, BindingKind, Borrow, CallKind, Definition, ExprId, ExprKind, MethodCall, Pattern, PatternKind,
    TypeId, TypeKind,
};
use crate::prelude::IntegerType;
use proc_macro2::{Ident, Span};
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};
use syn::UnOp;

/// The standard library gives these to references itself, and none gives another integer there.
const FORWARDED: &str = "clone to_owned to_string eq ne lt le gt ge cmp partial_cmp borrow as_ref into try_into";
/// The methods of iterators that give some of the same items.
const KEEPING_ITEMS: &str = "rev step_by skip take filter skip_while take_while into_iter";
/// Those whose closure gets an item by value, as its last parameter.
const PASSING_ITEMS: &str = "map for_each any all position filter_map flat_map find_map fold";

/// What is known to have lost no reference, though no declared type says so.
#[derive(Default)]
pub struct Unerased {
    /// Whether that held each time that the variable was bound.
    variables: BTreeMap<Binding, bool>,
    /// The receivers of the method calls that Rust runs, and whose results therefore have their own types.
    calls: BTreeSet<ExprId>,
}

impl Unerased {
    fn note(&mut self, pattern: &Pattern, holds: bool) {
        if let PatternKind::Bind { binding, borrow: None, .. } = pattern.kind {
            *self.variables.entry(binding).or_insert(true) &= holds;
        }
    }
}

fn is_among(names: &str, name: &Ident) -> bool {
    names.split(' ').any(|own| name == own)
}

impl Evaluator<'_> {
    /// For `let pattern = initial`.
    pub fn note_initial(&mut self, pattern: &Pattern, initial: ExprId, value: &Value) {
        let holds = self.is_unerased(initial, value);
        self.unerased.note(pattern, holds);
    }

    /// For a pattern that takes the items of a sequence. Ranges and `enumerate` count by value.
    pub fn note_items(&mut self, pattern: &Pattern, sequence: ExprId) {
        match (&self.tree[sequence].kind, &pattern.kind) {
            (ExprKind::Range { .. }, _) => self.unerased.note(pattern, true),
            (ExprKind::Method(call), _) if self.has_function_named(&call.name) => {}
            (ExprKind::Method(call), _) if is_among(KEEPING_ITEMS, &call.name) => {
                self.note_items(pattern, call.receiver)
            }
            (ExprKind::Method(call), PatternKind::Sequence { before, .. }) if call.name == "enumerate" => {
                before.iter().take(1).for_each(|index| self.unerased.note(index, true));
            }
            _ => {}
        }
    }

    /// The same for the closure of an iterator's method.
    pub fn note_items_of_closure(&mut self, call: &MethodCall) {
        let tree = self.tree;
        if let Some(ExprKind::Closure(closure)) = call.args.last().map(|&last| &tree[last].kind)
            && let Some((pattern, _)) = closure.parameters.last()
            && is_among(PASSING_ITEMS, &call.name)
            && !self.has_function_named(&call.name)
        {
            self.note_items(pattern, call.receiver);
        }
    }

    /// For the receiver and each argument of a call that Rust runs: how many references to put back, and whether
    /// that may be too few. Rustc confirms that it makes no difference to the receiver.
    pub fn references_in_call(&mut self, call: &MethodCall, args: &[Sited]) -> Vec<(usize, bool)> {
        let written = std::iter::once(&call.receiver).chain(&call.args).zip(args);
        let references: Vec<_> = written
            .map(|(&expr, arg)| (self.erased_references(expr, &arg.value), !self.shows_references(expr, &arg.value)))
            .collect();
        if references[0].1 && !is_among(FORWARDED, &call.name) {
            self.assume_no_method_of_references(&call.name, &args[0].value);
        }
        self.unerased.calls.insert(call.receiver);
        references
    }

    /// Without one, Rust goes on to the integer's own method.
    fn assume_no_method_of_references(&mut self, method: &Ident, receiver: &Value) {
        let types = match receiver {
            Value::Integer(Integer { ty: IntegerType::Primitive(ty), .. }) => vec![*ty],
            _ => Primitive::all().collect(),
        };
        let scope = self.frame().scope;
        for name in types.iter().map(|ty| Ident::new(&ty.to_string(), Span::call_site())) {
            // The closure of a `filter` gets a reference to a reference.
            let receivers = [quote!(&::core::primitive::#name), quote!(&&::core::primitive::#name)];
            self.used.assumptions.extend(receivers.map(|receiver| Assumption::no_rival(receiver, method, scope)));
        }
    }

    /// Whether [`erased_references`](Self::erased_references) counts all of them, or the value holds no integer.
    fn shows_references(&self, id: ExprId, value: &Value) -> bool {
        let may_be_integer = |leaf: &Value| {
            matches!(self.class_of(leaf), Class::Integer | Class::Truth | Class::Named(_) | Class::Unknown)
        };
        match self.tree[id].kind {
            ExprKind::Borrow(Borrow::Shared, target) => self.shows_references(target, value),
            _ => {
                !value.any_leaf(&may_be_integer) || self.erased_references(id, value) > 0 || self.is_unerased(id, value)
            }
        }
    }

    /// Whether the value is sure to have the type of the expression.
    fn is_unerased(&self, id: ExprId, value: &Value) -> bool {
        if self.type_of_place(id).is_some_and(|ty| self.has_no_reference(ty)) {
            return true;
        }
        let is_opaque = matches!(value, Value::Opaque(_));
        match &self.tree[id].kind {
            ExprKind::Integer(..) | ExprKind::Bool(_) | ExprKind::Text(_) => true,
            ExprKind::Cast(..) | ExprKind::ConstParameter(_) => true,
            ExprKind::Binary(_) | ExprKind::Unary(UnOp::Neg(_) | UnOp::Not(_), _) => {
                !self.may_operator_give_reference()
            }
            ExprKind::Outer(_) => is_opaque,
            &ExprKind::Same(inner) => self.is_unerased(inner, value),
            &ExprKind::Borrow(_, target) => is_opaque && self.is_unerased(target, value),
            &ExprKind::Variable(binding, _) => match self.tree.names.declaration(binding).kind {
                BindingKind::Receiver if is_opaque && self.frame().function == self.frames[0].function => true,
                BindingKind::Parameter if is_opaque && self.frames.len() == 1 => true,
                _ => self.unerased.variables.get(&binding) == Some(&true),
            },
            &(ExprKind::Field(base, _) | ExprKind::Index(base, ..)) => is_opaque && self.is_in_rust_value(base),
            ExprKind::Tuple(parts) | ExprKind::Array(parts) => value.parts().is_some_and(|values| {
                values.len() == parts.len() && parts.iter().zip(values).all(|(&id, part)| self.is_unerased(id, part))
            }),
            ExprKind::Method(call) => {
                let is_length = call.name == "len" && !self.has_function_named(&call.name);
                let has_run = matches!(value, Value::Truth(_)) || self.builder.unseen_result(value).is_some();
                is_length || (has_run && self.unerased.calls.contains(&call.receiver))
            }
            ExprKind::Call(call) => match call.kind {
                CallKind::Inlined(id, _) => self.tree.functions[&id].result.is_some_and(|ty| self.has_no_reference(ty)),
                _ => matches!(call.kind, CallKind::OfInteger),
            },
            _ => false,
        }
    }

    /// Whether a place lies in a value that the macro has not taken apart.
    fn is_in_rust_value(&self, place: ExprId) -> bool {
        match self.tree[place].kind {
            ExprKind::Field(base, _) | ExprKind::Index(base, ..) => self.is_in_rust_value(base),
            ExprKind::Variable(binding, _) => {
                self.variable(binding).is_some_and(|variable| matches!(variable.value, Value::Opaque(_)))
            }
            ExprKind::Outer(_) => true,
            _ => false,
        }
    }

    /// As far as declarations show it.
    fn type_of_place(&self, place: ExprId) -> Option<TypeId> {
        let target =
            |ty: TypeId| if let TypeKind::Reference(_, target) = self.tree[ty].kind { Some(target) } else { None };
        let kind_of =
            |base| Some(&self.tree[std::iter::successors(self.type_of_place(base), |&ty| target(ty)).last()?].kind);
        match &self.tree[place].kind {
            ExprKind::Variable(binding, _) => self.variable(*binding)?.declared,
            ExprKind::Constant { id, is_certain: true, .. } => Some(self.tree.constants.get(id)?.ty),
            ExprKind::Unary(UnOp::Deref(_), pointer) => target(self.type_of_place(*pointer)?),
            ExprKind::Index(base, index, _) => match (kind_of(*base)?, &self.tree[*index].kind) {
                (_, ExprKind::Range { .. }) => None,
                (&(TypeKind::Array { element, .. } | TypeKind::Slice(element)), _) => Some(element),
                _ => None,
            },
            ExprKind::Field(base, member) => match (kind_of(*base)?, member) {
                (TypeKind::Tuple(parts), syn::Member::Unnamed(position)) => parts.get(position.index as usize).copied(),
                (TypeKind::Item { id, fields }, _) if self.tree.items[*id].variants().is_empty() => {
                    let is_it = |own: syn::Member| quote!(#own).to_string() == quote!(#member).to_string();
                    fields[0].get(self.tree.items[*id].fields(0).members().position(is_it)?).copied()
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn has_no_reference(&self, ty: TypeId) -> bool {
        match &self.tree[ty].kind {
            TypeKind::Integer(_) | TypeKind::Bool | TypeKind::Float(_) => true,
            TypeKind::Item { .. } | TypeKind::Vector(_) => true,
            TypeKind::Tuple(parts) => parts.iter().all(|&part| self.has_no_reference(part)),
            &TypeKind::Array { element, .. } => self.has_no_reference(element),
            _ => false,
        }
    }

    fn has_function_named(&self, name: &Ident) -> bool {
        self.tree.functions.values().any(|own| own.name == *name)
    }

    /// Those of integers give none.
    fn may_operator_give_reference(&self) -> bool {
        let is_operator = |own: &&Definition| {
            own.owner.as_ref().is_some_and(|owner| owner.is_standard)
                && is_among("add sub mul div rem neg not bitand bitor bitxor shl shr", &own.name)
        };
        let mut results = self.tree.functions.values().filter(is_operator).filter_map(|own| own.result);
        results.any(|ty| !self.has_no_reference(ty))
    }
}
