//! The run-time choice among the back ends.

use super::corrected::{Corrected, Fma, Portable};
use super::{Pair, Rounding};
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

/// Every AArch64 has FMA. It is the only back end there, so no operation has to look one up.
pub(super) const ALWAYS_FMA: bool = cfg!(all(target_arch = "aarch64", target_feature = "neon"));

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
            Self::Fma => ALWAYS_FMA,
            Self::Portable => !ALWAYS_FMA,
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

/// Runs `work` out of line, where the compiler may use 256-bit vectors if the CPU has them. Its results are the same.
#[inline(always)]
pub fn on_wide_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn on_any<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2")]
        #[inline(never)]
        fn on_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the CPU has just been asked.
            return unsafe { on_avx2(work) };
        }
    }
    on_any(work)
}

/// The active back end, looked up at each operation.
#[derive(Clone, Copy)]
pub struct Detected;

/// Defines a function whose `Pair`s travel in registers, which the Rust ABI does not promise.
macro_rules! in_registers {
    ($(#[$attribute:meta])* fn $name:ident($($argument:ident),*) $body:block) => {
        #[cfg(target_arch = "x86_64")]
        #[allow(improper_ctypes_definitions)]
        $(#[$attribute])* extern "sysv64" fn $name($($argument: Pair),*) -> Pair $body

        #[cfg(not(target_arch = "x86_64"))]
        $(#[$attribute])* fn $name($($argument: Pair),*) -> Pair $body
    };
}
pub(super) use in_registers;

macro_rules! dispatch {
    ($($name:ident($($argument:ident),*);)*) => {
        impl Rounding for Detected {$(
            #[inline(always)]
            fn $name(self, $($argument: Pair),*) -> Pair {
                in_registers! {
                    /// The first use of all detects the CPU here.
                    #[cfg_attr(target_arch = "x86_64", cold)]
                    #[inline(never)]
                    fn portable($($argument),*) {
                        Backend::detect_once();
                        Corrected(Portable).$name($($argument),*)
                    }
                }
                #[cfg(target_arch = "x86_64")]
                if let Some(avx512) = super::Avx512::if_active() {
                    return avx512.$name($($argument),*);
                }
                match Fma::if_active() {
                    Some(fma) => fma.$name($($argument),*),
                    None => portable($($argument),*),
                }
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
