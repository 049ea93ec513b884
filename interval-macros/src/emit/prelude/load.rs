//! The statements that set inputs.

use super::effect::earlier_value;
use super::flags::Flags;
use super::{Panics, Writer, attempt};
use crate::body::{Fallback, Flag};
use crate::emit::{hygienic, interval};
use crate::known::Mathematical;
use crate::prelude::{Conversion, Load, Place, Premise, Source};
use crate::site::ours_at;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;
use std::collections::BTreeSet;

impl Writer<'_> {
    pub fn load(&mut self, statement: usize, load: &Load) -> TokenStream {
        match (&self.body.prelude.inputs[load.input].source, &load.place) {
            (Source::Rust { reading, mathematical, .. }, Some(place)) => {
                let value = self.enclosure(load, place, reading.conversion);
                let assignment = self.assignment(statement, load.input, as_real_constant(value, *mathematical));
                let (place, span) = (self.place(place), ours_at(load.span));
                let is_real = || quote_spanned!(span=> !__runtime::Operand::is_integer(&#place));
                let is_real = self.flags.raise_if(Flag::IsReal(load.input), is_real);
                let is_set = self.flags.raise_if(Flag::IsSet(load.input), || hygienic!(true));
                hygienic!(#assignment #is_real #is_set)
            }
            (Source::AreIntegers(premises), _) => self.type_test(load.input, premises),
            _ => unreachable!("other inputs are set before the statements"),
        }
    }

    fn enclosure(&mut self, load: &Load, place: &Place, conversion: Conversion) -> TokenStream {
        // A literal index of a constant, in a function without branches, is out of bounds at every point if at any.
        let may_be_skipped = self.body.prelude.has_scopes() || !place.temporaries().is_empty();
        let has_doubtful_index = place.indices().next().is_some() || (place.has_index() && may_be_skipped);
        let has_undefined_part = place.temporaries().into_iter().any(|temporary| self.may_be_undefined(temporary));
        if self.panics == Panics::MeanUndefined && (has_doubtful_index || has_undefined_part) {
            let attempt = attempt(&converted(&self.place(place), conversion, load.span));
            return hygienic!(#attempt.unwrap_or(__runtime::Interval::EMPTY));
        }
        let panics = std::mem::replace(&mut self.panics, Panics::Propagate);
        let place = self.place(place);
        self.panics = panics;
        converted(&place, conversion, load.span)
    }

    fn assignment(&mut self, statement: usize, input: usize, mut value: TokenStream) -> TokenStream {
        let slot = self.body.slot(input);
        if !self.flags.is_read(Flag::Widened(slot)) {
            return hygienic!(__inputs[#slot] = #value;);
        }
        let (doubt, fallback) = match self.body.safeguards.doubtful_loads.get(&statement) {
            Some((doubt, fallback)) => (self.flags.holds(doubt), *fallback),
            None => (hygienic!(false), Fallback::Entire),
        };
        let fallback = match fallback {
            // The place is not even read then, since an index in it may have become invalid.
            Fallback::Entire => {
                value = hygienic!(if #doubt { __runtime::Interval::ENTIRE } else { #value });
                hygienic!(__runtime::Interval::ENTIRE)
            }
            Fallback::Earlier(effect, index) => earlier_value(effect, index),
            Fallback::Unrounded(node) => self.as_written(node),
        };
        let is_widened = self.flags.get(Flag::Widened(slot));
        hygienic!({
            let (__value, __fallback) = (#value, #doubt.then(|| #fallback));
            __runtime::set_in_doubt(&mut __inputs[#slot], &mut #is_widened, __value, __fallback);
        })
    }

    fn type_test(&self, input: usize, premises: &BTreeSet<Premise>) -> TokenStream {
        let is_real = Flags::any(premises.iter().map(|premise| match *premise {
            Premise::Operand(operand) => self.flags.get(Flag::IsReal(operand)),
            Premise::Type(ty) => {
                let ty = &self.body.tree[ty].tokens;
                hygienic!(!<#ty as __runtime::Operand>::IS_INTEGER)
            }
        }));
        let slot = self.body.slot(input);
        let check = self.body.usual_zeros.contains(&input).then(|| hygienic!(__is_usual &= __is_real;));
        hygienic!({
            let __is_real = #is_real;
            __inputs[#slot] = __runtime::Truth::enclosure(&!__is_real);
            #check
        })
    }

    pub fn checks_of_rereads(&self) -> TokenStream {
        let checks = self.body.safeguards.rereads.iter().map(|rereads| {
            let slots = rereads.inputs.iter().map(|&input| self.body.slot(input));
            let are_set = rereads.inputs.iter().map(|&input| self.flags.get(Flag::IsSet(input)));
            // Nothing holds an integer, and two large ones can have the same enclosure.
            let is_real = Flags::any(rereads.inputs.iter().map(|&input| self.flags.get(Flag::IsReal(input))));
            let changes = rereads.changes.iter().map(|&flag| self.flags.get(flag));
            let may_have_changed = Flags::any(changes.chain([hygienic!(!#is_real)]));
            let reads = hygienic!(&[#((#slots, #are_set)),*]);
            hygienic!(__is_usual &= __runtime::are_one_quantity(&mut __inputs, #reads, #may_have_changed);)
        });
        checks.collect()
    }
}

pub fn converted(place: &TokenStream, conversion: Conversion, span: Span) -> TokenStream {
    let span = ours_at(span);
    let conversion = Ident::new(&format!("{conversion:?}"), span);
    quote_spanned!(span=> __runtime::#conversion::enclosure(&#place))
}

fn as_real_constant(enclosure: TokenStream, constant: Option<Mathematical>) -> TokenStream {
    let Some(constant) = constant else { return enclosure };
    let [double, single, real] = [constant.nearest[0].into(), constant.nearest[1].into(), constant.enclosure]
        .map(|value| interval(&hygienic!(__runtime), value));
    hygienic!(__runtime::widened_if_equal(#enclosure, [#double, #single], #real))
}
