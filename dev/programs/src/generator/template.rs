//! Long pieces of a program, written as ordinary Rust, from which the oracle's spelling is derived.

use super::code::Code;

/// Fills each hole `@name` of a text with the argument of that name. Arguments need not be used.
///
/// With one text, [`oracle_spelling`] gives the other. With two, as `[formula, plain]`, it is applied to the second.
macro_rules! template {
    ([$formula:expr, $plain:expr] $(, $name:ident)*) => {
        $crate::generator::template::fill(
            $formula,
            $plain,
            &[$((stringify!($name), $crate::generator::code::Code::from($name.clone()))),*],
        )
    };
    ($text:expr $(, $name:ident)*) => {{
        let text = $text;
        template!([text, text] $(, $name)*)
    }};
}
pub(super) use template;

pub fn fill(formula: &str, plain: &str, arguments: &[(&str, Code)]) -> Code {
    Code {
        formula: filled(&unindented(formula), arguments, |code| &code.formula),
        plain: filled(&oracle_spelling(&unindented(plain)), arguments, |code| &code.plain),
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn filled(text: &str, arguments: &[(&str, Code)], spelling: fn(&Code) -> &str) -> String {
    let mut pieces = text.split('@');
    let mut result = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_at(piece.find(|next| !is_in_word(next)).unwrap_or(piece.len()));
        // Without a name, it is the `@` of a pattern.
        result += match arguments.iter().find(|(own, _)| *own == name) {
            Some((_, code)) => spelling(code),
            None if name.is_empty() => "@",
            None => panic!("no argument fills `@{name}`"),
        };
        result += rest;
    }
    result
}

/// Takes the last line's indentation from every line.
fn unindented(text: &str) -> String {
    let last = text.lines().last().unwrap_or_default();
    text.replace(&format!("\n{}", &last[..last.len() - last.trim_start().len()]), "\n")
}

/// Drops the lines of `#[enclose]`, gives each `mod` the fixtures, and tracks each decimal, which must be dyadic.
fn oracle_spelling(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with("#[enclose")).map(|line| {
        let opens_module = line.ends_with('{') && line.split_whitespace().any(|word| word == "mod");
        with_exact_decimals(line) + if opens_module { " use programs::fixtures::plain::*;" } else { "" }
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn with_exact_decimals(line: &str) -> String {
    // The sign belongs to the literal, since a constant cannot call the oracle's operators.
    let is_in_path = |character| is_in_word(character) || matches!(character, '.' | '-');
    let spell = |piece: &str| {
        let word = piece.trim_end_matches(|last| !is_in_path(last));
        let is_decimal = word.contains('.') && word.parse::<f64>().is_ok() && !word.starts_with('.');
        if is_decimal { format!("exact({word}){}", &piece[word.len()..]) } else { piece.to_owned() }
    };
    line.split_inclusive(|character| !is_in_path(character)).map(spell).collect()
}
