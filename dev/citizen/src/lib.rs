//! Generated code raises no warning, whatever surrounds it.
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, missing_copy_implementations, unreachable_pub)]
#![deny(unused_qualifications, unused_results, trivial_casts, trivial_numeric_casts, rust_2018_idioms)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
#![allow(clippy::suboptimal_flops, clippy::missing_const_for_fn)]

use renamed::{enclose, explain, interval, Explanation, Interval};

/// Every kind of parameter, step and call.
#[enclose]
#[must_use]
pub fn everything(x: f64, [y, z]: [f64; 2], order: i32, flag: bool) -> (f64, f64) {
    let mut sum = hidden::share(x, y) + x.powi(order) * z.sqrt();
    for i in 1..4 {
        sum += f64::from(i * order) * (x * y).sin() * (x * y).cos() * std::f64::consts::PI;
    }
    (if flag && sum > z { sum } else { -sum }, y * y * y - y)
}

/// Imports, typed loops and conditional calls, with many parameters.
#[enclose]
#[must_use]
#[allow(clippy::too_many_arguments, clippy::many_single_char_names)]
pub fn crowded(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64, g: f64, order: i32) -> f64 {
    use hidden::share;
    let (mut sum, mut power) = (share(a, b) + c + d + e + f + g, order);
    for i in 0..2_i32 {
        if order > i {
            sum += everything(a, [b, c], order + i, true).0;
        }
        sum *= a.powi(power);
        power = i + order;
    }
    sum
}

/// A signature that its author excuses.
#[enclose]
#[must_use]
#[allow(clippy::fn_params_excessive_bools)]
pub fn switched(table: &[[f64; 6]; 6], on: bool, up: bool, left: bool, fast: bool) -> f64 {
    if on && up || left && fast {
        table[0][5]
    } else {
        table[5][0]
    }
}

/// Copies, references and arrays that reach plain Rust.
pub fn copies(x: Interval, values: &[f64]) -> Interval {
    interval!({
        let (copy, borrowed, all) = (x, &values, [x, x, x]);
        copy * borrowed[0] + all.map(Interval::sqrt)[1]
    })
}

/// Assertions, a table, and integers whose type the compiler infers.
#[enclose]
#[must_use]
pub fn checked(x: f64, row: usize, shift: u8) -> f64 {
    const TABLE: [f64; 2] = [0.5, 1.5];
    debug_assert!(x.is_finite(), "{x} is no number");
    let step = 3;
    TABLE[row] * x + f64::from((step << shift) / shift) + length(halves(x))
}

#[enclose]
fn halves(x: f64) -> [f64; 2] {
    [x / 2.0, x / 2.0]
}

#[enclose]
fn length(sides: [f64; 2]) -> f64 {
    sides[0].hypot(sides[1])
}

/// Plain Rust that changes things, in branches and loops.
pub fn effects(x: Interval, stack: &mut Vec<f64>, mut count: i32) -> Interval {
    fn raise(count: &mut i32) -> f64 {
        *count += 1;
        0.5
    }
    interval!({
        let first = stack[0];
        let mut sum = x * stack.pop().unwrap_or(0.0) - stack[0];
        if x > 0.0 {
            stack.push(1.0);
            sum += raise(&mut count);
        }
        for i in 1..3 {
            sum += count / i;
        }
        sum + first * count + stack[0]
    })
}

/// A lint that is forbidden cannot be allowed, not even by generated code.
#[forbid(dead_code, non_snake_case, non_upper_case_globals, unused_imports, unused_qualifications, unused_variables)]
pub fn forbidding(x: Interval) -> Interval {
    interval!({
        let square = x * x;
        if x > 9.0 {
            unimplemented!();
        }
        square - x
    })
}

mod hidden {
    /// Only its enclosure is used, and its names are the macro's own and the prelude's.
    #[renamed::enclose]
    fn unused(machine: f64, inputs: f64, r#type: f64, _ignored: f64) -> f64 {
        let (v0, __m, __inputs) = (machine, inputs, r#type);
        v0 * __m + v0 * __inputs
    }

    #[allow(dead_code)]
    struct Interval;
    #[allow(dead_code)]
    struct Into;

    #[renamed::enclose]
    #[allow(clippy::redundant_pub_crate)]
    pub(super) fn share(part: f64, rest: f64) -> f64 {
        part / (part + rest)
    }
}

macro_rules! define {
    ($name:ident($x:ident: $Type:ty) = $body:expr) => {
        /// From a macro.
        #[enclose]
        #[must_use]
        pub fn $name($x: $Type, x: $Type) -> $Type {
            $body - x
        }
    };
}
define!(difference(x: f64) = x * 2.0);

/// Both expression macros.
pub fn expressions(x: Interval, values: &[f64], index: usize) -> (Interval, Explanation) {
    #[enclose]
    fn local(t: f64) -> f64 {
        t * t - t
    }
    let tight = interval!(if index < values.len() { x * values[index] - x } else { local::enclose(x) + [0.1, 0.2] });
    (tight, explain!(x * x.exp() - x))
}

#[cfg(test)]
mod tests {
    use super::{difference, expressions, Interval};

    #[test]
    fn hygiene_keeps_two_parameters_of_one_name_apart() {
        assert_eq!(difference::enclose(5, 3), Interval::from(7));
    }

    #[test]
    fn a_branch_that_is_not_taken_does_not_run() {
        assert!(expressions(Interval::ONE, &[], 3).0.contains(0.15));
    }
}
