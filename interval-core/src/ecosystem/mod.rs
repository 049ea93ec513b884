//! Traits of other crates, each behind the feature of that name.

#[cfg(feature = "num-traits")]
mod identities;
#[cfg(feature = "serde")]
mod serialization;
