//! Spells a path of one scope so that it means the same where code is generated.
//!
//! An inlined helper names things that only its own module imports. So each annotated module has a hidden
//! *mirror*, which exports them again by globs. A glob keeps each item's own visibility, and never fails.

use super::{Entry, Items, Namespace, ScopeId, ScopeKind};
use crate::tokens::spelling;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// The names that a module has without declaring them.
const EVERYWHERE: &str = "std core alloc libm glam nalgebra num num_traits f32 f64 bool char str i8 i16 i32 i64 i128 isize \
    u8 u16 u32 u64 u128 usize Option Some None Result Ok Err Vec Box String From Into Default Clone Copy Sized Send Sync PartialEq PartialOrd";

/// A path for generated code.
#[derive(Clone)]
pub struct Spelled {
    /// The globs of the blocks around it, which must be in scope.
    pub imports: TokenStream,
    pub path: TokenStream,
}

/// What a module's mirror exports.
pub struct Mirror {
    pub name: Ident,
    /// For each submodule of the mirror, the paths that it imports all of, as the module writes them.
    pub parts: Vec<(Ident, Vec<syn::Path>)>,
    /// The modules inside, with their mirrors' names.
    pub children: Vec<(Ident, Ident)>,
}

impl Spelled {
    pub fn plain(path: impl ToTokens) -> Self {
        Self { imports: TokenStream::new(), path: path.into_token_stream() }
    }
}

fn hidden(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

fn is_standard(path: &syn::Path) -> bool {
    path.segments.first().is_some_and(|first| first.ident == "std" || first.ident == "core")
}

/// `head` in place of the first segment's name.
fn continued(head: &TokenStream, path: &syn::Path) -> TokenStream {
    let (arguments, rest) = (&path.segments[0].arguments, path.segments.iter().skip(1));
    quote!(#head #arguments #(::#rest)*)
}

impl Items {
    pub fn spell(&self, scope: ScopeId, path: &syn::Path) -> Spelled {
        let (mut path, mut globs) = (path.clone(), Vec::new());
        for block in self.ancestors(scope).take_while(|&around| self[around].kind == ScopeKind::Block) {
            // An import may begin with another of the same block.
            for _ in 0..self[block].imports.len() {
                let first = spelling(&path.segments[0].ident);
                let Some((_, import)) = self[block].import(&first).filter(|_| path.leading_colon.is_none()) else {
                    break;
                };
                let is_its_own_start = import.segments[0].ident == first;
                path = syn::parse2(continued(&import.to_token_stream(), &path)).unwrap_or(path);
                if is_its_own_start {
                    break;
                }
            }
            let is_hidden = path.leading_colon.is_none() && self[block].declares(&spelling(&path.segments[0].ident));
            if is_hidden {
                return refused(&path, "generated code cannot name this item of a block; move it out of the function");
            }
            globs.extend(self[block].globs().filter(|glob| !self.is_seen_enum(block, glob)).map(|glob| (block, glob)));
        }
        let module = self.module_of(scope);
        if module != self.here && !globs.is_empty() && !is_standard(&path) {
            return self.through_globs(module, &path, &globs);
        }
        let globs = globs.iter().map(|(block, glob)| self.spell_import(*block, glob));
        Spelled { imports: quote!(#(#[allow(unused_imports)] use #globs::*;)*), path: self.in_module(module, &path) }
    }

    /// The path of a block's own glob, to which its other globs do not apply.
    fn spell_import(&self, block: ScopeId, glob: &syn::Path) -> TokenStream {
        let import = self[block].import(&spelling(&glob.segments[0].ident));
        let glob = import
            .and_then(|(_, import)| syn::parse2(continued(&import.to_token_stream(), glob)).ok())
            .unwrap_or_else(|| glob.clone());
        self.spell(self[block].parent.expect("a block has a parent"), &glob).path
    }

    /// A block's globs hide its module's names, so elsewhere it must be plain which of them has the name.
    fn through_globs(&self, module: ScopeId, path: &syn::Path, globs: &[(ScopeId, &syn::Path)]) -> Spelled {
        let first = spelling(&path.segments[0].ident);
        let is_of_constants = |(_, glob): &(ScopeId, &syn::Path)| {
            is_standard(glob) && glob.segments.last().is_some_and(|last| last.ident == "consts")
        };
        match globs {
            _ if !globs.iter().all(is_of_constants) => {
                refused(path, "a glob import may hide this name; import each name by itself")
            }
            [(_, glob)] if crate::known::Mathematical::named(&first).is_some() => {
                Spelled::plain(quote!(::#glob::#path))
            }
            _ => Spelled::plain(self.in_module(module, path)),
        }
    }

    fn is_seen_enum(&self, block: ScopeId, glob: &syn::Path) -> bool {
        let is_declared =
            |scope: ScopeId| glob.get_ident().and_then(|name| self[scope].entry(Namespace::Types, &spelling(name)));
        let entry = self
            .ancestors(block)
            .take_while(|&scope| scope != self.module_of(block))
            .chain([self.module_of(block)])
            .find_map(is_declared);
        matches!(entry, Some(Entry::Type(id)) if !self[id].variants().is_empty())
    }

    /// Whether a block has a glob whose names are out of sight.
    pub fn has_unseen_glob(&self, block: ScopeId) -> bool {
        self[block].globs().any(|glob| !self.is_seen_enum(block, glob))
    }

    /// Imports that bring in at least the traits and constants of another module's scope.
    pub fn imitation(&self, scope: ScopeId) -> TokenStream {
        let module = self.module_of(scope);
        if module == self.here {
            return TokenStream::new();
        }
        let (mirror, parts) = (self.mirror_path(module), self.mirror(module).parts.into_iter().map(|(name, _)| name));
        quote!(#(#[allow(unused_imports)] use #mirror::#parts::*;)*)
    }

    fn in_module(&self, module: ScopeId, path: &syn::Path) -> TokenStream {
        let (scope, first) = (&self[module], &path.segments[0].ident);
        let name = spelling(first);
        if module == self.here || path.leading_colon.is_some() || name == "$crate" {
            return path.to_token_stream();
        }
        let (mirror, rest) = (self.mirror_path(module), || syn::Path {
            leading_colon: None,
            segments: path.segments.iter().skip(1).cloned().collect(),
        });
        let head = match (&*name, scope.import(&name)) {
            ("crate", _) => {
                self[scope.source].route.as_ref().map_or_else(|| quote!(crate), |route| route.krate.clone())
            }
            ("self" | "super", _) if path.segments.len() == 1 => {
                return refused(path, "this module cannot be named from another").path;
            }
            ("self", _) => return self.in_module(module, &rest()),
            ("super", _) => match scope.parent {
                Some(parent) => return self.in_module(parent, &rest()),
                None => quote!(#mirror::parent),
            },
            (_, Some((_, import))) if is_standard(import) || import.segments.len() == 1 => {
                let leading = import.leading_colon.is_none().then(|| quote!(::));
                quote!(#leading #import)
            }
            (_, Some((index, import))) => {
                let (part, last) = (format_ident!("import{index}"), &import.segments[import.segments.len() - 1]);
                quote!(#mirror::#part::#last)
            }
            _ if scope.declares(&name) => return continued(&self.declared_in(module, first), path),
            _ if EVERYWHERE.split_whitespace().any(|known| known == name)
                || scope.globs().next().is_none() && !scope.has_unseen_items =>
            {
                first.to_token_stream()
            }
            _ if scope.globs().next().is_none() => return continued(&self.declared_in(module, first), path),
            _ => quote!(#mirror::globs::#first),
        };
        continued(&head, path)
    }

    /// The path of an item, by its declaration.
    pub fn home(&self, entry: Entry) -> Option<TokenStream> {
        let (name, scope) = self.declaration(entry)?;
        (self[scope].kind != ScopeKind::Block).then(|| self.declared_in(scope, name))
    }

    pub fn declared_in(&self, module: ScopeId, name: &Ident) -> TokenStream {
        if module == self.here {
            return quote!(self::#name);
        }
        let mirror = self.mirror_path(module);
        quote!(#mirror::items::#name)
    }

    fn mirror_name(&self, module: ScopeId) -> Ident {
        let source = &self[self[module].source];
        format_ident!("__enclose_{}_{}", source.key, module.0 - source.root.0)
    }

    pub fn mirror_path(&self, module: ScopeId) -> TokenStream {
        let name = self.mirror_name(module);
        if let Some(parent) = self[module].parent {
            let outer = self.mirror_path(parent);
            return quote!(#outer::#name);
        }
        match &self[self[module].source].route {
            Some(route) => {
                let module = &route.module;
                quote!(#module::#name)
            }
            None => {
                let ups = self.ancestors(self.here).skip(1).map(|_| quote!(super::));
                quote!(self::#(#ups)* #name)
            }
        }
    }

    pub fn mirror(&self, module: ScopeId) -> Mirror {
        let scope = &self[module];
        let mut parts =
            vec![(hidden("items"), vec![syn::parse_quote!(self)]), (hidden("globs"), scope.globs().cloned().collect())];
        parts.extend(scope.mentions_super.then(|| (hidden("parent"), vec![syn::parse_quote!(super)])));
        for (index, import) in scope.imports.iter().enumerate().filter(|(_, import)| import.name.is_some()) {
            let segments: syn::punctuated::Punctuated<_, _> =
                import.path.segments.iter().take(import.path.segments.len() - 1).cloned().collect();
            if !is_standard(&import.path) && !segments.is_empty() {
                parts.push((format_ident!("import{index}"), vec![syn::Path { segments, ..import.path.clone() }]));
            }
        }
        let child = |entry: &Entry| {
            let Entry::Module(inner) = entry else { return None };
            let ScopeKind::Module(name) = &self[*inner].kind else { return None };
            Some((name.clone(), self.mirror_name(*inner)))
        };
        Mirror { name: self.mirror_name(module), parts, children: scope.entries.values().filter_map(child).collect() }
    }
}

impl super::Scope {
    fn declares(&self, name: &str) -> bool {
        self.entry(Namespace::Types, name).or(self.entry(Namespace::Values, name)).is_some()
    }
}

/// It is an error only if generated code needs it.
fn refused(path: &syn::Path, message: &str) -> Spelled {
    Spelled::plain(crate::site::Site::of(path).error(message).into_compile_error())
}
