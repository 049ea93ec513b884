//! What the macro itself refuses, where it cannot tell which `impl` is meant.

#![allow(unused)]

mod own_deref {
    #[tight_interval::enclose]
    pub mod seen {
        pub struct B {
            g: f64,
        }
        pub struct S {
            b: B,
        }
        impl B {
            fn gain(&self) -> f64 {
                self.g
            }
        }
        impl S {
            fn gain(&self) -> f64 {
                2.0 * self.b.g
            }
        }
        impl std::ops::Deref for S {
            type Target = B;
            fn deref(&self) -> &B {
                &self.b
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let s = S { b: B { g: x } };
            (*s).gain()
        }
    }
}

mod width_of_literal {
    #[tight_interval::enclose]
    pub mod seen {
        pub trait T {
            fn tol(self) -> f64;
        }
        impl T for f32 {
            fn tol(self) -> f64 {
                1e-3
            }
        }
        impl T for f64 {
            fn tol(self) -> f64 {
                1.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x + 1.5f32.tol()
        }
    }
}

mod width_of_constant {
    const K: f32 = 1.5;

    #[tight_interval::enclose]
    pub mod seen {
        use super::K;
        pub trait T {
            fn tol(self) -> f64;
        }
        impl T for f32 {
            fn tol(self) -> f64 {
                1e-3
            }
        }
        impl T for f64 {
            fn tol(self) -> f64 {
                1.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x + K.tol()
        }
    }
}

mod other_instance {
    impl seen::Q<seen::Ft> {
        pub fn si(&self) -> f64 {
            self.0 * 0.3048
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub struct M;
        pub struct Ft;
        pub struct Q<U>(pub f64, pub U);
        impl Q<M> {
            pub fn si(&self) -> f64 {
                self.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            Q(x, Ft).si()
        }
    }
}

mod between_instances {
    impl From<seen::Q<seen::Ft>> for seen::Q<seen::M> {
        fn from(q: seen::Q<seen::Ft>) -> Self {
            seen::Q(q.0 * 0.3048, seen::M)
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub struct M;
        pub struct Ft;
        pub struct Q<U>(pub f64, pub U);
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let q: Q<M> = Q(x, Ft).into();
            q.0
        }
    }
}

mod instance_of_operand {
    impl From<seen::Q<seen::Ft>> for seen::L {
        fn from(q: seen::Q<seen::Ft>) -> Self {
            seen::L(q.0 * 0.3048)
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        use std::marker::PhantomData;
        pub struct M;
        pub struct Ft;
        pub struct L(pub f64);
        pub struct Q<U>(pub f64, pub PhantomData<U>);
        impl From<Q<M>> for L {
            fn from(q: Q<M>) -> L {
                L(q.0)
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            L::from(Q::<Ft>(x, PhantomData)).0
        }
    }
}

mod different_panics {
    #[tight_interval::enclose]
    pub mod seen {
        use std::marker::PhantomData;
        pub trait T {
            fn g(self) -> f64;
        }
        impl T for f32 {
            fn g(self) -> f64 {
                assert!(self >= 0.0);
                self as f64
            }
        }
        impl T for f64 {
            fn g(self) -> f64 {
                self
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            (x as f32) as f64 + x.g()
        }
    }
}

mod replaced_default {
    macro_rules! own {
        () => {
            fn k(&self) -> f64 {
                5.0
            }
        };
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait T {
            fn k(&self) -> f64 {
                1.0
            }
        }
        pub struct S;
        impl T for S {
            own!();
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x * S.k()
        }
    }
}

mod trait_out_of_scope {
    pub trait B {
        fn ease(self) -> f64;
    }
    impl B for f64 {
        fn ease(self) -> f64 {
            self * 3.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        mod inner {
            pub trait A {
                fn ease(self) -> f64;
            }
            impl A for f64 {
                fn ease(self) -> f64 {
                    self * self
                }
            }
        }
        use super::B;
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x.ease()
        }
    }
}

mod behind_impl_trait {
    #[tight_interval::enclose]
    pub mod seen {
        pub trait Sh {
            fn area(&self) -> f64;
        }
        pub struct Sq(f64);
        impl Sq {
            fn area(&self) -> f64 {
                self.0
            }
        }
        impl Sh for Sq {
            fn area(&self) -> f64 {
                self.0 * self.0
            }
        }
        fn g(x: f64) -> impl Sh {
            Sq(x)
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            g(x).area()
        }
    }
}

mod behind_dyn_trait {
    #[tight_interval::enclose]
    pub mod seen {
        pub trait Sh {
            fn area(&self) -> f64;
        }
        pub struct Sq(f64);
        impl Sq {
            fn area(&self) -> f64 {
                self.0
            }
        }
        impl Sh for Sq {
            fn area(&self) -> f64 {
                self.0 * self.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let q = Sq(x);
            let s: &dyn Sh = &q;
            s.area()
        }
    }
}

mod hidden_slice_method {
    #[tight_interval::enclose]
    pub mod seen {
        pub trait V {
            fn len(&self) -> f64;
        }
        impl V for [f64; 2] {
            fn len(&self) -> f64 {
                self[0].hypot(self[1])
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            [x, 1.0].len()
        }
    }
}

mod own_clone_of_field {
    #[tight_interval::enclose]
    pub mod seen {
        pub struct I(f64);
        impl Clone for I {
            fn clone(&self) -> I {
                I(0.0)
            }
        }
        #[derive(Clone)]
        pub struct O(I);
        #[enclose]
        pub fn f(x: f64) -> f64 {
            O(I(x)).clone().0.0
        }
    }
}

mod other_integer {
    impl seen::T for u8 {
        fn unit(self) -> f64 {
            self as f64 / 255.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait T {
            fn unit(self) -> f64;
        }
        impl T for u16 {
            fn unit(self) -> f64 {
                self as f64 / 65535.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x * 255u8.unit()
        }
    }
}

mod other_length {
    impl seen::T for [f64; 3] {
        fn size(&self) -> f64 {
            self[0] + self[1] + self[2]
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait T {
            fn size(&self) -> f64;
        }
        impl T for [f64; 2] {
            fn size(&self) -> f64 {
                self[0] + self[1]
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            [x, 1.0, 2.0].size()
        }
    }
}

mod other_named_length {
    impl seen::T for [f64; 3] {
        fn size(&self) -> f64 {
            self[0] + self[1] + self[2]
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        const D: usize = 2;
        pub trait T {
            fn size(&self) -> f64;
        }
        impl T for [f64; D] {
            fn size(&self) -> f64 {
                self[0] + self[1]
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            [x, 1.0, 2.0].size()
        }
    }
}

mod borrowed_operand {
    impl std::ops::Neg for &seen::V {
        type Output = seen::V;
        fn neg(self) -> seen::V {
            seen::V(1.0 - self.0)
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub struct V(pub f64);
        impl std::ops::Neg for V {
            type Output = V;
            fn neg(self) -> V {
                V(-self.0)
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            (-&V(x)).0
        }
    }
}

fn main() {}
