//! The statements that fill the array `__inputs`.

mod blocks;
mod effect;
mod flags;
mod load;
mod rust;

use super::whole_results::{Calls, straight_line};
use super::{hygienic, interval};
use crate::body::{Body, Flag};
use crate::parse::ExprId;
use crate::prelude::{AccessId, Computation, Source, Statement, Temporary};
use blocks::Blocks;
use flags::Flags;
use interval_core::Interval;
use interval_optimizer::Id;
use proc_macro2::TokenStream;
use std::collections::BTreeSet;

/// A larger condition depends on the box, which a function's prelude does not know. It is taken to be possible.
const MAX_NODES_OF_GUARD: usize = 100;

/// What a panic in the prelude means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Panics {
    /// The user's code has panicked.
    Propagate,
    /// The function is undefined wherever it needs that value. An annotated function's prelude does not
    /// know the box, so it also runs branches that are not taken.
    MeanUndefined,
}

pub struct Written {
    /// They also set `__is_usual`, if the body has a usual formula.
    pub statements: TokenStream,
    /// The literals whose inferred types they refer to.
    pub typed_literals: BTreeSet<ExprId>,
}

struct Writer<'a> {
    body: &'a Body,
    panics: Panics,
    flags: Flags,
    /// The accesses that have been probed so far.
    probes: Vec<AccessId>,
    typed_literals: BTreeSet<ExprId>,
    /// Whether the place at hand must be one that a reference can outlast.
    is_lending: bool,
}

/// The inputs, if no Rust has to run for them.
pub fn constant_inputs(body: &Body) -> Option<Vec<Interval>> {
    let constant = |&input: &usize| {
        if let Source::Constant(value) = body.prelude.inputs[input].source { Some(value) } else { None }
    };
    let runs_nothing = !body.live.statements.contains(&true);
    body.live.inputs.iter().map(constant).collect::<Option<_>>().filter(|_| runs_nothing)
}

pub fn write(body: &Body, panics: Panics) -> Written {
    let mut writer = Writer {
        body,
        panics,
        flags: Flags::read_by(body),
        probes: Vec::new(),
        typed_literals: BTreeSet::new(),
        is_lending: false,
    };
    let (declarations, statements, checks) = (writer.declarations(), writer.statements(), writer.checks_of_rereads());
    Written { statements: hygienic!(#declarations #statements #checks), typed_literals: writer.typed_literals }
}

impl Writer<'_> {
    fn declarations(&self) -> TokenStream {
        let (body, count) = (self.body, self.body.formula.operands.len());
        let constants = body.live.inputs.iter().filter_map(|&input| {
            let Source::Constant(value) = body.prelude.inputs[input].source else { return None };
            let (slot, value) = (body.slot(input), interval(&hygienic!(__runtime), value));
            Some(hygienic!(__inputs[#slot] = #value;))
        });
        let is_usual = body.usual_formula.is_some().then(|| hygienic!(let mut __is_usual = true;));
        // In a function each is an `Option`, so that it can outlive its scope.
        let is_optional = |&&temporary: &&Temporary| self.may_be_undefined(temporary);
        let temporaries = body
            .live
            .temporaries
            .iter()
            .filter(is_optional)
            .filter(|&&temporary| !body.prelude[temporary].moment.guards.is_empty())
            .map(|&temporary| self.name(temporary));
        let (flags, earlier_values) = (self.flags.declaration(), self.declarations_of_earlier_values());
        hygienic! {
            // An input that is not set stays the entire line, which decides nothing.
            #[allow(unused_mut)]
            let mut __inputs = [__runtime::Interval::ENTIRE; #count];
            #(#constants)*
            #is_usual
            #flags
            #earlier_values
            #(let mut #temporaries = ::core::option::Option::None;)*
        }
    }

    fn statements(&mut self) -> TokenStream {
        let (body, mut blocks) = (self.body, Blocks::default());
        for (index, statement) in body.prelude.statements.iter().enumerate() {
            body.lifetimes.blocks.get(&index).into_iter().flatten().for_each(|extent| blocks.open_extent(extent));
            match statement {
                _ if !body.live.statements[index] => {}
                Statement::Let(temporary) => self.define(*temporary, &mut blocks),
                Statement::Load(load) => blocks.push(self.load(index, load)),
                Statement::Open(condition) => blocks.open_scope(*condition),
                Statement::Close => {
                    let (condition, inner) = blocks.close_scope();
                    if self.panics == Panics::MeanUndefined
                        && body.program_of(condition).graph.len() > MAX_NODES_OF_GUARD
                    {
                        blocks.push(inner);
                        continue;
                    }
                    let (truth, undecided) = (self.as_written(condition), Flag::Undecided(condition));
                    let note = self.flags.raise_if(undecided, || hygienic!(__truth.contains(0.0)));
                    blocks.push(hygienic!({
                        let __truth = #truth;
                        if __truth.contains(1.0) { #note #inner }
                    }));
                }
            }
            blocks.close_extents_ending_at(index + 1);
        }
        blocks.finish()
    }

    fn define(&mut self, temporary: Temporary, blocks: &mut Blocks) {
        let (definition, name) = (&self.body.prelude[temporary], self.name(temporary));
        let value = self.computation(&definition.computation, definition.span);
        let mut value = self.typed(&value, definition.settled_type);
        let mut ty = definition.declared.map(|ty| self.body.tree[ty].tokens.clone());
        if self.may_be_undefined(temporary) {
            (value, ty) = (attempt(&value), ty.map(|ty| hygienic!(::core::option::Option<#ty>)));
        }
        if self.may_be_undefined(temporary)
            && !definition.moment.guards.is_empty()
            && self.body.live.temporaries.contains(&temporary)
        {
            let ty = ty.unwrap_or_else(|| hygienic!(_));
            return blocks
                .push(self.with_notes(temporary, hygienic!(#name = ::core::convert::identity::<#ty>(#value);)));
        }
        let ty = ty.into_iter();
        let declaration = match definition.computation {
            Computation::Copy(_) => hygienic!(#[allow(unused_mut)] let mut #name #(: #ty)*),
            // These lints would take the `let` for the user's own.
            Computation::Effect(_) => hygienic! {
                #[allow(unused_mut, clippy::diverging_sub_expression, clippy::useless_vec)]
                let mut #name #(: #ty)*
            },
            _ => hygienic!(let #name #(: #ty)*),
        };
        let binding = match blocks.before_extents(|extent| self.body.lifetimes.outlives(temporary, extent)) {
            Some(earlier) => {
                earlier.extend(hygienic!(#declaration;));
                hygienic!(#name = #value;)
            }
            None => hygienic!(#declaration = #value;),
        };
        blocks.push(self.with_notes(temporary, binding));
    }

    /// The statement that sets a temporary, with those that set its flags.
    fn with_notes(&mut self, temporary: Temporary, binding: TokenStream) -> TokenStream {
        let definition = &self.body.prelude[temporary];
        match &definition.computation {
            Computation::Effect(effect) => self.watched(*effect, &binding),
            Computation::Truncation { value, real, .. } => {
                let (value, real) = (self.atom(value), self.as_written(*real));
                let mut test = hygienic!(__runtime::may_truncate_wrongly(&#value, || #real));
                if self.may_be_undefined(temporary) {
                    let attempt = attempt(&test);
                    test = hygienic!(#attempt.unwrap_or(false));
                }
                let note = self.flags.raise_if(Flag::Rounded(temporary), || test);
                hygienic!(#binding #note)
            }
            _ => binding,
        }
    }

    /// Whether a temporary is an `Option`, which is `None` if computing it panics.
    fn may_be_undefined(&self, temporary: Temporary) -> bool {
        let computation = &self.body.prelude[temporary].computation;
        self.panics == Panics::MeanUndefined && !matches!(computation, Computation::Parameter { .. })
    }

    /// A node as written, over the inputs set so far.
    fn as_written(&self, node: Id) -> TokenStream {
        let (steps, results) =
            straight_line(&self.body.program_of(node).folded(), &self.body.callees, Calls::AsWritten);
        hygienic!(({
            use __runtime::Machine as _;
            let __m = __runtime::Plain;
            #steps
            #(#results)*
        }))
    }
}

/// An `Option` of code that may use `?` and may panic.
fn attempt(code: &TokenStream) -> TokenStream {
    // Clippy would call `Some(value?)` needless.
    hygienic!(__runtime::attempt(|| ::core::option::Option::Some(::core::convert::identity(#code))))
}
