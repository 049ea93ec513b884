//! From text to tokens, with balanced brackets.

mod characters;
mod literals;

use super::error::FormulaErrorKind::{Ambiguous, Syntax};
use super::error::{FormulaError, Result, Span, quoted};
use super::limits::{MAX_BYTES, MAX_NESTING};
use super::token::{Bracket, Comparison, Kind, Token};
use characters::{continues_name, lowered, plain, remedy_for, starts_name};

/// Each stands before those that it begins with.
const SIGNS: &[(&str, Kind)] = &[
    ("(", Kind::OPEN),
    (")", Kind::CLOSE),
    ("+", Kind::Plus),
    ("-", Kind::Minus),
    ("**", Kind::Caret),
    ("*", Kind::Times),
    ("/", Kind::Slash),
    ("^", Kind::Caret),
    (".", Kind::Dot),
    (",", Kind::Comma),
    (";", Kind::Semicolon),
    ("%", Kind::Percent),
    ("√", Kind::Root),
    ("°", Kind::Degree),
    ("|", Kind::Bar),
    ("<=", Kind::Compare(Comparison::LessOrEqual)),
    ("≤", Kind::Compare(Comparison::LessOrEqual)),
    (">=", Kind::Compare(Comparison::GreaterOrEqual)),
    ("≥", Kind::Compare(Comparison::GreaterOrEqual)),
    ("==", Kind::Compare(Comparison::Equal)),
    ("!=", Kind::Compare(Comparison::NotEqual)),
    ("<>", Kind::Compare(Comparison::NotEqual)),
    ("≠", Kind::Compare(Comparison::NotEqual)),
    ("<", Kind::Compare(Comparison::Less)),
    (">", Kind::Compare(Comparison::Greater)),
    ("=", Kind::Equals),
    (":=", Kind::Equals),
    ("&&", Kind::And),
    ("∧", Kind::And),
    ("∨", Kind::Or),
    ("!", Kind::Not),
    ("¬", Kind::Not),
    ("?", Kind::Question),
    (":", Kind::Colon),
    ("[", Kind::Open(Bracket::Square)),
    ("]", Kind::Close(Bracket::Square)),
    ("{", Kind::Open(Bracket::Curly)),
    ("}", Kind::Close(Bracket::Curly)),
];

/// What Rust, Python and JavaScript put before the names of functions and constants.
const PATHS: &[&str] = &["std::", "core::", "f64::", "consts::", "math.", "Math.", "np.", "numpy."];

/// The tokens of the text. The last, and only that, is [`Kind::End`].
pub fn tokens(text: &str) -> Result<Vec<Token>> {
    if text.len() > MAX_BYTES {
        let start = (0..=MAX_BYTES).rfind(|&index| text.is_char_boundary(index)).unwrap_or(0);
        let span = Span { start, end: text.len() };
        return Err(FormulaError::too_many(span, MAX_BYTES, "bytes"));
    }
    let (mut lexer, mut tokens, mut open) = (Lexer { text, position: 0 }, Vec::<Token>::new(), Vec::new());
    loop {
        let is_after_statement =
            tokens.last().is_none_or(|last| matches!(last.kind, Kind::Semicolon | Kind::Open(Bracket::Curly)));
        let is_on_new_line = lexer.skip_blanks(is_after_statement)?;
        let starts_line = is_on_new_line && matches!(open.last(), None | Some((Bracket::Curly, _)));
        let start = lexer.position;
        let (kind, span) = (lexer.token()?, lexer.span_from(start));
        balance(&mut open, &kind, span)?;
        if kind == Kind::End {
            // An error about the end points just past the last token, and not at a later line.
            let end = tokens.last().map_or(0, |last| last.span.end);
            tokens.push(Token { kind, span: Span { start: end, end }, starts_line });
            return Ok(tokens);
        }
        tokens.push(Token { kind, span, starts_line });
    }
}

/// Keeps track of the brackets that are `open`.
fn balance(open: &mut Vec<(Bracket, Span)>, kind: &Kind, span: Span) -> Result<()> {
    match (kind, open.last().copied()) {
        (Kind::Open(_), _) if open.len() == MAX_NESTING => return Err(FormulaError::too_deep(span)),
        (&Kind::Open(bracket), _) => open.push((bracket, span)),
        (&Kind::Close(bracket), Some((innermost, _))) if bracket == innermost => drop(open.pop()),
        (Kind::Close(_), Some((innermost, _))) => {
            return Err(Syntax.at(span, "mismatched bracket", format!("expected `{}`", innermost.closer())));
        }
        (Kind::Close(_), None) => return Err(Syntax.at(span, "unopened bracket", "remove it, or open it before")),
        (Kind::End, Some((innermost, opening))) => {
            return Err(Syntax.at(opening, "unclosed bracket", format!("add the missing `{}`", innermost.closer())));
        }
        _ => {}
    }
    Ok(())
}

struct Lexer<'a> {
    text: &'a str,
    /// In bytes.
    position: usize,
}

impl<'a> Lexer<'a> {
    /// The characters from here on, in their plain forms.
    fn rest(&self) -> impl Iterator<Item = char> + use<'a> {
        self.text[self.position..].chars().map(plain)
    }

    fn peek(&self) -> Option<char> {
        self.rest().next()
    }

    fn advance(&mut self) -> Option<char> {
        let character = self.text[self.position..].chars().next()?;
        self.position += character.len_utf8();
        Some(plain(character))
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.peek().filter(|&next| belongs(next)).and_then(|_| self.advance())).collect()
    }

    fn is_at(&self, spelling: &str) -> bool {
        let mut rest = self.rest();
        spelling.chars().all(|character| rest.next() == Some(character))
    }

    fn eat(&mut self, spelling: &str) -> bool {
        self.is_at(spelling) && spelling.chars().all(|_| self.advance().is_some())
    }

    fn span_from(&self, start: usize) -> Span {
        Span { start, end: self.position }
    }

    /// Skips white space and comments, and tells whether a line ended among them.
    fn skip_blanks(&mut self, is_after_statement: bool) -> Result<bool> {
        let ends_line = |character| matches!(character, '\n' | '\r' | '\u{2028}' | '\u{2029}');
        let mut is_on_new_line = false;
        loop {
            is_on_new_line |= self.take_while(char::is_whitespace).contains(ends_line);
            let start = self.position;
            if self.eat("//") {
                if !is_on_new_line && !is_after_statement {
                    let remedy = "write `#` for a comment, or `floor(a/b)` for Python's division";
                    return Err(Ambiguous.at(self.span_from(start), "ambiguous `//`", remedy));
                }
            } else if !self.eat("#") {
                return Ok(is_on_new_line);
            }
            self.take_while(|character| !ends_line(character));
        }
    }

    fn token(&mut self) -> Result<Kind> {
        let start = self.position;
        let Some(first) = self.peek() else { return Ok(Kind::End) };
        if self.is_at_numeral() {
            return self.numeral();
        }
        if starts_name(first) {
            return Ok(self.word());
        }
        if let Some(interval) = self.interval()? {
            return Ok(Kind::Interval(interval));
        }
        if let Some((_, sign)) = SIGNS.iter().find(|(spelling, _)| spelling.starts_with(first) && self.eat(spelling)) {
            return Ok(sign.clone());
        }
        if lowered(first).is_some() {
            return self.superscript();
        }
        self.advance();
        let character = quoted(&first.escape_debug().to_string());
        Err(Syntax.at(self.span_from(start), format!("unexpected character {character}"), remedy_for(first)))
    }

    fn word(&mut self) -> Kind {
        let path: String = std::iter::from_fn(|| self.eat_path()).collect();
        let word = path + &if self.eat("π") { "π".to_owned() } else { self.take_while(continues_name) };
        match word.as_str() {
            "let" => Kind::Let,
            "if" | "If" | "IF" => Kind::If,
            "then" | "THEN" => Kind::Then,
            "else" | "ELSE" => Kind::Else,
            "and" | "AND" => Kind::And,
            "or" | "OR" => Kind::Or,
            "not" | "NOT" => Kind::Not,
            _ => Kind::Name(word),
        }
    }

    fn eat_path(&mut self) -> Option<&'static str> {
        let is_before_name = |path: &&&str| self.is_at(path) && self.rest().nth(path.len()).is_some_and(starts_name);
        PATHS.iter().find(is_before_name).copied().filter(|path| self.eat(path))
    }
}
