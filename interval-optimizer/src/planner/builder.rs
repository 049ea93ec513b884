//! A machine whose values are the nodes of a graph.

use crate::{Graph, Id, Rational};
use interval_core::Interval;
use interval_core::plan::{Machine, Op};
use std::cell::RefCell;

/// A machine that writes formulas, so that the library's table of derivatives serves here too.
#[derive(Clone, Copy)]
pub struct Builder<'a>(pub &'a RefCell<Graph>);

impl Machine for Builder<'_> {
    type Value = Id;

    fn lift(self, value: Interval) -> Id {
        assert!(value.is_singleton(), "a formula holds only exact numbers");
        self.0.borrow_mut().number(Rational::from_double(value.inf()))
    }

    fn apply(self, op: Op, args: &[Id]) -> Id {
        self.0.borrow_mut().simplified(op, args)
    }
}
