//! Sorts calls into functions that formulas know, annotated functions and plain Rust.

use super::resolver::{Macro, Resolver, ungrouped};
use super::tree::{Assumption, Call, CallKind, ExprId, ExprKind, KnownFunction, MethodCall, SequenceMethod};
use super::types::{NO_F32, Primitive};
use crate::site::Site;
use proc_macro2::{Ident, Span};
use quote::ToTokens;
use std::rc::Rc;
use syn::Result;

pub const NO_ENCLOSURE: &str =
    "this function has no enclosure; write it with `+ - * /`, `if` and functions such as `abs`, `floor` and `sqrt`";
const NOT_ENCLOSED: &str = "this cannot be enclosed; move it into a constant or a function with `#[enclose]`";

/// The standard library's assertions and printing, and the levels of `log` and `tracing`.
const REPORTS: [&str; 15] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "print",
    "println",
    "eprint",
    "eprintln",
    "trace",
    "debug",
    "info",
    "warn",
    "error",
];

/// Whether a macro's name says that it checks or prints, and so leaves all values alone.
pub fn only_reports(invocation: &syn::Macro) -> bool {
    let name = invocation.path.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default();
    REPORTS.contains(&name.as_str())
}

impl Resolver {
    pub fn method_call(&mut self, call: &syn::ExprMethodCall) -> ExprId {
        let receiver = self.expr(&call.receiver);
        let args = self.method_arguments(call);
        self.add_method(receiver, args, call)
    }

    fn method_arguments(&mut self, call: &syn::ExprMethodCall) -> Vec<ExprId> {
        let name = &call.method;
        let takes_integers = name == "pow" || name == "is_multiple_of" || SequenceMethod::named(name).is_some();
        match KnownFunction::named(name) {
            Some(known) => self.arguments(known, 1, &call.args),
            None if takes_integers || self.is_annotated() => self.each(&call.args),
            None => Vec::new(),
        }
    }

    /// The arguments of a known function, from the one at position `first`.
    fn arguments<'a>(
        &mut self,
        known: KnownFunction,
        first: usize,
        args: impl IntoIterator<Item = &'a syn::Expr>,
    ) -> Vec<ExprId> {
        let mut ids = Vec::new();
        for arg in args {
            let is_exponent = known == KnownFunction::Powi && first + ids.len() == 1;
            ids.push(if is_exponent { self.integer_expr(arg) } else { self.expr(arg) });
        }
        ids
    }

    #[inline(never)]
    fn add_method(&mut self, receiver: ExprId, args: Vec<ExprId>, call: &syn::ExprMethodCall) -> ExprId {
        let (name, known) = (call.method.clone(), KnownFunction::named(&call.method));
        self.assume_extension(known, &name);
        // `max()` with no argument is an iterator's.
        let is_formulas = known.is_some() && !(call.args.is_empty() && (name == "min" || name == "max"));
        let plain = (!is_formulas && !self.is_annotated()).then(|| self.plain_arguments(call).map(Rc::new));
        let result_type = match call.turbofish.as_ref().and_then(|turbofish| turbofish.args.first()) {
            Some(syn::GenericArgument::Type(ty)) if name == "sum" || name == "product" => Some(self.ty(ty)),
            _ => None,
        };
        let site = self.site(receiver).to(Site::at(call.paren_token.span.join()));
        let (turbofish, is_typed_by_rust) = (call.turbofish.clone(), self.is_annotated());
        let method = MethodCall { receiver, name, turbofish, result_type, args, is_typed_by_rust, plain };
        self.add(ExprKind::Method(Box::new(method)), site)
    }

    fn assume_extension(&mut self, known: Option<KnownFunction>, name: &Ident) {
        let is_known = |known: &Assumption| matches!(known, Assumption::Extension(known) if known == name);
        let is_extension = self.is_annotated() && known.is_some_and(|known| !known.is_in_std());
        if is_extension && !self.tree.assumptions.iter().any(is_known) {
            self.tree.assumptions.push(Assumption::Extension(name.clone()));
        }
    }

    pub fn call(&mut self, call: &syn::ExprCall) -> ExprId {
        let (kind, path) = match self.callee(call) {
            Ok(Some(found)) => found,
            Ok(None) => return self.plain_call(call),
            Err(error) => return self.unsupported(call, error),
        };
        let args = match kind {
            CallKind::Known(known) => self.arguments(known, 0, &call.args),
            CallKind::ToReal => vec![self.integer_expr(&call.args[0])],
            CallKind::OfInteger | CallKind::Annotated => self.each(&call.args),
        };
        self.add_call(Call { kind, path: path.clone(), args }, call.paren_token.span.join())
    }

    #[inline(never)]
    fn add_call(&mut self, call: Call, parentheses: Span) -> ExprId {
        let site = Site::of(&call.path).to(Site::at(parentheses));
        self.add(ExprKind::Call(Box::new(call)), site)
    }

    #[inline(never)]
    fn plain_call(&mut self, call: &syn::ExprCall) -> ExprId {
        self.plain(&syn::Expr::Call(call.clone()), call.paren_token.span.join())
    }

    /// `None` for plain Rust.
    #[inline(never)]
    fn callee<'a>(&mut self, call: &'a syn::ExprCall) -> Result<Option<(CallKind, &'a syn::Path)>> {
        let path = match ungrouped(&call.func) {
            _ if matches!(*call.func, syn::Expr::Paren(_)) => None,
            syn::Expr::Path(syn::ExprPath { qself: None, path, .. }) => Some(path),
            _ => None,
        };
        let is_function =
            |path: &&syn::Path| path.get_ident().is_none_or(|name| self.tree.names.resolve(name).is_none());
        let callee = match path.filter(is_function) {
            Some(path) => self.function_at(path, call.args.len())?.map(|callee| (callee, path)),
            None => None,
        };
        if callee.is_none() && self.is_annotated() {
            return Err(Site::of(&call.func).error("only a function with `#[enclose]` can be called, by its name"));
        }
        Ok(callee)
    }

    fn function_at(&mut self, path: &syn::Path, arg_count: usize) -> Result<Option<CallKind>> {
        let names: Vec<_> = path.segments.iter().map(|segment| &segment.ident).collect();
        let (name, known) = (names[names.len() - 1], KnownFunction::named(names[names.len() - 1]));
        match (&names[..names.len() - 1], known) {
            ([.., owner], _) if *owner == "f32" => Err(Site::of(owner).error(NO_F32)),
            ([owner], _) if *owner == "f64" && name == "from" && arg_count == 1 => {
                self.tree.assumptions.push(Assumption::FunctionOfF64(path.clone()));
                Ok(Some(CallKind::ToReal))
            }
            ([.., owner], Some(known)) if *owner == "f64" => {
                if known.is_in_std() {
                    self.tree.assumptions.push(Assumption::FunctionOfF64(path.clone()));
                }
                self.assume_extension(Some(known), name);
                Ok(Some(CallKind::Known(known)))
            }
            ([.., owner], Some(known)) if *owner == "Interval" => {
                let segments = path.segments.iter().take(names.len() - 1).cloned().collect();
                self.tree.assumptions.push(Assumption::IntervalType(syn::Path { segments, ..path.clone() }));
                Ok(Some(CallKind::Known(known)))
            }
            // These names are words of the language of `interval!`.
            ([], Some(known)) if !self.is_annotated() => Ok(Some(CallKind::Known(known))),
            _ => self.function_of_the_user(path),
        }
    }

    fn function_of_the_user(&mut self, path: &syn::Path) -> Result<Option<CallKind>> {
        let Macro::Enclose { own_name } = &self.within else { return Ok(None) };
        let first = &path.segments[0].ident;
        if path.is_ident(own_name) {
            Err(Site::of(path).error("recursion is not supported; use `for` over a literal range"))
        } else if first == "f64" {
            Err(Site::of(path).error(NO_ENCLOSURE))
        } else if Primitive::named(&first.to_string()).is_some() {
            self.assume_primitive(first);
            Ok(Some(CallKind::OfInteger))
        } else {
            Ok(Some(CallKind::Annotated))
        }
    }

    pub fn macro_call(&mut self, invocation: &syn::Macro) -> ExprId {
        let site = Site::of(invocation);
        if self.is_annotated() && only_reports(invocation) {
            return self.add(ExprKind::Report(self.pieces.restored(invocation.to_token_stream())), site);
        }
        self.plain(&syn::Expr::Macro(syn::ExprMacro { attrs: Vec::new(), mac: invocation.clone() }), site.span())
    }

    /// Code that the formula does not understand. A type error in its value will point at `span`.
    pub fn plain(&mut self, expr: &syn::Expr, span: Span) -> ExprId {
        // Plain Rust would round, which an annotated function's bounds must not.
        let snippet =
            if self.is_annotated() { Err(Site::of(expr).error(NOT_ENCLOSED)) } else { self.snippet(expr, span) };
        match snippet {
            Ok(snippet) => self.add(ExprKind::Snippet(Rc::new(snippet)), Site::of(expr)),
            Err(error) => self.unsupported(expr, error),
        }
    }

    pub fn slice(&mut self, slice: &syn::ExprIndex) -> ExprId {
        let base = self.expr(&slice.expr);
        match self.snippet(&slice.index, slice.bracket_token.span.join()) {
            Ok(range) => {
                let tokens = self.pieces.restored(slice.to_token_stream());
                self.add(ExprKind::Slice { base, range: Rc::new(range), tokens }, Site::of(slice))
            }
            Err(error) => self.unsupported(slice, error),
        }
    }
}
