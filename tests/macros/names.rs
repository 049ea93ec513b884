//! Names mean what Rust takes them to mean.
#![allow(unused_parens, clippy::double_parens, clippy::needless_range_loop)]

use crate::iv;
use tight_interval::{Interval, enclose, interval};

fn id<T>(value: T) -> T {
    value
}

#[test]
fn plain_rust_may_declare_a_name_of_the_formula_again() {
    macro_rules! with {
        ($name:ident = $value:expr, $body:expr) => {{
            let $name = $value;
            $body
        }};
    }
    let fives = [
        interval!({
            let k = 2;
            id(match Some(5) {
                Some(k) => k,
                _ => k,
            })
        }),
        interval!({
            let k = 2;
            id({
                let k = k + 3;
                k
            })
        }),
        interval!({
            let k = 2.5;
            [5].map(|k: i32| k)[0] + k * 0
        }),
        interval!({
            let k = 2;
            id(if let Some(k) = None { k } else { k + 3 })
        }),
        interval!({
            let k = 2;
            with!(k = k + 3, k)
        }),
        interval!({
            let k = 2;
            id({
                let mut sum = 0;
                for k in k..4 {
                    sum += k;
                }
                sum
            })
        }),
    ];
    assert_eq!(fives, [iv(5.0, 5.0); 6]);
}

#[test]
fn a_constant_of_the_formula_is_a_pattern_and_a_variable_fills_a_field() {
    struct Pair {
        k: i32,
    }
    let n = 4;
    assert_eq!(
        interval!({
            const K: i32 = 3;
            id(match n {
                K => 1,
                _ => 0,
            }) + id(u8::from(matches!(n, K)))
        }),
        Interval::ZERO
    );
    assert_eq!(
        interval!({
            let k = 2;
            id(Pair { k }).k
        }),
        iv(2.0, 2.0)
    );
}

#[test]
fn a_macro_and_its_caller_may_name_one_variable() {
    fn grow(value: &mut f64) {
        *value += 1.0;
    }
    let mut x = 0.0;
    macro_rules! growth {
        ($statement:expr) => {
            interval!({
                let before = x;
                $statement;
                x - before
            })
        };
    }
    assert_eq!(growth!(grow(&mut x)), Interval::ONE);
}

#[test]
fn an_assertion_has_no_part_in_the_value() {
    #[enclose]
    fn checked(x: f64, n: i32) -> f64 {
        const LIMIT: f64 = 1e3;
        let mut sum = [x; 2];
        debug_assert!(x.is_finite() && x < LIMIT, "{x} is too large");
        for i in 0..=1 {
            assert_ne!(n, -1);
            sum[i] *= if n > 0 { (i + 1) as f64 } else { -(x.powi(n)) };
        }
        sum.iter().sum()
    }
    assert_eq!(checked::enclose(iv(1.0, 2.0), 1), iv(3.0, 6.0));
}

#[test]
#[should_panic(expected = "`double` has no `#[enclose]`")]
fn a_function_that_hides_an_annotated_one_is_refused() {
    mod imported {
        #[tight_interval::enclose]
        pub fn double(x: f64) -> f64 {
            2.0 * x
        }
    }
    #[allow(unused_imports)]
    use imported::*;
    fn double(x: f64) -> f64 {
        3.0 * x
    }
    #[enclose]
    fn f(x: f64) -> f64 {
        double(x)
    }
    let _ = f::enclose(1.0);
}

#[test]
#[should_panic(expected = "rename your own `sqr`")]
fn the_users_own_sqr_must_be_the_square() {
    trait Signed {
        fn sqr(self) -> Self;
    }
    impl Signed for f64 {
        fn sqr(self) -> Self {
            self * self.abs()
        }
    }
    #[enclose]
    fn f(x: f64) -> f64 {
        x.sqr()
    }
    let _ = f::enclose(-1.0);
}

/// Calls `$check` with its body wrapped once more for each dot, at every depth on the way.
macro_rules! at_every_depth {
    ($check:ident $x:ident $depth:expr, $body:tt;) => {};
    ($check:ident $x:ident $depth:expr, $body:tt; . $($dots:tt)*) => {
        $check!($x, $depth, $body);
        at_every_depth!($check $x $depth + 1.0, ($body * $x + 1.0); $($dots)*);
    };
}

#[test]
fn every_depth_of_nesting_compiles() {
    macro_rules! horner {
        ($x:ident, $depth:expr, $body:tt) => {
            horner!($x, $depth, { $body }, $body)
        };
        ($x:ident, $depth:expr, $block:block, $body:tt) => {{
            #[enclose(effort = fast)]
            fn direct($x: f64) -> f64 {
                $body * 1.0
            }
            #[enclose(effort = fast)]
            fn as_fragment($x: f64) -> f64 $block
            let $x = 1.0;
            let results = [direct::as_written(1.0), as_fragment::as_written(1.0), interval!(id($body * $x) + if $x > 0.0 $block else { 0.0 }) / 2];
            assert_eq!(results, [Interval::from($depth); 3]);
        }};
    }
    at_every_depth!(horner x 1.0, x; . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . .);
}

#[test]
fn a_deep_pattern_still_declares_its_name() {
    let a = 7.0;
    assert_eq!(
        interval!({
            let ((((((((((((((((((((a)))))))))))))))))))) = 1.0;
            a
        }) + a,
        iv(8.0, 8.0)
    );
}

#[test]
fn a_statement_fragment_may_declare_a_variable() {
    macro_rules! after {
        ($($statement:stmt),* => $result:expr) => {
            [interval!({ $($statement;)* $result }), interval!({ $($statement)* $result })]
        };
    }
    let x = iv(1.0, 2.0);
    assert_eq!(after!(let y = x + 1.0, let x = y * 2.0 => x - y), [iv(2.0, 3.0); 2]);
}
