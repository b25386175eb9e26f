//! Statements.

use pl1_core::Span;
use pl1_core::ir::{Block, Expr, Operator, Place, Stmt, Test, Type, VariableId};

use super::expressions::Operand;
use super::places::Location;
use super::{Compiler, Detail, Label};
use crate::bytecode::{Home, Op, Service};

/// Where a statement is, if it holds no other and has something to show.
fn simple_span(statement: &Stmt) -> Option<Span> {
    match statement {
        Stmt::Assign { target, .. } | Stmt::Read { target, .. } => Some(target.span),
        Stmt::Declare { initial: Some(_), span, .. } | Stmt::Print { span, .. } => Some(*span),
        Stmt::Evaluate(
            value @ (Expr::Increment { .. }
            | Expr::Call { .. }
            | Expr::LockedCall { .. }
            | Expr::Work { .. }),
        )
        | Stmt::Return(Some(value)) => expression_span(value),
        _ => None,
    }
}

/// Some place within an expression. A literal keeps none.
fn expression_span(expression: &Expr) -> Option<Span> {
    match expression {
        Expr::Load(place) | Expr::Increment { target: place, .. } => Some(place.span),
        Expr::Call { span, .. }
        | Expr::LockedCall { span, .. }
        | Expr::Work { span, .. }
        | Expr::Within { span, .. }
        | Expr::Fail(_, span) => Some(*span),
        Expr::Negate(operand) | Expr::Not(operand) => expression_span(operand),
        Expr::Chain { first, links } => expression_span(first).or(links.first().map(|it| it.1)),
        _ => None,
    }
}

impl Compiler<'_> {
    pub(super) fn block(&mut self, block: &[Stmt]) {
        self.scoped(|compiler| block.iter().for_each(|statement| compiler.statement(statement)));
    }

    /// Ends a step here, in a program whose steps are statements.
    fn stop_at(&mut self, place: impl FnOnce() -> Option<Span>) {
        if self.program.steps_are_statements
            && let Some(span) = place().filter(|span| !span.range().is_empty())
        {
            self.service_at(span, Service::Statement);
            // A stopped thread is shown at its next instruction, and a constant test may have none.
            let next = self.label();
            self.jump(next);
            self.mark(next);
        }
    }

    pub(super) fn statement(&mut self, statement: &Stmt) {
        let free = self.free;
        self.stop_at(|| simple_span(statement));
        match statement {
            Stmt::Declare { variable, size, initial, span } => {
                return self.declare(*variable, size.as_ref(), initial.as_ref(), *span);
            }
            Stmt::Assign { target, operator, value } => self.assign(target, *operator, value),
            Stmt::Evaluate(Expr::Increment { target, by, .. }) => {
                self.assign(target, Some(Operator::Add), &Expr::Integer(*by))
            }
            Stmt::Evaluate(expression) => self.discard(expression),
            Stmt::Block(block) => self.block(block),
            Stmt::If { branches, otherwise } => self.conditional(branches, otherwise),
            Stmt::Loop { test, condition, body, step, span } => {
                self.repeat(*test, condition, [body, step], *span)
            }
            Stmt::Switch { subject, cases } => self.switch(subject, cases),
            Stmt::Break => {
                if let Some(&(exit, cleanups)) = self.exits.last() {
                    self.clean_up(cleanups);
                    self.jump(exit);
                }
            }
            Stmt::Return(value) => {
                let from = self.register(value.as_ref().unwrap_or(&Expr::Integer(0)));
                self.clean_up(0);
                self.emit(Op::Return { from });
            }
            Stmt::Print { value, ends_line, span } => {
                let (from, scalar) = (self.register(value), self.scalar_of(value));
                let span = if span.range().is_empty() { self.span } else { *span };
                self.service_at(span, Service::Print { scalar, ends_line: *ends_line, from });
            }
            Stmt::Read { target, unit } => {
                let location = self.locate(target);
                let to = self.temporary();
                let scalar = self.scalar_of(&Expr::Load(target.clone()));
                self.service_at(target.span, Service::Read { scalar, unit: *unit, to });
                self.store(location, to, target);
            }
            Stmt::Fill { array, value } => {
                let (from, handle) = (self.register(value), self.handle(array));
                self.service_at(array.span, Service::Fill { array: handle, from });
            }
            other => self.concurrent_statement(other),
        }
        self.free = free;
    }

    /// A local variable keeps the register that its first value was put in.
    fn declare(
        &mut self,
        variable: VariableId,
        size: Option<&Expr>,
        initial: Option<&Expr>,
        span: Span,
    ) {
        let to = self.temporary();
        let data_type = self.module.variables[variable.0].data_type;
        self.span = span;
        self.compute(initial.or(size).unwrap_or(&Expr::Integer(0)), to);
        match data_type {
            Type::Array(_) if initial.is_none() => {
                self.service_at(span, Service::NewArray { to, size: to })
            }
            Type::Semaphore => self.service_at(span, Service::NewSemaphore { to, count: to }),
            Type::Scalar(_) if initial.is_some() => {
                self.note(true, &Place { variable, index: None, span }, None, to)
            }
            _ => {}
        }
        if let Some(Home::Global { global, is_boxed }) = self.homes[variable.0] {
            if is_boxed {
                self.put_in_box(to);
            }
            self.emit(Op::StoreGlobal { access: self.access(variable), global, from: to });
            self.free = to;
        } else {
            self.adopt(variable, to);
        }
    }

    fn assign(&mut self, target: &Place, operator: Option<Operator>, value: &Expr) {
        let location = self.locate(target);
        let to = location.register().filter(|_| !self.survey.is_volatile[target.variable.0]);
        let from = match (operator, to) {
            (None, Some(to)) => {
                self.compute(value, to);
                to
            }
            (None, None) => match (self.operand(value), location) {
                (Operand::Constant(value), Location::Element { array, index })
                    if self.detail == Detail::Output =>
                {
                    self.span = target.span;
                    return self.emit(Op::StoreValue {
                        access: self.access(target.variable),
                        array,
                        index,
                        value,
                    });
                }
                (operand, _) => self.in_register(operand),
            },
            (Some(operator), to) => {
                let scalar = self.scalar_of(value);
                let old = to.unwrap_or_else(|| self.temporary());
                self.load(location, old, target);
                self.link(scalar, Operand::Register(old), &(operator, target.span, value), old);
                old
            }
        };
        self.store(location, from, target);
    }

    fn conditional(&mut self, branches: &[(Expr, Block)], otherwise: &[Stmt]) {
        let end = self.label();
        for (index, (condition, body)) in branches.iter().enumerate() {
            let next = self.label();
            self.stop_at(|| expression_span(condition));
            self.jump_when(condition, false, next);
            self.block(body);
            if index + 1 < branches.len() || !otherwise.is_empty() {
                self.jump(end);
            }
            self.mark(next);
        }
        self.block(otherwise);
        self.mark(end);
    }

    /// The test stands at the bottom, so a trip takes one jump.
    fn repeat(&mut self, test: Test, condition: &Expr, parts: [&Block; 2], span: Span) {
        let top = self.label();
        let bottom = self.label();
        if test == Test::Before {
            self.jump(bottom);
        }
        self.mark(top);
        self.breakable(|compiler, _| {
            parts.into_iter().for_each(|part| compiler.block(part));
            compiler.mark(bottom);
            compiler.span = span;
            compiler.stop_at(|| Some(span));
            compiler.jump_when(condition, true, top);
        });
    }

    fn switch(&mut self, subject: &Expr, cases: &[(Option<i32>, Block)]) {
        self.stop_at(|| expression_span(subject));
        let a = self.register(subject);
        self.breakable(|compiler, exit| {
            let (labels, mut default): (Vec<Label>, Label) =
                (cases.iter().map(|_| compiler.label()).collect(), exit);
            for (&(value, _), &label) in cases.iter().zip(&labels) {
                match value {
                    Some(value) => compiler.emit(Op::JumpIs { a, value, target: label.0 }),
                    None => default = label,
                }
            }
            compiler.jump(default);
            for ((_, body), label) in cases.iter().zip(labels) {
                compiler.mark(label);
                compiler.block(body);
            }
        });
    }

    fn breakable(&mut self, compile: impl FnOnce(&mut Self, Label)) {
        let exit = self.label();
        self.exits.push((exit, self.cleanups.len()));
        compile(self, exit);
        self.exits.pop();
        self.mark(exit);
    }
}
