//! Threads: starting, ending, joining and waking them.

use pl1_core::text;

use super::{Cell, Machine, Offer, Visits, World};
use crate::bytecode::{Address, Awaited, Op, Program, Reach, Service, UNBOUND};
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
    /// On this semaphore. It stands at its `Wait`.
    Waiting(Cell),
    /// Among the machine's waiters, or until its message is received. It stands at what blocked it.
    Blocked,
    /// It only stands for an alternative that its parent may take.
    Offering,
}

impl State {
    pub(super) fn semaphore(self) -> Option<Cell> {
        if let State::Waiting(semaphore) = self { Some(semaphore) } else { None }
    }
}

/// How a thread came to be, which says who waits for it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    /// With the program.
    #[default]
    Start,
    ForkOf(usize),
    BranchOf(usize),
    /// Forked by a thread that has ended.
    Orphan,
}

impl Origin {
    pub(crate) fn parent(self) -> Option<usize> {
        match self {
            Origin::ForkOf(parent) | Origin::BranchOf(parent) => Some(parent),
            Origin::Start | Origin::Orphan => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Thread {
    pub(crate) state: State,
    pub(crate) origin: Origin,
    /// What it was started to run.
    pub(crate) routine: u32,
    /// Its index in a vector of processes, or its place among the branches.
    pub(crate) index: Option<i32>,
    /// The living threads whose parent it is, so that a join need not look at every thread.
    pub(crate) children: Vec<usize>,
    pub(crate) pc: Address,
    pub(crate) base: u32,
    pub(crate) stack: Vec<i32>,
    /// How many words at the end of the stack belong to no frame.
    pub(crate) slack: usize,
    pub(crate) frames: Vec<Frame>,
    /// A handle for each [`Binding`](crate::bytecode::Binding).
    pub(crate) bindings: Vec<i32>,
    pub(crate) atomic_depth: u32,
    /// What takes part in its next `Select`.
    pub(crate) offers: Vec<Offer>,
    pub(crate) visits: Visits,
    /// The virtual time before which a fair scheduler leaves it alone.
    pub(crate) wakes_at: u64,
    /// When its children that ended with a sleep would have woken. A join lasts until then.
    pub(crate) children_wake_at: u64,
}

impl Thread {
    pub(crate) fn new(program: &Program, routine: usize, origin: Origin) -> Thread {
        let code = &program.routines[routine];
        Thread {
            state: State::Ready,
            origin,
            routine: routine as u32,
            pc: code.entry,
            stack: vec![0; code.frame_size as usize],
            bindings: vec![UNBOUND; program.bound_variables.len()],
            visits: Visits::starting_at(program, code.entry),
            ..Thread::default()
        }
    }

    /// Makes it run `routine` from the start.
    pub(super) fn restart(&mut self, program: &Program, routine: usize) {
        let code = &program.routines[routine];
        (self.pc, self.base) = (code.entry, 0);
        self.frames.clear();
        self.stack.resize(code.frame_size as usize + self.slack, 0);
    }

    /// How much of the limit on data it takes.
    pub(crate) fn words(&self) -> usize {
        self.stack.len() - self.slack + self.bindings.len() + self.offers.len() * Offer::WORDS
    }
}

impl Machine<'_> {
    /// Adds a thread, and gives its number. Number 0 is only ever the first thread's.
    pub(super) fn spawn(&mut self, thread: Thread) -> Result<usize, RunError> {
        let mut number = self.first_vacancy;
        while self.threads.get(number).is_some_and(|it| it.state != State::Ended) {
            number += 1;
        }
        self.first_vacancy = number;
        if number > MOST_THREADS {
            return Err(RunError::TooManyThreads);
        }
        self.memory.claim(thread.words())?;
        self.threads.resize_with(self.threads.len().max(number + 1), Thread::default);
        if let Some(parent) = thread.origin.parent() {
            self.threads[parent].children.push(number);
        }
        if thread.state == State::Ready {
            self.unsettled.push(number);
        }
        self.threads[number] = Thread { wakes_at: self.clock, ..thread };
        Ok(number)
    }

    pub(super) fn end_thread(&mut self, number: usize, world: &mut dyn World) {
        if number > 0 && self.program.is_concurrent {
            self.threads[number].pc -= 1;
            self.tell(number, world, || text!("ends", "termina"));
        }
        self.note_end(number);
        self.remove_thread(number);
    }

    pub(super) fn remove_thread(&mut self, number: usize) {
        self.memory.reach = Reach::Everything;
        let thread = &mut self.threads[number];
        self.memory.words = self.memory.words.saturating_sub(thread.words());
        thread.state = State::Ended;
        (thread.stack, thread.slack) = (Vec::new(), 0);
        thread.bindings = Vec::new();
        let (origin, wakes_at) = (thread.origin, thread.wakes_at);
        for child in std::mem::take(&mut thread.children) {
            self.threads[child].origin = Origin::Orphan;
        }
        if let Some(parent) = origin.parent() {
            let parent = &mut self.threads[parent];
            parent.children.retain(|&child| child != number);
            parent.children_wake_at = parent.children_wake_at.max(wakes_at);
        }
        self.first_vacancy = self.first_vacancy.min(number.max(1));
    }

    /// The thread on whose behalf `number` forks and joins: a branch acts for its parent.
    pub(super) fn principal(&self, mut number: usize) -> usize {
        while let Origin::BranchOf(parent) = self.threads[number].origin {
            number = parent;
        }
        number
    }

    /// The thread whose children are waited for when `number` joins.
    pub(super) fn joins_for(&self, number: usize, awaited: Awaited) -> usize {
        if awaited == Awaited::Branches { number } else { self.principal(number) }
    }

    fn join_at(&self, number: usize) -> Option<Awaited> {
        match self.program.code[self.threads[number].pc as usize] {
            Op::Service(Service::Join(awaited)) => Some(awaited),
            _ => None,
        }
    }

    /// The threads that `number` has to wait for, if it stands at a join.
    pub(super) fn awaited_by(&self, number: usize) -> impl Iterator<Item = usize> {
        self.join_at(number).into_iter().flat_map(move |awaited| self.awaited(number, awaited))
    }

    /// A join by name also waits for the process of that name that started with the program.
    fn awaited(&self, number: usize, awaited: Awaited) -> impl Iterator<Item = usize> {
        let parent = self.joins_for(number, awaited);
        let is_named = move |thread: &Thread| awaited == Awaited::Running(thread.routine);
        let children =
            self.threads[parent].children.iter().copied().filter(move |&child| {
                match self.threads[child].origin {
                    Origin::BranchOf(_) => awaited == Awaited::Branches,
                    _ => awaited == Awaited::Forks || is_named(&self.threads[child]),
                }
            });
        let candidates = if let Awaited::Running(_) = awaited { self.threads.len() } else { 0 };
        let processes = (0..candidates).filter(move |&other| {
            let thread = &self.threads[other];
            let is_process = thread.state != State::Ended && thread.origin == Origin::Start;
            is_process && other != parent && is_named(thread)
        });
        children.chain(processes)
    }

    pub(crate) fn is_joining(&self, number: usize) -> bool {
        self.join_at(number).is_some_and(|awaited| self.awaited(number, awaited).next().is_some())
    }

    /// Gives a signal to a thread that was waiting for it.
    pub(super) fn wake(&mut self, number: usize, world: &mut dyn World) {
        self.tell(number, world, || text!("is woken", "despierta"));
        self.resume(number);
    }

    /// Lets a thread go on past the instruction at which it stands.
    pub(super) fn resume(&mut self, number: usize) {
        self.memory.reach = Reach::Everything;
        let thread = &mut self.threads[number];
        thread.state = State::Ready;
        thread.pc += 1;
        thread.wakes_at = self.clock;
        self.unsettled.push(number);
    }
}
