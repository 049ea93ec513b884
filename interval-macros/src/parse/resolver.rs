//! The walk from `syn`'s expressions to the tree.

use super::literal::Decimal;
use super::names::OuterKind;
use super::pieces::Pieces;
use super::tokens::{MAX_NESTING, too_deep};
use super::tree::{Binary, Borrow, Expr, ExprId, ExprKind, Tree};
use super::types::{NO_F32, Primitive};
use crate::site::Site;
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use std::rc::Rc;
use syn::{BinOp, Error, Lit, Token};

/// A piece costs a level too, so this allows for one at every few levels of brackets.
const MAX_DEPTH: usize = MAX_NESTING + 200;

pub enum Macro {
    Interval,
    Enclose { own_name: Ident },
}

pub struct Resolver {
    pub tree: Tree,
    pub pieces: Pieces,
    pub within: Macro,
    /// The label of each of the formula's loops around the code at hand.
    pub loops: Vec<Option<syn::Lifetime>>,
    is_in_integer: bool,
    depth: usize,
}

impl Resolver {
    pub fn new(pieces: Pieces, within: Macro) -> Self {
        Self { tree: Tree::default(), pieces, within, loops: Vec::new(), is_in_integer: false, depth: 0 }
    }

    pub fn is_annotated(&self) -> bool {
        matches!(self.within, Macro::Enclose { .. })
    }

    pub fn add(&mut self, kind: ExprKind, site: Site) -> ExprId {
        self.tree.exprs.push(Expr { kind, site, is_parenthesized: false });
        ExprId(self.tree.exprs.len() - 1)
    }

    pub fn unsupported(&mut self, code: &impl ToTokens, error: Error) -> ExprId {
        let tokens = self.pieces.restored(code.to_token_stream());
        self.add(ExprKind::Unsupported(error, tokens), Site::of(code))
    }

    pub fn site(&self, id: ExprId) -> Site {
        self.tree[id].site
    }

    /// An import holds in the whole expansion, so only a block that is the whole formula may have one.
    pub fn whole_formula(&mut self, formula: &syn::Expr) -> ExprId {
        match ungrouped(formula) {
            syn::Expr::Block(block) if block.label.is_none() => self.outermost_block(&block.block),
            _ => self.expr(formula),
        }
    }

    pub fn integer_expr(&mut self, expr: &syn::Expr) -> ExprId {
        self.expr_in(true, expr)
    }

    pub fn expr_in(&mut self, is_in_integer: bool, expr: &syn::Expr) -> ExprId {
        let outer = std::mem::replace(&mut self.is_in_integer, is_in_integer);
        let id = self.expr(expr);
        self.is_in_integer = outer;
        id
    }

    /// This recurses, so it keeps a small frame and leaves all work to others.
    pub fn expr(&mut self, expr: &syn::Expr) -> ExprId {
        self.depth += 1;
        let id = match ungrouped(expr) {
            _ if self.depth > MAX_DEPTH => self.nested_too_deep(),
            syn::Expr::Binary(binary) if operator_of_update(&binary.op).is_none() => self.chain(binary),
            syn::Expr::Unary(unary) => self.unary(unary),
            syn::Expr::MethodCall(call) => self.method_call(call),
            syn::Expr::Call(call) => self.call(call),
            syn::Expr::Path(path) => self.path(path),
            syn::Expr::If(branch) => self.if_else(branch),
            other => self.rarely_nested(other),
        };
        self.depth -= 1;
        self.note_brackets(id, expr);
        id
    }

    #[inline(never)]
    fn nested_too_deep(&mut self) -> ExprId {
        self.unsupported(&TokenStream::new(), too_deep(Span::call_site(), MAX_NESTING))
    }

    #[inline(never)]
    fn note_brackets(&mut self, id: ExprId, written: &syn::Expr) {
        let expr = &mut self.tree.exprs[id.0];
        expr.is_parenthesized |= matches!(written, syn::Expr::Paren(_) | syn::Expr::Group(_));
        if let syn::Expr::Paren(parentheses) = written {
            expr.site = Site::at(parentheses.paren_token.span.join());
        }
    }

    /// Walks down the left of a chain in a loop, so that its length costs no stack.
    fn chain(&mut self, last: &syn::ExprBinary) -> ExprId {
        let mut links = vec![last];
        while let syn::Expr::Binary(left) = ungrouped(&links[links.len() - 1].left)
            && operator_of_update(&left.op).is_none()
        {
            links.push(left);
        }
        let mut left = self.expr(&links[links.len() - 1].left);
        for link in links.into_iter().rev() {
            let right = self.expr(&link.right);
            left = self.link(link, left, right);
        }
        left
    }

    #[inline(never)]
    fn link(&mut self, link: &syn::ExprBinary, left: ExprId, right: ExprId) -> ExprId {
        self.note_brackets(left, &link.left);
        let binary = Binary { op: link.op, left, right, is_in_integer: self.is_in_integer };
        self.add(ExprKind::Binary(binary), self.site(left).to(self.site(right)))
    }

    fn unary(&mut self, unary: &syn::ExprUnary) -> ExprId {
        let operand = self.expr(&unary.expr);
        self.add(ExprKind::Unary(unary.op, operand), Site::of(&unary.op).to(self.site(operand)))
    }

    fn path(&mut self, path: &syn::ExprPath) -> ExprId {
        match self.pieces.named_by(&path.path).map(|piece| self.pieces.parse_expr(piece)) {
            Some(Ok(piece)) => self.expr(&piece),
            Some(Err(error)) => self.unsupported(path, error),
            None => self.name(path),
        }
    }

    #[inline(never)]
    fn name(&mut self, path: &syn::ExprPath) -> ExprId {
        let (is_annotated, names) = (self.is_annotated(), &mut self.tree.names);
        if let Some(name) = path.path.get_ident() {
            // A function sees no outer variable. Its names may come from an attribute that has no hygiene.
            let meaning = names.find(name).or_else(|| names.innermost_spelled(name).filter(|_| is_annotated));
            names.record(name, meaning);
            if let Some(binding) = meaning {
                return self.add(ExprKind::Variable(binding, name.clone()), Site::at(name.span()));
            }
        }
        let outer = names.outer(path, if is_annotated { OuterKind::Constant } else { OuterKind::Operand });
        if !is_annotated {
            names.record_outer(&outer);
        }
        self.add(ExprKind::Outer(Rc::new(outer)), Site::of(path))
    }

    fn if_else(&mut self, branch: &syn::ExprIf) -> ExprId {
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
    fn rarely_nested(&mut self, expr: &syn::Expr) -> ExprId {
        let kind = match expr {
            syn::Expr::Lit(literal) => match self.literal(&literal.lit) {
                Ok(kind) => kind,
                Err(error) => return self.unsupported(expr, error),
            },
            syn::Expr::Cast(cast) => ExprKind::Cast(self.integer_expr(&cast.expr), self.ty(&cast.ty)),
            syn::Expr::Field(field) => ExprKind::Field(self.expr(&field.base), field.member.clone()),
            syn::Expr::Index(index) if matches!(*index.index, syn::Expr::Range(_)) => return self.slice(index),
            syn::Expr::Index(index) => {
                let (base, position) = (self.expr(&index.expr), self.integer_expr(&index.index));
                ExprKind::Index(base, position, index.bracket_token.span.join())
            }
            syn::Expr::Reference(reference) => {
                let borrow = if reference.mutability.is_some() { Borrow::Mutable } else { Borrow::Shared };
                ExprKind::Borrow(borrow, self.expr(&reference.expr))
            }
            syn::Expr::Tuple(tuple) => ExprKind::Tuple(self.each(&tuple.elems)),
            syn::Expr::Array(array) => ExprKind::Array(self.each(&array.elems)),
            syn::Expr::Block(block) if block.label.is_none() => return self.block(&block.block),
            _ => return self.control(expr),
        };
        self.add(kind, Site::of(expr))
    }

    #[inline(never)]
    fn control(&mut self, expr: &syn::Expr) -> ExprId {
        let kind = match expr {
            syn::Expr::Repeat(repeat) => {
                ExprKind::Repeat { element: self.expr(&repeat.expr), length: self.integer_expr(&repeat.len) }
            }
            syn::Expr::Range(syn::ExprRange { start: Some(start), end: Some(end), limits, .. }) => ExprKind::Range {
                start: self.integer_expr(start),
                end: self.integer_expr(end),
                is_inclusive: matches!(limits, syn::RangeLimits::Closed(_)),
            },
            syn::Expr::Assign(assign) => {
                ExprKind::Assign { value: self.expr(&assign.right), target: self.expr(&assign.left) }
            }
            syn::Expr::Binary(update) => {
                let op = operator_of_update(&update.op).expect("other operators make chains");
                ExprKind::Update {
                    op,
                    written: update.op,
                    value: self.expr(&update.right),
                    target: self.expr(&update.left),
                }
            }
            syn::Expr::Infer(_) => ExprKind::Discard,
            syn::Expr::ForLoop(for_loop) => self.for_loop(for_loop),
            syn::Expr::Return(syn::ExprReturn { expr: Some(value), .. }) => ExprKind::Return(self.expr(value)),
            syn::Expr::Macro(invocation) => return self.macro_call(&invocation.mac),
            _ => return self.beyond_formulas(expr),
        };
        self.add(kind, Site::of(expr))
    }

    #[inline(never)]
    fn beyond_formulas(&mut self, expr: &syn::Expr) -> ExprId {
        let (site, message) = match expr {
            syn::Expr::Range(_) => (Site::of(expr), "give both ends of this range"),
            syn::Expr::Return(_) => (Site::of(expr), "a formula must return a value"),
            syn::Expr::While(looped) => {
                (Site::of(&looped.while_token), "`while` is not supported; use `for` over a literal range")
            }
            syn::Expr::Loop(looped) => {
                (Site::of(&looped.loop_token), "`loop` is not supported; use `for` over a literal range")
            }
            syn::Expr::Match(choice) => {
                (Site::of(&choice.match_token), "`match` is not supported; use `if` and `else`")
            }
            syn::Expr::Let(_) => (Site::of(expr), "`if let` is not supported; bind the value outside the formula"),
            syn::Expr::Break(_) | syn::Expr::Continue(_) => (Site::of(expr), super::plain::NO_BREAK),
            _ => return self.plain(expr, Site::of(expr).span()),
        };
        self.unsupported(expr, site.error(message))
    }

    pub fn each<'a>(&mut self, exprs: impl IntoIterator<Item = &'a syn::Expr>) -> Vec<ExprId> {
        let mut ids = Vec::new();
        for expr in exprs {
            ids.push(self.expr(expr));
        }
        ids
    }

    fn literal(&self, literal: &Lit) -> syn::Result<ExprKind> {
        let (digits, is_integer) = match literal {
            Lit::Bool(truth) => return Ok(ExprKind::Bool(truth.value)),
            Lit::Byte(byte) => {
                return Ok(ExprKind::Integer(Some(byte.value().into()), Primitive::named("u8"), literal.clone()));
            }
            Lit::Int(integer) => (integer.base10_digits(), true),
            Lit::Float(float) => (float.base10_digits(), false),
            _ => return Ok(ExprKind::Text(literal.clone())),
        };
        let (token, site) = (literal.clone(), Site::of(literal));
        match (literal.suffix(), Primitive::named(literal.suffix())) {
            ("", _) if is_integer && self.is_annotated() => Ok(ExprKind::Integer(digits.parse().ok(), None, token)),
            ("", _) if is_integer => Ok(ExprKind::Numeral(Decimal::parse(digits), digits.parse().ok(), token)),
            ("" | "f64", _) => Ok(ExprKind::Real(Decimal::parse(digits), token)),
            ("f32", _) => Err(site.error(NO_F32)),
            (_, Some(suffix)) if is_integer => Ok(ExprKind::Integer(digits.parse().ok(), Some(suffix), token)),
            _ => Err(site.error("unknown suffix; write a product as `2.0 * x` and an exponent as `1e-3`")),
        }
    }
}

pub fn ungrouped(mut expr: &syn::Expr) -> &syn::Expr {
    while let syn::Expr::Paren(syn::ExprParen { expr: inner, .. })
    | syn::Expr::Group(syn::ExprGroup { expr: inner, .. }) = expr
    {
        expr = inner;
    }
    expr
}

/// The `+` of `+=`, and so on. `None` for an operator that assigns nothing.
pub fn operator_of_update(op: &BinOp) -> Option<BinOp> {
    Some(match op {
        BinOp::AddAssign(op) => BinOp::Add(Token![+](op.spans[0])),
        BinOp::SubAssign(op) => BinOp::Sub(Token![-](op.spans[0])),
        BinOp::MulAssign(op) => BinOp::Mul(Token![*](op.spans[0])),
        BinOp::DivAssign(op) => BinOp::Div(Token![/](op.spans[0])),
        BinOp::RemAssign(op) => BinOp::Rem(Token![%](op.spans[0])),
        BinOp::BitXorAssign(op) => BinOp::BitXor(Token![^](op.spans[0])),
        BinOp::BitAndAssign(op) => BinOp::BitAnd(Token![&](op.spans[0])),
        BinOp::BitOrAssign(op) => BinOp::BitOr(Token![|](op.spans[0])),
        BinOp::ShlAssign(op) => BinOp::Shl(Token![<<](op.spans[0])),
        BinOp::ShrAssign(op) => BinOp::Shr(Token![>>](op.spans[0])),
        _ => return None,
    })
}
