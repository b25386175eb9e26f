//! The semantic routines: the three-address code that the course's compiler prints.

use std::fmt::{self, Display, Write};

use pl1_core::{Ident, Scopes, Source};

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
}

pub(crate) fn program(
    ast: &Ast,
    program: Program,
    scopes: &Scopes<Value>,
    source: &Source,
) -> String {
    let mut generator = Generator { ast, scopes, source, temporaries: 0, code: String::new() };
    ast[program].iter().for_each(|&statement| generator.statement(statement));
    generator.emit("Detiene", "", "", "");
    generator.code
}

impl<'a> Generator<'a> {
    fn statement(&mut self, statement: Stmt) {
        match statement {
            Stmt::Assign { target, value } => {
                let (target, value) = (self.variable(target), self.expression(value));
                self.emit("Almacena", value, target, "");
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
            Expr::Constant(digits) => Operand::Written(self.source.slice(digits)),
            Expr::Chain(chain) => {
                let mut left = self.expression(chain.first);
                for link in &self.ast[chain.links] {
                    let (right, result) = (self.expression(link.operand), self.temporary());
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

    fn variable(&mut self, name: Ident) -> Operand<'a> {
        let variable = Operand::Written(self.source.slice(name.span));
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
        _ = writeln!(self.code, "{operation} {a},{b},{c}");
    }
}
