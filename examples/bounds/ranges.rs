//! Reads `x=0..1`, `x = [0, 2pi]`, `x in 5 ± 0.1` and their kin, however the shell has split them.

use tight_interval::{Formula, Interval};

/// Each variable with its range.
pub fn read(arguments: &[String]) -> Result<Vec<(String, Interval)>, String> {
    // The `=` of `0..=1` names no variable.
    let text = arguments.join(" ").replace("..=", "..").replace(" in ", "=").replace('∈', "=");
    let mut pieces = text.split('=').map(str::trim).peekable();
    let (mut name, mut ranges) = (pieces.next().unwrap_or_default(), Vec::new());
    if name.contains(' ') || (pieces.peek().is_none() && !name.is_empty()) {
        return Err(format!("`{name}` is no range: put the formula in quotes, and write each range as `x=0..1`"));
    }
    // Between two `=` stand a range and the next name.
    while let Some(piece) = pieces.next() {
        let split = piece.rsplit_once([' ', ',', ';']).filter(|_| pieces.peek().is_some());
        let (range, next_name) = split.unwrap_or((piece, ""));
        let range = range.trim_end_matches([' ', ',', ';']);
        let side = side(range).map_err(|error| format!("cannot read `{range}` as the range of `{name}`: {error}"))?;
        ranges.push((std::mem::replace(&mut name, next_name).to_owned(), side));
    }
    Ok(ranges)
}

fn side(range: &str) -> Result<Interval, String> {
    let constant = |text: &str| match Formula::parse(text, &[]) {
        Ok(formula) if formula.result_count() == 1 => Ok(formula.enclose(&[])),
        Ok(_) => Err("write `a..b` or `[a, b]`".to_owned()),
        Err(error) => Err(format!("in `{text}`, {error}")),
    };
    // `0...5` could end at 5 or at 0.5, and `0-pi` could be a range or a difference.
    let ends = ["..", " to ", ":", "…"].iter().find_map(|mark| range.split_once(mark));
    let has_inner_dash = range.chars().skip(1).any(|character| matches!(character, '-' | '−' | '–'));
    match (range.parse::<Interval>(), ends) {
        (Ok(side), _) => Ok(side),
        _ if range.starts_with('[') => constant(range),
        (_, Some((lower, upper))) if !range.contains("...") => constant(&format!("[{lower}, {upper}]")),
        (_, None) if range.contains(char::is_alphabetic) && !has_inner_dash => constant(range),
        (Err(error), _) => Err(format!("{error}\nRanges look like `0..1`, `[0, 2pi]`, `5±0.1` or `0.5`.")),
    }
}
