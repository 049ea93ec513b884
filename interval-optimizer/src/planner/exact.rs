//! Plans that give a block's range outright: single-use forms and turning points.

use super::algebra::{Curve, Fraction};
use super::block::Block;
use super::egraph::{Allowed, ClassId, Equivalents, Form, normal_form};
use super::{Budget, Planner, lower, within};
use crate::{Graph, Id, Kind, Node};
use interval_core::plan::{NoteKind, Op};

/// The work that looking for a removable singularity may take.
const SINGULARITY_BUDGET: i64 = 50_000;

/// An enclosure that is the range on every box without a pole.
pub struct Exact {
    pub id: Id,
    pub at_poles: AtPoles,
}

/// What an exact enclosure gives on a box with a pole.
#[derive(Clone, Copy, PartialEq)]
pub enum AtPoles {
    /// What ordinary interval arithmetic does, if there can be a pole at all.
    Plain,
    Unknown,
    /// What Kahan's arithmetic does.
    Projective,
}

impl AtPoles {
    fn of_turning_points(may_have_pole: bool) -> Self {
        if may_have_pole { Self::Unknown } else { Self::Plain }
    }
}

impl Planner<'_> {
    pub(super) fn exact(
        &mut self,
        block: &Block,
        equivalents: &Equivalents<'_>,
        class: ClassId,
        out: &mut Graph,
    ) -> Option<Exact> {
        let (curves, budget) = (&equivalents.curves, self.budget);
        let mut single_use = |allowed| {
            let form = equivalents.single_use(class, allowed).filter(|form| is_exact(form, curves, budget))?;
            self.verified(form, block, curves)
        };
        if let Some(form) = single_use(Allowed::TOTAL) {
            return Some(Exact {
                id: self.single_use(block, &form, curves, NoteKind::Form, out),
                at_poles: AtPoles::Plain,
            });
        }
        let with_curves = single_use(Allowed { curves: true, new_divisors: false });
        let projective = single_use(Allowed { curves: false, new_divisors: true });
        let mixed = if with_curves.is_none() && projective.is_none() { single_use(Allowed::ALL) } else { None };

        let by_turning_points = self.turning_points(block, out).or_else(|| {
            let form = with_curves.or(mixed)?;
            Some(Exact {
                id: self.single_use(block, &form, curves, NoteKind::TurningPoints, out),
                at_poles: AtPoles::of_turning_points(has_pole(&form, curves, self.budget)),
            })
        });
        let Some(form) = projective else { return by_turning_points };
        let id = match by_turning_points {
            Some(exact) if exact.at_poles == AtPoles::Plain => return Some(exact),
            Some(exact) => {
                // Turning points round less and have no slow path, so the form only stands in for them.
                let fallback = self.single_use(block, &form, curves, NoteKind::StandIn, out);
                let mut node = out[fallback].clone();
                if matches!(node.kind, Kind::Projective(_)) {
                    node.args[0] = exact.id;
                    out.add(node)
                } else {
                    within(out, exact.id, fallback)
                }
            }
            None => self.single_use(block, &form, curves, NoteKind::Form, out),
        };
        Some(Exact { id, at_poles: AtPoles::Projective })
    }

    fn single_use(&mut self, block: &Block, form: &Form, curves: &[Curve], kind: NoteKind, out: &mut Graph) -> Id {
        let id = self.lower_projective(form, curves, &block.input_ids(), out);
        let entry = self.entry(block, kind, &form.graph, form.roots[0], curves);
        self.record(entry, id);
        id
    }

    /// For a block that is a rational function of its only input.
    fn turning_points(&mut self, block: &Block, out: &mut Graph) -> Option<Exact> {
        let [input] = &block.inputs[..] else { return None };
        let (fraction, atoms) = normal_form(&block.graph, block.root, self.budget)?;
        let is_input = matches!(atoms[..], [atom] if block.graph[atom].args.is_empty());
        if !is_input || !(2..=Curve::MAX_DEGREE).contains(&fraction.degrees().exponent(0)) {
            return None;
        }
        let curves = [Curve::new(&fraction, 0)];
        curves[0].marks(self.budget)?;
        let mut graph = Graph::default();
        let x = graph.input(0);
        let roots = vec![graph.add(Node { kind: Kind::Curve(0), args: vec![x] })];
        let form = self.verified(Form { graph, roots }, block, &curves)?;

        // The source is usually the better conditioned, but it may be 0/0 at an end.
        let has_hole =
            self.budget.at_most(SINGULARITY_BUDGET, || has_removable_singularity(block, &fraction, self.budget));
        let id = self.turning(&curves[0], input.id, out, |out, end| {
            if !has_hole {
                return out.inline(&block.graph, block.root, &[end]);
            }
            let values = [unknown_at_holes(block, end, out), lower::horner_quotient(out, &curves[0], end)];
            out.op(Op::Meet, &values)
        });
        let entry = self.entry(block, NoteKind::TurningPoints, &form.graph, form.roots[0], &curves);
        self.record(entry, id);
        Some(Exact { id, at_poles: AtPoles::of_turning_points(curves[0].may_have_pole(self.budget)) })
    }
}

/// The block at a point, or unknown if a divisor may be zero there. Plain division would give
/// `0 / ±ε = 0`, which is not the limit.
fn unknown_at_holes(block: &Block, point: Id, out: &mut Graph) -> Id {
    block.graph.rebuild(&[block.root], |_, node| match node.kind {
        Kind::Input(_) => point,
        Kind::Op(Op::Div) => out.op(Op::Quot, &node.args),
        Kind::Op(power @ Op::Powi(..0)) => {
            let base = out.op(Op::Guard, &[node.args[0]; 2]);
            out.op(power, &[base])
        }
        _ => out.add(node),
    })[0]
}

/// Whether some divisor of the source may vanish where the reduced fraction has no pole.
fn has_removable_singularity(block: &Block, reduced: &Fraction, budget: &Budget) -> bool {
    let divisor = |id: Id| match block.graph[id].kind {
        Kind::Op(Op::Div | Op::Powi(..0)) => block.graph[id].args.last().copied(),
        _ => None,
    };
    block.graph.ids().filter_map(divisor).any(|divisor| {
        normal_form(&block.graph, divisor, budget)
            .is_none_or(|(zeros, _)| reduced.denominator.exact_quotient(&zeros.numerator, budget).is_none())
    })
}

fn has_pole(form: &Form, curves: &[Curve], budget: &Budget) -> bool {
    form.has(|node| matches!(node.kind, Kind::Curve(index) if curves[index].may_have_pole(budget)))
}

/// Curves know nothing of the point at infinity, so they must not meet the new divisors.
fn is_exact(form: &Form, curves: &[Curve], budget: &Budget) -> bool {
    let infinite = lower::may_be_infinite(&form.graph);
    let is_unfit = |index: usize, argument: Id| infinite[argument] || curves[index].marks(budget).is_none();
    let has_unfit_curve = form.has(|node| matches!(node.kind, Kind::Curve(index) if is_unfit(index, node.args[0])));
    !(has_unfit_curve || form.has(|node| node.is(Op::Quot)) && has_pole(form, curves, budget))
}
