//! Each operation gives on lanes what it gives on one interval, which the oracle checks.

use crate::on_every_backend;
use crate::rational::samples::edge_intervals;
use interval_core::plan::{Builtin, Kernel, Machine, Mark, Op, Relation, evaluate, evaluate_many};
use interval_core::{Backend, Interval};

const RESULTS: usize = 45;

const MARKS: [Mark; 2] = [
    Mark { place: Interval::ZERO, value: Interval::ONE },
    Mark { place: Interval::new(3.0, f64::MAX), value: Interval::EMPTY },
];

struct EveryOperation;

impl Kernel<2, RESULTS> for EveryOperation {
    const COST: usize = RESULTS;

    #[inline(always)]
    fn run<A: Machine>(m: A, [a, b]: [A::Value; 2]) -> [A::Value; RESULTS] {
        [
            m.add(a, b),
            m.sub(a, b),
            m.mul(a, b),
            m.div(a, b),
            m.quot(a, b),
            m.guard(a, b),
            m.within(a, b),
            m.meet(a, b),
            m.or_entire(a),
            m.lower_end(a),
            m.upper_end(a),
            m.abs(a),
            m.max(a, b),
            m.min(a, b),
            m.sqrt(a),
            m.sqr(a),
            m.powi(a, 3),
            m.powi(a, 4),
            m.powi(a, 5),
            m.powi(a, 6),
            m.powi(a, -1),
            m.powi(a, -2),
            m.powi(a, -3),
            m.apply(Op::Less, &[a, b]),
            m.apply(Op::LessOrEqual, &[a, b]),
            m.apply(Op::Heaviside, &[a]),
            m.apply(Op::Select, &[a, b, m.neg(b)]),
            m.apply(Op::Select, &[m.scale(a, 0.5_f64.to_bits(), 0.5_f64.to_bits()), b, m.sqrt(b)]),
            m.apply(Op::Where(Relation::Below), &[a, b]),
            m.apply(Op::Where(Relation::AtMost), &[a, b]),
            m.apply(Op::Where(Relation::Equal), &[a, b]),
            m.apply(Op::Where(Relation::Unequal), &[a, b]),
            m.apply(Op::Where(Relation::AtLeast), &[a, b]),
            m.apply(Op::Where(Relation::Above), &[a, b]),
            m.apply(Op::Intersection, &[a, b]),
            m.apply(Op::Hull, &[a, b]),
            m.apply(Op::IfAny, &[a, b]),
            m.apply(Op::Continuous(Builtin::Sqrt), &[a]),
            m.apply(Op::Continuous(Builtin::Ln), &[a]),
            m.mul(a, m.sqrt(b)),
            m.div(a, m.guard(b, b)),
            m.scale(a, 0.1_f64.to_bits(), 3.0_f64.to_bits()),
            m.turning(&MARKS, [a, b, m.neg(b)]),
            // A computed operand may hold a zero or a NaN of either sign.
            m.mul(m.sub(a, b), m.mul(a, b)),
            m.sqrt(m.quot(b, a)),
        ]
    }
}

#[test]
fn every_operation_on_edge_intervals() {
    let sides = edge_intervals();
    let mut boxes: Vec<_> = sides.iter().flat_map(|&a| sides.iter().map(move |&b| [a, b])).step_by(7).collect();
    // One special lane sends a whole vector down the slow path, so like boxes go together.
    boxes.sort_by_key(|[a, b]| (b.contains(0.0), a.is_common() && b.is_common()));
    // The negation shows an empty set that is stored in only one bound.
    let seen = |results: [Interval; RESULTS]| results.map(|result| (result, -result));
    let single = |&sides| seen(evaluate::<EveryOperation, 2, RESULTS>(sides));
    let expected: Vec<_> = Backend::available().last().unwrap().force(|| boxes.iter().map(single).collect());
    on_every_backend(|backend| {
        let mut results = vec![seen([Interval::EMPTY; RESULTS]); boxes.len()];
        evaluate_many::<EveryOperation, _, 2, 2, RESULTS>([Interval::ENTIRE; 2], &boxes, &mut results, seen);
        for ((sides, actual), expected) in boxes.iter().zip(&results).zip(&expected) {
            assert_eq!(actual, expected, "{backend:?} on {sides:?}");
        }
    });
}
