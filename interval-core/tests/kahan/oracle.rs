//! Exact images of arcs, found by computing with their extreme members.
//!
//! The doubles cut the circle into cells: each double, each open gap between two, and ∞. The
//! tightest result is made of the cells that the exact image meets.

use crate::rational::{Exact, Operator};
use interval_core::Kahan;
use std::ops::Bound::{Excluded, Included};
use std::sync::LazyLock;

/// The cell of the double `value`. Cells count upward from 0 at zero, and the gaps are odd.
pub const fn cell(value: f64) -> i128 {
    let steps = 2 * value.abs().to_bits() as i128;
    if value < 0.0 { -steps } else { steps }
}

/// The gap above `f64::MAX`.
const LAST: i128 = cell(f64::MAX) + 1;

/// The double at an even cell.
fn double(cell: i128) -> f64 {
    f64::from_bits((cell.unsigned_abs() / 2) as u64).copysign(cell as f64)
}

fn cell_of(exact: &Exact) -> i128 {
    let (below, above) = exact.neighbours();
    (cell(below) + cell(above)) / 2
}

/// So small that a step of it in an operand carries no result across a double.
static NUDGE: LazyLock<Exact> = LazyLock::new(|| Exact::of(2.0).powi(-6500));

/// The least member of a cell, or one very near its lower end.
fn low_member(cell: i128) -> Exact {
    match cell {
        _ if cell % 2 == 0 => Exact::of(double(cell)),
        _ if cell == -LAST => -&NUDGE.powi(-1),
        _ => &Exact::of(double(cell - 1)) + &NUDGE,
    }
}

/// An arc as it is written: each end, and whether it is closed.
#[derive(Clone, Copy, Debug)]
pub struct Written(pub (f64, bool), pub (f64, bool));

impl Written {
    pub fn kahan(self) -> Kahan {
        let bound = |(value, closed)| if closed { Included(value) } else { Excluded(value) };
        Kahan::with_ends(bound(self.0), bound(self.1))
    }

    /// Walks upward from the first cell to the last.
    pub fn cells(self) -> Cells {
        let Self((start, start_closed), (end, end_closed)) = self;
        let turn = 2 * (LAST + 1);
        let whole_way = start == f64::NEG_INFINITY && end == f64::INFINITY;
        let length = (cell(end) - cell(start)).rem_euclid(turn);
        // `[a, a[` and `]a, a]` go once round, and the second bracket alone decides about `a`.
        let goes_round = !whole_way && length == 0 && start_closed != end_closed;
        let start_closed = start_closed && !goes_round;
        let length = if whole_way || goes_round { turn } else { length };
        let (first, last) = (cell(start) + i128::from(!start_closed), cell(start) + length - i128::from(!end_closed));
        let runs = [0, turn].map(|shift| ((first - shift).max(-LAST), (last - shift).min(LAST)));
        Cells::new(runs.into(), [-LAST - 1, LAST + 1, LAST + 1 + turn].iter().any(|at| (first..=last).contains(at)))
    }
}

/// The texts of the two ends of a printed arc, and whether each is closed.
pub fn split_ends(text: &str) -> [(&str, bool); 2] {
    let (start, end) = text[1..text.len() - 1].split_once(", ").expect("two ends");
    [(start, text.starts_with('[')), (end, text.ends_with(']'))]
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cells {
    /// The first and last of each run of real cells, in order and apart.
    pub runs: Vec<(i128, i128)>,
    pub infinity: bool,
}

impl Cells {
    fn new(mut parts: Vec<(i128, i128)>, infinity: bool) -> Self {
        parts.retain(|(first, last)| first <= last);
        parts.sort_unstable();
        let mut runs: Vec<(i128, i128)> = Vec::new();
        for (first, last) in parts {
            match runs.last_mut() {
                Some(run) if first <= run.1 + 1 => run.1 = run.1.max(last),
                _ => runs.push((first, last)),
            }
        }
        Self { runs, infinity }
    }

    pub fn omega() -> Self {
        Self::new(vec![(-LAST, LAST)], true)
    }

    /// Reads the `Debug` form, which names each end exactly.
    pub fn of(kahan: Kahan) -> Self {
        match format!("{kahan:?}").as_str() {
            "[empty]" => Self::new(vec![], false),
            "∞" => Self::new(vec![], true),
            "Ω" => Self::omega(),
            text => {
                let number = |name: &str| if name == "∞" { f64::INFINITY } else { name.parse().expect("a double") };
                let [start, end] = split_ends(text).map(|(name, closed)| (number(name), closed));
                Written(start, end).cells()
            }
        }
    }

    pub fn contains(&self, value: f64) -> bool {
        if value.is_infinite() { self.infinity } else { self.within(cell(value), cell(value)).next().is_some() }
    }

    /// Whether every cell is in `other`, or at most `ulps` doubles from it.
    pub fn is_within(&self, other: &Self, ulps: i128) -> bool {
        let widened = other.runs.iter().map(|(first, last)| (first - 2 * ulps, last + 2 * ulps));
        let widened = Self::new(widened.collect(), other.infinity);
        self.infinity <= other.infinity && self.runs.iter().all(|&run| widened.within(run.0, run.1).eq([run]))
    }

    /// The bounds of the members from `inf` to `sup`.
    pub fn hull_within(&self, inf: f64, sup: f64) -> (f64, f64) {
        let bounds =
            self.within(cell(inf), cell(sup)).map(|(first, last)| (double(first & !1), double((last + 1) & !1)));
        bounds.fold((f64::INFINITY, f64::NEG_INFINITY), |hull, part| (hull.0.min(part.0), hull.1.max(part.1)))
    }

    fn within(&self, from: i128, to: i128) -> impl Iterator<Item = (i128, i128)> {
        self.runs.iter().map(move |run| (run.0.max(from), run.1.min(to))).filter(|(first, last)| first <= last)
    }

    /// Cuts the set at 0 and ∞, so that every operation is monotonic on each piece.
    fn pieces(&self) -> Vec<Piece> {
        let signed = self.within(-LAST, -1).chain(self.within(1, LAST));
        let mut pieces: Vec<_> =
            signed.map(|(first, last)| Piece::Signed([low_member(first), -&low_member(-last)])).collect();
        pieces.extend(self.contains(0.0).then_some(Piece::Zero));
        pieces.extend(self.infinity.then_some(Piece::Infinity));
        pieces
    }

    pub fn binary(&self, operator: Operator, other: &Self) -> Self {
        use {Operator::*, Piece::*};
        let (mut runs, mut infinity) = (Vec::new(), false);
        let (left, right) = (self.pieces(), other.pieces());
        for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            match (a, operator, b) {
                (Infinity, Add | Sub | Div, Infinity) | (Zero, Div, Zero) => return Self::omega(),
                (Zero, Mul, Infinity) | (Infinity, Mul, Zero) => return Self::omega(),
                (_, Div, Infinity) => runs.push((0, 0)),
                (Infinity, _, _) | (_, _, Infinity) | (_, Div, Zero) => infinity = true,
                _ => {
                    let (a, b) = (a.extremes(), b.extremes());
                    runs.push(run_over(a.iter().flat_map(|x| b.iter().map(move |y| operator.apply(x, y)))));
                }
            }
        }
        Self::new(runs, infinity)
    }

    pub fn powi(&self, exponent: i32) -> Self {
        let (mut runs, mut infinity) = (Vec::new(), false);
        for piece in self.pieces() {
            match (&piece, exponent.signum()) {
                (_, 0) => runs.push((cell(1.0), cell(1.0))),
                (Piece::Infinity, 1) | (Piece::Zero, -1) => infinity = true,
                (Piece::Infinity, _) => runs.push((0, 0)),
                _ => runs.push(run_over(piece.extremes().iter().map(|x| x.powi(exponent)))),
            }
        }
        Self::new(runs, infinity)
    }
}

enum Piece {
    Zero,
    Infinity,
    /// The two extreme members.
    Signed([Exact; 2]),
}

impl Piece {
    fn extremes(&self) -> Vec<Exact> {
        match self {
            Self::Zero => vec![Exact::of(0.0)],
            Self::Infinity => vec![],
            Self::Signed(extremes) => extremes.to_vec(),
        }
    }
}

fn run_over(values: impl Iterator<Item = Exact>) -> (i128, i128) {
    values.map(|value| cell_of(&value)).fold((LAST, -LAST), |(first, last), cell| (first.min(cell), last.max(cell)))
}
