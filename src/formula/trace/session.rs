//! Connects a number, which is `Copy` and has no lifetime, with the trace that is running on this thread.
//!
//! An operator cannot return an error. So a mistake *fails* the trace, which no code in the closure can undo, and
//! the closure runs on to its end with answers that no longer matter.

use super::recorder::Recorder;
use super::{TraceError, Traced};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// No two traces of a process have the same.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct TraceId(u64);

thread_local! {
    /// Never borrowed while the user's code runs.
    static RECORDER: RefCell<Option<Recorder>> = const { RefCell::new(None) };
}

/// The running traces of all threads, and whether a number of each was used on another thread.
fn strays() -> MutexGuard<'static, BTreeMap<TraceId, bool>> {
    static STRAYS: Mutex<BTreeMap<TraceId, bool>> = Mutex::new(BTreeMap::new());
    STRAYS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn with_recorder<R>(action: impl FnOnce(&mut Recorder) -> R) -> Option<R> {
    RECORDER.try_with(|recorder| recorder.borrow_mut().as_mut().map(action)).ok().flatten()
}

/// This thread's trace, which ends when this is dropped.
pub struct Session(TraceId);

impl Session {
    pub fn start(variable_count: usize) -> Result<Self, TraceError> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        if with_recorder(|outer| outer.fail(TraceError::Nested)).is_some() {
            return Err(TraceError::Nested);
        }
        let trace = TraceId(COUNT.fetch_add(1, Ordering::Relaxed));
        RECORDER.set(Some(Recorder::new(trace, variable_count)));
        strays().insert(trace, false);
        Ok(Self(trace))
    }

    /// Works on the recorder between runs, unless the trace has failed or does so by that.
    pub fn with<R>(&self, action: impl FnOnce(&mut Recorder) -> R) -> Result<R, TraceError> {
        if strays()[&self.0] {
            return Err(TraceError::OtherThread);
        }
        let checked = |recorder: &mut Recorder| {
            recorder.status()?;
            let result = action(recorder);
            recorder.status().map(|()| result)
        };
        with_recorder(checked).expect("the recorder lives as long as the session")
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        RECORDER.set(None);
        strays().remove(&self.0);
    }
}

/// Why an operation was not recorded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unrecorded {
    /// A trace has failed, and will say so.
    Failed,
    /// There is no trace that could report an error.
    NoTrace,
}

impl Unrecorded {
    /// The answer to a question about these numbers that has none.
    pub fn answer(self, numbers: &[Traced]) -> bool {
        match self {
            Self::Failed => toss_coin(),
            Self::NoTrace if numbers.iter().any(|number| number.trace().is_some()) => {
                panic_outside_trace(TraceError::ForeignNumber)
            }
            Self::NoTrace => {
                panic_outside_trace(format!("a comparison of {numbers:?} is too close to decide outside a trace"))
            }
        }
    }
}

/// Some loops end on true and others on false, so answers at random end nearly all.
fn toss_coin() -> bool {
    thread_local! {
        static STATE: Cell<u64> = const { Cell::new(0) };
    }
    // Knuth's linear congruential generator, whose top bit is its best.
    STATE.set(STATE.get().wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407));
    STATE.get() >> 63 == 1
}

/// Counts one operation on `args`, and runs `action` if they are all at home in a trace that still records.
pub fn record<R>(args: &[Traced], action: impl FnOnce(&mut Recorder) -> R) -> Result<R, Unrecorded> {
    let here = with_recorder(|recorder| (recorder.admits(args).then(|| action(recorder)), recorder.is_out_of_grace()));
    match here {
        Some((Some(result), _)) => return Ok(result),
        Some((None, true)) => stop_closure(),
        _ => {}
    }
    let own = with_recorder(|recorder| recorder.trace);
    let mut is_reported = own.is_some();
    for trace in args.iter().filter_map(|arg| arg.trace()).filter(|&trace| Some(trace) != own) {
        if let Some(has_strayed) = strays().get_mut(&trace) {
            (*has_strayed, is_reported) = (true, true);
        }
    }
    Err(if is_reported { Unrecorded::Failed } else { Unrecorded::NoTrace })
}

/// The last resort against a loop that no answer ends.
fn stop_closure() {
    // A second panic, from a destructor, would abort.
    if std::thread::panicking() {
        return;
    }
    if cfg!(panic = "unwind") {
        std::panic::resume_unwind(Box::new("the trace has met a limit"));
    }
    panic!("{}", TraceError::TooManyOperations);
}

/// Counts and checks an operation that leaves nothing on the tape.
pub fn note_use(args: &[Traced]) {
    let _ = record(args, |_| ());
}

/// Fails the trace over a use of this number. False if there is no trace to fail.
pub fn fail(number: Traced, error: TraceError) -> bool {
    record(&[number], |recorder| recorder.fail(error)) != Err(Unrecorded::NoTrace)
}

/// Fails this thread's trace, or panics if it has none.
pub fn refuse(error: TraceError) {
    if with_recorder(|recorder| recorder.fail(error.clone())).is_none() {
        panic_outside_trace(error);
    }
}

static PANICS_OUTSIDE_TRACES: AtomicU64 = AtomicU64::new(0);

/// Reports a mistake on a thread that has no trace.
pub fn panic_outside_trace(message: impl Display) -> ! {
    PANICS_OUTSIDE_TRACES.fetch_add(1, Ordering::Relaxed);
    panic!("{message}")
}

/// How often that has happened. Such a thread may work for a closure, whose panic then says nothing of the function.
pub fn panics_outside_traces() -> u64 {
    PANICS_OUTSIDE_TRACES.load(Ordering::Relaxed)
}
