//! What the macro takes a name or a type to be.

use crate::items::{ScopeId, Spelled};
use proc_macro2::{Ident, Span, TokenStream};

/// What a name was taken to mean. The generated code confirms each.
#[derive(Clone)]
pub enum Assumption {
    /// A name such as `u8` or `f64` is the primitive type.
    PrimitiveType(Ident),
    /// A path that ends in `Interval` is our type.
    IntervalType(syn::Path),
    /// A path such as `f64::sin` is that function of the primitive type.
    FunctionOfFloat(syn::Path),
    /// The user's trait gives `f64` a method that the standard library lacks, and it has our meaning.
    Extension(Ident),
    /// A type is `f32` or `f64`.
    Float(Spelled),
    SameType {
        written: Spelled,
        expected: TokenStream,
    },
    /// Two values have one type, which for functions makes them one.
    SameFunction {
        written: Spelled,
        expected: TokenStream,
    },
    /// For what has generics, and for traits.
    SameItem {
        written: Spelled,
        expected: TokenStream,
    },
    /// A constant, followed by this test, is true.
    Constant {
        written: Spelled,
        test: TokenStream,
    },
    /// A name in a refutable pattern is no constant.
    NewVariable(Ident, ScopeId),
    /// These bounds hold of a float, and give the methods of this trait.
    Bounds {
        name: Ident,
        bounds: Vec<Spelled>,
        implied: Option<Implied>,
    },
    /// No trait in this scope has a method of this name that Rust would find first, on a receiver of this type.
    NoRival {
        receiver: TokenStream,
        /// Those that the receiver's type mentions.
        generics: Option<Box<syn::Generics>>,
        method: Ident,
        scope: ScopeId,
    },
    /// The type has a method of this name of its own.
    Inherent {
        owner: TokenStream,
        method: Ident,
    },
    /// It has none.
    NotInherent {
        owner: TokenStream,
        method: Ident,
    },
    /// The type lacks this trait. Otherwise the message is the error.
    NotImplemented {
        owner: TokenStream,
        bound: Spelled,
        message: &'static str,
        span: Span,
    },
    /// No type with any error in place of the `_` of its `Result`s has this trait.
    NotImplementedForAnyError {
        /// The type, then the trait's arguments.
        types: Vec<TokenStream>,
        /// The same with `()` for each `_`.
        filled: Vec<TokenStream>,
        /// Without its arguments.
        bound: Spelled,
        span: Span,
    },
    /// Only one instance of a generic type has the function at this path, which leaves its arguments open.
    OnlyInstance(Spelled, Span),
    /// Where this trait's `impl` applies, no instance of the generic `owner` has a method of this name of its own.
    NeverInherent {
        owner: TokenStream,
        of_trait: crate::items::ImplId,
        method: Ident,
    },
    /// A type meets the bounds of this blanket `impl`.
    Covers {
        of_impl: crate::items::ImplId,
        owner: TokenStream,
    },
    /// A macro is the one of its name in this module or crate.
    Macro {
        name: Ident,
        home: TokenStream,
        scope: ScopeId,
    },
    /// The `panic!` of this scope does not return. It has no one home, since `core` has its own.
    Panics(Ident, ScopeId),
    /// A callee gives an `Option` or a `Result` if this says so, and otherwise neither.
    Optional {
        callee: usize,
        holds: bool,
    },
}

impl Assumption {
    pub fn no_rival(receiver: TokenStream, method: &Ident, scope: ScopeId) -> Self {
        Self::NoRival { receiver, generics: None, method: method.clone(), scope }
    }
}

/// A trait of floats whose methods the macro knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Implied {
    Float,
    FloatCore,
    Real,
    FloatConst,
    FromPrimitive,
    ToPrimitive,
    NumCast,
    Zero,
    One,
    ComplexField,
}
