//! Expressions as values.

use pl1_core::Span;
use pl1_core::ir::{Expr, FunctionId, Operator, Place, Scalar, Type, VariableId};

use super::Compiler;
use super::conditions::is_comparison;
use crate::bytecode::{Home, Op, Register, Service};

/// A value that needs no more work.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Register(Register),
    Constant(i32),
}

type Link = (Operator, Span, Expr);

impl Compiler<'_> {
    pub(super) fn type_of(&self, expression: &Expr) -> Type {
        Type::Scalar(match expression {
            Expr::Real(_) => Scalar::Real,
            Expr::Boolean(_) => Scalar::Boolean,
            Expr::Character(_) => Scalar::Character,
            Expr::Text(_) => Scalar::Text,
            Expr::Work { result, .. } => *result,
            Expr::Load(place) | Expr::Exchange { target: place, .. } => {
                match self.module.variables[place.variable.0].data_type {
                    Type::Array(element) if place.index.is_some() => element,
                    whole => return whole,
                }
            }
            Expr::Call { function, .. } | Expr::LockedCall { function, .. } => {
                return self.module.functions[function.0]
                    .result
                    .unwrap_or(Type::Scalar(Scalar::Integer));
            }
            Expr::Negate(operand) | Expr::Not(operand) => return self.type_of(operand),
            Expr::Chain { links, .. } if links.last().is_some_and(|link| is_comparison(link.0)) => {
                self.module.truth
            }
            Expr::Chain { first, .. } => return self.type_of(first),
            _ => Scalar::Integer,
        })
    }

    pub(super) fn scalar_of(&self, expression: &Expr) -> Scalar {
        if let Type::Scalar(scalar) = self.type_of(expression) { scalar } else { Scalar::Integer }
    }

    /// The value, with no copy if it is a constant or a local variable that cannot change meanwhile.
    pub(super) fn operand(&mut self, expression: &Expr) -> Operand {
        Operand::Constant(match expression {
            Expr::Integer(value) => *value,
            Expr::Real(value) => value.to_bits().cast_signed(),
            Expr::Boolean(value) => (*value).into(),
            Expr::Character(value) => (*value).into(),
            Expr::Text(text) => self.program.texts.insert_full(text.clone()).0 as i32,
            Expr::Load(place) if let Some(register) = self.steady_register(place.variable) => {
                return Operand::Register(register);
            }
            _ => {
                let to = self.temporary();
                self.compute(expression, to);
                return Operand::Register(to);
            }
        })
    }

    /// The register of a local scalar that keeps its value throughout any expression.
    fn steady_register(&self, variable: VariableId) -> Option<Register> {
        let Some(Home::Local { register, is_boxed: false }) = self.homes[variable.0] else {
            return None;
        };
        let is_scalar = matches!(self.module.variables[variable.0].data_type, Type::Scalar(_));
        (is_scalar && !self.survey.is_volatile[variable.0]).then_some(register)
    }

    pub(super) fn in_register(&mut self, operand: Operand) -> Register {
        match operand {
            Operand::Register(register) => register,
            Operand::Constant(value) => self.constant(value),
        }
    }

    pub(super) fn register(&mut self, expression: &Expr) -> Register {
        let operand = self.operand(expression);
        self.in_register(operand)
    }

    /// Leaves the value in `to`, which is written only once nothing else needs reading.
    pub(super) fn compute(&mut self, expression: &Expr, to: Register) {
        let free = self.free;
        match expression {
            Expr::Load(place) => self.read(place, to),
            Expr::Call { function, arguments, span } => {
                self.call(*function, arguments, None, *span, to)
            }
            Expr::LockedCall { lock, function, arguments, span } => {
                self.call(*function, arguments, Some(self.lock(*lock)), *span, to)
            }
            Expr::Work { name, arguments, span, .. } => self.work(name, arguments, *span, to),
            Expr::Within { value, range, purpose, span } => {
                let (a, (low, high)) = (self.register(value), range.clone().into_inner());
                self.span = *span;
                self.emit(Op::Check { purpose: *purpose, a, low, high });
                self.copy(to, a);
            }
            Expr::Exchange { target, value } => self.exchange(target, value, to),
            Expr::Increment { target, by, gives_old } => {
                let (old, new) = self.increment(target, *by);
                self.copy(to, if *gives_old { old } else { new });
            }
            Expr::Negate(operand) => self.negate(operand, to),
            Expr::Not(_) => {
                self.truth_value(to, |compiler, label| compiler.jump_when(expression, true, label))
            }
            Expr::Chain { first, links } => self.chain(first, links, to),
            Expr::Fail(failure, span) => self.service_at(*span, Service::Fail(*failure)),
            _ => {
                if let Operand::Constant(value) = self.operand(expression) {
                    self.emit(Op::Set { to, value });
                }
            }
        }
        self.free = free;
    }

    fn call(
        &mut self,
        function: FunctionId,
        arguments: &[Expr],
        lock: Option<u32>,
        span: Span,
        to: Register,
    ) {
        // The callee's frame starts at `to` if it can, so that the result needs no move.
        if self.is_last_temporary(to) {
            self.free = to;
        }
        let first = self.free;
        for argument in arguments {
            if let Expr::Reference(place) = argument {
                self.cell(place);
            } else {
                let slot = self.temporary();
                self.compute(argument, slot);
            }
        }
        // With no arguments, the result still needs a register.
        self.temporary();
        self.span = span;
        if let Some(lock) = lock {
            self.service(Service::Acquire { lock });
        }
        self.emit(Op::Call { function: function.0 as u32, first });
        if let Some(lock) = lock {
            self.service(Service::Release { lock });
        }
        self.copy(to, first);
    }

    fn work(&mut self, name: &str, arguments: &[Expr], span: Span, to: Register) {
        arguments.iter().for_each(|argument| self.discard(argument));
        self.span = span;
        self.scoped(|compiler| {
            compiler.enter_section(name);
            let name = compiler.program.texts.insert_full(name.into()).0 as u32;
            compiler.service(Service::Work { name });
        });
        self.emit(Op::Set { to, value: 0 });
    }

    /// Evaluates an expression for its effects alone.
    pub(super) fn discard(&mut self, expression: &Expr) {
        let array = self.register(expression);
        if matches!(self.type_of(expression), Type::Array(_)) {
            self.service(Service::Free { array });
        }
    }

    fn exchange(&mut self, target: &Place, value: &Expr, to: Register) {
        let (location, new, old) = (self.locate(target), self.register(value), self.temporary());
        self.atomically(target.span, |compiler| {
            compiler.load(location, old, target);
            compiler.store(location, new, target);
        });
        self.copy(to, old);
    }

    /// Gives the registers with the old value and the new one.
    fn increment(&mut self, target: &Place, by: i32) -> (Register, Register) {
        let location = self.locate(target);
        let old = self.temporary();
        let new = self.temporary();
        self.load(location, old, target);
        self.emit(Op::AddValue { to: new, a: old, value: by });
        self.store(location, new, target);
        (old, new)
    }

    fn negate(&mut self, operand: &Expr, to: Register) {
        let (scalar, left) = (self.scalar_of(operand), self.operand(operand));
        let minus_one = if scalar == Scalar::Real { Expr::Real(-1.0) } else { Expr::Integer(-1) };
        self.link(scalar, left, &(Operator::Multiply, self.span, &minus_one), to);
    }

    fn chain(&mut self, first: &Expr, links: &[Link], to: Register) {
        let Some(((operator, span, operand), earlier)) = links.split_last() else {
            return self.compute(first, to);
        };
        let (scalar, left) = self.chain_operand(first, earlier);
        self.link(scalar, left, &(*operator, *span, operand), to);
    }

    /// The value of `first` and `links`, and its type.
    pub(super) fn chain_operand(&mut self, first: &Expr, links: &[Link]) -> (Scalar, Operand) {
        let (mut scalar, mut left) = (self.scalar_of(first), self.operand(first));
        let so_far = if links.is_empty() { 0 } else { self.temporary() };
        for (operator, span, operand) in links {
            self.link(scalar, left, &(*operator, *span, operand), so_far);
            left = Operand::Register(so_far);
            if is_comparison(*operator) {
                scalar = Scalar::Boolean;
            }
        }
        (scalar, left)
    }

    /// `to = left operator right`, where both sides have the type `scalar`.
    pub(super) fn link(
        &mut self,
        scalar: Scalar,
        left: Operand,
        &(operator, span, right): &(Operator, Span, &Expr),
        to: Register,
    ) {
        let free = self.free;
        if matches!(operator, Operator::AndThen | Operator::OrElse) {
            self.truth_value(to, |compiler, holds| {
                let (a, fails) = (compiler.in_register(left), compiler.label());
                match operator {
                    Operator::OrElse => compiler.jump_on(a, true, holds),
                    _ => compiler.jump_on(a, false, fails),
                }
                compiler.jump_when(right, true, holds);
                compiler.mark(fails);
            });
        } else if is_comparison(operator) && scalar != Scalar::Real {
            let right = self.operand(right);
            self.truth_value(to, |compiler, holds| compiler.compare(operator, left, right, holds));
        } else {
            let right = self.operand(right);
            self.span = span;
            self.arithmetic(scalar, operator, (left, right), to);
        }
        self.free = free;
    }

    fn arithmetic(
        &mut self,
        scalar: Scalar,
        operator: Operator,
        operands: (Operand, Operand),
        to: Register,
    ) {
        use Operand::{Constant, Register};
        use Operator::{Add, And, Divide, Modulo, Multiply, Remainder, Subtract};
        let op = match (operator, operands) {
            _ if scalar == Scalar::Real => Op::Real {
                operator,
                to,
                a: self.in_register(operands.0),
                b: self.in_register(operands.1),
            },
            (Add, (Register(a), Constant(value)) | (Constant(value), Register(a))) => {
                Op::AddValue { to, a, value }
            }
            (Multiply, (Register(a), Constant(value)) | (Constant(value), Register(a))) => {
                Op::MultiplyValue { to, a, value }
            }
            (Subtract, (Register(a), Constant(value))) => {
                Op::AddValue { to, a, value: value.wrapping_neg() }
            }
            (Divide, (Register(a), Constant(value @ 1..))) => Op::DivideValue { to, a, value },
            (Remainder, (Register(a), Constant(value @ 1..))) => {
                Op::RemainderValue { to, a, value }
            }
            _ => match (operator, self.in_register(operands.0), self.in_register(operands.1)) {
                (Add, a, b) => Op::Add { to, a, b },
                (Subtract, a, b) => Op::Subtract { to, a, b },
                (Multiply, a, b) => Op::Multiply { to, a, b },
                (Divide, a, b) => Op::Divide { to, a, b },
                (Remainder, a, b) => Op::Remainder { to, a, b },
                (Modulo, a, b) => Op::Modulo { to, a, b },
                (And, a, b) => Op::And { to, a, b },
                (_, a, b) => Op::Or { to, a, b },
            },
        };
        self.emit(op);
    }
}
