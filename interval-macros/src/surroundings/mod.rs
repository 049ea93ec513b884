//! What lies around an attribute: the source files and the manifest.
//!
//! A file may be stale, generated or out of reach, so all that is read here is a guess. It chooses
//! between expansions that rustc then confirms or refuses, or it makes the macro refuse a familiar name.

mod constants;
mod source;

pub use constants::{Guess, constant};
pub use source::as_one_expansion;

use proc_macro_crate::FoundCrate;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use source::{Location, has_word};

/// The roots of glob imports that bring no function but those of the standard library, ours, or the crate's own.
const GLOBS_WITHOUT_SURPRISES: [&str; 6] = ["std", "core", "tight_interval", "crate", "super", "self"];

/// Where a function stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Free,
    InherentImpl,
    TraitImpl,
    Trait,
}

/// Where a name seems to come from.
pub enum Origin {
    Declared,
    /// The words of its `use` item.
    Imported(Vec<String>),
    /// The words of each glob import in scope.
    Unknown(Vec<Vec<String>>),
}

/// The path of a package that the user depends on, under whatever name.
pub fn dependency(package: &str) -> Option<TokenStream> {
    match proc_macro_crate::crate_name(package).ok()? {
        FoundCrate::Name(name) => {
            let name = Ident::new(&name, Span::call_site());
            Some(quote!(::#name))
        }
        FoundCrate::Itself => None,
    }
}

/// `None` if the source cannot be read.
pub fn position(name: &Ident) -> Option<Position> {
    let location = Location::of(name)?;
    let Some(block) = location.enclosing_blocks().next() else { return Some(Position::Free) };
    let header = location.source.header(block);
    Some(if has_word(header, "fn") || has_word(header, "mod") {
        Position::Free
    } else if has_word(header, "trait") {
        Position::Trait
    } else if !has_word(header, "impl") {
        Position::Free
    } else if has_word(header.split("where").next().unwrap_or(header), "for") {
        Position::TraitImpl
    } else {
        Position::InherentImpl
    })
}

/// Looks outward from a name for its declaration by one of the keywords, or for its import.
pub fn origin(name: &Ident, keywords: &[&str]) -> Origin {
    let Some(location) = Location::of(name) else { return Origin::Unknown(Vec::new()) };
    let (source, name, mut globs) = (&location.source, name.to_string(), Vec::new());
    let imports = source.imports();
    for block in location.enclosing_blocks().map(Some).chain([None]) {
        let is_here = |offset: usize| source.block_at(offset) == block;
        if keywords.iter().any(|keyword| source.declarations(keyword, &name).any(is_here)) {
            return Origin::Declared;
        }
        for &(_, import) in imports.iter().filter(|(offset, _)| is_here(*offset)) {
            let words: Vec<_> = source::words(import).map(str::to_owned).collect();
            if words.contains(&name) {
                return Origin::Imported(words);
            }
            globs.extend(import.contains('*').then_some(words));
        }
    }
    Origin::Unknown(globs)
}

/// Whether some file of the crate declares the name with this keyword.
pub fn is_declared_in_crate(name: &Ident, keyword: &str) -> bool {
    let Some(location) = Location::of(name) else { return false };
    let name = name.to_string();
    location.files_with(&name).iter().any(|source| source.declarations(keyword, &name).next().is_some())
}

/// Whether some file of the crate has a function of this name in a trait's `impl` for a type whose text passes a test.
pub fn is_implemented_for(name: &Ident, is_meant: fn(&str) -> bool) -> bool {
    let Some(location) = Location::of(name) else { return false };
    let is_for_type = |header: &str| header.split_once(" for ").is_some_and(|(_, ty)| is_meant(ty.trim()));
    location.files_with(&format!("fn {name}")).iter().any(|source| {
        let name = name.to_string();
        let mut blocks = source.declarations("fn", &name).filter_map(|offset| source.block_at(offset));
        blocks.any(|block| is_for_type(source.header(block)))
    })
}

/// Whether the crate around a name seems to import all the macros of another, which may hide the standard ones.
pub fn has_macro_use(name: &Ident) -> bool {
    let Some(location) = Location::of(name) else { return true };
    location.files_with("extern crate").iter().any(|source| has_word(&source.text, "macro_use"))
}

/// Whether the name is sure to be a function of this file that no macro has touched.
pub fn is_plain_function(name: &Ident) -> bool {
    let Some(location) = Location::of(name) else { return false };
    let (source, text) = (&location.source, name.to_string());
    let [declaration] = source.declarations("fn", &text).collect::<Vec<_>>()[..] else { return false };
    let is_bare = |header: &str| {
        !header.replace("#[inline]", "").replace("#[test]", "").replace("#[cfg(test)]", "").contains(['#', '!'])
    };
    let (block, mut around) = (source.block_at(declaration), location.enclosing_blocks());
    let is_beside = around.find(|&own| Some(own) == block || has_word(source.header(own), "mod")) == block;
    let is_imported = source
        .imports()
        .iter()
        .any(|&(offset, import)| source.block_at(offset) != block && (import.contains('*') || has_word(import, &text)));
    is_beside
        && !is_imported
        && is_bare(source.header_at(declaration))
        && block.is_none_or(|block| is_bare(source.header(block)))
}

/// Whether the user seems to have a function or a closure of this name.
pub fn has_own_function(name: &Ident) -> bool {
    let Some(location) = Location::of(name) else { return true };
    let is_parameter = location.source.text.contains(&format!("{name}:"));
    let is_harmless =
        |glob: &Vec<String>| glob.first().is_some_and(|first| GLOBS_WITHOUT_SURPRISES.contains(&&**first));
    let is_unbound = matches!(origin(name, &["let", "mut"]), Origin::Unknown(globs) if globs.iter().all(is_harmless));
    is_parameter || !is_unbound || is_declared_in_crate(name, "fn")
}

/// Whether a macro of this name seems to come from somewhere other than these crates and the prelude.
pub fn has_own_macro(name: &Ident, crates: &[&str]) -> bool {
    let Some(location) = Location::of(name) else { return false };
    let is_defined = |source: &source::Source| source.declarations("macro_rules!", &name.to_string()).next().is_some();
    match origin(name, &[]) {
        Origin::Imported(words)
            if words.contains(&"as".to_owned()) && words.last().is_some_and(|last| name == last) =>
        {
            true
        }
        Origin::Imported(words) if !words.first().is_some_and(|first| crates.contains(&&**first)) => true,
        _ => location.files_with(&format!("macro_rules! {name}")).iter().any(|source| is_defined(source)),
    }
}
