//! The states that have been seen, packed end to end, each with the step that first reached it.

use std::collections::TryReserveError;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

/// How much room the packed states may take.
const MOST_BYTES: usize = 2 << 30;

#[derive(Default)]
pub(super) struct Store {
    bytes: Vec<u8>,
    ends: Vec<u32>,
    parents: Vec<u32>,
    movers: Vec<u16>,
    /// Each state's number, with part of its hash so that growing the table reads no state.
    index: HashTable<(u32, u32)>,
    hasher: foldhash::fast::FixedState,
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
        // A machine that is short of memory ends the search as the limit does.
        self.reserve(state.len()).ok()?;
        let spread = |short: u32| u64::from(short).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let (short, number) = ((self.hasher.hash_one(state) >> 16) as u32, self.ends.len());
        let is_it = |&(other, hash): &(u32, u32)| {
            hash == short && slice(&self.bytes, &self.ends, other as usize) == state
        };
        let rehash = |&(_, hash): &(u32, u32)| spread(hash);
        self.index.try_reserve(1, rehash).ok()?;
        match self.index.entry(spread(short), is_it, rehash) {
            Entry::Occupied(known) => return Some((known.get().0 as usize, false)),
            Entry::Vacant(_) if number >= most || self.bytes.len() + state.len() > MOST_BYTES => {
                return None;
            }
            Entry::Vacant(place) => _ = place.insert((number as u32, short)),
        }
        self.bytes.extend_from_slice(state);
        self.ends.push(self.bytes.len() as u32);
        self.parents.push(parent as u32);
        self.movers.push(mover as u16);
        Some((number, true))
    }

    fn reserve(&mut self, length: usize) -> Result<(), TryReserveError> {
        self.bytes.try_reserve(length)?;
        self.ends.try_reserve(1)?;
        self.parents.try_reserve(1)?;
        self.movers.try_reserve(1)
    }

    /// The threads that move on the way from the first state to `state`.
    pub(super) fn path_to(&self, state: usize) -> Vec<usize> {
        let states =
            std::iter::successors(Some(state), |&state| Some(self.parents[state] as usize))
                .take_while(|&state| state > 0);
        let mut path: Vec<usize> = states.map(|state| self.movers[state].into()).collect();
        path.reverse();
        path
    }
}
