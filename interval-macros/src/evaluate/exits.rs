//! `return`, `break`, `continue` and panics, and the loops that only those end.
//!
//! An exit is recorded with the condition of reaching it, and joined in where its target ends.

use super::Evaluator;
use super::builder::Sited;
use super::value::Value;
use super::variables::Variables;
use crate::parse::{ExprId, Report};
use crate::prelude::Temporary;
use crate::site::Site;
use interval_optimizer::{Id, Kind};
use syn::Result;

const DEFAULT_ROUNDS: usize = 32;

/// A function, a loop or one round of a loop, while it runs.
pub struct Target {
    guards: usize,
    variables: usize,
    first_temporary: Temporary,
    exits: Vec<Exit>,
}

struct Exit {
    /// It is exact wherever no earlier exit is taken.
    reached: Id,
    value: Value,
    variables: Variables,
}

impl Evaluator<'_> {
    pub fn has_left(&self) -> bool {
        self.builder.prelude.guards().contains(&self.builder.no)
    }

    /// `only_exits_to` says that the condition fails just where an earlier exit to that target is taken.
    pub fn open(&mut self, condition: Id, only_exits_to: Option<usize>) {
        self.guards_of_exits.resize(self.builder.prelude.guards().len(), None);
        self.guards_of_exits.push(only_exits_to);
        self.builder.prelude.open(condition);
    }

    /// The target of all exits that are pending since there were `count`, if they have only one.
    pub fn only_target_since(&self, count: usize) -> Option<usize> {
        let (first, rest) = self.pending_exits[count..].split_first()?;
        rest.iter().all(|other| other == first).then_some(*first)
    }

    /// Runs a target's code, and joins the exits to it with its end.
    pub fn catching(&mut self, site: Site, run: &mut dyn FnMut(&mut Self) -> Result<Value>) -> Result<Value> {
        let (guards, variables, pending) =
            (self.builder.prelude.guards().len(), self.variables.0.len(), self.pending_exits.len());
        self.targets.push(Target {
            guards,
            variables,
            first_temporary: self.builder.prelude.next_temporary(),
            exits: Vec::new(),
        });
        let value = run(self);
        let target = self.targets.pop().expect("it was pushed");
        self.pending_exits.retain(|&pending| pending != self.targets.len());
        if target.exits.is_empty() { value } else { self.join_exits(target, value?, pending, site) }
    }

    #[inline(never)]
    fn join_exits(&mut self, mut target: Target, value: Value, pending: usize, site: Site) -> Result<Value> {
        if !self.has_left() {
            let end = self.exit_here(&target, self.targets.len(), &value, site)?;
            target.exits.push(end);
        }
        self.builder.prelude.close_to(target.guards);
        let Exit { reached: mut goes_on, mut value, mut variables } = target.exits.pop().expect("there is an exit");
        for exit in target.exits.iter().rev() {
            value = self.builder.joined(exit.reached, &exit.value, &value, site)?;
            for (joined, own) in variables.0.iter_mut().zip(&exit.variables.0) {
                joined.value = self.builder.joined(exit.reached, &own.value, &joined.value, site)?;
            }
            goes_on = self.builder.or(exit.reached, goes_on);
        }
        self.variables = variables;
        if self.pending_exits.len() > pending {
            self.open(goes_on, self.only_target_since(pending));
        }
        Ok(value)
    }

    fn exit_here(&mut self, target: &Target, index: usize, value: &Value, site: Site) -> Result<Exit> {
        let guards = self.builder.prelude.guards().iter().zip(&self.guards_of_exits).skip(target.guards);
        let conditions: Vec<_> = guards.filter(|(_, only)| **only != Some(index)).map(|(&guard, _)| guard).collect();
        let (value, mut variables) = (
            self.builder.detached(value, target.first_temporary, site)?,
            Variables(self.variables.0[..target.variables].to_vec()),
        );
        for variable in &mut variables.0 {
            variable.value = self.builder.detached(&variable.value, target.first_temporary, site)?;
        }
        Ok(Exit { reached: self.builder.all(&conditions), value, variables })
    }

    fn exit(&mut self, index: usize, Sited { value, site }: Sited) -> Result<Value> {
        if !self.has_left() {
            let target = Target { exits: Vec::new(), ..self.targets[index] };
            let exit = self.exit_here(&target, index, &value, site)?;
            self.targets[index].exits.push(exit);
            self.pending_exits.push(index);
            self.open(self.builder.no, None);
        }
        Ok(Value::Never)
    }

    pub fn early_return(&mut self, expr: ExprId) -> Result<Value> {
        let value = if self.frames.len() == 1 { self.operand(expr) } else { self.sited(expr) }?;
        self.return_value(value)
    }

    pub fn return_value(&mut self, returned: Sited) -> Result<Value> {
        let (site, value) = (returned.site, self.as_result(returned)?);
        // Then the rest of the function need not wait for this not to happen.
        if self.frames.len() == 1 && super::optionals::is_failure(&value) {
            return Ok(self.panic());
        }
        self.exit(self.frame().target, Sited { value, site })
    }

    /// Each loop has two targets: itself, and the round at hand.
    pub fn leave_loop(&mut self, depth: usize, value: ExprId) -> Result<Value> {
        let value = self.sited(value)?;
        self.exit(self.frame().target + 2 * depth + 1, value)
    }

    pub fn next_round(&mut self, depth: usize, site: Site) -> Result<Value> {
        self.exit(self.frame().target + 2 * depth + 2, Sited { value: Value::unit(), site })
    }

    /// The function is undefined wherever control gets here.
    pub fn panic(&mut self) -> Value {
        self.panic_if(self.builder.yes);
        Value::Never
    }

    /// What follows may ignore the condition, since no value counts where it holds.
    pub fn panic_if(&mut self, condition: Id) {
        let reached = self.reached(condition);
        self.panics.extend((reached != self.builder.no).then_some(reached));
        if condition == self.builder.yes {
            self.open(self.builder.no, None);
        }
    }

    fn reached(&mut self, condition: Id) -> Id {
        let conditions = [self.builder.prelude.guards(), &[condition]].concat();
        self.builder.all(&conditions)
    }

    /// An assertion that the macro cannot read counts as passed, which only adds points.
    pub fn report(&mut self, report: &Report) -> Result<Value> {
        let is_in_replica = self.has_replica();
        if let Err(error) = self.check_aside(&report.aside) {
            return if is_in_replica { Ok(Value::unit()) } else { Err(error) };
        }
        let Some(condition) = report.condition else { return Ok(Value::unit()) };
        let (outer, guesses) = (std::mem::replace(&mut self.is_in_assertion, true), self.builder.guesses_of_reals);
        let outcome = self.tentatively(&mut |this| {
            let holds = this.condition_of(condition)?;
            let has_call = this
                .builder
                .graph
                .reachable(&[holds])
                .into_iter()
                .any(|id| matches!(this.builder.graph[id].kind, Kind::Call(_)));
            if has_call || this.builder.guesses_of_reals != guesses {
                return Err(report.aside.site.error("rustc might refuse what this assumes"));
            }
            let fails = this.builder.not(holds);
            let fails = this.builder.unknown_where_undefined(holds, fails);
            this.panic_if(fails);
            Ok(Value::unit())
        });
        self.is_in_assertion = outer;
        outcome.map(|_| Value::unit())
    }

    pub fn rounds(&self) -> usize {
        self.options.rounds.unwrap_or(DEFAULT_ROUNDS)
    }

    /// Nothing is known of the function wherever a loop needs more rounds than were unrolled.
    pub fn unfinished_if(&mut self, condition: Id) {
        let reached = self.reached(condition);
        self.unfinished.extend((reached != self.builder.no).then_some(reached));
    }

    /// Ends a path of which nothing more is known.
    pub fn give_up(&mut self) -> Value {
        self.unfinished_if(self.builder.yes);
        self.open(self.builder.no, None);
        Value::Never
    }

    pub fn endless_loop(&mut self, body: ExprId) -> Result<Value> {
        let site = self.tree[body].site;
        self.catching(site, &mut |this| {
            let (mut uncertain_rounds, failures) = (0, this.errors.failures);
            while !this.has_left() && uncertain_rounds <= this.rounds() {
                let guards = this.builder.prelude.guards().len();
                this.catching(site, &mut |this| this.value(body).map(|_| Value::unit()))?;
                if this.errors.failures > failures {
                    return Ok(Value::Failed);
                }
                uncertain_rounds += usize::from(this.builder.prelude.guards().len() > guards);
            }
            this.unfinished_if(this.builder.yes);
            this.open(this.builder.no, None);
            Ok(Value::Never)
        })
    }
}
