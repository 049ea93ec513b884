//! Methods and calls that the formula understands.

use super::Site;
use super::integers::is_shared_method;
use super::lower::{Lowering, NO_F32, bounded};
use super::value::{Plain, Type, Value};
use interval_core::plan::{Builtin, Op};
use interval_optimizer::Id;
use proc_macro2::Ident;
use quote::quote;
use syn::{Expr, ExprCall, ExprMethodCall, Result};

pub const UNSUPPORTED_METHOD: &str =
    "this function has no enclosure; write it with `+ - * /`, `if` and functions such as `abs`, `floor` and `sqrt`";

/// The number of arguments, the receiver included, of a function that formulas know.
fn arity(name: &str) -> Option<usize> {
    match name {
        "recip" | "sqr" | "sin_cos" => Some(1),
        "powi" => Some(2),
        "clamp" => Some(3),
        _ => Builtin::named(name).map(Builtin::arity),
    }
}

impl Lowering {
    pub fn method_call(&mut self, call: &ExprMethodCall) -> Result<Value> {
        let receiver = self.expression(&call.receiver)?;
        self.method_of(receiver, call)
    }

    fn method_of(&mut self, receiver: Value, call: &ExprMethodCall) -> Result<Value> {
        let name = call.method.to_string();
        let is_integer = matches!(&receiver, Value::Plain(plain) if plain.ty == Type::Integer);
        let must_be_integer = self.integer_context && !self.annotated && matches!(receiver, Value::Plain(_));
        // `max()` with no argument is an iterator's.
        let is_iterators = call.args.is_empty() && matches!(&*name, "min" | "max");
        match receiver {
            Value::Array(elements, _) if arity(&name).is_none() && is_array_method(&name) => {
                self.array_method(elements, call)
            }
            Value::Whole(id) if is_shared_method(&name) => {
                check_arity(&call.method, call.args.len() + 1, 1)?;
                self.whole_method(id, &call.method, call.args.iter().collect())
            }
            _ if (is_integer && arity(&name).is_none())
                || ((is_integer || must_be_integer) && is_shared_method(&name) && !is_iterators) =>
            {
                self.integer_method(&receiver, call)
            }
            _ if arity(&name).is_some() && !is_iterators => {
                self.function(&call.method, Some(receiver), [&*call.receiver].into_iter().chain(&call.args).collect())
            }
            Value::Plain(ref constant) if self.annotated && constant.real.is_none() => {
                self.integer_method(&receiver, call)
            }
            _ if self.annotated => Err(call.method.error(UNSUPPORTED_METHOD)),
            _ => self.unknown_method(&receiver, call),
        }
    }

    pub fn call(&mut self, call: &ExprCall) -> Result<Value> {
        match self.known_function(call)? {
            Some(name) if name == "from" => {
                let value = self.integer_expression(&call.args[0])?;
                self.widened(&value, &call.args[0])
            }
            Some(name) => self.function(name, None, call.args.iter().collect()),
            None if self.annotated => self.annotated_call(call),
            None => self.unknown_call(call),
        }
    }

    /// The name in `sin(x)`, `f64::sin(x)` or `Interval::sin(x)`.
    #[inline(never)]
    fn known_function<'a>(&self, call: &'a ExprCall) -> Result<Option<&'a Ident>> {
        let mut function = &*call.func;
        while let Expr::Group(group) = function {
            function = &group.expr;
        }
        let Expr::Path(path) = function else { return Ok(None) };
        let names: Vec<_> = path.path.segments.iter().map(|segment| &segment.ident).collect();
        Ok(match names[..] {
            [.., owner, _] if owner == "f32" => return Err(owner.error(NO_F32)),
            [owner, name] if owner == "f64" && name == "from" && call.args.len() == 1 => Some(name),
            [.., name] if arity(&name.to_string()).is_none() || path.qself.is_some() => None,
            [name] if !self.annotated && self.variable(name).is_none() => Some(name),
            [.., owner, name] if owner == "f64" || owner == "Interval" => Some(name),
            _ => None,
        })
    }

    /// `receiver` is the value of the first of `exprs`, if that is evaluated already.
    fn function(&mut self, name: &Ident, receiver: Option<Value>, exprs: Vec<&Expr>) -> Result<Value> {
        check_arity(name, exprs.len(), usize::from(receiver.is_some()))?;
        let mut args = Vec::new();
        if let Some(receiver) = receiver {
            args.push(self.real(&receiver, exprs[0])?);
        }
        while let Some(&expr) = exprs.get(args.len()) {
            let arg = if name == "powi" && args.len() == 1 { self.exponent(expr) } else { self.real_expression(expr) };
            args.push(arg?);
        }
        Ok(self.apply(&name.to_string(), &args))
    }

    fn real_expression(&mut self, expr: &Expr) -> Result<Id> {
        let value = self.expression(expr)?;
        self.real(&value, expr)
    }

    #[inline(never)]
    fn exponent(&mut self, expr: &Expr) -> Result<Id> {
        match self.integer_expression(expr)? {
            Value::Whole(id) => Ok(id),
            Value::Plain(plain) if plain.ty != Type::Bool => match plain.known.map(i32::try_from) {
                Some(Ok(known)) => Ok(self.graph.integer(known.into())),
                Some(Err(_)) => Err(expr.error("this exponent does not fit an `i32`; use `powf`")),
                None => Ok(self.graph.input(self.prelude.load(&plain, "Integer", true))),
            },
            _ => Err(expr.error("`powi` takes an integer; use `powf` for a real exponent")),
        }
    }

    #[inline(never)]
    pub fn apply(&mut self, name: &str, args: &[Id]) -> Value {
        let graph = &mut self.graph;
        Value::Real(match name {
            "sqr" => graph.op(Op::Powi(2), args),
            "recip" => {
                let one = graph.integer(1);
                graph.op(Op::Div, &[one, args[0]])
            }
            "powi" => match graph.as_number(args[1]).and_then(|exponent| exponent.to_i32()) {
                Some(exponent) => graph.op(Op::Powi(exponent), &args[..1]),
                None => graph.op(Op::PowiBy, args),
            },
            "clamp" => graph.clamp(args[0], args[1], args[2]),
            "sin_cos" => {
                return Value::Tuple(
                    [Builtin::Sin, Builtin::Cos].map(|part| Value::Real(graph.op(Op::Apply(part), args))).into(),
                );
            }
            name => graph.op(Op::Apply(Builtin::named(name).expect("it has an arity")), args),
        })
    }

    #[inline(never)]
    fn integer_method(&mut self, receiver: &Value, call: &ExprMethodCall) -> Result<Value> {
        let args = call.args.iter().map(|arg| self.integer_expression(arg)).collect::<Result<Vec<_>>>()?;
        let known: Option<Vec<_>> = [receiver].into_iter().chain(&args).map(Value::known).collect();
        let (method, name) = (&call.method, call.method.to_string());
        let known = known.and_then(|known| match (&*name, &known[..]) {
            ("abs", [a]) => a.checked_abs(),
            ("min", [a, b]) => Some(*a.min(b)),
            ("max", [a, b]) => Some(*a.max(b)),
            ("pow", [a, b]) => a.checked_pow((*b).try_into().ok()?),
            ("is_multiple_of", [a, b]) => Some((a.checked_rem(*b)? == 0).into()),
            _ => None,
        });
        let ty = if name.starts_with("is_") { Type::Bool } else { Type::Integer };
        Ok(match (known, receiver) {
            (Some(known), _) if ty == Type::Bool => Plain::bool(known == 1, method.span()),
            (Some(known), Value::Plain(receiver)) => {
                let typed = Plain::integer_like(known, &[receiver], method.span()).tokens;
                self.prelude.alias(typed, &Plain::integer(known, method.span()))
            }
            _ => {
                let mut as_integer = |value: &Value, site: &Expr| match value {
                    Value::Plain(plain) if !self.annotated => Ok(plain.tokens.clone()),
                    _ => self.as_rust(value, site),
                };
                let receiver = as_integer(receiver, &call.receiver)?;
                let args =
                    args.iter().zip(&call.args).map(|(arg, site)| as_integer(arg, site)).collect::<Result<Vec<_>>>()?;
                self.prelude.temporary(quote!(#receiver.#method(#(#args),*)), method.span(), ty, false)
            }
        }
        .into())
    }

    /// Arrays and ranges stand for their iterators too.
    #[inline(never)]
    fn array_method(&mut self, mut elements: Vec<Value>, call: &ExprMethodCall) -> Result<Value> {
        let (name, span) = (call.method.to_string(), call.method.span());
        let pair = |(a, b): (Value, Value)| Value::Tuple(vec![a, b]);
        match (&*name, call.args.first()) {
            ("len", _) => return Ok(Plain::usize(elements.len(), span).into()),
            ("sum" | "product", _) => {
                let (op, neutral) = if name == "sum" { (syn::parse_quote!(+), 0) } else { (syn::parse_quote!(*), 1) };
                let mut elements = elements.into_iter();
                let first = elements.next().unwrap_or_else(|| Value::Real(self.graph.integer(neutral)));
                return elements
                    .try_fold(first, |total, next| self.operate(&op, [&total, &next], [&call.method, &call.method]));
            }
            ("rev", _) => elements.reverse(),
            ("enumerate", _) => {
                elements = (0..).map(|index| Plain::usize(index, span).into()).zip(elements).map(pair).collect()
            }
            ("zip", Some(other)) => elements = elements.into_iter().zip(self.elements(other)?).map(pair).collect(),
            ("step_by" | "skip" | "take", Some(count)) => {
                let least = usize::from(name == "step_by");
                let count = usize::try_from(self.known_count(count)?)
                    .ok()
                    .filter(|&count| count >= least)
                    .ok_or_else(|| count.error("this count is too small"))?;
                elements = match &*name {
                    "step_by" => elements.into_iter().step_by(count).collect(),
                    "skip" => elements.into_iter().skip(count).collect(),
                    _ => elements.into_iter().take(count).collect(),
                };
            }
            ("zip" | "step_by" | "skip" | "take", None) => return Err(call.method.error("this takes one argument")),
            _ => {}
        }
        bounded(Value::Array(elements, None), call)
    }
}

fn is_array_method(name: &str) -> bool {
    matches!(
        name,
        "iter"
            | "into_iter"
            | "copied"
            | "cloned"
            | "len"
            | "sum"
            | "product"
            | "rev"
            | "enumerate"
            | "zip"
            | "step_by"
            | "skip"
            | "take"
    )
}

#[inline(never)]
fn check_arity(name: &Ident, given: usize, receivers: usize) -> Result<()> {
    let expected = arity(&name.to_string()).unwrap_or(given);
    let (count, plural) = (expected - receivers, if expected - receivers == 1 { "" } else { "s" });
    let remedy = if name == "log" { "; the natural logarithm is `ln`" } else { "" };
    if expected == given {
        Ok(())
    } else {
        Err(name.error(&format!("`{name}` takes {count} argument{plural}{remedy}")))
    }
}
