//! Follows generic code on a number that records what is done to it.
