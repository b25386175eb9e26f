//! The semantic routines: the three-address code that the course's compiler prints.

use std::fmt::{self, Display, Write};

use pl1_core::{Ident, Scopes, Source, Span};

use crate::ast::{Ast, Expr, ExprId, Program, Stmt};
use crate::check::Value;
use crate::lexer::Kind;

/// Where an expression's value is.
#[derive(Clone, Copy)]
enum Operand<'a> {
    Written(&'a str),
    Temporary(u32),
}

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Operand::Written(text) => f.write_str(text),
            Operand::Temporary(number) => write!(f, "Temp&{number}"),
        }
    }
}

struct Generator<'a> {
    ast: &'a Ast,
    scopes: &'a Scopes<Value>,
    source: &'a Source,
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
) -> (String, Vec<Span>) {
    let (code, origin, origins) = Default::default();
    let mut generator = Generator { ast, scopes, source, temporaries: 0, code, origin, origins };
    for &statement in &ast[program] {
        generator.statement(statement);
    }
    generator.origin = source.end();
    generator.emit("Detiene", "", "", "");
    (generator.code, generator.origins)
}

impl<'a> Generator<'a> {
    fn statement(&mut self, statement: Stmt) {
        match statement {
            Stmt::Assign { target, value } => {
                let variable = self.variable(target);
                let value = self.expression(value);
                self.origin = target.span;
                self.emit("Almacena", value, variable, "");
            }
            Stmt::Read(names) => {
                for &name in &self.ast[names] {
                    let variable = self.variable(name);
                    self.emit("Read", variable, "Entera", "");
                }
            }
            Stmt::Write(values) => {
                for &value in &self.ast[values] {
                    let value = self.expression(value);
                    self.emit("Write", value, "Entera", "");
                }
            }
        }
    }

    fn expression(&mut self, id: ExprId) -> Operand<'a> {
        match self.ast[id] {
            Expr::Variable(name) => self.variable(name),
            Expr::Constant(digits) => self.written(digits),
            Expr::Chain(chain) => {
                let mut left = self.expression(chain.first);
                for link in &self.ast[chain.links] {
                    let right = self.expression(link.operand);
                    self.origin = link.span;
                    let result = self.temporary();
                    self.emit(
                        if link.operator == Kind::Suma { "Sumar" } else { "Restar" },
                        left,
                        right,
                        result,
                    );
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

    fn variable(&mut self, name: Ident) -> Operand<'a> {
        let variable = self.written(name.span);
        if self.scopes.find(name.name).is_some_and(|symbol| self.scopes[symbol].ident == name) {
            self.emit("Declara", variable, "Entera", "");
        }
        variable
    }

    fn temporary(&mut self) -> Operand<'a> {
        self.temporaries += 1;
        let temporary = Operand::Temporary(self.temporaries);
        self.emit("Declara", temporary, "Entera", "");
        temporary
    }

    fn emit(&mut self, operation: &str, a: impl Display, b: impl Display, c: impl Display) {
        self.origins.push(self.origin);
        _ = writeln!(self.code, "{operation} {a},{b},{c}");
    }
}
