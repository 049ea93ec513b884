//! Runs a kernel on several boxes at once, one in each lane.
//!
//! Each operation rounds exactly as its counterpart on one interval, so the results are the same.
//! Those that branch, or need a table, go lane by lane.

use super::{Builtin, Evaluator, Machine, Mark, Op, Plain, Search, UNKNOWN};
use crate::Interval;
use crate::rounding::Pair;
use crate::rounding::lanes::{Lanes, Wide};

#[derive(Clone, Copy)]
pub(super) struct OnLanes<L>(pub L);

type Value<L> = Wide<<L as Lanes>::Vector>;

impl<L: Lanes> OnLanes<L> {
    /// Computes each lane from that lane of each argument.
    #[inline(never)]
    fn one_by_one(self, args: &[Value<L>], compute: &dyn Fn(&[Interval]) -> Interval) -> Value<L> {
        let (mut result, mut few, mut many) = (args[0], [Interval::EMPTY; 8], Vec::new());
        let lane_args = few.get_mut(..args.len()).unwrap_or_else(|| {
            many.resize(args.len(), Interval::EMPTY);
            &mut many
        });
        for lane in 0..L::COUNT {
            for (own, &(mut arg)) in lane_args.iter_mut().zip(args) {
                *own = Interval(Pair::new(L::numbers(&mut arg.negated_inf)[lane], L::numbers(&mut arg.sup)[lane]));
            }
            [L::numbers(&mut result.negated_inf)[lane], L::numbers(&mut result.sup)[lane]] =
                compute(lane_args).0.lanes();
        }
        result
    }

    #[inline(always)]
    fn select(self, mask: L::Mask, yes: Value<L>, no: Value<L>) -> Value<L> {
        Wide {
            negated_inf: self.0.select(mask, yes.negated_inf, no.negated_inf),
            sup: self.0.select(mask, yes.sup, no.sup),
        }
    }

    #[inline(always)]
    fn empty_where(self, mask: L::Mask, value: Value<L>) -> Value<L> {
        self.select(mask, self.lift(Interval::EMPTY), value)
    }

    #[inline(always)]
    fn empty_if_reversed(self, a: Value<L>) -> Value<L> {
        self.empty_where(self.0.less(a.sup, self.0.neg(a.negated_inf)), a)
    }

    #[inline(always)]
    fn is_unknown(self, a: Value<L>) -> L::Mask {
        self.0.either_is_nan(a.sup, a.sup)
    }

    #[inline(always)]
    fn is_negative(self, a: L::Vector) -> L::Mask {
        self.0.less(a, self.0.splat(0.0))
    }

    #[inline(always)]
    fn excludes_zero(self, a: Value<L>) -> L::Mask {
        self.is_negative(self.0.min(a.negated_inf, a.sup))
    }

    /// `a` times a number whose sign is `negative` and whose size is `size`.
    #[inline(always)]
    fn scaled(self, a: Value<L>, negative: L::Mask, size: L::Vector) -> Value<L> {
        let oriented = self.select(negative, Machine::neg(self, a), a);
        Wide { negated_inf: self.0.mul_up(oriented.negated_inf, size), sup: self.0.mul_up(oriented.sup, size) }
    }

    #[inline(always)]
    fn div_by_nonzero(self, a: Value<L>, b: Value<L>) -> Value<L> {
        let (l, a) = (self.0, self.select(self.is_negative(b.sup), Machine::neg(self, a), a));
        let ends = (l.abs(b.negated_inf), l.abs(b.sup));
        let (least, most) = (l.min(ends.0, ends.1), l.max(ends.0, ends.1));
        Wide {
            negated_inf: l.div_up(a.negated_inf, l.select(self.is_negative(a.negated_inf), most, least)),
            sup: l.div_up(a.sup, l.select(self.is_negative(a.sup), most, least)),
        }
    }

    /// `a * |b|` in each bound: one step of a power.
    #[inline(always)]
    fn times_size(self, a: Value<L>, b: Value<L>) -> Value<L> {
        let l = self.0;
        Wide { negated_inf: l.mul_up(a.negated_inf, l.abs(b.negated_inf)), sup: l.mul_up(a.sup, l.abs(b.sup)) }
    }

    #[inline(always)]
    fn hull_or_unknown(self, a: Value<L>, b: Value<L>) -> Value<L> {
        let hull = Wide { negated_inf: self.0.max(a.negated_inf, b.negated_inf), sup: self.0.max(a.sup, b.sup) };
        self.empty_where(self.0.either_is_nan(a.sup, b.sup), hull)
    }
}

macro_rules! inlined {
    ($(fn $name:ident($machine:ident $(, $argument:ident: $Type:ty)*) $body:block)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name($machine $(, $argument: $Type)*) -> Value<L> $body
    )*};
}

impl<L: Lanes> Machine for OnLanes<L> {
    type Value = Value<L>;

    inlined! {
        fn lift(self, value: Interval) {
            let (inf, sup) = value.bounds();
            Wide { negated_inf: self.0.splat(-inf), sup: self.0.splat(sup) }
        }

        fn apply(self, op: Op, args: &[Value<L>]) {
            let (l, a) = (self.0, args[0]);
            match op {
                Op::Hull => {
                    let hull = Wide { negated_inf: l.max(a.negated_inf, args[1].negated_inf), sup: l.max(a.sup, args[1].sup) };
                    self.select(self.is_unknown(args[1]), a, hull)
                }
                Op::Continuous(Builtin::Sqrt) => {
                    let unless_unknown = self.empty_where(self.is_unknown(a), self.lift(Interval::ZERO));
                    self.empty_where(l.less(l.splat(0.0), a.negated_inf), unless_unknown)
                }
                _ => self.one_by_one(args, &|args| op.apply(args)),
            }
        }

        fn add(self, a: Value<L>, b: Value<L>) {
            Wide { negated_inf: self.0.add_up(a.negated_inf, b.negated_inf), sup: self.0.add_up(a.sup, b.sup) }
        }

        fn sub(self, a: Value<L>, b: Value<L>) {
            self.add(a, self.neg(b))
        }

        fn neg(self, a: Value<L>) {
            Wide { negated_inf: a.sup, sup: a.negated_inf }
        }

        fn mul(self, a: Value<L>, b: Value<L>) {
            let l = self.0;
            let by_inf = self.scaled(self.neg(a), self.is_negative(b.negated_inf), l.abs(b.negated_inf));
            let by_sup = self.scaled(a, self.is_negative(b.sup), l.abs(b.sup));
            // A NaN comes from an empty operand or from `0 * ∞`, and both are rare.
            let hull = Wide { negated_inf: l.max(by_inf.negated_inf, by_sup.negated_inf), sup: l.max(by_inf.sup, by_sup.sup) };
            let (low, high) = (l.either_is_nan(by_inf.negated_inf, by_sup.negated_inf), l.either_is_nan(by_inf.sup, by_sup.sup));
            if l.any(low) | l.any(high) { self.apply(Op::Mul, &[a, b]) } else { hull }
        }

        fn scale(self, a: Value<L>, inf: u64, sup: u64) {
            let (l, least, most) = (self.0, self.0.splat(f64::from_bits(inf)), self.0.splat(f64::from_bits(sup)));
            Wide {
                negated_inf: l.mul_up(a.negated_inf, l.select(self.is_negative(a.negated_inf), least, most)),
                sup: l.mul_up(a.sup, l.select(self.is_negative(a.sup), least, most)),
            }
        }

        fn div(self, a: Value<L>, b: Value<L>) {
            if self.0.all(self.excludes_zero(b)) { self.div_by_nonzero(a, b) } else { self.apply(Op::Div, &[a, b]) }
        }

        fn quot(self, a: Value<L>, b: Value<L>) {
            self.guard(self.div_by_nonzero(a, b), b)
        }

        fn guard(self, a: Value<L>, b: Value<L>) {
            self.select(self.excludes_zero(b), a, self.lift(UNKNOWN))
        }

        fn within(self, a: Value<L>, b: Value<L>) {
            self.empty_if_reversed(Wide { negated_inf: self.0.min(a.negated_inf, b.negated_inf), sup: self.0.min(a.sup, b.sup) })
        }

        fn meet(self, a: Value<L>, b: Value<L>) {
            self.select(self.is_unknown(b), a, self.within(a, b))
        }

        fn or_entire(self, a: Value<L>) {
            self.select(self.is_unknown(a), self.lift(Interval::ENTIRE), a)
        }

        fn lower_end(self, a: Value<L>) {
            self.neg(self.upper_end(self.neg(a)))
        }

        fn upper_end(self, a: Value<L>) {
            let l = self.0;
            let end = l.select(l.less(l.splat(f64::MAX), a.sup), l.max(l.neg(a.negated_inf), l.splat(0.0)), a.sup);
            Wide { negated_inf: l.neg(end), sup: end }
        }

        fn abs(self, a: Value<L>) {
            let l = self.0;
            Wide { negated_inf: l.min(l.splat(0.0), l.min(a.negated_inf, a.sup)), sup: l.max(a.negated_inf, a.sup) }
        }

        fn max(self, a: Value<L>, b: Value<L>) {
            let larger = Wide { negated_inf: self.0.min(a.negated_inf, b.negated_inf), sup: self.0.max(a.sup, b.sup) };
            self.empty_where(self.0.either_is_nan(a.sup, b.sup), larger)
        }

        fn min(self, a: Value<L>, b: Value<L>) {
            self.neg(self.max(self.neg(a), self.neg(b)))
        }

        fn sqrt(self, a: Value<L>) {
            let l = self.0;
            let inf = l.abs(l.min(l.splat(0.0), a.negated_inf));
            self.empty_where(self.is_negative(a.sup), l.sqrt_outward(inf, l.abs(a.sup)))
        }

        fn sqr(self, a: Value<L>) {
            let size = self.abs(a);
            self.times_size(size, size)
        }

        fn powi(self, a: Value<L>, exponent: i32) {
            let base = if exponent % 2 == 0 { self.abs(a) } else { a };
            let square = self.times_size(base, base);
            match exponent {
                3 => self.times_size(square, base),
                4 => self.times_size(square, square),
                5 => self.times_size(self.times_size(square, square), base),
                6 => self.times_size(self.times_size(square, base), self.times_size(square, base)),
                _ => self.apply(Op::Powi(exponent), &[a]),
            }
        }

        fn turning(self, marks: &[Mark], values: [Value<L>; 3]) {
            let ([x, at_lower_end, at_upper_end], l) = (values, self.0);
            let mut range = self.hull_or_unknown(at_lower_end, at_upper_end);
            for mark in marks {
                let place = self.lift(mark.place);
                let touched = self.hull_or_unknown(range, self.lift(mark.value));
                let touched = self.select(l.less(x.sup, l.neg(place.negated_inf)), range, touched);
                range = self.select(l.less(x.negated_inf, l.neg(place.sup)), range, touched);
            }
            range
        }

        fn projective(self, known: Value<L>, form: Evaluator<'_>, inputs: &[Value<L>]) {
            if !self.0.any(self.is_unknown(known)) {
                return known;
            }
            self.one_by_one(&[&[known], inputs].concat(), &|args| Plain.projective(args[0], form, &args[1..]))
        }

        fn search(self, search: &Search<'_>, inputs: &[Value<L>]) {
            self.one_by_one(inputs, &|inputs| Plain.search(search, inputs))
        }
    }
}
