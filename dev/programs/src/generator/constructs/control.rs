//! Variables, control flow and nesting.

use crate::generator::Macro;
use crate::generator::code::{Code, code};
use crate::generator::scope::Kind;
use crate::generator::writer::Writer;

const DEEPEST: i32 = 40;

/// Shadows a variable in an inner block, and reads the outer one afterwards.
pub fn shadowing(writer: &mut Writer) -> Code {
    let name = writer.real_variable();
    let inner = writer.scoped(|writer| {
        let value = writer.real();
        writer.scope.declare(name, Kind::MutableReal);
        let binding = code!("let mut {name} = {name} - {value};", name, value);
        Code::block(&[binding, writer.assignment(), Code::from(name).added_to_total(), writer.statement()])
    });
    Code::join(&[inner, Code::from(name).added_to_total()], "\n")
}

/// Changes a variable in a branch or a loop, beside a copy that must keep its value.
pub fn mutation(writer: &mut Writer) -> Code {
    let (name, value) = (writer.real_name(), writer.real());
    writer.scope.declare(name, Kind::MutableReal);
    let head = if writer.random.one_in(2) {
        let condition = writer.condition();
        code!("if {condition}", condition)
    } else {
        code!("for _ in 0..2")
    };
    let changes = writer.conditional(|writer| Code::block(&[writer.assignment(), writer.statement()]));
    let result = code!("({name} + {name} - copy)", name).added_to_total();
    code!(
        "let mut {name} = {value};\nlet copy = {name};\n{head} {changes}\n{result}",
        name,
        value,
        head,
        changes,
        result
    )
}

pub fn aggregate(writer: &mut Writer) -> Code {
    // In `interval!`, an array of two literals is an interval constant. Three elements are always an array.
    let (first, second, third) = (writer.real(), writer.real(), writer.atom());
    let change = match writer.random.below(4) {
        0 => code!("(parts[0], parts[2]) = (parts[2], parts[0]);"),
        1 => code!("for i in 1..3 {{ parts[i] = parts[i - 1] - parts[i]; }}"),
        2 => Code::update("parts[1]", "*=", &writer.atom()),
        _ => {
            let (condition, value) = (writer.condition(), writer.atom());
            code!("if {condition} {{ parts[0] = {value}; }}", condition, value)
        }
    };
    let reading = match writer.random.below(4) {
        0 => code!("(parts[m % 3] - copy[1])"),
        1 => code!("(parts.into_iter().sum::<f64>() - copy[0])"),
        2 => code!("({{ let [head, .., tail] = parts; head - tail * copy[2] }})"),
        _ => code!("({{ let pair = (parts[0], (copy[0], parts[1])); pair.0 - pair.1.0 * pair.1.1 }})"),
    };
    let declarations = code!("let mut parts = [{first}, {second}, {third}];\nlet copy = parts;", first, second, third);
    Code::block(&[declarations, change, reading.added_to_total()])
}

pub fn early_return(writer: &mut Writer) -> Code {
    let (condition, value) = (writer.condition(), writer.conditional(Writer::real));
    let exit = code!("if {condition} {{ return total - {value}; }}", condition, value);
    if writer.random.one_in(3) {
        let step = writer.atom().added_to_total();
        return code!("for _ in 0..2 {{ {step} {exit} }}", step, exit);
    }
    exit
}

/// Horner's form, nested to the left or to the right, or parentheses with nothing between them.
pub fn nested_parentheses(writer: &mut Writer) -> Code {
    let (shape, variable) = (writer.random.below(4), writer.real_variable());
    let mut inner = Code::from(variable);
    for _ in 0..writer.random.between(1, DEEPEST) {
        let constant = writer.literal();
        inner = match shape {
            0 => code!("({constant} + {variable} * {inner})", constant, variable, inner),
            1 => code!("({inner} * {variable} + {constant})", inner, variable, constant),
            2 => code!("({constant} - {inner})", constant, inner),
            _ => code!("({inner})", inner),
        };
    }
    // Rust needs the type of a method's receiver at once, and a literal on the left leaves it open.
    code!("({variable} + {inner})", variable, inner)
}

pub fn nested_blocks(writer: &mut Writer) -> Code {
    let name = writer.real_variable();
    let mut inner = Code::from(name);
    for _ in 0..writer.random.between(1, DEEPEST) {
        let constant = writer.literal();
        inner = match writer.random.below(8) {
            0 | 1 => code!("{{ let {name} = {name} - {constant}; {inner} }}", name, constant, inner),
            2 => code!("if {name} != {constant} {{ {inner} }} else {{ x }}", name, constant, inner),
            3 => code!("if {name} == {constant} {{ y }} else {{ {inner} }}", name, constant, inner),
            4 => code!("({inner})", inner),
            _ => code!("{{ {inner} }}", inner),
        };
    }
    code!("({inner})", inner)
}

/// `m` is past the table's end half of the time.
pub fn guarded_table(writer: &mut Writer) -> Code {
    // Only `#[enclose]` takes a panic to mean "undefined here". `interval!` runs both sides of an undecided condition.
    let condition =
        if writer.target == Macro::Enclose && !writer.random.one_in(3) { writer.condition() } else { code!("m < 4") };
    let (factor, otherwise) = (writer.atom(), writer.conditional(Writer::real));
    code!("(if {condition} {{ TABLE[m] * {factor} }} else {{ {otherwise} }})", condition, factor, otherwise)
}
