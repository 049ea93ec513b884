//! Calls of plain Rust from `interval!`, and of annotated functions from `#[enclose]`.

use crate::generator::code::{Code, code};
use crate::generator::module::PARAMETERS;
use crate::generator::writer::Writer;

const LONGEST_CHAIN: i32 = 8;

/// An argument binds a name that the formula has too.
pub fn binding_arguments(writer: &mut Writer) -> Code {
    if writer.random.one_in(3) {
        let argument = writer.random.pick(&[
            "match Some(5) { Some(index) => index, _ => 0 }",
            "match None::<i32> { Some(index) => index, None => index + 1 }",
            "{ let index = index + 3; index }",
            "(0..4).map(|index| index * 2).sum::<i32>() + index",
        ]);
        let call = code!("same({argument})", argument).as_real();
        return code!("({{ let index = 2; {call} }})", call);
    }
    let (name, other) = (writer.real_variable(), writer.real_variable());
    let argument = match writer.random.below(6) {
        0 => format!("match Some(lift({other})) {{ Some({name}) => {name} + {name}, None => lift({name}) }}"),
        1 => format!("match None::<f64> {{ Some({name}) => lift({name}), None => lift({name}) }}"),
        2 => format!("if let Some({name}) = Some(4.0) {{ lift({name}) }} else {{ lift({name}) }}"),
        3 => format!("[lift({other})].map(|{name}| {name} * {name})[0] - lift({name})"),
        4 => format!("{{ let {name} = lift({name}) + lift({other}); {name} }}"),
        _ => format!("{{ let mut sum = lift({name}); for {name} in [1.0, 2.0] {{ sum += lift({name}); }} sum }}"),
    };
    code!("lift({argument})", argument)
}

/// Adds an annotated function to the program, and returns its name.
fn define(writer: &mut Writer, parameters: &str, result: &str, body: &Code) -> String {
    let (attribute, name) = (writer.attribute(), format!("helper_{}", writer.items.len()));
    writer.items.push(code!(
        "{attribute}fn {name}({parameters}) -> {result} {body}",
        attribute,
        name,
        parameters,
        result,
        body
    ));
    name
}

/// Calls a function that has the program's parameters.
pub fn call(writer: &mut Writer, name: &str) -> Code {
    let (first, second) = (writer.real(), writer.atom());
    let integers = writer.random.pick(&["n, m", "n, m", "3, m", "8 - n, 2"]);
    code!("{name}({first}, {second}, {integers})", name, first, second, integers)
}

pub fn scalar(writer: &mut Writer) -> Code {
    let body = writer.detached(|writer| writer.body(Writer::statements));
    let name = define(writer, PARAMETERS, "f64", &body);
    call(writer, &name)
}

/// A tuple or an array of two reals.
#[derive(Clone, Copy)]
struct Pair {
    ty: &'static str,
    open: char,
    close: char,
}

const PAIRS: [Pair; 2] =
    [Pair { ty: "(f64, f64)", open: '(', close: ')' }, Pair { ty: "[f64; 2]", open: '[', close: ']' }];

impl Pair {
    fn of(self, first: impl Into<Code>, second: impl Into<Code>) -> Code {
        let (Self { open, close, .. }, first, second): (_, Code, Code) = (self, first.into(), second.into());
        code!("{open}{first}, {second}{close}", open, first, second, close)
    }

    /// Defines a function that returns this type, and calls it.
    fn returned(self, writer: &mut Writer) -> Code {
        // The parts have no compound pieces, since a `return` in one would have the wrong type.
        let (variable, other, constant) =
            writer.detached(|writer| (writer.real_variable(), writer.atom(), writer.literal()));
        let result = self.of(code!("{variable} * {other}", variable, other), code!("y - x * {constant}", constant));
        let mut statements = vec![result];
        if writer.random.one_in(2) {
            let swapped = self.of("y", "x");
            statements.insert(0, code!("if x < {constant} {{ return {swapped}; }}", constant, swapped));
        }
        let name = define(writer, PARAMETERS, self.ty, &Code::block(&statements));
        call(writer, &name)
    }
}

pub fn taken_apart(writer: &mut Writer) -> Code {
    let pair = writer.random.pick(&PAIRS);
    let (pattern, mut value) = (pair.of("first", "second"), pair.returned(writer));
    if writer.random.one_in(3) {
        let (condition, otherwise) = (writer.condition(), pair.of(writer.real_variable(), writer.atom()));
        value = code!("if {condition} {{ {value} }} else {{ {otherwise} }}", condition, value, otherwise);
    }
    let binding = code!("let {pattern} = {value};", pattern, value);
    Code::block(&[binding, code!("(first + first - second)").added_to_total()])
}

pub fn passed_on(writer: &mut Writer) -> Code {
    let pair = writer.random.pick(&PAIRS);
    let (pattern, value) = (pair.of("first", "second"), pair.returned(writer));
    let body = code!("{{ let {pattern} = pair; first * scale - second }}", pattern);
    let name = define(writer, &format!("pair: {}, scale: f64", pair.ty), "f64", &body);
    let scale = writer.atom();
    if writer.random.one_in(2) {
        code!("{name}({value}, {scale})", name, value, scale)
    } else {
        code!("({{ let results = {value}; {name}(results, {scale}) }})", name, value, scale)
    }
}

/// Each function calls the one before. If each also searched its box, the time would grow exponentially.
pub fn chain(writer: &mut Writer) -> Code {
    let mut inner = code!("x");
    let mut name = String::new();
    for _ in 0..writer.random.between(2, LONGEST_CHAIN) {
        name = format!("link_{}", writer.items.len());
        let attribute = code!("#[enclose]\n" | "");
        writer.items.push(code!(
            "{attribute}fn {name}(x: f64) -> f64 {{ {inner}.sin() * x - x.cos() }}",
            attribute,
            name,
            inner
        ));
        inner = code!("{name}(x)", name);
    }
    let argument = writer.real_variable();
    code!("{name}({argument} + {argument})", name, argument)
}
