//! An explanation as a table.

use super::{Explanation, Step};
use crate::Interval;
use std::fmt;

const DEFAULT_DIGITS: usize = 6;

/// The precision is the number of significant digits, six by default. Bounds are rounded outward.
impl fmt::Display for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = formatter.precision().unwrap_or(DEFAULT_DIGITS).clamp(1, 40);
        let cells = |label: String, value: Interval, form: &str| {
            let width =
                if value.is_empty() { "-".to_owned() } else { short(&format!("{:.*e}", digits - 1, value.wid())) };
            [label, bounds(value, digits), width, form.to_owned()]
        };
        let whole = self.rows[0].part;
        let mut lines = vec![["step", "enclosure", "width", "form"].map(str::to_owned)];
        for row in &self.rows {
            let indent = if row.part == whole {
                ""
            } else if row.step == Step::AsWritten {
                "part "
            } else {
                "  "
            };
            lines.push(cells(
                format!("{indent}{}", row.step),
                row.enclosure,
                if row.step > Step::TurningPoints { "" } else { row.notation },
            ));
        }
        lines.push(cells("result".to_owned(), self.result, ""));

        let [a, b, c] =
            [0, 1, 2].map(|column| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0));
        for [step, enclosure, width, form] in &lines {
            writeln!(formatter, "{}", format!("{step:a$}  {enclosure:b$}  {width:c$}  {form}").trim_end())?;
        }
        let exactness = if self.is_exact { "exact up to rounding" } else { "not known to be exact" };
        write!(
            formatter,
            "lower bound: {}; upper bound: {}; {exactness}; gain {:.2}",
            self.lower_step,
            self.upper_step,
            self.gain()
        )
    }
}

fn bounds(value: Interval, digits: usize) -> String {
    let text = format!("{value:.*e}", digits - 1);
    format!("[{}]", text.trim_matches(['[', ']']).split(", ").map(short).collect::<Vec<_>>().join(", "))
}

/// The same decimal as `-1.2500e2`, without the padding zeros and a small exponent.
fn short(scientific: &str) -> String {
    let Some((mantissa, Ok(exponent))) =
        scientific.split_once('e').map(|(mantissa, exponent)| (mantissa, exponent.parse::<i32>()))
    else {
        return scientific.to_owned();
    };
    let trimmed = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }.to_owned()
    };
    let (sign, digits) = (if mantissa.starts_with('-') { "-" } else { "" }, mantissa.replace(['-', '.'], ""));
    match exponent {
        -4..0 => trimmed(&format!("{sign}0.{}{digits}", "0".repeat((-exponent - 1) as usize))),
        0..9 => {
            let padded = format!("{digits:0<9}");
            let (whole, fraction) = padded.split_at(exponent as usize + 1);
            trimmed(&format!("{sign}{whole}.{fraction}"))
        }
        _ => format!("{}e{exponent}", trimmed(mantissa)),
    }
}
