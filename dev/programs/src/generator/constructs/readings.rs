//! Where a formula means something other than the same text in Rust. The two spellings stand side by side.

use crate::generator::Macro;
use crate::generator::code::{Code, code};
use crate::generator::writer::Writer;

/// A quotient of integer literals, which is a real.
fn fraction(writer: &mut Writer) -> Code {
    let (numerator, denominator) = writer.random.pick(&[(1, 2), (1, 2), (7, 4), (1, 3)]);
    code!("{numerator} / {denominator}" | "whole({numerator}) / whole({denominator})", numerator, denominator)
}

pub fn integers_as_reals(writer: &mut Writer) -> Code {
    let factor = match writer.random.below(4) {
        0 => code!("n / 2" | "whole(n) / whole(2)"),
        1 => code!("m / n" | "whole(m) / whole(n)"),
        2 => code!("(7 / 2) as f64 + (n / 2) as f64" | "whole(7 / 2) + whole(n / 2)"),
        _ => fraction(writer),
    };
    let real = writer.real();
    code!("({real} * ({factor}))", real, factor)
}

/// The cast's operand is real arithmetic, so its literals are reals too.
pub fn fraction_in_cast(writer: &mut Writer) -> Code {
    let (variable, fraction) = (writer.real_variable(), fraction(writer));
    if writer.random.one_in(2) {
        code!("({variable}.sin() > {fraction}) as i32", variable, fraction).as_real()
    } else {
        code!("(({variable}.cos() * ({fraction})) as f64)" | "({variable}.cos() * ({fraction}))", variable, fraction)
    }
}

pub fn fraction_in_typed_tuple(writer: &mut Writer) -> Code {
    let fraction = fraction(writer);
    Code::block(&[
        code!("let (part, count): (f64, i32) = ({fraction}, 7 / 2);", fraction),
        code!("(part * (count / 2))" | "(part * whole(count / 2))").added_to_total(),
    ])
}

/// A loop index divides an outer integer as Rust does, and a real as a real.
pub fn outer_over_index(writer: &mut Writer) -> Code {
    let real = writer.real_variable();
    let term = match writer.random.below(4) {
        0 => code!("({real} / i)" | "({real} / whole(i))", real),
        1 => code!("({real} * ((i + n) / 2))" | "({real} * whole((i + n) / 2))", real),
        _ => code!("({real} * (n / i))" | "({real} * whole(n / i))", real),
    };
    let addition = term.added_to_total();
    code!("for i in 1..4 {{ {addition} }}", addition)
}

/// `span` and `pace` are outer doubles.
pub fn quotient_cast(writer: &mut Writer) -> Code {
    let (steps, factor) = (code!("(span / pace) as i32" | "whole_quotient(span, pace)").as_real(), writer.atom());
    code!("({steps} * {factor})", steps, factor)
}

pub fn pi(writer: &mut Writer) -> Code {
    let (bindings, value) = writer.random.pick(&[
        ("", "PI"),
        ("let angle = PI; ", "angle"),
        ("let angle = PI; let copy: f64 = angle; ", "copy"),
        ("let pair = (PI, PI); ", "pair.1"),
    ]);
    let angle = if writer.random.one_in(3) { value.into() } else { code!("({value} as f64)" | "{value}", value) };
    if writer.target == Macro::Interval && !writer.random.one_in(4) {
        // The sine is exactly 0. That of the nearest double is 1e-16, which the factor lifts above rounding errors.
        let formula = format!("({{ {bindings}{}.sin() * 1073741824.0 }})", angle.formula);
        return Code { formula, plain: "lift(0.0)".to_owned() };
    }
    let factor = writer.atom();
    code!("({{ {bindings}({angle} * {factor}).cos() }})", bindings, angle, factor)
}
