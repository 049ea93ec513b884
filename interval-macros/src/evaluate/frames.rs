//! Inlines functions, closures and constants, each in a frame of its own.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::patterns::Scrutinee;
use super::value::{Callable, Exact, Integer, Slot, Value};
use super::variables::{Variable, VariableId};
use crate::items::{ConstantId, FunctionId, ScopeId};
use crate::parse::{Binding, Closure, Definition, ExprId, ExprKind, GenericArgument, Pattern, TypeId};
use crate::site::Site;
use std::collections::BTreeMap;
use std::rc::Rc;
use syn::Result;

const MAX_FRAMES: usize = 48;
/// A recursion that only an undecided condition ends is followed this deep, which is enough for a reflection.
const UNDECIDED_RECURSIONS: usize = 2;
/// A call takes about as much stack as this many nested expressions.
const DEPTH_OF_CALL: usize = 16;

#[derive(Clone, Default)]
pub struct Frame {
    pub function: Option<FunctionId>,
    pub scope: ScopeId,
    pub generics: Rc<Generics>,
    /// The variables below this index belong to callers.
    pub first_variable: usize,
    /// Those of them that a closure can name.
    pub captures: Vec<(Binding, VariableId)>,
    pub is_closure: bool,
    /// Whether it is a trait's default value for a constant.
    pub is_default_constant: bool,
    /// The index of the target of its `return`.
    pub target: usize,
    pub entry: Option<Entry>,
}

/// How a function was called, as far as that can make a recursion end.
#[derive(Clone)]
pub struct Entry {
    /// The known integers and the lengths among the arguments.
    counts: Vec<i128>,
    /// How many undecided conditions stood around the call.
    guards: usize,
}

fn counts_in(value: &Value) -> Vec<i128> {
    match (value, value.parts()) {
        (Value::Integer(Integer { value: Exact::Known(known), .. }) | Value::Truth(Exact::Known(known)), _) => {
            vec![*known]
        }
        (_, Some(parts)) => parts.iter().flat_map(counts_in).chain([parts.len() as i128]).collect(),
        _ => Vec::new(),
    }
}

pub type Generics = BTreeMap<String, Argument>;

/// What a generic parameter stands for.
#[derive(Clone, PartialEq)]
pub enum Argument {
    Type(Class),
    Const(i128),
}

/// What the spelling of a call says of its types.
#[derive(Clone, Copy, Default)]
pub struct Instance<'a> {
    pub turbofish: &'a [Option<GenericArgument>],
    /// The type in `Type::function`.
    pub owner: Option<&'a Class>,
    /// The operands of an operator, or the receiver of a method.
    pub written: &'a [ExprId],
}

impl<'tree> Evaluator<'tree> {
    pub fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    pub fn definition(&self) -> Option<&'tree Definition> {
        self.frame().function.map(|id| &self.tree.functions[&id])
    }

    pub fn variable(&self, binding: Binding) -> Option<&Variable> {
        let frame = self.frame();
        let own =
            self.variables.0[frame.first_variable..].iter().rev().find(|variable| variable.binding == Some(binding));
        own.or_else(|| self.variables.get(frame.captures.iter().find(|(captured, _)| *captured == binding)?.1))
    }

    pub fn add_variable(&mut self, binding: Option<Binding>, value: Value) -> &mut Variable {
        self.variable_count += 1;
        let id = VariableId(self.variable_count);
        self.variables.0.push(Variable { id, binding, value, declared: None, is_mutable: false });
        self.variables.0.last_mut().expect("it was just added")
    }

    /// Runs code with a variable that the user cannot name, and gives its last value.
    pub fn with_variable(&mut self, initial: Value, run: impl FnOnce(&mut Self, &Slot) -> Result<()>) -> Result<Value> {
        let (count, slot) = (self.variables.0.len(), Slot::whole(self.add_variable(None, initial).id));
        run(self, &slot)?;
        let last = self.variables.read(&slot).cloned().unwrap_or(Value::Never);
        self.variables.0.truncate(count);
        Ok(last)
    }

    /// `run` gives the value of the frame's body.
    fn in_frame(&mut self, frame: Frame, site: Site, run: &mut dyn FnMut(&mut Self) -> Result<Value>) -> Result<Value> {
        if self.frames.len() > MAX_FRAMES {
            let message = format!(
                "calls nest more than {MAX_FRAMES} deep here; a recursion must end by a count that the macro knows"
            );
            return Err(self.abort(site.error(message)));
        }
        let (first_variable, target) = (self.variables.0.len(), self.targets.len());
        self.frames.push(Frame { first_variable, target, ..frame });
        self.depth += DEPTH_OF_CALL;
        let value = self.catching(site, &mut |this| {
            let value = run(this);
            this.variables.0.truncate(first_variable);
            value
        });
        self.depth -= DEPTH_OF_CALL;
        self.frames.pop();
        value
    }

    pub fn inline(&mut self, id: FunctionId, instance: Instance<'_>, args: &[Sited], site: Site) -> Result<Value> {
        let definition = &self.tree.functions[&id];
        if definition.parameters.len() != args.len() {
            return Err(site.error(format!("`{}` takes {} arguments", definition.name, definition.parameters.len())));
        }
        let counts = args.iter().flat_map(|arg| counts_in(&arg.value)).collect();
        let entry = Entry { counts, guards: self.builder.prelude.guards().len() };
        if self.repetitions(id, &entry) >= UNDECIDED_RECURSIONS {
            return Ok(self.give_up());
        }
        self.used.functions.insert(id);
        let generics = Rc::new(self.generics_of_call(definition, instance, args)?);
        let frame = Frame {
            function: Some(id),
            scope: definition.context.scope,
            generics,
            entry: Some(entry),
            ..Frame::default()
        };
        self.in_frame(frame, site, &mut |this| {
            for ((pattern, ty), arg) in definition.parameters.iter().zip(args) {
                this.bind_argument(pattern, Some(*ty), arg)?;
            }
            let value = this.sited(definition.body)?;
            this.as_result(value)
        })
    }

    /// How many of the calls in progress are like this one, but for the conditions that came since.
    fn repetitions(&self, id: FunctionId, entry: &Entry) -> usize {
        let is_alike = |earlier: &Entry| earlier.counts == entry.counts && earlier.guards < entry.guards;
        self.frames
            .iter()
            .filter(|frame| frame.function == Some(id) && frame.entry.as_ref().is_some_and(is_alike))
            .count()
    }

    /// A value as the function at hand declares its result.
    pub fn as_result(&mut self, Sited { value, site }: Sited) -> Result<Value> {
        match self.definition().and_then(|definition| definition.result).filter(|_| !self.frame().is_closure) {
            // Failing ends the whole function here, so that is the same as being undefined.
            Some(ty)
                if self.frames.len() == 1
                    && matches!(
                        (&self.tree[ty].kind, &value),
                        (crate::parse::TypeKind::Optional(_), Value::Returned(_))
                    ) =>
            {
                let value = self.unwrapped(&value, site)?;
                self.construct(crate::parse::Constructor::Some, &[Sited { value, site }], site)
            }
            Some(ty) => self.with_type(value, ty, site),
            None => Ok(value),
        }
    }

    fn bind_argument(&mut self, pattern: &Pattern, ty: Option<TypeId>, arg: &Sited) -> Result<()> {
        let value = ty.map_or(Ok(arg.value.clone()), |ty| self.with_type(arg.value.clone(), ty, arg.site))?;
        self.bind(pattern, Scrutinee::declared(value, ty))
    }

    fn generics_of_call(
        &mut self,
        definition: &Definition,
        instance: Instance<'_>,
        args: &[Sited],
    ) -> Result<Generics> {
        let mut generics = Generics::new();
        let own = &definition.generics[definition.generics.len() - definition.own_generics..];
        for (parameter, given) in own.iter().zip(instance.turbofish) {
            let argument = match *given {
                Some(GenericArgument::Type(ty)) => Argument::Type(self.class_of_type(ty)),
                Some(GenericArgument::Const(value)) => Argument::Const(self.known_integer(value)?.0),
                None => continue,
            };
            generics.insert(parameter.name.to_string(), argument);
        }
        if let Some((owner, class)) = definition.owner.as_ref().zip(instance.owner)
            && let crate::parse::TypeKind::Generic(name) = &self.tree[owner.self_type].kind
        {
            generics.insert(name.clone(), Argument::Type(class.clone()));
        }
        for ((_, ty), arg) in definition.parameters.iter().zip(args) {
            self.infer_generics(*ty, &arg.value, &mut generics);
        }
        for parameter in definition.generics.iter().filter(|parameter| super::generics::looks_like_float(parameter)) {
            generics.entry(parameter.name.to_string()).or_insert(Argument::Type(Class::Real));
        }
        Ok(generics)
    }

    /// A constant in sight. It is `None` if its value is beyond the macro, so that Rust must read it.
    pub fn constant(&mut self, id: ConstantId) -> Result<Option<Value>> {
        if let Some(known) = self.constants.get(&id) {
            return Ok(known.clone());
        }
        let (definition, statements) = (&self.tree.constants[&id], self.builder.prelude.statements.len());
        let is_default_constant = self.tree.items[id].default_of.is_some();
        let (frame, site) = (
            Frame { scope: definition.context.scope, is_default_constant, ..Frame::default() },
            self.tree[definition.value].site,
        );
        let value = self.tentatively(&mut |this| {
            this.in_frame(frame.clone(), site, &mut |this| {
                let value = this.value(definition.value)?;
                this.with_type(value, definition.ty, site)
            })
        })?;
        self.used.constants.extend(value.is_ok().then_some(id));
        // What the prelude computes holds only under the conditions at hand.
        if value.is_err() || self.builder.prelude.statements.len() == statements {
            self.constants.insert(id, value.clone().ok());
        }
        Ok(value.ok())
    }

    pub fn callable(&mut self, id: ExprId) -> Value {
        let captures = if let ExprKind::Closure(closure) = &self.tree[id].kind { &closure.captures[..] } else { &[] };
        let captured = captures.iter().filter_map(|&binding| self.variable(binding).cloned()).collect();
        Value::Callable(Rc::new(Callable { expr: id, frame: self.frame().clone(), captured }))
    }

    pub fn call_value(&mut self, callee: &Value, args: &[Sited], site: Site) -> Result<Value> {
        let unseen = || {
            site.error(
                "the macro cannot see what this calls; call a closure of this function, or a function by its name",
            )
        };
        match &self.target_of(callee.clone(), site)? {
            Value::Callable(callable) => match &self.tree[callable.expr].kind {
                ExprKind::Closure(closure) => self.call_closure(callable, closure, args, site),
                ExprKind::Function(call) => {
                    self.in_frame(callable.frame.clone(), site, &mut |this| this.apply_call(call, args))
                }
                ExprKind::Member(member) => {
                    self.in_frame(callable.frame.clone(), site, &mut |this| this.call_member(member, args))
                }
                _ => unreachable!("nothing else is callable"),
            },
            Value::Either(either) => {
                self.on_either(either, site, &mut |this, callee| this.call_value(callee, args, site))
            }
            Value::Opaque(opaque) => {
                let outer = opaque.place.as_outer().ok_or_else(unseen)?;
                self.annotated_call(&outer.path.path, &outer.spelled, args)
            }
            Value::Failed => Ok(Value::Failed),
            _ => Err(unseen()),
        }
    }

    /// One that cannot assign runs on the values that it captured, which cannot change while it borrows them.
    fn call_closure(&mut self, callable: &Callable, closure: &Closure, args: &[Sited], site: Site) -> Result<Value> {
        let is_on_copies = closure.is_move || !closure.may_assign;
        let live = callable
            .captured
            .iter()
            .filter(|_| !is_on_copies)
            .filter_map(|variable| Some((variable.binding?, variable.id)));
        let frame = Frame { captures: live.collect(), is_closure: true, ..callable.frame.clone() };
        self.in_frame(frame, site, &mut |this| {
            for captured in callable.captured.iter().filter(|_| is_on_copies) {
                let copy = this.add_variable(captured.binding, captured.value.clone());
                (copy.declared, copy.is_mutable) = (captured.declared, captured.is_mutable);
                let id = copy.id;
                this.frozen.push(id);
            }
            for ((pattern, ty), arg) in closure.parameters.iter().zip(args) {
                this.bind_argument(pattern, *ty, arg)?;
            }
            let value = this.value(closure.body)?;
            closure.result.map_or(Ok(value.clone()), |ty| this.with_type(value, ty, site))
        })
    }
}
