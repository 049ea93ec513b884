//! Numbers in few characters.

use crate::Interval;

pub fn width(value: Interval, digits: usize) -> String {
    if value.is_empty() { "-".to_owned() } else { short(&format!("{:.*e}", digits - 1, value.wid())) }
}

pub fn gain(gain: f64) -> String {
    if gain < 1e6 { format!("{gain:.2}") } else { format!("{gain:.2e}") }
}

/// Rounded outward.
pub fn bounds(value: Interval, digits: usize) -> String {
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
