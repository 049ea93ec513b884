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

#[derive(Clone)]
struct Cell {
    sides: Sides,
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
pub fn zeros(system: System<'_>, parts: Vec<Sides>, domain: &[Interval], settings: &mut Settings<'_>) -> Vec<Root<Sides>> {
    let cell = |sides: Sides| Cell { sides, experience: Experience::default(), rewriting: Backoff::default() };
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
        let (system, count) = (self.system, cell.sides.len());
        let values = system.circuit.evaluate(&system.with_parameters(&cell.sides));
        let (is_continuous, spread) = (system.circuit.regularity(&values) == Regularity::Continuous, system.circuit.results(&values));
        let mut contraction = Contraction::new(system.circuit, values, &vec![Interval::ZERO; count], &self.domain)?;
        let is_tiny = |sides: &[Interval]| sides.iter().all(|side| side.wid() <= 1e-9 * side.mag().max(self.tolerance.min(1.0)));
        contraction.intensify(&mut cell.experience, |so_far| is_tiny(&so_far.sides()[..count]))?;
        let mut part = contraction.sides()[..count].to_vec();
        if !is_continuous || cell.rewriting.is_due() {
            if !may_vanish(system, &part) {
                return Err(Infeasible);
            }
            cell.rewriting.note(false);
            cell.rewriting.note(false);
        }
        // No relaxation reaches across a branch, but Newton's method may.
        if !is_continuous {
            part = system.contracted(part);
            if boxes::is_empty(&part) {
                return Err(Infeasible);
            }
        }
        let has_collapsed = part.iter().zip(&cell.sides).all(|(new, old)| new.wid() <= old.wid() / 1024.0);
        if self.is_narrow(&part) || has_collapsed {
            let is_tight = |enclosure: &Sides| self.is_narrow(enclosure) || system.is_at_rounding_limit(enclosure);
            if let Some(enclosure) = system.proved_around(&part, QUICK_INFLATIONS).filter(is_tight) {
                return proved_in(&part, enclosure);
            }
        }
        let is_worth_cutting = |i: usize| self.is_narrow(&part) || part[i].wid() > self.tolerance / 2.0 || !part[i].is_common();
        let influences = contraction.influences();
        let halves = match influences[..count].iter().sum::<f64>() >= influences[count..].iter().sum::<f64>() {
            true if !self.is_noise(&part, &spread) => contraction.halves(|i| i < count && is_worth_cutting(i)),
            _ => None,
        };
        match halves {
            Some(halves) => Ok(Finding::Halves(halves.map(|half| Cell { sides: boxes::intersection(&half, &part), ..cell }))),
            None => match system.proved_around(&part, INFLATIONS) {
                Some(enclosure) => proved_in(&part, enclosure),
                None => Ok(Finding::Stalled(part)),
            },
        }
    }

    /// Whether only rounding keeps the box from being excluded.
    fn is_noise(&self, sides: &[Interval], spread: &[Interval]) -> bool {
        let explains = |noise: Vec<Interval>, over: &[Interval]| {
            noise.iter().zip(over).all(|(noise, over)| noise.is_common() && over.wid() <= 4.0 * noise.wid())
        };
        let _ = spread;
        // The cheap tests rule out nearly every box.
        if !sides.iter().any(|side| side.wid() <= 1e-2 * side.mag().max(1.0)) {
            return false;
        }
        let over = self.system.enclose(sides);
        [boxes::centres(sides), boxes::off_centres(sides)].iter().all(|point| explains(self.system.enclose(point), &over))
    }

    fn into_roots(self, domain: &[Interval], stop: Option<Stop>) -> Vec<Root<Sides>> {
        let Self { system, tolerance, agenda, mut proved, mut stalled, .. } = self;
        let unexamined = agenda.unexamined();
        let stop = if unexamined.is_empty() { Stop::Stalled } else { stop.unwrap_or(Stop::Budget) };
        stalled.extend(unexamined.into_iter().map(|cell| cell.sides));
        let mut undecided = boxes::merged(stalled);
        if stop != Stop::InvalidInput {
            undecided.retain(|part| {
                let Some(enclosure) = system.proved_around(part, INFLATIONS) else { return true };
                proved.extend(touch(&enclosure, part).then_some(enclosure));
                false
            });
        }
        // Rounding, or the hunt for a proof, may have cut one multiple zero into crumbs.
        let undecided = boxes::neighbours_merged(undecided, tolerance);

        // A zero on a cut was proved from each side, and enclosures of one zero touch.
        let singles: HashSet<_> = proved.iter().cloned().collect();
        let proved = boxes::merged(proved).into_iter().map(|enclosure| {
            let is_single = singles.contains(&enclosure) || system.proved_around(&enclosure, INFLATIONS).is_some();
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
