//! The expansions of `interval!` and `explain!`.

use super::prelude::{self, Panics};
use super::shapes::Shapes;
use super::{confirmations, explain, hygienic, interval, kernel, numbered};
use crate::body::Body;
use crate::parse::Confirmable;
use interval_core::plan::Plain;
use interval_optimizer::{Formula, Plan};
use proc_macro2::TokenStream;

/// The plans of a body's formula, and of its usual formula if it has one.
pub struct Plans {
    pub general: Plan,
    pub usual: Option<Plan>,
}

/// `library` is the path of the `tight-interval` crate.
pub fn expression(library: &TokenStream, context: &Confirmable, body: &Body, plans: &Plans) -> TokenStream {
    let Some(inputs) = prelude::constant_inputs(body).filter(|_| context.imports.is_empty()) else {
        return block(library, context, body, plans, enclosures);
    };
    // A constant expression, so that it can initialize a `const`.
    let outputs = plans.general.program.run(Plain, &plans.general.tables, &inputs);
    let value = Shapes(&body.tree.items).value(
        &body.shape,
        true,
        &mut outputs.into_iter().map(|output| interval(&hygienic!(#library::__private), output)),
    );
    match confirmations::of_formula(&body.tree, context) {
        Some(confirmations) => hygienic!({ use #library::__private as __runtime; #confirmations #value }),
        None => value,
    }
}

pub fn explanation(library: &TokenStream, context: &Confirmable, body: &Body, plans: &Plans) -> TokenStream {
    block(library, context, body, plans, explanations)
}

/// `outputs` gives a block that computes an array from `__inputs`.
fn block(
    library: &TokenStream,
    context: &Confirmable,
    body: &Body,
    plans: &Plans,
    outputs: fn(&Formula, &Plan) -> TokenStream,
) -> TokenStream {
    let (imports, confirmations) = (&context.imports, confirmations::of_formula(&body.tree, context));
    let prelude = prelude::write(body, Panics::Propagate).statements;
    let general = outputs(&body.formula, &plans.general);
    let outputs = match body.usual_formula.as_ref().zip(plans.usual.as_ref()) {
        Some((formula, plan)) => {
            let usual = outputs(formula, plan);
            hygienic!(if __is_usual #usual else #general)
        }
        None => general,
    };
    let (names, result) = (
        numbered("__result").take(body.shape.count()),
        Shapes(&body.tree.items).value(&body.shape, true, &mut numbered("__result")),
    );
    hygienic!({
        use #library::__private as __runtime;
        #(#[allow(unused_imports)] #imports)*
        #confirmations
        #prelude
        let [#(#names),*] = #outputs;
        #result
    })
}

fn enclosures(_: &Formula, plan: &Plan) -> TokenStream {
    let kernels = kernel::definitions(&[("__Plan", &plan.program)], &plan.tables);
    let run = kernel::evaluation("__Plan", &plan.program);
    hygienic!({ #kernels #run(__inputs) })
}

fn explanations(formula: &Formula, plan: &Plan) -> TokenStream {
    let kernels = [("__Explained", &plan.explained), ("__Written", &formula.program.folded())];
    let (kernels, outlines) = (kernel::definitions(&kernels, &plan.tables), explain::outlines(plan));
    let explanations = explain::explanations(formula, plan);
    hygienic!({ #kernels #outlines #explanations })
}
