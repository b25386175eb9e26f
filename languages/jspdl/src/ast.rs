//! The abstract syntax tree. Unlike the flat chain of the grammar, it follows precedence.

use pl1_core::{Id, Ident, List, Span, Token};

use crate::lexer::Kind;

pub(crate) type ExprId = Id<Expr>;
pub(crate) type Block = List<Stmt>;
pub(crate) type Chain = pl1_core::Chain<Kind, ExprId>;

pl1_core::arenas! {
    pub(crate) struct Ast {
        statements: Stmt,
        functions: Function,
        parameters: Variable,
        cases: Case,
        expressions: Expr,
        arguments: ExprId,
        links: pl1_core::Link<Kind, ExprId>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Int,
    Float,
    Boolean,
    String,
    Void,
    /// The type of something with an error. It fits anywhere, so the error does not spread.
    Unknown,
}

pub(crate) struct Function {
    pub(crate) name: Ident,
    pub(crate) returns: Type,
    pub(crate) parameters: List<Variable>,
    pub(crate) body: Block,
}

#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub(crate) name: Ident,
    pub(crate) data_type: Type,
}

#[derive(Clone, Copy)]
pub(crate) enum Stmt {
    Function(Id<Function>),
    Declare {
        variable: Variable,
        initial: Option<ExprId>,
    },
    Assign {
        target: Ident,
        operator: Token<Kind>,
        value: ExprId,
    },
    /// A call or an increment.
    Expr(ExprId),
    Output {
        keyword: Span,
        value: ExprId,
    },
    Input {
        keyword: Span,
        target: Ident,
    },
    Return {
        keyword: Span,
        value: Option<ExprId>,
    },
    Break(Span),
    If {
        condition: ExprId,
        then: Block,
        otherwise: Block,
    },
    While {
        condition: ExprId,
        body: Block,
    },
    Do {
        body: Block,
        condition: ExprId,
    },
    /// `start` and `step` have one statement or none.
    For {
        start: Block,
        condition: ExprId,
        step: Block,
        body: Block,
    },
    Switch {
        subject: ExprId,
        cases: List<Case>,
    },
    Error,
}

pub(crate) struct Case {
    /// `None` in `default`.
    pub(crate) label: Option<Span>,
    pub(crate) body: Block,
}

pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Clone, Copy)]
pub(crate) enum ExprKind {
    /// Its value is the text at the expression's span.
    Literal(Kind),
    Name(Ident),
    Call {
        function: Ident,
        arguments: List<ExprId>,
    },
    Increment {
        target: Ident,
        operator: Kind,
        fixity: Fixity,
    },
    Unary {
        operator: Token<Kind>,
        operand: ExprId,
    },
    Chain(Chain),
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fixity {
    Prefix,
    Postfix,
}

impl Type {
    /// The course's name for it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Type::Int => "entero",
            Type::Float => "real",
            Type::Boolean => "logico",
            Type::String => "cadena",
            Type::Void => "vacio",
            Type::Unknown => "-",
        }
    }

    pub(crate) fn keyword(self) -> Kind {
        match self {
            Type::Int => Kind::Int,
            Type::Float => Kind::Float,
            Type::Boolean => Kind::Boolean,
            Type::String => Kind::String,
            Type::Void | Type::Unknown => Kind::Void,
        }
    }

    /// How many words a variable of this type takes.
    pub(crate) fn size(self) -> u64 {
        match self {
            Type::Int | Type::Boolean => 1,
            Type::Float => 2,
            Type::String => 64,
            Type::Void | Type::Unknown => 0,
        }
    }
}
