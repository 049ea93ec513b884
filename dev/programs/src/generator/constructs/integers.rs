//! Integer arithmetic, where both macros follow Rust.

use crate::generator::code::{Code, code};
use crate::generator::integer::{IntegerType, Range};
use crate::generator::scope::Kind;
use crate::generator::writer::Writer;

/// `k` also names reals, so that one kind shadows the other.
const NAMES: [&str; 2] = ["j", "k"];

/// Makes an expression of the integers in scope part of the result.
fn use_integers(writer: &mut Writer, ty: IntegerType) -> Code {
    let (integer, factor) = (writer.integer(ty, 2).as_real(), writer.atom());
    code!("({integer} * {factor})", integer, factor).added_to_total()
}

pub fn typed(writer: &mut Writer) -> Code {
    let (name, ty) = (writer.random.pick(&NAMES), writer.integer_type());
    let first = writer.integer(ty, 1);
    writer.scope.declare(name, Kind::Integer(ty, first.range));
    let first = first.text;
    let binding = if writer.random.one_in(2) {
        let second = writer.integer(ty, 2);
        writer.scope.declare(name, Kind::Integer(ty, second.range));
        let second = second.text;
        code!("let mut {name}: {ty} = {first};\n{name} = {second};", name, ty, first, second)
    } else {
        code!("let {name}: {ty} = {first};", name, ty, first)
    };
    Code::join(&[binding, use_integers(writer, ty)], "\n")
}

/// An operation whose result depends on its operand's type. It overflows no type, and is reduced to a small number.
fn width_dependent(writer: &mut Writer) -> fn(&str) -> Code {
    let operations: [fn(&str) -> Code; 4] = [
        |name| code!("({name} << n) % 61", name).as_real(),
        |name| code!("({name} << 7) % 61", name).as_real(),
        |name| code!("!{name} % 61", name).as_real(),
        |name| code!("(!{name} >> m) % 61", name).as_real(),
    ];
    writer.random.pick(&operations)
}

pub fn two_types(writer: &mut Writer) -> Code {
    let (first_type, second_type) = (writer.integer_type(), writer.integer_type());
    let (value, operation) = (writer.random.pick(&[3, 7, 100]), width_dependent(writer));
    let bindings =
        code!("let one: {first_type} = {value}; let other: {second_type} = {value};", first_type, second_type, value);
    let (first, second) = (operation("one"), operation("other"));
    code!("({{ {bindings} {first} - {second} }})", bindings, first, second)
}

pub fn loop_index(writer: &mut Writer) -> Code {
    let (start, count) = (writer.random.between(0, 3), writer.random.between(1, 3));
    let (ty, last) = (writer.integer_type(), start + count - 1);
    let suffix = if ty == IntegerType::I32 { String::new() } else { format!("_{ty}") };
    let indices = match writer.random.below(3) {
        0 => format!("{start}{suffix}..{}", last + 1),
        1 => format!("{start}..={last}{suffix}"),
        _ => format!("({start}{suffix}..={last}).rev()"),
    };
    let body = writer.scoped(|writer| {
        writer.scope.declare("i", Kind::Integer(ty, Range { least: start.into(), most: last.into() }));
        Code::block(&[use_integers(writer, ty), writer.statement()])
    });
    code!("for i in {indices} {body}", indices, body)
}

/// The result must divide as an integer, even if the range is empty.
pub fn reduction(writer: &mut Writer) -> Code {
    let (ty, end) = (writer.integer_type(), writer.random.pick(&[1, 1, 2, 4]));
    let (method, quotient) = writer.random.pick(&[
        ("product", "(folded + folded + folded) / (folded + folded)"),
        ("product", "(folded + 2) / 2"),
        ("sum", "(folded + 7) / (folded + 2)"),
    ]);
    let quotient = Code::from(quotient).as_real();
    code!("({{ let folded = (1..{end}).{method}::<{ty}>(); {quotient} }})", end, method, ty, quotient)
}

/// An integer that the box may leave undecided. It takes arithmetic, but no cast to another integer type.
pub fn counter(writer: &mut Writer) -> Code {
    // The cast's comparison is simple, since integer arithmetic inside a cast would change its reading.
    let (variable, limit, condition) = (writer.real_variable(), writer.literal(), writer.condition());
    let change = writer.random.pick(&["count += 3", "count *= -2", "count = 7", "count -= n"]);
    let result = writer.random.pick(&["count", "count / 2", "count % 3", "(count * count + 1) / 4"]);
    Code::block(&[
        code!("let mut count: i32 = ({variable} > {limit}) as i32 + 2;", variable, limit),
        code!("if {condition} {{ {change}; }}", condition, change),
        Code::from(result).as_real().added_to_total(),
    ])
}

/// A literal gets its type from a statement after the one whose value depends on it.
pub fn inferred(writer: &mut Writer) -> Code {
    if !writer.constructs.iter().all(|construct| construct.allows_inference) {
        return typed(writer);
    }
    let (value, ty) = (writer.random.pick(&[3, 7, 100]), writer.integer_type());
    let later_use = match writer.random.below(3) {
        0 => code!("let typed: {ty} = untyped;", ty),
        1 => code!("let typed = untyped + 1_{ty};", ty),
        _ => code!("let typed = (n as {ty}) * 2 + untyped;", ty),
    };
    Code::block(&[
        code!("let untyped = {value};", value),
        width_dependent(writer)("untyped").added_to_total(),
        later_use,
        code!("typed").as_real().added_to_total(),
    ])
}
