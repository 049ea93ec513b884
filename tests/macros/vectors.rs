//! The vectors of glam and nalgebra, each method against the library's own.

use crate::grid::assert_follows;
use crate::{assert_range, iv};
use glam::{DVec2, DVec3, DVec4, Vec3, Vec3Swizzles, dvec2};
use nalgebra::{Point3, Vector2, Vector3};
use tight_interval::{Interval, enclose};

#[enclose]
fn ring(p: glam::DVec3) -> f64 {
    dvec2(p.xz().length() - 2.0, p.y).length() - 0.5
}

#[test]
fn a_vector_is_an_array() {
    #[enclose]
    fn two_rings(p: DVec3) -> f64 {
        ring(p).min(ring(p - DVec3::X * 9.0))
    }
    assert_range(ring::enclose([iv(2.0, 3.0), iv(0.0, 0.0), iv(0.0, 0.0)]), iv(-0.5, 0.5));
    assert_follows(|p| two_rings(p.into()), two_rings::FN, [iv(1.0, 2.0), iv(0.0, 1.0), iv(0.5, 1.0)], 1.1);
}

struct Ball {
    centre: Vec3,
    radius: f32,
}

impl Ball {
    #[enclose]
    fn distance(&self, p: Vec3) -> f32 {
        ((p - self.centre) / self.radius).length() + self.centre.dot(p)
    }
}

#[test]
fn a_field_out_of_sight_is_a_vector_or_a_float() {
    let ball = Ball { centre: Vec3::new(1.0, -2.0, 0.5), radius: 2.0 };
    let distance = |p: [f64; 3]| ball.distance(p.map(|x| x as f32).into()).into();
    assert_follows(distance, ball.distance_fn(), [iv(2.0, 3.0), iv(0.0, 1.0), iv(1.0, 2.0)], 1.05);
}

/// Each expression of `a`, `b` and `t` gives a vector that converts into an array.
macro_rules! agree {
    ($test:ident, $Vector:ty, $size:literal: $($expression:expr,)*; $a:ident $b:ident $t:ident) => {
        #[test]
        fn $test() {
            $({
                #[enclose(effort = fast)]
                fn f($a: $Vector, $b: $Vector, $t: f64) -> [f64; $size] {
                    let _ = (&$a, &$b, $t);
                    $expression.into()
                }
                for shift in [0.0, 1.75, -2.5] {
                    let [a, b]: [[f64; $size]; 2] = [0.3, -1.1].map(|first| std::array::from_fn(|i| first + shift - 0.7 * (i * i) as f64));
                    for (value, bounds) in f(a.into(), b.into(), 1.5).into_iter().zip(f::enclose(a, b, 1.5)) {
                        let error = (bounds - Interval::from(value)).mag();
                        assert!(error < 1e-9, "{}: {value} against {bounds:?}", stringify!($expression));
                    }
                }
            })*
        }
    };
}

agree!(glam_in_two_dimensions, DVec2, 2:
    a.perp() * a.perp_dot(b) + DVec2::from_angle(t).rotate(b) * (a.to_angle() + a.angle_to(b)),
    a.extend(t).zx() + DVec2 { y: t, ..b } / a % 2.0 - DVec2::from((t, 1.0)),
    ; a b t);

agree!(glam_in_three_dimensions, DVec3, 3:
    a.cross(b) * a.dot(b) - a.normalize() * a.distance(b) + b.normalize_or_zero() * a.length_recip(),
    a.lerp(b, t) + a.midpoint(b) + a.reflect(b.normalize()) + a.project_onto(b) - 2.0 * a.reject_from(b),
    a.clamp_length(1.0, 3.0) + b.clamp_length_max(t) + b.clamp_length_min(3.0) + a.clamp(DVec3::NEG_ONE, DVec3::ONE),
    a.rotate_x(t) + 2.0 * a.rotate_y(t) + 4.0 * a.rotate_z(t) + a.with_y(t).zxy() + a.truncate().extend(a[2]),
    a.abs().powf(t) + a.min(b) - a.max(b).floor() + a.fract() + 2.0 * a.fract_gl() + a.rem_euclid(b) + a.saturate(),
    DVec3::new(a.min_element() + b.max_element(), a.element_sum() * b.element_product(), a.angle_between(b)),
    ; a b t);

agree!(glam_in_four_dimensions, DVec4, 4:
    -a.mul_add(b, DVec4::W) + a.map(|x| x * t) + DVec4::splat(a.distance_squared(b)) + a.signum().copysign(b),
    ; a b t);

agree!(nalgebra_vectors, Vector3<f64>, 3:
    a.cross(&b) * a.dot(&b) - a.normalize() * a.metric_distance(&b) + b / a.norm_squared() + Vector3::z() * t,
    a.component_mul(&b) + a.component_div(&b) + a.inf(&b) - 2.0 * a.sup(&b) + a.abs().add_scalar(t) + a.lerp(&b, t),
    Vector3::new(a.min() + b.max(), a.sum() * b.amax(), a.xy().perp(&Vector2::new(t, b.z))) + a.zyx().scale(t),
    ; a b t);

agree!(nalgebra_points, Point3<f64>, 3:
    nalgebra::center(&a, &b) + (a - b) * nalgebra::distance(&a, &Point3::origin()) + b.coords * t,
    ; a b t);
