//! Which `impl` a call means, and where a `&mut` leads.

use crate::grid::assert_follows;
use crate::iv;
use tight_interval::{RealFunction, enclose};

/// On both sides of zero, where the functions here branch.
#[track_caller]
fn assert_agrees(function: fn(f64) -> f64, bounds: impl RealFunction<1, 1> + Copy) {
    for side in [iv(-2.0, -1.0), iv(0.5, 1.5)] {
        assert_follows(|[x]| function(x), bounds, [side], 1.5);
    }
}

#[enclose]
mod borrows {
    #[derive(Clone, Copy)]
    struct Total(f64);

    impl Total {
        fn gain(&mut self, amount: f64) {
            self.0 += amount;
        }

        fn reset(&mut self, amount: f64) {
            *self = Self(amount);
        }
    }

    fn add_to_first(values: &mut [f64; 2], amount: f64) {
        values[0] += amount;
    }

    macro_rules! first {
        ($pair:expr) => {
            $pair.0
        };
    }

    #[enclose]
    pub fn of_temporaries(x: f64) -> f64 {
        let (total, values) = (&mut Total(1.0), &mut [1.0, 2.0]);
        Total::gain(total, x);
        add_to_first(values, x);
        total.0 + values[0]
    }

    #[enclose]
    pub fn through_a_macro(x: f64) -> f64 {
        let mut pair = (Total(1.0), 2.0);
        first!(pair).gain(x);
        pair.0.0
    }

    #[enclose]
    pub fn of_either(x: f64) -> f64 {
        let (mut a, mut b) = (Total(1.0), Total(2.0));
        let chosen = if x > 0.0 { &mut a } else { &mut b };
        chosen.reset(x);
        a.0 + b.0
    }

    #[enclose]
    pub fn before_the_arguments(x: f64) -> f64 {
        let (mut totals, mut index) = ([Total(1.0); 2], 0);
        totals[index].gain({
            index += 1;
            x
        });
        totals[0].0 + 10.0 * totals[index].0
    }

    #[enclose]
    pub fn only_read(x: f64, mut bits: u32) -> f64 {
        bits += 1;
        x * f64::from(bits.count_ones())
    }
}

#[test]
fn a_write_through_a_borrow_is_kept() {
    use borrows::*;
    assert_agrees(of_temporaries, of_temporaries::FN);
    assert_agrees(through_a_macro, through_a_macro::FN);
    assert_agrees(of_either, of_either::FN);
    assert_agrees(before_the_arguments, before_the_arguments::FN);
}

#[test]
fn a_method_out_of_sight_may_read_a_mutable_variable() {
    assert_eq!(borrows::only_read::enclose(2.0, 6), borrows::only_read(2.0, 6).into());
}

#[enclose]
mod objects {
    trait Shape {
        fn area(&self) -> f64;
    }

    struct Square(f64);
    struct Circle(f64);

    enum Strip {
        Unit(f64),
    }

    enum Band {
        Double(f64),
    }

    impl Shape for Square {
        fn area(&self) -> f64 {
            self.0 * self.0
        }
    }

    impl Shape for Circle {
        fn area(&self) -> f64 {
            3.0 * self.0 * self.0
        }
    }

    impl Shape for Strip {
        fn area(&self) -> f64 {
            let Self::Unit(length) = *self;
            length
        }
    }

    impl Shape for Band {
        fn area(&self) -> f64 {
            let Self::Double(length) = *self;
            2.0 * length
        }
    }

    #[enclose]
    pub fn of_structs(x: f64) -> f64 {
        let (square, circle) = (Square(x), Circle(x));
        let shape: &dyn Shape = if x > 0.0 { &square } else { &circle };
        shape.area()
    }

    #[enclose]
    pub fn of_enums(x: f64) -> f64 {
        let (strip, band) = (Strip::Unit(x), Band::Double(x));
        let shape: &dyn Shape = if x > 0.0 { &strip } else { &band };
        shape.area()
    }
}

#[test]
fn two_types_stay_apart_behind_a_trait_object() {
    assert_agrees(objects::of_structs, objects::of_structs::FN);
    assert_agrees(objects::of_enums, objects::of_enums::FN);
}

#[enclose]
mod constants {
    trait Scaled {
        const UNIT: f64;
        const DOUBLE: f64 = 2.0 * Self::UNIT;

        fn triple(&self) -> f64 {
            Self::UNIT + Self::DOUBLE
        }
    }

    struct Ruler;

    impl Ruler {
        const UNIT: f64 = 7.0;
    }

    impl Scaled for Ruler {
        const UNIT: f64 = 5.0;
    }

    trait Precise {
        const SLACK: f64 = 1.0;
    }

    impl Precise for f32 {
        const SLACK: f64 = 2.0;
    }

    impl Precise for f64 {}

    fn slack<T: Precise>(_value: T) -> f64 {
        T::SLACK
    }

    #[enclose]
    pub fn hidden(x: f64) -> f64 {
        x * Ruler.triple() + 100.0 * <Ruler as Scaled>::UNIT + Ruler::UNIT
    }

    #[enclose]
    pub fn by_default(x: f64) -> f64 {
        x * slack(x)
    }
}

#[test]
fn a_trait_has_its_own_constants() {
    assert_agrees(constants::hidden, constants::hidden::FN);
    assert_agrees(constants::by_default, constants::by_default::FN);
}

#[enclose]
mod instances {
    use num_traits::Float;

    struct Metre;
    struct Kelvin;
    struct Quantity<Unit>(f64, Unit);

    impl Quantity<Metre> {
        fn get(&self) -> f64 {
            self.0
        }
    }

    impl Quantity<Kelvin> {
        fn get(&self) -> f64 {
            assert!(self.0 >= 0.0);
            self.0
        }
    }

    trait Size {
        fn size(self) -> f64;
    }

    macro_rules! sizes {
        ($($ty:ty => $size:expr),*) => {$(
            impl Size for $ty {
                fn size(self) -> f64 {
                    $size
                }
            }
        )*};
    }

    sizes!(u8 => 1.0, u16 => 2.0, f32 => 4.0, f64 => 8.0, [f64; 2] => 16.0, [f64; 4] => 32.0);

    trait Area<T> {
        fn area(&self) -> T;
    }

    struct Corner<T: Float>(T, T);

    impl<T: Float> Area<T> for Corner<T> {
        fn area(&self) -> T {
            self.0 * self.1
        }
    }

    impl Corner<f64> {
        fn at_height_two(x: f64) -> Self {
            Self(x, 2.0)
        }
    }

    #[enclose]
    pub fn by_field(x: f64) -> f64 {
        Quantity(x, Metre).get() + Quantity(1.0, Kelvin).get()
    }

    #[enclose]
    pub fn by_primitive(x: f64) -> f64 {
        x + 1_u8.size() + 1_u16.size() + x.size() + f32::size(1.0) + [x; 2].size() + [x; 4].size()
    }

    #[enclose]
    pub fn of_generic(x: f64) -> f64 {
        Corner::at_height_two(x).area()
    }
}

#[test]
fn types_of_one_class_are_told_apart() {
    use instances::*;
    assert_agrees(by_field, by_field::FN);
    assert_agrees(by_primitive, by_primitive::FN);
    assert_agrees(of_generic, of_generic::FN);
}

#[enclose]
mod operators {
    use std::ops::{Add, AddAssign, Deref};

    #[derive(Clone, Copy)]
    struct Share(f64);

    impl Add<Share> for f64 {
        type Output = Self;

        fn add(self, share: Share) -> Self {
            self + share.0
        }
    }

    impl AddAssign<Share> for f64 {
        fn add_assign(&mut self, share: Share) {
            *self += *self * share.0;
        }
    }

    impl Add for Share {
        type Output = Self;

        fn add(self, other: Self) -> Self {
            Self(self.0 + other.0)
        }
    }

    impl Add for &Share {
        type Output = Share;

        fn add(self, other: Self) -> Share {
            *self + *other
        }
    }

    impl Deref for Share {
        type Target = f64;

        fn deref(&self) -> &f64 {
            &self.0
        }
    }

    #[enclose]
    pub fn updated(mut x: f64) -> f64 {
        x += Share(0.5);
        x + Share(0.25)
    }

    #[enclose]
    #[allow(clippy::op_ref)]
    pub fn forwarded(x: f64) -> f64 {
        (&Share(x) + &Share(1.0)).0
    }
}

#[test]
fn each_operator_has_its_own_impl() {
    assert_agrees(operators::updated, operators::updated::FN);
    assert_agrees(operators::forwarded, operators::forwarded::FN);
}

#[enclose]
mod scopes {
    mod traits {
        pub trait Ease {
            fn ease(self) -> f64;
        }

        impl Ease for f64 {
            fn ease(self) -> f64 {
                self * self
            }
        }

        pub struct Wrapped<T>(pub T);
    }

    #[enclose]
    pub fn unnamed(x: f64) -> f64 {
        use traits::Ease as _;
        x.ease()
    }

    #[enclose]
    pub fn by_glob(x: f64) -> f64 {
        use traits::*;
        Wrapped(x).0.ease()
    }
}

#[test]
fn a_block_can_bring_a_trait_into_scope() {
    assert_agrees(scopes::unnamed, scopes::unnamed::FN);
    assert_agrees(scopes::by_glob, scopes::by_glob::FN);
}

#[enclose]
mod forwarded {
    pub trait Shape {
        fn distance(&self, x: f64) -> f64;
    }

    pub struct Ball(pub f64);

    impl Shape for Ball {
        fn distance(&self, x: f64) -> f64 {
            x.abs() - self.0
        }
    }

    impl<T: Shape> Shape for &T {
        fn distance(&self, x: f64) -> f64 {
            T::distance(self, x)
        }
    }

    fn shell<S: Shape>(shape: S, x: f64) -> f64 {
        shape.distance(x) - 0.25
    }

    #[enclose]
    pub fn both(x: f64) -> f64 {
        let ball = Ball(3.0);
        shell(&ball, x) + shell(ball, x)
    }
}

#[test]
fn a_blanket_impl_for_references_may_forward() {
    assert_agrees(forwarded::both, forwarded::both::FN);
}

struct Level {
    base: u8,
}

#[enclose]
fn raised(level: &Level, x: f64) -> f64 {
    let step = if x > 0.0 { 100 } else { 0 };
    f64::from(level.base + step)
}

#[test]
fn an_integer_of_unseen_type_may_wrap() {
    assert_eq!(raised::enclose(&Level { base: 100 }, iv(-1.0, 1.0)), iv(100.0, 200.0));
    assert_eq!(raised(&Level { base: 200 }, -1.0), 200.0);
    assert!(raised::enclose(&Level { base: 200 }, 1.0).contains(f64::from(200_u8.wrapping_add(100))));
}
