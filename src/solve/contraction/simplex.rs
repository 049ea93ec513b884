//! Small dense linear programs in which every variable is bounded, by the dual simplex method.
//!
//! The method runs in floating point and only proposes multipliers for the rows. Any multipliers give a true bound,
//! which is then worked out with its rounding errors (Neumaier and Shcherbina, 2004).

use crate::Interval;

/// Rows are scaled to a size of 1, so these are relative.
const VIOLATION: f64 = 1e-10;
const SMALLEST_PIVOT: f64 = 1e-9;

/// A row's entries, by their columns.
pub type Entries = Vec<(usize, f64)>;

/// Its variables are the columns, followed by the value of each row.
pub struct LinearProgram {
    column_count: usize,
    /// The absolute entries of each add up to at most 1.
    rows: Vec<Entries>,
    /// Of each variable. Those of a column lie within [-1, 1].
    pub bounds: Vec<Interval>,
    /// Row by row, each basic variable as a combination of the others.
    tableau: Vec<f64>,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    /// The objective as a combination of the nonbasic variables.
    costs: Vec<f64>,
    /// Where the basic and the nonbasic variables stand.
    basic_values: Vec<f64>,
    nonbasic_values: Vec<f64>,
    scratch: Vec<f64>,
    pub work: usize,
}

impl LinearProgram {
    /// Each column lies in [-1, 1], and each row in its interval.
    pub fn new(column_count: usize, rows: Vec<(Entries, Interval)>) -> Self {
        let (rows, row_bounds): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        let mut tableau = vec![0.0; rows.len() * column_count];
        for (index, row) in rows.iter().enumerate() {
            row.iter().for_each(|&(column, entry)| tableau[index * column_count + column] = entry);
        }
        Self {
            column_count,
            bounds: [vec![Interval::new(-1.0, 1.0); column_count], row_bounds].concat(),
            tableau,
            basic: (column_count..column_count + rows.len()).collect(),
            nonbasic: (0..column_count).collect(),
            costs: vec![0.0; column_count],
            basic_values: vec![0.0; rows.len()],
            nonbasic_values: vec![0.0; column_count],
            scratch: vec![0.0; column_count],
            rows,
            work: 0,
        }
    }

    /// A proved lower bound of `sign` times a variable, or `None` if no point meets the bounds. The sign is 1 or -1.
    pub fn minimize(&mut self, variable: usize, sign: f64) -> Option<f64> {
        self.set_objective(variable, sign);
        for _ in 0..2 * self.rows.len() + 20 {
            let Some((row, excess)) = self.most_violated() else { break };
            match self.entering(row, excess) {
                Some(column) => self.pivot(row, column, excess),
                None if self.proves_infeasible(row, excess) => return None,
                None => {
                    self.set_objective(variable, sign);
                    break;
                }
            }
        }
        Some(self.proved_bound(variable, sign))
    }

    /// Each variable with its value at the last solution.
    pub fn solution(&self) -> impl Iterator<Item = (usize, f64)> {
        let nonbasic = self.nonbasic.iter().zip(&self.nonbasic_values);
        nonbasic.chain(self.basic.iter().zip(&self.basic_values)).map(|(&variable, &value)| (variable, value))
    }

    fn row(&self, row: usize) -> &[f64] {
        &self.tableau[row * self.column_count..][..self.column_count]
    }

    fn set_objective(&mut self, variable: usize, sign: f64) {
        let row = self.basic.iter().position(|&basic| basic == variable);
        for (column, &nonbasic) in self.nonbasic.iter().enumerate() {
            let unit = f64::from(u8::from(nonbasic == variable));
            let cost = sign * row.map_or(unit, |row| self.tableau[row * self.column_count + column]);
            let (bounds, value) = (self.bounds[nonbasic], &mut self.nonbasic_values[column]);
            self.costs[column] = cost;
            // With each at its cheaper end, the point is optimal as soon as it is feasible.
            *value = if cost > 0.0 {
                bounds.inf()
            } else if cost < 0.0 {
                bounds.sup()
            } else {
                value.max(bounds.inf()).min(bounds.sup())
            };
        }
    }

    /// The row whose variable lies furthest outside its bounds, and by how much it lies above them.
    fn most_violated(&mut self) -> Option<(usize, f64)> {
        self.work += self.tableau.len();
        let mut worst = (None, VIOLATION);
        for row in 0..self.basic.len() {
            let (value, bounds) = (dot(self.row(row), &self.nonbasic_values), self.bounds[self.basic[row]]);
            let excess = value - value.max(bounds.inf()).min(bounds.sup());
            self.basic_values[row] = value;
            if excess.abs() > worst.1 {
                worst = (Some((row, excess)), excess.abs());
            }
        }
        worst.0
    }

    /// The column that takes up the excess at the least cost. Cheaper ones that cannot take it all go to their other end.
    fn entering(&mut self, row: usize, excess: f64) -> Option<usize> {
        let entries = &self.tableau[row * self.column_count..][..self.column_count];
        let mut candidates = Vec::with_capacity(self.column_count);
        for (column, &entry) in entries.iter().enumerate().filter(|(_, entry)| entry.abs() > SMALLEST_PIVOT) {
            let bounds = self.bounds[self.nonbasic[column]];
            let end = if entry * excess > 0.0 { bounds.inf() } else { bounds.sup() };
            let relief = (entry * (end - self.nonbasic_values[column])).abs();
            if relief > 0.0 {
                candidates.push(Candidate { column, price: (self.costs[column] / entry).abs(), relief, end });
            }
        }
        let mut excess = excess.abs();
        loop {
            let is_better = |a: &Candidate, b: &Candidate| a.price < b.price || (a.price == b.price && a.relief > b.relief);
            let best = (0..candidates.len())
                .reduce(|best, next| if is_better(&candidates[next], &candidates[best]) { next } else { best })?;
            let Candidate { column, relief, end, .. } = candidates.swap_remove(best);
            excess -= relief;
            if excess <= VIOLATION {
                return Some(column);
            }
            self.nonbasic_values[column] = end;
        }
    }

    /// Exchanges a basic variable, which goes to the bound that it broke, for a nonbasic one.
    fn pivot(&mut self, row: usize, column: usize, excess: f64) {
        let width = self.column_count;
        let reciprocal = self.row(row)[column].recip();
        let pivot_row = &mut self.scratch;
        pivot_row.iter_mut().zip(&self.tableau[row * width..]).for_each(|(new, old)| *new = -old * reciprocal);
        pivot_row[column] = reciprocal;
        for other in self.tableau.chunks_exact_mut(width).chain([&mut self.costs[..]]) {
            let factor = std::mem::take(&mut other[column]);
            if factor != 0.0 {
                other.iter_mut().zip(&*pivot_row).for_each(|(entry, of_pivot)| *entry += factor * of_pivot);
            }
        }
        self.tableau[row * width..][..width].copy_from_slice(pivot_row);
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        let bounds = self.bounds[self.nonbasic[column]];
        self.nonbasic_values[column] = if excess > 0.0 { bounds.sup() } else { bounds.inf() };
    }

    fn proves_infeasible(&mut self, row: usize, excess: f64) -> bool {
        let (variable, sign) = (self.basic[row], excess.signum());
        self.set_objective(variable, sign);
        self.proved_bound(variable, sign) > (self.bounds[variable] * sign).sup()
    }

    /// For any multipliers `y`, the objective `c·z` equals `c·z + y·(rows - their variables)`. That is a sum of
    /// multiples of single variables, each of which has bounds.
    fn proved_bound(&mut self, variable: usize, sign: f64) -> f64 {
        let (of_columns, width) = (&mut self.scratch, self.column_count);
        of_columns.fill(0.0);
        let mut add_row = |row: usize, multiplier: f64| {
            self.rows[row].iter().for_each(|&(column, entry)| of_columns[column] += multiplier * entry);
        };
        let least = |factor: f64, bounds: Interval| factor * if factor > 0.0 { bounds.inf() } else { bounds.sup() };
        let (mut bound, mut size) = (0.0, 1.0);
        for (&nonbasic, &cost) in self.nonbasic.iter().zip(&self.costs) {
            if nonbasic >= width && cost != 0.0 {
                add_row(nonbasic - width, -cost);
                bound += least(cost, self.bounds[nonbasic]);
                size += cost.abs();
            }
        }
        match variable.checked_sub(width) {
            Some(row) => add_row(row, sign),
            None => of_columns[variable] += sign,
        }
        bound += of_columns.iter().zip(&self.bounds).map(|(&factor, &bounds)| least(factor, bounds)).sum::<f64>();
        // The absolute values of all that was added up come to at most twice `size`. No term went through more than
        // `roundings` operations, each of which errs by at most half an epsilon. The second factor 2 is to spare.
        let roundings = (2 * self.rows.len() + width + 4) as f64;
        let bound = bound - 2.0 * size * roundings * f64::EPSILON;
        if bound.is_nan() { f64::NEG_INFINITY } else { bound }
    }
}

struct Candidate {
    column: usize,
    /// What the objective rises for each unit of the excess that it takes up.
    price: f64,
    /// How much of the excess it can take up, by going to `end`.
    relief: f64,
    end: f64,
}

/// With four partial sums, which the compiler can keep in vectors.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}
