//! Statements.

use pl1_core::ir::{self, Operator, Place, Reception, Signalling, Test};
use pl1_core::{Ident, Span};

use super::expressions::{binary, fitted};
use super::{INTEGER, Lowering, assign, declare, whole};
use crate::scd::ast::{Alternative, Block, Counter, ExprId, Stmt, StmtKind};
use crate::scd::check::{Meaning, Type};

impl Lowering<'_> {
    fn block(&mut self, block: Block) -> ir::Block {
        self.ast[block].iter().map(|statement| self.statement(statement)).collect()
    }

    /// Under signal and exit, a procedure also ends when one that it has called has signalled.
    pub(super) fn statement(&mut self, statement: &Stmt) -> ir::Stmt {
        let lowered = self.plain_statement(statement);
        let Some(guard) = self.guard.filter(|_| self.signalling == Signalling::Exit) else {
            return lowered;
        };
        let is_leaving = ir::Expr::Load(whole(guard.is_leaving, statement.span));
        ir::Stmt::If {
            branches: vec![(is_leaving, vec![self.return_nothing(statement.span)])],
            otherwise: vec![lowered],
        }
    }

    fn plain_statement(&mut self, &Stmt { kind, span }: &Stmt) -> ir::Stmt {
        let ast = self.ast;
        match kind {
            StmtKind::Assign { target, value } => {
                let (target, data_type) = self.place(target);
                assign(target, self.value_for(value, &data_type))
            }
            StmtKind::Call(call) => self.call_statement(call),
            StmtKind::Block(block) => ir::Stmt::Block(self.block(block)),
            StmtKind::Atomic(block) => ir::Stmt::Atomic { body: self.block(block), span },
            StmtKind::Cobegin(block) => self.cobegin(block, span),
            StmtKind::If { condition, then, otherwise } => ir::Stmt::If {
                branches: vec![(self.expression(condition), vec![self.statement(&ast[then])])],
                otherwise: otherwise.iter().map(|&it| self.statement(&ast[it])).collect(),
            },
            StmtKind::While { condition, body } => {
                let (holds, body) = (self.expression(condition), vec![self.statement(&ast[body])]);
                repeat(Test::Before, holds, body, ast[condition].span)
            }
            StmtKind::Repeat { body, condition } => {
                let (body, ends) = (self.block(body), self.expression(condition));
                repeat(Test::After, ir::Expr::Not(Box::new(ends)), body, ast[condition].span)
            }
            StmtKind::For { counter, body } => self.for_loop(counter, &ast[body]),
            StmtKind::Select { alternatives, otherwise } => ir::Stmt::Select {
                alternatives: ast[alternatives].iter().map(|it| self.alternative(it)).collect(),
                otherwise: self.block(otherwise),
                span,
            },
            StmtKind::Fork(name) => {
                self.forked.insert(self.builder.scopes.symbol_at(name.span));
                self.start(name, true, span)
            }
            StmtKind::Join(name) => {
                ir::Stmt::Join { function: name.map(|it| self.builder.function(it)), span }
            }
            StmtKind::Return(value) => match value.zip(self.result.clone()) {
                Some((value, result)) => ir::Stmt::Return(Some(self.value_for(value, &result))),
                None => ir::Stmt::Return(None),
            },
            StmtKind::Sleep(time) => ir::Stmt::Sleep { milliseconds: self.expression(time), span },
            StmtKind::Print(values) => self.print(&ast[values], span),
            StmtKind::Null => ir::Stmt::Block(Vec::new()),
        }
    }

    fn cobegin(&mut self, block: Block, span: Span) -> ir::Stmt {
        let branches = self.ast[block].iter().map(|it| (self.statement(it), it.span)).collect();
        ir::Stmt::Parallel { branches, span }
    }

    fn print(&mut self, values: &[ExprId], span: Span) -> ir::Stmt {
        let mut values: Vec<ir::Expr> = values.iter().map(|&value| self.printable(value)).collect();
        values.extend(values.is_empty().then(|| ir::Expr::Text(String::new())));
        let last = values.len();
        let print = |(number, value)| ir::Stmt::Print { value, ends_line: number == last, span };
        ir::Stmt::Block((1..).zip(values).map(print).collect())
    }

    fn for_loop(&mut self, Counter { name, range }: Counter, body: &Stmt) -> ir::Stmt {
        let scopes = self.builder.scopes;
        let is_own = scopes.symbol_at(name.span).is_some_and(|symbol| scopes[symbol].ident == name);
        let (from, to) = (self.expression(range.from), self.expression(range.to));
        let counter = self.builder.place(name, None, name.span);
        let first = if is_own {
            declare(counter.variable, Some(from), name.span)
        } else {
            assign(counter.clone(), from)
        };
        let mut body = self.statement(body);
        if let data_type @ Type { range: Some(_), .. } = self.type_of(name) {
            let check = fitted(ir::Expr::Load(counter.clone()), &data_type, name.span);
            body = ir::Stmt::Block(vec![ir::Stmt::Evaluate(check), body]);
        }
        ir::Stmt::Block(vec![first, count(counter, to, body)])
    }

    /// Starts a thread, or in one step a thread for each member of a vector.
    pub(super) fn start(&mut self, name: Ident, is_own: bool, span: Span) -> ir::Stmt {
        let function = self.builder.function(name);
        let Some(Meaning::Process(Some(members))) = self.builder.meaning(name) else {
            return ir::Stmt::Fork { function, argument: None, is_own, span };
        };
        let counter = whole(self.builder.fresh_variable("", INTEGER), span);
        let first = declare(counter.variable, Some(ir::Expr::Integer(*members.start())), span);
        let fork = ir::Stmt::Fork {
            function,
            argument: Some(ir::Expr::Load(counter.clone())),
            is_own,
            span,
        };
        ir::Stmt::Atomic {
            body: vec![first, count(counter, ir::Expr::Integer(*members.end()), fork)],
            span,
        }
    }

    fn alternative(&mut self, alternative: &Alternative) -> ir::Alternative {
        let copies = alternative.copies.map(|Counter { name, range }| {
            (self.variable(name), self.expression(range.from), self.expression(range.to))
        });
        let condition =
            alternative.condition.map_or(ir::Expr::Boolean(true), |it| self.expression(it));
        let (reception, store) =
            alternative.reception.map(|[place, peer]| self.reception(place, peer)).unzip();
        let body = store.into_iter().chain(self.block(alternative.body)).collect();
        ir::Alternative { copies, condition, reception, body, span: alternative.span }
    }

    /// What to receive, and the statement that then stores it.
    pub(super) fn reception(&mut self, place: ExprId, peer: ExprId) -> (Reception, ir::Stmt) {
        let (target, data_type) = self.place(place);
        let into = self.temporary(&data_type);
        let value = fitted(ir::Expr::Load(whole(into, target.span)), &data_type, target.span);
        (Reception { into, from: self.peer(peer) }, assign(target, value))
    }
}

fn repeat(test: Test, condition: ir::Expr, body: ir::Block, span: Span) -> ir::Stmt {
    ir::Stmt::Loop { test, condition, body, step: Vec::new(), span }
}

/// Runs `body` and adds 1 to `counter` for as long as that is within the bound, read anew each time.
fn count(counter: Place, bound: ir::Expr, body: ir::Stmt) -> ir::Stmt {
    let span = counter.span;
    let condition = binary(ir::Expr::Load(counter.clone()), Operator::LessEqual, bound, span);
    let step = ir::Stmt::Assign {
        target: counter,
        operator: Some(Operator::Add),
        value: ir::Expr::Integer(1),
    };
    repeat(Test::Before, condition, vec![body, step], span)
}
