//! The instructions that need more than a thread's own frame.

use pl1_core::ir::Failure;
use pl1_core::text;

use super::{Cell, Choice, Gate, Halt, Machine, Origin, State, Thread, Visits, World};
use crate::bytecode::{Access, Address, Register, Service, UNBOUND};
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
        if self.is_held(number) {
            return Ok(false);
        }
        if service.is_visible() && !gate.pass(self.threads[number].atomic_depth) {
            return Ok(false);
        }
        self.memory.reach = self.memory.reach.max(service.reach());
        match self.perform(number, service, gate, world) {
            Ok(()) => {}
            Err(Trouble::Fault(error)) => return Err(self.fault(number, &error)),
            Err(Trouble::Output(error)) => return Err(Halt::Output(error)),
        }
        let thread = &mut self.threads[number];
        let is_undecided =
            matches!(service, Service::Select { .. }) && self.choice == Some(Choice::Alternative);
        if thread.state != State::Ready || is_undecided {
            return Ok(false);
        }
        thread.pc += 1;
        Ok(match gate {
            // An atomic section waits for the choice of whom its signal wakes.
            Gate::Atomic => self.choice.is_none(),
            Gate::Free | Gate::Armed => true,
            Gate::UntilStatement | Gate::Spent => !matches!(service, Service::Statement),
        })
    }

    pub(super) fn register(&mut self, number: usize, register: Register) -> &mut i32 {
        let thread = &mut self.threads[number];
        &mut thread.stack[(thread.base + register) as usize]
    }

    /// The cell that two registers give.
    pub(super) fn cell(&self, number: usize, first: Register) -> Cell {
        let thread = &self.threads[number];
        let words = &thread.stack[(thread.base + first) as usize..];
        Cell { array: words[0], index: words[1] }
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
            Service::ReplaceArray { access, array, from } => {
                let array = *self.register(number, array);
                let from = *self.register(number, from);
                let arrays = &self.memory.arrays;
                self.memory.has_changed |=
                    access != Access::Private && arrays[array as usize] != arrays[from as usize];
                self.memory.replace(array, from);
            }
            Service::Fill { array, from } => {
                let (array, value) = (*self.register(number, array), *self.register(number, from));
                self.memory.arrays[array as usize].fill(value);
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
                self.memory.has_changed = true;
                self.tell(number, world, || text!("prints {printed:?}", "escribe {printed:?}"));
            }
            Service::Work { name } => {
                let name = &self.program.texts[name as usize];
                self.memory.has_changed = true;
                self.tell(number, world, || text!("does `{name}`", "hace `{name}`"));
            }
            Service::Enter(section) => self.enter(number, section, world),
            Service::Leave(section) => self.threads[number].visits.leave(section),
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
            Service::Fail(Failure::Assertion) => Err(RunError::Assertion)?,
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
                self.ended_inside.clear();
                self.tell(number, world, || {
                    text!("has no one left to wait for", "ya no tiene a quién esperar")
                });
            }
            Service::Wait { cell } => self.wait(number, self.cell(number, cell), world)?,
            Service::Signal { cell } => self.signal(number, self.cell(number, cell), world)?,
            Service::Acquire { lock } => self.acquire(number, self.lock(lock), world)?,
            Service::Release { lock } => self.leave(number, self.lock(lock), world)?,
            Service::Suspend { cell, lock } => {
                let priority = *self.register(number, cell + 2);
                self.suspend(number, self.cell(number, cell), priority, self.lock(lock), world)?;
            }
            Service::Notify { signalling, cell, lock } => {
                self.notify(number, self.cell(number, cell), signalling, self.lock(lock), world)?;
            }
            Service::Send { delivery, sending, first } => {
                self.send(number, delivery, sending, first, world)?
            }
            Service::Offer { first, .. } => self.offer(number, first)?,
            Service::Select { first } => self.select(number, first, world)?,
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
    pub(super) fn branch(&self, number: usize, target: Address) -> Thread {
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
            visits: Visits::starting_at(self.program, target),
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
        self.memory.has_changed = true;
        if *gate == Gate::Free {
            *gate = if self.threads[parent].atomic_depth > 0 { Gate::Atomic } else { Gate::Spent };
        }
        if parent > 0 {
            self.tell(parent, world, || text!("starts {}", "lanza {}", self.name(child)));
        }
        Ok(())
    }
}
