//! What cannot be traced is an error, whatever the closure does about it.

use num_traits::{Float, ToPrimitive};
use std::hint::black_box;
use std::panic::catch_unwind;
use tight_interval::{Formula, TraceError, Traced};

fn error_of(mut function: impl FnMut(Traced) -> Traced) -> TraceError {
    Formula::trace(1, |v| function(v[0])).unwrap_err()
}

#[test]
fn conversions() {
    type Conversion = fn(Traced) -> bool;
    let conversions: [(&str, Conversion); 10] = [
        ("to_f64", |x| x.to_f64().is_some()),
        ("to_f32", |x| x.to_f32().is_some()),
        ("into", |x| f64::from(x) > 0.0),
        ("to_usize", |x| x.to_usize().is_some()),
        ("to_i32", |x| num_traits::cast::<_, i32>(x).is_some()),
        ("to_i32", |_| (Traced::from(0.1) * 10.0).to_i32().is_some()),
        ("integer_decode", |x| x.integer_decode().2 > 0),
        ("classify", |x| x.classify() == std::num::FpCategory::Zero),
        ("Display::fmt", |x| x.to_string().parse::<f64>().is_ok()),
        ("to_subset", |x| nalgebra::try_convert::<Traced, f64>(x).is_some()),
    ];
    for (name, convert) in conversions {
        let error = error_of(|x| if x < 0.0 && catch_unwind(|| convert(x)).is_ok() { -x } else { x });
        assert!(matches!(error, TraceError::Converted { method, .. } if method == name), "{name}: {error}");
    }
    assert!(error_of(|x| x.to_f64().unwrap().into()).to_string().contains("errors.rs"));
}

#[test]
fn loops_that_never_end() {
    fn halved(x: Traced) -> Traced {
        if x > 1.0 { halved(x / 2.0) + 1.0 } else { x }
    }
    assert_eq!(error_of(halved), TraceError::EndlessLoop);
    assert_eq!(error_of(|x| (0..).map(|k| x - Traced::from(k)).find(|&y| y < 0.0).unwrap()), TraceError::EndlessLoop);
    // A long number counts as many operations, so this meets the limit soon.
    let spin = || loop {
        black_box(Traced::from(3).powi(1100));
    };
    assert_eq!(error_of(|x| catch_unwind(spin).unwrap_or(x)), TraceError::TooManyOperations);
}

#[test]
fn too_much() {
    let signs = Formula::trace(13, |v| Traced::from(v.iter().filter(|&&x| x < 0.0).count() as i32));
    assert_eq!(signs.unwrap_err(), TraceError::TooManyPaths);
    assert_eq!(error_of(|x| (0..100_001).fold(x, |y, _| -y)), TraceError::TooManyOperations);
    assert_eq!(Formula::trace(usize::MAX, |v| v[0]).unwrap_err(), TraceError::TooManyOperations);
}

#[test]
fn numbers_that_leave_their_trace() {
    let mut kept = Traced::default();
    let _ = Formula::trace(1, |v| std::mem::replace(&mut kept, v[0])).unwrap();
    assert_eq!(error_of(|_| kept), TraceError::ForeignNumber);
    assert_eq!(error_of(|x| if kept < 0.0 { x } else { -x }), TraceError::ForeignNumber);
    let derived = kept + 1.0;
    assert_eq!(error_of(|x| x * derived), TraceError::ForeignNumber);
    assert_eq!(kept.to_f64(), None);
}

#[test]
fn other_threads_and_nested_traces() {
    let ask_thread = |x: Traced| if std::thread::spawn(move || x < 0.0).join().unwrap_or(true) { x } else { -x };
    assert_eq!(error_of(ask_thread), TraceError::OtherThread);
    let nested = |x| {
        assert_eq!(error_of(|y| y), TraceError::Nested);
        x
    };
    assert_eq!(error_of(nested), TraceError::Nested);
    assert!(Formula::trace(1, |v| v[0]).is_ok());
}

#[test]
fn closures_with_state() {
    let mut calls = 0.0;
    let mut count = || {
        calls += 1.0;
        calls
    };
    assert_eq!(error_of(|x| if x < count() { x } else { -x }), TraceError::NotRepeatable);
    assert_eq!(error_of(|x| count() * if x < 0.0 { x } else { -x }), TraceError::NotRepeatable);
}

#[test]
fn closures_without_a_result() {
    assert!(error_of(|_| panic!("needs {} variables", black_box(2))).to_string().contains("needs 2 variables"));
    assert!(matches!(error_of(|x| x + Traced::nan()), TraceError::NowhereDefined { panic: None, .. }));
    assert!(matches!(error_of(|x| x.powf(Traced::infinity())), TraceError::InfiniteArgument { .. }));
    let ragged = Formula::trace(1, |v| vec![v[0]; if v[0] < 0.0 { 1 } else { 2 }]);
    assert_eq!(ragged.unwrap_err(), TraceError::ResultCount);
    assert_eq!(Formula::trace(0, |v| v.to_vec()).unwrap_err(), TraceError::ResultCount);
}
