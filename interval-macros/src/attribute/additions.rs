//! Runs the stages on each function that is to get bounds, once the request has all that it needs.

use super::links::distinct;
use super::request::{Goal, Request, unescaped};
use crate::body::Body;
use crate::emit::{self, Annotated, FunctionPlans};
use crate::evaluate::{self, Receiver, Role, Shape, Signature};
use crate::items::{Function, FunctionId, Items, Length, Options, Route, TypeItemKind};
use crate::parse::{self, Root};
use crate::site::Site;
use crate::stack::side_by_side;
use crate::tokens::{leaves, mentions};
use interval_optimizer::{optimize, plan_gradient};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Error, Result};

pub fn all(request: &Request) -> TokenStream {
    let items = match items_of(request) {
        Ok(Some(items)) => items,
        Ok(None) => return TokenStream::new(),
        Err(error) if request.goal == Goal::Function => return emit::error_of_function(request.item.clone(), &error),
        Err(error) => return error.into_compile_error(),
    };
    let is_here = |function: &Function| function.owner.map_or(function.scope, |owner| items[owner].scope) == items.here;
    let marked: Vec<_> = items.function_ids().filter(|&id| items[id].mark.is_some() && is_here(&items[id])).collect();
    if marked.is_empty() && request.goal == Goal::Impl {
        return Site::whole_macro()
            .error("this gives no bounds yet; put `#[enclose]` on each method that is to get them")
            .into_compile_error();
    }
    let of_module = matches!(request.goal, Goal::Module(_)).then(|| of_module(&items));
    let is_member = |id: FunctionId| items[id].owner.is_some() || request.goal == Goal::Method;
    of_module
        .into_iter()
        .chain(marked.into_iter().map(|id| if is_member(id) { of_method(&items, id) } else { of_function(&items, id) }))
        .collect()
}

/// `None` for a module that the compiler leaves out.
fn items_of(request: &Request) -> Result<Option<Items>> {
    let mut items = Items::default();
    items.add_source(request.item.clone(), request.options.clone(), request.key.clone(), None)?;
    for linked in distinct(request) {
        let names = leaves(linked.path.clone()).iter().map(ToString::to_string).collect();
        let route = Route { module: linked.path.clone(), krate: linked.krate.clone(), names };
        items.add_source(unescaped(linked.item.clone()), linked.options.clone(), linked.key.clone(), Some(route))?;
    }
    items.add_default_methods();
    let here = items.descendant(if let Goal::Module(path) = &request.goal { path } else { &[] });
    Ok(here.map(|here| {
        items.here = here;
        items
    }))
}

/// Its mirror, and the twin and accessors of each struct.
fn of_module(items: &Items) -> TokenStream {
    let of_struct = |id| {
        let (ty, parsed) = parse::type_item(items, id);
        let twin = evaluate::shape_of_struct(&parsed, ty).map(|shape| emit::twin(items, &shape));
        twin.into_iter().chain(emit::accessors(&items[id]))
    };
    items
        .type_ids()
        .filter(|&id| items[id].scope == items.here && !matches!(items[id].kind, TypeItemKind::Alias(_)))
        .flat_map(of_struct)
        .chain([emit::mirror(items)])
        .collect()
}

fn of_function(items: &Items, id: FunctionId) -> TokenStream {
    let function = &items[id];
    match annotated(items, id, false, Receiver::Exact) {
        Ok(annotated) => annotated.map(|annotated| annotated.as_function()).unwrap_or_default(),
        Err(error) => emit::error_as_namespace(&function.visibility, &function.signature.ident, &error),
    }
}

/// A twin lacks the methods that need their receiver as a Rust value.
fn of_method(items: &Items, id: FunctionId) -> TokenStream {
    let exact = match annotated(items, id, true, Receiver::Exact) {
        Ok(exact) => exact,
        Err(error) => return refused_method(items, id, &error),
    };
    let of_twin =
        may_have_twin(&items[id]).then(|| annotated(items, id, true, Receiver::Bounds).ok().flatten()).flatten();
    exact.iter().chain(&of_twin).map(|method| method.as_method().unwrap_or_else(Error::into_compile_error)).collect()
}

fn may_have_twin(method: &Function) -> bool {
    method.signature.receiver().is_some() && method.owner.is_some()
}

fn has_twin(signature: &Signature) -> bool {
    matches!(signature.parameters.first().map(|first| &first.role), Some(Role::Real(Shape::Struct(..))))
}

/// The error, with stubs for the type and for its twin.
fn refused_method(items: &Items, id: FunctionId, error: &Error) -> TokenStream {
    let options = items[id].mark.clone().and_then(Result::ok).unwrap_or_default();
    let root = Root { items, id, options: &options, is_member: true };
    let of_twin = may_have_twin(&items[id]).then(|| evaluate::signature_of(&root, Receiver::Bounds));
    let signatures = std::iter::once(evaluate::signature_of(&root, Receiver::Exact))
        .chain(of_twin.filter(|(_, signature)| has_twin(signature)));
    let stubs = signatures.map(|(parsed, signature)| emit::stubs_of_method(&parsed.tree, id, &signature, error));
    std::iter::once(error.to_compile_error()).chain(stubs).collect()
}

/// `None` if the receiver is to be a twin, and there is none.
fn annotated(items: &Items, id: FunctionId, is_member: bool, receiver: Receiver) -> Result<Option<Annotated>> {
    let function = items[id].clone();
    let options = function.mark.clone().expect("it is marked")?;
    if let Some(keyword) = &function.signature.asyncness {
        return Err(
            Site::of(keyword).error("an `async` function cannot be enclosed; move the formula into a plain one")
        );
    }
    let at_name = |errors| Site::of(&function.signature.ident).adopt(errors);
    let has_chosen_lengths = chooses_lengths(items, &function, &options)?;
    let (parsed, signature, evaluated) =
        evaluate::function(&Root { items, id, options: &options, is_member }, receiver).map_err(at_name)?;
    if receiver == Receiver::Bounds && !has_twin(&signature) {
        return Ok(None);
    }
    let body = Body::new(parsed, evaluated).map_err(at_name)?;
    let (formula, reals) = (&body.formula, signature.real_count());
    let (value, gradient) = side_by_side(|| optimize(formula), || plan_gradient(formula, reals))?;
    let plans = FunctionPlans { value, gradient };
    Ok(Some(Annotated { id, function, has_chosen_lengths, signature, body, plans }))
}

/// Whether an option gives a length of this function. One of its own mark that names nothing is a slip.
fn chooses_lengths(items: &Items, function: &Function, options: &Options) -> Result<bool> {
    let mut declared = function.signature.to_token_stream();
    declared.extend(function.owner.map(|owner| items[owner].generics.to_token_stream()));
    let is_declared = |length: &Length| mentions(declared.clone(), &length.name.to_string());
    match options.lengths.iter().find(|length| !length.is_inherited && !is_declared(length)) {
        Some(Length { name, .. }) => Err(Site::of(name).error(format!(
            "`{name}` is no const generic or slice of this function; for the limit of a loop, write `rounds = ..`"
        ))),
        None => Ok(options.lengths.iter().any(is_declared)),
    }
}
