//! Resolves the names in plain Rust, minding those that it declares itself.

use super::{Manner, Mention, MentionRoot, NO_BREAK, Probe, Snippet};
use crate::parse::names::{BindingKind, OuterKind};
use crate::parse::resolver::{Resolver, operator_of_update};
use crate::site::{Site, ours_at};
use crate::surroundings;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use std::rc::Rc;
use syn::visit_mut::{self, VisitMut};
use syn::{Error, Expr, Item, Member, Pat, Result, Stmt};

pub struct Scanner<'a> {
    pub resolver: &'a mut Resolver,
    pub snippet: Snippet,
    /// How the expression that is visited next is used.
    usage: Usage,
    /// How many of the snippet's own loops and closures enclose the code at hand.
    loop_depth: usize,
    /// Whether the snippet has opened a scope so far, in which it may declare names.
    has_declarations: bool,
    error: Option<Error>,
}

#[derive(Default)]
pub struct Usage {
    pub manner: Manner,
    pub fields: Vec<Member>,
    /// Whether more follows the fields.
    pub is_partial: bool,
}

impl From<Manner> for Usage {
    fn from(manner: Manner) -> Self {
        Self { manner, ..Self::default() }
    }
}

impl<'a> Scanner<'a> {
    pub fn new(resolver: &'a mut Resolver, span: Span) -> Self {
        let snippet = Snippet {
            tokens: TokenStream::new(),
            span,
            mentions: Vec::new(),
            unreachable_names: Vec::new(),
            captures: Vec::new(),
            has_macro: false,
            may_bind_in_place: false,
            only_reports: false,
            probe: None,
        };
        Self { resolver, snippet, usage: Usage::default(), loop_depth: 0, has_declarations: false, error: None }
    }

    pub fn scan(&mut self, expr: &mut Expr) {
        self.used(Manner::Value, expr);
    }

    pub fn finish(self, tokens: TokenStream) -> Result<Snippet> {
        let tokens = self.resolver.pieces.restored(tokens);
        self.error.map_or(Ok(Snippet { tokens, ..self.snippet }), Err)
    }

    fn used(&mut self, usage: impl Into<Usage>, expr: &mut Expr) {
        self.usage = usage.into();
        self.visit_expr_mut(expr);
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let scope = self.resolver.tree.names.scope();
        self.has_declarations = true;
        visit(self);
        self.resolver.tree.names.leave(scope);
    }

    fn in_loop(&mut self, visit: impl FnOnce(&mut Self)) {
        self.loop_depth += 1;
        self.scoped(visit);
        self.loop_depth -= 1;
    }

    /// Records a use of a name, and gives the hole to put in its place if it needs one.
    pub fn mention(&mut self, name: &Ident, usage: Usage) -> Option<Ident> {
        let names = &mut self.resolver.tree.names;
        let root = match names.resolve(name) {
            Some(binding) if names.declaration(binding).kind == BindingKind::InSnippet => return None,
            Some(binding) => MentionRoot::Variable(binding),
            // It is no place, and has no type apart from its use. Only a function can free the name for a variable.
            None if name == "None" && !surroundings::is_declared_in_crate(name, "fn") => return None,
            None => {
                let path = syn::ExprPath { attrs: Vec::new(), qself: None, path: name.clone().into() };
                MentionRoot::Outer(Rc::new(names.outer(&path, OuterKind::Operand)))
            }
        };
        let Usage { manner, fields, is_partial } = usage;
        let is_called = manner == Manner::Callee && fields.is_empty() && !is_partial;
        let manner = if manner == Manner::Callee && !is_called { Manner::Value } else { manner };
        let needs_hole = is_called || matches!(root, MentionRoot::Variable(_));
        self.snippet.mentions.push(Mention {
            root,
            name: name.clone(),
            fields,
            is_whole: !is_partial,
            manner,
            probe: None,
        });
        needs_hole.then(|| Snippet::name_of_hole(self.snippet.mentions.len() - 1, name.span()))
    }

    #[inline(never)]
    fn name(&mut self, name: &Ident, usage: Usage) -> Option<TokenStream> {
        let Some(piece) = self.resolver.pieces.named(name) else {
            return self.mention(name, usage).map(ToTokens::into_token_stream);
        };
        let mut piece = self.resolver.pieces.parse_expr(piece).map_err(|error| self.error = Some(error)).ok()?;
        self.used(usage, &mut piece);
        Some(piece.into_token_stream())
    }

    #[inline(never)]
    fn method_call(&mut self, call: &mut syn::ExprMethodCall) {
        // A probe stands before the snippet, where the names that the snippet declares are unknown.
        let can_be_probed = Probe::is_possible(call) && is_name_or_field(&call.receiver) && !self.has_declarations;
        let receiver = self.snippet.mentions.len();
        self.used(Manner::of_receiver(&call.method), &mut call.receiver);
        let is_mentioned = self.snippet.mentions.len() == receiver + 1;
        if let Some(turbofish) = &mut call.turbofish {
            self.visit_angle_bracketed_generic_arguments_mut(turbofish);
        }
        call.args.iter_mut().for_each(|arg| self.scan(arg));
        if can_be_probed && is_mentioned && self.snippet.mentions[receiver].manner == Manner::Receiver {
            let arguments = self.resolver.pieces.restored(call.args.to_token_stream());
            self.snippet.mentions[receiver].probe =
                Some(Probe { method: call.method.clone(), arguments, argument_count: call.args.len() });
        }
    }

    /// The formula's loops are unrolled, so a `break` would reach a loop around the formula.
    fn check_exit(&mut self, exit: &Expr, label: Option<&syn::Lifetime>) {
        let loops = &self.resolver.loops;
        let leaves_formulas_loop = match label {
            Some(label) => loops.iter().flatten().any(|own| own == label),
            None => self.loop_depth == 0 && !loops.is_empty(),
        };
        if leaves_formulas_loop {
            self.error = Some(Site::of(exit).error(NO_BREAK));
        }
    }

    #[inline(never)]
    fn scoping_expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Let(test) => {
                self.scan(&mut test.expr);
                self.visit_pat_mut(&mut test.pat);
            }
            Expr::If(branch) => {
                self.scoped(|this| {
                    this.scan(&mut branch.cond);
                    this.visit_block_mut(&mut branch.then_branch);
                });
                branch.else_branch.iter_mut().for_each(|(_, otherwise)| self.scan(otherwise));
            }
            Expr::ForLoop(for_loop) => {
                self.scan(&mut for_loop.expr);
                self.in_loop(|this| {
                    this.visit_pat_mut(&mut for_loop.pat);
                    this.visit_block_mut(&mut for_loop.body);
                });
            }
            Expr::While(_) | Expr::Loop(_) | Expr::Closure(_) => {
                self.in_loop(|this| visit_mut::visit_expr_mut(this, expr))
            }
            Expr::Break(syn::ExprBreak { label, .. }) | Expr::Continue(syn::ExprContinue { label, .. }) => {
                let label = label.clone();
                self.check_exit(expr, label.as_ref());
                visit_mut::visit_expr_mut(self, expr);
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }

    /// The compiler ignores the invisible brackets around a fragment of `macro_rules!` once they have
    /// passed through a procedural macro.
    #[inline(never)]
    fn fragment(&mut self, fragment: &mut syn::ExprGroup, usage: Usage) -> Option<TokenStream> {
        let is_piece =
            matches!(&*fragment.expr, Expr::Path(path) if self.resolver.pieces.named_by(&path.path).is_some());
        let needs_parentheses = is_piece || has_outer_operator(&fragment.expr);
        self.used(usage, &mut fragment.expr);
        let (span, inner) = (ours_at(fragment.group_token.span), &fragment.expr);
        needs_parentheses.then(|| quote_spanned!(span=> (#inner)))
    }
}

fn is_name_or_field(expr: &Expr) -> bool {
    match expr {
        Expr::Field(field) => is_name_or_field(&field.base),
        other => matches!(other, Expr::Path(_)),
    }
}

pub fn has_outer_operator(expr: &Expr) -> bool {
    use Expr::*;
    matches!(expr, Binary(_) | Unary(_) | Cast(_) | Range(_) | Reference(_) | Closure(_) | Assign(_))
}

impl VisitMut for Scanner<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let (mut usage, mut replacement) = (std::mem::take(&mut self.usage), None);
        match expr {
            Expr::Path(path) => replacement = path.path.get_ident().and_then(|name| self.name(name, usage)),
            Expr::Group(fragment) => replacement = self.fragment(fragment, usage),
            Expr::Paren(inner) => self.used(usage, &mut inner.expr),
            Expr::Field(field) => {
                usage.fields.insert(0, field.member.clone());
                self.used(usage, &mut field.base);
            }
            Expr::Index(index) => {
                self.used(Usage { fields: Vec::new(), is_partial: true, ..usage }, &mut index.expr);
                self.scan(&mut index.index);
            }
            Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr, .. }) => {
                self.used(Usage { is_partial: true, ..usage }, expr);
            }
            Expr::Reference(syn::ExprReference { mutability: None, expr, .. }) => self.used(Manner::Shared, expr),
            Expr::Reference(syn::ExprReference { expr, .. }) | Expr::RawAddr(syn::ExprRawAddr { expr, .. }) => {
                self.used(Manner::Mutable, expr);
            }
            Expr::Assign(syn::ExprAssign { left, right, .. }) => {
                self.snippet.may_bind_in_place |= !is_name_or_field(left);
                self.used(Manner::Mutable, left);
                self.scan(right);
            }
            Expr::Binary(binary) => {
                let manner = if operator_of_update(&binary.op).is_some() { Manner::Mutable } else { Manner::Value };
                self.used(manner, &mut binary.left);
                self.scan(&mut binary.right);
            }
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Call(call) => {
                self.used(Manner::Callee, &mut call.func);
                call.args.iter_mut().for_each(|arg| self.scan(arg));
            }
            _ => self.scoping_expr(expr),
        }
        if let Some(tokens) = replacement {
            *expr = Expr::Verbatim(tokens);
        }
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        self.scoped(|this| {
            for statement in &block.stmts {
                let name = match statement {
                    Stmt::Item(Item::Const(item)) => &item.ident,
                    Stmt::Item(Item::Static(item)) => &item.ident,
                    Stmt::Item(Item::Fn(item)) => &item.sig.ident,
                    _ => continue,
                };
                this.resolver.tree.names.declare(name, BindingKind::InSnippet);
            }
            visit_mut::visit_block_mut(this, block);
        });
    }

    fn visit_item_mut(&mut self, item: &mut Item) {
        self.in_loop(|this| visit_mut::visit_item_mut(this, item));
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        self.scoped(|this| visit_mut::visit_arm_mut(this, arm));
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        local.init.iter_mut().for_each(|init| self.visit_local_init_mut(init));
        self.visit_pat_mut(&mut local.pat);
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        self.scan(&mut field.expr);
        // The short form `Point { x }` needs its label back once `x` is a hole.
        if matches!(field.expr, Expr::Verbatim(_)) {
            field.colon_token.get_or_insert_default();
        }
    }

    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        let Pat::Ident(binder) = pattern else { return visit_mut::visit_pat_mut(self, pattern) };
        if let Some(Ok(mut piece)) = self.resolver.piece_as_pattern(&binder.ident) {
            self.visit_pat_mut(&mut piece);
            *pattern = Pat::Verbatim(piece.into_token_stream());
            return;
        }
        let names = &mut self.resolver.tree.names;
        if names.find(&binder.ident).is_some_and(|binding| names.declaration(binding).kind == BindingKind::Constant) {
            binder.ident = self.mention(&binder.ident, Manner::Pattern.into()).expect("a constant needs a hole");
            return;
        }
        names.declare(&binder.ident, BindingKind::InSnippet);
        self.snippet.may_bind_in_place |= binder.by_ref.is_some() && binder.mutability.is_some();
        binder.subpat.iter_mut().for_each(|(_, inner)| self.visit_pat_mut(inner));
    }

    fn visit_macro_mut(&mut self, invocation: &mut syn::Macro) {
        (self.snippet.has_macro, self.snippet.may_bind_in_place) = (true, true);
        invocation.tokens = self.macro_tokens(invocation.tokens.clone());
    }
}
