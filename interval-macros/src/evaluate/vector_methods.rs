//! The methods of the vectors of glam and nalgebra.

use super::Evaluator;
use super::builder::{Geometry, Sited};
use super::value::{Array, Value};
use super::vectors::{may_be_simd, type_of};
use crate::items::Spelled;
use crate::known::{KnownFunction, Library, VectorType, Width};
use crate::parse::{Assumption, MethodCall, library_path, vector_path};
use crate::site::Site;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::Id;
use proc_macro2::Ident;
use quote::{format_ident, quote};
use syn::Result;

/// glam's methods that apply the float's own to each component.
const COMPONENTWISE: &str = "abs min max clamp signum copysign floor ceil round trunc fract recip exp exp2 ln log2 sqrt sin cos \
    powf mul_add rem_euclid div_euclid";

/// Bounds the error of glam's `acos` in `f32`: a polynomial that is off by 2.2e-8, whose coefficients are
/// rounded (8e-8 in all), and which may be subtracted from a π that is off by 8.8e-8.
const ERROR_OF_ANGLES: f64 = 2.5e-7;

/// nalgebra's names for what glam has too, and whether points have each.
const OF_NALGEBRA: [(&str, &str, bool); 21] = [
    ("dot", "dot", false),
    ("cross", "cross", false),
    ("perp", "perp_dot", false),
    ("norm", "length", false),
    ("magnitude", "length", false),
    ("norm_squared", "length_squared", false),
    ("magnitude_squared", "length_squared", false),
    ("metric_distance", "distance", false),
    ("normalize", "normalize", false),
    ("abs", "abs", false),
    ("min", "min_element", false),
    ("max", "max_element", false),
    ("sum", "element_sum", false),
    ("product", "element_product", false),
    ("push", "extend", false),
    ("component_mul", "mul", false),
    ("scale", "mul", false),
    ("inf", "min", true),
    ("sup", "max", true),
    ("lerp", "lerp", true),
    ("map", "map", true),
];

impl Evaluator<'_> {
    pub fn geometry(&mut self) -> Geometry<'_> {
        Geometry(&mut self.builder.graph)
    }

    /// `None` for a method that the macro does not know. The receiver is the first argument.
    pub fn vector_method(&mut self, call: &MethodCall, args: &[Sited]) -> Result<Option<Value>> {
        let vector = type_of(&args[0].value).expect("the receiver is a vector");
        if vector.library == Library::Nalgebra && call.name == "iter" {
            return self.iterator_method(call, args);
        }
        let value = self.named_vector_method(&call.name, args)?;
        if value.is_some()
            && let Some(ty) = vector_path(vector, &[])
        {
            // glam takes `self` and nalgebra `&self`, so a trait that takes the other may come first.
            let receiver = if vector.library == Library::Glam { quote!(&#ty) } else { ty };
            self.used.assumptions.push(Assumption::NoRival {
                generics: None,
                receiver,
                method: call.name.clone(),
                scope: self.frame().scope,
            });
        }
        Ok(value)
    }

    pub fn named_vector_method(&mut self, name: &Ident, args: &[Sited]) -> Result<Option<Value>> {
        let (vector, text) = (type_of(&args[0].value).expect("the receiver is a vector"), name.to_string());
        if args.iter().any(|arg| matches!(arg.value, Value::Failed)) {
            return Ok(Some(Value::Failed));
        }
        if let Some(value) = self.swizzle(vector, name, args)? {
            return Ok(Some(value));
        }
        if vector.library == Library::Nalgebra {
            let own = OF_NALGEBRA.iter().find(|(own, _, of_points)| *own == text && (*of_points || !vector.is_point()));
            return match own {
                Some((_, as_in_glam, _)) => self.method_as_in_glam(vector, as_in_glam, args, Site::of(name)),
                None if vector.is_point() => Ok(None),
                None => self.method_of_nalgebra(vector, &text, args),
            };
        }
        let value = self.method_as_in_glam(vector, &text, args, Site::of(name))?.filter(|_| text != "mul");
        // An old version may lack it. Its `fract` rounded down, until `fract_gl` came to do that.
        let method = if text == "fract" { format_ident!("fract_gl", span = name.span()) } else { name.clone() };
        let owner = vector_path(vector, &[]).filter(|_| value.is_some() && text != "map");
        self.used.assumptions.extend(owner.map(|owner| Assumption::Inherent { owner, method }));
        Ok(value)
    }

    fn swizzle(&mut self, vector: VectorType, name: &Ident, args: &[Sited]) -> Result<Option<Value>> {
        let axes: Option<Vec<_>> = name.to_string().chars().map(|letter| vector.axis(letter)).collect();
        let is_known = |axes: &Vec<usize>| match vector.library {
            Library::Glam => (2..=4).contains(&axes.len()),
            Library::Nalgebra => (2..=3).contains(&axes.len()) && !axes.contains(&3),
        };
        let Some(axes) = axes.filter(|axes| is_known(axes) && args.len() == 1) else { return Ok(None) };
        if let (Library::Glam, Some(glam), Some(ty)) =
            (vector.library, library_path(Library::Glam, &[]), vector_path(vector, &[]))
        {
            let (swizzles, imports) =
                (format_ident!("Vec{}Swizzles", vector.dimension), self.tree.items.imitation(self.frame().scope));
            // With glam's trait in scope, another that has the method makes the path ambiguous.
            let written = Spelled {
                imports: quote!(#imports #[allow(unused_imports)] use #glam::#swizzles as _;),
                path: quote!(<#ty>::#name),
            };
            self.used
                .assumptions
                .push(Assumption::SameFunction { written, expected: quote!(<#ty as #glam::#swizzles>::#name) });
        }
        let own = self.components(&args[0], vector)?;
        Ok(Some(self.vector(vector, axes.into_iter().map(|axis| own[axis]).collect())))
    }

    fn method_of_nalgebra(&mut self, vector: VectorType, name: &str, args: &[Sited]) -> Result<Option<Value>> {
        let operands = args.iter().map(|arg| self.components(arg, vector)).collect::<Result<Vec<_>>>()?;
        let components = match (name, &operands[..]) {
            ("component_div" | "unscale", [a, b]) => self.geometry().each(Op::Div, a, b),
            ("add_scalar", [a, b]) => self.geometry().each(Op::Add, a, b),
            ("amax", [a]) => {
                let sizes = self.geometry().apply(Builtin::Abs, a);
                return Ok(Some(Value::Real(self.geometry().reduce(Op::Apply(Builtin::Max), &sizes))));
            }
            ("clone_owned" | "into_owned", [a]) => a.clone(),
            _ => return Ok(None),
        };
        Ok(Some(self.vector(vector, components)))
    }

    fn method_as_in_glam(
        &mut self,
        vector: VectorType,
        name: &str,
        args: &[Sited],
        site: Site,
    ) -> Result<Option<Value>> {
        let own = self.components(&args[0], vector)?;
        if args.len() == 1
            && let Some(cast) = name.strip_prefix("as_").and_then(VectorType::made_by)
        {
            return Ok(Some(self.vector(cast, own)));
        }
        match (name, &args[1..]) {
            ("map", [function]) => {
                let mapped = own.iter().map(|&part| {
                    Ok(function.with(&self.call_value(&function.value, &[function.with(&Value::Real(part))], site)?))
                });
                let mapped = mapped.collect::<Result<Vec<_>>>()?;
                return self.new_vector(vector, &mapped, site).map(Some);
            }
            ("to_array", []) => return Ok(Some(Array::new(own.into_iter().map(Value::Real).collect()).into())),
            ("try_normalize" | "normalize_or_zero", []) | ("normalize_or", [_]) => {
                return self.normalized_or(vector, name, &own, args).map(Some);
            }
            _ if args[1..].iter().any(|arg| self.is_structured(&arg.value) && type_of(&arg.value).is_none()) => {
                return Ok(None);
            }
            _ => {}
        }
        let operands = args.iter().map(|arg| self.components(arg, vector)).collect::<Result<Vec<_>>>()?;
        if let Some(known) = KnownFunction::of_floats(name)
            .filter(|known| known.arity() == args.len() && COMPONENTWISE.split_whitespace().any(|own| own == name))
        {
            let component = |index: usize| {
                let args: Vec<_> =
                    operands.iter().map(|operand| Sited { value: Value::Real(operand[index]), site }).collect();
                // glam does not refuse reversed limits.
                let known = if known == KnownFunction::Clamp {
                    return Ok(self.geometry().clamp(operands[0][index], operands[1][index], operands[2][index]));
                } else if name == "round" && may_be_simd(vector) {
                    // Before glam 0.33, SSE2 and NEON round ties to even.
                    return Ok(self.builder.either_rounding(operands[0][index]));
                } else {
                    known
                };
                self.builder.known_function(known, &args).and_then(|value| self.builder.real(&value, site))
            };
            let components = (0..vector.dimension).map(component).collect::<Result<_>>()?;
            return Ok(Some(self.vector(vector, components)));
        }
        if let Some(mut real) = self.geometry().real_method(name, &operands) {
            if name.starts_with("angle_") && vector.width != Some(Width::F64) {
                let error =
                    self.builder.constant(interval_core::Interval::new(-ERROR_OF_ANGLES, ERROR_OF_ANGLES), true);
                real = self.builder.graph.op(Op::Add, &[real, error]);
            }
            return Ok(Some(Value::Real(real)));
        }
        let components =
            self.geometry().vector_method(name, &operands).filter(|components| (2..=4).contains(&components.len()));
        Ok(components.map(|components| self.vector(vector, components)))
    }

    /// glam gives up where the reciprocal of the length is not finite, so for a short vector either may come out.
    fn normalized_or(&mut self, vector: VectorType, name: &str, own: &[Id], args: &[Sited]) -> Result<Value> {
        let (site, length) = (args[0].site, self.geometry().length(own));
        let least = if vector.width == Some(Width::F64) { f64::MIN_POSITIVE } else { f32::MIN_POSITIVE.into() };
        let least = self.builder.named_constant(interval_core::Interval::new(0.0, least.sqrt()));
        let is_long = self.builder.graph.op(Op::Less, &[least, length]);
        let unit = self.geometry().normalized(own);
        let unit = self.vector(vector, unit);
        if name == "try_normalize" {
            return self.some_if(is_long, site, &mut |_| Ok(unit.clone()));
        }
        let fallback = args.get(1).cloned().unwrap_or(Sited { value: Value::Real(self.builder.no), site });
        let fallback = self.as_vector(&fallback, vector)?;
        self.builder.joined(is_long, &unit, &fallback, site)
    }
}
