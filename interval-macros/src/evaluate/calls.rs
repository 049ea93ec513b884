//! Methods and calls: of known functions, of other annotated functions, and of plain Rust.

use super::builder::{Mentioned, Sited, result_of_integer_method};
use super::value::{Array, Exact, Integer, Value};
use super::{Callee, Evaluator};
use crate::parse::{
    self, BindingKind, ExprId, KnownFunction, MentionRoot, MethodCall, NO_ENCLOSURE, SequenceMethod, Snippet,
};
use crate::prelude::{Argument, Atom, Computation, Conversion, IntegerType, Place, Root};
use crate::site::Site;
use interval_core::plan::Op;
use interval_optimizer::{Call, CallMode, Id, Kind, Node};
use proc_macro2::Ident;
use quote::ToTokens;
use std::rc::Rc;
use syn::Result;

impl Evaluator<'_> {
    /// This recurses along a chain of methods, so it keeps a small frame.
    pub fn method_call(&mut self, call: &MethodCall) -> Result<Value> {
        let receiver =
            if self.is_place(call.receiver) { self.in_place(call.receiver) } else { self.value(call.receiver) };
        self.method_of(receiver?, call)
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
        match (&receiver.value, known, SequenceMethod::named(&call.name)) {
            // In Rust, any other method of an array with one of these names is the user's own.
            (Value::Array(array), None, Some(method))
                if array.is_iterator || method.is_of_arrays() || !call.is_typed_by_rust =>
            {
                self.sequence_method(method, array, call)
            }
            // And so is an integer's `sqrt`.
            (Value::Integer(_), Some(known), _) if !known.is_shared_with_integers() && call.is_typed_by_rust => {
                self.other_method(receiver, call)
            }
            (_, Some(known), _) => {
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
        let is_constant = matches!(receiver.value, Value::Opaque(_) | Value::Text(_));
        // In `interval!`, the arguments are parsed as a formula only for the methods that can be folded.
        let stays_in_formula =
            if call.plain.is_some() { is_integer && !call.args.is_empty() } else { is_integer || is_constant };
        if stays_in_formula {
            let mut args = vec![receiver];
            args.extend(self.operands(&call.args)?);
            return self.builder.integer_method(&call.name, call.turbofish.as_ref(), &args);
        }
        let args = call.plain.clone().ok_or_else(|| Site::at(call.name.span()).error(NO_ENCLOSURE))??;
        let mentioned = self.mentioned(&args);
        let result = self.builder.plain_method(&receiver, call, &args, mentioned)?;
        Ok(if is_integer {
            result_of_integer_method(&call.name, result.place.into(), IntegerType::Unstated)
        } else {
            result.into()
        })
    }

    pub fn call(&mut self, call: &parse::Call) -> Result<Value> {
        let name = &call.path.segments[call.path.segments.len() - 1].ident;
        if let parse::CallKind::Known(known) = call.kind {
            check_arity(known, name, call.args.len(), 0)?;
        }
        let args = self.operands(&call.args)?;
        self.apply_call(call, name, &args)
    }

    #[inline(never)]
    fn apply_call(&mut self, call: &parse::Call, name: &Ident, args: &[Sited]) -> Result<Value> {
        match call.kind {
            parse::CallKind::Known(known) => self.builder.known_function(known, args),
            parse::CallKind::ToReal => self.builder.widened(&args[0]).map(Value::Real),
            parse::CallKind::OfInteger => {
                let args = args.iter().map(|arg| self.builder.integer_argument(arg)).collect::<Result<_>>()?;
                let result =
                    self.builder.prelude.define(Computation::Call { path: call.path.clone(), args }, name.span());
                Ok(result_of_integer_method(name, result.into(), IntegerType::Unstated))
            }
            parse::CallKind::Annotated => self.annotated_call(&call.path, args),
        }
    }

    /// The callee's body is out of sight, so a call is one node.
    fn annotated_call(&mut self, path: &syn::Path, args: &[Sited]) -> Result<Value> {
        let (mut nodes, mut whole_arguments) = (Vec::new(), Vec::new());
        for arg in args {
            for leaf in self.leaves(&arg.value, arg.site)? {
                whole_arguments.extend(matches!(leaf, Value::Returned(_)).then_some(nodes.len()));
                nodes.push(self.argument_node(leaf, arg.site)?);
            }
        }
        let name = path.to_token_stream().to_string().replace(' ', "");
        // Two crates' macros may each have a `$crate::f`.
        let known = self
            .callees
            .iter()
            .position(|known| known.name == name && known.whole_arguments == whole_arguments && !name.starts_with('$'));
        let callee = known.unwrap_or_else(|| {
            self.callees.push(Callee { path: path.clone(), name: name.clone(), whole_arguments });
            self.callees.len() - 1
        });
        let kind = Kind::Call(Call { callee, name: name.into(), output: 0, mode: CallMode::AsWritten, site: None });
        Ok(Value::Returned(self.builder.graph.add(Node { kind, args: nodes })))
    }

    fn leaves(&self, value: &Value, site: Site) -> Result<Vec<Value>> {
        let value = self.target_of(value.clone(), site)?;
        let Some(parts) = value.parts() else { return Ok(vec![value]) };
        Ok(parts.iter().map(|part| self.leaves(part, site)).collect::<Result<Vec<_>>>()?.concat())
    }

    /// Integers and truth values travel as numbers too; the callee knows which is which.
    fn argument_node(&mut self, value: Value, site: Site) -> Result<Id> {
        match &value {
            Value::Integer(integer) if !self.builder.prelude.guards().is_empty() => Ok(self.if_reached(integer, site)),
            Value::Untyped(_) => self.builder.real(&value, site),
            _ => self.builder.widened(&Sited { value, site }),
        }
    }

    /// An integer that is unknown unless control may get here. A plan evaluates both sides of an `if`,
    /// and a callee could overflow on an integer that the `if` keeps from it.
    fn if_reached(&mut self, integer: &Integer, site: Site) -> Id {
        let place = match &integer.value {
            Exact::Rust(place) => (**place).clone(),
            Exact::Known(value) => {
                let wide = IntegerType::Primitive(parse::Primitive::I128);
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
                value: self.variables.get(*binding).map_or(Value::Never, |variable| variable.value.clone()),
                is_constant: self.tree.names.declaration(*binding).kind == BindingKind::Constant,
            },
        };
        snippet.mentions.iter().map(meaning).collect()
    }
}

#[inline(never)]
fn check_arity(known: KnownFunction, name: &Ident, given: usize, receivers: usize) -> Result<()> {
    if known.arity() == given {
        return Ok(());
    }
    let count = known.arity() - receivers;
    let plural = if count == 1 { "" } else { "s" };
    let remedy = if name == "log" { "; the natural logarithm is `ln`" } else { "" };
    Err(Site::at(name.span()).error(format!("`{name}` takes {count} argument{plural}{remedy}")))
}
