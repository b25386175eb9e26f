//! The state of a running program, and what one step does to it.
//!
//! A step is one operation that other threads can see, and then all that the thread does by itself
//! until the next. So between steps every thread stands just before such an operation.

mod describe;
pub(crate) mod input;
mod interpret;
mod memory;
mod messages;
mod queues;
mod sections;
mod services;
mod threads;
mod values;

use std::collections::{BTreeMap, VecDeque};
use std::io::{self, BufRead};

use indexmap::IndexSet;
use pl1_core::{Diagnostic, Span, Text};

use self::interpret::Pause;
pub(crate) use self::memory::{Cell, Memory, OVERHEAD};
pub(crate) use self::messages::{Identity, Message, Offer};
pub(crate) use self::queues::Waiter;
pub use self::sections::Standing;
pub(crate) use self::sections::Visits;
pub(crate) use self::threads::{Frame, Origin, State, Thread};
pub use self::values::Value;
pub(crate) use self::values::scalar_of;
use crate::bytecode::{Op, Program, Reach, Service};
use crate::errors::RunError;

/// How many loop trips and calls one step may take, so that a thread that never meets another
/// cannot keep them all waiting.
pub(crate) const STEP_FUEL: u64 = 1 << 16;

/// What is outside a program.
pub trait World {
    /// Takes some of its output.
    fn write(&mut self, text: &str) -> io::Result<()>;

    /// Takes what the statement at `origin` prints.
    fn print(&mut self, text: &str, _origin: Span) -> io::Result<()> {
        self.write(text)
    }

    /// Its input, if it has any.
    fn input(&mut self) -> Option<&mut dyn BufRead> {
        None
    }

    /// Whether [`World::watch`] is to be called.
    fn is_watching(&self) -> bool {
        false
    }

    /// Is told what a thread has done.
    fn watch(&mut self, _event: Event) {}
}

impl World for String {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.push_str(text);
        Ok(())
    }
}

/// Something that a thread did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Event {
    /// The thread's name.
    pub who: String,
    /// Where.
    pub span: Span,
    /// What.
    pub what: Text,
}

/// Why a program cannot go on.
#[derive(Debug)]
#[non_exhaustive]
pub enum Halt {
    /// A run-time error, with the calls that led there.
    Fault(Box<Diagnostic>),
    /// Its output cannot be written.
    Output(io::Error),
}

/// Whether a thread may do something that others can see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gate {
    /// Always: no other thread exists.
    Free,
    /// Once.
    Armed,
    /// Until it leaves its atomic section.
    Atomic,
    /// Until its next statement or condition: see [`Detail::Statements`](crate::Detail::Statements).
    UntilStatement,
    /// Not in this step.
    Spent,
}

/// What the next step decides, by which of some threads takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    /// Which of the threads that wait on a semaphore its signal wakes.
    Waiter(Cell),
    /// Which alternative a `Select` takes. A thread that is [`State::Offering`] stands for each.
    Alternative,
}

/// A program in the middle of running. Threads are known by their numbers.
#[derive(Clone, Debug)]
pub struct Machine<'p> {
    pub(crate) program: &'p Program,
    pub(crate) memory: Memory,
    /// A number is used again once its thread has ended, so a loop of forks has finitely many states.
    pub(crate) threads: Vec<Thread>,
    /// No lower number is free for a new thread.
    pub(crate) first_vacancy: usize,
    /// A thread that stopped inside an atomic section without blocking, and so moves next.
    pub(crate) exclusive: Option<usize>,
    pub(crate) choice: Option<Choice>,
    /// The threads that wait for a lock or in a condition: by queue, and in each from first to last.
    pub(crate) waiters: Vec<Waiter>,
    /// The messages for each thread that has any, oldest first.
    pub(crate) mailboxes: BTreeMap<Identity, VecDeque<Message>>,
    /// Threads that went through the critical section and ended in one step. Nothing tells that
    /// they have left it, until someone joins.
    pub(crate) ended_inside: Vec<usize>,
    /// Whether a thread has entered the critical section since this was cleared.
    pub(crate) has_admitted: bool,
    /// Threads that have started or woken in this step, and are still to reach their next operation.
    unsettled: Vec<usize>,
    /// What evaluates the invariant. It is kept for the sake of its stack.
    judge: Thread,
    /// Texts that were read, numbered after the program's own.
    texts: IndexSet<String>,
    /// Virtual time, in microseconds.
    pub(crate) clock: u64,
    /// How many more steps, loop trips and calls there may be.
    pub(crate) fuel: u64,
}

impl<'p> Machine<'p> {
    /// A machine that has not started.
    pub fn new(program: &'p Program) -> Self {
        Machine {
            program,
            memory: Memory::new(program),
            threads: Vec::new(),
            first_vacancy: 1,
            exclusive: None,
            choice: None,
            waiters: Vec::new(),
            mailboxes: BTreeMap::new(),
            ended_inside: Vec::new(),
            has_admitted: false,
            unsettled: Vec::new(),
            judge: Thread::default(),
            texts: IndexSet::new(),
            clock: 0,
            fuel: u64::MAX,
        }
    }

    /// Takes the first step, which sets up the globals and starts the processes.
    pub fn start(&mut self, world: &mut dyn World) -> Result<(), Halt> {
        self.threads.push(Thread::new(self.program, self.program.main, Origin::Start));
        self.step(0, world)
    }

    /// Whether every thread has ended.
    pub(crate) fn has_ended(&self) -> bool {
        self.threads.iter().all(|thread| thread.state == State::Ended)
    }

    /// Roughly how many bytes a copy of it takes.
    pub fn size(&self) -> usize {
        let thread_size = |thread: &Thread| size_of::<Thread>() + size_of_val(&thread.frames[..]);
        let words = self.memory.words + self.memory.globals.len();
        words * size_of::<i32>() + self.threads.iter().map(thread_size).sum::<usize>()
    }

    /// The threads that can take the next step.
    pub fn movable(&self) -> impl Iterator<Item = usize> {
        (0..self.threads.len()).filter(|&thread| self.can_move(thread))
    }

    /// Whether no thread can move. Older threads often wait for newer ones, so those come first.
    pub(crate) fn is_at_rest(&self) -> bool {
        !(0..self.threads.len()).rev().any(|thread| self.can_move(thread))
    }

    /// Whether `thread` can take the next step.
    pub fn can_move(&self, thread: usize) -> bool {
        match (self.threads.get(thread).map(|it| it.state), self.choice) {
            (Some(State::Waiting(semaphore)), choice) => choice == Some(Choice::Waiter(semaphore)),
            (Some(State::Offering), _) => true,
            (Some(State::Ready), None) => {
                self.exclusive.is_none_or(|only| only == thread) && !self.is_held(thread)
            }
            _ => false,
        }
    }

    /// Whether a thread stands at something that it cannot do yet.
    #[inline]
    pub(crate) fn is_held(&self, thread: usize) -> bool {
        match self.program.code[self.threads[thread].pc as usize] {
            Op::Service(Service::Join(_)) => self.is_joining(thread),
            Op::Service(Service::Select { .. }) => self.lacks_message(thread),
            _ => false,
        }
    }

    /// Whether any thread that is not blocked may take the next step.
    pub(crate) fn is_open(&self) -> bool {
        self.exclusive.is_none() && self.choice.is_none()
    }

    /// Lets a thread that can move take one step.
    pub fn step(&mut self, thread: usize, world: &mut dyn World) -> Result<(), Halt> {
        let gate =
            if self.program.steps_are_statements { Gate::UntilStatement } else { Gate::Armed };
        self.advance(thread, gate, world)
    }

    pub(crate) fn advance(
        &mut self,
        thread: usize,
        gate: Gate,
        world: &mut dyn World,
    ) -> Result<(), Halt> {
        self.fuel = self.fuel.saturating_sub(1);
        match self.choice.take() {
            Some(Choice::Waiter(_)) => self.wake(thread, world),
            Some(Choice::Alternative) => self.take_alternative(thread, world),
            None => {
                self.threads[thread].visits.start_step();
                let resumes_atomic = self.exclusive.take().is_some() && gate != Gate::Free;
                self.execute(thread, if resumes_atomic { Gate::Atomic } else { gate }, world)?;
            }
        }
        let mut next = 0;
        while let Some(&thread) = self.unsettled.get(next) {
            self.execute(thread, Gate::Spent, world)?;
            next += 1;
        }
        self.unsettled.clear();
        Ok(())
    }

    /// Runs one thread until its gate shuts, it blocks, or it ends.
    fn execute(
        &mut self,
        number: usize,
        mut gate: Gate,
        world: &mut dyn World,
    ) -> Result<(), Halt> {
        let granted = if gate == Gate::Free { self.fuel } else { self.fuel.min(STEP_FUEL) };
        let mut fuel = granted;
        let outcome = loop {
            let pause = self.threads[number].interpret(
                self.program,
                &mut self.memory,
                &mut gate,
                &mut fuel,
            );
            match pause {
                Pause::Service(service) => match self.serve(number, service, &mut gate, world) {
                    Ok(true) => {}
                    Ok(false) => break Ok(()),
                    Err(halt) => break Err(halt),
                },
                Pause::Yield => break Ok(()),
                Pause::Returned => {
                    self.end_thread(number, world);
                    break Ok(());
                }
                Pause::Fault(error) => break Err(self.fault(number, &error)),
            }
        };
        self.fuel -= granted - fuel;
        let is_unblocked = || self.threads[number].state == State::Ready && !self.is_held(number);
        if gate == Gate::Atomic && is_unblocked() {
            self.exclusive = Some(number);
        }
        outcome
    }

    /// Whether the invariant holds, or why it cannot be evaluated. Within an atomic section it need not.
    pub(crate) fn keeps_invariant(&mut self) -> Result<bool, RunError> {
        let Some(routine) = self.program.invariant.filter(|_| self.exclusive.is_none()) else {
            return Ok(true);
        };
        self.judge.restart(self.program, routine);
        let mut fuel = STEP_FUEL;
        match self.judge.interpret(self.program, &mut self.memory, &mut Gate::Free, &mut fuel) {
            Pause::Fault(error) => Err(error),
            pause => Ok(matches!(pause, Pause::Returned) && self.judge.stack[0] != 0),
        }
    }

    fn fault(&mut self, thread: usize, error: &RunError) -> Halt {
        self.unsettled.clear();
        self.memory.reach = Reach::Everything;
        Halt::Fault(Box::new(self.diagnose(thread, error)))
    }
}

impl Gate {
    /// Asks to do something that other threads can see.
    #[inline]
    fn pass(&mut self, atomic_depth: u32) -> bool {
        match self {
            Gate::Spent => return false,
            Gate::Armed => *self = if atomic_depth > 0 { Gate::Atomic } else { Gate::Spent },
            Gate::Free | Gate::Atomic | Gate::UntilStatement => {}
        }
        true
    }
}
