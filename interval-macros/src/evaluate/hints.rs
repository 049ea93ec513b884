//! Gives each range hint to the inputs that it names.

use super::Evaluator;
use super::value::Value;
use crate::parse::Hint;
use crate::prelude::{Atom, Place, Projection, Root, Source};
use interval_optimizer::Kind;
use syn::Result;

impl Evaluator<'_> {
    pub fn apply_hints(&mut self, hints: &[Hint]) -> Result<()> {
        for Hint { place, range } in hints {
            let value = if self.is_place(*place) { self.in_place(*place)? } else { Value::Never };
            let inputs = self.inputs_in(&value);
            if inputs.is_empty() {
                return Err(self.tree[*place]
                    .site
                    .error("the formula has no such variable; check the name of this hint"));
            }
            inputs.into_iter().for_each(|input| self.builder.prelude.inputs[input].operand.hint = Some(*range));
        }
        Ok(())
    }

    /// The inputs that a variable holds: itself, or its fields and elements.
    fn inputs_in(&self, value: &Value) -> Vec<usize> {
        match value {
            Value::Real(id) => {
                Vec::from_iter(if let Kind::Input(input) = self.builder.graph[*id].kind { Some(input) } else { None })
            }
            Value::Opaque(whole) => {
                let inputs = self.builder.prelude.inputs.iter().enumerate();
                let is_part =
                    |source: &Source| matches!(source, Source::Rust { origin, .. } if lies_in(origin, &whole.place));
                inputs.filter(|(_, input)| is_part(&input.source)).map(|(index, _)| index).collect()
            }
            _ => value.parts().unwrap_or_default().iter().flat_map(|part| self.inputs_in(part)).collect(),
        }
    }
}

/// A hint only guides, so an index that is not known may be taken for any.
fn lies_in(part: &Place, whole: &Place) -> bool {
    let selections = |place: &Place| -> Vec<_> {
        place
            .projections
            .iter()
            .filter(|step| matches!(step, Projection::Field(_) | Projection::Index(..)))
            .cloned()
            .collect()
    };
    let agree = |pair: (&Projection, &Projection)| match pair {
        (Projection::Field(a), Projection::Field(b)) => a == b,
        (Projection::Index(Atom::Integer(a, _), _), Projection::Index(Atom::Integer(b, _), _)) => a == b,
        pair => matches!(pair, (Projection::Index(..), Projection::Index(..))),
    };
    let (of_part, of_whole) = (selections(part), selections(whole));
    matches!((&part.root, &whole.root), (Root::Outer(a), Root::Outer(b)) if a.id == b.id)
        && of_part.len() >= of_whole.len()
        && of_part.iter().zip(&of_whole).all(agree)
}
