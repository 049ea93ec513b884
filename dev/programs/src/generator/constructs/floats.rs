//! `f32`, generic floats, references, and the functions of floats that are not those of reals.

use crate::generator::code::{Code, code};
use crate::generator::template::template;
use crate::generator::writer::{Rounding, Writer, number};

fn single_constant(value: f64) -> Code {
    let digits = format!("{value:?}");
    code!("{digits}_f32" | "lift({digits})", digits)
}

/// The cast of a real to `f32`, which leaves it as it is.
pub fn narrowed(writer: &mut Writer, real: &Code) -> Code {
    writer.allow(Rounding::Single);
    code!("({real} as f32)" | "{real}", real)
}

pub fn widened(writer: &mut Writer, real: &Code) -> Code {
    template!([writer.random.pick(&["f64::from(@real)", "(@real as f64)"]), "@real"], real)
}

pub fn single(writer: &mut Writer) -> Code {
    let [first, second] = [writer.real(), writer.atom()].map(|real| narrowed(writer, &real));
    let constant = writer.random.pick(&[single_constant, number]);
    let (name, body) = (writer.fresh_name("single"), writer.arithmetic_in(constant, &["p", "q"], 2));
    let count = template!([writer.random.pick(&["n as f32", "f32::from(n as u8)"]), "whole(n)"]);
    let value = if writer.random.one_in(3) {
        template!("({ let (p, q): (f32, f32) = (@first, @second); @body * (@count) })", first, second, body, count)
    } else {
        let function = template!("fn @name(p: f32, q: f32, n: i32) -> f32 { @body - @count }", name, body, count);
        writer.using(&function, template!("@name(@first, @second, n)", name, first, second))
    };
    widened(writer, &value)
}

fn generic_constant(value: f64) -> Code {
    let formula = match value {
        0.0 => "T::zero()".to_owned(),
        1.0 => "T::one()".to_owned(),
        2.0 => "T::from(2).unwrap()".to_owned(),
        _ => format!("T::from({value:?}).unwrap()"),
    };
    Code { formula, ..number(value) }
}

pub fn generic(writer: &mut Writer) -> Code {
    let bound = writer.random.pick(&["Float", "num_traits::Float", "Float + Copy"]);
    if bound.starts_with("Float") {
        writer.import("num_traits::Float");
    }
    let (generics, clause) = writer.random.pick(&[("<T: @bound>", ""), ("<T>", "where T: @bound ")]);
    let (generics, clause) = (template!([generics, ""], bound), template!([clause, ""], bound));
    let (parameters, unpacking, arguments) = writer.random.pick(&[
        ("p: @ty, q: @ty", "", "@first, @second"),
        ("p: &@ty, &q: &@ty", "let p = *p; ", "&@first, &@second"),
        ("pair: &[@ty; 2]", "let [p, q] = *pair; ", "&[@first, @second]"),
        ("(p, q): (@ty, @ty)", "", "(@first, @second)"),
    ]);
    let (ty, count, is_single) =
        (code!("T" | "f64"), code!("T::from(n).unwrap()" | "whole(n)"), writer.random.one_in(4));
    let [first, second] =
        [writer.real(), writer.atom()].map(|real| if is_single { narrowed(writer, &real) } else { real });
    let (parameters, arguments) = (template!(parameters, ty), template!(arguments, first, second));
    let (name, body) = (writer.fresh_name("generic"), writer.arithmetic_in(generic_constant, &["p", "q"], 2));
    let head =
        template!("fn @name@generics(@parameters, n: i32) -> @ty @clause", name, generics, parameters, ty, clause);
    let function = template!("@head{ @unpacking@body + q / @count }", head, unpacking, body, count);
    let value = writer.using(&function, template!("@name(@arguments, n)", name, arguments));
    if is_single { widened(writer, &value) } else { value }
}

pub fn references(writer: &mut Writer) -> Code {
    let (first, second, condition) = (writer.real(), writer.atom(), writer.condition());
    let uses = writer.random.pick(&[
        "let r = &p; let rr = &r; q = r * q - **rr;",
        "let r = &mut p; *r *= q; q -= *r;",
        "let r = &mut p; if flag { *r = q + 1.0; }",
        "let r = if flag { &p } else { &q }; let read = *r; p += read;",
        "let (r, t) = (&mut p, &mut q); *r += *t; *t *= *r;",
        "fn add(to: &mut f64, step: &f64) { *to += step * 2.0; } add(&mut p, &q); if flag { add(&mut q, &p); }",
        "let mut pair = [p, q]; for r in &mut pair { *r *= q; } p = pair[0] - pair[1];",
        "let mut pair = [p, q]; for r in pair.iter_mut() { if flag { *r -= p; } } [q, p] = pair;",
    ]);
    let uses = template!(uses);
    template!(
        "({ let (mut p, mut q, flag) = (@first, @second, @condition); @uses p + p - q })",
        first,
        second,
        condition,
        uses
    )
}

pub fn remainder(writer: &mut Writer) -> Code {
    let divisor = match writer.random.below(4) {
        0 => writer.atom(),
        _ => number(writer.random.pick(&[1.0, 0.5, 2.0, -1.0, 0.75, -1.5])),
    };
    let text = writer.random.pick(&[
        "(@dividend % @divisor)",
        "(@dividend % @divisor)",
        "@dividend.rem_euclid(@divisor)",
        "@dividend.rem_euclid(@divisor)",
        "@dividend.div_euclid(@divisor)",
        "({ let mut rest = @dividend; rest %= @divisor; rest })",
    ]);
    let dividend = writer.real();
    template!(text, dividend, divisor)
}

/// The oracle has no NaN and no infinity, so it tests the operand.
pub fn classification(writer: &mut Writer) -> Code {
    // A function that tests its arguments cannot be called from one that is annotated alone.
    if writer.is_detached {
        return writer.atom();
    }
    let (value, test, is_undefined) = writer.random.pick(&[
        ("u.sqrt()", "v.is_nan()", "u < 0.0"),
        ("u.sqrt()", "!v.is_finite()", "u < 0.0"),
        ("(u.sqrt() * 0.0 + u)", "v.is_nan()", "u < 0.0"),
        ("u.acos()", "v.is_nan()", "u.abs() > 1.0"),
        ("(1.0 / u)", "!v.is_finite()", "u == 0.0"),
        ("(1.0 / u)", "v.is_infinite()", "u == 0.0"),
        ("(1.0 / u)", "v.is_nan()", "false"),
        ("(u / u)", "v.is_nan()", "u == 0.0"),
        ("u.ln()", "!v.is_finite()", "u <= 0.0"),
        ("u.sin()", "!v.is_finite()", "false"),
    ]);
    let (value, is_undefined) = (template!(value), template!(is_undefined));
    let (operand, otherwise) = (writer.real(), writer.atom());
    template!(
        [
            "({ let u = @operand; let v = @value; if @test { @otherwise } else { v } })",
            "({ let u = @operand; if @is_undefined { @otherwise } else { @value } })"
        ],
        operand,
        value,
        test,
        is_undefined,
        otherwise
    )
}

pub fn libm(writer: &mut Writer) -> Code {
    let (name, arguments, plain) = writer.random.pick(&[
        ("sin", "p", "p.sin()"),
        ("cos", "p", "p.cos()"),
        ("tanh", "p", "p.tanh()"),
        ("sqrt", "p", "p.sqrt()"),
        ("cbrt", "p", "p.cbrt()"),
        ("fabs", "p", "p.abs()"),
        ("floor", "p", "p.floor()"),
        ("round", "p", "p.round()"),
        ("rint", "p", "p.round_ties_even()"),
        ("log", "p", "p.ln()"),
        ("log1p", "p", "p.ln_1p()"),
        ("expm1", "q.sin()", "q.sin().exp_m1()"),
        ("erf", "p", "p.erf()"),
        ("erfc", "p", "p.erfc()"),
        ("fmin", "p, q", "p.min(q)"),
        ("fmax", "p, q", "p.max(q)"),
        ("fmod", "p, q", "p % q"),
        ("hypot", "p, q", "(p * p + q * q).sqrt()"),
        ("pow", "p, 3.0", "p.powi(3)"),
        ("fma", "p, q, p", "p * q + p"),
    ]);
    writer.allow(Rounding::Reordered);
    let is_single = writer.random.one_in(4);
    let mut function = format!("libm::{name}{}", if is_single { "f" } else { "" });
    if writer.random.one_in(3) {
        writer.import(&function);
        function = function.replace("libm::", "");
    }
    let [first, second] =
        [writer.real(), writer.atom()].map(|real| if is_single { narrowed(writer, &real) } else { real });
    let call = template!(["@function(@arguments)", plain], function, arguments);
    let value = template!("({ let (p, q) = (@first, @second); @call })", first, second, call);
    if is_single { widened(writer, &value) } else { value }
}
