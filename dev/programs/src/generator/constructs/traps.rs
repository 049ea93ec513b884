//! Names that do not mean what they seem to. The macro must give the right bound or a compile error.
//!
//! Each trap is the inside of a module, with a function `g` whose attribute and signature are `@g`.

use crate::generator::code::Code;
use crate::generator::template::template;
use crate::generator::writer::Writer;

const OWN_VECTOR: &str = "#[derive(Clone, Copy)]
    pub struct DVec2 { pub x: f64, pub y: f64 }
    impl DVec2 {
        pub fn new(x: f64, y: f64) -> Self { Self { x: y, y: x + 1.0 } }
        pub fn length(self) -> f64 { self.x.abs() + self.y.abs() + 3.0 }
    }";

const OWN_TYPES: &[&str] = &[
    "@vector\n@g { DVec2::new(x, y).length() }",
    "@vector\n@g { DVec2 { x, y }.length() }",
    "mod own {\n@vector\n}\nuse own::*;\n@g { DVec2::new(x, y).x }",
    "mod glam {\n@vector\n}\n@g { glam::DVec2::new(x, y).length() }",
    "mod glam {\n@vector\n}\nuse self::glam::DVec2;\n@g { DVec2::new(x, y).length() }",
    "macro_rules! declare { () => { @vector } }\ndeclare!();\n@g { DVec2::new(x, y).length() }",
    "@vector\ntype Vec2 = DVec2;\n@g { Vec2::new(x, y).y }",
    "trait Float: Copy { fn one() -> Self; }
    impl Float for f64 { fn one() -> Self { 5.0 } }
    #[enclose]
    fn next<T: Float + std::ops::Add<Output = T>>(t: T) -> T { t + T::one() }
    @g { next(x) * y }",
    "enum Maybe { Some(f64), None }
    use Maybe::*;
    impl Maybe { fn unwrap_or(self, other: f64) -> f64 { other + 3.0 } }
    @g { Some(x).unwrap_or(y) }",
];

const OWN_FUNCTIONS: &[&str] = &[
    "fn sqrt(t: f64) -> f64 { @odd }\n@g { sqrt(x) + y }",
    "#[enclose]\nfn sqrt(t: f64) -> f64 { @odd }\n@g { sqrt(x) + y.abs().sqrt() }",
    "@g { fn sqrt(t: f64) -> f64 { @odd } sqrt(x) + y }",
    "@g { let early = sin(x); fn sin(t: f64) -> f64 { @odd } early + y }",
    "@g { let sqrt = |t: f64| @odd; sqrt(x) + y }",
    "mod libm {\npub fn sin(t: f64) -> f64 { @odd }\n}\n@g { libm::sin(x) + y }",
    "mod libm {\npub fn fabs(t: f64) -> f64 { @odd }\n}\nuse self::libm::*;\n@g { fabs(x) + y }",
    "mod own {\npub fn odd(t: f64) -> f64 { @odd }\n}\nuse own::odd as cos;\n@g { cos(x) + y }",
    "trait Own { fn sqrt(self) -> f64; }
    impl Own for &f64 { fn sqrt(self) -> f64 { let t = *self; @odd } }
    @g { let r = &x; r.sqrt() + y }",
    "trait Own { fn abs(self) -> f64; }
    impl Own for &f64 { fn abs(self) -> f64 { let t = *self; @odd } }
    @g { [x, y].iter().map(|r| r.abs()).sum::<f64>() }",
    "trait Own { fn sin(self) -> f64; }
    impl Own for f64 { fn sin(self) -> f64 { let t = self; @odd } }
    @g { Own::sin(x) + y.sin() }",
    "trait Own { fn iter(self) -> std::array::IntoIter<f64, 1>; }
    impl Own for [f64; 2] { fn iter(self) -> std::array::IntoIter<f64, 1> { [self[0] + 3.0].into_iter() } }
    @g { [x, y].iter().sum::<f64>() }",
    "trait Own { fn max(self, other: f64) -> f64; }
    impl Own for &f64 { fn max(self, t: f64) -> f64 { @odd } }
    @g { let r = &x; Own::max(r, x) - r.max(y) }",
    "trait Own { fn len(self) -> usize; }
    impl Own for [f64; 2] { fn len(self) -> usize { 1 } }
    @g { if [x, y].len() == 2 { x } else { y + 3.0 } }",
    "trait Own { fn is_some(self) -> bool; }
    impl Own for Option<f64> { fn is_some(self) -> bool { false } }
    @g { if Some(x).is_some() { x } else { y + 3.0 } }",
    "trait Own { fn contains(self, t: &f64) -> bool; }
    impl Own for std::ops::Range<f64> { fn contains(self, t: &f64) -> bool { false } }
    @g { if (0.0 .. 1.0).contains(&x) { x } else { y + 3.0 } }",
    "macro_rules! matches { ($($any:tt)*) => { false } }\n@g { if matches!(x > 0.5, true) { x } else { y + 3.0 } }",
    "macro_rules! assert { ($condition:expr) => {} }\n@g { assert!(x > 0.5); x + y }",
    "macro_rules! todo { () => { 7.0 } }\n@g { if x > 0.5 { y } else { todo!() } }",
    "const PI: f64 = 3.0;\n@g { x * PI + y }",
];

/// What a glob import may bring, and what it may shadow.
const HELPERS: &str = "pub mod other {
        use tight_interval::enclose;
        @mark pub fn helper(t: f64) -> f64 { @odd }
        pub const GAIN: f64 = 5.0;
        pub const TERMS: [f64; 3] = [1.0, 2.0, 4.0];
    }
    @mark fn helper(t: f64) -> f64 { t * t }
    const GAIN: f64 = 2.0;
    const TERMS: [f64; 2] = [1.0, 0.5];";

const GLOBS: &[&str] = &[
    "@helpers\n@g { use other::*; helper(x) + y }",
    "@helpers\n@g { use other::*; GAIN * x + y }",
    "@helpers\n@g { use other::*; TERMS.iter().map(|c| c * x).sum::<f64>() + y }",
    "@helpers\n@g { helper(y) - { use self::other::*; helper(x) } }",
    "@helpers\nuse other::*;\n@g { helper(x) * GAIN + y }",
    "@helpers\n@g { use super::outside::*; helper(x) + y }",
    "@helpers\n@g { use super::outside::*; GAIN * x + y }",
    "@helpers\nfn between(t: f64) -> f64 { use super::outside::*; helper(t) }\n@g { between(x) + helper(y) }",
    "@g { fn helper(t: f64) -> f64 { t } { use super::outside::*; helper(x) + y } }",
    "@g { let helper = |t: f64| t; { use super::outside::*; helper(x) + y } }",
];

const OUTSIDE: &str = "pub mod outside {
        pub fn helper(t: f64) -> f64 { t + 9.0 }
        pub const GAIN: f64 = 7.0;
    }";

/// One of `@first` and `@second` holds.
const TWINS: &[&str] = &[
    "@first @mark fn helper(t: f64) -> f64 { @odd }
    @second @mark fn helper(t: f64) -> f64 { t * t }
    @g { helper(x) + y }",
    "@first const GAIN: f64 = 2.0;\n@second const GAIN: f64 = 5.0;\n@g { GAIN * x + y }",
    "@first const COUNT: usize = 2;
    @second const COUNT: usize = 3;
    @g { let mut sum = y; for _ in 0..COUNT { sum += x; } sum }",
    "@first const TERMS: [f64; 1] = [1.0];
    @second const TERMS: [f64; 2] = [2.0, 4.0];
    @g { TERMS.iter().map(|c| c * x).sum::<f64>() + y }",
    "@first mod own {\npub fn helper(t: f64) -> f64 { @odd }\n}
    @second mod own {\npub fn helper(t: f64) -> f64 { t * t }\n}
    @g { own::helper(x) + y }",
    "fn odd(t: f64) -> f64 { @odd }\nfn even(t: f64) -> f64 { t * t }
    @first use self::odd as helper;
    @second use self::even as helper;
    @g { helper(x) + y }",
    "struct Own(f64);
    @first impl Own { fn get(&self) -> f64 { self.0 + 3.0 } }
    impl Own { @second fn get(&self) -> f64 { -self.0 } }
    @g { Own(x).get() + y }",
    "struct Own(f64);
    trait Get { fn get(&self) -> f64 { 3.0 } }
    impl Get for Own { @first fn get(&self) -> f64 { self.0 } }
    @g { Own(x).get() + y }",
    "@first type Count = u8;\n@second type Count = i32;\n@g { if (300_i32 as Count) > 100 { x } else { y } }",
    "@g { @first let x = x + 3.0; @second let y = y * y; x - y }",
    "@g { let mut sum = x; @first { sum += 3.0; } sum * y }",
    "@g { @first fn helper(t: f64) -> f64 { @odd } @second fn helper(t: f64) -> f64 { t } helper(x) + y }",
    "@g { match x > 0.5 { @first true => y + 3.0, _ => x } }",
    "@g { [x, @first y, 3.0].into_iter().sum::<f64>() }",
    "struct Own { u: f64 }\n@g { Own { @first u: x, @second u: y }.u }",
    "@first macro_rules! step { ($t:expr) => { $t + 3.0 } }
    @second macro_rules! step { ($t:expr) => { $t * 2.0 } }
    @g { step!(x) + y }",
];

/// Puts one of the traps in a module, annotated or not, and calls its `g`.
fn set(writer: &mut Writer, traps: &[&str]) -> Code {
    let (holds, fails) = writer.random.pick(&[("all()", "any()"), ("debug_assertions", "not(debug_assertions)")]);
    let conditions = writer.random.pick(&[[holds, fails], [fails, holds]]);
    let [first, second] = conditions.map(|condition| format!("#[cfg({condition})]"));
    let (is_annotated, attribute) = (writer.random.one_in(2), writer.attribute());
    let mark = if is_annotated || writer.random.one_in(3) { Code::default() } else { attribute.clone() };
    let (odd, vector) = (writer.arithmetic(&["t"]), template!(OWN_VECTOR));
    let odd = template!("@odd + 3.0", odd);
    let (g, helpers) =
        (template!("@attribute pub fn g(x: f64, y: f64) -> f64", attribute), template!(HELPERS, mark, odd));
    let inside = template!(writer.random.pick(traps), g, odd, vector, helpers, mark, first, second);
    let module = if is_annotated {
        "#[enclose]\npub mod @name {\n@inside\n}"
    } else {
        "pub mod @name {\nuse tight_interval::enclose;\n@inside\n}"
    };
    let name = writer.fresh_name("trap");
    writer.require(template!(OUTSIDE));
    writer.items.push(template!(module, name, inside));
    template!("@name::g(x, y)", name)
}

pub fn own_type(writer: &mut Writer) -> Code {
    set(writer, OWN_TYPES)
}

pub fn own_function(writer: &mut Writer) -> Code {
    set(writer, OWN_FUNCTIONS)
}

pub fn glob(writer: &mut Writer) -> Code {
    set(writer, GLOBS)
}

pub fn twins(writer: &mut Writer) -> Code {
    set(writer, TWINS)
}
