//! Methods and associated functions, alone and in an annotated `impl`.

use crate::grid::assert_follows;
use crate::{assert_range, iv};
use num_traits::Float;
use tight_interval::{Interval, enclose, solve};

struct Weibull {
    shape: f64,
    scale: f64,
    name: String,
}

impl Weibull {
    fn new(shape: f64, scale: f64) -> Self {
        Self { shape, scale, name: "wind".into() }
    }

    #[enclose]
    fn density(&self, x: f64) -> f64 {
        if x < 0.0 || self.name.is_empty() {
            return 0.0;
        }
        let u = x / self.scale;
        self.shape / self.scale * u.powf(self.shape - 1.0) * (-u.powf(self.shape)).exp()
    }

    #[enclose]
    fn logistic(x: f64, steps: u8) -> f64 {
        f64::from(steps) * x * (1.0 - x)
    }
}

#[test]
fn the_fields_of_self_are_exact_numbers() {
    let wind = Weibull::new(2.0, 1.0);
    assert_follows(|[x]| wind.density(x), wind.density_fn(), [iv(1.0, 2.0)], 1.001);
    assert_eq!(wind.enclose_density(iv(-2.0, -1.0)), Interval::ZERO);
    // The mode of 2x·exp(-x²) is √(2/e).
    let range = solve::range(wind.density_fn(), [iv(0.0, 3.0)], 1e-9).outer();
    assert!((range.sup() - (2.0 / std::f64::consts::E).sqrt()).abs() < 2e-9);
    assert!(wind.density_fn().gradient([iv(1.0, 2.0)])[0][0].sup() < 0.0);
}

#[test]
fn an_associated_function_has_no_receiver() {
    assert_range(Weibull::enclose_logistic(iv(0.0, 1.0), 4), iv(0.0, 1.0));
    assert_eq!(Weibull::logistic(0.5, 4), 1.0);
}

trait Distribution {
    fn cdf(&self, x: f64) -> f64;
    fn survival(&self, x: f64) -> f64;
}

#[enclose]
impl Distribution for Weibull {
    fn cdf(&self, x: f64) -> f64 {
        1.0 - (-(x / self.scale).powf(self.shape)).exp()
    }

    #[enclose]
    fn survival(&self, x: f64) -> f64 {
        1.0 - self.cdf(x)
    }
}

#[test]
fn a_traits_method_is_marked_in_an_annotated_impl() {
    let wind = Weibull::new(1.0, 2.0);
    assert_eq!(wind.survival(0.0), 1.0);
    assert_range(wind.enclose_survival(iv(0.0, 2.0)), iv(-1.0, 0.0).exp());
}

struct Spring<T> {
    stiffness: T,
    offsets: Vec<T>,
}

#[enclose]
impl<T: Float> Spring<T> {
    const REST: f64 = 0.5;

    fn stretch(x: T) -> T {
        x - T::from(Self::REST).unwrap()
    }

    #[enclose(rounds = 3)]
    fn energy(&self, x: T) -> T {
        self.offsets.iter().fold(self.stiffness * Self::stretch(x) * Self::stretch(x), |sum, &offset| sum + offset)
    }
}

#[test]
fn a_generic_impl_serves_both_floats() {
    assert_eq!(Spring { stiffness: 4.0_f32, offsets: vec![1.0, 2.0] }.enclose_energy(iv(0.0, 1.0)), iv(3.0, 4.0));
    assert_eq!(Spring { stiffness: 4.0_f64, offsets: Vec::new() }.energy(1.0), 1.0);
}

struct Band {
    gain: f64,
    edges: [f64; 2],
}

impl Band {
    #[enclose]
    fn above(&self, x: f64) -> f64 {
        let (Self { gain, .. }, [low, _]) = (self, &self.edges);
        *gain * (x - *low)
    }
}

#[test]
fn a_pattern_on_a_reference_binds_references() {
    let band = Band { gain: 2.0, edges: [1.0, 5.0] };
    assert_eq!(band.enclose_above(iv(1.0, 2.0)), iv(0.0, band.above(2.0)));
}

struct Gain(f64);

impl Gain {
    #[enclose]
    fn r#loop(&self, x: f64) -> f64 {
        self.0 * x
    }
}

#[test]
fn a_method_may_have_a_raw_name() {
    assert_eq!(Gain(2.0).r#loop(1.5), 3.0);
    assert_eq!(Gain(2.0).enclose_loop(iv(1.0, 2.0)), iv(2.0, 4.0));
    assert_eq!(Gain(2.0).loop_fn().enclose([iv(1.0, 2.0)]), [iv(2.0, 4.0)]);
}
