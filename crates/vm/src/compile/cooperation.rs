//! The statements by which threads start, wait for one another and exchange messages.

use pl1_core::Span;
use pl1_core::ir::{
    Alternative, Delivery, Expr, Operator, Peer, Place, Reception, Stmt, Type, VariableId,
};

use super::expressions::Operand;
use super::{Cleanup, Compiler, Label};
use crate::bytecode::{Awaited, Guard, Home, Op, Register, Sending, Service, Shape};

/// What a `Select` leaves in its first register when no guard was offered.
const NO_GUARD: i32 = -1;

impl Compiler<'_> {
    pub(super) fn concurrent_statement(&mut self, statement: &Stmt) {
        match statement {
            Stmt::Atomic { body, span } => self.atomically(*span, |compiler| compiler.block(body)),
            Stmt::Parallel { branches, span } => self.parallel(branches, *span),
            Stmt::Fork { function, argument, is_own, span } => {
                let argument = self.register(argument.as_ref().unwrap_or(&Expr::Integer(0)));
                self.service_at(
                    *span,
                    Service::Fork { is_own: *is_own, function: function.0 as u32, argument },
                );
            }
            Stmt::Join { function, span } => {
                let awaited = function.map_or(Awaited::Forks, |it| Awaited::Running(it.0 as u32));
                self.service_at(*span, Service::Join(awaited));
            }
            Stmt::Wait(place) => {
                let cell = self.cell(place);
                self.service_at(place.span, Service::Wait { cell });
            }
            Stmt::Signal(place) => {
                let cell = self.cell(place);
                self.service_at(place.span, Service::Signal { cell });
            }
            Stmt::Sleep { milliseconds, span } => {
                let milliseconds = self.register(milliseconds);
                self.service_at(*span, Service::Sleep { milliseconds });
            }
            Stmt::Suspend { queue, lock, priority } => {
                let (cell, next) = (self.cell(queue), self.temporary());
                self.compute(priority, next);
                self.service_at(queue.span, Service::Suspend { cell, lock: self.lock(*lock) });
            }
            Stmt::Notify { queue, lock, signalling } => {
                let (cell, lock) = (self.cell(queue), self.lock(*lock));
                self.service_at(
                    queue.span,
                    Service::Notify { signalling: *signalling, cell, lock },
                );
            }
            Stmt::Send { value, to, delivery, span } => self.send(value, to, *delivery, *span),
            Stmt::Select { alternatives, otherwise, span } => {
                self.select(alternatives, otherwise, *span)
            }
            _ => {}
        }
    }

    pub(super) fn atomically(&mut self, span: Span, compile: impl FnOnce(&mut Self)) {
        self.service_at(span, Service::EnterAtomic);
        self.cleanups.push(Cleanup::LeaveAtomic);
        compile(self);
        self.cleanups.pop();
        self.service_at(span, Service::LeaveAtomic);
    }

    /// The global with the handle of a lock.
    pub(super) fn lock(&self, variable: VariableId) -> u32 {
        if let Some(Home::Global { global, .. }) = self.homes[variable.0] {
            global
        } else {
            u32::MAX
        }
    }

    fn parallel(&mut self, branches: &[(Stmt, Span)], span: Span) {
        let (labels, after): (Vec<Label>, Label) =
            (branches.iter().map(|_| self.label()).collect(), self.label());
        self.atomically(span, |compiler| {
            for ((_, span), label) in branches.iter().zip(&labels) {
                compiler.service_at(*span, Service::Branch { target: label.0 });
            }
        });
        self.service(Service::Join(Awaited::Branches));
        self.jump(after);
        for ((branch, span), label) in branches.iter().zip(labels) {
            self.mark(label);
            self.span = *span;
            self.block(std::slice::from_ref(branch));
            self.service(Service::EndThread);
        }
        self.mark(after);
    }

    fn send(&mut self, value: &Expr, to: &Peer, delivery: Delivery, span: Span) {
        let first = self.temporary();
        self.compute(value, first);
        self.index_of(Some(to));
        let (scalar, is_array) = match self.type_of(value) {
            Type::Array(element) => (element, true),
            _ => (self.scalar_of(value), false),
        };
        let sending = Sending { receiver: to.function.0 as u32, scalar, is_array };
        let sending = self.program.sendings.insert_full(sending).0 as u32;
        self.service_at(span, Service::Send { delivery, sending, first });
    }

    /// Leaves the index of a peer in a new temporary.
    fn index_of(&mut self, peer: Option<&Peer>) {
        let to = self.temporary();
        self.compute(peer.and_then(|it| it.index.as_ref()).unwrap_or(&Expr::Integer(0)), to);
    }

    fn select(&mut self, alternatives: &[Alternative], otherwise: &[Stmt], span: Span) {
        let guards: Vec<u32> = alternatives.iter().map(|it| self.offers(it)).collect();
        self.span = span;
        let [first, copy, message] = [NO_GUARD, 0, 0].map(|value| self.constant(value));
        self.service(Service::Select { first });
        let end = self.label();
        for (alternative, guard) in alternatives.iter().zip(guards) {
            let next = self.label();
            self.span = alternative.span;
            self.emit(Op::JumpIsNot { a: first, value: guard as i32, target: next.0 });
            self.scoped(|compiler| {
                if let Some((variable, ..)) = alternative.copies {
                    compiler.adopt(variable, copy);
                }
                if let Some(reception) = &alternative.reception {
                    compiler.adopt(reception.into, message);
                }
                compiler.block(&alternative.body);
            });
            self.jump(end);
            self.mark(next);
        }
        self.block(otherwise);
        self.mark(end);
    }

    /// Offers each copy of an alternative whose condition holds, and gives the number of its guard.
    fn offers(&mut self, alternative: &Alternative) -> u32 {
        let guard = self.program.guards.len() as u32;
        let awaited = alternative.reception.as_ref().map_or(Guard::Nothing, |it| self.guard(it));
        self.program.guards.push(awaited);
        self.with_temporaries(|compiler| {
            let Some((variable, first, last)) = &alternative.copies else {
                let only = compiler.constant(0);
                return compiler.offer(alternative, guard, only);
            };
            let (copy, limit) = (compiler.temporary(), compiler.temporary());
            compiler.compute(first, copy);
            compiler.compute(last, limit);
            let (top, end) = (compiler.label(), compiler.label());
            let (copy_now, limit) = (Operand::Register(copy), Operand::Register(limit));
            compiler.compare(Operator::Greater, copy_now, limit, end);
            compiler.mark(top);
            compiler.scoped(|compiler| {
                let own = compiler.temporary();
                compiler.copy(own, copy);
                compiler.adopt(*variable, own);
                compiler.offer(alternative, guard, copy);
            });
            compiler.compare(Operator::Equal, copy_now, limit, end);
            compiler.emit(Op::AddValue { to: copy, a: copy, value: 1 });
            compiler.jump(top);
            compiler.mark(end);
        });
        guard
    }

    fn offer(&mut self, alternative: &Alternative, guard: u32, copy: Register) {
        let skip = self.label();
        self.span = alternative.span;
        self.jump_when(&alternative.condition, false, skip);
        let first = self.temporary();
        self.copy(first, copy);
        self.index_of(alternative.reception.as_ref().and_then(|it| it.from.as_ref()));
        self.service_at(alternative.span, Service::Offer { guard, first });
        self.mark(skip);
    }

    fn guard(&self, reception: &Reception) -> Guard {
        let variable = &self.module.variables[reception.into.0];
        let shape = match variable.data_type {
            Type::Array(scalar) => {
                let lengths = variable.bounds.iter().map(|it| it.size_hint().0);
                Shape { scalar, length: Some(lengths.fold(1, usize::saturating_mul)) }
            }
            _ => {
                let whole = Place { variable: reception.into, index: None, span: self.span };
                Shape { scalar: self.scalar_of(&Expr::Load(whole)), length: None }
            }
        };
        Guard::Message { sender: reception.from.as_ref().map(|it| it.function.0 as u32), shape }
    }
}
