//! The formulas behind the methods of vectors, under glam's names.

use interval_core::plan::{Builtin, Op};
use interval_optimizer::{Graph, Id};

/// A vector is the nodes of its components. A real among a method's operands is in all of them.
pub struct Geometry<'a>(pub &'a mut Graph);

impl Geometry<'_> {
    pub fn each(&mut self, op: Op, a: &[Id], b: &[Id]) -> Vec<Id> {
        a.iter().zip(b).map(|(&a, &b)| self.two(op, a, b)).collect()
    }

    pub fn apply(&mut self, function: Builtin, a: &[Id]) -> Vec<Id> {
        a.iter().map(|&a| self.one(function, a)).collect()
    }

    pub fn reduce(&mut self, op: Op, a: &[Id]) -> Id {
        a[1..].iter().fold(a[0], |total, &next| self.two(op, total, next))
    }

    fn one(&mut self, function: Builtin, a: Id) -> Id {
        self.0.op(Op::Apply(function), &[a])
    }

    fn two(&mut self, op: Op, a: Id, b: Id) -> Id {
        if op == Op::Mul && a == b { self.0.op(Op::Powi(2), &[a]) } else { self.0.op(op, &[a, b]) }
    }

    fn scaled(&mut self, op: Op, a: &[Id], factor: Id) -> Vec<Id> {
        self.each(op, a, &[factor; 4])
    }

    fn dot(&mut self, a: &[Id], b: &[Id]) -> Id {
        let products = self.each(Op::Mul, a, b);
        self.reduce(Op::Add, &products)
    }

    /// `a₀·b₁ - a₁·b₀`.
    fn determinant(&mut self, a: [Id; 2], b: [Id; 2]) -> Id {
        let products = self.each(Op::Mul, &a, &[b[1], b[0]]);
        self.reduce(Op::Sub, &products)
    }

    pub fn length(&mut self, a: &[Id]) -> Id {
        let square = self.dot(a, a);
        self.one(Builtin::Sqrt, square)
    }

    pub fn normalized(&mut self, a: &[Id]) -> Vec<Id> {
        let length = self.length(a);
        self.scaled(Op::Div, a, length)
    }

    pub fn distance(&mut self, a: &[Id], b: &[Id]) -> Id {
        let difference = self.each(Op::Sub, a, b);
        self.length(&difference)
    }

    pub fn distance_squared(&mut self, a: &[Id], b: &[Id]) -> Id {
        let difference = self.each(Op::Sub, a, b);
        self.dot(&difference, &difference)
    }

    pub fn midpoint(&mut self, a: &[Id], b: &[Id]) -> Vec<Id> {
        let (sum, two) = (self.each(Op::Add, a, b), self.0.integer(2));
        self.scaled(Op::Div, &sum, two)
    }

    pub fn clamp(&mut self, value: Id, least: Id, greatest: Id) -> Id {
        let raised = self.two(Op::Apply(Builtin::Max), value, least);
        self.two(Op::Apply(Builtin::Min), raised, greatest)
    }

    /// The part of `a` along `b`.
    fn projection(&mut self, a: &[Id], b: &[Id], is_unit: bool) -> Vec<Id> {
        let (along, square) = (self.dot(a, b), self.dot(b, b));
        let factor = if is_unit { along } else { self.two(Op::Div, along, square) };
        self.scaled(Op::Mul, b, factor)
    }

    /// The product of two complex numbers.
    fn rotated(&mut self, a: [Id; 2], b: [Id; 2]) -> [Id; 2] {
        [self.determinant(a, [b[1], b[0]]), self.dot(&a, &[b[1], b[0]])]
    }

    fn turned(&mut self, a: &[Id], plane: [usize; 2], angle: Id) -> Vec<Id> {
        let (turn, mut turned) = ([Builtin::Cos, Builtin::Sin].map(|function| self.one(function, angle)), a.to_vec());
        [turned[plane[0]], turned[plane[1]]] = self.rotated(plane.map(|axis| a[axis]), turn);
        turned
    }

    /// `a` at the length `limit` wherever it is beyond that.
    fn with_limit(&mut self, a: &[Id], limit: Id, is_upper: bool, otherwise: &[Id]) -> Vec<Id> {
        let (square, limit_squared, unit) = (self.dot(a, a), self.two(Op::Mul, limit, limit), self.normalized(a));
        let is_beyond = if is_upper {
            self.two(Op::Less, limit_squared, square)
        } else {
            self.two(Op::Less, square, limit_squared)
        };
        let limited = self.scaled(Op::Mul, &unit, limit);
        limited
            .iter()
            .zip(otherwise)
            .map(|(&then, &otherwise)| self.0.op(Op::Select, &[is_beyond, then, otherwise]))
            .collect()
    }

    pub fn real_method(&mut self, name: &str, operands: &[Vec<Id>]) -> Option<Id> {
        let dimension = operands[0].len();
        Some(match (name, operands) {
            ("dot", [a, b]) => self.dot(a, b),
            ("length", [a]) => self.length(a),
            ("length_squared", [a]) => self.dot(a, a),
            ("length_recip", [a]) => {
                let (one, length) = (self.0.integer(1), self.length(a));
                self.two(Op::Div, one, length)
            }
            ("distance", [a, b]) => self.distance(a, b),
            ("distance_squared", [a, b]) => self.distance_squared(a, b),
            ("min_element", [a]) => self.reduce(Op::Apply(Builtin::Min), a),
            ("max_element", [a]) => self.reduce(Op::Apply(Builtin::Max), a),
            ("element_sum", [a]) => self.reduce(Op::Add, a),
            ("element_product", [a]) => self.reduce(Op::Mul, a),
            ("perp_dot", [a, b]) if dimension == 2 => self.determinant([a[0], a[1]], [b[0], b[1]]),
            ("to_angle", [a]) if dimension == 2 => self.two(Op::Apply(Builtin::Atan2), a[1], a[0]),
            ("angle_to", [a, b]) if dimension == 2 => {
                let (sine, cosine) = (self.determinant([a[0], a[1]], [b[0], b[1]]), self.dot(a, b));
                let (angle, zero) = (self.two(Op::Apply(Builtin::Atan2), sine, cosine), self.0.integer(0));
                // Between opposite vectors, glam gives π the sign of a zero, which may be either.
                let (is_obtuse, is_straight) = (self.two(Op::Less, cosine, zero), self.two(Op::Equal, sine, zero));
                let is_opposite = self.0.op(Op::Select, &[is_obtuse, is_straight, zero]);
                let either = self.two(Op::Apply(Builtin::Copysign), angle, sine);
                self.0.op(Op::Select, &[is_opposite, either, angle])
            }
            ("angle_between", [a, b]) if dimension == 3 => {
                let (dot, lengths) = (self.dot(a, b), [self.length(a), self.length(b)]);
                let product = self.reduce(Op::Mul, &lengths);
                let cosine = self.two(Op::Div, dot, product);
                self.one(Builtin::Acos, cosine)
            }
            _ => return None,
        })
    }

    pub fn vector_method(&mut self, name: &str, operands: &[Vec<Id>]) -> Option<Vec<Id>> {
        let (dimension, [zero, one, two]) = (operands[0].len(), [0, 1, 2].map(|number| self.0.integer(number)));
        Some(match (name, operands) {
            ("mul", [a, b]) => self.each(Op::Mul, a, b),
            ("normalize", [a]) => self.normalized(a),
            ("midpoint", [a, b]) => self.midpoint(a, b),
            ("saturate", [a]) => a.iter().map(|&a| self.clamp(a, zero, one)).collect(),
            ("fract_gl", [a]) => {
                let whole = self.apply(Builtin::Floor, a);
                self.each(Op::Sub, a, &whole).into_iter().map(|rest| self.clamp(rest, zero, one)).collect()
            }
            ("lerp", [a, b, share]) => {
                let rest = self.two(Op::Sub, one, share[0]);
                let (from, to) = (self.scaled(Op::Mul, a, rest), self.each(Op::Mul, b, share));
                self.each(Op::Add, &from, &to)
            }
            ("cross", [a, b]) if dimension == 3 => [[1, 2], [2, 0], [0, 1]]
                .map(|plane| self.determinant(plane.map(|axis| a[axis]), plane.map(|axis| b[axis])))
                .into(),
            ("project_onto" | "project_onto_normalized", [a, b]) => self.projection(a, b, name.ends_with("normalized")),
            ("reject_from" | "reject_from_normalized", [a, b]) => {
                let along = self.projection(a, b, name.ends_with("normalized"));
                self.each(Op::Sub, a, &along)
            }
            ("reflect", [a, normal]) => {
                let along = self.projection(a, normal, true);
                let twice = self.scaled(Op::Mul, &along, two);
                self.each(Op::Sub, a, &twice)
            }
            ("clamp_length_max", [a, greatest]) => self.with_limit(a, greatest[0], true, a),
            ("clamp_length_min", [a, least]) => self.with_limit(a, least[0], false, a),
            ("clamp_length", [a, least, greatest]) => {
                let shortened = self.with_limit(a, greatest[0], true, a);
                self.with_limit(a, least[0], false, &shortened)
            }
            ("extend", [a, last]) => [&a[..], &last[..1]].concat(),
            ("truncate", [a]) => a[..dimension - 1].to_vec(),
            ("with_x" | "with_y" | "with_z" | "with_w", [a, new]) => {
                let axis = "xyzw".find(&name[name.len() - 1..]).filter(|&axis| axis < dimension)?;
                [&a[..axis], &new[..1], &a[axis + 1..]].concat()
            }
            ("perp", [a]) if dimension == 2 => vec![self.0.op(Op::Neg, &[a[1]]), a[0]],
            ("rotate", [a, b]) if dimension == 2 => self.rotated([a[0], a[1]], [b[0], b[1]]).into(),
            ("rotate_x", [a, angle]) if dimension == 3 => self.turned(a, [1, 2], angle[0]),
            ("rotate_y", [a, angle]) if dimension == 3 => self.turned(a, [2, 0], angle[0]),
            ("rotate_z", [a, angle]) if dimension == 3 => self.turned(a, [0, 1], angle[0]),
            _ => return None,
        })
    }
}
