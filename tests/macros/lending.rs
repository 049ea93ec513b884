//! Changes that the tokens do not show: through borrows passed by name, patterns, coercions and cells.

use crate::iv;
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use tight_interval::{Interval, interval};

#[derive(Clone, Copy)]
struct Counter {
    count: f64,
    level: Interval,
}

const START: Counter = Counter { count: 0.0, level: Interval::new(-1.0, 1.0) };
const EITHER_SIDE: Interval = Interval::new(-1.0, 1.0);

impl Counter {
    /// Adds 1 to the count, negates the level, and gives 0.
    fn advance(&mut self) -> f64 {
        *self = Self { count: self.count + 1.0, level: -self.level };
        0.0
    }

    fn peek(&self) -> f64 {
        0.0
    }
}

fn advance(counter: &mut Counter) -> f64 {
    counter.advance()
}

fn id<T>(value: T) -> T {
    value
}

fn assert_holds_both(result: Interval) {
    assert!(result.contains(0.0) && result.contains(1.0), "{result}");
}

#[test]
fn a_borrow_passed_by_name_or_inside_a_call_may_change_an_interval() {
    let counter = &mut { START };
    assert_eq!(interval!(counter.level + advance(counter) - counter.level), iv(-2.0, 2.0));
    assert_eq!(interval!(counter.level + id(counter.advance()) - counter.level), iv(-2.0, 2.0));
    assert_eq!(interval!(counter.level + id(counter.peek()) - counter.level), Interval::ZERO);
    let shared = &START;
    assert_eq!(interval!(shared.level + Counter::peek(shared) - shared.level), Interval::ZERO);
}

#[test]
fn such_a_change_under_an_undecided_condition_may_not_have_happened() {
    let (x, a, b) = (EITHER_SIDE, &mut { START }, &mut { START });
    assert_eq!(interval!(if x > 0.0 { advance(a) } else { 0.0 } + a.count), iv(0.0, 1.0));
    assert_eq!(interval!(if x > 0.0 { id(b.advance()) } else { 0.0 } + b.count), iv(0.0, 1.0));
}

#[test]
fn a_call_whose_value_is_dropped_may_change_a_cell() {
    let (x, cells) = (EITHER_SIDE, [const { Cell::new(0.0) }; 2]);
    let [first, second] = &cells;
    assert_holds_both(interval!({
        if x > 0.0 {
            let _ = first.replace(1.0);
        }
        first.get()
    }));
    let both = |counter: &mut Counter| second.set(counter.advance() + 1.0);
    let mut counter = START;
    assert_holds_both(interval!({
        if x > 0.0 {
            both(&mut counter);
        }
        second.get()
    }));
    let shared = RefCell::new(START);
    assert_holds_both(interval!({
        let zero = if x > 0.0 { shared.borrow_mut().advance() } else { 0.0 };
        shared.borrow().count + zero
    }));
}

#[test]
fn an_element_that_one_side_removes_is_not_read_on_the_other() {
    let (x, mut values) = (EITHER_SIDE, vec![1.0]);
    assert_holds_both(interval!(if x > 0.0 {
        values.clear();
        0.0
    } else {
        values[0]
    }));
}

#[test]
fn the_parts_of_a_mutable_borrow_are_borrows() {
    let mut pair = (START, START);
    let count = interval!({
        let (first, _) = &mut pair;
        let moved = first;
        moved.advance();
        pair.0.count
    });
    assert_eq!(count, Interval::ONE);
    let count = interval!({
        let mut counters = [START, START];
        let all = &mut counters;
        for counter in all.into_iter().rev() {
            counter.advance();
        }
        counters[0].count
    });
    assert_eq!(count, Interval::ONE);
}

#[test]
fn a_declared_reference_is_coerced() {
    struct Wrapper {
        count: f64,
    }
    impl Deref for Wrapper {
        type Target = Counter;
        fn deref(&self) -> &Counter {
            &START
        }
    }
    let wrapper = Wrapper { count: 5.0 };
    let difference = interval!({
        let inner: &Counter = &wrapper;
        wrapper.count - inner.count
    });
    assert_eq!(difference, Interval::from(5));
    let assigned = interval!({
        let mut value = 1.0;
        let mut once = &mut value;
        let coerced: &mut f64 = &mut once;
        *coerced = 2.0;
        value
    });
    assert_eq!(assigned, Interval::from(2));
}

#[test]
fn an_element_is_read_after_its_index_has_run() {
    let element = interval!({
        let mut values = [1.0, 2.0, 3.0];
        values[{
            values[0] = 5.0;
            0
        }]
    });
    assert_eq!(element, Interval::from(5));
}

#[test]
fn large_integers_with_one_enclosure_may_differ() {
    let mut k: i64 = (1 << 60) + 1;
    macro_rules! raised {
        () => {{
            k += 1;
            0.0
        }};
    }
    assert!(interval!(-k + raised!() + k).contains(1.0));
}

#[test]
fn a_format_string_finds_the_variable_of_the_formula() {
    let k = 1;
    let length = interval!({
        let (k, width) = (1000, 6_usize);
        format!("{k}").len() + format!("{k:>width$}").len()
    });
    assert_eq!(length + k, Interval::from(11));
}
