//! Keeps lines within the width of a report.

/// The most characters of a line.
pub const WIDTH: usize = 100;
/// What is left for the text, however long the lead is. Only a high precision makes it that long.
const MIN_ROOM: usize = 24;

/// `lead` and then `text`, continued under its own start. Text past `max_lines` gives way to `…`.
pub fn hanging(lead: &str, text: &str, max_lines: usize) -> Vec<String> {
    let indent = lead.chars().count();
    let room = WIDTH.saturating_sub(indent).max(MIN_ROOM);
    let (mut lines, characters) = (Vec::new(), text.chars().collect::<Vec<_>>());
    let mut rest = characters.as_slice();
    loop {
        let is_cut = rest.len() > room && lines.len() + 1 == max_lines;
        let (line, after) = rest.split_at(line_end(rest, if is_cut { room - 2 } else { room }));
        let (start, line) = (if lines.is_empty() { lead } else { "" }, String::from_iter(line));
        let ellipsis = if is_cut { " …" } else { "" };
        lines.push(format!("{start:indent$}{}{ellipsis}", line.trim_end()).trim_end().to_owned());
        rest = after.strip_prefix(&[' ']).unwrap_or(after);
        if rest.is_empty() || is_cut {
            return lines;
        }
    }
}

/// A line breaks before an operator if it can, else at a space or beside a factor, else anywhere.
fn line_end(text: &[char], room: usize) -> usize {
    if text.len() <= room {
        return text.len();
    }
    let is_quoted = |end: usize| text[..end].iter().filter(|&&character| character == '`').count() % 2 == 1;
    let last = |from: usize, breaks: &dyn Fn(&[char]) -> bool| {
        (from..=room).rev().find(|&end| breaks(&text[end - 1..]) && !is_quoted(end))
    };
    last(room / 2, &|around| matches!(around, [_, ' ', '+' | '-' | '∩', ' ', ..]))
        .or_else(|| last(room / 2, &|around| matches!(around, [_, ' ', ..])))
        .or_else(|| last(1, &|around| matches!(around, [_, ' ' | '·' | '/', ..] | ['(', ..])))
        .unwrap_or(room)
}
