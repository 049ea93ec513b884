//! Guesses the value of a constant that is declared out of sight, for when a loop needs its length.

use super::source::{Location, Source, has_word};
use crate::limits::MAX_ELEMENTS;
use proc_macro2::Ident;
use syn::{BinOp, Expr, Lit, Type, UnOp};

/// How many constants one may be defined through.
const MAX_DEPTH: usize = 8;
/// `syn` recurses into brackets and along operators.
const MAX_BRACKETS: usize = 16;

#[derive(Clone, PartialEq)]
pub enum Guess {
    Integer(i128),
    /// A literal, as the float that it becomes.
    Float(f64),
    Array(Vec<Guess>),
    Tuple(Vec<Guess>),
    Unknown,
}

/// The type and the value of a declaration.
struct Declaration(String, String);

pub fn constant(path: &syn::Path) -> Guess {
    let names: Vec<_> = path.segments.iter().map(|segment| &segment.ident).collect();
    Location::of(names[names.len() - 1])
        .map_or(Guess::Unknown, |location| Reader { location: &location, depth: 0 }.named(&names))
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    location: &'a Location,
    depth: usize,
}

impl Reader<'_> {
    /// Declarations that disagree, as twins under `cfg` may, give nothing.
    fn named(self, path: &[&Ident]) -> Guess {
        let deeper = Self { depth: self.depth + 1, ..self };
        let declarations = if self.depth < MAX_DEPTH { self.candidates(path) } else { Vec::new() };
        let guesses = declarations.iter().map(|declaration| deeper.declared(declaration).unwrap_or(Guess::Unknown));
        guesses.reduce(Guess::common).unwrap_or(Guess::Unknown)
    }

    fn candidates(self, path: &[&Ident]) -> Vec<Declaration> {
        let (name, own) = (path[path.len() - 1].to_string(), &*self.location.source);
        let qualifier = path.len().checked_sub(2).map(|index| path[index].to_string());
        if qualifier.as_ref().is_none_or(|name| matches!(&**name, "self" | "Self" | "super")) {
            let mut blocks = self.location.enclosing_blocks().map(Some).chain([None]);
            let in_block = |block| declarations(own, &name, |offset| own.block_at(offset) == block);
            if let Some(nearest) = blocks.find_map(|block| Some(in_block(block)).filter(|found| !found.is_empty())) {
                return nearest;
            }
        }
        let files = self.location.files_with(&name);
        let is_qualified = |source: &Source, offset: usize| {
            let owner = source
                .block_at(offset)
                .map_or_else(|| source.path.to_string_lossy(), |block| source.header(block).into());
            qualifier.as_ref().is_some_and(|qualifier| has_word(&owner, qualifier))
        };
        let qualified =
            files.iter().flat_map(|source| declarations(source, &name, |offset| is_qualified(source, offset)));
        let qualified: Vec<_> = qualified.collect();
        let is_own_crate = qualifier.as_ref().is_none_or(|name| matches!(&**name, "self" | "Self" | "super" | "crate"));
        if qualified.is_empty() && is_own_crate {
            files.iter().flat_map(|source| declarations(source, &name, |_| true)).collect()
        } else {
            qualified
        }
    }

    fn declared(self, Declaration(ty, value): &Declaration) -> Option<Guess> {
        let parsed = is_shallow(ty).then(|| syn::parse_str::<Type>(ty).ok())??;
        let floats = ["f32", "f64"].map(|float| has_word(ty, float));
        let value = is_shallow(value).then(|| syn::parse_str::<Expr>(value).ok()).flatten();
        Some(match value.map_or(Guess::Unknown, |value| self.value(&value, floats)) {
            Guess::Unknown => self.of_type(&parsed),
            known => known,
        })
    }

    fn of_type(self, ty: &Type) -> Guess {
        match ty {
            Type::Reference(reference) => self.of_type(&reference.elem),
            Type::Array(array) => self.repeated(self.of_type(&array.elem), &array.len),
            _ => Guess::Unknown,
        }
    }

    fn repeated(self, element: Guess, length: &Expr) -> Guess {
        match self.integer(length).and_then(|length| usize::try_from(length).ok()) {
            Some(length) if length * element.size() < MAX_ELEMENTS => Guess::Array(vec![element; length]),
            _ => Guess::Unknown,
        }
    }

    /// `floats` says whether the declared type has `f32`, and whether it has `f64`.
    fn value(self, expr: &Expr, floats: [bool; 2]) -> Guess {
        match expr {
            Expr::Reference(reference) => self.value(&reference.expr, floats),
            Expr::Array(array) => Guess::Array(array.elems.iter().map(|part| self.value(part, floats)).collect()),
            Expr::Tuple(tuple) => Guess::Tuple(tuple.elems.iter().map(|part| self.value(part, floats)).collect()),
            Expr::Repeat(repeat) => self.repeated(self.value(&repeat.expr, floats), &repeat.len),
            Expr::Path(path) => {
                self.named(&path.path.segments.iter().map(|segment| &segment.ident).collect::<Vec<_>>())
            }
            Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => match self.value(expr, floats) {
                Guess::Float(value) => Guess::Float(-value),
                Guess::Integer(value) => Guess::Integer(-value),
                _ => Guess::Unknown,
            },
            Expr::Lit(syn::ExprLit { lit: Lit::Float(literal), .. }) => match floats {
                [true, false] => {
                    literal.base10_parse::<f32>().map_or(Guess::Unknown, |value| Guess::Float(value.into()))
                }
                [false, true] => literal.base10_parse().map_or(Guess::Unknown, Guess::Float),
                _ => Guess::Unknown,
            },
            _ => self.integer(expr).map_or(Guess::Unknown, Guess::Integer),
        }
    }

    fn integer(self, expr: &Expr) -> Option<i128> {
        let value = |expr: &Expr| self.value(expr, [false; 2]);
        match expr {
            Expr::Lit(syn::ExprLit { lit: Lit::Int(literal), .. }) if !literal.suffix().starts_with('f') => {
                literal.base10_parse::<i64>().ok().map(i128::from)
            }
            Expr::Paren(inner) => self.integer(&inner.expr),
            Expr::Path(_) => value(expr).as_integer(),
            Expr::MethodCall(call) if call.method == "len" => match value(&call.receiver) {
                Guess::Array(elements) => Some(elements.len() as i128),
                _ => None,
            },
            Expr::Binary(binary) => {
                let (a, b) = (self.integer(&binary.left)?, self.integer(&binary.right)?);
                let result = match binary.op {
                    BinOp::Add(_) => a + b,
                    BinOp::Sub(_) => a - b,
                    BinOp::Mul(_) => a * b,
                    BinOp::Div(_) => a.checked_div(b)?,
                    BinOp::Shl(_) if (0..32).contains(&b) => a << b,
                    _ => return None,
                };
                i32::try_from(result).ok().map(i128::from)
            }
            _ => None,
        }
    }
}

impl Guess {
    pub fn as_integer(&self) -> Option<i128> {
        if let Self::Integer(value) = self { Some(*value) } else { None }
    }

    fn size(&self) -> usize {
        let (Self::Array(parts) | Self::Tuple(parts)) = self else { return 1 };
        1 + parts.iter().map(Self::size).sum::<usize>()
    }

    /// What both agree on.
    fn common(self, other: Self) -> Self {
        match (self, other) {
            (Self::Array(a), Self::Array(b)) if a.len() == b.len() => {
                Self::Array(a.into_iter().zip(b).map(|(a, b)| a.common(b)).collect())
            }
            (a, b) if a == b => a,
            _ => Self::Unknown,
        }
    }
}

fn declarations(source: &Source, name: &str, counts: impl Fn(usize) -> bool) -> Vec<Declaration> {
    let declaration = |offset: usize| {
        let (ty, rest) = source.text[offset..].trim_start().strip_prefix(':')?.split_once('=')?;
        let mut depth = 0;
        let is_end = |character: char| {
            depth += nesting(character);
            depth == 0 && character == ';'
        };
        Some(Declaration(ty.to_owned(), rest[..rest.find(is_end)?].to_owned()))
    };
    let offsets = source.declarations("const", name).chain(source.declarations("static", name));
    let is_generic = |offset: usize| {
        let before = source.text[..offset - name.len()].trim_end().trim_end_matches("const");
        before.trim_end().ends_with(['<', ','])
    };
    offsets.filter(|&offset| counts(offset) && !is_generic(offset)).filter_map(declaration).collect()
}

fn nesting(character: char) -> i32 {
    i32::from("([{".contains(character)) - i32::from(")]}".contains(character))
}

/// Whether it is plain and balanced enough for the compiler's lexer, and short enough for `syn`.
fn is_shallow(text: &str) -> bool {
    let mut depth = 0;
    let is_plain = |character: char| {
        depth += nesting(character);
        (0..=MAX_BRACKETS as i32).contains(&depth) && character.is_ascii() && !"\\`#$".contains(character)
    };
    text.chars().all(is_plain) && depth == 0 && text.split(',').all(|part| part.split_whitespace().count() < 200)
}
