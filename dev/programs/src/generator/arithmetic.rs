//! Reals made of given operands alone, for where the type is not `f64` or the program's variables are out of reach.

use super::code::{Code, code};
use super::writer::{Writer, number};

/// How a float type spells a dyadic constant.
pub type Constant = fn(f64) -> Code;

impl Writer {
    /// An `f64` that needs no parentheses around it, and has no effect, no `return` and no panic.
    pub fn arithmetic(&mut self, operands: &[&str]) -> Code {
        self.arithmetic_in(number, operands, 2)
    }

    /// The same in any float type, with `depth` levels of operations.
    pub fn arithmetic_in(&mut self, constant: Constant, operands: &[&str], depth: usize) -> Code {
        if depth == 0 {
            return self.random.pick(operands).into();
        }
        let (left, limit) = (self.arithmetic_in(constant, operands, depth - 1), constant(self.literal_value()));
        let right_depth = self.random.below(depth);
        let right = self.arithmetic_in(constant, operands, right_depth);
        let (operator, one) = (self.random.pick(&["+", "-", "*"]), constant(1.0));
        match self.random.below(9) {
            0 => code!("({left} / ({right}.abs() + {one}))", left, right, one),
            1 => {
                let function = self.random.pick(&["sin()", "cos()", "tanh()", "abs()", "floor()", "powi(2)"]);
                code!("({left}.{function} {operator} {right})", left, function, operator, right)
            }
            2 => {
                let function = self.random.pick(&["min", "max"]);
                code!("{left}.{function}({right})", left, function, right)
            }
            3 => {
                let (tested, test) = (self.random.pick(operands), self.random.pick(&["<", "<=", ">", ">=", "=="]));
                code!("(if {tested} {test} {limit} {{ {left} }} else {{ -{right} }})", tested, test, limit, left, right)
            }
            4 | 5 => code!("({left} {operator} {limit} - {right})", left, operator, limit, right),
            _ => code!("({left} {operator} {right})", left, operator, right),
        }
    }
}
