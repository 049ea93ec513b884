//! The program that wrote the files beside it, built against commit 0ecb416 with the feature `serde`,
//! `serde_json` and `postcard`. It is kept as their record and is no part of the tests.

use interval_core::{Decorated, Decoration, EditDescriptor, Interval};
use std::fs;

include!("../values.rs");

fn main() {
    let (intervals, decorated) = (intervals(), decorated());
    fs::write("intervals.json", serde_json::to_string_pretty(&intervals).unwrap() + "\n").unwrap();
    fs::write("decorated.json", serde_json::to_string_pretty(&decorated).unwrap() + "\n").unwrap();
    fs::write("intervals.postcard", postcard::to_allocvec(&intervals).unwrap()).unwrap();
    fs::write("decorated.postcard", postcard::to_allocvec(&decorated).unwrap()).unwrap();

    let descriptor: EditDescriptor = "VE25.16E3".parse().unwrap();
    let lines =
        intervals.iter().map(|&x| format!("{x:x}\t{x:X}\t{x:?}\t{x}\t{x:e}\t{x:+.3E}\t{}\n", descriptor.write(x)));
    fs::write("intervals.tsv", lines.collect::<String>()).unwrap();
    let lines = decorated.iter().map(|x| format!("{x:x}\t{x:X}\t{x:?}\t{x}\t{x:e}\t{x:+.3E}\n"));
    fs::write("decorated.tsv", lines.collect::<String>()).unwrap();
}
