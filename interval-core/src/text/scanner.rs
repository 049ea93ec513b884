//! A cursor over text, blind to letter case and to the kind of blank or minus sign.

use super::error::{ParseError, ParseErrorKind};

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    position: usize,
    /// The first comma that may be part of a number. It is blamed only if the text fails at a separator.
    doubtful_comma: Option<usize>,
    /// Whether `_` may stand between digits, as in `1_000`.
    groups_digits: bool,
}

pub(super) const DECORATIONS: &[&str] = &["_com", "_dac", "_def", "_trv", "_ill"];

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
        let mut scanner = Self { text, position: 0, doubtful_comma: None, groups_digits: true };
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

    /// Tells whether there were any.
    pub fn skip_blanks(&mut self) -> bool {
        let start = self.position;
        self.position = self.text.len() - self.rest().trim_start_matches(is_blank).len();
        self.position > start
    }

    /// Whether nothing is left but a decoration and blanks.
    pub fn is_at_end_of_interval(&self) -> bool {
        let mut ahead = self.clone();
        ahead.eat_any(DECORATIONS);
        ahead.skip_blanks();
        ahead.rest().is_empty()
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

    /// Takes blanks and `token`, or fails with `advice`.
    pub fn expect(&mut self, token: &str, advice: &'static str) -> Result<(), ParseError> {
        self.skip_blanks();
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(advice)) }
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

    /// Like [`digits`](Self::digits), with single underscores between them.
    pub fn grouped_digits(&mut self, radix: u32) -> Vec<u8> {
        let mut digits = self.digits(radix);
        while self.groups_digits && !digits.is_empty() && self.sees_another_group(radix) {
            self.eat("_");
            digits.extend(self.digits(radix));
        }
        digits
    }

    fn sees_another_group(&self, radix: u32) -> bool {
        let starts_with_digit = |group: &str| group.starts_with(|first: char| first.is_digit(radix));
        // The letters of `_dac` and `_def` are hexadecimal digits too.
        self.rest().strip_prefix('_').is_some_and(starts_with_digit) && !self.is_at_end_of_interval()
    }

    /// For Fortran, where the end of `1.5_8` names a type and holds no digit of the number.
    pub fn refuse_grouped_digits(&mut self) {
        self.groups_digits = false;
    }

    pub fn sees_decimal_comma(&self) -> bool {
        matches!(self.rest().as_bytes(), [b',', b'0'..=b'9', ..])
    }

    /// To be called after a whole number, which a decimal comma would continue.
    pub fn note_comma(&mut self) {
        if self.sees_decimal_comma() {
            self.doubtful_comma.get_or_insert(self.position);
        }
    }

    pub fn error(&self, kind: ParseErrorKind, position: usize, advice: &'static str) -> ParseError {
        ParseError::new(kind, self.text, position, advice)
    }

    /// The error for what comes next: a common mistake if it looks like one, or else `advice`.
    pub fn unexpected(&self, advice: &'static str) -> ParseError {
        let continues_a_number = [",", ";", "±", "+", ".."].iter().any(|token| self.sees(token));
        if let Some(comma) = self.doubtful_comma.filter(|_| continues_a_number) {
            let advice = "write a decimal point, and no thousands separator";
            return self.error(ParseErrorKind::DecimalComma, comma, advice);
        }
        let before = self.text[..self.position].trim_end_matches(is_blank);
        let follows_a_number = before.ends_with(|last: char| last.is_ascii_digit() || last == '.');
        let (kind, advice) = match self.rest().chars().map(plain).take(2).collect::<Vec<_>>()[..] {
            _ if !follows_a_number => (ParseErrorKind::Syntax, advice),
            ['(', '0'..='9' | '.'] => (
                ParseErrorKind::StandardDeviation,
                "a standard deviation is no bound; write the bound that you trust, as in `1.234 ± 0.015`",
            ),
            ['0'..='9', ..] | ['\'' | '’', '0'..='9'] => {
                (ParseErrorKind::Syntax, "put a comma between two bounds, and group digits only as in `1_000`")
            }
            ['+' | '-', ..] => {
                (ParseErrorKind::Syntax, "write two bounds as in `[1, 2]`, or both deviations as in `5 +0.1/-0.2`")
            }
            _ => (ParseErrorKind::Syntax, advice),
        };
        self.error(kind, self.position, advice)
    }
}
