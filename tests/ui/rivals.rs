//! Code out of sight that Rust would run in place of what the macro sees.

#![allow(unused)]

mod instance_beside_blanket {
    impl seen::Weight for f64 {
        fn weight(&self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Light {}
        pub trait Weight {
            fn weight(&self) -> f64;
        }
        impl<T: Light> Weight for T {
            fn weight(&self) -> f64 {
                1.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x.weight()
        }
    }
}

mod shared_cell {
    pub struct Counter(std::cell::Cell<u8>);
    impl Counter {
        pub fn next(&self) -> u8 {
            self.0.replace(self.0.get() + 1)
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        #[enclose]
        pub fn f(counter: &super::Counter, x: f64) -> f64 {
            let first = if x > 0.0 { counter.next() } else { 0 };
            first as f64 + counter.next() as f64
        }
    }
}

mod unseen_trait_behind_impl {
    pub trait Size {
        fn size(&self) -> f64 {
            7.0
        }
    }
    impl Size for seen::V {}

    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct V(pub f64);
        impl V {
            fn size(&self) -> f64 {
                self.0
            }
        }
        fn hidden(x: f64) -> impl super::Size {
            V(x)
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            use super::Size;
            hidden(x).size()
        }
    }
}

mod forwarder_that_differs {

    #[tight_interval::enclose]
    pub mod seen {
        #[derive(Clone, Copy)]
        pub struct V(pub f64);
        pub trait Size {
            fn size(&self) -> f64;
        }
        impl Size for V {
            fn size(&self) -> f64 {
                self.0
            }
        }
        impl<T: Size> Size for &T {
            fn size(&self) -> f64 {
                7.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            (&&V(x)).size()
        }
    }
}

mod rival_of_a_type_in_a_block {
    pub trait Size: Sized {
        fn size(self) -> f64 {
            7.0
        }
    }
    impl<T> Size for T {}

    #[tight_interval::enclose]
    pub mod seen {
        use super::Size;
        #[enclose]
        pub fn f(x: f64) -> f64 {
            struct Local(f64);
            impl Local {
                fn size(&self) -> f64 {
                    self.0
                }
            }
            Local(x).size()
        }
    }
}

mod rival_of_a_bounded_struct {
    pub trait Unit {}
    pub struct Metre;
    impl Unit for Metre {}
    pub trait Size: Sized {
        fn size(self) -> f64 {
            7.0
        }
    }
    impl<U: Unit> Size for seen::Length<U> {}

    #[tight_interval::enclose]
    pub mod seen {
        use super::{Metre, Size, Unit};
        use std::marker::PhantomData;
        pub struct Length<U: Unit>(f64, PhantomData<U>);
        impl<U: Unit> Length<U> {
            fn size(&self) -> f64 {
                self.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            Length::<Metre>(x, PhantomData).size()
        }
    }
}

mod rival_of_option {
    pub trait Never: Sized {
        fn is_some(self) -> bool {
            false
        }
    }
    impl<T> Never for T {}

    #[tight_interval::enclose]
    pub mod seen {
        use super::Never;
        #[enclose]
        pub fn f(x: f64) -> f64 {
            if Some(x).is_some() { x } else { 7.0 }
        }
    }
}

fn main() {}
