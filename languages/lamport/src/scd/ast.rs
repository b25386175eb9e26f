//! The abstract syntax tree.

use pl1_core::{Id, Ident, List, Span, Token};

use super::lexer::Kind;

pub(super) type ExprId = Id<Expr>;
pub(super) type StmtId = Id<Stmt>;
pub(super) type Block = List<Stmt>;
pub(super) type Chain = pl1_core::Chain<Kind, ExprId>;
pub(super) type Link = pl1_core::Link<Kind, ExprId>;

pl1_core::arenas! {
    pub(crate) struct Ast {
        items: Item,
        subprograms: Subprogram,
        constants: Constant,
        groups: Group,
        names: Ident,
        ranges: Range,
        statements: Stmt,
        alternatives: Alternative,
        expressions: Expr,
        arguments: ExprId,
        links: Link,
    }
}

pub(crate) struct Program {
    pub(super) name: Option<Ident>,
    pub(super) items: List<Item>,
    pub(super) invariant: Option<ExprId>,
}

pub(crate) enum Item {
    Constants(List<Constant>),
    Variables(List<Group>),
    Subprogram(Subprogram),
    Monitor(Monitor),
    Process(Process),
    Main(Stmt),
}

pub(crate) struct Constant {
    pub(super) name: Ident,
    pub(super) value: ExprId,
}

/// Variables or parameters of one type.
pub(crate) struct Group {
    pub(super) is_reference: bool,
    pub(super) names: List<Ident>,
    pub(super) written_type: WrittenType,
    pub(super) initial: Option<ExprId>,
}

#[derive(Clone, Copy)]
pub(crate) struct WrittenType {
    /// Empty unless it is an array.
    pub(super) dimensions: List<Range>,
    pub(super) element: Element,
    pub(super) span: Span,
}

#[derive(Clone, Copy)]
pub(crate) enum Element {
    Keyword(Token<Kind>),
    Range(Range),
    Enumeration(List<Ident>),
}

#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub(super) from: ExprId,
    pub(super) to: ExprId,
}

/// A variable that takes each value of a range.
#[derive(Clone, Copy)]
pub(crate) struct Counter {
    pub(super) name: Ident,
    pub(super) range: Range,
}

pub(crate) struct Subprogram {
    pub(super) name: Ident,
    pub(super) parameters: List<Group>,
    pub(super) result: Option<WrittenType>,
    pub(super) locals: List<Group>,
    pub(super) body: Stmt,
}

pub(crate) struct Monitor {
    pub(super) name: Ident,
    pub(super) variables: List<Group>,
    /// With none, everything is exported.
    pub(super) exports: List<Ident>,
    pub(super) subprograms: List<Subprogram>,
    pub(super) start: Option<Stmt>,
}

pub(crate) struct Process {
    pub(super) name: Ident,
    /// In a vector of processes, one runs for each value of this.
    pub(super) members: Option<Counter>,
    pub(super) locals: List<Group>,
    pub(super) body: Stmt,
}

#[derive(Clone, Copy)]
pub(crate) struct Stmt {
    pub(super) kind: StmtKind,
    pub(super) span: Span,
}

#[derive(Clone, Copy)]
pub(crate) enum StmtKind {
    Assign { target: ExprId, value: ExprId },
    Call(ExprId),
    Block(Block),
    Cobegin(Block),
    Atomic(Block),
    If { condition: ExprId, then: StmtId, otherwise: Option<StmtId> },
    While { condition: ExprId, body: StmtId },
    Repeat { body: Block, condition: ExprId },
    For { counter: Counter, body: StmtId },
    Select { alternatives: List<Alternative>, otherwise: Block },
    Fork(Ident),
    Join(Option<Ident>),
    Return(Option<ExprId>),
    Sleep(ExprId),
    Print(List<ExprId>),
    Null,
}

pub(crate) struct Alternative {
    pub(super) copies: Option<Counter>,
    pub(super) condition: Option<ExprId>,
    /// The two arguments of its `receive`.
    pub(super) reception: Option<[ExprId; 2]>,
    pub(super) body: Block,
    /// Its heading.
    pub(super) span: Span,
}

pub(crate) struct Expr {
    pub(super) kind: ExprKind,
    pub(super) span: Span,
}

#[derive(Clone, Copy)]
pub(crate) enum ExprKind {
    /// Its value is the text at the expression's span.
    Literal(Kind),
    Mention(Mention),
    Unary {
        operator: Token<Kind>,
        operand: ExprId,
    },
    Chain(Chain),
    /// The initial values of an array.
    List(List<ExprId>),
    Error,
}

/// `x`, `v[i, j]`, `f(a)`, `Pool.take()` or `turn[i].wait()`. Parentheses are optional, so only the
/// checker can tell a variable from a call.
#[derive(Clone, Copy)]
pub(crate) struct Mention {
    /// What stands before the dot.
    pub(super) owner: Option<ExprId>,
    pub(super) name: Ident,
    pub(super) indices: List<ExprId>,
    pub(super) arguments: Option<List<ExprId>>,
}

impl Expr {
    pub(super) fn mention(&self) -> Option<Mention> {
        if let ExprKind::Mention(mention) = self.kind { Some(mention) } else { None }
    }
}
