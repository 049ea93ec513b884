//! An annotated `mod`: structs, operators, helpers, twins and `with`.

use crate::grid::assert_follows;
use crate::{assert_range, iv, ratios};
use tight_interval::{Interval, enclose, solve};

#[enclose]
mod optics {
    pub struct Lens {
        pub front: f64,
        pub back: f64,
        pub index: f64,
    }

    impl Lens {
        fn excess(&self) -> f64 {
            self.index - 1.0
        }

        #[enclose]
        pub fn power(&self) -> f64 {
            self.excess() / self.front - self.excess() / self.back
        }

        /// A helper that no annotated function calls may do anything.
        pub fn label(&self) -> String {
            format!("{:x}", self.index.to_bits())
        }
    }
}

#[test]
fn a_struct_of_reals_has_a_twin() {
    let (lens, bounds) = (
        optics::Lens { front: 2.0, back: 4.0, index: 1.5 },
        optics::LensBounds { front: iv(2.0, 2.0), back: iv(4.0, 4.0), index: iv(1.5, 2.0) },
    );
    assert_range(bounds.enclose_power(), ratios((1, 8), (1, 4)));
    assert_eq!([lens.enclose_power(), optics::LensBounds::from(&lens).enclose_power()], [lens.power().into(); 2]);
    assert_range(
        solve::range(optics::LensBounds::power_fn(), bounds.to_array(), 1e-12).outer(),
        ratios((1, 8), (1, 4)),
    );
    assert_eq!(lens.label(), "3ff8000000000000");
}

const OUTSIDE: f64 = 3.0;

#[enclose]
pub mod plane {
    use super::OUTSIDE;
    use std::f64::consts::*;
    use std::ops::{Add, AddAssign, Mul, Neg};

    pub type Real = f64;
    const TWICE: Real = 2.0;

    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub struct Vec2 {
        pub x: Real,
        pub y: Real,
    }

    #[derive(Clone, Copy)]
    pub struct Angle(Real);

    macro_rules! componentwise {
        ($Trait:ident $method:ident $op:tt) => {
            impl $Trait for Vec2 {
                type Output = Self;

                fn $method(self, other: Self) -> Self::Output {
                    Self { x: self.x $op other.x, y: self.y $op other.y }
                }
            }
        };
    }

    componentwise!(Add add +);
    componentwise!(Mul mul *);

    impl Mul<Vec2> for Real {
        type Output = Vec2;

        fn mul(self, Vec2 { x, y }: Vec2) -> Vec2 {
            Vec2 { x: self * x, y: self * y }
        }
    }

    impl Neg for Vec2 {
        type Output = Self;

        fn neg(self) -> Self {
            -1.0 * self
        }
    }

    impl AddAssign for Vec2 {
        fn add_assign(&mut self, other: Self) {
            *self = *self + other;
        }
    }

    impl From<(Real, Real)> for Vec2 {
        fn from((x, y): (Real, Real)) -> Self {
            Self { x, y }
        }
    }

    impl Vec2 {
        pub const UP: Self = Self { x: 0.0, y: 1.0 };

        /// Not what glam's would do.
        pub fn length(self) -> Real {
            self.x.abs() + self.y.abs()
        }

        pub fn shift(&mut self, by: impl Into<Self>) {
            *self += TWICE * by.into();
        }
    }

    impl Angle {
        pub fn turns(turns: Real) -> Self {
            Self(turns * TAU)
        }

        pub fn direction(self) -> Vec2 {
            let (y, x) = self.0.sin_cos();
            OUTSIDE * Vec2 { x, y }
        }
    }

    #[enclose]
    pub fn moved(mut p: Vec2, t: Real) -> Vec2 {
        p.shift((t, 0.0));
        p + -(t * Vec2::UP) + Vec2 { y: t, ..Default::default() }
    }
}

#[test]
fn operators_and_helpers_are_inlined() {
    let moved = plane::moved::enclose(plane::Vec2 { x: 1.0, y: 5.0 }, iv(0.0, 1.0));
    assert_eq!(moved, plane::Vec2Bounds { x: iv(1.0, 3.0), y: iv(5.0, 5.0) });
    assert_eq!(plane::moved(plane::Vec2::UP, 1.0), plane::Vec2 { x: 2.0, y: 1.0 });
}

#[enclose(with(crate::modules::plane))]
mod arm {
    use crate::modules::plane::*;

    pub trait Reach {
        fn tip(&self, turns: f64) -> Vec2;

        fn reach(&self, turns: f64) -> f64 {
            self.tip(turns).length()
        }
    }

    pub enum Joint {
        Fixed(Angle),
        Free { gain: f64 },
    }

    pub struct Arm {
        pub base: Vec2,
        pub joint: Joint,
    }

    impl Reach for Arm {
        fn tip(&self, turns: f64) -> Vec2 {
            use Joint::*;
            let angle = match &self.joint {
                Fixed(angle) => *angle,
                Free { gain } => Angle::turns(gain * turns),
            };
            self.base + angle.direction()
        }
    }

    #[enclose]
    pub fn reach(arm: &Arm, turns: f64) -> f64 {
        arm.reach(turns)
    }
}

#[test]
fn with_reaches_other_modules_and_theirs() {
    use arm::{Arm, Joint, Reach};
    #[enclose(with(crate::modules::arm))]
    fn twice(arm: &arm::Arm, turns: f64) -> f64 {
        2.0 * arm.reach(turns) - arm::reach(arm, turns)
    }
    for joint in [Joint::Fixed(plane::Angle::turns(0.1)), Joint::Free { gain: 0.5 }] {
        let arm = Arm { base: plane::Vec2::UP, joint };
        assert_follows(|[turns]| arm.reach(turns), arm::reach::FN(&arm), [iv(0.0, 0.2)], 1.3);
        assert_follows(|[turns]| twice(&arm, turns), twice::FN(&arm), [iv(0.0, 0.2)], 1.3);
    }
}

#[enclose]
mod own_names {
    #[derive(Clone, Copy)]
    pub struct DVec2(pub f64);

    impl DVec2 {
        fn length(self) -> f64 {
            sqrt(self.0)
        }
    }

    #[cfg(any())]
    fn sqrt(x: f64) -> f64 {
        x.sqrt()
    }

    #[cfg(not(any()))]
    fn sqrt(x: f64) -> f64 {
        x + 100.0
    }

    fn power(x: f64, n: u32) -> f64 {
        if n == 0 { 1.0 } else { x * power(x, n - 1) }
    }

    pub mod inner {
        use super::*;

        #[enclose]
        pub fn size(v: DVec2) -> f64 {
            v.length() + power(v.0, 2)
        }
    }
}

#[test]
fn the_users_own_names_come_first() {
    assert_eq!(own_names::inner::size::enclose(own_names::DVec2Bounds(iv(0.0, 2.0))), iv(100.0, 106.0));
    assert_eq!(Interval::from(own_names::inner::size(own_names::DVec2(2.0))), iv(106.0, 106.0));
}

#[enclose]
mod reflected {
    fn root(x: f64) -> f64 {
        if x < 0.0 { -root(-x) } else { x.sqrt() }
    }

    fn doubled(x: f64) -> f64 {
        if x < 1.0 { doubled(2.0 * x) } else { x }
    }

    #[enclose]
    pub fn both(x: f64, y: f64) -> (f64, f64) {
        (root(x), doubled(y))
    }

    pub struct Pair(pub f64, pub f64);
    pub type Couple = Pair;

    #[enclose]
    pub fn spread(couple: Couple) -> f64 {
        couple.1 - couple.0
    }

    pub fn general(t: impl Into<f64>) -> f64 {
        t.into()
    }
}

#[enclose(with(self::reflected))]
mod by_glob {
    use super::reflected::*;

    #[enclose]
    pub fn twice(x: f64) -> f64 {
        2.0 * general(x)
    }
}

#[test]
fn a_recursion_is_followed_for_a_while() {
    assert_eq!(reflected::both(-4.0, 0.75), (-2.0, 1.5));
    assert_eq!(reflected::both::enclose(iv(-9.0, -4.0), iv(0.5, 0.75)), (iv(-3.0, -2.0), iv(1.0, 1.5)));
    assert!(reflected::both::enclose(iv(4.0, 9.0), iv(0.01, 0.01)).1.contains(1.28));
}

#[test]
fn an_alias_shares_the_twin_of_its_struct() {
    let pair = reflected::PairBounds(iv(0.0, 1.0), iv(2.0, 3.0));
    assert_eq!(reflected::spread::enclose(pair), iv(reflected::spread(reflected::Pair(1.0, 2.0)), 3.0));
}

#[test]
fn a_glob_may_bring_a_generic_helper() {
    assert_eq!(by_glob::twice::enclose(iv(1.0, 2.0)), iv(by_glob::twice(1.0), 4.0));
}
