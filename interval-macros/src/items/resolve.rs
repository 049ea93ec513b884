//! What a path means, as far as the items in sight can tell.

use super::{Entry, Items, Namespace, ScopeId, ScopeKind, SourceId, Spelled, TypeItemKind};
use crate::tokens::spelling;
use proc_macro2::Ident;

/// Imports may refer to each other in a circle.
const MAX_IMPORTS_FOLLOWED: usize = 12;
const FOREIGN_CRATES: [&str; 7] = ["std", "core", "alloc", "libm", "glam", "nalgebra", "num_traits"];

pub enum Meaning {
    Seen(Seen),
    /// The path with its imports written out. It has a doubt if its first name may come from a glob or from outside.
    Unseen {
        names: Vec<String>,
        has_doubt: bool,
    },
}

#[derive(Clone)]
pub struct Seen {
    pub entry: Entry,
    /// How many segments of the path name it. The rest name a member.
    pub length: usize,
    /// If the tokens do not prove it: the path as written, which rustc must confirm to be that item.
    pub doubt: Option<Spelled>,
}

/// Where a walk along a path has got to.
#[derive(Clone)]
enum Step {
    At(Entry),
    Lost(Vec<String>),
}

struct Walk<'a> {
    items: &'a Items,
    has_doubt: bool,
    followed: usize,
}

impl Items {
    pub fn resolve(&self, scope: ScopeId, path: &syn::Path, namespace: Namespace) -> Meaning {
        let mut walk = Walk { items: self, has_doubt: false, followed: 0 };
        let (entry, length) = match walk.path(scope, path, namespace) {
            (Step::At(entry), length) => (entry, length),
            (Step::Lost(names), _) => match self.by_name(&names, namespace, path.segments.len()) {
                Some(found) => {
                    walk.has_doubt = true;
                    found
                }
                None => return Meaning::Unseen { names, has_doubt: walk.has_doubt },
            },
        };
        // The enum of a variant is what can be confirmed.
        let confirmed = if matches!(entry, Entry::Variant(..)) { length - 1 } else { length };
        let written = syn::Path {
            segments: path
                .segments
                .iter()
                .take(confirmed)
                .map(|segment| syn::PathSegment::from(segment.ident.clone()))
                .collect(),
            ..path.clone()
        };
        let doubt = (walk.has_doubt && confirmed > 0).then(|| self.spell(scope, &written));
        Meaning::Seen(Seen { entry, length, doubt })
    }

    /// A path that leaves the items in sight may come back to one of their modules, by a way that is out of sight.
    fn by_name(&self, names: &[String], namespace: Namespace, written: usize) -> Option<(Entry, usize)> {
        if FOREIGN_CRATES.contains(&&*names[0]) {
            return None;
        }
        let in_sources = |start: usize, must_be_named: bool| {
            (0..self.sources.len())
                .rev()
                .find_map(|source| self.in_source(SourceId(source), names, start, namespace, must_be_named))
        };
        let (entry, end) = [true, false]
            .into_iter()
            .find_map(|must_be_named| (0..names.len()).find_map(|start| in_sources(start, must_be_named)))?;
        // The first name may have been an import of several.
        Some((entry, (written + end).checked_sub(names.len()).filter(|&length| length > 0)?))
    }

    /// The item that the names from `start` on lead to in a source, and the end of the names that do.
    fn in_source(
        &self,
        source: SourceId,
        names: &[String],
        start: usize,
        namespace: Namespace,
        must_be_named: bool,
    ) -> Option<(Entry, usize)> {
        let (root, route) = (self[source].root, &self[source].route);
        let ScopeKind::Module(module) = &self[root].kind else { return None };
        let qualifier = start.checked_sub(1).map(|index| &names[index]);
        let is_named = qualifier
            .is_some_and(|name| module == name || route.as_ref().is_some_and(|route| route.names.last() == Some(name)));
        let mut walk = Walk { items: self, has_doubt: false, followed: MAX_IMPORTS_FOLLOWED - 1 };
        let (Step::At(entry), length) = walk.along(Step::At(Entry::Module(root)), &names[start..], namespace) else {
            return None;
        };
        // Types and traits are often exported again from somewhere else.
        let may_be_reexported = matches!(entry, Entry::Type(_) | Entry::Variant(..) | Entry::Trait(_))
            || qualifier.is_none_or(|name| matches!(&**name, "crate" | "super"));
        let is_likely = is_named || (!must_be_named && may_be_reexported && route.is_some());
        (is_likely && entry != Entry::Unseen).then_some((entry, start + length))
    }
}

impl Walk<'_> {
    /// The end of the walk, and how many segments it took.
    fn path(&mut self, scope: ScopeId, path: &syn::Path, namespace: Namespace) -> (Step, usize) {
        let names: Vec<_> = path.segments.iter().map(|segment| spelling(&segment.ident)).collect();
        let Some((first, rest)) = names.split_first().filter(|_| path.leading_colon.is_none()) else {
            return (Step::Lost(names), 0);
        };
        let module = Step::At(Entry::Module(self.items.module_of(scope)));
        let is_in_module = matches!(self.items[self.items.module_of(scope)].kind, ScopeKind::Module(_));
        let start = match &**first {
            "self" if is_in_module && !rest.is_empty() => module,
            "super" if is_in_module => return self.along(module, &names, namespace),
            "self" | "super" | "crate" | "$crate" => Step::Lost(vec![first.clone()]),
            _ => self.lexical(scope, first, if rest.is_empty() { namespace } else { Namespace::Types }),
        };
        let (end, length) = self.along(start, rest, namespace);
        (end, length + 1)
    }

    fn along(&mut self, mut step: Step, names: &[String], namespace: Namespace) -> (Step, usize) {
        for (index, name) in names.iter().enumerate() {
            let wanted = if index + 1 == names.len() { namespace } else { Namespace::Types };
            let lost = || Step::Lost(vec!["self".to_owned(), name.clone()]);
            step = match step {
                Step::Lost(before) => return (Step::Lost([&before, &names[index..]].concat()), names.len()),
                Step::At(Entry::Module(scope)) if name == "super" => match self.items[scope].parent {
                    Some(parent) => Step::At(Entry::Module(parent)),
                    None => Step::Lost(vec![name.clone()]),
                },
                Step::At(Entry::Module(scope)) => self.inside(scope, name, wanted).unwrap_or_else(lost),
                Step::At(Entry::Type(id)) => match self.variant(id, name) {
                    Some(variant) => Step::At(variant),
                    None => return (step, index),
                },
                Step::At(_) => return (step, index),
            };
        }
        (step, names.len())
    }

    fn variant(&self, id: super::TypeItemId, name: &str) -> Option<Entry> {
        let is_named = |variant: &syn::Variant| variant.ident == name;
        self.items[id].variants().iter().position(is_named).map(|index| Entry::Variant(id, index))
    }

    fn lexical(&mut self, scope: ScopeId, name: &str, namespace: Namespace) -> Step {
        for around in self.items.ancestors(scope) {
            if let Some(found) = self.inside(around, name, namespace) {
                return found;
            }
            if self.items[around].kind != ScopeKind::Block {
                break;
            }
        }
        Step::Lost(vec![name.to_owned()])
    }

    /// What one scope declares or imports under a name.
    fn inside(&mut self, id: ScopeId, name: &str, namespace: Namespace) -> Option<Step> {
        let scope = &self.items[id];
        if let Some(entry) = scope.entry(namespace, name) {
            return Some(Step::At(entry));
        }
        if self.followed == MAX_IMPORTS_FOLLOWED {
            self.has_doubt = true;
            return None;
        }
        self.followed += 1;
        let found = match scope.import(name) {
            // In `use name;`, the name is not its own meaning.
            Some((_, path)) if path.is_ident(name) => Some(Step::Lost(vec![name.to_owned()])),
            Some((_, path)) => Some(self.path(id, path, namespace).0),
            None => self.by_glob(id, name, namespace),
        };
        self.followed -= 1;
        found
    }

    fn by_glob(&mut self, id: ScopeId, name: &str, namespace: Namespace) -> Option<Step> {
        let scope = &self.items[id];
        self.has_doubt |= scope.has_unseen_items || scope.kind == ScopeKind::Outside;
        let mut is_in_doubt = false;
        for glob in scope.globs() {
            // A glob's own path is not looked up in globs, which keeps the walk short.
            let mut to_glob = Walk { followed: self.followed.max(MAX_IMPORTS_FOLLOWED - 1), ..*self };
            let first = spelling(&glob.segments.first()?.ident);
            let (found, is_proved) = match to_glob.path(id, glob, Namespace::Types).0 {
                _ if first == name => continue,
                // All of a module's names are visible inside it.
                Step::At(Entry::Module(inner)) => {
                    (self.inside(inner, name, namespace), self.items.ancestors(id).any(|around| around == inner))
                }
                Step::At(Entry::Type(ty)) if matches!(self.items[ty].kind, TypeItemKind::Enum(_)) => {
                    (self.variant(ty, name).map(Step::At), true)
                }
                Step::Lost(names) if names == ["libm"] && crate::known::is_in_libm(name) => {
                    (Some(Step::Lost(vec![names[0].clone(), name.to_owned()])), false)
                }
                _ => (None, false),
            };
            is_in_doubt |= !is_proved;
            if found.is_some() {
                self.has_doubt |= !is_proved;
                return found;
            }
        }
        self.has_doubt |= is_in_doubt;
        None
    }
}

impl Items {
    /// The name and scope of an item's declaration.
    pub fn declaration(&self, entry: Entry) -> Option<(&Ident, ScopeId)> {
        Some(match entry {
            Entry::Function(id) => (&self[id].signature.ident, self[id].scope),
            Entry::Constant(id) => (&self[id].name, self[id].scope),
            Entry::Type(id) | Entry::Variant(id, _) => (&self[id].name, self[id].scope),
            Entry::Trait(id) => (&self[id].name, self[id].scope),
            Entry::Module(_) | Entry::Unseen => return None,
        })
    }
}
