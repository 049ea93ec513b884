//! The operations on planes.
//!
//! In the formulas, an operand is its centre `c` plus a distance `d` of at most its reach. A curved function leaves its
//! tangent on one side only, so the line is moved by half of that gap, and the other half is the error.

use super::{Plane, ROUNDING, UNDERFLOW, array_of, functions};
use crate::Interval;
use crate::plan::{Builtin, Machine, Op, Regularity};

/// The machine for [`Plane`]s with `S` slopes.
#[derive(Clone, Copy)]
pub struct OnPlanes<const S: usize>;

impl<const S: usize> Plane<S> {
    /// The plane of `f(self)`, for an `f` that is within `error` of `value + slope·(x - centre)` for each value `x`.
    #[inline(always)]
    fn mapped_by_line(self, value: f64, slope: f64, error: f64) -> Self {
        let size = value.abs() + slope.abs() * self.reach() + error;
        let radius = slope.abs() * self.radius + error + (ROUNDING * size + UNDERFLOW);
        Self { slopes: array_of(|slot| slope * self.slopes[slot]), centre: value, radius, size: size + UNDERFLOW }
    }

    /// The reach, or more, if the values keep well away from zero. Otherwise NaN, which makes the result unknown.
    #[inline(always)]
    fn reach_beside_zero(self) -> f64 {
        let reach = self.reach() * (1.0 + ROUNDING);
        // So that the square of the reciprocal neither overflows nor vanishes.
        let is_moderate = (1e-60..1e60).contains(&self.centre.abs());
        if is_moderate && reach < 0.75 * self.centre.abs() { reach } else { f64::NAN }
    }

    /// `1/(c + d) = 1/c - d/c² + d²/(c²·(c + d))`, and the last term has the sign of `c`.
    #[inline(always)]
    fn recip(self) -> Self {
        let (value, reach) = (self.centre.recip(), self.reach_beside_zero());
        let half_gap = 0.5 * (reach * value) * (reach * value) / (self.centre.abs() - reach);
        self.mapped_by_line(value + half_gap.copysign(value), -value * value, half_gap)
    }

    /// A sine or cosine with about this value and slope at the centre. It is `value + slope·d - value·d²/2` within
    /// `|d|³/6`, and an error in the value and the slope counts less than `(1 + |d|)²` times.
    #[inline(always)]
    fn sinusoid(self, value: f64, slope: f64) -> Self {
        let reach = self.reach();
        let of_series = functions::ERROR * (1.0 + self.centre.abs()) * (1.0 + reach);
        let half_gap = 0.25 * reach * reach * value;
        let error = half_gap.abs() + reach * reach * reach / 6.0 + of_series * (1.0 + reach);
        if self.centre.abs() < 1e6 { self.mapped_by_line(value - half_gap, slope, error) } else { Self::UNKNOWN }
    }

    /// For `|d| ≤ 1`, `exp d - 1 - d` lies between 0 and `d²·(1 + |d|/2)/2`. An error in the value counts
    /// `exp d` times, which is less than 3.
    #[inline(always)]
    fn exp(self) -> Self {
        let (value, reach) = (functions::exp(self.centre), self.reach());
        if reach > 1.0 {
            return OnPlanes::by_intervals(Op::Apply(Builtin::Exp), &[self]);
        }
        let half_gap = 0.25 * value * reach * reach * (1.0 + 0.5 * reach);
        self.mapped_by_line(
            value + half_gap,
            value,
            half_gap + 3.0 * value * functions::ERROR * (1.0 + self.centre.abs()),
        )
    }
}

impl<const S: usize> OnPlanes<S> {
    /// Any operation that is continuous on the ranges: by the mean-value theorem if it has one argument that varies,
    /// and otherwise as a level.
    #[inline(never)]
    fn by_intervals(op: Op, args: &[Plane<S>]) -> Plane<S> {
        let padded: [_; 3] = std::array::from_fn(|index| args[index.min(args.len() - 1)].range());
        let ranges = &padded[..args.len()];
        // An unknown argument has an empty range, on which nothing is continuous.
        if op.regularity(ranges) != Regularity::Continuous {
            return Plane::UNKNOWN;
        }
        let (range, first) = (op.apply(ranges), args[0]);
        let level = Plane::level(range);
        let Op::Apply(function) = op else { return level };
        if args[1..].iter().any(|arg| arg.tilt() > 0.0) || first.tilt() == 0.0 {
            return level;
        }
        let at_centre = Plane::<S>::level(function.apply(&[first.centre.into(), padded[1], padded[2]]));
        let slopes = Plane::<S>::level(crate::plan::slope(function, 0, ranges, range));
        let tilted =
            first.mapped_by_line(at_centre.centre, slopes.centre, at_centre.radius + slopes.radius * first.reach());
        if tilted.radius < level.radius { tilted } else { level }
    }
}

impl<const S: usize> Machine for OnPlanes<S> {
    type Value = Plane<S>;

    fn enclosure(self, value: Plane<S>) -> Interval {
        crate::plan::Plain.or_entire(value.range())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sin_cos(self, a: Plane<S>) -> (Plane<S>, Plane<S>) {
        let [sine, cosine] = array_of(|quarter_turns| functions::sine(a.centre, quarter_turns as f64));
        (a.sinusoid(sine, cosine), a.sinusoid(cosine, -sine))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lift(self, value: Interval) -> Plane<S> {
        Plane::level(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(self, op: Op, args: &[Plane<S>]) -> Plane<S> {
        let a = args[0];
        match op {
            Op::Apply(Builtin::Sin) => self.sin_cos(a).0,
            Op::Apply(Builtin::Cos) => self.sin_cos(a).1,
            Op::Apply(Builtin::Exp) => a.exp(),
            Op::Apply(Builtin::MulAdd) => self.add(self.mul(a, args[1]), args[2]),
            Op::Apply(Builtin::Hypot) => self.sqrt(self.add(self.sqr(a), self.sqr(args[1]))),
            // A truth value is 0 or 1.
            Op::Select if a.extremes().least.inf >= 0.5 => args[1],
            Op::Select if a.extremes().greatest.sup < 0.5 => args[2],
            Op::Select => Plane::UNKNOWN,
            Op::IfOrdered if self.sub(args[2], args[1]).extremes().least.inf >= 0.0 => a,
            _ => Self::by_intervals(op, args),
        }
    }

    // A sum loses nothing to underflow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(self, a: Plane<S>, b: Plane<S>) -> Plane<S> {
        let (slopes, size) = (array_of(|slot| a.slopes[slot] + b.slopes[slot]), a.size + b.size);
        Plane { slopes, centre: a.centre + b.centre, radius: a.radius + b.radius + ROUNDING * size, size }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub(self, a: Plane<S>, b: Plane<S>) -> Plane<S> {
        self.add(a, self.neg(b))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg(self, a: Plane<S>) -> Plane<S> {
        Plane { slopes: array_of(|slot| -a.slopes[slot]), centre: -a.centre, ..a }
    }

    // `(c + d)·(e + f) = c·e + c·f + e·d + d·f`. The middle terms give the slopes, and `d·f` goes to the radius.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul(self, a: Plane<S>, b: Plane<S>) -> Plane<S> {
        let (reach_of_a, reach_of_b) = (a.reach(), b.reach());
        let size = (a.centre.abs() + reach_of_a) * (b.centre.abs() + reach_of_b) + UNDERFLOW;
        let radius = a.centre.abs() * b.radius + b.centre.abs() * a.radius + reach_of_a * reach_of_b;
        let slopes = array_of(|slot| a.centre * b.slopes[slot] + b.centre * a.slopes[slot]);
        Plane { slopes, centre: a.centre * b.centre, radius: radius + ROUNDING * size, size }
    }

    // It multiplies by the greatest factor. Any other changes the product by at most `(most - least)·a.size`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scale(self, a: Plane<S>, inf: u64, sup: u64) -> Plane<S> {
        let (least, most) = (f64::from_bits(inf), f64::from_bits(sup));
        let size = most * a.size + UNDERFLOW;
        let radius = most * a.radius + (ROUNDING + (most - least) / most) * size;
        Plane { slopes: array_of(|slot| most * a.slopes[slot]), centre: most * a.centre, radius, size }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn div(self, a: Plane<S>, b: Plane<S>) -> Plane<S> {
        self.mul(a, b.recip())
    }

    // `(c + d)² = c² + 2c·d + d²`, and the last term is not negative.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sqr(self, a: Plane<S>) -> Plane<S> {
        let half_gap = 0.5 * a.reach() * a.reach();
        a.mapped_by_line(a.centre * a.centre + half_gap, 2.0 * a.centre, half_gap)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn powi(self, a: Plane<S>, exponent: i32) -> Plane<S> {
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sqrt(self, a: Plane<S>) -> Plane<S> {
        let (root, reach) = (a.centre.sqrt(), a.reach_beside_zero());
        let half_gap = reach * reach / (16.0 * root * (a.centre - reach));
        a.mapped_by_line(root - half_gap, 0.5 / root, half_gap)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn abs(self, a: Plane<S>) -> Plane<S> {
        self.max(a, self.neg(a))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn min(self, a: Plane<S>, b: Plane<S>) -> Plane<S> {
        self.neg(self.max(self.neg(a), self.neg(b)))
    }

    // Where either may be the larger, that is their mean plus half their distance. So it is too if one is unknown,
    // which makes the result so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn max(self, a: Plane<S>, b: Plane<S>) -> Plane<S> {
        let excess = self.sub(a, b).extremes();
        let (least, most) = (excess.least.inf, excess.greatest.sup);
        if least >= 0.0 {
            a
        } else if most <= 0.0 {
            b
        } else {
            let (sum, distance) = (self.add(a, b), if most > -least { most } else { -least });
            sum.mapped_by_line(0.5 * sum.centre + 0.25 * distance, 0.5, 0.25 * distance + ROUNDING * sum.size)
        }
    }
}
