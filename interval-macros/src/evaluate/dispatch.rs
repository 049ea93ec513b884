//! Chooses among the methods in sight, and says what rustc must confirm of the choice.
//!
//! References are erased, so several `impl`s may fit. They must then all give the same formula.

use super::Evaluator;
use super::builder::Sited;
use super::classes::{Class, Fit};
use super::frames::{Argument, Instance};
use super::value::{Slot, Value};
use crate::items::{FunctionId, ScopeKind, Spelled};
use crate::parse::{Assumption, Borrow, Definition, ExprId, MethodCall, Owner, TypeKind};
use crate::site::Site;
use proc_macro2::Ident;
use quote::quote;
use syn::Result;

/// Which `impl`s to look at.
#[derive(Clone, Copy)]
pub enum Among<'a> {
    All,
    Trait(&'a str),
    /// Those of one of Rust's own traits.
    Standard,
}

impl<'tree> Evaluator<'tree> {
    pub fn owner(&self, id: FunctionId) -> &'tree Owner {
        self.tree.functions[&id].owner.as_ref().expect("a candidate has an owner")
    }

    /// The functions of this name, in `impl`s of this type, that fit the arguments best.
    pub fn candidates(&self, name: &str, owner: &Class, among: Among<'_>, args: &[Sited]) -> Vec<FunctionId> {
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
                (_, _, TypeKind::Float(Some(width))) if !self.widths.is_empty() && !self.widths.contains(width) => {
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
            (Some(_), None) if self.may_be_generic(class) => Err(Site::of(name).error(format!(
                "`{name}` may be a trait's method here, whose `impl` the macro cannot see; put that in the `mod` with `#[enclose]`"
            ))),
            (Some(own), Some(other)) if self.may_be_generic(class) || takes_reference(own) != takes_reference(other) => Ok(candidates),
            (Some(_), _) => Ok(inherent),
            (None, Some(&first)) => {
                if !self.may_be_generic(class) {
                    self.assume_not_inherent(first);
                }
                Ok(of_traits)
            }
            (None, None) => Ok(candidates),
        }
    }

    /// The tokens of an owner's type, if generated code can name it in full.
    fn nameable(&self, owner: &Owner) -> Option<&'tree proc_macro2::TokenStream> {
        let (ty, items) = (&self.tree[owner.self_type], &self.tree.items);
        match ty.kind {
            TypeKind::Item { id, .. } => {
                let is_visible =
                    items.is_within(items[id].scope) || !matches!(items[id].visibility, syn::Visibility::Inherited);
                (is_visible && items[id].generics.params.is_empty() && items[items[id].scope].kind != ScopeKind::Block)
                    .then_some(&ty.tokens)
            }
            TypeKind::Named | TypeKind::Float(Some(_)) | TypeKind::Vector(_) => {
                Some(&ty.tokens).filter(|tokens| !tokens.to_string().contains('<'))
            }
            _ => None,
        }
    }

    fn assume_not_inherent(&mut self, id: FunctionId) {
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
        } else if let Some(owner) = self.nameable(owner) {
            self.used.assumptions.push(Assumption::NotInherent { owner: owner.clone(), method });
        }
    }

    /// Rust tries a receiver by value, then by `&`, then by `&mut`, so a trait out of sight may come first.
    fn assume_no_rival(&mut self, id: FunctionId) {
        let (definition, scope) = (&self.tree.functions[&id], self.frame().scope);
        let is_twice_in_sight = self
            .tree
            .functions
            .iter()
            .any(|(&other, own)| other != id && own.name == definition.name && self.same_owner(id, other));
        let Some(ty) = self.nameable(self.owner(id)).filter(|_| !is_twice_in_sight && !self.owner(id).is_standard)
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
            method: definition.name.clone(),
            scope,
        }));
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
        let mut candidates = self.candidates(&crate::tokens::spelling(&call.name), &class, Among::All, args);
        candidates.retain(|id| self.tree.functions[id].has_receiver && class != Class::Unknown);
        let chosen = if class == Class::Real && self.is_member_of_bounds(&call.name) {
            candidates
        } else {
            self.by_precedence(&call.name, &class, candidates)?
        };
        let Some(&first) = chosen.first() else { return Ok(None) };
        if !self.may_be_generic(&class) {
            self.assume_no_rival(first);
        }
        let (instance, site) = (Instance { turbofish: &call.generics, owner: Some(&class) }, Site::of(&call.name));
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

    /// Runs code on the slot of a receiver. One that lies in no variable gets its own.
    pub fn with_mutable(
        &mut self,
        receiver: ExprId,
        value: &Sited,
        run: &mut dyn FnMut(&mut Self, &Slot) -> Result<Value>,
    ) -> Result<Value> {
        let slot = match self.last_lent.take() {
            Some((lender, slot)) if lender == receiver => Some(slot),
            _ if self.is_place(receiver) => self.located(receiver, true)?.1,
            _ => None,
        };
        if let Some(slot) = slot {
            return run(self, &slot);
        }
        if self.is_place(receiver) {
            return Err(value.site.error("the macro cannot follow a change to this; copy it into a variable first"));
        }
        let mut result = Value::Never;
        self.with_variable(value.value.clone(), |this, slot| run(this, slot).map(|value| result = value))?;
        Ok(result)
    }

    pub fn inline_any(
        &mut self,
        candidates: &[FunctionId],
        instance: Instance<'_>,
        args: &[Sited],
        site: Site,
    ) -> Result<Value> {
        let before = (candidates.len() > 1).then(|| self.variables.clone());
        let value = self.inline(candidates[0], instance, args, site)?;
        for &other in &candidates[1..] {
            let after = std::mem::replace(&mut self.variables, before.clone().unwrap_or_default());
            let agrees = self.inline(other, instance, args, site)?.equals(&value);
            if !agrees || !after.0.iter().zip(&self.variables.0).all(|(a, b)| a.value.equals(&b.value)) {
                let name = &self.tree.functions[&other].name;
                return Err(site.error(format!("several `{name}`s fit here and differ, and the macro cannot see types to choose; call one as `Trait::{name}(..)`")));
            }
        }
        Ok(value)
    }
}
