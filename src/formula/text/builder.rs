//! Adds operations to the graph just as `interval!` does, so that both get the same plan.

use crate::Interval;
use crate::formula::source::Source;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::{Decimal, Effort, Formula, Graph, Id, Kind, Operand, Program, Rational, digits_of_constant};
use std::collections::BTreeMap;

/// What is known of a node that is made of single numbers.
#[derive(Clone)]
pub struct Constant {
    pub enclosure: Interval,
    /// The number itself, if it is a fraction of modest size.
    pub exact: Option<Rational>,
}

struct Input {
    name: String,
    operand: Operand,
    /// `None` for a variable.
    value: Option<Interval>,
}

pub struct Builder {
    graph: Graph,
    inputs: Vec<Input>,
    /// The node for each name from `std::f64::consts` so far.
    named_constants: BTreeMap<String, Id>,
    labels: BTreeMap<Id, String>,
    /// For the first nodes: their values, where they are constant.
    constants: Vec<Option<Constant>>,
    operation_count: usize,
    yes: Id,
    no: Id,
}

impl Builder {
    pub fn new(variables: &[&str]) -> Self {
        let mut graph = Graph::default();
        let variable = |name: &&str| Input { name: name.trim().to_owned(), operand: Operand::default(), value: None };
        Self {
            yes: graph.integer(1),
            no: graph.integer(0),
            graph,
            inputs: variables.iter().map(variable).collect(),
            named_constants: BTreeMap::new(),
            labels: BTreeMap::new(),
            constants: Vec::new(),
            operation_count: 0,
        }
    }

    pub fn operation_count(&self) -> usize {
        self.operation_count
    }

    pub fn operand_count(&self) -> usize {
        self.inputs.len()
    }

    /// A variable gets its node where the text first names it, since a plan depends on the order of the nodes.
    pub fn variable(&mut self, index: usize) -> Id {
        self.graph.input(index)
    }

    fn new_input(&mut self, name: &str, value: Interval, operand: Operand) -> Id {
        self.inputs.push(Input { name: name.to_owned(), operand, value: Some(value) });
        self.graph.input(self.inputs.len() - 1)
    }

    pub fn integer(&mut self, value: i128) -> Id {
        self.graph.integer(value)
    }

    pub fn numeral(&mut self, digits: &str) -> Id {
        match Decimal::parse(digits) {
            Decimal::Exact(number) => self.graph.number(number),
            Decimal::Enclosed(value) => self.new_input(digits, value, Operand { is_point: true, hint: Some(value) }),
        }
    }

    /// A quantity that is no other's equal, even if their bounds are the same.
    pub fn interval(&mut self, value: Interval) -> Id {
        self.new_input(&format!("{value:?}"), value, Operand { is_point: false, hint: Some(value) })
    }

    /// The constant with this name in `std::f64::consts`, which is one quantity however it is spelled.
    pub fn named_constant(&mut self, name: &str, spelling: &str) -> Option<Id> {
        if !self.named_constants.contains_key(name) {
            let Decimal::Exact(digits) = Decimal::parse(digits_of_constant(name)?) else { return None };
            let input = self.new_input(spelling, digits.enclosure(), Operand { is_point: true, hint: None });
            self.named_constants.insert(name.to_owned(), input);
        }
        Some(self.named_constants[name])
    }

    /// Has `explain` call the node so, unless it has a name already.
    pub fn label(&mut self, id: Id, name: &str) {
        match self.graph[id].kind {
            Kind::Op(_) => drop(self.labels.entry(id).or_insert_with(|| name.to_owned())),
            Kind::Input(index) if self.inputs[index].name.starts_with('[') => self.inputs[index].name = name.to_owned(),
            _ => {}
        }
    }

    pub fn op(&mut self, op: Op, args: &[Id]) -> Id {
        self.operation_count += 1;
        self.graph.op(op, args)
    }

    pub fn function(&mut self, function: Builtin, args: &[Id]) -> Id {
        self.op(Op::Apply(function), args)
    }

    pub fn clamp(&mut self, value: Id, least: Id, greatest: Id) -> Id {
        self.operation_count += 2;
        self.graph.clamp(value, least, greatest)
    }

    /// `a % b`, in a form that has `a` once, and so the right range across a jump.
    pub fn remainder(&mut self, a: Id, b: Id) -> Id {
        let ratio = self.op(Op::Div, &[a, b]);
        let fraction = self.function(Builtin::Fract, &[ratio]);
        self.op(Op::Mul, &[b, fraction])
    }

    pub fn power(&mut self, base: Id, exponent: Id) -> Id {
        if self.named_constants.get("E") == Some(&base) {
            return self.function(Builtin::Exp, &[exponent]);
        }
        match self.whole_number(exponent) {
            Some(whole) => self.op(Op::Powi(whole), &[base]),
            None => self.function(Builtin::Powf, &[base, exponent]),
        }
    }

    pub fn whole_number(&mut self, real: Id) -> Option<i32> {
        self.constant(real)?.exact?.to_i32()
    }

    /// Each node is looked at once, and no fraction outgrows [`Rational::MAX_BITS`], so `9^9^9^9` is cheap.
    pub fn constant(&mut self, real: Id) -> Option<Constant> {
        let index = usize::from(real);
        while self.constants.len() <= index {
            self.constants.push(self.folded(Id::from(self.constants.len())));
        }
        self.constants[index].clone()
    }

    fn folded(&self, id: Id) -> Option<Constant> {
        let exactly = |number: &Rational| Constant { enclosure: number.enclosure(), exact: Some(number.clone()) };
        match self.graph[id].kind {
            Kind::Number(ref number) => Some(exactly(number)),
            Kind::Input(index) if self.inputs[index].operand.is_point => {
                Some(Constant { enclosure: self.inputs[index].value?, exact: None })
            }
            Kind::Op(op) => {
                let args = self.graph[id].args.iter().map(|&arg| self.constants[usize::from(arg)].as_ref());
                let args: Vec<_> = args.collect::<Option<_>>()?;
                let mut scratch = Graph::default();
                let numbers: Option<Vec<_>> = args.iter().map(|arg| Some(scratch.number(arg.exact.clone()?))).collect();
                // Simplifying drops the condition of `IfOrdered`, and would give a value where there is none.
                let folded = numbers.filter(|_| op != Op::IfOrdered).map(|numbers| scratch.simplified(op, &numbers));
                Some(folded.and_then(|folded| scratch.as_number(folded)).map(exactly).unwrap_or_else(|| {
                    let enclosures: Vec<_> = args.iter().map(|arg| arg.enclosure).collect();
                    Constant { enclosure: op.apply(&enclosures), exact: None }
                }))
            }
            _ => None,
        }
    }

    pub fn select(&mut self, condition: Id, then: Id, otherwise: Id) -> Id {
        if [then, otherwise] == [self.yes, self.no] {
            // It needs no node, but choices between long tuples still take time and memory.
            self.operation_count += 1;
            condition
        } else {
            self.op(Op::Select, &[condition, then, otherwise])
        }
    }

    pub fn not(&mut self, condition: Id) -> Id {
        self.select(condition, self.no, self.yes)
    }

    /// `b` need have a value only where `a` holds.
    pub fn and(&mut self, a: Id, b: Id) -> Id {
        self.select(a, b, self.no)
    }

    /// `b` need have a value only where `a` fails.
    pub fn or(&mut self, a: Id, b: Id) -> Id {
        self.select(a, self.yes, b)
    }

    /// The formula with these results, without the nodes that they do not need.
    pub fn finish(mut self, results: &[Id]) -> Source {
        let (mut graph, mut labels) = (Graph::default(), BTreeMap::new());
        let outputs = self.graph.rebuild(results, |old, node| {
            let new = graph.add(node);
            labels.extend(self.labels.remove(&old).map(|label| (new, label)));
            new
        });
        let constants = self.inputs.iter().filter_map(|input| input.value).collect();
        let program = Program { graph, input_count: self.inputs.len(), outputs };
        let (names, operands) = self.inputs.into_iter().map(|input| (input.name, input.operand)).unzip();
        Source { formula: Formula { program, operands, names, labels, effort: Effort::Full }, constants }
    }
}
