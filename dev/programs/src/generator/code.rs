//! Source text in its two spellings.

/// The same piece of a program, once for a macro to read and once for the oracle.
#[derive(Clone, Default)]
pub struct Code {
    pub formula: String,
    /// Plain Rust on tracked numbers.
    pub plain: String,
}

/// Like `format!`, for both spellings at once. The arguments are named, and each is a [`Code`] or is spelled one way.
///
/// With two templates, `formula | plain`, the spellings differ. Both must use every argument.
macro_rules! code {
    ($template:literal $(, $name:ident)*) => {
        code!($template | $template $(, $name)*)
    };
    ($formula:literal | $plain:literal $(, $name:ident)*) => {{
        $(let $name = $crate::generator::code::Code::from($name.clone());)*
        $crate::generator::code::Code {
            formula: format!($formula $(, $name = $name.formula)*),
            plain: format!($plain $(, $name = $name.plain)*),
        }
    }};
}
pub(super) use code;

impl<T: ToString> From<T> for Code {
    fn from(text: T) -> Self {
        Self { formula: text.to_string(), plain: text.to_string() }
    }
}

impl Code {
    pub fn join(parts: &[Self], separator: &str) -> Self {
        let formulas: Vec<_> = parts.iter().map(|part| part.formula.as_str()).collect();
        let plains: Vec<_> = parts.iter().map(|part| part.plain.as_str()).collect();
        Self { formula: formulas.join(separator), plain: plains.join(separator) }
    }

    /// Statements in braces, one a line.
    pub fn block(statements: &[Self]) -> Self {
        let Self { formula, plain } = Self::join(statements, "\n");
        let braced = |lines: String| format!("{{\n    {}\n}}", lines.replace('\n', "\n    "));
        Self { formula: braced(formula), plain: braced(plain) }
    }

    /// The cast of this integer or `bool` to a real.
    pub fn as_real(&self) -> Self {
        let integer = self;
        code!("(({integer}) as f64)" | "whole({integer})", integer)
    }

    /// A compound assignment to a real. For `f64` Rust evaluates the right side first, and so must the oracle.
    pub fn update(place: &str, operator: &str, value: &Self) -> Self {
        code!(
            "{place} {operator} {value};" | "{{ let operand = {value}; {place} {operator} operand; }}",
            place,
            operator,
            value
        )
    }

    /// A statement that makes this real part of the result.
    pub fn added_to_total(&self) -> Self {
        Self::update("total", "+=", self)
    }
}
