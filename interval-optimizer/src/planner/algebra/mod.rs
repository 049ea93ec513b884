//! Exact algebra on polynomials and their quotients. It knows nothing of graphs.

mod curve;
mod decompose;
mod factor;
mod fraction;
mod gcd;
mod polynomial;
mod real_roots;
pub mod residue;

pub use curve::Curve;
pub use decompose::{Decomposition, Joint, Outer, decompose, find_joint};
pub use factor::{factor, square_part};
pub use fraction::Fraction;
pub use polynomial::{Monomial, Polynomial, Slot};
