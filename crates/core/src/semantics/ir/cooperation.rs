//! The parts of the statements by which threads share a lock or exchange messages.

use super::{Block, Expr, FunctionId, VariableId};
use crate::Span;

/// Who has the lock after a [`Stmt::Notify`](super::Stmt::Notify) that finds a thread waiting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Signalling {
    /// That thread. The signaller waits for the lock ahead of those that have not had it yet.
    #[default]
    UrgentWait,
    /// That thread. The signaller waits for the lock behind all others.
    Wait,
    /// That thread, as soon as the signaller gives the lock up, which it should do at once.
    Exit,
    /// The signaller. The other thread waits for the lock behind all others.
    Continue,
}

/// The other end of a message: the thread that was started to run `function`, with `index` as its
/// argument. The branches of a parallel statement send and receive for the thread that started them.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "they are explained above")]
pub struct Peer {
    pub function: FunctionId,
    pub index: Option<Expr>,
}

/// When the sender of a message goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delivery {
    /// At once.
    Buffered,
    /// When the message has been received.
    Synchronous,
}

/// One alternative of a [`Stmt::Select`](super::Stmt::Select).
#[derive(Clone, Debug)]
pub struct Alternative {
    /// A variable that it declares, with its first and last value. There is a copy for each.
    pub copies: Option<(VariableId, Expr, Expr)>,
    /// Whether it takes part.
    pub condition: Expr,
    /// The message that it needs, if any.
    pub reception: Option<Reception>,
    /// What it does.
    pub body: Block,
    /// Where it is.
    pub span: Span,
}

/// The message of an [`Alternative`].
#[derive(Clone, Debug)]
pub struct Reception {
    /// A variable that it declares, for the value. A value of another type is a run-time error.
    pub into: VariableId,
    /// Who must have sent it, unless anyone may have.
    pub from: Option<Peer>,
}
