//! An explanation as text: the table, the names in it, and the remarks.

use super::table::Table;
use super::{Explanation, digits, wrap};
use std::fmt;

const DEFAULT_DIGITS: usize = 6;

/// How much of a large plan is shown.
struct Room {
    rows_of_parts: usize,
    definitions: usize,
    lines_of_expression: usize,
}

const USUAL: Room = Room { rows_of_parts: 16, definitions: 40, lines_of_expression: 4 };
const UNLIMITED: Room = Room { rows_of_parts: usize::MAX, definitions: usize::MAX, lines_of_expression: usize::MAX };

/// Each sign that is not the user's or arithmetic's, and what it means.
const KEY: [(&[&str], &str); 5] = [
    (&["₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"], "x₁, x₂: values with one name, in order"),
    (&["′", "″", "‴"], "x′: x rewritten"),
    (&["  #"], "#1: a value with no name"),
    (&["∩"], "a ∩ b: two forms of one value, intersected"),
    (&["range("], "range(p): the exact range of p"),
];

/// The precision is the number of significant digits, six by default. Bounds are rounded outward.
/// With `{:#}`, nothing is left out of a large plan.
impl fmt::Display for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = formatter.precision().unwrap_or(DEFAULT_DIGITS).clamp(1, 40);
        let room = if formatter.alternate() { UNLIMITED } else { USUAL };
        let table = Table::new(self, room.rows_of_parts);
        let mut steps = table.lines(digits, room.lines_of_expression);
        steps.push(self.verdict());

        let mut names = self.names_in(table.rows());
        let undefined = names.split_off(names.len().min(room.definitions));
        names.sort_unstable();
        let mut definitions = self.definition_lines(&names, undefined.len(), &room);
        definitions.extend(key(&[steps.as_slice(), &definitions].concat()));
        if !table.is_complete() || !undefined.is_empty() {
            definitions.push("Print with `{:#}` to see what is left out.".to_owned());
        }

        let remarks = self.remarks.iter().flat_map(|remark| wrap::hanging("- ", &remark.to_string(), usize::MAX));
        let sections = [steps, definitions, remarks.collect()].map(|lines| lines.join("\n"));
        formatter.write_str(&sections.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n\n"))
    }
}

impl Explanation {
    fn verdict(&self) -> String {
        let exactness = if self.is_exact { "exact up to rounding" } else { "not known to be exact" };
        let (lower, upper, gain) = (self.lower_step, self.upper_step, digits::gain(self.gain()));
        format!("lower bound: {lower}; upper bound: {upper}; {exactness}; gain {gain}")
    }

    fn definition_lines(&self, names: &[usize], left_out: usize, room: &Room) -> Vec<String> {
        let mut lines = Vec::new();
        if let Some((condition, _)) = &self.condition {
            lines.extend(wrap::hanging("defined only if ", condition, room.lines_of_expression));
        }
        if !names.is_empty() {
            lines.push("where".to_owned());
        }
        if left_out > 0 {
            lines.push(format!("  … {left_out} more {}", if left_out == 1 { "name" } else { "names" }));
        }
        for name in names.iter().map(|&index| &self.names[index]) {
            lines.extend(wrap::hanging(&format!("  {} = ", name.spelling), &name.definition, room.lines_of_expression));
        }
        lines
    }
}

/// Explains the signs that occur in these lines.
fn key(lines: &[String]) -> Vec<String> {
    let occurs = |sign: &&str| lines.iter().any(|line| line.contains(sign));
    let mut key = Vec::<String>::new();
    for (_, meaning) in KEY.into_iter().filter(|(signs, _)| signs.iter().any(occurs)) {
        match key.last_mut().filter(|line| line.chars().count() + meaning.chars().count() + 3 <= wrap::WIDTH) {
            Some(line) => *line += &format!(" ({meaning})"),
            None => key.push(format!("({meaning})")),
        }
    }
    key
}
