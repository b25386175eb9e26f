//! The abstract syntax tree.

use pl1_core::{Id, Ident, List, Span, Token};

use crate::lexer::Kind;

pub(crate) type ExprId = Id<Expr>;
pub(crate) type Block = List<Stmt>;
pub(crate) type Chain = pl1_core::Chain<Kind, ExprId>;
pub(crate) type Link = pl1_core::Link<Kind, ExprId>;

pl1_core::arenas! {
    pub(crate) struct Ast {
        items: Item,
        variables: Variable,
        statements: Stmt,
        expressions: Expr,
        arguments: ExprId,
        links: Link,
    }
}

pub(crate) struct Program {
    pub(crate) name: Ident,
    pub(crate) items: List<Item>,
}

pub(crate) enum Item {
    Variable(Variable),
    Subprogram(Subprogram),
    Process(Process),
    Error,
}

/// A variable, or a parameter.
pub(crate) struct Variable {
    pub(crate) name: Ident,
    pub(crate) written_type: WrittenType,
    pub(crate) initial: Option<ExprId>,
}

#[derive(Clone, Copy)]
pub(crate) enum WrittenType {
    Basic(Basic),
    Array { size: ExprId, element: Basic },
    Semaphore,
    Dprocess,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basic {
    Integer,
    Real,
    Char,
    String,
    Boolean,
}

pub(crate) struct Subprogram {
    pub(crate) name: Ident,
    pub(crate) parameters: List<Variable>,
    pub(crate) locals: List<Variable>,
    pub(crate) body: Block,
    /// A function's type, and the expression of its final `return`.
    pub(crate) result: Option<(WrittenType, ExprId)>,
}

pub(crate) struct Process {
    pub(crate) name: Ident,
    /// In a vector of processes, one runs for each value of this.
    pub(crate) range: Option<Range>,
    pub(crate) locals: List<Variable>,
    pub(crate) body: Block,
}

/// A variable that takes each value from one bound to the other.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub(crate) index: Ident,
    pub(crate) from: ExprId,
    pub(crate) to: ExprId,
}

pub(crate) struct Stmt {
    pub(crate) kind: StmtKind,
    pub(crate) span: Span,
}

#[derive(Clone, Copy)]
pub(crate) enum StmtKind {
    Assign { target: ExprId, value: ExprId },
    Call { name: Ident, arguments: List<ExprId> },
    If { condition: ExprId, then: Block, otherwise: Block },
    While { condition: ExprId, body: Block },
    For { range: Range, body: Block },
    Atomic(Block),
    Cobegin(Block),
    Fork(Ident),
    Join(Option<Ident>),
    Wait(Ident),
    Signal(Ident),
    Sleep(ExprId),
    Print(List<ExprId>),
    Error,
}

pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Clone, Copy)]
pub(crate) enum ExprKind {
    /// Its value is the text at the expression's span.
    Literal(Basic),
    Name(Ident),
    Element {
        array: Ident,
        index: ExprId,
    },
    Call {
        name: Ident,
        arguments: List<ExprId>,
    },
    Unary {
        operator: Token<Kind>,
        operand: ExprId,
    },
    Chain(Chain),
    Error,
}

impl Basic {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Basic::Integer => "integer",
            Basic::Real => "real",
            Basic::Char => "char",
            Basic::String => "string",
            Basic::Boolean => "boolean",
        }
    }
}
