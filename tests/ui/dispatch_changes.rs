//! Changes that the macro refuses, since it would lose them.

#![allow(unused)]

mod own_index_mut {
    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct P {
            x: f64,
        }
        pub struct G {
            c: [P; 2],
        }
        impl std::ops::Index<usize> for G {
            type Output = P;
            fn index(&self, i: usize) -> &P {
                &self.c[i]
            }
        }
        impl std::ops::IndexMut<usize> for G {
            fn index_mut(&mut self, i: usize) -> &mut P {
                &mut self.c[i]
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let mut g = G { c: [P { x: 1.0 }; 2] };
            let p = &mut g[0];
            p.x += x;
            g[0].x
        }
    }
}

mod iterator_in_parts {
    #[tight_interval::enclose]
    pub mod seen {
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let a = [x, 2.0, 3.0];
            let mut it = a.iter().map(|v| v * 2.0);
            let h: f64 = (&mut it).take(1).sum();
            h + it.sum::<f64>()
        }
    }
}

mod own_drop {
    #[tight_interval::enclose]
    pub mod seen {
        pub struct G<'a>(&'a mut f64);
        impl Drop for G<'_> {
            fn drop(&mut self) {
                *self.0 += 1.0;
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let mut s = x;
            {
                let _g = G(&mut s);
            }
            s
        }
    }
}

mod index_with_effect {
    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct A {
            t: f64,
        }
        impl A {
            fn add(&mut self, t: f64) {
                self.t += t;
            }
        }
        fn nx(i: &mut usize) -> usize {
            *i += 1;
            *i - 1
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let mut a = [A { t: 1.0 }; 3];
            let mut i = 0;
            a[nx(&mut i)].add(x);
            a[0].t + 10.0 * a[1].t
        }
    }
}

mod tail_of_loop {
    const T: [f64; 2] = [1.0, 2.0];

    #[tight_interval::enclose]
    pub mod seen {
        use super::T;
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let mut t = T;
            for _ in 0..1 {
                t.reverse()
            }
            x * t[0]
        }
    }
}

mod unused_result {
    impl seen::C {
        pub fn bump(&mut self) -> bool {
            self.n += 1;
            true
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct C {
            pub n: u32,
        }
        #[enclose]
        pub fn f(x: f64, mut c: C) -> f64 {
            let _ok = c.bump();
            x * c.n as f64
        }
    }
}

mod discarded_result {
    pub struct C(pub std::cell::Cell<u32>);
    impl C {
        pub fn bump(&self) -> u32 {
            self.0.set(self.0.get() + 1);
            1
        }
        pub fn n(&self) -> u32 {
            self.0.get()
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        #[enclose]
        pub fn f(x: f64, c: &super::C) -> f64 {
            let _ = c.bump();
            x * c.n() as f64
        }
    }
}

mod tail_of_while {
    pub struct C(pub std::cell::Cell<u32>);
    impl C {
        pub fn bump(&self) {
            self.0.set(self.0.get() + 1);
        }
        pub fn n(&self) -> u32 {
            self.0.get()
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        #[enclose]
        pub fn f(x: f64, c: &super::C) -> f64 {
            while c.n() < 3 {
                c.bump()
            }
            x * c.n() as f64
        }
    }
}

mod lent_to_function {
    #[tight_interval::enclose]
    pub mod seen {
        use std::ops::AddAssign;
        fn h(x: f64) -> f64 {
            let mut n = 1u32;
            let u = u32::add_assign(&mut n, 2);
            x * n as f64
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            h(x)
        }
    }
}

mod lent_to_method {
    impl seen::C {
        pub fn give(&self, n: &mut u32) -> bool {
            *n += 1;
            true
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct C {
            pub n: u32,
        }
        #[enclose]
        pub fn f(x: f64, c: C) -> f64 {
            let mut k = 1u32;
            let ok = c.give(&mut k);
            x * k as f64
        }
    }
}

fn main() {}
