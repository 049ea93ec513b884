//! What the paths of an annotated function name: items in sight, known functions, or things out of sight.

use super::assumption::Assumption;
use super::names::OuterKind;
use super::resolver::{GenericArgument, Resolver};
use super::tree::{Call, CallKind, Constructor, ExprKind, Member, TypeId};
use super::types::{TypeKind, type_arguments};
use super::vectors::{library_path, library_words};
use crate::items::{Entry, Meaning, Namespace, ScopeKind, Seen, Spelled, TypeItemKind, original};
use crate::known::{KnownFunction, Library, VectorType};
use crate::site::Site;
use crate::surroundings::{self, Origin};
use crate::tokens::spelling;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::rc::Rc;
use syn::Result;

/// What a path names, whether it is then called or used as a value.
pub enum Named {
    Value(ExprKind),
    Function(CallKind),
}

pub fn without_arguments(path: &syn::Path) -> syn::Path {
    let mut path = path.clone();
    path.segments.iter_mut().for_each(|segment| segment.arguments = syn::PathArguments::None);
    path
}

fn leading(path: &syn::Path, count: usize) -> syn::Path {
    syn::Path { leading_colon: path.leading_colon, segments: path.segments.iter().take(count).cloned().collect() }
}

impl Resolver {
    pub fn spell(&self, path: &syn::Path) -> Spelled {
        let mut path = path.clone();
        path.segments[0].ident = original(&path.segments[0].ident);
        let Spelled { imports, path } = self.tree.items.spell(self.context.scope, &path);
        Spelled { imports, path: self.pieces.restored(path) }
    }

    /// Has rustc confirm that a path leads to the item that it was taken for.
    pub fn confirm(&mut self, seen: &Seen) {
        let items = &self.tree.items;
        let (Some(written), Some(expected)) = (seen.doubt.clone(), items.home(seen.entry)) else { return };
        let assumption = match seen.entry {
            Entry::Function(id) if super::definitions::is_replicable(&items[id].signature) => {
                Assumption::SameFunction { written, expected }
            }
            Entry::Type(id) | Entry::Variant(id, _) if items[id].generics.params.is_empty() => {
                Assumption::SameType { written, expected }
            }
            _ => Assumption::SameItem { written, expected },
        };
        self.assume(assumption);
    }

    /// What the user says that this path or method is.
    pub fn aliased(&self, path: &syn::Path) -> Option<syn::Path> {
        let (items, text) =
            (&self.tree.items, |path: &syn::Path| without_arguments(path).to_token_stream().to_string());
        // A module that `with` has reached may mean something else by the same name.
        let source = items[self.context.scope].source;
        let of_root = self.options.aliases.iter().filter(|_| source == items[items.here].source);
        let mut aliases = of_root.chain(&items[source].options.aliases);
        aliases.find(|alias| text(&alias.foreign) == text(path)).map(|alias| alias.known.clone())
    }

    pub fn aliased_function(&self, path: &syn::Path) -> Option<KnownFunction> {
        KnownFunction::of_alias(&self.aliased(path)?.segments.last()?.ident.to_string())
    }

    /// A path that is not called.
    pub fn path_value(&mut self, written: &syn::ExprPath) -> Result<ExprKind> {
        Ok(match self.named(written)? {
            Named::Value(kind) => kind,
            Named::Function(CallKind::Annotated(spelled)) => self.outer_constant(written, spelled),
            Named::Function(CallKind::Member(member)) => ExprKind::Member(member),
            Named::Function(CallKind::Construct(constructor)) if self.has_no_fields(constructor) => {
                ExprKind::Construct { constructor, fields: Vec::new(), rest: None }
            }
            Named::Function(kind) => {
                ExprKind::Function(Box::new(Call { kind, path: written.path.clone(), args: Vec::new() }))
            }
        })
    }

    fn has_no_fields(&self, constructor: Constructor) -> bool {
        match constructor {
            Constructor::Item { id, variant, .. } => matches!(self.tree.items[id].fields(variant), syn::Fields::Unit),
            other => other == Constructor::None,
        }
    }

    fn outer_constant(&mut self, written: &syn::ExprPath, spelled: Spelled) -> ExprKind {
        ExprKind::Outer(Rc::new(self.tree.names.spelled_outer(written, spelled, OuterKind::Constant)))
    }

    pub fn named(&mut self, written: &syn::ExprPath) -> Result<Named> {
        let mut path = written.path.clone();
        path.segments[0].ident = original(&path.segments[0].ident);
        let (count, first) = (path.segments.len(), &path.segments[0].ident);
        if let Some(known) = self.aliased_function(&path) {
            return Ok(Named::Function(CallKind::Known(known)));
        }
        if let Some(qself) = &written.qself {
            let (owner, trait_name) =
                (self.ty(&qself.ty), qself.position.checked_sub(1).map(|last| spelling(&path.segments[last].ident)));
            return Ok(self.member(Some(owner), trait_name, written));
        }
        match self.context.generic(first) {
            Some(GenericArgument::Const(value)) => return Ok(Named::Value(ExprKind::Same(value))),
            Some(GenericArgument::Type(own)) if count == 1 => return self.constructor_of(own, &path),
            Some(GenericArgument::Type(_)) => return Ok(self.member_of_type(written)),
            None => {}
        }
        match self.tree.items.resolve(self.context.scope, &path, Namespace::Values) {
            Meaning::Seen(seen) => self.seen(&seen, written, &path),
            Meaning::Unseen { names, has_doubt } => self.unseen(written, &path, &names, has_doubt),
        }
    }

    fn seen(&mut self, seen: &Seen, written: &syn::ExprPath, path: &syn::Path) -> Result<Named> {
        let is_whole = seen.length == path.segments.len();
        Ok(match seen.entry {
            Entry::Function(id) => {
                self.confirm(seen);
                self.wanted.functions.insert(id);
                Named::Function(CallKind::Inlined(id, self.turbofish(&path.segments[path.segments.len() - 1])))
            }
            Entry::Constant(id) => {
                self.wanted.constants.insert(id);
                let in_rust = self.outer_constant(written, self.spell(path));
                let in_rust = self.add(in_rust, Site::of(path));
                Named::Value(ExprKind::Constant { id, in_rust, is_certain: seen.doubt.is_none() })
            }
            Entry::Variant(id, variant) => {
                self.confirm(seen);
                let (kind, tokens) = self.type_of_item(id, &self.tree.items[id].name.clone().into());
                Named::Function(CallKind::Construct(Constructor::Item {
                    ty: self.add_type(kind, Site::of(path), tokens),
                    id,
                    variant,
                }))
            }
            Entry::Type(_) if is_whole => {
                let ty = self.type_at(path);
                return self.constructor_of(ty, path);
            }
            Entry::Type(_) => self.member_of_type(written),
            Entry::Trait(id) if !is_whole => self.member(None, Some(spelling(&self.tree.items[id].name)), written),
            _ => Named::Function(CallKind::Annotated(self.spell(path))),
        })
    }

    fn constructor_of(&mut self, ty: TypeId, path: &syn::Path) -> Result<Named> {
        match self.tree[ty].kind {
            TypeKind::Item { id, .. } if matches!(self.tree.items[id].kind, TypeItemKind::Struct(_)) => {
                Ok(Named::Function(CallKind::Construct(Constructor::Item { ty, id, variant: 0 })))
            }
            _ => Err(unseen_struct(path)),
        }
    }

    /// The struct or variant of a literal or a pattern with braces. `None` if it is out of sight.
    pub fn braced_constructor(&mut self, path: &syn::Path) -> Option<Constructor> {
        let written = syn::ExprPath { attrs: Vec::new(), qself: None, path: path.clone() };
        let ty = self.type_at(path);
        match (self.constructor_of(ty, path).or_else(|_| self.named(&written)), &self.tree[ty].kind) {
            (_, TypeKind::Vector(vector)) => Some(Constructor::Vector(*vector)),
            (Ok(Named::Function(CallKind::Construct(constructor))), _) => Some(constructor),
            _ => None,
        }
    }

    pub fn turbofish(&mut self, segment: &syn::PathSegment) -> Vec<Option<GenericArgument>> {
        let argument = |given: &syn::GenericArgument| {
            let names_a_const = |ty: &syn::Type| {
                let name = syn::parse2::<Ident>(ty.to_token_stream()).ok();
                name.is_some_and(|name| matches!(self.context.generic(&name), Some(GenericArgument::Const(_))))
            };
            let is_const = !matches!(given, syn::GenericArgument::Type(ty) if !names_a_const(ty));
            let is_inferred = given.to_token_stream().to_string() == "_";
            (!is_inferred).then(|| self.generic_argument(Some(given), &segment.ident, is_const))
        };
        type_arguments(segment).into_iter().map(argument).collect()
    }

    /// `Type::name`.
    fn member_of_type(&mut self, written: &syn::ExprPath) -> Named {
        let (path, last) = (&written.path, written.path.segments.len() - 1);
        let owner = self.type_at(&leading(path, last));
        if let TypeKind::Item { id, .. } = self.tree[owner].kind
            && let Some(variant) = self.tree.items[id].variant_named(&path.segments[last].ident)
        {
            return Named::Function(CallKind::Construct(Constructor::Item { ty: owner, id, variant }));
        }
        self.member(Some(owner), None, written)
    }

    fn member(&mut self, owner: Option<TypeId>, trait_name: Option<String>, written: &syn::ExprPath) -> Named {
        let last = &written.path.segments[written.path.segments.len() - 1];
        self.want(&spelling(&last.ident));
        self.want("from");
        let spelled = match owner.map(|owner| &self.tree[owner].tokens) {
            // A variant has no other spelling in a pattern.
            Some(owner) if written.qself.is_none() && written.path.segments[0].ident == "Self" => {
                let owner = syn::parse2(owner.clone())
                    .map_or_else(|_| quote!(<#owner>), |path| without_arguments(&path).into_token_stream());
                Spelled::plain(quote!(#owner::#last))
            }
            _ if written.qself.is_some() => Spelled::plain(self.pieces.restored(written.to_token_stream())),
            _ => self.spell(&written.path),
        };
        let in_rust = self.outer_constant(written, spelled.clone());
        let (in_rust, turbofish) = (self.add(in_rust, Site::of(written)), self.turbofish(last));
        Named::Function(CallKind::Member(Box::new(Member {
            owner,
            trait_name,
            name: last.ident.clone(),
            turbofish,
            spelled,
            in_rust,
        })))
    }

    fn unseen(
        &mut self,
        written: &syn::ExprPath,
        path: &syn::Path,
        names: &[String],
        has_doubt: bool,
    ) -> Result<Named> {
        let (last, spelled) = (&path.segments[path.segments.len() - 1].ident, self.spell(path));
        let words: Vec<_> = names.iter().map(String::as_str).collect();
        let is_standard = matches!(words[0], "std" | "core");
        Ok(Named::Function(match words[..] {
            [.., "Some" | "None" | "Ok" | "Err"]
                if is_standard || matches!(words[..], [_] | ["Option" | "Result", _]) =>
            {
                self.prelude_variant(words[words.len() - 1], has_doubt.then_some(spelled))
            }
            [.., "array", "from_fn"] if is_standard => CallKind::FromFn,
            [.., "mem", "swap"] if is_standard => CallKind::Swap,
            [.., "mem", "replace"] if is_standard => CallKind::Replace,
            [.., "Vec", "new" | "with_capacity"] if is_standard || words[0] == "alloc" => CallKind::EmptyVec,
            ["Vec", "new" | "with_capacity"] => {
                let written = Spelled { path: quote!(Vec::<()>::new), ..spelled };
                self.assume(Assumption::SameFunction { written, expected: quote!(::std::vec::Vec::<()>::new) });
                CallKind::EmptyVec
            }
            [.., "Default", "default"] => return Ok(self.member(None, Some("Default".to_owned()), written)),
            [.., owner @ ("f32" | "f64"), name]
                if path.segments.len() > 1 && path.segments[path.segments.len() - 2].ident == owner =>
            {
                return self.member_of_float(written, path, name);
            }
            [owner, _] if crate::known::Primitive::named(owner).is_some() && path.segments.len() == 2 => {
                self.assume_primitive(&path.segments[0].ident);
                if last.to_string().starts_with(char::is_uppercase) {
                    CallKind::Annotated(spelled)
                } else {
                    CallKind::OfInteger
                }
            }
            [.., owner, _]
                if owner.starts_with(char::is_uppercase) && path.segments.len() > 1 && self.may_have_members(path) =>
            {
                return Ok(self.member_of_type(written));
            }
            _ => match self.of_libm(path, names, &spelled) {
                Some(known) => CallKind::Known(known),
                None => self.of_vector_library(path, names, &spelled).unwrap_or(CallKind::Annotated(spelled)),
            },
        }))
    }

    /// Whether the type before the last name is a vector, or one with an `impl` in sight.
    fn may_have_members(&mut self, path: &syn::Path) -> bool {
        let (owner, name) =
            (self.type_at(&leading(path, path.segments.len() - 1)), &path.segments[path.segments.len() - 1].ident);
        !matches!(self.tree[owner].kind, TypeKind::Named) || self.has_member(name)
    }

    fn has_member(&self, name: &Ident) -> bool {
        let items = &self.tree.items;
        items.functions.iter().any(|function| function.owner.is_some() && function.signature.ident == *name)
            || items.constant_ids().any(|id| items[id].owner.is_some() && items[id].name == *name)
    }

    fn prelude_variant(&mut self, name: &str, doubt: Option<Spelled>) -> CallKind {
        let (constructor, expected) = match name {
            "Some" => (Constructor::Some, quote!(::core::option::Option::Some(()))),
            "None" => (Constructor::None, quote!(::core::option::Option::None::<()>)),
            "Ok" => (Constructor::Ok, quote!(::core::result::Result::Ok::<(), ()>(()))),
            _ => (Constructor::Err, quote!(::core::result::Result::Err::<(), ()>(()))),
        };
        if let Some(Spelled { imports, path }) = doubt.filter(|spelled| !spelled.path.to_string().contains('<')) {
            let argument = (constructor != Constructor::None).then(|| quote!((())));
            self.assume(Assumption::SameFunction {
                written: Spelled { imports, path: quote!(#path #argument) },
                expected,
            });
        }
        CallKind::Construct(constructor)
    }

    fn member_of_float(&mut self, written: &syn::ExprPath, path: &syn::Path, name: &str) -> Result<Named> {
        let last = &path.segments[path.segments.len() - 1].ident;
        Ok(Named::Function(match KnownFunction::of_floats(name) {
            Some(known) if known.is_in_std() => {
                self.assume(Assumption::FunctionOfFloat(path.clone()));
                CallKind::Known(known)
            }
            _ if self.has_member(last) => return Ok(self.member_of_type(written)),
            Some(known) if known.can_be_tried() => {
                self.assume_extension(last);
                CallKind::Known(known)
            }
            _ if name == "from" => {
                self.assume(Assumption::FunctionOfFloat(path.clone()));
                CallKind::ToReal
            }
            _ if name == "NAN" => {
                self.assume(Assumption::Constant { written: self.spell(path), test: quote!(.is_nan()) });
                return Ok(Named::Value(ExprKind::Nan(path.to_token_stream())));
            }
            _ if name.starts_with(char::is_uppercase) => CallKind::Annotated(self.spell(path)),
            _ => return Err(super::calls::no_enclosure(last)),
        }))
    }

    fn of_libm(&mut self, path: &syn::Path, names: &[String], spelled: &Spelled) -> Option<KnownFunction> {
        let (name, first) = (&names[names.len() - 1], &path.segments[0].ident);
        let known = KnownFunction::of_libm(name)?;
        let is_outside = self.tree.items[self.tree.items.module_of(self.context.scope)].kind == ScopeKind::Outside;
        let has_libm = |words: &[String]| words.iter().any(|word| word == "libm");
        let is_of_libm = match surroundings::origin(first, &["fn", "mod"]) {
            Origin::Declared => false,
            _ if names.len() > 1 => names[names.len() - 2] == "libm",
            Origin::Imported(words) => has_libm(&words),
            Origin::Unknown(globs) => is_outside && globs.iter().any(|words| has_libm(words)),
        };
        let (libm, name) = (is_of_libm.then(|| surroundings::dependency("libm"))??, Ident::new(name, first.span()));
        self.assume(Assumption::SameFunction { written: spelled.clone(), expected: quote!(#libm::#name) });
        Some(known)
    }

    /// The free functions of glam and nalgebra.
    fn of_vector_library(&mut self, path: &syn::Path, names: &[String], spelled: &Spelled) -> Option<CallKind> {
        let name = Ident::new(&names[names.len() - 1], path.segments[0].ident.span());
        if let Some(vector) = VectorType::made_by(&name.to_string()) {
            let glam = library_path(Library::Glam, &library_words(path, names, Library::Glam)?)?;
            self.assume(Assumption::SameFunction { written: spelled.clone(), expected: quote!(#glam::#name) });
            return Some(CallKind::Construct(Constructor::Vector(vector)));
        }
        let kind = match &*name.to_string() {
            "convert" => CallKind::Known(KnownFunction::From),
            "distance" | "distance_squared" | "center" => CallKind::OfPoints(name.clone()),
            _ => return None,
        };
        let is_named =
            library_words(path, names, Library::Nalgebra)?.iter().any(|word| word == "nalgebra") && names.len() > 1;
        let nalgebra: TokenStream = library_path(Library::Nalgebra, &[]).filter(|_| is_named)?;
        self.assume(Assumption::SameItem {
            written: self.spell(&without_arguments(path)),
            expected: quote!(#nalgebra::#name),
        });
        Some(kind)
    }
}

pub fn unseen_struct(path: &syn::Path) -> syn::Error {
    let name = &path.segments[path.segments.len() - 1].ident;
    Site::of(path).error(format!(
        "the macro cannot see the declaration of `{name}`; put `#[enclose]` on a `mod` that holds it and this function, \
         or name its annotated module in `with(..)`"
    ))
}
