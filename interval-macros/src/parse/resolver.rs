//! The walk from `syn`'s expressions to the tree.

use super::assumption::Assumption;
use super::definitions::Wanted;
use super::names::OuterKind;
use super::pieces::Pieces;
use super::tokens::{MAX_NESTING, too_deep};
use super::tree::{Binary, Borrow, Expr, ExprId, ExprKind, Tree, TypeId};
use crate::items::{FunctionId, ImplId, MacroRules, Macros, Options, ScopeId, without_suffix};
use crate::known::{Decimal, Primitive};
use crate::site::Site;
use crate::tokens::spelling;
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use syn::{BinOp, Error, Lit, Token};

/// A piece costs a level too, so this allows for one at every few levels of brackets.
const MAX_DEPTH: usize = MAX_NESTING + 200;

#[derive(Default)]
pub struct Resolver {
    pub tree: Tree,
    pub pieces: Pieces,
    pub context: Context,
    /// The label of each of the formula's loops around the code at hand.
    pub loops: Vec<Option<syn::Lifetime>>,
    /// The function that is to get bounds.
    pub root: Option<FunctionId>,
    /// Whether that stands in an `impl`.
    pub root_is_member: bool,
    pub options: Options,
    /// The types that are out of sight, and taken for floats.
    pub real_names: BTreeSet<String>,
    pub wanted: Wanted,
    /// Whether the replica can print all of the function at hand so far.
    pub has_replica: bool,
    /// The macros that the body defines, with the number of declarations before each.
    pub local_macros: Vec<(Rc<MacroRules>, usize)>,
    /// That number, for each expansion.
    pub bindings_before_macro: BTreeMap<usize, usize>,
    pub expansion_depth: usize,
    pub type_depth: usize,
    is_in_integer: bool,
    depth: usize,
}

/// Where the code at hand stands among the items.
#[derive(Clone, Default)]
pub struct Context {
    pub scope: ScopeId,
    /// With `Self`.
    pub generics: Vec<(String, GenericArgument)>,
    pub owner: Option<ImplId>,
    pub macros: Macros,
    /// Whether generated code has these generics too.
    pub is_that_of_root: bool,
}

#[derive(Clone, Copy)]
pub enum GenericArgument {
    Type(TypeId),
    Const(ExprId),
}

impl Context {
    pub fn new(scope: ScopeId) -> Self {
        Self { scope, ..Self::default() }
    }

    pub fn generic(&self, name: &Ident) -> Option<GenericArgument> {
        self.generics.iter().rev().find(|(own, _)| *own == spelling(name)).map(|&(_, argument)| argument)
    }
}

impl Resolver {
    pub fn is_annotated(&self) -> bool {
        !self.tree.items.sources.is_empty()
    }

    /// Resolves the code of another item, which sees none of the variables at hand.
    pub fn within<T>(&mut self, context: Context, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, variables) = (std::mem::replace(&mut self.context, context), self.tree.names.suspend());
        let resolved = resolve(self);
        self.context = outer;
        self.tree.names.resume(variables);
        resolved
    }

    pub fn assume(&mut self, assumption: Assumption) {
        let is_as_written = matches!(assumption, Assumption::PrimitiveType(_) | Assumption::FunctionOfFloat(_));
        // Each module confirms its own floats.
        if !is_as_written
            || !self.is_annotated()
            || self.tree.items.module_of(self.context.scope) == self.tree.items.here
        {
            self.tree.assumptions.push(assumption);
        }
    }

    pub fn add(&mut self, kind: ExprKind, site: Site) -> ExprId {
        self.has_replica &= kind.can_be_replicated();
        self.tree.exprs.push(Expr { kind, site, is_parenthesized: false });
        ExprId(self.tree.exprs.len() - 1)
    }

    pub fn add_or_refuse(&mut self, kind: syn::Result<ExprKind>, code: &impl ToTokens) -> ExprId {
        match kind {
            Ok(kind) => self.add(kind, Site::of(code)),
            Err(error) => self.unsupported(code, error),
        }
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
        self.wanted.members.extend(method_of_operator(&link.op).map(str::to_owned));
        let binary = Binary { op: link.op, left, right, is_in_integer: self.is_in_integer };
        self.add(ExprKind::Binary(binary), self.site(left).to(self.site(right)))
    }

    fn unary(&mut self, unary: &syn::ExprUnary) -> ExprId {
        let operand = self.expr(&unary.expr);
        self.want("neg");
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
        if let Some(variable) = self.variable(path) {
            return variable;
        }
        if self.is_annotated() {
            let kind = self.path_value(path);
            return self.add_or_refuse(kind, path);
        }
        let outer = self.tree.names.outer(path, OuterKind::Operand);
        self.tree.names.record_outer(&outer);
        self.add(ExprKind::Outer(Rc::new(outer)), Site::of(path))
    }

    /// `None` if the path is no variable of the body.
    pub fn variable(&mut self, path: &syn::ExprPath) -> Option<ExprId> {
        let (name, is_annotated) = (path.path.get_ident().filter(|_| path.qself.is_none())?, self.is_annotated());
        let names = &mut self.tree.names;
        // A function sees no outer variable. Its names may come from an attribute that has no hygiene.
        let mut meaning = names.find(name).or_else(|| names.innermost_spelled(name).filter(|_| is_annotated));
        names.record(name, meaning);
        let mut spelled = name.clone();
        while let Some((inner, expansion)) = without_suffix(&spelled).filter(|_| meaning.is_none()) {
            meaning = names.find_among(&inner, self.bindings_before_macro.get(&expansion).copied().unwrap_or(0));
            spelled = inner;
        }
        Some(self.add(ExprKind::Variable(meaning?, name.clone()), Site::at(name.span())))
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
            syn::Expr::Index(index) if matches!(*index.index, syn::Expr::Range(_)) && !self.is_annotated() => {
                return self.slice(index);
            }
            syn::Expr::Index(index) => {
                self.want("index");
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
            syn::Expr::Range(syn::ExprRange { start, end, limits, .. })
                if self.is_annotated() || (start.is_some() && end.is_some()) =>
            {
                ExprKind::Range {
                    start: start.as_ref().map(|start| self.integer_expr(start)),
                    end: end.as_ref().map(|end| self.integer_expr(end)),
                    is_inclusive: matches!(limits, syn::RangeLimits::Closed(_)),
                }
            }
            syn::Expr::Assign(assign) => {
                ExprKind::Assign { value: self.expr(&assign.right), target: self.expr(&assign.left) }
            }
            syn::Expr::Binary(update) => {
                let op = operator_of_update(&update.op).expect("other operators make chains");
                self.wanted.members.extend(method_of_operator(&op).map(|method| format!("{method}_assign")));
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
            syn::Expr::Macro(invocation) => return self.macro_value(&invocation.mac),
            _ if self.is_annotated() => return self.only_in_functions(expr),
            _ => return self.beyond_formulas(expr),
        };
        self.add(kind, Site::of(expr))
    }

    #[inline(never)]
    fn only_in_functions(&mut self, expr: &syn::Expr) -> ExprId {
        let site = Site::of(expr);
        let kind = match expr {
            syn::Expr::Match(choice) => Ok(self.choice(choice)),
            syn::Expr::Closure(closure) => Ok(self.closure(closure)),
            syn::Expr::Struct(literal) => self.struct_literal(literal),
            syn::Expr::Loop(endless) => Ok(self.endless_loop(endless)),
            syn::Expr::While(looped) => Ok(self.while_loop(looped)),
            syn::Expr::Block(block) => Ok(self.labelled_block(block)),
            syn::Expr::Const(block) => Ok(ExprKind::Same(self.block(&block.block))),
            syn::Expr::Try(attempt) => Ok(ExprKind::Try(self.expr(&attempt.expr))),
            syn::Expr::Return(_) => Ok(ExprKind::Return(self.unit(site))),
            syn::Expr::Continue(exit) => {
                self.depth_of_loop(expr, exit.label.as_ref()).map(|depth| ExprKind::Continue { depth })
            }
            syn::Expr::Break(exit) => {
                let value = match &exit.expr {
                    Some(value) => self.expr(value),
                    None => self.unit(site),
                };
                self.depth_of_loop(expr, exit.label.as_ref()).map(|depth| ExprKind::Break { depth, value })
            }
            syn::Expr::Unsafe(_) => Err(site.error("`unsafe` code has no enclosure; write it in safe Rust")),
            _ => Err(site.error("this kind of expression has no enclosure; compute it outside, and pass it in")),
        };
        self.add_or_refuse(kind, expr)
    }

    #[inline(never)]
    fn beyond_formulas(&mut self, expr: &syn::Expr) -> ExprId {
        let (site, message) = match expr {
            syn::Expr::Range(_) => (Site::of(expr), "give both ends of this range"),
            syn::Expr::Return(_) => (Site::of(expr), "a formula must return a value"),
            syn::Expr::While(looped) => (
                Site::of(&looped.while_token),
                "`interval!` has no `while`; use `for` over a literal range, or `#[enclose]`",
            ),
            syn::Expr::Loop(looped) => (
                Site::of(&looped.loop_token),
                "`interval!` has no `loop`; use `for` over a literal range, or `#[enclose]`",
            ),
            syn::Expr::Match(choice) => {
                (Site::of(&choice.match_token), "`interval!` has no `match`; use `if` and `else`, or `#[enclose]`")
            }
            syn::Expr::Let(_) => (Site::of(expr), "`interval!` has no `if let`; bind the value outside the formula"),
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
            ("" | "f64" | "f32", _) => Ok(ExprKind::Real(Decimal::parse(digits), token)),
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

/// The method of the trait behind an operator.
pub fn method_of_operator(op: &BinOp) -> Option<&'static str> {
    Some(match op {
        BinOp::Add(_) => "add",
        BinOp::Sub(_) => "sub",
        BinOp::Mul(_) => "mul",
        BinOp::Div(_) => "div",
        BinOp::Rem(_) => "rem",
        BinOp::Eq(_) | BinOp::Ne(_) => "eq",
        _ => return None,
    })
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
