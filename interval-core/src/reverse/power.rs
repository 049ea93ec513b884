//! The reverses of powers, in the base and in the exponent.

use super::{NONNEGATIVE, unless_only};
use crate::Interval;
use crate::elementary::monotonic::above;

const UP_TO_ONE: Interval = Interval::new(0.0, 1.0);
const FROM_ONE: Interval = Interval::new(1.0, f64::INFINITY);

impl Interval {
    /// Encloses the members of `x` for which [`x.powi(exponent)`](Self::powi) is in `self`: IEEE 1788's `pownRev`.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let cube = Interval::new(-8.0, 27.0);
    /// assert_eq!(cube.powi_rev(3, Interval::ENTIRE), Interval::new(-2.0, 3.0));
    /// ```
    #[inline]
    pub fn powi_rev(self, exponent: i32, x: impl Into<Self>) -> Self {
        let x = x.into();
        match exponent {
            0 if self.contains(1.0) => x,
            0 => Self::EMPTY,
            1 => x.intersection(self),
            2 => self.sqr_rev(x),
            3 => x.intersection(self.cbrt()),
            4 => self.sqrt().sqr_rev(x),
            _ => integer_roots(self, exponent, x),
        }
    }

    /// Encloses the members of `base` for which [`base.pow(y)`](Self::pow) is in `self` for some `y` in `exponent`:
    /// IEEE 1788's `powRev1`.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let bases = Interval::from(16).pow_rev_base(Interval::new(2.0, 4.0), Interval::ENTIRE);
    /// assert_eq!(bases, Interval::new(2.0, 4.0));
    /// ```
    #[inline]
    pub fn pow_rev_base(self, exponent: impl Into<Self>, base: impl Into<Self>) -> Self {
        bases(self, exponent.into(), base.into())
    }

    /// Encloses the members of `exponent` for which [`x.pow(exponent)`](Self::pow) is in `self` for some `x` in
    /// `base`: IEEE 1788's `powRev2`.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let exponents = Interval::from(16).pow_rev_exponent(Interval::new(2.0, 4.0), Interval::ENTIRE);
    /// assert_eq!(exponents, Interval::new(2.0, 4.0));
    /// ```
    #[inline]
    pub fn pow_rev_exponent(self, base: impl Into<Self>, exponent: impl Into<Self>) -> Self {
        exponents(self, base.into(), exponent.into())
    }
}

/// For an exponent other than zero.
fn integer_roots(power: Interval, exponent: i32, x: Interval) -> Interval {
    let magnitudes = |power: Interval| match exponent {
        -1 => above(0.0, power).recip(),
        -2 => power.sqrt().recip(),
        ..0 => roots(above(0.0, power), exponent.into(), exponent.into()),
        _ => roots(power.intersection(NONNEGATIVE), exponent.into(), exponent.into()),
    };
    let positive = magnitudes(power);
    let negative = -if exponent % 2 == 0 { positive } else { magnitudes(-power) };
    // Zero has no negative power.
    let cut = |piece| if exponent < 0 { unless_only(0.0, x.intersection(piece)) } else { x.intersection(piece) };
    cut(positive).hull(cut(negative))
}

/// | base  | exponent | power | solutions            |
/// |-------|----------|-------|----------------------|
/// | 0     | `> 0`    | 0     | 0                    |
/// | `> 0` | 0        | 1     | every such base      |
/// | `> 0` | `≠ 0`    | `> 0` | `power^(1/exponent)` |
fn bases(power: Interval, exponent: Interval, base: Interval) -> Interval {
    let zero = if power.contains(0.0) && exponent.sup() > 0.0 { Interval::ZERO } else { Interval::EMPTY };
    let positive = if power.contains(1.0) && exponent.contains(0.0) {
        above(0.0, base)
    } else {
        let with_sign = |sign: f64| {
            let (near, far) = above(0.0, sign * exponent).bounds();
            let piece = base.intersection(roots(above(0.0, power), near.copysign(sign), far.copysign(sign)));
            // Every power of 1 is 1.
            unless_only(0.0, if power.contains(1.0) { piece } else { unless_only(1.0, piece) })
        };
        with_sign(1.0).hull(with_sign(-1.0))
    };
    positive.hull(base.intersection(zero))
}

/// | base         | exponent | power | solutions            |
/// |--------------|----------|-------|----------------------|
/// | 0            | `> 0`    | 0     | every such exponent  |
/// | 1            | any      | 1     | every exponent       |
/// | `> 0`, `≠ 1` | any      | `> 0` | `ln power / ln base` |
fn exponents(power: Interval, base: Interval, exponent: Interval) -> Interval {
    if power.contains(1.0) && base.contains(1.0) {
        return exponent;
    }
    let of_zero = if power.contains(0.0) && base.contains(0.0) { above(0.0, exponent) } else { Interval::EMPTY };
    let on_side = |side: Interval| {
        let piece = exponent.intersection(power.log(base.intersection(side)));
        // Every zeroth power is 1.
        if power.contains(1.0) { piece } else { unless_only(0.0, piece) }
    };
    of_zero.hull(on_side(UP_TO_ONE)).hull(on_side(FROM_ONE))
}

/// `power^(1/degree)` for a power that is not negative, over degrees of one sign: from the one `near` zero to the
/// `far` one. Both are NaN if there are none.
fn roots(power: Interval, near: f64, far: f64) -> Interval {
    if power.is_empty() || near.is_nan() {
        return Interval::EMPTY;
    }
    // A root is monotonic in the power, and lies furthest from 1 at the degree nearest zero.
    let (inf, sup) = power.bounds();
    root_at(inf, if inf < 1.0 { near } else { far }).hull(root_at(sup, if sup > 1.0 { near } else { far }))
}

/// Encloses `power^(1/degree)`, or its limit where either is zero or infinite. A zero degree has a sign.
fn root_at(power: f64, degree: f64) -> Interval {
    if power == 1.0 || degree.is_infinite() {
        return Interval::ONE;
    }
    let is_above_one = (power > 1.0) == degree.is_sign_positive();
    if power == 0.0 || power.is_infinite() || degree == 0.0 {
        return Interval::from(if is_above_one { f64::INFINITY } else { 0.0 });
    }
    let (power, reciprocal) = (Interval::from(power), Interval::from(degree).recip());
    let head = reciprocal.mid();
    let near_root = power.pow(head);
    if !reciprocal.is_common() || !near_root.is_common() || near_root.contains(0.0) {
        return power.pow(reciprocal);
    }
    if reciprocal.is_singleton() {
        return near_root;
    }
    // An ulp of the exponent can be a thousand of the root. So write `1/degree = head + tail`, which makes the root
    // `near_root · exp(tail · ln power)`.
    let tail = Interval::from(-head).mul_add(degree, 1.0) / degree;
    let root = near_root + near_root * (tail * power.ln()).exp_m1();
    root.intersection(if is_above_one { FROM_ONE } else { UP_TO_ONE })
}
