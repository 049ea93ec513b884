//! One operation as people write it.

use super::journal::{Coefficients, Journal};
use crate::{Id, Kind, Rational};
use interval_core::plan::{Auxiliary, Op, Series};
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Choice,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Clone)]
pub struct Notation {
    pub text: String,
    /// The defined names in it, by index.
    pub uses: BTreeSet<usize>,
    precedence: Precedence,
}

impl Notation {
    pub fn name(text: &str) -> Self {
        Self { text: text.to_owned(), uses: BTreeSet::new(), precedence: Precedence::Atom }
    }

    pub fn length(&self) -> usize {
        self.text.chars().count()
    }

    fn at_least(&self, precedence: Precedence) -> String {
        if self.precedence >= precedence { self.text.clone() } else { format!("({})", self.text) }
    }
}

/// A node other than an input, given the arguments that it shows.
pub fn of(journal: &Journal, id: Id, args: &[&Notation]) -> Notation {
    use Precedence::*;
    let node = &journal.graph[id];
    let swapped = reads_better_swapped(journal, id, args);
    let args = if swapped { &[args[1], args[0]] } else { args };
    let infix = |symbol: &str, own: Precedence, right: Precedence| {
        (format!("{}{symbol}{}", args[0].at_least(own), args[1].at_least(right)), own)
    };
    let comparison =
        |symbol: &str| (format!("{} {symbol} {}", args[0].at_least(Sum), args[1].at_least(Sum)), Comparison);
    let call =
        |name: &str| (format!("{name}({})", args.iter().map(|arg| &*arg.text).collect::<Vec<_>>().join(", ")), Atom);
    let (text, precedence) = match &node.kind {
        Kind::Number(value) => number(value),
        Kind::Op(Op::Add) => match args[1].text.strip_prefix('-').filter(|_| args[1].precedence >= Sum) {
            Some(negated) => (format!("{} - {negated}", args[0].at_least(Sum)), Sum),
            None => infix(" + ", Sum, Sum),
        },
        Kind::Op(Op::Sub) => infix(" - ", Sum, Product),
        Kind::Op(Op::Mul) => match args[1].text.strip_prefix("1/").filter(|_| args[1].precedence == Product) {
            Some(divisor) if !journal.is_source(id) => (format!("{}/{divisor}", args[0].at_least(Product)), Product),
            _ => infix("·", Product, Product),
        },
        Kind::Op(Op::Div) => infix("/", Product, Power),
        Kind::Op(Op::Neg) => (format!("-{}", args[0].at_least(Product)), Sum),
        Kind::Op(Op::Powi(exponent)) => (args[0].at_least(Atom) + &superscript(*exponent), Power),
        Kind::Op(Op::IfOrdered) => return args[0].clone(),
        Kind::Op(Op::PowiBy) => call("powi"),
        Kind::Op(Op::Apply(function)) => call(function.name()),
        Kind::Op(Op::Auxiliary(function, _)) => call(&name_of(*function)),
        Kind::Op(Op::Less) => comparison(if swapped { ">" } else { "<" }),
        Kind::Op(Op::LessOrEqual) => comparison(if swapped { ">=" } else { "<=" }),
        Kind::Op(Op::Equal) => comparison("=="),
        Kind::Op(Op::Meet) => infix(" ∩ ", Choice, Choice),
        Kind::Op(Op::Select) => choice(journal, &node.args, args),
        Kind::Curve(index) => (format!("range({})", curve(&journal.curves[*index], &args[0].at_least(Atom))), Atom),
        Kind::Call(called) if called.output > 0 => (format!("{}.{}", call(&called.name).0, called.output), Atom),
        Kind::Call(called) => call(&called.name),
        other => call(&format!("{other:?}")),
    };
    Notation { text, uses: args.iter().flat_map(|arg| &arg.uses).copied().collect(), precedence }
}

fn name_of(function: Auxiliary) -> String {
    match function {
        Auxiliary::Tail(Series::Power(numerator, 1), order) => format!("tail[pow {numerator}, {order}]"),
        Auxiliary::Tail(Series::Power(numerator, denominator), order) => {
            format!("tail[pow {numerator}/{denominator}, {order}]")
        }
        Auxiliary::Tail(series, order) => format!("tail[{series:?}, {order}]").to_lowercase(),
        Auxiliary::TimesLn | Auxiliary::TimesLnAbs => "x_ln_x".to_owned(),
        Auxiliary::Direction => "direction".to_owned(),
        Auxiliary::Excess(rounding) => format!("x_minus_{}", rounding.name()),
        Auxiliary::LnOfSum => "ln_sum_exp".to_owned(),
    }
}

/// The graph does not keep the order of the source, so put numbers where people do, and let a product
/// grow to the right.
fn reads_better_swapped(journal: &Journal, id: Id, args: &[&Notation]) -> bool {
    let node = &journal.graph[id];
    let is_number = |index: usize| journal.graph.as_number(node.args[index]).is_some();
    let is_product =
        |index: usize| journal.graph[node.args[index]].is(Op::Mul) && args[index].precedence == Precedence::Product;
    match node.kind {
        Kind::Op(Op::Mul) => is_number(1) || (is_product(1) && !is_product(0) && !is_number(0)),
        Kind::Op(Op::Add) => is_number(0),
        Kind::Op(Op::Less | Op::LessOrEqual) => is_number(0) && !is_number(1),
        _ => false,
    }
}

/// An `if`, or the logical operator that the front end wrote as one.
fn choice(journal: &Journal, ids: &[Id], args: &[&Notation]) -> (String, Precedence) {
    use Precedence::*;
    let (condition, then, otherwise) = (args[0], args[1], args[2]);
    let not = || format!("!{}", condition.at_least(Atom));
    match (journal.as_truth(ids[1]), journal.as_truth(ids[2])) {
        (Some(false), Some(true)) => (not(), Comparison),
        (None, Some(false)) if journal.is_condition(ids[1]) => {
            (format!("{} && {}", condition.at_least(And), then.at_least(And)), And)
        }
        (Some(false), None) if journal.is_condition(ids[2]) => {
            (format!("{} && {}", not(), otherwise.at_least(And)), And)
        }
        (Some(true), None) if journal.is_condition(ids[2]) => {
            (format!("{} || {}", condition.at_least(Or), otherwise.at_least(Or)), Or)
        }
        (None, Some(true)) if journal.is_condition(ids[1]) => (format!("{} || {}", not(), then.at_least(Or)), Or),
        _ => (format!("if {} {{ {} }} else {{ {} }}", condition.at_least(Or), then.text, otherwise.text), Choice),
    }
}

fn superscript(exponent: i32) -> String {
    let raised =
        |digit: char| digit.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
    exponent.to_string().chars().map(raised).collect()
}

/// A short decimal or fraction if there is one, else the nearest digits.
fn number(value: &Rational) -> (String, Precedence) {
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
    (text, if value.is_negative() { Precedence::Sum } else { precedence })
}

fn curve(curve: &Coefficients, x: &str) -> String {
    let [numerator, denominator] = curve.each_ref().map(|coefficients| {
        let terms =
            coefficients.iter().enumerate().rev().filter(|term| !term.1.is_zero()).map(|(power, coefficient)| {
                let (sign, magnitude) =
                    (if coefficient.is_negative() { '-' } else { '+' }, number(&coefficient.abs()).0);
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
