//! Calls of other annotated functions. Their bodies are out of sight, so a call is one node.

use super::Site;
use super::arithmetic::is_integer_type;
use super::lower::Lowering;
use super::value::{Plain, Type, Value};
use interval_core::plan::Op;
use interval_optimizer::{Call, CallMode, Id, Kind, Node, PerNode};
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Expr, ExprCall, Result};

impl Lowering {
    #[inline(never)]
    pub fn annotated_call(&mut self, call: &ExprCall) -> Result<Value> {
        let mut function = &*call.func;
        while let Expr::Group(group) = function {
            function = &group.expr;
        }
        let is_variable = |path: &syn::Path| path.get_ident().is_some_and(|name| self.variable(name).is_some());
        let path = match function {
            Expr::Path(syn::ExprPath { qself: None, path, .. }) if !is_variable(path) => path,
            _ => return Err(function.error("only a function with `#[enclose]` can be called, by its name")),
        };
        let (args, owner) = (self.each(&call.args)?, path.segments[0].ident.to_string());
        if is_integer_type(&owner) {
            let args =
                args.iter().zip(&call.args).map(|(arg, site)| self.as_rust(arg, site)).collect::<Result<Vec<_>>>()?;
            return Ok(self.prelude.temporary(quote!(#path(#(#args),*)), path.span(), Type::Integer, false).into());
        }
        if owner == "f64" {
            return Err(path.error(super::calls::UNSUPPORTED_METHOD));
        }
        if path.get_ident().is_some_and(|name| Some(name) == self.own_name.as_ref()) {
            return Err(path.error("recursion is not supported; use `for` over a literal range"));
        }

        let mut reals = Vec::new();
        for (arg, site) in args.iter().zip(&call.args) {
            self.flatten_argument(arg, site, &mut reals)?;
        }
        let name = path.to_token_stream().to_string().replace(' ', "");
        let callee = self
            .callees
            .iter()
            .position(|known| known.to_token_stream().to_string().replace(' ', "") == name)
            .unwrap_or_else(|| {
                self.callees.push(path.clone());
                self.callees.len() - 1
            });
        let kind = Kind::Call(Call { callee, name: name.into(), output: 0, mode: CallMode::AsWritten, site: None });
        Ok(Value::Real(self.graph.add(Node { kind, args: reals })))
    }

    /// Integers and truth values travel as numbers too; the callee knows which is which.
    fn flatten_argument(&mut self, value: &Value, site: &dyn Site, reals: &mut Vec<Id>) -> Result<()> {
        let is_conditional = self.reached != self.graph.integer(1);
        match value {
            Value::Tuple(parts) | Value::Array(parts, _) => {
                return parts.iter().try_for_each(|part| self.flatten_argument(part, site, reals));
            }
            Value::Plain(plain) if plain.ty == Type::Unknown && plain.real.is_some() => {
                reals.push(self.real(value, site)?)
            }
            Value::Plain(plain) if plain.ty == Type::Integer && is_conditional => reals.push(self.if_reached(plain)),
            Value::Whole(id) if is_conditional => {
                let zero = self.if_reached(&Plain::integer(0, Span::call_site()));
                reals.push(self.graph.op(Op::Add, &[*id, zero]));
            }
            _ => reals.push(self.widened(value, site).and_then(|real| self.real(&real, site))?),
        }
        Ok(())
    }

    /// An input that is set only if control may get here. A plan evaluates both sides of an `if`, and
    /// a callee could panic on an integer that the `if` keeps from it.
    fn if_reached(&mut self, integer: &Plain) -> Id {
        let value = integer.known.map_or_else(|| integer.tokens.clone(), |known| quote!(#known));
        let key = format!("{} if {}", integer.key, self.reached);
        let guarded = Plain { key, ..self.prelude.alias(value, integer) };
        self.graph.input(self.prelude.load(&guarded, "Integer", true))
    }

    /// A call stands for its first result until it is taken apart. This gives another of them, also
    /// through any `if` that chooses between calls.
    pub fn result_of_call(&mut self, first: Id, output: usize) -> Option<Id> {
        let mut pending = vec![first];
        let mut parts: PerNode<Option<Id>> = PerNode::filled(None, self.graph.len());
        while let Some(&id) = pending.last() {
            let mut node = self.graph[id].clone();
            match &mut node.kind {
                Kind::Call(call) => call.output = output,
                Kind::Op(Op::Select) => {
                    if let Some(&branch) = node.args[1..].iter().find(|&&branch| parts[branch].is_none()) {
                        pending.push(branch);
                        continue;
                    }
                    node.args = vec![node.args[0], parts[node.args[1]]?, parts[node.args[2]]?];
                }
                _ => return None,
            }
            parts[id] = Some(self.graph.add(node));
            pending.pop();
        }
        parts[first]
    }
}
