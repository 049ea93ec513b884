//! A cursor over text, blind to letter case and to the kind of blank or minus sign.

use super::error::{ParseError, ParseErrorKind};

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    position: usize,
    /// The first comma that may be part of a number. It is blamed only if the text fails at a separator.
    doubtful_comma: Option<usize>,
}

fn is_blank(character: char) -> bool {
    // A byte-order mark, a zero-width space and a word joiner are as invisible as white space.
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

fn plain(character: char) -> char {
    match character {
        // The minus sign, and the hyphens and dashes that word processors put in its place.
        '\u{2212}' | '\u{2010}'..='\u{2015}' | '\u{fe63}' | '\u{ff0d}' => '-',
        _ => character.to_ascii_lowercase(),
    }
}

impl<'a> Scanner<'a> {
    /// Reads all of `text` with `read`, apart from blanks around it.
    pub fn read_all<T>(text: &'a str, read: impl FnOnce(&mut Self) -> Result<T, ParseError>) -> Result<T, ParseError> {
        let mut scanner = Self { text, position: 0, doubtful_comma: None };
        scanner.skip_blanks();
        let value = read(&mut scanner)?;
        scanner.skip_blanks();
        if scanner.rest().is_empty() { Ok(value) } else { Err(scanner.unexpected("expected the end of the text")) }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub fn skip_blanks(&mut self) {
        self.position = self.text.len() - self.rest().trim_start_matches(is_blank).len();
    }

    /// The length in bytes of what comes next, if it spells the lower-case `token`.
    fn length_of(&self, token: &str) -> Option<usize> {
        let mut rest = self.rest().chars();
        token.chars().map(|wanted| rest.next().filter(|&found| plain(found) == wanted).map(char::len_utf8)).sum()
    }

    pub fn sees(&self, token: &str) -> bool {
        self.length_of(token).is_some()
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.length_of(token).map(|length| self.position += length).is_some()
    }

    pub fn eat_any(&mut self, tokens: &[&str]) -> bool {
        tokens.iter().any(|token| self.eat(token))
    }

    /// Stays before the blanks if none of `tokens` follows them.
    pub fn eat_after_blanks(&mut self, tokens: &[&str]) -> bool {
        let start = self.position;
        self.skip_blanks();
        let found = self.eat_any(tokens);
        if !found {
            self.position = start;
        }
        found
    }

    /// Takes a sign if there is one, and tells whether it is a minus.
    pub fn eat_sign(&mut self) -> bool {
        !self.eat("+") && self.eat("-")
    }

    /// The values of the digits that come next, if any.
    pub fn digits(&mut self, radix: u32) -> Vec<u8> {
        let digits: Vec<u8> = self.rest().chars().map_while(|digit| Some(digit.to_digit(radix)? as u8)).collect();
        self.position += digits.len();
        digits
    }

    /// To be called after a whole number, which a decimal comma would continue.
    pub fn note_comma(&mut self) {
        if matches!(self.rest().as_bytes(), [b',', b'0'..=b'9', ..]) {
            self.doubtful_comma.get_or_insert(self.position);
        }
    }

    pub fn error(&self, kind: ParseErrorKind, position: usize, advice: &'static str) -> ParseError {
        ParseError::new(kind, self.text, position, advice)
    }

    /// The error for what comes next.
    pub fn unexpected(&self, advice: &'static str) -> ParseError {
        match self.doubtful_comma {
            Some(comma) if self.rest().starts_with([',', ';']) => {
                self.error(ParseErrorKind::DecimalComma, comma, "write a decimal point, and no thousands separator")
            }
            _ => self.error(ParseErrorKind::Syntax, self.position, advice),
        }
    }
}
