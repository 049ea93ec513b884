//! Closures, tables, and loops whose end the macro cannot see.

use crate::grid::assert_follows;
use crate::{assert_range, iv};
use tight_interval::{Interval, enclose};

const DEGREE: usize = 3;
const CHEBYSHEV: [f64; DEGREE + 1] = [0.0, -3.0, 0.0, 4.0];
static NODES: &[(f64, f64)] = &[(0.5, -1.0), (1.5, 1.0 / 4.0)];

#[test]
fn a_table_outside_is_unrolled() {
    #[enclose]
    fn horner(x: f64) -> f64 {
        CHEBYSHEV.iter().rev().fold(0.0, |sum, c| sum * x + *c)
    }
    #[enclose]
    #[allow(clippy::needless_range_loop)]
    fn powers(x: f64, weights: [f64; DEGREE - 1]) -> f64 {
        let mut sum = weights[0];
        for i in 0..CHEBYSHEV.len() {
            sum += CHEBYSHEV[i] * x.powi(i as i32);
        }
        sum + NODES.iter().map(|&(weight, node)| weight * node).sum::<f64>()
    }
    assert_range(horner::enclose(iv(-1.0, 1.0)), iv(-1.0, 1.0));
    assert_follows(|[x, a, b]| powers(x, [a, b]), powers::FN, [iv(-0.5, 1.0), iv(0.125, 0.125), iv(0.0, 0.0)], 1.01);
}

#[test]
fn a_const_generic_does_not_hide_a_length_of_its_name() {
    const N: usize = 2;
    #[enclose(N = 3)]
    fn first<const N: usize>(v: [f64; N]) -> f64 {
        v[0]
    }
    #[enclose]
    fn last(v: [f64; N]) -> f64 {
        v[N - 1]
    }
    assert_eq!(first::enclose([1.0, 2.0, 3.0]), iv(first([1.0]), 1.0));
    assert_eq!(last::enclose([1.0, 2.0]), iv(last([1.0, 2.0]), 2.0));
}

#[test]
fn tables_that_cfg_chooses_are_read_at_run_time() {
    #[cfg(any())]
    const TERMS: [f64; 1] = [1.0];
    #[cfg(test)]
    const TERMS: [f64; 3] = [1.0, 2.0, 4.0];
    #[enclose]
    fn total(x: f64) -> f64 {
        TERMS.iter().map(|term| term * x).sum()
    }
    assert_eq!(total::enclose(iv(1.0, 2.0)), iv(7.0, 14.0));
}

#[test]
fn a_length_may_come_at_run_time() {
    #[enclose(rounds = 4)]
    fn polynomial(z: f64, coefficients: &[f64]) -> f64 {
        coefficients.iter().rev().fold(0.0, |sum, c| sum * z + c)
    }
    #[enclose]
    fn series(x: f64, n: u32) -> f64 {
        (1..=n).filter(|k| k % 2 == 1).map(|k| x / f64::from(k)).sum()
    }
    assert_eq!(polynomial::enclose(iv(1.0, 2.0), &[1.0, 2.0, 3.0]), iv(6.0, 17.0));
    assert_eq!(polynomial::enclose(2.0, &[]), Interval::ZERO);
    assert_range(series::enclose(iv(0.0, 15.0), 6), iv(0.0, 23.0));
    let too_long = [1.0; 5];
    assert_eq!([polynomial::enclose(2.0, &too_long), polynomial::gradient(2.0, &too_long)[0]], [Interval::ENTIRE; 2]);
    assert!(!polynomial::decorated(2.0, &too_long).is_defined());
}

#[test]
fn the_box_may_end_a_loop() {
    #[enclose(rounds = 8)]
    fn mantissa(mut x: f64) -> f64 {
        while x >= 2.0 {
            x /= 2.0;
        }
        x
    }
    #[enclose]
    fn first_above(x: f64) -> f64 {
        let mut skipped = 0.0;
        'search: for i in 0..4 {
            for j in 0..3 {
                if j == 1 {
                    continue;
                }
                if f64::from(3 * i + j) > x {
                    break 'search;
                }
                if x > 100.0 {
                    return -1.0;
                }
                skipped += 1.0;
            }
        }
        skipped
    }
    assert_eq!([mantissa::enclose(iv(10.0, 12.0)), mantissa::enclose(1e9)], [iv(1.25, 1.5), Interval::ENTIRE]);
    assert_follows(|[x]| mantissa(x), mantissa::FN, [iv(1.0, 7.0)], 10.0);
    for x in [-1.0, 0.5, 2.5, 7.0, 50.0, 200.0] {
        assert_eq!(first_above::enclose(x), first_above(x).into());
    }
    assert_eq!(first_above::enclose(iv(2.5, 7.0)), iv(2.0, 5.0));
}

#[test]
fn closures_capture_as_in_rust() {
    #[enclose]
    fn captures(x: f64) -> [[f64; 2]; 2] {
        let (mut scale, mut total) = (2.0, 0.0);
        let frozen = move |t: f64| scale * t;
        scale = 5.0;
        let mut add = |t: f64| total += t;
        [x, 1.0].into_iter().for_each(&mut add);
        add(frozen(x));
        [[total, scale], [x, -x].map(f64::abs)]
    }
    assert_eq!(captures::enclose(iv(-1.0, 2.0)), [[iv(-2.0, 7.0), iv(5.0, 5.0)], [iv(0.0, 2.0); 2]]);
}

#[test]
fn an_element_that_is_never_taken_cannot_panic() {
    #[enclose]
    fn lazy(x: f64) -> f64 {
        let checked = |t: f64| if t < 0.0 { panic!("negative") } else { t };
        [x, -x].into_iter().map(checked).take(1).sum()
    }
    assert_eq!(lazy::enclose(iv(1.0, 2.0)), iv(1.0, 2.0));
}

#[test]
fn the_box_may_choose_an_element() {
    #[enclose]
    fn interpolated(x: f64) -> f64 {
        let (table, i) = ([0.0, 1.0, 4.0, 9.0], x.floor() as usize);
        table[i] + (table[i + 1] - table[i]) * (x - i as f64)
    }
    assert_eq!(interpolated::enclose(iv(1.25, 1.5)), iv(1.75, 2.5));
    assert!(interpolated::enclose(iv(3.5, 9.0)).is_empty());
    assert_follows(|[x]| interpolated(x), interpolated::FN, [iv(0.0, 2.9)], 10.0);
}

#[test]
fn a_macro_keeps_its_own_variables() {
    #[enclose]
    fn hygienic(t: f64) -> f64 {
        let k = 2.0;
        macro_rules! polynomial {
            ($x:expr; $last:expr) => { $last * k };
            ($x:expr; $first:expr, $($rest:expr),+) => {{ let t = polynomial!($x; $($rest),+); $first + $x * t }};
        }
        let k = 100.0;
        polynomial!(t + 1.0; 1.0, t, 3.0) + k
    }
    assert_eq!(hygienic::enclose(2.0), hygienic(2.0).into());
}

#[test]
fn values_can_be_swapped_and_gathered() {
    #[enclose]
    fn gap(mut a: f64, mut b: f64) -> f64 {
        if a > b {
            std::mem::swap(&mut a, &mut b);
        }
        let mut parts = Vec::new();
        for scale in [1.0, 2.0] {
            parts.push(scale * std::mem::replace(&mut b, a));
        }
        parts[0] - parts[1]
    }
    assert_follows(|[a, b]| gap(a, b), gap::FN, [iv(0.0, 1.0), iv(2.0, 3.0)], 1.01);
    assert_follows(|[a, b]| gap(a, b), gap::FN, [iv(2.0, 3.0), iv(0.0, 1.0)], 1.01);
}
