//! What a checked program means, in terms that belong to no language. The virtual machine runs this.
//!
//! Everything is evaluated from left to right, and storage starts as zero, false or empty.
#![allow(missing_docs, reason = "the fields of a variant are explained with the variant")]

use crate::{FastMap, Ident, Scopes, Source, Span, SymbolId};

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
}

/// The size of an integer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Width {
    Bits16,
    #[default]
    Bits32,
}

/// The type of one value. A real has 32 bits, and a comparison gives 0 or 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scalar {
    Integer,
    Real,
    #[default]
    Boolean,
    Character,
    Text,
}

/// The type of a variable or a result. An array is copied whenever it is used as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Type {
    Scalar(Scalar),
    Array(Scalar),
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
    pub name: String,
    pub data_type: Type,
    pub is_global: bool,
}

/// A function. If it ends without a [`Stmt::Return`], its result is zero.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Function {
    pub name: String,
    /// Where it is first named.
    pub span: Span,
    pub parameters: Vec<VariableId>,
    pub result: Option<Type>,
    pub body: Block,
}

/// Statements, at whose end the local variables that they declare cease to be.
pub type Block = Vec<Stmt>;

/// A variable, or one of its elements.
#[derive(Clone, Debug)]
pub struct Place {
    pub variable: VariableId,
    pub index: Option<Box<Expr>>,
    pub span: Span,
}

/// A statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Stmt {
    /// Gives a variable its first value. An array with no `initial` has `size` elements.
    Declare {
        variable: VariableId,
        size: Option<Expr>,
        initial: Option<Expr>,
        span: Span,
    },
    /// `target = value`, or with an `operator`, `target = target operator value`.
    Assign {
        target: Place,
        operator: Option<Operator>,
        value: Expr,
    },
    Evaluate(Expr),
    Block(Block),
    /// Runs the first branch whose condition holds.
    If {
        branches: Vec<(Expr, Block)>,
        otherwise: Block,
    },
    /// Runs `body` and then `step` for as long as `condition` holds.
    Loop {
        test: Test,
        condition: Expr,
        body: Block,
        step: Block,
        span: Span,
    },
    /// Runs from the case with the subject's value, or else from the one with none, to the end.
    Switch {
        subject: Expr,
        cases: Vec<(Option<i32>, Block)>,
    },
    /// Leaves the innermost loop or switch.
    Break,
    Return(Option<Expr>),
    Print {
        value: Expr,
        ends_line: bool,
        span: Span,
    },
    Read {
        target: Place,
        unit: InputUnit,
    },
    /// One step, unless it blocks.
    Atomic {
        body: Block,
        span: Span,
    },
    /// Runs each branch in a thread of its own, and waits for them all.
    Parallel {
        branches: Vec<(Stmt, Span)>,
        span: Span,
    },
    /// Starts a thread. One that `is_own` is waited for by the caller's `Join`.
    Fork {
        function: FunctionId,
        argument: Option<Expr>,
        is_own: bool,
        span: Span,
    },
    /// Waits for the threads that the caller started, or only for those that run `function`.
    Join {
        function: Option<FunctionId>,
        span: Span,
    },
    Wait(Place),
    Signal(Place),
    Sleep {
        milliseconds: Expr,
        span: Span,
    },
}

/// When a loop tests its condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    Before,
    After,
}

/// How much of the input one [`Stmt::Read`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputUnit {
    Word,
    /// A line, which as a text may have this many characters.
    Line(u8),
}

/// An expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Expr {
    Integer(i32),
    Real(f32),
    Boolean(bool),
    Character(u8),
    Text(String),
    Load(Place),
    Call {
        function: FunctionId,
        arguments: Vec<Expr>,
        span: Span,
    },
    /// Adds `by` to a place, and gives its old value or its new one.
    Increment {
        target: Place,
        by: i32,
        gives_old: bool,
    },
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// `first`, then each operator in turn with its place and its right operand.
    Chain {
        first: Box<Expr>,
        links: Vec<(Operator, Span, Expr)>,
    },
    /// Stops the run with a fault that the language has found but may not report before.
    Fail(Failure, Span),
}

/// See [`Expr::Fail`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    NumberTooLarge,
    NothingToFork,
}

/// A binary operator. `AndThen` and `OrElse` skip their right side when the left decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[rustfmt::skip]
pub enum Operator {
    Add, Subtract, Multiply, Divide, Remainder,
    Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,
    And, Or, AndThen, OrElse,
}

/// A [`Module`] in the making, which knows what each name of a checked program has become.
#[derive(Debug)]
pub struct Builder<'a, T> {
    /// What has been built.
    pub module: Module,
    /// The program's symbols.
    pub scopes: &'a Scopes<T>,
    /// Its text.
    pub source: &'a Source,
    variables: FastMap<Option<SymbolId>, VariableId>,
    functions: FastMap<Option<SymbolId>, FunctionId>,
}

impl<'a, T> Builder<'a, T> {
    /// An empty module.
    pub fn new(scopes: &'a Scopes<T>, source: &'a Source, width: Width) -> Self {
        let module = Module { width, ..Module::default() };
        Builder {
            module,
            scopes,
            source,
            variables: FastMap::default(),
            functions: FastMap::default(),
        }
    }

    /// What the checker found `name` to be.
    pub fn meaning(&self, name: Ident) -> Option<&'a T> {
        self.scopes.symbol_at(name.span).map(|symbol| &self.scopes[symbol].meaning)
    }

    /// A local variable that the program does not name.
    pub fn fresh_variable(&mut self, name: &str, data_type: Type) -> VariableId {
        self.module.variables.push(Variable { name: name.into(), data_type, is_global: false });
        VariableId(self.module.variables.len() - 1)
    }

    /// The variable that `name` stands for. Its first mention makes it, with `data_type`.
    pub fn variable(&mut self, name: Ident, data_type: Type) -> VariableId {
        let symbol = self.scopes.symbol_at(name.span);
        if let Some(&known) = self.variables.get(&symbol) {
            return known;
        }
        let variable = self.fresh_variable(self.source.slice(name.span), data_type);
        self.module.variables[variable.0].is_global =
            symbol.is_some_and(|it| self.scopes[it].is_global());
        self.variables.insert(symbol, variable);
        variable
    }

    /// A variable that has been made, or else a new integer; or one of its elements.
    pub fn place(&mut self, name: Ident, index: Option<Expr>, span: Span) -> Place {
        Place {
            variable: self.variable(name, Type::Scalar(Scalar::Integer)),
            index: index.map(Box::new),
            span,
        }
    }

    /// The function that `name` stands for. Its first mention makes it, empty.
    pub fn function(&mut self, name: Ident) -> FunctionId {
        *self.functions.entry(self.scopes.symbol_at(name.span)).or_insert_with(|| {
            self.module.functions.push(Function {
                name: self.source.slice(name.span).into(),
                span: name.span,
                ..Function::default()
            });
            FunctionId(self.module.functions.len() - 1)
        })
    }

    /// Fills in a function.
    pub fn define(
        &mut self,
        name: Ident,
        parameters: Vec<VariableId>,
        result: Option<Type>,
        body: Block,
    ) -> FunctionId {
        let id = self.function(name);
        let function = &mut self.module.functions[id.0];
        function.parameters = parameters;
        function.result = result;
        function.body = body;
        id
    }
}
