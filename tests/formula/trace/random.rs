//! Random generic programs, against the same code on `f64`.

use super::{Random, at, nearly_contains};
use num_traits::Float;
use std::cell::Cell;
use std::cmp::Ordering;
use tight_interval::{Formula, Interval, TraceError};

const VARIABLES: usize = 3;

/// Changes a register, from two registers and a constant.
#[derive(Debug)]
struct Step {
    kind: usize,
    registers: [usize; 3],
    constant: f64,
}

impl Step {
    fn random(random: &mut Random) -> Self {
        Self {
            kind: random.below(24),
            registers: [(); 3].map(|()| random.below(VARIABLES)),
            constant: random.quarter(),
        }
    }

    /// Each of these is exact on short binary fractions, so floats take the branches that the reals take.
    fn run<T: Float>(&self, registers: &mut [T]) -> Option<()> {
        let [target, first, second] = self.registers;
        let (old, a, b, c) = (registers[target], registers[first], registers[second], T::from(self.constant)?);
        let pick = |condition, then, otherwise| if condition { then } else { otherwise };
        registers[target] = match self.kind {
            0 | 1 => a + b,
            2 => a - b,
            3 | 4 => a * b,
            5 => a * c + old,
            6 => a.abs() - c,
            7 => a.max(b).min(c),
            8 => (a + c).floor(),
            9 => a % T::from(2)?,
            10 => pick(a < b, a, b),
            11 => pick(a <= c, old + b, old),
            12 => pick(a > c, a * b, c - a),
            13 => pick(a == b, c, old),
            14 => pick(a != c && b >= a, -old, b),
            15 => pick(a.is_sign_negative(), b, c),
            16 => pick(a < c, T::one(), T::zero()),
            17 => match a.partial_cmp(&b)? {
                Ordering::Less => old - c,
                Ordering::Equal => b,
                Ordering::Greater => old * c,
            },
            18 => (a + b < c + T::from(3)?).then_some(old)?,
            19 => pick(a.sqrt().is_nan(), c, old),
            20 => pick((old / a).is_finite(), b, c),
            21 => [a, b, c].into_iter().fold(T::neg_infinity(), T::max),
            22 => a.copysign(b),
            _ if a > b => {
                registers[first] = b;
                a
            }
            _ => old,
        };
        Some(())
    }
}

fn run<T: Float>(steps: &[Step], point: &[T], inspect: impl Fn(T)) -> Option<T> {
    let mut registers = point.to_vec();
    for step in steps {
        step.run(&mut registers)?;
        registers.iter().copied().for_each(&inspect);
    }
    Some(registers[0] + registers[1] * registers[2])
}

/// `None` if it fails, or if a register grows so long that floats may round.
fn on_doubles(steps: &[Step], point: &[f64]) -> Option<f64> {
    let is_short = Cell::new(true);
    let result = run(steps, point, |x| is_short.set(is_short.get() && x.abs() < 4096.0 && (x * 4096.0).fract() == 0.0));
    result.filter(|_| is_short.get())
}

#[test]
fn bounds_hold_what_floats_compute() {
    let count = std::env::var("TRACE_PROGRAMS").map_or(150, |count| count.parse().unwrap());
    let mut checked = 0;
    for seed in 0..count {
        let mut random = Random(seed);
        let steps: Vec<_> = (0..2 + random.below(7)).map(|_| Step::random(&mut random)).collect();
        let formula = match Formula::trace(VARIABLES, |v| run(&steps, v, |_| ())) {
            Ok(formula) => Some(formula),
            Err(TraceError::NowhereDefined { .. }) => None,
            Err(error) => panic!("{error}: {steps:?}"),
        };
        let is_single_valued = !steps.iter().any(|step| [15, 19, 20, 22].contains(&step.kind));
        for _ in 0..40 {
            let point = [(); VARIABLES].map(|()| random.quarter());
            let Some(value) = on_doubles(&steps, &point) else { continue };
            let formula = formula.as_ref().expect("it has a value");
            let sides = point.map(|x| Interval::new(x - random.below(3) as f64, x + random.below(3) as f64 / 4.0));
            let (on_point, on_box) = (at(formula, &point), formula.enclose(&sides));
            assert!(on_point.contains(value) && on_box.contains(value), "seed {seed} on {sides:?} at {point:?}");
            assert!(!is_single_valued || on_point.is_singleton(), "seed {seed} gives {on_point} at {point:?}");
            checked += 1;
        }
    }
    assert!(checked > 20 * count);
}

#[test]
fn each_function_is_that_of_floats() {
    macro_rules! check {
        ($($name:ident($($other:literal),*))*) => {$(
            let formula = Formula::trace(1, |v| Float::$name(v[0] $(, $other.into())*)).unwrap();
            for x in [-2.5, -0.75, 0.25, 1.5] {
                let expected = Float::$name(x $(, $other)*);
                let constant = Formula::trace(1, |_| Float::$name(tight_interval::Traced::from(x) $(, $other.into())*));
                if expected.is_finite() {
                    assert!(nearly_contains(at(&formula, &[x]), expected), "{} of {x}", stringify!($name));
                    assert!(nearly_contains(at(&constant.unwrap(), &[0.0]), expected), "{} of {x}", stringify!($name));
                } else {
                    assert!(at(&formula, &[x]).is_empty() && constant.is_err(), "{} of {x}", stringify!($name));
                }
            }
        )*};
    }
    check!(abs() signum() recip() sqrt() cbrt() floor() ceil() round() trunc() fract() to_degrees() to_radians());
    check!(exp() exp2() exp_m1() ln() log2() log10() ln_1p() log(3.0f64) powi(3i32) powf(1.5f64) hypot(2.0f64));
    check!(sin() cos() tan() asin() acos() atan() atan2(2.0f64) sinh() cosh() tanh() asinh() acosh() atanh());
    check!(min(0.5f64) max(0.5f64) clamp(0.0f64, 1.0f64) copysign(-1.0f64) abs_sub(0.5f64) mul_add(2.0f64, 3.0f64));
}
