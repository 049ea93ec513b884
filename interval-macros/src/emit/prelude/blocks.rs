//! The nested blocks of a prelude, while they are written.

use crate::emit::hygienic;
use crate::prelude::Extent;
use interval_optimizer::Id;
use proc_macro2::TokenStream;

#[derive(Default)]
pub struct Blocks {
    /// The innermost block so far.
    current: TokenStream,
    /// Each open block, outermost first, with the statements that come before it.
    open: Vec<(Opening, TokenStream)>,
}

enum Opening {
    /// It runs only if this condition may hold.
    Scope(Id),
    Extent(Extent),
}

impl Blocks {
    pub fn push(&mut self, statement: TokenStream) {
        self.current.extend(statement);
    }

    pub fn open_scope(&mut self, condition: Id) {
        self.open.push((Opening::Scope(condition), std::mem::take(&mut self.current)));
    }

    pub fn open_extent(&mut self, extent: &Extent) {
        self.open.push((Opening::Extent(extent.clone()), std::mem::take(&mut self.current)));
    }

    /// Gives the scope's condition and its statements.
    pub fn close_scope(&mut self) -> (Id, TokenStream) {
        let Some((Opening::Scope(condition), before)) = self.open.pop() else { unreachable!("blocks are balanced") };
        (condition, std::mem::replace(&mut self.current, before))
    }

    pub fn close_extents_ending_at(&mut self, end: usize) {
        let ends_here = |(opening, _): &mut (Opening, TokenStream)| match opening {
            Opening::Extent(extent) => extent.statements.end == end,
            Opening::Scope(_) => false,
        };
        while let Some((_, before)) = self.open.pop_if(ends_here) {
            let inner = std::mem::replace(&mut self.current, before);
            self.push(hygienic!({ #inner }));
        }
    }

    /// Where to declare a variable that must outlive the innermost extents, if it outlives any.
    pub fn before_extents(&mut self, outlives: impl Fn(&Extent) -> bool) -> Option<&mut TokenStream> {
        let is_outlived = |opening: &Opening| matches!(opening, Opening::Extent(extent) if outlives(extent));
        self.open.iter_mut().rev().take_while(|(opening, _)| is_outlived(opening)).last().map(|(_, before)| before)
    }

    pub fn finish(self) -> TokenStream {
        self.current
    }
}
