//! What rustc refuses for the macro while it checks types.

#![allow(unused)]

mod inherent_of_generic {
    impl seen::P<f64> {
        pub fn area(&self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Sh {
            fn area(&self) -> f64;
        }
        pub struct P<T>(pub f64, pub T);
        impl<T: Copy> Sh for P<T> {
            fn area(&self) -> f64 {
                self.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            P(x, x).area()
        }
    }
}

mod two_instances {
    impl seen::Q<seen::Ft> {
        pub fn si(&self) -> f64 {
            self.0 * 0.3048
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        use std::marker::PhantomData;
        pub struct M;
        pub struct Ft;
        pub struct Q<U>(pub f64, pub PhantomData<U>);
        impl Q<M> {
            pub fn si(&self) -> f64 {
                self.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            Q::<Ft>(x, PhantomData).si()
        }
    }
}

mod trait_of_array {
    pub trait V {
        fn len(&self) -> f64;
    }
    impl V for [f64; 2] {
        fn len(&self) -> f64 {
            self[0].hypot(self[1])
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        use super::V;
        #[enclose]
        pub fn f(x: f64) -> f64 {
            [x, 1.0].len() as f64
        }
    }
}

mod other_trait_imported {
    pub trait A {
        fn ease(self) -> f64;
    }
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
        impl super::A for f64 {
            fn ease(self) -> f64 {
                self * self
            }
        }
        use super::B;
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x.ease()
        }
    }
}

mod other_trait_by_glob {
    pub mod o {
        pub trait B {
            fn ease(self) -> f64;
        }
        impl B for f64 {
            fn ease(self) -> f64 {
                self * 3.0
            }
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
        use super::o::*;
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x.ease()
        }
    }
}

fn main() {}
