//! What a released version wrote must open for ever. Never write its files again: add a folder for a new version.

use interval_core::{Decorated, Decoration, EditDescriptor, Interval};

include!("values.rs");

/// The columns of a table are `{:x}`, `{:X}` and `{:?}`, which read back exactly, then `{}` and `{:e}`,
/// which round outward by less than an ulp, then `{:+.3E}` and, for an `Interval`, `VE25.16E3`.
fn rows(table: &str) -> Vec<Vec<&str>> {
    table.lines().map(|line| line.split('\t').collect()).collect()
}

#[track_caller]
fn assert_rounded_outward(read: Interval, stored: Interval, relative_error: f64) {
    let outward = |end: f64| (end.abs().min(f64::MAX) * relative_error + end).next_up();
    let allowed =
        if stored.is_empty() { stored } else { Interval::new(-outward(-stored.inf()), outward(stored.sup())) };
    assert!(stored.is_subset(read) && read.is_subset(allowed), "{stored:?} was read as {read:?}");
}

#[test]
fn printed_intervals() {
    let (rows, descriptor) =
        (rows(include_str!("0.1.0/intervals.tsv")), "VE25.16E3".parse::<EditDescriptor>().unwrap());
    assert_eq!(rows.len(), intervals().len());
    for (row, stored) in rows.into_iter().zip(intervals()) {
        let read: Vec<Interval> = row.iter().map(|text| text.parse().unwrap()).collect();
        assert_eq!(read[..3], [stored; 3]);
        for (read, relative_error) in read[3..].iter().zip([0.0, 0.0, 1e-3, 1e-15]) {
            assert_rounded_outward(*read, stored, relative_error);
        }
        assert_eq!(descriptor.read(row[6]), Ok(read[6]));
    }
}

#[test]
fn printed_decorated_intervals() {
    let rows = rows(include_str!("0.1.0/decorated.tsv"));
    assert_eq!(rows.len(), decorated().len());
    for (row, stored) in rows.into_iter().zip(decorated()) {
        let read: Vec<Decorated> = row.iter().map(|text| text.parse().unwrap()).collect();
        assert_eq!(read[..3], [stored; 3]);
        for (read, relative_error) in read[3..].iter().zip([0.0, 0.0, 1e-3]) {
            assert_rounded_outward(read.interval(), stored.interval(), relative_error);
            let overflowed = stored.decoration() == Decoration::Com && !read.interval().is_common();
            assert_eq!(read.decoration(), if overflowed { Decoration::Dac } else { stored.decoration() });
        }
    }
}

#[cfg(feature = "serde")]
#[test]
fn json() {
    assert_eq!(serde_json::from_str::<Vec<Interval>>(include_str!("0.1.0/intervals.json")).unwrap(), intervals());
    assert_eq!(serde_json::from_str::<Vec<Decorated>>(include_str!("0.1.0/decorated.json")).unwrap(), decorated());
}

#[cfg(feature = "serde")]
#[test]
fn postcard() {
    assert_eq!(postcard::from_bytes(include_bytes!("0.1.0/intervals.postcard")), Ok(intervals()));
    assert_eq!(postcard::from_bytes(include_bytes!("0.1.0/decorated.postcard")), Ok(decorated()));
}
