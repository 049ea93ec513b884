//! Small dense linear programs in which every variable is bounded, by the simplex method.
//!
//! The method runs in floating point and only proposes multipliers for the rows. Any multipliers give a true bound,
//! which is then worked out with its rounding errors (Neumaier and Shcherbina, 2004).

use crate::Interval;

/// Rows are scaled to a size of 1, so these are relative.
const VIOLATION: f64 = 1e-10;
const SMALLEST_PIVOT: f64 = 1e-9;
/// Smaller entries count as zero, which saves work and keeps slow subnormal numbers out.
const NEGLIGIBLE: f64 = 1e-18;

/// A row's entries, by their columns.
pub type Entries = Vec<(usize, f64)>;

/// Its variables are the columns, followed by the value of each row.
pub struct LinearProgram {
    column_count: usize,
    /// The absolute entries of each add up to at most 1.
    rows: Vec<Entries>,
    /// Of each variable. They lie within [-1, 1].
    bounds: Vec<[f64; 2]>,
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
    is_feasible: bool,
}

impl LinearProgram {
    /// Each column lies in [-1, 1], and each row in its interval.
    pub fn new(column_count: usize, rows: Vec<(Entries, Interval)>) -> Self {
        let (rows, row_bounds): (Vec<_>, Vec<_>) =
            rows.into_iter().map(|(entries, bounds)| (entries, [bounds.inf(), bounds.sup()])).unzip();
        let mut tableau = vec![0.0; rows.len() * column_count];
        for (index, row) in rows.iter().enumerate() {
            row.iter().for_each(|&(column, entry)| tableau[index * column_count + column] = entry);
        }
        Self {
            column_count,
            bounds: [vec![[-1.0, 1.0]; column_count], row_bounds].concat(),
            tableau,
            basic: (column_count..column_count + rows.len()).collect(),
            nonbasic: (0..column_count).collect(),
            costs: vec![0.0; column_count],
            basic_values: vec![0.0; rows.len()],
            nonbasic_values: vec![0.0; column_count],
            scratch: vec![0.0; column_count],
            rows,
            is_feasible: false,
        }
    }

    /// A proved lower bound of `sign` times a variable, or `None` if no point meets the bounds. The sign is 1 or -1.
    /// It gives up at a point where that product is below `enough`.
    pub fn minimize(&mut self, variable: usize, sign: f64, enough: f64) -> Option<f64> {
        self.set_objective(variable, sign);
        if self.is_feasible {
            if !self.descend(variable, sign, enough) {
                return Some(f64::NEG_INFINITY);
            }
        } else if let Some((row, excess)) = self.regain_feasibility() {
            if self.proves_infeasible(row, excess) {
                return None;
            }
            self.set_objective(variable, sign);
        }
        Some(self.proved_bound(variable, sign))
    }

    /// Whether the last solution meets all bounds.
    pub fn is_feasible(&self) -> bool {
        self.is_feasible
    }

    /// Each variable with its value at the last solution.
    pub fn solution(&self) -> impl Iterator<Item = (usize, f64)> {
        let nonbasic = self.nonbasic.iter().zip(&self.nonbasic_values);
        nonbasic.chain(self.basic.iter().zip(&self.basic_values)).map(|(&variable, &value)| (variable, value))
    }

    fn row(&self, row: usize) -> &[f64] {
        &self.tableau[row * self.column_count..][..self.column_count]
    }

    fn most_steps(&self) -> usize {
        4 * self.rows.len() + self.column_count + 20
    }

    fn set_objective(&mut self, variable: usize, sign: f64) {
        let row = self.basic.iter().position(|&basic| basic == variable);
        for (column, &nonbasic) in self.nonbasic.iter().enumerate() {
            let unit = f64::from(u8::from(nonbasic == variable));
            self.costs[column] = sign * row.map_or(unit, |row| self.tableau[row * self.column_count + column]);
        }
    }

    /// The end of its bounds at which a nonbasic variable costs least.
    fn cheaper_end(&self, column: usize) -> f64 {
        let [inf, sup] = self.bounds[self.nonbasic[column]];
        match self.costs[column] {
            cost if cost > 0.0 => inf,
            cost if cost < 0.0 => sup,
            _ => self.nonbasic_values[column].clamp(inf, sup),
        }
    }

    /// The primal method, from a feasible point. False if it gets below `enough`.
    fn descend(&mut self, variable: usize, sign: f64, enough: f64) -> bool {
        let mut objective = self.solution().find(|entry| entry.0 == variable).map_or(0.0, |entry| sign * entry.1);
        for _ in 0..self.most_steps() {
            if objective < enough {
                return false;
            }
            let gain = |column: usize| self.costs[column] * (self.nonbasic_values[column] - self.cheaper_end(column));
            let gains = (0..self.column_count).map(|column| (column, gain(column)));
            let (column, gain) = gains.fold((0, 0.0), |best, next| if next.1 > best.1 { next } else { best });
            if gain <= VIOLATION {
                break;
            }
            let (distance, blocking) = self.longest_move(column);
            objective += distance * self.costs[column];
            self.nonbasic_values[column] += distance;
            for (value, row) in self.basic_values.iter_mut().zip(self.tableau.chunks_exact(self.column_count)) {
                *value += distance * row[column];
            }
            if let Some(row) = blocking {
                self.pivot(row, column);
            }
        }
        true
    }

    /// How far a nonbasic variable can go towards its cheaper end, and the row whose bound stops it.
    fn longest_move(&self, column: usize) -> (f64, Option<usize>) {
        let whole_way = self.cheaper_end(column) - self.nonbasic_values[column];
        let (mut share, mut blocking) = (1.0, None);
        for (row, entries) in self.tableau.chunks_exact(self.column_count).enumerate() {
            let (change, [inf, sup]) = (entries[column] * whole_way, self.bounds[self.basic[row]]);
            let room =
                (if change > 0.0 { sup - self.basic_values[row] } else { self.basic_values[row] - inf }).max(0.0);
            // The tolerance makes a small entry, which would be a poor pivot, block late.
            if room + VIOLATION < share * change.abs() && entries[column].abs() > SMALLEST_PIVOT {
                (share, blocking) = ((room + VIOLATION) / change.abs(), Some(row));
            }
        }
        (share * whole_way, blocking)
    }

    /// The dual method. It starts with each nonbasic variable at its cheaper end, so that the point is optimal as soon
    /// as it is feasible. Gives a row that cannot be mended, if it meets one, with its excess.
    fn regain_feasibility(&mut self) -> Option<(usize, f64)> {
        (0..self.column_count).for_each(|column| self.nonbasic_values[column] = self.cheaper_end(column));
        for _ in 0..self.most_steps() {
            let Some((row, excess)) = self.most_violated() else {
                self.is_feasible = true;
                break;
            };
            let Some(column) = self.entering(row, excess) else { return Some((row, excess)) };
            self.basic_values[row] -= excess;
            self.pivot(row, column);
        }
        None
    }

    /// The row whose variable lies furthest outside its bounds, and by how much it lies above them.
    fn most_violated(&mut self) -> Option<(usize, f64)> {
        let mut worst = (None, VIOLATION);
        for row in 0..self.basic.len() {
            let (value, [inf, sup]) = (dot(self.row(row), &self.nonbasic_values), self.bounds[self.basic[row]]);
            let excess = value - value.clamp(inf, sup);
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
            let [inf, sup] = self.bounds[self.nonbasic[column]];
            let end = if entry * excess > 0.0 { inf } else { sup };
            let relief = (entry * (end - self.nonbasic_values[column])).abs();
            if relief > 0.0 {
                candidates.push(Candidate { column, price: (self.costs[column] / entry).abs(), relief, end });
            }
        }
        let mut excess = excess.abs();
        loop {
            let is_better =
                |a: &Candidate, b: &Candidate| a.price < b.price || (a.price == b.price && a.relief > b.relief);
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

    /// Exchanges a basic variable for a nonbasic one.
    fn pivot(&mut self, row: usize, column: usize) {
        let width = self.column_count;
        let reciprocal = self.row(row)[column].recip();
        let pivot_row = &mut self.scratch;
        pivot_row.iter_mut().zip(&self.tableau[row * width..]).for_each(|(new, old)| {
            *new = if old.abs() > NEGLIGIBLE { -old * reciprocal } else { 0.0 };
        });
        pivot_row[column] = reciprocal;
        for other in self.tableau.chunks_exact_mut(width).chain([&mut self.costs[..]]) {
            let factor = std::mem::take(&mut other[column]);
            if factor.abs() > NEGLIGIBLE {
                other.iter_mut().zip(&*pivot_row).for_each(|(entry, of_pivot)| *entry += factor * of_pivot);
            }
        }
        self.tableau[row * width..][..width].copy_from_slice(pivot_row);
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        std::mem::swap(&mut self.basic_values[row], &mut self.nonbasic_values[column]);
    }

    /// Whether the row's variable is proved to lie beyond the bound that it breaks.
    fn proves_infeasible(&mut self, row: usize, excess: f64) -> bool {
        let (variable, sign) = (self.basic[row], excess.signum());
        self.set_objective(variable, sign);
        let [inf, sup] = self.bounds[variable];
        self.proved_bound(variable, sign) > (inf * sign).max(sup * sign)
    }

    /// For any multipliers `y`, the objective `c·z` equals `c·z + y·(rows - their variables)`. That is a sum of
    /// multiples of single variables, each of which has bounds.
    fn proved_bound(&mut self, variable: usize, sign: f64) -> f64 {
        let (of_columns, width) = (&mut self.scratch, self.column_count);
        of_columns.fill(0.0);
        let mut add_row = |row: usize, multiplier: f64| {
            self.rows[row].iter().for_each(|&(column, entry)| of_columns[column] += multiplier * entry);
        };
        let least = |factor: f64, [inf, sup]: [f64; 2]| factor * if factor > 0.0 { inf } else { sup };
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
