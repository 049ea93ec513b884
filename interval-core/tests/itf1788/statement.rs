//! The syntax of `.itl` files: `operation arguments = results [signal Name];` inside test cases.

use crate::value::Value;

pub struct Statement {
    pub text: String,
    pub operation: String,
    pub arguments: Vec<Value>,
    pub expected: Vec<Value>,
    pub signal: Option<String>,
}

pub fn parse_file(source: &str) -> Vec<Statement> {
    let tokens = tokenize(source);
    let mut rest = &tokens[..];
    let mut statements = Vec::new();
    loop {
        rest = match rest {
            [] => return statements,
            ["testcase", _, "{", rest @ ..] | ["}", rest @ ..] => rest,
            _ => {
                let (statement, rest) = split_at_token(rest, ";");
                statements.push(parse_statement(statement));
                rest
            }
        };
    }
}

fn parse_statement(tokens: &[&str]) -> Statement {
    let (call, outcome) = split_at_token(tokens, "=");
    let (expected, signal) = match outcome {
        [expected @ .., "signal", name] => (expected, Some(name.to_string())),
        _ => (outcome, None),
    };
    Statement {
        text: tokens.join(" "),
        operation: call[0].to_owned(),
        arguments: parse_values(&call[1..]),
        expected: parse_values(expected),
        signal,
    }
}

fn parse_values(tokens: &[&str]) -> Vec<Value> {
    let (first, rest) = match tokens {
        [] => return Vec::new(),
        ["{", rest @ ..] => {
            let (numbers, rest) = split_at_token(rest, "}");
            (Value::list(numbers), rest)
        }
        [token, rest @ ..] => (Value::parse(token), rest),
    };
    [vec![first], parse_values(rest)].concat()
}

fn split_at_token<'a>(tokens: &'a [&'a str], mark: &str) -> (&'a [&'a str], &'a [&'a str]) {
    let index = tokens.iter().position(|&token| token == mark).unwrap_or_else(|| panic!("no `{mark}` in {tokens:?}"));
    (&tokens[..index], &tokens[index + 1..])
}

/// A string is one token, and so is an interval with its decoration. Comments and commas are dropped.
fn tokenize(mut source: &str) -> Vec<&str> {
    let is_blank = |c: char| c.is_whitespace() || c == ',';
    let mut tokens = Vec::new();
    loop {
        source = source.trim_start_matches(is_blank);
        let past = |mark: &str| source[1..].find(mark).map_or(source.len(), |index| 1 + index + mark.len());
        let word_end = |start: usize| {
            source[start..].find(|c| is_blank(c) || "{}=;[".contains(c)).map_or(source.len(), |index| start + index)
        };
        let (length, is_comment) = match source.as_bytes() {
            [] => return tokens,
            [b'/', b'/', ..] => (past("\n"), true),
            [b'/', b'*', ..] => (past("*/"), true),
            [b'"', ..] => (past("\""), false),
            [b'[', ..] => (word_end(past("]")), false),
            [b'{' | b'}' | b'=' | b';', ..] => (1, false),
            _ => (word_end(0), false),
        };
        if !is_comment {
            tokens.push(&source[..length]);
        }
        source = &source[length..];
    }
}
