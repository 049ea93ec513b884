//! Recognizes a named value in another form, by evaluating both at one point modulo a prime.
//!
//! Only rational identities are seen: any other operation is a new unknown for each set of arguments.
//! Each unknown is drawn as a square, so that `x/sqrt(x)` is `sqrt(x)`. The root of anything else stays
//! unknown, since `sqrt(x²)` must not pass for `x`.

use super::Journal;
use crate::planner::Random;
use crate::{Id, Kind, Node, PerNode, Rational};
use interval_core::plan::{Builtin, Op};
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::collections::BTreeMap;

/// The algebra's 2⁶¹ - 1 will not do: a loop of 61 doublings or squarings comes back to an earlier
/// value. Half of one less than this prime is a prime too, so no number has a short period.
const PRIME: u64 = 3_141_592_653_589_794_659;

/// Nodes with the same fingerprint are equal wherever both are defined, but for a chance near 2⁻⁶¹.
pub type Fingerprint = u64;

pub fn fingerprints(journal: &Journal) -> PerNode<Fingerprint> {
    let (mut values, mut unknowns) = (PerNode::filled(0, journal.graph.len()), BTreeMap::new());
    let mut random = Random::new(3);
    for id in journal.graph.ids() {
        let node = journal.graph[id].with_args(|arg: Id| values[arg]);
        values[id] = rational(&node, journal).or_else(|| unknowns.get(&node).copied()).unwrap_or_else(|| {
            let root = random.next() % PRIME;
            let square = product(root, root);
            unknowns.extend([(node, square), (Node::op(Op::Apply(Builtin::Sqrt), &[square]), root)]);
            square
        });
    }
    values
}

/// `None` for another operation, or a division by zero.
fn rational(node: &Node<Fingerprint>, journal: &Journal) -> Option<Fingerprint> {
    let args = &node.args;
    match &node.kind {
        Kind::Number(number) => of_number(number),
        Kind::Op(Op::Add) => Some((args[0] + args[1]) % PRIME),
        Kind::Op(Op::Sub) => Some((args[0] + PRIME - args[1]) % PRIME),
        Kind::Op(Op::Neg) => Some((PRIME - args[0]) % PRIME),
        Kind::Op(Op::Mul) => Some(product(args[0], args[1])),
        Kind::Op(Op::Div) => quotient(args[0], args[1]),
        Kind::Op(Op::Powi(exponent @ 0..)) => Some(power(args[0], exponent.unsigned_abs().into())),
        Kind::Op(Op::Powi(exponent)) => quotient(1, power(args[0], exponent.unsigned_abs().into())),
        Kind::Op(Op::Meet | Op::IfOrdered) => Some(args[0]),
        Kind::Curve(index) => {
            let [numerator, denominator] = journal.curves[*index].each_ref().map(|coefficients| {
                coefficients
                    .iter()
                    .rev()
                    .try_fold(0, |sum, next| Some((product(sum, args[0]) + of_number(next)?) % PRIME))
            });
            quotient(numerator?, denominator?)
        }
        _ => None,
    }
}

fn of_number(number: &Rational) -> Option<Fingerprint> {
    let (numerator, denominator) = number.parts();
    quotient(numerator.mod_floor(&PRIME.into()).to_u64()?, denominator.mod_floor(&PRIME.into()).to_u64()?)
}

fn product(a: u64, b: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(PRIME)) as u64
}

fn power(base: u64, exponent: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |high, bit| {
        let square = product(high, high);
        if exponent >> bit & 1 == 1 { product(square, base) } else { square }
    })
}

fn quotient(a: u64, b: u64) -> Option<u64> {
    (b != 0).then(|| if b == 1 { a } else { product(a, power(b, PRIME - 2)) })
}
