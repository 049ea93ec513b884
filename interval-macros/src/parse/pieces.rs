//! Parts of the code that are set aside under a name, and parsed when they are reached.
//!
//! `syn` recurses with large frames, on a stack that we cannot grow: into parentheses to parse them,
//! and along a chain of operators or methods to print or drop it. So no piece is deep or long.

use crate::items::cfg::{Remover, has_absent};
use crate::tokens::regrouped;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::visit_mut::{VisitMut, visit_expr_mut};
use syn::{Block, Expr, Result};

const MAX_LINKS: usize = 64;
pub const PIECE_PREFIX: &str = "__piece";

#[derive(Default)]
pub struct Pieces(Vec<TokenStream>);

impl Pieces {
    /// Gives the name that stands for the piece.
    pub fn add(&mut self, piece: TokenStream, span: Span) -> Ident {
        self.0.push(piece);
        format_ident!("{PIECE_PREFIX}{}", self.0.len() - 1, span = span)
    }

    pub fn named(&self, name: &Ident) -> Option<TokenStream> {
        if self.0.is_empty() {
            return None;
        }
        self.0.get(name.to_string().strip_prefix(PIECE_PREFIX)?.parse::<usize>().ok()?).cloned()
    }

    pub fn named_by(&self, path: &syn::Path) -> Option<TokenStream> {
        self.named(path.get_ident()?)
    }

    /// The tokens with every piece back in its place.
    pub fn restored(&self, tokens: TokenStream) -> TokenStream {
        if self.0.is_empty() {
            return tokens;
        }
        let mut restored = TokenStream::new();
        for token in tokens {
            match &token {
                TokenTree::Group(group) => restored.extend([regrouped(group, self.restored(group.stream()))]),
                TokenTree::Ident(name) => {
                    restored.extend(self.named(name).map_or_else(|| token.into(), |piece| self.restored(piece)));
                }
                _ => restored.extend([token]),
            }
        }
        restored
    }

    pub fn parse_expr(&mut self, tokens: TokenStream) -> Result<Box<Expr>> {
        let (mut remover, mut expr) = (has_absent(&tokens).then(Remover::default), syn::parse2::<Box<Expr>>(tokens)?);
        remover.iter_mut().for_each(|remover| remover.visit_expr_mut(&mut expr));
        self.cut_chains(|cutter| cutter.visit_expr_mut(&mut expr));
        remover.and_then(|remover| remover.error).map_or(Ok(expr), Err)
    }

    pub fn parse_block(&mut self, tokens: TokenStream) -> Result<Block> {
        let (mut remover, mut block) = (has_absent(&tokens).then(Remover::default), syn::parse2(tokens)?);
        remover.iter_mut().for_each(|remover| remover.visit_block_mut(&mut block));
        self.cut_chains(|cutter| cutter.visit_block_mut(&mut block));
        remover.and_then(|remover| remover.error).map_or(Ok(block), Err)
    }

    fn cut_chains(&mut self, visit: impl FnOnce(&mut Cutter<'_>)) {
        let mut cutter = Cutter { pieces: self, links: 0, pending: Vec::new() };
        visit(&mut cutter);
        while let Some((index, mut piece)) = cutter.pending.pop() {
            cutter.visit_expr_mut(&mut piece);
            cutter.pieces.0[index] = quote!((#piece));
        }
    }
}

struct Cutter<'a> {
    pieces: &'a mut Pieces,
    links: usize,
    /// What was cut off and may be too long itself, with its index among the pieces.
    pending: Vec<(usize, Expr)>,
}

impl VisitMut for Cutter<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        use Expr::*;
        if !matches!(expr, Binary(_) | MethodCall(_) | Cast(_) | Field(_) | Index(_) | Call(_)) {
            return visit_expr_mut(self, expr);
        }
        if self.links == MAX_LINKS {
            let (index, name) = (self.pieces.0.len(), self.pieces.add(TokenStream::new(), Span::call_site()));
            return self.pending.push((index, std::mem::replace(expr, syn::parse_quote!(#name))));
        }
        self.links += 1;
        visit_expr_mut(self, expr);
        self.links -= 1;
    }
}
