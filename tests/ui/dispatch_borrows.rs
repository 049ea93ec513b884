//! What rustc refuses for the macro while it checks borrows.

#![allow(unused)]

mod changed_struct {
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
            let ok = c.bump();
            x * c.n as f64
        }
    }
}

mod changed_integer {
    #[tight_interval::enclose]
    pub mod seen {
        use std::ops::AddAssign;
        fn h(x: f64) -> f64 {
            let mut n = 1u32;
            let u = n.add_assign(2);
            x * n as f64
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            h(x)
        }
    }
}

mod changed_option {
    #[tight_interval::enclose]
    pub mod seen {
        #[enclose]
        pub fn f(x: f64, mut o: Option<u32>) -> f64 {
            let a = o.take();
            x * o.unwrap_or(5) as f64
        }
    }
}

fn main() {}
