//! Conversions and casts whose types the macro must work out.

use crate::iv;
use tight_interval::{Interval, enclose};

#[enclose]
mod assigned {
    #[derive(Clone, Copy)]
    pub struct Metres(pub f64);
    #[derive(Clone, Copy)]
    pub struct Kilometres(pub f64);
    pub struct Trip {
        pub length: Metres,
    }

    impl From<Kilometres> for Metres {
        fn from(length: Kilometres) -> Self {
            Self(1000.0 * length.0)
        }
    }

    fn set(target: &mut Metres, length: Kilometres) {
        *target = length.into();
    }

    #[enclose]
    pub fn to_variables(x: f64) -> [f64; 2] {
        let mut declared: Metres = Metres(x);
        let mut inferred = declared;
        if x > 0.0 {
            declared = Kilometres(x).into();
            inferred = Kilometres(declared.0).into();
        }
        [declared.0, inferred.0]
    }

    #[enclose]
    pub fn to_parts(x: f64) -> [f64; 3] {
        let (mut trip, mut legs) = (Trip { length: Metres(0.0) }, [Metres(0.0); 2]);
        trip.length = Kilometres(x).into();
        legs[0] = Kilometres(2.0 * x).into();
        set(&mut legs[1], Kilometres(3.0 * x));
        [trip.length.0, legs[0].0, legs[1].0]
    }

    #[enclose]
    pub fn to_numbers(x: f32, small: u8) -> f64 {
        let (mut real, mut pair) = (0.5, (1.0, 0_i32));
        let mut whole: i64 = 1;
        if small > 0 {
            real = x.into();
            whole = small.into();
            pair.1 = small.into();
        }
        real * pair.0 + (whole * 100) as f64 + f64::from(pair.1 * 2)
    }
}

#[test]
fn an_assignment_gives_into_its_type() {
    let x = iv(1.0, 2.0);
    assert_eq!(assigned::to_variables::enclose(x), [iv(1e3, 2e3), iv(1e6, 2e6)]);
    assert_eq!(assigned::to_parts::enclose(x), [iv(1e3, 2e3), iv(2e3, 4e3), iv(3e3, 6e3)]);
    assert_eq!(assigned::to_numbers::enclose(x, 200), iv(20_401.0, 20_402.0));
}

#[enclose]
mod levels {
    #[derive(Clone, Copy)]
    pub enum Level {
        Low = -1,
        Middle,
        High = 300,
        Top,
    }

    #[enclose]
    #[allow(clippy::cast_enum_truncation)]
    pub fn known(x: f64) -> f64 {
        x.powi(Level::Low as i32) + f64::from(Level::Middle as i32) + f64::from(Level::Top as u8)
    }

    #[enclose]
    pub fn chosen(x: f64) -> f64 {
        let level = if x < 0.0 { Level::Low } else { Level::High };
        f64::from(level as i32)
    }

    #[enclose]
    pub fn passed(x: f64, level: Level) -> f64 {
        let level = if x < 0.0 { Level::Low } else { level };
        x * f64::from(level as i32)
    }

    #[derive(Clone, Copy)]
    pub enum Axis {
        X,
        Y,
    }

    #[enclose]
    pub fn along(v: [f64; 2], axis: Axis) -> f64 {
        v[axis as usize] + v[Axis::Y as usize] - v[Axis::X as usize]
    }

    // It is not `Copy`.
    pub enum Order {
        Linear = 1,
        Square,
    }

    #[enclose]
    pub fn power(x: f64, order: Order) -> f64 {
        x.powi(order as i32)
    }
}

#[test]
fn an_enum_without_fields_is_cast_to_its_discriminant() {
    use levels::{Axis, Level, Order};
    // 301 is 45 modulo 256.
    assert_eq!(levels::known::enclose(iv(1.0, 2.0)), iv(45.5, 46.0));
    assert_eq!(levels::chosen::enclose(iv(-1.0, 1.0)), iv(-1.0, 300.0));
    assert_eq!(levels::chosen::enclose(iv(1.0, 2.0)), iv(300.0, 300.0));
    assert_eq!(levels::passed::enclose(iv(1.0, 2.0), Level::Top), iv(301.0, 602.0));
    assert_eq!(levels::passed::enclose(iv(-2.0, -1.0), Level::Top), iv(1.0, 2.0));
    assert_eq!(levels::along::enclose([1.0, 5.0], Axis::Y), iv(9.0, 9.0));
    assert_eq!(levels::power::enclose(iv(2.0, 3.0), Order::Linear), iv(2.0, 3.0));
    assert_eq!(levels::power::enclose(iv(2.0, 3.0), Order::Square), iv(4.0, 9.0));
}

enum Unseen {
    Left = -2,
    Right = 3,
}

const FEW: u32 = 7;
const MANY: u32 = 300;

#[enclose]
mod flags {
    pub enum Flag {
        First = 1 << 2,
        Second = 8 | (2 * 3 - 5),
    }

    #[enclose]
    pub fn chosen(x: f64) -> [f64; 3] {
        let flag = if x < 0.0 { Flag::First } else { Flag::Second };
        let side = if x < 0.0 { super::Unseen::Left } else { super::Unseen::Right };
        let count = if x < 0.0 { super::FEW } else { super::MANY };
        [flag as i32 as f64, side as i32 as f64, count as u8 as f64]
    }
}

#[test]
fn each_side_of_a_choice_is_cast() {
    assert_eq!(flags::chosen::enclose(iv(-1.0, 1.0)), [iv(4.0, 9.0), iv(-2.0, 3.0), iv(7.0, 44.0)]);
    assert_eq!(flags::chosen::enclose(1.0), [iv(9.0, 9.0), iv(3.0, 3.0), iv(44.0, 44.0)]);
}

#[enclose]
fn scaled(mut p: nalgebra::Point2<f64>) -> [f64; 2] {
    p.coords *= 2.0;
    p.coords.x += 1.0;
    p.coords = 2.0 * p.coords;
    // Only a point's difference is a vector.
    let away = p - nalgebra::Point2::new(1.0, 0.0);
    [away.x, p.coords.y]
}

#[test]
fn the_coordinates_of_a_point_can_be_assigned() {
    assert_eq!(scaled::enclose([iv(0.0, 1.0), iv(2.0, 3.0)]), [iv(1.0, 5.0), iv(8.0, 12.0)]);
}

#[test]
fn plain_rust_infers_the_type_of_its_none() {
    let result = |x: Interval| {
        tight_interval::interval!({
            let mut sum = 0.0;
            for round in 0..3 {
                if x > 0.0 {
                    sum += i32::abs(Option::unwrap_or(None, round + 1)) as f64;
                }
            }
            sum
        })
    };
    assert_eq!(result(iv(1.0, 2.0)), iv(6.0, 6.0));
    assert_eq!(result(iv(-1.0, 2.0)), iv(0.0, 6.0));
}

#[enclose]
mod counted {
    fn next<T: num_traits::One + std::ops::Add<Output = T>>(n: T) -> T {
        n + T::one()
    }

    #[enclose]
    pub fn power(x: f64, n: i32) -> f64 {
        next(x.powi(next(n))) + f64::from(next(2_u8))
    }
}

#[test]
fn a_generic_integer_has_a_one() {
    assert_eq!(counted::power::enclose(iv(2.0, 3.0), 1), iv(8.0, 13.0));
}
