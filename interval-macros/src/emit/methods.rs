//! The methods that `#[enclose]` adds beside a method or an associated function.

use super::parameters::passed_name;
use super::{Annotated, hygienic, library};
use crate::evaluate::{Role, Shape};
use crate::items::FunctionId;
use crate::parse::{Assumption, Tree, TypeKind};
use crate::site::Site;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident};
use syn::Result;

/// Whether the type of a method's `impl` may be the user's own.
pub fn can_get_methods(tree: &Tree, id: FunctionId) -> bool {
    let self_type = tree.functions[&id].owner.as_ref().map(|owner| &tree[owner.self_type].kind);
    matches!(self_type, Some(TypeKind::Item { .. } | TypeKind::Named | TypeKind::Unnameable | TypeKind::Other))
}

impl Annotated {
    /// In an `impl` of its own, unless the method is annotated alone.
    pub fn as_method(&self) -> Result<TokenStream> {
        let (tree, methods) = (&self.body.tree, self.methods_of_member());
        let Some(owner) = self.function.owner.map(|owner| &tree.items[owner]) else { return Ok(methods) };
        if let Some(Role::Real(Shape::Struct(id, _))) =
            self.signature.parameters.first().filter(|_| self.is_of_twin()).map(|first| &first.role)
        {
            let twin = self.shapes().twin(*id);
            return Ok(if tree.items[tree.items[*id].scope].source.0 == 0 {
                hygienic!(#[allow(unused_qualifications)] impl #twin { #methods })
            } else {
                TokenStream::new()
            });
        }
        if !can_get_methods(tree, self.id) {
            return Err(Site::of(&owner.self_type)
                .error("only a type of your own can get more methods; annotate a free function that calls this one"));
        }
        let (ty, (parameters, _, clause)) = (&owner.self_type, owner.generics.split_for_impl());
        Ok(hygienic!(impl #parameters #ty #clause { #methods }))
    }

    fn methods_of_member(&self) -> TokenStream {
        let (library, name, dimensions) = (library(), &self.function.signature.ident, self.dimensions());
        let is_of_trait = self.function.owner.is_some_and(|owner| self.body.tree.items[owner].trait_path.is_some());
        let visibility = if is_of_trait { hygienic!(pub) } else { self.visibility() };
        let (receiver, is_passed) = (
            self.function.signature.receiver().map(|_| hygienic!(&self,)),
            matches!(self.signature.parameters.first().map(|first| &first.role), Some(Role::Receiver)),
        );
        let (passed_receiver, own) = (receiver.clone().filter(|_| is_passed), is_passed.then(|| hygienic!(self,)));
        let (enclose, as_value, specialized) = (
            format_ident!("enclose_{}", name, span = crate::site::ours_at(name.span())),
            format_ident!("{}_fn", name, span = crate::site::ours_at(name.span())),
            format_ident!("__specialized_{}", name, span = crate::site::ours_at(name.span())),
        );
        let ((passed, names), (parameters, unpacking), (results, result)) =
            (self.passed_parameters(), self.all_parameters(), self.reshaping(true));
        let (function, bounds, clause) =
            (self.captured_type(), self.shapes().bounds_type(&self.signature.result), self.floats());
        let (instance, operands, first) = (self.instance(), self.operands(), passed_name(0));
        let (bindings, receiver_binding) = (
            self.passed().into_iter().map(|passed| passed_name(passed.position)),
            is_passed.then(|| hygienic!(let #first = self;)),
        );
        let definition = self.definition(&hygienic! {
            #receiver_binding
            #(let #bindings = #names;)*
            __runtime::of::Specialized::<#dimensions>::new::<__Subject>({ #operands })
        });
        let of_fields = if self.is_of_twin() { " Its first arguments are the fields." } else { "" };
        let docs = [
            format!("Encloses the range of `{name}` over a box, tightly."),
            format!("`{name}` as a value, for the solvers and with its gradient.{of_fields}"),
        ];
        let ([of_enclose, of_value], excuses) = (
            docs,
            hygienic! {
                #[inline]
                #[allow(dead_code, non_snake_case, unused_variables, private_interfaces, unreachable_pub)]
                #[allow(clippy::too_many_arguments, clippy::fn_params_excessive_bools, clippy::type_complexity, clippy::ptr_arg, clippy::pedantic, clippy::nursery)]
            },
        );
        hygienic! {
            #[doc = #of_enclose]
            #excuses
            #visibility fn #enclose(#receiver #(#parameters),*) -> #bounds #clause {
                #unpacking
                let #results = Self::#specialized(#own #(#names),*).enclose(__reals);
                #result
            }

            #[doc = #of_value]
            #excuses
            #visibility fn #as_value(#passed_receiver #(#passed),*) -> #function #clause {
                Self::#specialized(#own #(#names),*).into_function()
            }

            #[doc(hidden)]
            #excuses
            fn #specialized(#passed_receiver #(#passed),*) -> #library::__private::of::Specialized<#dimensions> #clause {
                use #library::__private as __runtime;
                struct __Subject;
                #instance
                #definition
            }
        }
    }

    /// The generics of the `impl` that are taken for floats must be.
    fn floats(&self) -> TokenStream {
        let assumptions =
            self.body.tree.functions[&self.id].context.assumptions.iter().filter(|_| self.function.owner.is_none());
        let unseen = assumptions
            .filter_map(|assumption| if let Assumption::Float(ty) = assumption { Some(ty.path.clone()) } else { None });
        let declared =
            self.signature.floats_of_impl.iter().filter(|_| !self.is_of_twin()).map(ToTokens::to_token_stream);
        let (library, mut floats) = (library(), Vec::from_iter(declared.chain(unseen)));
        floats.sort_by_key(ToString::to_string);
        floats.dedup_by_key(|float| float.to_string());
        hygienic!(where #(#floats: #library::__private::Real,)*)
    }
}
