//! The rows of an explanation as a table.

use super::{Explanation, Row, digits, wrap};
use crate::Interval;

/// The rows of one part, or of the whole formula.
type Group<'a> = Vec<&'a Row>;

pub struct Table<'a> {
    /// The formula as written, each part, and then the other rows of the whole.
    groups: Vec<Group<'a>>,
    parts_left_out: usize,
    result: Interval,
}

impl<'a> Table<'a> {
    /// With as many of the outermost parts as have at most `max_rows` rows.
    pub fn new(explanation: &'a Explanation, max_rows: usize) -> Self {
        let (as_written, mut parts, mut whole) = (&explanation.rows[0], Vec::<Group<'a>>::new(), Vec::new());
        // The plan leaves a part for those inside it, and comes back.
        for row in &explanation.rows[1..] {
            match parts.iter().position(|part| part[0].part == row.part) {
                _ if row.part == as_written.part => whole.push(row),
                Some(index) => parts[index].push(row),
                None => parts.push(vec![row]),
            }
        }
        let (mut row_count, mut parts_left_out) = (parts.iter().map(Vec::len).sum::<usize>(), 0);
        while row_count > max_rows {
            row_count -= parts[parts_left_out].len();
            parts_left_out += 1;
        }
        let groups = [vec![as_written]].into_iter().chain(parts.drain(parts_left_out..)).chain([whole]).collect();
        Self { groups, parts_left_out, result: explanation.result }
    }

    pub fn rows(&self) -> impl Iterator<Item = &'a Row> {
        self.groups.iter().flatten().copied()
    }

    pub fn is_complete(&self) -> bool {
        self.parts_left_out == 0
    }

    pub fn lines(&self, digits: usize, max_lines_of_form: usize) -> Vec<String> {
        let cells =
            |label: String, value: Interval| [label, digits::bounds(value, digits), digits::width(value, digits)];
        let mut rows = vec![(["step", "enclosure", "width"].map(str::to_owned), "form")];
        for (index, group) in self.groups.iter().enumerate() {
            let is_part = (1..self.groups.len() - 1).contains(&index);
            for (position, row) in group.iter().enumerate() {
                let label = match (is_part, position) {
                    (false, _) => row.step.to_string(),
                    (true, 0) => format!("part {}", row.step),
                    (true, _) => format!("  {}", row.step),
                };
                rows.push((cells(label, row.enclosure), if row.is_search { "run-time search" } else { &row.notation }));
            }
        }
        rows.push((cells("result".to_owned(), self.result), ""));

        let [a, b, c] = [0, 1, 2].map(|column| rows.iter().map(|row| row.0[column].chars().count()).max().unwrap_or(0));
        let mut lines = Vec::new();
        for (index, ([step, enclosure, width], form)) in rows.iter().enumerate() {
            lines.extend(wrap::hanging(&format!("{step:a$}  {enclosure:b$}  {width:c$}  "), form, max_lines_of_form));
            if index == 1 && !self.is_complete() {
                lines.push(format!(
                    "… {} more {}",
                    self.parts_left_out,
                    if self.parts_left_out == 1 { "part" } else { "parts" }
                ));
            }
        }
        lines
    }
}
