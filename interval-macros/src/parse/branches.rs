//! `if`, `match` and loops. Each `if let` and `while` is spelled out as a `match` and a `loop`.

use super::names::BindingKind;
use super::resolver::{Resolver, ungrouped};
use super::tree::{Arm, ExprId, ExprKind, Pattern, PatternKind};
use crate::site::Site;
use proc_macro2::TokenStream;
use syn::{BinOp, Expr, Pat, Result};

/// One of the conditions between `&&`s.
enum Clause {
    Let(ExprId, Pattern),
    Plain(ExprId),
}

/// The operands of a chain of `&&`, in order.
fn conjuncts(mut condition: &Expr) -> Vec<&Expr> {
    let mut conjuncts = Vec::new();
    while let Expr::Binary(syn::ExprBinary { op: BinOp::And(_), left, right, .. }) = condition {
        conjuncts.push(&**right);
        condition = left;
    }
    conjuncts.into_iter().chain([condition]).rev().collect()
}

impl Resolver {
    pub fn if_else(&mut self, branch: &syn::ExprIf) -> ExprId {
        if self.is_annotated() && conjuncts(&branch.cond).iter().any(|part| matches!(ungrouped(part), Expr::Let(_))) {
            return self.if_let(branch);
        }
        let (keyword, condition) = (Site::of(&branch.if_token), self.expr_in(false, &branch.cond));
        let then = self.block(&branch.then_branch);
        let otherwise = branch.else_branch.as_ref().map(|(_, otherwise)| self.expr(otherwise));
        if otherwise.is_none() {
            self.drop_final_call(then);
        }
        let site = keyword.to(self.site(otherwise.unwrap_or(then)));
        self.add(ExprKind::If { keyword, condition, then, otherwise }, site)
    }

    #[inline(never)]
    fn if_let(&mut self, branch: &syn::ExprIf) -> ExprId {
        let keyword = Site::of(&branch.if_token);
        let otherwise = match &branch.else_branch {
            Some((_, otherwise)) => self.expr(otherwise),
            None => self.unit(keyword),
        };
        self.conditional(keyword, &branch.cond, &branch.then_branch, otherwise)
    }

    pub fn unit(&mut self, site: Site) -> ExprId {
        self.add(ExprKind::Tuple(Vec::new()), site)
    }

    fn conditional(&mut self, keyword: Site, condition: &Expr, then: &syn::Block, otherwise: ExprId) -> ExprId {
        let scope = self.tree.names.scope();
        let clause = |part: &Expr| match ungrouped(part) {
            Expr::Let(test) => Clause::Let(self.expr(&test.expr), self.refutable_pattern(&test.pat)),
            _ => Clause::Plain(self.expr_in(false, part)),
        };
        let clauses: Vec<_> = conjuncts(condition).into_iter().map(clause).collect();
        let then = self.block(then);
        self.tree.names.leave(scope);
        clauses.into_iter().rev().fold(then, |then, clause| {
            let kind = match clause {
                Clause::Let(scrutinee, pattern) => {
                    two_arms(scrutinee, Arm { pattern, guard: None, body: then }, otherwise)
                }
                Clause::Plain(condition) => ExprKind::If { keyword, condition, then, otherwise: Some(otherwise) },
            };
            self.add(kind, keyword)
        })
    }

    pub fn choice(&mut self, choice: &syn::ExprMatch) -> ExprKind {
        let scrutinee = self.expr(&choice.expr);
        ExprKind::Match {
            scrutinee,
            arms: choice.arms.iter().map(|arm| self.arm(&arm.pat, |this| this.expr(&arm.body))).collect(),
        }
    }

    pub fn arm(&mut self, pattern: &Pat, body: impl FnOnce(&mut Self) -> ExprId) -> Arm {
        let scope = self.tree.names.scope();
        let (pattern, guard) = match pattern {
            Pat::Guard(guarded) => (self.refutable_pattern(&guarded.pat), Some(self.expr_in(false, &guarded.guard))),
            plain => (self.refutable_pattern(plain), None),
        };
        let arm = Arm { pattern, guard, body: body(self) };
        self.tree.names.leave(scope);
        arm
    }

    fn in_loop(&mut self, label: Option<&syn::Label>, body: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        self.loops.push(label.map(|label| label.name.clone()));
        let body = body(self);
        self.loops.pop();
        body
    }

    pub fn for_loop(&mut self, for_loop: &syn::ExprForLoop) -> ExprKind {
        let (sequence, scope) = (self.expr(&for_loop.expr), self.tree.names.scope());
        let pattern = Box::new(self.pattern(&for_loop.pat, BindingKind::Variable));
        let body = self.in_loop(for_loop.label.as_ref(), |this| this.block(&for_loop.body));
        self.drop_final_call(body);
        self.tree.names.leave(scope);
        ExprKind::For { pattern, sequence, body }
    }

    pub fn endless_loop(&mut self, endless: &syn::ExprLoop) -> ExprKind {
        ExprKind::Loop(self.in_loop(endless.label.as_ref(), |this| this.block(&endless.body)))
    }

    pub fn while_loop(&mut self, looped: &syn::ExprWhile) -> ExprKind {
        let keyword = Site::of(&looped.while_token);
        ExprKind::Loop(self.in_loop(looped.label.as_ref(), |this| {
            let leave = this.leaving(keyword);
            this.conditional(keyword, &looped.cond, &looped.body, leave)
        }))
    }

    /// A block with a label is a loop that ends in its first round. No bare `break` can stand in it.
    pub fn labelled_block(&mut self, block: &syn::ExprBlock) -> ExprKind {
        ExprKind::Loop(self.in_loop(block.label.as_ref(), |this| {
            let (value, depth) = (this.block(&block.block), this.loops.len() - 1);
            this.add(ExprKind::Break { depth, value }, Site::of(block))
        }))
    }

    fn leaving(&mut self, site: Site) -> ExprId {
        let value = self.unit(site);
        self.add(ExprKind::Break { depth: self.loops.len() - 1, value }, site)
    }

    /// How many loops lie outside the one that is meant.
    pub fn depth_of_loop(&self, exit: &Expr, label: Option<&syn::Lifetime>) -> Result<usize> {
        let depth = self.loops.iter().rposition(|own| label.is_none() || own.as_ref() == label);
        // A macro may also name a loop around its definition, which is plain if only one has that label.
        let depth = depth.or_else(|| {
            let name = crate::items::original(&label?.ident);
            let has_name = |depth: &usize| {
                self.loops[*depth].as_ref().is_some_and(|own| crate::items::original(&own.ident) == name)
            };
            let mut depths = (0..self.loops.len()).filter(has_name);
            depths.next().filter(|_| depths.next().is_none())
        });
        depth.ok_or_else(|| Site::of(exit).error("this is outside its loop"))
    }
}

/// `match scrutinee { first, _ => otherwise }`.
pub fn two_arms(scrutinee: ExprId, first: Arm, otherwise: ExprId) -> ExprKind {
    let pattern = Pattern { kind: PatternKind::Wild, site: first.pattern.site, tokens: TokenStream::new() };
    ExprKind::Match { scrutinee, arms: vec![first, Arm { pattern, guard: None, body: otherwise }] }
}
