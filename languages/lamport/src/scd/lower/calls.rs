//! Calls: of subprograms, of built-ins, on conditions, and of what is undefined.

use pl1_core::Span;
use pl1_core::ir::{self, Delivery, Failure, Operator, Peer, Scalar, Signalling};

use super::expressions::{binary, fitted};
use super::variables::scalar_of;
use super::{Guard, INTEGER, Lowering, assign, declare, whole};
use crate::scd::ast::{ExprId, Mention};
use crate::scd::builtins::{self, BUILTINS, Builtin, OPERATIONS, Operation};
use crate::scd::check::{Base, Meaning, Parameter, Signature};

impl Lowering<'_> {
    pub(super) fn call_statement(&mut self, id: ExprId) -> ir::Stmt {
        let (ast, span) = (self.ast, self.ast[id].span);
        let Some(mention) = ast[id].mention().filter(|it| self.builder.meaning(it.name).is_none())
        else {
            return ir::Stmt::Evaluate(self.expression(id));
        };
        let word = self.builder.source.slice(mention.name.span);
        let arguments = &ast[mention.arguments.unwrap_or_default()];
        let lowered = match mention.owner.zip(self.guard) {
            Some((condition, guard)) => match builtins::find(&OPERATIONS, word) {
                Some(Operation::Wait) => {
                    Some(self.wait(condition, arguments.first().copied(), guard))
                }
                Some(Operation::Signal) => Some(self.signal(condition, guard)),
                _ => None,
            },
            None => {
                builtins::find(&BUILTINS, word).and_then(|it| self.builtin(it, arguments, span))
            }
        };
        lowered.unwrap_or_else(|| ir::Stmt::Evaluate(self.call(mention, span)))
    }

    /// A call that can stand in an expression.
    pub(super) fn call(&mut self, mention: Mention, span: Span) -> ir::Expr {
        let arguments = &self.ast[mention.arguments.unwrap_or_default()];
        if let Some(Meaning::Subprogram(signature)) = self.builder.meaning(mention.name) {
            return self.call_subprogram(mention, signature, span);
        }
        if let Some(condition) = mention.owner {
            return self.is_awaited(condition);
        }
        let name = self.builder.source.slice(mention.name.span);
        if let (Some(Builtin::TestAndSet), &[flag]) = (builtins::find(&BUILTINS, name), arguments) {
            let (target, data_type) = self.place(flag);
            let value = if data_type.base == Base::Boolean {
                ir::Expr::Boolean(true)
            } else {
                ir::Expr::Integer(1)
            };
            return ir::Expr::Exchange { target, value: Box::new(fitted(value, &data_type, span)) };
        }
        let result = self.bases.get(&mention.name.span).map_or(Scalar::Integer, scalar_of);
        let arguments = arguments.iter().map(|&it| self.expression(it)).collect();
        ir::Expr::Work { name: name.into(), arguments, result, span }
    }

    fn call_subprogram(&mut self, mention: Mention, signature: &Signature, span: Span) -> ir::Expr {
        let given =
            self.ast[mention.arguments.unwrap_or_default()].iter().zip(&signature.parameters);
        let argument = |(&id, parameter): (&ExprId, &Parameter)| match parameter.is_reference {
            true => ir::Expr::Reference(self.place(id).0),
            false => self.value_for(id, &parameter.data_type),
        };
        let arguments = given.map(argument).collect();
        let function = self.builder.function(mention.name);
        let lock = self.guards.get(&signature.monitor).map(|guard| guard.lock);
        match lock.filter(|&lock| self.guard.is_none_or(|own| own.lock != lock)) {
            Some(lock) => ir::Expr::LockedCall { lock, function, arguments, span },
            None => ir::Expr::Call { function, arguments, span },
        }
    }

    /// The built-ins that give no value.
    fn builtin(&mut self, builtin: Builtin, arguments: &[ExprId], span: Span) -> Option<ir::Stmt> {
        Some(match (builtin, arguments) {
            (Builtin::SemWait, &[semaphore]) => {
                ir::Stmt::Wait(ir::Place { span, ..self.place(semaphore).0 })
            }
            (Builtin::SemSignal, &[semaphore]) => {
                ir::Stmt::Signal(ir::Place { span, ..self.place(semaphore).0 })
            }
            (Builtin::Assert, &[condition]) => {
                let fails = ir::Expr::Not(Box::new(self.expression(condition)));
                let fault = ir::Stmt::Evaluate(ir::Expr::Fail(Failure::Assertion, span));
                let test =
                    ir::Stmt::If { branches: vec![(fails, vec![fault])], otherwise: Vec::new() };
                ir::Stmt::Atomic { body: vec![test], span }
            }
            (Builtin::Swap, &[first, second]) => self.swap(first, second, span),
            (Builtin::Send | Builtin::SynchronousSend, &[value, peer]) => {
                let delivery = if builtin == Builtin::Send {
                    Delivery::Buffered
                } else {
                    Delivery::Synchronous
                };
                ir::Stmt::Send {
                    value: self.expression(value),
                    to: Box::new(self.peer(peer)?),
                    delivery,
                    span,
                }
            }
            (Builtin::Receive, &[place, peer]) => {
                let (reception, store) = self.reception(place, peer);
                let only = ir::Alternative {
                    copies: None,
                    condition: ir::Expr::Boolean(true),
                    reception: Some(reception),
                    body: vec![store],
                    span,
                };
                ir::Stmt::Select { alternatives: vec![only], otherwise: Vec::new(), span }
            }
            _ => return None,
        })
    }

    fn swap(&mut self, first: ExprId, second: ExprId, span: Span) -> ir::Stmt {
        let [(mut first, first_type), (second, second_type)] =
            [first, second].map(|it| self.place(it));
        let mut body = Vec::new();
        // The first place is used twice, and its index must be evaluated once.
        if let Some(index) = &mut first.index {
            let kept = self.builder.fresh_variable("", INTEGER);
            let index = std::mem::replace(&mut **index, ir::Expr::Load(whole(kept, span)));
            body.push(declare(kept, Some(index), span));
        }
        let value = Box::new(fitted(ir::Expr::Load(first.clone()), &second_type, span));
        let value =
            Box::new(fitted(ir::Expr::Exchange { target: second, value }, &first_type, span));
        body.push(ir::Stmt::Evaluate(ir::Expr::Exchange { target: first, value }));
        ir::Stmt::Atomic { body, span }
    }

    /// There is none for `ANY`.
    pub(super) fn peer(&mut self, id: ExprId) -> Option<Peer> {
        let mention = self.ast[id].mention()?;
        let Meaning::Process(members) = self.builder.meaning(mention.name)? else { return None };
        let index = members.as_ref().zip(self.ast[mention.indices].first());
        let index = index.map(|(members, &index)| self.index(index, members));
        Some(Peer { function: self.builder.function(mention.name), index })
    }

    fn is_awaited(&mut self, condition: ExprId) -> ir::Expr {
        let (queue, span) = (self.place(condition).0, self.ast[condition].span);
        binary(ir::Expr::Load(queue), Operator::Greater, ir::Expr::Integer(0), span)
    }

    fn wait(&mut self, condition: ExprId, priority: Option<ExprId>, guard: Guard) -> ir::Stmt {
        let queue = self.place(condition).0;
        let stays = assign(whole(guard.is_leaving, queue.span), ir::Expr::Boolean(false));
        let priority = priority.map_or(ir::Expr::Integer(0), |it| self.expression(it));
        ir::Stmt::Block(vec![ir::Stmt::Suspend { queue, lock: guard.lock, priority }, stays])
    }

    fn signal(&mut self, condition: ExprId, guard: Guard) -> ir::Stmt {
        let (queue, signalling) = (self.place(condition).0, self.signalling);
        let span = queue.span;
        let notify = ir::Stmt::Notify { queue, lock: guard.lock, signalling };
        if signalling != Signalling::Exit {
            return notify;
        }
        let leaves = assign(whole(guard.is_leaving, span), ir::Expr::Boolean(true));
        let handover = vec![notify, leaves, self.return_nothing(span)];
        ir::Stmt::If {
            branches: vec![(self.is_awaited(condition), handover)],
            otherwise: Vec::new(),
        }
    }
}
