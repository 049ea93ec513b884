//! Runs a kernel on several boxes at once, one in each lane.
//!
//! Each operation rounds exactly as its counterpart on one interval, so the results are the same.
//! The rarer ones go lane by lane.

mod branches;
mod functions;
mod search;

use super::{Evaluator, Machine, Mark, Op, Plain, Search, SearchPrograms, UNKNOWN};
use crate::Interval;
use crate::elementary::quads;
use crate::rounding::Pair;
use crate::rounding::lanes::{Lanes, Wide};

#[derive(Clone, Copy)]
pub(super) struct OnLanes<L>(pub L);

type Value<L> = Wide<<L as Lanes>::Vector>;

#[inline(always)]
fn lane_of<L: Lanes>(mut value: Value<L>, lane: usize) -> Interval {
    Interval(Pair::new(L::numbers(&mut value.negated_inf)[lane], L::numbers(&mut value.sup)[lane]))
}

#[inline(always)]
fn set_lane<L: Lanes>(value: &mut Value<L>, lane: usize, interval: Interval) {
    [L::numbers(&mut value.negated_inf)[lane], L::numbers(&mut value.sup)[lane]] = interval.0.lanes();
}

/// Computes from one lane of each argument.
#[inline(always)]
fn with_lane<L: Lanes>(args: &[Value<L>], lane: usize, compute: &dyn Fn(&[Interval]) -> Interval) -> Interval {
    let (mut few, mut many) = ([Interval::EMPTY; 8], Vec::new());
    let lane_args = few.get_mut(..args.len()).unwrap_or_else(|| {
        many.resize(args.len(), Interval::EMPTY);
        &mut many
    });
    lane_args.iter_mut().zip(args).for_each(|(own, &arg)| *own = lane_of::<L>(arg, lane));
    compute(lane_args)
}

impl<L: Lanes> OnLanes<L> {
    /// Computes each lane from that lane of each argument.
    #[inline(never)]
    fn one_by_one(self, args: &[Value<L>], compute: &dyn Fn(&[Interval]) -> Interval) -> Value<L> {
        let mut result = args[0];
        for lane in 0..L::COUNT {
            set_lane::<L>(&mut result, lane, with_lane::<L>(args, lane, compute));
        }
        result
    }

    #[inline(never)]
    fn apply_one_by_one(self, op: Op, args: &[Value<L>]) -> Value<L> {
        self.one_by_one(args, &|args| op.apply(args))
    }

    #[inline(always)]
    fn any(self, mask: L::Mask) -> bool {
        self.0.bits(mask) != 0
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
        fn $name($machine $(, $argument: $Type)*) -> Value<L> {
            $machine.0.inline(#[inline(always)] || $body)
        }
    )*};
}

impl<L: Lanes> Machine for OnLanes<L> {
    type Value = Value<L>;

    inlined! {
        fn lift(self, value: Interval) {
            let (inf, sup) = value.bounds();
            Wide { negated_inf: self.0.splat(-inf), sup: self.0.splat(sup) }
        }

        fn exp(self, a: Value<L>) {
            self.four_at_a_time(a, quads::exp)
        }

        fn ln(self, a: Value<L>) {
            self.four_at_a_time(a, quads::ln)
        }

        fn sin(self, a: Value<L>) {
            self.four_at_a_time(a, quads::sin)
        }

        fn cos(self, a: Value<L>) {
            self.four_at_a_time(a, quads::cos)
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
            let negated_inf = l.max(by_inf.negated_inf, by_sup.negated_inf);
            let hull = Wide { negated_inf, sup: l.max(by_inf.sup, by_sup.sup) };
            let with_nan = l.bits(l.either_is_nan(by_inf.negated_inf, by_sup.negated_inf))
                | l.bits(l.either_is_nan(by_inf.sup, by_sup.sup));
            // A NaN comes from an empty operand, which leaves the hull empty, or from `0 * ∞`, which is rare.
            let is_plain = with_nan == 0 || with_nan == l.bits(l.either_is_nan(a.sup, b.sup));
            if is_plain { hull } else { self.apply_one_by_one(Op::Mul, &[a, b]) }
        }

        fn scale(self, a: Value<L>, inf: u64, sup: u64) {
            let (l, least, most) = (self.0, self.0.splat(f64::from_bits(inf)), self.0.splat(f64::from_bits(sup)));
            Wide {
                negated_inf: l.mul_up(a.negated_inf, l.select(self.is_negative(a.negated_inf), least, most)),
                sup: l.mul_up(a.sup, l.select(self.is_negative(a.sup), least, most)),
            }
        }

        fn div(self, a: Value<L>, b: Value<L>) {
            let is_plain = self.0.bits(self.excludes_zero(b)) | self.0.bits(self.is_unknown(b)) == L::EVERY_LANE;
            if is_plain { self.div_by_nonzero(a, b) } else { self.apply_one_by_one(Op::Div, &[a, b]) }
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
            let base = if matches!(exponent, -3..=-1) { self.div(self.lift(Interval::ONE), base) } else { base };
            let square = self.times_size(base, base);
            match exponent {
                -1 => base,
                -2 => self.sqr(base),
                -3 | 3 => self.times_size(square, base),
                4 => self.times_size(square, square),
                5 => self.times_size(self.times_size(square, square), base),
                6 => self.times_size(self.times_size(square, base), self.times_size(square, base)),
                _ => self.apply_one_by_one(Op::Powi(exponent), &[a]),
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
            if !self.any(self.is_unknown(known)) {
                return known;
            }
            self.one_by_one(&[&[known], inputs].concat(), &|args| Plain.projective(args[0], form, &args[1..]))
        }
    }

    /// Where the operation is a constant, only its code is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(self, op: Op, args: &[Value<L>]) -> Value<L> {
        let together = match op {
            Op::Apply(function) => self.function(function, args[0]),
            Op::Continuous(function) => self.continuity(function, args[0]),
            _ => self.branching(op, args),
        };
        match together {
            Some(value) => value,
            None => self.apply_one_by_one(op, args),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sin_cos(self, a: Value<L>) -> (Value<L>, Value<L>) {
        self.by_fours(a, quads::sin_cos).into()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search<P: SearchPrograms>(self, search: &Search<'_>, programs: P, inputs: &[Value<L>]) -> Value<L> {
        if const { P::ARE_LARGE } {
            self.one_by_one(inputs, &|inputs| search.range(inputs))
        } else {
            self.0.run(
                #[inline(always)]
                || self.search_together(search, programs, inputs),
            )
        }
    }
}
