//! Failures, panics and NaN.

use super::{at, of_one, over, path_count};
use num_traits::Float;
use tight_interval::{Formula, Interval, Traced};

#[test]
fn each_kind_of_failure_is_undefined() {
    let formulas = [
        Formula::trace(1, |v| (v[0] >= 0.0).then_some(v[0])).unwrap(),
        Formula::trace(1, |v| if v[0] < 0.0 { Err("negative") } else { Ok(v[0]) }).unwrap(),
        of_one(|x| if x < 0.0 { Traced::nan() } else { x }),
        of_one(|x| if x < 0.0 { Traced::infinity() } else { x }),
        of_one(|x| {
            assert!(x >= 0.0, "{x} is negative");
            x
        }),
    ];
    for formula in formulas {
        assert_eq!(over(&formula, 1.0, 2.0), Interval::new(1.0, 2.0));
        assert!(over(&formula, -2.0, -1.0).is_empty());
        assert!(formula.decorated(&[Interval::new(1.0, 2.0)]).is_continuous());
        assert!(!formula.decorated(&[Interval::new(-1.0, 2.0)]).is_defined());
    }
}

#[test]
fn nan_in_one_result_leaves_the_others() {
    let formula = Formula::trace(1, |v| [v[0], Traced::nan()]).unwrap();
    assert_eq!(formula.enclose_all(&[Interval::ONE]), [Interval::ONE, Interval::EMPTY]);
}

#[test]
fn a_test_for_nan_keeps_its_fallback() {
    let tests: [fn(Traced) -> bool; 4] =
        [Traced::is_nan, |y| !y.is_finite(), |y| y != y, |y| !y.lt(&Traced::infinity())];
    for test in tests {
        let formula = of_one(|x| if test(x.ln()) { Traced::from(-7) } else { x.ln() });
        assert_eq!(at(&formula, &[1.0]), Interval::ZERO);
        assert_eq!(over(&formula, -2.0, -1.0), Interval::from(-7.0));
        let across = over(&formula, -1.0, 1.0);
        assert!(across.contains(-7.0) && across.contains(0.0));
    }
}

/// At a negative number floats give -7, on a path that no real number takes.
#[test]
fn an_undefined_comparison_proves_no_value_where_its_branches_agree() {
    let tests: [fn(Traced) -> bool; 4] = [
        |y| y.partial_cmp(&1.0).is_some(),
        |y| y.lt(&1.0) || y.ge(&1.0),
        |y| y < 1.0 || !y.is_nan(),
        |y| (y * Traced::infinity()).is_infinite() || y == 0.0,
    ];
    for test in tests {
        let formula = of_one(|x| if test(x.sqrt()) { x } else { Traced::from(-7) });
        let [inside, outside] = [4.0, -4.0].map(|x| formula.decorated(&[x.into()]));
        assert!(inside.is_continuous() && inside.interval() == Interval::from(4.0));
        assert!(!outside.is_defined());
    }
}

#[test]
fn an_undefined_comparison_leaves_the_results_that_do_not_use_it() {
    let formula = Formula::trace(1, |v| [if v[0].sqrt() < 1.0 { v[0] } else { -v[0] }, v[0]]).unwrap();
    assert_eq!(formula.enclose_all(&[(-4.0).into()]), [Interval::EMPTY, (-4.0).into()]);
    let formula = Formula::trace(1, |v| [v[0].sqrt() * Traced::infinity(), v[0]]).unwrap();
    assert_eq!(formula.enclose_all(&[(-4.0).into()]), [Interval::EMPTY, (-4.0).into()]);
}

#[test]
fn a_pole_and_an_overflow_may_be_infinite() {
    let guarded = |y: Traced| if y.is_infinite() { Traced::from(-7) } else { y };
    assert!(at(&of_one(|x| guarded(x.recip())), &[0.0]).contains(-7.0));
    let exponential = of_one(|x| guarded(x.exp()));
    assert!(at(&exponential, &[1000.0]).contains(-7.0) && at(&exponential, &[1000.0]).sup() > 1e300);
    assert_eq!(at(&exponential, &[0.0]), Interval::ONE);
}

#[test]
fn what_is_surely_finite_makes_no_fork() {
    assert_eq!(path_count(1, |v| if v[0].is_finite() && !v[0].sin().is_nan() { v[0] } else { -v[0] }), 1);
}

#[test]
fn reversed_ends_are_undefined() {
    let formula = Formula::trace(2, |v| v[0].clamp(v[1], 1.0)).unwrap();
    assert_eq!([at(&formula, &[5.0, 0.0]), at(&formula, &[5.0, 2.0])], [Interval::ONE, Interval::EMPTY]);
}
