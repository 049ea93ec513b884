//! Which declaration each name refers to.
//!
//! A `macro_rules!` body and its caller may each have an `x`. Stable Rust shows a macro the difference
//! only in a span's debug text, so all that is decided here is recorded for rustc to confirm.

use crate::items::Spelled;
use crate::known::Mathematical;
use crate::tokens::spelling;
use proc_macro2::{Ident, Span};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// A variable or constant that the body declares.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Binding(usize);

/// Equal for two paths that are sure to name the same thing outside the body.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct OuterId(usize);

/// One mention of something that is declared outside the body.
pub struct Outer {
    pub id: OuterId,
    pub path: syn::ExprPath,
    pub spelled: Spelled,
    /// The spelling of a lone name. Two variables that hygiene tells apart may still be one.
    pub spelling: Option<String>,
    pub kind: OuterKind,
    pub mathematical: Option<Mathematical>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OuterKind {
    /// In `interval!`: any value, which plain Rust may change.
    Operand,
    /// In an annotated function: a constant, which follows Rust's rules for types.
    Constant,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BindingKind {
    Parameter,
    /// `self`, which nothing can hide.
    Receiver,
    Variable,
    /// An item, to which hygiene does not apply.
    Constant,
    /// Declared inside plain Rust, where it hides one of the formula's.
    InSnippet,
}

pub struct Declaration {
    pub name: Ident,
    pub kind: BindingKind,
    hygiene: Hygiene,
    /// The declaration of the same spelling that was innermost before this one.
    pub shadowed: Option<Binding>,
    /// The uses of this spelling for which this is the innermost declaration.
    pub uses: Vec<Use>,
}

pub struct Use {
    pub name: Ident,
    /// `None` if it is taken for something outside.
    pub meaning: Option<Binding>,
}

/// The macro expansion that a name comes from.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Hygiene(String);

impl Hygiene {
    fn of(name: &Ident) -> Self {
        // All are moved to one location, so their texts differ only by hygiene, whatever the format.
        Self(format!("{:?}", Span::call_site().resolved_at(name.span())))
    }
}

#[derive(Default)]
pub struct Names {
    declarations: Vec<Declaration>,
    /// The declarations in scope, innermost last.
    visible: Vec<Binding>,
    innermost: BTreeMap<String, Binding>,
    outer_ids: BTreeMap<(String, Option<Hygiene>), OuterId>,
    /// The lone names that are taken for one outer variable.
    outer_uses: BTreeMap<OuterId, Vec<Ident>>,
}

/// The extent of the declarations in scope at one point.
#[derive(Clone, Copy)]
pub struct Scope(usize);

/// The indices of some declarations.
pub type Bindings = Range<usize>;

/// The declarations that were in scope before an item was entered.
pub struct Suspended(Vec<Binding>, BTreeMap<String, Binding>);

impl Names {
    pub fn declaration(&self, binding: Binding) -> &Declaration {
        &self.declarations[binding.0]
    }

    pub fn bindings(&self) -> impl DoubleEndedIterator<Item = Binding> + ExactSizeIterator + use<> {
        (0..self.declarations.len()).map(Binding)
    }

    pub fn count(&self) -> usize {
        self.declarations.len()
    }

    pub(super) fn spellings_in_scope(&self) -> BTreeSet<String> {
        self.innermost.keys().cloned().collect()
    }

    /// Without the constants, which have no hygiene.
    pub(super) fn spellings_of_variables(&self) -> BTreeSet<String> {
        let is_variable = |binding: Binding| self.declaration(binding).kind != BindingKind::Constant;
        self.innermost.iter().filter(|(_, binding)| is_variable(**binding)).map(|(name, _)| name.clone()).collect()
    }

    pub(super) fn suspend(&mut self) -> Suspended {
        Suspended(std::mem::take(&mut self.visible), std::mem::take(&mut self.innermost))
    }

    pub(super) fn resume(&mut self, suspended: Suspended) {
        Suspended(self.visible, self.innermost) = suspended;
    }

    /// The innermost declaration of a name among the first `count`, as a macro that was defined then sees it.
    pub(super) fn find_among(&self, name: &Ident, count: usize) -> Option<Binding> {
        let mut candidates =
            std::iter::successors(self.innermost_spelled(name), |&binding| self.declaration(binding).shadowed);
        candidates.find(|binding| binding.0 < count)
    }

    pub fn outer_uses(&self) -> impl Iterator<Item = &[Ident]> {
        self.outer_uses.values().map(Vec::as_slice)
    }

    pub(super) fn scope(&self) -> Scope {
        Scope(self.visible.len())
    }

    pub(super) fn leave(&mut self, scope: Scope) {
        for binding in self.visible.split_off(scope.0).into_iter().rev() {
            let Declaration { name, shadowed, .. } = &self.declarations[binding.0];
            match shadowed {
                Some(shadowed) => self.innermost.insert(spelling(name), *shadowed),
                None => self.innermost.remove(&spelling(name)),
            };
        }
    }

    pub(super) fn declare(&mut self, name: &Ident, kind: BindingKind) -> Binding {
        let binding = Binding(self.declarations.len());
        let shadowed = self.innermost.insert(spelling(name), binding);
        let hygiene = Hygiene::of(name);
        self.declarations.push(Declaration { name: name.clone(), kind, hygiene, shadowed, uses: Vec::new() });
        self.visible.push(binding);
        binding
    }

    /// The declaration that hygiene lets this name see.
    pub(super) fn find(&self, name: &Ident) -> Option<Binding> {
        let (innermost, hygiene) = (self.innermost_spelled(name)?, Hygiene::of(name));
        let mut candidates = std::iter::successors(Some(innermost), |&binding| self.declaration(binding).shadowed);
        candidates.find(|&binding| {
            let declaration = self.declaration(binding);
            declaration.kind == BindingKind::Constant || declaration.hygiene == hygiene
        })
    }

    pub(super) fn innermost_spelled(&self, name: &Ident) -> Option<Binding> {
        self.innermost.get(&spelling(name)).copied()
    }

    /// Notes what a name is taken for, unless no declaration in scope is spelled like it.
    pub(super) fn record(&mut self, name: &Ident, meaning: Option<Binding>) {
        if let Some(innermost) = self.innermost_spelled(name) {
            self.declarations[innermost.0].uses.push(Use { name: name.clone(), meaning });
        }
    }

    pub(super) fn resolve(&mut self, name: &Ident) -> Option<Binding> {
        let meaning = self.find(name);
        self.record(name, meaning);
        meaning
    }

    /// Notes that the formula counts on this name being one variable with its equals.
    pub(super) fn record_outer(&mut self, outer: &Outer) {
        // A function has one `self`, and no `let` can declare another.
        if let Some(name) = outer.path.path.get_ident().filter(|&name| name != "self" && name != "Self") {
            self.outer_uses.entry(outer.id).or_default().push(name.clone());
        }
    }

    pub(super) fn outer(&mut self, path: &syn::ExprPath, kind: OuterKind) -> Outer {
        self.spelled_outer(path, Spelled::plain(path), kind)
    }

    pub(super) fn spelled_outer(&mut self, path: &syn::ExprPath, spelled: Spelled, kind: OuterKind) -> Outer {
        let spelling = path.path.get_ident().map(spelling);
        let first = path.path.segments.first().map(|segment| &segment.ident);
        let is_variable = spelling.as_ref().is_some_and(|name| name != "self") && kind == OuterKind::Operand;
        let hygiene = first.filter(|&first| is_variable || first == "$crate").map(Hygiene::of);
        let text =
            spelling.clone().filter(|_| is_variable).unwrap_or_else(|| format!("{}{}", spelled.imports, spelled.path));
        let next = OuterId(self.outer_ids.len());
        let id = *self.outer_ids.entry((text, hygiene)).or_insert(next);
        let mathematical = path.path.segments.last().and_then(|last| Mathematical::named(&last.ident.to_string()));
        Outer { id, path: path.clone(), spelled, spelling, kind, mathematical }
    }
}

impl Binding {
    pub fn index(self) -> usize {
        self.0
    }
}
