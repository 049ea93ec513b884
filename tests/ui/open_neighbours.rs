//! An `impl` out of sight, for a `Result` with another error or a tuple of another length.

#![allow(unused)]

mod result_beside_an_option {
    impl seen::Size for Result<f64, u8> {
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
            let result: Result<f64, u8> = Ok(x);
            result.size()
        }
    }
}

mod result_beside_another {
    impl seen::Size for Result<f64, u8> {
        fn size(self) -> f64 {
            7.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Size {
            fn size(self) -> f64;
        }
        impl Size for Result<f64, i8> {
            fn size(self) -> f64 {
                self.unwrap_or(0.0)
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let result: Result<f64, u8> = Ok(x);
            result.size()
        }
    }
}

mod result_as_an_argument {
    impl From<Result<f64, u8>> for seen::Level {
        fn from(_: Result<f64, u8>) -> Self {
            Self(7.0)
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub struct Level(pub f64);
        impl From<Option<f64>> for Level {
            fn from(level: Option<f64>) -> Self {
                Self(level.unwrap_or(0.0))
            }
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            let result: Result<f64, u8> = Ok(x);
            Level::from(result).0
        }
    }
}

mod longer_tuple {
    impl seen::Rank for (f64, f64, f64) {
        fn rank() -> f64 {
            3.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Rank {
            fn rank() -> f64;
        }
        impl Rank for (f64, f64) {
            fn rank() -> f64 {
                2.0
            }
        }
        fn rank_of<T: Rank>(_: T) -> f64 {
            T::rank()
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x * rank_of((x, x, x))
        }
    }
}

mod longer_tuple_beside_an_argument {
    impl seen::Rank for (f64, f64, f64) {
        fn rank(_: (f64, f64)) -> f64 {
            3.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Rank {
            fn rank(_: (f64, f64)) -> f64;
        }
        impl Rank for (f64, f64) {
            fn rank(_: (f64, f64)) -> f64 {
                2.0
            }
        }
        fn rank_of<T: Rank>(_: T) -> f64 {
            T::rank((1.0, 2.0))
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x * rank_of((x, x, x))
        }
    }
}

mod array_of_integers {
    impl seen::Rank for [i32; 2] {
        fn rank() -> f64 {
            3.0
        }
    }

    #[tight_interval::enclose]
    pub mod seen {
        pub trait Rank {
            fn rank() -> f64;
        }
        impl Rank for [f64; 2] {
            fn rank() -> f64 {
                2.0
            }
        }
        fn rank_of<T: Rank>(_: T) -> f64 {
            T::rank()
        }
        #[enclose]
        pub fn f(x: f64) -> f64 {
            x * rank_of([1_i32, 2])
        }
    }
}

fn main() {}
