//! Generic floats. Their methods come from bounds, so rustc must confirm that those are traits the macro knows.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::frames::Argument;
use super::value::{Integer, Value};
use crate::known::{KnownFunction, Mathematical, Primitive, Width};
use crate::parse::{Assumption, Constructor, GenericParameter, Implied, Member, TypeId, TypeKind, no_enclosure};
use crate::site::Site;
use interval_core::Interval;
use proc_macro2::Ident;
use syn::Result;

/// Bounds that give none of the methods of floats.
const WITHOUT_METHODS: &str = "Copy Clone Debug Display Default Sized Send Sync PartialEq PartialOrd From Into Sum Product \
    Add Sub Mul Div Rem Neg AddAssign SubAssign MulAssign DivAssign RemAssign Zero One Num NumCast FromPrimitive ToPrimitive";

pub fn looks_like_float(parameter: &GenericParameter) -> bool {
    let is_of_numbers =
        |bound: &String| ["Float", "Real", "Field", "Num", "Scalar"].iter().any(|word| bound.contains(word));
    parameter.bound_names.iter().any(is_of_numbers)
        || parameter.seen_members.iter().any(|member| KnownFunction::of_floats(member).is_some())
}

/// `None` if no bound can give such methods.
fn trait_of_methods(parameter: &GenericParameter) -> Option<Implied> {
    let known = [
        ("Float", Implied::Float),
        ("RealField", Implied::ComplexField),
        ("ComplexField", Implied::ComplexField),
        ("Real", Implied::Real),
        ("FloatCore", Implied::FloatCore),
    ];
    let has_unknown =
        parameter.bound_names.iter().any(|bound| !WITHOUT_METHODS.split_whitespace().any(|plain| plain == bound));
    known
        .into_iter()
        .find(|(name, _)| parameter.has_bound(name))
        .map(|(_, implied)| implied)
        .or(has_unknown.then_some(Implied::Float))
}

impl<'tree> Evaluator<'tree> {
    fn generic_floats(&self) -> Vec<&'tree GenericParameter> {
        let is_real = |parameter: &&GenericParameter| {
            self.frame().generics.get(&parameter.name.to_string()) == Some(&Argument::Type(Class::Real))
        };
        self.definition().into_iter().flat_map(|definition| &definition.generics).filter(is_real).collect()
    }

    /// Whether a trait in sight gives this method to a generic float of the frame.
    pub fn is_member_of_bounds(&self, name: &Ident) -> bool {
        self.generic_floats().iter().any(|parameter| parameter.seen_members.contains(&name.to_string()))
    }

    pub fn assume_bounds(&mut self, parameter: &GenericParameter, implied: Option<Implied>) {
        self.used.assumptions.push(Assumption::Bounds {
            name: parameter.name.clone(),
            bounds: parameter.plain_bounds.clone(),
            implied,
        });
    }

    /// Any of the frame's generic floats may be the receiver. Gives whether there is one.
    pub fn assume_methods_of_floats(&mut self) -> bool {
        let floats = self.generic_floats();
        for (parameter, implied) in
            floats.iter().filter_map(|&parameter| Some((parameter, trait_of_methods(parameter)?)))
        {
            self.assume_bounds(parameter, Some(implied));
        }
        !floats.is_empty()
    }

    /// The methods of num-traits that `f64` lacks.
    pub fn generic_method(&mut self, name: &Ident, receiver: &Sited) -> Result<Option<Value>> {
        let (site, floats) = (Site::of(name), self.generic_floats());
        let implied = match &*name.to_string() {
            _ if floats.is_empty() => return Ok(None),
            "to_f64" | "to_f32" => Implied::ToPrimitive,
            "is_zero" => Implied::Zero,
            _ => return Ok(None),
        };
        floats.into_iter().for_each(|parameter| self.assume_bounds(parameter, Some(implied)));
        if implied == Implied::ToPrimitive {
            return self.construct(Constructor::Some, std::slice::from_ref(receiver), site).map(Some);
        }
        self.operate(
            &syn::BinOp::Eq(syn::Token![==](site.span())),
            receiver,
            &receiver.with(&Value::Real(self.builder.no)),
            false,
        )
        .map(Some)
    }

    /// `T::zero()` or `T::one()`. Only a variable that is declared as a `T` tells which integer type that is.
    pub fn unit_of_generic_integer(&mut self, owner: TypeId, name: &Ident) -> Result<Value> {
        let refusal = || Site::of(name).error("the macro cannot tell this integer's type; pass a value of that type");
        let tree = self.tree;
        let mut generics = self.definition().into_iter().flat_map(|definition| &definition.generics);
        let is_named = |ty: TypeId, name: &Ident| matches!(&tree[ty].kind, TypeKind::Generic(own) if name == own);
        let parameter = generics.find(|parameter| is_named(owner, &parameter.name)).ok_or_else(refusal)?;
        let ty = self.variables.0[self.frame().first_variable..].iter().find_map(|variable| match &variable.value {
            Value::Integer(integer) if is_named(variable.declared?, &parameter.name) => Some(integer.ty),
            _ => None,
        });
        let (value, implied) = if name == "one" { (1, Implied::One) } else { (0, Implied::Zero) };
        self.assume_bounds(parameter, Some(implied));
        Ok(Value::Integer(Integer::known(value, ty.ok_or_else(refusal)?)))
    }

    /// `T::name(args)`.
    pub fn function_of_generic(&mut self, member: &Member, args: &[Sited]) -> Result<Value> {
        let (site, name) = (Site::of(&member.name), member.name.to_string());
        let is_owner = |parameter: &&GenericParameter| matches!(member.owner.map(|owner| &self.tree[owner].kind), Some(TypeKind::Generic(owner)) if parameter.name == owner);
        let parameter = self.generic_floats().into_iter().find(is_owner).ok_or_else(|| no_enclosure(&member.name))?;
        let is_of_number =
            name.strip_prefix("from_").is_some_and(|ty| Width::named(ty).is_some() || Primitive::named(ty).is_some());
        let is_plain_from = member.trait_name.as_deref().map_or(parameter.has_bound("From"), |name| name == "From");
        let (value, implied) = match (&*name, args) {
            ("from", [number]) if is_plain_from => return self.builder.widened(number).map(Value::Real),
            (_, [number]) if is_of_number || name == "from" => {
                let value = Value::Real(self.builder.widened(number)?);
                (
                    self.construct(Constructor::Some, &[number.with(&value)], site)?,
                    Some(if is_of_number { Implied::FromPrimitive } else { Implied::NumCast }),
                )
            }
            ("zero", []) => (Value::Real(self.builder.no), Some(Implied::Zero)),
            ("one", []) => (Value::Real(self.builder.yes), Some(Implied::One)),
            ("nan", []) => (Value::Real(self.builder.nan()), trait_of_methods(parameter)),
            _ => {
                if args.is_empty()
                    && let Some(limit) = limit_of_floats(&name)
                {
                    (Value::Real(self.builder.named_constant(limit)), trait_of_methods(parameter))
                } else if args.is_empty()
                    && let Some(constant) = Mathematical::named(&name.replace("two_pi", "tau").to_uppercase())
                {
                    let implied =
                        if name.starts_with(char::is_uppercase) { Implied::FloatConst } else { Implied::ComplexField };
                    (Value::Real(self.builder.named_constant(constant.enclosure)), Some(implied))
                } else if let Some(known) = KnownFunction::of_floats(&name).filter(|known| known.is_in_std()) {
                    (self.known_call(known, &member.name, args)?, trait_of_methods(parameter))
                } else {
                    return Err(no_enclosure(&member.name));
                }
            }
        };
        self.assume_bounds(parameter, implied);
        Ok(value)
    }
}

/// It holds the value for `f32` and that for `f64`, since the function may be called with either.
fn limit_of_floats(name: &str) -> Option<Interval> {
    let (single, double) = match name {
        "epsilon" | "default_epsilon" => (f32::EPSILON, f64::EPSILON),
        "infinity" => (f32::INFINITY, f64::INFINITY),
        "neg_infinity" => (f32::NEG_INFINITY, f64::NEG_INFINITY),
        "min_positive_value" => (f32::MIN_POSITIVE, f64::MIN_POSITIVE),
        "max_value" => (f32::MAX, f64::MAX),
        "min_value" => (f32::MIN, f64::MIN),
        _ => return None,
    };
    Some(Interval::from(f64::from(single)).hull(double.into()))
}
