//! Reciprocals and named functions of models.

use super::{Model, Models};
use crate::Interval;
use crate::series::{Arithmetic, Expansion, Recording};
use interval_core::plan::{Builtin, Machine, Op};
use std::collections::BTreeSet;

/// Each function that a recording applies, as a recording of its own.
pub fn each_alone(recording: &Recording) -> Vec<(Builtin, Recording)> {
    let functions: BTreeSet<_> = recording.graph.ids().filter_map(|id| recording.graph[id].function()).collect();
    let alone = |function: Builtin| {
        Recording::made_by(|recorder| {
            let args: Vec<_> = (0..function.arity()).map(|index| recorder.input(index)).collect();
            vec![recorder.apply(Op::Apply(function), &args)]
        })
    };
    functions.into_iter().map(|function| (function, alone(function))).collect()
}

impl Models {
    /// For a range without zero. With `q = 1 - x/c`, `1/x` is `(1 + q + … + qⁿ⁻¹)/c + qⁿ/x` exactly.
    pub(super) fn reciprocal(&self, x: &Model) -> Model {
        if x.is_constant() {
            return x.range.recip().into();
        }
        let (centre, one) = (Interval::from(x.range.mid()), Model::from(Interval::ONE));
        let q = self.operation(Op::Sub, &[&one, &self.operation(Op::Div, &[x, &centre.into()])]);
        let (count, first) = (self.basis.degree + 2, Model::from(centre.recip()));
        let sum = (1..count)
            .fold(first.clone(), |sum, _| self.sum_of_products([(1, &sum, &q), (1, &first, &one)].into_iter()));
        self.operation(Op::Add, &[&sum, &(q.range.powi(count as i32) / x.range).into()])
    }

    /// Taylor's formula along the line from the centre of the arguments to their values. `range` holds the result.
    pub(super) fn applied(&self, function: Builtin, args: &[&Model], range: Interval) -> Model {
        let Some((_, recording)) = self.functions.iter().find(|(known, _)| *known == function) else {
            return range.into();
        };
        let centres: Vec<Model> = args.iter().map(|arg| Interval::from(arg.range.mid()).into()).collect();
        let offsets: Vec<_> = args.iter().zip(&centres).map(|(arg, at)| self.operation(Op::Sub, &[arg, at])).collect();

        let (order, remainder) =
            self.best_remainder(recording, &ranges(args.iter().copied()), &ranges(&offsets), range);

        // The line's own series is its centre, its direction and then zeros. The line ends at 1, so the terms just add.
        let zeros = vec![Interval::ZERO.into(); args.len()];
        let mut at_centre = Expansion::in_arithmetic(self, recording);
        (0..order).fold(remainder.into(), |sum, k| {
            let coefficient = at_centre.next([&centres, &offsets, &zeros][k.min(2)]);
            self.operation(Op::Add, &[&sum, &coefficient])
        })
    }

    /// The order at which Lagrange's remainder is narrowest, and that remainder. At order 0 it is the whole `range`.
    ///
    /// The line stays in the arguments' ranges, so a series about those holds the remainder of each order. It is
    /// unbounded from the first derivative that may be lacking there.
    fn best_remainder(
        &self,
        function: &Recording,
        args: &[Interval],
        offsets: &[Interval],
        range: Interval,
    ) -> (usize, Interval) {
        let (mut over_line, zeros) = (Expansion::new(function), vec![Interval::ZERO; args.len()]);
        let (mut order, mut remainder) = (0, range);
        for k in 0..=self.basis.degree + 2 {
            let coefficient = over_line.next([args, offsets, &zeros][k.min(2)]);
            if k > 0 && coefficient.wid() < remainder.wid() {
                (order, remainder) = (k, coefficient);
            }
        }
        (order, remainder)
    }
}

fn ranges<'m>(models: impl IntoIterator<Item = &'m Model>) -> Vec<Interval> {
    models.into_iter().map(Model::range).collect()
}
