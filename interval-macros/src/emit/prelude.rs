//! The statements that fill the array `__inputs`, without those that nothing needs.

use super::{hygienic, interval, kernel};
use crate::syntax::{Body, Source, Step};
use interval_core::Interval;
use interval_optimizer::{Id, Kind, Program, Tables};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use std::collections::BTreeSet;

/// What the statements after a point use.
struct Needs<'a> {
    body: &'a Body,
    inputs: BTreeSet<usize>,
    names: BTreeSet<String>,
}

/// The statements of one guarded scope, last first.
#[derive(Default)]
struct Scope {
    statements: Vec<TokenStream>,
    /// Whether running them could panic or have an effect, so that the guard is needed.
    fallible: bool,
}

impl<'a> Needs<'a> {
    fn of_outputs(body: &'a Body) -> Self {
        let mut needs = Self { body, inputs: BTreeSet::new(), names: BTreeSet::new() };
        needs.add_nodes(&body.formula.program.outputs);
        needs
    }

    fn add_nodes(&mut self, roots: &[Id]) {
        let graph = &self.body.formula.program.graph;
        for id in graph.reachable(roots) {
            if let Kind::Input(index) = graph[id].kind {
                self.inputs.insert(index);
            }
        }
    }

    /// Also tells whether the tokens have brackets, as a call or an index has.
    fn add_tokens(&mut self, tokens: &TokenStream) -> bool {
        let (mut pending, mut has_brackets) = (vec![tokens.clone()], false);
        while let Some(stream) = pending.pop() {
            for token in stream {
                match token {
                    TokenTree::Group(group) => pending.push(group.stream()),
                    TokenTree::Ident(name) => drop(self.names.insert(name.to_string())),
                    _ => {}
                }
            }
            has_brackets |= !pending.is_empty();
        }
        has_brackets
    }

    /// A node as written, over the inputs set so far.
    fn as_written(&mut self, node: Id) -> TokenStream {
        self.add_nodes(&[node]);
        let kernel = Program { outputs: vec![node], ..self.body.formula.program.clone() }.folded();
        let (steps, results) = kernel::straight_line(&kernel, &Tables::default());
        hygienic!(({
            use __runtime::Machine as _;
            let __m = __runtime::Plain;
            #steps
            #(#results)*
        }))
    }
}

/// The inputs, if no Rust has to run for them.
pub fn constant_inputs(body: &Body) -> Option<Vec<Interval>> {
    let (needs, mut inputs) = (Needs::of_outputs(body), vec![Interval::ZERO; body.formula.operands.len()]);
    for step in &body.prelude {
        match step {
            Step::Load { index, source: Source::Constant(value) } => inputs[*index] = *value,
            Step::Load { index, .. } if needs.inputs.contains(index) => return None,
            Step::Let { effects: true, .. } | Step::Import(_) => return None,
            _ => {}
        }
    }
    Some(inputs)
}

pub fn statements(body: &Body) -> TokenStream {
    let (mut needs, mut scopes) = (Needs::of_outputs(body), vec![Scope::default()]);
    for step in body.prelude.iter().rev() {
        let (statement, fallible) = match step {
            Step::Let { name, ty, value, effects } if *effects || needs.names.contains(&name.to_string()) => {
                needs.add_tokens(value);
                let ty = ty.iter();
                (hygienic!(#[allow(unused_mut)] let mut #name #(: #ty)* = #value;), true)
            }
            Step::Import(tokens) => (tokens.clone(), false),
            Step::Snapshot { name, node } if needs.names.contains(&name.to_string()) => {
                let value = needs.as_written(*node);
                (hygienic!(let #name = #value;), false)
            }
            Step::Load { index, source } if needs.inputs.contains(index) => {
                let fallible = matches!(source, Source::Rust { value, .. } if needs.add_tokens(value));
                let value = enclosure(source);
                (hygienic!(__inputs[#index] = #value;), fallible)
            }
            Step::Close => {
                scopes.push(Scope::default());
                continue;
            }
            Step::Open(condition) => {
                let Scope { statements, fallible } = scopes.pop().expect("scopes are balanced");
                let statements = statements.iter().rev();
                // An input that is not set stays the entire line, which decides nothing.
                let guard = fallible.then(|| needs.as_written(*condition)).into_iter();
                (
                    if fallible {
                        hygienic!(if #(#guard)*.contains(1.0) { #(#statements)* })
                    } else {
                        hygienic!(#(#statements)*)
                    },
                    fallible,
                )
            }
            _ => continue,
        };
        let scope = scopes.last_mut().expect("scopes are balanced");
        scope.statements.push(statement);
        scope.fallible |= fallible;
    }
    let (count, statements) = (body.formula.operands.len(), scopes[0].statements.iter().rev());
    hygienic! {
        #[allow(unused_mut)]
        let mut __inputs = [__runtime::Interval::ENTIRE; #count];
        #(#statements)*
    }
}

fn enclosure(source: &Source) -> TokenStream {
    match source {
        Source::Constant(value) => interval(&hygienic!(__runtime), *value),
        Source::Rust { value, span, conversion, mathematical_constant } => {
            // A type error points at the user's tokens, but lints know that the call is ours.
            let span = span.resolved_at(Span::mixed_site());
            let conversion = Ident::new(conversion, span);
            let enclosure = quote_spanned!(span=> __runtime::#conversion::enclosure(&#value));
            let Some(constant) = mathematical_constant else { return enclosure };
            let [nearest, real] =
                [constant.nearest.into(), constant.enclosure].map(|value| interval(&hygienic!(__runtime), value));
            hygienic!(__runtime::widened_if_equal(#enclosure, #nearest, #real))
        }
    }
}
