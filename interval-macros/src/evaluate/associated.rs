//! Finds the value of an associated constant.

use super::Evaluator;
use super::classes::Class;
use super::value::Value;
use crate::items::ConstantId;
use crate::parse::{ExprId, ExprKind, Member, Owner, TypeKind};
use crate::site::Site;
use syn::Result;

impl<'tree> Evaluator<'tree> {
    /// `Type::NAME`, or a function as a value.
    pub fn member_value(&mut self, id: ExprId, member: &Member) -> Result<Value> {
        let (name, kind) = (&member.name, member.owner.map(|owner| &self.tree[owner].kind));
        if let Some(TypeKind::Vector(vector)) = kind
            && let Some(constant) = self.constant_of_vector(*vector, name)
        {
            return Ok(constant);
        }
        let (is_generic, is_in_default) = (matches!(kind, Some(TypeKind::Generic(_))), self.is_self_of_default(member));
        let constants = self.constants_meant(member, is_generic || is_in_default);
        let values = constants.iter().map(|&id| self.constant(id)).collect::<Result<Option<Vec<_>>>>()?;
        match values.as_deref() {
            Some([first, rest @ ..]) if rest.iter().all(|other| other.equals(first)) => {
                for &id in constants.iter().filter(|_| is_generic) {
                    self.assume_no_other_instance(self.owner_of_constant(id), None, Site::of(name));
                }
                Ok(first.clone())
            }
            _ if name.to_string().starts_with(char::is_lowercase) => Ok(self.callable(id)),
            // Generated code would spell it `Type::NAME`, which an inherent constant can hide.
            _ if is_in_default || (is_generic && self.frames.len() > 1) => Err(Site::of(name).error(
                "the macro cannot see which constant this is; put its `impl` in the `mod` with `#[enclose]`, or pass the value in",
            )),
            _ => self.value(member.in_rust),
        }
    }

    fn owner_of_constant(&self, id: ConstantId) -> &'tree Owner {
        self.tree.constants[&id].owner.as_ref().expect("an associated constant has an owner")
    }

    /// Whether it is `Self::NAME` in a trait's own code, which knows nothing of the type but its traits.
    fn is_self_of_default(&self, member: &Member) -> bool {
        let frame = self.frame();
        let is_in_trait =
            frame.is_default_constant || frame.function.is_some_and(|id| self.tree.items[id].default_of.is_some());
        let ExprKind::Outer(written) = &self.tree[member.in_rust].kind else { return false };
        is_in_trait && written.path.qself.is_none() && written.path.path.segments[0].ident == "Self"
    }

    /// The constants in sight of which it is sure to be one. `is_bounded` says that the type is known only by its traits.
    fn constants_meant(&self, member: &Member, is_bounded: bool) -> Vec<ConstantId> {
        let Some(ty) = member.owner else { return Vec::new() };
        let (class, items) = (self.class_of_type(ty), &self.tree.items);
        let own_impl = self.frame().function.and_then(|id| items[id].owner);
        let is_meant = |id: &ConstantId| {
            let (Some(of_impl), true) = (items[*id].owner, items[*id].name == member.name) else { return false };
            let owner = self.owner_of_constant(*id);
            // An inherent constant out of sight may hide a trait's, unless the path or a bound asks for the trait's.
            let is_of_its_kind = match &member.trait_name {
                Some(name) => owner.trait_name.as_ref() == Some(name),
                None => owner.trait_name.is_some() == is_bounded,
            };
            let is_for_this_type = match (&class, &self.tree[ty].kind) {
                _ if own_impl == Some(of_impl) && self.is_self_of_default(member) => true,
                (Class::Real, TypeKind::Float(Some(_))) | (_, TypeKind::Integer(_)) => {
                    !self.are_other_primitives(owner.self_type, ty)
                }
                (Class::Real, _) => self.may_have_width_of(owner.self_type),
                (&Class::Item(item), _) => items.is_for_all_arguments(of_impl, item),
                // Such a class holds many types, and the `impl` that is meant may be out of sight.
                (Class::Integer | Class::Array | Class::Tuple | Class::Optional | Class::Other, _) => false,
                _ => true,
            };
            self.class_of_declared(owner.self_type) == class && is_of_its_kind && is_for_this_type
        };
        self.tree.constants.keys().copied().filter(is_meant).collect()
    }
}
