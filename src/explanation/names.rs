//! The names that an explanation uses for values other than inputs.

use super::{Explanation, Row};

impl Explanation {
    /// The names that these rows and the condition need, by index: first their own, then those in the
    /// definitions of their own, and so on.
    pub(super) fn names_in<'a>(&self, rows: impl IntoIterator<Item = &'a Row>) -> Vec<usize> {
        let mut is_found = vec![false; self.names.len()];
        let mut is_new = |index: &usize| !std::mem::replace(&mut is_found[*index], true);
        let own = rows.into_iter().map(|row| &row.uses).chain(self.condition.as_ref().map(|(_, uses)| uses));
        let mut found: Vec<_> = own.flatten().copied().filter(&mut is_new).collect();
        let mut next = 0;
        while let Some(&index) = found.get(next) {
            found.extend(self.names[index].uses.iter().copied().filter(&mut is_new));
            next += 1;
        }
        found
    }
}
