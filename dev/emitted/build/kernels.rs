//! Writes plans with the macros' own emitter. A proc-macro crate cannot be linked, so its module is
//! compiled in here, beside the three helpers that it takes from its parent.

#[allow(unused)]
#[path = "../../../interval-macros/src/emit/kernel/mod.rs"]
mod kernel;

use crate::{families, plans};
use interval_core::Interval;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use quote::quote as hygienic;

/// Apart from the seeds of the other tests.
const FIRST_SEED: u64 = 2_000_000;

/// A slice with a `Compiled` for each seed.
pub fn cases(step: usize) -> TokenStream {
    let cases = families::seeds(FIRST_SEED, [48, 10, 10]).step_by(step).map(|seed| {
        let plan = plans::random(seed);
        let definitions = kernel::definitions(&[("__Plan", &plan.program)], &plan.tables);
        let inputs = plan.program.input_count;
        quote!({
            #definitions
            Compiled { seed: #seed, run: __runtime::evaluate_slices::<__Plan, #inputs, 1>, batch: batch::<__Plan, #inputs> }
        })
    });
    quote!(&[#(#cases),*])
}

fn bits(value: f64) -> Literal {
    Literal::u64_unsuffixed(value.to_bits())
}

fn interval(runtime: &TokenStream, value: Interval) -> TokenStream {
    let (inf, sup) = (bits(value.inf()), bits(value.sup()));
    quote!(#runtime::bounds(#inf, #sup))
}
