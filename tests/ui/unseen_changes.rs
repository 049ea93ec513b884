use tight_interval::{Interval, interval};

#[derive(Clone, Copy)]
struct State { x: f64 }

impl State {
    fn step(&mut self) { self.x += 1.0; }
    fn itself(&mut self) -> &mut Self { self }
}

struct Wrapper { inner: State }

impl std::ops::Deref for Wrapper {
    type Target = State;
    fn deref(&self) -> &State { &self.inner }
}

fn read(state: &State) -> f64 { state.x }

fn main() {
    let (x, mut s, mut count) = (Interval::new(-1.0, 1.0), State { x: 0.0 }, 0.0);
    let mut next = || { count += 1.0; count };
    let _ = interval!(if x > 0.0 { next() } else { next() });
    let _ = interval!({ let mut p = s; let r = p.itself(); if x > 0.0 { r.step(); } p.x });
    let mut wrapper = Wrapper { inner: s };
    let _ = interval!({ if x > 0.0 { wrapper.inner.step(); } wrapper.x });
    let alias = &mut s;
    let _ = interval!({ if x > 0.0 { alias.step(); } read(&s) });
}
