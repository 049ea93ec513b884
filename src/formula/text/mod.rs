//! Reads mathematics as people type it.
