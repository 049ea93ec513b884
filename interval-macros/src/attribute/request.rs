//! The state that `#[enclose]` hands on from one expansion to the next.

use crate::tokens::{is_punct, is_word, map_leaves};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::hash::{DefaultHasher, Hash, Hasher};
use syn::parse::{Parse, ParseStream};

/// Stands for `$`, which the `macro_rules!` that carries a module would take for its own.
const DOLLAR: &str = "__dollar";

#[derive(Clone, PartialEq)]
pub enum Goal {
    Function,
    /// A function that is annotated alone in an `impl`.
    Method,
    Impl,
    /// The module at this path inside the annotated one.
    Module(Vec<Ident>),
    /// The macro by which `with` reaches the annotated module.
    Export,
}

#[derive(Clone)]
pub struct Request {
    pub goal: Goal,
    /// The crate's name and a number that no other attribute has.
    pub key: String,
    pub options: TokenStream,
    pub item: TokenStream,
    pub linked: Vec<Linked>,
}

/// A module that `with` has reached.
#[derive(Clone)]
pub struct Linked {
    /// Equal for two links that are sure to lead to one module.
    pub identity: String,
    pub path: TokenStream,
    pub krate: TokenStream,
    pub key: String,
    pub options: TokenStream,
    pub item: TokenStream,
}

impl Request {
    pub fn new(goal: Goal, options: TokenStream, item: TokenStream) -> Self {
        let mut hasher = DefaultHasher::new();
        if goal == Goal::Export {
            (item.to_string(), format!("{:?}", Span::call_site())).hash(&mut hasher);
        }
        let key =
            format!("{}_{:x}", std::env::var("CARGO_CRATE_NAME").unwrap_or_default().to_lowercase(), hasher.finish());
        Self { goal, key, options, item, linked: Vec::new() }
    }

    pub fn resumption(&self) -> TokenStream {
        let resume = path_of_resume();
        quote!(#resume! { #self })
    }
}

pub fn path_of_resume() -> TokenStream {
    let library = crate::emit::library();
    quote!(#library::__private::resume)
}

pub fn escaped(tokens: TokenStream) -> TokenStream {
    map_leaves(tokens, &mut |token| {
        if is_punct(&token, '$') { Ident::new(DOLLAR, token.span()).into_token_stream() } else { token.into() }
    })
}

pub fn unescaped(tokens: TokenStream) -> TokenStream {
    map_leaves(tokens, &mut |token| {
        if is_word(&token, DOLLAR) { Punct::new('$', Spacing::Alone).into_token_stream() } else { token.into() }
    })
}

impl ToTokens for Request {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { goal, key, options, item, linked } = self;
        let goal = match goal {
            Goal::Function => quote!(function()),
            Goal::Method => quote!(method()),
            Goal::Impl => quote!(implementation()),
            Goal::Module(path) => quote!(module(#(#path)*)),
            Goal::Export => quote!(export()),
        };
        tokens.extend(quote!(#goal #key (#options) {#item}));
        for Linked { identity, path, krate, key, options, item } in linked {
            tokens.extend(quote!(#identity (#path) (#krate) #key (#options) {#item}));
        }
    }
}

fn group(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    input.parse::<proc_macro2::Group>().map(|group| group.stream())
}

fn text(input: ParseStream<'_>) -> syn::Result<String> {
    input.parse::<syn::LitStr>().map(|literal| literal.value())
}

impl Parse for Request {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (goal, path): (Ident, _) = (input.parse()?, group(input)?.into_iter());
        let goal = match &*goal.to_string() {
            "function" => Goal::Function,
            "method" => Goal::Method,
            "implementation" => Goal::Impl,
            "module" => Goal::Module(
                path.filter_map(|token| if let TokenTree::Ident(name) = token { Some(name) } else { None }).collect(),
            ),
            _ => Goal::Export,
        };
        let mut request =
            Self { goal, key: text(input)?, options: group(input)?, item: group(input)?, linked: Vec::new() };
        while !input.is_empty() {
            let (identity, path, krate) = (text(input)?, group(input)?, group(input)?);
            request.linked.push(Linked {
                identity,
                path,
                krate,
                key: text(input)?,
                options: group(input)?,
                item: group(input)?,
            });
        }
        Ok(request)
    }
}
