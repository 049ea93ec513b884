//! The Taylor series of the solutions of `y' = f(t, y)`.

use super::arithmetic::Arithmetic;
use super::expansion::Expansion;
use crate::Interval;
use interval_core::plan::Op;

/// For each unknown, its coefficients in powers of the elapsed time over `unit`. They end at `order`, or before the
/// first order at which one is unbounded.
///
/// The expansion is a new one, with an output for each unknown. Its variables are the time and then `values`: the
/// unknowns, followed by any parameters.
pub fn solution_series<A: Arithmetic>(
    expansion: &mut Expansion<'_, A>,
    time: Interval,
    values: &[A::Number],
    unit: f64,
    order: usize,
) -> Vec<Vec<A::Number>> {
    let (arithmetic, unknowns) = (expansion.arithmetic, expansion.recording.outputs.len());
    let mut series: Vec<_> = values[..unknowns].iter().map(|value| vec![value.clone()]).collect();
    let mut variables = [&[time.into()], values].concat();
    let unit_of_time = Interval::from(unit).into();
    for k in 1..=order {
        expansion.advance(&variables);
        // Coefficient `k` of an unknown is coefficient `k - 1` of its slope, times `unit / k`. A parameter's is zero.
        let count = Interval::from(k).into();
        variables.fill(Interval::ZERO.into());
        variables[0] = Expansion::of_variable(time, unit, k).into();
        for (unknown, next) in variables[1..=unknowns].iter_mut().enumerate() {
            let slope = arithmetic.operation(Op::Mul, &[expansion.latest(unknown), &unit_of_time]);
            *next = arithmetic.operation(Op::Div, &[&slope, &count]);
        }
        if !variables[1..=unknowns].iter().all(|next| A::range(next).is_common()) {
            break;
        }
        series.iter_mut().zip(&variables[1..]).for_each(|(series, next)| series.push(next.clone()));
    }
    series
}
