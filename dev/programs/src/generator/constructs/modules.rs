//! An annotated `mod`, with types and helpers that the macro sees.

use super::calls;
use crate::generator::code::{Code, code};
use crate::generator::module::PARAMETERS;
use crate::generator::template::template;
use crate::generator::writer::Writer;

const ITEMS: &str = "use std::ops::{Add, AddAssign, Mul, Neg};
    pub type Real = f64;
    pub const GAIN: Real = @gain;
    #[derive(Clone, Copy, Default)]
    pub struct Pair { pub u: Real, pub v: f64 }
    #[derive(Clone, Copy)]
    pub struct Wrapped(pub Real);
    #[derive(Clone, Copy)]
    pub enum Shape { Dot, Round(Real), Boxed { corner: Pair } }
    impl Add for Pair {
        type Output = Self;
        fn add(self, other: Self) -> Self { Self { u: self.u + other.u, v: @sum } }
    }
    impl Mul<Real> for Pair {
        type Output = Pair;
        fn mul(self, t: Real) -> Self::Output { Pair { u: self.u * t, ..self } }
    }
    impl Mul<Pair> for Real {
        type Output = Pair;
        fn mul(self, Pair { u, v }: Pair) -> Pair { Pair { u: v, v: self * u } }
    }
    impl Neg for Pair {
        type Output = Self;
        fn neg(self) -> Self { Self { u: -self.v, v: -self.u } }
    }
    impl AddAssign for Pair {
        fn add_assign(&mut self, other: Self) { self.u += other.v; self.v -= other.u; }
    }
    impl From<Wrapped> for Pair {
        fn from(Wrapped(t): Wrapped) -> Self { Self { u: t, v: GAIN } }
    }
    impl Pair {
        pub const UP: Self = Self { u: 0.0, v: 1.0 };
        pub fn new(u: Real, v: Real) -> Self { Self { u, v } }
        pub fn length(&self) -> Real { @length }
        pub fn shift(&mut self, t: Real) { if t > @limit { self.u += t; return; } self.v = @shifted; }
        pub fn take(&mut self) -> Real { let old = self.u; self.u = self.v; old }
    }
    pub trait Size {
        fn size(&self) -> Real;
        fn doubled(&self) -> Real { self.size() * 2.0 }
    }
    impl Size for Pair {
        fn size(&self) -> Real { self.u - self.v }
        fn doubled(&self) -> Real { self.u * 2.0 }
    }
    impl Size for Shape {
        fn size(&self) -> Real {
            match self { Self::Dot => GAIN, Shape::Round(r) => r * *r, Self::Boxed { corner } => corner.length() }
        }
    }
    pub fn measure(thing: &impl Size) -> Real { thing.doubled() + thing.size() }
    pub fn blend(p: Real, q: Real) -> Real { @outer }
    pub mod inner {
        use super::Real;
        pub const GAIN: Real = 3.0;
        pub fn blend(p: Real, q: Real) -> Real { super::blend(q, p) * GAIN - super::GAIN }
    }";

fn items(writer: &mut Writer) -> Code {
    let (gain, limit) = (template!(writer.random.pick(&["0.5", "-1.0", "2.0"])), writer.literal());
    let (sum, length) = (writer.arithmetic(&["self.v", "other.v"]), writer.arithmetic(&["self.u", "self.v"]));
    let (shifted, outer) = (writer.arithmetic(&["self.u", "t"]), writer.arithmetic(&["p", "q", "GAIN"]));
    template!(ITEMS, gain, limit, sum, length, shifted, outer)
}

/// A body that works on the types of [`ITEMS`].
fn body(writer: &mut Writer) -> Code {
    let mut statements = vec![template!("let (mut p, mut q) = (Pair::new(x, y), Pair { v: x, u: 0.5 });")];
    for _ in 0..writer.random.between(1, 3) {
        let change = writer.random.pick(&[
            "p = p + q;",
            "p = -p * @t;",
            "q = @t * p + Pair::UP;",
            "p += q;",
            "p.shift(@t);",
            "Pair::shift(&mut q, p.length());",
            "q.v = p.take() - p.u;",
            "(p, q) = (q, p);",
            "{ let converted: Pair = Wrapped(@t).into(); p = converted; }",
            "q = Pair::from(Wrapped(p.v)) + Pair { u: @t, ..Default::default() };",
            "{ let r = &mut p; r.shift(q.u); r.v *= GAIN; }",
            "{ let mut both = [p, q]; both[1].shift(@t); p = both[m % 2]; }",
            "p.u = blend(p.v, @t) - inner::blend(q.u, inner::GAIN);",
            "q.u = measure(&p) - measure(&Shape::Round(@t));",
            "p.v = (if @t > 0.5 { Shape::Boxed { corner: q } } \
                else if n > 3 { Shape::Dot } else { Shape::Round(y) }).doubled();",
            "{ let Pair { u, v: w } = p; q.u -= u * w; }",
        ]);
        let (t, limit) = (writer.random.pick(&["x", "y", "q.v"]), writer.literal());
        let change = template!(change, t);
        let text =
            writer.random.pick(&["@change", "@change", "if @t < @limit { @change }", "for _ in 0..2 { @change }"]);
        statements.push(template!(text, change, t, limit));
    }
    statements.push(template!("p.u - p.v * 2.0 + q.length() + q.size()"));
    Code::block(&statements)
}

fn function(writer: &mut Writer, attribute: &Code) -> Code {
    let (parameters, body) = (PARAMETERS, body(writer));
    code!("{attribute}pub fn g({parameters}) -> f64 {body}", attribute, parameters, body)
}

pub fn annotated(writer: &mut Writer) -> Code {
    let (name, items, attribute) = (writer.fresh_name("shapes"), items(writer), writer.attribute());
    let (mut function, mut path) = (function(writer, &attribute), format!("{name}::g"));
    if writer.random.one_in(3) {
        function = template!("pub mod nested {\nuse super::*;\n@function\n}", function);
        path = format!("{name}::nested::g");
    }
    writer.items.push(template!("#[enclose]\npub mod @name {\n@items\n@function\n}", name, items, function));
    calls::call(writer, &path)
}

/// The types are in one module, and their user is in another, annotated or not.
pub fn linked(writer: &mut Writer) -> Code {
    let (name, user, items) = (writer.fresh_name("shapes"), writer.fresh_name("user"), items(writer));
    writer.items.push(template!("#[enclose]\npub mod @name {\n@items\n}", name, items));
    let link = format!("with(crate::{}::formula::{name})", writer.module_name);
    let (text, options) = if writer.random.one_in(2) {
        ("#[enclose(@link)]\npub mod @user {\nuse super::@name::*;\n@function\n}", writer.effort().to_owned())
    } else {
        let text = "pub mod @user {\nuse super::@name::*;\nuse tight_interval::enclose;\n@function\n}";
        (text, format!("{link}, {}", writer.effort()))
    };
    let function = function(writer, &template!(["#[enclose(@options)]\n", ""], options));
    writer.items.push(template!(text, link, user, name, function));
    calls::call(writer, &format!("{user}::g"))
}

/// The macro sees the whole program, and a helper needs no attribute.
pub fn around_all(writer: &mut Writer) -> Code {
    writer.signature.is_in_annotated_module = true;
    // A function that a `macro_rules!` macro writes does not see the module.
    if writer.constructs.iter().any(|construct| construct.name.starts_with("macro passes")) {
        return calls::scalar(writer);
    }
    let (name, parameters) = (writer.fresh_name("unmarked"), PARAMETERS);
    let body = writer.detached(|writer| writer.body(Writer::statements));
    writer.items.push(code!("fn {name}({parameters}) -> f64 {body}", name, parameters, body));
    calls::call(writer, &name)
}
