//! The work that an expansion may still do. It is counted, never timed, so that every machine
//! emits the same code. A unit is about a quarter of a microsecond of an unoptimized build.
//!
//! The counter is per thread so that the innermost arithmetic can charge it. Running out never
//! makes a result wrong: optional steps look at it and give up.

use std::cell::Cell;

thread_local! {
    static REMAINING: Cell<i64> = const { Cell::new(i64::MAX) };
}

pub fn spend(units: usize) {
    REMAINING.set(REMAINING.get() - units as i64);
}

pub fn remaining() -> i64 {
    REMAINING.get()
}

pub fn is_spent() -> bool {
    REMAINING.get() <= 0
}

/// Runs `work` with at most `limit` of the remaining units.
pub fn at_most<T>(limit: i64, work: impl FnOnce() -> T) -> T {
    let held_back = (REMAINING.get() - limit).max(0);
    REMAINING.set(REMAINING.get() - held_back);
    let result = work();
    REMAINING.set(REMAINING.get() + held_back);
    result
}

/// Runs `work` with `limit` units, even if fewer remain: for small steps on which much depends.
pub fn with_reserve<T>(limit: i64, work: impl FnOnce() -> T) -> T {
    let before = REMAINING.replace(limit);
    let result = work();
    REMAINING.set(before - (limit - REMAINING.get()));
    result
}
