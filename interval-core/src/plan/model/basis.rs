//! The monomials that a model has, in order of degree.

/// The most variables of a model.
pub const MAX_VARIABLES: usize = 3;
/// The most monomials: a multiple of four, as they are summed in fours.
pub const MAX_TERMS: usize = 36;
/// The highest degree, which one variable gets.
pub const MAX_DEGREE: usize = 10;

pub type Exponents = [u8; MAX_VARIABLES];

/// All monomials in some variables up to some degree. The constant is first, and the variables follow in order.
pub struct Basis {
    pub degree: usize,
    pub exponents: [Exponents; MAX_TERMS],
    /// How many monomials have at most each degree.
    pub count_up_to: [usize; MAX_DEGREE + 1],
    /// The position of the product of two monomials, if its degree is low enough.
    pub product: [[u8; MAX_TERMS]; MAX_TERMS],
}

/// Each has the highest degree that fits.
static BASES: [Basis; MAX_VARIABLES] = [Basis::new(1, MAX_DEGREE), Basis::new(2, 7), Basis::new(3, 4)];

impl Basis {
    pub fn in_variables(count: usize) -> Option<&'static Self> {
        BASES.get(count.checked_sub(1)?)
    }

    /// The positions of the monomials of one degree.
    pub fn of_degree(&self, degree: usize) -> std::ops::Range<usize> {
        degree.checked_sub(1).map_or(0, |lower| self.count_up_to[lower])..self.count_up_to[degree]
    }

    const fn new(variable_count: usize, degree: usize) -> Self {
        let (exponents, product) = ([[0; MAX_VARIABLES]; MAX_TERMS], [[0; MAX_TERMS]; MAX_TERMS]);
        let mut basis = Self { degree, exponents, count_up_to: [1; MAX_DEGREE + 1], product };
        let (mut reached, mut lower) = (0, 0);
        while reached < degree {
            // Each monomial of the next degree is a variable times one of this degree.
            let mut count = basis.count_up_to[reached];
            while lower < basis.count_up_to[reached] {
                let mut variable = 0;
                while variable < variable_count {
                    let mut next = basis.exponents[lower];
                    next[variable] += 1;
                    if basis.position(packed(next), count) == count {
                        basis.exponents[count] = next;
                        count += 1;
                    }
                    variable += 1;
                }
                lower += 1;
            }
            reached += 1;
            basis.count_up_to[reached] = count;
        }
        let (len, mut pair) = (basis.count_up_to[degree], 0);
        while pair < len * len {
            let (a, b) = (pair / len, pair % len);
            basis.product[a][b] = basis.position(packed(basis.exponents[a]) + packed(basis.exponents[b]), len) as u8;
            pair += 1;
        }
        basis
    }

    /// Where a monomial is among the first `count`, or else `count`.
    const fn position(&self, monomial: u32, count: usize) -> usize {
        let mut position = 0;
        while position < count && packed(self.exponents[position]) != monomial {
            position += 1;
        }
        position
    }
}

/// A monomial as a number, so that adding those multiplies them.
const fn packed(exponents: Exponents) -> u32 {
    u32::from_le_bytes([exponents[0], exponents[1], exponents[2], 0])
}
