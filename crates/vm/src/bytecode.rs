//! The instructions. Each knows the type of its operands, so a value is a bare 32-bit word: an
//! integer, the bits of a real, the number of a text, or the handle of an array.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use pl1_core::Span;
use pl1_core::ir::{
    Delivery, Failure, InputUnit, Operator, Purpose, Scalar, Signalling, Variable, VariableId,
    Width,
};

/// A word of the current call's frame.
pub(crate) type Register = u32;
/// The index of an instruction.
pub(crate) type Address = u32;
/// The index of a word that each thread has for a variable that nested functions use. It holds the
/// handle of the variable in the most recent call of the function that declares it.
pub(crate) type Binding = u32;

/// What a binding holds while there is no such variable.
pub(crate) const UNBOUND: i32 = -1;

/// Who else can reach the word that an instruction reads or writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    /// Nobody.
    Private,
    /// Other threads, but not before this one gives up a lock.
    Guarded,
    /// Other threads at any time, which makes the instruction a step.
    Shared,
}

/// What a step may have changed. A search packs and unpacks no more than that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    /// The thread that took it, and who moves next.
    Thread,
    /// Also the globals and the arrays.
    Memory,
    Everything,
}

/// A procedure that a question about mutual exclusion names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    Critical,
    Remainder,
}

/// A result goes `to` a register.
#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub(crate) enum Op {
    Set { to: Register, value: i32 },
    Move { to: Register, from: Register },
    Add { to: Register, a: Register, b: Register },
    Subtract { to: Register, a: Register, b: Register },
    Multiply { to: Register, a: Register, b: Register },
    Divide { to: Register, a: Register, b: Register },
    Remainder { to: Register, a: Register, b: Register },
    Modulo { to: Register, a: Register, b: Register },
    AddValue { to: Register, a: Register, value: i32 },
    MultiplyValue { to: Register, a: Register, value: i32 },
    /// These two are used only for a positive value.
    DivideValue { to: Register, a: Register, value: i32 },
    RemainderValue { to: Register, a: Register, value: i32 },
    And { to: Register, a: Register, b: Register },
    Or { to: Register, a: Register, b: Register },
    Real { operator: Operator, to: Register, a: Register, b: Register },
    Check { purpose: Purpose, a: Register, low: i32, high: i32 },

    Jump { target: Address },
    JumpLess { a: Register, b: Register, target: Address },
    JumpLessEqual { a: Register, b: Register, target: Address },
    JumpEqual { a: Register, b: Register, target: Address },
    JumpNotEqual { a: Register, b: Register, target: Address },
    JumpBelow { a: Register, value: i32, target: Address },
    JumpAbove { a: Register, value: i32, target: Address },
    JumpIs { a: Register, value: i32, target: Address },
    JumpIsNot { a: Register, value: i32, target: Address },
    /// The callee's frame starts at `first`, where its arguments are and its result will be.
    Call { function: u32, first: Register },
    Return { from: Register },

    LoadGlobal { access: Access, to: Register, global: u32 },
    StoreGlobal { access: Access, global: u32, from: Register },
    LoadElement { access: Access, to: Register, array: Register, index: Register },
    StoreElement { access: Access, array: Register, index: Register, from: Register },
    StoreValue { access: Access, array: Register, index: Register, value: i32 },

    /// Everything that is not worth a place in the interpreter's inner loop.
    Service(Service),
}

/// A `cell` is the first of two registers, which hold the handle of an array and an index.
#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub(crate) enum Service {
    NewArray { to: Register, size: Register },
    NewSemaphore { to: Register, count: Register },
    CopyArray { access: Access, to: Register, array: Register },
    Free { array: Register },
    /// Gives `array` the elements of `from`, which is freed.
    ReplaceArray { access: Access, array: Register, from: Register },
    Fill { array: Register, from: Register },
    SaveBinding { to: Register, binding: Binding },
    Bind { binding: Binding, from: Register },
    /// Fails if the binding is [`UNBOUND`].
    FollowBinding { to: Register, binding: Binding },
    Print { scalar: Scalar, ends_line: bool, from: Register },
    Read { scalar: Scalar, unit: InputUnit, to: Register },
    EnterAtomic,
    LeaveAtomic,
    Fork { is_own: bool, function: u32, argument: Register },
    /// Starts a thread at `target`, with a copy of the frame.
    Branch { target: Address },
    Join(Awaited),
    Wait { cell: Register },
    Signal { cell: Register },
    /// A `lock` is the global that holds its handle.
    Acquire { lock: u32 },
    Release { lock: u32 },
    /// The priority is in the register after the cell.
    Suspend { cell: Register, lock: u32 },
    Notify { signalling: Signalling, cell: Register, lock: u32 },
    /// `first` holds the value, and the next register the receiver's index.
    Send { delivery: Delivery, sending: u32, first: Register },
    /// Lets one of [`Program::guards`] take part in the next `Select`. `first` holds the number of
    /// its copy, and the next register the sender's index.
    Offer { guard: u32, first: Register },
    /// Leaves the guard that it takes in `first`, and after it the copy and the message. With no
    /// offers it changes none of them.
    Select { first: Register },
    /// `name` is the number of a text.
    Work { name: u32 },
    Enter(Section),
    Leave(Section),
    Sleep { milliseconds: Register },
    Fail(Failure),
    /// Tells whoever watches that a variable was read or written. Only a traced program has these.
    Note { is_write: bool, variable: u32, first: Register },
    /// Marks where a simple statement or a condition starts, in a program whose steps are statements.
    Statement,
    EndThread,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Awaited {
    Branches,
    Forks,
    Running(u32),
}

/// What a message holds: one value, or an array of some length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) scalar: Scalar,
    pub(crate) length: Option<usize>,
}

/// What is known of a `Send` before it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sending {
    pub(crate) receiver: u32,
    pub(crate) scalar: Scalar,
    pub(crate) is_array: bool,
}

/// What an alternative of a `Select` waits for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Guard {
    Nothing,
    /// A message from a thread that runs the routine `sender`, or from any.
    Message {
        sender: Option<u32>,
        shape: Shape,
    },
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Routine {
    pub(crate) name: String,
    pub(crate) entry: Address,
    /// How many registers its arguments take.
    pub(crate) parameters: u32,
    pub(crate) frame_size: u32,
}

/// Where a variable's word is. If it `is_boxed`, the word is the handle of a one-element array, which
/// the threads of a parallel statement share, and so do nested functions and references.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Home {
    Global { global: u32, is_boxed: bool },
    Local { register: Register, is_boxed: bool },
    Reference { cell: Register },
    Enclosing { binding: Binding, is_boxed: bool },
}

/// A program that is ready to run.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(crate) code: Vec<Op>,
    /// The place in the source of each instruction.
    pub(crate) spans: Vec<Span>,
    /// The module's functions, then its main block, then its invariant.
    pub(crate) routines: Vec<Routine>,
    pub(crate) main: usize,
    pub(crate) invariant: Option<usize>,
    pub(crate) texts: IndexSet<String>,
    pub(crate) variables: Vec<Variable>,
    /// Each variable with its home and the instructions during which it exists.
    pub(crate) homes: Vec<(usize, Home, Range<Address>)>,
    /// The variable of each binding.
    pub(crate) bound_variables: Vec<VariableId>,
    pub(crate) sendings: IndexSet<Sending>,
    pub(crate) guards: Vec<Guard>,
    /// The names of its sections, if it has a critical one.
    pub(crate) critical: Option<String>,
    pub(crate) remainder: Option<String>,
    /// The instructions from which a thread can come to the critical section.
    pub(crate) leads_to_critical: FixedBitSet,
    pub(crate) global_count: u32,
    pub(crate) largest_frame: u32,
    pub(crate) width: Width,
    pub(crate) is_concurrent: bool,
    /// Whether a step goes as far as the next statement, there being no other thread to meet.
    pub(crate) steps_are_statements: bool,
}

impl Program {
    /// Whether more than one thread can ever be running.
    pub fn is_concurrent(&self) -> bool {
        self.is_concurrent
    }

    /// Whether it reads input.
    pub fn reads_input(&self) -> bool {
        self.code.iter().any(|op| matches!(op, Op::Service(Service::Read { .. })))
    }

    pub(crate) fn has_messages(&self) -> bool {
        !self.sendings.is_empty() || !self.guards.is_empty()
    }

    pub(crate) fn routine_at(&self, address: Address) -> &Routine {
        &self.routines[self.routines.partition_point(|routine| routine.entry <= address) - 1]
    }
}

impl Service {
    /// What it may change, unless it also wakes a thread.
    pub(crate) fn reach(self) -> Reach {
        use Service::*;
        match self {
            EnterAtomic
            | LeaveAtomic
            | Print { .. }
            | Work { .. }
            | Sleep { .. }
            | Offer { .. }
            | Enter(_)
            | Leave(_) => Reach::Thread,
            NewArray { .. } | CopyArray { .. } | Free { .. } | Wait { .. } | Signal { .. } => {
                Reach::Memory
            }
            _ => Reach::Everything,
        }
    }

    /// Whether other threads can see it, which makes it a step.
    pub(crate) fn is_visible(self) -> bool {
        match self {
            Service::CopyArray { access, .. } | Service::ReplaceArray { access, .. } => {
                access == Access::Shared
            }
            Service::Print { .. }
            | Service::Read { .. }
            | Service::EnterAtomic
            | Service::Fork { .. }
            | Service::Join(_)
            | Service::Wait { .. }
            | Service::Signal { .. }
            | Service::Acquire { .. }
            | Service::Release { .. }
            | Service::Suspend { .. }
            | Service::Notify { .. }
            | Service::Send { .. }
            | Service::Select { .. }
            | Service::Work { .. } => true,
            _ => false,
        }
    }
}

impl Op {
    /// Whether the instruction after it can be the next to run.
    pub(crate) fn goes_on(self) -> bool {
        !matches!(self, Op::Jump { .. } | Op::Return { .. } | Op::Service(Service::EndThread))
    }

    pub(crate) fn target_mut(&mut self) -> Option<&mut Address> {
        use Op::*;
        match self {
            Jump { target }
            | JumpLess { target, .. }
            | JumpLessEqual { target, .. }
            | JumpEqual { target, .. }
            | JumpNotEqual { target, .. }
            | JumpBelow { target, .. }
            | JumpAbove { target, .. }
            | JumpIs { target, .. }
            | JumpIsNot { target, .. }
            | Service(self::Service::Branch { target }) => Some(target),
            _ => None,
        }
    }
}
