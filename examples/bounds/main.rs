//! Bounds a formula from the command line, explains the bounds, and draws the function inside them.
//!
//! ```text
//! cargo run --features runtime --example bounds -- "x*(1-x)" x=0..1 --svg bounds.svg
//! ```

mod picture;
mod ranges;

use std::error::Error;
use std::process::ExitCode;
use tight_interval::{Formula, FormulaError, FormulaErrorKind};

const USAGE: &str = "\
usage: bounds FORMULA [NAME=RANGE]... [--svg FILE]

  bounds \"x*(1-x)\" x=0..1
  bounds \"a*b/(a + b)\" a=100±5% b=[198,242]
  bounds \"r = hypot(x, y); sin(r)/r\" x=-3pi..3pi y=0..3 --svg bounds.svg

--svg draws a function of one or two variables inside its bounds.";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if arguments.iter().any(|argument| argument == "--help") {
        println!("{USAGE}");
    } else if let Err(error) = run(arguments) {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run(mut arguments: Vec<String>) -> Result<(), Box<dyn Error>> {
    let svg = take_svg_file(&mut arguments)?;
    let (text, ranges) = arguments.split_first().ok_or_else(|| format!("no formula\n\n{USAGE}"))?;
    let (names, sides): (Vec<_>, Vec<_>) = ranges::read(ranges)?.into_iter().unzip();
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    let formula = Formula::parse(text, &names).map_err(|error| with_caret(text, &error))?;
    for (index, explanation) in formula.explain_all(&sides).iter().enumerate() {
        if formula.result_count() > 1 {
            println!("{}Result {}", if index > 0 { "\n" } else { "" }, index + 1);
        }
        println!("{explanation}");
    }
    if let Some(file) = svg {
        picture::draw(&formula, text, &sides, &file).map_err(|error| format!("cannot draw {file}: {error}"))?;
        println!("\nWrote {file}");
    }
    Ok(())
}

fn take_svg_file(arguments: &mut Vec<String>) -> Result<Option<String>, &'static str> {
    let Some(index) = arguments.iter().position(|word| word == "--svg" || word.starts_with("--svg=")) else {
        return Ok(None);
    };
    match arguments.remove(index).strip_prefix("--svg=") {
        Some(file) => Ok(Some(file.to_owned())),
        None if index < arguments.len() => Ok(Some(arguments.remove(index))),
        None => Err("`--svg` needs the name of a file"),
    }
}

/// The message, over the line at fault with the place marked.
fn with_caret(text: &str, error: &FormulaError) -> String {
    /// How many characters are shown on each side of the place.
    const CONTEXT: usize = 50;
    if error.kind() == FormulaErrorKind::InvalidVariable {
        return error.to_string();
    }
    let in_line = |character: &char| !matches!(character, '\n' | '\r');
    let visible = |character: char| if character.is_control() { ' ' } else { character };
    let (before, after) = text.split_at(error.span().start);
    let before: Vec<_> = before.chars().rev().take_while(in_line).take(CONTEXT).collect();
    let after: Vec<_> = after.chars().take_while(in_line).take(CONTEXT).collect();
    let line: String = before.iter().rev().chain(&after).copied().map(visible).collect();
    let carets = "^".repeat(text[error.span()].chars().count().min(after.len()).max(1));
    let needs_range = error.kind() == FormulaErrorKind::UnknownName && !text[error.span().end..].starts_with('(');
    let hint = if needs_range { "\n\nEach variable needs a range after the formula, as in `x=0..1`." } else { "" };
    format!("{error}\n\n  {line}\n  {}{carets}{hint}", " ".repeat(before.len()))
}
