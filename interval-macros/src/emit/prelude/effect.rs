//! The user's plain Rust, and what watches it.

use super::Writer;
use super::load::converted;
use crate::body::{Flag, Hold};
use crate::emit::{hygienic, kernel};
use crate::parse::{BindingKind, Manner, Probe, Snippet};
use crate::prelude::{AccessId, Argument, Atom, EffectId, EffectKind, Inquiry, Place};
use crate::site::ours_at;
use crate::tokens::regrouped;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use std::rc::Rc;

/// How many steps of `DerefMut` a probe follows before it assumes the worst.
const PROBED_LEVELS: usize = 4;

pub fn earlier_value(effect: EffectId, index: usize) -> TokenStream {
    kernel::name(&format!("__before{}_{index}", effect.0)).into_token_stream()
}

impl Writer<'_> {
    pub fn declarations_of_earlier_values(&self) -> TokenStream {
        let watches = self.body.safeguards.watches.iter();
        let names = watches.flat_map(|(&effect, watch)| {
            (0..watch.earlier_values.len()).map(move |index| earlier_value(effect, index))
        });
        hygienic!(#(let mut #names = __runtime::Interval::ENTIRE;)*)
    }

    pub fn effect(&mut self, id: EffectId) -> TokenStream {
        let effect = &self.body.prelude[id];
        let (code, span) = (self.filled(id, effect.snippet.tokens.clone()), ours_at(effect.snippet.span));
        let code = match &effect.kind {
            EffectKind::Expression => code,
            EffectKind::Method { receiver, name, turbofish } => {
                let receiver = self.atom(receiver);
                quote_spanned!(span=> #receiver.#name #turbofish(#code))
            }
            EffectKind::Slice(base) => {
                let base = self.place(base);
                quote_spanned!(span=> &#base[#code])
            }
        };
        // If a macro does use an unreachable name, it must not find an outer variable of that name.
        let unreachable =
            effect.snippet.unreachable_names.iter().map(|name| (name, hygienic!(__runtime::VariableOfTheFormula)));
        let captured = effect.snippet.captures.iter().map(|&hole| {
            let value = self.filling(id, hole);
            (&effect.snippet.mentions[hole].name, hygienic!(&#value))
        });
        let (names, values): (Vec<_>, Vec<_>) = unreachable.chain(captured).unzip();
        if names.is_empty() { code } else { hygienic!({ #(#[allow(unused_variables)] let #names = #values;)* #code }) }
    }

    fn filled(&mut self, id: EffectId, tokens: TokenStream) -> TokenStream {
        let mut filled = TokenStream::new();
        for token in tokens {
            match &token {
                TokenTree::Group(group) => filled.extend([regrouped(group, self.filled(id, group.stream()))]),
                TokenTree::Ident(name) => {
                    filled.extend(Snippet::hole(name).map_or_else(|| quote!(#name), |hole| self.filling(id, hole)))
                }
                _ => filled.extend([token]),
            }
        }
        filled
    }

    #[inline(never)]
    fn filling(&mut self, id: EffectId, hole: usize) -> TokenStream {
        let effect = &self.body.prelude[id];
        let (mention, argument) = (&effect.snippet.mentions[hole], &effect.fillings[&hole]);
        let (value, span) = (self.argument(argument), ours_at(mention.name.span()));
        let is_constant = mention
            .variable()
            .is_some_and(|binding| self.body.tree.names.declaration(binding).kind == BindingKind::Constant);
        match argument {
            _ if self.body.safeguards.watches[&id].stateless_callees.contains(&hole) => {
                quote_spanned!(span=> (&#value))
            }
            // As a pattern, the name of a variable would match anything.
            Argument::Atom(Atom::Place(_)) if is_constant && mention.manner == Manner::InMacro => {
                quote_spanned!(span=> { #value })
            }
            // A macro must get one token tree for one name.
            Argument::Atom(Atom::Place(place)) if !place.projections.is_empty() => quote_spanned!(span=> (#value)),
            _ => value,
        }
    }

    /// The statement that runs an effect, with all that must come before and after it.
    pub fn watched(&mut self, id: EffectId, statement: &TokenStream) -> TokenStream {
        let (watch, span) = (&self.body.safeguards.watches[&id], self.body.prelude[id].snippet.span);
        let mut before = self.notes(id);
        for (index, (place, conversion)) in watch.earlier_values.iter().enumerate() {
            let (name, value) = (earlier_value(id, index), converted(&self.place(place), *conversion, span));
            before.extend(hygienic!(#name = #value;));
        }
        if watch.holds.is_empty() {
            return hygienic!(#before #statement);
        }
        let holds: Vec<_> = watch.holds.iter().map(|hold| self.hold(hold)).collect();
        // The borrow checker's error shows this name, which tells why the borrow is there.
        let span = ours_at(span);
        let release = quote_spanned!(span=> __runtime::plain_rust_must_not_change_this_unseen(__held););
        hygienic!(#before let __held = (#(#holds,)*); #statement #[allow(unreachable_code)] #release)
    }

    fn hold(&mut self, hold: &Hold) -> TokenStream {
        let (Hold::Always(place) | Hold::IfInterval(place)) = hold;
        let (span, place) = (ours_at(self.span_of(place)), self.place(place));
        match hold {
            Hold::Always(_) => quote_spanned!(span=> &#place),
            // The borrow checker sees a branch that is never taken, and an index in it cannot panic.
            Hold::IfInterval(_) => {
                let option = quote_spanned!(span=> ::core::option::Option);
                let held = quote_spanned!(span=> __runtime::Operand::hold(&#place));
                quote_spanned!(span=> if false { #option::Some(#held) } else { #option::None })
            }
        }
    }

    /// Sets the flags that tell of an effect.
    fn notes(&mut self, id: EffectId) -> TokenStream {
        let mut notes = TokenStream::new();
        notes.extend(
            self.flags.raise_if(Flag::Tainted(id), || self.flags.holds(&self.body.safeguards.watches[&id].taint)),
        );
        notes.extend(self.flags.raise_if(Flag::Ran(id), || hygienic!(true)));
        for (index, access) in self.body.prelude[id].accesses.iter().enumerate() {
            let flag = Flag::RanMutably(AccessId { effect: id, index });
            let is_mutable = match access.inquiry.as_ref().filter(|_| self.flags.is_read(flag)) {
                Some(Inquiry::Method(receiver, probe)) => match self.earlier_probe(id, index, receiver) {
                    Some(earlier) => self.flags.get(Flag::RanMutably(earlier)),
                    None => {
                        self.probes.push(AccessId { effect: id, index });
                        self.takes_mut_self(id, receiver, probe)
                    }
                },
                Some(Inquiry::Type) => {
                    let place = self.place(&access.place);
                    hygienic!({
                        use __runtime::probe::AnyLevel as _;
                        __runtime::probe::Level::of(&#place).is_mutable_reference()
                    })
                }
                None => continue,
            };
            notes.extend(self.flags.raise_if(flag, || is_mutable));
        }
        notes
    }

    /// The same call on the same receiver, in an earlier round of a loop that is sure to have run.
    fn earlier_probe(&self, id: EffectId, index: usize, receiver: &Place) -> Option<AccessId> {
        let effect = &self.body.prelude[id];
        let is_the_same = |earlier: &AccessId| {
            let other = &self.body.prelude[earlier.effect];
            let is_same_code = Rc::ptr_eq(&other.snippet, &effect.snippet) && earlier.index == index;
            is_same_code
                && effect.guards.starts_with(&other.guards)
                && matches!(&other.accesses[index].inquiry, Some(Inquiry::Method(own, _)) if own.is_spelled_like(receiver))
        };
        self.probes.iter().copied().find(is_the_same)
    }

    /// The runtime's `probe` explains how it is found.
    fn takes_mut_self(&mut self, id: EffectId, receiver: &Place, probe: &Probe) -> TokenStream {
        let (receiver, args) = (self.place(receiver), self.filled(id, probe.arguments.clone()));
        let types: Vec<_> = (0..probe.argument_count).map(|index| kernel::name(&format!("__A{index}"))).collect();
        let mut name = probe.method.clone();
        name.set_span(ours_at(name.span()));
        let level = hygienic! {
            let __result = __runtime::probe::Level::unknown();
            if false {
                __result.is_type_of(&__level.receiver().#name(#args));
                __runtime::probe::never();
            }
            __found |= __result.comes_from_a_method();
            let __level = __level.inner();
        };
        let levels = std::iter::repeat_n(level, PROBED_LEVELS);
        hygienic!({
            #[allow(unused_imports)]
            use __runtime::probe::{AnyLevel as _, ArrayLevel as _, LastLevel as _};
            #[allow(dead_code, non_snake_case, clippy::iter_not_returning_iterator)]
            trait __Absent {
                fn #name<#(#types),*>(&mut self #(, _: #types)*) -> __runtime::probe::NoSuchMethod {
                    __runtime::probe::NoSuchMethod
                }
            }
            impl<__T: ?::core::marker::Sized> __Absent for &mut __T {}
            let (__level, mut __found) = (__runtime::probe::Level::unknown(), false);
            if false {
                __level.is_type_of(&#receiver);
                __runtime::probe::never();
            }
            #(#levels)*
            __found || !__level.is_past_the_last()
        })
    }
}
