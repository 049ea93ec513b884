//! A hash table that is fast without optimization, as macros are built. The standard one then makes dozens of calls
//! for each look-up.

/// One word that tells most values apart. Equal values have the same.
pub trait Digest {
    fn digest(&self) -> u64;
}

/// The digest of a sequence with one more word.
#[inline(always)]
pub fn mixed(digest: u64, word: u64) -> u64 {
    ((digest >> 29) ^ digest ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// Entries in the order in which they came, so no digest can reach the output.
#[derive(Clone, Debug)]
pub struct Table<K, V> {
    entries: Vec<Entry<K, V>>,
    /// The position of the latest entry in each bucket. There are at least as many buckets as entries.
    latest: Box<[Option<u32>]>,
}

#[derive(Clone, Debug)]
struct Entry<K, V> {
    key: K,
    #[cfg_attr(not(feature = "planner"), allow(dead_code))]
    value: V,
    digest: u64,
    /// The position of the one before it in its bucket.
    earlier: Option<u32>,
}

impl<K, V> Default for Table<K, V> {
    fn default() -> Self {
        Self { entries: Vec::new(), latest: Box::new([None; 16]) }
    }
}

impl<K: Digest + Eq, V> Table<K, V> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub fn key(&self, position: usize) -> &K {
        &self.entries.as_slice()[position].key
    }

    pub fn position(&self, key: &K) -> Option<usize> {
        let (entries, digest) = (self.entries.as_slice(), key.digest());
        let mut next = self.latest[bucket(digest, self.latest.len())];
        while let Some(position) = next {
            let entry = &entries[position as usize];
            if entry.digest == digest && entry.key == *key {
                return Some(position as usize);
            }
            next = entry.earlier;
        }
        None
    }

    #[cfg(feature = "planner")]
    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.entries.as_slice()[self.position(key)?].value)
    }

    /// Adds an entry at the end. It hides any other with this key.
    pub fn push(&mut self, key: K, value: V) {
        let (position, digest) = (self.len(), key.digest());
        assert!(position < u32::MAX as usize, "a table has fewer than 2³² entries");
        if position == self.latest.len() {
            self.grow();
        }
        let latest = &mut self.latest[bucket(digest, self.latest.len())];
        self.entries.push(Entry { key, value, digest, earlier: *latest });
        *latest = Some(position as u32);
    }

    fn grow(&mut self) {
        self.latest = vec![None; 4 * self.latest.len()].into_boxed_slice();
        for (position, entry) in self.entries.iter_mut().enumerate() {
            entry.earlier = self.latest[bucket(entry.digest, self.latest.len())].replace(position as u32);
        }
    }
}

/// By the high bits, which depend on all that was mixed in.
#[inline(always)]
fn bucket(digest: u64, count: usize) -> usize {
    (((digest >> 32) * count as u64) >> 32) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Many have the same digest.
    #[derive(PartialEq, Eq)]
    struct Key(u64);

    impl Digest for Key {
        fn digest(&self) -> u64 {
            mixed(0, self.0 / 3)
        }
    }

    #[test]
    fn keys_keep_their_positions_as_it_grows() {
        let mut table = Table::default();
        for key in 0..1000 {
            assert_eq!(table.position(&Key(key)), None);
            table.push(Key(key), ());
        }
        assert!((0..1000).all(|key| table.position(&Key(key)) == Some(key as usize)));
    }
}
