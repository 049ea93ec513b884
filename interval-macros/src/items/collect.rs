//! Enters items into their scopes.

use super::cfg::{is_absent, keep_present};
use super::shallow::{Bodies, is_mark};
use super::*;
use crate::limits::{MAX_EXPANSION_DEPTH, MAX_EXPANSIONS};
use crate::tokens::{mentions, spelling};
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::{Attribute, ImplItem, Item, Meta, Result, TraitItem, UseTree};

struct Collector<'a> {
    items: &'a mut Items,
    bodies: Bodies,
    scope: ScopeId,
    /// What the attributes around the item at hand pass down.
    options: Options,
    expansion_depth: usize,
}

impl Items {
    /// Adds an annotated function, `impl` or `mod`. A function that stands alone counts as marked.
    pub fn add_source(
        &mut self,
        item: TokenStream,
        options: TokenStream,
        key: String,
        route: Option<Route>,
    ) -> Result<()> {
        let (options, mut bodies) = (Options::of_attribute(options)?, Bodies::default());
        let (parsed, mentions_super) = (bodies.parse(item.clone())?, mentions(item, "super"));
        let (kind, contents) = match &parsed[..] {
            [Item::Mod(syn::ItemMod { ident, content: Some((_, contents)), .. })] => {
                (ScopeKind::Module(ident.clone()), contents)
            }
            _ => (ScopeKind::Outside, &parsed),
        };
        let source = SourceId(self.sources.len());
        let root = self.add_scope(Scope { mentions_super, ..Scope::new(kind, None, source) });
        self.sources.push(Rc::new(Source { root, options: options.clone(), key, route }));
        let mut collector = Collector { items: self, bodies, scope: root, options, expansion_depth: 0 };
        if let [Item::Fn(alone)] = &parsed[..] {
            let function = collector.function(&[], &alone.vis, &alone.sig, &alone.block, None);
            let mark = Some(Ok(collector.options));
            self.functions.push(Rc::new(Function { mark, ..function }));
        } else {
            collector.all(contents);
        }
        Ok(())
    }

    /// Adds the items that a block declares, and gives its scope.
    pub fn add_block(&mut self, parent: ScopeId, items: TokenStream, macros: Macros) -> Result<ScopeId> {
        let mut bodies = Bodies::default();
        let parsed = bodies.parse(items)?;
        let scope = self.add_scope(Scope { macros, ..Scope::new(ScopeKind::Block, Some(parent), self[parent].source) });
        Collector { items: self, bodies, scope, options: Options::default(), expansion_depth: 0 }.all(&parsed);
        Ok(scope)
    }

    fn add_scope(&mut self, scope: Scope) -> ScopeId {
        self.scopes.push(Rc::new(scope));
        ScopeId(self.scopes.len() - 1)
    }

    /// Gives each `impl` of a trait in sight the defaults that it does not replace.
    pub fn add_default_methods(&mut self) {
        for (index, owner) in self.impls.clone().iter().enumerate() {
            let meaning = owner.trait_path.as_ref().map(|path| self.resolve(owner.scope, path, Namespace::Types));
            let Some(Meaning::Seen(seen @ Seen { entry: Entry::Trait(id), .. })) = meaning else { continue };
            // Any default may be replaced there.
            if owner.has_unseen_members {
                continue;
            }
            for default in &self[id].clone().default_constants {
                let (owner, default_of) = (Some(ImplId(index)), Some(seen.clone()));
                if !self.constants.iter().any(|own| own.owner == owner && own.name == default.name) {
                    self.constants.push(Rc::new(Constant { owner, default_of, ..default.clone() }));
                }
            }
            let own = self.functions.iter().filter(|function| function.owner == Some(ImplId(index)));
            let replaced: BTreeSet<_> = own.map(|function| function.signature.ident.clone()).collect();
            for default in
                self[id].clone().defaults.iter().filter(|default| !replaced.contains(&default.signature.ident))
            {
                let (owner, default_of) = (Some(ImplId(index)), Some(seen.clone()));
                self.functions.push(Rc::new(Function { owner, default_of, ..default.clone() }));
            }
        }
    }
}

impl Scope {
    fn new(kind: ScopeKind, parent: Option<ScopeId>, source: SourceId) -> Self {
        let (entries, imports, macros) = Default::default();
        Self { kind, parent, source, entries, imports, macros, has_unseen_items: false, mentions_super: false }
    }
}

impl Collector<'_> {
    fn scope(&mut self) -> &mut Scope {
        Rc::make_mut(&mut self.items.scopes[self.scope.0])
    }

    fn declare(&mut self, namespace: Namespace, name: &Ident, entry: Entry) {
        self.scope().entries.insert((namespace, spelling(name)), entry);
    }

    fn all(&mut self, items: &[Item]) {
        items.iter().filter(|item| !is_absent(item)).for_each(|item| self.item(item));
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::Fn(item) => {
                let function = self.function(&item.attrs, &item.vis, &item.sig, &item.block, None);
                // Another attribute macro may rewrite its body.
                let is_plain = item.attrs.iter().all(leaves_item_alone) || function.mark.is_some();
                let entry =
                    if is_plain { Entry::Function(FunctionId(self.items.functions.len())) } else { Entry::Unseen };
                self.items.functions.push(Rc::new(function));
                self.declare(Namespace::Values, &item.sig.ident, entry);
            }
            Item::Const(item) => self.constant(&item.ident, &item.ty, &item.expr, None),
            Item::Static(item) if matches!(item.mutability, syn::StaticMutability::None) => {
                self.constant(&item.ident, &item.ty, &item.expr, None);
            }
            Item::Static(item) => self.declare(Namespace::Values, &item.ident, Entry::Unseen),
            Item::Struct(item) => {
                let kind = TypeItemKind::Struct(present(&item.fields));
                let entry = self.type_item(&item.attrs, &item.vis, &item.ident, &item.generics, kind);
                if !matches!(item.fields, syn::Fields::Named(_)) {
                    self.declare(Namespace::Values, &item.ident, entry);
                }
            }
            Item::Enum(item) => {
                let variants = item.variants.iter().filter(|variant| !is_absent(variant));
                let variants =
                    variants.map(|variant| syn::Variant { fields: present(&variant.fields), ..variant.clone() });
                self.type_item(
                    &item.attrs,
                    &item.vis,
                    &item.ident,
                    &item.generics,
                    TypeItemKind::Enum(variants.collect()),
                );
            }
            Item::Type(item) => {
                self.type_item(
                    &item.attrs,
                    &item.vis,
                    &item.ident,
                    &item.generics,
                    TypeItemKind::Alias(item.ty.clone()),
                );
            }
            Item::Impl(item) => self.with_options(&item.attrs, |this| this.implementation(item)),
            Item::Trait(item) => self.trait_item(item),
            Item::Mod(item) => self.with_options(&item.attrs, |this| this.module(item)),
            Item::Use(item) => {
                let root = syn::Path { leading_colon: item.leading_colon, segments: Default::default() };
                self.imports(&item.tree, root);
            }
            Item::Macro(item) => self.macro_item(item),
            Item::Union(item) => self.declare(Namespace::Types, &item.ident, Entry::Unseen),
            Item::ExternCrate(item) if item.rename.is_none() => {}
            _ => self.scope().has_unseen_items = true,
        }
    }

    /// A mark that a macro has written is an attribute of its own.
    fn mark(&self, attributes: &[Attribute]) -> Option<Result<Options>> {
        let is_ours = self.expansion_depth == 0 && self.items[self.scope].kind != ScopeKind::Block;
        let mark = attributes.iter().find(|attribute| is_ours && is_mark(attribute.path()))?;
        let tokens = if let Meta::List(list) = &mark.meta { list.tokens.clone() } else { TokenStream::new() };
        Some(Options::of_attribute(tokens).map(|options| options.within(&self.options)))
    }

    fn with_options(&mut self, attributes: &[Attribute], collect: impl FnOnce(&mut Self)) {
        let inner = self.mark(attributes).and_then(Result::ok).unwrap_or_else(|| self.options.clone());
        let outer = std::mem::replace(&mut self.options, inner);
        collect(self);
        self.options = outer;
    }

    fn function(
        &self,
        attributes: &[Attribute],
        visibility: &syn::Visibility,
        signature: &syn::Signature,
        block: &syn::Block,
        owner: Option<ImplId>,
    ) -> Function {
        let mut signature = signature.clone();
        keep_present(&mut signature.inputs);
        Function {
            scope: self.scope,
            owner,
            visibility: visibility.clone(),
            signature,
            body: self.bodies.original(block),
            macros: self.items[self.scope].macros.clone(),
            mark: self.mark(attributes),
            default_of: None,
        }
    }

    fn constant(&mut self, name: &Ident, ty: &syn::Type, value: &syn::Expr, owner: Option<ImplId>) {
        if owner.is_none() {
            self.declare(Namespace::Values, name, Entry::Constant(ConstantId(self.items.constants.len())));
        }
        self.items.constants.push(Rc::new(Constant { owner, ..self.free_constant(name, ty, value) }));
    }

    fn free_constant(&self, name: &Ident, ty: &syn::Type, value: &syn::Expr) -> Constant {
        Constant {
            scope: self.scope,
            owner: None,
            name: name.clone(),
            ty: ty.clone(),
            value: self.bodies.original(value),
            macros: self.items[self.scope].macros.clone(),
            default_of: None,
        }
    }

    fn type_item(
        &mut self,
        attributes: &[Attribute],
        visibility: &syn::Visibility,
        name: &Ident,
        generics: &syn::Generics,
        kind: TypeItemKind,
    ) -> Entry {
        let words_in = |name: &'static str| {
            let lists = attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
            lists.flat_map(|list| crate::tokens::leaves(list.meta.to_token_stream())).map(|token| token.to_string())
        };
        let entry = Entry::Type(TypeItemId(self.items.types.len()));
        self.items.types.push(Rc::new(TypeItem {
            scope: self.scope,
            name: name.clone(),
            visibility: visibility.clone(),
            generics: generics.clone(),
            kind,
            derives: words_in("derive").collect(),
            is_packed: words_in("repr").any(|word| word == "packed"),
        }));
        self.declare(Namespace::Types, name, entry);
        entry
    }

    fn implementation(&mut self, item: &syn::ItemImpl) {
        let (owner, mut types) = (ImplId(self.items.impls.len()), Vec::new());
        let has_unseen_members = !self.members(&item.items, owner, &mut types);
        self.items.impls.push(Rc::new(Impl {
            scope: self.scope,
            generics: item.generics.clone(),
            self_type: (*item.self_ty).clone(),
            trait_path: item.trait_.as_ref().map(|(path, _)| path.clone()),
            types,
            has_unseen_members,
        }));
    }

    /// Gives whether all of them are in sight.
    fn members(&mut self, members: &[ImplItem], owner: ImplId, types: &mut Vec<(Ident, syn::Type)>) -> bool {
        let mut are_seen = true;
        for member in members.iter().filter(|member| !is_absent(member)) {
            match member {
                ImplItem::Fn(item) => {
                    let mut function = self.function(&item.attrs, &item.vis, &item.sig, &item.block, Some(owner));
                    if function.mark.is_none() && !item.attrs.iter().all(leaves_item_alone) {
                        function.body = rewritten_body(&item.sig.ident);
                    }
                    self.items.functions.push(Rc::new(function));
                }
                ImplItem::Const(item) => self.constant(&item.ident, &item.ty, &item.expr, Some(owner)),
                ImplItem::Type(item) => types.push((item.ident.clone(), item.ty.clone())),
                ImplItem::Macro(item) => {
                    let mut is_seen = false;
                    self.expand(
                        &item.mac,
                        |tokens| quote::quote!(impl Any { #tokens }),
                        |this, items| {
                            if let [Item::Impl(expanded)] = items {
                                is_seen = this.members(&expanded.items, owner, types);
                            }
                        },
                    );
                    are_seen &= is_seen;
                }
                _ => are_seen = false,
            }
        }
        are_seen
    }

    fn trait_item(&mut self, item: &syn::ItemTrait) {
        let (mut members, mut defaults, mut default_constants) = (Vec::new(), Vec::new(), Vec::new());
        let mut taking_self = Vec::new();
        for member in item.items.iter().filter(|member| !is_absent(member)) {
            match member {
                TraitItem::Fn(function) => {
                    taking_self.extend(function.sig.inputs.iter().any(is_self).then(|| function.sig.ident.clone()));
                    members.push(function.sig.ident.clone());
                    let default = |block| self.function(&function.attrs, &item.vis, &function.sig, block, None);
                    defaults.extend(function.default.as_ref().map(default));
                }
                TraitItem::Const(constant) => {
                    members.push(constant.ident.clone());
                    let default =
                        |(_, value): &(_, syn::Expr)| self.free_constant(&constant.ident, &constant.ty, value);
                    default_constants.extend(constant.default.as_ref().map(default));
                }
                _ => {}
            }
        }
        let path_of = |bound: &syn::TypeParamBound| {
            if let syn::TypeParamBound::Trait(bound) = bound { Some(bound.path.clone()) } else { None }
        };
        let supertraits = item.supertraits.iter().filter_map(path_of).collect();
        self.declare(Namespace::Types, &item.ident, Entry::Trait(TraitId(self.items.traits.len())));
        self.items.traits.push(Rc::new(Trait {
            scope: self.scope,
            name: item.ident.clone(),
            visibility: item.vis.clone(),
            supertraits,
            members,
            taking_self,
            defaults,
            default_constants,
        }));
    }

    fn module(&mut self, item: &syn::ItemMod) {
        let (outer, around) = (self.scope, self.items[self.scope].clone());
        let Some((_, contents)) =
            item.content.as_ref().filter(|_| around.kind != ScopeKind::Block && self.expansion_depth == 0)
        else {
            return self.declare(Namespace::Types, &item.ident, Entry::Unseen);
        };
        let scope = Scope::new(ScopeKind::Module(item.ident.clone()), Some(outer), around.source);
        let inner = self.items.add_scope(Scope { macros: around.macros.clone(), ..scope });
        self.declare(Namespace::Types, &item.ident, Entry::Module(inner));
        self.scope = inner;
        self.all(contents);
        self.scope = outer;
        if item.attrs.iter().any(|attribute| attribute.path().is_ident("macro_use")) {
            self.scope().macros = self.items[inner].macros.clone();
        }
    }

    fn imports(&mut self, tree: &UseTree, mut path: syn::Path) {
        let (last, name) = match tree {
            UseTree::Path(step) => {
                path.segments.push(step.ident.clone().into());
                return self.imports(&step.tree, path);
            }
            UseTree::Group(group) => return group.items.iter().for_each(|tree| self.imports(tree, path.clone())),
            UseTree::Glob(_) => return self.scope().imports.push(Import { name: None, path }),
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(spelling(&rename.rename))),
        };
        if last != "self" || path.segments.is_empty() {
            path.segments.push(last.clone().into());
        }
        let name = name.unwrap_or_else(|| spelling(&path.segments[path.segments.len() - 1].ident));
        self.scope().imports.push(Import { name: Some(name), path });
    }

    fn macro_item(&mut self, item: &syn::ItemMacro) {
        match &item.ident {
            Some(name) => {
                self.scope().macros.push(Rc::new(MacroRules { name: name.clone(), rules: item.mac.tokens.clone() }))
            }
            None => self.expand(&item.mac, |tokens| tokens, |this, items| this.all(items)),
        }
    }

    /// `as_items` makes items of what the macro gives.
    fn expand(
        &mut self,
        invocation: &syn::Macro,
        as_items: fn(TokenStream) -> TokenStream,
        collect: impl FnOnce(&mut Self, &[Item]),
    ) {
        let macros = self.scope().macros.clone();
        let is_within_limits = self.expansion_depth < MAX_EXPANSION_DEPTH && self.items.expansions < MAX_EXPANSIONS;
        let definition = macros.iter().rev().find(|known| invocation.path.is_ident(&known.name) && is_within_limits);
        self.items.expansions += 1;
        let tokens =
            definition.and_then(|known| known.expand(invocation, self.items.expansions, &BTreeSet::new()).ok());
        // A `cfg` that the macro has put together is not decided.
        match tokens
            .filter(|tokens| super::cfg::undecided(tokens).is_none())
            .map(|tokens| self.bodies.parse(as_items(tokens)))
        {
            Some(Ok(items)) => {
                self.expansion_depth += 1;
                collect(self, &items);
                self.expansion_depth -= 1;
            }
            _ => self.scope().has_unseen_items = true,
        }
    }
}

fn present(fields: &syn::Fields) -> syn::Fields {
    let mut fields = fields.clone();
    match &mut fields {
        syn::Fields::Named(fields) => keep_present(&mut fields.named),
        syn::Fields::Unnamed(fields) => keep_present(&mut fields.unnamed),
        syn::Fields::Unit => {}
    }
    fields
}

/// Whether it is one of the compiler's own attributes, or a tool's.
fn leaves_item_alone(attribute: &Attribute) -> bool {
    const INERT: &str = "doc inline cold must_use allow warn deny forbid expect deprecated track_caller no_mangle \
        export_name unsafe target_feature cfg_attr rustfmt clippy diagnostic enclose tight_interval mutants instrument tracing";
    INERT.split_whitespace().any(|name| attribute.path().segments[0].ident == name)
}

fn rewritten_body(name: &Ident) -> TokenStream {
    let message = "another attribute may rewrite this function; give it `#[enclose]` if its body holds as written";
    quote::quote_spanned!(name.span()=> { compile_error!(#message) })
}

/// Whether it is the receiver, a `Self` or a reference to one.
fn is_self(parameter: &syn::FnArg) -> bool {
    let syn::FnArg::Typed(parameter) = parameter else { return true };
    let ty = if let syn::Type::Reference(reference) = &*parameter.ty { &reference.elem } else { &parameter.ty };
    matches!(&**ty, syn::Type::Path(ty) if ty.qself.is_none() && ty.path.is_ident("Self"))
}
