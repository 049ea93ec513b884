//! Pieces of the body that come from the caller of a `macro_rules!` macro.
//!
//! The macro and its caller use the same few names, which hygiene keeps apart.

use super::effects;
use crate::generator::code::{Code, code};
use crate::generator::writer::{Fragment, Writer};

/// Adds an argument to the macro, and returns the metavariable that stands for it.
fn pass(writer: &mut Writer, specifier: &str, argument: Code) -> Code {
    let name = format!("$piece_{}", writer.fragments.len());
    writer.fragments.push(Fragment { matcher: format!("{name}:{specifier}"), argument });
    name.into()
}

fn pass_tokens(writer: &mut Writer, tokens: Code) -> Code {
    let name = format!("$piece_{}", writer.fragments.len());
    writer.fragments.push(Fragment { matcher: format!("[$({name}:tt)*]"), argument: code!("[{tokens}]", tokens) });
    code!("$({name})*", name)
}

pub fn value(writer: &mut Writer) -> Code {
    if writer.is_detached {
        return writer.atom();
    }
    let name = writer.detached(Writer::real_variable);
    let piece = match writer.random.below(4) {
        0 => pass(writer, "ident", name.into()),
        1 => {
            let block = writer.detached(|writer| writer.body(Writer::statements));
            pass(writer, "block", block)
        }
        form => {
            // An expression keeps its grouping beside the product below. Loose tokens do not.
            let term = writer.detached(Writer::real);
            let sum = code!("{name} + {term}", name, term);
            if form == 2 { pass(writer, "expr", sum) } else { pass_tokens(writer, sum) }
        }
    };
    let own = writer.atom();
    code!("({{ let {name} = {own}.abs(); {name} - {name} * {piece} }})", name, own, piece)
}

/// Binds the caller's variable, which leaves the macro's of that name alone.
pub fn binding(writer: &mut Writer) -> Code {
    if writer.is_detached {
        return writer.binding();
    }
    let name = writer.detached(Writer::real_variable);
    let statement = if writer.random.one_in(2) {
        let value = writer.detached(Writer::real);
        pass(writer, "stmt", code!("let {name} = {value}", name, value))
    } else {
        let (value, target) = (writer.real(), pass(writer, "ident", name.into()));
        code!("let {target} = {value}", target, value)
    };
    let callers = pass(writer, "expr", name.into());
    let difference = code!("({callers} + {callers} - {name})", callers, name).added_to_total();
    code!("{statement};\n{difference}", statement, difference)
}

/// The caller's `s` and the macro's differ in hygiene, yet are one variable.
pub fn effect(writer: &mut Writer) -> Code {
    if writer.is_detached {
        return effects::as_statement(writer);
    }
    let call = Code::from(writer.random.pick(&["s.step()", "s.advance()", "bump(&mut s)"]));
    let piece = match writer.random.below(4) {
        0 => pass(writer, "expr", call),
        // A statement fragment has no semicolon of its own, so it must have no value.
        1 => pass(writer, "stmt", code!("s.step()")),
        2 => pass(writer, "block", code!("{{ {call}; }}", call)),
        _ => pass_tokens(writer, call),
    };
    effects::observed(writer, "s", code!("{piece};", piece))
}
