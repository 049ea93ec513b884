//! Chooses forms that complement each other, by local search on sample boxes.

use super::extract::cost;
use super::language::{ClassId, ENode, PerClass, nodes_by_class};
use super::{Allowed, Equivalents, Form};
use crate::planner::Budget;
use crate::planner::samples::{self, Samples};
use crate::table::Table;
use crate::{Graph, Id, Kind, PerNode};
use egg::Language;
use interval_core::Interval;
use interval_core::plan::{Op, is_unknown};
use std::rc::Rc;

/// What a selection is for.
pub struct Goal<'a> {
    pub roots: &'a [ClassId],
    pub inputs: &'a [Samples],
    /// Each root as written.
    pub baselines: &'a [Samples],
    /// Derivatives replace their baselines, and gain from excluding zero. Values are intersected
    /// with theirs.
    pub derivatives: bool,
    /// The expression as written, which is computed anyway, and its root.
    pub source: (&'a Graph, Id),
}

/// How many bits of mean width one evaluation of the source is worth.
const PRICE_OF_VALUES: f64 = 0.06;
const PRICE_OF_DERIVATIVES: f64 = 0.03;
const PASSES: usize = 2;

struct Selector<'a> {
    equivalents: &'a Equivalents<'a>,
    budget: &'a Budget,
    goal: &'a Goal<'a>,
    nodes: PerClass<&'a [ENode]>,
    /// Bits of width that each node must earn.
    prices: PerClass<Vec<f64>>,
    price_of_meet: f64,
    chosen: PerClass<Vec<usize>>,
    values: PerClass<Rc<Samples>>,
    /// The classes in use, whose values are current, arguments first.
    live: Vec<ClassId>,
    score: f64,
}

/// A piecewise-linear logarithm, which is the same on every machine.
#[inline(always)]
fn log2(value: f64) -> f64 {
    value.to_bits() as f64 / (1_u64 << 52) as f64
}

/// The mean number of bits by which `values` are wider than `baselines`.
fn excess_bits(values: &[Interval], baselines: &[Interval], derivatives: bool, budget: &Budget) -> f64 {
    budget.spend(values.len() / 3);
    let (mut sum, mut rest) = (0.0, (values, baselines));
    while let ([value, later_values @ ..], [baseline, later_baselines @ ..]) = rest {
        rest = (later_values, later_baselines);
        if baseline.is_empty() {
            continue;
        }
        let (inf, sup) =
            if is_unknown(*value) { (f64::NEG_INFINITY, f64::INFINITY) } else { (value.inf(), value.sup()) };
        let undecided = derivatives && inf < 0.0 && sup > 0.0;
        sum += (log2(sup - inf) - log2(baseline.sup() - baseline.inf())).clamp(-6.0, 4.0)
            + if undecided { 1.0 } else { 0.0 };
    }
    sum / values.len() as f64
}

impl Equivalents<'_> {
    pub fn select(&self, goal: &Goal<'_>) -> Option<Form> {
        let mut selector = Selector::new(self, goal)?;
        for _ in 0..PASSES {
            let before = selector.score;
            selector.improve();
            if selector.score == before {
                break;
            }
        }
        self.form(goal.roots, &|class| &selector.chosen[class])
    }
}

impl<'a> Selector<'a> {
    fn new(equivalents: &'a Equivalents<'a>, goal: &'a Goal<'a>) -> Option<Self> {
        let (egraph, (source, source_root)) = (&equivalents.egraph, goal.source);
        let (count, budget) = (egraph.nodes().len(), equivalents.budget);
        let (mut source_cost, mut source_nodes) = (2.0, Table::default());
        let mut classes = PerNode::filled(ClassId::from(0), source.len());
        for id in source.reachable(&[source_root]) {
            let mut node = ENode::of(&source[id], &classes);
            source_cost += node.kind.cost();
            let class = egraph.lookup(&mut node).or_else(|| {
                node.args_mut().reverse();
                egraph.lookup(&mut node)
            });
            source_nodes.push(node, ());
            classes[id] = class.unwrap_or(ClassId::from(0));
        }
        let unit = if goal.derivatives { PRICE_OF_DERIVATIVES } else { PRICE_OF_VALUES } / source_cost;
        let price = |node: &ENode| {
            unit * cost(&node.kind, &equivalents.curves) * if source_nodes.get(node).is_some() { 0.2 } else { 1.0 }
        };

        let best = equivalents.best_nodes(Allowed::ALL);
        let mut selector = Self {
            equivalents,
            budget,
            goal,
            nodes: nodes_by_class(egraph),
            prices: PerClass::filled(Vec::new(), count),
            price_of_meet: unit * Kind::Op(Op::Meet).cost(),
            chosen: best.values().iter().map(|best| best.as_slice().to_vec()).collect(),
            values: PerClass::filled(Rc::default(), count),
            live: Vec::new(),
            score: f64::INFINITY,
        };
        for class in egraph.classes() {
            selector.prices[class.id] = class.nodes.iter().map(price).collect();
        }
        budget.at_most(budget.remaining() / 2, || selector.choose_narrowest())?;
        let root = egraph.find(goal.roots[0]);
        selector.try_choice(root, selector.chosen[root].clone());
        Some(selector)
    }

    fn order(&self, roots: &[ClassId]) -> Option<Vec<ClassId>> {
        self.equivalents.order(roots, &|class| (self.nodes[class], &self.chosen[class]))
    }

    fn evaluate(&self, node: &ENode) -> Samples {
        let mut args = Vec::with_capacity(3);
        node.for_each(|arg| args.push(&*self.values[arg]));
        match node.kind {
            Kind::Input(index) => self.goal.inputs[index].clone(),
            Kind::Curve(index) => {
                self.budget.spend(8 * samples::COUNT);
                args[0].iter().map(|&x| self.equivalents.curves[index].range(x, self.budget)).collect()
            }
            _ => samples::evaluate(&node.kind, &args, self.budget),
        }
    }

    fn evaluate_choice(&self, class: ClassId) -> Samples {
        let [first, others @ ..] = self.chosen[class].as_slice() else { return Samples::new() };
        let mut values = self.evaluate(&self.nodes[class][*first]);
        for &position in others {
            let alternative = self.evaluate(&self.nodes[class][position]);
            values = samples::evaluate(&Kind::Op(Op::Meet), &[&values, &alternative], self.budget);
        }
        values
    }

    /// Starts each class on its narrowest node, from the leaves up.
    fn choose_narrowest(&mut self) -> Option<()> {
        let (mut seen, mut bottom_up) = (PerClass::filled(false, self.nodes.values().len()), Vec::new());
        let mut pending: Vec<_> =
            self.goal.roots.iter().map(|&root| (self.equivalents.egraph.find(root), false)).collect();
        while let Some((class, args_done)) = pending.pop() {
            if args_done {
                bottom_up.push(class);
            } else if !std::mem::replace(&mut seen[class], true) {
                pending.push((class, true));
                for node in self.nodes[class] {
                    node.for_each(|arg| pending.push((arg, false)));
                }
            }
        }
        let mut tree_prices = PerClass::filled(0.0, self.nodes.values().len());
        let mut settled = PerClass::filled(false, self.nodes.values().len());
        for class in bottom_up {
            // Settling a class settles what it needs, so no later choice can close a cycle.
            let needed = if self.nodes[class][self.chosen[class][0]].args().iter().all(|&arg| settled[arg]) {
                vec![class]
            } else {
                self.order(&[class])?
            };
            for class in needed {
                if !std::mem::replace(&mut settled[class], true) {
                    let tree_price = |position: usize| {
                        let mut of_args = 0.0;
                        self.nodes[class][position].for_each(|arg| of_args += tree_prices[arg]);
                        self.prices[class][position] + of_args
                    };
                    let (first, baseline) = (self.chosen[class][0], self.evaluate_choice(class));
                    let mut best = (tree_price(first), first, None);
                    for (position, node) in self.nodes[class].iter().enumerate() {
                        if position != first
                            && node.args().iter().all(|&arg| arg != class && settled[arg])
                            && !self.budget.is_spent()
                        {
                            let values = self.evaluate(node);
                            let score = excess_bits(&values, &baseline, false, self.budget) + tree_price(position);
                            if score < best.0 {
                                best = (score, position, Some(values));
                            }
                        }
                    }
                    tree_prices[class] = tree_price(best.1);
                    (self.chosen[class], self.values[class]) = (vec![best.1], Rc::new(best.2.unwrap_or(baseline)));
                }
            }
        }
        Some(())
    }

    /// Tries each node of each class in use, beside the choice and in its place, from the roots down.
    fn improve(&mut self) {
        for class in self.live.clone().into_iter().rev() {
            for position in 0..self.nodes[class].len() {
                if self.budget.is_spent() || !self.live.contains(&class) {
                    break;
                }
                let current = self.chosen[class].clone();
                if current.contains(&position) {
                    if current.len() > 1 {
                        self.try_choice(class, current.into_iter().filter(|&other| other != position).collect());
                    }
                    continue;
                }
                let (values, known) = (self.evaluate(&self.nodes[class][position]), self.values[class].clone());
                let both = samples::evaluate(&Kind::Op(Op::Meet), &[&values, &known], self.budget);
                if excess_bits(&both, &known, false, self.budget) < -0.02
                    || known.iter().any(|&value| is_unknown(value))
                {
                    self.try_choice(class, [current, vec![position]].concat());
                }
                if excess_bits(&values, &known, false, self.budget) < 0.3 {
                    self.try_choice(class, vec![position]);
                }
            }
        }
    }

    /// Keeps the choice if it improves the score.
    fn try_choice(&mut self, class: ClassId, choice: Vec<usize>) {
        let before = std::mem::replace(&mut self.chosen[class], choice);
        let mut undo = Vec::new();
        if let Some(order) = self.order(self.goal.roots) {
            let mut current = PerClass::filled(false, self.nodes.values().len());
            self.live.iter().for_each(|&live| current[live] = live != class);
            let (mut changed, mut score) = (PerClass::filled(false, self.nodes.values().len()), 0.0);
            for &next in &order {
                let mut stale = !current[next];
                for &position in &self.chosen[next] {
                    score += self.prices[next][position];
                    stale |= self.nodes[next][position].args().iter().any(|&arg| changed[arg]);
                }
                score += self.price_of_meet * (self.chosen[next].len() - 1) as f64;
                if stale {
                    let values = Rc::new(self.evaluate_choice(next));
                    changed[next] = true;
                    undo.push((next, std::mem::replace(&mut self.values[next], values)));
                }
            }
            score += self.excess_at_roots();
            if score < self.score {
                (self.score, self.live) = (score, order);
                return;
            }
        }
        self.chosen[class] = before;
        undo.into_iter().for_each(|(class, values)| self.values[class] = values);
    }

    fn excess_at_roots(&self) -> f64 {
        let Goal { roots, baselines, derivatives, .. } = *self.goal;
        let excess = roots.iter().zip(baselines).map(|(&root, baseline)| {
            let values = &*self.values[self.equivalents.egraph.find(root)];
            if derivatives {
                excess_bits(values, baseline, true, self.budget)
            } else {
                excess_bits(
                    &samples::evaluate(&Kind::Op(Op::Meet), &[values, baseline], self.budget),
                    baseline,
                    false,
                    self.budget,
                )
            }
        });
        excess.sum::<f64>() / roots.len() as f64
    }
}
