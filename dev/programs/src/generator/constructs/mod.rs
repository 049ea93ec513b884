//! The features of Rust that programs exercise, each with the rule that writes it.

mod calls;
mod control;
mod effects;
mod failures;
mod floats;
mod fragments;
mod integers;
mod matching;
mod methods;
mod modules;
mod readings;
mod sequences;
mod thresholds;
mod traps;
mod vectors;

use super::Macro;
use super::code::Code;
use super::writer::Writer;
use Rule::{Real, Statement};

#[derive(Clone, Copy)]
pub enum Rule {
    /// Writes statements, which may declare variables and add to `total`.
    Statement(fn(&mut Writer) -> Code),
    /// Writes a real that needs no parentheses around it.
    Real(fn(&mut Writer) -> Code),
}

pub struct Construct {
    pub name: &'static str,
    /// The macros that accept it.
    pub macros: &'static [Macro],
    pub rule: Rule,
    /// Whether `#[enclose]` is sure to infer the type of a bare integer literal in a function that has it.
    pub allows_inference: bool,
    /// Whether the macro may refuse it.
    pub is_trap: bool,
}

const BOTH: &[Macro] = &[Macro::Interval, Macro::Enclose];
const INTERVAL: &[Macro] = &[Macro::Interval];
const ENCLOSE: &[Macro] = &[Macro::Enclose];

const EARLY_RETURN: &str = "early return";

const fn construct(name: &'static str, macros: &'static [Macro], rule: Rule) -> Construct {
    Construct { name, macros, rule, allows_inference: true, is_trap: false }
}

const fn without_inference(name: &'static str, rule: Rule) -> Construct {
    Construct { allows_inference: false, ..construct(name, ENCLOSE, rule) }
}

const fn trap(name: &'static str, write: fn(&mut Writer) -> Code) -> Construct {
    Construct { is_trap: true, ..without_inference(name, Real(write)) }
}

pub const CONSTRUCTS: &[Construct] = &[
    construct("shadowing", BOTH, Statement(control::shadowing)),
    construct("mutation", BOTH, Statement(control::mutation)),
    construct("tuples and arrays", BOTH, Statement(control::aggregate)),
    construct(EARLY_RETURN, BOTH, Statement(control::early_return)),
    construct("nested parentheses", BOTH, Real(control::nested_parentheses)),
    construct("nested blocks and ifs", BOTH, Real(control::nested_blocks)),
    construct("guarded table", BOTH, Real(control::guarded_table)),
    construct("effect as a statement", INTERVAL, Statement(effects::as_statement)),
    construct("effect as a value", INTERVAL, Real(effects::as_value)),
    construct("effect in a branch", INTERVAL, Statement(effects::in_branch)),
    construct("effect without a semicolon", INTERVAL, Statement(effects::without_semicolon)),
    construct("effect in a tuple", INTERVAL, Statement(effects::in_tuple)),
    construct("effect in a loop over places", INTERVAL, Statement(effects::in_loop_over_places)),
    construct("hidden effect", INTERVAL, Real(effects::hidden)),
    construct("struct copy", INTERVAL, Statement(effects::copy)),
    construct("struct copy in a loop", INTERVAL, Statement(effects::copy_in_loop)),
    construct("struct assigned again", INTERVAL, Statement(effects::reassigned_copy)),
    construct("array of structs", INTERVAL, Statement(effects::array_of_copies)),
    construct("loop over structs", INTERVAL, Statement(effects::loop_over_copies)),
    construct("reference", INTERVAL, Statement(effects::reference)),
    construct("ref mut", INTERVAL, Statement(effects::ref_mut)),
    construct("typed integers", BOTH, Statement(integers::typed)),
    construct("one operation at two types", BOTH, Real(integers::two_types)),
    construct("loop index", BOTH, Statement(integers::loop_index)),
    construct("integer sum or product", BOTH, Real(integers::reduction)),
    construct("integer under a condition", BOTH, Statement(integers::counter)),
    construct("type from a later use", ENCLOSE, Statement(integers::inferred)),
    construct("integers as reals", INTERVAL, Real(readings::integers_as_reals)),
    construct("fraction inside a cast", INTERVAL, Real(readings::fraction_in_cast)),
    construct("fraction in a typed tuple", INTERVAL, Statement(readings::fraction_in_typed_tuple)),
    construct("outer integer over an index", INTERVAL, Statement(readings::outer_over_index)),
    construct("real quotient cast", INTERVAL, Real(readings::quotient_cast)),
    construct("PI", BOTH, Real(readings::pi)),
    construct("names bound in plain Rust", INTERVAL, Real(calls::binding_arguments)),
    construct("call", ENCLOSE, Real(calls::scalar)),
    construct("call with several results", ENCLOSE, Statement(calls::taken_apart)),
    construct("results passed on whole", ENCLOSE, Real(calls::passed_on)),
    construct("chain of calls", ENCLOSE, Real(calls::chain)),
    construct("macro passes a value", BOTH, Real(fragments::value)),
    construct("macro passes a binding", BOTH, Statement(fragments::binding)),
    construct("macro passes an effect", INTERVAL, Statement(fragments::effect)),
    construct("guard on a square", ENCLOSE, Real(thresholds::guarded_square)),
    construct("guard on a radius", ENCLOSE, Real(thresholds::guarded_radius)),
    construct("exception at a point", ENCLOSE, Real(thresholds::exception)),
    construct("infinite inner slope", ENCLOSE, Real(thresholds::infinite_slope)),
    construct("tie of min and max", ENCLOSE, Real(thresholds::tie)),
    construct("jump times zero", ENCLOSE, Real(thresholds::vanishing_jump)),
    without_inference("f32", Real(floats::single)),
    without_inference("generic float", Real(floats::generic)),
    without_inference("references to reals", Real(floats::references)),
    without_inference("remainder", Real(floats::remainder)),
    without_inference("test for NaN or infinity", Real(floats::classification)),
    without_inference("libm", Real(floats::libm)),
    without_inference("assertion", Statement(failures::assertion)),
    without_inference("branch that panics", Real(failures::panicking_branch)),
    without_inference("failure unwrapped", Real(failures::unwrapped)),
    without_inference("failure handled", Real(failures::handled)),
    without_inference("optional variable", Real(failures::optional_variable)),
    without_inference("match as a value", Real(matching::as_value)),
    without_inference("match as a statement", Statement(matching::as_statement)),
    without_inference("match on a real", Real(matching::on_real)),
    without_inference("enum passed through", Real(matching::passed_enum)),
    without_inference("option passed through", Real(matching::passed_option)),
    without_inference("iterator chain", Real(sequences::chain)),
    without_inference("closure", Real(sequences::closure)),
    without_inference("outer table", Real(sequences::outer_table)),
    without_inference("nested arrays", Real(sequences::nested_arrays)),
    without_inference("slice passed through", Real(sequences::passed_slice)),
    without_inference("break and continue", Statement(sequences::early_end)),
    without_inference("inherent method", Real(methods::inherent)),
    without_inference("method of a trait", Real(methods::of_trait)),
    without_inference("annotated module", Real(modules::annotated)),
    without_inference("with another module", Real(modules::linked)),
    without_inference("module around the program", Real(modules::around_all)),
    without_inference("glam", Real(vectors::glam)),
    without_inference("nalgebra", Real(vectors::nalgebra)),
    trap("own type with a known name", traps::own_type),
    trap("own function with a known name", traps::own_function),
    trap("glob that shadows", traps::glob),
    trap("cfg twins", traps::twins),
];
