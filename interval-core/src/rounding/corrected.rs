//! Round to nearest, then step up where the exact error shows that the result is too small.

use super::backend::ALWAYS_FMA;
use super::{Backend, Pair, Rounding};

/// A way to learn the sign of a rounding error.
pub trait Residual: Copy {
    /// Has its sign bit set in the lanes where `a * b < c` holds exactly. That is false where
    /// `a * b - c` is NaN.
    fn product_below(self, a: Pair, b: Pair, c: Pair) -> Pair;
}

/// Rounds upward by correcting the nearest result.
#[derive(Clone, Copy)]
pub struct Corrected<R>(pub(super) R);

impl<R: Residual> Rounding for Corrected<R> {
    /// Subtracting the larger operand from the sum is exact, and subtracting the smaller rounds
    /// monotonically, so the two tests together are exact even when the sum overflows.
    #[inline(always)]
    fn add_up(self, a: Pair, b: Pair) -> Pair {
        let sum = a.add(b);
        sum.next_up_where(sum.sub(a).less(b).or(sum.sub(b).less(a)))
    }

    #[inline(always)]
    fn mul_up(self, a: Pair, b: Pair) -> Pair {
        let product = a.mul(b);
        product.next_up_where(self.0.product_below(a.negate(), b, product.negate()))
    }

    #[inline(always)]
    fn div_up(self, a: Pair, b: Pair) -> Pair {
        let quotient = a.div(b);
        quotient.next_up_where(self.0.product_below(quotient, b, a))
    }

    #[inline(always)]
    fn sqrt_outward(self, a: Pair) -> Pair {
        let [low, high] = a.lanes();
        let root = Pair::new(low.sqrt(), high.sqrt());
        let signed = root.negate_first();
        signed.next_up_where(self.0.product_below(signed, root, a.negate_first()))
    }

    /// One correction serves both candidates: the larger nearest product is too small if either exact one is above it.
    #[inline(always)]
    fn product(self, a: Pair, b: Pair) -> Pair {
        let [[a1, b1], [a2, b2]] = super::candidates(a, b);
        let (first, second) = (a1.mul(b1), a2.mul(b2));
        if first.unordered(second).any() {
            return super::product_with_nan(a, b);
        }
        // Of two zeros this takes +0, so that neither leaves a negative residual.
        let larger = first.max(second).and(second.max(first));
        let is_above = |a: Pair, b: Pair| self.0.product_below(a.negate(), b, larger.negate());
        larger.next_up_where(is_above(a1, b1).or(is_above(a2, b2)))
    }
}

/// Proof that the CPU has a fused multiply-add.
#[derive(Clone, Copy)]
pub struct Fma(());

impl Fma {
    /// This back end, if it is the active one.
    #[inline(always)]
    pub fn if_active() -> Option<Self> {
        if ALWAYS_FMA || (cfg!(target_arch = "x86_64") && Backend::Fma.is_active()) { Some(Self(())) } else { None }
    }

    /// Runs `work` out of line, where the compiler may use the three-operand AVX instructions.
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce(Self) -> T) -> T {
        #[cfg_attr(target_arch = "x86_64", target_feature(enable = "fma"))]
        #[inline(never)]
        unsafe fn with_fma<T>(fma: Fma, work: impl FnOnce(Fma) -> T) -> T {
            work(fma)
        }
        // SAFETY: `self` proves that the CPU has FMA.
        unsafe { with_fma(self, work) }
    }

    #[cfg(not(target_arch = "x86_64"))]
    #[inline(always)]
    fn mul_sub(self, a: Pair, b: Pair, c: Pair) -> Pair {
        a.mul_sub(b, c)
    }
}

#[cfg(not(target_arch = "x86_64"))]
macro_rules! by_correction {
    ($($name:ident($($argument:ident),*);)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: Pair),*) -> Pair {
            Corrected(self).$name($($argument),*)
        }
    )*};
}

#[cfg(not(target_arch = "x86_64"))]
impl Rounding for Fma {
    by_correction! {
        add_up(a, b);
        mul_up(a, b);
        div_up(a, b);
        sqrt_outward(a);
    }

    #[inline(always)]
    fn product(self, a: Pair, b: Pair) -> Pair {
        #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
        return super::fma_neon::product(a, b);
        #[cfg(not(all(target_arch = "aarch64", target_feature = "neon")))]
        Corrected(self).product(a, b)
    }
}

impl Residual for Fma {
    /// A residual that underflows keeps its sign, and an exact zero is `+0` because callers pass a
    /// `c` with the sign of `a * b`.
    #[inline(always)]
    fn product_below(self, a: Pair, b: Pair, c: Pair) -> Pair {
        let residual = self.mul_sub(a, b, c);
        residual.ordered(residual).and(residual)
    }
}

/// Uses only plain arithmetic, so it needs nothing of the CPU or of the platform's `fma`.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Residual for Portable {
    /// Dekker's product gives the rounding error exactly unless something overflows or underflows.
    /// Then the comparison is made in integers.
    #[inline]
    fn product_below(self, a: Pair, b: Pair, c: Pair) -> Pair {
        let is_extreme = |x: Pair| {
            let is_tiny = x.abs().less(Pair::splat(1e-120)).and(Pair::ZERO.less(x.abs()));
            is_tiny.or(Pair::splat(1e120).less(x.abs()))
        };
        if is_extreme(a).or(is_extreme(b)).any() {
            let (a, b, c) = (a.lanes(), b.lanes(), c.lanes());
            let lane = |i: usize| if product_below(a[i], b[i], c[i]) { -1.0 } else { 1.0 };
            return Pair::new(lane(0), lane(1));
        }
        let split = |x: Pair| {
            let scaled = x.mul(Pair::splat(134_217_729.0));
            let high = scaled.sub(scaled.sub(x));
            (high, x.sub(high))
        };
        let ((a_high, a_low), (b_high, b_low), product) = (split(a), split(b), a.mul(b));
        let error = a_high.mul(b_high).sub(product).add(a_high.mul(b_low)).add(a_low.mul(b_high)).add(a_low.mul(b_low));
        // `c` is so near the product that their difference is exact, or else it outweighs the error.
        product.sub(c).add(error).less(Pair::ZERO)
    }
}

fn product_below(a: f64, b: f64, c: f64) -> bool {
    let nearest = a * b;
    if nearest != c || a == 0.0 || b == 0.0 || a.is_infinite() || b.is_infinite() {
        // Rounding is monotonic, and in the other cases there was none.
        return nearest < c;
    }
    let magnitudes = if c == 0.0 {
        std::cmp::Ordering::Greater
    } else if c.is_infinite() {
        std::cmp::Ordering::Less
    } else {
        let [(a, a_scale), (b, b_scale), (c, c_scale)] = [a, b, c].map(normalized);
        // `c` is the rounded product, so they agree within a factor of two and the shift fits.
        (a * b).cmp(&(c << (c_scale - a_scale - b_scale)))
    };
    if nearest.is_sign_negative() { magnitudes.is_gt() } else { magnitudes.is_lt() }
}

/// `|value|` as a 53-bit integer times a power of two.
fn normalized(value: f64) -> (u128, i32) {
    let (mantissa, exponent) = super::decompose(value.abs());
    let shift = mantissa.leading_zeros() - 11;
    ((mantissa as u128) << shift, exponent - shift as i32)
}
