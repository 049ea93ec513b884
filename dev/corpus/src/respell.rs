//! Spells a corpus formula for plain interval operators. Build scripts include this.

/// With `constant` of each decimal in its place, and `Interval::PI` for π.
pub fn with_constants(formula: &str, constant: impl Fn(&str) -> String) -> String {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let (mut result, mut rest) = (String::new(), formula);
    while let Some(first) = rest.chars().next() {
        let continues = |character: char| {
            if first.is_ascii_digit() {
                character.is_ascii_digit() || character == '.'
            } else {
                is_word(first) && is_word(character)
            }
        };
        let (token, after) =
            rest.split_at(rest[1..].find(|character| !continues(character)).map_or(rest.len(), |end| end + 1));
        match token {
            "PI" => result += "Interval::PI",
            _ if first.is_ascii_digit() && token.contains('.') => result += &constant(token),
            _ => result += token,
        }
        rest = after;
    }
    result
}
