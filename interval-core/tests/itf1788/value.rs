//! Arguments and results. They are read without the library's parser, which is under test.

use interval_core::{Decorated, Decoration, Interval};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    List(Vec<f64>),
    Text(String),
    /// A truth value, a decoration or an overlap state, in lower case.
    Word(String),
    Bare(Interval),
    Decorated(Decorated),
    /// A constructor's `Err`.
    Refusal,
}

impl Value {
    pub fn parse(token: &str) -> Self {
        if token.starts_with('"') {
            return Self::Text(token.trim_matches('"').to_owned());
        }
        let token = token.to_lowercase();
        match token.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            Some(("nai", "")) => Self::Decorated(Decorated::NAI),
            Some((bounds, "")) => Self::Bare(interval(bounds)),
            Some((bounds, suffix)) => {
                let (interval, decoration) = (interval(bounds), decoration(&suffix[1..]));
                let decorated = Decorated::with_decoration(interval, decoration);
                assert_eq!((decorated.interval(), decorated.decoration()), (interval, decoration), "in {token}");
                Self::Decorated(decorated)
            }
            None => number(&token).map_or(Self::Word(token), Self::Number),
        }
    }

    pub fn list(tokens: &[&str]) -> Self {
        Self::List(tokens.iter().map(|token| number(&token.to_lowercase()).expect("a number")).collect())
    }

    pub fn word(value: impl std::fmt::Debug) -> Self {
        Self::Word(format!("{value:?}").to_lowercase())
    }
}

pub fn decoration(name: &str) -> Decoration {
    match name {
        "ill" => Decoration::Ill,
        "trv" => Decoration::Trv,
        "def" => Decoration::Def,
        "dac" => Decoration::Dac,
        "com" => Decoration::Com,
        _ => panic!("`{name}` is no decoration"),
    }
}

fn interval(bounds: &str) -> Interval {
    let bound = |text: &str| number(text.trim()).unwrap_or_else(|| panic!("`{text}` is no bound"));
    match bounds.trim() {
        "empty" => Interval::EMPTY,
        "entire" => Interval::ENTIRE,
        bounds => {
            let (inf, sup) = bounds.split_once(',').unwrap_or((bounds, bounds));
            Interval::new(bound(inf), bound(sup))
        }
    }
}

/// The nearest double.
fn number(text: &str) -> Option<f64> {
    let Some((sign, hex)) = text.split_once("0x") else { return text.parse().ok() };
    let (mantissa, exponent) = hex.split_once('p')?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = BigInt::parse_bytes(format!("{sign}{whole}{fraction}").as_bytes(), 16)?;
    let last_place = exponent.parse::<i32>().ok()? - 4 * fraction.len() as i32;
    BigRational::new_raw(digits << last_place.max(0), BigInt::from(1) << (-last_place).max(0)).to_f64()
}
