//! The abstract syntax tree, which the book's Micro and the editions share.

use pl1_core::ir::Operator;
use pl1_core::{Id, Ident, List, Span};

pub(crate) type ExprId = Id<Expr>;

pl1_core::arenas! {
    pub(crate) struct Ast {
        statements: Stmt,
        names: Ident,
        expressions: Expr,
        written: ExprId,
        links: pl1_core::Link<Operator, ExprId>,
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Program {
    /// Only some editions name a program.
    pub(crate) name: Option<Span>,
    /// Only some editions have a section for these.
    pub(crate) declarations: List<Stmt>,
    pub(crate) statements: List<Stmt>,
}

impl Program {
    /// The declarations and then the statements.
    pub(crate) fn items(self, ast: &Ast) -> impl Iterator<Item = Stmt> {
        ast[self.declarations].iter().chain(&ast[self.statements]).copied()
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Stmt {
    Declare(Ident),
    Assign { target: Ident, value: ExprId },
    Read(List<Ident>),
    Write(List<ExprId>),
}

#[derive(Clone, Copy)]
pub(crate) enum Expr {
    Variable(Ident),
    /// A constant stays as it was typed, so it can have any length.
    Constant(Span),
    Negative {
        sign: Span,
        operand: ExprId,
    },
    Chain(pl1_core::Chain<Operator, ExprId>),
    Error,
}
