//! Threads: starting, ending, joining and waking them.

use pl1_core::text;

use super::{Machine, World};
use crate::bytecode::{Address, Awaited, Op, Program, Service};
use crate::errors::{MOST_THREADS, RunError};

/// A call that is waiting for another to return.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub(crate) pc: Address,
    pub(crate) base: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum State {
    #[default]
    Ended,
    Ready,
    /// On the semaphore with this handle. It stands at its `Wait`.
    Waiting(i32),
}

/// How a thread came to be, which says who waits for it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    /// With the program, or from a thread that has ended.
    #[default]
    Start,
    ForkOf(usize),
    BranchOf(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Thread {
    pub(crate) state: State,
    pub(crate) origin: Origin,
    /// What it was started to run.
    pub(crate) routine: u32,
    /// Its index in a vector of processes, or its place among the branches. This only names it.
    pub(crate) index: Option<i32>,
    /// Whether a `fork` started it, so that others may have the same name.
    pub(crate) is_forked: bool,
    pub(crate) pc: Address,
    pub(crate) base: u32,
    pub(crate) stack: Vec<i32>,
    pub(crate) frames: Vec<Frame>,
    pub(crate) atomic_depth: u32,
    /// The virtual time before which a fair scheduler leaves it alone.
    pub(crate) wakes_at: u64,
}

impl Thread {
    pub(crate) fn new(program: &Program, routine: usize, origin: Origin) -> Thread {
        let (pc, stack) = (
            program.routines[routine].entry,
            vec![0; program.routines[routine].frame_size as usize],
        );
        Thread {
            state: State::Ready,
            origin,
            is_forked: matches!(origin, Origin::ForkOf(_)),
            routine: routine as u32,
            pc,
            stack,
            ..Thread::default()
        }
    }
}

impl Machine<'_> {
    /// Adds a thread, and gives its number. Number 0 is only ever the first thread's.
    pub(super) fn spawn(&mut self, thread: Thread) -> Result<usize, RunError> {
        let vacant =
            (1..self.threads.len()).find(|&number| self.threads[number].state == State::Ended);
        let number = vacant.unwrap_or(self.threads.len());
        if number > MOST_THREADS {
            return Err(RunError::TooManyThreads);
        }
        self.memory.claim(thread.stack.len())?;
        self.threads.resize_with(self.threads.len().max(number + 1), Thread::default);
        self.threads[number] = Thread { wakes_at: self.clock, ..thread };
        self.unsettled.push(number);
        Ok(number)
    }

    pub(super) fn end_thread(&mut self, number: usize, world: &mut dyn World) {
        if number > 0 && self.program.is_concurrent {
            self.threads[number].pc -= 1;
            self.tell(number, world, || text!("ends", "termina"));
        }
        let thread = &mut self.threads[number];
        self.memory.words = self.memory.words.saturating_sub(thread.stack.len());
        (thread.state, thread.stack) = (State::Ended, Vec::new());
        self.threads
            .iter_mut()
            .filter(|it| it.origin == Origin::ForkOf(number))
            .for_each(|it| it.origin = Origin::Start);
    }

    /// The thread on whose behalf `number` forks and joins: a branch acts for its parent.
    pub(super) fn principal(&self, mut number: usize) -> usize {
        while let Origin::BranchOf(parent) = self.threads[number].origin {
            number = parent;
        }
        number
    }

    /// The threads that `number` has to wait for, if it stands at a join.
    pub(super) fn awaited_by(&self, number: usize) -> impl Iterator<Item = usize> {
        let awaited = if let Op::Service(Service::Join(awaited)) =
            self.program.code[self.threads[number].pc as usize]
        {
            Some(awaited)
        } else {
            None
        };
        awaited.into_iter().flat_map(move |awaited| {
            let principal = self.principal(number);
            let is_awaited = move |other: usize, thread: &Thread| match (awaited, thread.origin) {
                (Awaited::Branches, origin) => origin == Origin::BranchOf(number),
                (Awaited::Forks, origin) => origin == Origin::ForkOf(principal),
                (Awaited::Running(routine), origin) => {
                    thread.routine == routine
                        && other != principal
                        && (origin == Origin::ForkOf(principal) || origin == Origin::Start)
                }
            };
            (0..self.threads.len()).filter(move |&other| {
                self.threads[other].state != State::Ended && is_awaited(other, &self.threads[other])
            })
        })
    }

    pub(crate) fn is_joining(&self, number: usize) -> bool {
        self.awaited_by(number).next().is_some()
    }

    /// Gives a signal to a thread that was waiting for it.
    pub(super) fn wake(&mut self, number: usize, world: &mut dyn World) {
        self.tell(number, world, || text!("is woken", "despierta"));
        let thread = &mut self.threads[number];
        (thread.state, thread.pc, thread.wakes_at) = (State::Ready, thread.pc + 1, self.clock);
        self.unsettled.push(number);
    }
}
