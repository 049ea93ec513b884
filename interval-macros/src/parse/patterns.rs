//! Patterns, and the names that they declare.

use super::assumption::Assumption;
use super::names::{Binding, BindingKind};
use super::paths::Named;
use super::resolver::Resolver;
use super::tree::{Borrow, CallKind, Constructor, ExprKind, Pattern, PatternKind, Variant};
use crate::items::{Entry, Meaning, Namespace, Seen};
use crate::site::Site;
use proc_macro2::Ident;
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Member, Pat, Token};

/// How a pattern is read.
#[derive(Clone, Copy)]
struct Reading<'a> {
    kind: BindingKind,
    is_refutable: bool,
    /// The names that an earlier alternative has declared.
    shared: &'a [Binding],
}

fn path_expr(path: &syn::Path) -> syn::ExprPath {
    syn::ExprPath { attrs: Vec::new(), qself: None, path: path.clone() }
}

impl Resolver {
    /// Declares the names in a pattern that cannot fail.
    pub fn pattern(&mut self, pattern: &Pat, kind: BindingKind) -> Pattern {
        self.pattern_in(pattern, Reading { kind, is_refutable: false, shared: &[] })
    }

    pub fn refutable_pattern(&mut self, pattern: &Pat) -> Pattern {
        self.pattern_in(pattern, Reading { kind: BindingKind::Variable, is_refutable: true, shared: &[] })
    }

    fn pattern_in(&mut self, pattern: &Pat, reading: Reading<'_>) -> Pattern {
        let (site, tokens) = (Site::of(pattern), self.pieces.restored(pattern.to_token_stream()));
        Pattern { kind: self.pattern_kind(pattern, reading), site, tokens }
    }

    fn pattern_kind(&mut self, pattern: &Pat, reading: Reading<'_>) -> PatternKind {
        match pattern {
            Pat::Ident(name) if name.subpat.is_none() => match self.piece_as_pattern(&name.ident) {
                Some(Ok(piece)) => self.pattern_kind(&piece, reading),
                Some(Err(error)) => PatternKind::Unsupported(error),
                None if reading.is_refutable && self.is_path_in_pattern(&name.ident) => {
                    self.path_pattern(&name.ident.clone().into())
                }
                None => self.binder(name, reading),
            },
            Pat::Wild(_) => PatternKind::Wild,
            // A reference and its target are one quantity.
            Pat::Paren(syn::PatParen { pat, .. }) | Pat::Reference(syn::PatReference { pat, mutability: None, .. }) => {
                self.pattern_kind(pat, reading)
            }
            Pat::Reference(reference) => PatternKind::Target(Box::new(self.pattern_in(&reference.pat, reading))),
            Pat::Tuple(tuple) => self.sequence_pattern(&tuple.elems, false, reading),
            Pat::Slice(slice) => self.sequence_pattern(&slice.elems, true, reading),
            Pat::Struct(braced) => {
                let field = |field: &syn::FieldPat| {
                    (super::aggregates::member(&field.member), self.pattern_in(&field.pat, reading))
                };
                let fields = braced.fields.iter().map(field).collect();
                if self.is_annotated() {
                    self.constructor_pattern(&braced.path, fields, reading)
                } else {
                    PatternKind::Struct(fields)
                }
            }
            _ if self.is_annotated() => self.pattern_of_function(pattern, reading),
            _ => unsupported(pattern, "use a name, a tuple or an array"),
        }
    }

    fn pattern_of_function(&mut self, pattern: &Pat, reading: Reading<'_>) -> PatternKind {
        match pattern {
            Pat::Ident(name @ syn::PatIdent { subpat: Some((_, inner)), .. }) if !matches!(**inner, Pat::Rest(_)) => {
                let whole =
                    Pattern { kind: self.binder(name, reading), site: Site::of(name), tokens: name.to_token_stream() };
                PatternKind::Both(Box::new([whole, self.pattern_in(inner, reading)]))
            }
            Pat::Lit(literal) => PatternKind::Equal(self.expr(&syn::Expr::Lit(literal.clone()))),
            Pat::Path(path) => self.path_pattern(&path.path),
            Pat::Range(range) => PatternKind::Range(self.expr(&syn::Expr::Range(range.clone()))),
            Pat::TupleStruct(tuple) if !tuple.elems.iter().rev().skip(1).any(|part| matches!(part, Pat::Rest(_))) => {
                let parts = tuple.elems.iter().filter(|part| !matches!(part, Pat::Rest(_))).enumerate();
                let fields = parts.map(|(index, part)| (Member::from(index), self.pattern_in(part, reading))).collect();
                self.constructor_pattern(&tuple.path, fields, reading)
            }
            Pat::Or(alternatives) => {
                let (first_binding, mut shared) = (self.tree.names.count(), reading.shared.to_vec());
                let alternative = |alternative| {
                    let alternative =
                        self.pattern_in(alternative, Reading { shared: &shared, is_refutable: true, ..reading });
                    shared.extend(self.tree.names.bindings().skip(first_binding));
                    alternative
                };
                PatternKind::Or(alternatives.cases.iter().map(alternative).collect())
            }
            _ => unsupported(pattern, "name each part"),
        }
    }

    fn binder(&mut self, name: &syn::PatIdent, reading: Reading<'_>) -> PatternKind {
        let is_mutable = name.mutability.is_some();
        let borrow = name.by_ref.map(|_| if is_mutable { Borrow::Mutable } else { Borrow::Shared });
        if reading.is_refutable {
            self.assume(Assumption::NewVariable(name.ident.clone(), self.context.scope));
        }
        let earlier =
            reading.shared.iter().copied().find(|&binding| self.tree.names.declaration(binding).name == name.ident);
        let binding = earlier.unwrap_or_else(|| self.tree.names.declare(&name.ident, reading.kind));
        PatternKind::Bind { binding, borrow, is_mutable }
    }

    /// By convention a capital makes it a constant or a variant, and rustc confirms both readings.
    fn is_path_in_pattern(&self, name: &Ident) -> bool {
        let names = &self.tree.names;
        let is_own_constant =
            names.find(name).is_some_and(|binding| names.declaration(binding).kind == BindingKind::Constant);
        let meaning = self.tree.items.resolve(self.context.scope, &name.clone().into(), Namespace::Values);
        let is_item = matches!(meaning, Meaning::Seen(Seen { entry: Entry::Constant(_) | Entry::Variant(..), .. }));
        is_own_constant || is_item || name.to_string().starts_with(char::is_uppercase)
    }

    fn path_pattern(&mut self, path: &syn::Path) -> PatternKind {
        let value = self.expr(&syn::Expr::Path(path_expr(path)));
        let (variant, constant) = match &self.tree[value].kind {
            ExprKind::Construct { constructor, .. } => (Variant::Seen(*constructor), None),
            ExprKind::Outer(outer) => (Variant::Unseen(outer.spelled.clone()), Some(value)),
            ExprKind::Member(member) => (Variant::Unseen(member.spelled.clone()), Some(value)),
            _ => return PatternKind::Equal(value),
        };
        PatternKind::Variant { variant, fields: None, constant }
    }

    fn constructor_pattern(
        &mut self,
        path: &syn::Path,
        fields: Vec<(Member, Pattern)>,
        reading: Reading<'_>,
    ) -> PatternKind {
        let variant = match self.braced_constructor(path) {
            Some(Constructor::Vector(_)) => return PatternKind::Struct(fields),
            Some(Constructor::Item { id, .. }) if self.tree.items[id].variants().is_empty() => {
                return PatternKind::Struct(fields);
            }
            Some(constructor) => Variant::Seen(constructor),
            None if !reading.is_refutable => return PatternKind::Struct(fields),
            None => match self.named(&path_expr(path)) {
                Ok(Named::Function(CallKind::Member(member))) => Variant::Unseen(member.spelled),
                _ => Variant::Unseen(self.spell(path)),
            },
        };
        PatternKind::Variant { variant, fields: Some(fields), constant: None }
    }

    pub fn piece_as_pattern(&self, name: &Ident) -> Option<syn::Result<Pat>> {
        let piece = self.pieces.named(name)?;
        Some(syn::parse::Parser::parse2(Pat::parse_multi_with_leading_vert, piece))
    }

    fn sequence_pattern(
        &mut self,
        parts: &Punctuated<Pat, Token![,]>,
        is_array: bool,
        reading: Reading<'_>,
    ) -> PatternKind {
        let (mut before, mut after) = (Vec::new(), None);
        for part in parts {
            match (part, &mut after) {
                (Pat::Rest(_), None) => after = Some(Vec::new()),
                (_, None) => before.push(self.pattern_in(part, reading)),
                (_, Some(after)) => after.push(self.pattern_in(part, reading)),
            }
        }
        PatternKind::Sequence { is_array, before, after }
    }
}

fn unsupported(pattern: &Pat, remedy: &str) -> PatternKind {
    PatternKind::Unsupported(Site::of(pattern).error(format!("this pattern is not supported; {remedy}")))
}
