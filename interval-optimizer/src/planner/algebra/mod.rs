//! Exact algebra on polynomials and their quotients. It knows nothing of graphs.

mod arithmetic;
mod curve;
mod decompose;
mod factor;
mod fraction;
mod gcd;
mod joint;
mod memo;
mod monomial;
mod polynomial;
mod real_roots;
pub mod residue;

pub use curve::Curve;
pub use decompose::{Decomposition, Outer, decompose};
pub use factor::{Factorization, factor, square_part};
pub use fraction::Fraction;
pub use gcd::cancel;
pub use joint::{Joint, find_joint};
pub use memo::Memo;
pub use monomial::{Monomial, Slot};
pub use polynomial::Polynomial;
