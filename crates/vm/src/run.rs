//! Runs a program to its end, choosing who moves at each step.

use pl1_core::Diagnostic;

use crate::machine::{Gate, Halt, Machine, World};
use crate::{Program, Schedule};

/// Who moves when.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Order {
    /// At random, among those that are not asleep. The same seed gives the same run.
    Seeded(u64),
    /// As a schedule says, and from its end at random if there is a seed.
    Scheduled(Schedule, Option<u64>),
}

/// How a run ended.
#[derive(Debug)]
#[non_exhaustive]
pub enum Ending {
    /// Every thread came to its end.
    Finished,
    /// A run-time error, a deadlock or a broken invariant.
    Failed(Box<Diagnostic>),
    /// The limit on steps was reached.
    OutOfSteps,
    /// The schedule ended before the program did.
    ScheduleOver,
    /// The schedule's step of this number, from 1, names a thread that cannot move.
    BadSchedule(usize),
    /// The output could not be written.
    Output(std::io::Error),
}

impl From<Halt> for Ending {
    fn from(halt: Halt) -> Ending {
        match halt {
            Halt::Fault(diagnostic) => Ending::Failed(diagnostic),
            Halt::Output(error) => Ending::Output(error),
        }
    }
}

/// Runs `program`. `max_steps` counts its threads' steps, its loops' trips and its calls.
pub fn run(
    program: &Program,
    order: &Order,
    max_steps: Option<u64>,
    world: &mut dyn World,
) -> Ending {
    let mut machine = Machine::new(program);
    machine.fuel = max_steps.unwrap_or(u64::MAX);
    let Err(ending) = machine.follow(order, world);
    ending
}

impl Machine<'_> {
    fn follow(
        &mut self,
        order: &Order,
        world: &mut dyn World,
    ) -> Result<std::convert::Infallible, Ending> {
        self.start(world)?;
        self.inspect(self.program.spans[self.program.routines[self.program.main].entry as usize])?;
        let seed = match order {
            Order::Seeded(seed) => *seed,
            Order::Scheduled(schedule, seed) => {
                for (step, thread) in (1..).zip(schedule.threads()) {
                    if !self.can_move(thread) {
                        return Err(Ending::BadSchedule(step));
                    }
                    self.take(thread, Gate::Armed, world)?;
                }
                seed.ok_or(Ending::ScheduleOver)?
            }
        };
        let mut random = fastrand::Rng::with_seed(seed);
        loop {
            let is_alone = self.living().nth(1).is_none() && self.program.invariant.is_none();
            let thread = self.choose(&mut random);
            self.take(thread, if is_alone { Gate::Free } else { Gate::Armed }, world)?;
        }
    }

    fn take(&mut self, thread: usize, gate: Gate, world: &mut dyn World) -> Result<(), Ending> {
        let span = self.span(thread);
        self.advance(thread, gate, world)?;
        self.inspect(span)
    }

    /// Tells how the run ends, if it cannot go on after the step at `span`.
    pub fn inspect(&mut self, span: pl1_core::Span) -> Result<(), Ending> {
        if let broken @ (Ok(false) | Err(_)) = self.keeps_invariant() {
            Err(Ending::Failed(Box::new(self.broken_invariant(span, broken.err()))))
        } else if self.is_at_rest() {
            Err(if self.has_ended() {
                Ending::Finished
            } else {
                Ending::Failed(Box::new(self.deadlock()))
            })
        } else if self.fuel == 0 {
            Err(Ending::OutOfSteps)
        } else {
            Ok(())
        }
    }

    /// A step takes a microsecond, so a busy wait lets sleepers wake. When all sleep, time jumps.
    fn choose(&mut self, random: &mut fastrand::Rng) -> usize {
        const GUESSES: usize = 8;
        self.clock += 1;
        let is_awake = |machine: &Self, thread: usize| {
            machine.threads[thread].wakes_at <= machine.clock && machine.can_move(thread)
        };
        // Guessing spares a look at every thread while many can move.
        if let Some(thread) = (0..GUESSES)
            .map(|_| random.u32(..self.threads.len() as u32) as usize)
            .find(|&it| is_awake(self, it))
        {
            return thread;
        }
        let mut awake: Vec<usize> = self.movable().collect();
        let first_to_wake = awake.iter().map(|&thread| self.threads[thread].wakes_at).min();
        self.clock = self.clock.max(first_to_wake.unwrap_or(0));
        awake.retain(|&thread| self.threads[thread].wakes_at <= self.clock);
        awake[random.u32(..awake.len() as u32) as usize]
    }
}
