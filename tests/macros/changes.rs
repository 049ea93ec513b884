//! Plain Rust that changes things while `interval!` runs. The right values are what Rust itself computes.

use crate::iv;
use std::cell::Cell;
use tight_interval::{Interval, explain, interval};

#[derive(Clone, Copy)]
struct State<T> {
    x: T,
    y: T,
    calls: u32,
}

impl<T: Copy + From<i32> + std::ops::AddAssign + std::ops::Neg<Output = T>> State<T> {
    fn new(x: T) -> Self {
        Self { x, y: x, calls: 0 }
    }

    fn step(&mut self) {
        self.x += 1.into();
        self.y += 1.into();
    }

    fn advance(&mut self) -> f64 {
        self.step();
        0.0
    }

    fn negate(&mut self) -> f64 {
        self.x = -self.x;
        0.0
    }

    fn count(&mut self) -> f64 {
        self.calls += 1;
        1.0
    }

    fn gain(&self, gain: f64) -> f64 {
        gain
    }

    fn into_gain(self) -> f64 {
        1.0
    }
}

fn zero() -> State<f64> {
    State::new(0.0)
}

fn bump(state: &mut State<f64>) -> f64 {
    state.x += 1.0;
    0.0
}

fn point(value: f64) -> Interval {
    value.into()
}

const ACROSS: Interval = iv(-1.0, 1.0);

#[test]
fn a_copy_is_read_as_it_was_made_and_changed() {
    let s = zero();
    assert_eq!(
        interval!({
            let mut t = 0.0;
            for _ in 0..3 {
                let mut p = s;
                let b = p.x;
                p.step();
                t += p.x - b;
            }
            t
        }),
        point(3.0)
    );
    assert_eq!(
        interval!({
            let mut p = s;
            p.step();
            let u = p.x;
            p = s;
            u - p.x
        }),
        point(1.0)
    );
    assert_eq!(
        interval!({
            let mut q = [s, s, s];
            let a = q[0].x;
            q[0].step();
            q[0].x - a + q[1].x
        }),
        point(1.0)
    );
    assert_eq!(
        interval!({
            let mut q = [s; 3];
            let r = q;
            q[1].step();
            q[0].x + q[1].x + r[1].x
        }),
        point(1.0)
    );
    assert_eq!(
        interval!({
            let mut t = 0.0;
            for mut p in [s, s, s] {
                p.step();
                t += p.x;
            }
            t
        }),
        point(3.0)
    );
    assert_eq!(
        interval!({
            let (mut p, q) = (s, s);
            bump(&mut p);
            p.x + 2.0 * q.x
        }),
        point(1.0)
    );
}

#[test]
fn a_value_is_read_where_it_stands() {
    let mut s = zero();
    assert_eq!(
        interval!({
            let (a, b) = (s.x, bump(&mut s));
            a + b
        }),
        point(0.0)
    );
    s = zero();
    assert_eq!(
        interval!({
            let mut t = 0.0;
            for a in [s.x, s.y] {
                s.step();
                t += a;
            }
            t
        }),
        point(0.0)
    );
    s = zero();
    assert_eq!(
        interval!({
            let mut t = 0.0;
            for _ in 0..3 {
                t += s.x;
                s.step()
            }
            t
        }),
        point(3.0)
    );
    s = zero();
    assert_eq!(interval!(s.x.max(s.advance() - 5.0) + [s.x, s.advance(), s.x].iter().sum::<f64>()), point(3.0));
}

#[test]
fn a_change_through_a_reference_shows() {
    let mut s = zero();
    assert_eq!(
        interval!({
            let before = s.x;
            let ref mut r = s;
            r.step();
            s.x - before
        }),
        point(1.0)
    );
    assert_eq!(
        interval!({
            let before = s.x;
            let r = &mut s;
            r.step();
            r.step();
            s.x - before
        }),
        point(2.0)
    );
    let r = &mut s;
    assert_eq!(interval!(-r.x + bump(r) + r.x), point(1.0));
}

#[test]
fn a_reference_to_a_variable_of_the_formula_changes_it() {
    let x = iv(1.0, 2.0);
    assert_eq!(
        interval!({
            let mut v = [x, x, x];
            let ref mut r = v;
            r[0] = 5.0;
            v[0]
        }),
        point(5.0)
    );
    assert_eq!(
        interval!({
            let mut t = x * 1.0;
            let r = &mut t;
            *r -= x;
            t
        }),
        point(0.0)
    );
    assert_eq!(
        interval!({
            let mut v = [1.0, 2.0, 3.0];
            for e in &mut v {
                *e *= 2.0;
            }
            v[2]
        }),
        point(6.0)
    );
}

#[test]
fn a_method_may_change_a_number_wherever_it_stands() {
    let mut s = zero();
    assert_eq!(
        interval!({
            let before = s.x;
            let d = s.advance();
            s.x - before + d
        }),
        point(1.0)
    );
    assert_eq!(interval!(-s.x + Interval::from(s.advance()) + s.x), point(1.0));
    assert_eq!(explain!(-s.x + s.advance() + s.x).result(), point(1.0));
    let mut boxed = Box::new(vec![1.0, 5.0]);
    assert_eq!(interval!(-boxed[0] + boxed.swap_remove(0) * 0.0 + boxed[0]), point(4.0));
}

#[test]
fn an_interval_with_the_same_bounds_may_be_another_quantity() {
    let mut s = State::new(ACROSS);
    assert_eq!(
        interval!({
            let before = s.x;
            let d = s.negate();
            s.x - before + d
        }),
        iv(-2.0, 2.0)
    );
    let mut boxed = Box::new(s);
    let r = &mut boxed;
    assert_eq!(interval!(r.x + r.negate() - r.x), iv(-2.0, 2.0));
    assert!(interval!(s.x * s.count() - s.x).contains(0.0));
}

#[test]
fn what_cannot_be_changed_stays_one_quantity() {
    macro_rules! once {
        ($value:expr) => {
            Interval::from($value).mid() * 0.0 + 1.0
        };
    }
    let (s, x, v) = (State::new(ACROSS), ACROSS, vec![ACROSS]);
    let (r, mut pair) = (&s, (ACROSS, zero()));
    let differences = [
        interval!(s.x * s.gain(1.0) - s.x),
        interval!(s.x * s.into_gain() - s.x),
        interval!(r.x * r.gain(1.0) - r.x),
        interval!(x + x.mid() - x),
        interval!(x + f64::from(u8::from(Interval::is_empty(x))) - x),
        interval!(x * once!(x) - x),
        interval!(v[0] * v.len() - v[0]),
        interval!(pair.0 + pair.1.advance() - pair.0),
        interval!({
            let p = s;
            let q = &p;
            q.x * p.gain(1.0) - s.x
        }),
    ];
    assert_eq!(differences, [Interval::ZERO; 9]);
}

#[test]
fn a_change_under_an_undecided_condition_may_not_have_happened() {
    let (x, both) = (ACROSS, iv(0.0, 1.0));
    let mut s = zero();
    assert_eq!(
        interval!({
            if x > 0.0 {
                s.step();
            }
            s.x
        }),
        both
    );
    s = zero();
    assert_eq!(interval!((if x > 0.0 { s.advance() } else { 0.0 }) + s.x), both);
    s = zero();
    assert_eq!(
        interval!({
            let mut p = s;
            if x > 0.0 {
                bump(&mut p);
            }
            p.x
        }),
        both
    );
    assert!(both.is_subset(interval!(if x > 0.0 {
        s.step();
        s.x
    } else {
        s.x
    })));
    s = zero();
    assert!(iv(0.0, 2.0).is_subset(interval!({
        for _ in 0..2 {
            if x > 0.0 {
                s.step()
            }
        }
        s.x
    })));
    s = zero();
    assert!(both.is_subset(interval!({
        let r = &mut s;
        if x > 0.0 {
            r.step();
        }
        s.x
    })));
    s = zero();
    assert!(both.is_subset(interval!({
        if x > 0.0 {
            s.step();
        }
        let copy = s;
        Interval::from(copy.y)
    })));
    let cell = Cell::new(0.0);
    let (set, get) = (|| cell.set(1.0), || cell.get());
    assert!(both.is_subset(interval!({
        if x > 0.0 {
            set();
        }
        get()
    })));
}

#[test]
fn a_change_that_is_sure_or_beside_the_point_costs_no_width() {
    let (x, positive, mut s) = (ACROSS, iv(1.0, 2.0), zero());
    assert_eq!(
        interval!({
            if positive > 0.0 {
                s.step();
            }
            s.x
        }),
        point(1.0)
    );
    assert_eq!(
        interval!({
            if x > 0.0 {
                s.count();
            }
            s.x
        }),
        point(1.0)
    );
    assert_eq!(
        interval!({
            if x > 0.0 {
                return 2.0;
            }
            s.step();
            s.x
        }),
        point(2.0)
    );
    assert_eq!(interval!(if x > 0.0 { s.gain(3.0) } else { s.gain(4.0) } + s.x), iv(5.0, 6.0));
    let offset = 1.0;
    let shifted = |value: f64| value + offset;
    assert_eq!(interval!(if x > 0.0 { shifted(1.0) } else { shifted(2.0) }), iv(2.0, 3.0));
    let mut log = Vec::new();
    assert_eq!(
        interval!({
            if x > 0.0 {
                log.push(1)
            } else {
                log.push(2)
            }
            x
        }),
        x
    );
}
