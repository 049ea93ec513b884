//! An `impl` out of sight, for a type that differs from one in sight in its parts, or is a type parameter's.

#![allow(unused)]

mod width_in_a_tuple {
    impl seen::Size for (f32, f32) {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for (f64, f64) {
            fn size(self) -> f64 {
                self.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            (x as f32, 1.0_f32).size()
        }
    }
}

mod reference_in_an_array {
    impl seen::Size for [&f64; 2] {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for [f64; 2] {
            fn size(self) -> f64 {
                self[0]
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            [&x, &x].size()
        }
    }
}

mod width_in_an_option {
    impl seen::Size for Option<f32> {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for Option<f64> {
            fn size(self) -> f64 {
                self.unwrap_or(0.0)
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            Some(x as f32).size()
        }
    }
}

mod result_for_an_option {
    impl seen::Size for Result<f64, ()> {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for Option<f64> {
            fn size(self) -> f64 {
                self.unwrap_or(0.0)
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let result: Result<f64, ()> = Ok(x);
            result.size()
        }
    }
}

mod any_length {
    impl seen::Size for Vec<f64> {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl<const N: usize> Size for [f64; N] {
            fn size(self) -> f64 {
                self[0]
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            vec![x, x].size()
        }
    }
}

mod two_references {
    impl seen::Size for &&f64 {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for f64 {
            fn size(self) -> f64 {
                self
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            (&&x).size()
        }
    }
}

mod long_tuple {
    impl seen::Size for (f32, f64, f64, f64, f64) {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for (f64, f64, f64, f64, f64) {
            fn size(self) -> f64 {
                self.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            (x as f32, x, x, x, x).size()
        }
    }
}

mod without_a_receiver {
    impl seen::Size for &f64 {
        fn size(of: Self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(of: Self) -> f64;
        }
        impl Size for f64 {
            fn size(of: Self) -> f64 {
                of
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            Size::size(&x)
        }
    }
}

mod iterator_for_an_array {
    impl seen::Size for std::array::IntoIter<f64, 2> {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for [f64; 2] {
            fn size(self) -> f64 {
                1.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            [x, x].into_iter().size()
        }
    }
}

mod other_payload {
    impl seen::Size for Option<[f64; 2]> {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for Option<f64> {
            fn size(self) -> f64 {
                1.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            Some([x, x]).size()
        }
    }
}

mod other_element {
    impl seen::Size for Vec<(f64, f64)> {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for Vec<f64> {
            fn size(self) -> f64 {
                1.0
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            vec![(x, x)].size()
        }
    }
}

mod other_inner_length {
    impl seen::Size for [[f64; 3]; 1] {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for [[f64; TWO]; 1] {
            fn size(self) -> f64 {
                1.0
            }
        }
        const TWO: usize = 2;
        #[enclose]
        pub fn f(x: f64) -> f64 {
            [[x, x, x]].size()
        }
    }
}

mod constant_of_a_reference {
    impl seen::Size for &f64 {
        const SIZE: f64 = 7.0;
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            const SIZE: f64;
        }
        impl Size for f64 {
            const SIZE: f64 = 1.0;
        }
        fn of<T: Size>(_: T) -> f64 {
            T::SIZE
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            of(&x)
        }
    }
}

mod function_of_another_integer {
    impl seen::Size for u8 {
        fn size() -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size() -> f64;
        }
        impl Size for i32 {
            fn size() -> f64 {
                1.0
            }
        }
        fn of<T: Size>(_: T) -> f64 {
            T::size()
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x * of(1_u8)
        }
    }
}

mod function_of_another_length {
    impl seen::Size for [f64; 3] {
        fn size() -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size() -> f64;
        }
        impl Size for [f64; 2] {
            fn size() -> f64 {
                1.0
            }
        }
        fn of<T: Size>(_: T) -> f64 {
            T::size()
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x * of([x, x, x])
        }
    }
}

fn main() {}
