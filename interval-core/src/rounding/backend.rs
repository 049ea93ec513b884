//! The run-time choice among the back ends.

use super::corrected::{Corrected, Fma, Portable};
use super::{Pair, Rounding};
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

const UNDETECTED: u8 = 0;

/// Only ever holds `UNDETECTED` or a back end that the CPU has.
static ACTIVE: AtomicU8 = AtomicU8::new(UNDETECTED);

/// A way of rounding. All give the same bounds; tests and benchmarks force each in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// Rounding embedded in AVX-512 instructions.
    Avx512 = 1,
    /// Errors found by fused multiply-add.
    Fma,
    /// Errors found by Dekker's product, or in integers.
    Portable,
}

impl Backend {
    /// The back ends that this CPU has, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::Avx512, Self::Fma, Self::Portable].into_iter().filter(|backend| backend.is_supported())
    }

    /// Runs `work` with every thread on this back end. Calls wait for each other.
    ///
    /// # Panics
    /// If the CPU lacks it.
    pub fn force<T>(self, work: impl FnOnce() -> T) -> T {
        static TURN: Mutex<()> = Mutex::new(());
        assert!(self.is_supported(), "this CPU lacks the {self:?} back end");
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        ACTIVE.store(self as u8, Relaxed);
        let result = work();
        ACTIVE.store(UNDETECTED, Relaxed);
        result
    }

    #[inline(always)]
    pub(super) fn is_active(self) -> bool {
        ACTIVE.load(Relaxed) == self as u8
    }

    fn is_supported(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512vl")
                    && is_x86_feature_detected!("avx512dq")
            }
            #[cfg(target_arch = "x86_64")]
            Self::Fma => is_x86_feature_detected!("fma"),
            #[cfg(not(target_arch = "x86_64"))]
            Self::Avx512 => false,
            #[cfg(not(target_arch = "x86_64"))]
            Self::Fma => cfg!(target_arch = "aarch64"),
            Self::Portable => true,
        }
    }

    #[inline(always)]
    pub(super) fn detect_once() {
        #[cold]
        fn detect() {
            let best = Backend::available().next().unwrap_or(Backend::Portable);
            // Losing the race to `force` or another detection is fine.
            let _ = ACTIVE.compare_exchange(UNDETECTED, best as u8, Relaxed, Relaxed);
        }
        if ACTIVE.load(Relaxed) == UNDETECTED {
            detect();
        }
    }
}

/// The FMA or the portable back end, behind a call. The first use of all detects the CPU here.
#[derive(Clone, Copy)]
struct Fallback;

/// The active back end, looked up at each operation.
#[derive(Clone, Copy)]
pub struct Detected;

/// Defines a function whose `Pair`s travel in registers, which the Rust ABI does not promise.
macro_rules! in_registers {
    ($(#[$attribute:meta])* fn $($rest:tt)*) => {
        in_registers! { @[$(#[$attribute])*] $($rest)* }
    };
    ($(#[$attribute:meta])* unsafe fn $($rest:tt)*) => {
        in_registers! { @[$(#[$attribute])* unsafe] $($rest)* }
    };
    (@[$($prefix:tt)*] $name:ident($($argument:ident),*) $body:block) => {
        #[cfg(target_arch = "x86_64")]
        #[allow(improper_ctypes_definitions)]
        $($prefix)* extern "sysv64" fn $name($($argument: Pair),*) -> Pair $body

        #[cfg(not(target_arch = "x86_64"))]
        $($prefix)* fn $name($($argument: Pair),*) -> Pair $body
    };
}
pub(super) use in_registers;

macro_rules! dispatch {
    ($($name:ident($($argument:ident),*);)*) => {
        impl Rounding for Fallback {$(
            #[inline(always)]
            fn $name(self, $($argument: Pair),*) -> Pair {
                in_registers! {
                    #[inline(never)]
                    fn portable($($argument),*) {
                        Backend::detect_once();
                        Corrected(Portable).$name($($argument),*)
                    }
                }
                in_registers! {
                    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "fma"))]
                    unsafe fn with_fma($($argument),*) {
                        // SAFETY: the caller has checked.
                        Corrected(unsafe { Fma::unchecked() }).$name($($argument),*)
                    }
                }
                in_registers! {
                    #[inline(never)]
                    fn corrected($($argument),*) {
                        match Fma::if_active() {
                            // SAFETY: the CPU has FMA, since that back end is active.
                            Some(_) => unsafe { with_fma($($argument),*) },
                            None => portable($($argument),*),
                        }
                    }
                }
                corrected($($argument),*)
            }
        )*}

        impl Rounding for Detected {$(
            #[inline(always)]
            fn $name(self, $($argument: Pair),*) -> Pair {
                #[cfg(target_arch = "x86_64")]
                {
                    if let Some(avx512) = super::Avx512::if_active() {
                        return avx512.$name($($argument),*);
                    }
                    unlikely();
                }
                Fallback.$name($($argument),*)
            }
        )*}
    };
}

dispatch! {
    add_up(a, b);
    mul_up(a, b);
    div_up(a, b);
    sqrt_outward(a);
    product(a, b);
}

/// Keeps the register spills around a call off the inline path.
#[cfg(target_arch = "x86_64")]
#[cold]
#[inline(always)]
fn unlikely() {}
