//! The search for all zeros of a system in a box.

use super::proof::{INFLATIONS, QUICK_INFLATIONS, System};
use crate::Interval;
use crate::solve::agenda::Agenda;
use crate::solve::boxes::{self, Sides, touch, width};
use crate::solve::contraction::{Contraction, Experience, Infeasible};
use crate::solve::search::{Backoff, Task, search};
use crate::solve::{Root, Settings, Stop};
use interval_core::plan::Regularity;
use std::collections::HashSet;

/// The relative width at which Krawczyk's test takes over from contraction.
const READY_FOR_A_PROOF: f64 = 1e-9;
/// A box whose every side has shrunk to this share seems to be closing in on a regular zero.
const COLLAPSE: f64 = 1e-3;

#[derive(Clone)]
struct Cell {
    sides: Sides,
    depth: usize,
    experience: Experience,
    rewriting: Backoff,
}

enum Finding {
    /// The cell has no zero but perhaps the one in this box.
    Proved(Sides),
    Halves([Cell; 2]),
    /// Cutting it would gain nothing.
    Stalled(Sides),
}

struct Zeros<'a> {
    system: System<'a>,
    /// With the parameters.
    domain: Sides,
    tolerance: f64,
    agenda: Agenda<Cell>,
    proved: Vec<Sides>,
    stalled: Vec<Sides>,
}

/// Boxes that hold every zero in `parts`, which lie in `domain`. The proved ones come first.
pub fn zeros(
    system: System<'_>,
    parts: Vec<Sides>,
    domain: &[Interval],
    settings: &mut Settings<'_>,
) -> Vec<Root<Sides>> {
    let cell =
        |sides: Sides| Cell { sides, depth: 0, experience: Experience::default(), rewriting: Backoff::default() };
    let mut task = [Zeros {
        system,
        domain: system.with_parameters(domain),
        tolerance: settings.tolerance,
        agenda: Agenda::new(parts.into_iter().filter(|part| may_vanish(system, part)).map(cell), settings),
        proved: Vec::new(),
        stalled: Vec::new(),
    }];
    let stop = search(&mut task, settings).err();
    let [task] = task;
    task.into_roots(domain, stop)
}

fn may_vanish(system: System<'_>, sides: &[Interval]) -> bool {
    !boxes::is_empty(sides) && system.function.may_reach(&vec![Interval::ZERO; sides.len()], sides)
}

impl Zeros<'_> {
    /// Two that touch then stay within the tolerance when they are joined.
    fn is_narrow(&self, sides: &[Interval]) -> bool {
        width(sides) <= self.tolerance / 2.0 && width(sides).is_finite()
    }

    fn finding(&self, mut cell: Cell) -> Result<Finding, Infeasible> {
        let system = self.system;
        let (contraction, part) = self.contracted(&mut cell)?;
        let has_collapsed = part.iter().zip(&cell.sides).all(|(new, old)| new.wid() <= COLLAPSE * old.wid());
        if self.is_narrow(&part) || has_collapsed {
            let is_tight = |enclosure: &Sides| self.is_narrow(enclosure) || system.is_at_rounding_limit(enclosure);
            if let Some(enclosure) = system.proved_around(&part, QUICK_INFLATIONS).filter(is_tight) {
                return proved_in(&part, enclosure);
            }
        }
        match self.halves(&contraction, &part) {
            Some(halves) => {
                Ok(Finding::Halves(halves.map(|half| Cell { sides: boxes::intersection(&half, &part), ..cell })))
            }
            None => match system.proved_around(&part, INFLATIONS) {
                Some(enclosure) => proved_in(&part, enclosure),
                None => Ok(Finding::Stalled(part)),
            },
        }
    }

    /// The part of a cell that may hold zeros. The contraction, whose box may be wider, knows where to cut it.
    fn contracted(&self, cell: &mut Cell) -> Result<(Contraction<'_>, Sides), Infeasible> {
        let (system, count) = (self.system, cell.sides.len());
        let values = system.circuit.evaluate(&system.with_parameters(&cell.sides));
        let is_continuous = system.circuit.regularity(&values) == Regularity::Continuous;
        let mut contraction = Contraction::new(system.circuit, values, &vec![Interval::ZERO; count], &self.domain)?;
        let is_tiny = |side: &Interval| side.wid() < READY_FOR_A_PROOF * side.mag().max(self.tolerance.min(1.0));
        contraction.intensify(&mut cell.experience, |so_far| so_far.sides()[..count].iter().all(is_tiny))?;
        let mut part = contraction.sides()[..count].to_vec();
        if !is_continuous || cell.rewriting.is_due() {
            if !may_vanish(system, &part) {
                return Err(Infeasible);
            }
            cell.rewriting.note(false);
        }
        // No relaxation reaches across a branch, and no linear program parts equations that are nearly dependent.
        // Newton's method may do both. For the second it is enough to try ever more seldom.
        cell.depth += 1;
        if !is_continuous || cell.depth.is_power_of_two() {
            part = system.contracted(part);
            if boxes::is_empty(&part) {
                return Err(Infeasible);
            }
        }
        Ok((contraction, part))
    }

    /// `None` if cutting would gain nothing. Parameters are not cut here.
    fn halves(&self, contraction: &Contraction<'_>, part: &[Interval]) -> Option<[Sides; 2]> {
        let (is_narrow, blur) = (self.is_narrow(part), self.system.blur(part));
        let least_width = |i: usize| if is_narrow { blur[i] } else { blur[i].max(self.tolerance / 2.0) };
        let is_worth_cutting = |i: usize| i < part.len() && (!part[i].is_common() || part[i].wid() > least_width(i));
        if self.is_noise(part) { None } else { contraction.halves(is_worth_cutting) }
    }

    /// Whether only rounding keeps the box from being excluded.
    fn is_noise(&self, sides: &[Interval]) -> bool {
        const NOISES: f64 = 4.0;
        let points = [boxes::centres(sides), boxes::off_centres(sides)];
        // The cheap evaluation rules out nearly every box.
        if self.system.as_written(&points[0]).iter().any(|value| value.mig() > NOISES * value.wid()) {
            return false;
        }
        let over = self.system.enclose(sides);
        let explains = |(noise, over): (&Interval, &Interval)| noise.is_common() && over.wid() <= NOISES * noise.wid();
        self.system.parameters.is_empty()
            && points.iter().all(|point| self.system.enclose(point).iter().zip(&over).all(explains))
    }

    fn into_roots(self, domain: &[Interval], stop: Option<Stop>) -> Vec<Root<Sides>> {
        let Self { system, tolerance, agenda, mut proved, mut stalled, .. } = self;
        let unexamined = agenda.unexamined();
        let stop = if unexamined.is_empty() { Stop::Stalled } else { stop.unwrap_or(Stop::Budget) };
        stalled.extend(unexamined.into_iter().map(|cell| cell.sides));
        let mut undecided = boxes::merged(stalled);
        if stop != Stop::InvalidInput {
            undecided.retain(|part| {
                let Some(enclosure) = system.proved_at_any_cost(part) else { return true };
                proved.extend(touch(&enclosure, part).then_some(enclosure));
                false
            });
        }
        let undecided = boxes::crumbs_merged(undecided, domain, tolerance);

        // A zero on a cut was proved from each side, and enclosures of one zero touch.
        let singles: HashSet<_> = proved.iter().cloned().collect();
        let proved = boxes::merged(proved).into_iter().map(|enclosure| {
            let is_single = singles.contains(&enclosure) || system.proved_at_any_cost(&enclosure).is_some();
            // On the boundary the zero may lie just outside, unless it is a point that can be tried.
            let within = boxes::intersection(&enclosure, domain);
            let is_unique = is_single && (within == enclosure || system.vanishes_on_boundary(&within, domain));
            (within, is_unique, Stop::Stalled)
        });
        let root = |(sides, is_unique, stop): (Sides, bool, Stop)| {
            let width = width(&sides);
            Root::new(sides, is_unique, width, tolerance, stop)
        };
        proved.chain(undecided.into_iter().map(|part| (part, false, stop))).map(root).collect()
    }
}

/// If the only zero around a box lies outside it, the box has none.
fn proved_in(part: &[Interval], enclosure: Sides) -> Result<Finding, Infeasible> {
    if touch(&enclosure, part) { Ok(Finding::Proved(enclosure)) } else { Err(Infeasible) }
}

impl Task for Zeros<'_> {
    type Cell = Cell;
    type Finding = Result<Finding, Infeasible>;

    fn is_open(&self) -> bool {
        self.agenda.is_open()
    }

    fn pending(&self) -> usize {
        self.agenda.len()
    }

    fn take(&mut self) -> Cell {
        self.agenda.take()
    }

    fn examine(&self, cell: &Cell) -> Self::Finding {
        self.finding(cell.clone())
    }

    fn file(&mut self, finding: Self::Finding) {
        match finding {
            Ok(Finding::Proved(enclosure)) => self.proved.push(enclosure),
            Ok(Finding::Stalled(sides)) => self.stalled.push(sides),
            Ok(Finding::Halves(halves)) => {
                for half in halves.into_iter().filter(|half| !boxes::is_empty(&half.sides)) {
                    let is_narrow = self.is_narrow(&half.sides);
                    self.agenda.push(half, is_narrow);
                }
            }
            Err(Infeasible) => {}
        }
    }
}
