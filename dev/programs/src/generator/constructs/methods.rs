//! The program as a method, whose receiver is passed through.

use crate::generator::code::Code;
use crate::generator::signature::Owner;
use crate::generator::template::template;
use crate::generator::writer::Writer;

const HOST: &str = "pub struct Host { gain: f64, offsets: [f64; 2], pair: (f64, i32), is_on: bool, name: String }
    impl Host { const REST: f64 = 0.75; }
    pub fn make_host(n: i32, m: usize) -> Host {
        let (gain, name) = ([0.5, -1.0, 2.0][m % 3], \"a\".repeat(m % 2));
        Host { gain, offsets: [0.25, gain * gain], pair: (1.5, n % 3), is_on: n > 3, name }
    }";

/// A real that reads `self`. The first owner that a program asks for is the one it gets.
fn reading(writer: &mut Writer, owner: Owner) -> Code {
    if writer.is_detached {
        return writer.atom();
    }
    writer.require(template!(HOST));
    let owner = *writer.signature.owner.get_or_insert(owner);
    let mut texts = vec![
        "(self.gain * @real)",
        "(@real - self.gain * self.gain + self.offsets[m % 2])",
        "(@real.powi(self.pair.1) * self.pair.0)",
        "(if self.is_on || self.name.is_empty() { @real } else { self.gain })",
        "(if @t > self.gain { @t - Self::REST } else { self.offsets[0] })",
        "({ let Self { gain, offsets: [low, _], .. } = self; @t * gain - *low })",
    ];
    if !matches!(owner, Owner::Inherent) {
        texts.extend(["self.scaled(@real)", "self.scaled(self.scaled(@t))", "Self::scaled(self, @real)"]);
    }
    let (text, t, real) = (writer.random.pick(&texts), writer.real_variable(), writer.conditional(Writer::real));
    template!(text, t, real)
}

pub fn inherent(writer: &mut Writer) -> Code {
    let owner = writer.random.pick(&[Owner::Inherent, Owner::AnnotatedInherent]);
    reading(writer, owner)
}

pub fn of_trait(writer: &mut Writer) -> Code {
    reading(writer, Owner::AnnotatedTrait)
}
