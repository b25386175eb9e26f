//! Statements.

use std::sync::Arc;

use pl1_core::{Ident, Span, Text, text};

use super::{Base, Checker, Meaning, Part, Signature};
use crate::errors::LamportError;
use crate::scd::ast::{Alternative, Block, Counter, ExprId, Stmt, StmtKind};
use crate::scd::errors::ScdError;

impl Checker<'_, '_> {
    fn block(&mut self, block: Block) {
        self.ast[block].iter().for_each(|statement| self.statement(statement));
    }

    pub(super) fn statement(&mut self, &Stmt { kind, span }: &Stmt) {
        let ast = self.ast;
        match kind {
            StmtKind::Assign { target, value } => {
                let data_type = self.assignable(target);
                self.expect(value, &data_type);
            }
            StmtKind::Call(call) => self.call_statement(call),
            StmtKind::Block(block) | StmtKind::Atomic(block) => self.block(block),
            StmtKind::Cobegin(branches) => {
                self.forbid_in_monitor("cobegin", span);
                let outer = std::mem::replace(&mut self.part, Part::Branch);
                self.block(branches);
                self.part = outer;
            }
            StmtKind::If { condition, then, otherwise } => {
                self.condition(condition);
                [then].into_iter().chain(otherwise).for_each(|it| self.statement(&ast[it]));
            }
            StmtKind::While { condition, body } => {
                self.condition(condition);
                self.statement(&ast[body]);
            }
            StmtKind::Repeat { body, condition } => {
                self.block(body);
                self.condition(condition);
            }
            StmtKind::For { counter, body } => self.for_loop(counter, &ast[body]),
            StmtKind::Select { alternatives, otherwise } => {
                ast[alternatives].iter().for_each(|it| self.alternative(it));
                self.block(otherwise);
            }
            StmtKind::Fork(name) => {
                self.forbid_in_monitor("fork", span);
                self.thread(name);
            }
            StmtKind::Join(name) => name.into_iter().for_each(|name| self.thread(name)),
            StmtKind::Return(value) => self.return_statement(value, span),
            StmtKind::Sleep(time) => _ = self.expect(time, &Base::Integer.into()),
            StmtKind::Print(values) => ast[values].iter().for_each(|&value| self.printed(value)),
            StmtKind::Null => {}
        }
    }

    pub(super) fn condition(&mut self, condition: ExprId) {
        self.expect(condition, &Base::Boolean.into());
    }

    fn forbid_in_monitor(&mut self, keyword: &str, span: Span) {
        if self.monitor.is_some() {
            let place = text!(
                "in a monitor, where one process runs at a time",
                "en un monitor, donde solo se ejecuta un proceso a la vez"
            );
            let keyword_span = Span { end: span.start + keyword.len() as u32, ..span };
            self.report(keyword_span, ScdError::Misplaced { what: Text::code(keyword), place });
        }
    }

    /// The counter is the visible integer variable of that name, or else one of the loop's own.
    fn for_loop(&mut self, counter: Counter, body: &Stmt) {
        let is_integer = |meaning: &Meaning| {
            meaning.data_type().is_some_and(|it| it.scalar() == Some(&Base::Integer))
        };
        match self.scopes.find(counter.name.name).filter(|&it| is_integer(&self.scopes[it].meaning))
        {
            Some(symbol) => {
                self.limits(counter);
                self.scopes.resolve(counter.name);
                self.sizes.changed.insert(symbol);
                self.statement(body);
            }
            None => {
                self.open_with(counter);
                self.statement(body);
                self.scopes.close();
            }
        }
    }

    fn limits(&mut self, Counter { range, .. }: Counter) {
        self.expect(range.from, &Base::Integer.into());
        self.expect(range.to, &Base::Integer.into());
    }

    fn open_with(&mut self, counter: Counter) {
        self.limits(counter);
        self.scopes.open("for", None);
        self.scopes.declare(counter.name, Meaning::Variable(Base::Integer.into()), self.context);
    }

    fn alternative(&mut self, alternative: &Alternative) {
        alternative.copies.iter().for_each(|&copies| self.open_with(copies));
        alternative.condition.iter().for_each(|&condition| self.condition(condition));
        alternative.reception.iter().for_each(|&[place, peer]| self.reception(place, peer));
        self.block(alternative.body);
        if alternative.copies.is_some() {
            self.scopes.close();
        }
    }

    fn thread(&mut self, name: Ident) {
        let Some(symbol) = self.find(name) else {
            self.undefined(name, &[], None);
            let signature = Signature { parameters: Vec::new(), result: None, monitor: None };
            self.scopes.declare_global(name, Meaning::Subprogram(Arc::new(signature)));
            return self.undefined_threads.push(name);
        };
        match &self.scopes[symbol].meaning {
            Meaning::Process(_) => {}
            Meaning::Subprogram(it) if it.result.is_none() && it.parameters.is_empty() => {}
            Meaning::Subprogram(it) if it.result.is_none() => {
                let fault = LamportError::ForkWithParameters(self.context.quote(name.span));
                self.scopes.point_at(symbol, self.context.diagnostics.report(name.span, fault));
            }
            _ => {
                _ = self.misused(
                    name,
                    symbol,
                    text!("a procedure or a process", "un procedimiento o un proceso"),
                )
            }
        }
    }

    fn return_statement(&mut self, value: Option<ExprId>, span: Span) {
        self.has_returned = true;
        let (what, place) = match (self.part.clone(), value) {
            (Part::Subprogram { result: Some(result) }, Some(value)) => {
                self.expect(value, &result);
                return;
            }
            (Part::Subprogram { result: None } | Part::Body, None) => return,
            (Part::Subprogram { .. }, None) => (
                text!("a `return` with no value", "un `return` sin valor"),
                text!("in a function", "en una función"),
            ),
            (Part::Branch, _) => (Text::code("return"), text!("in a `cobegin`", "en un `cobegin`")),
            _ => (
                text!("a `return` with a value", "un `return` con valor"),
                text!("outside a function", "fuera de una función"),
            ),
        };
        self.report(span, ScdError::Misplaced { what, place });
    }

    fn printed(&mut self, value: ExprId) {
        let (found, span) = (self.data(value), self.ast[value].span);
        match found.scalar() {
            Some(base) => _ = self.bases.insert(span, base.clone()),
            None => {
                _ = self.context.mismatch(
                    span,
                    text!("a single value", "un solo valor"),
                    found.quoted(),
                )
            }
        }
    }
}
