//! Values of plain Rust are dropped where Rust drops them.

use crate::iv;
use std::cell::{Cell, RefCell};
use std::sync::Mutex;
use tight_interval::{Interval, interval};

/// Adds 1 when it is dropped.
struct Guard<'a>(&'a Cell<f64>);

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() + 1.0);
    }
}

fn guard(drops: &Cell<f64>) -> Guard<'_> {
    Guard(drops)
}

#[test]
fn a_temporary_ends_with_its_statement_or_condition() {
    let stack = RefCell::new(vec![1.0]);
    let sum = interval!({
        let mut sum = stack.borrow()[0];
        for _ in 0..2 {
            if stack.borrow().len() > 0 {
                stack.borrow_mut().push(2.0);
            }
            sum += stack.borrow_mut().pop().unwrap();
        }
        sum + stack.borrow()[0]
    });
    assert_eq!(sum, Interval::from(6));
}

#[test]
fn a_lock_can_be_taken_in_each_statement() {
    let pair = Mutex::new((1.0, 2.0));
    let sum = interval!({
        let first = pair.try_lock().unwrap().0;
        let second = pair.try_lock().unwrap().1;
        first + second
    });
    assert_eq!(sum, Interval::from(3));
}

#[test]
fn a_variable_ends_with_its_block() {
    let drops = Cell::new(0.0);
    let counts = interval!({
        let inside = {
            let _kept = guard(&drops);
            let _borrowed = &guard(&drops);
            drops.get()
        };
        let after_block = drops.get();
        let _ = guard(&drops);
        (inside, after_block, drops.get())
    });
    assert_eq!(counts, (0.into(), 2.into(), 3.into()));
}

#[test]
fn a_result_may_borrow_from_a_variable_of_the_formula() {
    fn first<'a>(value: &'a Interval, _label: &str) -> &'a Interval {
        value
    }
    let x = iv(1.0, 2.0);
    let result = interval!({
        let double = 2.0 * x;
        let table = vec![3.0, 4.0];
        let last = table.iter().last().unwrap();
        let picked = first(&double, "label").abs();
        picked + *last
    });
    assert_eq!(result, iv(6.0, 8.0));
}
