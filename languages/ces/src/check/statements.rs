//! Checks on statements, and where control can go.

use pl1_core::{Cases, Ident, List, Span, spelling};

use super::Checker;
use crate::Dialect;
use crate::ast::{Block, Branch, Case, Expr, ExprId, Function, Returns, Stmt, TypeName};
use crate::errors::CesError;

/// What a statement does to the flow of control.
#[derive(Clone, Copy)]
pub(super) struct Flow {
    /// Some path through it meets a `devuelve`.
    pub(super) has_return: bool,
    /// Some path reaches its end, and so the next statement.
    pub(super) can_finish: bool,
}

impl Flow {
    const PLAIN: Flow = Flow { has_return: false, can_finish: true };
    const RETURN: Flow = Flow { has_return: true, can_finish: false };
    /// A choice with no branch yet.
    const NO_PATH: Flow = Flow { has_return: false, can_finish: false };

    /// This statement, followed by `next`.
    fn then(self, next: Flow) -> Flow {
        Flow {
            has_return: self.has_return || next.has_return,
            can_finish: self.can_finish && next.can_finish,
        }
    }

    /// Either this branch or the `other`.
    fn or(self, other: Flow) -> Flow {
        Flow {
            has_return: self.has_return || other.has_return,
            can_finish: self.can_finish || other.can_finish,
        }
    }
}

impl Checker<'_, '_> {
    pub(super) fn statements(&mut self, block: Block, function: &Function) -> Flow {
        let mut flow = Flow::PLAIN;
        for statement in &self.ast[block] {
            flow = flow.then(self.statement(statement, function));
        }
        flow
    }

    pub(super) fn declaration(&mut self, declaration: &Stmt) {
        match *declaration {
            Stmt::Type(vector_type) => self.vector_type(&self.ast[vector_type]),
            Stmt::Variables { type_name, variables } => self.variables(type_name, variables),
            _ => {}
        }
    }

    fn statement(&mut self, statement: &Stmt, function: &Function) -> Flow {
        if let Some(word) = self.mistaken_devuelve(statement) {
            self.undeclared(word);
            return Flow::RETURN;
        }
        match *statement {
            Stmt::Type(_) | Stmt::Variables { .. } => self.declaration(statement),
            Stmt::Block(block) => {
                self.scopes.open("block", None);
                let flow = self.statements(block, function);
                self.scopes.close();
                return flow;
            }
            Stmt::Assign { target, value, .. } => self.assignment(target, value),
            Stmt::Expr(expression) => self.expression_statement(expression),
            Stmt::Return { keyword, value } => {
                self.return_statement(keyword, value, function);
                return Flow::RETURN;
            }
            Stmt::If { branches, otherwise } => {
                let mut taken = Flow::NO_PATH;
                for branch in &self.ast[branches] {
                    taken = taken.or(self.branch(branch, function));
                }
                let otherwise = otherwise.map(|body| self.statement(&self.ast[body], function));
                return taken.or(otherwise.unwrap_or(Flow::PLAIN));
            }
            Stmt::While(ref branch) => {
                let body = self.branch(branch, function);
                let is_endless = self.known_value(branch.condition).is_some_and(|value| value != 0);
                return Flow { can_finish: !is_endless, ..body };
            }
            Stmt::Switch { subject, cases } => return self.switch(subject, cases, function),
            Stmt::WriteNumber(Some(number)) => self.value(number),
            Stmt::WriteNumber(None) | Stmt::WriteText(_) | Stmt::Error => {}
        }
        Flow::PLAIN
    }

    /// The first word of `return n;`, `devolver (n);` or `retorna;`. They parse as the declaration of
    /// a vector, a call and an expression, and each is one mistake all the same.
    #[inline]
    fn mistaken_devuelve(&self, statement: &Stmt) -> Option<Ident> {
        let first = match *statement {
            Stmt::Variables { type_name: TypeName::Vector(name), .. } => name,
            Stmt::Expr(expression) => match self.ast[expression] {
                Expr::Name(name) => name,
                Expr::Call(call, _) => self.ast[call].function,
                _ => return None,
            },
            _ => return None,
        };
        if self.scopes.find(first.name).is_some() {
            return None;
        }
        let word = self.context.source.slice(first.span);
        spelling::synonym(word, ["devuelve"])
            .or(spelling::closest(word, ["devuelve"]))
            .map(|_| first)
    }

    fn branch(&mut self, branch: &Branch, function: &Function) -> Flow {
        self.value(branch.condition);
        self.statement(&self.ast[branch.body], function)
    }

    fn expression_statement(&mut self, expression: ExprId) {
        let Expr::Call(call, span) = self.ast[expression] else {
            return self.value(expression);
        };
        if self.call(self.ast[call]) == Some(Returns::Entero) && self.dialect == Dialect::Pl2 {
            let fault = CesError::DroppedResult(self.context.quote(self.ast[call].function.span));
            self.context.diagnostics.report(span, fault);
        }
    }

    fn return_statement(&mut self, keyword: Span, value: Option<ExprId>, function: &Function) {
        let name = || self.context.quote(function.name.span);
        let (span, fault) = match (value, function.returns) {
            (None, Returns::Vacio) => return,
            (Some(value), Returns::Entero) => return self.value(value),
            (Some(value), Returns::Vacio) => {
                (self.ast[value].span(), CesError::ReturnsValue(name()))
            }
            (None, Returns::Entero) => (keyword, CesError::ReturnsNothing(name())),
        };
        self.context.diagnostics.report(span, fault).declared_at(function.name.span);
    }

    fn switch(&mut self, subject: ExprId, cases: List<Case>, function: &Function) -> Flow {
        self.value(subject);
        let cases = &self.ast[cases];
        let has_default = cases.iter().any(|case| case.label.is_none());
        let mut flow = if has_default { Flow::NO_PATH } else { Flow::PLAIN };
        let mut seen = Cases::default();
        for case in cases {
            if let Some(label) = case.label
                && let Some(value) = self.constant(label)
            {
                seen.add(value.into(), self.ast[label].span(), &mut self.context.diagnostics);
            }
            flow = flow.or(self.statement(&self.ast[case.body], function));
        }
        flow
    }
}
