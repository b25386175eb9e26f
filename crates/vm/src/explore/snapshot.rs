//! Packs a machine into a few bytes, and back. Time and names are no part of a state.

use super::live_registers::LiveRegisters;
use super::packing::{put, put_all, take, take_all};
use crate::Program;
use crate::bytecode::Reach;
use crate::machine::{
    Cell, Choice, Frame, Identity, Machine, Memory, Message, OVERHEAD, Offer, Origin, State,
    Thread, Visits, Waiter,
};

fn take_cell(array: i32, bytes: &mut &[u8]) -> Cell {
    Cell { array, index: take(bytes) }
}

/// Where the parts of a packed state are: its header, its memory, each thread, and its queues.
#[derive(Default)]
pub(super) struct Layout {
    memory: usize,
    /// Where each thread starts, and then the queues.
    threads: Vec<usize>,
    words: usize,
}

impl Machine<'_> {
    pub(super) fn save(&self, tag: usize, live: &LiveRegisters, bytes: &mut Vec<u8>) {
        let is_living = |thread: &Thread| thread.state != State::Ended;
        let threads = self.threads.iter().rposition(is_living).map_or(0, |last| last + 1);
        self.save_header(tag, threads, bytes);
        self.memory.save(bytes);
        self.threads[..threads].iter().for_each(|thread| thread.save(self.program, live, bytes));
        self.save_queues(bytes);
    }

    /// Gives the tag.
    pub(super) fn load(
        &mut self,
        packed: &[u8],
        live: &LiveRegisters,
        layout: &mut Layout,
    ) -> usize {
        let bytes = &mut &packed[..];
        let (tag, threads) = self.load_header(bytes);
        layout.memory = packed.len() - bytes.len();
        self.memory.load(bytes);
        self.threads.resize_with(threads.max(1), Thread::default);
        self.threads[0].state = State::Ended;
        layout.threads.clear();
        for thread in &mut self.threads[..threads] {
            layout.threads.push(packed.len() - bytes.len());
            thread.load(bytes, self.program, live);
            thread.children.clear();
            self.memory.words += thread.words();
        }
        layout.threads.push(packed.len() - bytes.len());
        self.load_queues(bytes);
        layout.words = self.memory.words;
        self.first_vacancy = 1;
        for child in 0..threads {
            if let Some(parent) = self.threads[child].origin.parent() {
                self.threads[parent].children.push(child);
            }
        }
        tag
    }

    /// Like [`Machine::save`], after one step of `thread` from `before` that did not reach everything.
    pub(super) fn save_step(
        &self,
        thread: usize,
        (before, layout): (&[u8], &Layout),
        live: &LiveRegisters,
        bytes: &mut Vec<u8>,
    ) {
        self.save_header(0, layout.threads.len() - 1, bytes);
        let mut unchanged = layout.memory;
        if self.memory.reach == Reach::Memory {
            self.memory.save(bytes);
            unchanged = layout.threads[0];
        }
        bytes.extend_from_slice(&before[unchanged..layout.threads[thread]]);
        self.threads[thread].save(self.program, live, bytes);
        bytes.extend_from_slice(&before[layout.threads[thread + 1]..]);
    }

    /// Takes such a step back.
    pub(super) fn undo_step(
        &mut self,
        thread: usize,
        (before, layout): (&[u8], &Layout),
        live: &LiveRegisters,
    ) {
        let bytes = &mut &before[..];
        self.load_header(bytes);
        if self.memory.reach == Reach::Memory {
            self.memory.load(bytes);
        }
        self.threads[thread].load(&mut &before[layout.threads[thread]..], self.program, live);
        self.memory.words = layout.words;
    }

    #[inline]
    fn save_header(&self, tag: usize, threads: usize, bytes: &mut Vec<u8>) {
        bytes.clear();
        let exclusive = self.exclusive.map_or(-1, |thread| thread as i32);
        let (choice, index) = match self.choice {
            None => (-1, 0),
            Some(Choice::Alternative) => (-2, 0),
            Some(Choice::Waiter(cell)) => (cell.array, cell.index),
        };
        put_all(bytes, [tag as i32, threads as i32, exclusive, choice]);
        if choice >= 0 {
            put(bytes, index);
        }
    }

    /// Gives the tag, and how many threads there are.
    #[inline]
    fn load_header(&mut self, bytes: &mut &[u8]) -> (usize, usize) {
        let [tag, threads, exclusive, choice] = take_all(bytes);
        self.exclusive = usize::try_from(exclusive).ok();
        self.choice = match choice {
            -1 => None,
            -2 => Some(Choice::Alternative),
            array => Some(Choice::Waiter(take_cell(array, bytes))),
        };
        (tag as usize, threads as usize)
    }

    fn save_queues(&self, bytes: &mut Vec<u8>) {
        put_all(
            bytes,
            [self.waiters.len(), self.mailboxes.len(), self.ended_inside.len()].map(|it| it as i32),
        );
        for Waiter { queue, priority, thread } in &self.waiters {
            put_all(bytes, [*priority, *thread as i32, queue.array, queue.index]);
        }
        for (receiver, messages) in &self.mailboxes {
            put_all(bytes, [receiver.routine as i32, receiver.index, messages.len() as i32]);
            for Message { sender, sending, blocked, words } in messages {
                let blocked = blocked.map_or(-1, |thread| thread as i32);
                put_all(
                    bytes,
                    [
                        sender.routine as i32,
                        sender.index,
                        *sending as i32,
                        blocked,
                        words.len() as i32,
                    ],
                );
                words.iter().for_each(|&word| put(bytes, word));
            }
        }
        self.ended_inside.iter().for_each(|&thread| put(bytes, thread as i32));
    }

    fn load_queues(&mut self, bytes: &mut &[u8]) {
        let [waiters, mailboxes, ended_inside] = take_all(bytes);
        self.waiters.clear();
        for _ in 0..waiters {
            let [priority, thread, array] = take_all(bytes);
            self.waiters.push(Waiter {
                queue: take_cell(array, bytes),
                priority,
                thread: thread as usize,
            });
        }
        if !self.mailboxes.is_empty() {
            self.mailboxes.clear();
        }
        for _ in 0..mailboxes {
            let [routine, index, messages] = take_all(bytes);
            let mailbox =
                self.mailboxes.entry(Identity { routine: routine as u32, index }).or_default();
            for _ in 0..messages {
                let [routine, index, sending, blocked, length] = take_all(bytes);
                let message = Message {
                    sender: Identity { routine: routine as u32, index },
                    sending: sending as u32,
                    blocked: usize::try_from(blocked).ok(),
                    words: (0..length).map(|_| take(bytes)).collect(),
                };
                self.memory.words += message.size();
                mailbox.push_back(message);
            }
        }
        self.ended_inside.clear();
        self.ended_inside.extend((0..ended_inside).map(|_| take(bytes) as usize));
    }
}

impl Memory {
    fn save(&self, bytes: &mut Vec<u8>) {
        self.globals.iter().for_each(|&word| put(bytes, word));
        // Free handles past the last in use are left out, as if they had never been used.
        let highest_first = (0..self.arrays.len() as i32).rev();
        let pairs = self.free_handles.iter().zip(highest_first);
        let trailing = pairs.take_while(|&(&free, handle)| free == handle).count();
        let mut free = self.free_handles[trailing..].iter().rev().peekable();
        put(bytes, (self.arrays.len() - trailing) as i32);
        for (handle, array) in (0..).zip(&self.arrays[..self.arrays.len() - trailing]) {
            put(bytes, if free.next_if_eq(&&handle).is_some() { -1 } else { array.len() as i32 });
            array.iter().for_each(|&word| put(bytes, word));
        }
    }

    #[inline(always)]
    fn load(&mut self, bytes: &mut &[u8]) {
        self.globals.iter_mut().for_each(|word| *word = take(bytes));
        self.arrays.resize_with(take(bytes) as usize, Vec::new);
        self.free_handles.clear();
        self.words = 0;
        for (handle, array) in (0..).zip(&mut self.arrays) {
            let length = usize::try_from(take(bytes));
            match length {
                Ok(length) => self.words += length + OVERHEAD,
                Err(_) => self.free_handles.push(handle),
            }
            array.resize(length.unwrap_or(0), 0);
            array.iter_mut().for_each(|word| *word = take(bytes));
        }
        self.free_handles.reverse();
    }
}

impl Thread {
    fn save(&self, program: &Program, live: &LiveRegisters, bytes: &mut Vec<u8>) {
        match self.state {
            State::Ready => put(bytes, -1),
            State::Ended => return put(bytes, -2),
            State::Blocked => put(bytes, -3),
            State::Offering => put(bytes, -4),
            State::Waiting(semaphore) => put_all(bytes, [semaphore.array, semaphore.index]),
        }
        let origin = match self.origin {
            Origin::Start => 0,
            Origin::Orphan => 1,
            Origin::ForkOf(parent) => 2 * parent + 2,
            Origin::BranchOf(parent) => 2 * parent + 3,
        };
        put_all(
            bytes,
            [
                origin as i32,
                self.routine as i32,
                self.atomic_depth as i32,
                self.frames.len() as i32,
            ],
        );
        if program.critical.is_some() {
            put_all(bytes, self.visits.packed());
        }
        if program.has_messages() {
            put_all(bytes, [self.index.unwrap_or(0), self.offers.len() as i32]);
            for offer in &self.offers {
                put_all(bytes, [offer.address as i32, offer.copy, offer.sender_index]);
            }
        }
        self.bindings.iter().for_each(|&handle| put(bytes, handle));
        for (index, frame) in
            self.frames.iter().chain([&Frame { pc: self.pc, base: self.base }]).enumerate()
        {
            put(bytes, frame.pc as i32);
            let registers = live.registers(frame.pc, index < self.frames.len());
            registers
                .iter()
                .for_each(|&register| put(bytes, self.stack[(frame.base + register) as usize]));
        }
    }

    #[inline(always)]
    fn load(&mut self, bytes: &mut &[u8], program: &Program, live: &LiveRegisters) {
        self.frames.clear();
        self.bindings.clear();
        self.offers.clear();
        self.origin = Origin::Start;
        self.state = match take(bytes) {
            -1 => State::Ready,
            -2 => {
                self.stack.clear();
                return self.state = State::Ended;
            }
            -3 => State::Blocked,
            -4 => State::Offering,
            array => State::Waiting(take_cell(array, bytes)),
        };
        let [origin, routine, atomic_depth, callers] = take_all(bytes).map(|it| it as usize);
        self.origin = match origin {
            0 => Origin::Start,
            1 => Origin::Orphan,
            _ if origin % 2 == 0 => Origin::ForkOf(origin / 2 - 1),
            _ => Origin::BranchOf(origin / 2 - 1),
        };
        if program.critical.is_some() {
            self.visits = Visits::unpacked(take_all(bytes));
        }
        if program.has_messages() {
            let [index, offers] = take_all(bytes);
            self.index = Some(index);
            for _ in 0..offers {
                let [address, copy, sender_index] = take_all(bytes);
                self.offers.push(Offer { address: address as u32, copy, sender_index });
            }
        }
        for _ in &program.bound_variables {
            self.bindings.push(take(bytes));
        }
        self.routine = routine as u32;
        self.atomic_depth = atomic_depth as u32;
        self.base = 0;
        // A register that is not live keeps whatever it held, since nothing will read it.
        let mut length = 0;
        for index in 0..=callers {
            self.pc = take(bytes) as u32;
            length = length.max((self.base + live.frame_size(self.pc)) as usize);
            if length > self.stack.len() {
                self.stack.resize(length, 0);
            }
            let frame = &mut self.stack[self.base as usize..];
            for &register in live.registers(self.pc, index < callers) {
                frame[register as usize] = take(bytes);
            }
            if index < callers {
                self.frames.push(Frame { pc: self.pc, base: self.base });
                self.base += live.callee_offset(self.pc);
            }
        }
        self.stack.truncate(length);
    }
}
