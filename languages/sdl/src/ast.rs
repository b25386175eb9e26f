//! The abstract syntax tree. A name is its span, since its letter case does not count.

use pl1_core::{Id, List, Span, Token};

use crate::lexer::Kind;

pub(crate) type ExprId = Id<Expr>;
pub(crate) type Link = pl1_core::Link<Kind, ExprId>;
pub(crate) type Transition = List<Action>;
/// A name, its sort if that is written, and its value.
pub(crate) type Synonym = (Span, Option<Path>, ExprId);

pl1_core::arenas! {
    pub(crate) struct Ast {
        definitions: Definition,
        states: State,
        parts: Part,
        actions: Action,
        expressions: Expr,
        links: Link,
    }
}

/// A name, after the units that lead to it.
#[derive(Clone, Default)]
pub(crate) struct Path {
    pub(crate) qualifiers: Vec<(Kind, Span)>,
    pub(crate) name: Span,
}

pub(crate) enum Definition {
    Unit(Box<Unit>),
    /// `PROCESS p REFERENCED`.
    Reference {
        kind: Kind,
        path: Path,
        instances: Option<Instances>,
    },
    /// Signals, or timers.
    Signals {
        keyword: Kind,
        signals: Vec<(Span, Vec<Path>)>,
    },
    SignalList {
        name: Span,
        members: Vec<Member>,
    },
    /// A channel, or a signal route.
    Link {
        keyword: Kind,
        name: Span,
        directions: Vec<Direction>,
    },
    Connect {
        channel: Span,
        routes: Vec<Span>,
    },
    Sort(Box<SortDefinition>),
    Synonyms(Vec<Synonym>),
    Variables {
        is_revealed: bool,
        is_exported: bool,
        groups: Vec<Group>,
    },
    /// `IMPORTED` or `VIEWED` variables.
    Remote {
        keyword: Kind,
        groups: Vec<Group>,
    },
    /// Something that is parsed and not translated, with what it is called.
    Unsupported(Span, &'static str),
    Error,
}

/// A system, a block, a process, a procedure or the environment.
pub(crate) struct Unit {
    pub(crate) kind: Kind,
    pub(crate) path: Path,
    pub(crate) instances: Option<Instances>,
    pub(crate) parameters: Vec<Group>,
    pub(crate) signal_set: Vec<Member>,
    pub(crate) definitions: List<Definition>,
    pub(crate) start: Option<(Span, Transition)>,
    pub(crate) states: List<State>,
    pub(crate) end_name: Option<Span>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Instances {
    pub(crate) initial: Option<ExprId>,
    pub(crate) most: Option<ExprId>,
}

/// Some names of one sort.
pub(crate) struct Group {
    pub(crate) names: Vec<Path>,
    pub(crate) sort: Path,
    pub(crate) initial: Option<ExprId>,
    pub(crate) is_in_out: bool,
}

/// A signal, or in parentheses a list of them.
pub(crate) struct Member {
    pub(crate) path: Path,
    pub(crate) is_list: bool,
}

pub(crate) struct Direction {
    pub(crate) from: Token<Kind>,
    pub(crate) to: Token<Kind>,
    pub(crate) signals: Vec<Member>,
}

pub(crate) struct SortDefinition {
    pub(crate) name: Span,
    pub(crate) form: SortForm,
    pub(crate) default: Option<ExprId>,
    pub(crate) constants: Vec<Range>,
    pub(crate) end_name: Option<Span>,
}

pub(crate) enum SortForm {
    Literals(Vec<Span>),
    Struct(Vec<Group>),
    /// `Array(Index, Item)` and the like. `ARRAY (n) OF t` has `t` as its `element`.
    Generated {
        generator: Span,
        arguments: Vec<ExprId>,
        element: Option<Path>,
    },
    Syntype(Path),
}

/// `low : high`, or a comparison with one value.
#[derive(Clone, Copy)]
pub(crate) enum Range {
    Between(ExprId, ExprId),
    Compared(Kind, ExprId),
}

pub(crate) struct State {
    pub(crate) keyword: Span,
    /// With `is_all`, the states that are left out.
    pub(crate) names: Vec<Span>,
    pub(crate) is_all: bool,
    pub(crate) parts: List<Part>,
    pub(crate) end_name: Option<Span>,
}

pub(crate) struct Part {
    pub(crate) keyword: Span,
    pub(crate) trigger: Trigger,
    pub(crate) condition: Option<ExprId>,
    pub(crate) transition: Transition,
}

/// An empty list stands for `*`.
pub(crate) enum Trigger {
    Input { is_priority: bool, stimuli: Vec<Call> },
    Save(Vec<Member>),
    Spontaneous,
    Continuous { priority: Option<ExprId> },
}

/// A signal, a timer, a process or a procedure, with arguments that may be left out.
pub(crate) struct Call {
    pub(crate) path: Path,
    pub(crate) arguments: Vec<Option<ExprId>>,
}

pub(crate) struct Action {
    pub(crate) label: Option<Span>,
    pub(crate) kind: ActionKind,
    /// Its first word.
    pub(crate) span: Span,
}

pub(crate) enum ActionKind {
    Assign(Vec<(ExprId, ExprId)>),
    Informal(Vec<Span>),
    Output {
        is_priority: bool,
        signals: Vec<Call>,
        to: Destination,
        via: Vec<Span>,
    },
    Create(Call),
    Call(Call),
    Export(Vec<Path>),
    Set(Vec<(ExprId, Call)>),
    Reset(Vec<Call>),
    /// With no question, any answer is taken.
    Decision {
        question: Option<ExprId>,
        answers: Vec<(Vec<Range>, Transition)>,
        otherwise: Option<Transition>,
    },
    Read(ExprId),
    Write {
        value: ExprId,
        ends_line: bool,
    },
    Join(Span),
    /// `None` is `-`.
    NextState(Option<Span>),
    Return,
    Stop,
    Error,
}

#[derive(Clone, Copy)]
pub(crate) enum Destination {
    Implicit,
    Environment,
    Instance(ExprId),
}

pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

pub(crate) enum ExprKind {
    /// A number, a string, `NOW`, `SELF` and the like.
    Token(Kind),
    Name(Path),
    Selection {
        base: ExprId,
        selectors: Vec<Selector>,
    },
    Unary {
        operator: Token<Kind>,
        operand: ExprId,
    },
    Chain(pl1_core::Chain<Kind, ExprId>),
    Conditional([ExprId; 3]),
    Struct(Vec<ExprId>),
    Any(Path),
    Active(Call),
    /// `IMPORT` or `VIEW`.
    Remote {
        keyword: Kind,
        path: Path,
        instance: Option<ExprId>,
    },
    Error,
}

pub(crate) enum Selector {
    Arguments(Vec<ExprId>),
    Field(Span),
}
