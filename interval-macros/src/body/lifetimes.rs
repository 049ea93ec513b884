//! Where the prelude's temporaries are dropped.
//!
//! A guard such as that of `RefCell::borrow` must end where it would in Rust. So an extent that is the
//! last to need an effect's value becomes a block, and what outlives it is declared before it.

use super::Live;
use crate::prelude::{Computation, EffectKind, Extent, Place, Prelude, Projection, Root, Statement, Temporary};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Lifetimes {
    /// The extents that are written as blocks, by their first statement, outermost first.
    pub blocks: BTreeMap<usize, Vec<Extent>>,
    /// For the temporaries that may have something to drop.
    needs: BTreeMap<Temporary, Need>,
}

/// For how long a temporary is needed.
#[derive(Clone, Copy, Default)]
struct Need {
    last_statement: usize,
    /// A variable still held it when this many extents had ended.
    ended_extents: usize,
}

impl Need {
    fn extend_to(&mut self, other: Self) {
        self.last_statement = self.last_statement.max(other.last_statement);
        self.ended_extents = self.ended_extents.max(other.ended_extents);
    }
}

impl Lifetimes {
    pub fn of(prelude: &Prelude, live: &Live) -> Self {
        let mut lifetimes = Self { needs: needs(prelude, live), blocks: BTreeMap::new() };
        let results = prelude.statements.iter().enumerate().filter_map(|(index, statement)| match *statement {
            Statement::Let(result) if matches!(prelude[result].computation, Computation::Effect(_)) => {
                Some((index, result))
            }
            _ => None,
        });
        let mut alive: BTreeMap<usize, Temporary> = results.collect();
        for extent in &prelude.extents {
            let inside = alive.range(extent.statements.clone());
            let ending = inside.filter(|(_, result)| !lifetimes.outlives(**result, extent));
            let dropped: Vec<_> = ending.map(|(&index, _)| index).collect();
            if !dropped.is_empty() {
                lifetimes.blocks.entry(extent.statements.start).or_default().insert(0, extent.clone());
            }
            for index in dropped {
                alive.remove(&index);
            }
        }
        lifetimes
    }

    /// The formula's own numbers outlive every extent, since plain Rust may keep a reference to them.
    pub fn outlives(&self, temporary: Temporary, extent: &Extent) -> bool {
        let is_needed = |need: &Need| need.last_statement >= extent.statements.end || need.ended_extents > extent.rank;
        self.needs.get(&temporary).is_none_or(is_needed)
    }
}

fn needs(prelude: &Prelude, live: &Live) -> BTreeMap<Temporary, Need> {
    let mut needs: BTreeMap<Temporary, Need> = BTreeMap::new();
    for (index, statement) in prelude.statements.iter().enumerate().rev() {
        let places = match statement {
            Statement::Let(temporary) => {
                let own = needs.entry(*temporary).or_default();
                own.extend_to(Need { last_statement: index, ended_extents: prelude[*temporary].held_past });
                let own = *own;
                if let Some(lender) = lender(prelude, *temporary) {
                    needs.entry(lender).or_default().extend_to(own);
                }
                prelude.places_read_by(*temporary)
            }
            Statement::Load(load) => Vec::from_iter(&load.place),
            Statement::Open(_) | Statement::Close => continue,
        };
        for read in places.into_iter().flat_map(Place::temporaries).filter(|_| live.statements[index]) {
            needs.entry(read).or_default().extend_to(Need { last_statement: index, ended_extents: 0 });
        }
    }
    needs.retain(|&temporary, _| {
        matches!(prelude[temporary].computation, Computation::Effect(_) | Computation::Copy(_))
    });
    needs
}

/// The temporary that this one refers to or takes over, and that must therefore last as long.
fn lender(prelude: &Prelude, temporary: Temporary) -> Option<Temporary> {
    let is_borrow = |step: &Projection| matches!(step, Projection::Borrow(_));
    let source = match &prelude[temporary].computation {
        Computation::Copy(source) if source.projections.is_empty() || source.projections.iter().any(is_borrow) => {
            source
        }
        Computation::Coerced(source) => source,
        Computation::Effect(effect) => match &prelude[*effect].kind {
            EffectKind::Slice(base) => base,
            _ => return None,
        },
        _ => return None,
    };
    if let Root::Temporary(lender) = source.root { Some(lender) } else { None }
}
