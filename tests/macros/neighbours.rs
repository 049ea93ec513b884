//! `impl`s for tuples, arrays and `Option`s, and references that a method out of sight gets.

use crate::iv;
use std::collections::BTreeSet;
use tight_interval::enclose;

#[enclose]
mod sizes {
    pub trait Size {
        fn size(self) -> f64;
    }

    impl Size for (f64, f64) {
        fn size(self) -> f64 {
            self.0 + self.1
        }
    }

    impl Size for (f64, f64, f64, f64, f64, f64, f64, f64, f64) {
        fn size(self) -> f64 {
            self.8
        }
    }

    impl<const N: usize> Size for [f64; N] {
        fn size(self) -> f64 {
            self[N - 1]
        }
    }

    impl Size for Option<f64> {
        fn size(self) -> f64 {
            self.unwrap_or(0.0)
        }
    }

    pub struct Sum(f64);

    impl From<(f64, f64, f64, f64)> for Sum {
        fn from((a, b, c, d): (f64, f64, f64, f64)) -> Self {
            Self(a + b + c + d)
        }
    }

    impl From<(usize, usize, usize)> for Sum {
        fn from((i, j, k): (usize, usize, usize)) -> Self {
            Self((i + j + k) as f64)
        }
    }

    impl From<Sum> for [f64; 2] {
        fn from(sum: Sum) -> Self {
            [sum.0, -sum.0]
        }
    }

    #[enclose]
    pub fn each(x: f64) -> [f64; 6] {
        let both: [f64; 2] = Sum::from((x, x, x, 1.0)).into();
        let long = (x, x, x, x, x, x, x, x, -x);
        [(x, 1.0).size(), long.size(), [1.0, x].size(), Some(x).size(), both[1], Sum::from((1, 2, 3)).0]
    }
}

#[test]
fn an_impl_for_a_compound_type_is_taken_if_it_has_no_neighbour() {
    assert_eq!(sizes::each(2.0), [3.0, -2.0, 2.0, 2.0, -7.0, 6.0]);
    assert_eq!(sizes::each::enclose(2.0), sizes::each(2.0).map(|value| iv(value, value)));
}

#[enclose]
mod origins {
    pub trait Origin {
        fn origin() -> Self;
    }

    impl Origin for f64 {
        fn origin() -> Self {
            2.0
        }
    }

    impl Origin for i32 {
        fn origin() -> Self {
            3
        }
    }

    fn origin_like<T: Origin>(_: T) -> T {
        T::origin()
    }

    #[enclose]
    pub fn scaled(x: f64) -> f64 {
        x * origin_like(x) * origin_like(0_i32) as f64
    }
}

#[test]
fn a_type_parameter_has_the_function_of_its_only_impl() {
    assert_eq!(origins::scaled::enclose(iv(1.0, 2.0)), iv(6.0, 12.0));
}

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

struct Orders(BTreeSet<i32>);

impl Orders {
    fn depth_of(&self, value: impl Depth) -> i32 {
        value.depth()
    }
}

#[enclose]
fn listed(x: f64, orders: &Orders, extra: i32) -> f64 {
    let mut sum = if orders.0.contains(&extra) { 100.0 } else { 0.0 };
    for order in 0..4 {
        if orders.0.contains(&order) {
            sum += x.powi(order);
        }
    }
    sum
}

#[enclose]
#[allow(clippy::needless_borrows_for_generic_args)]
fn depths(x: f64, orders: &Orders, n: i32, borrowed: &i32) -> [f64; 4] {
    [orders.depth_of(n), orders.depth_of(&n), orders.depth_of(borrowed), (&n).depth()].map(|depth| x * depth as f64)
}

#[test]
fn a_method_out_of_sight_gets_a_reference_to_an_integer() {
    let orders = Orders([1, 3].into());
    assert_eq!(listed::enclose(iv(1.0, 2.0), &orders, 3), iv(102.0, 110.0));
    assert_eq!(listed::enclose(iv(1.0, 2.0), &orders, 2), iv(2.0, 10.0));
    assert_eq!(depths::enclose(2.0, &orders, 5, &5), [0.0, 2.0, 2.0, 2.0].map(|value| iv(value, value)));
}

impl Orders {
    fn twice(&self, order: i32) -> i32 {
        2 * order
    }
}

#[enclose]
fn of_items(x: f64, orders: &Orders, n: i32) -> [f64; 5] {
    let mut sums = [0.0; 5];
    for (index, &order) in [n, 3_i32].iter().enumerate() {
        let declared: i32 = order;
        sums[0] += x * orders.twice(order) as f64;
        sums[1] += if orders.0.contains(&order) { x } else { 0.0 };
        sums[2] += x * (order.count_ones() as i32 + orders.depth_of(declared) + orders.depth_of(index as i32)) as f64;
    }
    for order in (0..2).rev() {
        let next = order + n;
        sums[3] += x * (orders.depth_of(order) + orders.depth_of(next) + next.depth()) as f64;
    }
    sums[4] = (0..2).map(|order| x * orders.depth_of(order) as f64).sum::<f64>();
    sums
}

#[test]
fn an_integer_is_passed_if_it_is_no_reference_or_the_method_takes_one_type() {
    let orders = Orders([1, 3].into());
    assert_eq!(of_items::enclose(2.0, &orders, 4), of_items(2.0, &orders, 4).map(|value| iv(value, value)));
}

#[enclose]
mod results {
    pub trait Size {
        fn size(self) -> f64;
    }

    impl Size for Result<f64, u8> {
        fn size(self) -> f64 {
            self.unwrap_or(0.0)
        }
    }

    pub trait Double {
        fn double(self) -> f64;
    }

    impl<E> Double for Result<f64, E> {
        fn double(self) -> f64 {
            2.0 * self.unwrap_or(0.0)
        }
    }

    pub struct Level(f64);

    impl From<Option<f64>> for Level {
        fn from(level: Option<f64>) -> Self {
            Self(level.unwrap_or(0.0))
        }
    }

    pub trait Join {
        fn join(a: Self, b: Self) -> f64;
    }

    impl Join for (f64, f64) {
        fn join(a: (f64, f64), b: (f64, f64)) -> f64 {
            a.0 + b.1
        }
    }

    fn joined<T: Join + Copy>(value: T) -> f64 {
        T::join(value, value)
    }

    #[enclose]
    pub fn each(x: f64) -> [f64; 4] {
        let result: Result<f64, u8> = Ok(x);
        [result.size(), result.double(), Level::from(Some(x)).0, joined((x, 1.0))]
    }
}

#[test]
fn an_impl_is_taken_if_no_other_error_or_length_can_be_meant() {
    assert_eq!(results::each::enclose(2.0), [2.0, 4.0, 2.0, 3.0].map(|value| iv(value, value)));
}
