//! Tight intervals.
