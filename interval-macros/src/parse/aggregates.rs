//! The literals of structs, and closures.

use super::names::{Binding, BindingKind};
use super::resolver::Resolver;
use super::tree::{Borrow, Closure, ExprKind};
use crate::items::original;
use syn::{Member, Pat, Result, ReturnType};

/// A field as it is declared, though a macro's shorthand for it has been renamed.
pub fn member(written: &Member) -> Member {
    if let Member::Named(name) = written { Member::Named(original(name)) } else { written.clone() }
}

impl Resolver {
    pub fn struct_literal(&mut self, literal: &syn::ExprStruct) -> Result<ExprKind> {
        let constructor =
            self.braced_constructor(&literal.path).ok_or_else(|| super::paths::unseen_struct(&literal.path))?;
        let fields = literal.fields.iter().map(|field| (member(&field.member), self.expr(&field.expr))).collect();
        Ok(ExprKind::Construct { constructor, fields, rest: literal.rest.as_ref().map(|rest| self.expr(rest)) })
    }

    pub fn closure(&mut self, closure: &syn::ExprClosure) -> ExprKind {
        let (scope, first_binding, first_expr) =
            (self.tree.names.scope(), self.tree.names.count(), self.tree.exprs.len());
        let parameter = |input: &Pat| match input {
            Pat::Type(typed) => (self.pattern(&typed.pat, BindingKind::Variable), Some(self.ty(&typed.ty))),
            pattern => (self.pattern(pattern, BindingKind::Variable), None),
        };
        let parameters = closure.inputs.iter().map(parameter).collect();
        let result = if let ReturnType::Type(_, result) = &closure.output { Some(self.ty(result)) } else { None };
        let loops = std::mem::take(&mut self.loops);
        let body = self.expr_in(false, &closure.body);
        self.loops = loops;
        self.tree.names.leave(scope);
        let is_captured = |binding: &Binding| binding.index() < first_binding;
        let may_assign = |expr: &super::tree::Expr| match &expr.kind {
            ExprKind::Method(call) => self.may_change_receiver(&call.name),
            other => matches!(
                other,
                ExprKind::Assign { .. } | ExprKind::Update { .. } | ExprKind::Borrow(Borrow::Mutable, _)
            ),
        };
        ExprKind::Closure(Box::new(Closure {
            parameters,
            result,
            body,
            captures: self.bindings_named_since(first_expr).into_iter().filter(is_captured).collect(),
            is_move: closure.capture.is_some(),
            may_assign: self.tree.exprs[first_expr..].iter().any(may_assign),
        }))
    }

    fn may_change_receiver(&self, method: &proc_macro2::Ident) -> bool {
        let takes_mut_self = |function: &std::rc::Rc<crate::items::Function>| {
            let kind = function.signature.receiver().map(|receiver| &receiver.kind);
            function.signature.ident == *method && matches!(kind, Some(syn::ReceiverKind::Reference(_, _, Some(_))))
        };
        ["push", "iter_mut", "swap"].iter().any(|name| method == name)
            || self.tree.items.functions.iter().any(takes_mut_self)
    }
}
