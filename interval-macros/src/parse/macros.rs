//! The macros in a body: the standard library's, and the user's own.

use super::assumption::Assumption;
use super::names::Binding;
use super::resolver::Resolver;
use super::tree::{Aside, Binary, ExprId, ExprKind, Report};
use crate::items::MacroRules;
use crate::known::KnownFunction;
use crate::limits::{MAX_EXPANSION_DEPTH, MAX_EXPANSIONS};
use crate::site::Site;
use crate::surroundings::{self, Origin};
use crate::tokens::{is_punct, is_word, leaves};
use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::rc::Rc;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{BinOp, Expr, Pat, Result, Token};

/// The standard library's assertions and printing, and the levels of `log` and `tracing`.
const REPORTS: &str = "assert assert_eq assert_ne debug_assert debug_assert_eq debug_assert_ne print println eprint eprintln \
    trace debug info warn error";
const KNOWN_CRATES: [&str; 5] = ["std", "core", "alloc", "log", "tracing"];
/// Methods that leave their receivers alone, besides those of reals.
const READERS: &str = "len iter clone to_string is_empty contains all any map length norm is_normalized";

fn name_of(invocation: &syn::Macro) -> String {
    invocation.path.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default()
}

/// Whether a macro's name says that it checks or prints, and so leaves all values alone.
pub fn only_reports(invocation: &syn::Macro) -> bool {
    REPORTS.split_whitespace().any(|name| name == name_of(invocation))
}

/// Whether this is some other macro than the one of the standard library, `log` or `tracing`.
fn is_namesake(path: &syn::Path) -> bool {
    let first = &path.segments[0].ident;
    match path.get_ident() {
        Some(name) => surroundings::has_own_macro(name, &KNOWN_CRATES),
        None => !KNOWN_CRATES.iter().any(|known| first == known),
    }
}

fn unseen_macro(name: &str, site: Site) -> syn::Error {
    site.error(format!(
        "the macro cannot see what `{name}!` expands to; define it with `macro_rules!` in this function, \
         or in a `mod` with `#[enclose]` around both"
    ))
}

impl Resolver {
    /// A replica lets rustc confirm that any macro does nothing but report. Otherwise it must be the known one, as
    /// must an assertion that takes points away.
    pub fn confirm_reports(&mut self, first_expr: usize) {
        for expr in &mut self.tree.exprs[first_expr..] {
            let ExprKind::Report(report) = &mut expr.kind else { continue };
            match (&report.without_replica, &report.assumption) {
                (Some(error), _) if !self.has_replica => {
                    expr.kind = ExprKind::Unsupported(error.clone(), report.tokens.clone());
                }
                (_, Some(Assumption::Macro { name, .. })) if self.has_replica && surroundings::has_macro_use(name) => {
                    report.condition = None;
                }
                (_, assumption) if !self.has_replica || report.condition.is_some() => {
                    self.tree.assumptions.extend(assumption.clone());
                }
                _ => {}
            }
        }
    }

    pub fn macro_call(&mut self, invocation: &syn::Macro) -> ExprId {
        let site = Site::of(invocation);
        if !self.is_annotated() {
            return self
                .plain(&Expr::Macro(syn::ExprMacro { attrs: Vec::new(), mac: invocation.clone() }), site.span());
        }
        let invocation = &syn::Macro { tokens: self.pieces.restored(invocation.tokens.clone()), ..invocation.clone() };
        let kind = match self.own_macro(invocation) {
            Some(rules) => self.expanded(&rules, invocation, |this, tokens| {
                let block = this.pieces.parse_block(quote!({ #tokens }))?;
                Ok(ExprKind::Same(this.block(&block)))
            }),
            None => self.standard_macro(invocation),
        };
        match kind {
            Ok(kind) => self.add(kind, site),
            Err(error) => self.unsupported(invocation, error),
        }
    }

    pub fn own_macro(&self, invocation: &syn::Macro) -> Option<Rc<MacroRules>> {
        self.context.macros.iter().rev().find(|known| invocation.path.is_ident(&known.name)).cloned()
    }

    /// Gives the prepared expansion to `parse`.
    pub fn expanded<T>(
        &mut self,
        rules: &Rc<MacroRules>,
        invocation: &syn::Macro,
        parse: impl FnOnce(&mut Self, TokenStream) -> Result<T>,
    ) -> Result<T> {
        if self.expansion_depth == MAX_EXPANSION_DEPTH || self.tree.items.expansions > MAX_EXPANSIONS {
            return Err(Site::of(invocation).error("this macro expands to too many others; use a loop"));
        }
        self.tree.items.expansions += 1;
        let (expansion, tokens) = (self.tree.items.expansions, self.pieces.restored(invocation.tokens.clone()));
        let defined = self.local_macros.iter().find(|(local, _)| Rc::ptr_eq(local, rules));
        self.bindings_before_macro.insert(expansion, defined.map_or(0, |&(_, count)| count));
        let tokens = rules.expand(
            &syn::Macro { tokens, ..invocation.clone() },
            expansion,
            &self.tree.names.spellings_of_variables(),
        )?;
        let tokens = super::tokens::prepare(tokens, &mut self.pieces)?;
        (self.has_replica, self.expansion_depth) = (false, self.expansion_depth + 1);
        let parsed = parse(self, tokens);
        self.expansion_depth -= 1;
        parsed
    }

    fn standard_macro(&mut self, invocation: &syn::Macro) -> Result<ExprKind> {
        let (name, tokens, site) = (name_of(invocation), invocation.tokens.clone(), Site::of(invocation));
        let is_namesake = is_namesake(&invocation.path);
        let assumption =
            invocation.path.get_ident().filter(|_| !is_namesake).and_then(|name| self.as_known_macro(name));
        if !only_reports(invocation) {
            self.tree.assumptions.extend(assumption.clone());
        }
        match &*name {
            _ if is_namesake && !only_reports(invocation) => Err(unseen_macro(&name, site)),
            "panic" | "unreachable" | "unimplemented" | "todo" => Ok(ExprKind::Panic(Box::new(self.aside(tokens)))),
            "vec" => Ok(ExprKind::Same(self.fragment(quote!([#tokens])))),
            "dbg" => Ok(ExprKind::Same(self.fragment(tokens))),
            "matches" => self.matches(tokens, site),
            "compile_error" => Err(site.error(syn::parse2::<syn::LitStr>(tokens)?.value())),
            _ if only_reports(invocation) => {
                // A replica holds the assertion as it is written.
                let (has_replica, aside) = (self.has_replica, self.aside(tokens.clone()));
                let condition = if is_namesake { None } else { self.asserted(&name, tokens) };
                self.has_replica = has_replica;
                let is_unknown = is_namesake || (assumption.is_none() && invocation.path.get_ident().is_some());
                let without_replica = is_unknown.then(|| unseen_macro(&name, site));
                let tokens = invocation.to_token_stream();
                Ok(ExprKind::Report(Box::new(Report { tokens, condition, aside, without_replica, assumption })))
            }
            _ => Err(unseen_macro(&name, site)),
        }
    }

    /// What rustc must confirm of a macro that is known by its bare name. `None` for a level of no logging crate.
    fn as_known_macro(&self, name: &Ident) -> Option<Assumption> {
        let (scope, text) = (self.context.scope, name.to_string());
        let home = match &*text {
            "panic" => return Some(Assumption::Panics(name.clone(), scope)),
            "trace" | "debug" | "info" | "warn" | "error" => match surroundings::origin(name, &[]) {
                Origin::Imported(words) => surroundings::dependency(words.first()?)?,
                _ => surroundings::dependency("log").or_else(|| surroundings::dependency("tracing"))?,
            },
            _ => quote!(__runtime::confirm::standard_macros),
        };
        Some(Assumption::Macro { name: name.clone(), home, scope })
    }

    fn fragment(&mut self, tokens: TokenStream) -> ExprId {
        self.body(tokens, |this, tokens| {
            let expr = this.pieces.parse_expr(tokens)?;
            Ok(this.expr(&expr))
        })
    }

    fn matches(&mut self, tokens: TokenStream, site: Site) -> Result<ExprKind> {
        let parts = |input: ParseStream<'_>| {
            let (scrutinee, _, pattern): (Expr, Token![,], _) =
                (input.parse()?, input.parse()?, Pat::parse_multi_with_leading_vert(input)?);
            let pattern = match input.parse::<Option<Token![if]>>()? {
                Some(if_token) => Pat::Guard(syn::PatGuard {
                    attrs: Vec::new(),
                    pat: Box::new(pattern),
                    if_token,
                    guard: input.parse()?,
                }),
                None => pattern,
            };
            input.parse::<Option<Token![,]>>().map(|_| (scrutinee, pattern))
        };
        let (scrutinee, pattern) = parts.parse2(super::tokens::prepare(tokens, &mut self.pieces)?)?;
        let (scrutinee, arm) = (self.expr(&scrutinee), self.arm(&pattern, |this| this.add(ExprKind::Bool(true), site)));
        Ok(super::branches::two_arms(scrutinee, arm, self.add(ExprKind::Bool(false), site)))
    }

    /// What must hold, in a release build too.
    fn asserted(&mut self, name: &str, tokens: TokenStream) -> Option<ExprId> {
        let op = match name {
            "assert" => None,
            "assert_eq" => Some(BinOp::Eq(Default::default())),
            "assert_ne" => Some(BinOp::Ne(Default::default())),
            _ => return None,
        };
        let tokens = super::tokens::prepare(tokens, &mut self.pieces).ok()?;
        let arguments = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens).ok()?;
        let left = self.expr_in(false, arguments.first()?);
        let Some(op) = op else { return Some(left) };
        let right = self.expr_in(false, arguments.get(1)?);
        Some(self.add(ExprKind::Binary(Binary { op, left, right, is_in_integer: false }), self.site(left)))
    }

    /// What the tokens show of code that is to be skipped.
    pub fn aside(&self, tokens: TokenStream) -> Aside {
        let (leaves, names) = (leaves(tokens.clone()), &self.tree.names);
        let is_control = |token: &TokenTree| {
            ["return", "break", "continue", "mut"].iter().any(|word| is_word(token, word)) || is_punct(token, '?')
        };
        let is_reader = |method: &TokenTree| {
            let method = method.to_string();
            KnownFunction::of_floats(&method).is_some() || READERS.split(' ').any(|reader| reader == method)
        };
        let mut variables: Vec<(Binding, bool)> = Vec::new();
        for (index, token) in leaves.iter().enumerate() {
            let TokenTree::Ident(name) = token else { continue };
            let members =
                leaves[index + 1..].chunks_exact(2).take_while(|pair| is_punct(&pair[0], '.')).map(|pair| &pair[1]);
            let is_called = |member: &&TokenTree| is_called(tokens.clone(), &member.to_string());
            let has_unknown_method = members.filter(is_called).any(|method| !is_reader(method));
            variables.extend(names.innermost_spelled(name).map(|binding| (binding, has_unknown_method)));
        }
        Aside {
            site: Site::of(&tokens),
            has_statements: leaves.iter().any(is_control) || has_assignment(tokens, true),
            variables,
        }
    }
}

fn is_called(stream: TokenStream, name: &str) -> bool {
    let tokens: Vec<_> = stream.into_iter().collect();
    let is_call = |pair: &[TokenTree]| is_word(&pair[0], name) && matches!(pair[1], TokenTree::Group(_));
    let is_inside = |token: &TokenTree| matches!(token, TokenTree::Group(group) if is_called(group.stream(), name));
    tokens.windows(2).any(is_call) || tokens.iter().any(is_inside)
}

/// At the top of a macro, `name = value` is an argument.
fn has_assignment(stream: TokenStream, is_top: bool) -> bool {
    let mut operator = String::new();
    stream.into_iter().any(|token| match token {
        TokenTree::Group(group) => has_assignment(group.stream(), false),
        TokenTree::Punct(punct) => {
            operator.push(punct.as_char());
            let whole = if punct.spacing() == Spacing::Alone { std::mem::take(&mut operator) } else { String::new() };
            let is_comparison = ["==", "!=", "<=", ">=", "..=", "=>"].iter().any(|sign| whole.starts_with(sign));
            whole.contains('=') && !is_comparison && !(is_top && whole.starts_with('='))
        }
        _ => false,
    })
}
