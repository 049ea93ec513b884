//! The kernel and the notes behind `explain`.

use super::{hygienic, kernel};
use interval_optimizer::{Formula, Note, Plan};
use proc_macro2::{Ident, Span, TokenStream};

/// The constant `__OUTLINES`, which describes the outputs of the kernel `__Explained`.
pub fn outlines(plan: &Plan) -> TokenStream {
    let outlines = plan.outlines.iter().map(|outline| {
        let notes = outline.notes.iter().map(|Note { kind, part, notation, .. }| {
            let kind = Ident::new(&format!("{kind:?}"), Span::mixed_site());
            hygienic!(__runtime::Note { kind: __runtime::NoteKind::#kind, part: #part, notation: #notation })
        });
        let exact = outline.exact;
        hygienic!(__runtime::Outline { exact: #exact, notes: &[#(#notes),*] })
    });
    let count = plan.outlines.len();
    hygienic!(const __OUTLINES: [__runtime::Outline; #count] = [#(#outlines),*];)
}

/// An array with the explanation of each output on `__inputs`.
pub fn explanations(formula: &Formula, plan: &Plan) -> TokenStream {
    let (inputs, outputs, noted) = (plan.program.input_count, plan.program.outputs.len(), plan.explained.outputs.len());
    let (explained, written) = (kernel::name("__Explained"), kernel::name("__Written"));
    let points = (0..inputs).filter(|&index| formula.operands[index].is_point);
    let explain = hygienic!(__runtime::explain::<#explained, #written, #inputs, #outputs, #noted>);
    hygienic!(#explain(&__OUTLINES, &[#(#points),*], __inputs))
}
