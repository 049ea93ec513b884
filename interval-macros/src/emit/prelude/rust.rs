//! The prelude's places and computations as Rust.

use super::{Panics, Writer};
use crate::emit::parameters::passed_name;
use crate::emit::{hygienic, kernel, replica};
use crate::items::Spelled;
use crate::known::Primitive;
use crate::parse::Borrow;
use crate::prelude::{Argument, Atom, Computation, IntegerType, Place, Projection, Root, Selector, Temporary};
use crate::site::{Site, ours_at};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote_spanned};
use syn::BinOp;

fn primitive_type(primitive: Primitive) -> TokenStream {
    let name = kernel::name(&primitive.to_string());
    hygienic!(::core::primitive::#name)
}

impl Writer<'_> {
    pub fn name(&self, temporary: Temporary) -> Ident {
        format_ident!("__value{}", temporary.0, span = ours_at(self.body.prelude[temporary].span))
    }

    pub fn span_of(&self, place: &Place) -> Span {
        match &place.root {
            Root::Outer(outer) => Site::of(&outer.path).span(),
            Root::Temporary(temporary) => self.body.prelude[*temporary].span,
        }
    }

    pub fn place(&mut self, place: &Place) -> TokenStream {
        let mut tokens = match &place.root {
            Root::Outer(outer) => {
                let Spelled { imports, path } = &outer.spelled;
                // A borrowed constant lasts for ever.
                if imports.is_empty() && !self.is_lending { path.clone() } else { hygienic!((*{ #imports &#path })) }
            }
            Root::Temporary(temporary) => {
                let name = self.name(*temporary);
                if self.may_be_undefined(*temporary) && self.is_lending {
                    quote_spanned!(name.span()=> (*#name.as_ref()?))
                } else if self.may_be_undefined(*temporary) {
                    quote_spanned!(name.span()=> #name?)
                } else {
                    name.into_token_stream()
                }
            }
        };
        let span = ours_at(self.span_of(place));
        for projection in &place.projections {
            tokens = match projection {
                Projection::Field(member) => quote_spanned!(span=> #tokens.#member),
                Projection::Index(index, brackets) => {
                    let index = self.index(&tokens, index);
                    quote_spanned!(ours_at(*brackets)=> #tokens[#index])
                }
                Projection::Deref => quote_spanned!(span=> (*#tokens)),
                Projection::Borrow(Borrow::Shared) => quote_spanned!(span=> (&#tokens)),
                Projection::Borrow(Borrow::Mutable) => quote_spanned!(span=> (&mut #tokens)),
            };
        }
        tokens
    }

    /// Where a panic means "undefined", the usual ones are foreseen, which keeps them off the terminal.
    fn index(&mut self, table: &TokenStream, index: &Atom) -> TokenStream {
        let is_integer = matches!(index, Atom::Integer(..) | Atom::Place(Place { root: Root::Temporary(_), .. }));
        let index = self.atom(index);
        if self.panics == Panics::Propagate || !is_integer {
            return index;
        }
        hygienic!({
            #[allow(unused_imports)]
            use __runtime::AnyTable as _;
            __runtime::below(&#index, __runtime::Table(&#table).length())?;
            #index
        })
    }

    pub fn atom(&mut self, atom: &Atom) -> TokenStream {
        match atom {
            Atom::Integer(value, ty) => self.integer(*value, *ty),
            Atom::Bool(truth) => hygienic!(#truth),
            Atom::Literal(literal) => literal.to_token_stream(),
            Atom::Place(place) => self.place(place),
        }
    }

    fn integer(&mut self, value: i128, ty: IntegerType) -> TokenStream {
        let suffix = if let IntegerType::Primitive(primitive) = ty { primitive.to_string() } else { String::new() };
        let may_be_unsigned = match ty {
            IntegerType::Primitive(primitive) => !primitive.is_signed,
            IntegerType::Named(_) => false,
            IntegerType::Unstated | IntegerType::OfLiteral(_) => true,
        };
        // Unrolling makes `-1` of `i - 1`, even in a round that never runs it.
        if value < 0 && may_be_unsigned {
            let zero = self.integer(0, ty);
            return hygienic!(__runtime::of_same_type(#zero, #value));
        }
        let mut literal: Literal = format!("{}{suffix}", value.unsigned_abs()).parse().expect("this is a literal");
        literal.set_span(Span::mixed_site());
        let literal = if value < 0 { hygienic!((-#literal)) } else { literal.into_token_stream() };
        if matches!(ty, IntegerType::Primitive(_)) { literal } else { self.typed(&literal, ty) }
    }

    pub fn typed(&mut self, value: &TokenStream, ty: IntegerType) -> TokenStream {
        let ty = match ty {
            IntegerType::Unstated => return value.clone(),
            IntegerType::OfLiteral(literal) => {
                self.typed_literals.insert(literal);
                return replica::with_type_of(literal, value);
            }
            IntegerType::Named(ty) => self.body.tree[ty].tokens.clone(),
            IntegerType::Primitive(primitive) => primitive_type(primitive),
        };
        hygienic!(::core::convert::identity::<#ty>(#value))
    }

    pub fn argument(&mut self, argument: &Argument) -> TokenStream {
        match argument {
            Argument::Atom(atom) => self.atom(atom),
            Argument::Tuple(parts) => {
                let parts = self.arguments(parts);
                hygienic!((#(#parts,)*))
            }
            Argument::Array(parts) => {
                let parts = self.arguments(parts);
                hygienic!([#(#parts),*])
            }
        }
    }

    fn arguments(&mut self, arguments: &[Argument]) -> Vec<TokenStream> {
        arguments.iter().map(|argument| self.argument(argument)).collect()
    }

    pub fn computation(&mut self, computation: &Computation, span: Span) -> TokenStream {
        let span = ours_at(span);
        match computation {
            Computation::Parameter { position, is_borrowed, .. } => {
                let (borrow, name) = (is_borrowed.then(|| hygienic!(&)), passed_name(*position));
                hygienic!(#borrow #name)
            }
            Computation::Part(whole, selector) => self.part(whole, selector, span),
            Computation::Matches(value, pattern) => match (self.lent(value), pattern) {
                (value, Some(Spelled { imports, path })) => {
                    quote_spanned!(span=> { #imports ::core::matches!(#value, #path) })
                }
                (value, None) => quote_spanned!(span=> __runtime::success(&#value).is_some()),
            },
            Computation::Length(table) => {
                let table = self.lent(table);
                quote_spanned!(span=> __runtime::length(&#table))
            }
            Computation::Confirmation(value, ty) => {
                let value = self.lent(value);
                quote_spanned!(span=> if false { __runtime::confirm::has_type::<#ty>(&#value) })
            }
            Computation::WithoutCells(value) => {
                let value = self.lent(value);
                quote_spanned!(span=> if false { __runtime::confirm::methods_out_of_sight_must_not_share_a_cell(&#value) })
            }
            Computation::Limit { of, is_greatest } => {
                let of = self.atom(of);
                quote_spanned!(span=> __runtime::limit(&#of, #is_greatest))
            }
            Computation::Copy(place) | Computation::Coerced(place) => self.place(place),
            Computation::Frozen(argument) => self.argument(argument),
            Computation::Snapshot(node) => self.as_written(*node),
            Computation::Unary(op, operand) => {
                let operand = self.atom(operand);
                quote_spanned!(span=> #op #operand)
            }
            Computation::Binary(op, left, right) => self.binary(op, left, right),
            Computation::Cast(value, to) | Computation::Truncation { value, to, .. } => {
                let (value, to) = (self.atom(value), primitive_type(*to));
                quote_spanned!(span=> #value as #to)
            }
            // The value has its type already, and needs no literal's.
            Computation::Typed(value, IntegerType::OfLiteral(_)) => self.atom(value),
            Computation::Typed(value, ty) => {
                let value = self.atom(value);
                self.typed(&value, *ty)
            }
            Computation::InBounds(index, length) => {
                let index = self.atom(index);
                match self.panics {
                    Panics::Propagate => quote_spanned!(span=> { [(); #length][#index]; #index }),
                    Panics::MeanUndefined => quote_spanned!(span=> { __runtime::below(&#index, #length)?; #index }),
                }
            }
            Computation::Method { receiver, name, turbofish, args } => {
                let (receiver, args) = (self.atom(receiver), self.arguments(args));
                quote_spanned!(span=> (#receiver).#name #turbofish(#(#args),*))
            }
            Computation::SharedCall { receiver, name, turbofish, args } => {
                let receiver = if let Atom::Place(place) = receiver { self.lent(place) } else { self.atom(receiver) };
                let (shared, args) =
                    (Ident::new("changed_by_a_method_out_of_sight", name.span()), self.arguments(args));
                quote_spanned!(name.span()=> if false { let #shared = &#receiver; let _ = (*#shared).#name #turbofish(#(#args),*); })
            }
            Computation::OpenCall { receiver, name, turbofish, args } => {
                // Rustc names a function in its error only if that seems to be the user's code.
                let open = quote_spanned!(name.span()=> __runtime::confirm::declare_the_type_of_the_integer_that_this_generic_method_gets());
                let args: Vec<_> = args
                    .iter()
                    .map(|arg| arg.as_ref().map_or_else(|| open.clone(), |arg| self.argument(arg)))
                    .collect();
                let receiver = self.atom(receiver);
                // The branch does not end, so what it moves is still there for the call that runs.
                quote_spanned!(span=> if false { let _ = (#receiver).#name #turbofish(#(#args),*); __runtime::confirm::never() })
            }
            Computation::Call { path, args } => {
                let args = self.arguments(args);
                quote_spanned!(span=> #path(#(#args),*))
            }
            Computation::Effect(effect) => self.effect(*effect),
        }
    }

    fn lent(&mut self, place: &Place) -> TokenStream {
        let outer = std::mem::replace(&mut self.is_lending, true);
        let place = self.place(place);
        self.is_lending = outer;
        place
    }

    fn part(&mut self, whole: &Place, selector: &Selector, span: Span) -> TokenStream {
        let whole = self.lent(whole);
        match selector {
            Selector::Accessor(method) => quote_spanned!(span=> #whole.#method()),
            Selector::Variant(Spelled { imports, path }, member) => quote_spanned!(span=> {
                #imports
                #[allow(unreachable_patterns)]
                match &#whole {
                    #path { #member: __part, .. } => __part,
                    _ => return ::core::option::Option::None,
                }
            }),
            Selector::Success => quote_spanned!(span=> __runtime::success(&#whole)?),
            Selector::Component(vector, index) => {
                quote_spanned!(span=> __runtime::component::<#vector, _>(&#whole, #index))
            }
            Selector::Slice { start, end, is_inclusive } => {
                let [start, end] = [start, end].map(|limit| limit.as_ref().map(|limit| self.atom(limit)));
                let dots = if *is_inclusive { hygienic!(..=) } else { hygienic!(..) };
                quote_spanned!(span=> #whole.get(#start #dots #end)?)
            }
        }
    }

    fn binary(&mut self, op: &BinOp, left: &Atom, right: &Atom) -> TokenStream {
        let may_divide_by_zero = matches!(op, BinOp::Div(_) | BinOp::Rem(_)) && right.place().is_some();
        let (left, right) = (self.atom(left), self.atom(right));
        if self.panics == Panics::MeanUndefined && may_divide_by_zero {
            hygienic!({ __runtime::nonzero(&#right)?; #left #op #right })
        } else {
            hygienic!(#left #op #right)
        }
    }
}
