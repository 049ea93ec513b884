//! Blocks, with their items and statements.

use super::names::{Binding, BindingKind};
use super::resolver::Resolver;
use super::tree::{Block, Constant, ExprId, ExprKind, Statement};
use crate::items::MacroRules;
use crate::site::Site;
use quote::{ToTokens, quote};
use std::collections::BTreeSet;
use std::rc::Rc;
use syn::{Item, Pat, Result, Stmt};

const UNSUPPORTED_ITEM: &str = "this item is not supported here; move it out of the formula";

fn items_of(block: &syn::Block) -> impl Iterator<Item = &Item> {
    block.stmts.iter().filter_map(|statement| if let Stmt::Item(item) = statement { Some(item) } else { None })
}

impl Resolver {
    /// A block whose imports may be globs.
    pub fn outermost_block(&mut self, block: &syn::Block) -> ExprId {
        let has_only_imports = items_of(block).all(|item| !matches!(item, Item::Enum(_) | Item::Mod(_)));
        let import = |item: &Item| if let Item::Use(import) = item { Some(import.clone()) } else { None };
        self.tree.imports = items_of(block).filter_map(import).filter(|_| has_only_imports).collect();
        self.block_with(block, true)
    }

    pub fn block(&mut self, block: &syn::Block) -> ExprId {
        self.block_with(block, false)
    }

    fn block_with(&mut self, block: &syn::Block, has_imports: bool) -> ExprId {
        let (outer, macros) = (self.context.scope, self.context.macros.len());
        if let Err(error) = self.enter_items(block, has_imports) {
            self.context.scope = outer;
            return self.unsupported(block, error);
        }
        let scope = self.tree.names.scope();
        let mut resolved = Block { constants: self.constants(block), statements: Vec::new(), tail: None, has_imports };
        self.statements(&block.stmts, true, &mut resolved);
        self.tree.names.leave(scope);
        self.context.scope = outer;
        self.context.macros.truncate(macros);
        self.add(ExprKind::Block(resolved), Site::at(block.brace_token.span.join()))
    }

    /// Gives the items of an annotated function's block a scope.
    #[inline(never)]
    fn enter_items(&mut self, block: &syn::Block, is_outermost: bool) -> Result<()> {
        let is_of_formulas =
            |item: &&Item| matches!(item, Item::Const(_)) || (is_outermost && matches!(item, Item::Use(_)));
        let other = items_of(block).find(|item| !is_of_formulas(item));
        if !self.is_annotated() || items_of(block).next().is_none() {
            return other.map_or(Ok(()), |item| Err(Site::of(item).error(UNSUPPORTED_ITEM)));
        }
        self.has_replica &= other.is_none();
        let tokens = self.pieces.restored(items_of(block).map(ToTokens::to_token_stream).collect());
        self.context.scope = self.tree.items.add_block(self.context.scope, tokens, self.context.macros.clone())?;
        let Some(other) = other else { return Ok(()) };
        let (items, names) = (&self.tree.items, &self.tree.names);
        let is_variable = |name: &String| name.starts_with(|first: char| !first.is_uppercase());
        if let Some(name) = names
            .spellings_in_scope()
            .iter()
            .filter(|name| is_variable(name))
            .find(|name| items[self.context.scope].has_value(name))
        {
            return Err(
                Site::of(other).error(format!("an item of this block hides the variable `{name}`; rename one of them"))
            );
        }
        if !is_outermost && items.has_unseen_glob(self.context.scope) {
            return Err(Site::of(other).error("a glob import may hide variables; move it to the top of the function"));
        }
        Ok(())
    }

    fn statements(&mut self, statements: &[Stmt], ends_block: bool, resolved: &mut Block) {
        for (index, statement) in statements.iter().enumerate() {
            let is_last = ends_block && index + 1 == statements.len();
            let (expr, has_semicolon) = match statement {
                Stmt::Expr(expr, semicolon) => (self.expr(expr), semicolon.is_some()),
                Stmt::Local(local) => {
                    resolved.statements.push(self.local(local));
                    continue;
                }
                Stmt::Item(item) => {
                    self.define_macro(item);
                    continue;
                }
                Stmt::Macro(invocation) => match self.macro_statement(invocation, is_last, resolved) {
                    Some(expr) => (expr, invocation.semi_token.is_some()),
                    None => continue,
                },
            };
            if has_semicolon || !is_last {
                self.drop_final_call(expr);
                resolved.statements.push(Statement::Expr(expr));
            } else {
                resolved.tail = Some(expr);
            }
        }
    }

    #[inline(never)]
    fn define_macro(&mut self, item: &Item) {
        if let Item::Macro(syn::ItemMacro { ident: Some(name), mac, .. }) = item {
            let rules = Rc::new(MacroRules { name: name.clone(), rules: self.pieces.restored(mac.tokens.clone()) });
            self.local_macros.push((rules.clone(), self.tree.names.count()));
            self.context.macros.push(rules);
        }
    }

    /// `None` if it has expanded to statements of the block.
    #[inline(never)]
    fn macro_statement(&mut self, invocation: &syn::StmtMacro, is_last: bool, resolved: &mut Block) -> Option<ExprId> {
        let Some(rules) = self.own_macro(&invocation.mac) else { return Some(self.macro_value(&invocation.mac)) };
        let expanded = self.expanded(&rules, &invocation.mac, |this, tokens| {
            let block = this.pieces.parse_block(quote!({ #tokens }))?;
            if items_of(&block).next().is_some() {
                return Err(Site::of(&invocation.mac).error("this macro declares an item; move it out of the function"));
            }
            this.statements(&block.stmts, is_last && invocation.semi_token.is_none(), resolved);
            Ok(())
        });
        expanded.err().map(|error| self.unsupported(invocation, error))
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

    pub fn bindings_named_since(&self, first: usize) -> BTreeSet<Binding> {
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
            Some(syn::LocalInit { expr, diverge: Some((_, otherwise)), .. }) if self.is_annotated() => {
                self.has_replica = false;
                let (value, otherwise) = (self.expr(expr), self.expr(otherwise));
                return Statement::LetElse { pattern: self.refutable_pattern(pattern), value, otherwise };
            }
            Some(syn::LocalInit { expr, diverge: Some((_, otherwise)), .. }) => {
                let message = "`let` with `else` is not supported; bind the value outside the formula";
                Some(self.unsupported(&quote!(#expr else #otherwise), Site::of(&local.let_token).error(message)))
            }
            Some(init) if ty.is_some_and(|ty| self.mentions_integer(ty)) => Some(self.integer_expr(&init.expr)),
            Some(init) => Some(self.expr(&init.expr)),
            None => None,
        };
        Statement::Let { pattern: self.pattern(pattern, BindingKind::Variable), ty, value }
    }
}
