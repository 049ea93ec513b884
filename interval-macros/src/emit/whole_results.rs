//! Code for a formula as written in which calls pass on all their results, however many those are.
//!
//! The runtime's `whole_results` tells when it is used.

use super::{hygienic, kernel};
use crate::evaluate::Callee;
use interval_core::plan::Op;
use interval_optimizer::{Id, Instruction, Invocation, Kind, Program, Tables};
use proc_macro2::{Ident, TokenStream};
use std::collections::BTreeSet;

#[derive(Clone, Copy)]
pub enum Calls {
    AsWritten,
    Tight,
}

/// The nodes whose whole result is passed on: calls, and `if`s between those.
fn passed_on(program: &Program, callees: &[Callee]) -> BTreeSet<Id> {
    let mut whole = BTreeSet::new();
    for id in program.graph.ids().rev() {
        let node = &program.graph[id];
        match &node.kind {
            Kind::Call(call) => {
                whole.extend(callees[call.callee].whole_arguments.iter().map(|&position| node.args[position]))
            }
            Kind::Op(Op::Select) if whole.contains(&id) => whole.extend(&node.args[1..]),
            _ => {}
        }
    }
    whole
}

/// A constant expression for whether each of those is one real. `None` if there are none.
pub fn are_reals(program: &Program, callees: &[Callee]) -> Option<TokenStream> {
    let callee_of = |id: Id| if let Kind::Call(call) = &program.graph[id].kind { Some(call.callee) } else { None };
    let inner: BTreeSet<_> = passed_on(program, callees).into_iter().filter_map(callee_of).collect();
    let aliases = inner.iter().copied().map(kernel::callee);
    (!inner.is_empty()).then(|| hygienic!(#(__runtime::whole_results::is_one_real::<#aliases, _, _, _>())&*))
}

fn all_results(id: Id) -> Ident {
    kernel::name(&format!("__all{id}"))
}

/// Like `kernel::straight_line`.
pub fn straight_line(program: &Program, callees: &[Callee], calls: Calls) -> (TokenStream, Vec<Ident>) {
    let (whole, mut statements) = (passed_on(program, callees), TokenStream::new());
    for instruction in program.instructions() {
        statements.extend(match instruction {
            Instruction::Call(invocation, answers) => {
                let call = call(&invocation, &callees[invocation.callee], calls);
                let locals = answers.iter().map(|answer| kernel::local(answer.id));
                let outputs = answers.iter().map(|answer| answer.output);
                let all =
                    answers.iter().filter(|answer| whole.contains(&answer.id)).map(|answer| all_results(answer.id));
                hygienic!({ let __answers = #call; #(#locals = __answers[#outputs];)* #(#all = __answers;)* })
            }
            Instruction::Set(id, _) if whole.contains(&id) => {
                let args = &program.graph[id].args;
                let (condition, [all, then, otherwise]) =
                    (kernel::local(args[0]), [id, args[1], args[2]].map(all_results));
                let first = kernel::local(id);
                hygienic! {
                    #all = __runtime::whole_results::select(__m, #condition, #then, #otherwise);
                    #first = #all[0];
                }
            }
            other => kernel::statement(other, &Tables::default()),
        });
    }
    let names = program.graph.ids().map(kernel::local).chain(whole.iter().copied().map(all_results));
    // Of a result that is only passed on, the first part is not read.
    let unread = whole.iter().copied().map(kernel::local);
    let outputs = program.outputs.iter().copied().map(kernel::local).collect();
    (hygienic!(let (#(#names,)*); #statements #(let _ = &#unread;)*), outputs)
}

fn call(invocation: &Invocation, callee: &Callee, calls: Calls) -> TokenStream {
    let is_whole = |position: usize| callee.whole_arguments.contains(&position);
    let locals = invocation.args.iter().copied().map(kernel::local);
    let parts = invocation.args.iter().enumerate().map(|(position, &arg)| {
        match (is_whole(position), kernel::local(arg), all_results(arg)) {
            (true, _, all) => hygienic!(#all.as_slice()),
            (false, local, _) => hygienic!([#local].as_slice()),
        }
    });
    let args =
        if callee.whole_arguments.is_empty() { hygienic!([#(#locals),*]) } else { hygienic!([#(#parts),*].concat()) };
    let function = kernel::name(match calls {
        Calls::AsWritten => "as_written",
        Calls::Tight => "tight",
    });
    let alias = kernel::callee(invocation.callee);
    hygienic!(__runtime::call::#function::<#alias, _, _, _, _, _>(__m, #args))
}

pub fn kernel(type_name: &str, program: &Program, callees: &[Callee], calls: Calls) -> TokenStream {
    let (statements, results) = straight_line(program, callees, calls);
    kernel::with_body(&kernel::name(type_name), program, &statements, &results)
}
