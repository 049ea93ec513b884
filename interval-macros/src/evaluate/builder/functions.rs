//! The functions that formulas know, and the methods of integers.

use super::Builder;
use super::arithmetic::Sited;
use crate::evaluate::value::{Exact, Integer, MadeOf, Untyped, Value};
use crate::known::KnownFunction;
use crate::parse::Borrow;
use crate::prelude::{Argument, Atom, Computation, IntegerType, Projection};
use crate::site::Site;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::Id;
use proc_macro2::Ident;
use syn::{AngleBracketedGenericArguments, Result};

/// `None` if the result may depend on the type, or Rust would panic.
fn fold(name: &Ident, args: &[i128]) -> Option<i128> {
    match (&*name.to_string(), args) {
        ("abs", [a]) => a.checked_abs(),
        ("signum", [a]) => Some(a.signum()),
        ("min", [a, b]) => Some(*a.min(b)),
        ("max", [a, b]) => Some(*a.max(b)),
        ("clamp", [a, least, greatest]) if least <= greatest => Some(*a.clamp(least, greatest)),
        ("pow", [a, b]) => a.checked_pow((*b).try_into().ok()?),
        ("is_multiple_of", [a, b]) => Some((a.checked_rem(*b)? == 0).into()),
        _ => None,
    }
}

fn fold_in(ty: IntegerType, name: &Ident, args: &[i128]) -> Option<i128> {
    fold(name, args).filter(|&value| super::overflow::fits(value, args, ty))
}

impl Builder {
    pub fn known_function(&mut self, known: KnownFunction, args: &[Sited]) -> Result<Value> {
        let mut nodes = Vec::new();
        for (position, arg) in args.iter().enumerate() {
            let is_exponent = known == KnownFunction::Powi && position == 1;
            nodes.push(if is_exponent { self.exponent(arg)? } else { self.real(&arg.value, arg.site)? });
        }
        if known == KnownFunction::SinCos {
            let both = [Builtin::Sin, Builtin::Cos].map(|part| Value::Real(self.graph.op(Op::Apply(part), &nodes)));
            return Ok(Value::tuple(both.into()));
        }
        Ok(match known {
            KnownFunction::IsNan | KnownFunction::IsFinite | KnownFunction::IsInfinite => {
                self.classified(known, nodes[0], f64::MAX, args[0].site)
            }
            KnownFunction::IsSignNegative | KnownFunction::IsSignPositive => {
                // The sign of zero may be either.
                let sign = self.graph.op(Op::Apply(Builtin::Signum), &nodes);
                let order = if known == KnownFunction::IsSignNegative { [sign, self.no] } else { [self.no, sign] };
                Value::Truth(Exact::Node(self.graph.op(Op::Less, &order)))
            }
            _ => Value::Real(self.apply(known, &nodes)),
        })
    }

    fn apply(&mut self, known: KnownFunction, args: &[Id]) -> Id {
        let graph = &mut self.graph;
        match known {
            KnownFunction::Builtin(function) => graph.op(Op::Apply(function), args),
            KnownFunction::Sqr => graph.op(Op::Powi(2), args),
            KnownFunction::Recip => {
                let one = graph.integer(1);
                graph.op(Op::Div, &[one, args[0]])
            }
            KnownFunction::Clamp => graph.clamp(args[0], args[1], args[2]),
            KnownFunction::Powi => match graph.as_number(args[1]).and_then(|exponent| exponent.to_i32()) {
                Some(exponent) => graph.op(Op::Powi(exponent), &args[..1]),
                None => graph.op(Op::PowiBy, args),
            },
            KnownFunction::From => args[0],
            KnownFunction::Midpoint => super::Geometry(graph).midpoint(&args[..1], &args[1..])[0],
            KnownFunction::Remainder => {
                self.on_reals(&syn::BinOp::Rem(Default::default()), args[0], args[1]).expect("reals have it")
            }
            KnownFunction::RemEuclid => self.rem_euclid(args[0], args[1]),
            KnownFunction::DivEuclid => self.div_euclid(args[0], args[1]),
            _ => unreachable!("it does not give one real"),
        }
    }

    /// A method that both reals and integers have, with the receiver first.
    pub fn shared_method(&mut self, known: KnownFunction, name: &Ident, args: &[Sited]) -> Result<Value> {
        let (mut readings, mut are_integers) = (Vec::new(), true);
        for Sited { value, site } in args {
            let reading = match (value, self.untyped(value)) {
                (Value::Integer(integer), _) => self.beside_operands(integer, *site),
                (_, Some(untyped)) => {
                    are_integers &= untyped.joins_integers();
                    untyped
                }
                _ => return self.known_function(known, args),
            };
            readings.push(reading);
        }
        let integers: Vec<_> = readings.iter().map(|reading| reading.integer.clone()).collect();
        let integer = self.shared_method_of_integers(known, name, &integers, args[0].site);
        let is_typed = |side: &Sited| matches!(side.value, Value::Integer(_));
        if are_integers && args.iter().any(is_typed) {
            return Ok(Value::Integer(integer));
        }
        let reals: Option<Vec<_>> = readings.iter().map(|reading| reading.real).collect();
        let is_signum = known == KnownFunction::Builtin(Builtin::Signum);
        let mut result =
            Untyped { real: reals.map(|reals| self.apply(known, &reals)), integer, ..(*readings[0]).clone() };
        for other in &readings[1..] {
            result.made_of = result.made_of_with(other);
            result.refusal = result.refusal.or_else(|| other.refusal.clone());
            result.readings_differ |= other.readings_differ;
        }
        let is_likely_real = !matches!(result.made_of, MadeOf::Numerals);
        Ok(Untyped { readings_differ: result.readings_differ || is_signum, is_likely_real, ..result }.into())
    }

    fn shared_method_of_integers(
        &mut self,
        known: KnownFunction,
        name: &Ident,
        args: &[Integer],
        site: Site,
    ) -> Integer {
        let ty = args.iter().fold(IntegerType::Unstated, |ty, arg| ty.or(arg.ty));
        let numbers: Option<Vec<_>> = args.iter().map(|arg| arg.value.known()).collect();
        if let Some(value) = numbers.and_then(|numbers| fold_in(ty, name, &numbers)) {
            return Integer::known(value, ty);
        }
        if let Some(atoms) = args.iter().map(|arg| Integer { ty, ..arg.clone() }.atom()).collect::<Option<Vec<_>>>() {
            let args = atoms[1..].iter().cloned().map(Argument::Atom).collect();
            let method = Computation::Method { receiver: atoms[0].clone(), name: name.clone(), turbofish: None, args };
            return Integer { value: self.prelude.define(method, name.span()).into(), ty };
        }
        let mut nodes: Vec<_> = args.iter().map(|arg| self.integer_node(arg, site)).collect();
        // Unlike that of `f64`, an integer's `signum` is zero at zero.
        let known = if known == KnownFunction::Builtin(Builtin::Signum) {
            nodes.extend([self.graph.integer(-1), self.graph.integer(1)]);
            KnownFunction::Clamp
        } else {
            known
        };
        let exact = self.apply(known, &nodes);
        Integer { value: Exact::Node(if name == "abs" { self.wrapped(exact, ty) } else { exact }), ty }
    }

    /// Any other method of an integer or a constant, with the receiver first. `references` tells for each argument how
    /// many have been erased from it, and whether it may have had more.
    pub fn integer_method(
        &mut self,
        name: &Ident,
        turbofish: Option<&AngleBracketedGenericArguments>,
        args: &[Sited],
        references: &[(usize, bool)],
    ) -> Result<Value> {
        let integers: Option<Vec<_>> = args.iter().map(|arg| self.integer(&arg.value)).collect();
        let numbers: Option<Vec<_>> = integers.iter().flatten().map(|integer| integer.value.known()).collect();
        if let Some((numbers, integers)) = numbers.zip(integers)
            && let Some(value) = fold_in(integers[0].ty, name, &numbers)
        {
            return Ok(result_of_integer_method(name, Exact::Known(value), integers[0].ty));
        }
        let mut passed = vec![Argument::Atom(self.integer_atom(&args[0])?)];
        for arg in &args[1..] {
            passed.push(self.integer_argument(arg)?);
        }
        for (argument, &(count, _)) in passed.iter_mut().zip(references) {
            for _ in 0..count {
                *argument = self.reference_to(argument.clone(), Site::of(name));
            }
        }
        let (Argument::Atom(receiver), args) = (passed.remove(0), passed) else { unreachable!("it stays an atom") };
        if references.iter().skip(1).any(|&(_, is_open)| is_open) {
            let unless_open = |(arg, &(_, is_open)): (&Argument, &(usize, bool))| (!is_open).then(|| arg.clone());
            let (receiver, args) = (receiver.clone(), args.iter().zip(&references[1..]).map(unless_open).collect());
            let call = Computation::OpenCall { receiver, name: name.clone(), turbofish: turbofish.cloned(), args };
            self.prelude.define(call, name.span());
        }
        let method = Computation::Method { receiver, name: name.clone(), turbofish: turbofish.cloned(), args };
        Ok(result_of_integer_method(name, self.prelude.define(method, name.span()).into(), IntegerType::Unstated))
    }

    fn reference_to(&mut self, argument: Argument, site: Site) -> Argument {
        let place = match argument {
            Argument::Atom(Atom::Place(place)) => place,
            other => self.prelude.define(Computation::Frozen(other), site.span()).into(),
        };
        Argument::Atom(Atom::Place(place.then(Projection::Borrow(Borrow::Shared))))
    }

    pub fn integer_argument(&mut self, arg: &Sited) -> Result<Argument> {
        let Some(parts) = arg.value.parts() else { return self.integer_atom(arg).map(Argument::Atom) };
        let part = |part: &Value| self.integer_argument(&Sited { value: part.clone(), site: arg.site });
        let parts = parts.iter().map(part).collect::<Result<_>>()?;
        Ok(if matches!(arg.value, Value::Tuple(_)) { Argument::Tuple(parts) } else { Argument::Array(parts) })
    }
}

/// The name tells which kind of value to ask for. Rust confirms it where the value is read.
pub fn result_of_integer_method(name: &Ident, value: Exact, ty: IntegerType) -> Value {
    if name.to_string().starts_with("is_") { Value::Truth(value) } else { Value::Integer(Integer { value, ty }) }
}
