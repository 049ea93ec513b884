//! The array `__flags`, which has a place for each flag that is read.

use crate::body::{Body, Doubt, Flag};
use crate::emit::hygienic;
use crate::prelude::{Premise, Source, Statement};
use proc_macro2::TokenStream;
use std::collections::{BTreeMap, BTreeSet};

pub struct Flags(BTreeMap<Flag, usize>);

impl Flags {
    pub fn read_by(body: &Body) -> Self {
        let (safeguards, mut read) = (&body.safeguards, BTreeSet::new());
        for (&statement, (doubt, _)) in &safeguards.doubtful_loads {
            let Statement::Load(load) = &body.prelude.statements[statement] else {
                unreachable!("only loads are doubted")
            };
            read.extend(doubt.iter().flatten().copied().chain([Flag::Widened(body.slot(load.input))]));
        }
        // A taint depends only on earlier effects.
        for (&effect, watch) in safeguards.watches.iter().rev() {
            if read.contains(&Flag::Tainted(effect)) {
                read.extend(watch.taint.iter().flatten());
            }
        }
        for rereads in &safeguards.rereads {
            read.extend(&rereads.changes);
            read.extend(rereads.inputs.iter().flat_map(|&input| [Flag::IsSet(input), Flag::IsReal(input)]));
        }
        for &input in &body.live.inputs {
            let Source::AreIntegers(premises) = &body.prelude.inputs[input].source else { continue };
            let is_real = |premise: &Premise| {
                if let Premise::Operand(input) = premise { Some(Flag::IsReal(*input)) } else { None }
            };
            read.extend(premises.iter().filter_map(is_real));
        }
        Self(read.into_iter().zip(0..).collect())
    }

    pub fn declaration(&self) -> Option<TokenStream> {
        let count = self.0.len();
        (count > 0).then(|| hygienic!(let mut __flags = [false; #count];))
    }

    pub fn is_read(&self, flag: Flag) -> bool {
        self.0.contains_key(&flag)
    }

    pub fn get(&self, flag: Flag) -> TokenStream {
        let index = self.0[&flag];
        hygienic!(__flags[#index])
    }

    /// Nothing, unless the flag is read.
    pub fn raise_if(&self, flag: Flag, condition: impl FnOnce() -> TokenStream) -> Option<TokenStream> {
        self.is_read(flag).then(|| {
            let (flag, condition) = (self.get(flag), condition());
            hygienic!(#flag |= #condition;)
        })
    }

    /// As a slice, since a chain of `||` would nest as deep as it is long.
    pub fn any(terms: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let terms = terms.into_iter();
        hygienic!(__runtime::any(&[#(#terms),*]))
    }

    pub fn holds(&self, doubt: &Doubt) -> TokenStream {
        Self::any(doubt.iter().map(|term| {
            let flags = term.iter().map(|&flag| self.get(flag));
            hygienic!(#(#flags)&&*)
        }))
    }
}
