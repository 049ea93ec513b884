//! The kernel and the notes behind `explain`.

use super::{hygienic, kernel};
use interval_optimizer::{Effort, Formula, Name, Note, Operand, Outline, Plan};
use proc_macro2::{Ident, TokenStream};
use std::fmt::Debug;

/// The constant `__OUTLINES`, which describes the outputs of the kernel `__Explained`, and the names in it.
pub fn outlines(plan: &Plan) -> TokenStream {
    let names = plan.names.iter().map(|Name { spelling, definition, uses }| {
        hygienic!(__runtime::Name { spelling: #spelling, definition: #definition, uses: &[#(#uses),*] })
    });
    let (outlines, count) = (plan.outlines.iter().map(outline), plan.outlines.len());
    hygienic! {
        const __NAMES: &[__runtime::Name] = &[#(#names),*];
        const __OUTLINES: [__runtime::Outline; #count] = [#(#outlines),*];
    }
}

fn outline(outline: &Outline) -> TokenStream {
    let Outline { notes, exact, limits, condition, callees, lacks_search, compared_forms } = outline;
    let notes = notes.iter().map(|Note { kind, part, notation, uses }| {
        let kind = variant(kind);
        hygienic! {
            __runtime::Note { kind: __runtime::NoteKind::#kind, part: #part, notation: #notation, uses: &[#(#uses),*] }
        }
    });
    let limits = limits.iter().map(variant);
    let condition = match condition {
        Some((text, uses)) => hygienic!(::core::option::Option::Some((#text, &[#(#uses),*]))),
        None => hygienic!(::core::option::Option::None),
    };
    hygienic! {
        __runtime::Outline {
            notes: &[#(#notes),*],
            names: __NAMES,
            exact: #exact,
            limits: &[#(__runtime::Limit::#limits),*],
            condition: #condition,
            callees: &[#(#callees),*],
            lacks_search: #lacks_search,
            compared_forms: #compared_forms,
        }
    }
}

fn variant(value: &impl Debug) -> Ident {
    kernel::name(&format!("{value:?}"))
}

/// An array with the explanation of each output on `__inputs`.
pub fn explanations(formula: &Formula, plan: &Plan) -> TokenStream {
    let (inputs, outputs, noted) = (plan.program.input_count, plan.program.outputs.len(), plan.explained.outputs.len());
    let (explained, written) = (kernel::name("__Explained"), kernel::name("__Written"));
    let those = |holds: fn(&Operand) -> bool| (0..inputs).filter(move |&index| holds(&formula.operands[index]));
    let (points, hinted) = (those(|operand| operand.is_point), those(|operand| operand.hint.is_some()));
    let (names, is_fast) = (&plan.input_names, formula.effort == Effort::Fast);
    let assumptions = hygienic! {
        __runtime::Assumptions {
            names: &[#(#names),*],
            points: &[#(#points),*],
            hinted: &[#(#hinted),*],
            is_fast: #is_fast,
        }
    };
    let explain = hygienic!(__runtime::explain::<#explained, #written, #inputs, #outputs, #noted>);
    hygienic!(#explain(&__OUTLINES, &#assumptions, __inputs))
}
