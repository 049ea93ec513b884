//! Places and unknown calls: plain Rust, whose value is one operand.

use super::Site;
use super::lower::Lowering;
use super::prelude::Step;
use super::tokens::is_punct;
use super::value::{Plain, Type, Value, identity};
use interval_core::plan::Op;
use interval_optimizer::Id;
use proc_macro2::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, ExprCall, ExprField, ExprIndex, ExprMethodCall, ExprPath, Member, Result};

impl Lowering {
    pub fn outer_place(&self, path: &ExprPath) -> Plain {
        let name = path.path.get_ident().map_or_else(|| format!("{};", path.to_token_stream()), identity);
        let key = format!("{name}{};", self.generations.get(&name).unwrap_or(&0));
        Plain::new(path.to_token_stream(), path.span(), Type::Unknown, key)
    }

    pub fn field(&mut self, field: &ExprField) -> Result<Value> {
        let base = self.expression(&field.base)?;
        self.member(&base, &field.member)
    }

    pub fn member(&mut self, base: &Value, member: &Member) -> Result<Value> {
        let part = match (base, member) {
            (Value::Tuple(parts), Member::Unnamed(index)) => parts.get(index.index as usize).cloned(),
            (Value::Real(first), Member::Unnamed(index)) => {
                self.result_of_call(*first, index.index as usize).map(Value::Real)
            }
            (Value::Plain(plain), _) => {
                let (tokens, key) = (&plain.tokens, format!("{}.{};", plain.key, member.to_token_stream()));
                Some(Plain::new(quote!(#tokens.#member), member.span(), Type::Unknown, key).into())
            }
            _ => None,
        };
        part.ok_or_else(|| member.error("this value has no such field"))
    }

    pub fn index(&mut self, index: &ExprIndex) -> Result<Value> {
        let base = self.expression(&index.expr)?;
        if let (Value::Plain(plain), Expr::Range(range)) = (&base, &*index.index) {
            let (base, range) = (&plain.tokens, self.spliced(range.to_token_stream())?);
            return Ok(self
                .prelude
                .temporary(quote!(&#base[#range]), index.bracket_token.span.join(), Type::Unknown, true)
                .into());
        }
        let position = self.integer_expression(&index.index)?;
        self.element(&base, &position, &index.index, index.bracket_token.span.join())
    }

    pub fn element(&mut self, base: &Value, position: &Value, site: &dyn Site, span: Span) -> Result<Value> {
        match (base, position) {
            (Value::Array(elements, _), _) if position.known().is_some() => {
                let element = position.known().and_then(|known| elements.get(usize::try_from(known).ok()?)).cloned();
                element.ok_or_else(|| {
                    site.error(&format!("this index is out of bounds: the array has {} elements", elements.len()))
                })
            }
            (Value::Real(first), Value::Plain(plain)) if self.annotated => {
                let element = plain.known.and_then(|known| self.result_of_call(*first, known.try_into().ok()?));
                element.map(Value::Real).ok_or_else(|| site.error("the result of a call needs a literal index"))
            }
            (Value::Array(elements, _), Value::Plain(plain)) if !elements.is_empty() => {
                // A bad index panics, as it does in plain Rust.
                let (tokens, length) = (&plain.tokens, elements.len());
                self.prelude.temporary(quote!([0_u8; #length][#tokens]), span, Type::Integer, true);
                let position = self.graph.input(self.prelude.load(plain, "Integer", true));
                let mut chosen = elements[0].clone();
                for (index, element) in elements.iter().enumerate().skip(1) {
                    let index = self.graph.integer(index as i128);
                    let is_this = self.graph.op(Op::Equal, &[position, index]);
                    chosen = self.merged(is_this, element, &chosen, site)?;
                }
                Ok(chosen)
            }
            (Value::Plain(base), Value::Plain(position)) => {
                let known = position
                    .known
                    .filter(|&known| known >= 0)
                    .map(|known| Literal::i128_unsuffixed(known).into_token_stream());
                let key =
                    format!("{}[{}];", base.key, known.as_ref().map_or(position.key.clone(), ToString::to_string));
                let (tokens, mut brackets) =
                    (&base.tokens, Group::new(Delimiter::Bracket, known.unwrap_or(position.tokens.clone())));
                brackets.set_span(span.resolved_at(Span::mixed_site()));
                Ok(Plain::new(quote!(#tokens #brackets), span, Type::Unknown, key).into())
            }
            _ => {
                Err(site
                    .error("only an array can be indexed, and only by an integer that no condition on the box decides"))
            }
        }
    }

    pub fn unknown(&mut self, expr: &Expr) -> Result<Value> {
        if self.annotated {
            return Err(expr.error("this cannot be enclosed; move it into a constant or a function with `#[enclose]`"));
        }
        self.evaluate_once(TokenStream::new(), expr.to_token_stream(), expr.span())
    }

    #[inline(never)]
    pub fn unknown_call(&mut self, call: &ExprCall) -> Result<Value> {
        self.evaluate_once(TokenStream::new(), call.to_token_stream(), call.paren_token.span.join())
    }

    #[inline(never)]
    pub fn unknown_method(&mut self, receiver: &Value, call: &ExprMethodCall) -> Result<Value> {
        let (tokens, ExprMethodCall { dot_token, method, turbofish, args, .. }) =
            (self.as_rust(receiver, &call.receiver)?, call);
        // A method such as `swap` would change only a copy of the formula's array, so it must not compile.
        let span = method.span().resolved_at(Span::mixed_site());
        let receiver = if matches!(receiver, Value::Array(..)) { quote_spanned!(span=> (*&#tokens)) } else { tokens };
        let mut rest = quote!(#turbofish);
        call.paren_token.surround(&mut rest, |tokens| args.to_tokens(tokens));
        self.evaluate_once(quote!(#receiver #dot_token #method), rest, method.span())
    }

    /// `ready` is followed by the user's `tokens`, which may name the formula's variables.
    fn evaluate_once(&mut self, ready: TokenStream, tokens: TokenStream, span: Span) -> Result<Value> {
        self.note_changes(&tokens, false)?;
        let tokens = self.spliced(tokens)?;
        Ok(self.prelude.temporary(quote!(#ready #tokens), span, Type::Unknown, true).into())
    }

    /// The user's tokens, with the formula's variables replaced by Rust values.
    pub fn spliced(&mut self, tokens: TokenStream) -> Result<TokenStream> {
        let (tokens, mut spliced): (Vec<_>, _) = (tokens.into_iter().collect(), TokenStream::new());
        for (index, token) in tokens.iter().enumerate() {
            spliced.extend(match token {
                TokenTree::Group(group) if needs_parentheses(group) => {
                    let inner = self.spliced(group.stream())?;
                    quote_spanned!(group.span().resolved_at(Span::mixed_site())=> (#inner))
                }
                TokenTree::Group(group) => {
                    let mut new = Group::new(group.delimiter(), self.spliced(group.stream())?);
                    new.set_span(group.span());
                    new.into_token_stream()
                }
                TokenTree::Ident(name) if !is_member_or_label(&tokens, index) => {
                    match (self.deferred.get(name), self.variable(name)) {
                        (Some(piece), _) => self.spliced(piece)?,
                        (_, Some(variable)) => self.as_rust(&self.variables[variable].1.clone(), name)?,
                        _ => name.to_token_stream(),
                    }
                }
                _ => token.to_token_stream(),
            });
        }
        Ok(spliced)
    }

    /// A value for plain Rust to use. A number of the formula becomes its enclosure as written.
    pub fn as_rust(&mut self, value: &Value, site: &dyn Site) -> Result<TokenStream> {
        let mut each = |parts: &[Value]| parts.iter().map(|part| self.as_rust(part, site)).collect::<Result<Vec<_>>>();
        let node = match value {
            Value::Tuple(parts) => return each(parts).map(|parts| quote!((#(#parts,)*))),
            Value::Array(parts, None) => return each(parts).map(|parts| quote!([#(#parts),*])),
            Value::Plain(plain) => match plain.real {
                Some(Ok(node))
                    if plain.ty == Type::Unknown
                        || (plain.ty == Type::Literal && !self.is_same_integer(node, plain)) =>
                {
                    node
                }
                _ => return Ok(plain.tokens.clone()),
            },
            Value::Truth(_) | Value::Whole(_) => {
                return Err(site.error("this depends on a condition of the formula, so plain Rust cannot use it"));
            }
            _ => self.real(value, site)?,
        };
        if self.annotated {
            return Err(
                site.error("an integer cannot depend on a real number here; use `.trunc()`, `.floor()` or `.round()`")
            );
        }
        let name = self.prelude.fresh_name(Span::call_site());
        self.prelude.steps.push(Step::Snapshot { name: name.clone(), node });
        Ok(quote!(#name))
    }

    /// Whether literals mean the same over the reals and the integers.
    fn is_same_integer(&self, node: Id, plain: &Plain) -> bool {
        plain.known.is_some() && !self.divides(node)
    }

    pub fn divides(&self, node: Id) -> bool {
        self.graph.reachable(&[node]).iter().any(|&id| self.graph[id].is(Op::Div))
    }
}

/// Whether this is a `macro_rules!` fragment with an operator. The compiler ignores the invisible
/// brackets around it once they have passed through a procedural macro.
fn needs_parentheses(group: &Group) -> bool {
    use Expr::*;
    group.delimiter() == Delimiter::None
        && matches!(
            syn::parse2(group.stream()),
            Ok(Binary(_) | Unary(_) | Cast(_) | Range(_) | Reference(_) | Closure(_))
        )
}

/// Whether a name is a field, a method, a part of a path or a macro rather than a variable.
pub fn is_member_or_label(tokens: &[TokenTree], index: usize) -> bool {
    let at = |offset: isize, character: char| {
        index
            .checked_add_signed(offset)
            .and_then(|index| tokens.get(index))
            .is_some_and(|token| is_punct(token, character))
    };
    let is_field_label = at(1, ':') && (index == 0 || at(-1, ',')) && !tokens.iter().any(|token| is_punct(token, '|'));
    (at(-1, '.') && !at(-2, '.'))
        || (at(-1, ':') && at(-2, ':'))
        || (at(1, ':') && at(2, ':'))
        || (at(1, '!') && !at(2, '='))
        || is_field_label
}
