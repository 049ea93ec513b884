//! Prints a hash of each operation's bounds on fixed arguments. `.ci/same-bounds` and `dev/other-machines.sh` compare
//! builds and CPUs by it.

mod arithmetic;
mod elementary;
#[cfg(feature = "formulas")]
mod formulas;
mod inputs;
mod report;

fn main() {
    arithmetic::report();
    elementary::report();
    #[cfg(feature = "formulas")]
    formulas::report();
}
