//! The grammar that all programs share: bodies, statements, reals and conditions. The constructs add the rest.

use super::Macro;
use super::code::{Code, code};
use super::constructs::{Construct, Rule};
use super::scope::{Kind, Scope};
use super::signature::Signature;
use testkit::Random;

/// Few names, so that they often shadow each other.
const REAL_NAMES: [&str; 5] = ["a", "b", "k", "x", "y"];

/// Mostly the thresholds on which the boxes have their points and ends.
const LITERALS: [f64; 9] = [-1.0, 0.0, 0.0, 0.5, 1.0, 1.0, 2.0, 0.25, 1.5];

/// Tokens that the caller of a `macro_rules!` macro passes to it.
pub struct Fragment {
    pub matcher: String,
    pub argument: Code,
}

/// The variants of `programs::Rounding`, which the build script cannot import, from the strictest on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rounding {
    Same,
    Reordered,
    Single,
}

/// The state of one program as it is written.
pub struct Writer {
    pub random: Random,
    pub target: Macro,
    pub constructs: Vec<&'static Construct>,
    pub scope: Scope,
    /// How many more compound pieces the body may have. It bounds the size, and so the time to compile.
    pub fuel: usize,
    /// Whether some point of a box may skip the code being written.
    pub is_conditional: bool,
    /// Whether the struct's fields are `Interval`s and not `f64`s.
    pub has_interval_state: bool,
    /// Functions that go before the program's own.
    pub items: Vec<Code>,
    pub fragments: Vec<Fragment>,
    /// True in the arguments of the macro, and in functions other than the program's own.
    pub is_detached: bool,
    pub signature: Signature,
    pub rounding: Rounding,
    /// The program's module, which stands at the root of its crate.
    pub module_name: String,
    /// How many fresh names have been given out.
    pub names: usize,
}

impl Writer {
    fn spend_fuel(&mut self) -> bool {
        let has_fuel = self.fuel > 0;
        self.fuel = self.fuel.saturating_sub(1);
        has_fuel
    }

    /// Notes that the `f64` function may differ from the oracle this much.
    pub fn allow(&mut self, rounding: Rounding) {
        self.rounding = self.rounding.max(rounding);
    }

    /// Writes code whose variables do not outlive it.
    pub fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        let written = write(self);
        self.scope = outer;
        written
    }

    /// Writes code that runs only under a condition.
    pub fn conditional<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_conditional, true);
        let written = self.scoped(write);
        self.is_conditional = outer;
        written
    }

    /// Writes code that sees only the parameters: another function, or an argument of the macro.
    pub fn detached<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_detached, true);
        let written = self.scoped(|writer| {
            writer.scope = Scope::parameters();
            write(writer)
        });
        self.is_detached = outer;
        written
    }

    /// A block whose value is a real. Its statements add to `total`, so that a mistake in any of them shows.
    pub fn body(&mut self, write: impl FnOnce(&mut Self) -> Vec<Code>) -> Code {
        self.scoped(|writer| {
            let mut statements = vec![code!("let mut total = 0.0_f64;" | "let mut total = lift(0.0);")];
            statements.extend(write(writer));
            let last = writer.real();
            statements.push(code!("total + {last}", last));
            Code::block(&statements)
        })
    }

    /// One or two statements.
    pub fn statements(&mut self) -> Vec<Code> {
        (0..self.random.between(1, 2)).map(|_| self.statement()).collect()
    }

    pub fn statement(&mut self) -> Code {
        if !self.spend_fuel() {
            return self.atom().added_to_total();
        }
        match self.random.below(9) {
            0 | 1 => self.binding(),
            2 => self.assignment(),
            3 => self.branch(),
            4 => self.repetition(),
            _ => {
                let construct = self.random.pick(&self.constructs);
                self.statement_with(construct)
            }
        }
    }

    pub fn statement_with(&mut self, construct: &Construct) -> Code {
        match construct.rule {
            Rule::Statement(write) => write(self),
            Rule::Real(write) => write(self).added_to_total(),
        }
    }

    pub fn real_name(&mut self) -> &'static str {
        self.random.pick(&REAL_NAMES)
    }

    pub fn binding(&mut self) -> Code {
        let (name, value) = (self.real_name(), self.real());
        let (keyword, kind) = self.random.pick(&[("let", Kind::Real), ("let mut", Kind::MutableReal)]);
        let ty = self.random.pick(&["", "", ": f64"]);
        self.scope.declare(name, kind);
        code!("{keyword} {name}{ty} = {value};", keyword, name, ty, value)
    }

    pub fn assignment(&mut self) -> Code {
        let names = self.scope.names(&[Kind::MutableReal]);
        if names.is_empty() {
            return self.real().added_to_total();
        }
        let (name, value) = (self.random.pick(&names), self.real());
        match self.random.pick(&["=", "+=", "-=", "*="]) {
            "=" => code!("{name} = {value};", name, value),
            operator => Code::update(name, operator, &value),
        }
    }

    pub fn branch(&mut self) -> Code {
        let condition = self.condition();
        let then = Code::block(&self.conditional(Self::statements));
        if self.random.one_in(2) {
            return code!("if {condition} {then}", condition, then);
        }
        let otherwise = Code::block(&self.conditional(Self::statements));
        code!("if {condition} {then} else {otherwise}", condition, then, otherwise)
    }

    pub fn repetition(&mut self) -> Code {
        let count = self.random.pick(&[0, 1, 2, 2, 2, 3]);
        let body = Code::block(&self.scoped(Self::statements));
        code!("for _ in 0..{count} {body}", count, body)
    }

    /// A real that needs no parentheses around it.
    pub fn real(&mut self) -> Code {
        if self.random.one_in(3) || !self.spend_fuel() {
            return self.atom();
        }
        if let Rule::Real(write) = self.random.pick(&self.constructs).rule
            && self.random.one_in(3)
        {
            return write(self);
        }
        match self.random.below(10) {
            0..4 => {
                let (left, operator, right) = (self.real(), self.random.pick(&["+", "-", "*"]), self.operand());
                code!("({left} {operator} {right})", left, operator, right)
            }
            4 => {
                let (dividend, divisor, offset) = (self.real(), self.atom(), number(1.0));
                code!("({dividend} / ({divisor}.abs() + {offset}))", dividend, divisor, offset)
            }
            5 | 6 => {
                let functions = ["sin", "cos", "atan", "tanh", "abs", "floor", "ceil", "round", "trunc"];
                let (argument, function) = (self.real(), self.random.pick(&functions));
                code!("{argument}.{function}()", argument, function)
            }
            7 => {
                let (left, function, right) = (self.real(), self.random.pick(&["min", "max"]), self.operand());
                code!("{left}.{function}({right})", left, function, right)
            }
            8 => {
                let (condition, then) = (self.condition(), self.conditional(Self::real));
                let otherwise = self.conditional(Self::real);
                code!("(if {condition} {{ {then} }} else {{ {otherwise} }})", condition, then, otherwise)
            }
            _ => {
                let block = self.body(|writer| vec![writer.statement()]);
                code!("({block})", block)
            }
        }
    }

    /// A real whose type Rust infers from its neighbour, so that a literal needs no suffix.
    fn operand(&mut self) -> Code {
        match self.random.below(12) {
            0 => code!("0.1" | "decimal(0.1)"),
            1..4 => self.literal(),
            _ => self.real(),
        }
    }

    pub fn literal(&mut self) -> Code {
        number(self.literal_value())
    }

    pub fn literal_value(&mut self) -> f64 {
        self.random.pick(&LITERALS)
    }

    pub fn real_variable(&mut self) -> &'static str {
        self.random.pick(&self.scope.names(&[Kind::Real, Kind::MutableReal]))
    }

    pub fn atom(&mut self) -> Code {
        if self.random.one_in(8) {
            let value = self.random.pick(&["0.5", "2.0", "3.0"]);
            return code!("{value}_f64" | "lift({value})", value);
        }
        self.real_variable().into()
    }

    pub fn condition(&mut self) -> Code {
        match self.random.below(10) {
            0 => self.random.pick(&["n > 3", "m < 4", "n == 2"]).into(),
            1 | 2 => {
                let (left, operator) = (self.comparison(), self.random.pick(&["&&", "||"]));
                let right = self.conditional(Self::comparison);
                code!("{left} {operator} {right}", left, operator, right)
            }
            3 => {
                let comparison = self.comparison();
                code!("!({comparison})", comparison)
            }
            _ => self.comparison(),
        }
    }

    fn comparison(&mut self) -> Code {
        let left = if self.random.one_in(3) { self.real() } else { self.real_variable().into() };
        let operator = self.random.pick(&["<", "<=", ">", ">", ">=", "==", "!="]);
        let right = if self.random.one_in(4) { self.real() } else { self.literal() };
        // The oracle's comparison borrows its left side, which the right side may change. So it takes a copy.
        code!("{left} {operator} {right}" | "lift({left}) {operator} {right}", left, operator, right)
    }
}

/// A dyadic literal without a suffix.
pub fn number(value: f64) -> Code {
    let digits = format!("{value:?}");
    code!("{digits}" | "lift({digits})", digits)
}
