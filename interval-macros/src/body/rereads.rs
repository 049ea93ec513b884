//! Operands that are read again after plain Rust which may have changed them, but need not.
//!
//! They are one quantity only where that is proved: by the borrow checker, by the absence of a
//! mutable borrow, or by their being one and the same number.

use super::{Flag, Hold, Safeguards};
use crate::prelude::{Conversion, Family, Prelude, Reach, Source, Suspect};
use std::collections::{BTreeMap, BTreeSet};

/// Inputs that are one quantity if their bounds are equal, and they are a point or no flag is set.
pub struct Rereads {
    pub inputs: Vec<usize>,
    pub changes: BTreeSet<Flag>,
}

impl Rereads {
    pub fn later_with_first(&self) -> impl Iterator<Item = (usize, usize)> {
        self.inputs[1..].iter().map(|&later| (later, self.inputs[0]))
    }
}

pub fn add(safeguards: &mut Safeguards, prelude: &Prelude, in_formula: &BTreeSet<usize>) {
    let mut families: BTreeMap<Family, Vec<(usize, &BTreeSet<Suspect>)>> = BTreeMap::new();
    for &input in in_formula {
        // The other conversions give single numbers, whose repetition costs no width.
        if let Source::Rust { reading, .. } = &prelude.inputs[input].source
            && reading.conversion == Conversion::Operand
        {
            families.entry(reading.identity.family).or_default().push((input, &reading.identity.suspects));
        }
    }
    for members in families.values().filter(|members| members.len() > 1) {
        let mut rereads =
            Rereads { inputs: members.iter().map(|&(input, _)| input).collect(), changes: BTreeSet::new() };
        let suspects: BTreeSet<_> = members.iter().flat_map(|&(_, suspects)| suspects).collect();
        let mut is_proved = true;
        // One that came before every read makes no difference between them.
        for &suspect in suspects.into_iter().filter(|suspect| !members.iter().all(|(_, own)| own.contains(suspect))) {
            let (effect, place) = (suspect.effect, prelude.suspected_place(suspect));
            match prelude[effect].reach(place) {
                Reach::IfBorrowedMutably => {
                    rereads.changes.extend(Flag::of_mutable_borrows(prelude, effect, place));
                    is_proved = false;
                }
                Reach::Unseen if !suspect.is_indirect && place.indices().next().is_none() => {
                    safeguards.watch(effect).holds.push(Hold::IfInterval(place.without_borrows()));
                    is_proved = false;
                }
                _ => safeguards.hold(effect, place),
            }
        }
        if is_proved {
            safeguards.proved_equal.extend(rereads.later_with_first());
        } else {
            safeguards.rereads.push(rereads);
        }
    }
}
