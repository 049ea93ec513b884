//! Random formulas against the oracle. `SOLVER_SEEDS=2000` makes a longer run.

use testkit::{NAMES, Random, Trial, border_trials, bounded_side, trials};
use tight_interval::solve::{Settings, dynamic};
use tight_interval::{Formula, Interval};

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("SOLVER_SEEDS").map_or(usual, |count| count.parse().expect("it is a count"))
}

fn drawn(seed: u64) -> testkit::Formula {
    [testkit::Formula::random, testkit::Formula::piecewise, testkit::Formula::random, testkit::Formula::singular]
        [seed as usize % 4](seed)
}

fn parsed(text: &str, variables: usize) -> Formula {
    Formula::parse(text, &NAMES[..variables]).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn some_trials(source: &testkit::Formula, seed: u64) -> impl Iterator<Item = Trial> {
    trials(source, seed).into_iter().chain(border_trials(source, seed)).skip(seed as usize % 5).step_by(5)
}

fn holds(sides: &[Interval], point: &[f64]) -> bool {
    sides.iter().zip(point).all(|(side, &coordinate)| side.contains(coordinate))
}

fn at(point: &[f64]) -> Vec<Interval> {
    point.iter().map(|&coordinate| coordinate.into()).collect()
}

fn briefly(tolerance: f64) -> Settings<'static> {
    Settings::new(tolerance).budget(60)
}

/// As many formulas as variables, each less its value at a point of the box, which is therefore a zero.
struct Planted {
    text: String,
    domain: Vec<Interval>,
    zero: Vec<f64>,
}

impl Planted {
    fn draw(seed: u64, equations: usize, variables: usize) -> Option<Self> {
        let mut random = Random::new(seed);
        let zero: Vec<_> = (0..variables).map(|_| f64::from(random.between(-24, 24)) / 8.0).collect();
        let domain = zero.iter().map(|&coordinate| bounded_side(&mut random).hull(coordinate.into())).collect();
        let fixed: String = NAMES.iter().zip(&zero).map(|(name, value)| format!("let {name} = {value}; ")).collect();
        let sources = (100 * seed..).map(drawn).filter(|source| source.variables <= variables).take(equations);
        let equation = |(index, source): (usize, testkit::Formula)| {
            source.expr.value(&Vec::from_iter(zero.iter().map(|&coordinate| coordinate.into())))?;
            let body = format!("{source} + {} * {}", random.between(-2, 2), NAMES[(index + 1) % variables]);
            Some(format!("{body} - {{ {fixed}{body} }}"))
        };
        let equations: Option<Vec<_>> = sources.enumerate().map(equation).collect();
        Some(Self { text: format!("({})", equations?.join(", ")), domain, zero })
    }
}

#[test]
fn contraction_and_regions_keep_each_point_whose_value_is_in_the_target() {
    for seed in seeds(8) {
        let source = drawn(seed);
        let formula = parsed(&source.to_string(), source.variables);
        for trial in some_trials(&source, seed) {
            for (point, _) in &trial.values {
                let target = [formula.enclose(&at(point))];
                let contracted = dynamic::contract(&formula, &target, &trial.sides);
                assert!(
                    contracted.is_some_and(|sides| holds(&sides, point)),
                    "{source} loses {point:?} of {:?}",
                    trial.sides
                );
            }
            let Some((first, _)) = trial.values.first() else { continue };
            let target = formula.enclose(&at(first)) + Interval::new(0.0, f64::INFINITY);
            let region = dynamic::region(&formula, &[target], &trial.sides, briefly(0.1));
            for (point, value) in &trial.values {
                let is_in = |boxes: &[Vec<Interval>]| boxes.iter().any(|sides| holds(sides, point));
                assert!(!(is_in(region.inner()) && value.is_outside(target)), "{source} at {point:?}");
                let must_be_in = formula.enclose(&at(point)).is_subset(target);
                assert!(!must_be_in || is_in(region.inner()) || is_in(region.boundary()), "{source} at {point:?}");
            }
        }
    }
}

#[test]
fn no_value_is_outside_a_range_or_below_a_minimum() {
    for seed in seeds(8) {
        let source = drawn(seed);
        let formula = parsed(&source.to_string(), source.variables);
        for trial in some_trials(&source, seed) {
            let range = dynamic::range(&formula, &trial.sides, briefly(1e-9));
            trial.check(range.outer()).unwrap_or_else(|lost| panic!("{source}: {lost}"));
            let minimum = dynamic::minimum(&formula, &trial.sides, briefly(1e-9));
            let from_least = minimum.value() + Interval::new(0.0, f64::INFINITY);
            trial.check(from_least).unwrap_or_else(|lost| panic!("{source}: {lost}"));
            let Some(point) = minimum.point() else { continue };
            let attained = source.expr.value(&Vec::from_iter(point.iter().map(|&coordinate| coordinate.into())));
            assert!(
                holds(&trial.sides, point) && !attained.is_some_and(|value| value.is_outside(minimum.value())),
                "{source}"
            );
        }
    }
}

#[test]
fn a_planted_zero_is_found_and_is_a_minimizer() {
    for seed in seeds(6) {
        let count = 1 + seed as usize % 3;
        let Some(Planted { text, domain, zero }) = Planted::draw(seed, count, count) else { continue };
        let system = parsed(&text, count);
        let roots = dynamic::solutions(&system, &domain, briefly(1e-9));
        assert!(roots.iter().any(|root| holds(&root.enclosure(), &zero)), "{text} loses {zero:?} of {domain:?}");
        for root in roots.iter().filter(|root| root.is_unique()) {
            assert!(system.as_written_all(&root.enclosure()).iter().all(|value| value.contains(0.0)), "{text}");
        }

        let names = &["a", "b", "c"][..count];
        let pattern = if count == 1 { names[0].to_owned() } else { format!("({})", names.join(", ")) };
        let squares = parsed(&format!("let {pattern} = {text}; {}^2", names.join("^2 + ")), count);
        let minimum = dynamic::minimum(&squares, &domain, briefly(1e-9));
        assert!(minimum.value().contains(0.0) && minimum.boxes().iter().any(|sides| holds(sides, &zero)), "{text}");

        let at_most_zero = vec![Interval::new(f64::NEG_INFINITY, 0.0); count];
        let lowest = dynamic::minimum_where(&parsed("x", count), &system, &at_most_zero, &domain, briefly(1e-9));
        assert!(lowest.value().inf() <= zero[0], "{text} loses {zero:?} of {domain:?}");
        if let Some(point) = lowest.point() {
            assert!(system.enclose_all(&at(point)).iter().all(|value| value.inf() <= 0.0), "{text} at {point:?}");
        }
    }
}

#[test]
fn a_proved_family_has_one_zero_for_each_parameter() {
    for seed in seeds(3) {
        let count = 1 + seed as usize % 2;
        let Some(Planted { text, domain, zero }) = Planted::draw(seed, count, count + 1) else { continue };
        let (system, name) = (parsed(&text, count + 1), NAMES[count]);
        let range = zero[count] + Interval::new(-0.125, 0.25);
        let domain: Vec<_> = domain[..count].iter().map(|&side| side + Interval::new(-1.0, 1.0)).collect();
        let family = dynamic::solutions(&system.hold(name, range), &domain, Settings::new(1e-6).budget(400));
        assert!(family.iter().any(|root| holds(&root.enclosure(), &zero)), "{text} loses {zero:?} of {domain:?}");
        for parameter in [range.inf(), range.sup()] {
            let member = system.hold(name, parameter);
            for root in family.iter().filter(|root| root.is_unique()) {
                let inside = dynamic::solutions(&member, &root.enclosure(), briefly(1e-9));
                assert!(
                    !inside.is_empty() && inside.iter().filter(|root| root.is_unique()).count() <= 1,
                    "{text} at {parameter}"
                );
            }
            for root in dynamic::solutions(&member, &domain, briefly(1e-9)).iter().filter(|root| root.is_unique()) {
                let meets = |sides: Vec<Interval>| sides.iter().zip(root.enclosure()).all(|(a, b)| !a.is_disjoint(b));
                assert!(family.iter().any(|hull| meets(hull.enclosure())), "{text} at {parameter}");
            }
        }
    }
}
