//! The exact value of a double.

/// `value` as `mantissa * 2^exponent`. An infinity gives `±2^1024`.
#[inline]
pub fn decompose(value: f64) -> (i64, i32) {
    let bits = value.to_bits();
    let (biased, fraction) = ((bits >> 52 & 0x7ff) as i32, (bits & ((1 << 52) - 1)) as i64);
    let magnitude = if biased == 0 { fraction } else { fraction | 1 << 52 };
    (if value < 0.0 { -magnitude } else { magnitude }, biased.max(1) - 1075)
}
