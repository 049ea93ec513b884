//! The formulas of both corpora, read from their text at run time.

use crate::{Case, Formula};
use tight_interval::Interval;

impl Formula {
    /// By `Formula::parse`, from the text that the macro was given.
    pub fn parsed(&self) -> tight_interval::Formula {
        tight_interval::Formula::parse(self.text, self.variables)
            .unwrap_or_else(|error| panic!("{}: {error}", self.name))
    }
}

/// The boxes of one formula on which the parsed formula's bounds are not those of `interval!`, bit for bit.
pub fn differing(own: &[Case]) -> Vec<&Case> {
    let bits = |bounds: Interval| [bounds.inf(), bounds.sup()].map(f64::to_bits);
    let parsed = own[0].formula.parsed();
    own.iter().filter(|case| bits(parsed.enclose(&case.sides)) != bits((case.formula.tight)(&case.sides))).collect()
}
