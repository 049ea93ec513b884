//! Keeps integers apart from reals, since they divide differently.

use super::Site;
use super::lower::{Lowering, ungrouped};
use super::value::{Plain, Type, Value};
use interval_core::plan::{Builtin, Op};
use interval_optimizer::{Id, Node};
use quote::quote_spanned;
use syn::{Expr, Result};

/// Whether both integers and reals have a method of this name.
pub fn is_shared_method(name: &str) -> bool {
    matches!(name, "abs" | "min" | "max" | "clamp" | "signum")
}

impl Lowering {
    /// A shared method of an integer that depends on a condition.
    pub fn whole_method(&mut self, receiver: Id, name: &syn::Ident, exprs: Vec<&Expr>) -> Result<Value> {
        let (mut args, mut is_whole) = (vec![receiver], true);
        for expr in exprs {
            let value = self.integer_expression(expr)?;
            is_whole &= value.is_integer();
            args.push(self.real(&value, expr)?);
        }
        // Unlike that of `f64`, an integer's `signum` is zero at zero.
        let value = if name == "signum" {
            args.extend([-1, 1].map(|end| self.graph.integer(end)));
            self.apply("clamp", &args)
        } else {
            self.apply(&name.to_string(), &args)
        };
        Ok(match value {
            Value::Real(id) if is_whole => Value::Whole(id),
            other => other,
        })
    }

    /// For a number of `interval!` that turns out to be an integer only after it was computed.
    pub fn without_real_division(&self, id: Id, site: &dyn Site) -> Result<Id> {
        let hides_division = |node: &Node| {
            [Op::Less, Op::LessOrEqual, Op::Equal, Op::Apply(Builtin::Trunc)].into_iter().any(|op| node.is(op))
        };
        let nodes = self.graph.reachable_until(&[id], |id| hides_division(&self.graph[id]));
        if !self.annotated && nodes.into_iter().any(|id| self.graph[id].is(Op::Div)) {
            return Err(site.error(
                "this was divided as a real number; bind each integer with its type first, as in `let n: i32 = m;`",
            ));
        }
        Ok(id)
    }

    /// Beside an integer that depends on a condition, an operand of unknown type is an integer too.
    pub fn beside(&self, value: &Value, other: &Value) -> Value {
        match (value, other) {
            (Value::Plain(plain), Value::Whole(_)) if self.integer_context && plain.ty == Type::Unknown => {
                Plain { ty: Type::Integer, real: None, ..(**plain).clone() }.into()
            }
            _ => value.clone(),
        }
    }

    /// The value of the target of an assignment, if it is a variable that holds an integer.
    pub fn integer_variable(&self, target: &Expr) -> Option<Value> {
        let Expr::Path(path) = ungrouped(target) else { return None };
        Some(self.current_value(self.variable(path.path.get_ident()?)?)).filter(Value::is_integer)
    }

    /// `new` with the type of the integer that it replaces.
    pub fn replacing(&mut self, old: &Value, new: Value, site: &dyn Site) -> Result<Value> {
        Ok(match (old, new) {
            (_, Value::Real(id)) if self.annotated => Value::Whole(id),
            (_, Value::Real(_)) => {
                return Err(site
                    .error("this variable is an integer; declare it `as f64`, or give each operand an integer type"));
            }
            (Value::Plain(old), Value::Plain(new)) => {
                let (old, tokens) = (&old.tokens, &new.tokens);
                let typed = quote_spanned!(proc_macro2::Span::mixed_site()=> [#old, #tokens][1]);
                Plain { ty: Type::Integer, real: None, ..self.prelude.alias(typed, &new) }.into()
            }
            (_, Value::Plain(new)) => Plain { ty: Type::Integer, real: None, ..*new }.into(),
            (_, other) => other,
        })
    }
}
