//! The operations on planes.

use super::{Plane, ROUNDING, UNDERFLOW, each, functions};
use crate::Interval;
use crate::plan::{Builtin, Machine, Op, Regularity};

/// The machine for [`Plane`]s with `S` slopes.
#[derive(Clone, Copy)]
pub struct OnPlanes<const S: usize>;

impl<const S: usize> Plane<S> {
    /// A function that is within `error` of `value + slope·(self - centre)`.
    #[inline(always)]
    fn through(self, value: f64, slope: f64, error: f64) -> Self {
        let size = value.abs() + slope.abs() * self.reach() + error;
        let radius = slope.abs() * self.radius + error + (ROUNDING * size + UNDERFLOW);
        Self { slopes: each(|slot| slope * self.slopes[slot]), centre: value, radius, size: size + UNDERFLOW }
    }

    /// The reach, or more, if the values keep well away from zero. Otherwise NaN.
    #[inline(always)]
    fn reach_beside_zero(self) -> f64 {
        let reach = self.reach() * (1.0 + ROUNDING);
        let is_moderate = (1e-60..1e60).contains(&self.centre.abs());
        if is_moderate && reach < 0.75 * self.centre.abs() { reach } else { f64::NAN }
    }

    /// `1/(c + d) = 1/c - d/c² + d²/(c²·(c + d))`, and the last term has the sign of `c`.
    #[inline(always)]
    fn recip(self) -> Self {
        let (value, reach) = (self.centre.recip(), self.reach_beside_zero());
        let half_gap = 0.5 * (reach * value) * (reach * value) / (self.centre.abs() - reach);
        self.through(value + half_gap.copysign(value), -value * value, half_gap)
    }

    /// A sine or cosine with this value and slope. Its second derivative is its own negation.
    #[inline(always)]
    fn wave(self, value: f64, slope: f64) -> Self {
        let reach = self.reach();
        let of_series = functions::ERROR * (1.0 + self.centre.abs()) * (1.0 + reach);
        let half_gap = 0.25 * reach * reach * value;
        let error = half_gap.abs() + reach * reach * reach / 6.0 + of_series * (1.0 + reach);
        if self.centre.abs() < 1e6 { self.through(value - half_gap, slope, error) } else { Self::UNKNOWN }
    }

    /// For `|d| ≤ 1`, `exp d - 1 - d` lies between 0 and `d²·(1 + |d|/2)/2`.
    #[inline(always)]
    fn exp(self) -> Self {
        let (value, reach) = (functions::exp(self.centre), self.reach());
        if reach > 1.0 {
            return OnPlanes::by_intervals(Op::Apply(Builtin::Exp), &[self]);
        }
        let half_gap = 0.25 * value * reach * reach * (1.0 + 0.5 * reach);
        self.through(value + half_gap, value, half_gap + 3.0 * value * functions::ERROR * (1.0 + self.centre.abs()))
    }
}

impl<const S: usize> OnPlanes<S> {
    /// Any operation that is continuous on the ranges: by the mean-value theorem if it has one argument that varies,
    /// and otherwise as a level.
    #[inline(never)]
    fn by_intervals(op: Op, args: &[Plane<S>]) -> Plane<S> {
        let room: [_; 3] = std::array::from_fn(|index| args[index.min(args.len() - 1)].range());
        let ranges = &room[..args.len()];
        if op.regularity(ranges) != Regularity::Continuous {
            return Plane::UNKNOWN;
        }
        let (range, first) = (op.apply(ranges), args[0]);
        let level = Plane::level(range);
        let Op::Apply(function) = op else { return level };
        if args[1..].iter().any(|arg| arg.tilt() > 0.0) || first.tilt() == 0.0 {
            return level;
        }
        let at_centre = Plane::<S>::level(function.apply(&[first.centre.into(), room[1], room[2]]));
        let slopes = Plane::<S>::level(crate::plan::slope(function, 0, ranges, range));
        let tilted = first.through(at_centre.centre, slopes.centre, at_centre.radius + slopes.radius * first.reach());
        if tilted.radius < level.radius { tilted } else { level }
    }
}

macro_rules! inlined {
    ($(fn $name:ident($machine:ident $(, $argument:ident: $Type:ty)*) $body:block)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name($machine $(, $argument: $Type)*) -> Plane<S> $body
    )*};
}

impl<const S: usize> Machine for OnPlanes<S> {
    type Value = Plane<S>;

    fn enclosure(self, value: Plane<S>) -> Interval {
        crate::plan::Plain.or_entire(value.range())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sin_cos(self, a: Plane<S>) -> (Plane<S>, Plane<S>) {
        let [sine, cosine] = each(|quarter_turns| functions::sine(a.centre, quarter_turns as f64));
        (a.wave(sine, cosine), a.wave(cosine, -sine))
    }

    inlined! {
        fn lift(self, value: Interval) {
            Plane::level(value)
        }

        fn apply(self, op: Op, args: &[Plane<S>]) {
            let a = args[0];
            match op {
                Op::Apply(Builtin::Sin) => self.sin_cos(a).0,
                Op::Apply(Builtin::Cos) => self.sin_cos(a).1,
                Op::Apply(Builtin::Exp) => a.exp(),
                Op::Apply(Builtin::MulAdd) => self.add(self.mul(a, args[1]), args[2]),
                Op::Apply(Builtin::Hypot) => self.sqrt(self.add(self.sqr(a), self.sqr(args[1]))),
                Op::Select if a.extremes().least[0] >= 0.5 => args[1],
                Op::Select if a.extremes().greatest[1] < 0.5 => args[2],
                Op::Select => Plane::UNKNOWN,
                Op::IfOrdered if self.sub(args[2], args[1]).extremes().least[0] >= 0.0 => a,
                _ => Self::by_intervals(op, args),
            }
        }

        fn add(self, a: Plane<S>, b: Plane<S>) {
            let (slopes, size) = (each(|slot| a.slopes[slot] + b.slopes[slot]), a.size + b.size);
            Plane { slopes, centre: a.centre + b.centre, radius: a.radius + b.radius + ROUNDING * size, size }
        }

        fn sub(self, a: Plane<S>, b: Plane<S>) {
            self.add(a, self.neg(b))
        }

        fn neg(self, a: Plane<S>) {
            Plane { slopes: each(|slot| -a.slopes[slot]), centre: -a.centre, ..a }
        }

        fn mul(self, a: Plane<S>, b: Plane<S>) {
            let (reach_of_a, reach_of_b) = (a.reach(), b.reach());
            let size = (a.centre.abs() + reach_of_a) * (b.centre.abs() + reach_of_b) + UNDERFLOW;
            let radius = a.centre.abs() * b.radius + b.centre.abs() * a.radius + reach_of_a * reach_of_b;
            let slopes = each(|slot| a.centre * b.slopes[slot] + b.centre * a.slopes[slot]);
            Plane { slopes, centre: a.centre * b.centre, radius: radius + ROUNDING * size, size }
        }

        fn scale(self, a: Plane<S>, inf: u64, sup: u64) {
            let (least, most) = (f64::from_bits(inf), f64::from_bits(sup));
            let size = most * a.size + UNDERFLOW;
            let radius = most * a.radius + (ROUNDING + (most - least) / most) * size;
            Plane { slopes: each(|slot| most * a.slopes[slot]), centre: most * a.centre, radius, size }
        }

        fn div(self, a: Plane<S>, b: Plane<S>) {
            self.mul(a, b.recip())
        }

        // `(c + d)² = c² + 2c·d + d²`, and the last term is not negative.
        fn sqr(self, a: Plane<S>) {
            let half_gap = 0.5 * a.reach() * a.reach();
            a.through(a.centre * a.centre + half_gap, 2.0 * a.centre, half_gap)
        }

        fn powi(self, a: Plane<S>, exponent: i32) {
            if exponent == 0 {
                return Self::by_intervals(Op::Powi(0), &[a]);
            }
            let (mut power, count) = (a, exponent.unsigned_abs());
            for bit in (0..count.ilog2()).rev() {
                power = self.sqr(power);
                if count >> bit & 1 == 1 {
                    power = self.mul(power, a);
                }
            }
            if exponent < 0 { power.recip() } else { power }
        }

        // `√(c + d) = √c + d/(2√c) - d²/(2√c·(√c + √(c + d))²)`, and that square is at least `4·(c - |d|)`.
        fn sqrt(self, a: Plane<S>) {
            let (root, reach) = (a.centre.sqrt(), a.reach_beside_zero());
            let half_gap = reach * reach / (16.0 * root * (a.centre - reach));
            a.through(root - half_gap, 0.5 / root, half_gap)
        }

        fn abs(self, a: Plane<S>) {
            self.max(a, self.neg(a))
        }

        fn min(self, a: Plane<S>, b: Plane<S>) {
            self.neg(self.max(self.neg(a), self.neg(b)))
        }

        // Where either may be the larger, that is their mean plus half their distance.
        fn max(self, a: Plane<S>, b: Plane<S>) {
            let excess = self.sub(a, b).extremes();
            let (least, most) = (excess.least[0], excess.greatest[1]);
            if least >= 0.0 {
                a
            } else if most <= 0.0 {
                b
            } else {
                let (sum, distance) = (self.add(a, b), if most > -least { most } else { -least });
                sum.through(0.5 * sum.centre + 0.25 * distance, 0.5, 0.25 * distance + ROUNDING * sum.size)
            }
        }
    }
}
