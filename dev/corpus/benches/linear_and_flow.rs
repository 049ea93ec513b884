//! The tightness and time of `solve::linear` and `solve::flow` on well-known problems.

use std::f64::consts::PI;
use std::time::Instant;
use tight_interval::{Interval, RealFunction, enclose, interval, solve};

#[enclose]
fn rotation(x: f64, y: f64) -> [f64; 2] {
    [y, -x]
}

#[enclose]
fn brusselator(x: f64, y: f64) -> [f64; 2] {
    [1.0 + x * x * y - 2.5 * x, 1.5 * x - x * x * y]
}

#[enclose]
fn lotka_volterra(x: f64, y: f64) -> [f64; 2] {
    [2.0 * x * (1.0 - y), y * (x - 1.0)]
}

#[enclose]
fn van_der_pol(x: f64, y: f64) -> [f64; 2] {
    [y, (1.0 - x * x) * y - x]
}

#[enclose]
fn pendulum(angle: f64, speed: f64) -> [f64; 2] {
    [speed, -angle.sin()]
}

#[enclose]
fn lorenz(x: f64, y: f64, z: f64) -> [f64; 3] {
    [10.0 * (y - x), x * (28.0 - z) - y, x * y - 8.0 / 3.0 * z]
}

#[enclose(effort = fast)]
fn kepler(x: f64, y: f64, u: f64, v: f64) -> [f64; 4] {
    let cube = (x * x + y * y).powf(1.5);
    [u, v, -x / cube, -y / cube]
}

fn widest(sides: &[Interval]) -> f64 {
    sides.iter().map(|side| side.wid()).fold(0.0, f64::max)
}

fn report_linear(name: &str, size: usize, mut entry: impl FnMut(usize, usize) -> Interval) {
    let rows: Vec<Vec<_>> = (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect();
    let start = Instant::now();
    let x = solve::linear(&rows, &vec![1.0; size]).expect("the matrix is invertible");
    let (seconds, relative) = (start.elapsed().as_secs_f64(), x.iter().map(|x| x.wid() / x.mag()).fold(0.0, f64::max));
    println!("| {name} | {relative:.1e} | {seconds:.4} s |");
}

fn report_flow<const N: usize>(name: &str, field: impl RealFunction<N, N>, initial: [Interval; N], end: f64) {
    let start = Instant::now();
    let flow = solve::flow(&field, 0.0, initial, end, 1e-9);
    let seconds = start.elapsed().as_secs_f64();
    assert!(flow.reached() == end, "{name}: {flow:?}");
    // The true set is at least as wide as the solutions from the corners are apart.
    let from_corner = |corner: usize| {
        let point: [f64; N] =
            std::array::from_fn(|i| if corner >> i & 1 == 0 { initial[i].inf() } else { initial[i].sup() });
        solve::flow(&field, 0.0, point, end, 1e-9).end()
    };
    let excess = if widest(&initial) > 0.0 {
        let hull = (0..1 << N).map(from_corner).reduce(|a, b| std::array::from_fn(|i| a[i].hull(b[i]))).unwrap();
        format!("{:.4}", widest(&flow.end()) / widest(&hull))
    } else {
        String::new()
    };
    println!("| {name} | {:.4e} | {excess} | {} | {seconds:.2} s |", widest(&flow.end()), flow.steps());
}

fn main() {
    println!("| matrix | greatest relative width | time |\n|---|---|---|");
    report_linear("Hilbert's of order 10, entries enclosed", 10, |i, j| Interval::ONE / (i + j + 1));
    report_linear("The same, scaled to integers", 10, |i, j| (232_792_560 / (i + j + 1)).into());
    let mut random = fastrand::Rng::with_seed(0);
    report_linear("200 unknowns, random numbers", 200, |_, _| (random.f64() - 0.5).into());
    report_linear("200 unknowns, each entry ± 1e-9", 200, |_, _| random.f64() - 0.5 + interval!([-1e-9, 1e-9]));
    report_linear("32 unknowns, each entry ± 1e-5", 32, |_, _| random.f64() - 0.5 + interval!([-1e-5, 1e-5]));

    println!("\n| system | final width | over the corners' | steps | time |\n|---|---|---|---|---|");
    let around = |centre: f64, radius: f64| Interval::new(centre - radius, centre + radius);
    report_flow("Rotation, (1, 0) ± 0.1, 100 turns", rotation::FN, [1.0, 0.0].map(|x| around(x, 0.1)), 200.0 * PI);
    report_flow("Brusselator, (1, 1) ± 0.1, to 28", brusselator::FN, [interval!([0.9, 1.1]); 2], 28.0);
    report_flow(
        "Lotka-Volterra, (1, 3) ± 0.05, to 16.5",
        lotka_volterra::FN,
        [1.0, 3.0].map(|x| around(x, 0.05)),
        16.5,
    );
    report_flow("Van der Pol, (2, 0) ± 0.01, to 50", van_der_pol::FN, [2.0, 0.0].map(|x| around(x, 0.01)), 50.0);
    report_flow("Pendulum, (1, 0) ± 0.1, to 20", pendulum::FN, [1.0, 0.0].map(|x| around(x, 0.1)), 20.0);
    report_flow("Lorenz, (15, 15, 36) ± 0.01, to 5", lorenz::FN, [15.0, 15.0, 36.0].map(|x| around(x, 0.01)), 5.0);
    report_flow("Lorenz, (15, 15, 36), to 15", lorenz::FN, [15, 15, 36].map(Interval::from), 15.0);
    report_flow("Kepler, (1, 0, 0, 1.1) ± 0.001, to 9", kepler::FN, [1.0, 0.0, 0.0, 1.1].map(|x| around(x, 1e-3)), 9.0);
    report_flow("Kepler, (1, 0, 0, 1.25), to 150", kepler::FN, [1.0, 0.0, 0.0, 1.25].map(Interval::from), 150.0);
}
