//! Parses items without their bodies, which may be too deep for `syn` and are seldom needed.

use crate::tokens::{depth, is_punct, is_word, regrouped};
use proc_macro2::{Delimiter, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};

/// The deepest nesting of anything but a body.
const MAX_DEPTH: usize = 100;

/// The bodies of functions and the values of constants, each replaced by its index.
#[derive(Default)]
pub struct Bodies(Vec<TokenStream>);

pub fn is_mark(path: &syn::Path) -> bool {
    path.segments.last().is_some_and(|last| last.ident == "enclose")
}

impl Bodies {
    pub fn parse(&mut self, tokens: TokenStream) -> syn::Result<Vec<syn::Item>> {
        let items = |input: ParseStream<'_>| {
            syn::Attribute::parse_inner(input)?;
            std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect()
        };
        let tokens = self.set_aside(tokens);
        if depth(tokens.clone()) > MAX_DEPTH {
            return Err(
                crate::site::Site::of(&tokens).error(format!("this is nested more than {MAX_DEPTH} levels deep"))
            );
        }
        items.parse2(tokens)
    }

    /// The original of a block or an expression of a parsed item.
    pub fn original(&self, stand_in: &impl ToTokens) -> TokenStream {
        let tokens = stand_in.to_token_stream();
        let index = tokens.to_string().trim_matches(['{', '}', ' ']).parse::<usize>().ok();
        index.and_then(|index| self.0.get(index)).cloned().unwrap_or(tokens)
    }

    fn stand_in(&mut self, original: TokenStream) -> TokenStream {
        let index = Literal::usize_unsuffixed(self.0.len());
        self.0.push(original);
        quote!({ #index })
    }

    fn set_aside(&mut self, stream: TokenStream) -> TokenStream {
        items_in(stream).iter().map(|item| self.item(item)).collect()
    }

    fn item(&mut self, item: &[TokenTree]) -> TokenStream {
        let (header, last) = (&item[..item.len() - 1], &item[item.len() - 1]);
        match (keyword(item), last, value_start(item)) {
            (Some("fn"), TokenTree::Group(_), _) => {
                let body = self.stand_in(last.clone().into());
                quote!(#(#header)* #body)
            }
            (Some("mod" | "impl" | "trait"), TokenTree::Group(contents), _) => {
                let contents = regrouped(contents, self.set_aside(contents.stream()));
                quote!(#(#header)* #contents)
            }
            (Some("const" | "static"), _, Some(start)) if start < header.len() => {
                let (declaration, value) = (&item[..start], self.stand_in(header[start..].iter().cloned().collect()));
                quote!(#(#declaration)* #value #last)
            }
            _ => item.iter().cloned().collect(),
        }
    }
}

/// The tokens, with the invisible brackets of each `$item` and `$block` gone.
pub fn opened(stream: TokenStream) -> Vec<TokenTree> {
    let open = |token: TokenTree| match &token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            let contents = opened(group.stream());
            let is_item =
                keyword(&contents).is_some_and(|keyword| keyword != "impl" || contents.last().is_some_and(is_braces));
            let is_block = matches!(&contents[..], [only] if is_braces(only));
            if is_item || is_block { contents } else { vec![token] }
        }
        _ => vec![token],
    };
    stream.into_iter().flat_map(open).collect()
}

fn is_braces(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// The word that says what kind of item the tokens begin with.
pub fn keyword(item: &[TokenTree]) -> Option<&'static str> {
    const KEYWORDS: [&str; 11] =
        ["fn", "mod", "impl", "trait", "struct", "enum", "union", "type", "use", "static", "const"];
    let mut words = item.iter().take_while(|token| !is_braces(token) && !is_punct(token, ';') && !is_punct(token, ':'));
    let mut next = || words.find_map(|token| KEYWORDS.into_iter().find(|keyword| is_word(token, keyword)));
    match next() {
        Some("const") => next().or(Some("const")),
        other => other,
    }
}

/// How deep in `<` and `>` each token stands.
fn angle_depths(tokens: &[TokenTree]) -> impl Iterator<Item = usize> {
    (0..tokens.len()).scan(0_usize, |depth, index| {
        let is_arrow = index > 0 && is_punct(&tokens[index - 1], '-');
        *depth = (*depth + usize::from(is_punct(&tokens[index], '<')))
            .saturating_sub(usize::from(is_punct(&tokens[index], '>') && !is_arrow));
        Some(*depth)
    })
}

fn value_start(item: &[TokenTree]) -> Option<usize> {
    item.iter()
        .zip(angle_depths(item))
        .position(|(token, depth)| depth == 0 && is_punct(token, '='))
        .map(|equals| equals + 1)
}

/// The tokens of each item.
pub fn items_in(contents: TokenStream) -> Vec<Vec<TokenTree>> {
    let (tokens, mut items) = (opened(contents), Vec::new());
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (item, after) = rest.split_at(length_of_item(rest));
        items.push(item.to_vec());
        rest = after;
    }
    items
}

/// The number of tokens of the first item.
fn length_of_item(tokens: &[TokenTree]) -> usize {
    let needs_semicolon = matches!(keyword(tokens), Some("const" | "static" | "type" | "use"));
    let is_end = |(token, depth): (&TokenTree, usize)| {
        is_punct(token, ';') || (is_braces(token) && depth == 0 && !needs_semicolon)
    };
    tokens.iter().zip(angle_depths(tokens)).position(is_end).map_or(tokens.len(), |end| end + 1)
}
