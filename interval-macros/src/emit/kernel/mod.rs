//! Programs as types that implement the runtime's `Kernel`.
//!
//! `dev/emitted` compiles this module too, to compare what it writes with the interpreter.

mod statements;

pub use statements::{local, statement};

use super::{bits, hygienic, interval};
use interval_core::plan::Mark;
use interval_optimizer::{Kind, Program, Tables};
use proc_macro2::{Ident, Span, TokenStream};
use std::collections::BTreeSet;

/// LLVM's time grows faster than the size of a function.
const MAX_INLINED_NODES: usize = 500;

pub fn name(text: &str) -> Ident {
    Ident::new(text, Span::mixed_site())
}

/// The alias of an annotated function that the formula calls.
pub fn callee(index: usize) -> Ident {
    name(&format!("__Callee{index}"))
}

fn marks_name(index: usize) -> Ident {
    name(&format!("__MARKS{index}"))
}

fn projective_name(index: usize) -> Ident {
    name(&format!("__Projective{index}"))
}

/// The kernels for a search's `at` and `over`.
fn search_names(index: usize) -> [Ident; 2] {
    [name(&format!("__At{index}")), name(&format!("__Over{index}"))]
}

/// A kernel for each named program, and the kernels and tables that those use.
pub fn definitions(programs: &[(&str, &Program)], tables: &Tables) -> TokenStream {
    let mut pending: Vec<_> = programs.iter().map(|&(type_name, program)| (name(type_name), program)).collect();
    let (mut items, mut defined) = (TokenStream::new(), BTreeSet::new());
    while let Some((type_name, program)) = pending.pop() {
        items.extend(definition(&type_name, program, tables));
        for kind in program.graph.ids().map(|id| &program.graph[id].kind) {
            match *kind {
                Kind::Turning(index) if defined.insert(kind) => items.extend(marks(index, &tables.marks[index])),
                Kind::Projective(index) if defined.insert(kind) => {
                    pending.push((projective_name(index), &tables.projective_forms[index]));
                }
                Kind::Search(index) if defined.insert(kind) => {
                    let ([at, over], search) = (search_names(index), &tables.searches[index]);
                    pending.extend([(at, &search.at), (over, &search.over)]);
                }
                _ => {}
            }
        }
    }
    items
}

fn marks(index: usize, marks: &[Mark]) -> TokenStream {
    let (table, runtime) = (marks_name(index), hygienic!(__runtime));
    let marks = marks.iter().map(|mark| {
        let (place, value) = (interval(&runtime, mark.place), interval(&runtime, mark.value));
        hygienic!(__runtime::Mark { place: #place, value: #value })
    });
    hygienic!(const #table: &[__runtime::Mark] = &[#(#marks),*];)
}

/// The function that runs the kernel of a program on an array of intervals.
pub fn evaluation(type_name: &str, program: &Program) -> TokenStream {
    let (type_name, inputs, outputs) = (name(type_name), program.input_count, program.outputs.len());
    hygienic!(__runtime::evaluate::<#type_name, #inputs, #outputs>)
}

fn definition(type_name: &Ident, program: &Program, tables: &Tables) -> TokenStream {
    let (steps, results) = statements::straight_line(program, tables);
    with_body(type_name, program, &steps, &results)
}

/// The kernel of a program, given its statements and the names of its outputs.
pub fn with_body(type_name: &Ident, program: &Program, steps: &TokenStream, results: &[Ident]) -> TokenStream {
    let (inputs, outputs, cost) = (program.input_count, program.outputs.len(), program.cost() as usize);
    let has_calls = program.has_calls().then(|| {
        hygienic!(
            const HAS_CALLS: bool = true;
        )
    });
    let is_large = (program.graph.len() > MAX_INLINED_NODES).then(|| {
        hygienic!(
            const IS_LARGE: bool = true;
        )
    });
    hygienic! {
        // Nothing outside can name it, but an associated type may.
        #[allow(missing_copy_implementations, missing_debug_implementations, unreachable_pub)]
        pub struct #type_name;
        impl __runtime::Kernel<#inputs, #outputs> for #type_name {
            const COST: usize = #cost;
            #is_large
            #has_calls
            // Vector instructions inline only into the function that enables them.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<__M: __runtime::Machine>(__m: __M, __inputs: [__M::Value; #inputs]) -> [__M::Value; #outputs] {
                #steps
                [#(#results),*]
            }
        }
    }
}
