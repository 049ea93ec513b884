//! Greatest common divisors of integers. The library's go bit by bit, which is very slow unoptimized.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// Euclid's algorithm. A division of 128 bits is no single instruction, so it goes on with 64 as soon as it can.
pub fn word_gcd(mut a: u128, mut b: u128) -> u128 {
    while (a | b) >> 64 != 0 {
        if b == 0 {
            return a;
        }
        (a, b) = (b, a % b);
    }
    let (mut a, mut b) = (a as u64, b as u64);
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a.into()
}

/// Lehmer's algorithm, which takes many Euclidean steps at a time on the leading bits.
pub fn big_gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (mut larger, mut smaller) = if a < b { (b.clone(), a.clone()) } else { (a.clone(), b.clone()) };
    while !smaller.is_zero() {
        if let (Some(a), Some(b)) = (larger.to_u128(), smaller.to_u128()) {
            return word_gcd(a, b).into();
        }
        (larger, smaller) = shortened(&larger, &smaller).unwrap_or_else(|| (smaller.clone(), &larger % &smaller));
    }
    larger
}

/// A later pair of Euclid's remainders, unless the leading bits do not tell the first quotient.
fn shortened(larger: &BigUint, smaller: &BigUint) -> Option<(BigUint, BigUint)> {
    let (mut larger, mut smaller) = (larger.to_u32_digits(), smaller.to_u32_digits());
    smaller.resize(larger.len(), 0);
    let (larger, smaller) = (larger.as_mut_slice(), smaller.as_mut_slice());
    let (mut length, mut has_shrunk) = (larger.len(), false);
    while length > 4
        && let Some([a, b, c, d]) = euclidean_steps(&larger[..length], &smaller[..length])
    {
        // Both results are remainders, so neither is negative or longer than before.
        let (mut first, mut second, mut place) = (0, 0, 0);
        while place < length {
            let (x, y) = (larger[place] as i64, smaller[place] as i64);
            (first, second) = (a * x + b * y + (first >> 32), c * x + d * y + (second >> 32));
            (larger[place], smaller[place], place) = (first as u32, second as u32, place + 1);
        }
        while larger[length - 1] == 0 {
            length -= 1;
        }
        has_shrunk = true;
    }
    has_shrunk.then(|| (BigUint::from_slice(larger), BigUint::from_slice(smaller)))
}

/// The matrix of the steps that the leading 60 bits prove, by rows (Knuth, 4.5.2). Its entries are below 2³⁰.
fn euclidean_steps(larger: &[u32], smaller: &[u32]) -> Option<[i64; 4]> {
    let top = larger.len() - 1;
    let shift = 96 - 60 - larger[top].leading_zeros();
    let leading = |digits: &[u32]| {
        (((digits[top] as u128) << 64 | (digits[top - 1] as u128) << 32 | digits[top - 2] as u128) >> shift) as i64
    };
    let (mut x, mut y) = (leading(larger), leading(smaller));
    let (mut a, mut b, mut c, mut d) = (1, 0, 0, 1);
    while y + c > 0 && y + d > 0 {
        // The true quotient lies between these two.
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        let (next_c, next_d) = (a - quotient * c, b - quotient * d);
        if next_c.abs() | next_d.abs() >= 1 << 30 {
            break;
        }
        (a, b, c, d, x, y) = (c, d, next_c, next_d, y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_integer::Integer;

    #[test]
    fn gcd_agrees_with_the_library() {
        let power = |base: u32, exponent: u32| BigUint::from(base).pow(exponent);
        for exponent in 0..120 {
            let common = power(7, exponent % 50) + 2_u32;
            let numbers = [
                BigUint::ZERO,
                common.clone(),
                (power(3, 2 * exponent) + exponent) * &common,
                (power(5, 130 - exponent) - 1_u32) * &common,
                power(10, exponent),
                power(2, 3 * exponent),
                power(2, 3 * exponent) - 1_u32,
                power(2, 320) - power(2, exponent),
            ];
            for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
                assert_eq!(big_gcd(a, b), a.gcd(b));
            }
        }
    }
}
