//! Casts, and values with a declared type.

use super::Builder;
use super::arithmetic::Sited;
use super::integers::DEPENDS_ON_BOX;
use crate::evaluate::value::{Declared, Exact, Integer, MadeOf, Opaque, Untyped, Value};
use crate::known::Primitive;
use crate::parse::TypeId;
use crate::prelude::{Atom, Computation, Conversion, IntegerType, Premise, Source};
use crate::site::Site;
use interval_core::Interval;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::{Id, Kind, PerNode};
use syn::Result;

const REAL_TO_INTEGER: &str =
    "a real number of the formula cannot become an integer; use `.trunc()`, `.floor()` or `.round()`";
const MAY_WRAP: &str = "this integer depends on a condition of the formula; give it its final type in each branch";
/// The methods that `f64` shares with integers, that round, and that formulas do not know.
const ROUNDING_METHODS: [&str; 3] = ["div_euclid", "rem_euclid", "midpoint"];

impl Builder {
    /// `value as f64`, with nothing rounded.
    pub fn widened(&mut self, Sited { value, site }: &Sited) -> Result<Id> {
        match value {
            Value::Truth(_) => self.condition(value, *site),
            Value::Opaque(opaque) => Ok(self.load(&opaque.place, Conversion::Cast, opaque.span)),
            Value::Integer(integer) => Ok(self.integer_node(integer, *site)),
            Value::Either(either) => {
                let [then, otherwise] = [&either.then, &either.otherwise]
                    .map(|value| self.widened(&Sited { value: value.clone(), site: *site }));
                Ok(self.select(either.condition, then?, otherwise?))
            }
            // Rust confirms that this is an integer, since any other result of an operator has been rounded.
            Value::Untyped(untyped) if untyped.prefers_integer() => Ok(self.integer_node(&untyped.integer, *site)),
            _ => self.real(value, *site),
        }
    }

    /// `value as to`, where `site` is the whole cast.
    pub fn narrowed(&mut self, value: &Value, to: Primitive, site: Site) -> Result<Value> {
        let is_real = matches!(value, Value::Real(_) | Value::Returned(_));
        let source = match value {
            _ if is_real && self.is_in_function() => {
                let real = self.real(value, site)?;
                return Ok(Value::Integer(Integer {
                    value: self.whole_part(real, to),
                    ty: IntegerType::Primitive(to),
                }));
            }
            Value::Truth(Exact::Rust(place)) => Integer { value: (**place).clone().into(), ty: IntegerType::Unstated },
            Value::Truth(truth) => {
                return Ok(Value::Integer(Integer { value: truth.clone(), ty: IntegerType::Primitive(to) }));
            }
            Value::Opaque(opaque) => {
                Integer { value: opaque.place.without_final_borrows().into(), ty: IntegerType::Unstated }
            }
            Value::Text(text) => Integer {
                value: self.prelude.define(Computation::Cast(Atom::Literal((**text).clone()), to), site.span()).into(),
                ty: IntegerType::Unstated,
            },
            _ => self.integer(value).ok_or_else(|| site.error(REAL_TO_INTEGER))?,
        };
        let value = match (&source.value, value) {
            (Exact::Known(known), _) => self.known_in_type(*known, IntegerType::Primitive(to), site),
            (Exact::Node(id), Value::Integer(Integer { ty: IntegerType::Primitive(from), .. })) if from.fits_in(to) => {
                Exact::Node(*id)
            }
            (&Exact::Node(id), Value::Integer(Integer { ty: IntegerType::Primitive(_), .. }))
                if self.always_fits(id, to) =>
            {
                Exact::Node(id)
            }
            (Exact::Node(_), Value::Integer(_)) => return Err(site.error(MAY_WRAP)),
            (Exact::Node(_), _) => return Err(site.error(REAL_TO_INTEGER)),
            (Exact::Rust(place), _) => match self.without_rounding(value, site) {
                Some(real) => {
                    let truncation = Computation::Truncation { value: Atom::Place((**place).clone()), to, real };
                    let result = self.prelude.define(truncation, site.span());
                    self.prelude.definition_mut(result).unrounded = Some(self.saturating_trunc(real, to));
                    result.into()
                }
                None => self.prelude.define(Computation::Cast(Atom::Place((**place).clone()), to), site.span()).into(),
            },
        };
        Ok(Value::Integer(Integer { value, ty: IntegerType::Primitive(to) }))
    }

    /// A node that encloses a value which Rust may have computed in doubles.
    fn without_rounding(&mut self, value: &Value, site: Site) -> Option<Id> {
        match value {
            Value::Untyped(untyped) if untyped.may_have_rounded() => Some(self.on_any_numbers(untyped.real?, site)),
            Value::Integer(Integer { value: Exact::Rust(place), .. }) => {
                let Computation::Method { name, .. } = &self.prelude[place.as_temporary()?].computation else {
                    return None;
                };
                ROUNDING_METHODS.iter().any(|method| name == method).then(|| self.constant(Interval::ENTIRE, false))
            }
            _ => None,
        }
    }

    /// The same node, with its Rust values read so that they may be of any numeric type.
    fn on_any_numbers(&mut self, root: Id, site: Site) -> Id {
        // An operand may be an `f32` here. After an effect, its place may hold another value.
        let has_effects = !self.prelude.effects.is_empty();
        let is_reloaded =
            |conversion| conversion == Conversion::Real || (conversion == Conversion::Operand && !has_effects);
        let mut rebuilt = PerNode::filled(root, self.graph.len());
        for id in self.graph.reachable(&[root]) {
            let node = self.graph[id].with_args(|arg| rebuilt[arg]);
            let source =
                if let Kind::Input(input) = node.kind { Some(&self.prelude.inputs[input].source) } else { None };
            rebuilt[id] = match source {
                Some(Source::Rust { reading, place, .. }) if is_reloaded(reading.conversion) => {
                    self.load(&place.clone(), Conversion::Cast, site.span())
                }
                _ => self.graph.add(node),
            };
        }
        rebuilt[root]
    }

    fn whole_part(&mut self, real: Id, to: Primitive) -> Exact {
        let (numerator, denominator) = self.exact_value(real).map(|exact| exact.parts()).unzip();
        match numerator.zip(denominator).and_then(|(a, b)| i128::try_from(a / b).ok()) {
            Some(known) if to.sure_range().contains(&known) => Exact::Known(known),
            _ => Exact::Node(self.saturating_trunc(real, to)),
        }
    }

    /// What Rust's cast from `f64` does, over the reals.
    fn saturating_trunc(&mut self, real: Id, to: Primitive) -> Id {
        let size = |bits: u32| Interval::from(2).powi(bits as i32 - i32::from(to.is_signed));
        // The width of `usize` is that of the target, which a macro does not know.
        let size = to.bits.map_or(size(16).hull(size(64)), size);
        let least = if to.is_signed { -size } else { Interval::ZERO };
        let [least, greatest] = [least, size - 1].map(|limit| self.constant(limit, true));
        let whole = self.graph.op(Op::Apply(Builtin::Trunc), &[real]);
        let raised = self.graph.op(Op::Apply(Builtin::Max), &[whole, least]);
        self.graph.op(Op::Apply(Builtin::Min), &[raised, greatest])
    }

    /// A value that is declared to be, or replaces, an integer of this type. `None` if it is no integer.
    pub fn as_integer_of(&mut self, value: &Value, ty: IntegerType, site: Site) -> Option<Value> {
        let integer = self.integer(value)?;
        let ty = ty.or(integer.ty);
        self.settle(&integer, ty);
        let value = match integer.atom() {
            Some(atom @ Atom::Place(_)) => self.define_equal(Computation::Typed(atom, ty), &integer, site).into(),
            Some(Atom::Integer(known, _)) if ty != integer.ty => self.known_in_type(known, ty, site),
            None if ty != integer.ty => match integer.value {
                Exact::Node(exact) => Exact::Node(self.wrapped(exact, ty)),
                other => other,
            },
            _ => integer.value,
        };
        Some(Value::Integer(Integer { value, ty }))
    }

    /// A value that is declared to be, or replaces, a real.
    pub fn as_real(&mut self, value: &Value) -> Value {
        match value {
            Value::Untyped(untyped) if untyped.refusal.is_none() => untyped.real.map_or(value.clone(), Value::Real),
            // Plain Rust still gets it as it is.
            Value::Either(_) => self.real(value, Site::whole_macro()).map_or_else(|_| value.clone(), Value::Real),
            Value::Opaque(opaque) => Opaque { declared: Declared::Real, ..(**opaque).clone() }.into(),
            _ => value.clone(),
        }
    }

    /// A value whose declared type is a name, which may be an alias of an integer type or of `f64`.
    pub fn as_named(&mut self, value: &Value, ty: TypeId, site: Site) -> Value {
        let untyped = match value {
            Value::Integer(_) => {
                return self.as_integer_of(value, IntegerType::Named(ty), site).expect("it is an integer");
            }
            Value::Opaque(opaque) => return Opaque { declared: Declared::Named, ..(**opaque).clone() }.into(),
            Value::Untyped(untyped) if !matches!(untyped.made_of, MadeOf::Constants) => untyped,
            _ => return value.clone(),
        };
        self.settle(&untyped.integer, IntegerType::Named(ty));
        let premises = std::collections::BTreeSet::from([Premise::Type(ty)]);
        let whole = match (&untyped.integer.value, untyped.readings_differ) {
            (_, false) => None,
            (Exact::Rust(place), true) => Some(self.load(place, Conversion::Operand, site.span())),
            (_, true) => Some(self.integer_node(&untyped.integer, site)),
        };
        let real = untyped.real.map(|real| whole.map_or(real, |whole| self.if_integers(premises.clone(), whole, real)));
        let integer = Integer { ty: IntegerType::Named(ty), ..untyped.integer.clone() };
        let made_of = MadeOf::Operands { premises, has_typed_integer: true };
        Untyped { real, integer, made_of, ..(**untyped).clone() }.into()
    }

    /// An exponent of `powi`.
    pub fn exponent(&mut self, Sited { value, site }: &Sited) -> Result<Id> {
        let site = if let Value::Opaque(opaque) = value { Site::at(opaque.span) } else { *site };
        let integer =
            self.integer(value).ok_or_else(|| site.error("`powi` takes an integer; use `powf` for a real exponent"))?;
        if integer.value.known().is_some_and(|known| i32::try_from(known).is_err()) {
            return Err(site.error("this exponent does not fit an `i32`; use `powf`"));
        }
        Ok(self.integer_node(&integer, site))
    }

    /// An integer that plain Rust needs.
    pub fn integer_atom(&mut self, Sited { value, site }: &Sited) -> Result<Atom> {
        let message = "an integer cannot depend on a real number here; use `.trunc()`, `.floor()` or `.round()`";
        match value {
            Value::Truth(Exact::Known(truth)) => Ok(Atom::Bool(*truth == 1)),
            Value::Truth(Exact::Rust(place)) => Ok(Atom::Place((**place).clone())),
            Value::Truth(Exact::Node(_)) => Err(site.error(DEPENDS_ON_BOX)),
            Value::Opaque(opaque) => Ok(Atom::Place(opaque.place.clone())),
            Value::Text(text) => Ok(Atom::Literal((**text).clone())),
            _ => {
                self.integer(value).ok_or_else(|| site.error(message))?.atom().ok_or_else(|| site.error(DEPENDS_ON_BOX))
            }
        }
    }
}
