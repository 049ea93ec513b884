//! An `impl` out of sight, for a type that the macro cannot tell from one in sight.

#![allow(unused)]

mod operator_of_reference {
    impl std::ops::Mul<f64> for &seen::V {
        type Output = f64;
        fn mul(self, _: f64) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct V(pub f64);
        impl std::ops::Mul<f64> for V {
            type Output = f64;
            fn mul(self, k: f64) -> f64 {
                self.0 * k
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            [V(x)].iter().map(|v| v * 2.0).sum()
        }
    }
}

mod other_width_on_the_left {
    impl std::ops::Mul<seen::V> for f32 {
        type Output = f64;
        fn mul(self, _: seen::V) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct V(pub f64);
        impl std::ops::Mul<V> for f64 {
            type Output = f64;
            fn mul(self, v: V) -> f64 {
                self * v.0
            }
        }
        #[enclose]
        pub fn f(k: f32, x: f64) -> f64 {
            k * V(x)
        }
    }
}

mod inferred_integer {
    pub const N: u16 = 3;
    impl std::ops::Mul<u16> for seen::V {
        type Output = f64;
        fn mul(self, _: u16) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct V(pub f64);
        impl std::ops::Mul<u8> for V {
            type Output = f64;
            fn mul(self, n: u8) -> f64 {
                self.0 * n as f64
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            V(x) * super::N.pow(2)
        }
    }
}

mod array_beside_slice {
    impl seen::Total for [f64; 2] {
        fn total(&self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Total {
            fn total(&self) -> f64;
        }
        impl Total for [f64] {
            fn total(&self) -> f64 {
                self.iter().sum()
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            [x, 1.0].total()
        }
    }
}

mod value_beside_reference {
    impl seen::Size for seen::V {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct V(pub f64);
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for &V {
            fn size(self) -> f64 {
                self.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            V(x).size()
        }
    }
}

fn main() {}
