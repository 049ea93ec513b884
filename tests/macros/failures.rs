//! `Option`, `Result` and panics, which mean that a function is undefined.

use crate::{assert_range, iv, ratios};
use tight_interval::{Decoration, Interval, enclose};

#[enclose]
fn odds(p: f64) -> Option<f64> {
    if (0.0..1.0).contains(&p) { Some(p / (1.0 - p)) } else { None }
}

#[test]
fn none_is_undefined() {
    assert_range(odds::enclose(iv(0.25, 0.5)), ratios((1, 3), (1, 1)));
    assert!(odds::enclose(iv(2.0, 3.0)).is_empty());
    assert_eq!(odds::decorated(iv(0.25, 0.5)).decoration(), Decoration::Com);
    assert_eq!(odds::decorated(iv(-0.25, 0.5)).decoration(), Decoration::Trv);
}

#[test]
fn an_error_need_not_be_understood() {
    #[derive(Debug, PartialEq)]
    enum Fault {
        Negative(String),
    }
    #[enclose]
    fn checked(x: f64) -> Result<(f64, f64), Fault> {
        if x < 0.0 {
            return Err(Fault::Negative(format!("{x} < 0")));
        }
        let odds = odds(x).ok_or_else(|| Fault::Negative("large".into()))?;
        Ok((odds, -x))
    }
    assert_eq!(checked(0.5), Ok((1.0, -0.5)));
    assert_eq!(checked::enclose(0.5), (Interval::ONE, iv(-0.5, -0.5)));
    assert!(checked::enclose(-1.0).1.is_empty() && checked::enclose(2.0).0.is_empty());
}

#[test]
fn a_panic_is_undefined() {
    #[enclose]
    fn strict(x: f64, n: u8) -> f64 {
        assert!(x <= 4.0, "{x} is too large");
        assert_ne!(n, 0);
        if x < 1.0 {
            panic!("{x} is too small");
        }
        x * x - 2.0 * x
    }
    assert_range(strict::enclose(iv(1.0, 4.0), 1), iv(-1.0, 8.0));
    assert!(
        [strict::enclose(0.0, 1), strict::enclose(5.0, 1), strict::enclose(2.0, 0)]
            .iter()
            .all(|result| result.is_empty())
    );
    assert!(!strict::decorated(iv(3.0, 5.0), 1).is_defined() && strict::decorated(iv(1.0, 4.0), 1).is_continuous());
    assert_range(strict::gradient(iv(1.0, 4.0), 1)[0], iv(0.0, 6.0));
}

#[test]
fn an_assertion_counts_only_where_cfg_keeps_it() {
    #[enclose]
    fn configured(x: f64) -> f64 {
        #[cfg(any())]
        assert!(x > 0.0);
        #[cfg(test)]
        assert!(x < 9.0);
        #[cfg(any())]
        let x = 2.0 * x;
        if cfg!(any()) { 0.0 } else { x }
    }
    assert_eq!([configured::enclose(-1.0), configured::enclose(10.0)], [iv(-1.0, -1.0), Interval::EMPTY]);
}

#[test]
fn a_failure_that_is_handled_is_a_branch() {
    #[enclose]
    fn handled(x: f64, limit: Option<f64>) -> f64 {
        fn root(x: f64) -> Option<f64> {
            let square = (x >= 0.0).then_some(x)?;
            Some(square.sqrt())
        }
        let Some(limit) = limit.filter(|&limit| limit > 0.0) else { return -1.0 };
        root(x).map_or(limit, |root| root + 1.0)
    }
    assert_eq!(handled::enclose(iv(1.0, 4.0), Some(9.0)), iv(2.0, 3.0));
    assert_eq!(handled::enclose(iv(-1.0, 4.0), Some(9.0)), iv(1.0, 9.0));
    assert_eq!([None, Some(-2.0)].map(|limit| handled::enclose(1.0, limit)), [iv(-1.0, -1.0); 2]);
}
