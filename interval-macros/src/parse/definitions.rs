//! Parses an annotated function, and each function and constant in sight that it may need.

use super::assumption::Assumption;
use super::names::{BindingKind, Bindings};
use super::resolver::{Context, GenericArgument, Resolver};
use super::tree::{Borrow, ExprId, ExprKind, Pattern, PatternKind, TypeId};
use super::types::{TypeKind, target_of_into, trait_paths};
use crate::items::{self, ConstantId, Entry, FunctionId, ImplId, Meaning, Namespace, ScopeId, Seen, Spelled};
use crate::site::Site;
use crate::tokens::{mentions, spelling};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::collections::BTreeSet;
use syn::{FnArg, Result, ReturnType};

/// The traits behind operators and conversions, with their modules in `core`.
const STANDARD_TRAITS: [(&str, &str); 4] = [
    ("ops", "Add Sub Mul Div Rem Neg AddAssign SubAssign MulAssign DivAssign RemAssign Index"),
    ("convert", "From Into"),
    ("cmp", "PartialEq"),
    ("default", "Default"),
];

pub struct Definition {
    pub name: Ident,
    /// With the receiver first, if there is one.
    pub parameters: Vec<(Pattern, TypeId)>,
    pub has_receiver: bool,
    pub result: Option<TypeId>,
    pub body: ExprId,
    /// Those of its `impl`, then its own.
    pub generics: Vec<GenericParameter>,
    pub own_generics: usize,
    pub owner: Option<Owner>,
    pub context: Confirmable,
    /// Whether generated code can hold a copy of it, from which rustc infers the types of literals.
    pub has_replica: bool,
    pub has_reports: bool,
    /// Whether it names `f32` or `f64`.
    pub mentions_float: bool,
    /// Whether a real in it may be behind a reference, whose methods a trait can take over.
    pub has_references: bool,
}

pub struct ConstantDefinition {
    pub ty: TypeId,
    pub value: ExprId,
    pub owner: Option<Owner>,
    pub context: Confirmable,
}

/// What must be confirmed if a definition is used.
pub struct Confirmable {
    pub scope: ScopeId,
    pub assumptions: Vec<Assumption>,
    /// The `use` items of its outermost block.
    pub imports: Vec<syn::ItemUse>,
    pub bindings: Bindings,
}

/// The `impl` of a definition.
#[derive(Clone)]
pub struct Owner {
    pub self_type: TypeId,
    /// The last name of its trait.
    pub trait_name: Option<String>,
    /// The path of that trait, for generated code.
    pub trait_path: Option<Spelled>,
    /// Whether that is one of Rust's own, rather than a trait in sight of the same name.
    pub is_standard: bool,
    /// `None` without a trait that generated code can name.
    pub head: Option<Head>,
}

/// The trait of an `impl`, taken apart.
#[derive(Clone)]
pub struct Head {
    /// Without its arguments.
    pub path: Spelled,
    /// An operator that names none has `Self`.
    pub arguments: Vec<TypeId>,
    /// Whether the `impl` has generics.
    pub is_generic: bool,
}

impl Owner {
    pub fn is_conversion(&self) -> bool {
        matches!(self.trait_name.as_deref(), Some("From" | "Into" | "TryFrom" | "TryInto"))
    }
}

pub struct GenericParameter {
    pub name: Ident,
    pub is_const: bool,
    /// The last name of each bound.
    pub bound_names: Vec<String>,
    /// Those without arguments, for generated code.
    pub plain_bounds: Vec<Spelled>,
    /// The members of the bounds that are in sight.
    pub seen_members: BTreeSet<String>,
    /// The `T` of a bound `Into<T>`.
    pub into: Option<TypeId>,
}

/// What the code so far may call or read.
#[derive(Default)]
pub struct Wanted {
    pub functions: BTreeSet<FunctionId>,
    pub constants: BTreeSet<ConstantId>,
    /// Methods and associated items, of whatever type.
    pub members: BTreeSet<String>,
}

impl GenericParameter {
    pub fn has_bound(&self, name: &str) -> bool {
        self.bound_names.iter().any(|bound| bound == name)
    }
}

impl Resolver {
    pub fn want(&mut self, member: &str) {
        self.wanted.members.insert(member.to_owned());
    }

    /// Parses all that is wanted, and all that this wants in turn.
    pub fn parse_wanted(&mut self) {
        loop {
            let (items, wanted) = (&self.tree.items, &self.wanted);
            let is_member =
                |owner: Option<ImplId>, name: &Ident| owner.is_some() && wanted.members.contains(&spelling(name));
            let functions = items
                .function_ids()
                .filter(|id| wanted.functions.contains(id) || is_member(items[*id].owner, &items[*id].signature.ident));
            let constants = items
                .constant_ids()
                .filter(|id| wanted.constants.contains(id) || is_member(items[*id].owner, &items[*id].name));
            let functions: Vec<_> = functions.filter(|id| !self.tree.functions.contains_key(id)).collect();
            let constants: Vec<_> = constants.filter(|id| !self.tree.constants.contains_key(id)).collect();
            if functions.is_empty() && constants.is_empty() {
                return;
            }
            functions.into_iter().for_each(|id| self.function(id, |_| {}));
            constants.into_iter().for_each(|id| self.constant(id));
        }
    }

    /// `with_parameters` runs where they are in scope.
    pub fn function(&mut self, id: FunctionId, with_parameters: impl FnOnce(&mut Self)) {
        let function = self.tree.items[id].clone();
        let (signature, is_root) = (&function.signature, self.root == Some(id));
        let context =
            Context { macros: function.macros.clone(), is_that_of_root: is_root, ..Context::new(function.scope) };
        let definition = self.within(context, |this| {
            let (first_binding, first_expr) = (this.tree.names.count(), this.tree.exprs.len());
            let (owner, mut generics) = this.owner(function.owner).unzip();
            function.default_of.iter().for_each(|seen| this.confirm(seen));
            let own = this.generics(&signature.generics);
            let (own_generics, mut generics) = (own.len(), generics.take().unwrap_or_default());
            generics.extend(own);
            this.has_replica = is_root && owner.is_none() && generics.is_empty() && is_replicable(signature);
            let types: Vec<_> = signature.inputs.iter().map(|input| this.type_of_parameter(input)).collect();
            let result = if let ReturnType::Type(_, result) = &signature.output { Some(this.ty(result)) } else { None };
            let parameters = signature.inputs.iter().map(|input| this.parameter(input)).zip(types).collect();
            with_parameters(this);
            let body = this.body(function.body.clone(), |this, tokens| {
                let block = this.pieces.parse_block(tokens)?;
                Ok(this.outermost_block(&block))
            });
            this.confirm_reports(first_expr);
            let (tokens, body_tokens) = (signature.to_token_stream(), &function.body);
            let tokens = crate::tokens::leaves(quote!(#tokens #body_tokens));
            let has_word = |words: &[&str]| tokens.iter().any(|token| words.contains(&&*token.to_string()));
            Definition {
                name: signature.ident.clone(),
                parameters,
                has_receiver: signature.receiver().is_some(),
                result,
                body,
                generics,
                own_generics,
                owner,
                context: this.confirmable(first_binding),
                has_replica: this.has_replica,
                has_reports: this.tree.exprs[first_expr..].iter().any(|expr| matches!(expr.kind, ExprKind::Report(_))),
                mentions_float: has_word(&["f32", "f64"]),
                has_references: has_word(&["&", "ref", "iter"]),
            }
        });
        self.tree.functions.insert(id, definition);
    }

    fn constant(&mut self, id: ConstantId) {
        let constant = self.tree.items[id].clone();
        let definition =
            self.within(Context { macros: constant.macros.clone(), ..Context::new(constant.scope) }, |this| {
                let first_binding = this.tree.names.count();
                let (owner, ty) = (this.owner(constant.owner).map(|(owner, _)| owner), this.ty(&constant.ty));
                constant.default_of.iter().for_each(|seen| this.confirm(seen));
                let value = this.body(constant.value.clone(), |this, tokens| {
                    let value = this.pieces.parse_expr(tokens)?;
                    Ok(this.expr_in(this.mentions_integer(ty), &value))
                });
                ConstantDefinition { ty, value, owner, context: this.confirmable(first_binding) }
            });
        self.tree.constants.insert(id, definition);
    }

    pub fn confirmable(&mut self, first_binding: usize) -> Confirmable {
        let (assumptions, imports) =
            (std::mem::take(&mut self.tree.assumptions), std::mem::take(&mut self.tree.imports));
        Confirmable {
            scope: self.context.scope,
            assumptions,
            imports,
            bindings: first_binding..self.tree.names.count(),
        }
    }

    /// Tokens that are not prepared yet.
    pub fn body(
        &mut self,
        tokens: TokenStream,
        parse: impl FnOnce(&mut Self, TokenStream) -> Result<ExprId>,
    ) -> ExprId {
        let parsed = super::tokens::prepare(tokens, &mut self.pieces).and_then(|prepared| parse(self, prepared));
        parsed.unwrap_or_else(|error| self.unsupported(&TokenStream::new(), error))
    }

    /// Brings `Self` and the generics of an `impl` into scope.
    fn owner(&mut self, id: Option<ImplId>) -> Option<(Owner, Vec<GenericParameter>)> {
        let Some(id) = id else { return self.unseen_owner() };
        let (owner, scope) = (self.tree.items[id].clone(), self.context.scope);
        (self.context.owner, self.context.scope) = (Some(id), owner.scope);
        let (generics, self_type) = (self.generics(&owner.generics), self.ty(&owner.self_type));
        self.context.generics.push(("Self".to_owned(), GenericArgument::Type(self_type)));
        let trait_name = owner.trait_path.as_ref().map(|path| spelling(&path.segments[path.segments.len() - 1].ident));
        let is_standard = owner.trait_path.as_ref().is_some_and(|path| self.is_standard_trait(path));
        let trait_path = owner.trait_path.as_ref().map(|path| self.spell(path));
        let head = self.head(&owner, self_type, is_standard);
        self.context.scope = scope;
        Some((Owner { self_type, trait_name, trait_path, is_standard, head }, generics))
    }

    fn head(&mut self, owner: &items::Impl, self_type: TypeId, is_standard: bool) -> Option<Head> {
        let path = owner.trait_path.as_ref().filter(|path| self.tree.items.is_nameable_trait(owner.scope, path))?;
        let last = &path.segments[path.segments.len() - 1];
        let argument = |argument: &syn::GenericArgument| {
            if let syn::GenericArgument::Type(ty) = argument { Some(self.ty(ty)) } else { None }
        };
        let arguments = match &last.arguments {
            syn::PathArguments::AngleBracketed(list) => list.args.iter().map(argument).collect::<Option<_>>()?,
            _ if is_standard && last.ident != "Neg" && last.ident != "Default" => vec![self_type],
            _ => Vec::new(),
        };
        let path = self.spell(&super::paths::without_arguments(path));
        Some(Head { path, arguments, is_generic: !owner.generics.params.is_empty() })
    }

    /// A method that is annotated alone has a `Self` too, which generated code can name.
    fn unseen_owner(&mut self) -> Option<(Owner, Vec<GenericParameter>)> {
        if !(self.context.is_that_of_root && self.root_is_member) {
            return None;
        }
        let self_type = self.add_type(TypeKind::Named, Site::whole_macro(), quote!(Self));
        self.context.generics.push(("Self".to_owned(), GenericArgument::Type(self_type)));
        Some((Owner { self_type, trait_name: None, trait_path: None, is_standard: false, head: None }, Vec::new()))
    }

    fn is_standard_trait(&mut self, path: &syn::Path) -> bool {
        let Meaning::Unseen { names, has_doubt } = self.tree.items.resolve(self.context.scope, path, Namespace::Types)
        else {
            return false;
        };
        let name = &names[names.len() - 1];
        let Some((module, _)) = STANDARD_TRAITS.iter().find(|(_, traits)| traits.split(' ').any(|own| own == name))
        else {
            return false;
        };
        let is_in_prelude = names.len() == 1 && *module != "ops";
        if !is_in_prelude && (has_doubt || !matches!(&*names[0], "std" | "core")) {
            let [module, name] = [module, &**name].map(|name| Ident::new(name, proc_macro2::Span::call_site()));
            let written = self.spell(&super::paths::without_arguments(path));
            self.assume(Assumption::SameItem { written, expected: quote!(::core::#module::#name) });
        }
        true
    }

    /// Brings them into scope.
    fn generics(&mut self, generics: &syn::Generics) -> Vec<GenericParameter> {
        let mut names = Vec::new();
        for parameter in &generics.params {
            let (name, argument) = match parameter {
                syn::GenericParam::Type(syn::TypeParam { ident, .. }) => (
                    ident,
                    GenericArgument::Type(self.add_type(
                        TypeKind::Generic(spelling(ident)),
                        Site::of(ident),
                        quote!(#ident),
                    )),
                ),
                syn::GenericParam::Const(syn::ConstParam { ident, .. }) => (
                    ident,
                    GenericArgument::Const(self.add(ExprKind::ConstParameter(spelling(ident)), Site::of(ident))),
                ),
                syn::GenericParam::Lifetime(_) => continue,
            };
            self.context.generics.push((spelling(name), argument));
            names.push((name, matches!(argument, GenericArgument::Const(_))));
        }
        names
            .into_iter()
            .map(|(name, is_const)| self.generic_parameter(name, is_const, &bounds_of(name, generics)))
            .collect()
    }

    fn generic_parameter(&mut self, name: &Ident, is_const: bool, bounds: &[&syn::Path]) -> GenericParameter {
        let is_plain = |bound: &&&syn::Path| bound.segments.iter().all(|segment| segment.arguments.is_none());
        let mut pending: Vec<_> = bounds.iter().map(|&bound| (self.context.scope, bound.clone())).collect();
        let (mut bound_names, mut seen_members) = (Vec::new(), BTreeSet::new());
        while let Some((scope, bound)) = pending.pop().filter(|_| bound_names.len() < crate::limits::MAX_ELEMENTS) {
            bound_names.push(spelling(&bound.segments[bound.segments.len() - 1].ident));
            if let Meaning::Seen(Seen { entry: Entry::Trait(id), .. }) =
                self.tree.items.resolve(scope, &bound, Namespace::Types)
            {
                let items::Trait { scope, supertraits, members, .. } = &*self.tree.items[id];
                seen_members.extend(members.iter().map(spelling));
                pending.extend(supertraits.iter().map(|path| (*scope, path.clone())));
            }
        }
        GenericParameter {
            name: name.clone(),
            is_const,
            bound_names,
            plain_bounds: bounds.iter().filter(is_plain).map(|bound| self.spell(bound)).collect(),
            seen_members,
            into: bounds.iter().find_map(|bound| target_of_into(bound)).map(|target| self.ty(target)),
        }
    }

    fn type_of_parameter(&mut self, input: &FnArg) -> TypeId {
        let receiver = match input {
            FnArg::Typed(typed) => return self.ty(&typed.ty),
            FnArg::Receiver(receiver) => receiver,
        };
        let own = self.type_at(&Ident::new("Self", receiver.self_token.span).into());
        match &receiver.kind {
            syn::ReceiverKind::Reference(_, _, mutability) => {
                let borrow = if mutability.is_some() { Borrow::Mutable } else { Borrow::Shared };
                self.add_type(TypeKind::Reference(borrow, own), Site::of(receiver), quote!(&Self))
            }
            syn::ReceiverKind::Typed(_, ty) => self.ty(ty),
            _ => own,
        }
    }

    fn parameter(&mut self, input: &FnArg) -> Pattern {
        match input {
            FnArg::Typed(typed) => self.pattern(&typed.pat, BindingKind::Parameter),
            FnArg::Receiver(receiver) => {
                let binding =
                    self.tree.names.declare(&Ident::new("self", receiver.self_token.span), BindingKind::Receiver);
                let kind = PatternKind::Bind { binding, borrow: None, is_mutable: receiver.mutability.is_some() };
                Pattern { kind, site: Site::of(receiver), tokens: quote!(self) }
            }
        }
    }
}

/// Those beside it, and those in the `where` clause.
fn bounds_of<'a>(name: &Ident, generics: &'a syn::Generics) -> Vec<&'a syn::Path> {
    let beside =
        generics.type_params().filter(|parameter| parameter.ident == *name).flat_map(|parameter| &parameter.bounds);
    let in_clause =
        generics.where_clause.iter().flat_map(|clause| &clause.predicates).filter_map(|predicate| match predicate {
            syn::WherePredicate::Type(predicate) if *name == predicate.bounded_ty.to_token_stream().to_string() => {
                Some(&predicate.bounds)
            }
            _ => None,
        });
    trait_paths(beside.chain(in_clause.flatten())).collect()
}

/// Whether a closure can have this signature.
pub fn is_replicable(signature: &syn::Signature) -> bool {
    signature.generics.params.is_empty() && !mentions(signature.to_token_stream(), "impl")
}
