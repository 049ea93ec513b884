//! Finds what a method or an associated item of an annotated function is, by its receiver or its type.

use super::Evaluator;
use super::builder::Sited;
use super::classes::Class;
use super::dispatch::Among;
use super::frames::Instance;
use super::value::{Exact, Form, Pending, Value};
use crate::known::KnownFunction;
use crate::parse::{Assumption, ExprId, ExprKind, Member, MethodCall, TypeKind, no_enclosure};
use crate::site::Site;
use crate::tokens::spelling;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::rc::Rc;
use syn::Result;

/// The methods of `Option` and `Result` that take `&self`.
const OF_BORROWED_OPTIONS: [&str; 5] = ["is_some", "is_none", "is_ok", "is_err", "as_ref"];

impl Evaluator<'_> {
    /// `(a..b).contains(&x)`.
    pub fn contains(&mut self, call: &MethodCall) -> Option<Result<Value>> {
        let is_of_range = call.name == "contains" && matches!(self.tree[call.receiver].kind, ExprKind::Range { .. });
        let &[member] = call.args.as_slice() else { return None };
        is_of_range.then(|| {
            refuse_namesake(&call.name, |ty| ty.contains("Range"))?;
            let ranges = ["Range", "RangeInclusive", "RangeFrom", "RangeTo", "RangeToInclusive"];
            for range in ranges.map(|range| Ident::new(range, proc_macro2::Span::call_site())) {
                self.assume_no_rival_of_standard(&call.name, &|float| quote!(::core::ops::#range<#float>));
            }
            self.operand(member)
                .and_then(|member| self.is_in_range(&member, call.receiver))
                .map(|holds| Value::Truth(Exact::Node(holds)))
        })
    }

    /// The receiver is the first argument.
    #[inline(never)]
    pub fn method_in_function(&mut self, call: &MethodCall, args: &[Sited]) -> Result<Value> {
        let (receiver, site) = (&args[0], Site::of(&call.name));
        let is_of_numbers = call.alias.or(KnownFunction::of_floats(&call.name.to_string())).is_some()
            && !self.is_structured(&receiver.value);
        let lent = self.last_lent.clone();
        self.note_items_of_closure(call);
        if call.name == "to_vec" || call.name == "cloned" {
            self.check_clone_is_copy(receiver)?;
        }
        let found = match &receiver.value {
            Value::Failed | Value::Never => Some(receiver.value.clone()),
            Value::Pending(_) => return Err(receiver.site.error(super::value::NEEDS_TYPE)),
            Value::Either(either) if !is_of_numbers => Some(self.on_either(either, site, &mut |this, value| {
                this.last_lent = lent.clone();
                this.method_in_function(call, &[&[receiver.with(value)], &args[1..]].concat())
            })?),
            value if self.is_optional(value, call) => {
                let found = self.optional_method(call, args)?;
                if found.is_some() {
                    refuse_namesake(&call.name, |ty| ty.contains("Option<") || ty.contains("Result<"))?;
                    // A trait comes first where the receiver is not yet what the standard method takes.
                    let takes_reference = OF_BORROWED_OPTIONS.iter().any(|name| call.name == name);
                    let borrow = (!takes_reference).then(|| quote!(&));
                    if takes_reference || self.definition().is_some_and(|own| own.has_references) {
                        self.assume_no_rival_of_standard(
                            &call.name,
                            &|float| quote!(#borrow ::core::option::Option<#float>),
                        );
                        self.assume_no_rival_of_standard(
                            &call.name,
                            &|float| quote!(#borrow ::core::result::Result<#float, ()>),
                        );
                    }
                }
                found
            }
            Value::Composite(vector) if matches!(vector.form, Form::Vector(_)) => self.vector_method(call, args)?,
            Value::Array(array) if !array.is_iterator => self.array_method(call, args)?,
            Value::Array(_) | Value::Sequence(_) => self.iterator_method(call, args)?,
            Value::Truth(_) => self.truth_method(call, args)?,
            Value::Opaque(_) | Value::Returned(_) if !is_of_numbers => self.method_of_unknown(call, args)?,
            Value::Opaque(_) if args[1..].iter().any(|arg| self.is_structured(&arg.value)) => {
                self.method_of_unknown(call, args)?
            }
            _ => None,
        };
        if found.is_some() {
            self.check_not_hidden(call, args)?;
        }
        let found = match found {
            None if is_of_numbers => self.method_of_number(call, args)?,
            None => self.seen_method(call, args)?,
            found => found,
        };
        found.map_or_else(|| self.method_of_any(call, args), Ok)
    }

    /// A Rust value that its method shows to be a table or a vector.
    fn method_of_unknown(&mut self, call: &MethodCall, args: &[Sited]) -> Result<Option<Value>> {
        let (receiver, name) = (&args[0], call.name.to_string());
        let (Value::Opaque(opaque), Class::Unknown | Class::Array) = (&receiver.value, self.class_of(&receiver.value))
        else {
            return Ok(None);
        };
        if let Some(vector) = args[1..].iter().find_map(|arg| super::vectors::type_of(&arg.value)) {
            let receiver = receiver.with(&self.as_vector(receiver, vector)?);
            return self.vector_method(call, &[&[receiver], &args[1..]].concat());
        }
        if name == "iter" || name == "into_iter" {
            return self.iterator_method(call, args);
        }
        let needs_elements = ["map", "first", "last", "get", "windows", "chunks_exact", "to_vec"].contains(&&*name)
            && !self.has_replica();
        match needs_elements.then(|| self.guessed_table(opaque)).transpose()?.flatten() {
            Some(elements) => self.array_method(
                call,
                &[&[receiver.with(&super::value::Array::new(elements).into())], &args[1..]].concat(),
            ),
            None => Ok(None),
        }
    }

    fn method_of_number(&mut self, call: &MethodCall, args: &[Sited]) -> Result<Option<Value>> {
        let known = call.alias.or(KnownFunction::of_floats(&call.name.to_string())).expect("the caller checked");
        let args = args.iter().map(|arg| self.dereferenced(arg)).collect::<Result<Vec<_>>>()?;
        let (receiver, has_real) = (&args[0].value, args.iter().any(|arg| self.class_of(&arg.value) == Class::Real));
        let is_of_integers_too =
            matches!(known, KnownFunction::RemEuclid | KnownFunction::DivEuclid | KnownFunction::Midpoint);
        let is_integer = matches!(receiver, Value::Integer(_)) && !known.is_shared_with_integers();
        let is_own = call.alias.is_none() && (!known.is_in_std() || self.is_member_of_bounds(&call.name));
        if is_integer
            || (is_of_integers_too && !has_real)
            || is_own
            || matches!(self.class_of(receiver), Class::Named(_) | Class::Other)
        {
            if let Some(seen) = self.seen_method(call, &args)? {
                return self.unless_inherent_differs(seen, known, call, &args).map(Some);
            }
            let is_here = self.tree.items.module_of(self.frame().scope) == self.tree.items.here;
            if is_integer || (is_of_integers_too && !has_real) || (is_own && !(known.can_be_tried() && is_here)) {
                return Ok(None);
            }
            self.used.assumptions.extend(is_own.then(|| Assumption::Extension(call.name.clone())));
        } else if call.alias.is_none() && !self.assume_methods_of_floats() {
            self.assume_no_rival_of_floats(call);
        }
        super::calls::check_arity(known, &call.name, args.len(), 1)?;
        if known.is_shared_with_integers() && !args.iter().any(|arg| matches!(arg.value, Value::Failed)) {
            return self.builder.shared_method(known, &call.name, &args).map(Some);
        }
        self.known_call(known, &call.name, &args).map(Some)
    }

    /// In a generic function that also names a float, the receiver may be either.
    fn unless_inherent_differs(
        &mut self,
        seen: Value,
        known: KnownFunction,
        call: &MethodCall,
        args: &[Sited],
    ) -> Result<Value> {
        let may_be_inherent = known.is_in_std()
            && self.class_of(&args[0].value) == Class::Real
            && self.definition().is_some_and(|own| own.mentions_float);
        if may_be_inherent && !self.known_call(known, &call.name, args)?.equals(&seen) {
            let name = &call.name;
            return Err(Site::of(name).error(format!("this may be the trait's `{name}` or the float's own, which differ; write `T::{name}(x)` or `f64::{name}(x)`")));
        }
        Ok(seen)
    }

    /// On a `&f64`, a trait's method that takes `&self` comes before the float's own. That of num-traits means the same.
    fn assume_no_rival_of_floats(&mut self, call: &MethodCall) {
        let may_be_reference = self.definition().is_some_and(|own| own.has_references)
            && !matches!(self.tree[call.receiver].kind, ExprKind::Binary(_) | ExprKind::Real(..));
        let is_of_num_traits = || {
            ["abs", "signum", "rem_euclid", "div_euclid"].iter().any(|name| call.name == name)
                && !crate::surroundings::is_implemented_for(&call.name, |ty| {
                    ty.starts_with('&') && (ty.contains("f32") || ty.contains("f64"))
                })
        };
        if may_be_reference && !is_of_num_traits() {
            let (method, scope) = (&call.name, self.frame().scope);
            for width in self.widths.iter().map(|width| Ident::new(width.name(), proc_macro2::Span::call_site())) {
                self.used.assumptions.push(Assumption::no_rival(quote!(&::core::primitive::#width), method, scope));
            }
        }
    }

    /// No trait has the method for this type of the standard library, with any float so far in it.
    fn assume_no_rival_of_standard(&mut self, method: &Ident, receiver: &dyn Fn(TokenStream) -> TokenStream) {
        let scope = self.frame().scope;
        for width in self.widths.iter().map(|width| Ident::new(width.name(), proc_macro2::Span::call_site())) {
            self.used.assumptions.push(Assumption::no_rival(
                receiver(quote!(::core::primitive::#width)),
                method,
                scope,
            ));
        }
    }

    /// What is left: `clone`, `into`, and what Rust can compute exactly.
    fn method_of_any(&mut self, call: &MethodCall, args: &[Sited]) -> Result<Value> {
        let (receiver, name, class) = (&args[0], &call.name, self.class_of(&args[0].value));
        let is_exact = matches!(receiver.value, Value::Integer(_) | Value::Text(_))
            || (matches!(receiver.value, Value::Opaque(_)) && class != Class::Real);
        let is_derived =
            |id: crate::items::TypeItemId| self.tree.items[id].derives("Clone") || self.tree.items[id].derives("Copy");
        match (&*name.to_string(), &class) {
            ("clone" | "to_owned", &Class::Item(id)) if is_derived(id) => return self.cloned(receiver),
            ("clone" | "to_owned", Class::Item(_) | Class::Named(_)) => {}
            ("clone" | "to_owned", _) if !is_exact || class != Class::Unknown => return self.cloned(receiver),
            ("into", _) if !(is_exact && self.has_replica()) || self.class_of(&receiver.value) != Class::Unknown => {
                return self.conversion(call.receiver, receiver);
            }
            (_, Class::Real) => {
                if let Some(value) = self.generic_method(name, receiver)? {
                    return Ok(value);
                }
            }
            _ => {}
        }
        let in_rust = |arg: &Sited| match &arg.value {
            Value::Composite(composite) => composite.in_rust.clone().map(|opaque| arg.with(&opaque.into())),
            other => (!other
                .any_leaf(&|leaf| matches!(leaf, Value::Real(_) | Value::Returned(_) | Value::Callable(_))))
            .then(|| arg.clone()),
        };
        let can_run = is_exact || matches!(receiver.value, Value::Composite(_));
        match args.iter().map(in_rust).collect::<Option<Vec<_>>>().filter(|_| can_run) {
            Some(_) if args.iter().any(|arg| matches!(arg.value, Value::Failed)) => Ok(Value::Failed),
            Some(args) => {
                super::borrows::check_none_borrowed(&args[1..])?;
                let references = self.references_in_call(call, &args);
                let result = self.builder.integer_method(name, call.turbofish.as_ref(), &args, &references)?;
                self.confirm_unchanged(call.receiver, &result);
                self.confirm_no_cells(&args, Site::of(name));
                Ok(result)
            }
            None => Ok(self.failed(self.unknown_method(name, &receiver.value))),
        }
    }

    fn cloned(&mut self, original: &Sited) -> Result<Value> {
        self.check_clone_is_copy(original).map(|()| original.value.clone())
    }

    /// A parameter's bound tells what it becomes. Anything else waits for a declared type.
    fn conversion(&mut self, receiver: ExprId, value: &Sited) -> Result<Value> {
        let declared = if let ExprKind::Variable(binding, _) = self.tree[receiver].kind {
            self.variable(binding).and_then(|variable| variable.declared)
        } else {
            None
        };
        let target = match declared.map(|ty| &self.tree[ty].kind) {
            Some(TypeKind::Into(_)) => return Ok(value.value.clone()),
            Some(TypeKind::Generic(name)) => self.target_of_bound(name),
            _ => None,
        };
        match target {
            Some(target) => self.converted(value, target),
            None => Ok(Value::Pending(Rc::new(Pending::Into(value.value.clone())))),
        }
    }

    fn unknown_method(&self, name: &Ident, receiver: &Value) -> syn::Error {
        let remedy = match self.class_of(receiver) {
            Class::Real => return no_enclosure(name),
            Class::Array | Class::Other => "the macro does not know it on arrays and iterators; write a `for` loop",
            Class::Optional => "the macro does not know it on `Option` and `Result`; write a `match`",
            Class::Vector(_) => "the macro does not know it on vectors; write it out in components",
            Class::Integer => "an integer's method cannot take a real; cast the integer with `as f64`",
            Class::Truth | Class::Tuple => "the macro cannot see its body; write out what it does",
            Class::Item(_) | Class::Named(_) | Class::Unknown => {
                "the macro cannot see its body; put `#[enclose]` on an `impl` or a `mod` that holds both methods and the types that they use"
            }
        };
        Site::of(name).error(format!("`{name}` has no enclosure: {remedy}"))
    }

    /// `Type::name(args)`.
    pub fn call_member(&mut self, member: &Member, args: &[Sited]) -> Result<Value> {
        let (name, site) = (spelling(&member.name), Site::of(&member.name));
        let class = member.owner.map_or_else(
            || args.first().map_or(Class::Unknown, |first| self.class_of(&first.value)),
            |owner| self.class_of_type(owner),
        );
        let is_generic = member.owner.is_some_and(|owner| matches!(self.tree[owner].kind, TypeKind::Generic(_)));
        let among = member.trait_name.as_deref().map_or(Among::All, Among::Trait);
        if let Some(&TypeKind::Float(width)) = member.owner.map(|owner| &self.tree[owner].kind) {
            self.widths.extend(width);
        }
        let mut candidates =
            if class == Class::Unknown { Vec::new() } else { self.candidates(&name, &class, among, args) };
        if let Some(owner) = member.owner {
            candidates.retain(|&id| !self.are_other_primitives(self.owner(id).self_type, owner));
        }
        if is_generic || member.trait_name.is_some() {
            candidates.retain(|&id| self.owner(id).trait_name.is_some());
            candidates.retain(|_| class != Class::Real || !is_generic || self.is_member_of_bounds(&member.name));
        } else if !(name == "from" && args.len() == 1 && self.class_of(&args[0].value) == class) {
            candidates = self.by_precedence(&member.name, &class, candidates)?;
        }
        for &id in candidates.iter().filter(|_| is_generic) {
            let mut types = self.tree.functions[&id].parameters.iter().map(|(_, ty)| self.class_of_declared(*ty));
            // An argument shows the type if the trait declares it with `Self`.
            let declared =
                self.owner(id).trait_name.as_deref().and_then(|own| self.tree.items.takes_self(own, &member.name));
            let takes_self = declared.unwrap_or(
                !matches!(class, Class::Tuple | Class::Array | Class::Optional)
                    || self.tree.functions[&id].has_receiver,
            );
            if !(takes_self && types.any(|of_parameter| of_parameter == class)) {
                self.assume_no_other_instance(self.owner(id), Some(id), site);
            }
        }
        let unseen = || {
            site.error(format!("the macro cannot see the body of `{name}`; put `#[enclose]` on an `impl` or a `mod` that holds both functions"))
        };
        match (member.owner, &*name, args) {
            _ if args.iter().any(|arg| matches!(arg.value, Value::Failed)) => Ok(Value::Failed),
            _ if !candidates.is_empty() => self.inline_any(
                &candidates,
                Instance { turbofish: &member.turbofish, owner: Some(&class), written: &[] },
                args,
                site,
            ),
            (None, "default", []) => Ok(Value::Pending(Rc::new(Pending::Default))),
            (Some(owner), "default", []) if !matches!(class, Class::Named(_)) => self.default_of(owner, site),
            (Some(_), ..) if is_generic && class == Class::Real => self.function_of_generic(member, args),
            (Some(owner), "zero" | "one", []) if is_generic && class == Class::Integer => {
                self.unit_of_generic_integer(owner, &member.name)
            }
            (Some(owner), "from", [source]) if !matches!(class, Class::Named(_)) => self.converted(source, owner),
            (Some(owner), ..) => {
                if class == Class::Real
                    && let Some(known) = KnownFunction::of_floats(&name).filter(|known| known.is_in_std())
                {
                    self.known_call(known, &member.name, args)
                } else if let TypeKind::Vector(vector) = self.tree[owner].kind {
                    self.function_of_vector(vector, &member.name, args)
                } else {
                    Err(unseen())
                }
            }
            (None, ..) => Err(unseen()),
        }
    }
}

/// A trait's method that takes `self` comes before a standard one that takes `&self`.
fn refuse_namesake(name: &Ident, is_type: fn(&str) -> bool) -> Result<()> {
    if crate::surroundings::is_implemented_for(name, is_type) {
        return Err(Site::of(name)
            .error(format!("a trait of this crate may hide the standard `{name}` here; rename its method")));
    }
    Ok(())
}
