//! True values from `dashu-float`, by each function's definition, with enough digits to outlast any cancellation.

use dashu_float::round::mode::HalfEven;
use dashu_float::{Context, FBig};
use interval_core::plan::{Auxiliary, Builtin, Series};

pub type Big = FBig<HalfEven>;

const BITS: usize = 640;
const PRECISE: Context<HalfEven> = Context::new(BITS);

pub fn big(value: f64) -> Big {
    Big::try_from(value + 0.0).unwrap().with_precision(BITS).value()
}

pub fn rough(value: &Big) -> f64 {
    value.to_f64().value()
}

pub fn abs(value: &Big) -> Big {
    if *value < big(0.0) { -value } else { value.clone() }
}

macro_rules! functions {
    ($($name:ident)*) => {$(
        fn $name(x: &Big) -> Big {
            PRECISE.$name(x.repr(), None).unwrap().value()
        }
    )*};
}

functions!(exp ln ln_1p sin cos atan);

fn sqrt(x: &Big) -> Big {
    PRECISE.sqrt(x.repr()).unwrap().value()
}

/// `None` where it is undefined, or too far beyond the doubles to compute.
pub fn value(function: Auxiliary, args: &[Big]) -> Option<Big> {
    let (x, y, zero) = (&args[0], &args[args.len() - 1], big(0.0));
    match function {
        Auxiliary::Tail(series, order) => tail(series, order.into(), x),
        Auxiliary::TimesLn if *x < zero => None,
        Auxiliary::TimesLn | Auxiliary::TimesLnAbs => Some(if *x == zero { zero } else { x * ln(&abs(x)) }),
        Auxiliary::Direction => (*y > zero || (*y == zero && *x != zero)).then(|| x / sqrt(&(x * x + y))),
        Auxiliary::Excess(rounding) => Some(x - big(whole(rounding, rough(x)))),
        Auxiliary::LnOfSum => {
            let (small, large) = if x < y { (x, y) } else { (y, x) };
            // The cut-off changes the value by far less than the least double.
            Some(large + ln_1p(&exp(&(small - large).max(big(-2000.0)))))
        }
    }
}

fn whole(rounding: Builtin, x: f64) -> f64 {
    match rounding {
        Builtin::Floor => x.floor(),
        Builtin::Ceil => x.ceil(),
        Builtin::Round => x.round(),
        Builtin::RoundTiesEven => x.round_ties_even(),
        _ => x.trunc(),
    }
}

fn tail(series: Series, order: u32, z: &Big) -> Option<Big> {
    if series == Series::Erf && *z < big(0.0) {
        return None;
    }
    let is_polynomial = matches!(series, Series::Power(0..20, 1));
    if rough(z).abs() < 1e-7 || is_polynomial {
        return Some((order..order + 24).rev().fold(big(0.0), |rest, n| coefficient(series, n) + rest * z));
    }
    Some((0..order).fold(function(series, z)?, |tail, n| (tail - coefficient(series, n)) / z))
}

fn coefficient(series: Series, n: u32) -> Big {
    let factorial = |n: u32| (1..=n).fold(big(1.0), |product, factor| product * factor);
    let binomial = |top: Big| (0..n).fold(big(1.0), |product, index| product * (&top - index)) / factorial(n);
    let sign = big(if n.is_multiple_of(2) { 1.0 } else { -1.0 });
    match series {
        Series::Exp => big(1.0) / factorial(n),
        Series::Ln1p if n == 0 => big(0.0),
        Series::Ln1p => -sign / n,
        Series::Power(numerator, denominator) => binomial(big(numerator.into()) / denominator),
        Series::Cos => sign / factorial(2 * n),
        Series::Sin => sign / factorial(2 * n + 1),
        Series::Atan => sign / (2 * n + 1),
        Series::Asin => sign * binomial(big(-0.5)) / (2 * n + 1),
        Series::Erf => sign / factorial(n) / (2 * n + 1),
    }
}

fn function(series: Series, z: &Big) -> Option<Big> {
    let (root, base, zero, size) = (sqrt(&abs(z)), z + big(1.0), big(0.0), rough(z));
    let growth = || (size > -1e8).then(|| exp(&root));
    Some(match series {
        Series::Exp => (size < 1e4).then(|| exp(&z.clone().max(big(-1e4))))?,
        Series::Ln1p => (base > zero).then(|| ln(&base))?,
        Series::Power(numerator, denominator) => power(&base, numerator, denominator)?,
        Series::Cos | Series::Sin if size > 1e40 => return None,
        Series::Cos if size > 0.0 => cos(&root),
        Series::Cos => growth().map(|growth| (big(1.0) / &growth + growth) / 2)?,
        Series::Sin if size > 0.0 => sin(&root) / root,
        Series::Sin => growth().map(|growth| (&growth - big(1.0) / &growth) / 2 / &root)?,
        Series::Atan if size > 0.0 => atan(&root) / root,
        Series::Atan => (base > zero).then(|| ln(&((big(1.0) + &root) / (big(1.0) - &root))) / 2 / &root)?,
        Series::Asin if size < 0.0 => ln(&(&root + sqrt(&(big(1.0) - z)))) / root,
        Series::Asin => (*z <= big(1.0)).then(|| atan(&(&root / (sqrt(&(big(1.0) - z)) + 1))) * 2 / &root)?,
        Series::Erf if size > 300.0 => sqrt(&Big::pi(BITS)) / 2 / root,
        // Kummer's series, whose terms are all positive.
        Series::Erf => {
            let terms = 150 + 4 * size as u32;
            exp(&-z) * (1..terms).rev().fold(big(1.0), |rest, n| rest * z * 2 / (2 * n + 1) + 1)
        }
    })
}

fn power(base: &Big, numerator: i32, denominator: u16) -> Option<Big> {
    if *base == big(0.0) {
        return (numerator > 0).then(|| big(0.0));
    }
    let magnitude = exp(&(ln(&abs(base)) * numerator / denominator));
    if *base > big(0.0) {
        return Some(magnitude);
    }
    (denominator == 1).then(|| if numerator % 2 == 0 { magnitude } else { -magnitude })
}
