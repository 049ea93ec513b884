//! The parameters of the generated functions, for one instance of the annotated function's generics.

use super::shapes::{Shapes, Unpacking};
use super::{Annotated, hygienic, kernel, numbered};
use crate::evaluate::{Role, Shape};
use crate::tokens::{is_punct, regrouped};
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::ToTokens;

/// The name under which the prelude finds the parameter at a position.
pub fn passed_name(position: usize) -> Ident {
    kernel::name(&format!("__passed{position}"))
}

/// One that is passed through.
pub struct Passed {
    pub position: usize,
    pub name: Ident,
    pub ty: TokenStream,
}

impl Annotated {
    pub fn shapes(&self) -> Shapes<'_> {
        Shapes(&self.body.tree.items)
    }

    /// Whether its `self` is a twin.
    pub fn is_of_twin(&self) -> bool {
        self.function.signature.receiver().is_some() && matches!(self.signature.parameters[0].role, Role::Real(_))
    }

    /// What each generic that generated code lacks stands for.
    pub fn substitutes(&self) -> Vec<(&Ident, Option<usize>)> {
        let of_impl = self.signature.floats_of_impl.iter().filter(|_| self.is_of_twin()).map(|name| (name, None));
        self.signature.instance.iter().map(|(name, value)| (name, *value)).chain(of_impl).collect()
    }

    /// Items that give those generics their meaning.
    pub fn instance(&self) -> TokenStream {
        let item = |(name, value): (&Ident, Option<usize>)| match (
            value,
            self.function.signature.generics.const_params().find(|own| own.ident == *name),
        ) {
            (Some(value), Some(syn::ConstParam { ty, .. })) => {
                let value = Literal::usize_unsuffixed(value);
                hygienic!(#[allow(dead_code, non_upper_case_globals)] const #name: #ty = #value;)
            }
            _ => hygienic!(#[allow(dead_code, non_camel_case_types)] type #name = ::core::primitive::f64;),
        };
        self.substitutes().into_iter().map(item).collect()
    }

    /// A type of the signature, without the function's own generics and lifetimes.
    pub fn instantiated(&self, ty: TokenStream) -> TokenStream {
        let (tokens, substitutes) = (Vec::from_iter(ty), self.substitutes());
        let token = |(index, token): (usize, &TokenTree)| match token {
            TokenTree::Group(group) => regrouped(group, self.instantiated(group.stream())).into(),
            TokenTree::Ident(name) if index > 0 && is_punct(&tokens[index - 1], '\'') => {
                let is_own = self.function.signature.generics.lifetimes().any(|own| own.lifetime.ident == *name);
                if is_own { Ident::new("_", name.span()) } else { name.clone() }.into_token_stream()
            }
            TokenTree::Ident(name) if name == "Self" && self.is_of_twin() => self.instantiated(
                self.function.owner.map(|owner| &self.body.tree.items[owner].self_type).to_token_stream(),
            ),
            TokenTree::Ident(name) => match substitutes.iter().find(|(own, _)| *own == name) {
                Some((_, Some(value))) => Literal::usize_unsuffixed(*value).into_token_stream(),
                Some((_, None)) => hygienic!(::core::primitive::f64),
                None => name.to_token_stream(),
            },
            other => other.to_token_stream(),
        };
        tokens.iter().enumerate().map(token).collect()
    }

    /// Without `self`.
    pub fn passed(&self) -> Vec<Passed> {
        let parameters = self.signature.parameters.iter().zip(&self.function.signature.inputs).enumerate();
        let passed = parameters.filter_map(|(position, (parameter, input))| {
            let ty = match (&parameter.role, input) {
                (Role::Word(ty), _) => ty.to_token_stream(),
                (Role::Passed, syn::FnArg::Typed(typed)) => self.instantiated(typed.ty.to_token_stream()),
                _ => return None,
            };
            Some(Passed { position, name: parameter.name.clone(), ty })
        });
        passed.collect()
    }

    /// Those as they are declared, and their names.
    pub fn passed_parameters(&self) -> (Vec<TokenStream>, Vec<Ident>) {
        self.passed().into_iter().map(|Passed { name, ty, .. }| (hygienic!(#name: #ty), name)).unzip()
    }

    /// All but `self` as they are declared, and statements that put the reals in the array `__reals`.
    pub fn all_parameters(&self) -> (Vec<TokenStream>, TokenStream) {
        let (mut declared, mut unpacking, passed) = (Vec::new(), Unpacking::default(), self.passed());
        for (position, parameter) in self.signature.parameters.iter().enumerate() {
            let name = &parameter.name;
            match &parameter.role {
                Role::Real(shape) if position == 0 && self.is_of_twin() => {
                    self.shapes().unpack(shape, &hygienic!(self), &mut unpacking)
                }
                Role::Real(shape) => {
                    let ty = self.shapes().parameter_type(shape);
                    declared.push(hygienic!(#name: #ty));
                    self.shapes().unpack(shape, &hygienic!(#name), &mut unpacking);
                }
                _ => declared.extend(
                    passed
                        .iter()
                        .find(|passed| passed.position == position)
                        .map(|Passed { ty, .. }| hygienic!(#name: #ty)),
                ),
            }
        }
        let Unpacking { statements, reals, .. } = unpacking;
        (declared, hygienic!(#statements let __reals = [#(#reals),*];))
    }

    /// A pattern for the runtime's array of results, and the same results in the function's shape.
    pub fn reshaping(&self, has_twins: bool) -> (TokenStream, TokenStream) {
        let (shape, names): (&Shape, _) =
            (&self.signature.result, numbered("__result").take(self.signature.result.count()));
        (hygienic!([#(#names),*]), self.shapes().value(shape, has_twins, &mut numbered("__result")))
    }
}
