//! The forms that an interval is written in.

use super::decimal::Decimal;
use super::enclose;
use super::error::{ParseError, ParseErrorKind};
use super::number::{self, Bound, Significand};
use super::scanner::Scanner;
use super::tolerance;
use crate::Interval;

const CLOSE_THE_BRACKETS: &str = "an interval holds its finite ends; write square brackets, as in `[1, 2]`";

/// Reads one end of a pair.
type BoundReader = fn(&mut Scanner<'_>) -> Result<Bound, ParseError>;

pub(super) struct Literal {
    pub enclosure: Interval,
    /// Whether it is unbounded as written, and not merely by overflow.
    pub unbounded: bool,
}

impl Literal {
    const EMPTY: Self = Self { enclosure: Interval::EMPTY, unbounded: false };
    pub const ENTIRE: Self = Self { enclosure: Interval::ENTIRE, unbounded: true };

    pub fn read(scanner: &mut Scanner<'_>) -> Result<Self, ParseError> {
        let start = scanner.position();
        if scanner.eat("∅") {
            Ok(Self::EMPTY)
        } else if scanner.eat("(<") {
            Self::fortran(scanner, Bound::read)
        } else if let Some(literal) = tolerance::read(scanner)? {
            Ok(literal)
        } else if scanner.eat("[") {
            Self::named(scanner, "]", "expected `]`")?.map_or_else(|| Self::bracketed(scanner, None), Ok)
        } else if scanner.eat_any(&["(", "]"]) {
            Self::bracketed(scanner, Some(start))
        } else {
            Self::bare(scanner)
        }
    }

    /// A set that is given by name or by nothing at all, up to and including `close`.
    fn named(scanner: &mut Scanner<'_>, close: &str, advice: &'static str) -> Result<Option<Self>, ParseError> {
        scanner.skip_blanks();
        let literal = if scanner.sees(close) || scanner.eat_any(&["empty", "∅"]) {
            Self::EMPTY
        } else if scanner.eat("entire") {
            Self::ENTIRE
        } else if scanner.sees("nai") {
            let advice = "only a decorated interval can be `[nai]`";
            return Err(scanner.error(ParseErrorKind::Decoration, scanner.position(), advice));
        } else {
            return Ok(None);
        };
        scanner.expect(close, advice).map(|()| Some(literal))
    }

    /// What follows `(<`.
    pub fn fortran(scanner: &mut Scanner<'_>, read_bound: BoundReader) -> Result<Self, ParseError> {
        scanner.refuse_grouped_digits();
        if let Some(literal) = Self::named(scanner, ">)", "expected `>)`")? {
            return Ok(literal);
        }
        let lower = End::read_or(scanner, &[","], Bound::MinusInfinity, read_bound)?;
        if scanner.eat_after_blanks(&[">)"]) {
            return Self::between(scanner, lower, lower);
        }
        scanner.expect(",", "expected `,` or `>)`")?;
        let upper = End::read_or(scanner, &[">)"], Bound::PlusInfinity, read_bound)?;
        scanner.expect(">)", "expected `>)`")?;
        // The Fortran proposal spells the empty set so.
        if (lower.bound, upper.bound) == (Bound::PlusInfinity, Bound::MinusInfinity) {
            return Ok(Self::EMPTY);
        }
        Self::between(scanner, lower, upper)
    }

    /// What follows `[`, or else `(` or `]` at the position `open_bracket`.
    fn bracketed(scanner: &mut Scanner<'_>, open_bracket: Option<usize>) -> Result<Self, ParseError> {
        const SEPARATORS: &[&str] = &[",", ";", "..=", ".."];
        let lower = End::read_or(scanner, SEPARATORS, Bound::MinusInfinity, Bound::read)?;
        if open_bracket.is_none() && scanner.eat_after_blanks(&["]"]) {
            return Self::between(scanner, lower, lower);
        }
        refuse_three_dots(scanner)?;
        if !scanner.eat_any(SEPARATORS) {
            return Err(scanner.unexpected(if open_bracket.is_some() {
                "expected `,`"
            } else {
                "expected `,` or `]`"
            }));
        }
        let upper = End::read_or(scanner, &["]", ")", "["], Bound::PlusInfinity, Bound::read)?;
        scanner.skip_blanks();
        let closing_bracket = scanner.position();
        let ends_open = scanner.eat_any(&[")", "["]);
        if !ends_open {
            scanner.expect("]", "expected `]`")?;
        }
        if let Some(position) = open_bracket {
            lower.leave_out(scanner, position, CLOSE_THE_BRACKETS)?;
        }
        if ends_open {
            upper.leave_out(scanner, closing_bracket, CLOSE_THE_BRACKETS)?;
        }
        Self::between(scanner, lower, upper)
    }

    pub fn between(scanner: &Scanner<'_>, lower: End, upper: End) -> Result<Self, ParseError> {
        let misplaced = |position| {
            let advice = "`-inf` can only be a lower bound, and `inf` an upper one";
            Err(scanner.error(ParseErrorKind::MisplacedInfinity, position, advice))
        };
        let unbounded = |inf, sup| Ok(Self { enclosure: Interval::new(inf, sup), unbounded: true });
        match (lower.bound, upper.bound) {
            (Bound::PlusInfinity, _) => misplaced(lower.position),
            (_, Bound::MinusInfinity) => misplaced(upper.position),
            (Bound::MinusInfinity, Bound::PlusInfinity) => unbounded(f64::NEG_INFINITY, f64::INFINITY),
            (Bound::MinusInfinity, Bound::Real(high)) => unbounded(f64::NEG_INFINITY, high.sup()),
            (Bound::Real(low), Bound::PlusInfinity) => unbounded(low.inf(), f64::INFINITY),
            // Two numbers strictly between the same two doubles pass in either order, as IEEE 1788 allows.
            (Bound::Real(low), Bound::Real(high)) if low == high || low.inf() < high.sup() => {
                Ok(Self { enclosure: low.hull(high), unbounded: false })
            }
            _ => Err(scanner.error(ParseErrorKind::Reversed, lower.position, "the lower bound is above the upper")),
        }
    }

    /// A number, with or without uncertain digits, or a range as Rust writes it.
    fn bare(scanner: &mut Scanner<'_>) -> Result<Self, ParseError> {
        let mut ahead = scanner.clone();
        if let Ok(lower) = End::read_or(&mut ahead, &[".."], Bound::MinusInfinity, Bound::read)
            && ahead.clone().eat_after_blanks(&[".."])
        {
            *scanner = ahead;
            return Self::range(scanner, lower);
        }
        let position = scanner.position();
        let mut unbounded = false;
        let bound = Bound::read_with(scanner, |scanner, negative| {
            let significand = Significand::read(scanner, 10)?;
            if scanner.eat("?") {
                unbounded = scanner.eat("?");
                return uncertain(scanner, negative, significand, unbounded);
            }
            let numerator = significand.scaled(negative, number::exponent(scanner, &["e", "d"])?);
            number::fraction(scanner, &numerator)
        })?;
        let point = End { position, bound };
        Ok(Self { unbounded, ..Self::between(scanner, point, point)? })
    }

    /// From the dots of `1..=2`, `..=2` or `1..`.
    fn range(scanner: &mut Scanner<'_>, lower: End) -> Result<Self, ParseError> {
        refuse_three_dots(scanner)?;
        let dots = scanner.position();
        let is_inclusive = scanner.eat("..=");
        if !is_inclusive && scanner.eat("..") && scanner.is_at_end_of_interval() {
            return Self::between(scanner, lower, End { position: dots, bound: Bound::PlusInfinity });
        }
        scanner.skip_blanks();
        let upper = End { position: scanner.position(), bound: Bound::read(scanner)? };
        if !is_inclusive {
            upper.leave_out(scanner, dots, "`..` leaves out the upper end, which an interval holds; write `..=`")?;
        }
        Self::between(scanner, lower, upper)
    }
}

/// A bound, and where it is written.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub position: usize,
    pub bound: Bound,
}

impl End {
    /// Gives `missing` if one of `delimiters` comes in place of a bound.
    fn read_or(
        scanner: &mut Scanner<'_>,
        delimiters: &[&str],
        missing: Bound,
        read_bound: BoundReader,
    ) -> Result<Self, ParseError> {
        scanner.skip_blanks();
        let position = scanner.position();
        let is_missing = delimiters.iter().any(|delimiter| scanner.sees(delimiter));
        Ok(Self { position, bound: if is_missing { missing } else { read_bound(scanner)? } })
    }

    /// Only an infinite end can be open, since it is no member anyway.
    fn leave_out(self, scanner: &Scanner<'_>, position: usize, advice: &'static str) -> Result<(), ParseError> {
        match self.bound {
            Bound::Real(_) => Err(scanner.error(ParseErrorKind::OpenEnd, position, advice)),
            Bound::MinusInfinity | Bound::PlusInfinity => Ok(()),
        }
    }
}

/// Skips blanks. The upper end of `0...5` may be 5 or .5.
fn refuse_three_dots(scanner: &mut Scanner<'_>) -> Result<(), ParseError> {
    scanner.skip_blanks();
    if scanner.sees("...") {
        let advice = "one of three dots may be a decimal point; write `..=` between the bounds";
        return Err(scanner.error(ParseErrorKind::Syntax, scanner.position(), advice));
    }
    Ok(())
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
    let both_sides = if unbounded { Interval::ENTIRE } else { enclose::ball(&centre, &radius) };
    let middle = enclose::decimal(&centre);
    let inf = if only_up { middle } else { both_sides }.inf();
    let sup = if only_down { middle } else { both_sides }.sup();
    Ok(Interval::new(inf, sup))
}
