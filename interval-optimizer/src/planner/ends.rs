//! Finds the variables in which a block has its extremes at the ends, so that a search need only try corners.

use super::Budget;
use super::algebra::Polynomial;
use super::egraph::normal_form;
use super::structure::Dependence;
use crate::{Graph, Id, Kind, PerNode};
use interval_core::plan::{Builtin, Op};

/// The variables that give the least value at an end, and those that give the greatest, where the
/// block is continuous and the rest are fixed.
pub fn extreme_at_ends(block: &Graph, root: Id, variables: u64, budget: &Budget) -> [u64; 2] {
    let on = Dependence::of(block, variables).on;
    let monotonic = monotonic_variables(block, root, &on);
    let mut found = [monotonic[root] & variables; 2];
    let Some((fraction, atoms)) = normal_form(block, root, budget) else { return found };
    for variable in (0..64).map(|index| variables & 1 << index) {
        // The block sees the variable through one atom, which takes its ends at the variable's.
        let holders: Vec<_> = (0..atoms.len()).filter(|&slot| on[atoms[slot]] & variable != 0).collect();
        let [slot] = holders[..] else { continue };
        let bend =
            fraction.denominator.is_constant().then(|| sign(&fraction.numerator.derivative(slot).derivative(slot)));
        let (concave, convex) =
            if fraction.degrees().exponent(slot) <= 1 { (true, true) } else { bend.unwrap_or_default() };
        for (set, holds) in found.iter_mut().zip([concave, convex]) {
            *set |= if holds { monotonic[atoms[slot]] & variable } else { 0 };
        }
    }
    found
}

/// Whether a polynomial is never positive, and whether it is never negative, going by its terms.
fn sign(polynomial: &Polynomial) -> (bool, bool) {
    let terms = polynomial.terms();
    let even = terms.iter().all(|term| term.0.powers().all(|power| power.1 % 2 == 0));
    (even && terms.iter().all(|term| term.1.is_negative()), even && terms.iter().all(|term| !term.1.is_negative()))
}

/// The variables in which each node, where continuous and with the rest fixed, is monotonic.
fn monotonic_variables(block: &Graph, root: Id, on: &PerNode<u64>) -> PerNode<u64> {
    use Builtin::*;
    // A node is linear and monotonic in every variable that it lacks.
    let (mut linear, mut monotonic) = (PerNode::filled(u64::MAX, block.len()), PerNode::filled(u64::MAX, block.len()));
    for id in block.reachable(&[root]) {
        if matches!(block[id].kind, Kind::Call(_)) {
            (linear[id], monotonic[id]) = (!on[id], !on[id]);
        }
        let (Kind::Op(op), args) = (&block[id].kind, &block[id].args) else { continue };
        let in_all = |sets: &PerNode<u64>| args.iter().fold(u64::MAX, |all, &arg| all & sets[arg]);
        let (first, last) = (on[args[0]], on[args[args.len() - 1]]);
        let in_both = if args.len() == 2 { first & last } else { 0 };
        linear[id] = match op {
            Op::Add | Op::Sub | Op::Neg => in_all(&linear),
            Op::Mul => in_all(&linear) & !in_both,
            Op::Div => in_all(&linear) & !last,
            _ => !on[id],
        };
        monotonic[id] = match op {
            // A quotient of linear functions is monotonic between its poles.
            Op::Div => in_all(&monotonic) & !in_both | in_all(&linear),
            Op::Powi(exponent) if exponent % 2 == 0 && *exponent > 0 => !on[id],
            Op::Add
            | Op::Sub
            | Op::Neg
            | Op::Mul
            | Op::Powi(_)
            | Op::Apply(
                Min | Max | Sqrt | Cbrt | Exp | Exp2 | Exp10 | ExpM1 | Ln | Log2 | Log10 | Ln1p | Tan | Asin | Acos
                | Atan | Sinh | Tanh | Asinh | Acosh | Atanh | ToDegrees | ToRadians | Erf | Erfc,
            ) => in_all(&monotonic) & !in_both | linear[id],
            _ => !on[id],
        };
    }
    monotonic
}
