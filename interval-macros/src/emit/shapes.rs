//! The types and values of parameters and results, and the twin of a struct of reals.

use super::{hygienic, kernel, library, numbered, own_visibility};
use crate::evaluate::{Shape, twin_name};
use crate::items::{Items, TypeItemId};
use proc_macro2::{Ident, TokenStream};

/// Writes values whose structs are twins.
#[derive(Clone, Copy)]
pub struct Shapes<'a>(pub &'a Items);

/// Takes values apart into their reals.
#[derive(Default)]
pub struct Unpacking {
    pub statements: TokenStream,
    pub reals: Vec<TokenStream>,
    names: usize,
}

impl Unpacking {
    fn new_name(&mut self) -> Ident {
        self.names += 1;
        kernel::name(&format!("__part{}", self.names))
    }
}

impl Shapes<'_> {
    pub fn twin(self, id: TypeItemId) -> TokenStream {
        self.0.declared_in(self.0[id].scope, &twin_name(self.0, id).expect("a struct of reals has a twin"))
    }

    /// The type of a value of this shape whose reals are `scalar`s. A struct becomes `of_twin` of its twin.
    fn ty_with(
        self,
        shape: &Shape,
        scalar: &TokenStream,
        of_twin: &dyn Fn(TokenStream, &Shape) -> TokenStream,
    ) -> TokenStream {
        match shape {
            Shape::Scalar => scalar.clone(),
            Shape::Struct(id, _) => of_twin(self.twin(*id), shape),
            Shape::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.ty_with(part, scalar, of_twin));
                hygienic!((#(#parts,)*))
            }
            Shape::Array(parts) | Shape::Vector(_, parts) => {
                let (element, length) =
                    (self.ty_with(parts.first().unwrap_or(&Shape::Scalar), scalar, of_twin), parts.len());
                hygienic!([#element; #length])
            }
        }
    }

    pub fn bounds_type(self, shape: &Shape) -> TokenStream {
        let library = library();
        self.ty_with(shape, &hygienic!(#library::Interval), &|twin, _| twin)
    }

    pub fn parameter_type(self, shape: &Shape) -> TokenStream {
        let (library, into) = (library(), |ty: TokenStream| hygienic!(impl ::core::convert::Into<#ty>));
        self.ty_with(shape, &into(hygienic!(#library::Interval)), &|twin, _| into(twin))
    }

    /// For a result of something other than intervals, in which a struct is an array.
    pub fn flattened_type(self, shape: &Shape, scalar: &TokenStream) -> TokenStream {
        self.ty_with(shape, scalar, &|_, shape| {
            let count = shape.count();
            hygienic!([#scalar; #count])
        })
    }

    /// `has_twins` is false for a value of a [`flattened_type`](Self::flattened_type).
    pub fn value(self, shape: &Shape, has_twins: bool, scalars: &mut dyn Iterator<Item = TokenStream>) -> TokenStream {
        if let Shape::Struct(id, _) = shape {
            let (twin, reals) = (self.twin(*id), scalars.take(shape.count()));
            return if has_twins { hygienic!(#twin::from_array([#(#reals),*])) } else { hygienic!([#(#reals),*]) };
        }
        let parts: Vec<_> = shape.parts().iter().map(|part| self.value(part, has_twins, scalars)).collect();
        match shape {
            Shape::Scalar => scalars.next().unwrap_or_default(),
            Shape::Tuple(_) => hygienic!((#(#parts,)*)),
            _ => hygienic!([#(#parts),*]),
        }
    }

    /// A value of a [`parameter_type`](Self::parameter_type).
    pub fn unpack(self, shape: &Shape, value: &TokenStream, unpacking: &mut Unpacking) {
        let names: Vec<_> = shape.parts().iter().map(|_| unpacking.new_name()).collect();
        let pattern = match shape {
            Shape::Scalar => return unpacking.reals.push(hygienic!(::core::convert::Into::into(#value))),
            Shape::Struct(id, _) => return self.unpack_twin(*id, shape.count(), value, unpacking),
            Shape::Tuple(_) => hygienic!((#(#names,)*)),
            Shape::Array(_) | Shape::Vector(..) => hygienic!([#(#names),*]),
        };
        unpacking.statements.extend(hygienic!(let #pattern = #value;));
        shape.parts().iter().zip(names).for_each(|(part, name)| self.unpack(part, &hygienic!(#name), unpacking));
    }

    fn unpack_twin(self, id: TypeItemId, count: usize, value: &TokenStream, unpacking: &mut Unpacking) {
        let (name, twin) = (unpacking.new_name(), self.twin(id));
        unpacking.statements.extend(hygienic!(let #name = ::core::convert::Into::<#twin>::into(#value).to_array();));
        unpacking.reals.extend((0..count).map(|index| hygienic!(#name[#index])));
    }

    /// A place that holds floats.
    fn read(self, shape: &Shape, place: &TokenStream, unpacking: &mut Unpacking) {
        let library = library();
        match shape {
            Shape::Scalar => unpacking.reals.push(hygienic!(#library::__private::Real::enclosure(&#place))),
            Shape::Struct(id, _) => self.unpack_twin(*id, shape.count(), &hygienic!(&#place), unpacking),
            _ => {
                for (index, part) in shape.parts().iter().enumerate() {
                    let field = syn::Index::from(index);
                    self.read(
                        part,
                        &if matches!(shape, Shape::Tuple(_)) {
                            hygienic!(#place.#field)
                        } else {
                            hygienic!(#place[#index])
                        },
                        unpacking,
                    );
                }
            }
        }
    }
}

pub fn twin(items: &Items, shape: &Shape) -> TokenStream {
    let Shape::Struct(id, parts) = shape else { return TokenStream::new() };
    let (shapes, item, library, count) = (Shapes(items), &items[*id], library(), shape.count());
    let (name, fields) = (twin_name(items, *id), item.fields(0));
    let (members, mut scalars, mut unpacked) =
        (Vec::from_iter(fields.members()), numbered("__real"), Unpacking::default());
    let values: Vec<_> = parts.iter().map(|part| shapes.value(part, true, &mut scalars)).collect();
    members.iter().zip(parts).for_each(|(member, part)| shapes.unpack(part, &hygienic!(self.#member), &mut unpacked));
    let (Unpacking { statements, reals, .. }, names, conversions) =
        (unpacked, numbered("__real").take(count), conversions(items, *id, parts));
    let (declaration, visibility) = (declaration(items, *id, parts), own_visibility(&item.visibility));
    hygienic! {
        #declaration

        #[allow(dead_code, deprecated, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            impl #name {
                /// From its intervals, in the order of their declaration.
                #visibility const fn from_array([#(#names),*]: [#library::Interval; #count]) -> Self {
                    Self { #(#members: #values),* }
                }

                /// Its intervals, in the order of their declaration: a box for the solvers.
                #visibility fn to_array(&self) -> [#library::Interval; #count] {
                    #statements
                    [#(#reals),*]
                }
            }

            impl ::core::convert::From<&Self> for #name {
                fn from(bounds: &Self) -> Self {
                    *bounds
                }
            }

            #conversions
        };
    }
}

fn declaration(items: &Items, id: TypeItemId, parts: &[Shape]) -> TokenStream {
    let (item, name) = (&items[id], twin_name(items, id));
    let fields = item.fields(0).iter().zip(parts).map(|(field, part)| {
        let (visibility, name, ty) = (own_visibility(&field.vis), field.ident.iter(), Shapes(items).bounds_type(part));
        hygienic!(#[doc = "Bounds on this field."] #visibility #(#name:)* #ty)
    });
    let fields = if matches!(item.fields(0), syn::Fields::Named(_)) {
        hygienic!({ #(#fields),* })
    } else {
        hygienic!((#(#fields),*);)
    };
    let (doc, visibility) =
        (format!("A `{}` with an interval for each real.", item.name), own_visibility(&item.visibility));
    hygienic! {
        #[doc = #doc]
        #[allow(dead_code, non_camel_case_types, non_snake_case, private_interfaces, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #visibility struct #name #fields
    }
}

fn conversions(items: &Items, id: TypeItemId, parts: &[Shape]) -> TokenStream {
    let (item, twin, library, mut read) = (&items[id], twin_name(items, id), library(), Unpacking::default());
    item.fields(0)
        .members()
        .zip(parts)
        .for_each(|(member, part)| Shapes(items).read(part, &hygienic!(exact.#member), &mut read));
    let (name, (parameters, arguments, clause), Unpacking { statements, reals, .. }) =
        (&item.name, item.generics.split_for_impl(), read);
    let (floats, predicates) = (
        item.generics.type_params().map(|parameter| &parameter.ident),
        clause.iter().flat_map(|clause| &clause.predicates),
    );
    let clause = hygienic!(where #(#floats: #library::__private::Real,)* #(#predicates,)*);
    hygienic! {
        impl #parameters ::core::convert::From<&#name #arguments> for #twin #clause {
            fn from(exact: &#name #arguments) -> Self {
                #statements
                Self::from_array([#(#reals),*])
            }
        }

        impl #parameters ::core::convert::From<#name #arguments> for #twin #clause {
            fn from(exact: #name #arguments) -> Self {
                Self::from(&exact)
            }
        }
    }
}
