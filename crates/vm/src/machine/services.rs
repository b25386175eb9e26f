//! The instructions that need more than a thread's own frame.

use pl1_core::ir::{Failure, Type};
use pl1_core::{Text, text};

use super::{Gate, Halt, Machine, Origin, State, Thread, World};
use crate::bytecode::{Address, Register, Service, UNBOUND};
use crate::errors::RunError;

/// Why a service did not finish.
pub(super) enum Trouble {
    Fault(RunError),
    Output(std::io::Error),
}

impl From<RunError> for Trouble {
    fn from(error: RunError) -> Trouble {
        Trouble::Fault(error)
    }
}

impl Machine<'_> {
    /// Does the service at which a thread stands, if it may. Tells whether the thread goes on.
    pub(super) fn serve(
        &mut self,
        number: usize,
        service: Service,
        gate: &mut Gate,
        world: &mut dyn World,
    ) -> Result<bool, Halt> {
        if self.is_joining(number) {
            return Ok(false);
        }
        if service.is_visible() && !gate.pass(self.threads[number].atomic_depth) {
            return Ok(false);
        }
        match self.perform(number, service, gate, world) {
            Ok(()) => {}
            Err(Trouble::Fault(error)) => return Err(self.fault(number, &error)),
            Err(Trouble::Output(error)) => return Err(Halt::Output(error)),
        }
        let thread = &mut self.threads[number];
        if thread.state != State::Ready {
            return Ok(false);
        }
        thread.pc += 1;
        Ok(match gate {
            // An atomic section waits for the choice of whom its signal wakes.
            Gate::Atomic => self.signalled.is_none(),
            Gate::Free | Gate::Armed => true,
            Gate::UntilStatement | Gate::Spent => !matches!(service, Service::Statement),
        })
    }

    pub(super) fn register(&mut self, number: usize, register: Register) -> &mut i32 {
        let thread = &mut self.threads[number];
        &mut thread.stack[(thread.base + register) as usize]
    }

    fn perform(
        &mut self,
        number: usize,
        service: Service,
        gate: &mut Gate,
        world: &mut dyn World,
    ) -> Result<(), Trouble> {
        let count = |value: i32| usize::try_from(value).map_err(|_| RunError::Negative(value));
        match service {
            Service::NewArray { to, size } => {
                let size = count(*self.register(number, size))?;
                *self.register(number, to) = self.memory.allocate(size, |_| vec![0; size])?;
            }
            Service::NewSemaphore { to, count: initial } => {
                let initial = count(*self.register(number, initial))? as i32;
                *self.register(number, to) = self.memory.allocate(1, |_| vec![initial])?;
            }
            Service::CopyArray { to, array, .. } => {
                let array = *self.register(number, array) as usize;
                *self.register(number, to) = self
                    .memory
                    .allocate(self.memory.arrays[array].len(), |it| it.arrays[array].clone())?;
            }
            Service::Free { array } => {
                let array = *self.register(number, array);
                self.memory.free(array);
            }
            Service::ReplaceArray { array, from } => {
                let array = *self.register(number, array);
                let from = *self.register(number, from);
                self.memory.replace(array, from);
            }
            Service::SaveBinding { to, binding } => {
                *self.register(number, to) = self.threads[number].bindings[binding as usize];
            }
            Service::Bind { binding, from } => {
                self.threads[number].bindings[binding as usize] = *self.register(number, from);
            }
            Service::FollowBinding { to, binding } => {
                let handle = self.threads[number].bindings[binding as usize];
                if handle == UNBOUND {
                    let variable = self.program.bound_variables[binding as usize];
                    Err(RunError::NoSuchLocal(self.program.variables[variable.0].name.clone()))?;
                }
                *self.register(number, to) = handle;
            }
            Service::Print { scalar, ends_line, from } => {
                let word = *self.register(number, from);
                let printed = self.printed(scalar, word) + if ends_line { "\n" } else { "" };
                world.print(&printed, self.span(number)).map_err(Trouble::Output)?;
                self.tell(number, world, || text!("prints {printed:?}", "escribe {printed:?}"));
            }
            Service::Read { scalar, unit, to } => {
                *self.register(number, to) = self.read(scalar, unit, world)?
            }
            Service::Note { is_write, variable, first } => {
                let value = *self.register(number, first);
                let index = *self.register(number, first + 1);
                self.tell(number, world, || self.access(is_write, variable as usize, index, value));
            }
            Service::Statement => {}
            Service::Fail(Failure::NumberTooLarge) => Err(RunError::NumberTooLarge)?,
            Service::Fail(_) => Err(RunError::NothingToFork)?,
            other => self.coordinate(number, other, gate, world)?,
        }
        Ok(())
    }

    fn coordinate(
        &mut self,
        number: usize,
        service: Service,
        gate: &mut Gate,
        world: &mut dyn World,
    ) -> Result<(), RunError> {
        match service {
            Service::EnterAtomic => {
                self.threads[number].atomic_depth += 1;
                *gate = if *gate == Gate::Free { Gate::Free } else { Gate::Atomic };
            }
            Service::LeaveAtomic => {
                self.threads[number].atomic_depth -= 1;
                if self.threads[number].atomic_depth == 0 && *gate != Gate::Free {
                    *gate = Gate::Spent;
                }
            }
            Service::Fork { is_own, function, argument } => {
                let origin =
                    if is_own { Origin::ForkOf(self.principal(number)) } else { Origin::Start };
                let mut thread = Thread::new(self.program, function as usize, origin);
                thread.stack[0] = *self.register(number, argument);
                thread.index = (self.program.routines[function as usize].parameters > 0)
                    .then_some(thread.stack[0]);
                self.start_thread(number, thread, gate, world)?;
            }
            Service::Branch { target } => {
                let thread = self.branch(number, target);
                self.start_thread(number, thread, gate, world)?;
            }
            Service::Join(awaited) => {
                let time = self.threads[self.joins_for(number, awaited)].children_wake_at;
                self.sleep_until(number, time, *gate);
                self.tell(number, world, || {
                    text!("has no one left to wait for", "ya no tiene a quién esperar")
                });
            }
            Service::Wait { semaphore } => {
                let semaphore = *self.register(number, semaphore);
                match &mut self.memory.arrays[semaphore as usize][0] {
                    0 => self.threads[number].state = State::Waiting(semaphore),
                    count => *count -= 1,
                }
                self.tell(number, world, || match self.threads[number].state {
                    State::Ready => text!(
                        "passes, leaving {}",
                        "pasa, y deja {}",
                        self.memory.arrays[semaphore as usize][0]
                    ),
                    _ => text!("blocks", "se bloquea"),
                });
            }
            Service::Signal { semaphore } => {
                let semaphore = *self.register(number, semaphore);
                self.signal(number, semaphore, world);
            }
            Service::Sleep { milliseconds } => {
                let milliseconds = u64::try_from(*self.register(number, milliseconds)).unwrap_or(0);
                let now = self.threads[number].wakes_at.max(self.clock);
                self.sleep_until(number, now.saturating_add(1000 * milliseconds), *gate);
            }
            _ => {
                self.threads[number].pc += 1;
                self.end_thread(number, world);
            }
        }
        Ok(())
    }

    /// A thread that runs from `target` with a copy of its parent's frame and bindings.
    fn branch(&self, number: usize, target: Address) -> Thread {
        let (parent, origin) = (&self.threads[number], Origin::BranchOf(number));
        let frame_size = self.program.routine_at(parent.pc).frame_size as usize;
        // The branches start in one step, so the last child is the one before, unless this is the first.
        let previous = parent.children.last().map(|&child| &self.threads[child]);
        let earlier = previous.filter(|it| it.origin == origin).and_then(|it| it.index);
        Thread {
            state: State::Ready,
            origin,
            index: Some(earlier.unwrap_or(0) + 1),
            pc: target,
            stack: parent.stack[parent.base as usize..][..frame_size].to_vec(),
            bindings: parent.bindings.clone(),
            ..Thread::default()
        }
    }

    /// A thread that is alone does not stop for the scheduler, so it moves the clock itself.
    fn sleep_until(&mut self, number: usize, time: u64, gate: Gate) {
        let thread = &mut self.threads[number];
        thread.wakes_at = thread.wakes_at.max(time);
        if gate == Gate::Free {
            self.clock = self.clock.max(time);
        }
    }

    fn start_thread(
        &mut self,
        parent: usize,
        thread: Thread,
        gate: &mut Gate,
        world: &mut dyn World,
    ) -> Result<(), RunError> {
        let child = self.spawn(thread)?;
        if *gate == Gate::Free {
            *gate = if self.threads[parent].atomic_depth > 0 { Gate::Atomic } else { Gate::Spent };
        }
        if parent > 0 {
            self.tell(parent, world, || text!("starts {}", "lanza {}", self.name(child)));
        }
        Ok(())
    }

    fn signal(&mut self, number: usize, semaphore: i32, world: &mut dyn World) {
        let mut waiting = (0..self.threads.len())
            .filter(|&other| self.threads[other].state == State::Waiting(semaphore));
        let (first, second) = (waiting.next(), waiting.next());
        let count = &mut self.memory.arrays[semaphore as usize][0];
        if first.is_none() {
            *count = count.saturating_add(1);
        }
        let count = *count;
        self.tell(number, world, || match first {
            None => text!("signals, leaving {count}", "señala, y deja {count}"),
            Some(_) => text!("signals", "señala"),
        });
        match (first, second) {
            (Some(only), None) => self.wake(only, world),
            (Some(_), Some(_)) => self.signalled = Some(semaphore),
            _ => {}
        }
    }

    fn access(&self, is_write: bool, variable: usize, index: i32, value: i32) -> Text {
        let variable = &self.program.variables[variable];
        let (place, value) = match variable.data_type {
            Type::Array(element) => {
                (format!("{}[{index}]", variable.name), self.shown(Type::Scalar(element), value))
            }
            whole => (variable.name.clone(), self.shown(whole, value)),
        };
        if is_write {
            text!("{place} = {value}", "{place} = {value}")
        } else {
            text!("reads {place}: {value}", "lee {place}: {value}")
        }
    }
}
