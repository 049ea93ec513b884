//! The checks reject wrong enclosures, and raise no alarm where only rounding separates the oracle from the truth.

use programs::fixtures::plain::{decimal, f64 as Tracked, lift};
use programs::{Annotated, Case, FailureKind, Rounding, Subject, Verdict};
use tight_interval::{Decorated, Interval};

type Plain = fn(Tracked, Tracked, i32, usize) -> Tracked;

const PRODUCT: Plain = |x, y, _, _| x * y;

const RIGHT_PRODUCT: Annotated = Annotated {
    original: |x, y, _, _| x * y,
    rounding: Rounding::Same,
    enclose: |x, y, _, _| x * y,
    as_written: |x, y, _, _| x * y,
    decorated: |x, y, _, _| Decorated::from(x * y),
    gradient: |x, y, _, _| [y, x],
};

fn verdict(plain: Plain, subject: Subject) -> Verdict {
    Case { seed: 0, plain, subject }.check()
}

fn failure(plain: Plain, subject: Subject) -> Option<FailureKind> {
    verdict(plain, subject).failure.map(|failure| failure.kind)
}

#[test]
fn right_enclosures_pass() {
    let Verdict { coverage, failure } = verdict(PRODUCT, Subject::Function(RIGHT_PRODUCT));
    assert_eq!(failure, None);
    assert!(coverage.is_mostly_narrow() && coverage.slopes > 0);
}

#[test]
fn a_tiny_loss_is_found() {
    let shifted = Subject::Formula(|x, y, _, _| x * y + 1e-15);
    assert_eq!(failure(PRODUCT, shifted), Some(FailureKind::LostValue));
}

#[test]
fn a_loss_on_a_threshold_is_found() {
    let step: Plain = |x, _, _, _| lift(if x >= lift(0.5) { 1.0 } else { 0.0 });
    let strict = Subject::Formula(|x, _, _, _| Interval::new(0.0, if x.sup() > 0.5 { 1.0 } else { 0.0 }));
    assert_eq!(failure(step, strict), Some(FailureKind::LostValue));
}

#[test]
fn a_comparison_that_rounding_flips_is_no_alarm() {
    let always_one: Plain = |_, _, _, _| lift(if decimal(0.1) + decimal(0.2) == decimal(0.3) { 1.0 } else { 0.0 });
    assert_eq!(failure(always_one, Subject::Formula(|_, _, _, _| Interval::ONE)), None);
}

#[test]
fn the_entire_line_is_not_narrow() {
    assert!(!verdict(PRODUCT, Subject::Formula(|_, _, _, _| Interval::ENTIRE)).coverage.is_mostly_narrow());
}

#[test]
fn a_slope_lost_only_on_a_point_side_is_found() {
    let gradient = |x: Interval, y, _, _| [if x.is_singleton() { Interval::ZERO } else { y }, x];
    let subject = Subject::Function(Annotated { gradient, ..RIGHT_PRODUCT });
    assert_eq!(failure(PRODUCT, subject), Some(FailureKind::LostSlope));
}

#[test]
fn fine_stairs_are_no_slope() {
    const STEEP: f64 = (1_u64 << 40) as f64;
    let stairs = |x: Interval, _, _, _| (x * STEEP + 0.5).floor();
    let subject = Subject::Function(Annotated {
        original: |x, _, _, _| (x * STEEP + 0.5).floor(),
        rounding: Rounding::Same,
        enclose: stairs,
        as_written: stairs,
        decorated: |x, _, _, _| Decorated::from((x * STEEP + 0.5).floor()),
        gradient: |x, _, _, _| [if x.is_singleton() { Interval::ZERO } else { Interval::ENTIRE }, Interval::ZERO],
    });
    assert_eq!(failure(|x, _, _, _| (x * lift(STEEP) + lift(0.5)).floor(), subject), None);
}

#[test]
fn an_enclosure_wider_than_as_written_is_found() {
    let subject = Subject::Function(Annotated { enclose: |x, y, _, _| x * y + x - x, ..RIGHT_PRODUCT });
    assert_eq!(failure(PRODUCT, subject), Some(FailureKind::WorseThanWritten));
}

#[test]
fn a_verdict_survives_its_line() {
    for subject in [Subject::Function(RIGHT_PRODUCT), Subject::Formula(|x, _, _, _| x)] {
        let verdict = verdict(PRODUCT, subject);
        assert_eq!(Verdict::from_line(&verdict.to_line()), Some(verdict));
    }
}
