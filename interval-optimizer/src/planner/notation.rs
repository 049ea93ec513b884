//! Expressions as people write them, for `explain`.

use super::algebra::Curve;
use crate::{Graph, Id, Kind, Rational};
use interval_core::plan::Op;

/// About the most characters of one expression. Written out, a graph can be exponentially long.
const MAX_LENGTH: usize = 240;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Condition,
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Clone)]
pub struct Notation {
    pub text: String,
    precedence: Precedence,
}

impl Notation {
    pub fn name(text: &str) -> Self {
        Self { text: text.to_owned(), precedence: Precedence::Atom }
    }

    fn at_least(self, precedence: Precedence) -> String {
        if self.precedence >= precedence { self.text } else { format!("({})", self.text) }
    }
}

/// The names in an expression.
#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    pub inputs: &'a [Notation],
    pub curves: &'a [Curve],
}

impl Vocabulary<'_> {
    pub fn write(self, graph: &Graph, root: Id) -> Notation {
        self.node(graph, root, &mut { MAX_LENGTH })
    }

    fn node(self, graph: &Graph, id: Id, room: &mut usize) -> Notation {
        use Precedence::*;
        let node = &graph[id];
        if *room == 0 {
            return Notation::name("…");
        }
        let leaf = match &node.kind {
            Kind::Input(index) => Some(self.inputs[*index].clone()).filter(|name| name.text.len() <= MAX_LENGTH),
            Kind::Number(value) => Some(number(value)),
            _ => None,
        };
        *room = room.saturating_sub(leaf.as_ref().map_or(3, |leaf| leaf.text.len()));
        if node.args.is_empty() && !matches!(node.kind, Kind::Call(_)) {
            return leaf.unwrap_or(Notation::name("…"));
        }
        // Commuting arguments are stored in no useful order; put numbers where people do.
        let is_number = |index: usize| graph.as_number(node.args[index]).is_some();
        let swapped = (node.is(Op::Mul) && is_number(1)) || (node.is(Op::Add) && is_number(0));
        let mut args: Vec<_> = node.args.iter().map(|&arg| self.node(graph, arg, room)).collect();
        if swapped {
            args.reverse();
        }
        let arg = |index: usize, precedence: Precedence| args[index].clone().at_least(precedence);
        let infix = |symbol: &str, own: Precedence, right: Precedence| {
            (format!("{}{symbol}{}", arg(0, own), arg(1, right)), own)
        };
        let call = |name: &str| {
            (format!("{name}({})", args.iter().map(|arg| &*arg.text).collect::<Vec<_>>().join(", ")), Atom)
        };
        let (text, precedence) = match &node.kind {
            Kind::Op(Op::Add) => match args[1].text.strip_prefix('-').filter(|_| args[1].precedence >= Sum) {
                Some(negated) => (format!("{} - {negated}", arg(0, Sum)), Sum),
                None => infix(" + ", Sum, Sum),
            },
            Kind::Op(Op::Sub) => infix(" - ", Sum, Product),
            Kind::Op(Op::Mul) => infix("·", Product, Product),
            Kind::Op(Op::Div | Op::Quot) => infix("/", Product, Power),
            Kind::Op(Op::Neg) => (format!("-{}", arg(0, Product)), Sum),
            Kind::Op(Op::Powi(exponent)) => (arg(0, Atom) + &superscript(*exponent), Power),
            Kind::Op(Op::IfOrdered) => return args[0].clone(),
            Kind::Op(Op::PowiBy) => call("powi"),
            Kind::Op(Op::Apply(function)) => call(function.name()),
            Kind::Op(Op::Less) => infix(" < ", Condition, Sum),
            Kind::Op(Op::LessOrEqual) => infix(" <= ", Condition, Sum),
            Kind::Op(Op::Equal) => infix(" == ", Condition, Sum),
            Kind::Op(Op::Meet) => infix(" ∩ ", Condition, Condition),
            Kind::Op(Op::Select) => {
                (format!("if {} {{ {} }} else {{ {} }}", args[0].text, args[1].text, args[2].text), Condition)
            }
            Kind::Curve(index) => (format!("range({})", curve(&self.curves[*index], &arg(0, Atom))), Atom),
            Kind::Call(called) if called.output > 0 => (format!("{}.{}", call(&called.name).0, called.output), Atom),
            Kind::Call(called) => call(&called.name),
            other => call(&format!("{other:?}")),
        };
        Notation { text, precedence }
    }
}

fn superscript(exponent: i32) -> String {
    let raised =
        |digit: char| digit.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
    exponent.to_string().chars().map(raised).collect()
}

/// A short decimal or fraction if there is one, else the nearest digits.
fn number(value: &Rational) -> Notation {
    let (numerator, denominator) = value.parts();
    let nearest = format!("{:?}", value.enclosure().mid());
    let decimal = (0..=17).find_map(|places| {
        let scaled = value * &Rational::integer(10_i128.pow(places));
        let Rational::Small(digits, 1) = scaled else { return None };
        let digits = format!("{:0width$}", digits.abs(), width = places as usize + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places as usize);
        Some(format!(
            "{}{whole}{}{fraction}",
            if value.is_negative() { "-" } else { "" },
            if places > 0 { "." } else { "" }
        ))
    });
    let (text, precedence) = match decimal {
        Some(decimal) => (decimal, Precedence::Atom),
        None if value.bits() <= 20 => (format!("{numerator}/{denominator}"), Precedence::Product),
        None => (format!("≈{nearest}"), Precedence::Atom),
    };
    Notation { text, precedence: if value.is_negative() { Precedence::Sum } else { precedence } }
}

fn curve(curve: &Curve, x: &str) -> String {
    let [numerator, denominator] = [&curve.numerator, &curve.denominator].map(|coefficients| {
        let terms =
            coefficients.iter().enumerate().rev().filter(|term| !term.1.is_zero()).map(|(power, coefficient)| {
                let (sign, magnitude) =
                    (if coefficient.is_negative() { '-' } else { '+' }, number(&coefficient.abs()).text);
                let power = match power {
                    0 => return format!(" {sign} {magnitude}"),
                    1 => x.to_owned(),
                    _ => format!("{x}{}", superscript(power as i32)),
                };
                if magnitude == "1" { format!(" {sign} {power}") } else { format!(" {sign} {magnitude}·{power}") }
            });
        let sum: String = terms.collect();
        sum.strip_prefix(" + ").map_or_else(|| format!("-{}", &sum[3..]), str::to_owned)
    });
    if denominator == "1" { numerator } else { format!("({numerator})/({denominator})") }
}
