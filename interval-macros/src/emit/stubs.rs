//! Stand-ins for the methods that a refused method would have got, so that using them is no error too.

use super::hygienic;
use super::shapes::Shapes;
use crate::evaluate::{Role, Shape, Signature};
use crate::items::FunctionId;
use crate::parse::Tree;
use proc_macro2::TokenStream;
use quote::format_ident;
use syn::Error;

/// `error` is reported elsewhere too. rustc shows it once, and says no more of a type that holds it.
pub fn stubs_of_method(tree: &Tree, id: FunctionId, signature: &Signature, error: &Error) -> TokenStream {
    let (function, error) = (&tree.items[id], error.clone().into_iter().next().map(Error::into_compile_error));
    let receiver = function.signature.receiver().map(|_| hygienic!(&self,));
    let twin = match signature.parameters.first().map(|first| &first.role) {
        Some(&Role::Real(Shape::Struct(id, _))) if receiver.is_some() => Some(id),
        _ => None,
    };
    let roles = signature.parameters.iter().skip(usize::from(receiver.is_some())).map(|parameter| &parameter.role);
    let anything = |_| hygienic!(_: impl ::core::marker::Sized);
    let (all, passed) =
        (roles.clone().map(anything), roles.filter(|role| !matches!(role, Role::Real(_))).map(anything));
    let (name, passed_receiver) = (&function.signature.ident, receiver.clone().filter(|_| twin.is_none()));
    let (enclose, as_value) = (format_ident!("enclose_{}", name), format_ident!("{}_fn", name));
    let excuse = hygienic!(#[doc(hidden)] #[allow(dead_code, non_snake_case, unreachable_pub)]);
    // The array itself would still have the methods of arrays.
    let result = hygienic!(<[(); #error] as ::core::iter::IntoIterator>::Item);
    let methods = hygienic! {
        #excuse pub fn #enclose(#receiver #(#all),*) -> #result { loop {} }
        #excuse pub fn #as_value(#passed_receiver #(#passed),*) -> #result { loop {} }
    };
    match (function.owner.map(|owner| &tree.items[owner]), twin) {
        (None, _) => methods,
        (_, Some(id)) if tree.items[tree.items[id].scope].source.0 == 0 => {
            let twin = Shapes(&tree.items).twin(id);
            hygienic!(impl #twin { #methods })
        }
        (Some(owner), None) if super::methods::can_get_methods(tree, id) => {
            let (ty, (parameters, _, clause)) = (&owner.self_type, owner.generics.split_for_impl());
            hygienic!(impl #parameters #ty #clause { #methods })
        }
        _ => TokenStream::new(),
    }
}
