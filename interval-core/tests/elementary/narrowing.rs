//! What plans narrow with. The forward operations serve as the reference, since the oracle checks those.

use crate::samples::{Samples, cases};
use interval_core::Interval;
use interval_core::plan::{Builtin, Op, Relation, Reversed};

const INF: f64 = f64::INFINITY;

/// Each operation with its forward form and its number of arguments.
fn operations() -> Vec<(Reversed, Op, usize)> {
    let powers = (-5..=8).chain([i32::MIN, i32::MAX]).map(|n| (Reversed::Powi(n), Op::Powi(n), 1));
    let functions = Builtin::ALL.iter().map(|&f| (Reversed::Apply(f), Op::Apply(f), f.arity()));
    [(Reversed::Mul, Op::Mul, 2), (Reversed::Div, Op::Div, 2)].into_iter().chain(powers).chain(functions).collect()
}

/// Often a small multiple of one half, where arguments tie and functions have their special cases.
fn number(samples: &mut Samples) -> f64 {
    if samples.integer(0, 2) == 0 { samples.integer(-4, 4) as f64 / 2.0 } else { samples.number() }
}

#[test]
fn no_solution_is_lost() {
    let mut samples = Samples::new();
    for (reversed, forward, arity) in operations() {
        for _ in 0..4 * cases() {
            let point: Vec<Interval> = (0..arity).map(|_| number(&mut samples).into()).collect();
            let mut value = forward.apply(&point);
            if value.is_empty() {
                continue;
            }
            // Zero has both signs, and either alone must keep it.
            if matches!(forward, Op::Apply(Builtin::Signum | Builtin::Copysign)) {
                value = if samples.integer(0, 1) == 0 { value.inf() } else { value.sup() }.into();
            }
            let result = samples.around(value);
            let args: Vec<_> = point.iter().map(|&x| samples.around(x)).collect();
            for position in 0..arity {
                let narrowed = reversed.narrow(position, result, &args);
                assert!(
                    point[position].is_subset(narrowed) && narrowed.is_subset(args[position]),
                    "{reversed:?} of {args:?} in {result:?}: {narrowed:?} at {position}, for {point:?}"
                );
            }
        }
    }
}

#[test]
fn an_empty_operand_leaves_nothing() {
    for (reversed, _, arity) in operations() {
        for (position, empty) in (0..arity).flat_map(|position| (0..=arity).map(move |empty| (position, empty))) {
            let mut operands = vec![Interval::ENTIRE; arity + 1];
            operands[empty] = Interval::EMPTY;
            assert!(reversed.narrow(position, operands[0], &operands[1..]).is_empty(), "{reversed:?}");
        }
    }
}

#[test]
fn a_function_that_is_one_to_one_gives_its_argument_back() {
    use Builtin::*;
    let exponentials = [Exp, Exp2, Exp10, ExpM1, Ln, Log2, Log10, Ln1p, Sinh, Tanh, Asinh, Acosh, Atanh];
    for function in [Sqrt, Cbrt, Asin, Acos, Atan, ToDegrees, ToRadians, Erf, Erfc].into_iter().chain(exponentials) {
        let x = if function == Acosh { Interval::new(1.25, 1.5) } else { Interval::new(0.25, 0.5) };
        let narrowed = Reversed::Apply(function).narrow(0, function.apply(&[x]), &[Interval::ENTIRE]);
        assert!(x.is_subset(narrowed) && narrowed.wid() < 0.25 + 1e-9, "{function:?}: {narrowed:?}");
    }
}

#[test]
fn known_solutions() {
    use {Builtin::*, Reversed::*};
    let (iv, all, none) = (Interval::new, Interval::ENTIRE, Interval::EMPTY);
    let cases: &[(Reversed, usize, Interval, &[Interval], Interval)] = &[
        (Mul, 1, iv(2.0, 4.0), &[iv(-1.0, 2.0), iv(-1.0, 9.0)], iv(1.0, 9.0)),
        (Div, 0, iv(1.0, 2.0), &[all, iv(2.0, 3.0)], iv(2.0, 6.0)),
        (Div, 0, all, &[all, Interval::ZERO], none),
        (Div, 1, iv(2.0, INF), &[Interval::ONE, all], iv(0.0, 0.5)),
        (Div, 1, iv(2.0, INF), &[Interval::ONE, iv(-1.0, 0.0)], none),
        (Apply(Min), 0, iv(1.0, 2.0), &[all, iv(3.0, 4.0)], iv(1.0, 2.0)),
        (Apply(Min), 0, iv(1.0, 2.0), &[all, iv(0.0, 4.0)], iv(1.0, INF)),
        (Apply(Max), 1, iv(1.0, 2.0), &[iv(3.0, 4.0), all], none),
        (Apply(Hypot), 1, iv(0.0, 5.0), &[iv(3.0, 9.0), all], iv(-4.0, 4.0)),
        (Apply(Signum), 0, iv(0.0, 1.0), &[all], iv(0.0, INF)),
        (Apply(Copysign), 0, iv(-2.0, 1.0), &[all, Interval::ONE], iv(-1.0, 1.0)),
        (Apply(Floor), 0, iv(0.5, 2.5), &[all], iv(1.0, 3.0)),
        (Apply(Floor), 0, Interval::ZERO, &[iv(1.0, 2.0)], none),
        (Apply(Ceil), 0, iv(0.2, 0.8), &[all], none),
        (Apply(Round), 0, iv(1.0, 2.0), &[all], iv(0.5, 2.5)),
        (Apply(Trunc), 0, iv(-2.0, 0.0), &[all], iv(-3.0, 1.0)),
        (Apply(Fract), 0, iv(0.25, 0.5), &[iv(2.0, 4.75)], iv(2.25, 4.5)),
        (Apply(Atan), 0, iv(0.0, 2.0), &[all], iv(0.0, INF)),
        (Apply(Atan2), 0, Interval::ZERO, &[all, iv(1.0, 2.0)], Interval::ZERO),
        (Apply(Ln), 0, all, &[iv(-1.0, 0.0)], none),
        (Apply(Log), 0, iv(1.0, 3.0), &[all, iv(2.0, 2.0)], iv(2.0, 8.0)),
        (Apply(Log), 1, iv(2.0, 2.0), &[iv(9.0, 16.0), all], iv(3.0, 4.0)),
        (Apply(Powf), 0, iv(2.0, 3.0), &[all, iv(0.5, 0.5)], iv(4.0, 9.0)),
        (Apply(Powf), 1, iv(2.0, 8.0), &[iv(2.0, 2.0), all], iv(1.0, 3.0)),
    ];
    for &(reversed, position, result, args, solutions) in cases {
        assert_eq!(reversed.narrow(position, result, args), solutions, "{reversed:?} of {args:?} in {result:?}");
    }
}

#[test]
fn a_relation_keeps_the_closure_of_its_members() {
    use Relation::*;
    let holds = |relation, x: f64, y: f64| match relation {
        Below => x < y,
        AtMost => x <= y,
        Equal => x == y,
        Unequal => x != y,
        AtLeast => x >= y,
        Above => x > y,
    };
    // With whole bounds, halves show every case, and 4 stands for an infinity.
    let ends = [-INF, -1.0, 0.0, 1.0, 2.0, INF];
    let intervals = ends.map(|inf| ends.map(|sup| Interval::try_new(inf, sup).unwrap_or(Interval::EMPTY))).concat();
    let members =
        |x: Interval, reach: i32| (-reach..=reach).map(|n| f64::from(n) / 2.0).filter(move |&m| x.contains(m));
    let whole = |end: f64| if end.abs() == 4.0 { end * INF } else { end };
    for relation in [Below, AtMost, Equal, Unequal, AtLeast, Above] {
        for (&value, &threshold) in intervals.iter().flat_map(|a| intervals.iter().map(move |b| (a, b))) {
            let kept: Vec<_> =
                members(value, 8).filter(|&x| members(threshold, 9).any(|y| holds(relation, x, y))).collect();
            let closure = match (kept.first(), kept.last()) {
                (Some(first), Some(last)) => Interval::new(whole(first.floor()), whole(last.ceil())),
                _ => Interval::EMPTY,
            };
            assert_eq!(relation.part_of(value, threshold), closure, "{value:?} {relation:?} {threshold:?}");
        }
        for (x, y) in [(0.0, 1.0), (1.0, 1.0), (1.0, 0.0)] {
            assert_eq!(holds(relation.opposite(), x, y), !holds(relation, x, y));
            assert_eq!(holds(relation.mirrored(), y, x), holds(relation, x, y));
        }
    }
}
