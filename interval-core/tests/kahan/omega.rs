//! The cause that an Ω carries.

use crate::known_values::arc;
use interval_core::{Kahan, OmegaCause::*};

#[test]
fn each_cause() {
    let (zero, infinity) = (Kahan::from(0), Kahan::INFINITY);
    for (omega, cause) in [
        (Kahan::OMEGA, Construction),
        (arc("]2, 2]"), Construction),
        (f64::NAN.into(), Nan),
        (zero + f64::NAN, Nan),
        (infinity + infinity, Addition),
        (arc("[2, 1]") + arc("[0, 1]"), Addition),
        (arc("[2, 1]") - arc("[2, 1]"), Subtraction),
        (zero * infinity, Multiplication),
        (zero / 0, Division),
        (infinity / Kahan::INFINITY, Division),
        (arc("[2e-200, 1e-200]").powi(3), Power),
        (arc("[0, 4]").tan(), Function),
        (arc("[2, 1]").union(arc("]1, 2[")), Union),
    ] {
        assert_eq!((omega, omega.omega_cause()), (Kahan::OMEGA, Some(cause)));
    }
}

#[test]
fn the_first_cause_survives() {
    let (first, second) = (Kahan::from(0) / 0, Kahan::INFINITY * 0.0);
    let later: [Kahan; 7] = [-first, 1 - first, first + second, first.recip(), first.powi(3), first.tan(), first.ln()];
    let sets = [first.union(second), first.intersection(second), first.powf(3)];
    assert!(later.iter().chain(&sets).all(|omega| omega.omega_cause() == Some(Division)));
    assert_eq!(first.sqr().omega_cause(), None);
}
