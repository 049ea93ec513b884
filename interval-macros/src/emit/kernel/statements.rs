//! The instructions of a program as Rust statements.

use super::{bits, callee, hygienic, marks_name, name, projective_name, search_names};
use interval_core::plan::{Auxiliary, Builtin, Op, Reversed, Survey};
use interval_optimizer::{Answer, Computation, Id, Instruction, Invocation, Program, Request, Tables};
use proc_macro2::{Ident, TokenStream};
use std::fmt::Debug;

/// Statements over the machine `__m` and the array `__inputs`, and each output's name.
pub fn straight_line(program: &Program, tables: &Tables) -> (TokenStream, Vec<Ident>) {
    let statements = program.interleaved_instructions().into_iter().map(|instruction| statement(instruction, tables));
    // Each `let` nests a scope in the debug info, and LLVM overflows its stack on thousands.
    let names = program.graph.ids().map(local);
    (hygienic!(let (#(#names,)*); #(#statements)*), locals(&program.outputs))
}

pub fn local(id: Id) -> Ident {
    name(&format!("__v{id}"))
}

fn locals(ids: &[Id]) -> Vec<Ident> {
    ids.iter().copied().map(local).collect()
}

pub fn statement(instruction: Instruction, tables: &Tables) -> TokenStream {
    match instruction {
        Instruction::Set(id, computation) => {
            let (local, value) = (local(id), expression(computation, tables));
            hygienic!(#local = #value;)
        }
        Instruction::SinCos { sine, cosine, angle } => {
            let [sine, cosine, angle] = [sine, cosine, angle].map(local);
            hygienic!((#sine, #cosine) = __m.sin_cos(#angle);)
        }
        Instruction::Call(invocation, answers) => call(&invocation, &answers),
    }
}

fn call(invocation: &Invocation, answers: &[Answer]) -> TokenStream {
    let function = name(match invocation.request {
        Request::AsWritten => "as_written",
        Request::Tight => "tight",
        Request::Continuity => "continuity",
        Request::Slopes => "slopes",
    });
    let (callee, args) = (callee(invocation.callee), locals(&invocation.args));
    let assignments = answers.iter().map(|&Answer { id, output, argument }| {
        let (local, argument) = (local(id), argument.into_iter());
        hygienic!(#local = __answers[#output] #([#argument])*;)
    });
    hygienic!({
        let __answers = __runtime::call::#function::<#callee, _, _, _, _, _>(__m, [#(#args),*]);
        #(#assignments)*
    })
}

fn expression(computation: Computation, tables: &Tables) -> TokenStream {
    match computation {
        Computation::Input(index) => hygienic!(__inputs[#index]),
        Computation::Constant(value) => {
            let (inf, sup) = (bits(value.inf()), bits(value.sup()));
            hygienic!(__m.literal(#inf, #sup))
        }
        Computation::Apply(op, args) => operation(op, &locals(&args)),
        Computation::Scale { value, size, negate } => {
            let (value, inf, sup) = (local(value), bits(size.inf()), bits(size.sup()));
            let scaled = hygienic!(__m.scale(#value, #inf, #sup));
            if negate { hygienic!(__m.neg(#scaled)) } else { scaled }
        }
        Computation::Turning(marks, args) => {
            let (marks, args) = (marks_name(marks), locals(&args));
            hygienic!(__m.turning(#marks, [#(#args),*]))
        }
        Computation::Projective { form, known, inputs } => {
            let (form, known, count, inputs) = (projective_name(form), local(known), inputs.len(), locals(&inputs));
            hygienic!(__m.projective(#known, &__runtime::evaluate_projective::<#form, #count>, &[#(#inputs),*]))
        }
        Computation::Search(index, inputs) => {
            let (search, [at, over]) = (&tables.searches[index], search_names(index));
            let (count, surveyed, inputs) =
                (inputs.len(), Survey::output_count(search.variable_count), locals(&inputs));
            let (variable_count, [least, greatest]) = (search.variable_count, search.extreme_at_ends);
            let model = match search.has_model {
                true => hygienic!(::core::option::Option::Some(&__runtime::run_on_models::<#at, #count>)),
                false => hygienic!(::core::option::Option::None),
            };
            hygienic!(__m.search(
                &__runtime::Search {
                    at: &__runtime::evaluate_slices::<#at, #count, 1>,
                    over: &__runtime::evaluate_slices::<#over, #count, #surveyed>,
                    model: #model,
                    variable_count: #variable_count,
                    extreme_at_ends: [#least, #greatest],
                },
                __runtime::SearchKernels::<#at, #over, #count, #surveyed>::BOTH,
                &[#(#inputs),*],
            ))
        }
    }
}

/// By its shorthand where `Machine` has one, which means the same and inlines better.
fn operation(op: Op, args: &[Ident]) -> TokenStream {
    use Builtin::{Abs, Cos, Exp, Ln, Max, Min, Sin, Sqrt};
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
        Op::Apply(function @ (Abs | Min | Max | Sqrt | Exp | Ln | Sin | Cos)) => function.name(),
        _ => {
            let op = spelled(op);
            return hygienic!(__m.apply(__runtime::Op::#op, &[#(#args),*]));
        }
    });
    hygienic!(__m.#method(#(#args),*))
}

/// A variant of `Op`, by its debug name.
fn spelled(op: Op) -> TokenStream {
    let debug = |value: &dyn Debug| format!("{value:?}").parse::<TokenStream>().expect("a variant prints as Rust");
    let builtin = |function: Builtin| {
        let function = debug(&function);
        hygienic!(__runtime::Builtin::#function)
    };
    let (variant, fields) = match op {
        Op::Apply(function) => ("Apply", builtin(function)),
        Op::Continuous(function) => ("Continuous", builtin(function)),
        Op::Slope(function, argument) => {
            let function = builtin(function);
            ("Slope", hygienic!(#function, #argument))
        }
        Op::Where(relation) => {
            let relation = debug(&relation);
            ("Where", hygienic!(__runtime::Relation::#relation))
        }
        Op::Narrow(Reversed::Apply(function), position) => {
            let function = builtin(function);
            ("Narrow", hygienic!(__runtime::Reversed::Apply(#function), #position))
        }
        Op::Narrow(reversed, position) => {
            let reversed = debug(&reversed);
            ("Narrow", hygienic!(__runtime::Reversed::#reversed, #position))
        }
        Op::Auxiliary(function, aspect) => {
            let (function, aspect) = match function {
                Auxiliary::Tail(series, order) => {
                    let series = debug(&series);
                    (hygienic!(Tail(__runtime::Series::#series, #order)), debug(&aspect))
                }
                Auxiliary::Excess(rounding) => {
                    let rounding = builtin(rounding);
                    (hygienic!(Excess(#rounding)), debug(&aspect))
                }
                _ => (debug(&function), debug(&aspect)),
            };
            ("Auxiliary", hygienic!(__runtime::Auxiliary::#function, __runtime::Aspect::#aspect))
        }
        _ => return debug(&op),
    };
    let variant = name(variant);
    hygienic!(#variant(#fields))
}
