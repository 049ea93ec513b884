//! `match`, on the box and on what is passed through.

use crate::generator::code::{Code, code};
use crate::generator::template::template;
use crate::generator::writer::Writer;

/// Some of the patterns in any order, some with guards, and a last arm for the rest.
fn arms(writer: &mut Writer, patterns: &[&str], value: fn(&mut Writer) -> Code) -> Code {
    let mut arms = Vec::new();
    for _ in 0..writer.random.between(1, 4) {
        let pattern = writer.random.pick(patterns);
        let guard = if writer.random.one_in(3) {
            // A guard may not change what is matched, so it has no compound pieces.
            let (variable, test, limit) = (writer.real_variable(), writer.random.pick(&["<", ">="]), writer.literal());
            code!(" if {variable} {test} {limit}", variable, test, limit)
        } else {
            Code::default()
        };
        let value = writer.conditional(value);
        arms.push(code!("{pattern}{guard} => {value},", pattern, guard, value));
    }
    let last = writer.conditional(value);
    arms.push(code!("_ => {last},", last));
    Code::block(&arms)
}

/// Something to match, and patterns for it.
fn subject(writer: &mut Writer) -> (Code, &'static [&'static str]) {
    const INTEGERS: &[&str] = &["0", "1", "2 | 5", "1..=3", "2..5", "4..", "..=2", "_small @ (1 | 6..=7)", "_"];
    match writer.random.below(5) {
        0 => (writer.random.pick(&["n", "m", "n % 3", "n - 4"]).into(), INTEGERS),
        1 => {
            let condition = writer.condition();
            (code!("(if {condition} {{ n }} else {{ 2 }})", condition), INTEGERS)
        }
        2 => ("(n % 3, m)".into(), &["(0, _)", "(1, 0..=3)", "(_, 2 | 7)", "(2, _) | (_, 0)", "(.., 5)"]),
        3 => {
            let condition = writer.condition();
            (code!("({condition}, m)", condition), &["(true, 0..=3)", "(false, _)", "(_, 5)", "(true, 4..)"])
        }
        _ => {
            let (first, second) = (writer.condition(), writer.condition());
            let patterns = &["(true, true)", "(true, _)", "(_, false)", "(false, true) | (true, false)"];
            (code!("({first}, {second})", first, second), patterns)
        }
    }
}

pub fn as_value(writer: &mut Writer) -> Code {
    let (subject, patterns) = subject(writer);
    let arms = arms(writer, patterns, Writer::real);
    code!("(match {subject} {arms})", subject, arms)
}

pub fn as_statement(writer: &mut Writer) -> Code {
    let (subject, patterns) = subject(writer);
    let arms = arms(writer, patterns, |writer| Code::block(&writer.statements()));
    code!("match {subject} {arms}", subject, arms)
}

/// The oracle's number has no patterns, so it compares.
pub fn on_real(writer: &mut Writer) -> Code {
    let (mut arms, subject) = (Vec::new(), writer.real());
    for _ in 0..writer.random.between(1, 3) {
        let (pattern, test) = writer.random.pick(&[
            ("..0.0", "v < 0.0"),
            ("..=0.5", "v <= 0.5"),
            ("0.0..=1.0", "v >= 0.0 && v <= 1.0"),
            ("-1.0..0.5", "v >= -1.0 && v < 0.5"),
            ("1.0..", "v >= 1.0"),
            ("0.0", "v == 0.0"),
            ("0.5 | 2.0", "v == 0.5 || v == 2.0"),
        ]);
        let (pattern, value) = (template!([pattern, test]), writer.conditional(Writer::real));
        arms.push(code!("{pattern} => {value}," | "v if {pattern} => {value},", pattern, value));
    }
    arms.push(code!("other => other * other,"));
    let arms = Code::block(&arms);
    code!("(match {subject} {arms})", subject, arms)
}

const WINDOW: &str = "#[derive(Clone, Copy)]
    pub enum Window { Flat, Steep, Tapered { taper: f64 }, Power(i32), Pair(f64, bool) }";

const SOME_WINDOW: &str = "match m {
        0 => Window::Flat,
        1 => Window::Steep,
        2 => Window::Tapered { taper: 0.5 },
        3 => Window::Tapered { taper: -1.0 },
        4 | 5 => Window::Power(n % 4),
        _ => Window::Pair(1.5, n > 3),
    }";

pub fn passed_enum(writer: &mut Writer) -> Code {
    if writer.is_detached {
        return as_value(writer);
    }
    writer.require(template!(WINDOW));
    let (ty, star) = writer.random.pick(&[("Window", ""), ("&Window", "*")]);
    let (window, t) = (writer.pass_through(ty, "Window", &template!(SOME_WINDOW)), writer.real_variable());
    let (tapered, otherwise) = (writer.arithmetic(&["taper", t]), writer.conditional(Writer::real));
    let text = writer.random.pick(&[
        "(match @star@window {
            Window::Flat | Window::Power(0) => @t,
            Window::Tapered { taper } if @t > taper => @tapered,
            Window::Power(exponent) => @t.powi(exponent),
            Window::Pair(scale, true) => scale * @t,
            _ => @otherwise,
        })",
        "(match (@star@window, @t < 0.5) {
            (Window::Tapered { taper }, true) | (Window::Pair(taper, _), false) => @tapered,
            (Window::Steep, _) => @t * 4.0,
            _ => @otherwise,
        })",
        "(if let Window::Tapered { taper } = @star@window { @tapered } else { @otherwise })",
        "(if matches!(@window, Window::Steep | Window::Power(1..)) { @t } else { @otherwise })",
    ]);
    template!(text, star, window, t, tapered, otherwise)
}

pub fn passed_option(writer: &mut Writer) -> Code {
    if writer.is_detached {
        return as_value(writer);
    }
    let argument = template!("[None, Some(0.5), Some(-1.0)][m % 3]");
    let (option, t) = (writer.pass_through("Option<f64>", "Option<f64>", &argument), writer.real_variable());
    let value = writer.arithmetic(&["limit", t]);
    let text = writer.random.pick(&[
        "(match @option { Some(limit) if @t < limit => @value, Some(limit) => limit, None => @t })",
        "@option.map_or(@t, |limit| @value)",
        "({ let limit = @option.unwrap_or(@t); @value })",
        "({ let limit = @option.unwrap(); @value })",
    ]);
    template!(text, option, t, value)
}
