//! A hash map from spellings, tuned for speed. Nothing here is needed to understand a front end.
//!
//! A plain `HashMap<&str, T>` compares a word with its first mention, which may be megabytes away
//! and out of the cache. Here a word of up to 16 bytes is packed into the key itself.

use foldhash::HashMap;

use crate::Span;

const PACKED_BYTES: usize = 16;

type Key = (u64, u64);

#[derive(Clone, Debug)]
pub(super) struct SpellingMap<'a, T> {
    short: HashMap<Key, T>,
    long: HashMap<&'a str, T>,
}

impl<T> Default for SpellingMap<'_, T> {
    fn default() -> Self {
        SpellingMap { short: HashMap::default(), long: HashMap::default() }
    }
}

impl<'a, T: Copy> SpellingMap<'a, T> {
    /// The value of the word at `span` of `text`, which has no NUL.
    #[inline]
    pub(super) fn get(&self, text: &str, span: Span) -> Option<T> {
        let ahead = text.as_bytes().get(span.range().start..).and_then(<[u8]>::first_chunk);
        match (ahead, (span.end - span.start) as usize) {
            (Some(&bytes), length @ 1..=PACKED_BYTES) => {
                self.short.get(&key(bytes, length)).copied()
            }
            _ => self.get_slowly(&text[span.range()]),
        }
    }

    #[cold]
    fn get_slowly(&self, word: &str) -> Option<T> {
        match key_of(word) {
            Some(key) => self.short.get(&key).copied(),
            None => self.long.get(word).copied(),
        }
    }

    pub(super) fn insert(&mut self, word: &'a str, value: T) {
        match key_of(word) {
            Some(key) => self.short.insert(key, value),
            None => self.long.insert(word, value),
        };
    }
}

fn key_of(word: &str) -> Option<Key> {
    let mut padded = [0; PACKED_BYTES];
    padded.get_mut(..word.len())?.copy_from_slice(word.as_bytes());
    (!word.is_empty()).then(|| key(padded, word.len()))
}

/// The first `length` of `bytes`. Reading 16 and shifting the others out takes no branch.
#[inline]
fn key(bytes: [u8; PACKED_BYTES], length: usize) -> Key {
    let number = u128::from_le_bytes(bytes) << (8 * (PACKED_BYTES - length));
    (number as u64, (number >> 64) as u64)
}
