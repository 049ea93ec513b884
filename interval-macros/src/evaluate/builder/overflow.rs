//! Keeps integers inside their types: those of the formula, and the members of ranges.
//!
//! An overflow panics or wraps, as the user's build has it, and a macro cannot see which.

use super::Builder;
use crate::evaluate::value::{Exact, Integer};
use crate::known::Primitive;
use crate::prelude::{Argument, Atom, Computation, Conversion, IntegerType, Place, Source};
use crate::site::Site;
use interval_core::Interval;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::{Id, Kind, Rational};
use proc_macro2::{Ident, Span};
use std::ops::RangeInclusive;
use syn::{BinOp, Token};

/// What every integer type holds.
const OF_ANY_TYPE: RangeInclusive<i128> = 0..=127;

/// Whether the result of exact arithmetic can be taken for Rust's. If not, Rust must compute it.
pub fn fits(result: i128, operands: &[i128], ty: IntegerType) -> bool {
    let is_among_operands = operands.iter().any(|&operand| (operand.min(0)..=operand.max(0)).contains(&result));
    match ty {
        IntegerType::Primitive(primitive) => primitive.sure_range().contains(&result),
        IntegerType::Named(_) => is_among_operands || OF_ANY_TYPE.contains(&result),
        // Loops need these folded, so the type is taken to be no narrower than Rust's default.
        IntegerType::OfLiteral(_) => is_among_operands || i32::try_from(result).is_ok(),
        IntegerType::Unstated => true,
    }
}

/// The least and the greatest value, or for `usize` and `isize` those that are sure.
fn limits(ty: Primitive) -> [Rational; 2] {
    let size = Rational::from_double(2_f64.powi(ty.bits.unwrap_or(32) as i32 - i32::from(ty.is_signed)));
    let zero = Rational::integer(0);
    [if ty.is_signed { &zero - &size } else { zero }, &size - &Rational::integer(1)]
}

impl Builder {
    /// Encloses a node on every box.
    fn extent(&mut self, id: Id) -> Interval {
        use Builtin::{Abs, Max, Min, Trunc};
        let truth = Interval::new(0.0, 1.0);
        for next in self.graph.ids().skip(self.extents.len()) {
            let node = &self.graph[next];
            let args: Vec<_> = node.args.iter().map(|&arg| self.extents[usize::from(arg)]).collect();
            self.extents.push(match &node.kind {
                Kind::Number(number) => number.enclosure(),
                Kind::Input(input) => match &self.prelude.inputs[*input].source {
                    Source::Constant(value) => *value,
                    Source::Rust { reading, .. } if reading.conversion == Conversion::Truth => truth,
                    _ => Interval::ENTIRE,
                },
                Kind::Op(Op::Select) => args[1].hull(args[2]),
                Kind::Op(Op::Less | Op::LessOrEqual | Op::Equal) => truth,
                Kind::Op(
                    op @ (Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Neg | Op::Apply(Abs | Max | Min | Trunc)),
                ) => op.apply(&args),
                _ => Interval::ENTIRE,
            });
        }
        self.extents[usize::from(id)]
    }

    pub fn always_fits(&mut self, id: Id, ty: Primitive) -> bool {
        let ([least, greatest], extent) = (limits(ty).map(|limit| limit.enclosure()), self.extent(id));
        least.sup() <= extent.inf() && extent.sup() <= greatest.inf()
    }

    /// Exact arithmetic as Rust has it. Outside its type it is wrapped, and may be undefined.
    pub fn wrapped(&mut self, exact: Id, ty: IntegerType) -> Id {
        let IntegerType::Primitive(ty) = ty else { return self.inside_unseen_type(exact, ty) };
        if self.always_fits(exact, ty) {
            return exact;
        }
        let [least, greatest] = limits(ty).map(|limit| self.graph.number(limit));
        let sides = [[least, exact], [exact, greatest]].map(|pair| self.graph.op(Op::LessOrEqual, &pair));
        let is_inside = self.all(&sides);
        let outside = match ty.bits {
            Some(bits) => {
                let period = self.graph.number(Rational::from_double(2_f64.powi(bits as i32)));
                let excess = self.graph.op(Op::Sub, &[exact, least]);
                let rest = self.rem_euclid(excess, period);
                let wrapped = self.graph.op(Op::Add, &[least, rest]);
                self.perhaps_undefined(wrapped)
            }
            None => self.anything(),
        };
        self.select(is_inside, exact, outside)
    }

    /// The prelude asks Rust for the limits of the type. Beyond them, the result is anything.
    fn inside_unseen_type(&mut self, exact: Id, ty: IntegerType) -> Id {
        let of_any_type = Interval::from(*OF_ANY_TYPE.start()).hull((*OF_ANY_TYPE.end()).into());
        if !self.is_in_function() || self.extent(exact).is_subset(of_any_type) {
            return exact;
        }
        let sample = match ty {
            IntegerType::Unstated => {
                self.places_in(exact).into_iter().find(|place| !self.has_open_type(place)).map(Atom::Place)
            }
            _ => Some(Atom::Integer(0, ty)),
        };
        // With literals alone it has no type yet, and is wrapped when it gets one.
        let Some(sample) = sample else { return exact };
        let span = Span::call_site();
        let [least, greatest] = [false, true].map(|is_greatest| {
            let limit = self.prelude.define(Computation::Limit { of: sample.clone(), is_greatest }, span);
            self.load(&limit.into(), Conversion::Integer, span)
        });
        let sides = [[least, exact], [exact, greatest]].map(|pair| self.graph.op(Op::LessOrEqual, &pair));
        let (is_inside, outside) = (self.all(&sides), self.anything());
        self.select(is_inside, exact, outside)
    }

    fn has_open_type(&self, place: &Place) -> bool {
        place.as_temporary().is_some_and(|temporary| self.prelude[temporary].has_open_type)
    }

    /// Whether `start + offset` is in a range, and that sum where it is. Nothing here can overflow.
    pub fn member_of_range(
        &mut self,
        start: &Integer,
        offset: usize,
        end: &Integer,
        is_inclusive: bool,
        site: Site,
    ) -> (Exact, Integer) {
        let (less, at_most) = (BinOp::Lt(Token![<](site.span())), BinOp::Le(Token![<=](site.span())));
        let (below, offset) = (if is_inclusive { at_most } else { less }, offset as i128);
        let (sure, is_all) = match start.ty {
            IntegerType::Primitive(ty) => (ty.sure_range(), ty.bits.is_some_and(|bits| bits < 128)),
            _ => (OF_ANY_TYPE, false),
        };
        let index = self.advanced(start, offset, "saturating_add", site);
        let (op, left) = match index.value {
            Exact::Known(index) if offset > 0 && !sure.contains(&index) => {
                if is_all {
                    return (Exact::Known(0), start.clone());
                }
                // Rust could not spell it in a narrow type, so the formula compares.
                (below, Integer { value: Exact::Node(self.graph.integer(index)), ..*start })
            }
            // A sum that has saturated is below no end, though it may equal one.
            Exact::Rust(_) if is_inclusive && offset > 0 => {
                (less, self.advanced(start, offset - 1, "saturating_add", site))
            }
            _ => (below, index.clone()),
        };
        (self.on_integers(&op, &left, end, site).expect("this is a comparison").value, index)
    }

    /// It wraps, since a loop may end before it gets to a member whose sum would panic.
    pub fn member_of_endless_range(&mut self, start: &Integer, offset: usize, site: Site) -> Integer {
        let Integer { value, ty } = self.advanced(start, offset as i128, "wrapping_add", site);
        let value = match (value, ty) {
            (Exact::Node(exact), _) => Exact::Node(self.wrapped(exact, ty)),
            (Exact::Known(exact), _) => self.known_in_type(exact, ty, site),
            (in_rust, _) => in_rust,
        };
        Integer { value, ty }
    }

    /// A number that was folded before its type was known. Sums and products wrap alike early or late.
    pub fn known_in_type(&mut self, exact: i128, ty: IntegerType, site: Site) -> Exact {
        match ty {
            IntegerType::Primitive(to) if !to.sure_range().contains(&exact) => {
                let wide = Atom::Integer(exact, IntegerType::Primitive(Primitive::I128));
                self.prelude.define(Computation::Cast(wide, to), site.span()).into()
            }
            _ => Exact::Known(exact),
        }
    }

    /// `start + offset`: by `method` if Rust computes it, and else exactly.
    fn advanced(&mut self, start: &Integer, offset: i128, method: &str, site: Site) -> Integer {
        let step = self.graph.integer(offset);
        let value = match &start.value {
            _ if offset == 0 => start.value.clone(),
            Exact::Known(first) => Exact::Known(first.saturating_add(offset)),
            Exact::Node(first) => Exact::Node(self.graph.op(Op::Add, &[*first, step])),
            Exact::Rust(first) => {
                self.settle(start, start.ty);
                let first =
                    self.prelude.define(Computation::Typed(Atom::Place((**first).clone()), start.ty), site.span());
                let sum = Computation::Method {
                    receiver: Atom::Place(first.into()),
                    name: Ident::new(method, site.span()),
                    turbofish: None,
                    args: vec![Argument::Atom(Atom::Integer(offset, IntegerType::Unstated))],
                };
                // The bare result of a method would be taken for one of unknown type.
                let sum = self.prelude.define(sum, site.span());
                let sum = self.prelude.define(Computation::Typed(Atom::Place(sum.into()), start.ty), site.span());
                self.prelude.definition_mut(sum).unrounded =
                    self.unrounded(start).map(|first| self.graph.op(Op::Add, &[first, step]));
                sum.into()
            }
        };
        Integer { value, ty: start.ty }
    }
}
