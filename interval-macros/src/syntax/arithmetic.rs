//! Operators and casts, over the reals or, where Rust's types say so, over the integers.

use super::Site;
use super::lower::{Lowering, NO_F32};
use super::value::{Plain, Type, Value};
use interval_core::plan::{Builtin, Op};
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, ExprBinary, ExprCast, ExprUnary, Result, Token, UnOp};

pub fn is_integer_type(name: &str) -> bool {
    name.strip_prefix(['i', 'u']).is_some_and(|size| matches!(size, "8" | "16" | "32" | "64" | "128" | "size"))
}

/// The operator of a compound assignment.
fn assigning(op: &BinOp) -> Option<BinOp> {
    Some(match op {
        BinOp::AddAssign(op) => BinOp::Add(Token![+](op.spans[0])),
        BinOp::SubAssign(op) => BinOp::Sub(Token![-](op.spans[0])),
        BinOp::MulAssign(op) => BinOp::Mul(Token![*](op.spans[0])),
        BinOp::DivAssign(op) => BinOp::Div(Token![/](op.spans[0])),
        BinOp::RemAssign(op) => BinOp::Rem(Token![%](op.spans[0])),
        BinOp::BitXorAssign(op) => BinOp::BitXor(Token![^](op.spans[0])),
        BinOp::BitAndAssign(op) => BinOp::BitAnd(Token![&](op.spans[0])),
        BinOp::BitOrAssign(op) => BinOp::BitOr(Token![|](op.spans[0])),
        BinOp::ShlAssign(op) => BinOp::Shl(Token![<<](op.spans[0])),
        BinOp::ShrAssign(op) => BinOp::Shr(Token![>>](op.spans[0])),
        _ => return None,
    })
}

fn is_comparison(op: &BinOp) -> bool {
    matches!(op, BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_) | BinOp::Eq(_) | BinOp::Ne(_))
}

fn not_for_reals(op: &BinOp) -> Error {
    op.error(match op {
        BinOp::BitXor(_) => "`^` is not a power in Rust; write `x.powi(2)` or `x.powf(y)`",
        BinOp::Rem(_) => "`%` is not supported on real numbers; write `x - y * (x / y).trunc()`",
        _ => "this operator is for integers; cast its result with `as f64`",
    })
}

/// `None` where the result depends on the integer type, or Rust would panic.
fn fold(op: &BinOp, a: i128, b: i128) -> Option<i128> {
    match op {
        BinOp::Add(_) => a.checked_add(b),
        BinOp::Sub(_) => a.checked_sub(b),
        BinOp::Mul(_) => a.checked_mul(b),
        BinOp::Div(_) => a.checked_div(b),
        BinOp::Rem(_) => a.checked_rem(b),
        BinOp::BitXor(_) => Some(a ^ b),
        BinOp::BitAnd(_) => Some(a & b),
        BinOp::BitOr(_) => Some(a | b),
        BinOp::Shr(_) => a.checked_shr(b.try_into().ok()?),
        BinOp::Lt(_) => Some((a < b).into()),
        BinOp::Le(_) => Some((a <= b).into()),
        BinOp::Gt(_) => Some((a > b).into()),
        BinOp::Ge(_) => Some((a >= b).into()),
        BinOp::Eq(_) => Some((a == b).into()),
        BinOp::Ne(_) => Some((a != b).into()),
        _ => None,
    }
}

impl Lowering {
    /// Walks down the left of a chain in a loop, so that its length costs no stack.
    pub fn binary(&mut self, binary: &ExprBinary) -> Result<Value> {
        if assigning(&binary.op).is_some() {
            return self.compound_assignment(binary);
        }
        let mut chain = vec![binary];
        while let Expr::Binary(left) = &*chain[chain.len() - 1].left {
            chain.push(left);
        }
        let mut value = self.expression(&chain[chain.len() - 1].left);
        for link in chain.into_iter().rev() {
            value = self.link(value?, link);
        }
        value
    }

    fn link(&mut self, left: Value, link: &ExprBinary) -> Result<Value> {
        if matches!(link.op, BinOp::And(_) | BinOp::Or(_)) {
            return self.short_circuit(&left, link);
        }
        // The left operand is read before anything on the right can change it.
        self.read_early(&left);
        let right = self.expression(&link.right)?;
        self.operate(&link.op, [&left, &right], [&link.left, &link.right])
    }

    pub fn read_early(&mut self, value: &Value) {
        if matches!(value, Value::Plain(plain) if plain.ty == Type::Unknown) {
            // Errors come again when it is really used.
            let _ = self.real(value, &"");
        }
    }

    #[inline(never)]
    fn compound_assignment(&mut self, binary: &ExprBinary) -> Result<Value> {
        let op = assigning(&binary.op).expect("the caller checked");
        let (old, outer) = (self.integer_variable(&binary.left), self.integer_context);
        self.integer_context |= old.is_some();
        let (right, left) = (self.expression(&binary.right)?, self.expression(&binary.left)?);
        let mut value = self.operate(&op, [&left, &right], [&binary.left, &binary.right])?;
        self.integer_context = outer;
        if let (Some(old), Value::Real(_)) = (old, &value) {
            value = self.replacing(&old, value, binary)?;
        }
        self.assign(&binary.left, value)
    }

    #[inline(never)]
    fn short_circuit(&mut self, left: &Value, link: &ExprBinary) -> Result<Value> {
        let (condition, is_or) = (self.truth(left, &link.left)?, matches!(link.op, BinOp::Or(_)));
        self.branch(condition, &link.op, &mut |this, holds| {
            let value = if holds == is_or {
                Plain::bool(holds, Span::call_site()).into()
            } else {
                this.expression(&link.right)?
            };
            this.truth(&value, &link.right).map(Value::Truth)
        })
    }

    #[inline(never)]
    pub fn operate(&mut self, op: &BinOp, values: [&Value; 2], sites: [&dyn Site; 2]) -> Result<Value> {
        let [Value::Plain(left), Value::Plain(right)] = values else {
            return self.operate_in_formula(op, values, sites);
        };
        let is_integral = |plain: &Plain| plain.ty != Type::Unknown || plain.real.as_ref().is_some_and(Result::is_err);
        let both = |ty: Type| left.ty == ty && right.ty == ty;
        let is_fraction = |plain: &Plain| matches!(plain.real, Some(Ok(node)) if self.divides(node));
        let are_fractions = both(Type::Literal) && !self.integer_context && (is_fraction(left) || is_fraction(right));
        let integral = is_integral(left) && is_integral(right) && !are_fractions;
        let has_plain_meaning = |plain: &Plain| plain.ty == Type::Bool || (self.integer_context && is_integral(plain));
        // Two constants of an `f64` function compare exactly, whatever their type.
        let are_constants = self.annotated && left.real.is_none() && right.real.is_none();
        if is_comparison(op) && !(integral || are_constants || has_plain_meaning(left) || has_plain_meaning(right)) {
            return self.operate_in_formula(op, values, sites);
        }
        let ty = match () {
            () if is_comparison(op) || left.ty == Type::Bool => Type::Bool,
            () if both(Type::Literal) => Type::Literal,
            () if left.ty != Type::Unknown && right.ty != Type::Unknown => Type::Integer,
            () if self.integer_context && (is_integral(left) || is_integral(right)) => Type::Integer,
            () => Type::Unknown,
        };
        let known = left.known.zip(right.known).and_then(|(a, b)| fold(op, a, b));
        if known.is_none()
            && ty == Type::Integer
            && right.known == Some(0)
            && matches!(op, BinOp::Div(_) | BinOp::Rem(_))
        {
            return Err(op.error("this divides an integer by zero"));
        }
        let (a, b) = (&left.tokens, &right.tokens);
        let mut plain = self.prelude.temporary(quote!(#a #op #b), op.span(), ty, false);
        plain.known = known;
        if left.key.len() + right.key.len() < 200 {
            plain.key = format!("({}{}{})", left.key, op.to_token_stream(), right.key);
        }
        if matches!(ty, Type::Literal | Type::Unknown) {
            plain.real = Some(self.operate_in_formula(op, values, sites).and_then(|value| self.real(&value, op)));
        }
        Ok(plain.into())
    }

    fn operate_in_formula(&mut self, op: &BinOp, values: [&Value; 2], sites: [&dyn Site; 2]) -> Result<Value> {
        if values.iter().any(|value| matches!(value, Value::Truth(_))) && matches!(op, BinOp::Eq(_) | BinOp::Ne(_)) {
            let (a, b) = (self.truth(values[0], sites[0])?, self.truth(values[1], sites[1])?);
            let not_b = self.not(b);
            return Ok(Value::Truth(if matches!(op, BinOp::Eq(_)) {
                self.select(a, b, not_b)
            } else {
                self.select(a, not_b, b)
            }));
        }
        let values = [&self.beside(values[0], values[1]), &self.beside(values[1], values[0])];
        let is_integer = |value: &Value| {
            matches!(value, Value::Whole(_)) || matches!(value, Value::Plain(plain) if plain.ty != Type::Unknown)
        };
        let whole = if self.annotated {
            values.into_iter().any(Value::is_integer)
        } else {
            values.iter().any(|value| matches!(value, Value::Whole(_))) && values.into_iter().all(is_integer)
        };
        let (a, b) = (self.real(values[0], sites[0])?, self.real(values[1], sites[1])?);
        let graph = &mut self.graph;
        let number = match op {
            BinOp::Add(_) => graph.op(Op::Add, &[a, b]),
            BinOp::Sub(_) => graph.op(Op::Sub, &[a, b]),
            BinOp::Mul(_) => graph.op(Op::Mul, &[a, b]),
            BinOp::Div(_) if !whole => graph.op(Op::Div, &[a, b]),
            BinOp::Div(_) | BinOp::Rem(_) if whole => {
                let ratio = graph.op(Op::Div, &[a, b]);
                let quotient = graph.op(Op::Apply(Builtin::Trunc), &[ratio]);
                let multiple = graph.op(Op::Mul, &[quotient, b]);
                if matches!(op, BinOp::Div(_)) { quotient } else { graph.op(Op::Sub, &[a, multiple]) }
            }
            BinOp::Lt(_) => return Ok(Value::Truth(graph.op(Op::Less, &[a, b]))),
            BinOp::Gt(_) => return Ok(Value::Truth(graph.op(Op::Less, &[b, a]))),
            BinOp::Le(_) => return Ok(Value::Truth(graph.op(Op::LessOrEqual, &[a, b]))),
            BinOp::Ge(_) => return Ok(Value::Truth(graph.op(Op::LessOrEqual, &[b, a]))),
            BinOp::Eq(_) | BinOp::Ne(_) => {
                let equal = graph.op(Op::Equal, &[a, b]);
                return Ok(Value::Truth(if matches!(op, BinOp::Eq(_)) { equal } else { self.not(equal) }));
            }
            _ => return Err(not_for_reals(op)),
        };
        Ok(if whole { Value::Whole(number) } else { Value::Real(number) })
    }

    pub fn unary(&mut self, unary: &ExprUnary) -> Result<Value> {
        let value = self.expression(&unary.expr)?;
        self.apply_unary(unary, value)
    }

    #[inline(never)]
    fn apply_unary(&mut self, ExprUnary { op, expr, .. }: &ExprUnary, value: Value) -> Result<Value> {
        Ok(match (op, &value) {
            // A reference and its target are one quantity.
            (UnOp::Deref(_), Value::Plain(plain))
                if plain.known.is_none() && plain.real.is_none() && plain.ty == Type::Unknown =>
            {
                let tokens = &plain.tokens;
                Plain { tokens: quote!((*#tokens)), ..(**plain).clone() }.into()
            }
            (UnOp::Deref(_), _) => value,
            (UnOp::Not(_), Value::Plain(plain)) => {
                let (tokens, is_bool) = (&plain.tokens, plain.ty == Type::Bool);
                let ty = if plain.ty == Type::Literal { Type::Integer } else { plain.ty };
                let known = plain.known.filter(|_| is_bool).map(|known| 1 - known);
                Plain { known, ..self.prelude.temporary(quote!(!#tokens), op.span(), ty, false) }.into()
            }
            (UnOp::Not(_), _) => {
                let truth = self.truth(&value, expr)?;
                Value::Truth(self.not(truth))
            }
            (_, Value::Plain(plain)) => {
                let tokens = &plain.tokens;
                let mut negated = self.prelude.temporary(quote!(-#tokens), op.span(), plain.ty, false);
                negated.known = plain.known.and_then(i128::checked_neg);
                negated.real = Some(self.real(&value, expr).map(|real| self.graph.op(Op::Neg, &[real])));
                negated.into()
            }
            (_, Value::Whole(id)) => Value::Whole(self.graph.op(Op::Neg, &[*id])),
            _ => {
                let real = self.real(&value, expr)?;
                Value::Real(self.graph.op(Op::Neg, &[real]))
            }
        })
    }

    pub fn cast(&mut self, cast: &ExprCast) -> Result<Value> {
        let (value, ty) = (self.integer_expression(&cast.expr)?, &cast.ty);
        let name = ty.to_token_stream().to_string();
        match (&*name, &value) {
            ("f32", _) => Err(ty.error(NO_F32)),
            ("f64", _) => self.widened(&value, &cast.expr),
            (_, _) if !is_integer_type(&name) => {
                Err(ty.error("only casts to `f64` and to integer types are supported"))
            }
            (_, Value::Plain(plain)) => {
                let tokens = &plain.tokens;
                let bits: u32 = name[1..].parse().unwrap_or(32).min(64);
                let least = if name.starts_with('i') { -1 << (bits - 1) } else { 0 };
                let known = plain.known.filter(|known| (least..least + (1 << bits)).contains(known));
                Ok(Plain { known, ..self.prelude.temporary(quote!(#tokens as #ty), ty.span(), Type::Integer, false) }
                    .into())
            }
            (_, Value::Truth(id)) => Ok(Value::Whole(*id)),
            _ => Err(cast.error(
                "a real number of the formula cannot become an integer; use `.trunc()`, `.floor()` or `.round()`",
            )),
        }
    }

    /// `value as f64`, with nothing rounded.
    pub fn widened(&mut self, value: &Value, site: &dyn Site) -> Result<Value> {
        Ok(Value::Real(match value {
            Value::Truth(id) => *id,
            Value::Plain(plain) => match plain.known {
                Some(known) => self.graph.integer(known),
                None if plain.ty == Type::Bool => self.truth(value, site)?,
                // The result of an operator must be an integer, since any other has been rounded.
                None => {
                    self.graph.input(self.prelude.load(plain, if plain.is_opaque() { "Cast" } else { "Integer" }, true))
                }
            },
            Value::Real(id) => self.without_real_division(*id, site)?,
            _ => self.real(value, site)?,
        }))
    }
}
