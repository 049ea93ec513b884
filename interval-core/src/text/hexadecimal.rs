//! A double in hexadecimal, which is exact and short.

use crate::exact::decompose;

/// As in `-0x1.8p+3`, with no zero at the end of the fraction. A subnormal starts with 1 too.
pub(super) fn spell(value: f64, plus_sign: bool) -> String {
    let sign = if value < 0.0 {
        "-"
    } else if plus_sign {
        "+"
    } else {
        ""
    };
    if value.is_infinite() {
        return format!("{sign}inf");
    } else if value == 0.0 {
        return format!("{sign}0x0p+0");
    }
    let (mantissa, last_place) = decompose(value.abs());
    let first_bit = mantissa.ilog2();
    let fraction = format!(".{:013x}", (mantissa - (1 << first_bit)) << (52 - first_bit));
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{sign}0x1{fraction}p{:+}", last_place + first_bit as i32)
}
