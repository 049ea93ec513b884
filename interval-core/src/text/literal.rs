//! The forms that an interval is written in.

use super::decimal::{Decimal, Direction};
use super::enclose;
use super::error::{ParseError, ParseErrorKind};
use super::number::{self, Bound, Significand};
use super::scanner::Scanner;
use crate::Interval;

/// Reads one end of a pair.
type BoundReader = fn(&mut Scanner<'_>) -> Result<Bound, ParseError>;

pub(super) struct Literal {
    pub enclosure: Interval,
    /// Whether it is unbounded as written, and not merely by overflow.
    pub unbounded: bool,
}

impl Literal {
    const EMPTY: Self = Self { enclosure: Interval::EMPTY, unbounded: false };

    pub fn read(scanner: &mut Scanner<'_>) -> Result<Self, ParseError> {
        if scanner.eat("[") {
            Self::bracketed(scanner, "]", Bound::read)
        } else if scanner.eat("(<") {
            Self::bracketed(scanner, ">)", Bound::read)
        } else {
            Self::bare(scanner)
        }
    }

    /// What follows an opening bracket, up to and including `close`.
    pub fn bracketed(scanner: &mut Scanner<'_>, close: &str, read_bound: BoundReader) -> Result<Self, ParseError> {
        let fortran = close == ">)";
        let finish = |scanner: &mut Scanner<'_>| {
            scanner.skip_blanks();
            let advice = if fortran { "expected `>)`" } else { "expected `]`" };
            if scanner.eat(close) { Ok(()) } else { Err(scanner.unexpected(advice)) }
        };
        scanner.skip_blanks();
        let start = scanner.position();
        if scanner.sees(close) || scanner.eat("empty") {
            return finish(scanner).map(|()| Self::EMPTY);
        } else if scanner.eat("entire") {
            return finish(scanner).map(|()| Self { enclosure: Interval::ENTIRE, unbounded: true });
        } else if scanner.sees("nai") {
            return Err(scanner.error(ParseErrorKind::Decoration, start, "only a decorated interval can be `[nai]`"));
        }

        let lower = if scanner.sees(",") { Bound::MinusInfinity } else { read_bound(scanner)? };
        scanner.skip_blanks();
        if scanner.eat(close) {
            return Self::between(scanner, (start, lower), (start, lower));
        } else if !scanner.eat(",") {
            return Err(scanner.unexpected(if fortran { "expected `,` or `>)`" } else { "expected `,` or `]`" }));
        }
        scanner.skip_blanks();
        let upper_start = scanner.position();
        let upper = if scanner.sees(close) { Bound::PlusInfinity } else { read_bound(scanner)? };
        finish(scanner)?;
        // The Fortran proposal spells the empty set so.
        if fortran && (lower, upper) == (Bound::PlusInfinity, Bound::MinusInfinity) {
            return Ok(Self::EMPTY);
        }
        Self::between(scanner, (start, lower), (upper_start, upper))
    }

    /// From two bounds, each with its position.
    pub fn between(scanner: &Scanner<'_>, lower: (usize, Bound), upper: (usize, Bound)) -> Result<Self, ParseError> {
        let misplaced = |position| {
            let advice = "`-inf` can only be a lower bound, and `inf` an upper one";
            Err(scanner.error(ParseErrorKind::MisplacedInfinity, position, advice))
        };
        let unbounded = |inf, sup| Ok(Self { enclosure: Interval::new(inf, sup), unbounded: true });
        match (lower.1, upper.1) {
            (Bound::PlusInfinity, _) => misplaced(lower.0),
            (_, Bound::MinusInfinity) => misplaced(upper.0),
            (Bound::MinusInfinity, Bound::PlusInfinity) => unbounded(f64::NEG_INFINITY, f64::INFINITY),
            (Bound::MinusInfinity, Bound::Real(high)) => unbounded(f64::NEG_INFINITY, high.sup()),
            (Bound::Real(low), Bound::PlusInfinity) => unbounded(low.inf(), f64::INFINITY),
            // Two numbers strictly between the same two doubles pass in either order, as IEEE 1788 allows.
            (Bound::Real(low), Bound::Real(high)) if low == high || low.inf() < high.sup() => {
                Ok(Self { enclosure: low.hull(high), unbounded: false })
            }
            _ => Err(scanner.error(ParseErrorKind::Reversed, lower.0, "the lower bound is above the upper")),
        }
    }

    /// A number, alone or with an uncertainty.
    fn bare(scanner: &mut Scanner<'_>) -> Result<Self, ParseError> {
        let start = scanner.position();
        let mut unbounded = false;
        let value = Bound::read_with(scanner, |scanner, negative| {
            let significand = Significand::read(scanner, 10)?;
            if scanner.eat("?") {
                unbounded = scanner.eat("?");
                return uncertain(scanner, negative, significand, unbounded);
            }
            let centre = significand.scaled(negative, number::exponent(scanner, &["e", "d"])?);
            if scanner.eat_after_blanks(&["±", "+/-", "+-"]) {
                tolerance(scanner, &centre)
            } else {
                number::fraction(scanner, &centre)
            }
        })?;
        Ok(Self { unbounded, ..Self::between(scanner, (start, value), (start, value))? })
    }
}

/// Encloses `centre ± radius`, for a radius that is not negative.
pub(super) fn ball(centre: &Decimal, radius: &Decimal) -> Interval {
    Interval::new(enclose::sum(centre, &radius.negated(), Direction::Down), enclose::sum(centre, radius, Direction::Up))
}

/// What follows `±`.
fn tolerance(scanner: &mut Scanner<'_>, centre: &Decimal) -> Result<Interval, ParseError> {
    scanner.skip_blanks();
    let start = scanner.position();
    let negative = scanner.eat_sign();
    let radius = number::decimal(scanner, negative)?;
    if radius.is_negative() {
        return Err(scanner.error(ParseErrorKind::NegativeRadius, start, "leave out the minus sign"));
    }
    let radius = if scanner.eat_after_blanks(&["%"]) { enclose::percentage(centre, &radius) } else { radius };
    Ok(ball(centre, &radius))
}

/// What follows the question marks in IEEE 1788's `3.56?1ue2`: a radius in units of the last place,
/// a side and an exponent.
fn uncertain(
    scanner: &mut Scanner<'_>,
    negative: bool,
    significand: Significand,
    unbounded: bool,
) -> Result<Interval, ParseError> {
    let units = if unbounded { Vec::new() } else { scanner.digits(10) };
    let only_up = scanner.eat("u");
    let only_down = !only_up && scanner.eat("d");
    let exponent = number::exponent(scanner, &["e"])?;

    let place = exponent - significand.places;
    let radius = if units.is_empty() { Decimal::half_unit(place) } else { Decimal::new(false, units, place) };
    let centre = significand.scaled(negative, exponent);
    let both_sides = if unbounded { Interval::ENTIRE } else { ball(&centre, &radius) };
    let middle = enclose::decimal(&centre);
    let inf = if only_up { middle } else { both_sides }.inf();
    let sup = if only_down { middle } else { both_sides }.sup();
    Ok(Interval::new(inf, sup))
}
