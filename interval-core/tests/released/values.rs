// The values that were stored, in order. The program that wrote them includes this file too.

fn intervals() -> Vec<Interval> {
    const TINY: f64 = f64::from_bits(1);
    let bounds = [
        (0.0, 0.0),
        (-0.0, 3.0),
        (-1.0, -0.0),
        (1.0, 2.0),
        (0.1, 0.1),
        (0.1, 0.3),
        (-1.0 / 3.0, 2.0 / 3.0),
        (1.0_f64.next_down(), 1.0_f64.next_up()),
        (1e22, 1e23),
        (-123_456_789.125, 9_007_199_254_740_992.0),
        (TINY, TINY),
        (-3.0 * TINY, TINY),
        (f64::MIN_POSITIVE.next_down(), f64::MIN_POSITIVE),
        (f64::MAX, f64::MAX),
        (f64::MIN, f64::MAX),
        (f64::MAX, f64::INFINITY),
        (0.0, f64::INFINITY),
        (f64::NEG_INFINITY, -TINY),
        (f64::NEG_INFINITY, f64::INFINITY),
    ];
    bounds.into_iter().map(|(inf, sup)| Interval::new(inf, sup)).chain([Interval::EMPTY]).collect()
}

fn decorated() -> Vec<Decorated> {
    let decorations = [Decoration::Com, Decoration::Dac, Decoration::Def, Decoration::Trv];
    let with_each = |x| decorations.map(|decoration| Decorated::with_decoration(x, decoration));
    intervals().into_iter().flat_map(with_each).chain([Decorated::NAI]).collect()
}
