use tight_interval::enclose;

#[enclose]
fn pushes_in_a_loop(x: f64, n: usize) -> f64 {
    let mut v = vec![1.0];
    for _ in 0..n {
        v.push(x);
    }
    v.iter().sum()
}

#[enclose]
fn changes_a_vec_of_unknown_length(x: f64) -> f64 {
    let mut v = vec![10.0];
    if x > 0.0 {
        v.push(x);
    }
    for element in v.iter_mut() {
        *element *= 2.0;
    }
    (&mut v).into_iter().for_each(|element| *element += 1.0);
    v.iter().sum()
}

#[enclose]
fn skips_changes(x: f64) -> f64 {
    let mut a = [x, 2.0];
    a.iter_mut().map(|element| *element += 1.0).skip(1).for_each(|()| ());
    a[0]
}

#[enclose]
fn defers_changes(x: f64) -> f64 {
    fn first(a: [f64; 2], offset: f64) -> f64 {
        a[0] + offset
    }
    let mut s = 0.0;
    let a = std::array::from_fn(|_| { s += x; s });
    first(a, s) + first(std::array::from_fn(|_| { s += x; s }), s)
}

#[enclose]
fn assigns_in_a_guard(x: f64, n: u8) -> f64 {
    let mut s = 0.0;
    match (n, n) {
        (0, _) | (_, 0) if { s += x; s > 1.0 } => 0.0,
        _ => s,
    }
}

#[enclose]
fn splits_too_often(x: f64) -> f64 {
    match [(x, x); 7] {
        [(a, _) | (_, a), (b, _) | (_, b), (c, _) | (_, c), (d, _) | (_, d), (e, _) | (_, e), (f, _) | (_, f), (g, _) | (_, g)]
            if a + b + c + d + e + f + g > 0.0 => a,
        _ => 0.0,
    }
}

#[enclose]
fn or_seven(x: f64) -> f64 {
    if x.is_nan() { 7.0 } else { x }
}

#[enclose]
fn passes_nan(x: f64) -> f64 {
    or_seven(x.sqrt())
}

fn main() {}
