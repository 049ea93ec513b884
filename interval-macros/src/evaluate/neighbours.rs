//! Has rustc confirm that no `impl` out of sight is meant, where the macro cannot tell its types from those in sight.
//!
//! The macro erases references and the widths of floats, may not know an integer's type, and takes arrays, slices
//! and `Vec`s alike. Heads of `impl`s that differ only so are *neighbours*.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::overloads::{Verdict, is_unread};
use super::value::Value;
use crate::items::{FunctionId, Spelled};
use crate::known::{Primitive, Width};
use crate::parse::{Assumption, BindingKind, Borrow, ExprId, ExprKind, Head, Owner, TypeId, TypeKind, vector_path};
use crate::site::Site;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

const OTHER_IMPL: &str = "an `impl` for a reference, or for another type of number or array, is out of sight, and may be the one that is meant; put it in the `mod` with `#[enclose]`";
/// The standard library implements these for references itself, by forwarding.
const FORWARDED: &str = "Clone ToOwned PartialEq PartialOrd Eq Ord AsRef AsMut Borrow Deref Iterator IntoIterator";

/// One of the types in a head.
#[derive(Clone)]
struct Part {
    borrow: Option<Borrow>,
    /// `None` for a type parameter.
    target: Option<TokenStream>,
}

/// What a call gives for one of those.
#[derive(Clone, Copy, Default)]
struct Given<'a> {
    value: Option<&'a Value>,
    /// Whether it may be a reference where the `impl` has none, or the reverse.
    has_open_borrow: bool,
}

impl Part {
    fn tokens(&self) -> TokenStream {
        let target = &self.target;
        match self.borrow {
            None => quote!(#target),
            Some(Borrow::Shared) => quote!(&'static #target),
            Some(Borrow::Mutable) => quote!(&'static mut #target),
        }
    }

    fn covers(&self, other: &Self) -> bool {
        let text = |part: &Self| part.target.as_ref().map(TokenStream::to_string);
        match self.target {
            None => self.borrow.is_none() || self.borrow == other.borrow,
            Some(_) => self.borrow == other.borrow && text(self) == text(other),
        }
    }
}

fn primitive(name: &str) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    quote!(::core::primitive::#name)
}

/// Each way to take one part from each list.
fn combinations(lists: &[Vec<Part>]) -> Vec<Vec<Part>> {
    lists.iter().fold(vec![Vec::new()], |heads, list| {
        let extended = |head: &Vec<Part>| {
            list.iter().map(|part| [&head[..], std::slice::from_ref(part)].concat()).collect::<Vec<_>>()
        };
        heads.iter().flat_map(extended).collect()
    })
}

impl Evaluator<'_> {
    /// The `impl`s for any `&T` that Rust may call instead. By induction, one that is being inlined is left out.
    pub fn forwarders(&self, chosen: FunctionId) -> Vec<FunctionId> {
        let (name, trait_name) = (&self.tree.functions[&chosen].name, &self.owner(chosen).trait_name);
        let is_for_references = |owner: &Owner| matches!(self.tree[owner.self_type].kind, TypeKind::Reference(_, target) if matches!(self.tree[target].kind, TypeKind::Generic(_)));
        let found = self.tree.functions.iter().filter(|&(&id, own)| {
            own.name == *name
                && own.has_receiver
                && own.owner.as_ref().is_some_and(|owner| owner.trait_name == *trait_name && is_for_references(owner))
                && self.frames.iter().all(|frame| frame.function != Some(id))
        });
        found.map(|(&id, _)| id).collect()
    }

    /// `written` has the expressions of the first arguments, if they are known.
    pub fn assume_no_neighbours(&mut self, candidates: &[FunctionId], args: &[Sited], written: &[ExprId], site: Site) {
        for &id in candidates {
            let (definition, owner) = (&self.tree.functions[&id], self.owner(id));
            let Some(head) = &owner.head else { continue };
            let is_forwarded = FORWARDED.split(' ').any(|name| owner.trait_name.as_deref() == Some(name));
            let given_at = |position: usize| Given {
                value: args.get(position).map(|arg| &arg.value),
                has_open_borrow: !is_forwarded
                    && !written.get(position).is_some_and(|&expr| self.shows_borrow(expr, owner)),
            };
            let of_argument = |&argument: &TypeId| {
                let mut parameters = definition.parameters.iter().enumerate().skip(definition.has_receiver.into());
                let class = self.class_of_declared(argument);
                parameters
                    .find(|(_, (_, ty))| self.class_of_declared(*ty) == class)
                    .map_or_else(Given::default, |(position, _)| given_at(position))
            };
            let of_subject = if definition.has_receiver { given_at(0) } else { Given::default() };
            let given: Vec<_> = std::iter::once(of_subject).chain(head.arguments.iter().map(of_argument)).collect();
            self.assume_none_beside(owner, &given, site);
            self.assume_bounds_are_met(id, args);
        }
    }

    /// For an associated constant of a generic float.
    pub fn assume_no_other_width(&mut self, owner: &Owner, site: Site) {
        self.assume_none_beside(owner, &[], site);
    }

    fn shows_borrow(&self, expr: ExprId, owner: &Owner) -> bool {
        if owner.is_standard {
            return self.is_reference(expr) || self.is_no_reference(expr);
        }
        // A method borrows its receiver as it needs, so only `self` is sure, in an `impl` for that very type.
        let is_self = matches!(self.tree[expr].kind, ExprKind::Variable(binding, _)
            if self.tree.names.declaration(binding).kind == BindingKind::Receiver);
        let own = self.definition().and_then(|own| self.part_of_head(own.owner.as_ref()?.self_type, true));
        let is_same = |(own, other): (Part, Part)| own.target.is_some() && own.covers(&other);
        is_self && own.zip(self.part_of_head(owner.self_type, true)).is_some_and(is_same)
    }

    fn assume_none_beside(&mut self, owner: &Owner, given: &[Given<'_>], site: Site) {
        let Some(head) = &owner.head else { return };
        let types = std::iter::once(&owner.self_type).chain(&head.arguments).enumerate();
        let lists = types.map(|(index, &ty)| self.neighbours(ty, head, given.get(index).copied().unwrap_or_default()));
        let Some(lists) = lists.collect::<Option<Vec<_>>>() else { return };
        let of_functions = self.tree.functions.values().filter_map(|own| own.owner.as_ref());
        let owners = of_functions.chain(self.tree.constants.values().filter_map(|own| own.owner.as_ref()));
        let in_sight: Vec<_> =
            owners.filter(|own| own.trait_name == owner.trait_name).filter_map(|own| self.parts_of(own)).collect();
        for parts in combinations(&lists) {
            let is_identity = matches!(&parts[..], [to, from] if owner.is_conversion() && to.covers(from));
            if is_identity || in_sight.iter().any(|seen| seen.iter().zip(&parts).all(|(seen, part)| seen.covers(part)))
            {
                continue;
            }
            let (path, arguments) = (&head.path.path, parts[1..].iter().map(Part::tokens));
            let bound = Spelled { imports: head.path.imports.clone(), path: quote!(#path<#(#arguments),*>) };
            let (owner, span) = (parts[0].tokens(), site.span());
            self.used.assumptions.push(Assumption::NotImplemented { owner, bound, message: OTHER_IMPL, span });
        }
    }

    fn parts_of(&self, owner: &Owner) -> Option<Vec<Part>> {
        let head = owner.head.as_ref()?;
        std::iter::once(&owner.self_type)
            .chain(&head.arguments)
            .map(|&ty| self.part_of_head(ty, !head.is_generic))
            .collect()
    }

    /// `None` if generated code cannot write it. A name out of sight may hold a generic, unless `is_concrete`.
    fn part_of_head(&self, ty: TypeId, is_concrete: bool) -> Option<Part> {
        let written =
            |ty| self.part_of_head(ty, is_concrete).filter(|part| part.target.is_some()).map(|part| part.tokens());
        let tokens = &self.tree[ty].tokens;
        let target = match &self.tree[ty].kind {
            &TypeKind::Reference(borrow, target) => {
                return Some(Part { borrow: Some(borrow), target: self.part_of_head(target, is_concrete)?.target });
            }
            TypeKind::Generic(_) => return Some(Part { borrow: None, target: None }),
            TypeKind::Float(Some(width)) => primitive(width.name()),
            TypeKind::Integer(integer) => primitive(&integer.to_string()),
            TypeKind::Item { id, .. } => self.tree.items.instance(*id)?,
            TypeKind::Vector(vector) => vector_path(*vector, &[]).filter(|_| vector.width.is_some())?,
            TypeKind::Float(None) | TypeKind::Bool | TypeKind::Named if is_concrete => tokens.clone(),
            TypeKind::Slice(element) => {
                let element = written(*element)?;
                if tokens.to_string().starts_with('[') { quote!([#element]) } else { quote!(__runtime::Vec<#element>) }
            }
            &TypeKind::Array { element, length } => {
                let (element, length) = (written(element)?, usize::try_from(self.literal_length(length)?).ok()?);
                quote!([#element; #length])
            }
            TypeKind::Tuple(parts) => {
                let parts = parts.iter().map(|&part| written(part)).collect::<Option<Vec<_>>>()?;
                quote!((#(#parts,)*))
            }
            _ => return None,
        };
        Some(Part { borrow: None, target: Some(target) })
    }

    /// The types that the value may have, where the `impl` in sight has `ty`.
    fn neighbours(&self, ty: TypeId, head: &Head, given: Given<'_>) -> Option<Vec<Part>> {
        let own = self.part_of_head(ty, !head.is_generic)?;
        let target = if let TypeKind::Reference(_, target) = self.tree[ty].kind { target } else { ty };
        // A parameter is tried as the float that it mostly is.
        let mut targets = vec![own.target.clone().unwrap_or_else(|| primitive("f64"))];
        match (&self.tree[target].kind, given.value) {
            (TypeKind::Float(Some(_)), value) => {
                let is_possible = |width: &Width| self.may_have_width(*width) || value.is_some_and(is_unread);
                targets.extend(
                    [Width::F32, Width::F64].into_iter().filter(is_possible).map(|width| primitive(width.name())),
                );
            }
            (TypeKind::Integer(_), Some(value)) if self.has_type(value, target) == Verdict::Unknown => {
                targets.extend(Primitive::all().map(|integer| primitive(&integer.to_string())));
            }
            (TypeKind::Slice(element) | TypeKind::Array { element, .. }, Some(value)) => {
                let element = self.part_of_head(*element, !head.is_generic)?.tokens();
                let length = value.parts().map(<[Value]>::len);
                // A trait's argument must have a size.
                targets.extend((!head.arguments.contains(&ty)).then(|| quote!([#element])));
                targets.push(quote!(__runtime::Vec<#element>));
                targets.extend(length.map(|length| quote!([#element; #length])));
            }
            _ => {}
        }
        let mut borrows = vec![own.borrow];
        borrows.extend(
            [None, Some(Borrow::Shared)].into_iter().filter(|&borrow| given.has_open_borrow && borrow != own.borrow),
        );
        let is_lent = matches!(given.value, Some(Value::Borrowed(_))) && own.borrow != Some(Borrow::Mutable);
        borrows.extend((is_lent && given.has_open_borrow).then_some(Some(Borrow::Mutable)));
        let parts = borrows
            .iter()
            .flat_map(|&borrow| targets.iter().map(move |target| Part { borrow, target: Some(target.clone()) }));
        Some(parts.collect())
    }

    /// A blanket `impl` is a float's only if that meets its bounds. Otherwise it may have one of its own.
    fn assume_bounds_are_met(&mut self, id: FunctionId, args: &[Sited]) {
        let (definition, items) = (&self.tree.functions[&id], &self.tree.items);
        let is_blanket = matches!(self.tree[self.owner(id).self_type].kind, TypeKind::Generic(_));
        if let Some(of_impl) = items[id].owner.filter(|&own| is_blanket && items[own].generics.params.len() == 1)
            && definition.has_receiver
            && self.class_of(&args[0].value) == Class::Real
        {
            let covers = |width: &Width| Assumption::Covers { of_impl, owner: primitive(width.name()) };
            self.used.assumptions.extend(self.widths.iter().map(covers));
        }
    }
}
