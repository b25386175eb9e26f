//! Where threads wait: semaphores, which wake any of them, and locks and conditions, which keep an order.

use pl1_core::ir::Signalling;
use pl1_core::text;

use super::{Cell, Choice, Machine, State, World};
use crate::errors::RunError;

/// The priorities in the queue of a lock.
const SIGNALLED: i32 = -2;
const URGENT: i32 = -1;
const ORDINARY: i32 = 0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Waiter {
    pub(crate) queue: Cell,
    pub(crate) priority: i32,
    pub(crate) thread: usize,
}

// Semaphores.
impl Machine<'_> {
    pub(super) fn wait(
        &mut self,
        number: usize,
        semaphore: Cell,
        world: &mut dyn World,
    ) -> Result<(), RunError> {
        self.memory.has_changed = true;
        match self.memory.count(semaphore)? {
            0 => {
                self.threads[number].state = State::Waiting(semaphore);
                self.tell(number, world, || text!("blocks", "se bloquea"));
            }
            count => {
                *count -= 1;
                let left = *count;
                self.tell(number, world, || text!("passes, leaving {left}", "pasa, y deja {left}"));
            }
        }
        Ok(())
    }

    pub(super) fn signal(
        &mut self,
        number: usize,
        semaphore: Cell,
        world: &mut dyn World,
    ) -> Result<(), RunError> {
        self.memory.has_changed = true;
        let mut waiting = (0..self.threads.len())
            .filter(|&other| self.threads[other].state == State::Waiting(semaphore));
        let (first, second) = (waiting.next(), waiting.next());
        let count = self.memory.count(semaphore)?;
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
            (Some(_), Some(_)) => self.choice = Some(Choice::Waiter(semaphore)),
            _ => {}
        }
        Ok(())
    }
}

// Locks and conditions. A lock goes straight from one thread to the next, so nobody slips in between.
impl Machine<'_> {
    pub(super) fn lock(&self, global: u32) -> Cell {
        Cell { array: self.memory.globals.get(global as usize).copied().unwrap_or(-1), index: 0 }
    }

    pub(super) fn acquire(
        &mut self,
        number: usize,
        lock: Cell,
        world: &mut dyn World,
    ) -> Result<(), RunError> {
        if let free @ 0 = self.memory.count(lock)? {
            *free = 1;
            self.tell_of(number, lock, world, |name| text!("enters {name}", "entra en {name}"));
            return Ok(());
        }
        self.tell_of(number, lock, world, |name| {
            text!("queues to enter {name}", "hace cola para entrar en {name}")
        });
        self.enqueue(Waiter { queue: lock, priority: ORDINARY, thread: number })
    }

    pub(super) fn leave(
        &mut self,
        number: usize,
        lock: Cell,
        world: &mut dyn World,
    ) -> Result<(), RunError> {
        self.tell_of(number, lock, world, |name| text!("leaves {name}", "sale de {name}"));
        self.release(lock, world)
    }

    pub(super) fn suspend(
        &mut self,
        number: usize,
        queue: Cell,
        priority: i32,
        lock: Cell,
        world: &mut dyn World,
    ) -> Result<(), RunError> {
        self.memory.has_changed = true;
        self.tell_of(number, queue, world, |name| text!("waits on {name}", "espera en {name}"));
        self.enqueue(Waiter { queue, priority, thread: number })?;
        self.release(lock, world)
    }

    pub(super) fn notify(
        &mut self,
        number: usize,
        queue: Cell,
        signalling: Signalling,
        lock: Cell,
        world: &mut dyn World,
    ) -> Result<(), RunError> {
        let Some(thread) = self.dequeue(queue)? else {
            self.tell_of(number, queue, world, |name| {
                text!("signals {name}, where nobody waits", "señala {name}, donde nadie espera")
            });
            return Ok(());
        };
        self.memory.has_changed = true;
        let (priority, own_priority) = match signalling {
            Signalling::Continue => (ORDINARY, None),
            Signalling::Exit => (SIGNALLED, None),
            Signalling::Wait => (SIGNALLED, Some(ORDINARY)),
            _ => (SIGNALLED, Some(URGENT)),
        };
        self.tell_of(number, queue, world, |name| text!("signals {name}", "señala {name}"));
        if priority == ORDINARY {
            self.tell_of(thread, lock, world, |name| {
                text!("queues to go on in {name}", "hace cola para seguir en {name}")
            });
        }
        self.enqueue(Waiter { queue: lock, priority, thread })?;
        let Some(priority) = own_priority else { return Ok(()) };
        self.enqueue(Waiter { queue: lock, priority, thread: number })?;
        self.release(lock, world)
    }

    fn release(&mut self, lock: Cell, world: &mut dyn World) -> Result<(), RunError> {
        match self.dequeue(lock)? {
            Some(next) => {
                self.tell_of(next, lock, world, |name| {
                    text!("goes on in {name}", "sigue en {name}")
                });
                self.resume(next);
            }
            None => *self.memory.count(lock)? = 0,
        }
        Ok(())
    }

    fn enqueue(&mut self, waiter: Waiter) -> Result<(), RunError> {
        *self.memory.count(waiter.queue)? += 1;
        self.threads[waiter.thread].state = State::Blocked;
        let rank = |it: &Waiter| (it.queue, it.priority);
        let place = self.waiters.partition_point(|other| rank(other) <= rank(&waiter));
        self.waiters.insert(place, waiter);
        Ok(())
    }

    fn dequeue(&mut self, queue: Cell) -> Result<Option<usize>, RunError> {
        let first = self.waiters.partition_point(|other| other.queue < queue);
        if self.waiters.get(first).is_none_or(|it| it.queue != queue) {
            return Ok(None);
        }
        *self.memory.count(queue)? -= 1;
        Ok(Some(self.waiters.remove(first).thread))
    }
}
