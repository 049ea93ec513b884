//! Using the bounds of a refused method is no second error.

use tight_interval::{Interval, enclose, solve};

struct Alone;

impl Alone {
    #[enclose]
    fn bits(&self, x: f64, shift: u32) -> f64 {
        (x.to_bits() >> shift) as f64
    }
}

#[enclose]
mod seen {
    pub struct Spring {
        pub rest: f64,
    }

    impl Spring {
        #[enclose]
        pub fn next(&self, x: f64) -> f64 {
            x.next_up() - self.rest
        }
    }

    const FIRST: isize = 1;

    pub enum Level {
        Low = FIRST,
    }

    impl Level {
        #[enclose]
        pub fn lowest(x: f64) -> f64 {
            x.powi(Level::Low as i32)
        }
    }
}

fn main() {
    let x = Interval::ONE;
    let _: Interval = Alone.enclose_bits(x, 1);
    solve::range(Alone.bits_fn(1), [x], 1e-9);
    seen::Spring { rest: 1.0 }.enclose_next(2.0).contains(1.0);
    seen::SpringBounds { rest: x }.enclose_next(x);
    seen::SpringBounds::next_fn().gradient([x, x]);
    seen::Level::enclose_lowest(x);
}
