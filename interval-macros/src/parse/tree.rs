//! The user's code with its names resolved and its spellings sorted by meaning.

use super::literal::Decimal;
use super::names::{Binding, Names, Outer};
use super::plain::Snippet;
use super::types::{Primitive, Type};
use crate::site::Site;
use interval_core::plan::Builtin;
use proc_macro2::{Ident, Span, TokenStream};
use std::ops::Index;
use std::rc::Rc;
use syn::{BinOp, Error, Lit, Member, UnOp};

/// Expressions refer to each other by index, so that dropping a deep tree needs no recursion.
#[derive(Default)]
pub struct Tree {
    pub(super) exprs: Vec<Expr>,
    pub(super) types: Vec<Type>,
    pub names: Names,
    /// The `use` items, which hold in the whole body.
    pub imports: Vec<syn::ItemUse>,
    pub assumptions: Vec<Assumption>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ExprId(pub(super) usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct TypeId(pub(super) usize);

impl ExprId {
    pub fn index(self) -> usize {
        self.0
    }
}

impl Index<ExprId> for Tree {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.0]
    }
}

impl Index<TypeId> for Tree {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id.0]
    }
}

impl Tree {
    pub fn has_reports(&self) -> bool {
        self.exprs.iter().any(|expr| matches!(expr.kind, ExprKind::Report(_)))
    }
}

/// What a name was taken to mean. The generated code confirms each.
pub enum Assumption {
    /// A name such as `u8` or `f64` is the primitive type.
    PrimitiveType(Ident),
    /// A path that ends in `Interval` is our type.
    IntervalType(syn::Path),
    /// A path such as `f64::sin` is that function of the primitive type.
    FunctionOfF64(syn::Path),
    /// The user's trait gives `f64` a method that the standard library lacks, and it has our meaning.
    Extension(Ident),
}

pub struct Expr {
    pub kind: ExprKind,
    pub site: Site,
    pub is_parenthesized: bool,
}

pub enum ExprKind {
    /// A literal with a point or an exponent.
    Real(Decimal, Lit),
    /// An integer literal with a suffix, or any in an annotated function.
    Integer(Option<i128>, Option<Primitive>, Lit),
    /// An integer literal of `interval!`, which is a real wherever it is an operand.
    Numeral(Decimal, Option<i128>, Lit),
    Bool(bool),
    /// A character or a string.
    Text(Lit),
    Variable(Binding, Ident),
    /// Something that is declared outside the body.
    Outer(Rc<Outer>),
    Unary(UnOp, ExprId),
    Binary(Binary),
    Cast(ExprId, TypeId),
    Field(ExprId, Member),
    Index(ExprId, ExprId, Span),
    /// `base[a..b]`, with the range as plain Rust.
    Slice {
        base: ExprId,
        range: Rc<Snippet>,
        tokens: TokenStream,
    },
    Borrow(Borrow, ExprId),
    Tuple(Vec<ExprId>),
    Array(Vec<ExprId>),
    Repeat {
        element: ExprId,
        length: ExprId,
    },
    Range {
        start: ExprId,
        end: ExprId,
        is_inclusive: bool,
    },
    Block(Block),
    If {
        keyword: Site,
        condition: ExprId,
        then: ExprId,
        otherwise: Option<ExprId>,
    },
    For {
        pattern: Box<Pattern>,
        sequence: ExprId,
        body: ExprId,
    },
    Return(ExprId),
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// `target += value` and the like, with `op` as in `target + value`.
    Update {
        op: BinOp,
        written: BinOp,
        target: ExprId,
        value: ExprId,
    },
    /// The `_` in the target of an assignment.
    Discard,
    Method(Box<MethodCall>),
    Call(Box<Call>),
    /// Code of `interval!` that runs as it is.
    Snippet(Rc<Snippet>),
    /// An assertion or printing macro of an annotated function. It has no part in the value.
    Report(TokenStream),
    /// It is an error only if control gets here.
    Unsupported(Error, TokenStream),
}

pub struct Binary {
    pub op: BinOp,
    pub left: ExprId,
    pub right: ExprId,
    /// Whether it lies in a cast, an index, an exponent or the value of a typed integer.
    pub is_in_integer: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Borrow {
    Shared,
    Mutable,
}

/// What a method means depends on its receiver, so it may have its arguments in both forms.
pub struct MethodCall {
    pub receiver: ExprId,
    pub name: Ident,
    pub turbofish: Option<syn::AngleBracketedGenericArguments>,
    /// The type in `sum::<T>`.
    pub result_type: Option<TypeId>,
    /// Empty if only plain Rust can have a method of this name.
    pub args: Vec<ExprId>,
    /// Whether Rust's types decide which method it is, as they do in an annotated function.
    pub is_typed_by_rust: bool,
    /// What follows the name, if the call can be plain Rust.
    pub plain: Option<Result<Rc<Snippet>, Error>>,
}

pub struct Call {
    pub kind: CallKind,
    pub path: syn::Path,
    pub args: Vec<ExprId>,
}

pub enum CallKind {
    Known(KnownFunction),
    /// `f64::from`.
    ToReal,
    /// A function of an integer type, such as `i32::from`.
    OfInteger,
    /// Another function with `#[enclose]`.
    Annotated,
}

/// A function that formulas know by name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KnownFunction {
    Builtin(Builtin),
    Recip,
    Sqr,
    SinCos,
    Powi,
    Clamp,
}

impl KnownFunction {
    pub fn named(name: &Ident) -> Option<Self> {
        match &*name.to_string() {
            "recip" => Some(Self::Recip),
            "sqr" => Some(Self::Sqr),
            "sin_cos" => Some(Self::SinCos),
            "powi" => Some(Self::Powi),
            "clamp" => Some(Self::Clamp),
            other => Builtin::named(other).map(Self::Builtin),
        }
    }

    /// The number of arguments, the receiver included.
    pub fn arity(self) -> usize {
        match self {
            Self::Builtin(function) => function.arity(),
            Self::Recip | Self::Sqr | Self::SinCos => 1,
            Self::Powi => 2,
            Self::Clamp => 3,
        }
    }

    pub fn is_in_std(self) -> bool {
        !matches!(self, Self::Sqr | Self::Builtin(Builtin::Exp10))
    }

    /// Whether integers have a method of this name too.
    pub fn is_shared_with_integers(self) -> bool {
        use Builtin::{Abs, Max, Min, Signum};
        matches!(self, Self::Clamp | Self::Builtin(Abs | Min | Max | Signum))
    }
}

/// A method of an array or of an iterator over one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SequenceMethod {
    Iter,
    IntoIter,
    Copied,
    Len,
    Sum,
    Product,
    Rev,
    Enumerate,
    Zip,
    StepBy,
    Skip,
    Take,
}

impl SequenceMethod {
    pub fn named(name: &Ident) -> Option<Self> {
        Some(match &*name.to_string() {
            "iter" => Self::Iter,
            "into_iter" => Self::IntoIter,
            "copied" | "cloned" => Self::Copied,
            "len" => Self::Len,
            "sum" => Self::Sum,
            "product" => Self::Product,
            "rev" => Self::Rev,
            "enumerate" => Self::Enumerate,
            "zip" => Self::Zip,
            "step_by" => Self::StepBy,
            "skip" => Self::Skip,
            "take" => Self::Take,
            _ => return None,
        })
    }

    pub fn is_of_arrays(self) -> bool {
        matches!(self, Self::Iter | Self::IntoIter | Self::Len)
    }
}

pub struct Block {
    /// Each comes after those that it names.
    pub constants: Vec<Constant>,
    pub statements: Vec<Statement>,
    /// The expression that gives its value.
    pub tail: Option<ExprId>,
    pub has_imports: bool,
}

pub struct Constant {
    pub binding: Binding,
    pub name: Ident,
    pub ty: TypeId,
    pub value: ExprId,
}

pub enum Statement {
    Let {
        pattern: Pattern,
        ty: Option<TypeId>,
        value: Option<ExprId>,
    },
    /// Its value is dropped.
    Expr(ExprId),
}

pub struct Pattern {
    pub kind: PatternKind,
    pub site: Site,
    pub tokens: TokenStream,
}

pub enum PatternKind {
    Bind {
        binding: Binding,
        borrow: Option<Borrow>,
        is_mutable: bool,
    },
    Wild,
    /// A tuple or an array, with the parts before and after any `..`.
    Sequence {
        is_array: bool,
        before: Vec<Pattern>,
        after: Option<Vec<Pattern>>,
    },
    Struct(Vec<(Member, Pattern)>),
    /// `&mut pattern`.
    Target(Box<Pattern>),
    Unsupported(Error),
}

impl Pattern {
    /// Whether a name in it refers to the value in place, rather than to a copy.
    pub fn borrows(&self) -> bool {
        match &self.kind {
            PatternKind::Bind { borrow, .. } => borrow.is_some(),
            PatternKind::Sequence { before, after, .. } => {
                before.iter().chain(after.iter().flatten()).any(Self::borrows)
            }
            PatternKind::Struct(fields) => fields.iter().any(|(_, pattern)| pattern.borrows()),
            PatternKind::Target(target) => target.borrows(),
            PatternKind::Wild | PatternKind::Unsupported(_) => false,
        }
    }
}

pub fn is_comparison(op: &BinOp) -> bool {
    matches!(op, BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_) | BinOp::Eq(_) | BinOp::Ne(_))
}
