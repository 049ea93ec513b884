//! The worked values of his section 7, and a division that other libraries rounded wrongly.

use interval_core::{Decorated, Interval};

const INF: f64 = f64::INFINITY;

#[test]
fn a_pole_of_even_order() {
    let y = 4.0 / (Decorated::new(1.0, 4.0) - 2).sqr();
    assert_eq!(y.interval(), Interval::new(1.0, INF));
    assert!(y.has_domain_overflow());
}

#[test]
fn a_pole_of_odd_order_leaves_two_pieces() {
    let pieces = Interval::from(2).div_pieces(Interval::new(1.0, 3.0) - 2);
    assert_eq!(pieces, (Interval::new(-INF, -2.0), Interval::new(2.0, INF)));
}

#[test]
fn both_pieces_round_outward() {
    let pieces = Interval::new(2.0, 10.0).div_pieces(Interval::new(-2.0, 5.0));
    assert_eq!(pieces, (Interval::new(-INF, -1.0), Interval::new(0.39999999999999997, INF)));
}

#[test]
fn the_two_divisions_differ_when_both_operands_hold_zero() {
    let x = Interval::new(0.0, 1.0);
    assert_eq!(x.div_pieces(x), (Interval::ENTIRE, Interval::EMPTY));
    assert_eq!(x / x, Interval::new(0.0, INF));
}

#[test]
fn leaving_the_domain_raises_the_flag() {
    let logarithm = Decorated::new(-5.0, 2.0).ln();
    assert_eq!(logarithm.inf(), -INF);
    // The double `LN_2` is below ln 2.
    let tightest = std::f64::consts::LN_2.next_up();
    assert!((tightest..=tightest.next_up()).contains(&logarithm.sup()));
    let (root, shifted) = (Decorated::new(-5.0, 4.0).sqrt(), Decorated::new(-4.0, 1.0).sqrt() - 1);
    assert_eq!([root.interval(), shifted.interval()], [Interval::new(0.0, 2.0), Interval::new(-1.0, 0.0)]);
    let nowhere = Decorated::new(-5.0, -1.0).sqrt();
    assert!(nowhere.is_empty());
    assert!([logarithm, root, shifted, nowhere].into_iter().all(Decorated::has_domain_overflow));
}

#[test]
fn staying_in_the_domain_does_not() {
    let roots = [Decorated::new(1.0, 4.0).sqrt(), Decorated::new(4.0, INF).sqrt()];
    assert_eq!(roots, [Decorated::new(1.0, 2.0), Decorated::new(2.0, INF)]);
    assert!(!roots.into_iter().any(Decorated::has_domain_overflow));
}
