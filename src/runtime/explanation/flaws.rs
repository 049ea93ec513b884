//! Runs a formula as written, to find what keeps it from being continuous on a box.

use crate::Interval;
use crate::explanation::Flaw;
use interval_core::plan::{Builtin, Machine, Op, Regularity};
use interval_core::{Differentiating, Dual};
use std::array::from_fn;

const DECORATING: Differentiating<0> = Differentiating;

/// Decorated arithmetic that remembers where a decoration was first lost.
#[derive(Clone, Copy)]
pub struct Watching;

/// One bit for each of the first 64 inputs.
#[derive(Clone, Copy, Default)]
pub struct Inputs(u64);

#[derive(Clone, Copy)]
pub struct Watched {
    decorated: Dual<0>,
    /// Those that it depends on.
    pub inputs: Inputs,
    /// With the inputs that the flaw depends on.
    pub flaw: Option<(Flaw, Inputs)>,
}

impl Inputs {
    fn of(values: &[Watched]) -> Self {
        Self(values.iter().fold(0, |set, value| set | value.inputs.0))
    }

    pub fn indices(self) -> impl Iterator<Item = usize> {
        (0..u64::BITS as usize).filter(move |index| self.0 >> index & 1 == 1)
    }
}

impl Watched {
    pub fn input(value: Interval, index: usize) -> Self {
        Self { inputs: Inputs(if index < u64::BITS as usize { 1 << index } else { 0 }), ..Watching.lift(value) }
    }

    pub fn is_continuous(self) -> bool {
        self.decorated.value.is_continuous()
    }
}

impl Machine for Watching {
    type Value = Watched;

    fn lift(self, value: Interval) -> Watched {
        Watched { decorated: DECORATING.lift(value), inputs: Inputs::default(), flaw: None }
    }

    fn enclosure(self, value: Watched) -> Interval {
        DECORATING.enclosure(value.decorated)
    }

    #[inline(never)]
    fn apply(self, op: Op, args: &[Watched]) -> Watched {
        let decorated: [_; 3] = from_fn(|index| args[index.min(args.len() - 1)].decorated);
        let intervals = &decorated.map(|arg| DECORATING.enclosure(arg))[..args.len()];
        // A branch that is not taken does not count.
        let counts = |&index: &usize| op != Op::Select || index == 0 || intervals[0].contains((2 - index) as f64);
        let inherited = (0..args.len()).filter(counts).find_map(|index| args[index].flaw);
        let own = own_flaw(op, intervals).map(|(flaw, culprits)| (flaw, Inputs::of(&args[culprits])));
        Watched {
            decorated: DECORATING.apply(op, &decorated[..args.len()]),
            inputs: Inputs::of(args),
            // An undecided condition for being defined is not a choice between branches.
            flaw: if op == Op::IfOrdered { own.or(inherited) } else { inherited.or(own) },
        }
    }

    fn anything(self, args: &[Watched]) -> Watched {
        let decorated: Vec<_> = args.iter().map(|arg| arg.decorated).collect();
        let inputs = Inputs::of(args);
        Watched { decorated: DECORATING.anything(&decorated), inputs, flaw: Some((Flaw::UndecidedInteger, inputs)) }
    }
}

/// The flaw of one operation, and which of its arguments cause it.
fn own_flaw(op: Op, args: &[Interval]) -> Option<(Flaw, std::ops::Range<usize>)> {
    let all = 0..args.len();
    Some(match (op, op.regularity(args)) {
        (_, Regularity::Continuous) => return None,
        _ if args.iter().any(|arg| arg.is_empty()) && op != Op::Select => return None,
        (Op::Select, _) => (Flaw::UndecidedCondition, 0..1),
        (Op::Less | Op::LessOrEqual | Op::Equal, _) => (Flaw::UndecidedCondition, all),
        (Op::IfOrdered, _) => (Flaw::OutsideCondition, 1..3),
        (Op::Div, _) => (Flaw::Divisor(args[1]), 1..2),
        (Op::Powi(_), _) => (Flaw::Divisor(args[0]), all),
        (Op::Apply(Builtin::Tan), _) => (Flaw::Pole(Builtin::Tan.name()), all),
        (Op::Apply(function), Regularity::Defined) => (Flaw::Jump(function.name()), all),
        (Op::Apply(function), _) => (Flaw::OutsideDomain(function.name()), all),
        _ => (Flaw::OutsideDomain("powi"), all),
    })
}
