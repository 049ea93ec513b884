use tight_interval::{Interval, interval};

fn main() {
    let (x, n, v) = (Interval::ONE, 3, [1.0, 2.0]);
    let _ = interval!({ while x > 0.0 {} x });
    let _ = interval!(loop {});
    let _ = interval!(match n { _ => x });
    let _ = interval!(if let 3 = n { x } else { x });
    let _ = interval!({ let 3 = n else { return x }; x });
    let _ = interval!({ for _ in 0..3 { break; } x });
    let _ = interval!({ for _ in 0..n {} x });
    let _ = interval!({ for _ in 0.. {} x });
    let _ = interval!({ for _ in v {} x });
    let _ = interval!({ for _ in (0..3).step_by(0) {} x });
    let _ = interval!({ for _ in (0..3).zip() {} x });
    let _ = interval!({ x += 1.0; x });
    let _ = interval!({ fn f() {} x });
    let _ = interval!({ return; });
    let _ = interval!({ x; });
    let _ = interval!(x > 0.0);
    let _ = interval!(if x + 1.0 { x } else { x });
    let _ = interval!(if x > 0.0 { x });
    let _ = interval!({ let c = x > 0.0; f64::from(u8::from(c)) });
    let _ = interval!({ let (a, b) = (x, x, x); a });
    let _ = interval!({ let [.., a] = v; a });
    let _ = interval!({ let (1 | 2) = n; x });
    let _ = interval!((x, x).2);
    let _ = interval!([x, x][2]);
    let _ = interval!({ let mut w = [x, x]; w[2] = x; x });
    let _ = interval!([x, x][if x > 0.0 { 0 } else { 1 }]);
}
