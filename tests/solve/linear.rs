use crate::iv;
use interval_core::plan::Op;
use testkit::{Random, Real};
use tight_interval::Interval;
use tight_interval::solve::{LinearError, linear};

/// Gauss and Jordan's elimination in exact rationals, on rows that end with the right side. `None` if it is singular.
fn exact_solution(mut rows: Vec<Vec<Real>>) -> Option<Vec<Real>> {
    let apply = |op: Op, a: &Real, b: &Real| Real::apply(op, &[a.clone(), b.clone()]).unwrap();
    for step in 0..rows.len() {
        let pivot = (step..rows.len()).find(|&row| rows[row][step].sign().unwrap().is_ne())?;
        rows.swap(step, pivot);
        let scaled: Vec<_> = rows[step].iter().map(|entry| apply(Op::Div, entry, &rows[step][step])).collect();
        for row in &mut rows {
            *row = row.iter().zip(&scaled).map(|(a, b)| apply(Op::Sub, a, &apply(Op::Mul, &row[step], b))).collect();
        }
        rows[step] = scaled;
    }
    Some(rows.into_iter().map(|mut row| row.pop().unwrap()).collect())
}

/// The solution of one member of a system.
fn solution_at(
    rows: &[Vec<Interval>],
    right: &[Interval],
    mut member: impl FnMut(Interval) -> f64,
) -> Option<Vec<Real>> {
    let exact =
        |(row, last): (&Vec<Interval>, _)| row.iter().chain([last]).map(|&entry| member(entry).into()).collect();
    exact_solution(rows.iter().zip(right).map(exact).collect())
}

#[track_caller]
fn assert_holds(x: &[Interval], truth: &[Real]) {
    assert!(x.iter().zip(truth).all(|(&x, truth)| !truth.is_outside(x)), "{x:?} misses {truth:?}");
}

fn matrix(size: usize, mut entry: impl FnMut(usize, usize) -> Interval) -> Vec<Vec<Interval>> {
    (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect()
}

#[test]
fn hilberts_matrix_with_enclosed_entries() {
    let x = linear(&matrix(10, |i, j| Interval::ONE / (i + j + 1)), &[1; 10]).unwrap();
    let row = |i: usize| (0..10).map(|j| Real::ratio(1, i + j + 1)).chain([1.0.into()]).collect();
    assert_holds(&x, &exact_solution((0..10).map(row).collect()).unwrap());
    // The condition number, 3.5e13, times the entries' relative width of 2.2e-16 at most.
    assert!(x.iter().all(|x| x.wid() < 8e-3 * x.mig()), "{x:?}");
}

#[test]
fn hilberts_matrices_of_integers_are_solved_to_the_last_places() {
    // The least common multiple of 1 to 35.
    const SCALE: u64 = 144_403_552_893_600;
    for size in [10, 13, 18] {
        let (rows, right) = (matrix(size, |i, j| (SCALE / (i + j + 1) as u64).into()), vec![Interval::ONE; size]);
        let x = linear(&rows, &right).unwrap();
        assert_holds(&x, &solution_at(&rows, &right, Interval::inf).unwrap());
        assert!(x.iter().all(|x| x.wid() <= 4.0 * f64::EPSILON * x.mig()), "{x:?}");
    }
}

#[test]
fn random_systems_hold_the_solutions_of_their_members() {
    let mut proved = 0;
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let (size, radius) = (1 + random.below(4), random.pick(&[0.0, 1e-12, 1e-3, 0.1, 0.5, 2.0]));
        let scales: Vec<f64> = (0..size).map(|_| random.pick(&[1.0, 1.0, 1e-30, 1e30])).collect();
        let mut entry = |row: usize| {
            let (middle, radius) = (f64::from(random.between(-4, 4)), radius * random.below(3) as f64 / 2.0);
            iv(middle - radius, middle + radius) * scales[row]
        };
        let (rows, right) = (matrix(size, |row, _| entry(row)), (0..size).map(&mut entry).collect::<Vec<_>>());
        let Ok(x) = linear(&rows, &right) else { continue };
        proved += 1;
        for _ in 0..8 {
            let truth = solution_at(&rows, &right, |entry| random.pick(&[entry.inf(), entry.sup()]));
            assert_holds(&x, &truth.expect("a singular matrix was proved invertible"));
        }
    }
    assert!(proved > 75, "{proved}");
}

/// The extremes of each unknown are at corners, and a system of two has only 64.
#[test]
fn wide_coefficients_give_the_hull() {
    let systems = [
        (vec![vec![iv(2.0, 3.0), iv(0.5, 1.0)], vec![iv(1.0, 2.0), iv(-4.0, -3.0)]], [iv(9.0, 10.0), iv(-3.0, -2.0)]),
        (vec![vec![iv(0.5, 1.0), iv(4.0, 5.0)], vec![iv(3.0, 4.0), iv(1.0, 1.5)]], [iv(-6.0, -5.0), iv(3.0, 4.0)]),
        // Barth and Nuding's, whose solutions form a star.
        (vec![vec![iv(2.0, 4.0), iv(-2.0, 1.0)], vec![iv(-1.0, 2.0), iv(2.0, 4.0)]], [iv(-2.0, 2.0); 2]),
    ];
    for (rows, right) in systems {
        let (x, mut hull) = (linear(&rows, &right).unwrap(), [Interval::EMPTY; 2]);
        for corner in 0..64 {
            let mut is_upper = (0..6).map(|bit| corner >> bit & 1 == 1);
            let end = |entry: Interval| if is_upper.next().unwrap() { entry.sup() } else { entry.inf() };
            let truth = solution_at(&rows, &right, end).unwrap();
            assert_holds(&x, &truth);
            hull = [0, 1].map(|i| hull[i].hull(truth[i].nearest_doubles()[0].into()));
        }
        let is_star = right[0].contains(0.0);
        assert!(
            (0..2).all(|i| x[i].wid() <= hull[i].wid() * if is_star { 4.0 } else { 1.0 + 1e-12 }),
            "{x:?} {hull:?}"
        );
    }
}

#[test]
fn a_larger_system_with_a_known_solution() {
    let mut random = Random::new(1);
    let rows = matrix(40, |_, _| random.between(-99, 99).into());
    let right: Vec<_> = rows.iter().map(|row| Interval::exact_dot(row.iter().copied(), 1..=40)).collect();
    for (x, truth) in linear(&rows, &right).unwrap().into_iter().zip(1..) {
        assert!(x.contains(truth.into()) && x.wid() < 1e-13);
    }
}

#[test]
fn singular_matrices_are_not_proved() {
    for seed in 0..100 {
        let mut random = Random::new(seed);
        let size = 2 + random.below(5);
        let mut rows = matrix(size, |_, _| random.between(-1000, 1000).into());
        let weights: Vec<_> = (1..size).map(|_| random.between(-9, 9)).collect();
        rows[0] =
            (0..size).map(|j| rows[1..].iter().zip(&weights).map(|(row, &weight)| row[j] * weight).sum()).collect();
        assert_eq!(linear(&rows, &vec![0; size]), Err(LinearError::NotProved));
    }
    assert_eq!(linear(&[[iv(0.0, 1.0)]], &[1]), Err(LinearError::NotProved));
    assert_eq!(linear(&[[iv(1.0, 2.0), 1.into()], [1.into(), 1.into()]], &[1, 1]), Err(LinearError::NotProved));
}

#[test]
fn odd_inputs_get_answers() {
    assert_eq!(linear(&[[1, 2]], &[1]), Err(LinearError::WrongShape));
    assert_eq!(linear(&[vec![1, 2], vec![3]], &[1, 2]), Err(LinearError::WrongShape));
    assert_eq!(linear(&[[1, 2], [3, 4]], &[1]), Err(LinearError::WrongShape));
    assert_eq!(linear(&[[0.0; 0]; 0], &[0.0; 0]), Ok(Vec::new()));
    assert_eq!(linear(&[[1, 2], [3, 4]], &[Interval::EMPTY, Interval::ONE]), Ok(vec![Interval::EMPTY; 2]));
    assert_eq!(linear(&[[Interval::EMPTY]], &[1]), Ok(vec![Interval::EMPTY]));
    assert_eq!(linear(&[[1.0, f64::NAN], [3.0, 4.0]], &[1, 1]), Err(LinearError::NotProved));
    assert_eq!(linear(&[[1, 2], [3, 4]], &[f64::NAN, 1.0]), Ok(vec![Interval::ENTIRE; 2]));
    assert_eq!(linear(&[[iv(2.0, f64::INFINITY)]], &[1]), Ok(vec![iv(0.0, 0.5)]));
    assert_eq!(
        linear(&[[2, 0], [0, 4]], &[iv(2.0, f64::INFINITY), 1.into()]),
        Ok(vec![iv(1.0, f64::INFINITY), 0.25.into()])
    );
    // The solution is beyond the doubles.
    assert!(linear(&[[1e-300]], &[1e300]).unwrap()[0].sup() == f64::INFINITY);
}
