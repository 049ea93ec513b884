//! An interval as one number, uncertain by half a unit of its last digit.

use super::field::{Field, Form, fixed, whole};
use crate::Interval;
use crate::text::decimal::{Decimal, Direction};

/// `centre ± 10^place / 2`.
struct Rounded {
    centre: Decimal,
    place: i64,
}

impl Rounded {
    /// Those that contain a bounded `interval`, for each of `places` that has one.
    fn around(interval: Interval, places: impl Iterator<Item = i64>) -> impl Iterator<Item = Self> {
        let (inf, sup) = (Decimal::exact(interval.inf()), Decimal::exact(interval.sup()));
        places.filter_map(move |place| {
            let centre = sup.round_to_nearest(place, Direction::Down);
            // `sup` is within half a unit of the centre, and what rounds to the centre or above is not further below.
            (inf.round_to_nearest(place, Direction::Up) >= centre).then_some(Self { centre, place })
        })
    }

    fn significant_digits(&self) -> usize {
        if self.centre.is_zero() { 0 } else { (self.centre.exponent() + 1 - self.place) as usize }
    }
}

pub(super) fn write(field: Field, interval: Interval) -> String {
    if !interval.is_common() {
        return field.asterisks();
    }
    let point = interval.is_singleton().then(|| Decimal::exact(interval.inf()));
    match (field.form, point) {
        (Form::Fixed, Some(point)) => field.justify((point.last_place() >= 0).then(|| whole(&point)), field.digits + 1),
        (Form::Fixed, None) => match Rounded::around(interval, -(field.digits as i64)..=0).next() {
            Some(Rounded { centre, place }) => {
                field.justify(Some(fixed(&centre, place)), field.digits - place.unsigned_abs() as usize)
            }
            None => field.asterisks(),
        },
        (_, Some(point)) if point.exponent() - point.last_place() < field.digits as i64 => exact(field, &point),
        _ => significant(field, interval),
    }
}

/// With no decimal point, which says that the number is exact.
fn exact(field: Field, point: &Decimal) -> String {
    if field.form == Form::General && point.last_place() >= 0 && point.exponent() < field.digits as i64 {
        return field.justify(Some(whole(point)), field.exponent_width());
    }
    let place = if point.is_zero() { 0 } else { point.last_place() };
    let text = field.exponent(place).map(|exponent| whole(&point.shifted(-place)) + &exponent);
    let shown = (point.exponent() + 1 - place) as usize;
    field.justify(text, (field.digits + "0.".len()).saturating_sub(shown))
}

/// With as many significant digits as are certain, up to the field's.
fn significant(field: Field, interval: Interval) -> String {
    let first_place = Decimal::exact(interval.mag()).exponent();
    let rounded = Rounded::around(interval, first_place - field.digits as i64..=first_place + 2)
        .find(|rounded| rounded.significant_digits() <= field.digits)
        .expect("every member rounds to zero at the last of these places");
    let shown = rounded.significant_digits();
    let text = if shown == 0 {
        field.exponent(rounded.place).map(|exponent| format!("0.{exponent}"))
    } else {
        field.scientific(&rounded.centre, rounded.place)
    };
    match field.form {
        Form::General if shown > 0 => field.general(&rounded.centre, rounded.place),
        Form::General => {
            let blanks = field.width.saturating_sub(text.as_ref().map_or(0, String::len));
            field.justify(text, blanks)
        }
        _ => field.justify(text, field.digits - shown),
    }
}
