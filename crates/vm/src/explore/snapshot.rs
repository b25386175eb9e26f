//! Packs a machine into a few bytes, and back. Time and names are no part of a state.

use super::liveness::Liveness;
use crate::machine::{Frame, Machine, OVERHEAD, Origin, State, Thread};

/// Small numbers take one byte, whatever their sign.
#[inline]
fn put(bytes: &mut Vec<u8>, value: i32) {
    match u8::try_from(value.wrapping_add(4)) {
        Ok(small) if small < u8::MAX => bytes.push(small),
        _ => {
            bytes.push(u8::MAX);
            bytes.extend(value.to_le_bytes());
        }
    }
}

#[inline]
fn take(bytes: &mut &[u8]) -> i32 {
    let (value, length) = match **bytes {
        [u8::MAX, a, b, c, d, ..] => (i32::from_le_bytes([a, b, c, d]), 5),
        _ => (i32::from(bytes[0]) - 4, 1),
    };
    *bytes = &bytes[length..];
    value
}

impl Machine<'_> {
    pub(super) fn save(&self, tag: usize, liveness: &Liveness, bytes: &mut Vec<u8>) {
        bytes.clear();
        let memory = &self.memory;
        let threads = self
            .threads
            .iter()
            .rposition(|thread| thread.state != State::Ended)
            .map_or(0, |last| last + 1);
        let exclusive = self.exclusive.map_or(-1, |thread| thread as i32);
        let header = [tag as i32, exclusive, self.signalled.unwrap_or(-1), threads as i32];
        header.iter().chain(&memory.globals).for_each(|&word| put(bytes, word));
        // Free handles past the last in use are left out, as if they had never been used.
        let highest_first = (0..memory.arrays.len() as i32).rev();
        let pairs = memory.free_handles.iter().zip(highest_first);
        let trailing = pairs.take_while(|&(&free, handle)| free == handle).count();
        let mut free = memory.free_handles[trailing..].iter().rev().peekable();
        put(bytes, (memory.arrays.len() - trailing) as i32);
        for (handle, array) in (0..).zip(&memory.arrays[..memory.arrays.len() - trailing]) {
            put(bytes, if free.next_if_eq(&&handle).is_some() { -1 } else { array.len() as i32 });
            array.iter().for_each(|&word| put(bytes, word));
        }
        self.threads[..threads].iter().for_each(|thread| thread.save(liveness, bytes));
    }

    /// Gives the tag.
    pub(super) fn load(&mut self, mut bytes: &[u8], liveness: &Liveness) -> usize {
        let bytes = &mut bytes;
        let [tag, exclusive, signalled, threads] = std::array::from_fn(|_| take(bytes));
        self.exclusive = usize::try_from(exclusive).ok();
        self.signalled = (signalled >= 0).then_some(signalled);
        let memory = &mut self.memory;
        memory.globals.iter_mut().for_each(|word| *word = take(bytes));
        memory.arrays.resize_with(take(bytes) as usize, Vec::new);
        memory.free_handles.clear();
        memory.words = 0;
        for (handle, array) in (0..).zip(&mut memory.arrays) {
            let length = take(bytes);
            memory.free_handles.extend((length < 0).then_some(handle));
            memory.words += usize::try_from(length).map_or(0, |length| length + OVERHEAD);
            array.clear();
            array.extend((0..length).map(|_| take(bytes)));
        }
        memory.free_handles.reverse();
        self.threads.resize_with((threads as usize).max(1), Thread::default);
        self.threads[0].state = State::Ended;
        for thread in &mut self.threads[..threads as usize] {
            thread.load(bytes, liveness, self.program.bound_variables.len());
            memory.words += thread.words();
        }
        self.first_vacancy = 1;
        for child in 0..threads as usize {
            if let Some(parent) = self.threads[child].origin.parent() {
                self.threads[parent].children.push(child);
            }
        }
        tag as usize
    }
}

impl Thread {
    fn save(&self, liveness: &Liveness, bytes: &mut Vec<u8>) {
        let state = match self.state {
            State::Ended => return put(bytes, -2),
            State::Ready => -1,
            State::Waiting(semaphore) => semaphore,
        };
        let origin = match self.origin {
            Origin::Start => 0,
            Origin::Orphan => 1,
            Origin::ForkOf(parent) => 2 * parent + 2,
            Origin::BranchOf(parent) => 2 * parent + 3,
        };
        [
            state,
            origin as i32,
            self.routine as i32,
            self.atomic_depth as i32,
            self.frames.len() as i32,
        ]
        .into_iter()
        .for_each(|word| put(bytes, word));
        self.bindings.iter().for_each(|&handle| put(bytes, handle));
        for (index, frame) in
            self.frames.iter().chain([&Frame { pc: self.pc, base: self.base }]).enumerate()
        {
            put(bytes, frame.pc as i32);
            let registers = liveness.registers(frame.pc, index < self.frames.len());
            registers
                .iter()
                .for_each(|&register| put(bytes, self.stack[(frame.base + register) as usize]));
        }
    }

    fn load(&mut self, bytes: &mut &[u8], liveness: &Liveness, binding_count: usize) {
        self.frames.clear();
        self.bindings.clear();
        self.stack.clear();
        self.children.clear();
        self.origin = Origin::Start;
        self.state = match take(bytes) {
            -2 => return self.state = State::Ended,
            -1 => State::Ready,
            semaphore => State::Waiting(semaphore),
        };
        let [origin, routine, atomic_depth, callers] =
            std::array::from_fn(|_| take(bytes) as usize);
        self.origin = match origin {
            0 => Origin::Start,
            1 => Origin::Orphan,
            _ if origin % 2 == 0 => Origin::ForkOf(origin / 2 - 1),
            _ => Origin::BranchOf(origin / 2 - 1),
        };
        for _ in 0..binding_count {
            self.bindings.push(take(bytes));
        }
        self.routine = routine as u32;
        self.atomic_depth = atomic_depth as u32;
        self.base = 0;
        for index in 0..=callers {
            self.pc = take(bytes) as u32;
            self.stack.resize(
                self.stack.len().max((self.base + liveness.frame_size(self.pc)) as usize),
                0,
            );
            for &register in liveness.registers(self.pc, index < callers) {
                self.stack[(self.base + register) as usize] = take(bytes);
            }
            if index < callers {
                self.frames.push(Frame { pc: self.pc, base: self.base });
                self.base += liveness.callee_offset(self.pc);
            }
        }
    }
}
