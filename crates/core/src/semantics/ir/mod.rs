//! What a checked program means, in terms that belong to no language. The virtual machine runs this.
//!
//! Everything is evaluated from left to right, and storage starts as zero, false or empty.

mod builder;
mod cooperation;

use std::ops::RangeInclusive;
use std::sync::Arc;

pub use self::builder::Builder;
pub use self::cooperation::{Alternative, Delivery, Peer, Reception, Signalling};
use crate::{Link, Span};

/// A whole program.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Module {
    /// How wide its integers are. They wrap around.
    pub width: Width,
    /// The type of a comparison, which decides whether it prints as `true` or as 1.
    pub truth: Scalar,
    /// Every variable and parameter.
    pub variables: Vec<Variable>,
    /// Every function, procedure and process.
    pub functions: Vec<Function>,
    /// What runs first.
    pub main: Block,
    /// A condition on the globals that must hold between any two steps.
    pub invariant: Option<Expr>,
    /// The name of the function or [`Expr::Work`] that only one thread at a time should be in.
    pub critical: Option<String>,
    /// The name of the one in which a thread may stay for ever.
    pub remainder: Option<String>,
}

/// The size of an integer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Width {
    /// From -32,768 to 32,767.
    Bits16,
    /// From -2,147,483,648 to 2,147,483,647.
    #[default]
    Bits32,
}

/// The type of one value. A real has 32 bits, and a comparison gives 0 or 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "their names say it all")]
pub enum Scalar {
    Integer,
    Real,
    #[default]
    Boolean,
    Character,
    Text,
    /// A lock or a condition. Its value is how many threads hold it or wait in it.
    Queue,
}

/// The type of a variable or a result. An array is copied whenever it is used as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Type {
    /// One value.
    Scalar(Scalar),
    /// Values of one type, indexed from 0.
    Array(Scalar),
    /// What [`Stmt::Wait`] and [`Stmt::Signal`] act on. Any place with an integer serves too.
    Semaphore,
}

/// An index into [`Module::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VariableId(pub usize);

/// An index into [`Module::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionId(pub usize);

/// A variable or a parameter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// What traces and errors call it.
    pub name: String,
    /// Its type.
    pub data_type: Type,
    /// Whether all threads share it. If not, each call has its own.
    pub is_global: bool,
    /// How its value is reached.
    pub storage: Storage,
    /// The indices by which the program knows an array, in each dimension. They only show it: its
    /// elements are stored row by row, from 0.
    pub bounds: Vec<RangeInclusive<i32>>,
    /// The names by which its values are shown, from 0, if they have any.
    pub labels: Arc<[String]>,
}

/// How the value of a [`Variable`] is reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Storage {
    /// It is the variable's own.
    #[default]
    Own,
    /// It is a parameter that stands for the place of an [`Expr::Reference`].
    Reference,
    /// It is used only under a lock, so using it takes no step of its own.
    Guarded,
}

/// A function. If it ends without a [`Stmt::Return`], its result is zero.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Function {
    /// What traces and errors call it.
    pub name: String,
    /// Where it is first named.
    pub span: Span,
    /// The variables that take its arguments.
    pub parameters: Vec<VariableId>,
    /// The type of its result, if it has one.
    pub result: Option<Type>,
    /// What it does.
    pub body: Block,
}

/// Statements, at whose end the local variables that they declare cease to be.
pub type Block = Vec<Stmt>;

/// A variable, or one of its elements.
#[derive(Clone, Debug)]
pub struct Place {
    /// The variable.
    pub variable: VariableId,
    /// Which element, unless it is the whole variable.
    pub index: Option<Box<Expr>>,
    /// Where it is mentioned.
    pub span: Span,
}

/// A statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields of a variant are explained with the variant")]
pub enum Stmt {
    /// Gives a variable its first value. An array with no `initial` has `size` elements.
    /// A local variable that is not a parameter exists only from here on.
    Declare { variable: VariableId, size: Option<Expr>, initial: Option<Expr>, span: Span },
    /// `target = value`, or with an `operator`, `target = target operator value`.
    Assign { target: Place, operator: Option<Operator>, value: Expr },
    /// Evaluates an expression and forgets its value.
    Evaluate(Expr),
    /// Runs some statements in order.
    Block(Block),
    /// Runs the first branch whose condition holds.
    If { branches: Vec<(Expr, Block)>, otherwise: Block },
    /// Runs `body` and then `step` for as long as `condition` holds.
    Loop { test: Test, condition: Expr, body: Block, step: Block, span: Span },
    /// Jumps to the case with the subject's value, or else to the one with none. As in C, it then
    /// runs on through the later cases until a [`Stmt::Break`].
    Switch { subject: Expr, cases: Vec<(Option<i32>, Block)> },
    /// Leaves the innermost loop or switch.
    Break,
    /// Leaves the function, with its result if it has one.
    Return(Option<Expr>),
    /// Writes a value, and a line break if it `ends_line`.
    Print { value: Expr, ends_line: bool, span: Span },
    /// Reads a value of the type of `target` into it.
    Read { target: Place, unit: InputUnit },
    /// Runs `body` with no other thread in between, unless it blocks.
    Atomic { body: Block, span: Span },
    /// Runs each branch in a thread of its own, and waits for them all.
    Parallel { branches: Vec<(Stmt, Span)>, span: Span },
    /// Starts a thread. One that `is_own` is waited for by the caller's `Join`.
    Fork { function: FunctionId, argument: Option<Expr>, is_own: bool, span: Span },
    /// Waits for the threads that the caller started, or only for those that run `function`.
    Join { function: Option<FunctionId>, span: Span },
    /// Blocks until a semaphore can be lowered, and lowers it.
    Wait(Place),
    /// Raises a semaphore, or lets a thread that waits on it go on.
    Signal(Place),
    /// Pauses the thread on the machine's own clock.
    Sleep { milliseconds: Expr, span: Span },
    /// Gives every element of an array one value.
    Fill { array: Place, value: Expr },
    /// Gives up `lock` and blocks in `queue`, behind those whose `priority` is not higher. When the
    /// thread goes on, it holds the lock again.
    Suspend { queue: Place, lock: VariableId, priority: Expr },
    /// Lets the first thread in `queue` have `lock`, sooner or later. With none, it does nothing.
    Notify { queue: Place, lock: VariableId, signalling: Signalling },
    /// Sends a copy of a value.
    Send { value: Expr, to: Box<Peer>, delivery: Delivery, span: Span },
    /// Runs one of the `alternatives` whose condition holds: the one with the oldest message, or
    /// else any that needs none, or else the first to get one. If no condition holds, runs `otherwise`.
    Select { alternatives: Vec<Alternative>, otherwise: Block, span: Span },
}

/// When a loop tests its condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// Before each trip, so there may be none.
    Before,
    /// After each trip, so there is at least one.
    After,
}

/// How much of the input one [`Stmt::Read`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputUnit {
    /// Up to the next white space.
    Word,
    /// A line, which as a text may have this many characters.
    Line(u8),
}

/// An expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields of a variant are explained with the variant")]
pub enum Expr {
    /// A whole number.
    Integer(i32),
    /// A real number.
    Real(f32),
    /// A truth value.
    Boolean(bool),
    /// A character, by its code.
    Character(u8),
    /// A text.
    Text(String),
    /// The value in a place.
    Load(Place),
    /// Calls a function, passing its `arguments` by value.
    Call { function: FunctionId, arguments: Vec<Expr>, span: Span },
    /// Adds `by` to a place, and gives its old value or its new one.
    Increment { target: Place, by: i32, gives_old: bool },
    /// A number with its sign changed.
    Negate(Box<Expr>),
    /// True if its operand is false or zero.
    Not(Box<Expr>),
    /// `first`, then each operator in turn with its place and its right operand.
    Chain { first: Box<Expr>, links: Vec<(Operator, Span, Expr)> },
    /// Stops the run with a fault that the language has found but may not report before.
    Fail(Failure, Span),
    /// The argument of a [`Storage::Reference`].
    Reference(Place),
    /// An integer, which is a run-time error if it is not in `range`.
    Within { value: Box<Expr>, range: RangeInclusive<i32>, purpose: Purpose, span: Span },
    /// Stores a value and gives the old one, in one step.
    Exchange { target: Place, value: Box<Expr> },
    /// Like [`Expr::Call`], while it holds `lock`. Threads get a lock in the order that they ask.
    LockedCall { lock: VariableId, function: FunctionId, arguments: Vec<Expr>, span: Span },
    /// A step that stands for work which does not matter. It changes nothing, and gives a zero.
    Work { name: Box<str>, arguments: Vec<Expr>, result: Scalar, span: Span },
}

/// What the integer of an [`Expr::Within`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// An index.
    Index,
    /// The new value of a variable.
    Value,
}

impl Expr {
    /// Lowers a chain of a syntax tree, given what each `operator` and each `operand` means.
    pub fn chain<K: Copy, E: Copy>(
        first: E,
        links: &[Link<K, E>],
        operator: impl Fn(K) -> Operator,
        mut operand: impl FnMut(E) -> Expr,
    ) -> Expr {
        let first = Box::new(operand(first));
        let mut lowered = Vec::with_capacity(links.len());
        // This is a loop because `collect` would take much more stack at each level of nesting.
        for link in links {
            lowered.push((operator(link.operator), link.span, operand(link.operand)));
        }
        Expr::Chain { first, links: lowered }
    }
}

/// The fault of an [`Expr::Fail`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// A literal does not fit in an integer.
    NumberTooLarge,
    /// A fork names a variable that holds no process.
    NothingToFork,
    /// An assertion is false.
    Assertion,
}

/// A binary operator. `AndThen` and `OrElse` skip their right side when the left decides. A
/// `Remainder` has the sign of the dividend, and a `Modulo` is never negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "their names say it all")]
#[rustfmt::skip]
pub enum Operator {
    Add, Subtract, Multiply, Divide, Remainder,
    Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,
    And, Or, AndThen, OrElse, Modulo,
}
