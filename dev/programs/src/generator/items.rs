//! Adds items to a program.

use super::code::{Code, code};
use super::writer::Writer;

impl Writer {
    /// A name that no other item has.
    pub fn fresh_name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}_{}", self.names)
    }

    /// Adds an item, unless the program has it.
    pub fn require(&mut self, item: Code) {
        if self.items.iter().all(|known| known.formula != item.formula) {
            self.items.push(item);
        }
    }

    /// Imports a path for the macro's spelling alone.
    pub fn import(&mut self, path: &str) {
        self.require(Code { formula: format!("use {path};"), plain: String::new() });
    }

    pub fn add_annotated(&mut self, function: &Code) {
        let attribute = self.attribute();
        self.items.push(code!("{attribute}{function}", attribute, function));
    }

    /// A real that uses a function, which is either annotated or declared in a block around the use.
    pub fn using(&mut self, function: &Code, real: Code) -> Code {
        if self.random.one_in(3) {
            return code!("({{ {function}\n{real} }})", function, real);
        }
        self.add_annotated(function);
        real
    }
}
