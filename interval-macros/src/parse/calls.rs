//! Sorts calls into functions that formulas know, annotated functions and plain Rust.

use super::assumption::Assumption;
use super::paths::Named;
use super::resolver::{Resolver, ungrouped};
use super::tree::{Call, CallKind, Constructor, ExprId, ExprKind, MethodCall};
use crate::known::KnownFunction;
use crate::site::Site;
use crate::surroundings;
use crate::tokens::spelling;
use proc_macro2::{Ident, Span};
use quote::ToTokens;
use std::rc::Rc;
use syn::Result;

/// The methods of arrays and iterators that `interval!` knows. To it, any other is plain Rust.
const OF_SEQUENCES: &str = "iter into_iter copied cloned len sum product rev enumerate zip step_by skip take";
/// The methods whose arguments only describe a failure.
const OF_FAILURES: [&str; 4] = ["expect", "ok_or", "ok_or_else", "map_err"];

pub fn is_method_of_sequences(name: &Ident) -> bool {
    OF_SEQUENCES.split(' ').any(|known| name == known)
}

/// For a function of a real that the macro does not know.
pub fn no_enclosure(name: &Ident) -> syn::Error {
    let remedy = match &*name.to_string() {
        "erf" | "erfc" => format!(
            "a trait gives it, and the macro cannot see how exactly; write `#[enclose(alias({name} = {name}))]` if it is the true function"
        ),
        "to_bits" | "from_bits" | "next_up" | "next_down" | "is_normal" | "is_subnormal" | "classify" | "total_cmp" => {
            "it is about the bits of a float, which a real number does not have; use comparisons and arithmetic"
                .to_owned()
        }
        "partial_cmp" => "compare with `<` and `==`".to_owned(),
        _ => format!(
            "if it is a known function, say which, as in `#[enclose(alias({name} = sin))]`; \
             otherwise put its `impl` and this function in one `mod` with `#[enclose]`"
        ),
    };
    Site::at(name.span()).error(format!("`{name}` has no enclosure: {remedy}"))
}

impl Resolver {
    pub fn method_call(&mut self, call: &syn::ExprMethodCall) -> ExprId {
        let receiver = self.expr(&call.receiver);
        let args = self.method_arguments(call);
        self.add_method(receiver, args, call)
    }

    fn method_arguments(&mut self, call: &syn::ExprMethodCall) -> Vec<ExprId> {
        let name = &call.method;
        let takes_integers = name == "pow" || name == "is_multiple_of" || is_method_of_sequences(name);
        match KnownFunction::named(name) {
            Some(known) => self.arguments(known, 1, &call.args),
            None if self.is_annotated() && OF_FAILURES.iter().any(|known| name == known) => {
                self.dispensable(&call.args)
            }
            None if takes_integers || self.is_annotated() => self.each(&call.args),
            None => Vec::new(),
        }
    }

    fn dispensable<'a>(&mut self, args: impl IntoIterator<Item = &'a syn::Expr>) -> Vec<ExprId> {
        let dispensable = |arg: &syn::Expr| {
            let (value, aside) = (self.expr(arg), self.aside(self.pieces.restored(arg.to_token_stream())));
            if matches!(arg, syn::Expr::Lit(_)) {
                value
            } else {
                self.add(ExprKind::Dispensable(value, Box::new(aside)), Site::of(arg))
            }
        };
        args.into_iter().map(dispensable).collect()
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
        self.want(&spelling(&name));
        self.want(if name == "into" { "from" } else { "clone" });
        let alias = self.is_annotated().then(|| self.aliased_function(&name.clone().into())).flatten();
        let generics = match call.turbofish.clone().filter(|_| self.is_annotated()) {
            Some(list) => self.turbofish(&syn::PathSegment {
                ident: name.clone(),
                arguments: syn::PathArguments::AngleBracketed(list),
            }),
            None => Vec::new(),
        };
        // `max()` with no argument is an iterator's.
        let is_formulas = known.is_some() && !(call.args.is_empty() && (name == "min" || name == "max"));
        let plain = (!is_formulas && !self.is_annotated()).then(|| self.plain_arguments(call).map(Rc::new));
        let result_type = match call.turbofish.as_ref().and_then(|turbofish| turbofish.args.first()) {
            Some(syn::GenericArgument::Type(ty))
                if name == "sum" || name == "product" || (name == "collect" && self.is_annotated()) =>
            {
                Some(self.ty(ty))
            }
            _ => None,
        };
        let site = self.site(receiver).to(Site::at(call.paren_token.span.join()));
        let turbofish = call.turbofish.clone();
        let method = MethodCall { receiver, name, turbofish, generics, result_type, alias, args, plain };
        self.add(ExprKind::Method(Box::new(method)), site)
    }

    pub fn assume_extension(&mut self, name: &Ident) {
        self.assume(Assumption::Extension(name.clone()));
    }

    pub fn call(&mut self, call: &syn::ExprCall) -> ExprId {
        let (kind, path) = match self.callee(call) {
            Ok(Some(found)) => found,
            Ok(None) => return self.plain_call(call),
            Err(error) => return self.unsupported(call, error),
        };
        let args = match kind {
            CallKind::Known(known) => self.arguments(known, 0, &call.args),
            CallKind::ToReal => call.args.iter().map(|arg| self.integer_expr(arg)).collect(),
            CallKind::Construct(Constructor::Err) => self.dispensable(&call.args),
            _ => self.each(&call.args),
        };
        self.add_call(Call { kind, path, args }, call.paren_token.span.join())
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
    fn callee(&mut self, call: &syn::ExprCall) -> Result<Option<(CallKind, syn::Path)>> {
        if self.is_annotated() {
            return self.callee_of_function(&call.func).map(Some);
        }
        let path = match ungrouped(&call.func) {
            _ if matches!(*call.func, syn::Expr::Paren(_)) => None,
            syn::Expr::Path(syn::ExprPath { qself: None, path, .. }) => Some(path),
            _ => None,
        };
        let is_function =
            |path: &&syn::Path| path.get_ident().is_none_or(|name| self.tree.names.resolve(name).is_none());
        Ok(path
            .filter(is_function)
            .and_then(|path| Some((self.callee_of_formula(path, call.args.len())?, path.clone()))))
    }

    fn callee_of_formula(&mut self, path: &syn::Path, arg_count: usize) -> Option<CallKind> {
        let names: Vec<_> = path.segments.iter().map(|segment| &segment.ident).collect();
        let (name, known) = (names[names.len() - 1], KnownFunction::named(names[names.len() - 1]));
        match (&names[..names.len() - 1], known) {
            ([owner], _) if *owner == "f64" && name == "from" && arg_count == 1 => {
                self.assume(Assumption::FunctionOfFloat(path.clone()));
                Some(CallKind::ToReal)
            }
            ([.., owner], Some(known)) if (*owner == "f64" || *owner == "f32") && !known.is_error_function() => {
                if known.is_in_std() {
                    self.assume(Assumption::FunctionOfFloat(path.clone()));
                }
                Some(CallKind::Known(known))
            }
            ([.., owner], Some(known)) if *owner == "Interval" => {
                let segments = path.segments.iter().take(names.len() - 1).cloned().collect();
                self.assume(Assumption::IntervalType(syn::Path { segments, ..path.clone() }));
                Some(CallKind::Known(known))
            }
            // Programs had functions of these names before formulas did.
            ([], Some(known)) if known.is_error_function() && surroundings::has_own_function(name) => None,
            // These names are words of the language of `interval!`.
            ([], Some(known)) => Some(CallKind::Known(known)),
            _ => None,
        }
    }

    fn callee_of_function(&mut self, callee: &syn::Expr) -> Result<(CallKind, syn::Path)> {
        let syn::Expr::Path(written) = ungrouped(callee) else {
            return Ok((CallKind::Value(self.expr(callee)), Ident::new("closure", Site::of(callee).span()).into()));
        };
        let kind = match self.variable(written) {
            Some(variable) => CallKind::Value(variable),
            None => match self.named(written)? {
                Named::Function(kind) => kind,
                Named::Value(kind) => CallKind::Value(self.add(kind, Site::of(written))),
            },
        };
        Ok((kind, written.path.clone()))
    }

    /// Code that the formula does not understand. A type error in its value will point at `span`.
    pub fn plain(&mut self, expr: &syn::Expr, span: Span) -> ExprId {
        let snippet = self.snippet(expr, span);
        self.add_or_refuse(snippet.map(|snippet| ExprKind::Snippet(Rc::new(snippet))), expr)
    }

    pub fn slice(&mut self, slice: &syn::ExprIndex) -> ExprId {
        let base = self.expr(&slice.expr);
        match self.snippet(&slice.index, slice.bracket_token.span.join()) {
            Ok(range) => self.add(ExprKind::Slice { base, range: Rc::new(range) }, Site::of(slice)),
            Err(error) => self.unsupported(slice, error),
        }
    }
}
