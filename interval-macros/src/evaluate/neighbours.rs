//! Has rustc confirm that no `impl` out of sight is meant, where the macro cannot tell its types from those in sight.
//!
//! The macro erases references and the widths of floats, may not know an integer's type, and takes arrays, slices
//! and `Vec`s alike, as it does `Option` and `Result`. Heads of `impl`s that differ only so, at any depth, are
//! *neighbours*.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::heads::{Container, Type};
use super::overloads::{Verdict, is_unread};
use super::value::Value;
use crate::items::{FunctionId, Impl, Spelled};
use crate::known::{Primitive, Width};
use crate::parse::{Assumption, BindingKind, Borrow, ExprId, ExprKind, Head, Owner, TypeId, TypeKind};
use crate::site::Site;
use crate::tokens::mentions;
use proc_macro2::TokenStream;
use quote::quote;

const OTHER_IMPL: &str = "an `impl` for a reference, or for another type of number or array, is out of sight, and may be the one that is meant; put it in the `mod` with `#[enclose]`";
/// The standard library implements these for references itself, by forwarding.
const FORWARDED: &str = "Clone ToOwned PartialEq PartialOrd Eq Ord AsRef AsMut Borrow Deref Iterator IntoIterator";
/// rustc is asked about each neighbour of a tuple that has no more than this.
const MAX_NEIGHBOURS: usize = 256;
const LONG_TUPLE: &str =
    "the macro cannot confirm which `impl` is meant for a tuple this long; use a struct or an array";
const SOME_ERRORS: &str = "the macro cannot confirm which `impl` is meant for this `Result`; write one for `Result<_, E>` with no bound on `E`, or a free function";
const OPEN_COMPOUND: &str = "the macro cannot confirm which tuple, array or `Option` this type parameter is; use a struct, or a method that takes `self`";

/// What a call gives for one of the types in a head.
#[derive(Clone, Copy, Default)]
struct Given<'a> {
    value: Option<&'a Value>,
    /// Whether it may be a reference where the `impl` has none, or the reverse.
    has_open_borrow: bool,
}

/// Each way to take one type from each list.
fn combinations(lists: &[Vec<Type>]) -> Vec<Vec<Type>> {
    lists.iter().fold(vec![Vec::new()], |heads, list| {
        let extended = |head: &Vec<Type>| {
            list.iter().map(|part| [&head[..], std::slice::from_ref(part)].concat()).collect::<Vec<_>>()
        };
        heads.iter().flat_map(extended).collect()
    })
}

/// A head as generated code writes it: the type, and the trait with its arguments.
fn spelled(head: &Head, types: &[Type]) -> Option<(TokenStream, Spelled)> {
    let tokens = types.iter().map(Type::tokens).collect::<Option<Vec<_>>>()?;
    let (path, arguments) = (&head.path.path, &tokens[1..]);
    Some((tokens[0].clone(), Spelled { imports: head.path.imports.clone(), path: quote!(#path<#(#arguments),*>) }))
}

fn not_implemented(head: &Head, types: &[Type], site: Site) -> Option<Assumption> {
    let span = site.span();
    if !types.iter().any(Type::has_result) {
        let (owner, bound) = spelled(head, types)?;
        return Some(Assumption::NotImplemented { owner, bound, message: OTHER_IMPL, span });
    }
    let with = |error: TokenStream| types.iter().map(|ty| ty.tokens_with_error(&error)).collect::<Option<Vec<_>>>();
    let (types, filled) = (with(quote!(_))?, with(quote!(()))?);
    Some(Assumption::NotImplementedForAnyError { types, filled, bound: head.path.clone(), span })
}

/// Whether it is for a `Result<_, E>` with a parameter `E` that nothing restricts. `head` has its types.
fn takes_any_error(Impl { generics, self_type, trait_path, .. }: &Impl, head: &[Type]) -> bool {
    let ([Type::Container(Container::Result, success), arguments @ ..], syn::Type::Path(ty)) = (head, self_type) else {
        return false;
    };
    let Some(syn::PathArguments::AngleBracketed(list)) = ty.path.segments.last().map(|last| &last.arguments) else {
        return false;
    };
    let (Some(first), Some(error)) = (list.args.first(), list.args.iter().nth(1)) else { return false };
    let (error, clause) = (quote!(#error).to_string(), &generics.where_clause);
    let bounds = generics.type_params().map(|own| &own.bounds);
    generics.type_params().any(|own| own.ident == error && own.bounds.is_empty())
        && !mentions(quote!(#first #trait_path #clause #(#bounds)*), &error)
        && !success.has_result()
        && !arguments.iter().any(Type::has_result)
}

/// Lists the types that a value may have, where an `impl` in sight has some type.
struct Neighbours<'a, 'tree> {
    evaluator: &'a Evaluator<'tree>,
    is_concrete: bool,
    /// Whether those of a tuple were too many, and are left out.
    has_long_tuple: bool,
}

impl Neighbours<'_, '_> {
    /// `None` if generated code cannot write the type.
    fn of(&mut self, ty: TypeId, given: Given<'_>) -> Option<Vec<Type>> {
        let (own, target) = match self.evaluator.tree[ty].kind {
            TypeKind::Reference(borrow, target) => (Some(borrow), target),
            _ => (None, ty),
        };
        let mut borrows = vec![own];
        if given.has_open_borrow {
            let lent = matches!(given.value, Some(Value::Borrowed(_))).then_some(Some(Borrow::Mutable));
            borrows.extend([None, Some(Borrow::Shared)].into_iter().chain(lent).filter(|&borrow| borrow != own));
        }
        let targets = self.of_target(target, given.value)?;
        let borrowed = |borrow: Option<Borrow>| {
            targets.iter().map(move |target| borrow.into_iter().fold(target.clone(), Type::behind))
        };
        Some(borrows.into_iter().flat_map(borrowed).collect())
    }

    /// For what a tuple or a container holds. `whole` stands for a `part` that the macro does not have.
    fn of_part(&mut self, ty: TypeId, part: Option<&Value>, whole: Option<&Value>) -> Option<Vec<Type>> {
        let has_open_borrow = whole.is_some() && !matches!(self.evaluator.tree[ty].kind, TypeKind::Generic(_));
        let mut types = self.of(ty, Given { value: part.or(whole), has_open_borrow })?;
        types.retain(|ty| !ty.is_slice());
        Some(types)
    }

    fn of_target(&mut self, ty: TypeId, value: Option<&Value>) -> Option<Vec<Type>> {
        let evaluator = self.evaluator;
        let (own, parts) = (evaluator.type_in_head(ty, self.is_concrete)?, value.and_then(Value::parts));
        let others = match (&evaluator.tree[ty].kind, &own) {
            (TypeKind::Float(Some(_)), _) => {
                let is_possible = |width: &Width| evaluator.may_have_width(*width) || value.is_some_and(is_unread);
                let widths = [Width::F32, Width::F64].into_iter().filter(is_possible);
                widths.map(|width| Type::primitive(width.name())).collect()
            }
            (TypeKind::Integer(_), _) if value.is_some_and(|value| evaluator.has_type(value, ty) != Verdict::Yes) => {
                Primitive::all().map(|integer| Type::primitive(&integer.to_string())).collect()
            }
            (TypeKind::Tuple(types), _) => self.of_tuple(types, value)?,
            (&(TypeKind::Slice(element) | TypeKind::Array { element, .. }), &Type::Container(container, _)) => {
                let array = parts.map(|parts| Container::Array(Some(parts.len())));
                let alike = value.into_iter().flat_map(|_| [Container::Slice, Container::Vec]).chain(array);
                let containers: Vec<_> = alike.filter(|&other| other != container).chain([container]).collect();
                holding(&containers, &self.of_part(element, parts.and_then(<[Value]>::first), value)?)
            }
            (&TypeKind::Optional(payload), _) => {
                let part = value.and_then(|value| Some(evaluator.typed_parts(ty, value).first()?.1));
                holding(&[Container::Option, Container::Result], &self.of_part(payload, part, value)?)
            }
            _ => Vec::new(),
        };
        let is_own = |other: &Type| own.covers(other) && other.covers(&own);
        Some(std::iter::once(own.clone()).chain(others.into_iter().filter(|other| !is_own(other))).collect())
    }

    fn of_tuple(&mut self, types: &[TypeId], value: Option<&Value>) -> Option<Vec<Type>> {
        let of_part =
            |(index, &ty)| self.of_part(ty, value.and_then(|value| value.parts()?.get::<usize>(index)), value);
        let lists = types.iter().enumerate().map(of_part).collect::<Option<Vec<_>>>()?;
        if lists.iter().map(Vec::len).fold(1, usize::saturating_mul) > MAX_NEIGHBOURS {
            self.has_long_tuple = true;
            return Some(Vec::new());
        }
        Some(combinations(&lists).into_iter().map(Type::Tuple).collect())
    }
}

fn holding(containers: &[Container], elements: &[Type]) -> Vec<Type> {
    let each = |&container: &Container| {
        elements.iter().map(move |element| Type::Container(container, Box::new(element.clone())))
    };
    containers.iter().flat_map(each).collect()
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
            let of_subject = match (definition.has_receiver, owner.is_conversion()) {
                (true, _) => given_at(0),
                (false, true) => Given::default(),
                (false, false) => of_argument(&owner.self_type),
            };
            let given: Vec<_> = std::iter::once(of_subject).chain(head.arguments.iter().map(of_argument)).collect();
            self.assume_none_beside(owner, Some(id), &given, site);
            self.assume_bounds_are_met(id, args);
        }
    }

    /// For an associated constant or function of a type parameter, of which the macro knows only the class.
    pub fn assume_no_other_instance(&mut self, owner: &Owner, function: Option<FunctionId>, site: Site) {
        // Rustc cannot be asked about all lengths and all types of parts.
        let is_compound = |ty: &Type| ty.contains(|part| matches!(part, Type::Tuple(_) | Type::Container(..)));
        if matches!(self.class_of_declared(owner.self_type), Class::Tuple | Class::Array | Class::Optional)
            || self.type_in_head(owner.self_type, true).as_ref().is_some_and(is_compound)
        {
            return drop(self.failed(site.error(OPEN_COMPOUND)));
        }
        let unknown = Given { value: Some(&Value::Failed), has_open_borrow: !owner.is_conversion() };
        self.assume_none_beside(owner, function, &[unknown], site);
    }

    fn shows_borrow(&self, expr: ExprId, owner: &Owner) -> bool {
        if owner.is_standard {
            return self.is_reference(expr) || self.is_no_reference(expr);
        }
        // A method borrows its receiver as it needs, so only `self` is sure, in an `impl` for that very type.
        let is_self = matches!(self.tree[expr].kind, ExprKind::Variable(binding, _)
            if self.tree.names.declaration(binding).kind == BindingKind::Receiver);
        let own = self.definition().and_then(|own| self.type_in_head(own.owner.as_ref()?.self_type, true));
        let is_same = |(own, other): (Type, Type)| !own.has_parameter() && own.covers(&other);
        is_self && own.zip(self.type_in_head(owner.self_type, true)).is_some_and(is_same)
    }

    fn assume_none_beside(&mut self, owner: &Owner, function: Option<FunctionId>, given: &[Given<'_>], site: Site) {
        let Some(head) = &owner.head else { return };
        let mut neighbours = Neighbours { evaluator: self, is_concrete: !head.is_generic, has_long_tuple: false };
        let given_at = |index: usize| given.get(index).copied().unwrap_or_default();
        let types = std::iter::once(&owner.self_type).chain(&head.arguments).enumerate();
        let lists = types.map(|(index, &ty)| neighbours.of(ty, given_at(index)));
        let Some(mut lists) = lists.collect::<Option<Vec<_>>>() else { return };
        if neighbours.has_long_tuple {
            match self.path_with_holes(owner, function) {
                Some(path) => self.used.assumptions.push(Assumption::OnlyInstance(path, site.span())),
                None => drop(self.failed(site.error(LONG_TUPLE))),
            }
        }
        // A trait's argument must have a size.
        lists[1..].iter_mut().for_each(|list| list.retain(|ty| !ty.is_slice()));
        if given_at(0).has_open_borrow && !owner.is_standard {
            // The closure of a `filter` gets a reference to a reference.
            let references = lists[0].iter().filter(|ty| matches!(ty, Type::Reference(Borrow::Shared, _)));
            let twice: Vec<_> = references.map(|reference| reference.clone().behind(Borrow::Shared)).collect();
            lists[0].extend(twice);
        }
        let (tree, items) = (self.tree, &self.tree.items);
        let of_functions = tree.functions.iter().map(|(&id, own)| (&own.owner, items[id].owner));
        let owners = of_functions.chain(tree.constants.iter().map(|(&id, own)| (&own.owner, items[id].owner)));
        let in_sight: Vec<_> = owners
            .filter_map(|(own, of_impl)| {
                let seen = self.types_of_head(own.as_ref().filter(|own| own.trait_name == owner.trait_name)?)?;
                let is_for_all_errors =
                    !seen.iter().any(Type::has_result) || of_impl.is_some_and(|id| takes_any_error(&items[id], &seen));
                Some((seen, is_for_all_errors))
            })
            .collect();
        for types in combinations(&lists) {
            let is_identity = matches!(&types[..], [to, from] if owner.is_conversion() && to.covers(from));
            let covering =
                in_sight.iter().filter(|(seen, _)| seen.iter().zip(&types).all(|(seen, ty)| seen.covers(ty)));
            let assumption = match covering.map(|&(_, is_for_all_errors)| is_for_all_errors).max() {
                _ if is_identity => None,
                Some(true) => None,
                // Rustc infers the error only if the `impl` in sight is alone.
                Some(false) => match self.path_of(head, &types, function) {
                    Some(path) => Some(Assumption::OnlyInstance(path, site.span())),
                    None => return drop(self.failed(site.error(SOME_ERRORS))),
                },
                None => not_implemented(head, &types, site),
            };
            self.used.assumptions.extend(assumption);
        }
    }

    /// rustc can fill the holes only if no other `impl` differs from this one just there.
    fn path_with_holes(&self, owner: &Owner, function: Option<FunctionId>) -> Option<Spelled> {
        let head = owner.head.as_ref().filter(|head| !head.is_generic)?;
        let types: Vec<_> = self.types_of_head(owner)?.iter().map(Type::with_holes).collect();
        self.path_of(head, &types, function)
    }

    /// That of the function for these types, if it is a value.
    fn path_of(&self, head: &Head, types: &[Type], function: Option<FunctionId>) -> Option<Spelled> {
        let name = &self.tree.functions[&function.filter(|&id| self.has_one_instance(id))?].name;
        let (ty, Spelled { imports, path }) = spelled(head, types)?;
        Some(Spelled { imports, path: quote!(<#ty as #path>::#name) })
    }

    /// A blanket `impl` is a float's only if that meets its bounds. Otherwise it may have one of its own.
    fn assume_bounds_are_met(&mut self, id: FunctionId, args: &[Sited]) {
        let (definition, items) = (&self.tree.functions[&id], &self.tree.items);
        let is_blanket = matches!(self.tree[self.owner(id).self_type].kind, TypeKind::Generic(_));
        if let Some(of_impl) = items[id].owner.filter(|&own| is_blanket && items[own].generics.params.len() == 1)
            && definition.has_receiver
            && self.class_of(&args[0].value) == Class::Real
        {
            let floats = self.widths.iter().filter_map(|width| Type::primitive(width.name()).tokens());
            self.used.assumptions.extend(floats.map(|owner| Assumption::Covers { of_impl, owner }));
        }
    }
}
