//! The work that both programs time. Each prints lines of a name and nanoseconds.

use std::cell::Cell;
use std::hint::black_box;
use std::ops::{Add, Mul};
use std::time::{Duration, Instant};

/// More than a branch predictor can learn.
const COUNT: usize = 1 << 16;

/// Ten multiplications and five additions.
#[inline(always)]
fn formula<T: Copy + Add<Output = T> + Mul<Output = T>>([a, b, c, d, x, y]: [T; 6]) -> T {
    (((a * x + b) * x + c) * x + d) * y + (a * y * y + b * x * y) * c * d
}

/// Not inlined, so that the loop around it is not vectorized for `f64`.
#[inline(never)]
fn kernel<T: Copy + Add<Output = T> + Mul<Output = T>>(arguments: &[T; 6]) -> T {
    formula(*arguments)
}

#[inline(always)]
fn chained<T: Copy + Add<Output = T> + Mul<Output = T>>(a: T, &[b, c, d, x, y]: &[T; 5]) -> T {
    formula([a, b, c, d, x, y])
}

/// Seeded intervals in [-2, 2] of random sign; about one in ten holds zero.
fn arguments<T>(count: usize, new: impl Fn(f64, f64) -> T) -> Vec<T> {
    let mut random = fastrand::Rng::with_seed(1788);
    let mut draw = || {
        let (middle, radius) = (3.0 * random.f64() - 1.5, 0.3 * random.f64());
        new(middle - radius, middle + radius)
    };
    (0..count).map(|_| draw()).collect()
}

/// Prints the time of one call, in the fastest pass over the arguments.
pub fn report<A, R>(name: &str, arguments: &[A], call: impl Fn(&A) -> R) {
    let (started, mut fastest) = (Instant::now(), Duration::MAX);
    while started.elapsed() < Duration::from_millis(if arguments.len() < COUNT / 16 { 30 } else { 400 }) {
        let start = Instant::now();
        for argument in arguments {
            black_box(call(argument));
        }
        fastest = fastest.min(start.elapsed());
    }
    println!("{name}\t{:.2}", fastest.as_secs_f64() * 1e9 / arguments.len() as f64);
}

/// Times independent calls of a kernel.
pub fn report_calls<T>(name: &str, new: impl Fn(f64, f64) -> T, kernel: impl Fn(&[T; 6]) -> T) {
    report(name, arguments(COUNT, new).as_chunks().0, kernel);
}

pub fn report_kernel<T: Copy + Add<Output = T> + Mul<Output = T>>(library: &str, new: impl Fn(f64, f64) -> T) {
    report_calls(&format!("independent calls\t{library}"), &new, kernel);
    let arguments = arguments(COUNT, &new);
    // Each call takes the last result as its `a`. The other arguments are small, so it stays bounded.
    let (small, last) = (arguments.iter().map(|&x| x * new(0.25, 0.25)).collect::<Vec<_>>(), Cell::new(arguments[0]));
    report(&format!("chained calls\t{library}"), small.as_chunks().0, |rest| last.set(chained(last.get(), rest)));
    black_box(last);
}

/// `functions` are exp, ln, sin and atan. The logarithm gets positive arguments.
pub fn report_functions<T: Copy>(library: &str, new: impl Fn(f64, f64) -> T, functions: [fn(T) -> T; 4]) {
    for (name, function) in ["exp", "ln", "sin", "atan"].into_iter().zip(functions) {
        let shift = if name == "ln" { 2.0 } else { 0.0 };
        report(&format!("{name}\t{library}"), &arguments(COUNT / 8, |inf, sup| new(inf + shift, sup + shift)), |&x| {
            function(x)
        });
    }
}

/// Times one corpus formula over its nine boxes.
pub fn report_formula<T: Copy>(library: &str, name: &str, new: impl Fn(f64, f64) -> T, enclose: fn(&[T]) -> T) {
    let side =
        |text: &str| text.split_once("..").map(|(inf, sup)| new(inf.parse().unwrap(), sup.parse().unwrap())).unwrap();
    let rows = include_str!("../../corpus/data/boxes.tsv").lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let boxes: Vec<Vec<T>> =
        rows.filter(|row| row[0] == name).map(|row| row[2].split(' ').map(side).collect()).collect();
    let enclose = black_box(enclose);
    report(&format!("corpus {name}\t{library}"), &vec![boxes; 20].concat(), |sides| enclose(sides));
}
