//! The items that an attribute can see: those of its own `mod` or `impl`, and of the modules in `with`.
//!
//! Nothing here looks into a function's body.

pub mod cfg;
mod collect;
mod implementations;
mod macro_rules;
mod options;
mod resolve;
mod route;
mod shallow;

pub use implementations::Presence;
pub use macro_rules::{MacroRules, original, without_suffix};
pub use options::{Length, Options, split};
pub use resolve::{Meaning, Seen};
pub use route::{Mirror, Spelled};
pub use shallow::{items_in, keyword, opened};

use proc_macro2::{Ident, TokenStream};
use std::collections::BTreeMap;
use std::ops::Index;
use std::rc::Rc;

/// It is cheap to clone, since each function adds the items of its own blocks.
#[derive(Clone, Default)]
pub struct Items {
    scopes: Vec<Rc<Scope>>,
    pub functions: Vec<Rc<Function>>,
    types: Vec<Rc<TypeItem>>,
    constants: Vec<Rc<Constant>>,
    impls: Vec<Rc<Impl>>,
    traits: Vec<Rc<Trait>>,
    pub sources: Vec<Rc<Source>>,
    /// The scope into which code is generated.
    pub here: ScopeId,
    /// How many of the user's macros have been expanded.
    pub expansions: usize,
}

macro_rules! identifiers {
    ($($Id:ident => $list:ident: $Item:ty,)*) => {$(
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $Id(pub usize);

        impl Index<$Id> for Items {
            type Output = Rc<$Item>;

            fn index(&self, id: $Id) -> &Rc<$Item> {
                &self.$list[id.0]
            }
        }
    )*};
}

identifiers! {
    ScopeId => scopes: Scope,
    FunctionId => functions: Function,
    TypeItemId => types: TypeItem,
    ConstantId => constants: Constant,
    ImplId => impls: Impl,
    TraitId => traits: Trait,
    SourceId => sources: Source,
}

/// What one attribute stands on. The first is that of the attribute at hand.
pub struct Source {
    pub root: ScopeId,
    pub options: Options,
    /// Makes the names of its hidden items unique.
    pub key: String,
    /// How a source in `with` is reached.
    pub route: Option<Route>,
}

#[derive(Clone)]
pub struct Route {
    /// The module, from where the attribute at hand stands.
    pub module: TokenStream,
    /// Its `$crate`.
    pub krate: TokenStream,
    /// The names in the path by which `with` gave it.
    pub names: Vec<String>,
}

#[derive(Clone)]
pub struct Scope {
    pub kind: ScopeKind,
    pub parent: Option<ScopeId>,
    pub source: SourceId,
    entries: BTreeMap<(Namespace, String), Entry>,
    imports: Vec<Import>,
    /// Whether a macro that is out of sight may declare more.
    has_unseen_items: bool,
    mentions_super: bool,
    /// Those in scope at its end.
    macros: Macros,
}

#[derive(Clone, PartialEq)]
pub enum ScopeKind {
    /// What lies around an annotated function or `impl`.
    Outside,
    Module(Ident),
    Block,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Namespace {
    Types,
    Values,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    Function(FunctionId),
    Constant(ConstantId),
    Type(TypeItemId),
    Variant(TypeItemId, usize),
    Trait(TraitId),
    Module(ScopeId),
    /// It is declared, but its contents are out of sight.
    Unseen,
}

#[derive(Clone)]
struct Import {
    /// `None` for a glob.
    name: Option<String>,
    path: syn::Path,
}

/// The latest definition of each name is last.
pub type Macros = Vec<Rc<MacroRules>>;

#[derive(Clone)]
pub struct Function {
    pub scope: ScopeId,
    pub owner: Option<ImplId>,
    pub visibility: syn::Visibility,
    pub signature: syn::Signature,
    pub body: TokenStream,
    pub macros: Macros,
    /// Its options, if it is to get bounds.
    pub mark: Option<syn::Result<Options>>,
    /// The trait whose default it is, and how the `impl` names that.
    pub default_of: Option<Seen>,
}

pub struct TypeItem {
    pub scope: ScopeId,
    pub name: Ident,
    pub visibility: syn::Visibility,
    pub generics: syn::Generics,
    pub kind: TypeItemKind,
    pub derives: Vec<String>,
    pub is_packed: bool,
}

pub enum TypeItemKind {
    Struct(syn::Fields),
    Enum(Vec<syn::Variant>),
    Alias(Box<syn::Type>),
}

#[derive(Clone)]
pub struct Constant {
    pub scope: ScopeId,
    pub owner: Option<ImplId>,
    pub name: Ident,
    pub ty: syn::Type,
    pub value: TokenStream,
    pub macros: Macros,
    /// The trait whose default it is, and how the `impl` names that.
    pub default_of: Option<Seen>,
}

pub struct Impl {
    pub scope: ScopeId,
    pub generics: syn::Generics,
    pub self_type: syn::Type,
    pub trait_path: Option<syn::Path>,
    pub types: Vec<(Ident, syn::Type)>,
    /// Whether a macro that is out of sight may declare more.
    has_unseen_members: bool,
}

pub struct Trait {
    pub scope: ScopeId,
    pub name: Ident,
    visibility: syn::Visibility,
    pub supertraits: Vec<syn::Path>,
    /// The names of all its functions and constants.
    pub members: Vec<Ident>,
    /// Those of its functions that have a receiver, or a parameter of the type `Self` or a reference to it.
    taking_self: Vec<Ident>,
    defaults: Vec<Function>,
    default_constants: Vec<Constant>,
}

impl Items {
    pub fn function_ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.functions.len()).map(FunctionId)
    }

    pub fn constant_ids(&self) -> impl Iterator<Item = ConstantId> + use<> {
        (0..self.constants.len()).map(ConstantId)
    }

    pub fn type_ids(&self) -> impl Iterator<Item = TypeItemId> + use<> {
        (0..self.types.len()).map(TypeItemId)
    }

    /// The scope itself, then each around it.
    pub fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self[scope].parent)
    }

    /// The nearest scope that is no block.
    pub fn module_of(&self, scope: ScopeId) -> ScopeId {
        self.ancestors(scope).find(|&scope| self[scope].kind != ScopeKind::Block).expect("a block has a parent")
    }

    /// The module at a path of names below the first source.
    pub fn descendant(&self, names: &[Ident]) -> Option<ScopeId> {
        names.iter().try_fold(self.sources[0].root, |scope, name| {
            match self[scope].entry(Namespace::Types, &crate::tokens::spelling(name))? {
                Entry::Module(inner) => Some(inner),
                _ => None,
            }
        })
    }

    /// Whether code generated here can name what is private to that scope.
    pub fn is_within(&self, scope: ScopeId) -> bool {
        self.ancestors(self.here).any(|around| around == self.module_of(scope))
    }
}

impl Scope {
    pub fn entry(&self, namespace: Namespace, name: &str) -> Option<Entry> {
        self.entries.get(&(namespace, name.to_owned())).copied()
    }

    /// Whether it declares a value of this name, or imports the name.
    pub fn has_value(&self, name: &str) -> bool {
        self.entry(Namespace::Values, name).is_some() || self.import(name).is_some()
    }

    fn import(&self, name: &str) -> Option<(usize, &syn::Path)> {
        let index = self.imports.iter().position(|import| import.name.as_deref() == Some(name))?;
        Some((index, &self.imports[index].path))
    }

    fn globs(&self) -> impl Iterator<Item = &syn::Path> {
        self.imports.iter().filter(|import| import.name.is_none()).map(|import| &import.path)
    }
}

impl TypeItem {
    pub fn derives(&self, name: &str) -> bool {
        self.derives.iter().any(|derived| derived == name)
    }

    /// The fields of a struct, or of a variant of an enum.
    pub fn fields(&self, variant: usize) -> &syn::Fields {
        match &self.kind {
            TypeItemKind::Struct(fields) => fields,
            TypeItemKind::Enum(variants) => &variants[variant].fields,
            TypeItemKind::Alias(_) => unreachable!("an alias is expanded where it is named"),
        }
    }

    pub fn variants(&self) -> &[syn::Variant] {
        if let TypeItemKind::Enum(variants) = &self.kind { variants } else { &[] }
    }

    pub fn variant_named(&self, name: &Ident) -> Option<usize> {
        self.variants().iter().position(|variant| variant.ident == *name)
    }
}
