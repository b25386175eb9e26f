//! The states that have been seen, packed end to end, each with the step that first reached it.

use std::hash::BuildHasher;

use hashbrown::HashTable;

/// How much room the packed states may take.
const MOST_BYTES: usize = 2 << 30;

#[derive(Default)]
pub(super) struct Store {
    bytes: Vec<u8>,
    ends: Vec<u32>,
    origins: Vec<Origin>,
    /// Part of each state's hash, so that growing the index reads no state.
    hashes: Vec<u32>,
    index: HashTable<u32>,
    hasher: foldhash::fast::FixedState,
}

/// The step that first reached a state.
struct Origin {
    parent: u32,
    mover: u16,
}

fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

fn slice<'s>(bytes: &'s [u8], ends: &[u32], state: usize) -> &'s [u8] {
    &bytes[state.checked_sub(1).map_or(0, |previous| ends[previous] as usize)..ends[state] as usize]
}

impl Store {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, state: usize) -> &[u8] {
        slice(&self.bytes, &self.ends, state)
    }

    /// The number of a state and whether it is new, unless there is no room for it.
    pub(super) fn add(
        &mut self,
        state: &[u8],
        (parent, mover): (usize, usize),
        most: usize,
    ) -> Option<(usize, bool)> {
        let hash = (self.hasher.hash_one(state) >> 16) as u32;
        let is_it = |&other: &u32| slice(&self.bytes, &self.ends, other as usize) == state;
        if let Some(&known) = self.index.find(spread(hash), is_it) {
            return Some((known as usize, false));
        }
        let number = self.ends.len();
        // A machine that is short of memory ends the search as the limit does.
        if number >= most
            || self.bytes.len() + state.len() > MOST_BYTES
            || !self.reserve(state.len())
        {
            return None;
        }
        self.bytes.extend_from_slice(state);
        self.ends.push(self.bytes.len() as u32);
        self.origins.push(Origin { parent: parent as u32, mover: mover as u16 });
        self.hashes.push(hash);
        self.index
            .insert_unique(spread(hash), number as u32, |&it| spread(self.hashes[it as usize]));
        Some((number, true))
    }

    /// Tells whether there is room for one more state, of `length` bytes.
    fn reserve(&mut self, length: usize) -> bool {
        self.bytes.try_reserve(length).is_ok()
            && self.ends.try_reserve(1).is_ok()
            && self.origins.try_reserve(1).is_ok()
            && self.hashes.try_reserve(1).is_ok()
            && self.index.try_reserve(1, |&it| spread(self.hashes[it as usize])).is_ok()
    }

    /// The threads that move on the way from the first state to `state`.
    pub(super) fn path_to(&self, state: usize) -> Vec<usize> {
        let states =
            std::iter::successors(Some(state), |&state| Some(self.origins[state].parent as usize))
                .take_while(|&state| state > 0);
        let mut path: Vec<usize> = states.map(|state| self.origins[state].mover.into()).collect();
        path.reverse();
        path
    }
}
