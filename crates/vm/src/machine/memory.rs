//! Globals and arrays, within the limit on data.

use crate::bytecode::{Access, Program, Reach};
use crate::errors::{MOST_MEBIBYTES, RunError};

/// An element of an array. A semaphore, a lock and a condition are each the cell with their count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cell {
    pub(crate) array: i32,
    pub(crate) index: i32,
}

#[derive(Clone, Debug)]
pub(crate) struct Memory {
    pub(crate) globals: Vec<i32>,
    /// By handle. One that is free is empty.
    pub(crate) arrays: Vec<Vec<i32>>,
    pub(crate) free_handles: Vec<i32>,
    /// The words in arrays, stacks, messages and texts that were read.
    pub(crate) words: usize,
    /// Whether something that other threads can reach has got a new value since this was cleared.
    pub(crate) has_changed: bool,
    /// How much of the machine may differ since then.
    pub(crate) reach: Reach,
}

/// What an array costs besides its elements.
pub(crate) const OVERHEAD: usize = 8;

impl Memory {
    pub(crate) fn new(program: &Program) -> Memory {
        Memory {
            globals: vec![0; program.global_count as usize],
            arrays: Vec::new(),
            free_handles: Vec::new(),
            words: 0,
            has_changed: false,
            reach: Reach::Everything,
        }
    }

    #[inline]
    pub(crate) fn note_change(&mut self, access: Access) {
        self.has_changed |= access != Access::Private;
        self.reach = self.reach.max(Reach::Memory);
    }

    pub(crate) fn claim(&mut self, words: usize) -> Result<(), RunError> {
        if self.words + words > MOST_MEBIBYTES << 18 {
            return Err(RunError::OutOfMemory);
        }
        self.words += words;
        Ok(())
    }

    pub(crate) fn allocate(
        &mut self,
        size: usize,
        fill: impl FnOnce(&Self) -> Vec<i32>,
    ) -> Result<i32, RunError> {
        self.claim(size + OVERHEAD)?;
        let elements = fill(self);
        let handle = self.free_handles.pop().unwrap_or(self.arrays.len() as i32);
        self.arrays.resize_with(self.arrays.len().max(handle as usize + 1), Vec::new);
        self.arrays[handle as usize] = elements;
        Ok(handle)
    }

    pub(crate) fn free(&mut self, handle: i32) {
        self.words = self
            .words
            .saturating_sub(std::mem::take(&mut self.arrays[handle as usize]).len() + OVERHEAD);
        // The lowest handle is used first, so that the order of freeing leaves no trace in the state.
        let place = self.free_handles.partition_point(|&other| other > handle);
        self.free_handles.insert(place, handle);
    }

    /// Moves the elements of `from` into `handle`, and frees `from`.
    pub(crate) fn replace(&mut self, handle: i32, from: i32) {
        self.arrays.swap(handle as usize, from as usize);
        self.free(from);
    }

    #[inline]
    pub(crate) fn element(&mut self, handle: i32, index: i32) -> Option<&mut i32> {
        self.arrays[handle as usize].get_mut(index as usize)
    }

    pub(crate) fn count(&mut self, cell: Cell) -> Result<&mut i32, RunError> {
        let array = self.arrays.get_mut(cell.array as usize).map_or(&mut [][..], Vec::as_mut_slice);
        let length = array.len();
        array.get_mut(cell.index as usize).ok_or(RunError::BadIndex {
            index: cell.index,
            length,
            first: 0,
        })
    }

    #[cold]
    pub(crate) fn bad_index(&self, handle: i32, index: i32) -> RunError {
        RunError::BadIndex { index, length: self.arrays[handle as usize].len(), first: 0 }
    }
}
