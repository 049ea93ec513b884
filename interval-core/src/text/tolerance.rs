//! A number with a tolerance: `5 ± 0.1`, `5 +0.1/-0.2`, `[5 +/- 0.1]` and `(5 ± 0.1)e3`.

use super::decimal::{Decimal, Direction};
use super::enclose;
use super::error::{ParseError, ParseErrorKind};
use super::literal::Literal;
use super::number;
use super::scanner::Scanner;
use crate::Interval;

const PLUS_OR_MINUS: &[&str] = &["±", "+/-", "+-", "\\pm"];

/// `None`, with nothing read, if the text has another form.
pub(super) fn read(scanner: &mut Scanner<'_>) -> Result<Option<Literal>, ParseError> {
    let mut ahead = scanner.clone();
    let in_brackets = ahead.eat("[");
    let in_parentheses = !in_brackets && ahead.eat("(");
    ahead.skip_blanks();
    let Some(toleranced) = Toleranced::read(&mut ahead)? else { return Ok(None) };
    *scanner = ahead;
    let mut exponent = 0;
    if in_brackets {
        scanner.expect("]", "expected `]`")?;
    } else if in_parentheses {
        scanner.expect(")", "expected `)`")?;
        exponent = number::power_of_ten(scanner)?;
    }
    Ok(Some(toleranced.scaled(exponent)))
}

enum Toleranced {
    /// From `centre` plus one deviation to `centre` plus the other, in either order.
    Finite { centre: Decimal, deviations: [Deviation; 2] },
    /// An infinite radius.
    Entire,
}

impl Toleranced {
    fn read(scanner: &mut Scanner<'_>) -> Result<Option<Self>, ParseError> {
        if scanner.eat_any(PLUS_OR_MINUS) {
            return Self::with_radius(scanner, None).map(Some);
        }
        let negative = scanner.eat_sign();
        let Ok(centre) = number::decimal(scanner, negative) else { return Ok(None) };
        if scanner.eat_after_blanks(PLUS_OR_MINUS) {
            return Self::with_radius(scanner, Some(centre)).map(Some);
        }
        Ok(Deviation::read_pair(scanner)?.map(|deviations| Self::Finite { centre, deviations }))
    }

    /// What follows `±`. Arb leaves out a centre of zero.
    fn with_radius(scanner: &mut Scanner<'_>, centre: Option<Decimal>) -> Result<Self, ParseError> {
        scanner.skip_blanks();
        let start = scanner.position();
        if scanner.eat_any(number::INFINITY) {
            return Ok(Self::Entire);
        }
        let negative = scanner.eat_sign();
        let radius = Deviation::read(scanner, negative)?;
        if radius.amount.is_negative() {
            return Err(scanner.error(ParseErrorKind::NegativeRadius, start, "leave out the minus sign"));
        }
        if radius.is_percentage && centre.is_none() {
            return Err(scanner.error(ParseErrorKind::Syntax, start, "a percentage needs a number before the `±`"));
        }
        let opposite = Deviation { amount: radius.amount.negated(), ..radius };
        Ok(Self::Finite { centre: centre.unwrap_or(Decimal::ZERO), deviations: [opposite, radius] })
    }

    /// Encloses it times `10^exponent`.
    fn scaled(self, exponent: i64) -> Literal {
        let Self::Finite { centre, deviations } = self else { return Literal::ENTIRE };
        let ends = |direction| {
            deviations.each_ref().map(|deviation| {
                let offset = deviation.offset_from(&centre, direction);
                enclose::sum(&centre.shifted(exponent), &offset.shifted(exponent), direction)
            })
        };
        let (below, above) = (ends(Direction::Down), ends(Direction::Up));
        Literal { enclosure: Interval::new(below[0].min(below[1]), above[0].max(above[1])), unbounded: false }
    }
}

/// The signed distance from the centre to one end.
struct Deviation {
    amount: Decimal,
    /// Whether it counts hundredths of the centre's magnitude.
    is_percentage: bool,
}

/// A deviation on a drawing, with what tells it from a term of a sum.
struct SignedDeviation {
    deviation: Deviation,
    /// Whether a blank comes before its sign, and none after.
    stands_apart: bool,
}

impl Deviation {
    /// After its sign.
    fn read(scanner: &mut Scanner<'_>, negative: bool) -> Result<Self, ParseError> {
        let amount = number::decimal(scanner, negative)?;
        Ok(Self { amount, is_percentage: scanner.eat_after_blanks(&["%"]) })
    }

    /// `+0.1/-0.2` or `+0.1 -0.2`, or `None` if something else comes next.
    fn read_pair(scanner: &mut Scanner<'_>) -> Result<Option<[Self; 2]>, ParseError> {
        let start = scanner.position();
        let Some(first) = SignedDeviation::read(scanner) else { return Ok(None) };
        if scanner.sees_decimal_comma() {
            return Err(scanner.unexpected("expected a second deviation, as in `5 +0.1/-0.2`"));
        }
        let has_slash = scanner.eat_after_blanks(&["/"]);
        let Some(second) = SignedDeviation::read(scanner) else { return Ok(None) };
        let stand_apart = first.stands_apart && second.stands_apart;
        let (first, second) = (first.deviation, second.deviation);
        if first.amount.is_zero() || second.amount.is_zero() {
            return Ok(Some([first, second]));
        }
        let advice = if first.is_percentage != second.is_percentage {
            "write `%` after both deviations, or after neither"
        } else if first.amount.is_negative() == second.amount.is_negative() && !has_slash && !stand_apart {
            "this may be a sum or a date; write two deviations as in `5 +0.2/+0.1`"
        } else {
            return Ok(Some([first, second]));
        };
        Err(scanner.error(ParseErrorKind::Syntax, start, advice))
    }

    /// The distance itself, or a number beyond it in `direction`.
    fn offset_from(&self, centre: &Decimal, direction: Direction) -> Decimal {
        if self.is_percentage { enclose::percentage(centre, &self.amount, direction) } else { self.amount.clone() }
    }
}

impl SignedDeviation {
    /// Only a zero may lack its sign.
    fn read(scanner: &mut Scanner<'_>) -> Option<Self> {
        let follows_blank = scanner.skip_blanks();
        let has_sign = scanner.sees("+") || scanner.sees("-");
        let negative = scanner.eat_sign();
        let stands_apart = !scanner.skip_blanks() && follows_blank;
        // A second point in a number, as in `1.5.0`, starts no deviation.
        if !has_sign && !scanner.sees("0") {
            return None;
        }
        let deviation = Deviation::read(scanner, negative).ok()?;
        (has_sign || deviation.amount.is_zero()).then_some(Self { deviation, stands_apart })
    }
}
