//! The vectors of glam and nalgebra. The oracle has one `Vector` for both.

use super::floats::{narrowed, widened};
use crate::generator::code::{Code, code};
use crate::generator::template::template;
use crate::generator::writer::{Rounding, Writer};

/// An operation on the vectors `@a` and `@b` and the real `@t`: in glam, in nalgebra and in the oracle.
/// A library that lacks it has an empty text.
type Operation = [&'static str; 3];

const fn alike(text: &'static str) -> Operation {
    [text; 3]
}

const TO_VECTOR: &[Operation] = &[
    alike("(@a + @b)"),
    alike("(@a - @b)"),
    alike("(-@a)"),
    alike("(@a * @t)"),
    alike("(@a / @t)"),
    alike("@a.normalize()"),
    alike("({ let mut w = @a; w += @b; w *= @t; w })"),
    alike("({ let mut w = @a; w[1] = @t; w })"),
    alike("(if @t > 0.5 { @a } else { @b })"),
    alike("@a.map(|c| c * c - @t)"),
    ["(@t * @a)", "(@t * @a)", "(@a * @t)"],
    ["({ let mut w = @a; w.x -= @t; w })", "({ let mut w = @a; w.x -= @t; w })", "({ let mut w = @a; w[0] -= @t; w })"],
    ["@a.abs()", "@a.abs()", "@a.map(f64::abs)"],
    ["(@a * @b)", "@a.component_mul(&@b)", "@a.zip(@b, |c, d| c * d)"],
    ["(@a / @b)", "@a.component_div(&@b)", "@a.zip(@b, |c, d| c / d)"],
    ["@a.min(@b)", "@a.inf(&@b)", "@a.zip(@b, f64::min)"],
    ["@a.max(@b)", "@a.sup(&@b)", "@a.zip(@b, f64::max)"],
    ["(@a + @t)", "@a.add_scalar(@t)", "@a.map(|c| c + @t)"],
    ["@a.lerp(@b, @t)", "@a.lerp(&@b, @t)", "(@a * (1.0 - @t) + @b * @t)"],
    ["@ty::splat(@t)", "@ty::repeat(@t)", "Vector::<@size>::splat(@t)"],
    ["(@a + @ty::Y)", "(@a + @ty::y())", "({ let mut w = @a; w[1] += 1.0; w })"],
    ["@a.floor()", "", "@a.map(f64::floor)"],
    ["@a.fract()", "", "@a.map(|c| c - c.trunc())"],
    ["@a.fract_gl()", "", "@a.map(|c| c - c.floor())"],
    ["(@a % 0.75)", "", "@a.map(|c| c % 0.75)"],
    ["@a.midpoint(@b)", "", "((@a + @b) * 0.5)"],
    ["@a.with_x(@t)", "", "({ let mut w = @a; w[0] = @t; w })"],
    ["@a.project_onto(@b)", "", "(@b * @a.dot(@b) * (1.0 / @b.dot(@b)))"],
    ["@a.normalize_or_zero()", "", "(if @a.dot(@a) > 0.0 { @a.normalize() } else { @a })"],
    ["@a.clamp_length_max(1.0)", "", "(if @a.dot(@a) > 1.0 { @a / @a.length() } else { @a })"],
    ["@a.clamp(@ty::NEG_ONE, @ty::ONE)", "", "@a.map(|c| c.max(-1.0).min(1.0))"],
];

const TO_REAL: &[Operation] = &[
    ["@a.dot(@b)", "@a.dot(&@b)", "@a.dot(@b)"],
    ["@a.length()", "@a.norm()", "@a.length()"],
    ["@a.length_squared()", "@a.norm_squared()", "@a.dot(@a)"],
    ["@a.distance(@b)", "@a.metric_distance(&@b)", "(@a - @b).length()"],
    ["@a.element_sum()", "@a.sum()", "@a.reduce(|c, d| c + d)"],
    ["@a.element_product()", "@a.product()", "@a.reduce(|c, d| c * d)"],
    ["@a.min_element()", "@a.min()", "@a.reduce(f64::min)"],
    ["@a.max_element()", "@a.max()", "@a.reduce(f64::max)"],
    ["@a.abs().max_element()", "@a.amax()", "@a.map(f64::abs).reduce(f64::max)"],
    ["(@a.x - @b.y)", "(@a.x - @b.y)", "(@a[0] - @b[1])"],
    alike("@a[m % 2]"),
];

const IN_THE_PLANE: &[Operation] = &[
    ["@a.perp()", "", "Vector([-@a[1], @a[0]])"],
    ["(@a * @a.perp_dot(@b))", "(@a * @a.perp(&@b))", "(@a * (@a[0] * @b[1] - @a[1] * @b[0]))"],
];

const IN_SPACE: &[Operation] = &[["@a.cross(@b)", "@a.cross(&@b)", "@a.cross(@b)"]];

#[derive(Clone, Copy)]
struct Space {
    is_glam: bool,
    is_single: bool,
    size: usize,
}

impl Space {
    /// The path of the type, as an expression spells it.
    fn path(self, writer: &mut Writer) -> String {
        let (library, name, arguments) = match (self.is_glam, self.is_single) {
            (true, true) => ("glam", "Vec", ""),
            (true, false) => ("glam", "DVec", ""),
            (false, true) => ("nalgebra", "Vector", "::<f32>"),
            (false, false) => ("nalgebra", "Vector", "::<f64>"),
        };
        let path = format!("{library}::{name}{}", self.size);
        if writer.random.one_in(2) {
            return path + arguments;
        }
        writer.import(&path);
        format!("{name}{}{arguments}", self.size)
    }

    fn vector(self, writer: &mut Writer) -> Code {
        let mut parts: Vec<_> = (0..self.size).map(|_| writer.atom()).collect();
        parts[0] = writer.real();
        if self.is_single {
            parts = parts.iter().map(|part| narrowed(writer, part)).collect();
        }
        let (ty, parts) = (self.path(writer), Code::join(&parts, ", "));
        let text = writer.random.pick(&["@ty::new(@parts)", "@ty::new(@parts)", "@ty::from([@parts])"]);
        template!([text, "Vector([@parts])"], ty, parts)
    }

    /// One of the operations, on the variables `p`, `q` and `t`.
    fn operation(self, writer: &mut Writer, operations: &[Operation]) -> Code {
        let column = usize::from(!self.is_glam);
        let known: Vec<_> = operations.iter().filter(|operation| !operation[column].is_empty()).collect();
        let (operation, (a, b)) = (writer.random.pick(&known), writer.random.pick(&[("p", "q"), ("q", "p")]));
        let (t, ty, size) = ("t", self.path(writer), self.size);
        template!([operation[column], operation[2]], a, b, t, ty, size)
    }

    /// A swizzle of `p`, by way of another size. nalgebra has none with `w`, and none of four.
    fn swizzle(self, writer: &mut Writer) -> Code {
        let most = if self.is_glam { 4 } else { self.size.min(3) };
        if most < self.size {
            return self.operation(writer, TO_VECTOR);
        }
        let (mut swizzle, between) = (code!("p"), writer.random.between(2, most as i32) as usize);
        for (from, to) in [(self.size, between), (between, self.size)] {
            if self.is_glam {
                writer.import(&format!("glam::Vec{from}Swizzles"));
            }
            let axes: Vec<_> = (0..to).map(|_| writer.random.below(from)).collect();
            let (letters, axes) =
                (axes.iter().map(|&axis| &"xyzw"[axis..=axis]).collect::<String>(), format!("{axes:?}"));
            swizzle = template!(["@swizzle.@letters()", "@swizzle.swizzle(@axes)"], swizzle, letters, axes);
        }
        swizzle
    }

    /// A block that makes a real of `p`, `q` and `t`.
    fn body(self, writer: &mut Writer) -> Code {
        let mut statements = Vec::new();
        for _ in 0..writer.random.between(1, 3) {
            let value = match (writer.random.below(6), self.size) {
                (0, _) => self.swizzle(writer),
                (1, 2) => self.operation(writer, IN_THE_PLANE),
                (1, 3) => self.operation(writer, IN_SPACE),
                _ => self.operation(writer, TO_VECTOR),
            };
            let name = writer.random.pick(&["p", "q"]);
            statements.push(code!("let {name} = {value};", name, value));
        }
        let (first, second) = (self.operation(writer, TO_REAL), self.operation(writer, TO_REAL));
        statements.push(code!("{first} - {second} * t", first, second));
        Code::block(&statements)
    }
}

fn real(writer: &mut Writer, is_glam: bool) -> Code {
    writer.allow(Rounding::Reordered);
    let space = Space { is_glam, is_single: writer.random.one_in(5), size: writer.random.between(2, 4) as usize };
    let (p, q, t, body) = (space.vector(writer), space.vector(writer), writer.atom(), space.body(writer));
    let (t, float) = if space.is_single { (narrowed(writer, &t), "f32") } else { (t, "f64") };
    let value = if writer.random.one_in(2) {
        template!("({ let (p, q, t) = (@p, @q, @t); @body })", p, q, t, body)
    } else {
        let (name, path, size) = (writer.fresh_name("field"), space.path(writer).replace("::<", "<"), space.size);
        let ty = template!(["@path", "Vector<@size>"], path, size);
        let function =
            template!("fn @name(p: @ty, q: @ty, t: @float, m: usize) -> @float @body", name, ty, float, body);
        writer.using(&function, template!("@name(@p, @q, @t, m)", name, p, q, t))
    };
    if space.is_single { widened(writer, &value) } else { value }
}

pub fn glam(writer: &mut Writer) -> Code {
    real(writer, true)
}

pub fn nalgebra(writer: &mut Writer) -> Code {
    real(writer, false)
}
