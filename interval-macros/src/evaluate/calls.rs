//! Methods and calls: of known functions, of other annotated functions, and of plain Rust.

use super::builder::{Mentioned, Sited, result_of_integer_method};
use super::frames::Instance;
use super::value::{Array, Exact, Integer, Pending, Value};
use super::{Callee, Evaluator};
use crate::items::Spelled;
use crate::known::{KnownFunction, Primitive};
use crate::parse::{self, BindingKind, CallKind, ExprId, MentionRoot, MethodCall, Snippet, is_method_of_sequences};
use crate::prelude::{Argument, Atom, Computation, Conversion, IntegerType, Place, Root};
use crate::site::Site;
use interval_core::plan::Op;
use interval_optimizer::{Call, CallMode, Id, Kind, Node};
use proc_macro2::Ident;
use quote::ToTokens;
use std::rc::Rc;
use syn::Result;

const ONLY_NUMBERS: &str =
    "only numbers can be passed to a function that the macro cannot see; put both in one `mod` with `#[enclose]`";

impl Evaluator<'_> {
    /// This recurses along a chain of methods, so it keeps a small frame.
    pub fn method_call(&mut self, call: &MethodCall) -> Result<Value> {
        if let Some(verdict) = self.contains(call) {
            return verdict;
        }
        let receiver =
            if self.is_place(call.receiver) { self.in_place(call.receiver) } else { self.value(call.receiver) };
        if self.is_in_function() { self.with_arguments(receiver?, call) } else { self.method_of(receiver?, call) }
    }

    #[inline(never)]
    fn with_arguments(&mut self, receiver: Value, call: &MethodCall) -> Result<Value> {
        let site = self.tree[call.receiver].site;
        let mut args = vec![Sited { value: self.target_of(receiver.clone(), site)?, site }];
        let element = self.changed_element(call, &receiver)?;
        for &arg in &call.args {
            args.push(self.sited(arg)?);
        }
        let lent =
            if let Value::Borrowed(slot) = receiver { Some(self.through_borrows((*slot).clone())) } else { None };
        if let Some(elements) =
            lent.as_ref().filter(|_| call.name == "into_iter").and_then(|slot| self.borrowed_elements(slot))
        {
            return Ok(Array { is_iterator: true, ..Array::new(elements) }.into());
        }
        self.last_lent = lent.or(element).map(|slot| (call.receiver, slot));
        self.method_in_function(call, &args)
    }

    #[inline(never)]
    fn method_of(&mut self, receiver: Value, call: &MethodCall) -> Result<Value> {
        let site = self.tree[call.receiver].site;
        if let Value::Borrowed(slot) = &receiver
            && call.name == "into_iter"
            && let Some(elements) = self.borrowed_elements(slot)
        {
            return Ok(Array { is_iterator: true, ..Array::new(elements) }.into());
        }
        let receiver = Sited { value: self.target_of(receiver, site)?, site };
        // With no arguments, `min` and `max` are an iterator's.
        let known = KnownFunction::named(&call.name)
            .filter(|_| !(call.args.is_empty() && (call.name == "min" || call.name == "max")));
        match (&receiver.value, known) {
            (Value::Array(_), None) if is_method_of_sequences(&call.name) => {
                let mut args = vec![receiver];
                for &arg in &call.args {
                    args.push(self.sited(arg)?);
                }
                self.iterator_method(call, &args)?.ok_or_else(|| Site::of(&call.name).error("this takes no argument"))
            }
            (_, Some(known)) => {
                check_arity(known, &call.name, call.args.len() + 1, 1)?;
                let mut args = vec![Sited { value: self.builder.copied(&receiver.value)?, site }];
                args.extend(self.operands(&call.args)?);
                if known.is_shared_with_integers() {
                    self.builder.shared_method(known, &call.name, &args)
                } else {
                    self.builder.known_function(known, &args)
                }
            }
            _ => self.other_method(receiver, call),
        }
    }

    #[inline(never)]
    fn other_method(&mut self, receiver: Sited, call: &MethodCall) -> Result<Value> {
        let is_integer = matches!(receiver.value, Value::Integer(_));
        // The arguments are parsed as a formula only for the methods that can be folded.
        if is_integer && !call.args.is_empty() {
            let mut args = vec![receiver];
            args.extend(self.operands(&call.args)?);
            return self.builder.integer_method(&call.name, call.turbofish.as_ref(), &args, &[]);
        }
        let args = call.plain.clone().expect("it is no known function")?;
        let mentioned = self.mentioned(&args);
        let result = self.builder.plain_method(&receiver, call, &args, mentioned)?;
        Ok(if is_integer {
            result_of_integer_method(&call.name, result.place.into(), IntegerType::Unstated)
        } else {
            result.into()
        })
    }

    pub fn call(&mut self, call: &parse::Call) -> Result<Value> {
        let mut args = Vec::new();
        for &arg in &call.args {
            let is_for_numbers = matches!(call.kind, CallKind::Known(_) | CallKind::ToReal | CallKind::Annotated(_))
                || (matches!(call.kind, CallKind::OfInteger) && !self.is_in_function());
            args.push(if is_for_numbers { self.operand(arg) } else { self.sited(arg) }?);
        }
        self.apply_call(call, &args)
    }

    #[inline(never)]
    pub fn apply_call(&mut self, call: &parse::Call, args: &[Sited]) -> Result<Value> {
        let name = &call.path.segments[call.path.segments.len() - 1].ident;
        let site = Site::of(name);
        match (&call.kind, args) {
            (CallKind::Known(known), _) => {
                check_arity(*known, name, args.len(), 0).and_then(|()| self.known_call(*known, name, args))
            }
            (CallKind::ToReal, [number]) => self.builder.widened(number).map(Value::Real),
            (CallKind::OfInteger, _) => self.function_of_integers(&call.path, args),
            (CallKind::Annotated(spelled), _) => self.annotated_call(&call.path, spelled, args),
            (CallKind::Inlined(id, turbofish), _) => {
                self.inline(*id, Instance { turbofish, ..Instance::default() }, args, site)
            }
            (CallKind::Member(member), _) => self.call_member(member, args),
            (CallKind::Construct(constructor), _) => self.construct(*constructor, args, site),
            (CallKind::Value(callee), _) => self.value(*callee).and_then(|callee| self.call_value(&callee, args, site)),
            (CallKind::FromFn, [function]) => {
                let due = self.may_assign(&function.value).then_some(self.steps);
                Ok(Value::Pending(Rc::new(Pending::FromFn(function.value.clone(), due))))
            }
            (CallKind::OfPoints(name), _) => self.function_of_points(name, args),
            (CallKind::Swap, [a, b]) => self.swap(a, b).map(|()| Value::unit()),
            (CallKind::Replace, [place, new]) => self.replace(place, new.clone()),
            (CallKind::Swap | CallKind::Replace, _) => Err(site.error("this takes two arguments")),
            (CallKind::EmptyVec, _) => Ok(Array::new(Vec::new()).into()),
            (CallKind::ToReal | CallKind::FromFn, _) => Err(site.error("this takes one argument")),
        }
    }

    pub fn known_call(&mut self, known: KnownFunction, name: &Ident, args: &[Sited]) -> Result<Value> {
        check_arity(known, name, args.len(), 0)?;
        let args: Vec<_> = args.iter().map(as_float_argument).collect();
        match &args[..] {
            _ if args.iter().any(|arg| matches!(arg.value, Value::Failed)) => Ok(Value::Failed),
            [number] if known == KnownFunction::From => self.builder.widened(number).map(Value::Real),
            [number] if matches!(known, KnownFunction::IsNan | KnownFunction::IsFinite | KnownFunction::IsInfinite) => {
                let real = self.builder.real(&number.value, number.site)?;
                self.used.tests_for_nan |= self.builder.depends_on_parameter(real);
                let greatest = if self.may_be_single() { f32::MAX.into() } else { f64::MAX };
                Ok(self.builder.classified(known, real, greatest, number.site))
            }
            _ => self.builder.known_function(known, &args),
        }
    }

    fn function_of_integers(&mut self, path: &syn::Path, args: &[Sited]) -> Result<Value> {
        super::borrows::check_none_borrowed(args)?;
        let (owner, name) = (&path.segments[0].ident, &path.segments[path.segments.len() - 1].ident);
        if let (Some(to), [Sited { value: value @ (Value::Truth(_) | Value::Integer(_)), site }], false) =
            (Primitive::named(&owner.to_string()), args, self.has_replica())
            && name == "from"
        {
            return self.builder.narrowed(value, to, *site);
        }
        let args = args.iter().map(|arg| self.builder.integer_argument(arg)).collect::<Result<_>>()?;
        let result = self.builder.prelude.define(Computation::Call { path: path.clone(), args }, name.span());
        Ok(result_of_integer_method(name, result.into(), IntegerType::Unstated))
    }

    /// The same call, of a callee that gives an `Option` or a `Result`.
    pub fn as_optional_call(&mut self, first: Id) -> Id {
        let callees = &mut self.callees;
        let mut mark = |call: &mut Call| {
            callees.push(Callee { is_optional: true, ..callees[call.callee].clone() });
            call.callee = callees.len() - 1;
        };
        self.builder.with_calls(first, &mut mark).expect("it is a call")
    }

    /// The callee's body is out of sight, so a call is one node.
    pub fn annotated_call(&mut self, path: &syn::Path, spelled: &Spelled, args: &[Sited]) -> Result<Value> {
        if let Some(error) = self.refusal_of_call(path, spelled) {
            return Ok(self.failed(error));
        }
        let (mut nodes, mut whole_arguments) = (Vec::new(), Vec::new());
        for arg in args {
            for leaf in self.leaves(&arg.value, arg.site)? {
                whole_arguments.extend(matches!(leaf, Value::Returned(_)).then_some(nodes.len()));
                nodes.push(self.argument_node(leaf, arg.site)?);
            }
        }
        let name = path.to_token_stream().to_string().replace(' ', "");
        // Two crates' macros may each have a `$crate::f`.
        let is_same = |known: &Callee| {
            known.spelled.path.to_string() == spelled.path.to_string() && known.whole_arguments == whole_arguments
        };
        let known =
            self.callees.iter().position(|known| is_same(known) && !known.is_optional && !name.starts_with('$'));
        let callee = known.unwrap_or_else(|| {
            self.callees.push(Callee {
                spelled: spelled.clone(),
                name: name.clone(),
                whole_arguments,
                is_optional: false,
                unwrapped_if: None,
            });
            self.callees.len() - 1
        });
        let kind = Kind::Call(Call { callee, name: name.into(), output: 0, mode: CallMode::AsWritten, site: None });
        Ok(Value::Returned(self.builder.graph.add(Node { kind, args: nodes })))
    }

    fn refusal_of_call(&self, path: &syn::Path, spelled: &Spelled) -> Option<syn::Error> {
        let (name, root) =
            (&path.segments[path.segments.len() - 1].ident, &self.tree.functions[&self.frames[0].function?]);
        let is_of_type = path.segments.iter().any(|segment| segment.ident.to_string().starts_with(char::is_uppercase));
        let message = if path.is_ident(&root.name) && root.owner.is_none() {
            "a function that is annotated alone cannot be recursive; use a loop, or put `#[enclose]` on its `mod`"
                .to_owned()
        } else if name.to_string().starts_with(char::is_uppercase) && !self.has_replica() {
            return Some(parse::unseen_struct(path));
        } else if is_of_type && path.segments.len() > 1 {
            format!(
                "the macro cannot see the body of `{name}`; put its `impl` in one `mod` with `#[enclose]` with this \
                 function, or compute the value outside and pass it in"
            )
        } else if path.get_ident().is_some() && crate::surroundings::is_plain_function(name) {
            format!(
                "the macro cannot see the body of `{name}`; give it `#[enclose]`, put both in one `mod` \
                 with `#[enclose]`, or say which known function it is, as in `alias({} = sin)`",
                path.to_token_stream().to_string().replace(' ', "")
            )
        } else if self
            .callees
            .first()
            .is_some_and(|first| first.spelled.imports.to_string() != spelled.imports.to_string())
        {
            "a glob import in a function may hide this name; import it by itself".to_owned()
        } else {
            return None;
        };
        Some(Site::of(path).error(message))
    }

    fn leaves(&self, value: &Value, site: Site) -> Result<Vec<Value>> {
        let value = self.target_of(value.clone(), site)?;
        let is_enum =
            matches!(&value, Value::Composite(composite) if matches!(composite.form, super::value::Form::Enum { .. }));
        let Some(parts) = value.parts().filter(|_| !is_enum) else { return Ok(vec![value]) };
        Ok(parts.iter().map(|part| self.leaves(part, site)).collect::<Result<Vec<_>>>()?.concat())
    }

    /// Integers and truth values travel as numbers too; the callee knows which is which.
    fn argument_node(&mut self, value: Value, site: Site) -> Result<Id> {
        match &value {
            Value::Integer(integer) if !self.builder.prelude.guards().is_empty() => Ok(self.if_reached(integer, site)),
            Value::Untyped(_) => self.builder.real(&value, site),
            Value::Composite(_) | Value::Callable(_) | Value::Text(_) | Value::Sequence(_) => {
                Err(site.error(ONLY_NUMBERS))
            }
            Value::Opaque(opaque)
                if opaque.ty.is_some_and(|ty| !matches!(self.tree[ty].kind, parse::TypeKind::Named)) =>
            {
                Err(site.error(ONLY_NUMBERS))
            }
            _ => self.builder.widened(&Sited { value, site }),
        }
    }

    /// An integer that is unknown unless control may get here. A plan evaluates both sides of an `if`,
    /// and a callee could overflow on an integer that the `if` keeps from it.
    fn if_reached(&mut self, integer: &Integer, site: Site) -> Id {
        let place = match &integer.value {
            Exact::Rust(place) => (**place).clone(),
            Exact::Known(value) => {
                let wide = IntegerType::Primitive(Primitive::I128);
                self.builder
                    .prelude
                    .define(Computation::Frozen(Argument::Atom(Atom::Integer(*value, wide))), site.span())
                    .into()
            }
            Exact::Node(id) => {
                // This zero is the entire line unless it is reached, and so is the sum.
                let zero = self.if_reached(&Integer::known(0, integer.ty), site);
                return self.builder.graph.op(Op::Add, &[*id, zero]);
            }
        };
        self.builder.graph.input(self.builder.prelude.load_if_reached(&place, Conversion::Integer, site.span()))
    }

    pub fn plain_expression(&mut self, snippet: &Rc<Snippet>) -> Result<Value> {
        let mentioned = self.mentioned(snippet);
        self.builder.plain_expression(snippet, mentioned).map(Value::from)
    }

    pub fn slice(&mut self, base: ExprId, range: &Rc<Snippet>) -> Result<Value> {
        let Value::Opaque(opaque) = self.base(base)? else {
            return Err(self.tree[base].site.error("an array of the formula cannot be sliced; use `skip` and `take`"));
        };
        let mentioned = self.mentioned(range);
        self.builder.plain_slice(&opaque.place, range, mentioned).map(Value::from)
    }

    fn mentioned(&self, snippet: &Snippet) -> Vec<Mentioned> {
        let meaning = |mention: &parse::Mention| match &mention.root {
            MentionRoot::Outer(outer) => {
                Mentioned::Outer(Place { root: Root::Outer(outer.clone()), projections: Vec::new() })
            }
            MentionRoot::Variable(binding) => Mentioned::Variable {
                value: self.variable(*binding).map_or(Value::Never, |variable| variable.value.clone()),
                is_constant: self.tree.names.declaration(*binding).kind == BindingKind::Constant,
            },
        };
        snippet.mentions.iter().map(meaning).collect()
    }
}

#[inline(never)]
pub fn check_arity(known: KnownFunction, name: &Ident, given: usize, receivers: usize) -> Result<()> {
    if known.arity() == given {
        return Ok(());
    }
    let count = known.arity() - receivers;
    let plural = if count == 1 { "" } else { "s" };
    let remedy = if name == "log" { "; the natural logarithm is `ln`" } else { "" };
    Err(Site::at(name.span()).error(format!("`{name}` takes {count} argument{plural}{remedy}")))
}

/// Where a float is wanted, `into` on a float keeps the number.
fn as_float_argument(arg: &Sited) -> Sited {
    if let Value::Pending(pending) = &arg.value
        && let Pending::Into(real @ Value::Real(_)) = &**pending
    {
        return arg.with(real);
    }
    arg.clone()
}
