//! A formula as written, as a list of steps with the derivative of each function among them.

use crate::__private::{Builtin, Kernel, Machine, Op, derivative};
use crate::Interval;
use std::cell::RefCell;
use std::collections::HashMap;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Variable(usize),
    Constant(Interval),
    /// The only power is the square.
    Op(Op, Vec<usize>),
}

/// Arguments come before their uses. A derivative may come later, since each coefficient of a
/// function needs only lower ones of its derivative.
#[derive(Clone, Debug, Default)]
pub struct Tape {
    pub terms: Vec<Term>,
    /// For each function: its arguments that vary, each with the partial derivative in it.
    pub partials: Vec<Vec<(usize, usize)>>,
    pub outputs: Vec<usize>,
}

#[derive(Default)]
struct Recording {
    terms: Vec<Term>,
    /// Whether a term is free of rounded constants. If not, it may stand for several different numbers.
    is_exact: Vec<bool>,
    known: HashMap<Term, usize>,
}

#[derive(Clone, Copy)]
struct Recorder<'a>(&'a RefCell<Recording>);

impl Tape {
    /// The first `variables` inputs vary; the rest have the given values.
    pub fn record<W: Kernel<K, M>, const K: usize, const M: usize>(inputs: [Interval; K], variables: usize) -> Self {
        let recording = RefCell::default();
        let recorder = Recorder(&recording);
        let input = |index: usize| {
            recorder.push(if index < variables { Term::Variable(index) } else { Term::Constant(inputs[index]) })
        };
        let outputs = W::run(recorder, std::array::from_fn(input)).to_vec();
        let partials = recorder.partials();
        Self { terms: recording.into_inner().terms, partials, outputs }
    }

    /// The first output, with constants in place of some steps. The derivatives are recorded afresh,
    /// since one may share a step with the formula.
    pub fn with_constants(&self, constant_for: impl Fn(usize) -> Option<Interval>) -> Self {
        let (recording, mut moved) = (RefCell::default(), Vec::new());
        let recorder = Recorder(&recording);
        for (step, term) in self.terms[..=self.outputs[0]].iter().enumerate() {
            moved.push(recorder.push(match (constant_for(step), term) {
                (Some(value), _) => Term::Constant(value),
                (None, Term::Op(op, args)) => Term::Op(*op, args.iter().map(|&arg| moved[arg]).collect()),
                (None, _) => term.clone(),
            }));
        }
        let partials = recorder.partials();
        Self { terms: recording.into_inner().terms, partials, outputs: vec![moved[self.outputs[0]]] }
    }
}

impl Recorder<'_> {
    fn push(self, term: Term) -> usize {
        let Recording { terms, is_exact, known } = &mut *self.0.borrow_mut();
        *known.entry(term).or_insert_with_key(|term| {
            is_exact.push(match term {
                Term::Variable(_) => true,
                Term::Constant(value) => value.is_singleton(),
                Term::Op(_, args) => args.iter().all(|&arg| is_exact[arg]),
            });
            terms.push(term.clone());
            terms.len() - 1
        })
    }

    fn term(self, index: usize) -> Option<Term> {
        self.0.borrow().terms.get(index).cloned()
    }

    fn constant_value(self, index: usize) -> Option<Interval> {
        if let Some(Term::Constant(value)) = self.term(index) { Some(value) } else { None }
    }

    /// This ends, because the derivatives of derivatives repeat.
    fn partials(self) -> Vec<Vec<(usize, usize)>> {
        let mut partials = Vec::new();
        while let Some(term) = self.term(partials.len()) {
            let (result, mut own) = (partials.len(), Vec::new());
            if let Term::Op(Op::Apply(function), args) = term {
                for (position, &arg) in args.iter().enumerate().filter(|arg| self.constant_value(*arg.1).is_none()) {
                    own.push(match (function, position) {
                        (Builtin::Powf, 0) => (arg, self.div(self.mul(args[1], result), arg)),
                        _ => (arg, derivative(self, function, position, &args, result)),
                    });
                }
            }
            partials.push(own);
        }
        partials
    }

    fn power(self, base: usize, exponent: u32) -> usize {
        match exponent {
            0 => self.constant(1.0, 1.0),
            1 => base,
            _ if exponent.is_multiple_of(2) => self.push(Term::Op(Op::Powi(2), vec![self.power(base, exponent / 2)])),
            _ => self.mul(self.power(base, exponent - 1), base),
        }
    }
}

impl Machine for Recorder<'_> {
    type Value = usize;

    fn lift(self, value: Interval) -> usize {
        self.push(Term::Constant(value))
    }

    fn enclosure(self, value: usize) -> Interval {
        self.constant_value(value).unwrap_or(Interval::ENTIRE)
    }

    fn apply(self, op: Op, args: &[usize]) -> usize {
        if let Some(constants) = args.iter().map(|&arg| self.constant_value(arg)).collect::<Option<Vec<_>>>() {
            return self.lift(op.apply(&constants));
        }
        match op {
            Op::Powi(exponent) if exponent >= 0 => self.power(args[0], exponent.unsigned_abs()),
            Op::Powi(exponent) => self.power(self.div(self.constant(1.0, 1.0), args[0]), exponent.unsigned_abs()),
            Op::PowiBy | Op::Apply(Builtin::Powf) => {
                let exponent = self.enclosure(args[1]);
                match exponent.inf() as i32 {
                    integer if exponent == integer.into() => self.powi(args[0], integer),
                    _ => self.push(Term::Op(Op::Apply(Builtin::Powf), args.to_vec())),
                }
            }
            Op::Mul if args[0] == args[1] && self.0.borrow().is_exact[args[0]] => self.power(args[0], 2),
            Op::Select if self.enclosure(args[0]).is_singleton() => {
                args[if self.enclosure(args[0]) == Interval::ZERO { 2 } else { 1 }]
            }
            _ => self.push(Term::Op(op, args.to_vec())),
        }
    }
}
