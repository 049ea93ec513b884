//! An annotated function's body again, as a closure that is never called.
//!
//! Only rustc can tell the type of a bare integer literal, and that an assertion changes nothing.

use super::{hygienic, kernel};
use crate::parse::{Block, Borrow, Definition, ExprId, ExprKind, Statement, Tree, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use std::collections::BTreeSet;

/// Gives a value the type of a literal, in the statements after the replica.
pub fn with_type_of(literal: ExprId, value: &TokenStream) -> TokenStream {
    let type_marker = type_marker(literal);
    hygienic!(__runtime::confirm::of_type(#type_marker, #value))
}

fn type_marker(literal: ExprId) -> Ident {
    kernel::name(&format!("__type{}", literal.index()))
}

/// Nothing, unless the body has a report or there is a typed literal.
pub fn statements(
    tree: &Tree,
    definition: &Definition,
    signature: &syn::Signature,
    typed_literals: &BTreeSet<ExprId>,
) -> Option<TokenStream> {
    (definition.has_replica && (definition.has_reports || !typed_literals.is_empty())).then(|| {
        let (type_markers, body) = (
            typed_literals.iter().copied().map(type_marker),
            Printer { tree, imports: &definition.context.imports, typed_literals }.expr(definition.body),
        );
        let (inputs, result) = (signature.inputs.iter(), &signature.output);
        hygienic! {
            #(let #type_markers = ::core::marker::PhantomData;)*
            // The function itself has had the lints.
            #[allow(warnings, unused, deprecated, unused_results, unused_qualifications, trivial_numeric_casts)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            let _ = |#(#inputs),*| #result { #body };
        }
    })
}

#[derive(Clone, Copy)]
struct Printer<'a> {
    tree: &'a Tree,
    imports: &'a [syn::ItemUse],
    typed_literals: &'a BTreeSet<ExprId>,
}

impl Printer<'_> {
    /// This recurses, so it keeps a small frame.
    fn expr(self, id: ExprId) -> TokenStream {
        let tokens = match &self.tree[id].kind {
            ExprKind::Binary(_) => self.chain(id),
            ExprKind::Unary(..) | ExprKind::Method(_) | ExprKind::Call(_) | ExprKind::If { .. } => {
                self.often_nested(id)
            }
            _ => self.rarely_nested(id),
        };
        self.bracketed(id, tokens)
    }

    #[inline(never)]
    fn bracketed(self, id: ExprId, tokens: TokenStream) -> TokenStream {
        if self.tree[id].is_parenthesized { hygienic!((#tokens)) } else { tokens }
    }

    fn chain(self, last: ExprId) -> TokenStream {
        let (mut links, mut first) = (Vec::new(), last);
        while let ExprKind::Binary(link) = &self.tree[first].kind {
            links.push((first, link));
            first = link.left;
        }
        let mut tokens = self.expr(first);
        for (id, link) in links.into_iter().rev() {
            link.op.to_tokens(&mut tokens);
            tokens.extend(self.expr(link.right));
            if id != last {
                tokens = self.bracketed(id, tokens);
            }
        }
        tokens
    }

    fn each(self, ids: &[ExprId]) -> Vec<TokenStream> {
        ids.iter().map(|&id| self.expr(id)).collect()
    }

    fn often_nested(self, id: ExprId) -> TokenStream {
        let (mut tokens, args) = match &self.tree[id].kind {
            ExprKind::Unary(op, operand) => return [op.to_token_stream(), self.expr(*operand)].into_iter().collect(),
            ExprKind::If { condition, then, otherwise, .. } => return self.if_else(*condition, *then, *otherwise),
            ExprKind::Method(call) => (self.expr(call.receiver), &call.args),
            ExprKind::Call(call) => (call.path.to_token_stream(), &call.args),
            _ => unreachable!("the caller checked"),
        };
        tokens.extend(self.after_callee(id, &self.each(args)));
        tokens
    }

    #[inline(never)]
    fn after_callee(self, id: ExprId, args: &[TokenStream]) -> TokenStream {
        let ExprKind::Method(call) = &self.tree[id].kind else { return hygienic!((#(#args),*)) };
        let (name, turbofish) = (&call.name, &call.turbofish);
        hygienic!(.#name #turbofish(#(#args),*))
    }

    fn if_else(self, condition: ExprId, then: ExprId, otherwise: Option<ExprId>) -> TokenStream {
        let (condition, then, otherwise) =
            (self.expr(condition), self.expr(then), otherwise.map(|id| self.expr(id)).into_iter());
        hygienic!(if #condition { #then } #(else { #otherwise })*)
    }

    #[inline(never)]
    fn rarely_nested(self, id: ExprId) -> TokenStream {
        let around = |before: TokenStream, inner: ExprId, after: TokenStream| {
            [before, self.expr(inner), after].into_iter().collect()
        };
        let none = TokenStream::new;
        match &self.tree[id].kind {
            ExprKind::Integer(.., token) if self.typed_literals.contains(&id) => {
                with_type_of(id, &token.to_token_stream())
            }
            ExprKind::Real(_, token) | ExprKind::Integer(.., token) | ExprKind::Text(token) => token.to_token_stream(),
            ExprKind::Bool(truth) => truth.to_token_stream(),
            ExprKind::Variable(_, name) => name.to_token_stream(),
            ExprKind::Outer(outer) => outer.path.to_token_stream(),
            ExprKind::Cast(value, ty) => around(none(), *value, [hygienic!(as), self.ty(*ty)].into_iter().collect()),
            ExprKind::Field(base, member) => around(none(), *base, hygienic!(.#member)),
            ExprKind::Borrow(Borrow::Shared, target) => around(hygienic!(&), *target, none()),
            ExprKind::Borrow(Borrow::Mutable, target) => around(hygienic!(&mut), *target, none()),
            ExprKind::Return(value) => around(hygienic!(return), *value, none()),
            ExprKind::Block(block) => self.block(block),
            ExprKind::Discard => hygienic!(_),
            ExprKind::Constant { in_rust, .. } => self.expr(*in_rust),
            ExprKind::Nan(path) => path.clone(),
            ExprKind::Report(report) => {
                let report = &report.tokens;
                hygienic!(__runtime::confirm::only_reports(|| { #report; __runtime::confirm::Reported }))
            }
            ExprKind::Unsupported(_, tokens) => tokens.clone(),
            _ => self.with_several_parts(id),
        }
    }

    #[inline(never)]
    fn with_several_parts(self, id: ExprId) -> TokenStream {
        let infix = |left: ExprId, op: TokenStream, right: ExprId| {
            [self.expr(left), op, self.expr(right)].into_iter().collect()
        };
        match &self.tree[id].kind {
            ExprKind::Range { start, end, is_inclusive } => {
                let [start, end] = [start, end].map(|limit| limit.map(|limit| self.expr(limit)));
                if *is_inclusive { hygienic!(#start ..= #end) } else { hygienic!(#start .. #end) }
            }
            ExprKind::Assign { target, value } => infix(*target, hygienic!(=), *value),
            ExprKind::Update { written, target, value, .. } => infix(*target, written.to_token_stream(), *value),
            ExprKind::Index(base, index, _) => {
                let (base, index) = (self.expr(*base), self.expr(*index));
                hygienic!(#base[#index])
            }
            ExprKind::Tuple(parts) => {
                let parts = self.each(parts);
                hygienic!((#(#parts,)*))
            }
            ExprKind::Array(elements) => {
                let elements = self.each(elements);
                hygienic!([#(#elements),*])
            }
            ExprKind::Repeat { element, length } => {
                let (element, length) = (self.expr(*element), self.verbatim(*length));
                hygienic!([#element; #length])
            }
            ExprKind::For { pattern, sequence, body } => {
                let (pattern, sequence, body) = (&pattern.tokens, self.expr(*sequence), self.expr(*body));
                hygienic!(for #pattern in #sequence { #body })
            }
            _ => unreachable!("a function with any other has no replica"),
        }
    }

    /// For a constant expression, which cannot name a variable.
    fn verbatim(self, id: ExprId) -> TokenStream {
        Printer { typed_literals: &BTreeSet::new(), ..self }.expr(id)
    }

    fn ty(self, ty: TypeId) -> TokenStream {
        self.tree[ty].tokens.clone()
    }

    fn block(self, block: &Block) -> TokenStream {
        let imports = self.imports.iter().filter(|_| block.has_imports);
        let constants = block.constants.iter().map(|constant| {
            let (name, ty) = (&constant.name, self.ty(constant.ty));
            let (verbatim, typed) = (self.verbatim(constant.value), self.expr(constant.value));
            hygienic!(const #name: #ty = #verbatim; let _: #ty = #typed;)
        });
        let statements = block.statements.iter().map(|statement| match statement {
            Statement::Let { pattern, ty, value } => {
                let (pattern, ty, value) =
                    (&pattern.tokens, ty.map(|ty| self.ty(ty)).into_iter(), value.map(|id| self.expr(id)).into_iter());
                hygienic!(let #pattern #(: #ty)* #(= #value)*;)
            }
            Statement::LetElse { .. } => unreachable!("a function with one has no replica"),
            Statement::Expr(expr) => [self.expr(*expr), hygienic!(;)].into_iter().collect(),
        });
        let tail = block.tail.map(|tail| self.expr(tail));
        hygienic!({ #(#imports)* #(#constants)* #(#statements)* #tail })
    }
}
