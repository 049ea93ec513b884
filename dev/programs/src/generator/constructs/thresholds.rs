//! Functions that have a derivative at a point where one of their parts has none.

use crate::generator::code::{Code, code};
use crate::generator::writer::{Writer, number};

/// A real that is zero at some of the boxes' points.
fn vanishing(writer: &mut Writer) -> Code {
    let (variable, root) = (writer.real_variable(), number(writer.random.pick(&[-1.0, 0.5, 1.0])));
    if writer.random.one_in(2) { variable.into() } else { code!("({variable} - {root})", variable, root) }
}

pub fn guarded_square(writer: &mut Writer) -> Code {
    let (u, zero) = (vanishing(writer), number(0.0));
    let test = writer.random.pick(&[">", "!="]);
    code!("(if {u} * {u} {test} {zero} {{ {u} }} else {{ {zero} }})", u, test, zero)
}

pub fn guarded_radius(writer: &mut Writer) -> Code {
    let (u, v, zero) = (vanishing(writer), vanishing(writer), number(0.0));
    let scaled = code!("{u} * square.sqrt().sin() / square.sqrt()", u);
    code!(
        "({{ let square = {u} * {u} + {v} * {v}; if square > {zero} {{ {scaled} }} else {{ {zero} }} }})",
        u,
        v,
        zero,
        scaled
    )
}

pub fn exception(writer: &mut Writer) -> Code {
    let (u, zero, exceptional, usual) = (vanishing(writer), number(0.0), number(3.0), writer.atom());
    code!("({u} * (if {u} == {zero} {{ {exceptional} }} else {{ {usual} }}))", u, zero, exceptional, usual)
}

pub fn infinite_slope(writer: &mut Writer) -> Code {
    let u = vanishing(writer);
    let functions = writer.random.pick(&["cbrt().powi(3)", "sqrt().cos()", "acos().cos()", "sqrt().powi(2)"]);
    code!("{u}.{functions}", u, functions)
}

pub fn tie(writer: &mut Writer) -> Code {
    let (base, u) = (writer.real_variable(), vanishing(writer));
    match writer.random.below(3) {
        0 => code!("(({base} + {u}).max({base}) + {base}.min({base} + {u}))", base, u),
        1 => code!("({base}.max({u}) + {u}.min({base}))", base, u),
        _ => code!("({u}.abs() - (-{u}).max({u}) + {base})", base, u),
    }
}

pub fn vanishing_jump(writer: &mut Writer) -> Code {
    let u = vanishing(writer);
    let (first, second) = writer.random.pick(&[("floor", "ceil"), ("ceil", "floor")]);
    code!("(({u}.{first}() - {u}.{second}()) * {u})", u, first, second)
}
