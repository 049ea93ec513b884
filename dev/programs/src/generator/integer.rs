//! Integer expressions. Each carries the range of its values, so that none overflows.

use super::code::Code;
use super::scope::Kind;
use super::writer::Writer;
use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub struct IntegerType {
    is_signed: bool,
    bits: u32,
}

impl IntegerType {
    pub const I32: Self = Self { is_signed: true, bits: 32 };

    fn range(self) -> Range {
        let least = if self.is_signed { -(1 << (self.bits - 1)) } else { 0 };
        Range { least, most: least + (1 << self.bits) - 1 }
    }

    /// The range of an operation that wraps.
    fn wrapped(self, exact: Range) -> Range {
        if exact.is_within(self.range()) { exact } else { self.range() }
    }
}

impl fmt::Display for IntegerType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", if self.is_signed { 'i' } else { 'u' }, self.bits)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Range {
    pub least: i128,
    pub most: i128,
}

impl Range {
    const OF_N: Self = Self { least: 1, most: 7 };
    const OF_M: Self = Self { least: 0, most: 7 };

    pub fn single(value: i32) -> Self {
        Self { least: value.into(), most: value.into() }
    }

    fn is_within(self, other: Self) -> bool {
        other.least <= self.least && self.most <= other.most
    }

    /// The range of an operation that is monotonic in each operand.
    fn combined(self, other: Self, operation: fn(i128, i128) -> i128) -> Self {
        let corners = [(self.least, other.most), (self.most, other.least), (self.most, other.most)];
        let first = operation(self.least, other.least);
        corners.into_iter().map(|(a, b)| operation(a, b)).fold(Self { least: first, most: first }, |range, value| {
            Self { least: range.least.min(value), most: range.most.max(value) }
        })
    }
}

/// Integers are spelled alike for the macros and the oracle.
#[derive(Clone)]
pub struct Integer {
    pub text: String,
    pub range: Range,
}

impl Integer {
    /// The cast to a real. A large integer is reduced first, or it would drown the rest of the result.
    pub fn as_real(&self) -> Code {
        let is_small = self.range.is_within(Range { least: -1000, most: 1000 });
        Code::from(if is_small { self.text.clone() } else { format!("{} % 61", self.text) }).as_real()
    }
}

impl Writer {
    pub fn integer_type(&mut self) -> IntegerType {
        IntegerType { is_signed: self.random.one_in(2), bits: self.random.pick(&[8, 8, 16, 32, 32, 64]) }
    }

    /// An expression with at most `depth` levels of operators.
    pub fn integer(&mut self, ty: IntegerType, depth: usize) -> Integer {
        if depth == 0 {
            return self.integer_atom(ty);
        }
        let left = self.integer(ty, depth - 1);
        let result = match self.random.below(8) {
            0 => Integer { text: format!("(!{})", left.text), range: complement(ty, left.range) },
            1 | 2 => self.shift(ty, &left),
            3 => {
                let source_type = self.integer_type();
                let source = self.integer(source_type, depth - 1);
                Integer { text: format!("({} as {ty})", source.text), range: ty.wrapped(source.range) }
            }
            _ => self.integer_arithmetic(ty, &left),
        };
        if result.range.is_within(ty.range()) { result } else { left }
    }

    fn integer_atom(&mut self, ty: IntegerType) -> Integer {
        let value = self.random.pick(&[1, 2, 3, 7, 100]);
        let mut atoms = vec![Integer { text: format!("{value}_{ty}"), range: Range::single(value) }];
        let (name, range) = self.random.pick(&[("n", Range::OF_N), ("m", Range::OF_M)]);
        atoms.push(Integer { text: format!("({name} as {ty})"), range });
        for variable in self.scope.variables() {
            if let Kind::Integer(own_type, range) = variable.kind {
                let name = variable.name;
                let text = if own_type == ty { name.to_owned() } else { format!("({name} as {ty})") };
                atoms.push(Integer { text, range: ty.wrapped(range) });
            }
        }
        self.random.pick(&atoms)
    }

    fn shift(&mut self, ty: IntegerType, left: &Integer) -> Integer {
        let (amount, amounts) = self.random.pick(&[("m", Range::OF_M), ("n", Range::OF_N), ("6", Range::single(6))]);
        if self.random.one_in(3) {
            let range = left.range.combined(amounts, |a, b| a >> b);
            return Integer { text: format!("({} >> {amount})", left.text), range };
        }
        let range = ty.wrapped(left.range.combined(amounts, |a, b| a << b));
        Integer { text: format!("({} << {amount})", left.text), range }
    }

    /// The result may overflow, which its range then shows.
    fn integer_arithmetic(&mut self, ty: IntegerType, left: &Integer) -> Integer {
        let mut right = self.integer_atom(ty);
        if right.range.least < 1 || self.random.one_in(3) {
            let value = self.random.between(2, 5);
            right = Integer { text: value.to_string(), range: Range::single(value) };
        }
        let (a, b) = (left.range, right.range);
        let (operator, range) = match self.random.below(7) {
            0 => ("+", a.combined(b, i128::saturating_add)),
            1 => ("-", a.combined(b, i128::saturating_sub)),
            2 => ("*", a.combined(b, i128::saturating_mul)),
            3 => ("%", Range { least: a.least.min(0).max(-b.most), most: b.most }),
            4 => ("&", Range { least: 0, most: b.most }),
            _ => ("/", a.combined(b, i128::saturating_div)),
        };
        Integer { text: format!("({} {operator} {})", left.text, right.text), range }
    }
}

fn complement(ty: IntegerType, range: Range) -> Range {
    let all_ones = if ty.is_signed { -1 } else { ty.range().most };
    Range { least: all_ones - range.most, most: all_ones - range.least }
}
