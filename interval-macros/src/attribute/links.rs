//! `with`: how one attribute gets the tokens of another module.
//!
//! Beside an annotated module stands a macro of the same name, which appends the module to a request. Inside it
//! stands a hidden module that exports its own `with`s again, so that a request can follow those too.

use super::marks;
use super::request::{Goal, Linked, Request, escaped, path_of_resume};
use crate::emit::{anchored, hidden_module};
use crate::items::Options;
use crate::tokens::{is_word, leaves};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// A path in `with`, and whether it is written outside the annotated module.
type Link = (syn::Path, bool);

fn links_of(options: &TokenStream, item: &TokenStream) -> Vec<Link> {
    let paths = |options: TokenStream| Options::of_attribute(options).map(|options| options.with).unwrap_or_default();
    let inner = marks::options_inside(item.clone()).into_iter().flat_map(paths).filter(|path| !is_inside(path, item));
    paths(options.clone()).into_iter().map(|path| (path, true)).chain(inner.map(|path| (path, false))).collect()
}

/// Whether a path seems to name a module of the item itself, which is in sight already and has no macro.
fn is_inside(path: &syn::Path, item: &TokenStream) -> bool {
    let tokens = leaves(item.clone());
    let is_module =
        |name: &Ident| tokens.windows(2).any(|pair| is_word(&pair[0], "mod") && is_word(&pair[1], &name.to_string()));
    let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
    names.next().is_some_and(is_module)
        && names.next().is_none_or(|parent| parent == "self" || parent == "super" || is_module(parent))
}

fn name_of_links(key: &str) -> Ident {
    format_ident!("__enclose_{key}_with")
}

pub fn module_of_links(request: &Request) -> TokenStream {
    let links = links_of(&request.options, &request.item).into_iter().enumerate().map(|(index, (path, is_outside))| {
        let (anchor, link, depth) = (format_ident!("anchor{index}"), format_ident!("with{index}"), 2 + usize::from(is_outside));
        let (ups, leading, parent) = ((0..depth).map(|_| quote!(super::)), path.leading_colon, path.segments.iter().take(path.segments.len() - 1));
        let (ups, parent) = (quote!(#(#ups)*), quote!(#leading #(#parent)::*));
        if path.segments.len() == 1 {
            return quote!(pub mod #link { pub use #ups *; });
        }
        if parent.clone().into_iter().next().is_some_and(|first| ["self", "super", "crate"].iter().any(|word| is_word(&first, word))) {
            let parent = anchored(parent, depth);
            return quote!(pub mod #link { pub use #parent::*; });
        }
        quote!(mod #anchor { pub(super) use #ups *; pub(super) use #parent as parent; } pub mod #link { pub use super::#anchor::parent::*; })
    });
    hidden_module(&name_of_links(&request.key), &links.collect())
}

/// The call of the macro of a module that the request lacks, if there is one.
pub fn next(request: &Request) -> Option<TokenStream> {
    let own_module = if let Goal::Module(path) = &request.goal {
        Some(path.iter().map(|_| quote!(super::)).collect::<TokenStream>())
    } else {
        None
    };
    let own = (own_module.map(|ups| quote!(self::#ups)), &request.key, &request.options, &request.item);
    let others =
        distinct(request).map(|Linked { path, key, options, item, .. }| (Some(quote!(#path::)), key, options, item));
    for (prefix, key, options, item) in [own].into_iter().chain(others) {
        for (index, (written, _)) in links_of(options, item).into_iter().enumerate() {
            let krate = key.rsplit_once('_').map_or("", |(krate, _)| krate);
            let is_absolute = written.segments[0].ident == "crate";
            let identity = format!("{} {}", if is_absolute { krate } else { key }, written.to_token_stream());
            if request.linked.iter().all(|linked| linked.identity != identity) {
                let (links, link, name) = (name_of_links(key), format_ident!("with{index}"), written.segments.last());
                let path =
                    prefix.map_or_else(|| written.to_token_stream(), |prefix| quote!(#prefix #links::#link::#name));
                let resume = path_of_resume();
                return Some(quote!(#path! { [#resume] #request #identity (#path) }));
            }
        }
    }
    None
}

/// Each linked module once, and not the annotated one.
pub fn distinct(request: &Request) -> impl Iterator<Item = &Linked> {
    let is_new = |&(index, linked): &(usize, &Linked)| {
        linked.key != request.key && request.linked[..index].iter().all(|earlier| earlier.key != linked.key)
    };
    request.linked.iter().enumerate().filter(is_new).map(|(_, linked)| linked)
}

pub fn export(request: &Request) -> TokenStream {
    let name = crate::items::opened(request.item.clone()).into_iter().skip_while(|token| !is_word(token, "mod")).nth(1);
    let (unique, key, options, item) =
        (format_ident!("__enclose_{}", request.key), &request.key, &request.options, escaped(request.item.clone()));
    let name = name.map(|mut name| {
        name.set_span(crate::site::ours_at(name.span()));
        name
    });
    quote! {
        #[doc(hidden)]
        #[macro_export]
        #[allow(non_local_definitions, clippy::crate_in_macro_def)]
        macro_rules! #unique {
            ([$($resume:tt)*] $($request:tt)*) => { $($resume)*! { $($request)* ($crate) #key (#options) {#item} } };
        }
        #[doc(hidden)]
        #[allow(unused_imports, unreachable_pub)]
        pub use #unique as #name;
    }
}
