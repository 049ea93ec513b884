//! Tells apart the types of one class, such as `u8` and `u16`, or `Length<Metre>` and `Length<Foot>`.
//!
//! The `impl` that Rust calls may be out of sight. So one in sight is taken only if the value is known to have its
//! type, or if rustc confirms that there is no other.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::dispatch::Among;
use super::frames::Argument;
use super::matching::index_of;
use super::value::{Declared, Form, Value};
use crate::items::{FunctionId, Spelled, TypeItemId};
use crate::known::{Library, Width};
use crate::parse::{Assumption, Constructor, ExprId, ExprKind, MethodCall, TypeId, TypeKind};
use crate::prelude::{Conversion, IntegerType, Root, Source};
use crate::site::Site;
use crate::tokens::{mentions, spelling};
use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote};
use syn::Result;

/// The methods that arrays have themselves, or from the prelude. Their others are those of slices.
const OF_ARRAYS: [&str; 5] = ["map", "as_slice", "each_ref", "into_iter", "push"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    No,
    Unknown,
    Yes,
}

impl From<bool> for Verdict {
    fn from(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

/// Whether it is a Rust value that may be a float of either width.
pub fn is_unread(value: &Value) -> bool {
    match value {
        Value::Opaque(opaque) => opaque.ty.is_none() && opaque.declared != Declared::Real,
        other => matches!(other, Value::Untyped(_)),
    }
}

fn all(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
    verdicts.min().unwrap_or(Verdict::Yes)
}

impl Evaluator<'_> {
    /// Whether a value has a type of another function's signature. Widths of floats are left out.
    pub fn has_type(&self, value: &Value, ty: TypeId) -> Verdict {
        match (&self.tree[ty].kind, value) {
            (TypeKind::Generic(_), _) => Verdict::Yes,
            (TypeKind::Reference(_, target), _) => self.has_type(value, *target),
            (_, Value::Borrowed(slot)) => {
                self.variables.read(slot).map_or(Verdict::Unknown, |target| self.has_type(target, ty))
            }
            (TypeKind::Integer(expected), Value::Integer(integer)) => match integer.ty {
                IntegerType::Primitive(given) => (given == *expected).into(),
                _ => Verdict::Unknown,
            },
            (TypeKind::Array { .. } | TypeKind::Slice(_), Value::Array(array)) if array.is_iterator => Verdict::No,
            (TypeKind::Slice(_) | TypeKind::Tuple(_) | TypeKind::Optional(_), _)
                if self.typed_parts(ty, value).into_iter().any(|(ty, part)| self.has_type(part, ty) == Verdict::No) =>
            {
                Verdict::No
            }
            (TypeKind::Tuple(types), Value::Tuple(parts)) if types.len() != parts.len() => Verdict::No,
            (TypeKind::Array { element, length }, Value::Array(array)) => {
                let elements = array.elements.first().map(|first| self.has_type(first, *element));
                all(elements.into_iter().chain([self.is_length(*length, array.elements.len())]))
            }
            (TypeKind::Item { id, fields }, Value::Composite(composite)) if matches!(composite.form, Form::Struct(own) if own == *id) => {
                self.has_arguments(*id, &fields[0], &composite.parts)
            }
            _ => match (self.class_of_declared(ty), self.class_of(value)) {
                (Class::Unknown | Class::Named(_) | Class::Other, _) | (_, Class::Unknown | Class::Named(_)) => {
                    Verdict::Unknown
                }
                (expected, given) if expected != given => Verdict::No,
                (Class::Item(id), _) if !self.tree.items.is_generic(id) => Verdict::Yes,
                (Class::Real | Class::Truth | Class::Vector(_), _) => Verdict::Yes,
                _ => Verdict::Unknown,
            },
        }
    }

    /// The parts of a tuple, the first element of an array or what a `Some` holds, with the types that `ty` gives them.
    pub fn typed_parts<'a>(&self, ty: TypeId, value: &'a Value) -> Vec<(TypeId, &'a Value)> {
        let (types, parts) = match (&self.tree[ty].kind, value) {
            (TypeKind::Tuple(types), Value::Tuple(_)) => (&types[..], value.parts()),
            (TypeKind::Slice(element) | TypeKind::Array { element, .. }, Value::Array(_)) => {
                (std::slice::from_ref(element), value.parts())
            }
            (TypeKind::Optional(payload), Value::Composite(composite)) => {
                let Form::Enum { item: None, cases } = &composite.form else { return Vec::new() };
                let success = cases.iter().position(|case| case.variant == index_of(Constructor::Some));
                (std::slice::from_ref(payload), success.and_then(|case| composite.parts[case].parts()))
            }
            _ => return Vec::new(),
        };
        types.iter().copied().zip(parts.unwrap_or_default()).collect()
    }

    fn is_length(&self, length: ExprId, count: usize) -> Verdict {
        match self.tree[length].kind {
            ExprKind::Same(inner) => self.is_length(inner, count),
            ExprKind::ConstParameter(_) => Verdict::Yes,
            _ => self.literal_length(length).map_or(Verdict::Unknown, |length| (length == count as i128).into()),
        }
    }

    pub fn literal_length(&self, length: ExprId) -> Option<i128> {
        match self.tree[length].kind {
            ExprKind::Same(inner) => self.literal_length(inner),
            ExprKind::Integer(length, ..) => length,
            _ => None,
        }
    }

    /// A struct's arguments show in the fields that mention them, unless those are out of sight, as `PhantomData` is.
    fn has_arguments(&self, id: TypeItemId, types: &[TypeId], parts: &[Value]) -> Verdict {
        let item = &self.tree.items[id];
        let names =
            item.generics.type_params().map(|own| &own.ident).chain(item.generics.const_params().map(|own| &own.ident));
        all(names.map(|name| {
            let fields = item.fields(0).iter().zip(types.iter().zip(parts));
            let showing = fields.filter(|(field, _)| mentions(field.ty.to_token_stream(), &name.to_string()));
            let verdicts = showing.map(|(_, (&ty, part))| self.has_type(part, ty));
            verdicts.filter(|&verdict| verdict != Verdict::Unknown).min().unwrap_or(Verdict::Unknown)
        }))
    }

    /// Whether both are floats or integers, and sure to differ.
    pub fn are_other_primitives(&self, a: TypeId, b: TypeId) -> bool {
        match (&self.tree[a].kind, &self.tree[b].kind) {
            (TypeKind::Float(Some(a)), TypeKind::Float(Some(b))) => a != b,
            (TypeKind::Integer(a), TypeKind::Integer(b)) => a != b,
            _ => false,
        }
    }

    /// False only for a float of a width that no real so far can have.
    pub fn may_have_width_of(&self, ty: TypeId) -> bool {
        if let TypeKind::Float(Some(width)) = self.tree[ty].kind { self.may_have_width(width) } else { true }
    }

    pub fn may_have_width(&self, width: Width) -> bool {
        let is_outer_real = |source: &Source| {
            matches!(source, Source::Rust { reading, place, .. }
                if reading.conversion == Conversion::Real && matches!(place.root, Root::Outer(_)))
        };
        let is_root_generic = self.frames[0].generics.values().any(|argument| *argument == Argument::Type(Class::Real));
        // The widths of outer constants, of callees and of generic floats are out of sight.
        self.widths.is_empty()
            || self.widths.contains(&width)
            || is_root_generic
            || !self.callees.is_empty()
            || self.builder.prelude.inputs.iter().any(|input| is_outer_real(&input.source))
    }

    /// Whether its `impl` is for some instances of a generic type only, as `impl Length<Metre>` is.
    pub fn is_for_some_instances(&self, id: FunctionId) -> bool {
        let (items, class) = (&self.tree.items, self.class_of_declared(self.owner(id).self_type));
        let is_direct = !matches!(self.tree[self.owner(id).self_type].kind, TypeKind::Reference(..));
        matches!((class, items[id].owner), (Class::Item(ty), Some(own))
            if !items.is_for_all_arguments(own, ty) && (is_direct || items[own].generics.type_params().next().is_none()))
    }

    /// Makes sure that Rust calls one of these, and not a function out of sight for a type of the same class.
    pub fn confirm_choice(&mut self, candidates: &[FunctionId], args: &[Sited], site: Site) -> Result<()> {
        let mut takes_them = false;
        for &id in candidates {
            takes_them |= self.takes_arguments(id, args)?;
        }
        if !takes_them {
            let name = &self.tree.functions[&candidates[0]].name;
            return Err(site.error(format!(
                "the macro cannot confirm that the `{name}` in sight is the one for these types; write one `impl` for all, or a free function"
            )));
        }
        let (first, is_alone) = (candidates[0], candidates.len() == 1);
        let has_receiver = self.tree.functions[&first].has_receiver;
        let is_sure = |&id: &FunctionId| {
            !self.is_for_some_instances(id)
                || (has_receiver && self.has_type(&args[0].value, self.owner(id).self_type) == Verdict::Yes)
        };
        let is_sure = candidates.iter().any(is_sure);
        let has_both_widths = [Width::F32, Width::F64].into_iter().all(|width| self.widths.contains(&width));
        let path = self.open_path(first).filter(|_| is_alone && self.is_for_some_instances(first));
        match path {
            Some(path) if !is_sure || has_both_widths => {
                self.used.assumptions.push(Assumption::OnlyInstance(path, site.span()))
            }
            None if !is_sure && (has_receiver || is_alone) => {
                let name = &self.tree.functions[&first].name;
                return Err(site.error(format!(
                    "this `{name}` is for some instances of its type only, and the macro cannot see which this is; write one `impl` for all, or a free function"
                )));
            }
            _ => {}
        }
        Ok(())
    }

    /// False if its `impl` is for an array of another length, or for an operand's instance that cannot be confirmed.
    fn takes_arguments(&mut self, id: FunctionId, args: &[Sited]) -> Result<bool> {
        let (definition, tree) = (&self.tree.functions[&id], self.tree);
        let Some(Spelled { path, .. }) = &self.owner(id).trait_path else { return Ok(true) };
        let names_operand = path.to_string().contains('<') && definition.generics.is_empty();
        for (position, ((_, ty), arg)) in definition.parameters.iter().zip(args).enumerate() {
            let ty = if let TypeKind::Reference(_, target) = tree[*ty].kind { target } else { *ty };
            let value = self.target_of(arg.value.clone(), arg.site)?;
            let is_other = match tree[ty].kind {
                TypeKind::Item { id: item, .. } if names_operand && (position > 0 || !definition.has_receiver) => {
                    tree.items.is_generic(item) && self.has_type(&value, ty) != Verdict::Yes
                }
                _ => self.has_other_length(ty, &value)?,
            };
            if is_other {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether an array in the value has another length than the constant that `ty` names for it.
    fn has_other_length(&mut self, ty: TypeId, value: &Value) -> Result<bool> {
        let mut differs = match (&self.tree[ty].kind, value) {
            (&TypeKind::Reference(_, target), _) => return self.has_other_length(target, value),
            (&TypeKind::Array { length, .. }, Value::Array(array))
                if self.is_length(length, array.elements.len()) == Verdict::Unknown =>
            {
                let known = self.tentatively(&mut |this| this.value(length))?.ok();
                let known = known.and_then(|length| self.builder.integer(&length)?.value.known());
                known.is_some_and(|length| length != array.elements.len() as i128)
            }
            _ => false,
        };
        for (ty, part) in self.typed_parts(ty, value) {
            differs |= self.has_other_length(ty, part)?;
        }
        Ok(differs)
    }

    /// The path of a function with `_` for the arguments of its type, if its `impl` is enough to infer those.
    fn open_path(&self, id: FunctionId) -> Option<Spelled> {
        let (items, owner, name) = (&self.tree.items, self.owner(id), &self.tree.functions[&id].name);
        let Class::Item(item) = self.class_of_declared(owner.self_type) else { return None };
        let is_plain = self.has_one_instance(id) && self.tree.functions[&id].generics.is_empty();
        let home = items.home(crate::items::Entry::Type(item)).filter(|_| is_plain && items.is_nameable(item))?;
        let holes =
            items[item].generics.params.iter().skip(items[item].generics.lifetimes().count()).map(|_| quote!(_));
        let borrow = matches!(self.tree[owner.self_type].kind, TypeKind::Reference(..)).then(|| quote!(&));
        let ty = quote!(#borrow #home<#(#holes),*>);
        match &owner.trait_path {
            Some(Spelled { path, .. }) if mentions(path.clone(), "Self") => None,
            Some(Spelled { imports, path }) => {
                Some(Spelled { imports: imports.clone(), path: quote!(<#ty as #path>::#name) })
            }
            None => Some(Spelled::plain(quote!(<#ty>::#name))),
        }
    }

    /// The user's trait may come before a method that the macro knows on an array or a vector.
    pub fn check_not_hidden(&mut self, call: &MethodCall, args: &[Sited]) -> Result<()> {
        let (name, class) = (spelling(&call.name), self.class_of(&args[0].value));
        let own = self.candidates(&name, &class, Among::All, args);
        let mut own = own.iter().map(|id| &self.tree.functions[id]).filter(|own| own.has_receiver);
        let is_hidden = match (&args[0].value, &class) {
            (Value::Array(array), _) if !array.is_iterator => {
                self.assume_no_rival_of_slices(call, &array.elements);
                // On a slice, its own method comes first.
                own.any(|own| {
                    let ty = own.owner.as_ref().map(|owner| &self.tree[owner.self_type]);
                    !ty.is_some_and(|ty| matches!(ty.kind, TypeKind::Slice(_)) && !mentions(ty.tokens.clone(), "Vec"))
                })
            }
            // glam takes `self` and nalgebra `&self`, so a trait that takes the other may come first.
            (Value::Composite(_), Class::Vector(vector)) => own.any(|own| {
                matches!(self.tree[own.parameters[0].1].kind, TypeKind::Reference(..))
                    == (vector.library == Library::Glam)
            }),
            _ => false,
        };
        if is_hidden {
            return Err(Site::of(&call.name).error(format!(
                "this may be the trait's `{name}` or the type's own; write `Trait::{name}(..)`, or rename the trait's"
            )));
        }
        Ok(())
    }

    /// Rust tries the traits of an array before it takes that for a slice.
    fn assume_no_rival_of_slices(&mut self, call: &MethodCall, elements: &[Value]) {
        let is_of_reals = elements.first().is_some_and(|first| self.class_of(first) == Class::Real);
        if !is_of_reals || OF_ARRAYS.iter().any(|name| call.name == name) {
            return;
        }
        let (length, scope) = (elements.len(), self.frame().scope);
        for float in self.widths.iter().map(|width| Ident::new(width.name(), Span::call_site())) {
            let array = quote!([::core::primitive::#float; #length]);
            let no_rival = |receiver| Assumption::no_rival(receiver, &call.name, scope);
            self.used.assumptions.extend([quote!(&#array), array].map(no_rival));
        }
    }
}
