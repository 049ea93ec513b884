/// Encloses the range of a formula over the reals, as tightly as it can.
///
/// The result holds the formula's value at every point of the operands where it is defined, and
/// lies within what the plain operators give. Literals are exact decimals, and one name or place is
/// one quantity wherever it occurs.
///
/// ```
/// use tight_interval::{Interval, interval};
///
/// let x = Interval::new(0.0, 1.0);
/// assert_eq!(x * (1.0 - x), Interval::new(0.0, 1.0));
/// assert_eq!(interval!(x * (1.0 - x)), Interval::new(0.0, 0.25));
/// assert_eq!(interval!(x * (1.0 - x); effort = fast, x in 0.0..=1.0), Interval::new(0.0, 0.25));
///
/// const TENTH: Interval = interval!(0.1);
/// assert_eq!(TENTH.inf().next_up(), TENTH.sup());
/// ```
///
#[doc = include_str!("../docs/formulas.md")]
#[macro_export]
macro_rules! interval {
    ($($formula:tt)*) => {
        $crate::__private::interval!($crate $($formula)*)
    };
}

/// Takes what [`interval!`] takes, runs the same plan, and returns an [`Explanation`](crate::Explanation) of it.
///
/// ```
/// use tight_interval::{Interval, explain};
///
/// let (r1, r2) = (Interval::new(90.0, 110.0), Interval::new(198.0, 242.0));
/// let report = explain!(r1 * r2 / (r1 + r2));
/// assert!(report.is_exact() && report.gain() > 3.0);
/// println!("{report}");
/// ```
#[macro_export]
macro_rules! explain {
    ($($formula:tt)*) => {
        $crate::__private::explain!($crate $($formula)*)
    };
}
