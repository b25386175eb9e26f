//! The procedures that every program has, in any letter case, unless it declares the name itself.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    SemWait,
    SemSignal,
    TestAndSet,
    Swap,
    Assert,
    Send,
    SynchronousSend,
    Receive,
}

pub(super) const BUILTINS: [(&str, Builtin); 9] = [
    ("sem_wait", Builtin::SemWait),
    ("sem_signal", Builtin::SemSignal),
    ("LeerAsignar", Builtin::TestAndSet),
    ("TestAndSet", Builtin::TestAndSet),
    ("swap", Builtin::Swap),
    ("assert", Builtin::Assert),
    ("send", Builtin::Send),
    ("s_send", Builtin::SynchronousSend),
    ("receive", Builtin::Receive),
];

/// What can be asked of a condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Wait,
    Signal,
    Queue,
}

pub(super) const OPERATIONS: [(&str, Operation); 3] =
    [("wait", Operation::Wait), ("signal", Operation::Signal), ("queue", Operation::Queue)];

/// The entry of a table that is called `name`.
pub(super) fn find<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|&(_, entry)| entry)
}
