//! Plain Rust that changes a struct while `interval!` reads it.

use super::EARLY_RETURN;
use crate::generator::code::{Code, code};
use crate::generator::scope::Kind;
use crate::generator::writer::Writer;

/// The outer struct or a copy of it.
fn state(writer: &mut Writer) -> &'static str {
    let mut names = writer.scope.names(&[Kind::State]);
    names.push("s");
    writer.random.pick(&names)
}

fn reading(writer: &mut Writer, place: &str) -> Code {
    let member = writer.random.pick(&["x", "x", "x", "x", "y", "peek()"]);
    code!("{place}.{member}", place, member)
}

fn valued_effect(writer: &mut Writer, place: &str) -> Code {
    if writer.random.one_in(2) { code!("{place}.advance()", place) } else { code!("bump(&mut {place})", place) }
}

/// A statement that changes a place.
fn effect(writer: &mut Writer, place: &str) -> Code {
    let call = if writer.random.one_in(3) { valued_effect(writer, place) } else { code!("{place}.step()", place) };
    code!("{call};", call)
}

/// Reads a place before and after a change.
pub fn observed(writer: &mut Writer, place: &str, change: Code) -> Code {
    let before = reading(writer, place);
    // A macro that misses the change takes two readings spelled alike for one quantity.
    let after = if writer.random.one_in(5) { reading(writer, place) } else { before.clone() };
    let difference = code!("({after} - before)", after).added_to_total();
    Code::block(&[code!("let before = {before};", before), change, difference])
}

fn observed_effect(writer: &mut Writer, place: &str) -> Code {
    let change = effect(writer, place);
    observed(writer, place, change)
}

pub fn as_statement(writer: &mut Writer) -> Code {
    let place = state(writer);
    observed_effect(writer, place)
}

pub fn as_value(writer: &mut Writer) -> Code {
    let place = state(writer);
    let (before, change, after) = (reading(writer, place), valued_effect(writer, place), reading(writer, place));
    match writer.random.below(3) {
        0 => code!("({before} * {change} - {after})", before, change, after),
        1 => code!("({before}.min({change}) + {after})", before, change, after),
        _ => code!(
            "({{ let before = {before}; let given = {change}; {after} - before + given }})",
            before,
            change,
            after
        ),
    }
}

pub fn in_branch(writer: &mut Writer) -> Code {
    let place = state(writer);
    let (condition, change) = (writer.condition(), effect(writer, place));
    let branch = match writer.random.below(4) {
        0 => {
            let otherwise = reading(writer, place).added_to_total();
            code!("if {condition} {{ {change} }} else {{ {otherwise} }}", condition, change, otherwise)
        }
        1 => {
            let (value, limit, then) = (valued_effect(writer, place), writer.literal(), writer.atom().added_to_total());
            code!("if ({condition}) && {value} > {limit} {{ {then} }}", condition, value, limit, then)
        }
        _ => code!("if {condition} {{ {change} }}", condition, change),
    };
    observed(writer, place, branch)
}

pub fn without_semicolon(writer: &mut Writer) -> Code {
    let place = state(writer);
    let head = match writer.random.below(4) {
        0 => Code::default(),
        1 => {
            let condition = writer.condition();
            code!("if {condition} ", condition)
        }
        _ => code!("for _ in 0..3 "),
    };
    let addition = reading(writer, place).added_to_total();
    observed(writer, place, code!("{head}{{ {addition} {place}.step() }}", head, addition, place))
}

/// The first element is read before the second changes it.
pub fn in_tuple(writer: &mut Writer) -> Code {
    let place = state(writer);
    let (first, second, third) = (reading(writer, place), valued_effect(writer, place), reading(writer, place));
    let (open, close) = writer.random.pick(&[("(", ")"), ("(", ")"), ("[", "]")]);
    let parts = code!("{open}{first}, {second}, {third}{close}", open, first, second, third, close);
    let binding = code!("let {open}first, second, third{close} = {parts};", open, close, parts);
    Code::block(&[binding, code!("(first + first + second - third)").added_to_total()])
}

/// The array is built before the loop changes what it was built from.
pub fn in_loop_over_places(writer: &mut Writer) -> Code {
    let place = state(writer);
    let body = Code::block(&[effect(writer, place), code!("item").added_to_total()]);
    code!("for item in [{place}.x, {place}.y, {place}.x] {body}", place, body)
}

/// A change that no token shows. The macro accepts it for `f64` fields, where every point of the box runs it.
pub fn hidden(writer: &mut Writer) -> Code {
    let may_return = writer.constructs.iter().any(|construct| construct.name == EARLY_RETURN);
    if writer.has_interval_state || writer.is_conditional || may_return {
        return as_value(writer);
    }
    match writer.random.below(3) {
        0 => code!("(s.x * lift(s.advance()) - s.x)"),
        1 => code!("(s.x * advanced!(s) - s.x)"),
        _ => code!("({{ let r = &mut s; r.x * bump(r) - r.x }})"),
    }
}

/// Changes a copy or its original, and reads both. The copy stays in scope.
pub fn copy(writer: &mut Writer) -> Code {
    let (original, name) = (state(writer), writer.random.pick(&["p", "q"]));
    writer.scope.declare(name, Kind::State);
    let changed = writer.random.pick(&[original, name]);
    let change = observed_effect(writer, changed);
    let difference = code!("({name}.x - {original}.x)", name, original).added_to_total();
    code!("let mut {name} = {original};\n{change}\n{difference}", name, original, change, difference)
}

pub fn copy_in_loop(writer: &mut Writer) -> Code {
    let original = state(writer);
    let body = Code::block(&[code!("let mut fresh = {original};", original), observed_effect(writer, "fresh")]);
    code!("for _ in 0..3 {body}", body)
}

pub fn reassigned_copy(writer: &mut Writer) -> Code {
    let original = state(writer);
    let (binding, change) = (code!("let mut fresh = {original};", original), effect(writer, "fresh"));
    Code::block(&[binding, change, observed(writer, "fresh", code!("fresh = {original};", original))])
}

pub fn array_of_copies(writer: &mut Writer) -> Code {
    let (first, second) = (state(writer), state(writer));
    let changed = writer.random.pick(&["states[0]", "states[1]", "states[2]"]);
    let binding = code!("let mut states = [{first}, {second}, {first}];", first, second);
    let others = code!("(states[0].x - states[1].x + {first}.x)", first).added_to_total();
    // Plain Rust may not borrow from an array of the formula by itself.
    let change = writer.random.pick(&["PART.step();", "PART.advance();", "{ let part = &mut PART; bump(part); }"]);
    let change = change.replace("PART", changed);
    Code::block(&[binding, observed(writer, changed, code!("{change}", change)), others])
}

pub fn loop_over_copies(writer: &mut Writer) -> Code {
    let (first, second) = (state(writer), state(writer));
    let body = Code::block(&[effect(writer, "each"), reading(writer, "each").added_to_total()]);
    observed(writer, first, code!("for mut each in [{first}, {second}, {first}] {body}", first, second, body))
}

pub fn reference(writer: &mut Writer) -> Code {
    let place = state(writer);
    let uses = match writer.random.below(3) {
        0 => [code!("let r = &{place};", place), reading(writer, "r").added_to_total(), effect(writer, place)],
        1 => [code!("let r = &mut {place};", place), reading(writer, "r").added_to_total(), code!("bump(r);")],
        _ => [code!("let r = &mut {place};", place), code!("r.step();"), observed_effect(writer, "(*r)")],
    };
    observed(writer, place, Code::join(&uses, "\n"))
}

pub fn ref_mut(writer: &mut Writer) -> Code {
    let place = state(writer);
    let change = writer.random.pick(&["r.step()", "r.advance()", "bump(r)"]);
    observed(writer, place, code!("let ref mut r = {place};\n{change};", place, change))
}
