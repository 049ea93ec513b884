//! A method out of sight that tells an integer from a reference to it, where the macro cannot.

#![allow(unused)]

use tight_interval::enclose;

trait Depth {
    fn depth(self) -> i32;
}

impl Depth for i32 {
    fn depth(self) -> i32 {
        0
    }
}

impl Depth for &i32 {
    fn depth(self) -> i32 {
        1
    }
}

struct Gauge;

impl Gauge {
    fn depth_of(&self, value: impl Depth) -> i32 {
        value.depth()
    }

    fn depth_of_first(&self, pair: (impl Depth, i32)) -> i32 {
        pair.0.depth()
    }
}

#[enclose]
fn in_a_variable(x: f64, gauge: &Gauge, n: i32) -> f64 {
    let r = &n;
    x * gauge.depth_of(r) as f64
}

#[enclose]
fn as_an_item(x: f64, gauge: &Gauge, n: i32) -> f64 {
    [n, 2].iter().map(|item| x * gauge.depth_of(item) as f64).sum::<f64>()
}

const ORDERS: [i32; 2] = [1, 2];

#[enclose]
fn as_an_item_of_a_table(x: f64, gauge: &Gauge) -> f64 {
    ORDERS.iter().map(|item| x * gauge.depth_of(item) as f64).sum::<f64>()
}

#[enclose]
fn in_a_tuple(x: f64, gauge: &Gauge, n: i32) -> f64 {
    x * gauge.depth_of_first((&n, 1)) as f64
}

#[enclose]
fn as_the_receiver(x: f64, n: i32) -> f64 {
    let r = &n;
    x * r.depth() as f64
}

fn main() {}
