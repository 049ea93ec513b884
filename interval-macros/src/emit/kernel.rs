//! Kernels as types that implement the runtime's `Kernel`.

use super::{bits, hygienic, interval};
use interval_core::Interval;
use interval_core::plan::{Builtin, Mark, Op};
use interval_optimizer::{Call, CallMode, Graph, Id, Kind, Node, Program, Tables};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

/// LLVM's time grows faster than the size of a function.
const MAX_INLINED_NODES: usize = 500;

pub fn name(text: &str) -> Ident {
    Ident::new(text, Span::mixed_site())
}

/// The alias of an annotated function that the formula calls.
pub fn callee(index: usize) -> Ident {
    name(&format!("__Callee{index}"))
}

/// A type for each named kernel, and the types and tables that they use.
pub fn definitions(kernels: &[(&str, &Program)], tables: &Tables) -> TokenStream {
    let mut items: TokenStream = kernels.iter().map(|(name, kernel)| definition(name, kernel, tables)).collect();
    let used = |kernel: &Program| kernel.graph.ids().map(|id| kernel.graph[id].kind.clone()).collect::<Vec<_>>();
    let (mut pending, mut done) = (kernels.iter().flat_map(|named| used(named.1)).collect::<Vec<_>>(), Vec::new());
    while let Some(kind) = pending.pop() {
        let kernels = match kind {
            _ if done.contains(&kind) => continue,
            Kind::Projective(index) => vec![(format!("__Projective{index}"), &tables.projective_forms[index])],
            Kind::Search(index) => vec![
                (format!("__At{index}"), &tables.searches[index].at),
                (format!("__Over{index}"), &tables.searches[index].over),
            ],
            Kind::Turning(index) => {
                items.extend(marks(index, &tables.marks[index]));
                Vec::new()
            }
            _ => continue,
        };
        for (name, kernel) in kernels {
            items.extend(definition(&name, kernel, tables));
            pending.extend(used(kernel));
        }
        done.push(kind);
    }
    items
}

fn marks(index: usize, marks: &[Mark]) -> TokenStream {
    let (table, runtime) = (name(&format!("__MARKS{index}")), hygienic!(__runtime));
    let marks = marks.iter().map(|mark| {
        let (place, value) = (interval(&runtime, mark.place), interval(&runtime, mark.value));
        hygienic!(__runtime::Mark { place: #place, value: #value })
    });
    hygienic!(const #table: &[__runtime::Mark] = &[#(#marks),*];)
}

/// The function that runs a kernel on an array of intervals.
pub fn evaluation(type_name: &str, kernel: &Program) -> TokenStream {
    let (type_name, inputs, outputs) = (name(type_name), kernel.input_count, kernel.outputs.len());
    hygienic!(__runtime::evaluate::<#type_name, #inputs, #outputs>)
}

fn definition(type_name: &str, kernel: &Program, tables: &Tables) -> TokenStream {
    let (type_name, inputs, outputs) = (name(type_name), kernel.input_count, kernel.outputs.len());
    let (steps, results) = straight_line(kernel, tables);
    let cost = kernel.graph.ids().map(|id| kernel.graph[id].cost()).sum::<f64>() as usize;
    let is_call = |id: Id| matches!(kernel.graph[id].kind, Kind::Call(_));
    let has_calls = kernel.graph.ids().any(is_call).then(|| {
        hygienic!(
            const HAS_CALLS: bool = true;
        )
    });
    let is_large = (kernel.graph.len() > MAX_INLINED_NODES).then(|| {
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

/// Statements over the machine `__m` and the array `__inputs`, and each output's name.
pub fn straight_line(Program { graph, outputs, .. }: &Program, tables: &Tables) -> (TokenStream, Vec<Ident>) {
    let mut calls = Vec::new();
    let steps = graph.ids().map(|id| {
        if let Kind::Call(call) = &graph[id].kind {
            return call_step(id, call, &graph[id].args, &mut calls);
        }
        if let Some([sine, cosine]) = sine_and_cosine(graph, id) {
            let (angle, names) = (local(graph[id].args[0]), [sine, cosine].map(local));
            return if id == sine.min(cosine) {
                hygienic!((#(#names),*) = __m.sin_cos(#angle);)
            } else {
                TokenStream::new()
            };
        }
        let (name, value) = (local(id), step(graph, id, tables));
        hygienic!(#name = #value;)
    });
    let steps: Vec<_> = steps.collect();
    // Each `let` nests a scope in the debug info, and LLVM overflows its stack on thousands.
    let names = graph.ids().map(local).chain((0..calls.len()).map(results_of_call));
    (hygienic!(let (#(#names,)*); #(#steps)*), outputs.iter().copied().map(local).collect())
}

fn results_of_call(index: usize) -> Ident {
    name(&format!("__call{index}"))
}

/// One call gives every result, or every derivative, so it is made once. `made` has those so far.
fn call_step(id: Id, call: &Call, args: &[Id], made: &mut Vec<(usize, &'static str, Vec<Id>)>) -> TokenStream {
    let (function, argument) = match call.mode {
        CallMode::AsWritten => ("as_written", None),
        CallMode::Tight => ("tight", None),
        CallMode::Continuity => ("continuity", None),
        CallMode::Slope(argument) => ("slopes", Some(argument)),
    };
    let key = (call.callee, function, args.to_vec());
    let results = results_of_call(made.iter().position(|known| *known == key).unwrap_or(made.len()));
    let making = (!made.contains(&key)).then(|| {
        made.push(key);
        let (function, callee, args) = (name(function), callee(call.callee), args.iter().copied().map(local));
        hygienic!(#results = __runtime::call::#function::<#callee, _, _, _, _, _>(__m, [#(#args),*]);)
    });
    let (local, output, argument) = (local(id), call.output, argument.into_iter());
    hygienic!(#making #local = #results[#output] #([#argument])*;)
}

/// Both functions of one angle, if this node is one of them. Together they cost little more than one.
fn sine_and_cosine(graph: &Graph, id: Id) -> Option<[Id; 2]> {
    graph[id].function().filter(|function| matches!(function, Builtin::Sin | Builtin::Cos))?;
    let find = |function| graph.find(&Node::op(Op::Apply(function), &graph[id].args));
    Some([find(Builtin::Sin)?, find(Builtin::Cos)?])
}

fn local(id: Id) -> Ident {
    format_ident!("__v{}", usize::from(id), span = Span::mixed_site())
}

fn step(graph: &Graph, id: Id, tables: &Tables) -> TokenStream {
    let args: Vec<_> = graph[id].args.iter().copied().map(local).collect();
    match graph[id].kind {
        Kind::Input(index) => hygienic!(__inputs[#index]),
        Kind::Bounds(bounds) => {
            let value = Interval::from(bounds);
            let (inf, sup) = (bits(value.inf()), bits(value.sup()));
            hygienic!(__m.literal(#inf, #sup))
        }
        Kind::Op(op) => scaling(graph, id).unwrap_or_else(|| operation(op, &args)),
        Kind::Turning(index) => {
            let table = name(&format!("__MARKS{index}"));
            hygienic!(__m.turning(#table, [#(#args),*]))
        }
        Kind::Projective(index) => {
            let (form, known, inputs) = (name(&format!("__Projective{index}")), &args[0], &args[1..]);
            let count = inputs.len();
            hygienic!(__m.projective(#known, &__runtime::evaluate_projective::<#form, #count>, &[#(#inputs),*]))
        }
        Kind::Search(index) => {
            let (search, count, outputs) = (&tables.searches[index], args.len(), args.len() + 2);
            let (at, over) = (name(&format!("__At{index}")), name(&format!("__Over{index}")));
            let (variables, [least, greatest]) = (search.variables, search.extreme_at_ends);
            hygienic!(__m.search(
                &__runtime::Search {
                    at: &__runtime::evaluate_slices::<#at, #count, 1>,
                    over: &__runtime::evaluate_slices::<#over, #count, #outputs>,
                    variables: #variables,
                    extreme_at_ends: [#least, #greatest],
                },
                &[#(#args),*],
            ))
        }
        Kind::Number(_) | Kind::Curve(_) | Kind::Call(_) => {
            unreachable!("these are folded, lowered or emitted elsewhere")
        }
    }
}

/// A product with a constant of one sign needs one multiplication, not four.
fn scaling(graph: &Graph, id: Id) -> Option<TokenStream> {
    let args = graph[id].is(Op::Mul).then_some(&graph[id].args)?;
    (0..2).find_map(|position| {
        let Kind::Bounds(bounds) = graph[args[position]].kind else { return None };
        let factor = Some(Interval::from(bounds)).filter(|factor| factor.is_common() && !factor.contains(0.0))?;
        let (other, inf, sup) = (local(args[1 - position]), bits(factor.mig()), bits(factor.mag()));
        let scaled = hygienic!(__m.scale(#other, #inf, #sup));
        Some(if factor.inf() < 0.0 { hygienic!(__m.neg(#scaled)) } else { scaled })
    })
}

fn operation(op: Op, args: &[Ident]) -> TokenStream {
    let method = name(match op {
        Op::Add => "add",
        Op::Sub => "sub",
        Op::Mul => "mul",
        Op::Div => "div",
        Op::Neg => "neg",
        Op::Quot => "quot",
        Op::Meet => "meet",
        Op::Within => "within",
        Op::Guard => "guard",
        Op::OrEntire => "or_entire",
        Op::LowerEnd => "lower_end",
        Op::UpperEnd => "upper_end",
        Op::Powi(2) => "sqr",
        Op::Powi(exponent) => return hygienic!(__m.powi(#(#args)*, #exponent)),
        Op::Apply(function @ (Builtin::Abs | Builtin::Min | Builtin::Max | Builtin::Sqrt)) => function.name(),
        _ => {
            let op = spelled(op);
            return hygienic!(__m.apply(__runtime::Op::#op, &[#(#args),*]));
        }
    });
    hygienic!(__m.#method(#(#args),*))
}

/// A variant of `Op`, by its debug name.
fn spelled(op: Op) -> TokenStream {
    let variant = |function: Builtin| name(&format!("{function:?}"));
    match op {
        Op::Apply(function) | Op::Continuous(function) => {
            let (op, function) =
                (name(if op == Op::Apply(function) { "Apply" } else { "Continuous" }), variant(function));
            hygienic!(#op(__runtime::Builtin::#function))
        }
        Op::Slope(function, argument) => {
            let function = variant(function);
            hygienic!(Slope(__runtime::Builtin::#function, #argument))
        }
        _ => {
            let op = name(&format!("{op:?}"));
            hygienic!(#op)
        }
    }
}
