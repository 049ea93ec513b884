//! 105 real formulas and 47 hard ones, with boxes and true ranges: the measure of tightness and price.

#[cfg(feature = "runtime")]
pub mod parsed;

use std::convert::identity;
use std::f64::consts::PI;
use std::hint::black_box;
use std::time::Instant;
use tight_interval::{Interval, enclose, interval};

/// Encloses a formula over a box.
pub type Encloser = fn(&[Interval]) -> Interval;

/// One formula, compiled in each way.
pub struct Formula {
    /// Its name in the data.
    pub name: &'static str,
    /// Its family there.
    pub family: &'static str,
    /// Its expression there.
    pub text: &'static str,
    /// The name of each side of a box.
    pub variables: &'static [&'static str],
    /// By `interval!`.
    pub tight: Encloser,
    /// By `interval!` with `effort = fast`.
    pub fast: Encloser,
    /// By the operators of `Interval`, or for a hard formula, by `as_written`.
    pub as_written: Encloser,
    /// Whether it has only `+ - * /` and `powi`.
    pub is_rational: bool,
}

/// The sides of `count` seeded boxes in the formula's whole box, with sides 1/32 as long.
pub fn scattered(whole: &Case, count: usize) -> Vec<Interval> {
    let mut random = fastrand::Rng::with_seed(7);
    let side = |side: &Interval| {
        let start = side.inf() + side.wid() * 31.0 / 32.0 * random.f64();
        Interval::new(start, start + side.wid() / 32.0)
    };
    let mut sides = Vec::with_capacity(count * whole.sides.len());
    sides.extend(whole.sides.iter().cycle().take(count * whole.sides.len()).map(side));
    sides
}

/// The sides of `count` boxes: 32 [`scattered`] ones, and then some in which half the sides are extreme or empty.
pub fn ordinary_and_extreme(whole: &Case, count: usize) -> Vec<Interval> {
    let sizes = [0.0, 5e-324, 1e-200, 1e-160, 0.1, 1.0, 3.0, 1e160, 1e200, f64::MAX, f64::INFINITY];
    let (mut random, mut sides) = (fastrand::Rng::with_seed(1788), scattered(whole, count));
    for side in sides.iter_mut().skip(32 * whole.sides.len()) {
        let [a, b] = [(); 2].map(|()| sizes[random.usize(..sizes.len())] * if random.bool() { 1.0 } else { -1.0 });
        if random.bool() {
            let extreme = Interval::try_new(a.min(b), a.max(b)).ok().filter(|_| random.u8(..20) > 0);
            *side = extreme.unwrap_or(Interval::EMPTY);
        }
    }
    sides
}

/// The first corpus.
pub const FORMULAS: &[Formula] = include!(concat!(env!("OUT_DIR"), "/formulas.rs"));

/// The hard corpus.
#[allow(unused_braces, clippy::too_many_arguments, clippy::excessive_precision, clippy::approx_constant)]
#[allow(clippy::let_and_return)]
pub const HARD_FORMULAS: &[Formula] = include!(concat!(env!("OUT_DIR"), "/hard_formulas.rs"));

/// The first corpus and each family of the hard one, by name.
pub fn groups() -> [(&'static str, Vec<Case>); 4] {
    let hard = |family| {
        let cases = cases_in(include_str!("../data/hard-boxes.tsv"), HARD_FORMULAS).into_iter();
        (family, cases.filter(|case| case.formula.family == family).collect())
    };
    [("first corpus", cases()), hard("singular"), hard("piecewise"), hard("large")]
}

/// The boxes of each formula in turn.
pub fn by_formula(cases: &[Case]) -> impl Iterator<Item = &[Case]> {
    cases.chunk_by(|a, b| a.formula.name == b.formula.name)
}

/// How many times shorter than the whole box's the sides of a box can be.
pub const SCALES: [u32; 3] = [1, 4, 32];

/// A box of a formula.
pub struct Case {
    /// The formula.
    pub formula: &'static Formula,
    /// One of [`SCALES`].
    pub scale: u32,
    /// The box.
    pub sides: Vec<Interval>,
    /// Values that the formula takes, as close to the true range as doubles allow.
    pub attained: Interval,
}

/// Every box of the first corpus.
pub fn cases() -> Vec<Case> {
    cases_in(include_str!("../data/boxes.tsv"), FORMULAS)
}

fn cases_in(boxes: &str, formulas: &'static [Formula]) -> Vec<Case> {
    let number = |text: &str| text.parse::<f64>().expect("the data holds numbers");
    let side = |text: &str| {
        text.split_once("..").map(|(inf, sup)| Interval::new(number(inf), number(sup))).expect("a side is a range")
    };
    let case = |line: &str| {
        let [name, scale, sides, min, max] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row: {line}")
        };
        Some(Case {
            // A build with `SAMPLE_EVERY` lacks some.
            formula: formulas.iter().find(|formula| formula.name == name)?,
            scale: number(scale) as u32,
            sides: sides.split(' ').map(side).collect(),
            attained: Interval::new(number(min), number(max)),
        })
    };
    boxes.lines().skip(1).filter_map(case).collect()
}

/// The whole box of each formula, in the order of [`FORMULAS`].
pub fn whole_boxes() -> Vec<Case> {
    let wholes: Vec<_> = cases().into_iter().filter(|case| case.scale == 1).collect();
    assert!(wholes.iter().map(|case| case.formula.name).eq(FORMULAS.iter().map(|formula| formula.name)));
    wholes
}

impl Case {
    /// The enclosure's width over the true width, capped at 100.
    pub fn ratio(&self, encloser: Encloser) -> f64 {
        (encloser(&self.sides).wid() / self.attained.wid()).min(100.0)
    }

    /// How an enclosure breaks the contract on this box, if one does.
    pub fn fault(&self) -> Option<String> {
        let (Formula { name, tight, fast, as_written, .. }, attained) = (self.formula, self.attained);
        let as_written = as_written(&self.sides);
        let is_faulty = |enclosure: &Interval| !(attained.is_subset(*enclosure) && enclosure.is_subset(as_written));
        let enclosure = [tight(&self.sides), fast(&self.sides)].into_iter().find(is_faulty)?;
        Some(format!("{name} on {:?}: {enclosure:?} is not between {attained:?} and {as_written:?}", self.sides))
    }
}

/// The geometric mean.
pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<_> = values.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// The process's peak memory so far, on Linux.
pub fn peak_kilobytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}

/// The mean ratio on the boxes of one scale, and the share of them within 1% of the true width.
pub fn score(cases: &[Case], scale: u32, way: fn(&Formula) -> Encloser) -> (f64, f64) {
    let ratios: Vec<_> =
        cases.iter().filter(|case| case.scale == scale).map(|case| case.ratio(way(case.formula))).collect();
    let close = ratios.iter().filter(|&&ratio| ratio <= 1.01).count();
    (geometric_mean(ratios.iter().copied()), close as f64 / ratios.len() as f64)
}

/// The time of each encloser, as a mean over the boxes, in its fastest round.
pub fn nanoseconds_per_call<const N: usize>(enclosers: [Encloser; N], boxes: &[&[Interval]]) -> [f64; N] {
    const ROUNDS: usize = 15;
    const PASSES: usize = 100;
    let mut fastest = [f64::INFINITY; N];
    for _ in 0..ROUNDS {
        for (fastest, encloser) in fastest.iter_mut().zip(black_box(enclosers)) {
            let start = Instant::now();
            for _ in 0..PASSES {
                for sides in boxes {
                    let _ = black_box(encloser(sides));
                }
            }
            *fastest = fastest.min(start.elapsed().as_secs_f64() * 1e9 / (PASSES * boxes.len()) as f64);
        }
    }
    fastest
}
