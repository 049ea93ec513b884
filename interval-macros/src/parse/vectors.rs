//! Tells the vectors of glam and nalgebra from other types of the same names.

use super::assumption::Assumption;
use super::resolver::Resolver;
use super::types::TypeKind;
use crate::items::Spelled;
use crate::known::{Library, VectorType, Width};
use crate::surroundings::{self, Origin, dependency};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// The packages that export each library's vectors, and the module in which they do.
const EXPORTERS: [(Library, &str, Option<&str>); 5] = [
    (Library::Glam, "glam", None),
    (Library::Glam, "bevy_math", None),
    (Library::Glam, "bevy", Some("math")),
    (Library::Glam, "macroquad", Some("math")),
    (Library::Nalgebra, "nalgebra", None),
];

/// The library's module in the first of the user's dependencies that has it, or in the one that is named.
pub fn library_path(library: Library, named: &[String]) -> Option<TokenStream> {
    let mut exporters: Vec<_> = EXPORTERS.iter().filter(|exporter| exporter.0 == library).collect();
    exporters.sort_by_key(|(_, package, _)| !named.iter().any(|name| name == package));
    exporters.into_iter().find_map(|(_, package, module)| {
        let (package, module) =
            (dependency(package)?, module.map(|name| Ident::new(name, Span::call_site())).into_iter());
        Some(quote!(#package #(::#module)*))
    })
}

/// The type itself. `None` if the user does not depend on its library.
pub fn vector_path(vector: VectorType, named: &[String]) -> Option<TokenStream> {
    let (library, name) = (library_path(vector.library, named)?, Ident::new(&vector.name(), Span::call_site()));
    let scalar = Ident::new(vector.width.unwrap_or(Width::F64).name(), Span::call_site());
    Some(if vector.library == Library::Glam {
        quote!(#library::#name)
    } else {
        quote!(#library::#name<::core::primitive::#scalar>)
    })
}

impl Resolver {
    /// `names` is the path with its imports written out.
    pub fn vector_type(&mut self, path: &syn::Path, names: &[String]) -> Option<VectorType> {
        let last = &path.segments[path.segments.len() - 1];
        let arguments = super::types::type_arguments(last);
        let vector = match (&*names[names.len() - 1], &arguments[..]) {
            ("SVector", [_, syn::GenericArgument::Const(size)]) => {
                VectorType::named(&format!("Vector{}", quote!(#size)))?
            }
            (name, _) => VectorType::named(name)?,
        };
        let width = match (vector.library, arguments.first()) {
            (_, None) => vector.width,
            (Library::Nalgebra, Some(syn::GenericArgument::Type(scalar))) => match self.kind_of(scalar) {
                TypeKind::Float(width) => *width,
                TypeKind::Generic(_) => None,
                _ => return None,
            },
            _ => return None,
        };
        let (vector, named) = (VectorType { width, ..vector }, library_words(path, names, vector.library)?);
        let expected = vector_path(vector, &named)?;
        // Its scalar is confirmed by itself, and may be generic.
        let mut bare = path.clone();
        bare.segments.iter_mut().for_each(|segment| segment.arguments = syn::PathArguments::None);
        let (Spelled { imports, path: bare }, scalar) =
            (self.spell(&bare), Ident::new(width.unwrap_or(Width::F64).name(), Span::call_site()));
        let size = arguments.get(1).into_iter();
        let path =
            if vector.library == Library::Glam { bare } else { quote!(#bare<::core::primitive::#scalar #(, #size)*>) };
        self.assume(Assumption::SameType { written: Spelled { imports, path }, expected });
        Some(vector)
    }
}

/// The words of the path or the import that leads to a name. `None` if it seems to be the user's own.
pub fn library_words(path: &syn::Path, names: &[String], library: Library) -> Option<Vec<String>> {
    let (first, last) = (&path.segments[0].ident, &path.segments[path.segments.len() - 1].ident);
    let words = match surroundings::origin(first, &["struct", "enum", "mod", "fn"]) {
        _ if names.len() > path.segments.len() => names.to_vec(),
        Origin::Declared => return None,
        Origin::Imported(words) => words,
        Origin::Unknown(globs) => globs.into_iter().flatten().chain(names.iter().cloned()).collect(),
    };
    let names_library =
        EXPORTERS.iter().any(|&(own, package, _)| own == library && words.iter().any(|word| word == package));
    let keyword = if last.to_string().starts_with(char::is_lowercase) { "fn" } else { "struct" };
    (names_library || !surroundings::is_declared_in_crate(last, keyword)).then_some(words)
}
