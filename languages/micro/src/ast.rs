//! The abstract syntax tree.

use pl1_core::{Id, Ident, List, Span};

use crate::lexer::Kind;

pub(crate) type ExprId = Id<Expr>;
pub(crate) type Program = List<Stmt>;

pl1_core::arenas! {
    pub(crate) struct Ast {
        statements: Stmt,
        names: Ident,
        expressions: Expr,
        written: ExprId,
        links: pl1_core::Link<Kind, ExprId>,
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Stmt {
    Assign { target: Ident, value: ExprId },
    Read(List<Ident>),
    Write(List<ExprId>),
}

#[derive(Clone, Copy)]
pub(crate) enum Expr {
    Variable(Ident),
    /// A constant stays as it was typed, so it can have any length.
    Constant(Span),
    Chain(pl1_core::Chain<Kind, ExprId>),
    Error,
}
