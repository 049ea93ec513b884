//! Cuts long chains of operators or methods into deferred pieces.
//!
//! `syn` parses a chain in a loop, but recurses along it to print it, to find its span or to drop it.

use super::tokens::Deferred;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::visit_mut::{VisitMut, visit_expr_mut};
use syn::{Block, Expr};

const MAX_LINKS: usize = 64;

struct Cutter<'a> {
    deferred: &'a mut Deferred,
    links: usize,
    /// What was cut off and may be too long itself, with its place among the deferred pieces.
    pending: Vec<(usize, Expr)>,
}

impl VisitMut for Cutter<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        use Expr::*;
        if !matches!(expr, Binary(_) | MethodCall(_) | Cast(_) | Field(_) | Index(_) | Call(_)) {
            return visit_expr_mut(self, expr);
        }
        if self.links == MAX_LINKS {
            let (place, name) = self.deferred.add(TokenStream::new(), Span::call_site());
            return self.pending.push((place, std::mem::replace(expr, syn::parse_quote!(#name))));
        }
        self.links += 1;
        visit_expr_mut(self, expr);
        self.links -= 1;
    }
}

impl Deferred {
    pub fn shorten_expression(&mut self, expr: &mut Expr) {
        self.shorten(|cutter| cutter.visit_expr_mut(expr));
    }

    pub fn shorten_block(&mut self, block: &mut Block) {
        self.shorten(|cutter| cutter.visit_block_mut(block));
    }

    fn shorten(&mut self, visit: impl FnOnce(&mut Cutter<'_>)) {
        let mut cutter = Cutter { deferred: self, links: 0, pending: Vec::new() };
        visit(&mut cutter);
        while let Some((place, mut piece)) = cutter.pending.pop() {
            cutter.visit_expr_mut(&mut piece);
            cutter.deferred.set(place, quote!((#piece)));
        }
    }
}
