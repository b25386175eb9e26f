//! The abstract syntax tree.
//!
//! All the nodes live in one [`Ast`]. A node names a child with an [`Id`] and a run of children with
//! a [`List`], and `ast[id]` or `ast[list]` gives them. An `Error` node stands where parsing failed.

use pl1_core::{Id, Ident, List, Span, Token};

use crate::lexer::Kind;

pub(crate) type ExprId = Id<Expr>;
pub(crate) type Block = List<Stmt>;
pub(crate) type Chain = pl1_core::Chain<Kind, ExprId>;
pub(crate) type Link = pl1_core::Link<Kind, ExprId>;

pub(crate) type Program = List<Item>;

pl1_core::arenas! {
    pub(crate) struct Ast {
        items: Item,
        parameters: Parameter,
        statements: Stmt,
        vector_types: VectorType,
        variables: Variable,
        branches: Branch,
        cases: Case,
        expressions: Expr,
        arguments: ExprId,
        elements: Element,
        calls: Call,
        chains: Chain,
        links: Link,
    }
}

/// What stands at the top level of a program.
pub(crate) enum Item {
    Constant {
        name: Ident,
        value: ExprId,
    },
    /// A [`Stmt::Type`] or [`Stmt::Variables`].
    Declaration(Stmt),
    Function(Function),
    Error,
}

pub(crate) struct Function {
    pub(crate) returns: Returns,
    /// `principal` is a keyword, and still the name of its function.
    pub(crate) name: Ident,
    pub(crate) parameters: List<Parameter>,
    pub(crate) body: Block,
    pub(crate) closing_brace: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Returns {
    Entero,
    Vacio,
}

pub(crate) struct Parameter {
    pub(crate) type_name: TypeName,
    pub(crate) name: Ident,
}

#[derive(Clone, Copy)]
pub(crate) enum TypeName {
    Entero,
    Vector(Ident),
}

/// `tipo entero name[size];`
pub(crate) struct VectorType {
    pub(crate) name: Ident,
    pub(crate) size: ExprId,
}

pub(crate) struct Variable {
    pub(crate) name: Ident,
    pub(crate) initial: Option<ExprId>,
}

pub(crate) enum Stmt {
    Type(Id<VectorType>),
    Variables {
        type_name: TypeName,
        variables: List<Variable>,
    },
    Block(Block),
    Assign {
        target: ExprId,
        operator: Token<Kind>,
        value: ExprId,
    },
    Expr(ExprId),
    Return {
        keyword: Span,
        value: Option<ExprId>,
    },
    /// `si`, with each `sino si` as one more branch.
    If {
        branches: List<Branch>,
        otherwise: Option<Id<Stmt>>,
    },
    While(Branch),
    Switch {
        subject: ExprId,
        cases: List<Case>,
    },
    WriteText(Option<Span>),
    WriteNumber(Option<ExprId>),
    Error,
}

/// A condition, with the statement that runs when it holds.
pub(crate) struct Branch {
    pub(crate) condition: ExprId,
    pub(crate) body: Id<Stmt>,
}

pub(crate) struct Case {
    /// The case `pordefecto` has no label.
    pub(crate) label: Option<ExprId>,
    pub(crate) body: Id<Stmt>,
}

/// Most nodes are expressions, so keeping them small makes the parser faster. A variant holds at
/// most a number and a span, and anything larger is stored apart and named by its [`Id`].
#[derive(Clone, Copy)]
pub(crate) enum Expr {
    Number(i32, Span),
    Name(Ident),
    Element(Id<Element>, Span),
    Call(Id<Call>, Span),
    Increment(ExprId, Span),
    Not(ExprId, Span),
    Chain(Id<Chain>, Span),
    Error(Span),
}

#[derive(Clone, Copy)]
pub(crate) struct Element {
    pub(crate) vector: Ident,
    pub(crate) index: ExprId,
}

#[derive(Clone, Copy)]
pub(crate) struct Call {
    pub(crate) function: Ident,
    pub(crate) arguments: List<ExprId>,
}

impl Expr {
    pub(crate) fn span(self) -> Span {
        use Expr::*;
        match self {
            Name(Ident { span, .. })
            | Number(_, span)
            | Element(_, span)
            | Call(_, span)
            | Increment(_, span)
            | Not(_, span)
            | Chain(_, span)
            | Error(span) => span,
        }
    }
}

impl Returns {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Returns::Entero => "entero",
            Returns::Vacio => "vacio",
        }
    }
}
