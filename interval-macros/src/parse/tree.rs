//! The user's code with its names resolved and its spellings sorted by meaning.

use super::assumption::Assumption;
use super::closeness::Closeness;
use super::definitions::{ConstantDefinition, Definition};
use super::names::{Binding, Names, Outer};
use super::plain::Snippet;
use super::resolver::GenericArgument;
use super::types::Type;
use crate::items::{ConstantId, FunctionId, Items, Spelled, TypeItemId};
use crate::known::{Decimal, KnownFunction, Primitive, VectorType};
use crate::site::Site;
use proc_macro2::{Ident, Span, TokenStream};
use std::collections::BTreeMap;
use std::ops::Index;
use std::rc::Rc;
use syn::{BinOp, Error, Lit, UnOp};

/// Expressions refer to each other by index, so that dropping a deep tree needs no recursion.
#[derive(Default)]
pub struct Tree {
    pub(super) exprs: Vec<Expr>,
    pub(super) types: Vec<Type>,
    pub names: Names,
    pub items: Items,
    pub functions: BTreeMap<FunctionId, Definition>,
    pub constants: BTreeMap<ConstantId, ConstantDefinition>,
    /// These two are of the body at hand, while it is parsed.
    pub(super) imports: Vec<syn::ItemUse>,
    pub(super) assumptions: Vec<Assumption>,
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

impl Tree {
    pub fn type_ids(&self) -> impl Iterator<Item = TypeId> + use<> {
        (0..self.types.len()).map(TypeId)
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
    Field(ExprId, syn::Member),
    Index(ExprId, ExprId, Span),
    /// `base[a..b]`, with the range as plain Rust.
    Slice {
        base: ExprId,
        range: Rc<Snippet>,
    },
    Borrow(Borrow, ExprId),
    Tuple(Vec<ExprId>),
    Array(Vec<ExprId>),
    Repeat {
        element: ExprId,
        length: ExprId,
    },
    Range {
        start: Option<ExprId>,
        end: Option<ExprId>,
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
    Report(Box<Report>),
    /// Another expression, such as what a macro expands to. Only annotated functions have those from here on.
    Same(ExprId),
    /// A constant in sight. If the tokens do not prove that, Rust reads it.
    Constant {
        id: ConstantId,
        in_rust: ExprId,
        is_certain: bool,
    },
    ConstParameter(String),
    Nan(TokenStream),
    /// An associated constant or function, as a value.
    Member(Box<Member>),
    /// A function as a value: a call without arguments.
    Function(Box<Call>),
    Closure(Box<Closure>),
    Construct {
        constructor: Constructor,
        fields: Vec<(syn::Member, ExprId)>,
        rest: Option<ExprId>,
    },
    Match {
        scrutinee: ExprId,
        arms: Vec<Arm>,
    },
    Loop(ExprId),
    /// `depth` loops lie outside the one that it leaves.
    Break {
        depth: usize,
        value: ExprId,
    },
    Continue {
        depth: usize,
    },
    Try(ExprId),
    Closeness(Box<Closeness>),
    Panic(Box<Aside>),
    /// The cause of an `Err`, which is seldom used, and so need not be understood.
    Dispensable(ExprId, Box<Aside>),
    /// It is an error only if control gets here.
    Unsupported(Error, TokenStream),
}

impl ExprKind {
    /// Whether `emit/replica.rs` can print it.
    pub fn can_be_replicated(&self) -> bool {
        use ExprKind::*;
        match self {
            Call(call) => {
                !matches!(call.kind, CallKind::Value(_) | CallKind::Swap | CallKind::Replace | CallKind::EmptyVec)
            }
            Same(_) | ConstParameter(_) | Member(_) | Function(_) | Closure(_) | Construct { .. } | Match { .. } => {
                false
            }
            Loop(_) | Break { .. } | Continue { .. } | Try(_) | Panic(_) | Dispensable(..) | Closeness(_) => false,
            _ => true,
        }
    }
}

pub struct Report {
    pub tokens: TokenStream,
    /// Where this fails, the function panics.
    pub condition: Option<ExprId>,
    pub aside: Aside,
    /// The error for a macro that only has the name of a known one.
    pub without_replica: Option<Error>,
    /// That it is the known one.
    pub assumption: Option<super::Assumption>,
}

/// Code that can be skipped if it changes nothing.
pub struct Aside {
    pub site: Site,
    /// Whether it assigns, borrows mutably or jumps.
    pub has_statements: bool,
    /// Those that it names, and whether it may call a `&mut self` method on each.
    pub variables: Vec<(Binding, bool)>,
}

pub struct Closure {
    pub parameters: Vec<(Pattern, Option<TypeId>)>,
    pub result: Option<TypeId>,
    pub body: ExprId,
    pub captures: Vec<Binding>,
    pub is_move: bool,
    pub may_assign: bool,
}

pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<ExprId>,
    pub body: ExprId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constructor {
    /// A struct is its own first variant.
    Item {
        ty: TypeId,
        id: TypeItemId,
        variant: usize,
    },
    Vector(VectorType),
    Some,
    None,
    Ok,
    Err,
}

/// `Type::name`, `Trait::name` or `<Type as Trait>::name`.
pub struct Member {
    pub owner: Option<TypeId>,
    pub trait_name: Option<String>,
    pub name: Ident,
    pub turbofish: Vec<Option<GenericArgument>>,
    pub spelled: Spelled,
    /// The same as a constant that is out of sight.
    pub in_rust: ExprId,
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
    /// The same, for a method that is inlined.
    pub generics: Vec<Option<GenericArgument>>,
    /// The type in `sum::<T>`.
    pub result_type: Option<TypeId>,
    /// What the user says that it is, on a real.
    pub alias: Option<KnownFunction>,
    /// Empty if only plain Rust can have a method of this name.
    pub args: Vec<ExprId>,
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
    /// A function that is out of sight, and so must have `#[enclose]`.
    Annotated(Spelled),
    Inlined(FunctionId, Vec<Option<GenericArgument>>),
    Member(Box<Member>),
    Construct(Constructor),
    /// A closure, or a function in a variable.
    Value(ExprId),
    /// `std::array::from_fn`.
    FromFn,
    /// `std::mem::swap`.
    Swap,
    /// `std::mem::replace`.
    Replace,
    /// `Vec::new` or `Vec::with_capacity`.
    EmptyVec,
    /// A function of nalgebra on two points.
    OfPoints(Ident),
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
    LetElse {
        pattern: Pattern,
        value: ExprId,
        otherwise: ExprId,
    },
    /// Its value is dropped.
    Expr(ExprId),
}

#[derive(Clone)]
pub struct Pattern {
    pub kind: PatternKind,
    pub site: Site,
    pub tokens: TokenStream,
}

#[derive(Clone)]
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
    Struct(Vec<(syn::Member, Pattern)>),
    /// A path without fields may also be a `constant`.
    Variant {
        variant: Variant,
        fields: Option<Vec<(syn::Member, Pattern)>>,
        constant: Option<ExprId>,
    },
    /// A literal or a constant.
    Equal(ExprId),
    Range(ExprId),
    Or(Vec<Pattern>),
    /// `name @ pattern`.
    Both(Box<[Pattern; 2]>),
    /// `&mut pattern`.
    Target(Box<Pattern>),
    Unsupported(Error),
}

#[derive(Clone)]
pub enum Variant {
    Seen(Constructor),
    Unseen(Spelled),
}

impl Pattern {
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            PatternKind::Sequence { before, after, .. } => before.iter().chain(after.iter().flatten()).collect(),
            PatternKind::Struct(fields) | PatternKind::Variant { fields: Some(fields), .. } => {
                fields.iter().map(|(_, pattern)| pattern).collect()
            }
            PatternKind::Target(target) => vec![target],
            PatternKind::Or(alternatives) => alternatives.iter().collect(),
            PatternKind::Both(both) => both.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Whether a name in it refers to the value in place, rather than to a copy.
    pub fn borrows(&self) -> bool {
        matches!(self.kind, PatternKind::Bind { borrow: Some(_), .. }) || self.parts().into_iter().any(Self::borrows)
    }

    pub fn bindings(&self) -> Vec<Binding> {
        match self.kind {
            PatternKind::Bind { binding, .. } => vec![binding],
            _ => self.parts().into_iter().flat_map(Self::bindings).collect(),
        }
    }
}

pub fn is_comparison(op: &BinOp) -> bool {
    matches!(op, BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_) | BinOp::Eq(_) | BinOp::Ne(_))
}
