//! The characters that word processors, web pages and input methods put in place of plain ones.

/// The plain character with the same meaning.
pub fn plain(character: char) -> char {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match character {
        _ if character.is_ascii() => character,
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' => '-',
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '✕' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '∣' => '|',
        '⩽' | '≦' => '≤',
        '⩾' | '≧' => '≥',
        '𝜋' => 'π',
        // A byte-order mark, and spaces and joiners without width.
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' => ' ',
        '！'..='～' => char::from_u32(character as u32 - FULL_WIDTH_OFFSET).unwrap_or(character),
        _ => character,
    }
}

/// The digit or sign of which this is the superscript.
pub fn lowered(character: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().zip("0123456789-+".chars()).find(|pair| pair.0 == character).map(|pair| pair.1)
}

pub fn starts_name(character: char) -> bool {
    // Unicode counts raised letters as alphabetic, but `xⁿ` is no name.
    let is_raised = matches!(character, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | 'ⁱ' | 'ⁿ');
    character == '_' || (character.is_alphabetic() && !is_raised)
}

/// `π` is always a word of its own, as in `2πr`.
pub fn continues_name(character: char) -> bool {
    (starts_name(character) && character != 'π') || matches!(character, '0'..='9' | '₀'..='₉')
}

/// What to write in place of a character that formulas do not have.
pub fn remedy_for(character: char) -> &'static str {
    match character {
        '±' => "write a tolerance in square brackets, as in `[5 ± 0.1]`",
        '∞' => "infinity can only be a bound beside a numeral, as in `[0, ∞]`",
        '&' => "write `and` or `&&`",
        '\\' => "write plain text and not LaTeX, as in `sqrt(x)/2`",
        '\'' | '’' => "write numbers without separators, and names without primes",
        '¼'..='¾' | '⅐'..='⅞' => "write a fraction with a slash, as in `(1/2)`",
        '∛' => "write `cbrt(x)`",
        _ if character.is_alphabetic() => "write a power with `^`",
        _ => "remove it, or write the operator or function that it stands for",
    }
}
