//! The hidden items of an annotated module, by which code that is inlined elsewhere reaches into it.

use super::hygienic;
use crate::evaluate::accessor;
use crate::items::{Items, Mirror, Namespace, TypeItem, TypeItemKind};
use crate::tokens::is_word;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident};

/// A path of one module for a module `depth` levels inside it. That must import all of the outer one too.
pub fn anchored(path: TokenStream, depth: usize) -> TokenStream {
    let (tokens, ups) = (Vec::from_iter(path.clone()), (0..depth).map(|_| hygienic!(super)));
    match &tokens[..] {
        [first, rest @ ..] if is_word(first, "self") => hygienic!(#(#ups)::* #(#rest)*),
        [first, ..] if is_word(first, "super") => hygienic!(#(#ups)::* :: #path),
        _ => path,
    }
}

pub fn hidden_module(name: &Ident, contents: &TokenStream) -> TokenStream {
    hygienic! {
        #[doc(hidden)]
        #[allow(non_snake_case, unused_imports, unreachable_pub, deprecated, ambiguous_glob_reexports, hidden_glob_reexports, clippy::all, clippy::pedantic)]
        pub mod #name { #contents }
    }
}

pub fn mirror(items: &Items) -> TokenStream {
    let (Mirror { name, parts, children }, mut aliases) = (items.mirror(items.here), Vec::new());
    let mut glob = |path: &syn::Path| {
        if path.leading_colon.is_some()
            || ["self", "super", "crate", "$crate"].iter().any(|word| path.segments[0].ident == word)
        {
            return anchored(path.to_token_stream(), 2);
        }
        // Only the module itself is sure to find what the path begins with.
        let alias = format_ident!("{name}_{}", aliases.len());
        aliases.push(hygienic!(#[allow(unused_imports, deprecated)] use #path as #alias;));
        hygienic!(super::super::#alias)
    };
    let part = |(part, paths): &(Ident, Vec<syn::Path>)| {
        let paths: Vec<_> = paths.iter().map(&mut glob).collect();
        hygienic!(pub mod #part { #(pub use #paths::*;)* })
    };
    let (parts, children) = (
        parts.iter().map(part).collect::<Vec<_>>(),
        children.iter().map(|(module, mirror)| hygienic!(pub use super::#module::#mirror;)),
    );
    let module = hidden_module(&name, &hygienic!(#(#parts)* #(#children)*));
    let library = super::library();
    let floats = ["f32", "f64"].into_iter().filter(|float| items[items.here].entry(Namespace::Types, float).is_none());
    let floats = floats.map(|float| Ident::new(float, proc_macro2::Span::call_site()));
    hygienic! {
        #(#aliases)*
        #module
        #(const _: fn() = #library::__private::confirm::same_type::<#floats, ::core::primitive::#floats>;)*
    }
}

/// A method for each field that is not public.
pub fn accessors(item: &TypeItem) -> Option<TokenStream> {
    let TypeItemKind::Struct(fields) = &item.kind else { return None };
    let hidden = fields.members().zip(fields).filter(|(_, field)| !matches!(field.vis, syn::Visibility::Public(_)));
    let method = |(member, field): (syn::Member, &syn::Field)| {
        let (name, ty) = (accessor(&member), &field.ty);
        hygienic!(#[doc(hidden)] #[inline] pub fn #name(&self) -> &(#ty) { &self.#member })
    };
    let (methods, name, (parameters, arguments, clause)) =
        (hidden.map(method).collect::<TokenStream>(), &item.name, item.generics.split_for_impl());
    let is_needed = !methods.is_empty() && !item.is_packed && !matches!(item.visibility, syn::Visibility::Inherited);
    is_needed.then(|| {
        hygienic! {
            #[allow(dead_code, deprecated, non_snake_case, private_interfaces, unreachable_pub, unused_parens, clippy::all, clippy::pedantic, clippy::nursery)]
            impl #parameters #name #arguments #clause { #methods }
        }
    })
}
