//! The semantic routines: the three-address code that the course's compiler prints.

use std::fmt::{self, Display, Write};

use pl1_core::ir::Operator;
use pl1_core::{Ident, Scopes, Source, Span};

use crate::ast::{Ast, Expr, ExprId, Program, Stmt};
use crate::check::Value;

/// Where an expression's value is.
#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    Written(&'a str),
    Temporary { prefix: &'a str, number: u32 },
}

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Operand::Written(text) => f.write_str(text),
            Operand::Temporary { prefix, number } => write!(f, "{prefix}{number}"),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Instruction<'a> {
    Start { program: Option<&'a str> },
    Declare(Operand<'a>),
    Read(Operand<'a>),
    Write(Operand<'a>),
    Store { value: Operand<'a>, target: Operand<'a> },
    Negate { operand: Operand<'a>, result: Operand<'a> },
    Operate { operator: Operator, left: Operand<'a>, right: Operand<'a>, result: Operand<'a> },
    Stop,
}

/// How a dialect spells its code.
pub(crate) trait Notation {
    /// What stands before the number of a temporary.
    fn temporary(&self) -> &str;

    /// Writes the lines of one instruction, which may be none.
    fn write(&self, instruction: Instruction, code: &mut String) -> fmt::Result;
}

/// The notation of the book's compiler.
pub(crate) struct Book;

impl Notation for Book {
    fn temporary(&self) -> &str {
        "Temp&"
    }

    fn write(&self, instruction: Instruction, code: &mut String) -> fmt::Result {
        match instruction {
            Instruction::Declare(variable) => writeln!(code, "Declara {variable},Entera,"),
            Instruction::Read(variable) => writeln!(code, "Read {variable},Entera,"),
            Instruction::Write(value) => writeln!(code, "Write {value},Entera,"),
            Instruction::Store { value, target } => writeln!(code, "Almacena {value},{target},"),
            Instruction::Operate { operator, left, right, result } => {
                let operation = if operator == Operator::Add { "Sumar" } else { "Restar" };
                writeln!(code, "{operation} {left},{right},{result}")
            }
            Instruction::Stop => writeln!(code, "Detiene ,,"),
            // The book's code has no first line, and its language has no sign.
            Instruction::Start { .. } | Instruction::Negate { .. } => Ok(()),
        }
    }
}

struct Generator<'a, N> {
    ast: &'a Ast,
    scopes: &'a Scopes<Value>,
    source: &'a Source,
    notation: &'a N,
    temporaries: u32,
    code: String,
    /// The name, constant or operator last seen, and that of each line so far.
    origin: Span,
    origins: Vec<Span>,
}

pub(crate) fn program(
    ast: &Ast,
    program: Program,
    scopes: &Scopes<Value>,
    source: &Source,
    notation: &impl Notation,
) -> (String, Vec<Span>) {
    let mut generator = Generator {
        ast,
        scopes,
        source,
        notation,
        temporaries: 0,
        code: String::new(),
        origin: program.name.unwrap_or_default(),
        origins: Vec::new(),
    };
    generator.emit(Instruction::Start { program: program.name.map(|name| source.slice(name)) });
    for statement in program.items(ast) {
        generator.statement(statement);
    }
    generator.origin = source.end();
    generator.emit(Instruction::Stop);
    (generator.code, generator.origins)
}

impl<'a, N: Notation> Generator<'a, N> {
    fn statement(&mut self, statement: Stmt) {
        match statement {
            Stmt::Declare(name) => {
                self.variable(name);
            }
            Stmt::Assign { target, value } => {
                let variable = self.variable(target);
                let value = self.expression(value);
                self.origin = target.span;
                self.emit(Instruction::Store { value, target: variable });
            }
            Stmt::Read(names) => {
                for &name in &self.ast[names] {
                    let variable = self.variable(name);
                    self.emit(Instruction::Read(variable));
                }
            }
            Stmt::Write(values) => {
                for &value in &self.ast[values] {
                    let value = self.expression(value);
                    self.emit(Instruction::Write(value));
                }
            }
        }
    }

    fn expression(&mut self, id: ExprId) -> Operand<'a> {
        match self.ast[id] {
            Expr::Variable(name) => self.variable(name),
            Expr::Constant(digits) => self.written(digits),
            Expr::Negative { sign, operand } => {
                let operand = self.expression(operand);
                self.origin = sign;
                let result = self.temporary();
                self.emit(Instruction::Negate { operand, result });
                result
            }
            Expr::Chain(chain) => {
                let mut left = self.expression(chain.first);
                for link in &self.ast[chain.links] {
                    let right = self.expression(link.operand);
                    self.origin = link.span;
                    let result = self.temporary();
                    self.emit(Instruction::Operate {
                        operator: link.operator,
                        left,
                        right,
                        result,
                    });
                    left = result;
                }
                left
            }
            Expr::Error => Operand::Written(""),
        }
    }

    fn written(&mut self, span: Span) -> Operand<'a> {
        self.origin = span;
        Operand::Written(self.source.slice(span))
    }

    /// A mention of a variable. The one that made its symbol also declares it in the code.
    fn variable(&mut self, name: Ident) -> Operand<'a> {
        let variable = self.written(name.span);
        if self.scopes.find(name.name).is_some_and(|symbol| self.scopes[symbol].ident == name) {
            self.emit(Instruction::Declare(variable));
        }
        variable
    }

    fn temporary(&mut self) -> Operand<'a> {
        self.temporaries += 1;
        let temporary =
            Operand::Temporary { prefix: self.notation.temporary(), number: self.temporaries };
        self.emit(Instruction::Declare(temporary));
        temporary
    }

    fn emit(&mut self, instruction: Instruction) {
        let start = self.code.len();
        _ = self.notation.write(instruction, &mut self.code);
        let lines = self.code[start..].bytes().filter(|&byte| byte == b'\n').count();
        self.origins.extend(std::iter::repeat_n(self.origin, lines));
    }
}
