//! The error function and its complement, which `dashu-float` lacks, from their series.

use super::functions::{apply, from_float};
use super::{Real, magnitude, power_of_two, rational};
use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use dashu_int::IBig;
use dashu_ratio::RBig;
use interval_core::plan::Builtin;
use std::sync::LazyLock;

/// From here on the asymptotic series reaches 200 bits. Before it, `1 - erf` loses at most 213.
const TAIL: f64 = 12.0;
/// From here on `erfc x < exp(-x²) < 2^-2300`.
const FAR: f64 = 40.0;
/// The series are summed in integers, with this many bits after the point.
const BITS: usize = 704;

static RECIP_SQRT_PI: LazyLock<Real> = LazyLock::new(|| {
    let pi = from_float(FBig::<HalfEven>::pi(BITS).repr()) * power_of_two(2 * BITS as isize);
    from_units((IBig::ONE << (2 * BITS)) / pi.floor().nth_root(2), 8)
});

pub fn erf(x: &Real) -> Option<Real> {
    Some(Real { low: erf_at(&x.low)?.low, high: erf_at(&x.high)?.high })
}

pub fn erfc(x: &Real) -> Option<Real> {
    Some(Real { low: erfc_at(&x.high)?.low, high: erfc_at(&x.low)?.high })
}

fn erf_at(x: &RBig) -> Option<Real> {
    if *x < RBig::ZERO {
        Some(erf_at(&-x)?.negated())
    } else if *x < rational(TAIL) {
        Some(maclaurin(x))
    } else {
        Some(Real::from(1.0).minus(&asymptotic(x)?))
    }
}

fn erfc_at(x: &RBig) -> Option<Real> {
    if *x < rational(TAIL) { Some(Real::from(1.0).minus(&erf_at(x)?)) } else { asymptotic(x) }
}

fn in_units(value: &RBig) -> IBig {
    (value * power_of_two(BITS as isize)).floor()
}

/// The number within `2^doubted_bits` units of `units`.
fn from_units(units: IBig, doubted_bits: usize) -> Real {
    let end = |side: IBig| RBig::from(&units + (side << doubted_bits)) * power_of_two(-(BITS as isize));
    Real { low: end(IBig::NEG_ONE), high: end(IBig::ONE) }
}

/// `erf x = 2x/√π · Σ (-x²)ⁿ / (n!·(2n + 1))`.
fn maclaurin(x: &RBig) -> Real {
    let (square, mut power, mut sum, mut n) = (in_units(&(x * x)), IBig::ONE << BITS, IBig::ZERO, 0);
    while !power.is_zero() {
        sum += &power / (2 * n + 1) * if n % 2 == 0 { 1 } else { -1 };
        n += 1;
        power = ((power * &square) >> BITS) / n;
    }
    // Each of the fewer than 2^11 terms drops a few units, which grow at most `exp(x²) < 2^208` times.
    from_units(sum, 224).times(&(x + x).into()).times(&RECIP_SQRT_PI)
}

/// `erfc x = exp(-x²)/(x√π) · Σ (2n - 1)!! / (-2x²)ⁿ`, where the error is less than the first term left out.
fn asymptotic(x: &RBig) -> Option<Real> {
    if *x >= rational(FAR) {
        return Some(Real { low: RBig::ZERO, high: power_of_two(-2300) });
    }
    let square = x * x;
    let (ratio, mut term, mut sum) = (in_units(&(rational(0.5) / &square)), IBig::ONE << BITS, IBig::ZERO);
    // The terms fall while `n ≤ x²`.
    for n in 0..(TAIL * TAIL) as i32 {
        sum += &term * if n % 2 == 0 { 1 } else { -1 };
        term = (term * &ratio * (2 * n + 1)) >> BITS;
    }
    // The roundings cost fewer than 2^16 units.
    let doubted_bits = magnitude(&term.into()).max(16) as usize + 2;
    let bell = apply(Builtin::Exp, &[(-square).into()])?;
    from_units(sum, doubted_bits).times(&bell).times(&RECIP_SQRT_PI).over(&x.clone().into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_series_agree() {
        let x = rational(TAIL);
        let ratio = Real::from(1.0).minus(&maclaurin(&x)).over(&asymptotic(&x).unwrap()).unwrap();
        assert!(ratio.agrees_with(&1.0.into()), "{ratio:?}");
    }
}
