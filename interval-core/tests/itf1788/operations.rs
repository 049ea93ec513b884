//! The standard's operations, by their Rust names.

use crate::value::Value::{self, Bare, List, Number, Refusal, Text, Word};
use crate::value::decoration;
use interval_core::{Decorated, Interval, exact_dot, exact_sum, exact_sum_abs, exact_sum_sqr};

/// Returns from the caller if the operation is one that both interval types spell alike.
macro_rules! run_shared {
    ($Kind:path, $operation:expr, $arguments:expr) => {
        match ($operation, $arguments) {
            ("pown", &[$Kind(x), Number(exponent)]) => return vec![$Kind(x.powi(exponent as i32))],
            ("fma", &[$Kind(x), $Kind(y), $Kind(z)]) => return vec![$Kind(x.mul_add(y, z))],
            ("isMember", &[Number(member), $Kind(x)]) => return vec![Value::word(x.contains(member))],
            // One statement has a stray second argument.
            ("midRad", &[$Kind(x), ..]) => return <[f64; 2]>::from(x.mid_rad()).map(Number).into(),
            ("mulRevToPair", &[$Kind(divisor), $Kind(x)]) => {
                return <[_; 2]>::from(x.div_pieces(divisor)).map($Kind).into();
            }
            ("pownRevBin", &[$Kind(power), $Kind(x), Number(exponent)]) => {
                return vec![$Kind(power.powi_rev(exponent as i32, x))];
            }
            ("mulRevTen", &[$Kind(factor), $Kind(product), $Kind(x)]) => return vec![$Kind(product.mul_rev(factor, x))],
            ("powRev1", &[$Kind(y), $Kind(power), $Kind(x)]) => return vec![$Kind(power.pow_rev_base(y, x))],
            ("powRev2", &[$Kind(x), $Kind(power), $Kind(y)]) => return vec![$Kind(power.pow_rev_exponent(x, y))],
            ("pownRev", &[$Kind(power), Number(exponent)]) => {
                return vec![$Kind(power.powi_rev(exponent as i32, Interval::ENTIRE))];
            }
            (operation, &[$Kind(x)]) => {
                run_methods!(operation, $Kind, x, (Interval::ENTIRE);
                    "sqrRev" sqr_rev, "absRev" abs_rev, "coshRev" cosh_rev,
                    "sinRev" sin_rev, "cosRev" cos_rev, "tanRev" tan_rev);
                run_table!(operation, $Kind; "pos" => x, "neg" => -x);
                run_methods!(operation, $Kind, x, ();
                    "recip" recip, "sqr" sqr, "sqrt" sqrt, "abs" abs, "sign" sign,
                    "exp" exp, "exp2" exp2, "exp10" exp10, "log" ln, "log2" log2, "log10" log10,
                    "sin" sin, "cos" cos, "tan" tan, "asin" asin, "acos" acos, "atan" atan,
                    "sinh" sinh, "cosh" cosh, "tanh" tanh, "asinh" asinh, "acosh" acosh, "atanh" atanh,
                    "ceil" ceil, "floor" floor, "trunc" trunc,
                    "roundTiesToEven" round_ties_even, "roundTiesToAway" round);
                run_methods!(operation, Number, x, ();
                    "inf" inf, "sup" sup, "mid" mid, "rad" rad, "wid" wid, "mag" mag, "mig" mig);
                run_methods!(operation, Value::word, x, ();
                    "isEmpty" is_empty, "isEntire" is_entire,
                    "isSingleton" is_singleton, "isCommonInterval" is_common);
            }
            (operation, &[$Kind(x), $Kind(y)]) => {
                run_table!(operation, $Kind; "add" => x + y, "sub" => x - y, "mul" => x * y, "div" => x / y);
                run_table!(operation, $Kind; "mulRev" => y.mul_rev(x, Interval::ENTIRE));
                run_methods!(operation, $Kind, x, (y);
                    "sqrRevBin" sqr_rev, "absRevBin" abs_rev, "coshRevBin" cosh_rev,
                    "sinRevBin" sin_rev, "cosRevBin" cos_rev, "tanRevBin" tan_rev,
                    "pow" pow, "atan2" atan2, "min" min, "max" max, "intersection" intersection, "convexHull" hull,
                    "cancelMinus" cancel_minus, "cancelPlus" cancel_plus);
                run_methods!(operation, Value::word, x, (y);
                    "subset" is_subset, "interior" is_interior, "disjoint" is_disjoint,
                    "less" bounds_le, "strictLess" bounds_lt, "precedes" certainly_le, "strictPrecedes" certainly_lt);
            }
            _ => {}
        }
    };
}

macro_rules! run_methods {
    ($operation:expr, $wrap:path, $x:ident, $others:tt; $($name:literal $method:ident),*) => {
        run_table!($operation, $wrap; $($name => $x.$method $others),*)
    };
}

macro_rules! run_table {
    ($operation:expr, $wrap:path; $($name:literal => $result:expr),*) => {
        $(if $operation == $name {
            return vec![$wrap($result)];
        })*
    };
}

/// Gives no results for an operation that it does not know, which fails the statement.
pub fn run(operation: &str, arguments: &[Value]) -> Vec<Value> {
    run_shared!(Bare, operation, arguments);
    run_shared!(Value::Decorated, operation, arguments);
    vec![match (operation, arguments) {
        ("equal", [Bare(x), Bare(y)]) => Value::word(x == y),
        ("equal", &[Value::Decorated(x), Value::Decorated(y)]) => Value::word(x.is_same_set(y)),
        ("overlap", &[Bare(x), Bare(y)]) => Value::word(x.overlap(y)),
        ("overlap", &[Value::Decorated(x), Value::Decorated(y)]) => x.overlap(y).map_or(Refusal, Value::word),
        ("isNaI", [Value::Decorated(x)]) => Value::word(x.is_nai()),
        ("intervalPart", [Value::Decorated(x)]) => Bare(x.interval()),
        ("decorationPart", [Value::Decorated(x)]) => Value::word(x.decoration()),
        ("newDec", &[Bare(x)]) => Value::Decorated(x.into()),
        ("setDec", [Bare(x), Word(name)]) => Value::Decorated(Decorated::with_decoration(*x, decoration(name))),
        ("b-numsToInterval", &[Number(inf), Number(sup)]) => Interval::try_new(inf, sup).map_or(Refusal, Bare),
        ("d-numsToInterval", &[Number(inf), Number(sup)]) => {
            Decorated::try_new(inf, sup).map_or(Refusal, Value::Decorated)
        }
        ("b-textToInterval", [Text(text)]) => text.parse().map_or(Refusal, Bare),
        ("d-textToInterval", [Text(text)]) => text.parse().map_or(Refusal, Value::Decorated),
        ("sum_nearest", [List(terms)]) => Number(exact_sum(terms)),
        ("sum_abs_nearest", [List(terms)]) => Number(exact_sum_abs(terms)),
        ("sum_sqr_nearest", [List(terms)]) => Number(exact_sum_sqr(terms)),
        ("dot_nearest", [List(a), List(b)]) => Number(exact_dot(a, b)),
        _ => return Vec::new(),
    }]
}
