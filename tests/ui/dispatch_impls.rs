//! What rustc refuses for the macro once it evaluates constants.

#![allow(unused)]

mod unseen_deref {
    impl std::ops::Deref for seen::Deg {
        type Target = f64;
        fn deref(&self) -> &f64 {
            &self.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct Deg(pub f64);
        impl Deg {
            fn sin(self) -> f64 {
                self.0.to_radians().sin()
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let d = Deg(x);
            (*d).sin()
        }
    }
}

mod unseen_drop {
    impl Drop for seen::G<'_> {
        fn drop(&mut self) {
            *self.0 += 1.0;
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub struct G<'a>(pub &'a mut f64);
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

mod other_width {
    impl seen::T for f32 {
        fn tol(self) -> f64 {
            1e-3
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait T {
            fn tol(self) -> f64;
        }
        impl T for f64 {
            fn tol(self) -> f64 {
                1.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x + (x as f32).tol()
        }
    }
}

mod other_width_of_operand {
    impl std::ops::Mul<f32> for seen::V {
        type Output = seen::V;
        fn mul(self, k: f32) -> seen::V {
            seen::V(self.0 + k as f64)
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub struct V(pub f64);
        impl std::ops::Mul<f64> for V {
            type Output = V;
            fn mul(self, k: f64) -> V {
                V(self.0 * k)
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            (V(x) * (x as f32)).0
        }
    }
}

fn main() {}
