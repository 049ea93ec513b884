//! `match`: whether a value fits a pattern, as a condition of the formula.

use super::Evaluator;
use super::builder::Sited;
use super::patterns::Scrutinee;
use super::value::{Exact, Form, Value};
use crate::items::{Entry, Spelled};
use crate::parse::{Arm, Constructor, ExprId, ExprKind, Pattern, PatternKind, TypeKind, Variant};
use crate::prelude::{Computation, Selector};
use crate::site::Site;
use interval_optimizer::Id;
use quote::quote;
use syn::{BinOp, Member, Result};

const MAX_ALTERNATIVES: usize = 64;

/// The first `a | b` in a pattern that declares a name.
fn first_choice(pattern: &mut Pattern) -> Option<&mut Pattern> {
    if matches!(pattern.kind, PatternKind::Or(_)) {
        return (!pattern.bindings().is_empty()).then_some(pattern);
    }
    match &mut pattern.kind {
        PatternKind::Sequence { before, after, .. } => {
            before.iter_mut().chain(after.iter_mut().flatten()).find_map(first_choice)
        }
        PatternKind::Struct(fields) | PatternKind::Variant { fields: Some(fields), .. } => {
            fields.iter_mut().find_map(|(_, field)| first_choice(field))
        }
        PatternKind::Target(target) => first_choice(target),
        PatternKind::Both(both) => both.iter_mut().find_map(first_choice),
        _ => None,
    }
}

/// Rust tries a guard for each way in which the pattern fits, from left to right. So each way gets an arm.
fn split(arm: &Arm) -> Result<Vec<Arm>> {
    let (mut pending, mut arms) = (vec![arm.pattern.clone()], Vec::new());
    while let Some(mut pattern) = pending.pop() {
        match first_choice(&mut pattern).filter(|_| arm.guard.is_some()).map(|choice| choice.kind.clone()) {
            Some(PatternKind::Or(alternatives)) => pending.extend(alternatives.into_iter().rev().map(|alternative| {
                let mut chosen = pattern.clone();
                *first_choice(&mut chosen).expect("the original has one") = alternative;
                chosen
            })),
            _ => arms.push(Arm { pattern, ..*arm }),
        }
        if arms.len() > MAX_ALTERNATIVES {
            return Err(arm
                .pattern
                .site
                .error("this has too many alternatives for a guard; match its parts one by one"));
        }
    }
    Ok(arms)
}

fn has_alternatives(pattern: &Pattern) -> bool {
    matches!(pattern.kind, PatternKind::Or(_)) || pattern.parts().into_iter().any(has_alternatives)
}

impl Evaluator<'_> {
    pub fn choice(&mut self, scrutinee: ExprId, arms: &[Arm]) -> Result<Value> {
        let borrows = arms.iter().any(|arm| arm.pattern.borrows());
        let scrutinee = self.scrutinee(scrutinee, borrows)?;
        let arms = arms.iter().map(split).collect::<Result<Vec<_>>>()?;
        self.arms(&scrutinee, &Vec::from_iter(arms.into_iter().flatten()))
    }

    fn arms(&mut self, scrutinee: &Scrutinee, arms: &[Arm]) -> Result<Value> {
        let Some((arm, rest)) = arms.split_first() else { return Ok(Value::Never) };
        // Rust has checked that some arm fits.
        let mut fits = if rest.is_empty() { self.builder.yes } else { self.test(&arm.pattern, &scrutinee.value)? };
        let site = arm.pattern.site;
        if let Some(guard) = arm.guard {
            let before = self.variables.clone();
            let passes = self.branch(fits, site, &mut |this, holds| {
                if holds {
                    this.with_bindings(&arm.pattern, scrutinee, guard)
                } else {
                    Ok(Value::Truth(Exact::Known(0)))
                }
            })?;
            let is_unchanged = before.0.iter().zip(&self.variables.0).all(|(old, new)| old.value.equals(&new.value));
            if !is_unchanged && has_alternatives(&arm.pattern) {
                return Err(
                    site.error("this guard assigns, and may run once for each `|`; give each alternative its own arm")
                );
            }
            fits = self.builder.condition(&passes, site)?;
        }
        self.deeper(site, |this| {
            this.branch(fits, site, &mut |this, holds| {
                if holds { this.with_bindings(&arm.pattern, scrutinee, arm.body) } else { this.arms(scrutinee, rest) }
            })
        })
    }

    fn with_bindings(&mut self, pattern: &Pattern, scrutinee: &Scrutinee, body: ExprId) -> Result<Value> {
        let scope = self.variables.0.len();
        self.bind(pattern, scrutinee.clone())?;
        let value = self.value(body);
        self.variables.0.truncate(scope);
        value
    }

    pub fn let_else(&mut self, pattern: &Pattern, value: ExprId, otherwise: ExprId) -> Result<()> {
        let scrutinee = self.scrutinee(value, pattern.borrows())?;
        let fits = self.test(pattern, &scrutinee.value)?;
        self.branch(fits, pattern.site, &mut |this, holds| {
            if holds { Ok(Value::unit()) } else { this.value(otherwise) }
        })?;
        if self.has_left() { Ok(()) } else { self.bind(pattern, scrutinee) }
    }

    pub fn test(&mut self, pattern: &Pattern, value: &Value) -> Result<Id> {
        let (site, value) = (pattern.site, &self.target_of(value.clone(), pattern.site)?);
        match (&pattern.kind, value) {
            (PatternKind::Bind { .. } | PatternKind::Wild, _) => Ok(self.builder.yes),
            (PatternKind::Unsupported(error), _) => Err(error.clone()),
            (_, Value::Failed | Value::Never) => self.builder.condition(value, site),
            (_, Value::Unusable(error)) => Err((**error).clone()),
            (_, Value::Either(either)) => {
                let fits = self.on_either(either, site, &mut |this, value| {
                    Ok(Value::Truth(Exact::Node(this.test(pattern, value)?)))
                })?;
                self.builder.condition(&fits, site)
            }
            (PatternKind::Target(inner), _) => self.test(inner, value),
            (PatternKind::Both(both), _) => self.test(&both[1], value),
            (PatternKind::Or(alternatives), _) => alternatives.iter().try_fold(self.builder.no, |any, alternative| {
                let fits = self.test(alternative, value)?;
                Ok(self.builder.or(any, fits))
            }),
            (PatternKind::Equal(constant), _) => self.equals(value, *constant, site),
            (PatternKind::Range(range), _) => self.is_in_range(&Sited { value: value.clone(), site }, *range),
            (PatternKind::Struct(fields), _) => self
                .all_fit(fields.iter().map(|(member, part)| (member, part)), |this, member| this.member(value, member)),
            (PatternKind::Sequence { is_array, before, after }, _) => {
                self.test_parts(value, *is_array, before, after.as_deref(), site)
            }
            (PatternKind::Variant { variant, fields, constant }, _) => {
                if let (Some(constant), Value::Real(_) | Value::Integer(_) | Value::Untyped(_) | Value::Truth(_)) =
                    (constant, value)
                    && self.builder.unseen_call(value).is_none()
                {
                    return self.equals(value, *constant, site);
                }
                let is_variant = self.is_variant(value, variant, fields.is_some(), site)?;
                let fields = fields.iter().flatten().map(|(member, part)| (member, part));
                let rest = if is_variant == self.builder.no {
                    is_variant
                } else {
                    self.all_fit(fields, |this, member| this.payload(value, variant, member, site))?
                };
                Ok(self.builder.and(is_variant, rest))
            }
        }
    }

    fn all_fit<'a, K>(
        &mut self,
        parts: impl Iterator<Item = (K, &'a Pattern)>,
        mut part_at: impl FnMut(&mut Self, K) -> Result<Value>,
    ) -> Result<Id> {
        let mut all = self.builder.yes;
        for (key, pattern) in
            parts.filter(|(_, pattern)| !matches!(pattern.kind, PatternKind::Bind { .. } | PatternKind::Wild))
        {
            let part = part_at(self, key)?;
            let fits = self.test(pattern, &part)?;
            all = self.builder.and(all, fits);
        }
        Ok(all)
    }

    fn test_parts(
        &mut self,
        value: &Value,
        is_array: bool,
        before: &[Pattern],
        after: Option<&[Pattern]>,
        site: Site,
    ) -> Result<Id> {
        let named = before.len() + after.map_or(0, <[Pattern]>::len);
        let length = match value.parts() {
            Some(parts) if parts.len() < named || (parts.len() > named && after.is_none()) => {
                return Ok(self.builder.no);
            }
            Some(parts) => parts.len(),
            None if !is_array && named == before.len() => named,
            None => return Err(site.error("the macro cannot see this length; compare `len()` instead")),
        };
        let parts = before.iter().enumerate().chain((length + before.len() - named..).zip(after.into_iter().flatten()));
        self.all_fit(parts, |this, index| this.part(value, index, is_array, site))
    }

    fn equals(&mut self, value: &Value, constant: ExprId, site: Site) -> Result<Id> {
        let constant = self.operand(constant)?;
        self.compared(BinOp::Eq(syn::Token![==](site.span())), &Sited { value: value.clone(), site }, &constant)
    }

    pub fn compared(&mut self, op: BinOp, left: &Sited, right: &Sited) -> Result<Id> {
        let truth = self.operate(&op, left, right, false)?;
        self.builder.condition(&truth, left.site)
    }

    /// For a pattern, and for `contains`.
    pub fn is_in_range(&mut self, value: &Sited, range: ExprId) -> Result<Id> {
        let ExprKind::Range { start, end, is_inclusive } = self.tree[range].kind else {
            unreachable!("the caller checked")
        };
        let span = value.site.span();
        let below = if is_inclusive { BinOp::Le(syn::Token![<=](span)) } else { BinOp::Lt(syn::Token![<](span)) };
        let mut inside = self.builder.yes;
        for (op, limit) in [(BinOp::Ge(syn::Token![>=](span)), start), (below, end)] {
            let Some(limit) = limit else { continue };
            let limit = self.operand(limit)?;
            let holds = self.compared(op, value, &limit)?;
            inside = self.builder.and(inside, holds);
        }
        Ok(inside)
    }

    pub fn is_variant(&mut self, value: &Value, variant: &Variant, has_fields: bool, site: Site) -> Result<Id> {
        if let (Value::Composite(composite), Variant::Seen(constructor)) = (value, variant)
            && let Form::Enum { cases, .. } = &composite.form
        {
            return Ok(cases
                .iter()
                .find(|case| case.variant == index_of(*constructor))
                .map_or(self.builder.no, |case| case.holds));
        }
        let opaque = self.builder.with_parts_in_rust(value, site.span()).ok_or_else(|| cannot_match(value, site))?;
        let Spelled { imports, path } = self.spelled_variant(variant);
        let pattern = if has_fields || matches!(variant, Variant::Seen(_)) { quote!(#path { .. }) } else { path };
        let test = Computation::Matches(opaque.place.without_final_borrows(), Some(Spelled { imports, path: pattern }));
        let fits = Value::Truth(self.builder.prelude.define(test, site.span()).into());
        self.builder.condition(&fits, site)
    }

    /// A field of a variant. It has no meaning where the value is another variant.
    pub fn payload(&mut self, value: &Value, variant: &Variant, member: &Member, site: Site) -> Result<Value> {
        if let (Value::Composite(composite), Variant::Seen(constructor)) = (value, variant)
            && let Form::Enum { cases, .. } = &composite.form
        {
            let case = cases.iter().position(|case| case.variant == index_of(*constructor));
            let index = if let Constructor::Item { id, variant, .. } = *constructor {
                self.field_index(id, variant, member)
            } else {
                Some(0)
            };
            let part = case.zip(index).and_then(|(case, index)| composite.parts[case].parts()?.get(index).cloned());
            return Ok(part.unwrap_or(Value::Never));
        }
        match value {
            Value::Failed | Value::Never => Ok(value.clone()),
            Value::Either(either) => {
                self.on_either(either, site, &mut |this, value| this.payload(value, variant, member, site))
            }
            _ => {
                let opaque =
                    self.builder.with_parts_in_rust(value, site.span()).ok_or_else(|| cannot_match(value, site))?;
                let part =
                    self.builder.selected(&opaque, Selector::Variant(self.spelled_variant(variant), member.clone()));
                let ty = match (variant, opaque.ty.map(|ty| &self.tree[ty].kind)) {
                    (Variant::Seen(Constructor::Some | Constructor::Ok), Some(TypeKind::Optional(inner))) => {
                        Some(*inner)
                    }
                    (&Variant::Seen(Constructor::Item { id, variant, .. }), Some(TypeKind::Item { fields, .. })) => {
                        self.field_index(id, variant, member).map(|index| fields[variant][index])
                    }
                    _ => None,
                };
                self.typed_reference(part, ty)
            }
        }
    }

    fn spelled_variant(&self, variant: &Variant) -> Spelled {
        Spelled::plain(match *variant {
            Variant::Unseen(ref spelled) => return spelled.clone(),
            Variant::Seen(Constructor::Item { id, variant, .. }) => {
                let (home, name) =
                    (self.tree.items.home(Entry::Type(id)), &self.tree.items[id].variants()[variant].ident);
                quote!(#home::#name)
            }
            Variant::Seen(Constructor::Some) => quote!(::core::option::Option::Some),
            Variant::Seen(Constructor::None) => quote!(::core::option::Option::None),
            Variant::Seen(Constructor::Ok) => quote!(::core::result::Result::Ok),
            Variant::Seen(Constructor::Err | Constructor::Vector(_)) => quote!(::core::result::Result::Err),
        })
    }

    /// Whether two values of an enum without fields are the same variant.
    pub fn same_variant(&mut self, a: &Value, b: &Value, ty: crate::parse::TypeId, site: Site) -> Result<Id> {
        let TypeKind::Item { id, .. } = self.tree[ty].kind else { unreachable!("it is an enum") };
        (0..self.tree.items[id].variants().len()).try_fold(self.builder.no, |any, variant| {
            let variant = Variant::Seen(Constructor::Item { ty, id, variant });
            let (in_a, in_b) = (self.is_variant(a, &variant, true, site)?, self.is_variant(b, &variant, true, site)?);
            let both = self.builder.and(in_a, in_b);
            Ok(self.builder.or(any, both))
        })
    }
}

/// `Some` and `Ok` come first.
pub fn index_of(constructor: Constructor) -> usize {
    match constructor {
        Constructor::Item { variant, .. } => variant,
        Constructor::None | Constructor::Err => 1,
        Constructor::Vector(_) | Constructor::Some | Constructor::Ok => 0,
    }
}

fn cannot_match(value: &Value, site: Site) -> syn::Error {
    site.error(if matches!(value, Value::Returned(_)) {
        "the macro cannot see where this call fails; use `?` or `unwrap`, or put both functions in one `mod` with `#[enclose]`"
    } else {
        "the macro cannot see the declaration of this variant; declare its enum in the `mod` with `#[enclose]`"
    })
}
