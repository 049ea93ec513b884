//! Puts a body into a function, and both spellings of that into a module.

use super::Macro;
use super::code::{Code, code};
use super::writer::Writer;

pub const PARAMETERS: &str = "x: f64, y: f64, n: i32, m: usize";

impl Writer {
    /// Most programs test the front end alone, so they spare the optimizer's time.
    pub fn effort(&mut self) -> &'static str {
        if self.random.one_in(6) { "effort = full" } else { "effort = fast" }
    }

    /// `#[enclose]`, which the oracle's spelling leaves out.
    pub fn attribute(&mut self) -> Code {
        Code { formula: format!("#[enclose({})]\n", self.effort()), plain: String::new() }
    }

    pub fn module(&mut self, seed: u64, body: &Code) -> String {
        let (function, subject) = match self.target {
            Macro::Interval => (self.formula_function(body), "Formula(formula::f)".to_owned()),
            Macro::Enclose => {
                let field = |name| format!("    {name}: {},\n", self.signature.call_of_added(name));
                let fields = ["enclose", "as_written", "decorated", "gradient"].map(field).concat();
                let (original, rounding) = (self.signature.call("formula"), self.rounding);
                let own = format!("    original: {original},\n    rounding: programs::Rounding::{rounding:?},\n");
                let subject = format!("Function(programs::Annotated {{\n{own}{fields}}})");
                (self.annotated_function(body), subject)
            }
        };
        let mut items = vec![code!("use programs::fixtures::formula::*;" | "use programs::fixtures::plain::*;")];
        items.append(&mut self.items);
        items.push(function);
        let Code { formula, plain } = Code::block(&items);
        let oracle = self.signature.call("plain");
        let case = format!("programs::Case {{ seed: {seed}, plain: {oracle}, subject: programs::Subject::{subject} }}");
        let attribute = if self.signature.is_in_annotated_module { "#[tight_interval::enclose]\n" } else { "" };
        format!("{attribute}mod formula {formula}\n\nmod plain {plain}\n\npub const CASE: programs::Case = {case};\n")
    }

    fn formula_function(&mut self, body: &Code) -> Code {
        let state = if self.has_interval_state {
            code!("let mut s = State {{ x, y }};")
        } else {
            code!(
                "let mut s = State {{ x: 0.5_f64, y: -1.0 }};" | "let mut s = State {{ x: lift(0.5), y: lift(-1.0) }};"
            )
        };
        // The doubles 0.1 and 0.2 exceed those decimals, so some rounded quotients are whole and the real ones less.
        let (span, pace) = (self.random.pick(&["1.0", "2.0", "0.75"]), self.random.pick(&["0.1", "0.2", "0.25"]));
        let doubles = code!("let (span, pace) = ({span}_f64, {pace}_f64);", span, pace);
        let mut result =
            Code { formula: format!("interval!({}; {})", body.formula, self.effort()), plain: body.plain.clone() };
        if !self.fragments.is_empty() {
            // An outer variable of the macro's own, with the name of one of its caller's.
            let own = self.random.pick(&["", "let y = x; ", "let x = y; "]);
            result = self.through_macro("", "", &code!("{{ {own}{result} }}", own, result));
        }
        let block = Code::block(&[state, doubles, result]);
        code!(
            "pub fn f(x: Interval, y: Interval, n: i32, m: usize) -> Interval {block}"
                | "pub fn f(x: f64, y: f64, n: i32, m: usize) -> f64 {block}",
            block
        )
    }

    fn annotated_function(&mut self, body: &Code) -> Code {
        let rounds = self.signature.rounds.map(|rounds| format!(", rounds = {rounds}")).unwrap_or_default();
        let attribute = Code { formula: format!("#[enclose({}{rounds})]\n", self.effort()), plain: String::new() };
        let (receiver, passed) = self.signature.parameters();
        if self.fragments.is_empty() {
            let parameters = PARAMETERS;
            let rest = code!("({receiver}{parameters}{passed}) -> f64 {body}", receiver, parameters, passed, body);
            return self.signature.definition(&attribute, &rest);
        }
        // The parameters are the caller's. The macro's own `x` and `y` are the other way round.
        let own = code!("let (x, y) = ($y, $x);\nlet n: i32 = $n;\nlet m: usize = $m;");
        let block = Code::block(&[own, body.clone()]);
        let rest =
            code!("({receiver}$x: f64, $y: f64, $n: i32, $m: usize{passed}) -> f64 {block}", receiver, passed, block);
        let function = self.signature.definition(&attribute, &rest);
        self.through_macro("$x:ident $y:ident $n:ident $m:ident ", "x y n m ", &function)
    }

    /// Defines a macro that takes the fragments, after any leading arguments, and calls it.
    fn through_macro(&self, leading_matchers: &str, leading_arguments: &str, expansion: &Code) -> Code {
        let matchers: Vec<_> = self.fragments.iter().map(|fragment| fragment.matcher.as_str()).collect();
        let matchers = format!("{leading_matchers}{}", matchers.join(", "));
        let arguments: Vec<_> = self.fragments.iter().map(|fragment| fragment.argument.clone()).collect();
        let arguments = Code::join(&arguments, ", ");
        let expansion = Code::block(std::slice::from_ref(expansion));
        code!(
            "macro_rules! program {{ ({matchers}) => {expansion} }}\nprogram! {{ {leading_arguments}{arguments} }}",
            matchers,
            expansion,
            leading_arguments,
            arguments
        )
    }
}
