//! Plain Rust inside `interval!`: which names it mentions, and how.

mod macro_tokens;
mod scanner;

use super::names::{Binding, Outer};
use super::resolver::Resolver;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use scanner::Scanner;
use std::rc::Rc;
use syn::{Expr, Member, Result};

pub const NO_BREAK: &str = "a loop cannot be left early; put the rest of its body under an `if`";
/// The standard library gives a `&mut` these methods of its own, which a probe would find first.
const OF_ANY_REFERENCE: [&str; 7] = ["into", "try_into", "as_ref", "borrow", "into_iter", "to_string", "len"];
pub const HOLE_PREFIX: &str = "__hole";

/// Code that runs as it is, but for holes where it names one of the formula's variables or calls a lone name.
pub struct Snippet {
    pub tokens: TokenStream,
    pub span: Span,
    /// A hole is named for the index of its mention.
    pub mentions: Vec<Mention>,
    /// The formula's variables that a macro may name in a way that no hole can serve.
    pub unreachable_names: Vec<Ident>,
    /// The mentions that stand in a format string, as in `"{x}"`, where no hole can go.
    pub captures: Vec<usize>,
    /// A macro may change what it does not mention.
    pub has_macro: bool,
    /// Whether a macro, `ref mut` or an assignment to a pattern may treat a variable as more than a value.
    pub may_bind_in_place: bool,
    /// Whether it is one assertion or printing macro.
    pub only_reports: bool,
    /// For the arguments of a method: its call, if that can be probed.
    pub probe: Option<Probe>,
}

/// A method call that can be repeated on a stand-in for its receiver, with all types still inferred.
#[derive(Clone)]
pub struct Probe {
    pub method: Ident,
    /// With the snippet's holes.
    pub arguments: TokenStream,
    pub argument_count: usize,
}

impl Probe {
    /// Its arguments must have types of their own, whatever the method expects.
    fn is_possible(call: &syn::ExprMethodCall) -> bool {
        call.turbofish.is_none()
            && !OF_ANY_REFERENCE.iter().any(|name| call.method == name)
            && call.args.iter().all(is_simple)
    }
}

pub struct Mention {
    pub root: MentionRoot,
    pub name: Ident,
    /// The fields that follow the name, up to any index.
    pub fields: Vec<Member>,
    /// Whether nothing else follows them.
    pub is_whole: bool,
    pub manner: Manner,
    /// The call of which it is the whole receiver, if that can be probed.
    pub probe: Option<Probe>,
}

pub enum MentionRoot {
    Variable(Binding),
    Outer(Rc<Outer>),
}

/// How plain Rust uses a place.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Manner {
    /// It copies or moves it, or passes on the `&mut` that it holds.
    #[default]
    Value,
    Shared,
    /// It borrows it mutably or assigns to it.
    Mutable,
    Receiver,
    Callee,
    /// Among the tokens of a macro.
    InMacro,
    /// A constant in a pattern.
    Pattern,
}

impl Manner {
    /// `RefCell`'s `borrow_mut` takes `&self`, but is there to change it.
    pub fn of_receiver(method: &Ident) -> Self {
        if method == "borrow_mut" { Self::Mutable } else { Self::Receiver }
    }
}

impl Snippet {
    /// The mention that a name is the hole of.
    pub fn hole(name: &Ident) -> Option<usize> {
        name.to_string().strip_prefix(HOLE_PREFIX)?.parse().ok()
    }

    fn name_of_hole(mention: usize, span: Span) -> Ident {
        format_ident!("{HOLE_PREFIX}{mention}", span = span)
    }

    pub fn variables(&self) -> impl Iterator<Item = Binding> {
        self.mentions.iter().filter_map(Mention::variable)
    }
}

impl Mention {
    pub fn variable(&self) -> Option<Binding> {
        if let MentionRoot::Variable(binding) = self.root { Some(binding) } else { None }
    }
}

impl Resolver {
    pub fn snippet(&mut self, expr: &Expr, span: Span) -> Result<Snippet> {
        let (mut scanner, mut expr) = (Scanner::new(self, span), expr.clone());
        scanner.scan(&mut expr);
        let only_reports = matches!(&expr, Expr::Macro(invocation) if super::macros::only_reports(&invocation.mac));
        Ok(Snippet { only_reports, ..scanner.finish(expr.into_token_stream())? })
    }

    /// The arguments of a method, without their parentheses.
    pub fn plain_arguments(&mut self, call: &syn::ExprMethodCall) -> Result<Snippet> {
        let (mut scanner, mut args) = (Scanner::new(self, call.method.span()), call.args.clone());
        args.iter_mut().for_each(|arg| scanner.scan(arg));
        let snippet = scanner.finish(args.to_token_stream())?;
        let probe =
            Probe { method: call.method.clone(), arguments: snippet.tokens.clone(), argument_count: args.len() };
        Ok(Snippet { probe: Probe::is_possible(call).then_some(probe), ..snippet })
    }
}

fn is_simple(argument: &Expr) -> bool {
    match argument {
        Expr::Lit(_) | Expr::Cast(_) => true,
        Expr::Path(path) => path.path.get_ident().is_some_and(|name| name != "None"),
        Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Group(syn::ExprGroup { expr, .. })
        | Expr::Unary(syn::ExprUnary { expr, .. })
        | Expr::Field(syn::ExprField { base: expr, .. })
        | Expr::Index(syn::ExprIndex { expr, .. })
        | Expr::Reference(syn::ExprReference { expr, mutability: Some(_), .. }) => is_simple(expr),
        Expr::Binary(binary) => is_simple(&binary.left) && is_simple(&binary.right),
        _ => false,
    }
}
