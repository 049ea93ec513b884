//! `Option`, `Result` and panics. A failure that nothing handles leaves the program undefined.

use crate::generator::code::{Code, code};
use crate::generator::template::template;
use crate::generator::writer::Writer;

pub fn assertion(writer: &mut Writer) -> Code {
    let text = writer.random.pick(&[
        "assert!(@condition);",
        "assert!(@condition, \"{} is out of range\", n);",
        "debug_assert!(@condition);",
        "if @condition { panic!(\"out of range\"); }",
        "if @condition { unreachable!() }",
        "if @condition { assert_ne!(n, 2); }",
        "if @condition { assert_eq!(m % 2, 0, \"odd\"); }",
    ]);
    // The macro may refuse an assertion with statements in it, so the condition gets no fuel.
    let fuel = std::mem::take(&mut writer.fuel);
    let condition = writer.condition();
    writer.fuel = fuel;
    template!(text, condition)
}

pub fn panicking_branch(writer: &mut Writer) -> Code {
    let failure = writer.random.pick(&["panic!()", "todo!()", "unimplemented!(\"later\")", "unreachable!()"]);
    let (condition, value) = (writer.condition(), writer.conditional(Writer::real));
    template!("(if @condition { @value } else { @failure })", condition, value, failure)
}

/// The type of a function that can fail, and how it spells its two outcomes.
#[derive(Clone, Copy)]
struct Fallible {
    ty: &'static str,
    success: &'static str,
    failure: &'static str,
}

const OPTION: Fallible = Fallible { ty: "Option<f64>", success: "Some", failure: "None" };
const RESULT: Fallible = Fallible { ty: "Result<f64, &'static str>", success: "Ok", failure: "Err(\"out of range\")" };

impl Fallible {
    /// A function of `p` and `q`. If there is an `inner` one, it passes that one's failure on.
    fn function(self, writer: &mut Writer, name: &str, inner: Option<(Self, &str)>) -> Code {
        let Self { ty, success, failure } = self;
        let first = inner.map_or_else(Code::default, |(own, inner)| {
            let conversion = match (own.success, success) {
                ("Some", "Ok") => writer.random.pick(&[".ok_or(\"none\")", ".ok_or_else(|| \"none\")"]),
                ("Ok", "Some") => ".ok()",
                _ => "",
            };
            let text = writer.random.pick(&[
                "let p = @inner(q, p)@conversion?; ",
                "let p = if q > 0.5 { @inner(p, q)@conversion? } else { p }; ",
                "let mut p = p; for _ in 0..2 { p += @inner(p, q)@conversion?; } ",
            ]);
            template!(text, inner, conversion)
        });
        let (value, limit) = (writer.arithmetic(&["p", "q"]), writer.literal());
        let test = writer.random.pick(&["p <", "p <=", "q >", "p ==", "p * q >"]);
        let last = writer.random.pick(&[
            "if @test @limit { @failure } else { @success(@value) }",
            "if @test @limit { return @failure; } @success(@value)",
            "match @test @limit { true => @failure, false => @success(@value) }",
        ]);
        let last = template!(last, test, limit, failure, success, value);
        template!("fn @name(p: f64, q: f64) -> @ty { @first@last }", name, ty, first, last)
    }

    /// One or two functions. Returns them and a call of the last.
    fn functions(self, writer: &mut Writer) -> (Vec<Code>, Code) {
        let (name, mut functions) = (writer.fresh_name("fallible"), Vec::new());
        let (inner, inner_name) = (writer.random.pick(&[OPTION, RESULT]), format!("{name}_inner"));
        let has_inner = writer.random.one_in(2);
        if has_inner {
            functions.push(inner.function(writer, &inner_name, None));
        }
        functions.push(self.function(writer, &name, has_inner.then_some((inner, &inner_name))));
        let (first, second) = (writer.real(), writer.atom());
        (functions, code!("{name}({first}, {second})", name, first, second))
    }
}

/// The functions are annotated, so that their failure reaches the program through a call.
pub fn unwrapped(writer: &mut Writer) -> Code {
    let (functions, call) = writer.random.pick(&[OPTION, RESULT]).functions(writer);
    for function in &functions {
        writer.add_annotated(function);
    }
    let method = writer.random.pick(&["unwrap()", "expect(\"in range\")"]);
    code!("{call}.{method}", call, method)
}

pub fn handled(writer: &mut Writer) -> Code {
    let fallible = writer.random.pick(&[OPTION, RESULT]);
    let ((functions, call), success) = (fallible.functions(writer), fallible.success);
    let (functions, otherwise, limit) = (Code::join(&functions, "\n"), writer.atom(), writer.literal());
    let option = if success == "Ok" { "outcome.ok()" } else { "outcome" };
    let handling = writer.random.pick(&[
        "outcome.unwrap_or(@otherwise)",
        "outcome.map_or(@otherwise, |v| v * v)",
        "outcome.map(|v| v - @otherwise).unwrap_or(@limit)",
        "match outcome { @success(v) if v > @limit => v, @success(v) => -v, _ => @otherwise }",
        "if let @success(v) = outcome { v + 1.0 } else { @otherwise }",
        "let @success(v) = outcome else { panic!() }; v",
        "@option.filter(|&v| v >= @limit).unwrap_or_else(|| @otherwise)",
        "@option.and_then(|v| (v > @limit).then(|| v * 2.0)).or(Some(@otherwise)).unwrap()",
        "@option.and_then(|v| (v != @limit).then_some(v)).map_or_else(|| @otherwise, |v| -v)",
        "if @option.is_some_and(|v| v < @limit) { @otherwise } else { -@otherwise }",
        "if @option.is_none() { @otherwise } else { outcome.unwrap() }",
    ]);
    let handling = template!(handling, otherwise, limit, success, option);
    template!(
        "({ @functions\nlet outcome = @call;\nlet handled: f64 = { @handling }; handled })",
        functions,
        call,
        handling
    )
}

pub fn optional_variable(writer: &mut Writer) -> Code {
    let (first, second) = (writer.condition(), writer.condition());
    let (early, late, otherwise) = (writer.atom(), writer.atom(), writer.atom());
    let change = writer.random.pick(&["Some(@late)", "None", "best.map(|v| v * @late)", "best.or(Some(@late))"]);
    let change = template!(change, late);
    template!(
        "({
            let mut best: Option<f64> = None;
            if @first { best = Some(@early); }
            if @second { best = @change; }
            best.unwrap_or(@otherwise + 3.0)
        })",
        first,
        early,
        second,
        change,
        otherwise
    )
}
