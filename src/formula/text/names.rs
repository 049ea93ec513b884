//! What names mean: the variables, the definitions in scope, and the constants.

use super::error::FormulaErrorKind::{Ambiguous, InvalidVariable, UnknownName};
use super::error::{FormulaError, Result, Span, quoted};
use super::functions::Function;
use super::lexer;
use super::limits::MAX_OPERANDS;
use super::token::{Kind, Token};
use std::collections::BTreeMap;

/// The variables as the lexer spells them.
pub fn of_variables(variables: &[&str]) -> Result<Vec<String>> {
    let invalid = |cause: String, remedy: &str| InvalidVariable.at(Span::default(), cause, remedy);
    if variables.len() > MAX_OPERANDS {
        return Err(FormulaError::too_many(Span::default(), MAX_OPERANDS, "variables"));
    }
    let mut names = Vec::new();
    for variable in variables {
        let tokens = lexer::tokens(variable).unwrap_or_default();
        let [Token { kind: Kind::Name(name), .. }, _] = &tokens[..] else {
            let remedy = "use letters, digits and `_`, begin with a letter, and avoid words such as `if`";
            return Err(invalid(format!("the variable {} is not a name", quoted(variable)), remedy));
        };
        if names.contains(name) {
            return Err(invalid(format!("the variable {} is given twice", quoted(name)), "give each one once"));
        }
        names.push(name.clone());
    }
    Ok(names)
}

/// The `e` of `math.e`.
pub fn without_prefix(name: &str) -> &str {
    name.rsplit(['.', ':']).next().unwrap_or(name)
}

/// How `std::f64::consts` spells the constant, if the name is one.
pub fn in_std(name: &str) -> &str {
    match without_prefix(name) {
        "pi" | "Pi" | "π" => "PI",
        "tau" | "τ" => "TAU",
        "e" | "ℯ" => "E",
        other => other,
    }
}

/// What one name means.
pub enum Binding<T> {
    /// The variable with this index.
    Variable(usize),
    /// A value that was named inside so many blocks.
    Definition { value: T, depth: usize },
}

/// The variables, and the definitions of the blocks that are open.
pub struct Scope<T> {
    /// For each name, its meanings from the outermost to the innermost.
    bindings: BTreeMap<String, Vec<Binding<T>>>,
    /// For each open block, the names that it has defined.
    blocks: Vec<Vec<String>>,
}

impl<T> Scope<T> {
    pub fn new(variables: Vec<String>) -> Self {
        let bindings =
            variables.into_iter().zip(0..).map(|(name, index)| (name, vec![Binding::Variable(index)])).collect();
        Self { bindings, blocks: Vec::new() }
    }

    pub fn depth(&self) -> usize {
        self.blocks.len()
    }

    pub fn get(&self, name: &str) -> Option<&Binding<T>> {
        self.bindings.get(name)?.last()
    }

    pub fn open(&mut self) {
        self.blocks.push(Vec::new());
    }

    pub fn define(&mut self, name: &str, value: T) {
        self.bindings.entry(name.to_owned()).or_default().push(Binding::Definition { value, depth: self.blocks.len() });
        self.blocks.last_mut().expect("a definition is in a block").push(name.to_owned());
    }

    pub fn close(&mut self) {
        for name in self.blocks.pop().unwrap_or_default() {
            self.bindings.get_mut(&name).and_then(Vec::pop);
        }
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.bindings.iter().filter(|(_, meanings)| !meanings.is_empty()).map(|(name, _)| name.as_str())
    }

    /// The error for a name that means nothing, with a guess at what was meant.
    pub fn unknown(&self, name: &str, span: Span, is_called: bool) -> FormulaError {
        let (spelling, name) = (name, without_prefix(name));
        let is_known = |part: &str| self.get(part).is_some() || in_std(part) != part;
        // No short name has longer factors, and the bound keeps the search cheap.
        let mut splits = name.char_indices().skip(1).take(20).map(|(index, _)| name.split_at(index));
        let product = splits.find(|&(a, b)| is_known(a) && (is_known(b) || Function::named(b).is_some()));
        let similar = self.names().filter(|_| !is_called).chain(Function::names()).find(|known| is_slip(name, known));
        let remedy = match (name.to_ascii_lowercase().as_str(), product, similar) {
            ("log", ..) => return ambiguous_logarithm(span),
            ("atan2", ..) => "write `atan2(y, x)`, with `y` first".to_owned(),
            ("sqr", ..) => "write `sqrt(x)` or `x^2`".to_owned(),
            ("round", ..) => {
                "write `round(x)` for ties away from zero, `round_ties_even(x)`, or `floor(x + 1/2)`".to_owned()
            }
            ("mod" | "rem", ..) => {
                "write `a % b` for the sign of `a`, or `a - b*floor(a/b)` for that of `b`".to_owned()
            }
            ("inf" | "infinity", ..) => "infinity can only be a bound beside a numeral, as in `[0, inf]`".to_owned(),
            (_, Some((a, b)), _) => format!("for a product, write {}", quoted(&format!("{a}*{b}"))),
            (_, _, Some(similar)) => format!("did you mean {}?", quoted(similar)),
            _ if is_called => "write it with known functions, such as `sqrt`, `exp`, `ln` and `sin`".to_owned(),
            _ => "give it as a variable, or define it first with `name = value;`".to_owned(),
        };
        let what = if is_called { "function" } else { "name" };
        UnknownName.at(span, format!("unknown {what} {}", quoted(spelling)), remedy)
    }
}

pub fn ambiguous_logarithm(span: Span) -> FormulaError {
    Ambiguous.at(span, "ambiguous logarithm", "write `ln(x)`, `log10(x)`, `log2(x)` or `log(x, base)`")
}

/// Whether the two differ only in case or, if they are long enough to tell, in one letter or one swap.
fn is_slip(typed: &str, known: &str) -> bool {
    if typed.len().abs_diff(known.len()) > 1 {
        return false;
    }
    let [typed, known] = [typed, known].map(|name| name.to_lowercase().chars().collect::<Vec<_>>());
    let shared = typed.iter().zip(&known).take_while(|(a, b)| a == b).count();
    let (a, b) = (&typed[shared..], &known[shared..]);
    let is_swap = a.len() >= 2 && b.len() >= 2 && (a[0], a[1]) == (b[1], b[0]) && a[2..] == b[2..];
    let is_edit = a.get(1..) == b.get(1..) || a.get(1..) == Some(b) || b.get(1..) == Some(a);
    a == b || (typed.len() >= 3 && (is_swap || is_edit))
}
