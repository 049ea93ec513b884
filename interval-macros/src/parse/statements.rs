//! Blocks, with their items, statements and patterns.

use super::names::{Binding, BindingKind};
use super::resolver::Resolver;
use super::tree::{Block, Borrow, Constant, ExprId, ExprKind, Pattern, PatternKind, Statement};
use crate::site::Site;
use quote::{ToTokens, quote};
use std::collections::BTreeSet;
use syn::punctuated::Punctuated;
use syn::{Item, Pat, Stmt, Token};

impl Resolver {
    /// A block that may have imports.
    pub fn outermost_block(&mut self, block: &syn::Block) -> ExprId {
        let imports = block.stmts.iter().filter_map(|statement| match statement {
            Stmt::Item(Item::Use(import)) => Some(import.clone()),
            _ => None,
        });
        self.tree.imports = imports.collect();
        self.block_with(block, true)
    }

    pub fn block(&mut self, block: &syn::Block) -> ExprId {
        self.block_with(block, false)
    }

    fn block_with(&mut self, block: &syn::Block, has_imports: bool) -> ExprId {
        if let Some(item) = unsupported_item(block, has_imports) {
            let error = Site::of(item).error("this item is not supported here; move it out of the formula");
            return self.unsupported(block, error);
        }
        let scope = self.tree.names.scope();
        let mut resolved = Block { constants: self.constants(block), statements: Vec::new(), tail: None, has_imports };
        for (index, statement) in block.stmts.iter().enumerate() {
            let (expr, has_semicolon) = match statement {
                Stmt::Item(_) => continue,
                Stmt::Local(local) => {
                    resolved.statements.push(self.local(local));
                    continue;
                }
                Stmt::Expr(expr, semicolon) => (self.expr(expr), semicolon.is_some()),
                Stmt::Macro(invocation) => (self.macro_call(&invocation.mac), invocation.semi_token.is_some()),
            };
            if has_semicolon || index + 1 < block.stmts.len() {
                self.drop_final_call(expr);
                resolved.statements.push(Statement::Expr(expr));
            } else {
                resolved.tail = Some(expr);
            }
        }
        self.tree.names.leave(scope);
        self.add(ExprKind::Block(resolved), Site::at(block.brace_token.span.join()))
    }

    /// For code whose value is not used: makes a statement of each call that ends one of its blocks.
    pub fn drop_final_call(&mut self, id: ExprId) {
        match self.tree[id].kind {
            ExprKind::If { then, otherwise, .. } => {
                [then].into_iter().chain(otherwise).for_each(|side| self.drop_final_call(side));
            }
            ExprKind::Block(Block { tail: Some(tail), .. }) => {
                let is_plain = match &self.tree[tail].kind {
                    ExprKind::Method(call) => call.plain.is_some(),
                    other => matches!(other, ExprKind::Snippet(_)),
                };
                match &mut self.tree.exprs[id.0].kind {
                    ExprKind::Block(block) if is_plain => {
                        block.statements.extend(block.tail.take().map(Statement::Expr))
                    }
                    _ => self.drop_final_call(tail),
                }
            }
            _ => {}
        }
    }

    /// Items hold in the whole block, so a constant may name a later one.
    fn constants(&mut self, block: &syn::Block) -> Vec<Constant> {
        let items = block.stmts.iter().filter_map(|statement| match statement {
            Stmt::Item(Item::Const(item)) => Some(item),
            _ => None,
        });
        let declared: Vec<_> =
            items.map(|item| (item, self.tree.names.declare(&item.ident, BindingKind::Constant))).collect();
        let mut waiting = Vec::new();
        for (item, binding) in declared {
            let first = self.tree.exprs.len();
            let ty = self.ty(&item.ty);
            let value = self.expr_in(self.mentions_integer(ty), &item.expr);
            waiting.push((Constant { binding, name: item.ident.clone(), ty, value }, self.bindings_named_since(first)));
        }
        let mut ordered = Vec::new();
        while !waiting.is_empty() {
            let is_ready = |needs: &BTreeSet<Binding>| waiting.iter().all(|(other, _)| !needs.contains(&other.binding));
            let ready = waiting.iter().position(|(_, needs)| is_ready(needs));
            ordered.push(waiting.remove(ready.unwrap_or(0)).0);
        }
        ordered
    }

    fn bindings_named_since(&self, first: usize) -> BTreeSet<Binding> {
        let mut bindings = BTreeSet::new();
        for expr in &self.tree.exprs[first..] {
            match &expr.kind {
                ExprKind::Variable(binding, _) => drop(bindings.insert(*binding)),
                ExprKind::Snippet(snippet) => bindings.extend(snippet.variables()),
                ExprKind::Method(call) => {
                    bindings.extend(call.plain.iter().flatten().flat_map(|args| args.variables()))
                }
                _ => {}
            }
        }
        bindings
    }

    fn local(&mut self, local: &syn::Local) -> Statement {
        let (pattern, ty) = match &local.pat {
            Pat::Type(typed) => (&*typed.pat, Some(self.ty(&typed.ty))),
            pattern => (pattern, None),
        };
        let value = match &local.init {
            Some(init) if init.diverge.is_some() => {
                let message = "`let` with `else` is not supported; bind the value outside the formula";
                let diverge = init.diverge.iter().map(|(_, otherwise)| otherwise);
                let (value, error) = (&init.expr, Site::of(&local.let_token).error(message));
                Some(self.unsupported(&quote!(#value #(else #diverge)*), error))
            }
            Some(init) if ty.is_some_and(|ty| self.mentions_integer(ty)) => Some(self.integer_expr(&init.expr)),
            Some(init) => Some(self.expr(&init.expr)),
            None => None,
        };
        Statement::Let { pattern: self.pattern(pattern, BindingKind::Variable), ty, value }
    }

    pub fn for_loop(&mut self, for_loop: &syn::ExprForLoop) -> ExprKind {
        let (sequence, scope) = (self.expr(&for_loop.expr), self.tree.names.scope());
        let pattern = Box::new(self.pattern(&for_loop.pat, BindingKind::Variable));
        self.loops.push(for_loop.label.as_ref().map(|label| label.name.clone()));
        let body = self.block(&for_loop.body);
        self.drop_final_call(body);
        self.loops.pop();
        self.tree.names.leave(scope);
        ExprKind::For { pattern, sequence, body }
    }

    /// Declares the names in a pattern.
    pub fn pattern(&mut self, pattern: &Pat, kind: BindingKind) -> Pattern {
        let (site, tokens) = (Site::of(pattern), self.pieces.restored(pattern.to_token_stream()));
        Pattern { kind: self.pattern_kind(pattern, kind), site, tokens }
    }

    fn pattern_kind(&mut self, pattern: &Pat, kind: BindingKind) -> PatternKind {
        match pattern {
            Pat::Ident(name) if name.subpat.is_none() => match self.piece_as_pattern(&name.ident) {
                Some(Ok(piece)) => self.pattern_kind(&piece, kind),
                Some(Err(error)) => PatternKind::Unsupported(error),
                None => {
                    let is_mutable = name.mutability.is_some();
                    let borrow = name.by_ref.map(|_| if is_mutable { Borrow::Mutable } else { Borrow::Shared });
                    PatternKind::Bind { binding: self.tree.names.declare(&name.ident, kind), borrow, is_mutable }
                }
            },
            Pat::Wild(_) => PatternKind::Wild,
            // A reference and its target are one quantity.
            Pat::Paren(syn::PatParen { pat, .. }) | Pat::Reference(syn::PatReference { pat, mutability: None, .. }) => {
                self.pattern_kind(pat, kind)
            }
            Pat::Reference(reference) => PatternKind::Target(Box::new(self.pattern(&reference.pat, kind))),
            Pat::Tuple(tuple) => self.sequence_pattern(&tuple.elems, false, kind),
            Pat::Slice(slice) => self.sequence_pattern(&slice.elems, true, kind),
            Pat::Struct(fields) => {
                let field = |field: &syn::FieldPat| (field.member.clone(), self.pattern(&field.pat, kind));
                PatternKind::Struct(fields.fields.iter().map(field).collect())
            }
            _ => PatternKind::Unsupported(
                Site::of(pattern).error("this pattern is not supported; use a name, a tuple or an array"),
            ),
        }
    }

    pub fn piece_as_pattern(&self, name: &proc_macro2::Ident) -> Option<syn::Result<Pat>> {
        let piece = self.pieces.named(name)?;
        Some(syn::parse::Parser::parse2(Pat::parse_multi_with_leading_vert, piece))
    }

    fn sequence_pattern(
        &mut self,
        parts: &Punctuated<Pat, Token![,]>,
        is_array: bool,
        kind: BindingKind,
    ) -> PatternKind {
        let (mut before, mut after) = (Vec::new(), None);
        for part in parts {
            match (part, &mut after) {
                (Pat::Rest(_), None) => after = Some(Vec::new()),
                (_, None) => before.push(self.pattern(part, kind)),
                (_, Some(after)) => after.push(self.pattern(part, kind)),
            }
        }
        PatternKind::Sequence { is_array, before, after }
    }
}

fn unsupported_item(block: &syn::Block, may_import: bool) -> Option<&Item> {
    block.stmts.iter().find_map(|statement| match statement {
        Stmt::Item(Item::Const(_)) => None,
        Stmt::Item(Item::Use(_)) if may_import => None,
        Stmt::Item(item) => Some(item),
        _ => None,
    })
}
