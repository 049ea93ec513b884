//! The vectors of glam and nalgebra.

use super::Width;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Library {
    Glam,
    Nalgebra,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct VectorType {
    pub library: Library,
    pub dimension: usize,
    /// `None` if the spelling does not tell.
    pub width: Option<Width>,
    /// glam's `Vec3A`, or a point of nalgebra.
    pub is_variant: bool,
}

impl VectorType {
    /// By the name of a type. That of nalgebra's has no width.
    pub fn named(name: &str) -> Option<Self> {
        let digit = name.find(|character: char| character.is_ascii_digit())?;
        let (library, width, is_variant) = match (&name[..digit], &name[digit + 1..]) {
            ("DVec", "") => (Library::Glam, Some(Width::F64), false),
            ("Vec", "") => (Library::Glam, Some(Width::F32), false),
            ("Vec", "A") if name == "Vec3A" => (Library::Glam, Some(Width::F32), true),
            ("Vector", "") => (Library::Nalgebra, None, false),
            ("Point", "") => (Library::Nalgebra, None, true),
            _ => return None,
        };
        let dimension = name[digit..=digit].parse().ok().filter(|dimension| (2..=4).contains(dimension))?;
        Some(Self { library, dimension, width, is_variant })
    }

    /// By the name of a function of glam, such as `dvec3`.
    pub fn made_by(function: &str) -> Option<Self> {
        let name = function.replace("dvec", "DVec").replace("vec", "Vec").replace('a', "A");
        Self::named(&name).filter(|_| function.starts_with(char::is_lowercase))
    }

    /// Without nalgebra's type argument.
    pub fn name(self) -> String {
        let dimension = self.dimension;
        match (self.library, self.width, self.is_variant) {
            (Library::Glam, Some(Width::F64), _) => format!("DVec{dimension}"),
            (Library::Glam, _, true) => "Vec3A".to_owned(),
            (Library::Glam, ..) => format!("Vec{dimension}"),
            (Library::Nalgebra, _, true) => format!("Point{dimension}"),
            (Library::Nalgebra, ..) => format!("Vector{dimension}"),
        }
    }

    pub fn is_point(self) -> bool {
        self.library == Library::Nalgebra && self.is_variant
    }

    pub fn with_dimension(self, dimension: usize) -> Self {
        Self { dimension, is_variant: self.is_point() || (self.is_variant && dimension == 3), ..self }
    }

    /// The index of `x`, `y`, `z` or `w`.
    pub fn axis(self, letter: char) -> Option<usize> {
        "xyzw".find(letter).filter(|&axis| axis < self.dimension)
    }
}
