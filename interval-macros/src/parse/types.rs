//! The types that the user wrote, sorted by what a formula can do with them.

use super::assumption::Assumption;
use super::resolver::{Context, GenericArgument, Resolver};
use super::tree::{Borrow, ExprId, ExprKind, TypeId};
use crate::items::{Entry, Meaning, Namespace, Seen, Spelled, TypeItemId, TypeItemKind};
use crate::known::{Primitive, VectorType, Width};
use crate::site::Site;
use crate::tokens::spelling;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// A struct may refer to itself, and a chain of structs may double at each step.
const MAX_DEPTH: usize = 12;
const MAX_TYPES: usize = 50_000;

pub struct Type {
    pub kind: TypeKind,
    pub site: Site,
    /// A path is spelled for generated code.
    pub tokens: TokenStream,
}

#[derive(Clone)]
pub enum TypeKind {
    /// Without a width if it is known only by another name.
    Float(Option<Width>),
    Interval,
    Integer(Primitive),
    Bool,
    Tuple(Vec<TypeId>),
    Array {
        element: TypeId,
        length: ExprId,
    },
    Slice(TypeId),
    Reference(Borrow, TypeId),
    /// A struct or an enum that is in sight, with the types of the fields of each variant. A struct has one.
    Item {
        id: TypeItemId,
        fields: Vec<Vec<TypeId>>,
    },
    Vector(VectorType),
    /// An `Option` or a `Result` of this.
    Optional(TypeId),
    /// A type parameter, or an `impl Trait`.
    Generic(String),
    /// `impl Into<..>`.
    Into(TypeId),
    /// A path that may be an alias of any type.
    Named,
    /// Such a path with a generic of an inlined function in it, which generated code cannot spell.
    Unnameable,
    /// Any other, which is no number.
    Other,
}

pub fn type_arguments(segment: &syn::PathSegment) -> Vec<&syn::GenericArgument> {
    let syn::PathArguments::AngleBracketed(list) = &segment.arguments else { return Vec::new() };
    list.args.iter().filter(|argument| !matches!(argument, syn::GenericArgument::Lifetime(_))).collect()
}

/// The `T` of a bound `Into<T>`.
pub fn target_of_into(bound: &syn::Path) -> Option<&syn::Type> {
    let last = bound.segments.last().filter(|last| last.ident == "Into")?;
    if let [syn::GenericArgument::Type(target)] = type_arguments(last)[..] { Some(target) } else { None }
}

pub fn trait_paths<'a>(
    bounds: impl IntoIterator<Item = &'a syn::TypeParamBound>,
) -> impl Iterator<Item = &'a syn::Path> {
    bounds.into_iter().filter_map(|bound| match bound {
        syn::TypeParamBound::Trait(bound) if bound.maybe.is_none() => Some(&bound.path),
        _ => None,
    })
}

impl Resolver {
    pub fn ty(&mut self, ty: &syn::Type) -> TypeId {
        let kind = match ty {
            syn::Type::Group(syn::TypeGroup { elem, .. }) | syn::Type::Paren(syn::TypeParen { elem, .. }) => {
                return self.ty(elem);
            }
            syn::Type::Path(syn::TypePath { qself: None, path, .. }) => match self.pieces.named_by(path) {
                Some(piece) => return self.ty(&syn::parse2(piece.clone()).unwrap_or(syn::Type::Verbatim(piece))),
                None => return self.type_at(path),
            },
            syn::Type::Path(_) | syn::Type::Macro(_) => TypeKind::Named,
            syn::Type::Tuple(tuple) => TypeKind::Tuple(tuple.elems.iter().map(|part| self.ty(part)).collect()),
            syn::Type::Array(array) => {
                TypeKind::Array { element: self.ty(&array.elem), length: self.integer_expr(&array.len) }
            }
            syn::Type::Slice(slice) if self.is_annotated() => TypeKind::Slice(self.ty(&slice.elem)),
            syn::Type::Reference(reference) => {
                let borrow = if reference.mutability.is_some() { Borrow::Mutable } else { Borrow::Shared };
                TypeKind::Reference(borrow, self.ty(&reference.elem))
            }
            syn::Type::ImplTrait(bounded) => match trait_paths(&bounded.bounds).find_map(target_of_into) {
                Some(target) => TypeKind::Into(self.ty(target)),
                None => TypeKind::Generic(ty.to_token_stream().to_string()),
            },
            syn::Type::TraitObject(_) if self.is_annotated() => TypeKind::Generic(ty.to_token_stream().to_string()),
            _ => TypeKind::Other,
        };
        self.add_type(kind, Site::of(ty), self.pieces.restored(ty.to_token_stream()))
    }

    pub fn kind_of(&mut self, ty: &syn::Type) -> &TypeKind {
        let id = self.ty(ty);
        &self.tree[id].kind
    }

    pub fn add_type(&mut self, kind: TypeKind, site: Site, tokens: TokenStream) -> TypeId {
        self.tree.types.push(Type { kind, site, tokens });
        TypeId(self.tree.types.len() - 1)
    }

    pub fn type_at(&mut self, path: &syn::Path) -> TypeId {
        let site = Site::of(path);
        if !self.is_annotated() {
            let kind = self.built_in_type(path).unwrap_or(TypeKind::Named);
            return self.add_type(kind, site, self.pieces.restored(path.to_token_stream()));
        }
        let (kind, tokens) = match self.type_of_context(path) {
            Some(known) => (self.tree[known].kind.clone(), self.tree[known].tokens.clone()),
            None if self.type_depth == MAX_DEPTH || self.tree.types.len() > MAX_TYPES => (TypeKind::Other, quote!(_)),
            None => {
                self.type_depth += 1;
                let found = self.type_of_scope(path);
                self.type_depth -= 1;
                found
            }
        };
        self.add_type(kind, site, tokens)
    }

    /// A type parameter, `Self` or an associated type.
    fn type_of_context(&mut self, path: &syn::Path) -> Option<TypeId> {
        let first = &path.segments[0].ident;
        let Some(GenericArgument::Type(owner)) = self.context.generic(first).filter(|_| path.leading_colon.is_none())
        else {
            return None;
        };
        let Some(associated) = path.segments.get(1) else { return Some(owner) };
        let of_impl = self.context.owner.filter(|_| first == "Self").map(|owner| self.tree.items[owner].clone());
        let declared = of_impl
            .as_ref()
            .and_then(|owner| Some((owner.scope, owner.types.iter().find(|(name, _)| *name == associated.ident)?)));
        Some(match declared {
            Some((scope, (_, ty))) if self.type_depth < MAX_DEPTH => {
                self.type_depth += 1;
                let ty = self.within(Context { scope, ..self.context.clone() }, |this| this.ty(ty));
                self.type_depth -= 1;
                ty
            }
            _ => self.add_type(TypeKind::Generic(path.to_token_stream().to_string()), Site::of(path), quote!(_)),
        })
    }

    fn type_of_scope(&mut self, path: &syn::Path) -> (TypeKind, TokenStream) {
        let spelled = self.spell(path);
        let kind = match self.tree.items.resolve(self.context.scope, path, Namespace::Types) {
            Meaning::Seen(ref seen @ Seen { entry: Entry::Type(id), length, .. }) if length == path.segments.len() => {
                self.confirm(seen);
                return self.type_of_item(id, &path.segments[length - 1]);
            }
            Meaning::Seen(_) => TypeKind::Named,
            Meaning::Unseen { names, .. } => self.unseen_type(path, &names, &spelled),
        };
        let names_a_generic = |(name, _): &(String, _)| crate::tokens::mentions(spelled.path.clone(), name);
        let is_nameable = self.context.is_that_of_root || !self.context.generics.iter().any(names_a_generic);
        match kind {
            TypeKind::Named if !is_nameable => (TypeKind::Unnameable, spelled.path),
            TypeKind::Float(_) | TypeKind::Integer(_) | TypeKind::Bool if self.built_in_name(path).is_some() => {
                (kind, path.to_token_stream())
            }
            _ => (kind, spelled.path),
        }
    }

    /// With its type arguments in place.
    pub fn type_of_item(&mut self, id: TypeItemId, written: &syn::PathSegment) -> (TypeKind, TokenStream) {
        let (item, mut given) = (self.tree.items[id].clone(), type_arguments(written).into_iter());
        let mut context = Context::new(item.scope);
        for parameter in &item.generics.params {
            let name = match parameter {
                syn::GenericParam::Type(parameter) => &parameter.ident,
                syn::GenericParam::Const(parameter) => &parameter.ident,
                syn::GenericParam::Lifetime(_) => continue,
            };
            let argument = self.generic_argument(given.next(), name, matches!(parameter, syn::GenericParam::Const(_)));
            context.generics.push((spelling(name), argument));
        }
        let holes = context.generics.iter().map(|_| quote!(_));
        let home = self.tree.items.home(Entry::Type(id)).unwrap_or_else(|| quote!(_));
        let tokens = if context.generics.is_empty() { home } else { quote!(#home<#(#holes),*>) };
        let kind = self.within(context, |this| match &item.kind {
            TypeItemKind::Alias(target) => this.kind_of(target).clone(),
            _ => {
                let of_variant = |variant| item.fields(variant).iter().map(|field| this.ty(&field.ty)).collect();
                let count = if let TypeItemKind::Enum(variants) = &item.kind { variants.len() } else { 1 };
                TypeKind::Item { id, fields: (0..count).map(of_variant).collect() }
            }
        });
        (kind, tokens)
    }

    /// One that is left out is inferred from values.
    pub fn generic_argument(
        &mut self,
        given: Option<&syn::GenericArgument>,
        name: &Ident,
        is_const: bool,
    ) -> GenericArgument {
        let inferred = format!("the {name} of another item");
        match (given, is_const) {
            (Some(syn::GenericArgument::Type(syn::Type::Infer(_))) | None, false) => {
                GenericArgument::Type(self.add_type(TypeKind::Generic(inferred), Site::of(name), quote!(_)))
            }
            (Some(syn::GenericArgument::Type(ty)), false) => GenericArgument::Type(self.ty(ty)),
            _ => {
                let value = given.filter(|_| is_const).and_then(|value| syn::parse2(value.to_token_stream()).ok());
                GenericArgument::Const(match value {
                    Some(value) => self.integer_expr(&value),
                    None => self.add(ExprKind::ConstParameter(inferred), Site::of(name)),
                })
            }
        }
    }

    fn unseen_type(&mut self, path: &syn::Path, names: &[String], spelled: &Spelled) -> TypeKind {
        if let Some(known) =
            self.aliased(path).filter(|known| known.to_token_stream().to_string() != path.to_token_stream().to_string())
        {
            return self.aliased_type(spelled, &known);
        }
        if self.real_names.contains(&spelled.path.to_string()) {
            self.assume(Assumption::Float(spelled.clone()));
            return TypeKind::Float(None);
        }
        let last = &path.segments[path.segments.len() - 1];
        let first_argument =
            if let Some(syn::GenericArgument::Type(first)) = type_arguments(last).first() { Some(first) } else { None };
        // These need no confirmation, since a value of any other type has no `Some` and no length.
        match first_argument {
            Some(inner) if last.ident == "Option" || last.ident.to_string().ends_with("Result") => {
                TypeKind::Optional(self.ty(inner))
            }
            Some(element) if last.ident == "Vec" => TypeKind::Slice(self.ty(element)),
            _ if self.built_in_name(path).is_some() => self.built_in_type(path).unwrap_or(TypeKind::Named),
            _ => self.vector_type(path, names).map_or(TypeKind::Named, TypeKind::Vector),
        }
    }

    fn aliased_type(&mut self, written: &Spelled, known: &syn::Path) -> TypeKind {
        let last = &known.segments[known.segments.len() - 1];
        let scalar =
            type_arguments(last).first().and_then(|scalar| Width::named(&scalar.to_token_stream().to_string()));
        let vector = VectorType::named(&last.ident.to_string())
            .map(|vector| VectorType { width: vector.width.or(scalar), ..vector });
        if let Some((vector, expected)) =
            vector.and_then(|vector| Some((vector, super::vectors::vector_path(vector, &[])?)))
        {
            self.assume(Assumption::SameType { written: written.clone(), expected });
            return TypeKind::Vector(vector);
        }
        if Width::named(&last.ident.to_string()).is_none() {
            return TypeKind::Named;
        }
        // Either width will do, since `cfg` often chooses.
        self.assume(Assumption::Float(written.clone()));
        TypeKind::Float(None)
    }

    fn built_in_name(&self, path: &syn::Path) -> Option<TypeKind> {
        let name = path.get_ident()?.to_string();
        let number = Width::named(&name)
            .map(|width| TypeKind::Float(Some(width)))
            .or(Primitive::named(&name).map(TypeKind::Integer));
        number.or((name == "bool").then_some(TypeKind::Bool))
    }

    fn built_in_type(&mut self, path: &syn::Path) -> Option<TypeKind> {
        if path.segments.last().is_some_and(|last| last.ident == "Interval" && last.arguments.is_none()) {
            self.assume(Assumption::IntervalType(path.clone()));
            return Some(TypeKind::Interval);
        }
        let kind = self.built_in_name(path)?;
        self.assume_primitive(&path.segments[0].ident);
        Some(kind)
    }

    pub fn assume_primitive(&mut self, name: &Ident) {
        let is_known = |known: &Assumption| matches!(known, Assumption::PrimitiveType(known) if known == name);
        if !self.tree.assumptions.iter().any(is_known) {
            self.assume(Assumption::PrimitiveType(name.clone()));
        }
    }

    pub fn mentions_integer(&self, ty: TypeId) -> bool {
        match &self.tree[ty].kind {
            TypeKind::Integer(_) => true,
            TypeKind::Tuple(parts) => parts.iter().any(|&part| self.mentions_integer(part)),
            TypeKind::Array { element, .. } => self.mentions_integer(*element),
            _ => false,
        }
    }
}
