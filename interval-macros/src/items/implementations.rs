//! What the `impl`s in sight say of types and traits.

use super::{Entry, ImplId, Import, Items, Meaning, Namespace, ScopeId, ScopeKind, Seen, TypeItemId};
use crate::tokens::spelling;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// Bounds that `f64` is taken to meet.
const MET_BY_FLOATS: &str = "Copy Clone Debug Display Default Sized Send Sync PartialEq PartialOrd";

/// Derives that implement the trait of their name, and nothing else.
const ADD_NO_METHODS: &str = "Copy Clone Debug Default PartialEq Eq PartialOrd Ord Hash Serialize Deserialize";

/// Whether the methods of a trait can be called in some scope.
pub enum Presence {
    Certain,
    /// Only rustc can tell, under these imports of a block.
    Unknown(TokenStream),
    Absent,
}

impl Items {
    /// Whether an `impl` in sight gives this type a trait of this name.
    pub fn implements(&self, id: TypeItemId, name: &str) -> bool {
        self.impls.iter().any(|own| {
            let syn::Type::Path(subject) = &own.self_type else { return false };
            own.trait_path.as_ref().and_then(|path| path.segments.last()).is_some_and(|last| last.ident == name)
                && matches!(self.resolve(own.scope, &subject.path, Namespace::Types), Meaning::Seen(seen) if seen.entry == Entry::Type(id))
        })
    }

    pub fn is_member_of_a_trait(&self, name: &Ident) -> bool {
        self.traits.iter().any(|own| own.members.contains(name))
    }

    /// Whether a trait's function gets a value of the type that implements it. `None` if the trait is out of sight.
    pub fn takes_self(&self, trait_name: &str, function: &Ident) -> Option<bool> {
        let traits = self.traits.iter().filter(|own| own.name == trait_name && own.members.contains(function));
        traits.map(|own| own.taking_self.contains(function)).min()
    }

    /// Whether it has type or const parameters.
    pub fn is_generic(&self, id: TypeItemId) -> bool {
        self[id].generics.params.len() > self[id].generics.lifetimes().count()
    }

    /// Whether an `impl` of a generic type leaves all of its arguments open, as `impl<T> Point<T>` does.
    pub fn is_for_all_arguments(&self, id: ImplId, ty: TypeItemId) -> bool {
        let syn::Type::Path(subject) = &self[id].self_type else { return !self.is_generic(ty) };
        let arguments: Vec<_> = match subject.path.segments.last().map(|last| &last.arguments) {
            Some(syn::PathArguments::AngleBracketed(list)) => {
                list.args.iter().map(|argument| argument.to_token_stream().to_string()).collect()
            }
            _ => Vec::new(),
        };
        let open = parameters(&self[id].generics).filter(|name| arguments.contains(&name.to_string()));
        open.count() >= parameters(&self[ty].generics).count()
    }

    /// Whether generated code can name it.
    pub fn is_nameable(&self, id: TypeItemId) -> bool {
        let item = &self[id];
        let is_visible = self.is_within(item.scope) || !matches!(item.visibility, syn::Visibility::Inherited);
        is_visible && self[item.scope].kind != ScopeKind::Block
    }

    /// The same, for the trait at a path.
    pub fn is_nameable_trait(&self, scope: ScopeId, path: &syn::Path) -> bool {
        let Meaning::Seen(Seen { entry: Entry::Trait(id), .. }) = self.resolve(scope, path, Namespace::Types) else {
            return true;
        };
        let is_of_this_crate =
            self[self[self[id].scope].source].route.as_ref().is_none_or(|route| route.names[0] == "crate");
        let is_visible = match &self[id].visibility {
            syn::Visibility::Public(_) => true,
            syn::Visibility::Restricted(to) if to.path.is_ident("crate") && is_of_this_crate => true,
            _ => self.is_within(self[id].scope),
        };
        is_visible && self[self[id].scope].kind != ScopeKind::Block
    }

    /// Whether only code in sight can name the type, and no macro out of sight can add to that.
    pub fn has_all_impls_in_sight(&self, id: TypeItemId) -> bool {
        let item = &self[id];
        let is_private =
            self[item.scope].kind == ScopeKind::Block || matches!(item.visibility, syn::Visibility::Inherited);
        let mut inside = (0..self.scopes.len())
            .map(ScopeId)
            .filter(|&inner| self.ancestors(inner).any(|around| around == item.scope));
        is_private
            && inside.all(|inner| !self[inner].has_unseen_items)
            && item.derives.iter().all(|derived| ADD_NO_METHODS.split(' ').any(|known| known == derived))
    }

    /// Whether each trait in an `impl Trait` or a `dyn Trait` is in sight or has none of the user's methods.
    pub fn knows_all_traits_in(&self, bounds: &TokenStream) -> bool {
        let mut pending: Vec<_> = bounds
            .clone()
            .into_iter()
            .take_while(|token| token.to_string() != "<")
            .map(|token| token.to_string())
            .collect();
        let mut visited = Vec::new();
        while let Some(name) = pending.pop() {
            let is_standard =
                MET_BY_FLOATS.split(' ').chain(["Fn", "FnMut", "FnOnce", "Iterator"]).any(|known| known == name);
            if !name.starts_with(char::is_uppercase) || is_standard || visited.contains(&name) {
                continue;
            }
            let Some(own) = self.traits.iter().find(|own| own.name == name) else { return false };
            pending.extend(own.supertraits.iter().filter_map(|path| Some(spelling(&path.segments.last()?.ident))));
            visited.push(name);
        }
        true
    }

    /// The type in full, with `f64` for each parameter. `None` if that may break a bound.
    pub fn instance(&self, id: TypeItemId) -> Option<TokenStream> {
        let generics = &self[id].generics;
        let home = self.home(Entry::Type(id)).filter(|_| self.is_nameable(id) && generics.where_clause.is_none())?;
        let is_met = |bound: &syn::TypeParamBound| {
            let (syn::TypeParamBound::Trait(bound), scope) = (bound, self[id].scope) else { return true };
            let Meaning::Unseen { names, .. } = self.resolve(scope, &bound.path, Namespace::Types) else {
                return false;
            };
            match &names.iter().map(String::as_str).collect::<Vec<_>>()[..] {
                [name] | ["std" | "core", .., name] => MET_BY_FLOATS.split(' ').any(|met| met == *name),
                ["num_traits", .., "Float" | "Real" | "Num"] | ["nalgebra", "RealField" | "Scalar"] => true,
                _ => false,
            }
        };
        let argument = |parameter: &syn::GenericParam| match parameter {
            syn::GenericParam::Lifetime(_) => Some(quote!('static)),
            syn::GenericParam::Type(own) => own.bounds.iter().all(is_met).then(|| quote!(::core::primitive::f64)),
            syn::GenericParam::Const(own) => (own.ty.to_token_stream().to_string() == "usize").then(|| quote!(1)),
        };
        let arguments = generics.params.iter().map(argument).collect::<Option<Vec<_>>>()?;
        Some(if arguments.is_empty() { home } else { quote!(#home<#(#arguments),*>) })
    }

    /// Whether code in `scope` has the trait of an `impl` in scope.
    pub fn presence_of_trait(&self, id: ImplId, scope: ScopeId) -> Presence {
        let Some(path) = &self[id].trait_path else { return Presence::Certain };
        let module = self.module_of(scope);
        let mut around = (0..self.scopes.len()).map(ScopeId).filter(|&inner| self.module_of(inner) == module);
        let entry = match self.resolve(self[id].scope, path, Namespace::Types) {
            Meaning::Seen(Seen { entry, .. }) => entry,
            Meaning::Unseen { names, .. } => {
                let is_standard =
                    matches!(&*names[0], "std" | "core") || MET_BY_FLOATS.split(' ').any(|own| own == names[0]);
                let is_named_here = path.segments.len() == 1 && self.module_of(self[id].scope) == module;
                let is_imported = |inner: ScopeId| {
                    let mut imported = self[inner].imports.iter().filter_map(|import| import.path.segments.last());
                    imported.any(|last| Some(&spelling(&last.ident)) == names.last())
                };
                return if is_standard || is_named_here || around.any(is_imported) {
                    Presence::Certain
                } else {
                    self.left_to_rustc(module, path)
                };
            }
        };
        let Some((name, _)) = self.declaration(entry) else { return self.left_to_rustc(module, path) };
        let (by_name, mut has_doubt) = (syn::Path::from(name.clone()), false);
        for inner in around {
            let leads_to_it = |import: &Import| {
                import.name.is_some()
                    && matches!(self.resolve(inner, &import.path, Namespace::Types), Meaning::Seen(seen) if seen.entry == entry)
            };
            match self.resolve(inner, &by_name, Namespace::Types) {
                _ if self[inner].imports.iter().any(leads_to_it) => return Presence::Certain,
                Meaning::Seen(Seen { entry: found, doubt: None, .. }) if found == entry => return Presence::Certain,
                Meaning::Seen(seen) => has_doubt |= seen.doubt.is_some(),
                Meaning::Unseen { has_doubt: is_open, .. } => has_doubt |= is_open,
            }
        }
        if has_doubt { self.left_to_rustc(module, &by_name) } else { Presence::Absent }
    }

    /// Generated code lacks the globs of a function's blocks, and those of another module.
    fn left_to_rustc(&self, module: ScopeId, path: &syn::Path) -> Presence {
        let blocks = (0..self.scopes.len()).map(ScopeId).filter(|&inner| self.module_of(inner) == module);
        Presence::Unknown(blocks.map(|block| self.spell(block, path).imports).chain([self.imitation(module)]).collect())
    }
}

/// The names of the type and const parameters.
fn parameters(generics: &syn::Generics) -> impl Iterator<Item = &Ident> {
    generics.type_params().map(|own| &own.ident).chain(generics.const_params().map(|own| &own.ident))
}
