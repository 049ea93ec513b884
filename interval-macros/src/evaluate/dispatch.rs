//! Chooses among the methods in sight, and says what rustc must confirm of the choice.
//!
//! References are erased, so several `impl`s may fit. They must then all give the same formula.

use super::Evaluator;
use super::builder::Sited;
use super::classes::{Class, Fit};
use super::frames::{Argument, Instance};
use super::overloads::{Verdict, is_unread};
use super::value::Value;
use crate::items::{Entry, FunctionId, ImplId, Presence, ScopeKind, Spelled, TypeItemId};
use crate::parse::{Assumption, Borrow, Definition, MethodCall, Owner, TypeId, TypeKind};
use crate::site::Site;
use crate::tokens::{mentions, spelling};
use interval_optimizer::Id;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Result;

/// Which `impl`s to look at.
#[derive(Clone, Copy)]
pub enum Among<'a> {
    All,
    Trait(&'a str),
    /// Those of one of Rust's own traits.
    Standard,
}

/// A type that has become an `impl Trait` or a `dyn Trait`.
#[derive(PartialEq)]
pub struct Erasure {
    class: Class,
    /// Whether the macro knows all the methods that this gives it.
    is_in_sight: bool,
}

impl<'tree> Evaluator<'tree> {
    pub fn owner(&self, id: FunctionId) -> &'tree Owner {
        self.tree.functions[&id].owner.as_ref().expect("a candidate has an owner")
    }

    /// The functions of this name, in `impl`s of this type, that fit the arguments best.
    pub fn candidates(&self, name: &str, owner: &Class, among: Among<'_>, args: &[Sited]) -> Vec<FunctionId> {
        let has_unread = args.iter().any(|arg| is_unread(&arg.value));
        let fit = |definition: &Definition| {
            let own = definition
                .owner
                .as_ref()
                .filter(|_| definition.name == name && definition.parameters.len() == args.len())?;
            let is_wanted = match among {
                Among::All => true,
                Among::Trait(name) => own.trait_name.as_deref() == Some(name),
                Among::Standard => own.is_standard,
            };
            let of_owner = match (self.class_of_declared(own.self_type), owner, &self.tree[own.self_type].kind) {
                (_, _, TypeKind::Float(_)) if !self.may_have_width_of(own.self_type) && !has_unread => Fit::No,
                (Class::Item(_), ..)
                    if definition.has_receiver && self.has_type(&args[0].value, own.self_type) == Verdict::No =>
                {
                    Fit::No
                }
                (Class::Unknown, Class::Real, _) | (_, Class::Unknown, _) => Fit::Maybe,
                (own, owner, _) if own == *owner => Fit::Yes,
                _ => Fit::No,
            };
            let fits = definition.parameters.iter().zip(args).map(|((_, ty), arg)| self.fit(*ty, &arg.value));
            // An inherent function has no overloads, and Rust has checked its arguments.
            let fits: Vec<_> = fits.filter(|_| own.trait_name.is_some()).chain([of_owner]).collect();
            let score = if own.trait_name.is_some() { fits.iter().map(|&fit| fit as usize).sum() } else { usize::MAX };
            (is_wanted && !fits.contains(&Fit::No)).then_some(score)
        };
        let fitting: Vec<_> =
            self.tree.functions.iter().filter_map(|(&id, definition)| Some((id, fit(definition)?))).collect();
        let best = fitting.iter().map(|&(_, score)| score).filter(|&score| score < usize::MAX).max();
        fitting.into_iter().filter(|&(_, score)| score == usize::MAX || Some(score) == best).map(|(id, _)| id).collect()
    }

    /// Whether the frame may know this type only by its bounds, so that only traits give it methods.
    fn may_be_generic(&self, class: &Class) -> bool {
        let is_default = self.frame().function.is_some_and(|id| self.tree.items[id].default_of.is_some());
        let is_self = self
            .definition()
            .and_then(|own| own.owner.as_ref())
            .is_some_and(|owner| self.class_of_declared(owner.self_type) == *class);
        let is_argument = self.frame().generics.values().any(|argument| *argument == Argument::Type(class.clone()));
        (is_default && is_self) || (is_argument && *class != Class::Real)
    }

    /// What `value.name` or `Type::name` may be. An inherent function comes before those of traits.
    pub fn by_precedence(
        &mut self,
        name: &Ident,
        class: &Class,
        candidates: Vec<FunctionId>,
    ) -> Result<Vec<FunctionId>> {
        let (inherent, of_traits): (Vec<_>, Vec<_>) =
            candidates.iter().partition(|&&id| self.owner(id).trait_name.is_none());
        let takes_reference = |id: &FunctionId| {
            self.tree.functions[id]
                .parameters
                .first()
                .map(|(_, ty)| matches!(self.tree[*ty].kind, TypeKind::Reference(..)))
        };
        match (inherent.first(), of_traits.first()) {
            (Some(_), None) if self.may_be_generic(class) => Err(unseen_impl_of_trait(name)),
            (Some(own), Some(other))
                if self.may_be_generic(class) || takes_reference(own) != takes_reference(other) =>
            {
                Ok(candidates)
            }
            // The receiver may be an instance that lacks the inherent one.
            (Some(&own), Some(_)) if self.is_for_some_instances(own) => Ok(candidates),
            (Some(_), _) => Ok(inherent),
            (None, Some(&first)) => {
                if !self.may_be_generic(class) {
                    self.assume_not_inherent(first, of_traits.len() == 1)?;
                }
                Ok(of_traits)
            }
            (None, None) => Ok(candidates),
        }
    }

    /// The tokens of an owner's type, if generated code can name it in full.
    pub fn nameable(&self, owner: &Owner) -> Option<TokenStream> {
        let ty = &self.tree[owner.self_type];
        match ty.kind {
            TypeKind::Item { id, .. } => self.tree.items.instance(id),
            TypeKind::Named | TypeKind::Float(Some(_)) | TypeKind::Vector(_) => {
                Some(ty.tokens.clone()).filter(|tokens| !tokens.to_string().contains('<'))
            }
            _ => None,
        }
    }

    /// Whether its path is a value, with no generics of its own left to infer.
    pub fn has_one_instance(&self, id: FunctionId) -> bool {
        self.tree.functions[&id].own_generics == 0 && !mentions(self.tree.items[id].signature.to_token_stream(), "impl")
    }

    /// The `impl` of a generic type's method, if generated code can repeat its head.
    fn repeatable_impl(&self, id: FunctionId) -> Option<ImplId> {
        let (items, ty) = (&self.tree.items, &self.tree[self.owner(id).self_type]);
        let is_generic = matches!(ty.kind, TypeKind::Item { id, .. } if items.is_generic(id) && items.is_nameable(id));
        items[id].owner.filter(|&own| {
            let (generics, trait_path) = (&items[own].generics, &items[own].trait_path);
            let clause = &generics.where_clause;
            is_generic && items[own].scope == items.here && !mentions(quote!(#generics #clause #trait_path), "Self")
        })
    }

    fn assume_not_inherent(&mut self, id: FunctionId, is_alone: bool) -> Result<()> {
        let (owner, method) = (self.owner(id), self.tree.functions[&id].name.clone());
        let is_outside = self.tree.items[self.tree.items.here].kind == ScopeKind::Outside;
        let is_local = self.tree.items.module_of(self.tree.items[id].scope) == self.tree.items.here;
        let (ty, trait_path) =
            (&self.tree[owner.self_type].tokens, owner.trait_path.as_ref().map(|spelled| &spelled.path));
        if is_outside && is_local {
            self.used.assumptions.push(Assumption::SameFunction {
                written: Spelled::plain(quote!(<#ty>::#method)),
                expected: quote!(<#ty as #trait_path>::#method),
            });
        } else if self.has_inherent_in_sight(id) {
            // It is for another instance, and has been ruled out.
        } else if let Some(of_trait) = self.repeatable_impl(id).filter(|_| is_alone && self.has_one_instance(id)) {
            self.used.assumptions.push(Assumption::NeverInherent { owner: ty.clone(), of_trait, method });
        } else if let Some(owner) = self.nameable(owner) {
            self.used.assumptions.push(Assumption::NotInherent { owner, method });
        } else if let Class::Item(item) = self.class_of_declared(owner.self_type) {
            match self.tree.items.instance(item) {
                Some(owner) => self.used.assumptions.push(Assumption::NotInherent { owner, method }),
                None => self.check_is_closed(item, Site::of(&method))?,
            }
        }
        Ok(())
    }

    /// For a type of which rustc can be asked nothing, all `impl`s must be in sight.
    pub fn check_is_closed(&self, id: TypeItemId, site: Site) -> Result<()> {
        if self.tree.items.has_all_impls_in_sight(id) {
            return Ok(());
        }
        let name = &self.tree.items[id].name;
        Err(site.error(format!(
            "the macro cannot confirm that `{name}` has no other `impl` than those in sight; \
             make the type `pub`, and move its bounds to its `impl`s"
        )))
    }

    /// Rust tries a receiver by value, then by `&`, then by `&mut`, so a trait out of sight may come first.
    fn assume_no_rival(&mut self, id: FunctionId) {
        let (definition, scope) = (&self.tree.functions[&id], self.frame().scope);
        let is_twice_in_sight = self
            .tree
            .functions
            .iter()
            .any(|(&other, own)| other != id && own.name == definition.name && self.same_owner(id, other));
        let Some((ty, generics)) =
            self.probed_type(self.owner(id)).filter(|_| !is_twice_in_sight && !self.owner(id).is_standard)
        else {
            return;
        };
        let receivers = match self.tree[definition.parameters[0].1].kind {
            TypeKind::Reference(Borrow::Shared, _) => vec![quote!(#ty)],
            TypeKind::Reference(Borrow::Mutable, _) => vec![quote!(#ty), quote!(&#ty)],
            _ => vec![quote!(&#ty)],
        };
        self.used.assumptions.extend(receivers.into_iter().map(|receiver| Assumption::NoRival {
            receiver,
            generics: generics.clone(),
            method: definition.name.clone(),
            scope,
        }));
    }

    /// The type on which rustc looks for a rival, with the generics that it needs.
    fn probed_type(&self, owner: &Owner) -> Option<(TokenStream, Option<Box<syn::Generics>>)> {
        let items = &self.tree.items;
        match (self.nameable(owner), &self.tree[owner.self_type].kind) {
            (Some(ty), _) => Some((ty, None)),
            (None, &TypeKind::Item { id, .. }) if items.is_nameable(id) => {
                let (home, arguments) = (items.home(Entry::Type(id))?, items[id].generics.split_for_impl().1);
                Some((quote!(#home #arguments), Some(Box::new(items[id].generics.clone()))))
            }
            // Only a blanket `impl` can reach a type that has no name, and that reaches this one too.
            (None, TypeKind::Item { .. }) => Some((quote!(__runtime::confirm::AnyType), None)),
            (None, _) => None,
        }
    }

    fn has_inherent_in_sight(&self, id: FunctionId) -> bool {
        self.tree.functions.iter().any(|(&other, own)| {
            own.name == self.tree.functions[&id].name
                && self.same_owner(id, other)
                && self.is_for_some_instances(other)
                && self.owner(other).trait_name.is_none()
        })
    }

    /// A trait gives its methods only where it is in scope. Elsewhere, the name is that of a trait out of sight.
    fn check_in_scope(&mut self, name: &Ident, chosen: &[FunctionId]) -> Result<()> {
        let (items, scope) = (&self.tree.items, self.frame().scope);
        let (own_trait, spelled) =
            (self.definition().and_then(|own| own.owner.as_ref()?.trait_name.as_ref()), spelling(name));
        let is_of_bound = self
            .definition()
            .is_some_and(|own| own.generics.iter().any(|generic| generic.seen_members.contains(&spelled)));
        if is_of_bound {
            return Ok(());
        }
        let mut doubtful = None;
        for &id in chosen {
            let owner = self.owner(id);
            match items[id].owner.map_or(Presence::Certain, |own| items.presence_of_trait(own, scope)) {
                _ if owner.is_standard || owner.trait_name.as_ref() == own_trait => return Ok(()),
                Presence::Certain => return Ok(()),
                Presence::Unknown(imports) => doubtful = Some((id, imports)),
                Presence::Absent => {}
            }
        }
        let (id, imports) = doubtful.ok_or_else(|| {
            Site::of(name).error(format!(
                "the `{name}` that the macro sees is of a trait that is not in scope; put the `impl` that is meant in the `mod` with `#[enclose]`"
            ))
        })?;
        let (owner, has_generics) = (self.owner(id), !self.tree.functions[&id].generics.is_empty());
        let can_be_written = self.has_one_instance(id) && !self.is_for_some_instances(id);
        if let (Some(ty), Some(Spelled { path, .. })) =
            (self.nameable(owner).filter(|_| can_be_written), &owner.trait_path)
            && !has_generics
            && !mentions(path.clone(), "Self")
        {
            let written = Spelled { imports, path: quote!(<#ty>::#name) };
            self.used.assumptions.push(Assumption::SameFunction { written, expected: quote!(<#ty as #path>::#name) });
        } else if let Some((head, trait_name)) = owner.head.as_ref().zip(owner.trait_name.as_ref()) {
            let trait_name = Ident::new(trait_name, name.span());
            let written = Spelled { imports, path: quote!(#trait_name) };
            self.used.assumptions.push(Assumption::SameItem { written, expected: head.path.path.clone() });
        }
        Ok(())
    }

    /// Notes a value that is known only by a trait from here on.
    pub fn note_erasure(&mut self, value: &Value, ty: TypeId) {
        let is_erased = matches!(&self.tree[ty].kind, TypeKind::Generic(name) if name.starts_with("impl ") || name.starts_with("dyn "));
        let class = match &self.tree[ty].kind {
            TypeKind::Reference(_, target) => return self.note_erasure(value, *target),
            _ if is_erased => self.class_of(value),
            _ => return,
        };
        let erasure = Erasure { class, is_in_sight: self.tree.items.knows_all_traits_in(&self.tree[ty].tokens) };
        if !self.erased.contains(&erasure) {
            self.erased.push(erasure);
        }
    }

    fn same_owner(&self, a: FunctionId, b: FunctionId) -> bool {
        let class = |id| self.tree.functions[&id].owner.as_ref().map(|owner| self.class_of_declared(owner.self_type));
        class(a) == class(b)
    }

    /// `None` if no method in sight fits. The receiver is the first argument.
    pub fn seen_method(&mut self, call: &MethodCall, args: &[Sited]) -> Result<Option<Value>> {
        let class = self.class_of(&args[0].value);
        // Arithmetic on constants is taken for a real, which its load confirms.
        let class = if matches!(args[0].value, Value::Untyped(_) | Value::Opaque(_)) && class == Class::Unknown {
            Class::Real
        } else {
            class
        };
        let mut candidates = self.candidates(&spelling(&call.name), &class, Among::All, args);
        candidates.retain(|id| self.tree.functions[id].has_receiver && class != Class::Unknown);
        let has_inherent = candidates.iter().any(|&id| self.owner(id).trait_name.is_none());
        let has_trait = candidates.iter().any(|&id| self.owner(id).trait_name.is_some());
        // Behind `impl Trait` or `dyn Trait`, the trait's method comes first.
        let is_erased = self.erased.iter().any(|erasure| erasure.class == class);
        let may_be_of_trait = self.tree.items.is_member_of_a_trait(&call.name)
            || self.erased.iter().any(|erasure| erasure.class == class && !erasure.is_in_sight);
        if is_erased && has_inherent && !has_trait && may_be_of_trait {
            return Err(unseen_impl_of_trait(&call.name));
        }
        let chosen = if (class == Class::Real && self.is_member_of_bounds(&call.name))
            || (is_erased && has_inherent && has_trait)
        {
            candidates
        } else {
            self.by_precedence(&call.name, &class, candidates)?
        };
        if !chosen.is_empty() && !is_erased && !self.may_be_generic(&class) {
            self.check_in_scope(&call.name, &chosen)?;
        }
        let Some(&first) = chosen.first() else { return Ok(None) };
        if !self.may_be_generic(&class) {
            self.assume_no_rival(first);
        }
        let (instance, site) = (
            Instance { turbofish: &call.generics, owner: Some(&class), written: std::slice::from_ref(&call.receiver) },
            Site::of(&call.name),
        );
        if !matches!(
            self.tree[self.tree.functions[&first].parameters[0].1].kind,
            TypeKind::Reference(Borrow::Mutable, _)
        ) {
            return self.inline_any(&chosen, instance, args, site).map(Some);
        }
        self.with_mutable(call.receiver, &args[0], &mut |this, slot| {
            let receiver = Sited { value: Value::Borrowed(slot.clone().into()), site: args[0].site };
            this.inline_any(&chosen, instance, &[&[receiver], &args[1..]].concat(), site)
        })
        .map(Some)
    }

    pub fn inline_any(
        &mut self,
        candidates: &[FunctionId],
        instance: Instance<'_>,
        args: &[Sited],
        site: Site,
    ) -> Result<Value> {
        self.confirm_choice(candidates, args, site)?;
        self.assume_no_neighbours(candidates, args, instance.written, site);
        let mut candidates = candidates.to_vec();
        let forwarders: Vec<_> =
            self.forwarders(candidates[0]).into_iter().filter(|id| !candidates.contains(id)).collect();
        candidates.extend(forwarders);
        let before = (candidates.len() > 1).then(|| self.variables.clone());
        let (value, failures) = self.with_failures(|this| this.inline(candidates[0], instance, args, site))?;
        for &other in &candidates[1..] {
            let after = std::mem::replace(&mut self.variables, before.clone().unwrap_or_default());
            let (other_value, other_failures) = self.with_failures(|this| this.inline(other, instance, args, site))?;
            // A panic of the one that Rust does not call would take points away.
            let agrees = other_value.equals(&value) && other_failures == failures;
            if !agrees || !after.0.iter().zip(&self.variables.0).all(|(a, b)| a.value.equals(&b.value)) {
                let name = &self.tree.functions[&other].name;
                return Err(site.error(format!("several `{name}`s fit here and differ, and the macro cannot see types to choose; call one as `Trait::{name}(..)` or `Type::{name}(..)`")));
            }
        }
        Ok(value)
    }

    /// A value, and the conditions under which computing it panics.
    fn with_failures(&mut self, run: impl FnOnce(&mut Self) -> Result<Value>) -> Result<(Value, Vec<Id>)> {
        let earlier = self.panics.len();
        let value = run(self)?;
        Ok((value, self.panics[earlier..].to_vec()))
    }
}

fn unseen_impl_of_trait(name: &Ident) -> syn::Error {
    Site::of(name).error(format!(
        "`{name}` may be a trait's method here, whose `impl` the macro cannot see; put that in the `mod` with `#[enclose]`"
    ))
}
