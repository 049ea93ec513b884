//! By these, generated code confirms what the macro took a name or a type to mean.

use std::any::{Any, TypeId};
use std::marker::PhantomData;

/// The macros that an annotated function knows by name, but for `panic!`.
pub mod standard_macros {
    pub use std::{assert, assert_eq, assert_ne, debug_assert, debug_assert_eq, debug_assert_ne};
    pub use std::{compile_error, dbg, matches, todo, unimplemented, unreachable, vec};
    pub use std::{eprint, eprintln, print, println};
}

/// Stands for a type that generated code cannot name, and has what most types derive.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct AnyType;

/// A type lacks this bound if a `Cell` or a `RefCell` can be reached from it.
pub fn methods_out_of_sight_must_not_share_a_cell<T: std::panic::RefUnwindSafe + ?Sized>(_value: &T) {}

/// The type of one declaration in a copy of the formula's scopes.
#[derive(Clone, Copy, Debug)]
pub struct Declared<const INDEX: usize>;

#[diagnostic::on_unimplemented(
    message = "the macro cannot tell which variable this name refers to",
    label = "rename one of the variables of this name"
)]
pub trait RefersTo<Declaration> {}

#[diagnostic::do_not_recommend]
impl<const INDEX: usize> RefersTo<Declared<INDEX>> for Declared<INDEX> {}

/// In the copy, a name from outside the formula is a function.
#[diagnostic::do_not_recommend]
impl<F: Fn()> RefersTo<()> for F {}

pub fn declared_as<const INDEX: usize, T: RefersTo<Declared<INDEX>>>(_name: T) {}

pub fn undeclared(_name: impl RefersTo<()>) {}

#[diagnostic::on_unimplemented(
    message = "the macro takes this name for `{Expected}`, but here it is `{Self}`",
    label = "give your own type another name, or declare it in a `mod` with `#[enclose]`"
)]
pub trait Is<Expected: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Is<T> for T {}

pub fn same_type<Written: Is<Expected> + ?Sized, Expected: ?Sized>() {}

/// Each function has a type of its own.
pub fn same_function<F>(_expected: F, _written: F) {}

/// The same, under a name that tells users why their code is compared.
pub fn the_macro_takes_these_for_one<F>(_expected: F, _written: F) {}

/// The function's path leaves the arguments of its type open, which rustc can infer only from a lone `impl`.
pub fn only_one_impl_may_have_this<F>(_function: F) {}

/// Stands for an argument that may be an integer or a reference to one. Rustc infers its type only if the method
/// takes no other.
pub fn declare_the_type_of_the_integer_that_this_generic_method_gets<MayBeReference>() -> MayBeReference {
    never()
}

pub fn never() -> ! {
    unreachable!("a confirmation does not run")
}

#[diagnostic::on_unimplemented(
    message = "an `impl` for a `Result` is out of sight, and may be the one that is meant",
    label = "put it in the `mod` with `#[enclose]`"
)]
pub trait NoImplFound<Probe> {}

#[diagnostic::do_not_recommend]
impl<Probe> NoImplFound<Probe> for Probe {}

/// A probe gives itself back unless it finds an `impl`.
pub fn no_impl_found<Probe, Found: NoImplFound<Probe>>(_found: Found) {}

/// It also takes a reference to a reference.
#[inline(always)]
pub fn has_type<T: ?Sized>(_value: &T) {}

#[diagnostic::on_unimplemented(
    message = "the macro takes the methods of `{Self}` for those of num-traits' `Float`, which it lacks",
    label = "this type",
    note = "declare your own trait in the `mod` with `#[enclose]`, or say what each method is: `alias(sqrt = sqrt)`"
)]
pub trait Float {}

#[diagnostic::do_not_recommend]
impl<T: num_traits::Float> Float for T {}

pub fn is_float<T: Float>() {}

pub fn is_real<T: super::Real>() {}

#[inline(always)]
pub fn of_type<T>(_type: PhantomData<T>, value: T) -> T {
    value
}

#[derive(Clone, Copy, Debug)]
pub struct Reported;

/// An `Fn` changes no variable, and this one cannot return a number.
pub fn only_reports(_report: impl Fn() -> Reported) {}

#[inline(always)]
pub fn type_of<F: Any>(_function: &F) -> TypeId {
    TypeId::of::<F>()
}

/// A function and its enclosure share a name, but a glob import can leave that name with another
/// function. A function's type cannot be written, so the compiler cannot be asked.
#[inline(always)]
#[track_caller]
pub fn callee<D: super::Callable<N, K, M>, const N: usize, const K: usize, const M: usize>(
    is_annotated: bool,
    name: &str,
) {
    assert!(is_annotated, "`{name}` has no `#[enclose]`, and hides an imported function that has");
}

/// The user's method has a name that formulas know, and its body cannot be seen. So it is tried.
#[inline(always)]
#[track_caller]
fn extension(method: impl Fn(f64) -> f64, name: &str, values: [(f64, f64); 3]) {
    for (x, expected) in values {
        let is_close = (method(x) - expected).abs() <= 1e-12 * expected;
        assert!(is_close, "`#[enclose]` takes `{name}` of {x} to be {expected}; rename your own `{name}`");
    }
}

#[inline(always)]
#[track_caller]
pub fn sqr(method: impl Fn(f64) -> f64) {
    extension(method, "sqr", [(-3.0, 9.0), (0.5, 0.25), (7.0, 49.0)]);
}

#[inline(always)]
#[track_caller]
pub fn exp10(method: impl Fn(f64) -> f64) {
    extension(method, "exp10", [(-2.0, 0.01), (0.5, 10_f64.sqrt()), (3.0, 1000.0)]);
}
