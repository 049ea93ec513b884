//! Code by which rustc confirms what the macro took a type, a function or a method to be. None of it runs.

use super::confirmations::excuse_for_variable;
use super::{anchored, hygienic, kernel};
use crate::items::{Impl, Items, Spelled};
use crate::known::Library;
use crate::parse::{Assumption, Implied, library_path};
use crate::site::{Site, ours_at};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

/// `None` for one that only running can tell.
pub fn statement(items: &Items, assumption: &Assumption) -> Option<TokenStream> {
    let primitive = |name: &Ident| Ident::new(&name.to_string(), Span::mixed_site());
    let at = |written: &Spelled| ours_at(Site::of(&written.path).span());
    Some(match assumption {
        Assumption::PrimitiveType(name) => {
            let primitive = primitive(name);
            hygienic!(__runtime::confirm::same_type::<#name, ::core::primitive::#primitive>();)
        }
        Assumption::IntervalType(path) => {
            let excuse = excuse_for_path(path);
            hygienic!(#excuse __runtime::confirm::same_type::<#path, __runtime::Interval>();)
        }
        Assumption::FunctionOfFloat(path) => {
            let [float, name] = [2, 1].map(|from_end| primitive(&path.segments[path.segments.len() - from_end].ident));
            let ours = if name == "from" {
                hygienic!(<::core::primitive::#float as ::core::convert::From<::core::primitive::u8>>::from)
            } else {
                hygienic!(<::core::primitive::#float>::#name)
            };
            let excuse = excuse_for_path(path);
            hygienic!(#excuse __runtime::confirm::same_function(#ours, #path);)
        }
        Assumption::Extension(_) => return None,
        Assumption::Float(written @ Spelled { imports, path }) => {
            quote_spanned!(at(written)=> { #imports __runtime::confirm::is_real::<#path>(); __runtime::confirm::is_float::<#path>(); })
        }
        Assumption::SameType { written: written @ Spelled { imports, path }, expected } => {
            quote_spanned!(at(written)=> #[allow(unused_qualifications)] { #imports __runtime::confirm::same_type::<#path, #expected>(); };)
        }
        Assumption::SameFunction { written: written @ Spelled { imports, path }, expected } => {
            quote_spanned!(at(written)=> #[allow(unused_qualifications)] { #imports __runtime::confirm::the_macro_takes_these_for_one(#expected, #path); };)
        }
        Assumption::SameItem { written, expected } => same_item(written, expected),
        Assumption::Constant { written: written @ Spelled { imports, path }, test } => {
            let message = "the macro took this constant for another of its name; declare it in a `mod` with `#[enclose]`, or rename one";
            quote_spanned!(at(written)=> { #imports const { ::core::assert!(#path #test, #message) } };)
        }
        Assumption::NewVariable(name, scope) => {
            let (imports, excuse) = (items.imitation(*scope), excuse_for_variable(name));
            hygienic!(#excuse { #imports let #name = __runtime::confirm::Declared::<0>; let _ = #name; };)
        }
        Assumption::Bounds { name, bounds, implied } => bounds_of(name, bounds, *implied),
        Assumption::Optional { callee, holds } => {
            let (callee, message) = (
                kernel::callee(*callee),
                "a call's `Option` or `Result` must be unwrapped or returned, and nothing else can be; put both functions in one `mod` with `#[enclose]`",
            );
            hygienic!(const { ::core::assert!(<#callee as __runtime::Callable<_, _, _>>::IS_OPTIONAL == #holds, #message) };)
        }
        Assumption::NotImplemented { owner, bound, message, span } => not_implemented(owner, bound, message, *span),
        Assumption::NotImplementedForAnyError { types, filled, bound, span } => {
            not_implemented_for_any_error(types, filled, bound, *span)
        }
        Assumption::OnlyInstance(Spelled { imports, path }, span) => {
            let path = pointing_at(path.clone(), *span);
            quote_spanned!(ours_at(*span)=> #[allow(unused_qualifications)] { #imports __runtime::confirm::only_one_impl_may_have_this(#path); };)
        }
        Assumption::NeverInherent { owner, of_trait, method } => never_inherent(owner, &items[*of_trait], method),
        Assumption::Covers { of_impl, owner } => covers(items, &items[*of_impl], owner),
        // A macro from a glob is ambiguous with any other of its name.
        Assumption::Macro { name, home, scope } => {
            let imports = items.imitation(*scope);
            quote_spanned!(ours_at(name.span())=> #[allow(unused_imports)] { #imports { use #home::*; use #name as _; } };)
        }
        Assumption::Panics(name, scope) => {
            let (imports, name) = (items.imitation(*scope), Ident::new("panic", ours_at(name.span())));
            quote_spanned!(name.span()=> { #imports let _ = || -> ::core::convert::Infallible { #name!() }; };)
        }
        _ => of_method(items, assumption),
    })
}

/// The same tokens, whose errors point at the user's call.
fn pointing_at(tokens: TokenStream, span: Span) -> TokenStream {
    let moved = |mut token: proc_macro2::TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    tokens.into_iter().map(moved).collect()
}

/// An inherent constant hides a trait's, but only where its bound holds.
fn not_implemented(owner: &TokenStream, Spelled { imports, path }: &Spelled, message: &str, span: Span) -> TokenStream {
    quote_spanned! {ours_at(span)=>
        #[allow(dead_code, drop_bounds, unused_qualifications)]
        {
            #imports
            struct __Probe<__T: ?::core::marker::Sized>(__T);
            trait __Lacks { const HAS_IT: ::core::primitive::bool = false; }
            impl<__T: ?::core::marker::Sized> __Lacks for __Probe<__T> {}
            impl<__T: ?::core::marker::Sized + #path> __Probe<__T> { const HAS_IT: ::core::primitive::bool = true; }
            const _: () = ::core::assert!(!<__Probe<#owner>>::HAS_IT, #message);
        };
    }
}

/// An inherent method hides a trait's wherever its bound may yet hold, while the errors are still to be inferred.
fn not_implemented_for_any_error(
    types: &[TokenStream],
    filled: &[TokenStream],
    bound: &Spelled,
    span: Span,
) -> TokenStream {
    let (Spelled { imports, path }, span) = (bound, ours_at(span));
    let arguments: Vec<_> = (1..types.len()).map(|index| Ident::new(&format!("__A{index}"), span)).collect();
    let [open, filled] = [types, filled].map(|types| {
        let (owner, arguments) = (&types[0], &types[1..]);
        pointing_at(quote_spanned!(span=> __Probe::<#owner, (#(#arguments,)*)>), span)
    });
    quote_spanned! {span=>
        #[allow(dead_code, unused_qualifications)]
        {
            #imports
            struct __Probe<__T: ?::core::marker::Sized, __A>(::core::marker::PhantomData<fn(&__T, __A)>);
            trait __Lacks: ::core::marker::Sized { fn __search(self) -> Self { self } }
            impl<__T: ?::core::marker::Sized, __A> __Lacks for __Probe<__T, __A> {}
            impl<__T: ?::core::marker::Sized + #path<#(#arguments),*>, #(#arguments),*> __Probe<__T, (#(#arguments,)*)> { fn __search(self) {} }
            __runtime::confirm::no_impl_found::<#filled, _>(#open(::core::marker::PhantomData).__search());
        };
    }
}

/// A trait of ours gets an `impl` with the same bounds.
fn covers(items: &Items, Impl { scope, generics, self_type, .. }: &Impl, owner: &TokenStream) -> TokenStream {
    let (imports, clause) = (items.imitation(*scope), &generics.where_clause);
    quote_spanned! {ours_at(Site::of(self_type).span())=>
        #[allow(dead_code, unused_imports, unused_qualifications)]
        {
            #imports
            trait TheImplInSight { fn applies() {} }
            impl #generics TheImplInSight for #self_type #clause {}
            <#owner as TheImplInSight>::applies();
        };
    }
}

/// With its arguments left open, the type's path finds an inherent method of any instance before the trait's.
fn never_inherent(owner: &TokenStream, of_trait: &Impl, method: &Ident) -> TokenStream {
    let Impl { generics, self_type, trait_path, .. } = of_trait;
    let (mut import, clause) = (trait_path.clone(), &generics.where_clause);
    import
        .iter_mut()
        .flat_map(|path| &mut path.segments)
        .for_each(|segment| segment.arguments = syn::PathArguments::None);
    quote_spanned! {ours_at(method.span())=>
        #[allow(dead_code, unused_imports, unused_qualifications)]
        {
            use #import as _;
            fn __confirm #generics(_: &#self_type) #clause {
                __runtime::confirm::the_macro_takes_these_for_one(<#self_type as #trait_path>::#method, <#owner>::#method);
            }
        };
    }
}

/// A lint is allowed only where it could fire, since allowing one that the user forbids is an error.
fn excuse_for_path(path: &syn::Path) -> Option<TokenStream> {
    (path.segments.len() > 1).then(|| hygienic!(#[allow(unused_qualifications)]))
}

/// A name that two globs give is ambiguous, unless both lead to one item.
fn same_item(written: &Spelled, expected: &TokenStream) -> TokenStream {
    let (imports, paths) = (&written.imports, [&written.path, expected].map(|path| anchored(path.clone(), 1)));
    let (span, [written, expected]) = (ours_at(Site::of(&written.path).span()), paths);
    // A name can be exported only as far as its import reaches.
    let widened =
        |token| if crate::tokens::is_word(&token, "use") { quote::quote!(pub(super) #token) } else { token.into() };
    let imports: TokenStream = imports.clone().into_iter().flat_map(widened).collect();
    quote_spanned! {span=>
        #[allow(unused_imports, unused_qualifications)]
        {
            mod __written { pub(super) use super::*; #imports pub(super) use #written as the_macro_takes_these_for_one; }
            mod __expected { pub(super) use super::*; pub(super) use #expected as the_macro_takes_these_for_one; }
            { use {__expected::*, __written::*}; use the_macro_takes_these_for_one as _; }
        };
    }
}

/// Without an implied trait, it checks that `f64` has the bounds.
fn bounds_of(name: &Ident, bounds: &[Spelled], implied: Option<Implied>) -> TokenStream {
    let (imports, paths) = (bounds.first().map(|bound| &bound.imports), bounds.iter().map(|bound| &bound.path));
    let needed = match implied {
        Some(Implied::ComplexField) => match library_path(Library::Nalgebra, &[]) {
            Some(nalgebra) => hygienic!(#nalgebra::ComplexField),
            None => hygienic!(__runtime::confirm::Float),
        },
        Some(Implied::Float) => hygienic!(__runtime::confirm::Float),
        Some(Implied::FloatCore) => hygienic!(__runtime::num_traits::float::FloatCore),
        Some(Implied::Real) => hygienic!(__runtime::num_traits::real::Real),
        Some(other) => {
            let name = kernel::name(&format!("{other:?}"));
            hygienic!(__runtime::num_traits::#name)
        }
        None => hygienic!(::core::marker::Sized),
    };
    let (span, instance) = (
        ours_at(name.span()),
        if implied.is_none() { hygienic!(__bounds::<::core::primitive::f64>();) } else { TokenStream::new() },
    );
    quote_spanned! {span=>
        #[allow(dead_code, unused_qualifications)]
        {
            #imports
            fn __needs<__T: #needed>() {}
            fn __bounds<#name: #(#paths)+*>() { __needs::<#name>() }
            #instance
        };
    }
}

/// Each declares a trait with an item of the method's name, and sees whether that wins, loses or is ambiguous.
fn of_method(items: &Items, assumption: &Assumption) -> TokenStream {
    let (Assumption::NoRival { method, .. }
    | Assumption::Inherent { method, .. }
    | Assumption::NotInherent { method, .. }) = assumption
    else {
        unreachable!("the caller has dealt with the others")
    };
    let (span, mut method) = (ours_at(method.span()), method.clone());
    method.set_span(span);
    let code = match assumption {
        Assumption::NoRival { receiver, generics, scope, .. } => {
            let (imports, generics) = (items.imitation(*scope), generics.as_deref().cloned().unwrap_or_default());
            let (parameters, _, clause) = generics.split_for_impl();
            // Only a closure can name `Self`, and only a function can have generics.
            let call = if generics.params.is_empty() {
                quote_spanned!(span=> let _ = |receiver: #receiver| receiver.#method();)
            } else {
                quote_spanned!(span=> fn __call #parameters(receiver: #receiver) #clause { receiver.#method() })
            };
            quote_spanned! {span=>
                #imports
                trait ATraitOutOfSightMayHideThisMethod: ::core::marker::Sized { fn #method(self) {} }
                impl #parameters ATraitOutOfSightMayHideThisMethod for #receiver #clause {}
                #call
            }
        }
        Assumption::Inherent { owner, .. } => quote_spanned! {span=>
            trait TheMacroKnowsOnlyTheTypesOwn { const #method: u8 = 0; }
            impl TheMacroKnowsOnlyTheTypesOwn for #owner {}
            const _: () = ::core::assert!(::core::mem::size_of_val(&<#owner>::#method) == 0, "this version of the vector's crate lacks the method");
        },
        Assumption::NotInherent { owner, .. } => {
            let (owner, message) = (
                anchored(owner.clone(), 1),
                "the type has a method of this name out of sight, which hides the trait's; put that in the `mod` with `#[enclose]`",
            );
            quote_spanned! {span=>
                mod __with_imports {
                    use super::*;
                    type Subject = #owner;
                    #[no_implicit_prelude]
                    mod without_traits {
                        trait Absent { const #method: u8 = 0; }
                        impl Absent for super::Subject {}
                        const _: () = ::core::assert!(::core::mem::size_of_val(&<super::Subject>::#method) == 1, #message);
                    }
                }
            }
        }
        _ => unreachable!("it has a method"),
    };
    quote_spanned!(span=> #[allow(dead_code, non_snake_case, non_upper_case_globals, unused_imports, unused_qualifications, unstable_name_collisions)] { #code };)
}
