//! The symbol table. A name is declared by its first mention, unless the edition has declarations.

use pl1_core::{Context, Ident, Scopes, Span, SymbolId, Text, spelling, text};

use crate::ast::{Ast, Expr, ExprId, Program, Stmt};
use crate::errors::{LONGEST_NAME, MicroError};

/// What is known of a variable's value at some point of the program.
#[derive(PartialEq, Eq)]
pub(crate) enum Value {
    Unset,
    /// Given, or already warned about.
    Set,
}

/// How a variable comes to be.
#[derive(Clone, Copy)]
pub(crate) enum Naming<'d> {
    /// By its first mention, and its name is at most [`LONGEST_NAME`] long.
    Book,
    /// By its first mention.
    Implicit,
    /// By a declaration, which is spelt with this keyword and this terminator.
    Declared { keyword: &'d str, terminator: &'d str },
}

struct Checker<'c, 'a> {
    naming: Naming<'c>,
    ast: &'c Ast,
    context: &'c mut Context<'a>,
    scopes: Scopes<Value>,
    /// The first mention of each variable, to suggest one for a misspelt name.
    declared: Vec<Span>,
}

pub(crate) fn program(
    ast: &Ast,
    program: Program,
    naming: Naming,
    context: &mut Context,
) -> Scopes<Value> {
    let mut checker =
        Checker { naming, ast, scopes: Scopes::new(context), declared: Vec::new(), context };
    for statement in program.items(ast) {
        match statement {
            Stmt::Declare(name) => {
                checker.scopes.declare(name, Value::Unset, checker.context);
                checker.declared.push(name.span);
            }
            Stmt::Assign { target, value } => {
                checker.mention(target);
                checker.expression(value);
                checker.set(target);
            }
            Stmt::Read(names) => {
                for &name in &ast[names] {
                    checker.set(name);
                }
            }
            Stmt::Write(values) => ast[values].iter().for_each(|&value| checker.expression(value)),
        }
    }
    checker.scopes
}

impl Checker<'_, '_> {
    fn expression(&mut self, id: ExprId) {
        match self.ast[id] {
            Expr::Variable(name) => {
                if self.set(name) == Some(Value::Unset) {
                    let fault = MicroError::NeverSet(self.context.quote(name.span));
                    let source = self.context.source;
                    let known = self.declared.iter().map(|&span| source.slice(span));
                    (self.context.diagnostics.report(name.span, fault))
                        .help_with(|| spelling::suggest(source.slice(name.span), known));
                }
            }
            Expr::Negative { operand, .. } => self.expression(operand),
            Expr::Chain(chain) => {
                self.expression(chain.first);
                for link in &self.ast[chain.links] {
                    self.expression(link.operand);
                }
            }
            Expr::Constant(_) | Expr::Error => {}
        }
    }

    /// Takes it that the variable has a value from here on, and tells what was known of it before.
    fn set(&mut self, name: Ident) -> Option<Value> {
        let symbol = self.mention(name)?;
        Some(std::mem::replace(&mut self.scopes[symbol].meaning, Value::Set))
    }

    #[inline]
    fn mention(&mut self, name: Ident) -> Option<SymbolId> {
        self.scopes.resolve(name).or_else(|| self.first_mention(name))
    }

    fn first_mention(&mut self, name: Ident) -> Option<SymbolId> {
        let length = name.span.range().len();
        match self.naming {
            Naming::Declared { keyword, terminator } => {
                let word = Text::excerpt(self.context.source.slice(name.span));
                self.scopes.undeclared(name, &[], self.context).or_help(text!(
                    "declare it before this: `{keyword} {word}{terminator}`",
                    "decláralo antes: `{keyword} {word}{terminator}`"
                ));
                return None;
            }
            Naming::Book if length > LONGEST_NAME => {
                self.context.diagnostics.report(name.span, MicroError::LongName(length));
            }
            Naming::Book | Naming::Implicit => {}
        }
        self.declared.push(name.span);
        Some(self.scopes.declare_global(name, Value::Unset))
    }
}
