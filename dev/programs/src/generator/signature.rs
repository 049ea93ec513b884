//! Where an annotated program stands, and what it takes besides `x`, `y`, `n` and `m`.

use super::code::{Code, code};
use super::template::template;
use super::writer::Writer;

/// The kind of `impl` that a program is a method of. Its type is `Host`.
#[derive(Clone, Copy)]
pub enum Owner {
    /// The method is annotated alone.
    Inherent,
    AnnotatedInherent,
    AnnotatedTrait,
}

/// A parameter that is passed through. The function `make_NAME(n, m)` gives its argument.
pub struct Passed {
    name: String,
    ty: String,
}

#[derive(Default)]
pub struct Signature {
    pub owner: Option<Owner>,
    pub passed: Vec<Passed>,
    /// The most rounds of a loop over what is passed through.
    pub rounds: Option<usize>,
    /// Whether the module around the program and all its items is annotated.
    pub is_in_annotated_module: bool,
}

impl Signature {
    /// What stands before `x` and after `m`.
    pub fn parameters(&self) -> (&'static str, String) {
        let passed = self.passed.iter().map(|Passed { name, ty }| format!(", {name}: {ty}"));
        (if self.owner.is_some() { "&self, " } else { "" }, passed.collect())
    }

    /// The arguments after `m`, for the spelling in this module.
    pub fn arguments(&self, module: &str) -> String {
        let argument = |Passed { name, ty }: &Passed| {
            format!(", {}{module}::make_{name}(n, m)", if ty.starts_with('&') { "&" } else { "" })
        };
        self.passed.iter().map(argument).collect()
    }

    /// A closure that calls the function itself.
    pub fn call(&self, module: &str) -> String {
        let (path, receiver) = match self.owner {
            None => ("f", String::new()),
            Some(Owner::AnnotatedTrait) => ("Program::f", format!("&{module}::make_host(n, m), ")),
            Some(_) => ("Host::f", format!("&{module}::make_host(n, m), ")),
        };
        format!("|x, y, n, m| {module}::{path}({receiver}x, y, n, m{})", self.arguments(module))
    }

    /// A closure that calls `enclose`, `as_written`, `decorated` or `gradient`.
    pub fn call_of_added(&self, name: &str) -> String {
        let arguments = self.arguments("formula");
        let call = match (self.owner, name) {
            (None, _) => format!("f::{name}(x, y, n, m{arguments})"),
            (Some(_), "enclose") => format!("make_host(n, m).enclose_f(x, y, n, m{arguments})"),
            (Some(_), _) => format!("make_host(n, m).f_fn(n, m{arguments}).{name}([x, y])[0]"),
        };
        format!("|x, y, n, m| formula::{call}")
    }

    /// The annotated function, in its `impl` if it has one. `rest` is what follows its name.
    pub fn definition(&self, attribute: &Code, rest: &Code) -> Code {
        let (_, passed) = self.parameters();
        let text = match self.owner {
            None => "@attribute pub fn f@rest",
            Some(Owner::Inherent) => "impl Host {\n@attribute pub fn f@rest\n}",
            Some(Owner::AnnotatedInherent) => {
                "#[enclose]
                impl Host {
                fn scaled(&self, t: f64) -> f64 { self.gain * t - self.offsets[1] }
                @attribute pub fn f@rest
                }"
            }
            Some(Owner::AnnotatedTrait) => {
                "pub trait Program {
                    fn scaled(&self, t: f64) -> f64;
                    fn f(&self, x: f64, y: f64, n: i32, m: usize@passed) -> f64;
                }
                #[enclose]
                impl Program for Host {
                fn scaled(&self, t: f64) -> f64 { self.gain * t - self.offsets[1] }
                @attribute fn f@rest
                }"
            }
        };
        template!(text, attribute, rest, passed)
    }
}

impl Writer {
    /// Adds a parameter, and returns its name. The argument is plain Rust of `n` and `m`, and of the type `owned`.
    pub fn pass_through(&mut self, ty: &str, owned: &str, argument: &Code) -> String {
        let name = self.fresh_name("passed");
        self.items.push(code!(
            "pub fn make_{name}(n: i32, m: usize) -> {owned} {{ {argument} }}",
            name,
            owned,
            argument
        ));
        self.signature.passed.push(Passed { name: name.clone(), ty: ty.to_owned() });
        name
    }
}
